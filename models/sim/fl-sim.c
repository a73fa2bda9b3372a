/* Run control: when the warm-up is over, and when a run may stop.
 *
 * A run passes a series of checkpoints that does not depend on the precision asked for. What ends
 * it at one of them for some precision ends it there for every coarser one too. So a run that is
 * tightened in steps stops where a single run would. */
#include "models/sim/fl-sim.h"

#include "models/sim/core/fl-run.h"

#include <math.h>

#define FIRST_BATCH 16 /* cycles */
#define LEAST_BATCHES (FL_MAX_BATCHES / 2)
#define BATCHES_PER_CHECKPOINT 8
/* Standard errors by which the first quarter must differ from the rest to be thrown away. */
#define TREND_ERRORS 3.5
/* Batches that are more alike than this are too short for their interval to be trusted. */
#define MAX_CORRELATION 0.2
/* Unless it is this narrow, as a share of the mean: periodic traffic stays correlated for ever. */
#define NEGLIGIBLE_WIDTH 1e-3
/* A short run that has met no long queue yet looks uncorrelated by chance. So it must go on for
 * this many times as long, and look so again. */
#define CONFIRMATION 3

/* These three are divided by the square of the precision. A run that seems precise after few
 * packets has usually not met a long queue yet. It gives up after an effort, in flit-hops and
 * cycles, that only loads within about a percent of saturation need, and never before some cycles.
 */
#define LEAST_PACKETS 16.0
#define MOST_EFFORT 4e4
#define LEAST_CYCLES 20.0
/* A point that is known to be saturated gives up this many times sooner. */
#define SATURATED_HASTE 8
/* A latency that will not settle is given at least as long as at this precision. */
#define SETTLING_PRECISION 0.05
/* One that is known more closely than this has settled, however its backlogs range. Stable points
 * 3% below saturation are known to within 6% by their limit. */
#define WANDERING_WIDTH 0.15
/* A run of fixed length must last this many mean latencies, its warm-up included. */
#define LEAST_LATENCIES 4

typedef enum
{
  PHASE_GIVEN_WARMUP,
  PHASE_WARMUP,
  PHASE_MEASURING,
} Phase;

struct _FlSim
{
  FlSimOptions options;
  FlRun *run;
  FlRun *growth_test; /* a second run, where a fixed length is too short to show saturation */
  Phase phase;
  guint64 warmup;
  guint64 batch_start, batch_length; /* of the open batch */
  guint64 uncorrelated_after;        /* measured cycles; 0 until the batches have looked so */
  gboolean is_at_checkpoint;
  gboolean is_saturated;
};

FlSim *
fl_sim_new (const FlNetwork *network, const FlSimOptions *options)
{
  FlSim *self = g_new0 (FlSim, 1);

  self->options = *options;
  self->run = fl_run_new (network, options->load, options->seed, options->detail);
  self->phase = options->warmup >= 0 ? PHASE_GIVEN_WARMUP : PHASE_WARMUP;
  self->batch_length = FIRST_BATCH;
  self->is_saturated = options->is_overload;
  return self;
}

void
fl_sim_free (FlSim *self)
{
  if (self == NULL)
    return;
  fl_run_free (self->run);
  fl_run_free (self->growth_test);
  g_free (self);
}

static FlStats *
get_stats (const FlSim *self)
{
  return self->run->engine->stats;
}

static FlBatchSeries
get_throughput (const FlSim *self)
{
  return fl_tally_per_cycle (&get_stats (self)->total, &get_stats (self)->plan, FL_SUM_FLITS);
}

/* What must settle: the latency, or past saturation the throughput. */
static FlBatchSeries
get_watched (const FlSim *self)
{
  if (self->is_saturated)
    return get_throughput (self);
  return fl_tally_per_packet (&get_stats (self)->total, &get_stats (self)->plan, FL_SUM_LATENCY);
}

static gboolean
has_trend (const FlSim *self)
{
  FlBatchSeries series = get_watched (self);

  return fabs (fl_batch_series_rise (&series, series.n / 4)) > TREND_ERRORS;
}

static gboolean
has_warmed_up (const FlSim *self)
{
  FlBatchSeries series = get_watched (self);

  return fl_growth_is_ready (self->run->growth)
         && fl_batch_series_find_transient (&series) <= series.n / 2
         && (self->is_saturated || !fl_run_falls_behind (self->run, FL_GROWTH_LIKELY));
}

static gboolean
is_exhausted (const FlSim *self, double precision)
{
  double cycles = (double) self->run->engine->now;
  double effort = fl_run_get_effort (self->run) * (self->is_saturated ? SATURATED_HASTE : 1);

  return effort * precision * precision >= MOST_EFFORT
         && cycles * precision * precision >= LEAST_CYCLES;
}

static void
start_measuring (FlSim *self)
{
  fl_stats_reset (get_stats (self));
  self->phase = PHASE_MEASURING;
  self->uncorrelated_after = 0;
  self->warmup = self->batch_start = self->run->engine->now;
  /* Less is never measured than was thrown away, or a calm stretch could pass for the whole. */
  if (self->options.warmup < 0)
    self->batch_length = MAX (self->batch_length, self->warmup / LEAST_BATCHES);
}

/* Draws what follows from the checkpoint that the run is about to leave. */
static void
leave_checkpoint (FlSim *self)
{
  gboolean is_given_up = self->options.cycles > 0 && is_exhausted (self, SETTLING_PRECISION);
  FlBatchSeries watched = get_watched (self);

  self->is_at_checkpoint = FALSE;
  if (self->uncorrelated_after == 0
      && fl_batch_series_estimate (&watched).correlation <= MAX_CORRELATION)
    self->uncorrelated_after = fl_stats_count_cycles (get_stats (self));
  if (self->phase == PHASE_WARMUP ? has_warmed_up (self) || is_given_up
                                  : self->options.warmup < 0 && has_trend (self))
    start_measuring (self);
}

static gboolean
has_fixed_batches (const FlSim *self)
{
  return self->options.cycles > 0 && self->phase == PHASE_MEASURING;
}

static guint64
find_batch_end (const FlSim *self)
{
  if (!has_fixed_batches (self))
    return self->batch_start + self->batch_length;

  guint64 cycles = self->options.cycles, count = MIN (cycles, LEAST_BATCHES);

  return self->batch_start + cycles / count + (get_stats (self)->plan.n < cycles % count);
}

static void
close_batch (FlSim *self)
{
  FlStats *stats = get_stats (self);
  guint64 now = self->run->engine->now;

  if (fl_stats_close_batch (stats, now - self->batch_start))
    self->batch_length *= 2;
  self->batch_start = now;
  self->is_saturated |= fl_run_falls_behind (self->run, FL_GROWTH_CERTAIN);
  self->is_at_checkpoint =
      has_fixed_batches (self)
          ? now == self->warmup + self->options.cycles
          : stats->plan.n >= LEAST_BATCHES && stats->plan.n % BATCHES_PER_CHECKPOINT == 0;
}

/* Runs to the next checkpoint, or until the network is stuck. FALSE if cancelled. */
static gboolean
advance (FlSim *self, GCancellable *cancellable)
{
  if (self->is_at_checkpoint)
    leave_checkpoint (self);
  if (self->phase == PHASE_GIVEN_WARMUP)
    {
      if (!fl_run_advance (self->run, (guint64) self->options.warmup, cancellable))
        return FALSE;
      start_measuring (self);
    }
  while (!self->is_at_checkpoint && !fl_run_is_stuck (self->run))
    {
      if (!fl_run_advance (self->run, find_batch_end (self), cancellable))
        return FALSE;
      close_batch (self);
    }
  return TRUE;
}

/* The wider of the intervals that must meet the precision, as a share of its mean; or NaN. */
static double
get_width (const FlSim *self)
{
  FlBatchSeries watched = get_watched (self), throughput = get_throughput (self);
  FlEstimate a = fl_batch_series_estimate (&watched), b = fl_batch_series_estimate (&throughput);

  return MAX (b.half_width / b.mean, a.half_width / a.mean);
}

static double
count_packets (const FlBatch *batch)
{
  return (double) (batch->of[FL_SUM_PACKETS] + batch->of[FL_SUM_LOST]);
}

static gboolean
is_trustworthy (const FlSim *self, double precision)
{
  FlBatch all = fl_tally_sum (&get_stats (self)->total, &get_stats (self)->plan);
  double packets = count_packets (&all);
  FlBatchSeries watched = get_watched (self);
  FlEstimate estimate = fl_batch_series_estimate (&watched);

  if (self->phase != PHASE_MEASURING || packets * precision * precision < LEAST_PACKETS
      || !fl_growth_is_ready (self->run->growth))
    return FALSE;
  if ((!self->is_saturated && fl_run_falls_behind (self->run, FL_GROWTH_LIKELY))
      || (self->options.warmup < 0 && has_trend (self)))
    return FALSE;
  return estimate.half_width <= NEGLIGIBLE_WIDTH * estimate.mean
         || (estimate.correlation <= MAX_CORRELATION && self->uncorrelated_after > 0
             && fl_stats_count_cycles (get_stats (self))
                    >= CONFIRMATION * self->uncorrelated_after);
}

/* Whether the run ends at this checkpoint, and as what. */
static gboolean
judge (const FlSim *self, double precision, FlStatus *status)
{
  gboolean is_behind = self->is_saturated || fl_run_falls_behind (self->run, FL_GROWTH_LIKELY);

  *status = is_behind ? FL_STATUS_SATURATED : FL_STATUS_OK;
  if (self->run->deadlock != NULL)
    *status = FL_STATUS_DEADLOCK;
  if (fl_run_is_stuck (self->run))
    return TRUE;
  if (!self->is_at_checkpoint)
    return FALSE;
  if (self->options.cycles > 0)
    return self->phase == PHASE_MEASURING;

  double width = get_width (self);

  if (width <= precision && is_trustworthy (self, precision))
    return TRUE;
  if (self->is_saturated)
    return is_exhausted (self, precision);
  /* At the very edge no backlog grows in proportion to the time, but the latency never settles. */
  if (is_behind || (!(width <= WANDERING_WIDTH) && fl_growth_wanders (self->run->growth)))
    {
      *status = FL_STATUS_SATURATED;
      return is_exhausted (self, MIN (2 * precision, SETTLING_PRECISION));
    }
  *status =
      self->phase == PHASE_MEASURING && width <= precision / 2 ? FL_STATUS_OK : FL_STATUS_IMPRECISE;
  return is_exhausted (self, precision);
}

/* A run of fixed length can end before growth can be told from the filling of the network. */
static gboolean
test_short_run (FlSim *self, FlStatus *status, GCancellable *cancellable)
{
  if (self->growth_test == NULL)
    self->growth_test = fl_run_new (self->run->engine->network, self->options.load,
                                    self->options.seed, FL_DETAIL_NONE);
  if (!fl_run_test_growth (self->growth_test, 0, 0, cancellable))
    return FALSE;
  if (fl_run_falls_behind (self->growth_test, FL_GROWTH_LIKELY))
    *status = FL_STATUS_SATURATED;
  return TRUE;
}

/* Whether a run of fixed length has seen no packets, or only those that were quick enough. */
static gboolean
is_too_short (const FlSim *self)
{
  FlBatch all = fl_tally_sum (&get_stats (self)->total, &get_stats (self)->plan);
  double packets = count_packets (&all);

  return self->options.cycles > 0 && self->options.load > 0
         && (double) self->run->engine->now * packets
                <= LEAST_LATENCIES * (double) all.of[FL_SUM_LATENCY];
}

FlOutcome *
fl_sim_run (FlSim *self, double precision, GCancellable *cancellable)
{
  FlStatus status;
  FlOutcome *outcome;

  g_return_val_if_fail (precision > 0 || self->options.cycles > 0, NULL);

  while (!judge (self, precision, &status))
    if (!advance (self, cancellable))
      return NULL;
  if (status == FL_STATUS_OK && !fl_growth_is_ready (self->run->growth)
      && !test_short_run (self, &status, cancellable))
    return NULL;
  /* What was measured before a deadlock only tells how long it took to come. */
  if (status == FL_STATUS_DEADLOCK)
    start_measuring (self);
  if (status == FL_STATUS_OK && is_too_short (self))
    status = FL_STATUS_IMPRECISE;

  outcome = fl_stats_report (get_stats (self), status);
  outcome->warmup = self->warmup;
  if (self->run->deadlock != NULL)
    outcome->deadlock = g_array_copy (self->run->deadlock);
  return outcome;
}
