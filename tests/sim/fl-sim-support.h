/* Short ways to set up and run a network. A description is a topology and settings, as in
 * "mesh:4x4 vcs=1 buffer=2". All abort on a faulty one. */
#pragma once

#include "models/sim/fl-replay.h"
#include "models/sim/fl-sim.h"

FlNetwork *fl_test_compile (const char *description);

/* A run with seed 1 and all details, to @precision. */
FlOutcome *fl_test_simulate (const char *description, double load, double precision);

/* The same for exactly @cycles, after a warm-up of a tenth as many. */
FlOutcome *fl_test_simulate_cycles (const char *description, double load, guint64 cycles);

FlOutcome *fl_test_replay (const FlNetwork *network, const FlTracePacket *packets, gsize n_packets,
                           GError **error);

/* The latency of a packet of the design's length that has the network to itself. */
guint fl_test_lone_latency (const FlNetwork *network, guint source, guint destination);

#define fl_assert_near(value, expected, share)                                                     \
  g_assert_cmpfloat_with_epsilon ((value), (expected), (share) * (expected))
