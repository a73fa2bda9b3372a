#include "models/sim/events/fl-event-run.h"

#include "models/design/fl-random.h"

#define EVENTS_BETWEEN_CHECKS 4096

static gboolean
run_events (FlEventStep step, gpointer system, gsl_rng *random, guint64 count, double *sums,
            GCancellable *cancellable)
{
  for (guint64 i = 0; i < count; i++)
    {
      if (i % EVENTS_BETWEEN_CHECKS == 0 && g_cancellable_is_cancelled (cancellable))
        return FALSE;
      step (system, random, sums);
    }
  return TRUE;
}

gboolean
fl_event_run (FlEventStep step, gpointer system, const FlEventOptions *options,
              GCancellable *cancellable, FlEventBatches *batches)
{
  gsl_rng *random = gsl_rng_alloc (gsl_rng_taus2);
  double discarded[FL_EVENT_MAX_SUMS] = { 0 };
  guint64 batch_length = (options->events + FL_EVENT_BATCHES - 1) / FL_EVENT_BATCHES;
  gboolean is_running;

  gsl_rng_set (random, (guint32) fl_random_stream (options->seed, 0).state);
  *batches = (FlEventBatches){ 0 };
  is_running = run_events (step, system, random, options->warmup, discarded, cancellable);
  for (guint i = 0; is_running && i < FL_EVENT_BATCHES; i++)
    is_running = run_events (step, system, random, batch_length, batches->sums[i], cancellable);
  gsl_rng_free (random);
  return is_running;
}

FlEstimate
fl_event_estimate (const FlEventBatches *batches, guint sum, guint per)
{
  FlBatchSeries series = { .n = FL_EVENT_BATCHES };

  for (guint i = 0; i < FL_EVENT_BATCHES; i++)
    {
      series.sums[i] = batches->sums[i][sum];
      series.counts[i] = batches->sums[i][per];
    }
  return fl_batch_series_estimate (&series);
}
