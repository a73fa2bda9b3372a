/* Designs drawn at random, for property tests. The same seed and flags give the same design. */
#pragma once

#include "models/design/fl-network.h"

typedef enum
{
  FL_RANDOM_ANY = 0,
  /* Input queueing, credits, round robin, routes that do not adapt, and one class with one length
   * of packet and Bernoulli arrivals. Topologies, edits, delays, switching and patterns vary. */
  FL_RANDOM_PLAIN = 1 << 0,
  FL_RANDOM_DEADLOCK_FREE = 1 << 1,
  FL_RANDOM_LOSSLESS = 1 << 2,      /* nothing is dropped */
  FL_RANDOM_NO_GUARANTEES = 1 << 3, /* no guaranteed flows */
} FlRandomFlags;

/* A design of at most 40 terminals that compiles. */
FlDesign *fl_random_design_new (guint seed, FlRandomFlags flags);

/* That design, compiled. The seed goes into the test's log. */
FlNetwork *fl_random_network_new (guint seed, FlRandomFlags flags);
