/* Which networks the fast kernel takes, and the order of its stages. */
#include "models/sim/fast/fl-fast.h"

#include "models/sim/general/fl-polling.h"

/* Address space, in pointers, that a belt may ask for. */
#define MAX_BELT (1u << 26)

static gboolean
allocates_input_first (const FlRouter *router, FlAllocator kind)
{
  /* With one iteration, iSLIP and an output-first allocator are the same. */
  return kind == FL_ALLOCATOR_INPUT_FIRST && router->arbiter != FL_ARBITER_ISLIP;
}

static gboolean
speculates (const FlRouter *router)
{
  return router->speculative && router->vc_alloc_delay > 0;
}

static gboolean
prefers_sure (const FlRouter *router)
{
  return speculates (router) && router->sw_allocator != FL_ALLOCATOR_ISLIP
         && router->arbiter != FL_ARBITER_ISLIP;
}

static gboolean
has_plain_backpressure (const FlNetwork *network)
{
  if (network->backpressure == FL_BACKPRESSURE_ON_OFF)
    return network->switching == FL_SWITCHING_WORMHOLE && !network->waits_for_tail_credit;
  return network->backpressure == FL_BACKPRESSURE_CREDIT;
}

static gboolean
is_plain (const FlNetwork *network, const FlRouter *router)
{
  return router->queueing == FL_QUEUEING_INPUT && router->bypass_depth == 1
         && !router->shares_buffers && !router->drops_on_contention && router->alloc_iterations == 1
         && !router->batches_routing && !router->batches_traversal && router->sw_alloc_delay == 1
         && router->vc_alloc_delay <= 1
         && (router->arbiter == FL_ARBITER_ROUND_ROBIN || router->arbiter == FL_ARBITER_ISLIP)
         && !fl_polling_is_needed (network, router);
}

static gboolean
are_alike (const FlRouter *a, const FlRouter *b)
{
  return a->vc_alloc_delay == b->vc_alloc_delay && a->input_speedup == b->input_speedup
         && speculates (a) == speculates (b) && prefers_sure (a) == prefers_sure (b)
         && allocates_input_first (a, a->vc_allocator) == allocates_input_first (b, b->vc_allocator)
         && allocates_input_first (a, a->sw_allocator)
                == allocates_input_first (b, b->sw_allocator);
}

gboolean
fl_fast_kernel_fits (const FlNetwork *network)
{
  const FlRouting *routing = &network->routing;

  if (!has_plain_backpressure (network) || network->n_classes > 1 || network->subnets > 1
      || network->n_reservations > 0 || routing->is_adaptive || routing->state_after_detour != 0)
    return FALSE;
  if ((guint64) fl_kernel_longest_delay (network) * network->n_arcs * network->vcs > MAX_BELT)
    return FALSE;
  for (guint i = 0; i < network->n_routers; i++)
    if (!is_plain (network, &network->routers[i])
        || !are_alike (&network->routers[i], network->routers))
      return FALSE;
  for (guint i = 0; i < network->n_arcs; i++)
    if (network->arcs[i].flit_time > 1 || network->arcs[i].service_rate < 1)
      return FALSE;
  for (guint i = 0; i < routing->n_routes; i++)
    for (guint h = 0; h < routing->routes[i].n_hops; h++)
      if (routing->hops[routing->routes[i].first_hop + h].needs_room)
        return FALSE;
  return TRUE;
}

static inline void
add_to_counters (FlBelt *belt, gint32 change)
{
  for (gpointer *end, *due = fl_belt_take (belt, &end); due < end; due++)
    *(gint32 *) *due += change;
}

static inline void
step_tile (FlFast *self, FlTile *tile, guint64 now, FlObservation *observation)
{
  gsize n_bidding = tile->n_worms, n_movers;

  if (G_UNLIKELY (observation != NULL))
    fl_fast_observe_heads (self, tile, now, observation);
  fl_fast_allocate_channels (self, tile);
  if (self->vc_alloc_delay == 0)
    n_bidding = tile->n_worms;
  n_movers = fl_fast_allocate_switch (self, tile, n_bidding);
  if (G_UNLIKELY (observation != NULL))
    fl_fast_observe_worms (self, tile, n_bidding, n_movers, observation);
  fl_fast_move (self, tile, now, n_movers);
}

/* The engine leaves out cycles only while nothing is on the belts. */
static void
step (FlKernel *kernel, guint64 now, FlObservation *observation)
{
  FlFast *self = (FlFast *) kernel;

  add_to_counters (&self->raises, 1);
  if (self->is_on_off)
    add_to_counters (&self->falls, -1);
  fl_fast_inject (self, now);
  /* A source's flit may take no time to reach its router. */
  add_to_counters (&self->raises, 1);
  fl_fast_route (self);
  if (G_UNLIKELY (observation != NULL))
    fl_fast_observe_belts (self, now, observation);
  self->stamp -= FL_STAMP_UNIT;
  for (gsize i = 0; i < self->n_tiles; i++)
    step_tile (self, &self->tiles[i], now, observation);
  fl_belt_advance (&self->raises);
  fl_belt_advance (&self->fronts);
  if (self->is_on_off)
    fl_belt_advance (&self->falls);
}

static void
free_kernel (FlKernel *kernel)
{
  fl_fast_clear_layout ((FlFast *) kernel);
  g_free (kernel);
}

FlKernel *
fl_fast_kernel_new (FlTraffic *traffic)
{
  const FlNetwork *network = traffic->network;
  const FlRouter *router = network->routers;
  FlFast *self = g_new (FlFast, 1);

  *self = (FlFast){
    .kernel = { step, free_kernel, .cost = 1 },
    .network = network,
    .traffic = traffic,
    .vcs = network->vcs,
    .n_channels = network->n_arcs * network->vcs,
    .vc_alloc_delay = router->vc_alloc_delay,
    .vc_input_first = allocates_input_first (router, router->vc_allocator),
    .sw_input_first = allocates_input_first (router, router->sw_allocator),
    .needs_room = network->switching != FL_SWITCHING_WORMHOLE,
    .gathers = network->switching == FL_SWITCHING_STORE_AND_FORWARD,
    .speculates = speculates (router),
    .prefers_sure = prefers_sure (router),
    .is_on_off = network->backpressure == FL_BACKPRESSURE_ON_OFF,
    .counts_arcs = (traffic->stats->detail & FL_DETAIL_ARCS) != 0,
    .stamp = -(guint64) FL_STAMP_UNIT,
  };
  fl_fast_lay_out (self);
  return &self->kernel;
}
