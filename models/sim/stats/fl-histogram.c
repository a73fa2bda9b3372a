#include "models/sim/stats/fl-histogram.h"

#include "models/design/fl-outcome.h"

#include <math.h>
#include <string.h>

#define SPARE_BINS 32
/* What adding up the shares can lose. */
#define ROUNDING_SLACK 1e-12

void
fl_histogram_clear (FlHistogram *self)
{
  g_clear_pointer (&self->counts, g_free);
  self->n_bins = 0;
}

void
fl_histogram_grow (FlHistogram *self, guint bin)
{
  guint n_bins = bin + SPARE_BINS;

  self->counts = g_renew (guint64, self->counts, n_bins);
  memset (self->counts + self->n_bins, 0, (n_bins - self->n_bins) * sizeof (guint64));
  self->n_bins = n_bins;
}

GArray *
fl_histogram_list_bins (const FlHistogram *self)
{
  guint64 total = 0;
  GArray *bins;

  for (guint i = 0; i < self->n_bins; i++)
    total += self->counts[i];
  if (total == 0)
    return NULL;
  bins = g_array_new (FALSE, FALSE, sizeof (FlLatencyBin));
  for (guint i = 0; i < self->n_bins; i++)
    if (self->counts[i] > 0)
      {
        guint shift = MAX (i >> FL_HISTOGRAM_BITS, 1) - 1;
        guint64 low = (guint64) (i - (shift << FL_HISTOGRAM_BITS)) << shift;
        FlLatencyBin bin = { low, low + ((guint64) 1 << shift) - 1,
                             (double) self->counts[i] / (double) total };

        g_array_append_val (bins, bin);
      }
  return bins;
}

double
fl_histogram_quantile (const GArray *bins, double share)
{
  const FlLatencyBin *bin = &g_array_index (bins, FlLatencyBin, 0);

  for (guint i = 1; i < bins->len && share > bin->share + ROUNDING_SLACK; i++)
    share -= bin++->share;
  return (double) bin->low + round ((double) (bin->high - bin->low) * MIN (share / bin->share, 1));
}
