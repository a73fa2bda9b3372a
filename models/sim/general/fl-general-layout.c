/* Sets up the general kernel's routers, ports and channels from the network. */
#include "models/sim/general/fl-general.h"

/* The free space must cover the flits under way, and the rest of a packet that may begin with the
 * last of them if packets do not stop halfway. */
static guint
find_stop_margin (const FlNetwork *network, const FlArc *arc, const FlRouter *router)
{
  guint loop = arc->forward_delay + arc->credit_delay + router->sw_alloc_delay - 1;

  return network->switching == FL_SWITCHING_WORMHOLE
             ? loop
             : loop + fl_network_longest_packet (network) - 1;
}

static void
init_port (FlGeneral *self, guint index)
{
  const FlNetwork *network = self->network;
  const FlArc *arc = &network->arcs[index % network->n_arcs];
  FlGeneralPort *port = &self->ports[index];

  port->arc = arc;
  port->arc_index = index % network->n_arcs;
  port->first_channel = index * network->vcs;
  port->capacity = port->reserved = fl_kernel_buffer_size (network, arc->buffer);
  if (!arc->to_terminal)
    {
      const FlRouter *router = &network->routers[arc->to];

      port->router = &self->routers[index / network->n_arcs * network->n_routers + arc->to];
      port->n_queues = fl_router_count_input_queues (router);
      if (arc->buffer != FL_UNBOUNDED)
        port->capacity *= port->n_queues;
      port->reserved =
          router->shares_buffers ? MIN (router->reserved_buffer, port->capacity) : port->capacity;
      port->shared_free = (port->capacity - port->reserved) * network->vcs;
      port->stop_margin = find_stop_margin (network, arc, router);
    }
  for (guint vc = 0; vc < network->vcs; vc++)
    self->channels[port->first_channel + vc] = (FlGeneralChannel){
      port,
      vc,
      .in = { .queues = g_new0 (FlGeneralQueue, port->n_queues), .speculation = FL_NO_INDEX },
      .out = { .holder = FL_NO_INDEX },
    };
}

static FlAllocation
new_allocation (const FlRouter *router, FlAllocator kind, guint iterations, guint n_inputs,
                guint n_outputs)
{
  return (FlAllocation){
    router->arbiter == FL_ARBITER_ISLIP ? FL_ALLOCATOR_ISLIP : kind,
    iterations,
    router->arbiter == FL_ARBITER_MAX_WEIGHT,
    g_new0 (guint, n_inputs),
    g_new0 (guint, n_outputs),
  };
}

static void
init_router (FlGeneral *self, guint index)
{
  const FlNetwork *network = self->network;
  FlRouterState *router = &self->routers[index];
  const FlRouter *spec = &network->routers[index % network->n_routers];
  FlGeneralPort *ports = &self->ports[index / network->n_routers * network->n_arcs];
  /* Each packet that a queue offers beyond its first takes a round of its own. */
  guint rounds = spec->queueing == FL_QUEUEING_PARITY ? 2
                 : spec->queueing == FL_QUEUEING_VOQ  ? 1
                                                      : spec->bypass_depth;

  router->spec = spec;
  router->number = index % network->n_routers;
  router->inputs = &ports[spec->first_input];
  router->outputs = g_new (FlGeneralPort *, spec->n_outputs);
  for (guint i = 0; i < spec->n_outputs; i++)
    router->outputs[i] = &ports[fl_network_output (network, router->number, i)];
  router->has_output_queues =
      spec->queueing == FL_QUEUEING_OUTPUT || spec->queueing == FL_QUEUEING_CIOQ;
  router->output_capacity = fl_kernel_buffer_size (network, spec->buffer);
  router->polls = fl_polling_is_needed (network, spec);
  router->vc_alloc_delay = spec->vc_alloc_delay;
  if (spec->speculative)
    router->vc_alloc_delay -= MIN (spec->vc_alloc_delay, spec->sw_alloc_delay);
  router->speculates =
      spec->vc_alloc_delay > 0 && router->vc_alloc_delay == 0 && !router->has_output_queues;
  router->vc_allocation =
      new_allocation (spec, spec->vc_allocator, rounds - 1 + spec->alloc_iterations,
                      spec->n_inputs * network->vcs, spec->n_outputs * network->vcs);
  router->sw_allocation = new_allocation (spec, spec->sw_allocator, spec->alloc_iterations,
                                          spec->n_inputs * spec->input_speedup, spec->n_outputs);
  router->next_vc = g_new0 (guint, spec->n_inputs * spec->input_speedup);
}

void
fl_general_lay_out (FlGeneral *self)
{
  const FlNetwork *network = self->network;
  guint max_inputs = 1, max_outputs = 1;

  self->n_routers = network->subnets * network->n_routers;
  self->n_ports = network->subnets * network->n_arcs;
  self->routers = g_new0 (FlRouterState, self->n_routers);
  self->ports = g_new0 (FlGeneralPort, self->n_ports);
  self->channels = g_new (FlGeneralChannel, (gsize) self->n_ports * network->vcs);
  self->senders = g_new0 (FlSender, self->traffic->n_feeds);
  self->n_sending = g_new0 (guint, network->n_terminals);
  for (guint i = 0; i < self->n_ports; i++)
    init_port (self, i);
  for (guint i = 0; i < self->n_routers; i++)
    {
      init_router (self, i);

      const FlRouter *spec = self->routers[i].spec;

      max_inputs = MAX (max_inputs, spec->n_inputs * MAX (network->vcs, spec->input_speedup));
      max_outputs = MAX (max_outputs, spec->n_outputs * network->vcs);
    }
  self->occupied = g_new (FlGeneralChannel *, max_inputs);
  self->matcher = fl_matcher_new (max_inputs, max_outputs);
}

static void
clear_allocation (FlAllocation *allocation)
{
  g_free (allocation->input_pointers);
  g_free (allocation->output_pointers);
}

void
fl_general_clear_layout (FlGeneral *self)
{
  for (guint i = 0; i < self->n_routers; i++)
    {
      g_free (self->routers[i].outputs);
      g_free (self->routers[i].next_vc);
      clear_allocation (&self->routers[i].vc_allocation);
      clear_allocation (&self->routers[i].sw_allocation);
    }
  for (gsize i = 0; i < (gsize) self->n_ports * self->network->vcs; i++)
    g_free (self->channels[i].in.queues);
  g_free (self->routers);
  g_free (self->ports);
  g_free (self->channels);
  g_free (self->senders);
  g_free (self->n_sending);
  g_free (self->occupied);
  fl_matcher_free (self->matcher);
}
