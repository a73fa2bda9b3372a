/* Sweeps of the papers' models, their tables and figures, and the gallery. */
#include "models/design/fl-error.h"
#include "models/formats/fl-formats.h"
#include "models/study/fl-runner.h"
#include "models/study/fl-values.h"
#include "ui/plot/fl-study-figure.h"
#include "ui/plot/fl-sweep-figure.h"

#include <math.h>

static FlDocument *
new_example (const char *model, FlEngines engines, const char *key, const char *values)
{
  FlDocument *document = fl_sweep_new_example (fl_paper_find (model, NULL));
  g_auto (GStrv) list = fl_values_parse_axis (values, NULL);

  document->engines = engines;
  document->cycles = 500;
  document->warmup = 100;
  fl_document_set_axis (document, key, (const char *const *) list);
  return document;
}

static FlSweepResults *
finish (FlSweep *sweep, const FlDocument *document, gboolean fills_lines)
{
  g_autoptr (GError) error = NULL;

  fl_sweep_start (sweep, document, fills_lines, &error);
  g_assert_no_error (error);
  for (;;)
    {
      g_autoptr (FlSweepResults) results = fl_sweep_wait (sweep, 1000);

      if (results != NULL && results->is_finished)
        return g_steal_pointer (&results);
    }
}

static GBytes *
write_table (const FlDocument *document, guint n_jobs, gboolean fills_lines)
{
  g_autoptr (FlSweep) sweep = fl_sweep_new (n_jobs);
  g_autoptr (FlSweepResults) results = finish (sweep, document, fills_lines);
  g_autoptr (FlTable) table = fl_sweep_results_tabulate (results, document);

  return fl_table_write (table, FL_TABLE_CSV);
}

static void
test_same_bytes (void)
{
  g_autoptr (FlDocument) document = new_example ("dropping", FL_ENGINE_BOTH, "ports", "2,3,inf");
  g_autoptr (GBytes) one = write_table (document, 1, FALSE);
  g_autoptr (GBytes) three = write_table (document, 3, TRUE);
  const char *start = "load,ports,measure,value,value_ci,engine\n"
                      "0.1,2,crossover_load,1,,model\n0.1,2,throughput,0.0975,,model\n";

  g_assert_true (g_bytes_equal (one, three));
  g_assert_cmpmem (g_bytes_get_data (one, NULL), strlen (start), start, strlen (start));
}

static void
test_remembers_points (void)
{
  g_autoptr (FlDocument) document = new_example ("hol", FL_ENGINE_BOTH, "scv", "0,1");
  g_autoptr (FlSweep) sweep = fl_sweep_new (2);
  g_autoptr (FlSweepResults) first = finish (sweep, document, FALSE);
  g_autoptr (FlSweepResults) second = NULL;

  document->seed++;
  second = finish (sweep, document, FALSE);
  g_assert_true (fl_sweep_results_point (first, 1)->model
                 == fl_sweep_results_point (second, 1)->model);
  g_assert_true (fl_sweep_results_point (first, 1)->sim != fl_sweep_results_point (second, 1)->sim);
}

static void
test_faults (void)
{
  g_autoptr (FlDocument) document = new_example ("two-station", FL_ENGINE_MODEL, "jobs", "10..14");
  g_autoptr (FlSweep) sweep = fl_sweep_new (1);
  g_autoptr (FlSweepResults) results = finish (sweep, document, FALSE);
  g_auto (GStrv) warnings = fl_sweep_results_list_warnings (results);
  g_autoptr (FlDocument) large = new_example ("hol", FL_ENGINE_MODEL, "inputs", "1..2000");
  g_autoptr (GError) error = NULL;

  g_assert_nonnull (fl_sweep_results_point (results, 1)->model);
  g_assert_cmpuint (g_strv_length (warnings), ==, 1);
  g_assert_true (g_str_has_prefix (warnings[0], "jobs=12 … jobs=14: jobs: "));

  fl_document_set_axis (document, "jobs", (const char *[]){ "12", "13", NULL });
  g_assert_false (fl_sweep_start (sweep, document, FALSE, NULL));
  g_assert_false (fl_sweep_start (sweep, large, FALSE, &error));
  g_assert_error (error, FL_ERROR, FL_ERROR_LIMIT);
}

static void
test_stop (void)
{
  g_autoptr (FlDocument) document = new_example ("dropping", FL_ENGINE_SIM, "load", "0.5,1");
  g_autoptr (FlSweep) sweep = fl_sweep_new (2);
  g_autoptr (FlSweepResults) results = NULL;

  document->cycles = 1000000000000;
  g_assert_true (fl_sweep_start (sweep, document, FALSE, NULL));
  fl_sweep_stop (sweep);
  results = fl_sweep_wait (sweep, 0);
  g_assert_true (results->was_stopped && results->is_finished);
}

/* Lists that differ in one entry lie along a numbered axis. With K - 1 places at each station and
 * rejection, the chain for equal stations has K - 1 equally likely states. */
static void
test_figure (void)
{
  g_autoptr (FlDocument) document =
      new_example ("two-station", FL_ENGINE_MODEL, "capacity", "3:9,9:9");
  g_autoptr (FlSweep) sweep = fl_sweep_new (1);
  g_autoptr (FlSweepResults) results = NULL;
  g_autoptr (FlFigure) figure = NULL;
  const FlPlot *plot;
  FlPlotPoint point;

  fl_document_set_axis (document, "jobs", NULL);
  fl_settings_set (fl_document_get_subject (document)->settings, "service_time", "1:1");
  fl_settings_set (fl_document_get_subject (document)->settings, "blocking", "rejection");
  fl_settings_set (document->view, "x", NULL);
  fl_settings_set (document->view, "plots", "throughput,mean_jobs.i");
  g_assert_true (fl_sweep_figure_check (document, NULL));
  results = finish (sweep, document, TRUE);
  figure = fl_sweep_figure_new (document, results);

  g_assert_cmpuint (figure->plots->len, ==, 2);
  plot = figure->plots->pdata[0];
  g_assert_cmpstr (plot->x.label, ==, "Capacity (jobs), entry 1");
  g_assert_true (fl_series_read (plot->series->pdata[0], 9, 0, &point));
  g_assert_cmpfloat_with_epsilon (point.y, 8.0 / 9, 1e-12);
  g_assert_cmpuint (((const FlPlot *) figure->plots->pdata[1])->series->len, ==, 2);

  fl_settings_set (document->view, "plots", "latency");
  g_assert_false (fl_sweep_figure_check (document, NULL));
}

static FlFigure *
draw_example (FlDocument *document)
{
  g_autoptr (FlSweep) sweep = fl_sweep_new (1);
  g_autoptr (FlSweepResults) swept = NULL;
  g_autoptr (FlRunner) runner = NULL;

  if (fl_document_get_design (document) == NULL)
    {
      g_assert_true (fl_sweep_figure_check (document, NULL));
      swept = finish (sweep, document, FALSE);
      return fl_sweep_figure_new (document, swept);
    }
  runner = fl_runner_new (1);
  g_assert_true (
      fl_runner_start (runner, document, &(FlRunOptions){ .detail = FL_DETAIL_ALL }, NULL));
  for (;;)
    {
      g_autoptr (FlResults) results = fl_runner_wait (runner, 1000);

      if (results != NULL && results->is_finished)
        return fl_study_figure_new (document, results);
    }
}

/* The twins have tests of their own, so this runs the models. */
static void
test_gallery (void)
{
  g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "..", "data", "examples", NULL);
  g_autoptr (GDir) examples = g_dir_open (folder, 0, NULL);
  const char *name;
  guint count = 0;

  for (; (name = g_dir_read_name (examples)) != NULL; count++)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      g_autoptr (FlDocument) document = fl_formats_open (path, NULL, NULL, NULL);
      g_autoptr (FlFigure) figure = NULL;

      g_test_message ("%s", name);
      g_assert_true (document != NULL && document->title != NULL && document->description != NULL);
      document->engines = FL_ENGINE_MODEL;
      figure = draw_example (document);
      g_assert_cmpuint (figure->plots->len, >, 0);
      for (guint i = 0; i < figure->plots->len; i++)
        g_assert_false (fl_plot_is_empty (figure->plots->pdata[i]));
    }
  g_assert_cmpuint (count, >, 10);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sweep/same-bytes", test_same_bytes);
  g_test_add_func ("/sweep/remembers-points", test_remembers_points);
  g_test_add_func ("/sweep/faults", test_faults);
  g_test_add_func ("/sweep/stop", test_stop);
  g_test_add_func ("/sweep/figure", test_figure);
  g_test_add_func ("/sweep/gallery", test_gallery);
  return g_test_run ();
}
