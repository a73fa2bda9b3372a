#include "models/sim/core/fl-engine.h"

FlEngine *
fl_engine_new (const FlNetwork *network, double load, guint64 seed, FlDetail detail,
               FlKernelChoice choice)
{
  FlEngine *self = g_new0 (FlEngine, 1);

  self->network = fl_network_ref (network);
  self->stats = fl_stats_new (network, load, detail);
  self->traffic = fl_traffic_new (network, load, seed, self->stats);
  self->kernel = choice == FL_KERNEL_FASTEST && fl_fast_kernel_fits (network)
                     ? fl_fast_kernel_new (self->traffic)
                     : fl_general_kernel_new (self->traffic, seed);
  self->observation.probes = g_array_new (FALSE, FALSE, sizeof (FlProbe));
  self->waits = g_array_new (FALSE, FALSE, sizeof (FlWait));
  self->longest_delay = fl_kernel_longest_delay (network);
  return self;
}

void
fl_engine_free (FlEngine *self)
{
  if (self == NULL)
    return;
  self->kernel->free (self->kernel);
  fl_traffic_free (self->traffic);
  fl_stats_free (self->stats);
  g_array_unref (self->observation.probes);
  g_array_unref (self->waits);
  g_clear_pointer (&self->observation.departures, g_array_unref);
  fl_network_unref (self->network);
  g_free (self);
}

static inline void
run_cycle (FlEngine *self, FlObservation *observation)
{
  fl_traffic_step (self->traffic, self->now);
  if (fl_traffic_is_under_way (self->traffic))
    self->busy_until = self->now + self->longest_delay + 2;
  if (self->now < self->busy_until)
    self->kernel->step (self->kernel, self->now, observation);
  self->now++;
}

void
fl_engine_run_until (FlEngine *self, guint64 end)
{
  while (self->now < end)
    {
      run_cycle (self, NULL);
      if (self->now >= self->busy_until)
        self->now = fl_traffic_next_event (self->traffic, self->now, end);
    }
}

const FlObservation *
fl_engine_observe (FlEngine *self, gboolean with_waits)
{
  g_array_set_size (self->observation.probes, 0);
  g_array_set_size (self->waits, 0);
  if (self->observation.departures != NULL)
    g_array_set_size (self->observation.departures, 0);
  self->observation.waits = with_waits ? self->waits : NULL;
  run_cycle (self, &self->observation);
  return &self->observation;
}

void
fl_engine_observe_departures (FlEngine *self)
{
  if (self->observation.departures == NULL)
    self->observation.departures = g_array_new (FALSE, FALSE, sizeof (FlDeparture));
}

gboolean
fl_engine_is_at_rest (const FlEngine *self)
{
  return self->traffic->pool.n_used == 0
         && self->now > self->traffic->last_retirement + self->longest_delay
                            + self->network->window_delay + 1;
}
