/* The model workbench in the main window, with real pointer and key events. */
#include "models/formats/fl-formats.h"
#include "models/study/fl-sweep.h"
#include "tests/gui/fl-gui.h"
#include "ui/results/fl-export-dialog.h"
#include "ui/workbench/fl-workbench.h"

#include <math.h>

typedef struct
{
  FlWindow *window;
  FlWorkspace *workspace;
  FlFigureView *view;
} Bench;

static void
wait_for_sweep (const Bench *bench)
{
  fl_gui_wait_until (fl_workspace_get_progress (bench->workspace).state == FL_WORK_FINISHED);
  fl_gui_settle ();
}

static void
show_model (const Bench *bench, const char *name, FlEngines engines)
{
  FlDocument *document = fl_sweep_new_example (fl_paper_find (name, NULL));

  document->engines = engines;
  document->cycles = 4000;
  document->warmup = 500;
  fl_workspace_replace_document (bench->workspace, document);
}

static Bench
open_bench (const char *name, FlEngines engines)
{
  Bench bench = { .window = fl_gui_open_window (NULL) };

  bench.workspace = fl_window_get_workspace (bench.window);
  show_model (&bench, name, engines);
  bench.view = fl_workbench_get_figure_view (
      FL_WORKBENCH (fl_gui_find_type (bench.window, FL_TYPE_WORKBENCH)));
  wait_for_sweep (&bench);
  return bench;
}

static void
choose (const Bench *bench, const char *list, const char *label)
{
  GtkWidget *drop_down = fl_gui_find (bench->window, list);

  fl_gui_click (drop_down);
  fl_gui_click (fl_gui_find (fl_gui_find_type (drop_down, GTK_TYPE_POPOVER), label));
  wait_for_sweep (bench);
}

/* NULL if no series of the plot looks so. */
static const FlSeries *
find_series (const Bench *bench, guint plot, const char *label, FlDrawAs as, guint overlay)
{
  const GPtrArray *plots = fl_figure_view_get_figure (bench->view)->plots;
  const GPtrArray *all = ((const FlPlot *) plots->pdata[plot])->series;

  for (guint i = 0; i < all->len; i++)
    {
      const FlSeries *series = all->pdata[i];

      if (g_str_equal (series->label, label) && series->look.as == as
          && series->look.overlay == overlay)
        return series;
    }
  return NULL;
}

static double
read_series (const Bench *bench, guint plot, const char *label, FlDrawAs as, double x)
{
  const FlSeries *series = find_series (bench, plot, label, as, 0);
  FlPlotPoint point;

  g_assert_nonnull (series);
  g_assert_true (fl_series_read (series, x, 1e-9, &point));
  return point.y;
}

/* The waits are (1 - 1/N) p / (2 (1 - p)). */
static void
test_explore (void)
{
  Bench bench = open_bench ("dropping", FL_ENGINE_BOTH);
  g_autofree char *pdf = fl_gui_temp_path ("bench.pdf");
  g_autofree char *saved = fl_gui_temp_path ("bench.flitscope");
  g_autofree char *text = NULL;
  g_autoptr (FlDocument) reopened = NULL;
  GtkWindow *dialog;

  choose (&bench, "models", "Output-queued switch");
  fl_gui_set_parameter (bench.window, "ports", "2, 4");
  wait_for_sweep (&bench);
  g_assert_cmpfloat_with_epsilon (read_series (&bench, 0, "ports=2", FL_DRAW_LINE, 0.8), 1, 1e-9);
  g_assert_cmpfloat_with_epsilon (read_series (&bench, 0, "ports=4", FL_DRAW_POINTS, 0.5), 0.375,
                                  0.06);
  fl_gui_screenshot ("workbench-family");

  choose (&bench, "x", "Ports");
  choose (&bench, "family", "Nothing");
  g_assert_cmpfloat_with_epsilon (read_series (&bench, 0, "Output-queued switch", FL_DRAW_LINE, 4),
                                  1.5, 1e-9);

  /* With two ports at load 0.8, a slot brings nothing with probability 0.36. */
  fl_gui_click (fl_gui_find (bench.window, "measures"));
  fl_gui_click (fl_gui_find (bench.window, "queue_probability.n"));
  fl_gui_key ("Escape");
  wait_for_sweep (&bench);
  g_assert_cmpfloat_with_epsilon (read_series (&bench, 1, "ports=2", FL_DRAW_LINE, 0), 0.2 / 0.36,
                                  1e-9);
  fl_gui_screenshot ("workbench-distribution");

  fl_gui_key ("ctrl+e");
  dialog = fl_gui_wait_for_dialog (GTK_WINDOW (bench.window), FL_TYPE_EXPORT_DIALOG);
  fl_gui_click (fl_gui_find (dialog, "Export…"));
  fl_gui_choose_file (dialog, pdf);
  fl_gui_wait_until (g_file_test (pdf, G_FILE_TEST_EXISTS));
  text = fl_gui_run_tool ("pdftotext", pdf, "-", NULL);
  g_assert_nonnull (strstr (text, "Distribution of the queue length"));
  g_assert_nonnull (strstr (text, "Simulation"));

  fl_gui_present (GTK_WINDOW (bench.window));
  fl_gui_key ("ctrl+s");
  fl_gui_choose_file (GTK_WINDOW (bench.window), saved);
  fl_gui_wait_until (g_file_test (saved, G_FILE_TEST_EXISTS));
  reopened = fl_formats_open (saved, NULL, NULL, NULL);
  g_assert_true (fl_document_equal (reopened, fl_workspace_get_document (bench.workspace)));
  fl_gui_close (GTK_WINDOW (bench.window));
}

static void
test_compare_and_refuse (void)
{
  Bench bench = open_bench ("input-queued", FL_ENGINE_MODEL);

  fl_gui_click (fl_gui_find (bench.window, "Pin"));
  choose (&bench, "models", "Output-queued switch");
  g_assert_cmpfloat_with_epsilon (read_series (&bench, 0, "Baseline 1", FL_DRAW_LINE, 0.5), 1.962,
                                  0.001);
  g_assert_cmpfloat_with_epsilon (read_series (&bench, 0, "output-queued", FL_DRAW_LINE, 0.5),
                                  1 + 15.0 / 32, 1e-9);
  fl_gui_screenshot ("workbench-compare");

  choose (&bench, "models", "Two stations with blocking");
  fl_gui_set_parameter (bench.window, "servers", "9:1");
  g_assert_true (fl_gui_shows_text (bench.window, "more servers than its capacity"));
  g_assert_true (fl_figure_view_is_stale (bench.view));
  fl_gui_screenshot ("workbench-refused");
  fl_gui_click (fl_gui_find (bench.window, "undo_button"));
  wait_for_sweep (&bench);
  g_assert_false (fl_figure_view_is_stale (bench.view));
  fl_gui_close (GTK_WINDOW (bench.window));
}

/* These chains take many seconds each, and none is waited for. */
static void
test_stop_slow_model (void)
{
  Bench bench = open_bench ("hol", FL_ENGINE_MODEL);
  FlDocument *slow = fl_sweep_new_example (fl_paper_find ("polling", NULL));

  slow->engines = FL_ENGINE_MODEL;
  fl_settings_set (fl_document_get_subject (slow)->settings, "weights", "1:2:3:4:5");
  fl_document_set_axis (slow, "stay", (const char *[]){ "0.9", "0.95", "1", NULL });
  fl_workspace_replace_document (bench.workspace, slow);
  fl_gui_wait_until (fl_gui_shows_text (bench.window, "stands in"));
  fl_gui_settle ();
  fl_gui_click (fl_gui_find (bench.window, "win.stop"));
  fl_gui_wait_until (fl_workspace_get_progress (bench.workspace).state == FL_WORK_STOPPED);
  g_assert_nonnull (find_series (&bench, 0, "stay=1, Queue 5", FL_DRAW_LINE, 1));
  fl_gui_screenshot ("workbench-stopped");
  fl_gui_close (GTK_WINDOW (bench.window));
}

static void
test_every_model (void)
{
  Bench bench = open_bench ("hol", FL_ENGINE_MODEL);
  gsize n_papers;
  const FlPaper *const *papers = fl_paper_list (&n_papers);

  for (gsize i = 0; i < n_papers; i++)
    {
      g_autofree char *name = g_strconcat ("workbench-model-", papers[i]->name, NULL);
      const GPtrArray *plots;

      show_model (&bench, papers[i]->name, FL_ENGINE_BOTH);
      fl_gui_wait_until (!fl_figure_view_is_stale (bench.view)
                         && (plots = fl_figure_view_get_figure (bench.view)->plots)->len > 0
                         && !fl_plot_is_empty (plots->pdata[0]));
      if (g_test_slow ())
        wait_for_sweep (&bench);
      fl_gui_settle ();
      g_assert_true (fl_gui_shows_text (bench.window, papers[i]->summary));
      fl_gui_screenshot (name);
    }
  fl_gui_close (GTK_WINDOW (bench.window));
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  g_test_add_func ("/workbench/explore", test_explore);
  g_test_add_func ("/workbench/compare-and-refuse", test_compare_and_refuse);
  g_test_add_func ("/workbench/stop-slow-model", test_stop_slow_model);
  g_test_add_func ("/workbench/every-model", test_every_model);
  return fl_gui_run ();
}
