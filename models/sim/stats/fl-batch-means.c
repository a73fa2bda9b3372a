#include "models/sim/stats/fl-batch-means.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

#define MIN_BATCHES 4
/* An estimated correlation beyond this would widen the interval without bound. */
#define MAX_CORRELATION 0.9

/* The batches from one to before another, and their residuals sum - mean × count. */
typedef struct
{
  double mean, count;
  double squares, cubes; /* of the residuals */
  double products;       /* of each with the one before */
} Span;

static Span
measure_span (const FlBatchSeries *self, guint from, guint to)
{
  Span span = { 0 };
  double sum = 0, previous = 0;

  for (guint i = from; i < to; i++)
    {
      sum += self->sums[i];
      span.count += self->counts[i];
    }
  span.mean = span.count > 0 ? sum / span.count : NAN;
  for (guint i = from; i < to; i++)
    {
      double residual = self->sums[i] - span.mean * self->counts[i];

      span.squares += residual * residual;
      span.cubes += residual * residual * residual;
      span.products += residual * previous;
      previous = residual;
    }
  return span;
}

/* The variance of the mean of @span, if its @n batches are independent. */
static double
variance_of_mean (Span span, guint n)
{
  return span.squares * n / (n - 1) / (span.count * span.count);
}

FlEstimate
fl_batch_series_estimate (const FlBatchSeries *self)
{
  Span span = measure_span (self, 0, self->n);
  FlEstimate estimate = { span.mean, NAN, 0 };
  guint n_filled = 0;

  for (guint i = 0; i < self->n; i++)
    n_filled += self->counts[i] > 0;
  if (n_filled < MIN_BATCHES)
    return estimate;
  if (span.squares > 0)
    estimate.correlation = span.products / span.squares;

  double n = n_filled, t = gsl_cdf_tdist_Pinv (0.975, n - 1);
  /* Kendall (1954): the sample's correlation falls short by (1 + 3ρ) / n. */
  double correlation =
      CLAMP (estimate.correlation + (1 + 3 * estimate.correlation) / n, 0, MAX_CORRELATION);
  double inflation = (1 + correlation) / (1 - correlation);
  double skewness = span.squares > 0 ? fabs (span.cubes) / n / pow (span.squares / n, 1.5) : 0;

  /* The longer side of the interval of Johnson (1978) for the mean of a skewed sample. */
  t += skewness * (2 * t * t + 1) / (6 * sqrt (n / inflation));
  estimate.half_width = t * sqrt (variance_of_mean (span, self->n) * inflation);
  return estimate;
}

guint
fl_batch_series_find_transient (const FlBatchSeries *self)
{
  guint best = self->n;
  double least = INFINITY;

  /* The last few batches can agree by chance, so a quarter is always kept. */
  for (guint cut = 0; cut <= self->n - self->n / 4; cut++)
    {
      Span span = measure_span (self, cut, self->n);
      double error = span.squares / (span.count * span.count);

      if (error < least)
        {
          least = error;
          best = cut;
        }
    }
  return best;
}

double
fl_batch_series_rise (const FlBatchSeries *self, guint split)
{
  if (split < 2 || split + 2 > self->n)
    return 0;

  Span before = measure_span (self, 0, split), after = measure_span (self, split, self->n);
  double rise = after.mean - before.mean;

  if (isnan (rise) || rise == 0)
    return 0;
  return rise / sqrt (variance_of_mean (before, split) + variance_of_mean (after, self->n - split));
}
