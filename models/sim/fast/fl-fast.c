/* Which networks the fast kernel takes, its set-up, and the order of its stages. */
#include "models/sim/fast/fl-fast.h"

#include "models/sim/general/fl-polling.h"

#include <string.h>

/* Address space, in pointers, that a belt may ask for. */
#define MAX_BELT (1u << 26)
#define MAX_UNTILED_ROUTERS 256
#define TILE_BITS 6

G_STATIC_ASSERT (sizeof (FlFastChannel) <= FL_CACHE_LINE && sizeof (FlFastArc) <= FL_CACHE_LINE);
G_STATIC_ASSERT (FL_MAX_VCS == 1 << FL_VC_BITS && FL_MAX_PORTS * FL_TURN_PORT <= G_MAXUINT16 + 1);

static gboolean
allocates_input_first (const FlRouter *router, FlAllocator kind)
{
  /* With one iteration, iSLIP and an output-first allocator are the same. */
  return kind == FL_ALLOCATOR_INPUT_FIRST && router->arbiter != FL_ARBITER_ISLIP;
}

static gboolean
is_plain (const FlNetwork *network, const FlRouter *router)
{
  return router->queueing == FL_QUEUEING_INPUT && router->bypass_depth == 1
         && !router->shares_buffers && !router->drops_on_contention && !router->speculative
         && router->alloc_iterations == 1 && router->sw_alloc_delay == 1
         && router->vc_alloc_delay <= 1
         && (router->arbiter == FL_ARBITER_ROUND_ROBIN || router->arbiter == FL_ARBITER_ISLIP)
         && !fl_polling_is_needed (network, router);
}

static gboolean
are_alike (const FlRouter *a, const FlRouter *b)
{
  return a->vc_alloc_delay == b->vc_alloc_delay && a->input_speedup == b->input_speedup
         && allocates_input_first (a, a->vc_allocator) == allocates_input_first (b, b->vc_allocator)
         && allocates_input_first (a, a->sw_allocator)
                == allocates_input_first (b, b->sw_allocator);
}

gboolean
fl_fast_kernel_fits (const FlNetwork *network)
{
  const FlRouting *routing = &network->routing;

  if (network->backpressure != FL_BACKPRESSURE_CREDIT || network->n_classes > 1
      || network->subnets > 1 || network->n_reservations > 0 || routing->is_adaptive
      || routing->state_after_detour != 0)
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
raise_counters (FlFast *self)
{
  for (gpointer *end, *due = fl_belt_take (&self->raises, &end); due < end; due++)
    ++*(guint32 *) *due;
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

  raise_counters (self);
  fl_fast_inject (self, now);
  /* A source's flit may take no time to reach its router. */
  raise_counters (self);
  fl_fast_route (self);
  if (G_UNLIKELY (observation != NULL))
    fl_fast_observe_belts (self, now, observation);
  self->stamp -= FL_STAMP_UNIT;
  for (gsize i = 0; i < self->n_tiles; i++)
    step_tile (self, &self->tiles[i], now, observation);
  fl_belt_advance (&self->raises);
  fl_belt_advance (&self->fronts);
}

static void
free_kernel (FlKernel *kernel)
{
  FlFast *self = (FlFast *) kernel;
  gpointer arrays[] = {
    self->outputs,   self->extra_inputs, self->routes, self->sources,  self->waiting,
    self->sending,   self->tiles,        self->bids,   self->keys,     self->probe_places,
    self->contested, self->finished,     self->movers, self->entering, self->leaving,
  };

  for (gsize i = 0; i < self->n_tiles; i++)
    {
      g_free (self->tiles[i].heads);
      g_free (self->tiles[i].worms);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_free (arrays[i]);
  g_aligned_free (self->channels);
  g_aligned_free (self->arcs);
  fl_belt_clear (&self->raises);
  fl_belt_clear (&self->fronts);
  fl_belt_clear (&self->gathered);
  g_free (self);
}

static void
lay_out_arc (FlFast *self, guint index, guint speedup)
{
  const FlArc *spec = &self->network->arcs[index];
  FlFastArc *arc = &self->arcs[index];

  *arc = (FlFastArc){
    .free = G_MAXUINT64,
    .best = G_MAXUINT64,
    .channels = &self->channels[index * self->vcs],
    .capacity = fl_kernel_buffer_size (self->network, spec->buffer),
    .turn = (guint16) (spec->from_port * FL_TURN_PORT),
    .forward_delay = (guint16) spec->forward_delay,
    .input.best = G_MAXUINT64,
  };
  if (!spec->to_terminal)
    {
      const FlRouter *router = &self->network->routers[spec->to];

      arc->input.first_output = router->first_output;
      arc->input.router = (guint16) spec->to;
      arc->input.front_delay = (guint16) (self->gathers ? 0 : router->routing_delay);
    }
  for (guint vc = 0; vc < self->vcs; vc++)
    {
      guint share = vc % speedup;
      FlFastInput *input =
          share == 0 ? &arc->input : &self->extra_inputs[index * (speedup - 1) + share - 1];

      *input = arc->input;
      arc->channels[vc] = (FlFastChannel){
        .counters[FL_CREDITS] = arc->capacity,
        .input = input,
        .turn = (spec->to_port * speedup + share) * FL_TURN_PORT + FL_TURN_GUARD + vc,
        .number = (guint16) (spec->to_port << FL_VC_BITS | vc),
        .arrival_delay =
            (guint16) (spec->forward_delay + (spec->to_terminal ? spec->credit_delay : 0)),
        .credit_delay = (guint16) spec->credit_delay,
        .arrival = spec->to_terminal ? FL_CREDITS : FL_FLITS,
      };
    }
}

static void
lay_out (FlFast *self)
{
  const FlNetwork *network = self->network;
  const FlTraffic *traffic = self->traffic;
  guint speedup = network->routers[0].input_speedup;

  self->channels = g_aligned_alloc (self->n_channels, sizeof (FlFastChannel), FL_CACHE_LINE);
  self->arcs = g_aligned_alloc (network->n_arcs, sizeof (FlFastArc), FL_CACHE_LINE);
  self->extra_inputs = g_new (FlFastInput, (gsize) network->n_arcs * (speedup - 1));
  self->outputs = g_new0 (FlFastArc *, network->n_arcs);
  self->sources = g_new0 (FlFastSource, traffic->n_feeds);
  for (guint i = 0; i < network->n_arcs; i++)
    {
      const FlArc *arc = &network->arcs[i];

      lay_out_arc (self, i, speedup);
      if (!arc->from_terminal)
        self->outputs[network->routers[arc->from].first_output + arc->from_port] = &self->arcs[i];
    }
  for (guint i = 0; i < traffic->n_feeds; i++)
    self->sources[i].arc = &self->arcs[network->terminals[traffic->feeds[i].terminal].injection];
}

static void
copy_routes (FlFast *self)
{
  const FlRouting *routing = &self->network->routing;

  memcpy (self->lanes, self->network->classes[0].lanes, sizeof self->lanes);
  self->routes = g_new (FlFastRoute, routing->n_routes);
  for (guint i = 0; i < routing->n_routes; i++)
    {
      const FlRoute *route = &routing->routes[i];
      FlHop hop = route->n_hops > 0 ? routing->hops[route->first_hop] : (FlHop){ 0 };

      self->routes[i] = (FlFastRoute){ hop.port, hop.lane, hop.next_state, route->n_hops };
    }
}

static void
cut_into_tiles (FlFast *self)
{
  const FlNetwork *network = self->network;

  self->tile_bits =
      network->n_routers > MAX_UNTILED_ROUTERS ? TILE_BITS : g_bit_storage (network->n_routers);
  self->n_tiles = ((network->n_routers - 1) >> self->tile_bits) + 1;
  self->tiles = g_new0 (FlTile, self->n_tiles);
  for (gsize i = 0; i < self->n_tiles; i++)
    {
      gsize room = 1;

      for (gsize r = i << self->tile_bits; r < network->n_routers && r >> self->tile_bits == i; r++)
        room += network->routers[r].n_inputs * self->vcs;
      self->tiles[i].heads = g_new (FlFastChannel *, room);
      self->tiles[i].worms = g_new (FlFastChannel *, room);
    }
}

/* Most of each list is never touched, and so takes no memory. */
static void
allocate_lists (FlFast *self)
{
  gsize n_sources = self->traffic->n_feeds + 1, room = self->n_channels + 1;
  guint longest_delay = fl_kernel_longest_delay (self->network);

  self->waiting = g_new (FlFastSource *, n_sources);
  self->sending = g_new (FlFastSource *, n_sources);
  self->finished = g_new (FlFastSource *, n_sources);
  self->bids = g_new (FlBid, room);
  self->keys = g_new (guint64, room);
  self->probe_places = g_new (guint32, room);
  self->contested = g_new (FlFastArc *, room);
  self->movers = g_new (FlFastChannel *, room);
  self->entering = g_new (FlFastChannel *, room);
  self->leaving = g_new (FlFastChannel *, room);
  /* In a cycle an arc brings one flit, and takes back a credit for each of its channels at most. */
  fl_belt_init (&self->raises, longest_delay, self->network->n_arcs + self->n_channels);
  fl_belt_init (&self->fronts, longest_delay, self->n_channels);
  fl_belt_init (&self->gathered, longest_delay, self->n_channels);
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
    .counts_arcs = (traffic->stats->detail & FL_DETAIL_ARCS) != 0,
    .stamp = -(guint64) FL_STAMP_UNIT,
  };
  lay_out (self);
  copy_routes (self);
  cut_into_tiles (self);
  allocate_lists (self);
  return &self->kernel;
}
