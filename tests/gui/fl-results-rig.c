#include "tests/gui/fl-results-rig.h"

#include "tests/support/fl-test-design.h"

FlDocument *
fl_rig_new_document (const char *spec, const char *settings, FlEngines engines)
{
  FlDocument *document = fl_document_new (fl_test_design_new (spec, settings));

  document->engines = engines;
  document->precision = 0.2;
  return document;
}

void
fl_rig_vary (FlDocument *document, const char *key, const char *values)
{
  g_auto (GStrv) list = g_strsplit (values, ",", -1);

  fl_document_set_axis (document, key, (const char *const *) list);
}

static void
on_message (FlRig *self, const char *text)
{
  g_free (self->toast);
  self->toast = g_strdup (text);
}

FlRig *
fl_rig_new (FlDocument *document)
{
  FlRig *self = g_new0 (FlRig, 1);

  self->workspace = fl_workspace_new (document);
  g_signal_connect_swapped (self->workspace, "message", G_CALLBACK (on_message), self);
  self->pane = FL_RESULTS_PANE (fl_results_pane_new (self->workspace));
  /* Before the window is shown, which saves drawing every step of the study. */
  fl_gui_wait_until (fl_workspace_get_progress (self->workspace).state != FL_WORK_RUNNING);
  self->window = fl_gui_show (GTK_WIDGET (self->pane), 1300, 320);
  self->figure = FL_FIGURE_VIEW (fl_gui_find_type (self->window, FL_TYPE_FIGURE_VIEW));
  fl_rig_wait (self);
  return self;
}

void
fl_rig_free (FlRig *self)
{
  fl_gui_close (self->window);
  g_assert_finalize_object (self->workspace);
  g_free (self->toast);
  g_free (self);
}

void
fl_rig_wait (FlRig *self)
{
  fl_gui_wait_until (fl_workspace_get_progress (self->workspace).state != FL_WORK_RUNNING);
  fl_gui_settle ();
}

const FlDocument *
fl_rig_get_document (FlRig *self)
{
  return fl_workspace_get_document (self->workspace);
}

const FlVariant *
fl_rig_get_variant (FlRig *self, guint index)
{
  const FlResults *results = fl_workspace_get_results (self->workspace);

  g_assert_cmpuint (index, <, results->variants->len);
  return g_ptr_array_index (results->variants, index);
}

GtkWidget *
fl_rig_get_view (FlRig *self, guint index)
{
  FlPlotView *view = fl_figure_view_get_plot_view (self->figure, index);

  g_assert_nonnull (view);
  return GTK_WIDGET (view);
}

const FlPlot *
fl_rig_get_plot (FlRig *self, guint index)
{
  return fl_plot_view_get_plot (FL_PLOT_VIEW (fl_rig_get_view (self, index)));
}

void
fl_rig_click (FlRig *self, const char *what)
{
  fl_gui_click (fl_gui_find (self->window, what));
}

void
fl_rig_choose (GtkWidget *chooser, const char *choice)
{
  GtkWidget *list;

  fl_gui_click (chooser);
  list = fl_gui_find_type (chooser, GTK_TYPE_POPOVER);
  fl_gui_click (fl_gui_find (list, choice));
  fl_gui_wait_until (!gtk_widget_get_mapped (list));
}
