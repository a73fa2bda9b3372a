#include "models/sim/stats/fl-tally.h"
#include "tests/sim/fl-sim-support.h"

#include <math.h>

#define N_SEEDS 200
#define N_PORTS 4

static FlBatchSeries
make_series (const double *values, guint count)
{
  FlBatchSeries series = { .n = count };

  for (guint i = 0; i < count; i++)
    {
      series.sums[i] = values[i];
      series.counts[i] = 1;
    }
  return series;
}

/* The standard deviation is sqrt (4/3), and Student's 97.5% point for 3 degrees is 3.182446. */
static void
test_interval (void)
{
  FlBatchSeries series = make_series ((double[]){ 4, 6, 4, 6 }, 4);
  FlEstimate estimate = fl_batch_series_estimate (&series);

  g_assert_cmpfloat (estimate.mean, ==, 5);
  fl_assert_near (estimate.half_width, 3.182446 * sqrt (4.0 / 3) / 2, 1e-6);
}

/* The same values in another order have a correlation of 1/4, or 11/16 without its bias, which
 * widens it by sqrt (27/5). */
static void
test_correlated_interval (void)
{
  FlBatchSeries series = make_series ((double[]){ 4, 4, 6, 6 }, 4);

  fl_assert_near (fl_batch_series_estimate (&series).half_width,
                  3.182446 * sqrt (4.0 / 3) / 2 * sqrt (27.0 / 5), 1e-6);
}

static void
test_transient (void)
{
  FlBatchSeries series =
      make_series ((double[]){ 1, 4, 7, 10, 11, 10, 11, 10, 11, 10, 11, 10 }, 12);

  g_assert_cmpuint (fl_batch_series_find_transient (&series), ==, 3);
}

static void
test_quantiles (void)
{
  FlHistogram histogram = { 0 };
  g_autoptr (GArray) bins = NULL;

  for (guint64 latency = 1; latency <= 10000; latency++)
    fl_histogram_add (&histogram, latency);
  bins = fl_histogram_list_bins (&histogram);
  g_assert_cmpfloat (fl_histogram_quantile (bins, 0.01), ==, 100);
  g_assert_cmpfloat_with_epsilon (fl_histogram_quantile (bins, 0.5), 5000, 1.5);
  g_assert_cmpfloat_with_epsilon (fl_histogram_quantile (bins, 0.99), 9900, 1.5);
  fl_histogram_clear (&histogram);
}

/* Karol, Hluchyj and Morgan (1987), equation 6, and the cycle in which the packet is sent. */
static void
test_coverage (gconstpointer data)
{
  double load = g_ascii_strtod (data, NULL), precision = g_test_slow () ? 0.02 : 0.1;
  double truth = 1 + (N_PORTS - 1.0) / N_PORTS * load / (2 * (1 - load));
  g_autoptr (FlNetwork) network = fl_test_compile (
      "switch:" G_STRINGIFY (N_PORTS) " timing=ideal queueing=output vcs=1 packet=1 buffer=inf");
  guint n_covered = 0;

#ifdef __SANITIZE_ADDRESS__
  g_test_skip ("It takes a minute here, and reaches no code that other tests do not");
  return;
#endif
  for (guint64 seed = 1; seed <= N_SEEDS; seed++)
    {
      g_autoptr (FlSim) sim =
          fl_sim_new (network, &(FlSimOptions){ load, seed, 0, -1, FL_DETAIL_NONE });
      g_autoptr (FlOutcome) outcome = fl_sim_run (sim, precision, NULL);

      g_assert_cmpint (outcome->total.status, ==, FL_STATUS_OK);
      g_assert_cmpfloat (outcome->total.latency_ci, <=, precision * outcome->total.latency);
      n_covered += fabs (outcome->total.latency - truth) <= outcome->total.latency_ci;
    }
  g_test_message ("covered: %u of %u", n_covered, N_SEEDS);
  g_assert_cmpuint (n_covered, >=, N_SEEDS * 9 / 10);
}

/* Terminal 0 sends over two routers, and a link of half the width. */
static void
test_link_measures (void)
{
  static const char design[] = "mesh:2x1 traffic=all-to:1 vcs=1 packet=1 timing=ideal "
                               "arrivals=periodic link.0-1.flit_time=2";
  g_autoptr (FlNetwork) network = fl_test_compile (design);
  g_autoptr (FlOutcome) outcome = fl_test_simulate_cycles (design, 0.25, 400000);

  g_assert_cmpfloat (outcome->routers_crossed, ==, 2);
  for (guint i = 0; i < network->n_arcs; i++)
    {
      const FlArc *arc = &network->arcs[i];
      gboolean is_used = arc->to_terminal ? arc->to == 1 : arc->from == 0;

      g_assert_cmpfloat_with_epsilon (outcome->arcs[i].utilization, is_used * 0.25 * arc->flit_time,
                                      1e-9);
      /* Each flit lies for one cycle in each buffer. */
      g_assert_cmpfloat_with_epsilon (outcome->arcs[i].occupancy,
                                      (is_used && !arc->to_terminal) * 0.25, 0.03);
    }
}

/* A packet crosses 3.5 routers of a 4 × 4 mesh on average, and alone would take 5 cycles for each
 * and 5 more. The rest must be found among the waits. */
static void
test_waits_add_up (gconstpointer data)
{
  g_autoptr (FlOutcome) outcome = fl_test_simulate_cycles (data, 0.3, 100000);
  const FlWaits *waits = &outcome->waits;

  fl_assert_near (outcome->routers_crossed, 3.5, 0.01);
  fl_assert_near (waits->source + waits->contention + waits->credit + waits->channel,
                  outcome->total.latency - 5 * outcome->routers_crossed - 5, 0.05);
}

/* With one channel nobody meets another at the crossbar; with room for all nobody lacks a credit.
 */
static void
test_causes_of_waits (void)
{
  g_autoptr (FlOutcome) single = fl_test_simulate_cycles ("mesh:4x4 vcs=1 buffer=4", 0.2, 10000);
  g_autoptr (FlOutcome) roomy = fl_test_simulate_cycles ("mesh:4x4 vcs=8 buffer=inf", 0.2, 10000);

  g_assert_cmpfloat (single->waits.contention, ==, 0);
  g_assert_cmpfloat (single->waits.credit, >, 0);
  g_assert_cmpfloat (single->waits.channel, >, 0);
  g_assert_cmpfloat (roomy->waits.credit, ==, 0);
  g_assert_cmpfloat (roomy->waits.contention, >, 10 * roomy->waits.channel);
}

/* The mean packet of this mesh takes 22.5 cycles. */
static void
test_short_runs (void)
{
  g_autoptr (FlOutcome) empty = fl_test_simulate_cycles ("mesh:4x4", 0.1, 1);
  g_autoptr (FlOutcome) biased = fl_test_simulate_cycles ("mesh:4x4", 0.1, 40);
  g_autoptr (FlOutcome) enough = fl_test_simulate_cycles ("mesh:4x4", 0.1, 400);

  g_assert_cmpint (empty->total.status, ==, FL_STATUS_IMPRECISE);
  g_assert_cmpint (biased->total.status, ==, FL_STATUS_IMPRECISE);
  g_assert_cmpint (enough->total.status, ==, FL_STATUS_OK);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/batches/interval", test_interval);
  g_test_add_func ("/batches/correlated-interval", test_correlated_interval);
  g_test_add_func ("/batches/transient", test_transient);
  g_test_add_func ("/histogram/quantiles", test_quantiles);
  g_test_add_data_func ("/coverage/half-load", "0.5", test_coverage);
  g_test_add_data_func ("/coverage/heavy-load", "0.9", test_coverage);
  g_test_add_func ("/status/short-runs", test_short_runs);
  g_test_add_func ("/measures/links", test_link_measures);
  g_test_add_data_func ("/measures/waits/wormhole", "mesh:4x4 vcs=1", test_waits_add_up);
  g_test_add_data_func ("/measures/waits/channels", "mesh:4x4 vcs=4", test_waits_add_up);
  g_test_add_func ("/measures/waits/causes", test_causes_of_waits);
  return g_test_run ();
}
