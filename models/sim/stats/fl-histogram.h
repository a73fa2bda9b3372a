/* Counts of latencies: one bin for each up to 255 cycles, then 128 bins to each doubling. */
#pragma once

#include <glib.h>

#define FL_HISTOGRAM_BITS 7

typedef struct
{
  guint64 *counts;
  guint n_bins;
} FlHistogram;

void fl_histogram_clear (FlHistogram *self);
void fl_histogram_grow (FlHistogram *self, guint bin);

static inline void
fl_histogram_add (FlHistogram *self, guint64 latency)
{
  guint shift = (guint) (63 - __builtin_clzll (latency >> FL_HISTOGRAM_BITS | 1));
  guint bin = (shift << FL_HISTOGRAM_BITS) + (guint) (latency >> shift);

  if (G_UNLIKELY (bin >= self->n_bins))
    fl_histogram_grow (self, bin);
  self->counts[bin]++;
}

/* An array of FlLatencyBin; NULL if nothing was counted. */
GArray *fl_histogram_list_bins (const FlHistogram *self);

/* The least latency that a @share of the packets in @bins do not exceed; interpolated within a bin
 * that is wider than one cycle. */
double fl_histogram_quantile (const GArray *bins, double share);
