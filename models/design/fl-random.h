/* The random numbers of simulations: SplitMix64 (Steele, Lea and Flood, 2014). Its state is one
 * word, so that every source can have a stream of its own. */
#pragma once

#include <glib.h>

typedef struct
{
  guint64 state;
} FlRandom;

static inline guint64
fl_random_mix (guint64 bits)
{
  bits = (bits ^ (bits >> 30)) * G_GUINT64_CONSTANT (0xbf58476d1ce4e5b9);
  bits = (bits ^ (bits >> 27)) * G_GUINT64_CONSTANT (0x94d049bb133111eb);
  return bits ^ (bits >> 31);
}

/* Stream number @stream of the master @seed. */
static inline FlRandom
fl_random_stream (guint64 seed, guint64 stream)
{
  return (FlRandom){ fl_random_mix (fl_random_mix (seed + 1) + stream) };
}

static inline guint64
fl_random_next (FlRandom *self)
{
  self->state += G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  return fl_random_mix (self->state);
}

/* Uniform on 0 .. @n - 1, with a bias under @n / 2^32. */
static inline guint
fl_random_below (FlRandom *self, guint n)
{
  return (guint) (((fl_random_next (self) >> 32) * n) >> 32);
}

/* Uniform between 0 and 1, and never either. */
static inline double
fl_random_real (FlRandom *self)
{
  return ((double) (gint64) (fl_random_next (self) >> 12) + 0.5) * 0x1p-52;
}
