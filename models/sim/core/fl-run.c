#include "models/sim/core/fl-run.h"

#include "models/design/fl-deadlock.h"

/* The gap between two samples is drawn, so that no periodic traffic is always met in one phase. */
#define MEAN_SAMPLE_GAP 96
/* A sample visits every packet, so the gap widens for each so many that unbounded buffers hold. */
#define CROWD(network) (4096 + 64 * (network)->n_arcs)
#define SAMPLING_STREAM ((guint64) G_MAXUINT32 + 1)
#define LEAST_LOOK_GAP 384
/* Arcs × cycles between two checks for cancellation: some milliseconds at the most. */
#define SLICE (1u << 17)
/* What a test spends on a packet at the most: some times that of 4 flits in an 8 × 8 mesh. */
#define MOST_PACKET_EFFORT 150
/* Traffic so thin that no packet has arrived by then cannot saturate anything. */
#define MAX_TEST_CYCLES (1u << 26)

FlRun *
fl_run_new (const FlNetwork *network, double load, guint64 seed, FlDetail detail)
{
  FlRun *self = g_new0 (FlRun, 1);

  self->engine = fl_engine_new (network, load, seed, detail, FL_KERNEL_FASTEST);
  self->growth = fl_growth_new (self->engine->traffic);
  self->watch = fl_deadlock_watch_new (network);
  self->random = fl_random_stream (seed, SAMPLING_STREAM);
  self->next_sample = fl_random_below (&self->random, MEAN_SAMPLE_GAP);
  return self;
}

void
fl_run_free (FlRun *self)
{
  if (self == NULL)
    return;
  g_clear_pointer (&self->deadlock, g_array_unref);
  fl_deadlock_watch_free (self->watch);
  fl_growth_free (self->growth);
  fl_engine_free (self->engine);
  g_free (self);
}

static gboolean
has_unbounded_buffer (const FlNetwork *network, const GArray *cycle)
{
  for (guint i = 0; i < cycle->len; i++)
    if (network->arcs[g_array_index (cycle, FlChannelRef, i).arc].buffer == FL_UNBOUNDED)
      return TRUE;
  return FALSE;
}

static void
take_sample (FlRun *self)
{
  FlEngine *engine = self->engine;
  gboolean looks = engine->now >= self->next_look;
  const FlObservation *observation = fl_engine_observe (engine, looks);

  fl_stats_add_sample (engine->stats, observation);
  self->next_sample += (guint64) (1 + fl_random_below (&self->random, 2 * MEAN_SAMPLE_GAP - 1))
                       * (1 + engine->traffic->pool.n_used / CROWD (engine->network));
  if (!looks)
    return;
  self->next_look = engine->now + MAX (LEAST_LOOK_GAP, 2 * engine->longest_delay);
  self->deadlock = fl_deadlock_watch_look (self->watch, observation);
  if (self->deadlock != NULL && has_unbounded_buffer (engine->network, self->deadlock))
    {
      g_clear_pointer (&self->deadlock, g_array_unref);
      self->has_overflowed = TRUE;
    }
}

gboolean
fl_run_advance (FlRun *self, guint64 end, GCancellable *cancellable)
{
  FlEngine *engine = self->engine;
  guint64 slice = 1 + SLICE / engine->network->n_arcs;

  while (engine->now < end && !fl_run_is_stuck (self))
    {
      guint64 record = fl_growth_next_due (self->growth);

      if (g_cancellable_is_cancelled (cancellable))
        return FALSE;
      if (engine->now == self->next_sample)
        take_sample (self);
      fl_engine_run_until (engine,
                           MIN (MIN (end, engine->now + slice), MIN (record, self->next_sample)));
      if (engine->now == record)
        fl_growth_record (self->growth);
    }
  return TRUE;
}

void
fl_run_skip (FlRun *self, guint64 end)
{
  FlEngine *engine = self->engine;
  guint64 n_samples = end > self->next_sample ? (end - self->next_sample) / MEAN_SAMPLE_GAP + 1 : 0;

  engine->stats->n_samples += n_samples;
  self->next_sample += n_samples * MEAN_SAMPLE_GAP;
  /* Guaranteed flows keep their place in the slot table, which pauses with them. */
  engine->now += (end - engine->now) / engine->network->slot_table * engine->network->slot_table;
  fl_engine_run_until (engine, end);
  while (fl_growth_next_due (self->growth) <= end)
    fl_growth_record (self->growth);
}

gboolean
fl_run_falls_behind (const FlRun *self, double errors)
{
  return fl_run_is_stuck (self) || fl_growth_get_score (self->growth) >= errors;
}

gboolean
fl_run_test_growth (FlRun *self, double packets, double cycles, GCancellable *cancellable)
{
  const FlEngine *engine = self->engine;

  while (!fl_run_falls_behind (self, FL_GROWTH_CERTAIN)
         && engine->now < MAX (MAX_TEST_CYCLES, cycles))
    {
      /* Growth that is likely gets twice the time to become certain. */
      double times = fl_run_falls_behind (self, FL_GROWTH_LIKELY) ? 2 : 1;
      double done = MAX ((double) engine->traffic->n_created,
                         (fl_run_get_effort (self) - (double) engine->now) / MOST_PACKET_EFFORT);

      if (fl_growth_is_ready (self->growth) && done >= times * packets
          && (double) engine->now >= times * cycles)
        break;
      if (!fl_run_advance (self, fl_growth_next_due (self->growth), cancellable))
        return FALSE;
    }
  return TRUE;
}
