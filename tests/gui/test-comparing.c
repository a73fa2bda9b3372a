/* Reading and comparing curves with the pointer and the keys. */
#include "models/design/fl-design-settings.h"
#include "models/design/fl-generate.h"
#include "tests/gui/fl-results-rig.h"
#include "ui/plot/fl-view.h"

#include <math.h>

static FlRig *
new_buffer_study (FlEngines engines)
{
  FlDocument *document = fl_rig_new_document ("mesh:2x2", "timing=ideal clock=500", engines);

  fl_rig_vary (document, "buffer", "1,2,8");
  return fl_rig_new (document);
}

static const FlPlotFrame *
get_frame (FlRig *rig, guint plot)
{
  return fl_plot_view_get_frame (FL_PLOT_VIEW (fl_rig_get_view (rig, plot)));
}

static gboolean
has_cursor (GtkWidget *view)
{
  g_autofree char *readout = fl_plot_view_dup_readout (FL_PLOT_VIEW (view));

  return readout != NULL;
}

/* By way of the margin, as a hand would come. */
static void
point_at (FlRig *rig, guint plot, double x, double y)
{
  GtkWidget *view = fl_rig_get_view (rig, plot);
  const FlPlotFrame *frame = get_frame (rig, plot);

  fl_gui_move_to (view, 2, 2);
  fl_gui_wait_until (!has_cursor (view));
  fl_gui_move_to (view, fl_scale_place (&frame->x, x), fl_scale_place (&frame->y, y));
  fl_gui_wait_until (has_cursor (view));
}

static guint
count_series (const FlPlot *plot, const char *label, FlDrawAs as)
{
  guint count = 0;

  for (guint i = 0; i < plot->series->len; i++)
    {
      const FlSeries *series = g_ptr_array_index (plot->series, i);

      count += g_strcmp0 (series->label, label) == 0 && (series->look.as & as) != 0;
    }
  return count;
}

static void
test_cursor_and_zoom (void)
{
  g_autoptr (FlRig) rig = new_buffer_study (FL_ENGINE_MODEL);
  GtkWidget *view = fl_rig_get_view (rig, 1);
  FlPlotFrame whole = *get_frame (rig, 1);
  g_autofree char *readout = NULL;
  double load;

  /* A buffer of one flit has the highest line, whatever the model makes of the other two. */
  point_at (rig, 0, 0.1, 1);
  g_assert_cmpuint (fl_workspace_get_pointed_variant (rig->workspace), >, 0);
  point_at (rig, 0, 0.1, 0.9 * get_frame (rig, 0)->y.max);
  g_assert_cmpuint (fl_workspace_get_pointed_variant (rig->workspace), ==, 0);
  point_at (rig, 1, 0.2, 0.2);
  load = fl_workspace_get_pointed_load (rig->workspace);
  g_assert_cmpfloat_with_epsilon (load, 0.2, 0.01);
  readout = fl_plot_view_dup_readout (FL_PLOT_VIEW (view));
  g_assert_true (g_regex_match_simple ("\nbuffer=8\t0\\.(19|20)", readout, 0, 0));

  fl_gui_move_to (GTK_WIDGET (rig->pane), 600, 4);
  g_assert_null (fl_plot_view_dup_readout (FL_PLOT_VIEW (view)));
  g_assert_cmpfloat (fl_workspace_get_pointed_load (rig->workspace), ==, load);

  fl_gui_drag (view, fl_scale_place (&whole.x, 0.2), fl_scale_place (&whole.y, 0.1),
               fl_scale_place (&whole.x, 0.6), fl_scale_place (&whole.y, 0.5));
  g_assert_cmpfloat_with_epsilon (get_frame (rig, 1)->x.min, 0.2, 0.01);
  g_assert_cmpfloat_with_epsilon (get_frame (rig, 1)->x.max, 0.6, 0.01);
  g_assert_cmpfloat_with_epsilon (get_frame (rig, 1)->y.max, 0.5, 0.01);
  g_assert_cmpfloat (get_frame (rig, 0)->x.min, ==, 0);
  g_assert_true (fl_workspace_results_are_current (rig->workspace));
  fl_rig_click (rig, "Show All of Each Plot");
  g_assert_cmpfloat (get_frame (rig, 1)->x.max, ==, whole.x.max);

  gtk_widget_grab_focus (view);
  fl_gui_key ("Right");
  load = fl_workspace_get_pointed_load (rig->workspace);
  fl_gui_key ("Right");
  g_assert_cmpfloat (fl_workspace_get_pointed_load (rig->workspace), >, load);
  fl_gui_key ("plus");
  g_assert_cmpfloat (get_frame (rig, 1)->x.max - get_frame (rig, 1)->x.min, <, 0.8 * whole.x.max);
  fl_gui_key ("0");
  g_assert_false (fl_view_is_zoomed (fl_rig_get_document (rig)->view));
}

static void
test_click_without_motion (void)
{
  g_autoptr (FlRig) rig = new_buffer_study (FL_ENGINE_MODEL);

  point_at (rig, 1, 0.2, 0.2);
  fl_workspace_set_pointed (rig->workspace, 0, 0.5);
  fl_gui_press (GDK_BUTTON_PRIMARY);
  fl_gui_release (GDK_BUTTON_PRIMARY);
  g_assert_cmpfloat_with_epsilon (fl_workspace_get_pointed_load (rig->workspace), 0.2, 0.01);
}

static void
test_series_scale_and_units (void)
{
  g_autoptr (FlRig) rig = new_buffer_study (FL_ENGINE_MODEL);
  double cycles = get_frame (rig, 0)->y.max;

  fl_rig_click (rig, "buffer=2");
  g_assert_cmpuint (count_series (fl_rig_get_plot (rig, 0), "buffer=2", FL_DRAW_LINE), ==, 0);
  g_assert_cmpuint (count_series (fl_rig_get_plot (rig, 0), "buffer=8", FL_DRAW_LINE), ==, 1);
  fl_gui_key ("space");
  g_assert_cmpuint (count_series (fl_rig_get_plot (rig, 0), "buffer=2", FL_DRAW_LINE), ==, 1);

  fl_rig_click (rig, "Plots");
  fl_gui_screenshot ("results-menu");
  fl_rig_click (rig, "Times in Nanoseconds");
  g_assert_cmpstr (fl_rig_get_plot (rig, 0)->y.label, ==, "Latency (ns)");
  g_assert_cmpfloat (get_frame (rig, 0)->y.max, >, 1.5 * cycles);

  /* 32 bits at 500 MHz are 2000 MB/s. The drawing is still told flits per cycle. */
  fl_rig_click (rig, "Plots");
  fl_rig_click (rig, "Rates in MB/s");
  point_at (rig, 1, 500, 500);
  g_assert_cmpfloat_with_epsilon (fl_workspace_get_pointed_load (rig->workspace), 0.25, 0.01);

  fl_rig_click (rig, "Plots");
  fl_rig_click (rig, "Logarithmic Scale");
  g_assert_true (get_frame (rig, 0)->y.is_log);

  fl_rig_click (rig, "Plots");
  fl_rig_click (rig, "Of Whole Curves");
  fl_gui_click (
      fl_gui_find (fl_gui_find_type (rig->window, GTK_TYPE_POPOVER_MENU), "Zero-load latency"));
  g_assert_cmpstr (fl_rig_get_plot (rig, 2)->name, ==, "zero_load_latency");
}

/* A 2 × 2 mesh has 12 inputs, each with 2 virtual channels. */
static void
test_table (void)
{
  g_autoptr (FlRig) rig = new_buffer_study (FL_ENGINE_BOTH);

  fl_gui_screenshot ("results-table");
  g_assert_cmpuint (count_series (fl_rig_get_plot (rig, 0), "buffer=8", FL_DRAW_POINTS), ==, 1);
  g_assert_nonnull (fl_gui_lookup (rig->window, "192"));
  g_assert_nonnull (fl_gui_lookup (rig->window, "+700%"));
  g_assert_nonnull (fl_gui_lookup (rig->window, "approximation"));

  fl_rig_choose (fl_gui_find (rig->window, "baseline"), "buffer=8");
  g_assert_null (fl_gui_lookup (rig->window, "+700%"));
  g_assert_nonnull (fl_gui_lookup (rig->window, "−75%"));

  fl_gui_enter (fl_gui_find (rig->window, "The Load to Compare At"), "0,99");
  fl_rig_wait (rig);
  g_assert_cmpstr (fl_view_get (fl_rig_get_document (rig)->view, "at_load"), ==, "0.99");
  g_assert_nonnull (fl_gui_lookup (rig->window, "saturated"));
  fl_gui_enter (fl_gui_find (rig->window, "The Load to Compare At"), "7");
  g_assert_nonnull (strstr (rig->toast, "7"));
  g_assert_cmpstr (fl_view_get (fl_rig_get_document (rig)->view, "at_load"), ==, "0.99");

  fl_rig_click (rig, "Table");
  g_assert_null (fl_gui_lookup (rig->window, "192"));
  g_assert_true (fl_gui_shows_text (rig->window, "saturates at"));
}

static void
test_parameter_on_x (void)
{
  FlDocument *document = fl_rig_new_document ("mesh:2x2", "", FL_ENGINE_MODEL);
  g_autoptr (FlRig) rig = NULL;
  const FlHeatMap *map;

  fl_rig_vary (document, "buffer", "2,4,8");
  fl_rig_vary (document, "vcs", "1,2");
  rig = fl_rig_new (document);

  fl_rig_choose (fl_gui_find (rig->window, "axes"), "Against buffer");
  g_assert_cmpstr (fl_rig_get_plot (rig, 0)->x.label, ==, "Buffer (flits)");
  g_assert_cmpstr (fl_rig_get_plot (rig, 0)->name, ==, "saturation_load");
  g_assert_cmpuint (count_series (fl_rig_get_plot (rig, 0), "vcs=2", FL_DRAW_LINE), ==, 1);
  fl_gui_screenshot ("results-against-buffer");

  fl_rig_choose (fl_gui_find (rig->window, "axes"), "Heat map: vcs × buffer");
  map = fl_rig_get_plot (rig, 0)->heat_map;
  g_assert_cmpuint (map->n_columns, ==, 2);
  g_assert_cmpuint (map->n_rows, ==, 3);
  fl_gui_screenshot ("results-heat-map");
}

static void
replace_topology (FlRig *rig, const char *spec)
{
  FlDocument *edited = fl_document_copy (fl_rig_get_document (rig));
  FlSubject *subject = fl_document_get_subject (edited);
  g_autoptr (FlDesign) old = subject->design;

  subject->design = fl_generate (spec, old, NULL);
  fl_workspace_commit (rig->workspace, edited, "Replace");
}

static void
test_baselines (void)
{
  g_autoptr (FlRig) rig = fl_rig_new (fl_rig_new_document ("mesh:2x2", "", FL_ENGINE_MODEL));
  const char *name = "<b>mesh</b>, & =1";

  fl_rig_click (rig, "Pin");
  fl_rig_wait (rig);
  replace_topology (rig, "tree:2x2");
  g_assert_true (fl_figure_view_is_stale (rig->figure));
  fl_rig_wait (rig);
  g_assert_false (fl_figure_view_is_stale (rig->figure));
  g_assert_cmpuint (fl_rig_get_variant (rig, 0)->network->n_routers, ==, 3);
  g_assert_cmpuint (fl_rig_get_variant (rig, 1)->network->n_routers, ==, 4);
  g_assert_cmpuint (fl_rig_get_plot (rig, 0)->series->len, ==, 2);

  fl_rig_click (rig, "Pinned Baselines");
  fl_gui_enter (fl_gui_find (rig->window, "Name of the Baseline"), name);
  fl_rig_wait (rig);
  fl_gui_screenshot ("results-baselines");
  g_assert_cmpuint (count_series (fl_rig_get_plot (rig, 0), name, FL_DRAW_LINE), ==, 1);

  fl_rig_click (rig, "Show This Baseline");
  fl_rig_wait (rig);
  g_assert_cmpuint (fl_rig_get_plot (rig, 0)->series->len, ==, 1);

  fl_rig_click (rig, "Restore");
  fl_rig_wait (rig);
  g_assert_cmpuint (fl_rig_get_variant (rig, 0)->network->n_routers, ==, 4);

  fl_rig_click (rig, "Pinned Baselines");
  fl_rig_click (rig, "Remove This Baseline");
  g_assert_cmpuint (fl_rig_get_document (rig)->subjects->len, ==, 1);
  fl_gui_key ("Escape");
}

/* Only a click puts a pinned design on the drawing. */
static void
test_pointing_at_pinned (void)
{
  FlDocument *document = fl_rig_new_document ("switch:2", "", FL_ENGINE_BOTH);
  g_autoptr (FlRig) rig = NULL;
  const FlOutcome *point;

  fl_document_add_subject (document)->design = fl_generate ("mesh:2x2", NULL, NULL);
  rig = fl_rig_new (document);
  point = fl_variant_get_curve (fl_rig_get_variant (rig, 1), FL_ENGINE_SIM)->points->pdata[1];
  point_at (rig, 0, point->load, point->total.latency);
  g_assert_cmpuint (fl_workspace_get_pointed_variant (rig->workspace), ==, 0);
  fl_gui_press (GDK_BUTTON_PRIMARY);
  fl_gui_release (GDK_BUTTON_PRIMARY);
  g_assert_cmpuint (fl_workspace_get_pointed_variant (rig->workspace), ==, 1);
  g_assert_cmpfloat (fl_workspace_get_pointed_load (rig->workspace), ==, point->load);
}

static void
test_details (void)
{
  g_autoptr (FlRig) rig = fl_rig_new (fl_rig_new_document ("mesh:2x2", "", FL_ENGINE_BOTH));
  const FlDesign *design = fl_document_get_design (fl_rig_get_document (rig));
  const FlCurve *curve = fl_variant_get_curve (fl_rig_get_variant (rig, 0), FL_ENGINE_SIM);
  double first = ((const FlOutcome *) curve->points->pdata[0])->load;
  g_autofree char *title = g_strdup_printf ("At load %.3g", first);

  fl_gui_screenshot ("results-one");
  fl_rig_click (rig, "Details");
  fl_rig_choose (fl_gui_find (rig->window, "load"), title);
  g_assert_cmpfloat (fl_workspace_get_pointed_load (rig->workspace), ==, first);
  g_assert_cmpstr (fl_rig_get_plot (rig, 0)->name, ==, "source_latency");
  g_assert_cmpstr (fl_rig_get_plot (rig, 0)->title, ==, title);
  g_assert_true (fl_plot_has_bars (fl_rig_get_plot (rig, 1)));
  fl_gui_screenshot ("results-details");
  fl_rig_click (rig, "Curves");

  fl_workspace_set_selection (rig->workspace, &fl_design_terminal (design, 3)->id, 1);
  fl_gui_settle ();
  g_assert_cmpstr (fl_rig_get_plot (rig, 0)->title, ==, "From terminal 3");
  g_assert_false (fl_plot_is_empty (fl_rig_get_plot (rig, 1)));
  g_assert_cmpstr (fl_rig_get_plot (rig, 2)->name, ==, "path_waits");
  point_at (rig, 0, 0.6, 0.5 * get_frame (rig, 0)->y.max);
  g_assert_false (g_str_has_prefix (fl_rig_get_plot (rig, 1)->title, title));
  fl_gui_screenshot ("results-terminal");

  fl_workspace_set_selection (rig->workspace, NULL, 0);
  fl_gui_settle ();
  g_assert_cmpstr (fl_rig_get_plot (rig, 1)->name, ==, "throughput");
  g_assert_null (fl_workspace_get_undo_label (rig->workspace));
}

static void
test_models (void)
{
  g_autoptr (FlRig) rig =
      fl_rig_new (fl_rig_new_document ("mesh:2x2", "routing=west-first", FL_ENGINE_MODEL));
  const FlVariant *variant = fl_rig_get_variant (rig, 0);
  const FlModelFit *chosen = fl_variant_get_curve (variant, FL_ENGINE_MODEL)->fit;
  const FlModelFit *other = variant->fits->pdata[1];
  const FlModelFit *unfit = variant->fits->pdata[variant->fits->len - 1];
  g_autofree char *title = g_strdup (other->title);

  g_assert_nonnull (fl_gui_lookup (rig->window, chosen->title));
  g_assert_true (fl_gui_shows_text (rig->window, "adaptive"));
  fl_rig_click (rig, "model");
  fl_gui_screenshot ("results-models");
  g_assert_true (unfit->why_not == NULL || fl_gui_shows_text (rig->window, unfit->why_not));
  fl_rig_click (rig, other->name);
  fl_rig_wait (rig);
  g_assert_cmpuint (count_series (fl_rig_get_plot (rig, 1), title, FL_DRAW_LINE), ==, 1);
  fl_gui_key ("Escape");
}

static void
test_deadlock_remedy (void)
{
  g_autoptr (FlRig) rig =
      fl_rig_new (fl_rig_new_document ("ring:7", "routing=shortest vcs=1", FL_ENGINE_MODEL));

  g_assert_true (fl_gui_shows_text (rig->window, "can deadlock"));
  fl_gui_screenshot ("results-deadlock");
  fl_rig_click (rig, "remedy");
  fl_rig_wait (rig);
  g_assert_null (fl_rig_get_variant (rig, 0)->deadlock_cycle);
  g_assert_false (fl_gui_shows_text (rig->window, "can deadlock"));
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  g_test_add_func ("/comparing/cursor-and-zoom", test_cursor_and_zoom);
  g_test_add_func ("/comparing/click-without-motion", test_click_without_motion);
  g_test_add_func ("/comparing/series-scale-and-units", test_series_scale_and_units);
  g_test_add_func ("/comparing/table", test_table);
  g_test_add_func ("/comparing/parameter-on-x", test_parameter_on_x);
  g_test_add_func ("/comparing/baselines", test_baselines);
  g_test_add_func ("/comparing/pointing-at-pinned", test_pointing_at_pinned);
  g_test_add_func ("/comparing/details", test_details);
  g_test_add_func ("/comparing/models", test_models);
  g_test_add_func ("/comparing/deadlock-remedy", test_deadlock_remedy);
  return fl_gui_run ();
}
