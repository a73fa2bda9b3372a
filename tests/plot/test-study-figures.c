/* What the figures and the comparison table make of a study's results. */
#include "models/design/fl-design-settings.h"
#include "tests/plot/fl-plot-support.h"
#include "tests/support/fl-random-design.h"
#include "tests/support/fl-test-design.h"
#include "ui/plot/fl-comparison-table.h"
#include "ui/plot/fl-export.h"
#include "ui/plot/fl-quantity.h"
#include "ui/plot/fl-study-figure.h"
#include "ui/plot/study/fl-path-waits.h"

#include <math.h>

static const FlSeries *
find_series (const FlFigure *figure, guint plot, const char *label, FlDrawAs as)
{
  const GPtrArray *all = ((const FlPlot *) figure->plots->pdata[plot])->series;

  for (guint i = 0; i < all->len; i++)
    {
      const FlSeries *series = g_ptr_array_index (all, i);

      if (g_str_equal (series->label, label) && (series->look.as & as))
        return series;
    }
  return NULL;
}

static FlPlotPoint
get_point (const FlSeries *series, guint index)
{
  g_assert_nonnull (series);
  g_assert_cmpuint (index, <, series->points->len);
  return g_array_index (series->points, FlPlotPoint, index);
}

static const FlCurve *
get_curve (const FlResults *results, guint variant, FlEngines engine)
{
  return fl_variant_get_curve (results->variants->pdata[variant], engine);
}

static gboolean
has_entry (const GPtrArray *entries, const char *label)
{
  for (guint i = 0; i < entries->len; i++)
    if (g_str_equal (((const FlLegendEntry *) entries->pdata[i])->label, label))
      return TRUE;
  return FALSE;
}

/* At 250 MHz a cycle is 4 ns, and a flit of 64 bits in each is 2000 MB/s. */
static void
test_curves_and_units (void)
{
  g_autoptr (FlDocument) document =
      fl_test_document_new ("mesh:2x2", "clock=250 flit_width=64", "buffer=2,8");
  g_autoptr (FlResults) results = fl_test_run (document);
  const FlCurve *sim = get_curve (results, 1, FL_ENGINE_SIM);
  const FlOutcome *second = g_ptr_array_index (sim->points, 1);
  g_autoptr (FlFigure) plain = fl_study_figure_new (document, results);
  g_autoptr (FlFigure) converted = NULL;
  const FlPlot *latency = g_ptr_array_index (plain->plots, 0);
  FlPlotPoint point = get_point (find_series (plain, 0, "buffer=8", FL_DRAW_POINTS), 1);

  g_assert_cmpfloat (point.x, ==, second->load);
  g_assert_cmpfloat (point.y, ==, second->total.latency);
  g_assert_cmpfloat (point.ci, ==, second->total.latency_ci);
  g_assert_nonnull (find_series (plain, 1, "buffer=2", FL_DRAW_LINE));
  g_assert_cmpfloat (g_array_index (latency->marks, FlPlotMark, 1).x, ==, sim->saturation_load);

  fl_test_set_view (document, "time_unit=ns rate_unit=MB/s hidden=buffer=2");
  converted = fl_study_figure_new (document, results);
  point = get_point (find_series (converted, 0, "buffer=8", FL_DRAW_POINTS), 1);
  g_assert_cmpfloat_with_epsilon (point.x, 2000 * second->load, 1e-9);
  g_assert_cmpfloat_with_epsilon (point.y, 4 * second->total.latency, 1e-9);
  g_assert_cmpfloat_with_epsilon (point.ci, 4 * second->total.latency_ci, 1e-9);
  point = get_point (find_series (converted, 1, "buffer=8", FL_DRAW_POINTS), 1);
  g_assert_cmpfloat_with_epsilon (point.y, 2000 * second->total.throughput, 1e-9);
  g_assert_null (find_series (converted, 0, "buffer=2", FL_DRAW_POINTS | FL_DRAW_LINE));
}

static void
test_units_without_clock (void)
{
  g_autoptr (FlDocument) document = fl_test_document_new ("mesh:2x2", "", "clock=none,500");
  g_autoptr (FlResults) results = NULL;
  g_autoptr (FlFigure) figure = NULL;

  document->engines = FL_ENGINE_MODEL;
  fl_test_set_view (document, "time_unit=ns");
  results = fl_test_run (document);
  figure = fl_study_figure_new (document, results);
  g_assert_cmpstr (((FlPlot *) figure->plots->pdata[0])->y.label, ==, "Latency (cycles)");
  g_assert_nonnull (strstr (figure->notes->pdata[0], "clock"));
}

static void
test_against_parameters (void)
{
  g_autoptr (FlDocument) document = fl_test_document_new ("mesh:2x2", "", "buffer=2,3,8 vcs=1,2");
  g_autoptr (FlResults) results = NULL;
  g_autoptr (FlFigure) lines = NULL;
  g_autoptr (FlFigure) maps = NULL;
  const FlHeatMap *map;
  double best = 0;

  document->engines = FL_ENGINE_MODEL;
  results = fl_test_run (document);
  fl_test_set_view (document, "x=buffer near_best=0.9");
  lines = fl_study_figure_new (document, results);
  fl_test_set_view (document, "y=vcs");
  maps = fl_study_figure_new (document, results);
  map = ((FlPlot *) maps->plots->pdata[0])->heat_map;

  for (guint v = 0; v < 6; v++)
    {
      const FlSettings *values = ((const FlVariant *) results->variants->pdata[v])->values;
      double buffer = fl_param_to_number (fl_settings_get (values, "buffer"));
      guint column = buffer == 8 ? 2 : (guint) buffer - 2;
      guint row = g_str_equal (fl_settings_get (values, "vcs"), "2");
      double expected = get_curve (results, v, FL_ENGINE_MODEL)->saturation_load;
      FlPlotPoint point =
          get_point (find_series (lines, 0, row == 1 ? "vcs=2" : "vcs=1", FL_DRAW_LINE), column);

      g_assert_cmpfloat (point.x, ==, buffer);
      g_assert_cmpfloat (point.y, ==, expected);
      g_assert_cmpfloat (map->values[3 * row + column], ==, expected);
      best = fmax (best, expected);
    }
  g_assert_cmpfloat (get_point (find_series (lines, 0, "90% of the best", FL_DRAW_LINE), 0).y, ==,
                     0.9 * best);
  g_assert_cmpstr (g_array_index (((FlPlot *) lines->plots->pdata[0])->marks, FlPlotMark, 0).label,
                   ==, "buffer=8 vcs=2");
}

static void
test_crowding (void)
{
  g_autoptr (FlDocument) document =
      fl_test_document_new ("switch:2", "", "buffer=1,2,3,4,5,6,7 vcs=1,2,3,4,5,6,7");
  g_autoptr (FlResults) results = NULL;
  g_autoptr (FlFigure) crowded = NULL;
  g_autoptr (FlFigure) families = NULL;

  document->engines = FL_ENGINE_MODEL;
  results = fl_test_run (document);
  crowded = fl_study_figure_new (document, results);
  g_assert_cmpuint (crowded->legend->len, ==, 48);
  g_assert_nonnull (strstr (crowded->notes->pdata[0], "48 of 49"));
  fl_test_set_view (document, "x=buffer");
  families = fl_study_figure_new (document, results);
  g_assert_cmpuint (families->legend->len, ==, 7);
  g_assert_cmpuint (families->notes->len, ==, 0);
}

static const FlComparisonCell *
get_cell (const FlComparisonTable *table, guint line, FlColumn column)
{
  return &g_array_index (table->lines, FlComparisonLine, line).cells[column];
}

/* With ideal timing, 4 flits cross a mean of 2 routers of a 2 × 2 mesh in 2 + 4 − 1 cycles. It has
 * 12 inputs with 2 channels each. A window that is never reached changes nothing. */
static void
test_table (void)
{
  g_autoptr (FlDocument) document =
      fl_test_document_new ("mesh:2x2", "timing=ideal", "buffer=4,8 window=4,100000,inf");
  g_autoptr (FlResults) results = NULL;
  g_autoptr (FlComparisonTable) table = NULL;

  fl_test_set_view (document, "at_load=0.6");
  fl_settings_set (document->view, "baseline", "buffer=4 window=inf");
  results = fl_test_run (document);
  table = fl_comparison_table_new (document, results, 5);

  g_assert_cmpuint (table->baseline, ==, 2);
  g_assert_cmpstr (get_cell (table, 2, FL_COLUMN_ZERO_LOAD_LATENCY)->value, ==, "5.00");
  g_assert_cmpstr (get_cell (table, 2, FL_COLUMN_LATENCY)->change, ==, "");
  g_assert_cmpstr (get_cell (table, 4, FL_COLUMN_ZERO_LOAD_LATENCY)->change, ==, "=");
  g_assert_cmpstr (get_cell (table, 4, FL_COLUMN_BUFFER_SPACE)->value, ==, "192");
  g_assert_cmpstr (get_cell (table, 4, FL_COLUMN_BUFFER_SPACE)->change, ==, "+100%");

  g_assert_cmpstr (get_cell (table, 1, FL_COLUMN_LATENCY)->change, ==, "≈");
  g_assert_nonnull (
      strstr (get_cell (table, 1, FL_COLUMN_LATENCY)->explanation, "within the noise"));
  g_assert_cmpstr (get_cell (table, 0, FL_COLUMN_LATENCY)->value, ==, "saturated");
  g_assert_cmpint (get_cell (table, 0, FL_COLUMN_OVERLOAD_THROUGHPUT)->verdict, ==, -1);
  g_assert_nonnull (strstr (table->footnote, "within the noise"));
  g_assert_nonnull (strstr (table->footnote, "1 more variant"));
}

/* The same cycles at twice the clock are half the time. */
static void
test_table_across_clocks (void)
{
  g_autoptr (FlDocument) document = fl_test_document_new ("mesh:2x2", "", "clock=500,1000");
  g_autoptr (FlResults) results = NULL;
  g_autoptr (FlComparisonTable) table = NULL;

  document->engines = FL_ENGINE_MODEL;
  fl_test_set_view (document, "time_unit=ns rate_unit=MB/s");
  results = fl_test_run (document);
  table = fl_comparison_table_new (document, results, 2);
  g_assert_cmpstr (get_cell (table, 1, FL_COLUMN_ZERO_LOAD_LATENCY)->change, ==, "−50%");
  g_assert_cmpint (get_cell (table, 1, FL_COLUMN_ZERO_LOAD_LATENCY)->verdict, ==, 1);
  g_assert_cmpstr (get_cell (table, 1, FL_COLUMN_SATURATION_LOAD)->change, ==, "+100%");
}

/* Each input makes packets wait as many cycles as its router's number, plus one. */
static void
test_path_waits (void)
{
  g_autoptr (FlDesign) design =
      fl_test_design_new ("mesh:3x3", "traffic=flows flow.0-5.rate=0.3 flow.0-3.rate=0.1");
  g_autoptr (FlNetwork) network = fl_network_compile (design, NULL, NULL);
  g_autoptr (FlOutcome) outcome = fl_outcome_new (0.1);
  static const guint xy_path[] = { 0, 1, 2, 5 };
  g_autoptr (GArray) flow = NULL;
  g_autoptr (GArray) source = NULL;

  outcome->n_arcs = network->n_arcs;
  outcome->arcs = fl_arc_measures_new_array (network->n_arcs);
  for (guint arc = 0; arc < network->n_arcs; arc++)
    outcome->arcs[arc].waits.credit = network->arcs[arc].to + 1;

  flow = fl_path_waits_new (network, outcome, 0, 5);
  g_assert_cmpuint (flow->len, ==, G_N_ELEMENTS (xy_path));
  for (guint i = 0; i < flow->len; i++)
    {
      g_assert_cmpuint (g_array_index (flow, FlPathStage, i).router, ==, xy_path[i]);
      g_assert_cmpfloat_with_epsilon (g_array_index (flow, FlPathStage, i).waits.credit,
                                      xy_path[i] + 1, 1e-9);
    }

  /* Three packets in four go that way, and the fourth to router 3. The margins are four standard
   * errors of the sample. */
  source = fl_path_waits_new (network, outcome, 0, FL_NO_INDEX);
  g_assert_cmpuint (g_array_index (source, FlPathStage, 1).router, ==, FL_NO_INDEX);
  g_assert_cmpfloat_with_epsilon (g_array_index (source, FlPathStage, 1).waits.credit,
                                  0.75 * 2 + 0.25 * 4, 0.08);
  g_assert_cmpfloat_with_epsilon (g_array_index (source, FlPathStage, 3).waits.credit, 0.75 * 6,
                                  0.24);
}

static void
test_histogram_and_guarantee (void)
{
  g_autoptr (FlDocument) document = fl_test_document_new (
      "mesh:2x2", "traffic=flows flow.1-3.rate=0.3 flow.0-3.rate=0.1 flow.0-3.guaranteed=yes", "");
  g_autoptr (FlResults) results = fl_test_run (document);
  const FlReservation *reserved =
      ((const FlVariant *) results->variants->pdata[0])->network->reservations;
  g_autoptr (FlFigure) figure = NULL;
  const FlSeries *steps;
  double area = 0;

  fl_test_set_view (document, "only=flow.0-3 plots=latency,histogram,flow_throughput");
  figure = fl_study_figure_new (document, results);
  g_assert_cmpfloat (
      get_point (find_series (figure, 0, "Guaranteed worst case", FL_DRAW_LINE), 0).y, ==,
      reserved->worst_latency);
  g_assert_cmpfloat (
      get_point (find_series (figure, 2, "Guaranteed throughput", FL_DRAW_LINE), 0).y, ==,
      reserved->throughput);
  steps = find_series (figure, 1, "Simulation", FL_DRAW_STEPS);
  for (guint i = 1; i < steps->points->len; i++)
    area += get_point (steps, i - 1).y * (get_point (steps, i).x - get_point (steps, i - 1).x);
  g_assert_cmpfloat_with_epsilon (area, 1, 1e-6);
}

static void
test_deadlock (void)
{
  g_autoptr (FlDocument) document =
      fl_test_document_new ("ring:7", "routing=shortest vcs=1 buffer=2 packet=12", "");
  const double loads[] = { 0.01, 0.9 };
  g_autoptr (FlResults) results = NULL;
  g_autoptr (FlFigure) figure = NULL;
  const FlPlot *throughput;
  FlPlotMark cross;

  g_array_append_vals (document->loads, loads, G_N_ELEMENTS (loads));
  results = fl_test_run (document);
  figure = fl_study_figure_new (document, results);
  throughput = g_ptr_array_index (figure->plots, 1);
  cross = g_array_index (throughput->marks, FlPlotMark, 0);
  g_assert_cmpuint (cross.as, ==, FL_DRAW_CROSS);
  g_assert_cmpfloat (cross.x, ==, 0.9);
  g_assert_true (isnan (get_point (find_series (figure, 1, "Design", FL_DRAW_POINTS), 1).y));
  g_assert_true (has_entry (figure->keys, "Deadlock"));
  g_assert_cmpstr (figure->notes->pdata[0], ==, "The simulation deadlocked at load 0.9.");
}

/* Every plot of designs of every kind, in each way of viewing them, can be drawn. */
static void
test_random_designs (void)
{
  static const char *const views[] = { "", "only=terminal.1 scale=log", "x=buffer",
                                       "content=report" };
  g_autoptr (GString) plots = g_string_new ("plots=");
  gsize n_quantities;
  const FlQuantity *quantities = fl_quantity_list (&n_quantities);

  for (gsize i = 0; i < n_quantities; i++)
    g_string_append_printf (plots, "%s,", quantities[i].name);
  for (guint seed = 0; seed < (g_test_slow () ? 400 : 8); seed++)
    {
      g_autoptr (FlDocument) document =
          fl_document_new (fl_random_design_new (seed, FL_RANDOM_ANY));
      const double loads[] = { 0.05, 1 };
      g_autoptr (FlResults) results = NULL;
      g_autoptr (FlPicture) picture = NULL;
      g_autoptr (GError) error = NULL;
      cairo_t *nowhere = fl_picture_new_measuring_context ();

      document->cycles = 300;
      document->warmup = 0;
      g_array_append_vals (document->loads, loads, G_N_ELEMENTS (loads));
      fl_document_set_axis (document, "buffer", (const char *const[]){ "1", "16", NULL });
      if (seed % G_N_ELEMENTS (views) != 3)
        fl_test_set_view (document, plots->str);
      fl_test_set_view (document, views[seed % G_N_ELEMENTS (views)]);
      results = fl_test_run (document);
      picture = fl_export_new_picture (document, results);
      for (guint page = 0; page < picture->n_pages; page++)
        fl_picture_paint (picture, nowhere, page, &error);
      g_assert_no_error (error);
      g_assert_cmpint (cairo_status (nowhere), ==, CAIRO_STATUS_SUCCESS);
      cairo_destroy (nowhere);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/figure/curves-and-units", test_curves_and_units);
  g_test_add_func ("/figure/units-without-clock", test_units_without_clock);
  g_test_add_func ("/figure/against-parameters", test_against_parameters);
  g_test_add_func ("/figure/crowding", test_crowding);
  g_test_add_func ("/figure/path-waits", test_path_waits);
  g_test_add_func ("/figure/histogram-and-guarantee", test_histogram_and_guarantee);
  g_test_add_func ("/figure/deadlock", test_deadlock);
  g_test_add_func ("/figure/random-designs", test_random_designs);
  g_test_add_func ("/comparison/table", test_table);
  g_test_add_func ("/comparison/across-clocks", test_table_across_clocks);
  return g_test_run ();
}
