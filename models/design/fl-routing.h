/* Routing as one relation, which the simulator, the models and the deadlock check all read.
 *
 * A packet carries a small state, 0 at its source, that stands for all that its way so far means
 * for its way on: its input port, its channel class, whether it has begun to descend. At a router
 * other than its destination's, (router, state, destination's router) gives the allowed hops. At
 * the destination's router it leaves by the terminal's arc, on any channel of its class. */
#pragma once

#include <glib.h>

#define FL_MAX_LANES 8

typedef struct
{
  guint8 port;       /* among the router's outputs */
  guint8 lane;       /* a subset of the virtual channels: see FlClass.lanes; 0 is all of them */
  guint8 is_escape;  /* taken only when no other hop has a channel to give */
  guint8 needs_room; /* only a channel that is empty or has room for the whole packet will do */
  guint16 next_state;
} FlHop;

typedef struct
{
  guint32 first_hop; /* in FlRouting.hops */
  guint16 n_hops;
  /* TRUE: the packet asks for all hops and takes what it gets. FALSE: it draws one, all being
   * equally likely, and waits for that. */
  guint16 is_adaptive;
} FlRoute;

typedef struct
{
  const char *name; /* the value of `routing` in force: never "auto" */
  char *note;       /* a translated sentence on what was chosen and why, for the user */
  guint n_routers;
  guint n_states;
  guint16 *table;  /* [destination's router][state][router]: an index into routes */
  FlRoute *routes; /* route 0 has no hops: no packet gets there */
  guint n_routes;
  FlHop *hops;
  gboolean is_adaptive; /* some route is */
  /* Valiant: a packet first heads for the exit router of a terminal drawn uniformly, and goes on
   * from there in this state. 0 for every other routing. */
  guint state_after_detour;
} FlRouting;

/* Frees what @self points to, and zeroes it. */
void fl_routing_clear (FlRouting *self);

static inline const guint16 *
fl_routing_entry (const FlRouting *self, guint router, guint state, guint target)
{
  return &self->table[((gsize) target * self->n_states + state) * self->n_routers + router];
}

/* The way on from @router towards the router @target, which is another one. */
static inline const FlRoute *
fl_routing_lookup (const FlRouting *self, guint router, guint state, guint target)
{
  return &self->routes[*fl_routing_entry (self, router, state, target)];
}
