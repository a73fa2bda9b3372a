#include "ui/workbench/fl-workbench.h"

#include "ui/fl-style.h"
#include "ui/plot/fl-study-figure.h"
#include "ui/plot/fl-sweep-figure.h"
#include "ui/results/fl-baselines.h"
#include "ui/results/fl-notice-bar.h"
#include "ui/results/fl-widgets.h"
#include "ui/workbench/fl-model-form.h"
#include "ui/workbench/fl-schematic.h"
#include "ui/workbench/fl-sweep-choosers.h"
#include "ui/workbench/fl-sweep-edit.h"

#include <glib/gi18n-lib.h>

/* A quick model has its whole line by the first poll. */
#define FIRST_POLL_MS 25
#define POLL_MS 120
#define MAX_TABLE_ROWS 5000
#define PLOT_COLUMNS 2

struct _FlWorkbench
{
  GtkBox parent_instance;

  GtkBox *column, *bar;
  GtkLabel *title, *exactness, *summary, *assumptions;
  GtkDrawingArea *schematic;
  GtkToggleButton *table_button;
  GtkStack *pages;
  GtkWidget *table_page;
  GtkTextView *table;
  FlSweepChoosers *choosers;
  FlModelForm *form;
  GtkWidget *baselines, *notices, *figure;

  FlWorkspace *workspace;
  FlSweep *sweep;
  FlDocument *started;     /* what the sweep runs; NULL while it rests */
  GError *error;           /* why it could not start */
  FlSweepResults *results; /* of that document; NULL before the first */
  guint poll_source;
};

G_DEFINE_FINAL_TYPE (FlWorkbench, fl_workbench, GTK_TYPE_BOX)

static const FlDocument *
get_document (FlWorkbench *self)
{
  return fl_workspace_get_document (self->workspace);
}

static FlTable *
new_table (gpointer data)
{
  FlWorkbench *self = data;

  return self->results != NULL ? fl_sweep_results_tabulate (self->results, get_document (self))
                               : NULL;
}

static gsize
count_values (const FlSweepResults *results)
{
  gsize count = 0;

  for (guint i = 0; results != NULL && i < results->points->len; i++)
    {
      const FlSweepPoint *point = fl_sweep_results_point (results, i);

      count += point->model != NULL && !point->is_filler ? point->model->values->len : 0;
      count += point->sim != NULL ? point->sim->values->len : 0;
    }
  return count;
}

static void
show_table (FlWorkbench *self)
{
  gboolean is_shown = gtk_toggle_button_get_active (self->table_button);
  gboolean is_long = count_values (self->results) > MAX_TABLE_ROWS;
  g_autoptr (FlTable) table = is_shown && !is_long ? new_table (self) : NULL;
  g_autoptr (GBytes) text = table != NULL ? fl_table_write (table, FL_TABLE_TEXT) : NULL;
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self->table);

  gtk_stack_set_visible_child (self->pages, is_shown ? self->table_page : self->figure);
  if (text != NULL)
    gtk_text_buffer_set_text (buffer, g_bytes_get_data (text, NULL), (int) g_bytes_get_size (text));
  else
    gtk_text_buffer_set_text (
        buffer, is_long ? _ ("The table is too long to show here. Export it as CSV.") : "", -1);
}

static void
show_notices (FlWorkbench *self, const FlFigure *figure)
{
  GPtrArray *notices = fl_notices_new ();
  g_auto (GStrv) warnings =
      self->results != NULL ? fl_sweep_results_list_warnings (self->results) : NULL;

  if (self->error != NULL)
    fl_notices_add (notices, FL_NOTICE_ERROR, self->error->message);
  for (guint i = 0; warnings != NULL && warnings[i] != NULL; i++)
    fl_notices_add (notices, FL_NOTICE_WARNING, warnings[i]);
  for (guint i = 0; warnings != NULL && i < figure->notes->len; i++)
    if (!g_strv_contains ((const char *const *) warnings, figure->notes->pdata[i]))
      fl_notices_add (notices, FL_NOTICE_INFO, figure->notes->pdata[i]);
  fl_notice_bar_set_notices (FL_NOTICE_BAR (self->notices), notices);
}

/* Until the first results of an edit are in, the old plots stay, faded. */
static void
show_results (FlWorkbench *self)
{
  const FlSweepResults *results = self->results;
  gboolean is_waiting = results == NULL && self->error == NULL;
  FlFigure *figure;

  if (results != NULL)
    fl_workspace_report_progress (self->workspace,
                                  results->was_stopped   ? FL_WORK_STOPPED
                                  : results->is_finished ? FL_WORK_FINISHED
                                                         : FL_WORK_RUNNING,
                                  results->n_done, results->n_total);
  else
    fl_workspace_report_progress (self->workspace, is_waiting ? FL_WORK_RUNNING : FL_WORK_FINISHED,
                                  0, 0);
  fl_figure_view_set_stale (FL_FIGURE_VIEW (self->figure), results == NULL);
  show_table (self);
  if (is_waiting)
    return;
  figure = fl_sweep_figure_new (get_document (self), results);
  show_notices (self, figure);
  fl_figure_view_set_figure (FL_FIGURE_VIEW (self->figure), figure);
}

static gboolean
on_poll (gpointer data)
{
  FlWorkbench *self = data;
  FlSweepResults *results = fl_sweep_wait (self->sweep, 0);

  self->poll_source =
      results != NULL && results->is_finished ? 0 : g_timeout_add (POLL_MS, on_poll, self);
  if (results != NULL)
    {
      g_clear_pointer (&self->results, fl_sweep_results_unref);
      self->results = results;
      show_results (self);
    }
  return G_SOURCE_REMOVE;
}

static void
poll_soon (FlWorkbench *self)
{
  g_clear_handle_id (&self->poll_source, g_source_remove);
  self->poll_source = g_timeout_add (FIRST_POLL_MS, on_poll, self);
}

static void
rest (FlWorkbench *self)
{
  fl_sweep_stop (self->sweep);
  g_clear_handle_id (&self->poll_source, g_source_remove);
  g_clear_pointer (&self->results, fl_sweep_results_unref);
  g_clear_pointer (&self->started, fl_document_free);
  g_clear_error (&self->error);
}

static void
start (FlWorkbench *self)
{
  rest (self);
  self->started = fl_document_copy (get_document (self));
  if (fl_sweep_start (self->sweep, self->started, TRUE, &self->error))
    poll_soon (self);
}

/* Zooming, say, must not cancel a slow model. */
static gboolean
has_same_sweep (FlWorkbench *self)
{
  static const char *const sweep_keys[] = { "x", "plots" };
  g_autoptr (FlDocument) disguised = fl_document_copy (get_document (self));

  if (self->started == NULL)
    return FALSE;
  fl_settings_free (disguised->view);
  disguised->view = fl_settings_copy (self->started->view);
  for (gsize i = 0; i < G_N_ELEMENTS (sweep_keys); i++)
    fl_settings_set (disguised->view, sweep_keys[i],
                     fl_settings_get (get_document (self)->view, sweep_keys[i]));
  return fl_document_equal (disguised, self->started);
}

static void
show_about (FlWorkbench *self)
{
  const FlPaper *paper = fl_sweep_get_paper (get_document (self));
  const char *description = fl_workspace_get_description (self->workspace);
  g_autoptr (GString) text = g_string_new (NULL);

  gtk_widget_queue_draw (GTK_WIDGET (self->schematic));
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->schematic)), paper != NULL);
  if (paper == NULL)
    return;
  for (guint i = 0; paper->assumptions[i] != NULL; i++)
    g_string_append_printf (text, "%s ", _ (paper->assumptions[i]));
  g_string_append_printf (text, "— %s.", _ (paper->source));
  gtk_label_set_text (self->title, _ (paper->title));
  gtk_label_set_text (self->exactness, fl_exactness_to_text (paper->exactness));
  gtk_label_set_text (self->summary, description != NULL ? description : _ (paper->summary));
  gtk_label_set_text (self->assumptions, text->str);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->assumptions), text->str);
}

static void
on_document_changed (FlWorkbench *self)
{
  if (fl_document_get_design (get_document (self)) != NULL)
    {
      rest (self);
      return;
    }
  if (!has_same_sweep (self))
    start (self);
  show_about (self);
  fl_model_form_show (self->form, self->error != NULL ? self->error->message : NULL);
  fl_sweep_choosers_show (self->choosers);
  show_results (self);
}

static void
on_stop (FlWorkbench *self)
{
  if (self->started == NULL)
    return;
  fl_sweep_stop (self->sweep);
  poll_soon (self);
}

static void
on_resume (FlWorkbench *self)
{
  if (self->started == NULL)
    return;
  start (self);
  show_results (self);
}

/* It shows the last value of each axis, which is mostly the largest. */
static void
draw_schematic (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const FlDocument *document = get_document (data);
  const FlPaper *paper = fl_sweep_get_paper (document);
  const FlSettings *given = fl_document_get_subject (document)->settings;
  g_autoptr (FlSettings) settings = given != NULL ? fl_settings_copy (given) : fl_settings_new ();
  g_autoptr (FlSettings) resolved = NULL;
  FlTheme theme = fl_widget_get_theme (GTK_WIDGET (area));

  for (guint a = 0; a < document->axes->len; a++)
    {
      const FlAxis *axis = document->axes->pdata[a];

      for (guint i = 0; paper != NULL && axis->values[i] != NULL; i++)
        fl_settings_set (settings, axis->key, axis->values[i]);
    }
  if (paper == NULL)
    return;
  resolved = fl_paper_resolve (paper, settings, NULL);
  if (resolved == NULL)
    resolved = fl_paper_resolve (paper, given, NULL);
  if (resolved != NULL)
    fl_schematic_draw (paper, resolved, cr, &theme, width, height);
}

FlFigureView *
fl_workbench_get_figure_view (FlWorkbench *self)
{
  return FL_FIGURE_VIEW (self->figure);
}

void
fl_workbench_pin (FlWorkbench *self)
{
  fl_baselines_pin (FL_BASELINES (self->baselines));
}

static void
fl_workbench_dispose (GObject *object)
{
  FlWorkbench *self = FL_WORKBENCH (object);

  rest (self);
  g_signal_handlers_disconnect_by_data (self->workspace, self);
  G_OBJECT_CLASS (fl_workbench_parent_class)->dispose (object);
}

static void
fl_workbench_finalize (GObject *object)
{
  fl_sweep_free (FL_WORKBENCH (object)->sweep);
  g_object_unref (FL_WORKBENCH (object)->workspace);
  G_OBJECT_CLASS (fl_workbench_parent_class)->finalize (object);
}

static void
fl_workbench_class_init (FlWorkbenchClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fl_workbench_dispose;
  G_OBJECT_CLASS (klass)->finalize = fl_workbench_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               FL_RESOURCE_PATH "/workbench/fl-workbench.ui");
  gtk_widget_class_bind_template_child (widget_class, FlWorkbench, column);
  gtk_widget_class_bind_template_child (widget_class, FlWorkbench, bar);
  gtk_widget_class_bind_template_child (widget_class, FlWorkbench, title);
  gtk_widget_class_bind_template_child (widget_class, FlWorkbench, exactness);
  gtk_widget_class_bind_template_child (widget_class, FlWorkbench, summary);
  gtk_widget_class_bind_template_child (widget_class, FlWorkbench, assumptions);
  gtk_widget_class_bind_template_child (widget_class, FlWorkbench, schematic);
  gtk_widget_class_bind_template_child (widget_class, FlWorkbench, table_button);
  gtk_widget_class_bind_template_child (widget_class, FlWorkbench, pages);
  gtk_widget_class_bind_template_child (widget_class, FlWorkbench, table_page);
  gtk_widget_class_bind_template_child (widget_class, FlWorkbench, table);
  gtk_widget_class_bind_template_callback (widget_class, show_table);
}

static void
fl_workbench_init (FlWorkbench *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_content_height (self->schematic, FL_SCHEMATIC_HEIGHT + 2);
  gtk_drawing_area_set_draw_func (self->schematic, draw_schematic, self, NULL);
  self->sweep = fl_sweep_new (0);
}

GtkWidget *
fl_workbench_new (FlWorkspace *workspace)
{
  FlWorkbench *self = g_object_new (FL_TYPE_WORKBENCH, NULL);

  self->workspace = g_object_ref (workspace);
  self->choosers = fl_sweep_choosers_new (workspace);
  self->baselines = fl_baselines_new (workspace);
  self->notices = fl_notice_bar_new (workspace);
  self->figure = fl_figure_view_new (workspace, PLOT_COLUMNS);
  self->form = fl_model_form_new (workspace);
  fl_figure_view_set_table_func (FL_FIGURE_VIEW (self->figure), new_table, self);
  gtk_box_prepend (self->bar, GTK_WIDGET (self->choosers));
  gtk_box_append (self->bar, self->baselines);
  gtk_box_append (self->column, self->notices);
  gtk_stack_add_child (self->pages, self->figure);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->form));

  g_signal_connect_swapped (workspace, "document-changed", G_CALLBACK (on_document_changed), self);
  g_signal_connect_swapped (workspace, "stop", G_CALLBACK (on_stop), self);
  g_signal_connect_swapped (workspace, "resume", G_CALLBACK (on_resume), self);
  on_document_changed (self);
  return GTK_WIDGET (self);
}
