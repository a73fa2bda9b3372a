#include "models/sim/stats/fl-tally.h"

void
fl_tally_clear (FlTally *self)
{
  fl_histogram_clear (&self->histogram);
  g_free (self->closed);
  *self = (FlTally){ 0 };
}

void
fl_tally_close_batch (FlTally *self, guint index)
{
  if (self->closed == NULL && self->open.of[FL_SUM_PACKETS] + self->open.of[FL_SUM_LOST] > 0)
    self->closed = g_new0 (FlBatch, FL_MAX_BATCHES);
  if (self->closed != NULL)
    self->closed[index] = self->open;
  self->open = (FlBatch){ 0 };
}

static FlBatch
add_batches (FlBatch a, FlBatch b)
{
  for (guint i = 0; i < FL_N_SUMS; i++)
    a.of[i] += b.of[i];
  return a;
}

void
fl_tally_merge_pairs (FlTally *self)
{
  for (guint i = 0; self->closed != NULL && i < FL_MAX_BATCHES / 2; i++)
    self->closed[i] = add_batches (self->closed[2 * i], self->closed[2 * i + 1]);
}

static FlBatch
get_batch (const FlTally *self, guint index)
{
  return self->closed != NULL ? self->closed[index] : (FlBatch){ 0 };
}

FlBatch
fl_tally_sum (const FlTally *self, const FlBatchPlan *plan)
{
  FlBatch sum = { 0 };

  for (guint i = 0; i < plan->n; i++)
    sum = add_batches (sum, get_batch (self, i));
  return sum;
}

FlBatchSeries
fl_tally_per_cycle (const FlTally *self, const FlBatchPlan *plan, FlSum sum)
{
  FlBatchSeries series = { .n = plan->n };

  for (guint i = 0; i < plan->n; i++)
    {
      series.sums[i] = (double) get_batch (self, i).of[sum];
      series.counts[i] = (double) plan->cycles[i];
    }
  return series;
}

FlBatchSeries
fl_tally_per_packet (const FlTally *self, const FlBatchPlan *plan, FlSum sum)
{
  FlBatchSeries series = fl_tally_per_cycle (self, plan, sum);

  for (guint i = 0; i < plan->n; i++)
    series.counts[i] =
        (double) get_batch (self, i).of[FL_SUM_PACKETS] + (sum == FL_SUM_LOST ? series.sums[i] : 0);
  return series;
}

static void
report_per_packet (const FlTally *self, const FlBatchPlan *plan, FlSum sum, double *mean,
                   double *half_width)
{
  FlBatchSeries series = fl_tally_per_packet (self, plan, sum);
  FlEstimate estimate = fl_batch_series_estimate (&series);

  *mean = estimate.mean;
  *half_width = estimate.half_width;
}

static void
report_latency (const FlTally *self, const FlBatchPlan *plan, FlMeasures *measures)
{
  measures->histogram = fl_histogram_list_bins (&self->histogram);
  if (measures->histogram == NULL)
    return;
  report_per_packet (self, plan, FL_SUM_LATENCY, &measures->latency, &measures->latency_ci);
  report_per_packet (self, plan, FL_SUM_NETWORK_LATENCY, &measures->network_latency,
                     &measures->network_latency_ci);
  report_per_packet (self, plan, FL_SUM_NETWORK_LATENCY_SQUARE, &measures->network_latency_square,
                     &measures->network_latency_square_ci);
  measures->latency_max = (double) self->max_latency;
  measures->latency_p50 =
      MIN (fl_histogram_quantile (measures->histogram, 0.5), measures->latency_max);
  measures->latency_p99 =
      MIN (fl_histogram_quantile (measures->histogram, 0.99), measures->latency_max);
}

void
fl_tally_report (const FlTally *self, const FlBatchPlan *plan, guint n_senders,
                 FlMeasures *measures)
{
  FlBatchSeries series = fl_tally_per_cycle (self, plan, FL_SUM_FLITS);
  FlEstimate throughput = fl_batch_series_estimate (&series);

  measures->throughput = throughput.mean / n_senders;
  measures->throughput_ci = throughput.half_width / n_senders;
  report_per_packet (self, plan, FL_SUM_LOST, &measures->loss, &measures->loss_ci);
  if (measures->status == FL_STATUS_OK || measures->status == FL_STATUS_IMPRECISE)
    report_latency (self, plan, measures);
}
