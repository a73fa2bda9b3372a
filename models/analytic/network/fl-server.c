#include "models/analytic/network/fl-server.h"

/* More places than this behave like this many that are as much faster. */
#define MAX_PLACES 64

double
fl_server_sharing (const FlServer *self)
{
  if (self->places == 1)
    return 0;
  return CLAMP ((self->places - self->lone / self->interval) / (self->places - 1), 0, 1);
}

/* The wait under Poisson arrivals and exponential times, from the birth-and-death chain of the
 * number of packets. */
static double
markov_wait (const FlServer *self, double busy)
{
  FlServer chain = *self;
  double rate = busy / self->interval, tail = busy / (1 - busy);
  double weight = 1, weights = 1, packets = 0;

  if (self->places == 1)
    return self->interval * tail;
  chain.lone = MIN (self->lone, self->places * self->interval);
  if (self->places > MAX_PLACES)
    {
      chain.places = MAX_PLACES;
      chain.lone *= (double) MAX_PLACES / self->places;
    }
  for (guint n = 1; n <= chain.places; n++)
    {
      weight *= rate * fl_server_hold (&chain, n) / n;
      weights += weight;
      packets += n * weight;
    }
  weights += weight * tail;
  packets += weight * tail * (chain.places + 1 / (1 - busy));
  return MAX (packets / (weights * rate) - chain.lone, 0);
}

/* Allen and Cunneen's factor, in the form that is exact for one server in slotted time. */
double
fl_server_wait (const FlServer *self, double rate, double dispersion)
{
  double busy = MIN (rate * self->interval, FL_MAX_BUSY);

  if (busy < 1e-12)
    return 0;
  return markov_wait (self, busy) * MAX (1 + self->scv + (dispersion - 1) / busy, 0) / 2;
}
