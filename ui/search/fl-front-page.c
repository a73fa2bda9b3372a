#include "ui/plot/fl-search-figure.h"
#include "ui/plot/fl-view.h"
#include "ui/results/fl-figure-view.h"
#include "ui/results/fl-widgets.h"
#include "ui/search/fl-search-form.h"
#include "ui/search/fl-search-pages.h"
#include "ui/search/fl-work-bar.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

#define FORM_WIDTH 420

struct _FlFrontPage
{
  GtkBox parent_instance;

  FlWorkspace *workspace;
  GtkWidget *form, *finding, *effort, *export;
  GtkStack *stack;
  FlFigureView *figure;
  GtkListBox *front;

  FlSearchResults *results; /* NULL before the first */
  FlDocument *opened;       /* as it was when one of their designs was last opened, or NULL */
};

G_DEFINE_FINAL_TYPE (FlFrontPage, fl_front_page, GTK_TYPE_BOX)

static void
publish (const FlSearchResults *results, gpointer data)
{
  fl_work_bar_publish (data, fl_search_results_ref (results));
}

static gpointer
search (const FlDocument *document, const FlSearchControl *control, GError **error)
{
  g_autoptr (FlSearchSetup) setup = fl_search_setup_new (document, error);

  return setup != NULL ? fl_search_run (setup, control, publish, error) : NULL;
}

static const FlWorkKind search_kind = { N_ ("_Search"), search,
                                        (GDestroyNotify) fl_search_results_unref };

static gboolean
asks_the_same (const FlDocument *a, const FlDocument *b)
{
  static const char *const keys[] = { FL_VIEW_SEARCH_SPACE, FL_VIEW_SEARCH_REQUIRE,
                                      FL_VIEW_SEARCH_OBJECTIVE };

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    if (g_strcmp0 (fl_settings_get (a->view, keys[i]), fl_settings_get (b->view, keys[i])) != 0)
      return FALSE;
  return fl_design_equal (fl_document_get_design (a), fl_document_get_design (b));
}

static void
show_figure (FlFrontPage *self)
{
  const FlDocument *document = fl_workspace_get_document (self->workspace);
  FlFigure *figure = fl_search_figure_new (self->results);
  g_autofree char *effort = fl_search_results_describe_effort (self->results);
  gboolean is_stale = !asks_the_same (document, self->results->setup->space)
                      && (self->opened == NULL || !asks_the_same (document, self->opened));

  fl_view_apply (document->view, figure);
  fl_figure_view_set_figure (self->figure, figure);
  fl_figure_view_set_stale (self->figure, is_stale);
  gtk_widget_set_sensitive (self->finding, !is_stale);
  gtk_widget_set_sensitive (self->export, !is_stale);
  gtk_label_set_text (GTK_LABEL (self->effort),
                      is_stale
                          ? _ ("The design or the search has changed since these results. Search "
                               "again to bring them up to date.")
                          : effort);
}

static void
follow_document (FlFrontPage *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self))
      || fl_document_get_design (fl_workspace_get_document (self->workspace)) == NULL)
    return;
  fl_search_form_show (FL_SEARCH_FORM (self->form));
  gtk_stack_set_visible_child_name (self->stack, self->results != NULL ? "results" : "empty");
  gtk_widget_set_visible (self->export, self->results != NULL);
  if (self->results != NULL)
    show_figure (self);
}

static void
forget_results (FlFrontPage *self)
{
  g_clear_pointer (&self->results, fl_search_results_unref);
  g_clear_pointer (&self->opened, fl_document_free);
}

static GtkWidget *
make_front_row (const FlSearchResults *results, const FlSearchPoint *point)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *name;
  g_autofree char *label = NULL;
  g_autofree char *figures = g_strdup_printf (_ ("%.4g at %.3g mm² and %.3g pJ per flit"),
                                              point->value, point->cost, point->trial->energy);

  fl_search_results_make_design (results, point, NULL, &label);
  name = fl_paragraph_new (label, NULL);
  gtk_widget_set_hexpand (name, TRUE);
  gtk_box_append (GTK_BOX (box), name);
  gtk_box_append (GTK_BOX (box), fl_paragraph_new (figures, "dim-label numeric"));
  return box;
}

static void
on_found (FlFrontPage *self, FlSearchResults *results)
{
  g_autofree char *finding = fl_search_results_describe (results);
  GtkListBoxRow *row;

  if (self->results != NULL && self->results->setup != results->setup)
    forget_results (self);
  g_clear_pointer (&self->results, fl_search_results_unref);
  self->results = fl_search_results_ref (results);

  gtk_label_set_text (GTK_LABEL (self->finding), finding);
  while ((row = gtk_list_box_get_row_at_index (self->front, 0)) != NULL)
    gtk_list_box_remove (self->front, GTK_WIDGET (row));
  for (guint i = 0; i < results->front->len; i++)
    gtk_list_box_append (
        self->front, make_front_row (results, &g_array_index (results->front, FlSearchPoint, i)));
  if (results->closest != NULL)
    gtk_list_box_append (self->front, make_front_row (results, results->closest));
  follow_document (self);
}

/* What the search varied is no longer compared, so that the window shows just this design. */
static void
open_design (FlFrontPage *self, const FlSearchPoint *point)
{
  FlDocument *edited = fl_document_copy (fl_workspace_get_document (self->workspace));
  const FlDocument *space = self->results->setup->space;
  g_autofree char *label = NULL;
  g_autofree char *message = NULL;

  fl_design_free (fl_document_get_design (edited));
  fl_search_results_make_design (self->results, point, &fl_document_get_subject (edited)->design,
                                 &label);
  if (fl_settings_get (edited->view, FL_VIEW_SEARCH_SPACE) == NULL)
    fl_search_set_space (edited, space);
  for (guint i = 0; i < space->axes->len; i++)
    fl_document_set_axis (edited, ((FlAxis *) space->axes->pdata[i])->key, NULL);
  if (!fl_figure_view_is_stale (self->figure))
    {
      g_clear_pointer (&self->opened, fl_document_free);
      self->opened = fl_document_copy (edited);
    }
  fl_workspace_commit (self->workspace, edited, _ ("Open a Found Design"));
  message = g_strdup_printf (_ ("The main window now shows %s."), label);
  gtk_label_set_text (GTK_LABEL (self->effort), message);
}

static void
on_marker_activated (FlFrontPage *self, G_GNUC_UNUSED FlPlotView *plot, G_GNUC_UNUSED guint style,
                     double x, double y)
{
  const FlSearchPoint *point = fl_search_figure_find_point (self->results, x, y);

  if (point != NULL)
    open_design (self, point);
}

static void
on_row_activated (FlFrontPage *self, GtkListBoxRow *row)
{
  open_design (self, self->results->closest != NULL
                         ? self->results->closest
                         : &g_array_index (self->results->front, FlSearchPoint,
                                           gtk_list_box_row_get_index (row)));
}

static FlTable *
make_table (gpointer data)
{
  const FlFrontPage *self = data;

  return self->results != NULL ? fl_search_results_to_table (self->results, TRUE, FALSE) : NULL;
}

static void
fl_front_page_finalize (GObject *object)
{
  forget_results (FL_FRONT_PAGE (object));
  g_object_unref (FL_FRONT_PAGE (object)->workspace);
  G_OBJECT_CLASS (fl_front_page_parent_class)->finalize (object);
}

static void
fl_front_page_class_init (FlFrontPageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_front_page_finalize;
}

static void
fl_front_page_init (FlFrontPage *self)
{
  g_signal_connect_after (self, "map", G_CALLBACK (follow_document), NULL);
}

static GtkWidget *
make_results (FlFrontPage *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *figure = fl_figure_view_new (self->workspace, 1);

  self->finding = fl_paragraph_new ("", "heading");
  self->effort = fl_paragraph_new ("", "dim-label");
  self->figure = FL_FIGURE_VIEW (figure);
  self->front = g_object_new (GTK_TYPE_LIST_BOX, "name", "front", "selection-mode",
                              GTK_SELECTION_NONE, "tooltip-text", _ ("Open This Design"), NULL);
  fl_figure_view_set_table_func (self->figure, make_table, self);
  g_signal_connect_swapped (figure, "activated", G_CALLBACK (on_marker_activated), self);
  g_signal_connect_swapped (self->front, "row-activated", G_CALLBACK (on_row_activated), self);
  gtk_box_append (GTK_BOX (box), self->finding);
  gtk_box_append (GTK_BOX (box), self->effort);
  gtk_box_append (GTK_BOX (box), figure);
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->front,
                                               "hscrollbar-policy", GTK_POLICY_NEVER,
                                               "min-content-height", 110, "has-frame", TRUE, NULL));
  return box;
}

GtkWidget *
fl_front_page_new (FlWorkspace *workspace)
{
  FlFrontPage *self = g_object_new (FL_TYPE_FRONT_PAGE, NULL);
  GtkWidget *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);
  GtkWidget *bar = fl_work_bar_new (workspace, &search_kind);

  self->workspace = g_object_ref (workspace);
  self->form = fl_search_form_new (workspace);
  self->stack = g_object_new (GTK_TYPE_STACK, "hexpand", TRUE, "vexpand", TRUE, NULL);
  gtk_stack_add_named (
      self->stack,
      g_object_new (
          ADW_TYPE_STATUS_PAGE, "icon-name", "edit-find-symbolic", "title",
          _ ("Find the Cheapest Design"), "description",
          _ ("Give some parameters several values, such as 1..8, and say what is required. "
             "The model screens every combination, and simulations confirm the best. Click "
             "one to open it."),
          NULL),
      "empty");
  gtk_stack_add_named (self->stack, make_results (self), "results");
  self->export = g_object_new (GTK_TYPE_BUTTON, "label", _ ("_Export…"), "use-underline", TRUE,
                               "name", "search-export", "valign", GTK_ALIGN_CENTER, NULL);
  g_signal_connect_swapped (self->export, "clicked", G_CALLBACK (fl_figure_view_export),
                            self->figure);
  g_signal_connect_swapped (bar, "found", G_CALLBACK (on_found), self);

  gtk_widget_add_css_class (self->form, "page");
  gtk_widget_add_css_class (column, "page");
  gtk_box_append (GTK_BOX (bar), self->export);
  gtk_box_append (GTK_BOX (column), GTK_WIDGET (self->stack));
  gtk_box_append (GTK_BOX (column), bar);
  gtk_box_append (GTK_BOX (self),
                  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->form, "hscrollbar-policy",
                                GTK_POLICY_NEVER, "width-request", FORM_WIDTH, "hexpand", FALSE,
                                NULL));
  gtk_box_append (GTK_BOX (self), gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  gtk_box_append (GTK_BOX (self), column);
  g_signal_connect_object (workspace, "document-replaced", G_CALLBACK (forget_results), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "document-changed", G_CALLBACK (follow_document), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
