/* Whole runs: how they end, and what they say beside published results. */
#include "models/design/fl-deadlock.h"
#include "models/design/fl-error.h"
#include "models/sim/core/fl-engine.h"
#include "models/sim/fl-playback.h"
#include "tests/sim/fl-sim-support.h"

#include <math.h>

#define KAROL " timing=ideal vcs=1 packet=1 arbiter=random"
#define RING "ring:7 routing=shortest vcs=1 buffer=2 packet=12"

typedef struct
{
  const char *path, *design;
  double load, expected, tolerance; /* latency; or at load 1, throughput */
} Reference;

static const Reference references[] = {
  /* Karol, Hluchyj and Morgan (1987), table I; the latency is the thesis's. */
  { "/published/two-ports", "switch:2" KAROL, 1, 0.750, 0.005 },
  { "/published/four-ports", "switch:4" KAROL, 1, 0.655, 0.005 },
  { "/published/eight-ports", "switch:8" KAROL, 1, 0.618, 0.005 },
  { "/published/latency", "switch:4 buffer=inf" KAROL, 0.5, 1.966, 0.02 },
  /* BookSim 2, commit 28f4329. */
  { "/booksim/mesh/light", "mesh:8x8 vcs=4", 0.039, 36.8, 0.02 },
  { "/booksim/mesh/busy", "mesh:8x8 vcs=4", 0.275, 43.6, 0.03 },
  { "/booksim/batches/routing", "mesh:4x4 vcs=4 routing_delay=3 batched_stages=yes", 0.3, 34.77,
    0.01 },
  { "/booksim/batches/crossbar", "mesh:4x4 vcs=4 traversal_delay=3 batched_stages=yes", 0.3, 37.08,
    0.01 },
  { "/booksim/fat-tree/busy", "fattree:4x3", 0.405, 35.23, 0.03 },
  { "/booksim/fat-tree/overload", "fattree:4x3", 1, 0.5784, 0.03 },
};

static void
test_reference (gconstpointer data)
{
  const Reference *c = data;
  g_autoptr (FlOutcome) outcome =
      fl_test_simulate (c->design, c->load, c->tolerance < 0.01 ? 0.005 : 0.015);

  g_assert_cmpint (outcome->total.status, ==, c->load < 1 ? FL_STATUS_OK : FL_STATUS_SATURATED);
  fl_assert_near (c->load < 1 ? outcome->total.latency : outcome->total.throughput, c->expected,
                  c->tolerance);
  g_assert_true (c->load < 1
                 || (isnan (outcome->total.latency) && isnan (outcome->total.latency_p99)));
}

/* The sink, the busiest link of transpose under XY (3 flows), one channel's 4 flits in 6 cycles,
 * and Karol's switch. */
static const Reference saturations[] = {
  { "/saturation/sink", "mesh:3x3 traffic=all-to:0 timing=ideal", .expected = 1.0 / 8 },
  { "/saturation/link", "mesh:4x4 traffic=transpose vcs=4 timing=ideal", .expected = 1.0 / 3 },
  { "/saturation/pipeline", "mesh:2x1 traffic=all-to:1 vcs=1", .expected = 4.0 / 6 },
  { "/saturation/switch", "switch:2" KAROL, .expected = 0.75 },
  { "/saturation/full-outputs", "switch:4 queueing=output buffer=inf" KAROL, .expected = 1 },
  { "/saturation/none", "switch:4 traffic=neighbor" KAROL, .expected = 1 },
};

static void
test_saturation (gconstpointer data)
{
  const Reference *c = data;
  g_autoptr (FlNetwork) network = fl_test_compile (c->design);
  FlSaturation found;

  g_assert_true (fl_sim_find_saturation (network, 1, 0.02, NULL, &found));
  g_assert_cmpfloat (fabs (found.load - c->expected), <=, found.load_ci);
  g_assert_cmpfloat (found.load_ci, <=, 0.05 * found.load);
  fl_assert_near (found.load, c->expected, 0.02);
  g_assert_false (found.deadlocks);
}

/* Of transpose's flows, those that avoid the full links keep a latency. */
static void
test_partial_saturation (void)
{
  g_autoptr (FlOutcome) outcome =
      fl_test_simulate ("mesh:4x4 traffic=transpose timing=ideal", 0.4, 0.02);

  g_assert_cmpint (outcome->total.status, ==, FL_STATUS_SATURATED);
  g_assert_cmpint (outcome->sources[0].status, ==, FL_STATUS_OK);
  g_assert_cmpfloat (outcome->sources[0].latency, <, 6);
  g_assert_true (outcome->sources[2].status == FL_STATUS_SATURATED
                 || outcome->sources[3].status == FL_STATUS_SATURATED);
}

/* 3% below saturation one source's queue ranges widely, but it is stable: BookSim 2 gives a latency
 * of 77.1 in 200,000 cycles. */
static void
test_close_to_saturation (void)
{
  g_autoptr (FlOutcome) outcome = fl_test_simulate ("mesh:8x8 vcs=1", 0.216, 0.02);

  g_assert_cmpint (outcome->total.status, !=, FL_STATUS_SATURATED);
  fl_assert_near (outcome->total.latency, 77.1, 0.05);
}

/* A source that offers all that its link takes, at random, has a queue that never settles. */
static void
test_edge_of_saturation (void)
{
  g_autoptr (FlOutcome) outcome =
      fl_test_simulate ("switch:8 traffic=neighbor timing=ideal", 1, 0.1);

  g_assert_cmpint (outcome->total.status, ==, FL_STATUS_SATURATED);
}

static void
test_short_run (void)
{
  g_autoptr (FlOutcome) light = fl_test_simulate_cycles ("mesh:4x4", 0.1, 100);
  g_autoptr (FlOutcome) heavy = fl_test_simulate_cycles ("mesh:4x4", 1, 100);

  g_assert_cmpuint (light->cycles, ==, 100);
  g_assert_cmpuint (heavy->cycles, ==, 100);
  g_assert_cmpint (light->total.status, ==, FL_STATUS_OK);
  g_assert_cmpint (heavy->total.status, ==, FL_STATUS_SATURATED);
}

static gsize
count_wheel_words (const FlWheel *wheel)
{
  gsize words = 0;

  for (guint64 i = 0; i <= wheel->mask; i++)
    words += (gsize) (wheel->slots[i].limit - wheel->slots[i].begin);
  return words;
}

/* A saturated source's backlog is a number. Only packets that are in the network take memory. */
static void
test_bounded_memory (void)
{
  g_autoptr (FlNetwork) network = fl_test_compile ("torus:10x10 vcs=4");
  g_autoptr (FlEngine) engine = fl_engine_new (network, 1, 1, FL_DETAIL_NONE, FL_KERNEL_FASTEST);
  guint64 cycles = g_test_slow () ? 100000 : 4000;
  g_autoptr (FlOutcome) outcome = fl_test_simulate ("torus:10x10 vcs=4", 1, 0.05);

  g_assert_cmpint (outcome->total.status, ==, FL_STATUS_SATURATED);
  fl_engine_run_until (engine, cycles);

  guint32 packets = engine->traffic->pool.capacity;
  gsize alarms = count_wheel_words (&engine->traffic->calendar);

  fl_engine_run_until (engine, 10 * cycles);
  g_assert_cmpuint (engine->traffic->pool.capacity, ==, packets);
  g_assert_cmpuint (count_wheel_words (&engine->traffic->calendar), <=, 2 * alarms);
}

static void
test_deadlock (gconstpointer data)
{
  g_autoptr (FlNetwork) network = fl_test_compile (data);
  g_autoptr (GArray) predicted = fl_deadlock_find_cycle (network);
  g_autoptr (FlOutcome) outcome = fl_test_simulate (data, 0.5, 0.02);
  const GArray *cycle = outcome->deadlock;

  g_assert_nonnull (predicted);
  g_assert_cmpint (outcome->total.status, ==, FL_STATUS_DEADLOCK);
  g_assert_true (isnan (outcome->total.latency));
  g_assert_cmpuint (cycle->len, ==, 7);
  for (guint i = 0; i < cycle->len; i++)
    g_assert_cmpuint (
        network->arcs[g_array_index (cycle, FlChannelRef, i).arc].to, ==,
        network->arcs[g_array_index (cycle, FlChannelRef, (i + 1) % cycle->len).arc].from);
}

/* Fixed priorities starve most sources for ever, and the one link takes 500 cycles a flit. */
static void
test_congestion_is_no_deadlock (void)
{
  g_autoptr (FlOutcome) outcome = fl_test_simulate_cycles (
      "mesh:4x4 traffic=all-to:0 arbiter=fixed vcs=1 buffer=2 packet=12 link.0-t0.flit_time=500", 1,
      40000);

  g_assert_cmpint (outcome->total.status, ==, FL_STATUS_SATURATED);
}

static void
assert_same_figures (const FlOutcome *a, const FlOutcome *b)
{
  g_assert_cmpuint (a->warmup, ==, b->warmup);
  g_assert_cmpuint (a->cycles, ==, b->cycles);
  g_assert_cmpfloat (a->total.latency, ==, b->total.latency);
  g_assert_cmpfloat (a->total.latency_ci, ==, b->total.latency_ci);
  g_assert_cmpmem (&a->waits, sizeof a->waits, &b->waits, sizeof b->waits);
}

static void
test_tightening (void)
{
  g_autoptr (FlNetwork) network = fl_test_compile ("mesh:4x4");
  g_autoptr (FlSim) sim = fl_sim_new (network, &(FlSimOptions){ 0.45, 1, 0, -1, FL_DETAIL_NONE });
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (FlOutcome) direct = fl_test_simulate ("mesh:4x4", 0.45, 0.02);
  g_autoptr (FlOutcome) rough = fl_sim_run (sim, 0.1, cancellable);
  g_autoptr (FlOutcome) fine = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_null (fl_sim_run (sim, 0.02, cancellable));
  fine = fl_sim_run (sim, 0.02, NULL);
  g_assert_cmpuint (rough->cycles, <, fine->cycles);
  assert_same_figures (fine, direct);
}

/* Two packets of 4 flits leave one source back to back, and a third much later. Each crosses 3
 * ideal routers in 6 cycles. */
static void
test_replay (void)
{
  static const FlTracePacket trace[] = { { 10, 0, 2, 4 },
                                         { 10, 0, 2, 4 },
                                         { 5000000000000, 2, 0, 4 } };
  g_autoptr (FlNetwork) network = fl_test_compile ("mesh:3x1 timing=ideal");
  g_autoptr (GError) error = NULL;
  g_autoptr (FlOutcome) outcome = fl_test_replay (network, trace, G_N_ELEMENTS (trace), &error);

  g_assert_no_error (error);
  fl_assert_near (outcome->total.latency, (6 + 10 + 6) / 3.0, 1e-12);
  g_assert_cmpfloat (outcome->total.latency_max, ==, 10);
  g_assert_cmpuint (outcome->cycles, ==, 5000000000006);
  g_assert_null (fl_test_replay (network, &(FlTracePacket){ 0, 0, 3, 4 }, 1, &error));
  g_assert_error (error, FL_ERROR, FL_ERROR_DESIGN);
}

/* Each of 10 packets of 4 flits crosses 3 links, and a flit's steps along one add up to 1. */
static void
test_playback (void)
{
  g_autoptr (FlNetwork) network = fl_test_compile ("mesh:2x1 traffic=all-to:1 arrivals=periodic");
  g_autoptr (FlPlayback) playback = fl_playback_new (network, 0.04, 1);
  guint n_flits, n_buffers, buffered = 0;
  double way = 0;

  for (guint cycle = 0; cycle < 1100; cycle++)
    {
      fl_playback_step (playback);

      const FlPlaybackFlit *flits = fl_playback_get_flits (playback, &n_flits);
      const FlPlaybackBuffer *buffers = fl_playback_get_buffers (playback, &n_buffers);

      for (guint i = 0; cycle >= 100 && i < n_flits; i++)
        way += flits[i].to - flits[i].from;
      for (guint i = 0; cycle >= 100 && i < n_buffers; i++)
        buffered += buffers[i].flits;
    }
  fl_assert_near (way, 10 * 4 * 3, 1e-9);
  /* A flit spends 3 cycles in each of 2 buffers. */
  g_assert_cmpuint (buffered, ==, 10 * 4 * 3 * 2);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (references); i++)
    g_test_add_data_func (references[i].path, &references[i], test_reference);
  for (gsize i = 0; i < G_N_ELEMENTS (saturations); i++)
    g_test_add_data_func (saturations[i].path, &saturations[i], test_saturation);
  g_test_add_func ("/saturation/partial", test_partial_saturation);
  g_test_add_func ("/saturation/close-below", test_close_to_saturation);
  g_test_add_func ("/saturation/edge", test_edge_of_saturation);
  g_test_add_func ("/saturation/short-run", test_short_run);
  g_test_add_func ("/saturation/bounded-memory", test_bounded_memory);
  g_test_add_data_func ("/deadlock/ring", RING, test_deadlock);
  g_test_add_data_func ("/deadlock/ring-with-other-arbiters", RING " arbiter=oldest",
                        test_deadlock);
  g_test_add_func ("/deadlock/congestion", test_congestion_is_no_deadlock);
  g_test_add_func ("/run/tightening", test_tightening);
  g_test_add_func ("/run/replay", test_replay);
  g_test_add_func ("/run/playback", test_playback);
  return g_test_run ();
}
