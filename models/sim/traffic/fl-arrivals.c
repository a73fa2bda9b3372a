#include "models/sim/traffic/fl-arrivals.h"

#include <math.h>

/* An on-off source that switches more often than this between two packets is a Bernoulli source
 * to any measurement, and is drawn as one. */
#define MAX_SWITCHES_IN_GAP 1e4

/* The scale with which draw_failures() counts the failures before a success of this @chance. */
static double
scale_for_chance (double chance)
{
  return chance < 1 ? 1 / log1p (-chance) : 0;
}

static double
draw_failures (double scale, FlRandom *random)
{
  return (double) (gint64) MIN (log (fl_random_real (random)) * scale, (double) FL_NEVER);
}

/* A geometric number from 1 up with this @mean. */
static double
draw_geometric (double mean, FlRandom *random)
{
  return 1 + draw_failures (scale_for_chance (1 / mean), random);
}

static double
rate_when_on (const FlArrivalProcess *self)
{
  const FlClass *bursts = self->packet_class;

  return self->rate * (bursts->burst_on + bursts->burst_off) / bursts->burst_on;
}

static void
init_on_off (FlArrivalProcess *self, FlRandom *random)
{
  const FlClass *bursts = self->packet_class;
  double rate = rate_when_on (self);

  /* A burst that needs more than a packet a cycle brings them in geometric batches. */
  self->gap_scale = scale_for_chance (rate <= 1 ? rate : rate / (1 + rate));
  self->burst_left = draw_geometric (bursts->burst_on, random);
  if (fl_random_real (random) * (bursts->burst_on + bursts->burst_off) < bursts->burst_off)
    self->clock += draw_geometric (bursts->burst_off, random);
}

void
fl_arrival_process_init (FlArrivalProcess *self, const FlClass *packet_class, double rate,
                         FlRandom *random)
{
  *self = (FlArrivalProcess){ .law = packet_class->arrivals,
                              .rate = rate,
                              .packet_class = packet_class };
  if (self->law == FL_ARRIVALS_ON_OFF
      && rate * (packet_class->burst_on + packet_class->burst_off) * MAX_SWITCHES_IN_GAP < 1)
    self->law = FL_ARRIVALS_BERNOULLI;
  if (rate <= 0)
    {
      self->law = FL_ARRIVALS_POISSON;
      self->clock = (double) FL_NEVER;
      return;
    }
  switch (self->law)
    {
    case FL_ARRIVALS_BERNOULLI:
      self->rate = MIN (rate, 1);
      self->gap_scale = scale_for_chance (self->rate);
      self->clock = -1;
      break;
    case FL_ARRIVALS_BURSTY:
      self->rate = MIN (rate, 1);
      self->gap_scale = scale_for_chance (self->rate / (1 + self->rate));
      self->clock = -1;
      break;
    case FL_ARRIVALS_GEOMETRIC:
      self->gap_scale = scale_for_chance (rate / (1 + rate));
      break;
    case FL_ARRIVALS_POISSON:
      self->gap_scale = -1 / rate;
      break;
    case FL_ARRIVALS_ON_OFF:
      init_on_off (self, random);
      break;
    case FL_ARRIVALS_PERIODIC:
      self->clock = -fl_random_real (random) / rate;
      break;
    }
}

/* The gap is drawn in cycles of being on, and the pauses that fall into it are added. */
static double
draw_on_off_gap (FlArrivalProcess *self, FlRandom *random)
{
  double on = (rate_when_on (self) <= 1) + draw_failures (self->gap_scale, random);
  double pauses = 0;

  for (self->burst_left -= on; self->burst_left < 0;)
    {
      pauses += draw_geometric (self->packet_class->burst_off, random);
      self->burst_left += draw_geometric (self->packet_class->burst_on, random);
    }
  return on + pauses;
}

static double
draw_gap (FlArrivalProcess *self, FlRandom *random)
{
  switch (self->law)
    {
    case FL_ARRIVALS_BERNOULLI:
      return 1 + draw_failures (self->gap_scale, random);
    case FL_ARRIVALS_BURSTY:
      /* The modulated process of the thesis, 3.7.1: a packet is twice as likely just after another.
       */
      if (fl_random_real (random) * (1 + self->rate) < 2 * self->rate)
        return 1;
      return 2 + draw_failures (self->gap_scale, random);
    case FL_ARRIVALS_GEOMETRIC:
      return draw_failures (self->gap_scale, random);
    case FL_ARRIVALS_POISSON:
      return log (fl_random_real (random)) * self->gap_scale;
    case FL_ARRIVALS_ON_OFF:
      return draw_on_off_gap (self, random);
    case FL_ARRIVALS_PERIODIC:
      return 1 / self->rate;
    }
  g_assert_not_reached ();
}

guint64
fl_arrival_process_next (FlArrivalProcess *self, FlRandom *random)
{
  self->clock += draw_gap (self, random);
  return self->clock < (double) FL_NEVER ? (guint64) (gint64) self->clock : FL_NEVER;
}

guint
fl_arrivals_draw_length (const FlClass *packet_class, FlRandom *random)
{
  guint choice = 0;

  if (packet_class->n_lengths > 1)
    {
      double left = fl_random_real (random) - packet_class->length_shares[0];

      while (left > 0 && choice + 1 < packet_class->n_lengths)
        left -= packet_class->length_shares[++choice];
    }
  if (packet_class->train_length <= 1)
    return packet_class->lengths[choice];

  double flits =
      packet_class->lengths[choice] * draw_geometric (packet_class->train_length, random);

  return (guint) MIN (flits, packet_class->max_length);
}
