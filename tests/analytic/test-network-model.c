/* The models of any drawn network: cases worked out by hand, properties, and part of the score. */
#include "models/analytic/fl-model.h"
#include "models/design/fl-error.h"
#include "tests/analytic/fl-score.h"
#include "tests/sim/fl-sim-support.h"
#include "tests/support/fl-random-design.h"

#include <math.h>

#define PAIR "mesh:2x1 traffic=all-to:1 vcs=1 "
#define ONE_FLOW "mesh:3x1 traffic=flows flow.0-2.rate=1 vcs=1 timing=ideal "
#define BOOKSIM_MESH "mesh:8x8 vcs=4 buffer=8 packet=4"

static FlModel *
model_of (const FlNetwork *network, const char *name)
{
  g_autoptr (GError) error = NULL;
  FlModel *model = fl_model_new (name, network, NULL, &error);

  g_assert_no_error (error);
  return model;
}

static FlModelSummary
summarize (const char *description)
{
  g_autoptr (FlNetwork) network = fl_test_compile (description);
  g_autoptr (FlModel) model = model_of (network, "network");

  return *fl_model_get_summary (model);
}

static FlOutcome *
evaluate (const char *description, double load)
{
  g_autoptr (FlNetwork) network = fl_test_compile (description);
  g_autoptr (FlModel) model = model_of (network, "network");

  return fl_model_evaluate (model, load, FL_DETAIL_ALL, NULL, NULL);
}

static double
latency_at (const char *description, double load)
{
  g_autoptr (FlOutcome) outcome = evaluate (description, load);

  return outcome->total.latency;
}

typedef struct
{
  const char *path, *design;
  double expected;
} Case;

/* Those on two routers were measured on BookSim 2. */
static const Case lone_cases[] = {
  { "/network/lone/pipelined", PAIR "packet=4", 15 },
  { "/network/lone/speculation", PAIR "packet=1 routing_delay=0 speculative=yes", 8 },
  { "/network/lone/buffer-2", PAIR "packet=8 buffer=2", 28 },
  { "/network/lone/buffer-4", PAIR "packet=8 buffer=4", 20 },
  { "/network/lone/ideal", ONE_FLOW "packet=6", 3 + 6 - 1 },
  { "/network/lone/store-and-forward", ONE_FLOW "packet=6 switching=store-and-forward", 4 * 6 - 1 },
  /* Uniform traffic crosses 2 × 63 / 24 links, so 6.25 routers of 5 cycles; the rest is 2 + 3. */
  { "/network/lone/mesh", BOOKSIM_MESH, 36.25 },
};

static void
test_lone (gconstpointer data)
{
  const Case *c = data;

  fl_assert_near (summarize (c->design).zero_load_latency, c->expected, 1e-12);
  fl_assert_near (latency_at (c->design, 0), c->expected, 1e-12);
}

/* In BookSim 2, a packet that takes 19 cycles with ample buffers takes 28 and 20 with these. */
static const Case stall_cases[] = {
  { "/network/stall/buffer-2", PAIR "packet=8 buffer=2", 9 },
  { "/network/stall/buffer-4", PAIR "packet=8 buffer=4", 1 },
  { "/network/stall/buffer-8", PAIR "packet=8 buffer=8", 0 },
  { "/network/stall/narrow-link", PAIR "packet=8 buffer=8 flit_time=2", 0 },
};

static void
test_stall (gconstpointer data)
{
  const Case *c = data;
  g_autoptr (FlOutcome) outcome = evaluate (c->design, 1e-9);

  g_assert_cmpfloat_with_epsilon (outcome->waits.credit, c->expected, 1e-4);
}

static const Case bound_cases[] = {
  /* Half of what 32 terminals send crosses 8 links. */
  { "/network/bound/mesh", "mesh:8x8", 0.5 },
  { "/network/bound/transpose", "mesh:8x8 traffic=transpose", 1.0 / 7 },
  { "/network/bound/tree", "tree:2x4", 0.25 },
  { "/network/bound/hot-spot", "switch:10 traffic=hotspot:0:0.2", 1 / (2 + 0.8) },
  { "/network/bound/narrow-link", ONE_FLOW "link.1-2.flit_time=4", 0.25 },
};

static void
test_bound (gconstpointer data)
{
  const Case *c = data;

  fl_assert_near (summarize (c->design).load_bound, c->expected, 1e-9);
}

/* One flow on its own, so that its rate follows from the timing. */
static const Case rate_cases[] = {
  { "/network/rate/ideal", ONE_FLOW "packet=4", 1 },
  { "/network/rate/allocation-gaps", PAIR "packet=4", 4.0 / 6 },
  { "/network/rate/look-ahead", PAIR "packet=4 routing_delay=0", 4.0 / 5 },
  { "/network/rate/two-channels", PAIR "packet=1 vcs=2", 2.0 / 3 },
  { "/network/rate/tail-credit", PAIR "wait_for_tail_credit=yes", 4.0 / 11 },
  { "/network/rate/credit-loop", ONE_FLOW "link_delay=3 buffer=2 packet=8", 2.0 / 8 },
  /* The next head waits for the credit of this tail. */
  { "/network/rate/cut-through", ONE_FLOW "switching=cut-through buffer=4 packet=4", 4.0 / 5 },
  { "/network/rate/store-and-forward", ONE_FLOW "switching=store-and-forward buffer=4 packet=4",
    4.0 / 8 },
  { "/network/rate/window", ONE_FLOW "packet=1 window=4 window_delay=7", 4.0 / (3 + 7) },
  { "/network/rate/one-packet-window", ONE_FLOW "packet=4 window=4 window_delay=2", 4.0 / (6 + 2) },
  { "/network/rate/concentration", "mesh:3x3 timing=ideal vcs=1 traffic=all-to:0", 1.0 / 8 },
};

static void
test_rate (gconstpointer data)
{
  const Case *c = data;

  fl_assert_near (summarize (c->design).saturation_load, c->expected, 0.02);
}

/* Packets of K flits at load p wait p (K - 1) / (2 (1 - p)) in a Geo/D/1 queue, and in an
 * output-queued switch of N ports p (N - 1) / (2 N (1 - p)) (Karol, Hluchyj and Morgan, 1987). */
static void
test_exact_queues (void)
{
  fl_assert_near (latency_at (ONE_FLOW "packet=4", 0.6), 6 + 0.6 * 3 / 0.8, 1e-6);
  fl_assert_near (
      latency_at ("switch:8 timing=ideal queueing=output vcs=1 packet=1 buffer=inf", 0.8),
      1 + 0.8 * 7 / (16 * 0.2), 0.01);
}

/* The same paper's saturation loads under head-of-line blocking. */
static void
test_head_of_line (void)
{
  fl_assert_near (summarize ("switch:2 timing=ideal vcs=1 packet=1").saturation_load, 0.75, 0.04);
  fl_assert_near (summarize ("switch:4 timing=ideal vcs=1 packet=1").saturation_load, 0.655, 0.04);
  fl_assert_near (summarize ("switch:64 timing=ideal vcs=1 packet=1").saturation_load, 0.59, 0.04);
}

static void
test_booksim (void)
{
  fl_assert_near (latency_at (BOOKSIM_MESH, 0.039), 36.8, 0.02);
  fl_assert_near (latency_at (BOOKSIM_MESH, 0.275), 43.6, 0.1);
}

/* Each list goes from the worst design to the best, as in simulation. */
static void
test_ranking (void)
{
  static const char *const lists[][5] = {
    { "mesh:6x6 buffer=2", "mesh:6x6 buffer=4", "mesh:6x6 buffer=8", "mesh:6x6 buffer=16" },
    { "mesh:6x6 vcs=1", "mesh:6x6 vcs=2", "mesh:6x6 vcs=4" },
    { "mesh:6x6 window=4", "mesh:6x6 window=8", "mesh:6x6 window=inf" },
    { "mesh:6x6 buffer=4 switching=store-and-forward", "mesh:6x6 buffer=4 switching=cut-through",
      "mesh:6x6 buffer=4 switching=wormhole" },
    { "tree:2x4 vcs=1 buffer=2", "tree:2x4 vcs=1 buffer=2 router.0.buffer=16",
      "tree:2x4 vcs=1 buffer=16" },
    { "switch:8 vcs=1 timing=ideal", "switch:8 vcs=1 timing=ideal queueing=parity",
      "switch:8 vcs=1 timing=ideal queueing=output" },
  };

  for (gsize l = 0; l < G_N_ELEMENTS (lists); l++)
    for (const char *const *worse = lists[l]; worse[1] != NULL; worse++)
      {
        double saturation = summarize (worse[0]).saturation_load;

        g_assert_cmpfloat (summarize (worse[1]).saturation_load, >, saturation * 1.01);
        g_assert_cmpfloat (latency_at (worse[1], saturation * 0.9), <,
                           latency_at (worse[0], saturation * 0.9));
      }
}

/* A buffer that no flow uses changes nothing, and one on the way does. */
static void
test_one_port (void)
{
#define MERGE "mesh:3x2 traffic=flows flow.0-2.rate=1 flow.1-2.rate=1 vcs=1 buffer=2"
  double plain = summarize (MERGE).saturation_load;

  g_assert_cmpfloat (summarize (MERGE " port.2-1.buffer=16").saturation_load, ==, plain);
  g_assert_cmpfloat (summarize (MERGE " port.1-2.buffer=16").saturation_load, >, plain * 1.05);
}

/* Escape channels carry traffic too: the simulator takes 0.65 here, far more than one channel can.
 */
static void
test_escape_channels (void)
{
  g_assert_cmpfloat (summarize ("mesh:4x4 vcs=2 routing=adaptive").saturation_load, >,
                     summarize ("mesh:4x4 vcs=1").saturation_load);
}

/* Two flows fill a link, and a third that avoids it goes on to its own limit. */
/* A server that is always busy has an unbounded queue, unless a packet comes in every cycle. */
static void
test_full_load (void)
{
  static const char *const unbounded[] = { ONE_FLOW "packet=4", "switch:1",
                                           "torus:3x3 timing=ideal traffic=tornado",
                                           "mesh:3x3 traffic=all-to:0 backpressure=drop" };

  for (gsize i = 0; i < G_N_ELEMENTS (unbounded); i++)
    {
      g_autoptr (FlOutcome) outcome = evaluate (unbounded[i], 1);

      g_assert_cmpint (outcome->total.status, ==, FL_STATUS_SATURATED);
      g_assert_true (isnan (outcome->total.latency));
    }
  fl_assert_near (latency_at (ONE_FLOW "packet=1", 1), 3, 1e-9);
}

/* One pipelined channel takes a packet every K + 2 cycles, whether or not any is lost later. */
static void
test_lossy_overload (void)
{
  g_autoptr (FlOutcome) outcome = evaluate ("mesh:3x3 vcs=1 packet=1 contention=drop", 1);

  fl_assert_near (outcome->total.throughput, (1 - outcome->total.loss) / 3, 0.01);
}

static void
test_only_guaranteed (void)
{
  g_autoptr (FlOutcome) outcome =
      evaluate ("mesh:3x3 traffic=flows flow.0-8.rate=0.25 flow.0-8.guaranteed=yes "
                "flow.0-3.rate=0.125 flow.0-3.guaranteed=yes flow.6-7.rate=0.125 "
                "flow.6-7.guaranteed=yes",
                0.1);
  const FlMeasures *flows = outcome->flows;

  fl_assert_near (outcome->sources[0].throughput, 0.375, 1e-12);
  fl_assert_near (outcome->total.throughput, 0.5 / 2, 1e-12);
  fl_assert_near (outcome->total.latency,
                  (2 * flows[0].latency + flows[1].latency + flows[2].latency) / 4, 1e-12);
}

static void
test_overload (void)
{
  g_autoptr (FlOutcome) outcome =
      evaluate ("mesh:3x2 timing=ideal vcs=1 traffic=flows flow.0-2.rate=1 flow.1-2.rate=1 "
                "flow.3-5.rate=1",
                0.9);

  g_assert_cmpint (outcome->total.status, ==, FL_STATUS_SATURATED);
  g_assert_true (isnan (outcome->total.latency));
  fl_assert_near (outcome->flows[0].throughput, 0.5, 0.02);
  fl_assert_near (outcome->flows[1].throughput, 0.5, 0.02);
  fl_assert_near (outcome->flows[2].throughput, 0.9, 1e-9);
  g_assert_cmpint (outcome->flows[2].status, ==, FL_STATUS_OK);
}

/* At two thirds of saturation, each flow is within the 12% that holds for nine designs in ten. */
static void
test_parts_against_simulation (void)
{
  const char *design = "mesh:4x4 traffic=flows flow.0-15.rate=3 flow.1-11.rate=2 flow.2-7.rate=1 "
                       "flow.5-15.rate=1 flow.12-13.rate=3";
  g_autoptr (FlOutcome) model = evaluate (design, 0.2);
  g_autoptr (FlOutcome) simulated = fl_test_simulate_cycles (design, 0.2, 100000);

  g_assert_cmpuint (model->n_flows, ==, 5);
  for (guint f = 0; f < model->n_flows; f++)
    fl_assert_near (model->flows[f].latency, simulated->flows[f].latency, 0.12);
  for (guint a = 0; a < model->n_arcs; a++)
    g_assert_cmpfloat_with_epsilon (model->arcs[a].utilization, simulated->arcs[a].utilization,
                                    0.02);
}

static GStrv
list_doubts (const char *description)
{
  g_autoptr (FlNetwork) network = fl_test_compile (description);
  g_autoptr (GPtrArray) fits = fl_model_list_fits (network);

  for (guint i = 0; i < fits->len; i++)
    if (g_str_equal (((FlModelFit *) fits->pdata[i])->name, "network"))
      return g_strdupv (((FlModelFit *) fits->pdata[i])->unmet);
  g_assert_not_reached ();
}

static void
test_scored_range (void)
{
  static const char *const outside[][2] = {
    { "mesh:4x4 routing=west-first", "adaptive" }, { "mesh:4x4 queueing=voq", "input queues" },
    { "mesh:4x4 backpressure=drop", "lose" },      { "mesh:4x4 vcs=16", "8 virtual" },
    { "mesh:4x4 arrivals=on-off", "arrivals" },    { "mesh:4x4 packet=32", "16 flits" },
    { "mesh:4x4 buffer=inf", "2 to 16" },          { "mesh:9x8", "64 terminals" },
  };
  g_auto (GStrv) none = list_doubts ("torus:4x4 vcs=8 buffer=16 packet=16 window=32");

  g_assert_null (none[0]);
  for (gsize i = 0; i < G_N_ELEMENTS (outside); i++)
    {
      g_auto (GStrv) doubts = list_doubts (outside[i][0]);

      g_assert_cmpuint (g_strv_length (doubts), ==, 1);
      g_assert_nonnull (strstr (doubts[0], outside[i][1]));
    }
}

static void
test_errors (void)
{
  g_autoptr (FlNetwork) network = fl_test_compile ("mesh:4x4");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_assert_null (fl_model_new ("oracle", network, NULL, &error));
  g_assert_error (error, FL_ERROR, FL_ERROR_UNKNOWN_KEY);
  g_assert_nonnull (strstr (error->message, "channel-load"));
  g_clear_error (&error);
  g_cancellable_cancel (cancellable);
  g_assert_null (fl_model_new ("network", network, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
check_steady (const FlOutcome *outcome, double least_latency)
{
  g_assert_cmpint (outcome->total.status, ==, FL_STATUS_OK);
  g_assert_true (isfinite (outcome->total.latency));
  g_assert_cmpfloat (outcome->total.latency, >=, least_latency * (1 - 1e-9));
  g_assert_cmpfloat (outcome->total.network_latency, <=, outcome->total.latency);
  for (guint t = 0; t < outcome->n_sources; t++)
    if (outcome->sources[t].offered > 0)
      g_assert_true (isfinite (outcome->sources[t].latency));
  for (guint a = 0; a < outcome->n_arcs; a++)
    {
      const FlWaits *waits = &outcome->arcs[a].waits;

      g_assert_true (outcome->arcs[a].utilization >= 0 && outcome->arcs[a].utilization <= 1);
      g_assert_true (outcome->arcs[a].occupancy >= 0);
      g_assert_true (waits->source >= 0 && waits->contention >= 0 && waits->credit >= 0
                     && waits->channel >= 0);
    }
}

static void
test_any_design (void)
{
  for (guint seed = 0; seed < (g_test_slow () ? 20000 : 300); seed++)
    {
      gboolean is_lossless = seed % 3 > 0;
      g_autoptr (FlNetwork) network =
          fl_random_network_new (seed, is_lossless ? FL_RANDOM_LOSSLESS : FL_RANDOM_ANY);
      g_autoptr (FlModel) model = model_of (network, "network");
      const FlModelSummary *summary = fl_model_get_summary (model);
      g_autoptr (FlOutcome) overloaded = fl_model_evaluate (model, 1, FL_DETAIL_ALL, NULL, NULL);
      double latency = summary->zero_load_latency;

      if (network->n_senders == 0)
        continue;
      g_assert_true (summary->saturation_load > 0 && summary->saturation_load <= 1);
      g_assert_true (summary->overload_throughput > 0 && summary->overload_throughput <= 1 + 1e-9);
      if (is_lossless)
        g_assert_cmpfloat (summary->saturation_load, <=, summary->load_bound);
      if (summary->saturation_load < 1)
        g_assert_cmpint (overloaded->total.status, ==, FL_STATUS_SATURATED);
      for (guint i = 0; i < 8; i++)
        {
          g_autoptr (FlOutcome) outcome =
              fl_model_evaluate (model, summary->saturation_load * 0.14 * i,
                                 i == 5 ? FL_DETAIL_ALL : FL_DETAIL_NONE, NULL, NULL);

          check_steady (outcome, latency);
          if (is_lossless)
            latency = outcome->total.latency;
        }
    }
}

/* Whether a lone packet between two terminals always takes the same time. */
static gboolean
leaves_nothing_to_chance (const FlNetwork *network)
{
  gboolean is_certain = network->n_classes == 1 && network->classes[0].n_lengths == 1
                        && network->classes[0].train_length == 1 && network->n_reservations == 0
                        && network->routing.state_after_detour == 0;

  for (guint r = 0; r < network->routing.n_routes; r++)
    is_certain &= network->routing.routes[r].n_hops <= 1;
  for (guint a = 0; a < network->n_arcs; a++)
    is_certain &= network->arcs[a].service_rate == 1;
  return is_certain;
}

static double
simulate_lone_packets (const FlNetwork *network, guint source)
{
  double sum = 0, rate = 0;

  for (const FlStream *stream = network->streams; stream < network->streams + network->n_streams;
       stream++)
    for (guint t = 0; t < network->n_terminals && stream->terminal == source; t++)
      {
        double part = stream->rate * fl_stream_chance (network, stream, t);

        rate += part;
        if (part > 0)
          sum += part * fl_test_lone_latency (network, source, t);
      }
  return sum / rate;
}

static void
test_lone_as_simulated (void)
{
  guint n_seeds = g_test_slow () ? 5000 : 300, n_tried = 0;

  for (guint seed = 0; seed < n_seeds; seed++)
    {
      g_autoptr (FlNetwork) network =
          fl_random_network_new (seed, seed % 4 == 0 ? FL_RANDOM_PLAIN : FL_RANDOM_LOSSLESS);
      g_autoptr (FlModel) model = model_of (network, "network");
      g_autoptr (FlOutcome) outcome = fl_model_evaluate (model, 0, FL_DETAIL_SOURCES, NULL, NULL);
      guint source;

      if (network->n_streams == 0 || !leaves_nothing_to_chance (network))
        continue;
      source = network->streams[seed % network->n_streams].terminal;
      n_tried++;
      fl_assert_near (outcome->sources[source].latency, simulate_lone_packets (network, source),
                      1e-9);
    }
  g_assert_cmpuint (n_tried, >, n_seeds / 4);
}

/* The targets for the whole score, on small designs that the constants were not fitted to. To be
 * quick, the simulated saturation loads are rough, and their precision is allowed for. */
static void
test_score (void)
{
  enum
  {
    N_DESIGNS = 20
  };
  const double precision = 0.04;
  guint n_close = 0, n_far_saturations = 0, n_far_latencies = 0;
  double sum = 0;

  for (guint i = 0; i < N_DESIGNS; i++)
    {
      g_autoptr (FlScoreDesign) design = fl_score_design_draw (3, i, TRUE);
      FlScoreCurve simulated = fl_score_simulate (design->network, precision);
      FlScoreCurve model = fl_score_model (design->network, &simulated);
      double saturation = fl_score_error (model.saturation_load, simulated.saturation_load);
      double latency = fl_score_latency_error (&model, &simulated);

      g_test_message ("%s: errors %.3f and %.3f", design->description, saturation, latency);
      sum += latency;
      n_close += saturation <= 0.05;
      n_far_saturations += saturation > 0.12 + precision;
      n_far_latencies += latency > 0.12;
    }
  g_assert_cmpfloat (sum / N_DESIGNS, <=, 0.05);
  g_assert_cmpuint (n_far_latencies, <=, N_DESIGNS / 10);
  g_assert_cmpuint (n_close, >=, N_DESIGNS / 2);
  g_assert_cmpuint (n_far_saturations, <=, N_DESIGNS / 10);
}

static void
add_cases (const Case *cases, gsize n_cases, GTestDataFunc test)
{
  for (gsize i = 0; i < n_cases; i++)
    g_test_add_data_func (cases[i].path, &cases[i], test);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_cases (lone_cases, G_N_ELEMENTS (lone_cases), test_lone);
  add_cases (stall_cases, G_N_ELEMENTS (stall_cases), test_stall);
  add_cases (bound_cases, G_N_ELEMENTS (bound_cases), test_bound);
  add_cases (rate_cases, G_N_ELEMENTS (rate_cases), test_rate);
  g_test_add_func ("/network/exact-queues", test_exact_queues);
  g_test_add_func ("/network/head-of-line", test_head_of_line);
  g_test_add_func ("/network/booksim", test_booksim);
  g_test_add_func ("/network/ranking", test_ranking);
  g_test_add_func ("/network/one-port", test_one_port);
  g_test_add_func ("/network/escape-channels", test_escape_channels);
  g_test_add_func ("/network/full-load", test_full_load);
  g_test_add_func ("/network/only-guaranteed", test_only_guaranteed);
  g_test_add_func ("/network/lossy-overload", test_lossy_overload);
  g_test_add_func ("/network/overload", test_overload);
  g_test_add_func ("/network/parts-against-simulation", test_parts_against_simulation);
  g_test_add_func ("/network/scored-range", test_scored_range);
  g_test_add_func ("/network/errors", test_errors);
  g_test_add_func ("/network/any-design", test_any_design);
  g_test_add_func ("/network/lone-as-simulated", test_lone_as_simulated);
  g_test_add_func ("/network/score", test_score);
  return g_test_run ();
}
