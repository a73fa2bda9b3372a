/* The simulator's speed and memory, beside its peers where their programs are given. All times are
 * processor time on one core, the least of some rounds in which the programs take turns. */
#include "tests/bench/fl-clock.h"
#include "tests/bench/fl-peers.h"
#include "tests/sim/fl-sim-support.h"

#include <locale.h>
#include <math.h>

#define N_HEADLINE 4 /* the first workloads, whose ratios are averaged */
/* Flit-hops of a run: for about a second each. */
#define OWN_WORK 4e7
#define CNSIM_WORK 1.5e7
#define BOOKSIM_WORK 1e6
#define LEAST_CYCLES 2000

static const FlWorkload workloads[] = {
  { "light", "mesh", 8, 2, 1, 0.02 }, { "wormhole", "mesh", 8, 2, 1, 0.15 },
  { "busy", "mesh", 8, 2, 4, 0.3 },   { "large", "mesh", 32, 2, 4, 0.07 },
  { "torus", "torus", 8, 2, 4, 0.4 }, { "fat tree", "fattree", 4, 3, 2, 0.45 },
};

static char *booksim, *cnsim, *only;
static int n_rounds = 3;

typedef struct
{
  double seconds, flit_hops; /* of a cycle */
} Cost;

/* With the statistics of a plain `run`, and the set-up of the simulator counted. */
static Cost
run_cycles (const FlNetwork *network, double load, guint64 cycles)
{
  double start = fl_clock_read_seconds (CLOCK_THREAD_CPUTIME_ID);
  g_autoptr (FlSim) sim =
      fl_sim_new (network, &(FlSimOptions){ load, 1, cycles, 0, FL_DETAIL_NONE });
  g_autoptr (FlOutcome) outcome = fl_sim_run (sim, 0, NULL);

  return (Cost){ (fl_clock_read_seconds (CLOCK_THREAD_CPUTIME_ID) - start) / (double) cycles,
                 outcome->total.throughput * network->n_senders * outcome->routers_crossed };
}

/* A run too short to show saturation would be followed by a second one, so none is that short. */
static Cost
time_flitscope (const char *design, double load)
{
  g_autoptr (FlNetwork) network = fl_test_compile (design);
  double flit_hops = load * network->n_senders * sqrt (network->n_routers) * 2 / 3;

  return run_cycles (network, load,
                     (guint64) MAX (OWN_WORK / flit_hops, 200 * sqrt (network->n_routers)));
}

static char *
describe (const FlWorkload *workload)
{
  /* BookSim folds a torus, so that its links take two cycles. */
  return g_strdup_printf ("%s:%ux%u vcs=%u link_delay=%d", workload->topology, workload->k,
                          g_str_equal (workload->topology, "fattree") ? workload->n : workload->k,
                          workload->vcs, g_str_equal (workload->topology, "torus") ? 2 : 1);
}

static void
print_peer (double seconds, Cost own)
{
  if (isnan (seconds))
    g_print (" | %9s %7s %7s", "", "", "");
  else
    g_print (" | %9.2f %7.0f %6.1f×", seconds * 1e6, seconds / own.flit_hops * 1e9,
             seconds / own.seconds);
}

/* Returns how many times faster than BookSim it ran. */
static double
compare (const FlWorkload *workload)
{
  g_autofree char *design = describe (workload);
  Cost own = { NAN, NAN };
  double slow = NAN, fast = NAN;

  for (int round = 0; round < n_rounds; round++)
    {
      Cost cost = time_flitscope (design, workload->load);

      own = (Cost){ fmin (own.seconds, cost.seconds), cost.flit_hops };
      if (booksim != NULL)
        slow = fmin (
            slow, fl_peers_time_booksim (booksim, workload,
                                         (guint) MAX (BOOKSIM_WORK / own.flit_hops, LEAST_CYCLES))
                      .seconds_per_cycle);
      if (cnsim != NULL)
        fast =
            fmin (fast, fl_peers_time_cnsim (cnsim, workload,
                                             (guint) MAX (CNSIM_WORK / own.flit_hops, LEAST_CYCLES))
                            .seconds_per_cycle);
    }
  g_print ("%-9s | %8.3f %6.1f", workload->name, own.seconds * 1e6,
           own.seconds / own.flit_hops * 1e9);
  print_peer (slow, own);
  print_peer (fast, own);
  g_print ("\n");
  return slow / own.seconds;
}

/* Lowers @best, in ns, if this run is quicker. What is compared takes turns, as the speed of a
 * machine drifts. */
static void
time_flit_hop (const char *design, double load, double *best)
{
  Cost cost = time_flitscope (design, load);
  double time = cost.seconds / cost.flit_hops * 1e9;

  *best = *best > 0 ? MIN (*best, time) : time;
}

static void
compare_variants (void)
{
  static const char *const changes[] = {
    "link.0-27=yes link.12-13=no router.9.buffer=4",
    "timing=ideal",
    "switching=store-and-forward",
    "window=16",
    "speculative=yes",
    "backpressure=on-off",
    "routing=adaptive",
    "arbiter=oldest",
    "queueing=voq",
    "queueing=output",
  };
  double plain = 0, times[G_N_ELEMENTS (changes)] = { 0 };

  for (int round = 0; round < n_rounds; round++)
    {
      time_flit_hop ("mesh:8x8 vcs=4", 0.2, &plain);
      for (gsize i = 0; i < G_N_ELEMENTS (changes); i++)
        {
          g_autofree char *design = g_strconcat ("mesh:8x8 vcs=4 ", changes[i], NULL);

          time_flit_hop (design, 0.2, &times[i]);
        }
    }
  g_print ("\nns a flit-hop on an 8×8 mesh with 4 channels at load 0.2: %.1f\n", plain);
  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++)
    g_print ("  %6.1f  %4.2f×  %s\n", times[i], times[i] / plain, changes[i]);
}

static double
find_half_saturation (const char *design)
{
  g_autoptr (FlNetwork) network = fl_test_compile (design);
  FlSaturation saturation;

  fl_sim_find_saturation (network, 1, 0.1, NULL, &saturation);
  return saturation.load / 2;
}

static void
compare_sizes (void)
{
  static const char *const designs[] = { "mesh:8x8 vcs=4", "mesh:64x64 vcs=4" };
  double loads[] = { find_half_saturation (designs[0]), find_half_saturation (designs[1]) };
  double times[] = { 0, 0 };

  for (int round = 0; round < n_rounds; round++)
    for (gsize i = 0; i < G_N_ELEMENTS (designs); i++)
      time_flit_hop (designs[i], loads[i], &times[i]);
  g_print ("\nns a flit-hop at half the saturation load\n");
  for (gsize i = 0; i < G_N_ELEMENTS (designs); i++)
    g_print ("  %6.1f  %s at load %.3f\n", times[i], designs[i], loads[i]);
  g_print ("  ratio %.2f\n", times[1] / times[0]);
}

/* This comes first, since a child's peak counts what its parent held when it was started. */
static void
compare_memory (void)
{
  double own = fl_peers_measure_memory (
      (const char *[]){ FL_CLI_PROGRAM, "run", "--topology", "mesh:32x32", "--set", "vcs=4",
                        "--engine", "sim", "--load", "0.07", NULL });

  g_print ("Peak memory of the large workload: flitscope-cli %.1f MB", own);
  if (booksim != NULL)
    {
      double peer =
          fl_peers_time_booksim (booksim, &workloads[N_HEADLINE - 1], LEAST_CYCLES).peak_megabytes;

      g_print (", BookSim %.1f MB, ratio %.2f", peer, own / peer);
    }
  g_print ("\n\n");
}

static gboolean
is_wanted (const char *part)
{
  return only == NULL || g_str_equal (only, part);
}

static void
compare_workloads (void)
{
  double product = 1;

  g_print ("%-9s | %-15s | %-25s | %s\n", "", "Flitscope", "BookSim", "CNSim");
  g_print ("%-9s | µs/cycle ns/hop |  µs/cycle  ns/hop   ratio |  µs/cycle  ns/hop   ratio\n",
           "workload");
  for (gsize i = 0; i < G_N_ELEMENTS (workloads); i++)
    if (is_wanted ("workloads") || is_wanted (workloads[i].name))
      {
        double ratio = compare (&workloads[i]);

        product *= i < N_HEADLINE ? ratio : 1;
      }
  if (booksim != NULL && is_wanted ("workloads"))
    g_print ("Geometric mean of the first four against BookSim: %.0f×\n",
             pow (product, 1.0 / N_HEADLINE));
}

int
main (int argc, char **argv)
{
  const GOptionEntry entries[] = {
    { "booksim", 0, 0, G_OPTION_ARG_FILENAME, &booksim, "BookSim 2's program", "PATH" },
    { "cnsim", 0, 0, G_OPTION_ARG_FILENAME, &cnsim, "CNSim's program", "PATH" },
    { "only", 0, 0, G_OPTION_ARG_STRING, &only,
      "memory, workloads, one workload, variants or sizes", "PART" },
    { "rounds", 0, 0, G_OPTION_ARG_INT, &n_rounds,
      "Runs of each program, of which the fastest counts", "N" },
    { NULL },
  };
  g_autoptr (GOptionContext) context = g_option_context_new (NULL);
  g_autoptr (GError) error = NULL;

  setlocale (LC_CTYPE, "");
  g_option_context_add_main_entries (context, entries, NULL);
  if (!g_option_context_parse (context, &argc, &argv, &error))
    {
      g_printerr ("%s\n", error->message);
      return 2;
    }
  if (is_wanted ("memory"))
    compare_memory ();
  compare_workloads ();
  if (is_wanted ("variants"))
    compare_variants ();
  if (is_wanted ("sizes"))
    compare_sizes ();
  return 0;
}
