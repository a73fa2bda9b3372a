/* Searching, sizing buffers and placing tasks in the search window. */
#include "models/design/fl-design-settings.h"
#include "models/study/search/fl-search-setup.h"
#include "tests/gui/fl-gui.h"
#include "tests/support/fl-test-design.h"
#include "ui/results/fl-plot-view.h"
#include "ui/search/fl-search-window.h"

typedef struct
{
  FlWorkspace *workspace;
  GtkWindow *parent, *window;
} Rig;

static Rig
open_rig (const char *spec, const char *settings, const char *page)
{
  FlDocument *document = fl_document_new (fl_test_design_new (spec, settings));
  Rig rig;

  document->engines = FL_ENGINE_MODEL;
  document->precision = 0.1;
  rig.workspace = fl_workspace_new (document);
  rig.parent = fl_gui_show (gtk_label_new (""), 100, 100);
  rig.window = fl_search_window_present (rig.parent, rig.workspace, page);
  fl_gui_present (rig.window);
  return rig;
}

static void
close_rig (Rig *rig)
{
  g_object_add_weak_pointer (G_OBJECT (rig->workspace), (gpointer *) &rig->workspace);
  fl_gui_close (rig->parent);
  g_object_unref (rig->workspace);
  fl_gui_wait_until (rig->workspace == NULL);
}

static const FlDesign *
get_design (const Rig *rig)
{
  return fl_document_get_design (fl_workspace_get_document (rig->workspace));
}

static void
enter (const Rig *rig, const char *key, const char *text)
{
  fl_gui_enter (fl_gui_find_type (fl_gui_find (rig->window, key), GTK_TYPE_ENTRY), text);
}

static void
click_last_marker (const Rig *rig)
{
  FlPlotView *view = FL_PLOT_VIEW (fl_gui_find_type (rig->window, FL_TYPE_PLOT_VIEW));
  const GPtrArray *all = fl_plot_view_get_plot (view)->series;
  const FlPlotFrame *frame = fl_plot_view_get_frame (view);
  FlPlotPoint point = { 0 };

  for (guint i = 0; i < all->len; i++)
    if (((FlSeries *) all->pdata[i])->look.as == FL_DRAW_POINTS)
      point = g_array_index (((FlSeries *) all->pdata[i])->points, FlPlotPoint, 0);
  fl_gui_click_at (GTK_WIDGET (view), fl_scale_place (&frame->x, point.x),
                   fl_scale_place (&frame->y, point.y), 1, 1);
}

/* One channel of one flit carries a fifth of a flit per cycle at most, so it cannot meet this. */
static void
test_search (void)
{
  Rig rig = open_rig ("mesh:3x3", "vcs=1 buffer=1", "designs");

  fl_gui_screenshot ("search-empty");
  fl_gui_click (fl_gui_find (rig.window, "work-start"));
  fl_gui_wait_until (fl_gui_shows_text (rig.window, "Say what may vary"));
  enter (&rig, "vcs", "1..3");
  enter (&rig, "buffer", "1, 2, 4, 8");
  enter (&rig, "require", "latency<=40");
  g_assert_true (fl_gui_shows_text (rig.window, "Say at which load"));
  enter (&rig, "require", "Latency@0.25 <= 40");
  g_assert_true (fl_gui_shows_text (rig.window, "Designs: 12"));
  g_assert_cmpstr (
      fl_settings_get (fl_workspace_get_document (rig.workspace)->view, FL_VIEW_SEARCH_REQUIRE), ==,
      "latency@0.25<=40");

  fl_gui_click (fl_gui_find (rig.window, "work-start"));
  fl_gui_wait_until (fl_gui_shows_text (rig.window, "The cheapest design that meets")
                     && fl_gui_lookup (rig.window, "work-start") != NULL);
  fl_gui_settle ();
  click_last_marker (&rig);
  fl_gui_screenshot ("search-found");
  g_assert_cmpfloat (fl_param_to_number (fl_design_get (get_design (&rig), "buffer")), >=, 4);
  g_assert_false (fl_gui_shows_text (rig.window, "has changed since"));
  fl_workspace_undo (rig.workspace);
  g_assert_cmpstr (fl_design_get (get_design (&rig), "buffer"), ==, "1");

  enter (&rig, "require", "latency@0.25<=30");
  g_assert_true (fl_gui_shows_text (rig.window, "has changed since"));
  close_rig (&rig);
}

/* At this precision the search would take hours. */
static void
test_stop (void)
{
  Rig rig = open_rig ("mesh:3x3", "", "designs");
  FlDocument *edited = fl_document_copy (fl_workspace_get_document (rig.workspace));

  edited->precision = 0.0001;
  fl_settings_set (edited->view, FL_VIEW_SEARCH_SPACE, "vcs=1,2;buffer=2,4");
  fl_workspace_commit (rig.workspace, edited, "Search");
  fl_gui_click (fl_gui_find (rig.window, "work-start"));
  fl_gui_wait_until (fl_gui_shows_text (rig.window, "Confirming by simulation"));
  fl_gui_click (fl_gui_find (rig.window, "work-stop"));
  fl_gui_wait_until (
      fl_gui_shows_text (rig.window, "Stopped. Designs screened with the model: 4 of 4"));

  fl_gui_click (fl_gui_find (rig.window, "work-start"));
  close_rig (&rig);
}

static void
test_buffers (void)
{
  Rig rig = open_rig ("mesh:3", "traffic=all-to:0 vcs=1", "buffers");
  g_autoptr (FlNetwork) network = NULL;
  guint flits = 0;

  enter (&rig, "buffer_budget", "21");
  fl_gui_click (fl_gui_find (rig.window, "work-start"));
  fl_gui_wait_until (fl_gui_shows_text (rig.window, "The 21 flits make buffers of 1 to"));
  fl_gui_screenshot ("search-buffers");
  network = fl_network_compile (get_design (&rig), NULL, NULL);
  for (guint a = 0; a < network->n_arcs; a++)
    flits += network->arcs[a].to_terminal ? 0 : network->arcs[a].buffer;
  g_assert_cmpuint (flits, ==, 21);
  close_rig (&rig);
}

static void
test_tasks (void)
{
  Rig rig = open_rig ("mesh:4",
                      "timing=ideal traffic=flows terminal.0.task=a terminal.1.task=b<&> "
                      "terminal.2.task=c terminal.3.task=d flow.0-2.rate=0.6 flow.1-3.rate=0.6",
                      "tasks");

  fl_gui_wait_until (fl_gui_shows_text (rig.window, "120% of the link from router 1 to router 2"));
  fl_gui_screenshot ("search-tasks");
  fl_gui_click (fl_gui_find (rig.window, "Pinned"));
  fl_gui_click (fl_gui_find (rig.window, "work-start"));
  fl_gui_wait_until (fl_gui_shows_text (rig.window, "The flows fit"));
  g_assert_cmpstr (fl_terminal_get_task (fl_design_terminal (get_design (&rig), 0)), ==, "a");
  g_assert_cmpstr (fl_terminal_get_task (fl_design_terminal (get_design (&rig), 1)), ==, "c");

  fl_gui_enter (
      fl_gui_find_type (fl_gui_find_type (rig.window, GTK_TYPE_SPIN_BUTTON), GTK_TYPE_TEXT), "3");
  g_assert_cmpstr (fl_terminal_get_task (fl_design_terminal (get_design (&rig), 3)), ==, "a");
  close_rig (&rig);
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  g_test_add_func ("/search/designs", test_search);
  g_test_add_func ("/search/stop", test_stop);
  g_test_add_func ("/search/buffers", test_buffers);
  g_test_add_func ("/search/tasks", test_tasks);
  return fl_gui_run ();
}
