/* Cost, the search among designs, the sizing of buffers and the mapping of tasks. */
#include "models/design/fl-design-settings.h"
#include "models/study/fl-variants.h"
#include "models/study/search/fl-buffer-sizing.h"
#include "models/study/search/fl-cost.h"
#include "models/study/search/fl-floorplan.h"
#include "models/study/search/fl-mapping.h"
#include "models/study/search/fl-search.h"
#include "tests/support/fl-test-design.h"

#include <math.h>

static void
assert_says (const char *text, const char *words)
{
  if (strstr (text, words) == NULL)
    g_error ("“%s” lacks “%s”", text, words);
}

/* BookSim's power model reports 0.100663 mm² of inputs and 0.041943 of switches for 64 routers with
 * 5 ports, 4 channels of 8 flits and 32 bits. */
static void
test_area (void)
{
  g_autoptr (FlDesign) design = fl_test_design_new ("torus:8x8", "vcs=4 channel_area=0");
  g_autoptr (FlNetwork) network = fl_network_compile (design, NULL, NULL);
  FlArea area = fl_cost_estimate_area (design, network);

  g_assert_cmpfloat_with_epsilon (area.buffers, 0.100663, 1e-6);
  g_assert_cmpfloat_with_epsilon (area.crossbars, 0.041943, 1e-6);
  /* 16 rings of 14 tiles of 2 mm, both ways. */
  g_assert_cmpfloat_with_epsilon (area.links, 16 * 14 * 2 * 2 * 32 * 2.2e-6, 1e-9);
}

/* A flit crosses two routers of 2 ports and 16 flits, and 3 mm between them. */
static void
test_energy (void)
{
  g_autoptr (FlDesign) design = fl_test_design_new ("mesh:2", "traffic=all-to:0 link.0-1.length=3");
  g_autoptr (FlNetwork) network = fl_network_compile (design, NULL, NULL);

  g_assert_cmpfloat_with_epsilon (fl_cost_estimate_energy (design, network),
                                  32 * ((3 + 2 * 2 * 32 * 0.00016) * 220 + 2 * 16 * 0.85) / 1000,
                                  1e-9);
}

static void
test_floorplans (void)
{
  static const struct
  {
    const char *spec;
    double tiles; /* of all links */
  } cases[] = { { "mesh:4x4", 24 },          { "ring:6", 6 },   { "cmesh:2x2x4", 4 * 2 + 16 },
                { "mesh:2x2x2", 8 + 4 * 2 }, { "switch:4", 4 }, { "tree:4x2", 16 + 4 * 2 } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlDesign) design = fl_test_design_new (cases[i].spec, "tile_size=1");
      g_autoptr (FlFloorplan) floorplan = fl_floorplan_new (design);
      double tiles = 0;

      for (guint l = 0; l < design->links->len; l++)
        tiles += fl_floorplan_measure (floorplan, ((FlLink *) design->links->pdata[l])->id);
      g_assert_cmpfloat_with_epsilon (tiles, cases[i].tiles, 1e-9);
    }
}

static void
test_goals (void)
{
  static const char *const cases[][2] = {
    { " Latency @ 0.20 ≤ 40 ", "latency@0.2<=40" },
    { "saturation_load>0.35", "saturation_load>0.35" },
    { "flow.0-3.latency<=20ns", "flow.0-3.latency@0.25<=10" },
    { "source.1.throughput@500MB/s>=200MB/s", "source.1.throughput@0.25>=0.1" },
    { "latency@0.2>=40", "a limit with <=" },
    { "latency@0.2", "a limit with <=" },
    { "latency@0,2<=40", "decimal point" },
    { "latency@2<=40", "up to 1" },
    { "latency@0.2<=nan", "decimal point" },
    { "speed>=1", "no such measure" },
    { "cost@0.2<=1", "does not depend" },
    { "flow.1-0.latency<=9", "no flow from terminal 1" },
    { "source.0.saturation_load>=1", "Only the whole network" },
    { "saturation_load>=3ns", "Only times" },
    { "\xff=", "Write it like" },
  };
  g_autoptr (FlDesign) design =
      fl_test_design_new ("mesh:2x2", "clock=500 traffic=flows flow.0-3.rate=0.25");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      FlGoal goal;
      gboolean is_read = fl_goal_parse (&goal, cases[i][0], TRUE, design, &error);
      g_autofree char *text = is_read ? fl_goal_to_text (&goal, TRUE) : g_strdup (error->message);

      g_assert_cmpint (is_read, ==, i < 4);
      assert_says (text, cases[i][1]);
    }
}

static FlSearchSetup *
make_setup (const char *spec, const char *settings, const char *space, const char *requirements)
{
  g_autoptr (FlDocument) document = fl_document_new (fl_test_design_new (spec, settings));
  g_autoptr (GError) error = NULL;
  FlSearchSetup *setup;

  document->precision = 0.05;
  fl_settings_set (document->view, FL_VIEW_SEARCH_SPACE, space);
  fl_settings_set (document->view, FL_VIEW_SEARCH_REQUIRE, requirements);
  setup = fl_search_setup_new (document, &error);
  g_assert_no_error (error);
  return setup;
}

static GPtrArray *
simulate_all (const FlSearchSetup *setup, const FlSearchControl *control)
{
  g_autoptr (GPtrArray) designs = g_ptr_array_new_with_free_func ((GDestroyNotify) fl_design_free);

  for (guint i = 0; i < setup->n_designs; i++)
    {
      FlVariant variant;

      fl_variants_build (setup->space, i, &variant);
      g_ptr_array_add (designs, g_steal_pointer (&variant.design));
      fl_variants_clear (&variant);
    }
  return fl_trials_run (setup->space, designs, setup->goals, control, NULL, NULL);
}

static void
test_against_all_designs (void)
{
  static const char *const requirements[] = { "latency@0.2<=60", "latency@0.2<=28",
                                              "latency@0.2<=22.5", "latency@0.2<=17" };
  g_autoptr (FlRunner) runner = fl_runner_new (2);
  FlSearchControl control = { .runner = runner, .n_jobs = 2 };

  for (gsize r = 0; r < G_N_ELEMENTS (requirements); r++)
    {
      g_autoptr (FlSearchSetup) setup = make_setup (
          "mesh:3x3", "", "topology=mesh:3x3,torus:3x3,switch:9;vcs=1,2,3,4;buffer=1,2,3,4,8",
          requirements[r]);
      g_autoptr (GPtrArray) all = simulate_all (setup, &control);
      g_autoptr (FlSearchResults) results = fl_search_run (setup, &control, NULL, NULL);
      const FlSearchPoint *front = &g_array_index (results->front, FlSearchPoint, 0);
      double least_cost = INFINITY;

      for (guint i = 0; i < all->len; i++)
        if (((FlTrial *) all->pdata[i])->meets)
          least_cost = MIN (least_cost, ((FlTrial *) all->pdata[i])->cost);
      g_assert_cmpuint (results->simulated->len, <=, 24);
      g_assert_cmpfloat (front[0].cost, ==, least_cost);
      for (guint i = 0; i < results->front->len; i++)
        {
          const FlTrial *own = all->pdata[front[i].design];

          g_assert_true (own->meets);
          g_assert_cmpfloat (front[i].value, ==, own->readings[0].value);
          g_assert_true (
              i == 0 || (front[i].cost > front[i - 1].cost && front[i].value < front[i - 1].value));
        }
    }
}

static GBytes *
search_with_jobs (const FlSearchSetup *setup, guint n_jobs)
{
  g_autoptr (FlRunner) runner = fl_runner_new (n_jobs);
  g_autoptr (FlSearchResults) results =
      fl_search_run (setup, &(FlSearchControl){ .runner = runner, .n_jobs = n_jobs }, NULL, NULL);
  g_autoptr (FlTable) table = fl_search_results_to_table (results, TRUE, FALSE);

  g_assert_cmpuint (results->front->len, >, 0);
  return fl_table_write (table, FL_TABLE_CSV);
}

static void
test_any_number_of_jobs (void)
{
  g_autoptr (FlSearchSetup) setup =
      make_setup ("mesh:2x2", "traffic=flows flow.0-3.rate=0.2 flow.1-3.rate=0.2",
                  "vcs=1,2;buffer=1,2,4,8", "flow.0-3.latency<=30;energy_per_flit<=40");
  g_autoptr (GBytes) alone = search_with_jobs (setup, 1);
  g_autoptr (GBytes) together = search_with_jobs (setup, 3);

  g_assert_true (g_bytes_equal (alone, together));
}

/* A packet of 4 flits takes 15 cycles over two routers, and more over a ring of 7. */
static void
test_none_meets (void)
{
  g_autoptr (FlSearchSetup) setup = make_setup (
      "ring:7", "switching=cut-through", "routing=auto,shortest;buffer=2,4,16", "latency@0.1<=12");
  g_autoptr (FlRunner) runner = fl_runner_new (1);
  g_autoptr (FlSearchResults) results =
      fl_search_run (setup, &(FlSearchControl){ runner }, NULL, NULL);
  g_autofree char *finding = fl_search_results_describe (results);

  g_assert_cmpuint (results->front->len, ==, 0);
  g_assert_cmpuint (results->n_invalid, ==, 2);
  g_assert_cmpuint (results->n_unsafe, ==, 2);
  assert_says (finding, "The closest is routing=auto buffer=16. It misses latency@0.1<=12");
  assert_says (finding, "Even without contention");
}

static void
stop_after_a_round (const FlSearchResults *results, gpointer cancellable)
{
  if (results->simulated->len > 0)
    g_cancellable_cancel (cancellable);
}

static void
test_stop_keeps_what_was_found (void)
{
  g_autoptr (FlSearchSetup) setup =
      make_setup ("mesh:2x2", "", "vcs=1,2,4;buffer=2,3,4,8", "latency@0.1<=100");
  g_autoptr (FlRunner) runner = fl_runner_new (1);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  FlSearchControl control = { .runner = runner, .cancellable = cancellable, .data = cancellable };
  g_autoptr (FlSearchResults) results = fl_search_run (setup, &control, stop_after_a_round, NULL);

  g_assert_true (results->was_stopped);
  g_assert_cmpuint (results->front->len, >, 0);
}

static void
test_sized_buffers (void)
{
  g_autoptr (FlDocument) document =
      fl_document_new (fl_test_design_new ("mesh:3x3", "traffic=hotspot:0:0.4 vcs=1"));
  g_autoptr (FlRunner) runner = fl_runner_new (2);
  FlSearchControl control = { .runner = runner };
  g_autoptr (FlBufferSizing) sizing = NULL;
  g_autoptr (GError) error = NULL;

  document->precision = 0.05;
  fl_search_settings_set (document->view, "buffer_budget", "99", NULL);
  sizing = fl_buffer_sizing_run (document, &control, NULL);
  g_assert_cmpfloat (sizing->flits, ==, (9 + 24) * 3);
  g_assert_cmpfloat (sizing->latency.value + sizing->latency.ci, <,
                     sizing->uniform_latency.value - sizing->uniform_latency.ci);

  fl_design_set (fl_document_get_design (document), "switching", "cut-through", NULL);
  fl_search_settings_set (document->view, "buffer_budget", "131", NULL);
  g_assert_null (fl_buffer_sizing_run (document, &control, &error));
  assert_says (error->message, "from 132 to");
}

typedef struct
{
  guint from, to;
  double rate;
} Edge;

static double
weigh (const Edge *edges, guint n_edges, const guint *places, int width)
{
  double sum = 0;

  for (const Edge *edge = edges; edge < edges + n_edges; edge++)
    {
      int from = (int) places[edge->from], to = (int) places[edge->to];

      sum += edge->rate * (ABS (from % width - to % width) + ABS (from / width - to / width));
    }
  return sum;
}

/* The weighted hops after automatic mapping. */
static double
map (const char *spec, const Edge *edges, guint n_edges)
{
  g_autoptr (FlDesign) design = fl_test_design_new (spec, "traffic=flows");
  g_autoptr (FlMappingFit) fit = NULL;
  gboolean is_optimal;

  for (const Edge *edge = edges; edge < edges + n_edges; edge++)
    {
      FlFlow *flow =
          fl_design_add_flow (design, FL_NO_ID, fl_design_terminal (design, edge->from)->id,
                              fl_design_terminal (design, edge->to)->id, NULL);
      g_autofree char *rate = g_strdup_printf ("%.0fe-4", edge->rate);

      fl_design_store (&flow->settings, FL_SCOPE_FLOW, "rate", rate, NULL);
    }
  g_assert_true (fl_mapping_optimize (design, 1, NULL, &is_optimal, NULL));
  g_assert_true (is_optimal);
  fit = fl_mapping_fit_new (design, NULL, NULL);
  return fit->weighted_hops * 1e4;
}

static void
exchange (guint *a, guint *b)
{
  guint held = *a;

  *a = *b;
  *b = held;
}

static double
try_all (const Edge *edges, guint n_edges, guint *places, guint first)
{
  double least = first == 9 ? weigh (edges, n_edges, places, 3) : INFINITY;

  for (guint i = first; i < 9; i++)
    {
      exchange (&places[first], &places[i]);
      least = fmin (least, try_all (edges, n_edges, places, first + 1));
      exchange (&places[first], &places[i]);
    }
  return least;
}

static void
test_mapping_is_optimal (void)
{
  for (guint seed = 0; seed < (g_test_slow () ? 100 : 4); seed++)
    {
      FlRandom random = fl_random_stream (seed, 0);
      guint places[] = { 0, 1, 2, 3, 4, 5, 6, 7, 8 };
      guint n_tasks = 9 - seed % 3;
      Edge edges[16];

      for (gsize e = 0; e < G_N_ELEMENTS (edges); e++)
        {
          edges[e].from = fl_random_below (&random, n_tasks);
          edges[e].to = fl_random_below (&random, n_tasks);
          edges[e].rate = 1 + fl_random_below (&random, 500);
        }
      g_assert_cmpfloat_with_epsilon (map ("mesh:3x3", edges, G_N_ELEMENTS (edges)),
                                      try_all (edges, G_N_ELEMENTS (edges), places, 0), 1e-6);
    }
}

/* The bandwidths, in MB/s, of the Video Object Plane Decoder, a usual benchmark for mapping. */
static void
test_mapping_beats_chance (void)
{
  static const Edge edges[] = {
    { 0, 1, 70 },   { 1, 2, 362 },  { 2, 3, 362 }, { 3, 4, 362 },  { 3, 15, 49 },   { 4, 5, 357 },
    { 5, 6, 353 },  { 6, 7, 300 },  { 7, 8, 313 }, { 8, 9, 313 },  { 9, 8, 94 },    { 9, 7, 500 },
    { 10, 11, 16 }, { 11, 5, 16 },  { 11, 8, 16 }, { 11, 12, 16 }, { 12, 13, 157 }, { 13, 14, 16 },
    { 14, 10, 16 }, { 14, 12, 16 }, { 15, 4, 27 },
  };
  FlRandom random = fl_random_stream (1, 0);
  guint places[16];
  double least = INFINITY;

  for (guint i = 0; i < 16; i++)
    places[i] = i;
  for (guint trial = 0; trial < 10000; trial++)
    {
      for (guint i = 1; i < 16; i++)
        exchange (&places[i], &places[fl_random_below (&random, i + 1)]);
      least = fmin (least, weigh (edges, G_N_ELEMENTS (edges), places, 4));
    }
  g_assert_cmpfloat (map ("mesh:4x4", edges, G_N_ELEMENTS (edges)), <, least);
}

static void
test_mapping_leaves_a_failed_router (void)
{
  g_autoptr (FlDesign) design = fl_test_design_new (
      "mesh:3x2", "traffic=flows router.0.failed=yes terminal.0.task=a terminal.0.window=8 "
                  "terminal.5.pinned=yes flow.0-5.rate=0.2");
  g_autoptr (FlMappingFit) fit = NULL;
  const FlNode *source;
  gboolean is_optimal;

  g_assert_true (fl_mapping_optimize (design, 1, NULL, &is_optimal, NULL));
  source = fl_design_get_node (design, ((FlFlow *) design->flows->pdata[0])->source);
  g_assert_true (source->number == 2 || source->number == 4);
  g_assert_cmpstr (fl_terminal_get_task (source), ==, "a");
  g_assert_cmpstr (fl_settings_get (source->settings, "window"), ==, "8");
  fit = fl_mapping_fit_new (design, NULL, NULL);
  g_assert_cmpfloat_with_epsilon (fit->busiest_use, 0.2, 1e-9);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/cost/area", test_area);
  g_test_add_func ("/cost/energy", test_energy);
  g_test_add_func ("/cost/floorplans", test_floorplans);
  g_test_add_func ("/search/goals", test_goals);
  g_test_add_func ("/search/against-all-designs", test_against_all_designs);
  g_test_add_func ("/search/any-number-of-jobs", test_any_number_of_jobs);
  g_test_add_func ("/search/none-meets", test_none_meets);
  g_test_add_func ("/search/stop", test_stop_keeps_what_was_found);
  g_test_add_func ("/sizing/hot-spot", test_sized_buffers);
  g_test_add_func ("/mapping/optimal", test_mapping_is_optimal);
  g_test_add_func ("/mapping/beats-chance", test_mapping_beats_chance);
  g_test_add_func ("/mapping/failed-router", test_mapping_leaves_a_failed_router);
  return g_test_run ();
}
