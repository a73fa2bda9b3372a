#include "models/sim/stats/fl-growth.h"

#include "models/sim/core/fl-kernel.h"

#include <math.h>

/* When the records fill up, every other one is dropped and the step doubles. */
#define MAX_RECORDS 64
#define FIRST_STEP 32
/* The run must last this many times what a packet takes through an empty network. */
#define FILLING_TIMES 24
/* A backlog that is still approaching its level grows ever more slowly. One that is saturated
 * gains at least this much in the second half of the run for each flit that it gained in the
 * first, in which it also filled the network. */
#define MIN_STEADINESS 0.5
/* Less than this is what the packets under way in a stable feed can score. */
#define LEAST_FEED_SCORE 0.5
/* Standard deviations of all arrivals. A random walk seldom ranges less widely. */
#define LEAST_WANDERING 0.45
#define FEW_PACKETS 8

typedef struct
{
  float backlog[MAX_RECORDS + 1]; /* flits, at each step from the start */
  double variance;                /* of the flits that Poisson arrivals would bring in a cycle */
  double rate;                    /* flits per cycle */
} History;

struct _FlGrowth
{
  const FlTraffic *traffic;
  History *histories; /* of each feed, and last of their sum */
  guint n_histories;
  guint last; /* the latest record */
  guint64 step;
  double hop_time; /* cycles; no flit needs more for one router and link of an empty network */
  gboolean is_ready;
  double score;
};

FlGrowth *
fl_growth_new (const FlTraffic *traffic)
{
  const FlNetwork *network = traffic->network;
  FlGrowth *self = g_new0 (FlGrowth, 1);
  History *sum;

  self->traffic = traffic;
  self->n_histories = traffic->n_feeds + 1;
  self->histories = g_new0 (History, self->n_histories);
  self->step = FIRST_STEP;
  self->hop_time = fl_kernel_longest_delay (network);
  sum = &self->histories[traffic->n_feeds];
  for (guint i = 0; i < traffic->n_feeds; i++)
    {
      const FlClass *packet_class = &network->classes[traffic->feeds[i].class_index];
      History *history = &self->histories[i];

      /* The rate of replies is not known in advance; a full link bounds it. */
      history->rate = packet_class->is_reply ? 1 : fl_traffic_get_rate (traffic, i);
      history->variance = history->rate * packet_class->mean_length;
      if (packet_class->arrivals == FL_ARRIVALS_ON_OFF)
        history->variance += 2 * history->rate * history->rate * packet_class->burst_off
                             * packet_class->burst_off
                             / (packet_class->burst_on + packet_class->burst_off);
      sum->rate += packet_class->is_reply ? 0 : history->rate;
      sum->variance += packet_class->is_reply ? 0 : history->variance;
    }
  return self;
}

void
fl_growth_free (FlGrowth *self)
{
  g_free (self->histories);
  g_free (self);
}

guint64
fl_growth_next_due (const FlGrowth *self)
{
  return (self->last + 1) * self->step;
}

/* The gain over the second half in standard errors, by the larger of two: that of the arrivals
 * alone, and that which the single steps show. */
static double
score_history (const FlGrowth *self, const History *history)
{
  guint middle = self->last / 2, n_steps = self->last - middle;
  double gain = (double) history->backlog[self->last] - history->backlog[middle];
  double squares = 0;

  if (gain <= 0 || gain < MIN_STEADINESS * history->backlog[middle] || n_steps < 2)
    return 0;
  for (guint i = middle; i < self->last; i++)
    {
      double excess = (double) history->backlog[i + 1] - history->backlog[i] - gain / n_steps;

      squares += excess * excess;
    }
  return gain
         / sqrt (MAX (squares * n_steps / (n_steps - 1),
                      history->variance * n_steps * (double) self->step));
}

static gboolean
has_filled (const FlGrowth *self)
{
  const FlTraffic *traffic = self->traffic;
  const History *sum = &self->histories[traffic->n_feeds];
  double now = (double) (self->last * self->step);
  double length = sum->rate > 0 ? sum->variance / sum->rate : 0;
  /* Until packets have arrived, a path could be as long as the network is large. */
  double routers = traffic->n_delivered > 0
                       ? (double) traffic->stats->delivered_routers / (double) traffic->n_delivered
                       : traffic->network->n_routers;

  return self->last >= MAX_RECORDS / 2
         && now >= FILLING_TIMES * ((routers + 1) * self->hop_time + length);
}

void
fl_growth_record (FlGrowth *self)
{
  guint64 now = fl_growth_next_due (self);
  double sum = 0;

  self->last++;
  for (guint i = 0; i + 1 < self->n_histories; i++)
    {
      double backlog = fl_traffic_get_backlog (self->traffic, i, now);

      self->histories[i].backlog[self->last] = (float) backlog;
      sum += backlog;
    }
  self->histories[self->n_histories - 1].backlog[self->last] = (float) sum;

  if (self->last == MAX_RECORDS)
    {
      self->last /= 2;
      self->step *= 2;
      for (guint i = 0; i < self->n_histories; i++)
        for (guint r = 1; r <= self->last; r++)
          self->histories[i].backlog[r] = self->histories[i].backlog[2 * r];
    }

  self->is_ready = self->is_ready || has_filled (self);
  self->score = 0;
  for (guint i = 0; self->is_ready && i < self->n_histories; i++)
    self->score = MAX (self->score, score_history (self, &self->histories[i]));
}

gboolean
fl_growth_is_ready (const FlGrowth *self)
{
  return self->is_ready;
}

double
fl_growth_get_score (const FlGrowth *self)
{
  return self->score;
}

gboolean
fl_growth_wanders (const FlGrowth *self)
{
  for (guint i = 0; i < self->n_histories; i++)
    {
      const History *history = &self->histories[i];
      double least = INFINITY, most = 0;

      for (guint r = self->last / 8; r <= self->last; r++)
        {
          least = MIN (least, history->backlog[r]);
          most = MAX (most, history->backlog[r]);
        }
      if (most - least
          > MAX (LEAST_WANDERING * sqrt (history->variance * (double) (self->last * self->step)),
                 FEW_PACKETS * history->variance / history->rate))
        return TRUE;
    }
  return FALSE;
}

gboolean
fl_growth_feed_grows (const FlGrowth *self, guint feed)
{
  return score_history (self, &self->histories[feed]) > LEAST_FEED_SCORE;
}
