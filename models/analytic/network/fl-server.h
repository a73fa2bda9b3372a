/* A part of the network as its packets see it: a server that holds several of them at a time, and
 * may serve each more slowly the more it holds. Times are in cycles. */
#pragma once

#include <glib.h>
#include <math.h>

/* No queue is taken to be busier than this, so that waits stay finite while a search overshoots. */
#define FL_MAX_BUSY 0.9999

typedef struct
{
  double lone;     /* for which it holds a packet that is alone in it */
  double interval; /* between two departures while it is full */
  double scv;      /* the squared coefficient of variation of the first */
  guint places;
} FlServer;

static inline double
fl_square (double x)
{
  return x * x;
}

/* For how long it holds each of @count packets, which may be a mean and may exceed its places. The
 * curve is level for servers that do not affect each other, and proportional for a shared link. */
static inline double
fl_server_hold (const FlServer *self, double count)
{
  double places = self->places, lone = fl_square (self->lone);

  if (count >= places)
    return count * self->interval;
  return sqrt (lone
               + (count * count - 1) * MAX (fl_square (places * self->interval) - lone, 0)
                     / (places * places - 1));
}

/* From 0, where its packets do not slow each other, to 1, where they share one link evenly. */
double fl_server_sharing (const FlServer *self);

/* What a stream of @rate packets a cycle loses by meeting itself there. @dispersion is the variance
 * of its count over the mean: 1 for a Poisson stream, 1 - @rate for a Bernoulli one. */
double fl_server_wait (const FlServer *self, double rate, double dispersion);
