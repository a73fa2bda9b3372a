/* Which networks the fast kernel takes, its set-up, and the order of its stages. */
#include "models/sim/fast/fl-fast.h"

#include "models/sim/general/fl-polling.h"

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
  return a->routing_delay == b->routing_delay && a->vc_alloc_delay == b->vc_alloc_delay
         && a->input_speedup == b->input_speedup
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
raise_counters (FlFast *self, guint64 now)
{
  guint32 *counters = self->counters;
  gsize count;
  const guint32 *due = fl_wheel_take (self->raises, now, &count);

  for (gsize i = 0; i < count; i++)
    counters[due[i]]++;
}

static void
step (FlKernel *kernel, guint64 now, FlObservation *observation)
{
  FlFast *self = (FlFast *) kernel;
  guint n_bidding = self->n_worms, n_movers;

  raise_counters (self, now);
  fl_fast_inject (self, now);
  /* A source's flit may take no time to reach its router. */
  raise_counters (self, now);
  fl_fast_route (self, now);
  fl_fast_allocate_channels (self);
  if (self->vc_alloc_delay == 0)
    n_bidding = self->n_worms;
  n_movers = fl_fast_allocate_switch (self, n_bidding);
  if (G_UNLIKELY (observation != NULL))
    fl_fast_observe (self, now, n_bidding, n_movers, observation);
  fl_fast_move (self, now, n_movers);
}

static void
free_kernel (FlKernel *kernel)
{
  FlFast *self = (FlFast *) kernel;
  gpointer arrays[] = {
    self->counters, self->channels,   self->arcs,     self->routes,  self->arbiters, self->next_vcs,
    self->offers,   self->injections, self->heads,    self->worms,   self->words,    self->keys,
    self->winners,  self->movers,     self->entering, self->leaving,
  };

  for (gsize i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_free (arrays[i]);
  fl_wheel_clear (&self->raises);
  fl_wheel_clear (&self->gathering);
  fl_wheel_clear (&self->routed);
  g_free (self);
}

static void
lay_out_arcs (FlFast *self)
{
  const FlNetwork *network = self->network;
  gsize n_arbiters = (gsize) network->n_arcs * (1 + self->input_speedup);

  self->counters = g_new0 (guint32, 2 * self->n_channels);
  self->channels = g_new0 (FlFastChannel, self->n_channels);
  self->arcs = g_new (FlFastArc, network->n_arcs);
  self->arbiters = g_new (FlFastArbiter, n_arbiters);
  for (gsize i = 0; i < n_arbiters; i++)
    self->arbiters[i] = (FlFastArbiter){ G_MAXUINT64 - 1, 0 }; /* all ones is a loser's key */
  self->stamp = G_MAXUINT64;
  for (guint i = 0; i < network->n_arcs; i++)
    {
      const FlArc *arc = &network->arcs[i];

      self->arcs[i] = (FlFastArc){
        .free = G_MAXUINT64,
        .first_output = arc->to_terminal ? 0 : network->routers[arc->to].first_output,
        .capacity = fl_kernel_buffer_size (network, arc->buffer),
        .router = (guint16) arc->to,
        .forward_delay = (guint16) arc->forward_delay,
        .credit_delay = (guint16) arc->credit_delay,
        .from_port = (guint8) arc->from_port,
        .to_port = (guint8) arc->to_port,
        .to_terminal = (guint8) arc->to_terminal,
      };
      for (guint channel = i * self->vcs; channel < (i + 1) * self->vcs; channel++)
        {
          self->channels[channel].arc = i;
          self->counters[FL_CREDITS (channel)] = self->arcs[i].capacity;
        }
    }
}

static void
copy_routes (FlFast *self)
{
  const FlRouting *routing = &self->network->routing;
  const guint64 *lanes = self->network->classes[0].lanes;

  self->routes = g_new (FlFastRoute, routing->n_routes);
  for (guint i = 0; i < routing->n_routes; i++)
    {
      const FlRoute *route = &routing->routes[i];
      FlHop hop = route->n_hops > 0 ? routing->hops[route->first_hop] : (FlHop){ 0 };

      self->routes[i] = (FlFastRoute){ lanes[hop.lane], hop.port, hop.next_state, route->n_hops };
    }
}

/* Most of each list is never touched, and so takes no memory. */
static void
allocate_lists (FlFast *self)
{
  guint n_terminals = self->network->n_terminals, room = self->n_channels + 1;

  self->next_vcs = g_new0 (guint8, n_terminals);
  self->offers = g_new (guint32, n_terminals);
  self->injections = g_new (FlInjection, n_terminals);
  self->heads = g_new (FlHead, room);
  self->worms = g_new (FlWorm, room);
  self->words = g_new (guint32, room);
  self->keys = g_new (guint64, room);
  self->winners = g_new (FlHead, room);
  self->movers = g_new (FlWorm *, room);
  self->entering = g_new (FlWorm *, room);
  self->leaving = g_new (FlWorm *, room);
}

FlKernel *
fl_fast_kernel_new (FlTraffic *traffic)
{
  const FlNetwork *network = traffic->network;
  const FlRouter *router = network->routers;
  FlFast *self = g_new (FlFast, 1);
  guint longest_delay = fl_kernel_longest_delay (network);

  *self = (FlFast){
    .kernel = { step, free_kernel },
    .network = network,
    .traffic = traffic,
    .vcs = network->vcs,
    .n_channels = network->n_arcs * network->vcs,
    .routing_delay = router->routing_delay,
    .vc_alloc_delay = router->vc_alloc_delay,
    .input_speedup = router->input_speedup,
    .vc_input_first = allocates_input_first (router, router->vc_allocator),
    .sw_input_first = allocates_input_first (router, router->sw_allocator),
    .needs_room = network->switching != FL_SWITCHING_WORMHOLE,
    .gathers = network->switching == FL_SWITCHING_STORE_AND_FORWARD,
  };
  lay_out_arcs (self);
  copy_routes (self);
  allocate_lists (self);
  fl_wheel_init (&self->raises, longest_delay);
  fl_wheel_init (&self->gathering, longest_delay);
  fl_wheel_init (&self->routed, longest_delay);
  return &self->kernel;
}
