/* The papers' models on drawn designs: which is chosen, what it says, and how close it is. */
#include "models/analytic/fl-model.h"
#include "tests/sim/fl-sim-support.h"
#include "tests/support/fl-random-design.h"

#include <math.h>

#define IDEAL " timing=ideal vcs=1 packet=1 buffer=inf"
#define CORNER "mesh:3x3" IDEAL " traffic=all-to:0"

/* clang-format off */
static const struct
{
  const char *description, *model;
  FlExactness exactness;
  const char *unmet; /* words of the first such assumption; NULL for none */
  double load, latency; /* by hand; 0 for none */
} choices[] = {
  { "switch:4" IDEAL " queueing=output", "output-queued", FL_EXACT, NULL, 0.5, 1.375 },
  { "switch:4" IDEAL " queueing=output buffer=32", "output-queued", FL_APPROXIMATION, "unbounded", 0, 0 },
  { "switch:4" IDEAL " queueing=output link_delay=0 terminal_link_delay=2", "output-queued", FL_EXACT, NULL, 0.5, 5.375 },
  { "switch:4" IDEAL " contention=drop", "dropping", FL_EXACT, NULL, 1, 1 },
  { "switch:2" IDEAL " arbiter=random", "input-queued", FL_APPROXIMATION, NULL, 0.5, 36.0 / 25 },
  { "switch:4" IDEAL " packet=4", "input-queued", FL_APPROXIMATION, "at random", 0, 0 },
  { "switch:64" IDEAL " arbiter=random", "input-queued-khm", FL_APPROXIMATION, NULL, 0, 0 },
  { "switch:4" IDEAL " arbiter=random traffic=zipf:1", "non-uniform", FL_APPROXIMATION, NULL, 0, 0 },
  { "switch:2" IDEAL " queueing=voq service_rate=0.75 terminal.1.source_weight=0", "voq", FL_EXACT, NULL, 0.5, 2 },
  { "switch:5" IDEAL " traffic=all-to:0", "polling", FL_EXACT, NULL, 0.125, 1.375 },
  { CORNER, "tree", FL_APPROXIMATION, NULL, 0.0875, 3.25 + 0.6125 / 0.6 },
  { "tree:2x3" IDEAL " traffic=all-to:5 buffer=4", "tree", FL_APPROXIMATION, "unbounded", 0, 0 },
  { CORNER " window=4", "closed-tree", FL_APPROXIMATION, "two layers", 0, 0 },
  { "mesh:3x3 traffic=all-to:0 window=8", "closed-tree", FL_APPROXIMATION, "without a gap", 0, 0 },
};

static const struct { const char *description, *model, *reason; } refusals[] = {
  { "mesh:2x2" IDEAL, "input-queued", "single switch" },
  { "mesh:2x2" IDEAL, "tree", "one terminal" },
  { "mesh:3x3 traffic=all-to:0 routing=o1turn", "tree", "fixed routes" },
  { CORNER, "closed-tree", "window" },
  { "switch:4" IDEAL, "output-queued", "no queues" },
  { "switch:8" IDEAL " traffic=zipf:1", "non-uniform", "too large" },
  { "switch:4 reply_packet=2", "input-queued", "replies" },
};
/* clang-format on */

static FlOutcome *
evaluate (const FlNetwork *network, const char *name, double load)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FlModel) model = fl_model_new (name, network, NULL, &error);
  FlOutcome *outcome =
      model != NULL ? fl_model_evaluate (model, load, FL_DETAIL_ALL, NULL, &error) : NULL;

  g_assert_no_error (error);
  return outcome;
}

static void
test_choices (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (choices); i++)
    {
      g_autoptr (FlNetwork) network = fl_test_compile (choices[i].description);
      g_autoptr (GPtrArray) fits = fl_model_list_fits (network);
      const FlModelFit *best = fits->pdata[0];
      g_autofree char *unmet = g_strjoinv (" ", best->unmet);
      g_autoptr (FlOutcome) outcome = evaluate (network, best->name, choices[i].load);

      g_test_message ("%s: %s", choices[i].description, unmet);
      g_assert_cmpstr (best->name, ==, choices[i].model);
      g_assert_cmpint (best->exactness, ==, choices[i].exactness);
      g_assert_true (choices[i].unmet != NULL ? strstr (unmet, choices[i].unmet) != NULL
                                              : *unmet == '\0');
      if (choices[i].load > 0)
        fl_assert_near (outcome->total.latency, choices[i].latency, 1e-9);
    }
}

static void
test_refusals (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (refusals); i++)
    {
      g_autoptr (FlNetwork) network = fl_test_compile (refusals[i].description);
      g_autoptr (GError) error = NULL;

      g_assert_null (fl_model_new (refusals[i].model, network, NULL, &error));
      g_assert_nonnull (strstr (error->message, refusals[i].reason));
    }
}

/* Compares each source's latency or, where the sink is overloaded, its throughput. */
static void
compare_sources (const char *description, const char *name, double load, double share)
{
  g_autoptr (FlNetwork) network = fl_test_compile (description);
  g_autoptr (FlOutcome) model = evaluate (network, name, load);
  g_autoptr (FlOutcome) sim =
      fl_test_simulate_cycles (description, load, load * network->n_senders < 1 ? 200000 : 30000);

  g_assert_cmpint (model->total.status, ==, sim->total.status);
  for (guint t = 0; t < network->n_terminals; t++)
    if (model->sources[t].offered > 0 && model->total.status == FL_STATUS_OK)
      fl_assert_near (model->sources[t].latency, sim->sources[t].latency, share);
    else if (model->sources[t].offered > 0)
      g_assert_cmpfloat_with_epsilon (model->sources[t].throughput, sim->sources[t].throughput,
                                      share * model->sources[t].throughput
                                          + 2 * sim->sources[t].throughput_ci);
}

static void
test_delay_by_source (void)
{
  compare_sources (CORNER, "tree", 0.7 / 8, 0.05);
  compare_sources ("mesh:3x3" IDEAL " traffic=all-to:4 visit_order=uniform arrivals=poisson",
                   "tree", 0.6 / 8, 0.05);
  compare_sources ("tree:2x3" IDEAL " traffic=all-to:0 service=exhaustive packet=2", "tree", 0.09,
                   0.05);
}

static void
test_division (void)
{
  compare_sources (CORNER " buffer=8", "tree", 0.2, 0.01);
  compare_sources (CORNER " buffer=8 window=4", "closed-tree", 1, 0.01);
  compare_sources ("mesh:4x4" IDEAL " buffer=8 traffic=all-to:5 window=3 arbiter=random",
                   "closed-tree", 1, 0.03);
}

static void
test_warning (void)
{
  g_autoptr (FlNetwork) network =
      fl_test_compile ("mesh:3x3" IDEAL " traffic=all-to:4 service=exhaustive");
  g_autoptr (FlOutcome) light = evaluate (network, "tree", 0.03);
  g_autoptr (FlOutcome) heavy = evaluate (network, "tree", 0.11);

  g_assert_null (light->warning);
  g_assert_nonnull (strstr (heavy->warning, "conservation"));
}

/* Whatever applies to a random design carries no more than is offered, and no faster than alone. */
static void
test_random_designs (void)
{
  guint n_applied = 0;

  for (guint seed = 0; seed < (g_test_slow () ? 2000 : 120); seed++)
    {
      g_autoptr (FlDesign) design = fl_random_design_new (seed, FL_RANDOM_NO_GUARANTEES);
      g_autoptr (FlNetwork) network = NULL;
      g_autoptr (GPtrArray) fits = NULL;

      if (seed % 3 > 0)
        fl_settings_set (design->settings, "traffic", "all-to:0");
      network = fl_network_compile (design, NULL, NULL);
      fits = network != NULL ? fl_model_list_fits (network) : g_ptr_array_new ();
      for (guint i = 0; i < 2 * fits->len; i++)
        {
          const FlModelFit *fit = fits->pdata[i / 2];
          double load = i % 2 == 0 ? 0.1 / network->n_senders : 1;
          g_autoptr (FlOutcome) idle = NULL;
          g_autoptr (FlOutcome) outcome = NULL;

          if (fit->why_not != NULL || g_str_equal (fit->name, "network")
              || g_str_equal (fit->name, "channel-load")
              || (g_str_equal (fit->name, "non-uniform") && fit->is_slow))
            continue;
          n_applied++;
          idle = evaluate (network, "channel-load", 0);
          outcome = evaluate (network, fit->name, load);
          g_assert_cmpfloat (outcome->total.throughput, >, 0);
          g_assert_cmpfloat (outcome->total.throughput, <=, load * (1 + 1e-9));
          g_assert_false (outcome->total.latency < idle->total.latency - 1e-9);
        }
    }
  g_assert_cmpuint (n_applied, >, 50);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/applied/choices", test_choices);
  g_test_add_func ("/applied/refusals", test_refusals);
  g_test_add_func ("/applied/delay-by-source", test_delay_by_source);
  g_test_add_func ("/applied/division", test_division);
  g_test_add_func ("/applied/warning", test_warning);
  g_test_add_func ("/applied/random-designs", test_random_designs);
  return g_test_run ();
}
