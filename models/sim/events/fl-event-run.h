/* What the event simulations share: their random numbers, and a run in batches. */
#pragma once

#include "models/sim/events/fl-events.h"

#include <gsl/gsl_rng.h>

#define FL_EVENT_MAX_SUMS 12
#define FL_EVENT_BATCHES 32

typedef struct
{
  double sums[FL_EVENT_BATCHES][FL_EVENT_MAX_SUMS];
} FlEventBatches;

/* Advances @system by one event, and adds to the @sums of the present batch. */
typedef void (*FlEventStep) (gpointer system, gsl_rng *random, double *sums);

/* FALSE if cancelled. */
gboolean fl_event_run (FlEventStep step, gpointer system, const FlEventOptions *options,
                       GCancellable *cancellable, FlEventBatches *batches);

/* The ratio of two of the sums. */
FlEstimate fl_event_estimate (const FlEventBatches *batches, guint sum, guint per);
