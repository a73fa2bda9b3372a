/* Exact times and rates. Those under /booksim were measured on BookSim 2 (commit 28f4329), with two
 * routers in a line; the others follow by hand from the definitions in docs/simulator.md. */
#include "tests/sim/fl-sim-support.h"

#define PAIR "mesh:2x1 traffic=all-to:1 vcs=1 "
#define IDEAL_LINE "mesh:5x1 traffic=all-to:4 timing=ideal vcs=1 "
#define ONE_FLOW "mesh:3x1 traffic=flows flow.0-2.rate=1 vcs=1 "

typedef struct
{
  const char *path, *design;
  guint cycles;
} TimeCase;

/* From terminal 0 to the last. */
static const TimeCase lone_cases[] = {
  { "/booksim/lone/one-flit", PAIR "packet=1", 12 },
  { "/booksim/lone/four-flits", PAIR "packet=4", 15 },
  { "/booksim/lone/look-ahead", PAIR "packet=1 routing_delay=0", 10 },
  { "/booksim/lone/speculation", PAIR "packet=1 routing_delay=0 speculative=yes", 8 },
  { "/booksim/lone/buffer-2", PAIR "packet=8 buffer=2", 28 },
  { "/booksim/lone/buffer-4", PAIR "packet=8 buffer=4", 20 },
  { "/booksim/lone/buffer-5", PAIR "packet=8 buffer=5", 19 },
  { "/booksim/lone/buffer-16", PAIR "packet=8 buffer=16", 19 },
  /* 2 × (2 + 3 + 1 + 4) + 5 + 2 × 1 + 1 */
  { "/lone/every-delay",
    PAIR "packet=1 routing_delay=2 vc_alloc_delay=3 traversal_delay=4 link_delay=5", 28 },
  /* The second flit finds the first crossbar busy, and waits a cycle for the batch that it shares
   * with the third. The last router makes the same gap again. 2 × 5 + 3 + 1 + 3, and that cycle. */
  { "/lone/batched-crossbar", PAIR "packet=4 traversal_delay=2 batched_stages=yes", 18 },
  { "/lone/pipelined-crossbar", PAIR "packet=4 traversal_delay=2", 17 },
  { "/lone/ideal/wormhole", IDEAL_LINE "packet=6", 5 + 6 - 1 },
  { "/lone/ideal/cut-through", IDEAL_LINE "packet=6 switching=cut-through", 5 + 6 - 1 },
  { "/lone/ideal/store-and-forward", IDEAL_LINE "packet=6 switching=store-and-forward",
    6 + 5 * 6 - 1 },
  { "/lone/ideal/on-off", IDEAL_LINE "packet=6 backpressure=on-off", 5 + 6 - 1 },
  { "/lone/ideal/drop", IDEAL_LINE "packet=6 backpressure=drop", 5 + 6 - 1 },
  { "/lone/ideal/output-queues", IDEAL_LINE "packet=6 queueing=output", 5 + 6 - 1 },
  { "/lone/ideal/voq", IDEAL_LINE "packet=6 queueing=voq", 5 + 6 - 1 },
  /* The head takes 2 cycles longer, and the flits are 3 apart. */
  { "/lone/ideal/narrow-link", IDEAL_LINE "packet=6 link.1-2.flit_time=3", 5 + 2 + 5 * 3 },
};

/* With one slot, the flits of a packet are a credit loop apart. */
static const TimeCase loop_cases[] = {
  { "/booksim/credit-loop/default", PAIR "buffer=1", 5 },
  { "/booksim/credit-loop/credit-delay", PAIR "buffer=1 credit_delay=2", 7 },
  { "/booksim/credit-loop/traversal", PAIR "buffer=1 traversal_delay=2", 6 },
  { "/booksim/credit-loop/long-link", PAIR "buffer=1 link_delay=2", 7 },
  { "/credit-loop/ideal", PAIR "buffer=1 timing=ideal", 2 },
};

typedef struct
{
  const char *path, *design;
  guint flits, cycles;
} RateCase;

static const RateCase rate_cases[] = {
  { "/booksim/rate/one-flit", PAIR "packet=1", 1, 3 },
  { "/booksim/rate/four-flits", PAIR "packet=4", 4, 6 },
  { "/booksim/rate/look-ahead", PAIR "packet=4 routing_delay=0", 4, 5 },
  { "/booksim/rate/two-channels", PAIR "packet=1 vcs=2", 2, 3 },
  { "/booksim/rate/three-channels", PAIR "packet=1 vcs=3", 1, 1 },
  { "/booksim/rate/tail-credit", PAIR "wait_for_tail_credit=yes", 4, 11 },
  { "/booksim/rate/tail-credit-delay", PAIR "wait_for_tail_credit=yes credit_delay=2", 4, 13 },
  { "/booksim/rate/tail-credit-look-ahead", PAIR "wait_for_tail_credit=yes routing_delay=0", 4,
    10 },
  { "/rate/ideal", ONE_FLOW "timing=ideal", 1, 1 },
  /* Links of 3 cycles make the ideal credit loop 8. */
  { "/rate/credit/short-buffer", ONE_FLOW "timing=ideal link_delay=3 buffer=3", 3, 8 },
  { "/rate/credit/enough-buffer", ONE_FLOW "timing=ideal link_delay=3 buffer=8", 1, 1 },
  /* A flit takes 3 cycles, and its window comes back 7 later. */
  { "/rate/window/short", ONE_FLOW "timing=ideal packet=1 window=4 window_delay=7", 4, 10 },
  { "/rate/window/enough", ONE_FLOW "timing=ideal packet=1 window=10 window_delay=7", 1, 1 },
  { "/rate/window/one-packet", ONE_FLOW "timing=ideal packet=4 window=4 window_delay=2", 4,
    3 + 3 + 2 },
  { "/rate/narrow-link", ONE_FLOW "timing=ideal link.1-2.flit_time=4", 1, 4 },
};

static guint
time_lone_packet (const char *design)
{
  g_autoptr (FlNetwork) network = fl_test_compile (design);

  return fl_test_lone_latency (network, 0, network->n_terminals - 1);
}

static void
test_lone (gconstpointer data)
{
  const TimeCase *c = data;

  g_assert_cmpuint (time_lone_packet (c->design), ==, c->cycles);
}

static void
test_loop (gconstpointer data)
{
  const TimeCase *c = data;
  g_autofree char *shorter = g_strconcat (c->design, " packet=10", NULL);
  g_autofree char *longer = g_strconcat (c->design, " packet=20", NULL);

  g_assert_cmpuint (time_lone_packet (longer) - time_lone_packet (shorter), ==, 10 * c->cycles);
}

/* Over a whole number of @period, so that a periodic rate comes out exactly. */
static double
measure_rate (const char *design, guint period)
{
  g_autofree char *steady = g_strconcat (design, " arrivals=periodic", NULL);
  g_autoptr (FlOutcome) outcome = fl_test_simulate_cycles (steady, 1, 480 * period);

  return outcome->total.throughput;
}

static void
test_rate (gconstpointer data)
{
  const RateCase *c = data;

  fl_assert_near (measure_rate (c->design, c->cycles), (double) c->flits / c->cycles, 1e-12);
}

/* A slow last link keeps the buffers full. On-off must leave room for a loop's worth of flits, and
 * takes another loop to start again, while credits keep the link busy with half a loop's. */
static void
test_on_off_needs_more_buffer (void)
{
#define THROTTLED ONE_FLOW "timing=ideal packet=1 link.0-1.link_delay=5 link.1-2.flit_time=2 "
  fl_assert_near (measure_rate (THROTTLED "buffer=6", 12), 0.5, 1e-12);
  g_assert_cmpfloat (measure_rate (THROTTLED "buffer=12 backpressure=on-off", 12), <, 0.45);
  fl_assert_near (measure_rate (THROTTLED "buffer=24 backpressure=on-off", 12), 0.5, 1e-12);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (lone_cases); i++)
    g_test_add_data_func (lone_cases[i].path, &lone_cases[i], test_lone);
  for (gsize i = 0; i < G_N_ELEMENTS (loop_cases); i++)
    g_test_add_data_func (loop_cases[i].path, &loop_cases[i], test_loop);
  for (gsize i = 0; i < G_N_ELEMENTS (rate_cases); i++)
    g_test_add_data_func (rate_cases[i].path, &rate_cases[i], test_rate);
  g_test_add_func ("/rate/on-off/needs-more-buffer", test_on_off_needs_more_buffer);
  return g_test_run ();
}
