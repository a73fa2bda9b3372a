/* Finding the elements of a scene by where they are. */
#include "ui/plot/topology/fl-scene.h"

/* An arrow key would rather go far in its direction than a little to the side. */
#define SIDEWAYS_PENALTY 4.0

typedef struct
{
  FlId id;
  double distance;
} Nearest;

static void
consider (Nearest *nearest, FlId id, double distance)
{
  if (distance <= nearest->distance)
    *nearest = (Nearest){ id, distance };
}

/* From the outline; negative inside. */
static double
distance_to_node (const FlSceneNode *node, FlVec at)
{
  if (node->kind == FL_NODE_TERMINAL)
    return fl_vec_distance (node->at, at) - FL_TERMINAL_RADIUS;
  return MAX (fabs (at.x - node->at.x), fabs (at.y - node->at.y)) - FL_ROUTER_RADIUS;
}

static double
distance_to_wire (const FlWire *wire, FlVec at)
{
  FlVec relative = fl_vec_sub (at, wire->ends[0]->at);
  double along = fl_vec_dot (relative, wire->heading);

  if (along < 0 || along > wire->length)
    return INFINITY;
  return fabs (fl_vec_dot (relative, fl_vec_right (wire->heading)) - fl_wire_offset (wire, along));
}

FlId
fl_scene_pick_node (const FlScene *self, FlVec at, double tolerance)
{
  Nearest nearest = { FL_NO_ID, tolerance };

  for (guint i = 0; i < self->n_nodes; i++)
    consider (&nearest, self->nodes[i].id, distance_to_node (&self->nodes[i], at));
  return nearest.id;
}

FlId
fl_scene_pick (const FlScene *self, FlVec at, double tolerance, gboolean with_flows)
{
  Nearest nearest = { FL_NO_ID, tolerance };

  for (guint i = 0; i < self->n_links; i++)
    consider (&nearest, self->links[i].id, distance_to_wire (&self->links[i], at));
  for (guint i = 0; with_flows && i < self->n_flows; i++)
    consider (&nearest, self->flows[i].id, distance_to_wire (&self->flows[i], at));
  for (guint i = 0; i < self->n_nodes; i++)
    consider (&nearest, self->nodes[i].id, distance_to_node (&self->nodes[i], at));
  return nearest.id;
}

GArray *
fl_scene_pick_area (const FlScene *self, FlExtent area)
{
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (FlId));

  for (guint i = 0; i < self->n_nodes; i++)
    if (fl_extent_contains (area, self->nodes[i].at))
      g_array_append_val (ids, self->nodes[i].id);
  for (guint i = 0; i < self->n_links; i++)
    {
      const FlWire *link = &self->links[i];

      if (fl_extent_contains (area, link->ends[0]->at)
          && fl_extent_contains (area, link->ends[1]->at))
        g_array_append_val (ids, link->id);
    }
  return ids;
}

static void
consider_ahead (Nearest *nearest, FlId id, FlVec relative, FlVec direction)
{
  double ahead = fl_vec_dot (relative, direction);
  double aside = fabs (fl_vec_dot (relative, fl_vec_right (direction)));

  if (ahead > 1)
    consider (nearest, id, ahead + SIDEWAYS_PENALTY * aside);
}

FlId
fl_scene_pick_towards (const FlScene *self, FlVec from, FlVec direction, gboolean with_links)
{
  Nearest nearest = { FL_NO_ID, INFINITY };

  for (guint i = 0; with_links && i < self->n_links; i++)
    {
      const FlWire *link = &self->links[i];

      consider_ahead (&nearest, link->id,
                      fl_vec_sub (fl_wire_point (link, link->length / 2, 0), from), direction);
    }
  for (guint i = 0; i < self->n_nodes; i++)
    consider_ahead (&nearest, self->nodes[i].id, fl_vec_sub (self->nodes[i].at, from), direction);
  return nearest.id;
}
