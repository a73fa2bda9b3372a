/* The ways from all routers to one target, within a set of turns. A way is a chain of arcs. */
#pragma once

#include "models/design/routing/fl-turns.h"

/* Weights count sixteenths of a cycle, so that small preferences can settle ties. */
#define FL_WEIGHT_PER_CYCLE 16

typedef enum
{
  FL_WAYS_IN_ORDER, /* by the allowed turns of dimension order alone */
  FL_WAYS_ALLOWED,
  FL_WAYS_WISHED, /* by open turns too, with a slight penalty */
  FL_WAYS_NEEDED, /* by as few open turns as can be */
} FlWaysRule;

typedef struct
{
  const FlTurns *turns;
  guint *start;   /* by router: the first arc of its way; FL_NO_INDEX if it has none */
  guint *next;    /* by arc: the one after it; FL_NO_INDEX at the target */
  guint *weights; /* by arc: of the way from it on, or FL_NO_WAY */
  /* By FL_WAYS_IN_ORDER, the arcs that have a way, each after its next. */
  guint *arcs;
  guint n_arcs;

  /*< private >*/
  guint8 *is_queued;
} FlWays;

void fl_ways_init (FlWays *self, const FlTurns *turns);
void fl_ways_clear (FlWays *self);

/* Finds the lightest ways to @target, given the @weights of the arcs. */
void fl_ways_find (FlWays *self, guint target, FlWaysRule rule, const guint *weights);

/* Puts the routes to @target into the table. A router's own packets follow @free if @is_free says
 * so, and otherwise @ordered. States tell apart the packets that pass it to go different ways. */
void fl_ways_write_routes (const FlWays *ordered, const FlWays *free, const guint8 *is_free,
                           guint target, FlRouteBuilder *builder);

#define FL_FOR_WAY(arc, ways, router)                                                              \
  for (guint arc = (ways)->start[router]; (arc) != FL_NO_INDEX; (arc) = (ways)->next[arc])
