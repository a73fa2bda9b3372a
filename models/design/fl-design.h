/* A design as it is drawn and edited: a graph with settings. Engines never read it; they read
 * the FlNetwork compiled from it. One thread at a time may use a design, or several may read it. */
#pragma once

#include "models/design/fl-limits.h"
#include "models/design/fl-param.h"
#include "models/design/fl-settings.h"

/* Names a node, link or flow for good: a removed element's id is not given out again. */
typedef guint32 FlId;
#define FL_NO_ID ((FlId) 0)

/* Canvas units between neighbouring routers of a generated mesh. */
#define FL_GRID_PITCH 80.0

typedef enum
{
  FL_NODE_ROUTER,
  FL_NODE_TERMINAL
} FlNodeKind;

/* In all elements, settings are NULL until something is set, and belong to the element. */
typedef struct
{
  FlId id;
  FlNodeKind kind;
  guint number; /* its place among the routers or the terminals, from 0; kept by the design */
  char *name;   /* the user's own text, or NULL */
  double x, y;  /* on the canvas, y downwards; engines ignore them */
  /* A place in a mesh or torus, dimension 0 first; n_coordinates is 0 without one. */
  guint n_coordinates;
  int coordinates[FL_MAX_DIMENSIONS];
  int level; /* in a tree or fat tree, from 0 at the top; otherwise -1 */
  FlSettings *settings;
} FlNode;

/* Joins two routers, or a router and a terminal, both ways unless it is set one_way. A router's
 * ports are in the order of its links. */
typedef struct
{
  FlId id;
  FlId ends[2];
  FlSettings *settings;
  FlSettings *ports[2]; /* of the router input at each end */
} FlLink;

typedef struct
{
  FlId id;
  FlId source, destination; /* terminals */
  FlSettings *settings;
} FlFlow;

/* One row of an explicit routing table; several rows for one case allow several outputs. */
typedef struct
{
  FlId router;
  FlId previous;    /* the node that the packet came from; FL_NO_ID for any */
  FlId destination; /* a terminal */
  FlId next;        /* a neighbouring router */
} FlTableRoute;

/* Read the fields freely. Add and remove elements only through the functions below; a name,
 * position, grid place or level may be written directly. */
typedef struct
{
  FlSettings *settings; /* never NULL; only what was set */
  GPtrArray *routers;   /* FlNode, by number */
  GPtrArray *terminals; /* FlNode, by number */
  GPtrArray *links;     /* FlLink */
  GPtrArray *flows;     /* FlFlow */
  GPtrArray *classes;   /* FlSettings; with none, the design's own settings make one class */
  GArray *table;        /* FlTableRoute; append directly */

  /*< private >*/
  GHashTable *elements;
  FlId last_id;
} FlDesign;

FlDesign *fl_design_new (void);
FlDesign *fl_design_copy (const FlDesign *self);
/* Stands for a copy where neither will be changed again. Each owner frees it, on any thread. */
FlDesign *fl_design_share (FlDesign *self);
void fl_design_free (FlDesign *self);
/* Compares everything, positions and ids included. */
gboolean fl_design_equal (const FlDesign *a, const FlDesign *b);

/* Each returns the new element, which the design owns, or fails past a limit. @id is FL_NO_ID for
 * a fresh one; readers pass the stored one, and it fails if that is taken. */
FlNode *fl_design_add_node (FlDesign *self, FlId id, FlNodeKind kind, double x, double y,
                            GError **error);
/* Fails for a loop or two terminals. Parallel links are allowed. */
FlLink *fl_design_add_link (FlDesign *self, FlId id, FlId from, FlId to, GError **error);
FlFlow *fl_design_add_flow (FlDesign *self, FlId id, FlId source, FlId destination, GError **error);
FlSettings *fl_design_add_class (FlDesign *self, GError **error);

/* Removes elements, and the links, flows and table rows that depend on them, in one pass. Later
 * routers and terminals move up in number. Unknown ids are passed over. */
void fl_design_remove (FlDesign *self, const FlId *ids, gsize n_ids);

/* NULL if @id is not an element of that kind. */
FlNode *fl_design_get_node (const FlDesign *self, FlId id);
FlLink *fl_design_get_link (const FlDesign *self, FlId id);
FlFlow *fl_design_get_flow (const FlDesign *self, FlId id);
/* The first link between two nodes, either way round, or NULL. Takes time linear in the links. */
FlLink *fl_design_find_link (const FlDesign *self, FlId a, FlId b);

/* For messages: "router 5", "terminal 2 (cpu)", "the link between router 1 and router 2". */
char *fl_design_describe (const FlDesign *self, FlId id);

static inline FlNode *
fl_design_router (const FlDesign *self, guint number)
{
  return g_ptr_array_index (self->routers, number);
}

static inline FlNode *
fl_design_terminal (const FlDesign *self, guint number)
{
  return g_ptr_array_index (self->terminals, number);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlDesign, fl_design_free)
