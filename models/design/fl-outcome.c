#include "models/design/fl-outcome.h"

#include <math.h>

static const FlMeasures unknown_measures = {
  .status = FL_STATUS_OK,
  .offered = NAN,
  .throughput = NAN,
  .throughput_ci = NAN,
  .latency = NAN,
  .latency_ci = NAN,
  .latency_p50 = NAN,
  .latency_p99 = NAN,
  .latency_max = NAN,
  .network_latency = NAN,
  .network_latency_ci = NAN,
  .network_latency_square = NAN,
  .network_latency_square_ci = NAN,
  .loss = NAN,
  .loss_ci = NAN,
};

static const FlWaits unknown_waits = { NAN, NAN, NAN, NAN };

FlOutcome *
fl_outcome_new (double load)
{
  FlOutcome *self = g_atomic_rc_box_new0 (FlOutcome);

  self->load = load;
  self->total = unknown_measures;
  self->waits = unknown_waits;
  self->routers_crossed = NAN;
  return self;
}

FlOutcome *
fl_outcome_ref (const FlOutcome *self)
{
  return g_atomic_rc_box_acquire ((FlOutcome *) self);
}

static void
free_measures (FlMeasures *measures, guint count)
{
  for (guint i = 0; i < count; i++)
    g_clear_pointer (&measures[i].histogram, g_array_unref);
  g_free (measures);
}

static void
outcome_clear (gpointer data)
{
  FlOutcome *self = data;

  g_clear_pointer (&self->total.histogram, g_array_unref);
  free_measures (self->sources, self->n_sources);
  free_measures (self->flows, self->n_flows);
  free_measures (self->classes, self->n_classes);
  free_measures (self->destinations, self->n_destinations);
  g_free (self->arcs);
  g_clear_pointer (&self->deadlock, g_array_unref);
  g_free (self->warning);
}

void
fl_outcome_unref (FlOutcome *self)
{
  g_atomic_rc_box_release_full (self, outcome_clear);
}

FlMeasures *
fl_measures_new_array (guint count)
{
  FlMeasures *measures = g_new (FlMeasures, count);

  for (guint i = 0; i < count; i++)
    measures[i] = unknown_measures;
  return measures;
}

FlArcMeasures *
fl_arc_measures_new_array (guint count)
{
  FlArcMeasures *measures = g_new (FlArcMeasures, count);

  for (guint i = 0; i < count; i++)
    measures[i] = (FlArcMeasures){ NAN, NAN, unknown_waits };
  return measures;
}

const char *
fl_status_to_word (FlStatus status)
{
  static const char *const words[] = { "ok", "saturated", "deadlock", "imprecise" };

  g_return_val_if_fail ((gsize) status < G_N_ELEMENTS (words), NULL);
  return words[status];
}
