/* The shapes that a design is drawn with, in canvas units. A scene keeps nothing of its design. */
#pragma once

#include "models/design/fl-geometry.h"

typedef struct
{
  FlId id;
  FlNodeKind kind;
  guint number;
  int level;
  char *name; /* may be NULL */
  FlVec at;
  gboolean is_failed, is_overridden;
} FlSceneNode;

/* A link or a flow. It leaves the straight line between its ends along a parabola, runs beside that
 * line at the distance @bend, and comes back the same way. */
typedef struct
{
  FlId id;
  const FlSceneNode *ends[2];
  FlVec heading; /* of length 1, from the first end to the second */
  double length; /* of the straight line */
  double bend;   /* to the right of the heading; 0 if straight */
  gboolean is_one_way, is_failed, is_overridden;
  gboolean has_overridden_port[2];
} FlWire;

/* One direction of a link. */
typedef struct
{
  FlId link;
  FlId from; /* the node that it leaves */
} FlStep;

typedef struct
{
  FlSceneNode *nodes; /* the routers, then the terminals */
  FlWire *links, *flows;
  guint n_nodes, n_links, n_flows;
  FlExtent extent; /* of the nodes and links; empty without any */

  /*< private >*/
  GHashTable *nodes_by_id, *wires_by_id;
} FlScene;

FlScene *fl_scene_new (const FlDesign *design);
void fl_scene_free (FlScene *self);

/* NULL if @id is not an element of that kind. */
const FlSceneNode *fl_scene_get_node (const FlScene *self, FlId id);
const FlWire *fl_scene_get_wire (const FlScene *self, FlId id);
/* The centre of a node or the middle of a wire. FALSE if there is no element @id. */
gboolean fl_scene_locate (const FlScene *self, FlId id, FlVec *at);

/* The element nearest to @at and within @tolerance of it, or FL_NO_ID. */
FlId fl_scene_pick_node (const FlScene *self, FlVec at, double tolerance);
FlId fl_scene_pick (const FlScene *self, FlVec at, double tolerance, gboolean with_flows);
/* The nodes whose centres are in @area and the links between them, as an array of FlId. */
GArray *fl_scene_pick_area (const FlScene *self, FlExtent area);
/* The node, or with @with_links the link, that an arrow key leads to from @from; or FL_NO_ID. */
FlId fl_scene_pick_towards (const FlScene *self, FlVec from, FlVec direction, gboolean with_links);

/* The length of each of the two parabolas, measured along the straight line. */
double fl_wire_shoulder (const FlWire *self);
/* How far to the right of the straight line the wire is, @along it from the first end. */
double fl_wire_offset (const FlWire *self, double along);
/* The point @shift to the right of the wire there. */
FlVec fl_wire_point (const FlWire *self, double along, double shift);
/* How much of the straight line the node at @end covers. */
double fl_wire_covered (const FlWire *self, guint end);
FlExtent fl_wire_extent (const FlWire *self);

/* How far along the middle is of the part that its ends leave uncovered. */
static inline double
fl_wire_open_middle (const FlWire *self)
{
  return (fl_wire_covered (self, 0) + self->length - fl_wire_covered (self, 1)) / 2;
}

/* Straight, and horizontal or vertical. A path of only such lines takes Cairo's fastest route. */
static inline gboolean
fl_wire_is_square (const FlWire *self)
{
  return self->bend == 0 && (self->heading.x == 0 || self->heading.y == 0);
}

/* No link joins two terminals. */
static inline gboolean
fl_wire_is_flow (const FlWire *self)
{
  return self->ends[0]->kind == FL_NODE_TERMINAL && self->ends[1]->kind == FL_NODE_TERMINAL;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlScene, fl_scene_free)
