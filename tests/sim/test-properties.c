/* What must hold on any design, tried on random ones. Besides, the general kernel asserts with
 * every flit that none is lost, repeated or reordered, and that no buffer overflows. */
#include "models/design/fl-deadlock.h"
#include "models/design/fl-design-settings.h"
#include "models/sim/core/fl-engine.h"
#include "tests/sim/fl-sim-support.h"
#include "tests/support/fl-random-design.h"

static guint
count_designs (guint quick)
{
  return g_test_slow () ? 40 * quick : quick;
}

/* A plain design with some further options of the fast kernel; NULL if they contradict it. */
static FlNetwork *
draw_fast_network (guint seed)
{
  static const char *const options[][2] = {
    { "speculative", "no" },
    { "speculative", "yes" },
    { "backpressure", "on-off" },
    { "sw_allocator", "input-first" },
    { "sw_allocator", "output-first" },
    { "vc_allocator", "input-first" },
    { "input_speedup", "2" },
    { "wait_for_tail_credit", "yes" },
  };
  g_autoptr (FlDesign) design = fl_random_design_new (seed, FL_RANDOM_PLAIN);
  FlRandom random = { seed };

  g_test_message ("design %u", seed);
  for (guint i = 0; i < seed % 5; i++)
    {
      const char *const *option = options[fl_random_below (&random, G_N_ELEMENTS (options))];

      g_assert_true (fl_design_set (design, option[0], option[1], NULL));
    }
  return fl_network_compile (design, NULL, NULL);
}

static double
draw_load (guint seed)
{
  static const double loads[] = { 0.02, 0.15, 0.4, 1 };

  return loads[seed % G_N_ELEMENTS (loads)];
}

static int
compare_probes (gconstpointer a, gconstpointer b)
{
  return (int) ((const FlProbe *) a)->channel - (int) ((const FlProbe *) b)->channel;
}

static void
assert_same_cycle (FlEngine *fast, FlEngine *general)
{
  GArray *got = fl_engine_observe (fast, FALSE)->probes;
  GArray *expected = fl_engine_observe (general, FALSE)->probes;

  g_array_sort (got, compare_probes);
  g_array_sort (expected, compare_probes);
  g_assert_cmpmem (got->data, got->len * sizeof (FlProbe), expected->data,
                   expected->len * sizeof (FlProbe));
  g_assert_cmpmem (&fast->stats->total.open, sizeof (FlBatch), &general->stats->total.open,
                   sizeof (FlBatch));
}

static void
test_kernels_agree (void)
{
  guint n_fast = 0, n_designs = count_designs (150);

  for (guint seed = 0; seed < 2 * n_designs; seed++)
    {
      g_autoptr (FlNetwork) network = seed < 3 * n_designs / 2
                                          ? draw_fast_network (seed)
                                          : fl_random_network_new (seed, FL_RANDOM_NO_GUARANTEES);

      if (network == NULL || !fl_fast_kernel_fits (network))
        continue;

      g_autoptr (FlEngine) fast =
          fl_engine_new (network, draw_load (seed), seed, FL_DETAIL_ARCS, FL_KERNEL_FASTEST);
      g_autoptr (FlEngine) general =
          fl_engine_new (network, draw_load (seed), seed, FL_DETAIL_ARCS, FL_KERNEL_GENERAL);

      while (fast->now < 400)
        assert_same_cycle (fast, general);
      g_assert_cmpmem (fast->stats->arc_counts, network->n_arcs * sizeof (FlArcCount),
                       general->stats->arc_counts, network->n_arcs * sizeof (FlArcCount));
      g_assert_cmpuint (fast->stats->routers, ==, general->stats->routers);
      g_assert_cmpuint (fast->stats->stretch, ==, general->stats->stretch);
      n_fast++;
    }
  g_test_message ("%u designs ran on both kernels", n_fast);
  g_assert_cmpuint (n_fast, >=, n_designs / 3);
}

/* A network so large that the fast kernel takes it in tiles. */
static void
test_tiles_agree (gconstpointer data)
{
  g_autoptr (FlNetwork) network = fl_test_compile (data);
  g_autoptr (FlEngine) fast = fl_engine_new (network, 0.15, 1, FL_DETAIL_NONE, FL_KERNEL_FASTEST);
  g_autoptr (FlEngine) general =
      fl_engine_new (network, 0.15, 1, FL_DETAIL_NONE, FL_KERNEL_GENERAL);

  g_assert_true (fl_fast_kernel_fits (network));
  while (fast->now < 200)
    assert_same_cycle (fast, general);
}

/* Flits are counted as they leave their sources and as they reach their sinks. Once the sources are
 * silent, a network that is free of deadlock delivers or drops all that it was given. */
static void
test_conservation (void)
{
  for (guint seed = 0; seed < count_designs (150); seed++)
    {
      g_autoptr (FlNetwork) network =
          fl_random_network_new (seed, FL_RANDOM_DEADLOCK_FREE | FL_RANDOM_NO_GUARANTEES);
      g_autoptr (FlEngine) engine =
          fl_engine_new (network, seed % 2 == 0 ? 1 : 0.3, seed, FL_DETAIL_ARCS, FL_KERNEL_FASTEST);
      const FlTraffic *traffic = engine->traffic;
      const FlBatch *tally = &engine->stats->total.open;
      guint64 injected = 0, ejected = 0;

      fl_engine_run_until (engine, 500);
      g_assert_cmpuint (traffic->n_created, ==,
                        tally->of[FL_SUM_PACKETS] + tally->of[FL_SUM_LOST] + traffic->pool.n_used);
      for (guint i = 0; i < network->n_streams; i++)
        traffic->streams[i].created = FL_NEVER;
      while (traffic->pool.n_used > 0 && engine->now < 10000000)
        fl_engine_run_until (engine, engine->now + 100);
      g_assert_cmpuint (traffic->pool.n_used, ==, 0);

      for (guint i = 0; i < network->n_arcs; i++)
        {
          injected += network->arcs[i].from_terminal ? engine->stats->arc_counts[i].packets : 0;
          ejected += network->arcs[i].to_terminal ? engine->stats->arc_counts[i].flits : 0;
        }
      g_assert_cmpuint (injected, ==, tally->of[FL_SUM_PACKETS] + tally->of[FL_SUM_LOST]);
      g_assert_cmpuint (ejected, ==, tally->of[FL_SUM_FLITS]);
    }
}

/* A run is called deadlocked only if the check says that it can be. */
static void
test_deadlock_is_foreseen (void)
{
  for (guint seed = 0; seed < count_designs (60); seed++)
    {
      g_autoptr (FlNetwork) network = fl_random_network_new (seed + 100000, FL_RANDOM_ANY);
      g_autoptr (GArray) cycle = fl_deadlock_find_cycle (network);
      g_autoptr (FlSim) sim =
          fl_sim_new (network, &(FlSimOptions){ 1, seed, 2000, 0, FL_DETAIL_ALL });
      g_autoptr (FlOutcome) outcome = fl_sim_run (sim, 0, NULL);

      g_assert_true (outcome->total.status != FL_STATUS_DEADLOCK || cycle != NULL);
    }
}

/* Whatever the best-effort traffic does. */
static void
test_guarantees_hold (void)
{
  guint n_checked = 0;

  for (guint seed = 0; seed < count_designs (200); seed++)
    {
      g_autoptr (FlNetwork) network = fl_random_network_new (seed, FL_RANDOM_DEADLOCK_FREE);

      if (network->n_reservations == 0)
        continue;

      g_autoptr (FlSim) sim =
          fl_sim_new (network, &(FlSimOptions){ 1, seed, 4000, 0, FL_DETAIL_FLOWS });
      g_autoptr (FlOutcome) outcome = fl_sim_run (sim, 0, NULL);

      for (guint i = 0; i < network->n_reservations; i++, n_checked++)
        {
          const FlReservation *promise = &network->reservations[i];
          const FlMeasures *flow = &outcome->flows[promise->flow];

          g_assert_cmpint (flow->status, ==, FL_STATUS_OK);
          g_assert_cmpfloat (flow->latency_max, <=, promise->worst_latency);
          g_assert_cmpfloat (flow->throughput, >=,
                             promise->rate * (4000 - promise->worst_latency) / 4000
                                 - promise->length / 4000.0);
        }
    }
  g_assert_cmpuint (n_checked, >=, 5);
}

/* On a line the way is known, so the time can be added up from the parameters: each router's four
 * delays, each link's, the injection, and the flits behind the head. */
static void
test_lone_packets (void)
{
  static const char *const options[] = {
    "vcs=1",
    "vcs=3",
    "switching=cut-through",
    "switching=store-and-forward",
    "backpressure=on-off",
    "backpressure=drop",
    "queueing=voq",
    "queueing=parity",
    "arbiter=oldest",
    "buffer_sharing=shared",
    "wait_for_tail_credit=yes",
  };
  g_autoptr (GRand) random = g_rand_new_with_seed (7);

  for (guint i = 0; i < count_designs (110); i++)
    {
      const char *option = options[i % G_N_ELEMENTS (options)];
      int n = g_rand_int_range (random, 2, 7), flits = g_rand_int_range (random, 1, 10), d[6];

      for (guint j = 0; j < G_N_ELEMENTS (d); j++)
        d[j] = g_rand_int_range (random, 0, 4);

      g_autofree char *design = g_strdup_printf (
          "mesh:%dx1 buffer=40 packet=%d routing_delay=%d vc_alloc_delay=%d traversal_delay=%d "
          "link_delay=%d terminal_link_delay=%d injection_delay=%d %s",
          n, flits, d[0], d[1], d[2], d[3], d[4], d[5], option);
      g_autoptr (FlNetwork) network = fl_test_compile (design);
      int bodies = network->switching == FL_SWITCHING_STORE_AND_FORWARD ? n + 1 : 1;

      g_test_message ("%s", design);
      g_assert_cmpint (fl_test_lone_latency (network, 0, n - 1), ==,
                       n * (d[0] + d[1] + 1 + d[2]) + (n - 1) * d[3] + 2 * d[4] + d[5]
                           + bodies * (flits - 1));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/properties/kernels-agree", test_kernels_agree);
  g_test_add_data_func ("/properties/tiles-agree/pipelined", "mesh:17x17 buffer=3",
                        test_tiles_agree);
  g_test_add_data_func ("/properties/tiles-agree/ideal",
                        "torus:17x17 timing=ideal switching=store-and-forward", test_tiles_agree);
  g_test_add_func ("/properties/conservation", test_conservation);
  g_test_add_func ("/properties/deadlock-is-foreseen", test_deadlock_is_foreseen);
  g_test_add_func ("/properties/guarantees-hold", test_guarantees_hold);
  g_test_add_func ("/properties/lone-packets", test_lone_packets);
  return g_test_run ();
}
