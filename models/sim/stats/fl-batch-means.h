/* Estimates from a run that is cut into batches. Every measure is a ratio of two sums, such as
 * latency over packets or flits over cycles, and a series holds both for each batch. */
#pragma once

#include <glib.h>

/* A run that fills them merges its batches in pairs. */
#define FL_MAX_BATCHES 64

typedef struct
{
  guint n;
  double sums[FL_MAX_BATCHES];
  double counts[FL_MAX_BATCHES];
} FlBatchSeries;

typedef struct
{
  double mean;        /* NaN if nothing was counted */
  double half_width;  /* of the 95% interval; NaN with too few batches */
  double correlation; /* between neighbouring batches */
} FlEstimate;

/* The interval is Student's, widened for the correlation that is left between batches as for a
 * first-order autoregression, and for their skewness. */
FlEstimate fl_batch_series_estimate (const FlBatchSeries *self);

/* How many batches at the start still belong to the transient, by the marginal standard error rule
 * (White, 1997): the cut that leaves the narrowest interval. */
guint fl_batch_series_find_transient (const FlBatchSeries *self);

/* By how many standard errors the batches from @split on lie above those before it. */
double fl_batch_series_rise (const FlBatchSeries *self, guint split);
