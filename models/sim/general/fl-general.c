#include "models/sim/general/fl-general.h"

/* The arbiters' stream of random numbers; those of the traffic count from 0. */
#define ARBITER_STREAM G_MAXUINT32

static void
claim_guaranteed_links (FlGeneral *self)
{
  gsize count;
  const guint32 *arcs = fl_guaranteed_step (self->guaranteed, self->now, &count);

  /* On a narrow link a guaranteed flit interrupts another, which then ends that much later. */
  for (gsize i = 0; i < count; i++)
    {
      FlGeneralPort *port = &self->ports[arcs[i]];

      port->link_free_at = MAX (port->link_free_at, self->now) + port->arc->flit_time;
    }
}

static void
receive_flits (FlGeneral *self)
{
  gsize count;
  const guint32 *words = fl_wheel_take (self->flits, self->now, &count);

  for (gsize i = 0; i < count; i += 3)
    fl_general_receive_flit (self, &self->channels[words[i]], words[i + 1], words[i + 2]);
}

static void
list_occupied (FlGeneral *self, const FlRouterState *router)
{
  self->n_occupied = 0;
  for (guint i = 0; i < router->spec->n_inputs; i++)
    for (guint64 bits = router->inputs[i].occupied; bits != 0; bits &= bits - 1)
      {
        FlGeneralChannel *channel =
            &self->channels[router->inputs[i].first_channel + (guint) __builtin_ctzll (bits)];

        channel->in.activity = FL_ACTIVITY_PIPELINE;
        self->occupied[self->n_occupied++] = channel;
      }
}

/* The times that the crossbar may run in a cycle. */
static guint
count_passes (const FlRouter *router)
{
  if (router->queueing == FL_QUEUEING_OUTPUT)
    return G_MAXUINT;
  return router->queueing == FL_QUEUEING_CIOQ ? router->speedup : 1;
}

static void
step_router (FlGeneral *self, FlRouterState *router)
{
  guint n_passes = count_passes (router->spec);
  gboolean has_progressed = TRUE;

  list_occupied (self, router);
  if (self->network->backpressure == FL_BACKPRESSURE_ON_OFF)
    for (guint i = 0; i < self->n_occupied; i++)
      fl_general_signal_on_off (self, self->occupied[i]);
  if (self->observation != NULL)
    fl_general_observe_contents (self);

  for (guint pass = 0; pass < n_passes && has_progressed; pass++)
    {
      has_progressed = fl_general_allocate_channels (self, router, pass == 0);
      has_progressed |= fl_general_allocate_switch (self, router);
    }

  if (self->observation != NULL)
    fl_general_observe_activities (self);
  fl_general_drop_losers (self, router);
  if (router->n_queued > 0)
    fl_general_send_queued (self, router);
}

static void
step (FlKernel *kernel, guint64 now, FlObservation *observation)
{
  FlGeneral *self = (FlGeneral *) kernel;

  self->now = now;
  self->observation = observation;
  if (self->guaranteed != NULL)
    claim_guaranteed_links (self);
  fl_general_receive_signals (self);
  /* Sources come first, as a flit of theirs may take no time to reach its router. */
  fl_general_inject (self);
  receive_flits (self);
  for (guint i = 0; i < self->n_routers; i++)
    if (self->routers[i].n_occupied + self->routers[i].n_queued > 0)
      step_router (self, &self->routers[i]);
}

static void
free_kernel (FlKernel *kernel)
{
  FlGeneral *self = (FlGeneral *) kernel;

  fl_general_clear_layout (self);
  g_clear_pointer (&self->guaranteed, fl_guaranteed_free);
  fl_wheel_clear (&self->flits);
  fl_wheel_clear (&self->signals);
  g_free (self->visits);
  g_free (self->requests);
  g_free (self);
}

FlKernel *
fl_general_kernel_new (FlTraffic *traffic, guint64 seed)
{
  FlGeneral *self = g_new0 (FlGeneral, 1);
  guint longest_delay = fl_kernel_longest_delay (traffic->network);

  self->kernel = (FlKernel){ step, free_kernel, .cost = 5 };
  self->network = traffic->network;
  self->traffic = traffic;
  self->guaranteed = fl_guaranteed_new (traffic->network, traffic->stats);
  self->random = fl_random_stream (seed, ARBITER_STREAM);
  fl_wheel_init (&self->flits, longest_delay);
  fl_wheel_init (&self->signals, longest_delay);
  fl_general_lay_out (self);
  return &self->kernel;
}
