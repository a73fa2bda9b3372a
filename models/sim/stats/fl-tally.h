/* What was counted for one set of packets, batch by batch. Sums are whole numbers, so the order in
 * which packets are added changes nothing. */
#pragma once

#include "models/design/fl-outcome.h"
#include "models/sim/stats/fl-batch-means.h"
#include "models/sim/stats/fl-histogram.h"

typedef enum
{
  FL_SUM_PACKETS, /* this and the next four are of those delivered */
  FL_SUM_FLITS,
  FL_SUM_LATENCY,
  FL_SUM_NETWORK_LATENCY,
  FL_SUM_NETWORK_LATENCY_SQUARE,
  FL_SUM_LOST, /* packets */
  FL_N_SUMS,
} FlSum;

typedef struct
{
  guint64 of[FL_N_SUMS];
} FlBatch;

/* All zero is an empty tally. */
typedef struct
{
  FlBatch open;
  guint64 max_latency;
  FlHistogram histogram;
  FlBatch *closed; /* FL_MAX_BATCHES of them; NULL until one has counted something */
} FlTally;

/* The lengths of the closed batches, which all tallies of a run share. */
typedef struct
{
  guint n;
  guint64 cycles[FL_MAX_BATCHES];
} FlBatchPlan;

static inline void
fl_tally_add (FlTally *self, guint flits, guint64 latency, guint64 network_latency)
{
  self->open.of[FL_SUM_PACKETS]++;
  self->open.of[FL_SUM_FLITS] += flits;
  self->open.of[FL_SUM_LATENCY] += latency;
  self->open.of[FL_SUM_NETWORK_LATENCY] += network_latency;
  self->open.of[FL_SUM_NETWORK_LATENCY_SQUARE] += network_latency * network_latency;
  self->max_latency = MAX (self->max_latency, latency);
  fl_histogram_add (&self->histogram, latency);
}

/* Frees what it holds and leaves it empty. */
void fl_tally_clear (FlTally *self);
/* Files the open batch as number @index. */
void fl_tally_close_batch (FlTally *self, guint index);
/* Turns FL_MAX_BATCHES batches into half as many. */
void fl_tally_merge_pairs (FlTally *self);

FlBatch fl_tally_sum (const FlTally *self, const FlBatchPlan *plan);
/* @sum over the packets delivered; FL_SUM_LOST over those delivered or lost. */
FlBatchSeries fl_tally_per_packet (const FlTally *self, const FlBatchPlan *plan, FlSum sum);
FlBatchSeries fl_tally_per_cycle (const FlTally *self, const FlBatchPlan *plan, FlSum sum);

/* Fills in all of @measures but the offered load; throughput is divided by @n_senders. The
 * latencies stay unknown unless the status, which must be set, allows them. */
void fl_tally_report (const FlTally *self, const FlBatchPlan *plan, guint n_senders,
                      FlMeasures *measures);
