/* What the routing algorithms share: the graph of routers, and the table that they fill. */
#pragma once

#include "models/design/compile/fl-compiler.h"

/* The cost of a way that does not exist. Adding a real cost to it does not overflow. */
#define FL_NO_WAY (G_MAXUINT / 2)

/* An arc between two routers, as seen from one of them. */
typedef struct
{
  guint neighbour;
  guint arc;
  guint port; /* at the router that the arc leaves */
  guint cost; /* the cycles that it adds to a lone packet's way; at least 1 */
} FlRouteStep;

/* The steps of router r are steps[first[r]] up to steps[first[r + 1]], in port order. */
typedef struct
{
  guint *first;
  FlRouteStep *steps;
} FlSteps;

#define FL_FOR_STEPS(step, list, router)                                                           \
  for (const FlRouteStep *step = &(list)->steps[(list)->first[router]];                            \
       (step) < &(list)->steps[(list)->first[(router) + 1]]; (step)++)

typedef struct
{
  FlCompiler *compiler;
  const FlNetwork *network;
  guint n_routers;
  FlSteps out, in;
  guint *n_sources, *n_sinks; /* by router: the terminals that enter and that leave there */
  guint n_channels;           /* the fewest that a class has */

  FlRouting routing; /* its routes and hops are in the arrays below until it is finished */
  guint n_parts;     /* lanes 1 to n_parts divide each class's channels evenly */
  /* Or, if not 0: lanes 1 to n_escapes are one channel each, and the next lane is the rest. */
  guint n_escapes;
  double highest_load; /* of an arc, in pairs of terminals, if the algorithm counts them */
  GArray *routes, *hops;
  GHashTable *known_routes;
  gboolean has_overflowed; /* there were more different routes than a table entry can name */
} FlRouteBuilder;

void fl_route_builder_init (FlRouteBuilder *self, FlCompiler *compiler);
void fl_route_builder_clear (FlRouteBuilder *self);

/* Begins with an empty table, in place of what there was. */
void fl_route_builder_start (FlRouteBuilder *self, const char *name, guint n_states, guint n_parts);
/* Makes room for at least @n_states. */
void fl_route_builder_widen (FlRouteBuilder *self, guint n_states);
/* Takes out the routing as it stands. Free it with fl_routing_clear(). */
FlRouting fl_route_builder_steal (FlRouteBuilder *self);

/* The index of the route with these hops, which is added if it is new; 0 without hops. */
guint16 fl_route_builder_intern (FlRouteBuilder *self, const FlHop *hops, guint n_hops,
                                 gboolean is_adaptive);
/* Sets one entry of the table. It is quickest to go through the targets in order. */
void fl_route_builder_set (FlRouteBuilder *self, guint router, guint state, guint target,
                           const FlHop *hops, guint n_hops, gboolean is_adaptive);
/* Adds a sentence to the note for the user. */
void fl_route_builder_note (FlRouteBuilder *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Whether the table has a route from every source to every sink that any path joins. */
gboolean fl_route_builder_is_complete (const FlRouteBuilder *self);

/* Fills @costs, by router, with that of the cheapest way to @target, or FL_NO_WAY. With
 * @counts_hops every step costs 1. */
void fl_route_builder_measure (const FlRouteBuilder *self, guint target, gboolean counts_hops,
                               guint *costs);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FlRouteBuilder, fl_route_builder_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FlRouting, fl_routing_clear)
