#include "ui/results/fl-results-pane.h"

#include "ui/fl-style.h"
#include "ui/plot/fl-study-figure.h"
#include "ui/plot/fl-unit.h"
#include "ui/plot/fl-view.h"
#include "ui/results/fl-baselines.h"
#include "ui/results/fl-comparison-view.h"
#include "ui/results/fl-figure-view.h"
#include "ui/results/fl-model-button.h"
#include "ui/results/fl-notice-bar.h"
#include "ui/results/fl-plot-choosers.h"
#include "ui/results/fl-plot-menu.h"
#include "ui/results/fl-replay-view.h"
#include "ui/results/fl-widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define N_COLUMNS 4

struct _FlResultsPane
{
  GtkBox parent_instance;
  FlWorkspace *workspace;
  FlDocument *shown; /* the workspace's, with the view of the page that is open */
  guint refresh_source;
  gboolean has_chosen_table;  /* otherwise it comes with a second variant */
  gboolean follows_selection; /* the details were opened by a selection, and close with it */
  gboolean had_selection;

  GtkBox *bar, *middle;
  GtkToggleButton *curves_button, *details_button, *table_button;
  GtkWidget *stale_label, *unzoom_button;
  FlPlotChoosers *choosers;
  FlModelButton *model;
  FlPlotMenu *menu;
  FlBaselines *baselines;
  FlNoticeBar *notices;
  FlFigureView *figure;
  FlComparisonView *table;
};

G_DEFINE_FINAL_TYPE (FlResultsPane, fl_results_pane, GTK_TYPE_BOX)

static gboolean
shows_details (FlResultsPane *self)
{
  return gtk_toggle_button_get_active (self->details_button);
}

/* The selected terminal or flow as a value of the view key `only`, or NULL. */
static char *
name_selection (FlResultsPane *self)
{
  const GArray *selection = fl_workspace_get_selection (self->workspace);
  const FlDesign *design = fl_document_get_design (fl_workspace_get_document (self->workspace));
  const FlNode *node;
  const FlFlow *flow;

  if (design == NULL || selection->len != 1)
    return NULL;
  node = fl_design_get_node (design, g_array_index (selection, FlId, 0));
  flow = fl_design_get_flow (design, g_array_index (selection, FlId, 0));
  if (flow != NULL)
    return g_strdup_printf ("flow.%u-%u", fl_design_get_node (design, flow->source)->number,
                            fl_design_get_node (design, flow->destination)->number);
  if (node != NULL && node->kind == FL_NODE_TERMINAL)
    return g_strdup_printf ("terminal.%u", node->number);
  return NULL;
}

static FlDocument *
make_shown (FlResultsPane *self)
{
  g_autofree char *only = name_selection (self);
  FlDocument *shown;

  if (!shows_details (self))
    return fl_document_copy (fl_workspace_get_document (self->workspace));
  shown = fl_workspace_dup_pointed_document (self->workspace);
  fl_view_set (shown->view, "x", NULL, NULL);
  fl_view_set (shown->view, "only", only, NULL);
  fl_view_set (shown->view, "plots", fl_study_choose_details (shown), NULL);
  return shown;
}

/* What turns a load of variant @index into a place on the x axis. */
static double
get_load_factor (FlResultsPane *self, guint index)
{
  const FlResults *results = fl_workspace_get_results (self->workspace);
  g_autoptr (FlSettings) view = fl_unit_settle (self->shown->view, results);

  if (results == NULL || index >= results->variants->len)
    return 1;
  return fl_unit_get_factor (FL_UNIT_LOAD, view,
                             ((const FlVariant *) results->variants->pdata[index])->design);
}

static void
show_pointed_load (FlResultsPane *self)
{
  double x = fl_workspace_get_pointed_load (self->workspace)
             * get_load_factor (self, fl_workspace_get_pointed_variant (self->workspace));
  FlPlotView *view;

  for (guint i = 0; (view = fl_figure_view_get_plot_view (self->figure, i)) != NULL; i++)
    fl_plot_view_set_rule (
        view, fl_study_plot_runs_along_load (self->shown, fl_plot_view_get_plot (view)) ? x : NAN);
}

static void
show_notices (FlResultsPane *self, const FlResults *results)
{
  const GError *error = fl_workspace_get_error (self->workspace);
  g_autofree char *crowding = fl_study_explain_crowding (self->shown, results);
  GPtrArray *notices = fl_notices_new ();

  if (error != NULL)
    fl_notices_add (notices, FL_NOTICE_ERROR, error->message);
  if (results != NULL)
    fl_notices_add_results (notices, results);
  if (fl_unit_lacks_clock (self->shown->view, results))
    fl_notices_add (notices, FL_NOTICE_INFO, fl_unit_explain_missing_clock ());
  if (crowding != NULL && !shows_details (self))
    fl_notices_add (notices, FL_NOTICE_INFO, crowding);
  fl_notice_bar_set_notices (self->notices, notices);
}

static void
show_table (FlResultsPane *self, const FlResults *results)
{
  gboolean is_shown;
  g_auto (GStrv) listed = NULL;

  if (!self->has_chosen_table)
    gtk_toggle_button_set_active (self->table_button, results != NULL && results->n_variants > 1);
  is_shown =
      results != NULL && !shows_details (self) && gtk_toggle_button_get_active (self->table_button);
  gtk_widget_set_visible (GTK_WIDGET (self->table_button), !shows_details (self));
  gtk_widget_set_visible (GTK_WIDGET (self->table), is_shown);
  if (is_shown)
    listed = fl_comparison_view_show (self->table, self->shown, results);
  fl_figure_view_omit_entries (self->figure, (const char *const *) listed);
}

static void
refresh (FlResultsPane *self)
{
  const FlResults *results = fl_workspace_get_results (self->workspace);

  g_clear_handle_id (&self->refresh_source, g_source_remove);
  if (fl_document_get_design (fl_workspace_get_document (self->workspace)) == NULL)
    return;
  g_clear_pointer (&self->shown, fl_document_free);
  self->shown = make_shown (self);

  show_table (self, results);
  fl_figure_view_set_figure (self->figure, fl_study_figure_new (self->shown, results));
  fl_figure_view_set_stale (self->figure,
                            results != NULL && !fl_workspace_results_are_current (self->workspace));
  show_pointed_load (self);
  show_notices (self, results);
  fl_model_button_update (self->model);
  fl_plot_choosers_show (self->choosers, self->shown, shows_details (self));
  fl_plot_menu_update (self->menu, shows_details (self));
  gtk_widget_set_visible (self->unzoom_button, fl_view_is_zoomed (self->shown->view));
  gtk_widget_set_visible (self->stale_label, fl_figure_view_is_stale (self->figure));
  gtk_widget_set_sensitive (GTK_WIDGET (self->notices), !fl_figure_view_is_stale (self->figure));
}

static gboolean
on_idle (gpointer data)
{
  FlResultsPane *self = data;

  self->refresh_source = 0;
  refresh (self);
  return G_SOURCE_REMOVE;
}

/* One refresh for all the signals of an edit, and before the next frame is drawn. */
static void
queue_refresh (FlResultsPane *self)
{
  if (self->refresh_source == 0 && self->workspace != NULL)
    self->refresh_source = g_idle_add_full (G_PRIORITY_HIGH_IDLE, on_idle, self, NULL);
}

static void
on_results_changed (FlResultsPane *self)
{
  if (!fl_workspace_results_are_current (self->workspace))
    fl_figure_view_set_stale (self->figure, TRUE);
  queue_refresh (self);
}

static void
on_pointed_changed (FlResultsPane *self)
{
  if (shows_details (self))
    queue_refresh (self);
  else if (self->refresh_source == 0 && self->shown != NULL)
    show_pointed_load (self);
}

static void
on_selection_changed (FlResultsPane *self)
{
  g_autofree char *only = name_selection (self);

  if (only != NULL && !self->had_selection)
    {
      self->follows_selection = !shows_details (self);
      gtk_toggle_button_set_active (self->details_button, TRUE);
    }
  else if (only == NULL && self->had_selection && self->follows_selection)
    gtk_toggle_button_set_active (self->curves_button, TRUE);
  self->had_selection = only != NULL;
  if (shows_details (self))
    queue_refresh (self);
}

static void
on_document_replaced (FlResultsPane *self)
{
  self->has_chosen_table = FALSE;
  gtk_toggle_button_set_active (self->curves_button, TRUE);
}

/* A passing pointer must not put another network in the place of the drawing: that takes a click.
 */
static void
point (FlResultsPane *self, FlPlotView *view, guint style, double x, gboolean is_clicked)
{
  const FlResults *results = fl_workspace_get_results (self->workspace);
  guint index = fl_workspace_get_pointed_variant (self->workspace);

  if (results == NULL || !fl_study_plot_runs_along_load (self->shown, fl_plot_view_get_plot (view)))
    return;
  if (style < results->variants->len)
    {
      const FlVariant *variant = g_ptr_array_index (results->variants, style);

      if (is_clicked
          || (variant->subject == 0 && fl_settings_get (variant->values, "topology") == NULL))
        index = style;
    }
  fl_workspace_set_pointed (self->workspace, index, x / get_load_factor (self, index));
}

static void
on_plot_pointed (FlResultsPane *self, FlPlotView *view, guint style, double x)
{
  point (self, view, style, x, FALSE);
}

static void
on_plot_activated (FlResultsPane *self, FlPlotView *view, guint style, double x)
{
  point (self, view, style, x, TRUE);
}

static void
on_table_clicked (FlResultsPane *self)
{
  self->has_chosen_table = TRUE;
  queue_refresh (self);
}

static void
on_unzoom_clicked (FlResultsPane *self)
{
  FlDocument *edited = fl_document_copy (fl_workspace_get_document (self->workspace));

  fl_view_clear_zoom (edited->view);
  fl_workspace_commit (self->workspace, edited, _ ("Zoom Plot"));
}

void
fl_results_pane_export (FlResultsPane *self)
{
  refresh (self);
  fl_figure_view_export (self->figure);
}

void
fl_results_pane_copy (FlResultsPane *self)
{
  refresh (self);
  fl_figure_view_copy (self->figure);
}

void
fl_results_pane_pin (FlResultsPane *self)
{
  fl_baselines_pin (self->baselines);
}

static void
fl_results_pane_dispose (GObject *object)
{
  FlResultsPane *self = FL_RESULTS_PANE (object);

  if (self->workspace != NULL)
    g_signal_handlers_disconnect_by_data (self->workspace, self);
  gtk_widget_dispose_template (GTK_WIDGET (self), FL_TYPE_RESULTS_PANE);
  G_OBJECT_CLASS (fl_results_pane_parent_class)->dispose (object);
  /* Last, as the children use the workspace without a reference. */
  g_clear_handle_id (&self->refresh_source, g_source_remove);
  g_clear_pointer (&self->shown, fl_document_free);
  g_clear_object (&self->workspace);
}

static void
fl_results_pane_class_init (FlResultsPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fl_results_pane_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               FL_RESOURCE_PATH "/results/fl-results-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, FlResultsPane, bar);
  gtk_widget_class_bind_template_child (widget_class, FlResultsPane, middle);
  gtk_widget_class_bind_template_child (widget_class, FlResultsPane, curves_button);
  gtk_widget_class_bind_template_child (widget_class, FlResultsPane, details_button);
  gtk_widget_class_bind_template_child (widget_class, FlResultsPane, table_button);
  gtk_widget_class_bind_template_child (widget_class, FlResultsPane, stale_label);
  gtk_widget_class_bind_template_child (widget_class, FlResultsPane, unzoom_button);
  gtk_widget_class_bind_template_callback (widget_class, queue_refresh);
  gtk_widget_class_bind_template_callback (widget_class, on_table_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_unzoom_clicked);
}

static void
fl_results_pane_init (FlResultsPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static gpointer
append (gpointer box, GtkWidget *child)
{
  gtk_box_append (GTK_BOX (box), child);
  return child;
}

GtkWidget *
fl_results_pane_new (FlWorkspace *workspace)
{
  FlResultsPane *self = g_object_new (FL_TYPE_RESULTS_PANE, NULL);

  self->workspace = g_object_ref (workspace);
  self->choosers = append (self->middle, fl_plot_choosers_new (workspace));
  self->model = append (self->middle, fl_model_button_new (workspace));
  self->menu = append (self->bar, fl_plot_menu_new (workspace));
  self->baselines = append (self->bar, fl_baselines_new (workspace));
  self->notices = append (self, fl_notice_bar_new (workspace));
  append (self, fl_replay_view_new (workspace));
  self->figure = append (self, fl_figure_view_new (workspace, N_COLUMNS));
  self->table = FL_COMPARISON_VIEW (fl_comparison_view_new (workspace));
  fl_figure_view_add_aside (self->figure, GTK_WIDGET (self->table));
  fl_figure_view_offer_study (self->figure);

  g_signal_connect_swapped (self->figure, "activated", G_CALLBACK (on_plot_activated), self);
  g_signal_connect_swapped (self->figure, "pointed", G_CALLBACK (on_plot_pointed), self);
  g_signal_connect_swapped (workspace, "document-replaced", G_CALLBACK (on_document_replaced),
                            self);
  g_signal_connect_swapped (workspace, "document-changed", G_CALLBACK (queue_refresh), self);
  g_signal_connect_swapped (workspace, "results-changed", G_CALLBACK (on_results_changed), self);
  g_signal_connect_swapped (workspace, "pointed-changed", G_CALLBACK (on_pointed_changed), self);
  g_signal_connect_swapped (workspace, "selection-changed", G_CALLBACK (on_selection_changed),
                            self);
  refresh (self);
  return GTK_WIDGET (self);
}
