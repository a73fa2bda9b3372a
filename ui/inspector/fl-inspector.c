#include "ui/inspector/fl-inspector.h"

#include "models/design/fl-param-table.h"
#include "ui/fl-style.h"
#include "ui/inspector/fl-design-page.h"
#include "ui/inspector/fl-param-row.h"
#include "ui/inspector/fl-selection-page.h"
#include "ui/inspector/fl-study-page.h"

#include <glib/gi18n-lib.h>

struct _FlInspector
{
  GtkBox parent_instance;

  GtkStack *pages;
  GtkWidget *nothing_found, *problem, *search_bar, *search, *advanced;

  FlWorkspace *workspace; /* NULL while the pages are being set up or torn down */
  FlDesignPage *design;
  FlSelectionPage *selection;
  FlStudyPage *study;
  GtkStackPage *selection_tab;
};

G_DEFINE_FINAL_TYPE (FlInspector, fl_inspector, GTK_TYPE_BOX)

static gboolean
is_showing (FlInspector *self, const char *page)
{
  return g_strcmp0 (gtk_stack_get_visible_child_name (self->pages), page) == 0;
}

/* Returns whether any row of @page passes the filter. */
static gboolean
update_page (FlInspector *self, const char *page)
{
  const FlFormFilter filter = {
    .shows_advanced = gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->advanced)),
    .search = gtk_editable_get_text (GTK_EDITABLE (self->search)),
    .problem = gtk_label_get_text (GTK_LABEL (self->problem)),
  };

  if (g_str_equal (page, "design"))
    return fl_design_page_show (self->design, &filter);
  if (g_str_equal (page, "selection"))
    return fl_selection_page_show (self->selection, &filter);
  return fl_study_page_show (self->study, &filter);
}

static gboolean
has_design (FlInspector *self)
{
  return self->workspace != NULL
         && fl_document_get_design (fl_workspace_get_document (self->workspace)) != NULL;
}

/* Only the page in front is kept up to date. */
static void
show_page (FlInspector *self)
{
  if (has_design (self))
    gtk_widget_set_visible (self->nothing_found,
                            !update_page (self, gtk_stack_get_visible_child_name (self->pages)));
}

/* The first row on show under @widget; with a @key, only that parameter's. */
static GtkWidget *
find_row (GtkWidget *widget, const char *key)
{
  GtkWidget *row = NULL;

  if (!gtk_widget_get_visible (widget))
    return NULL;
  if (FL_IS_PARAM_ROW (widget))
    return key == NULL || g_str_equal (gtk_widget_get_name (widget), key) ? widget : NULL;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && row == NULL;
       child = gtk_widget_get_next_sibling (child))
    row = find_row (child, key);
  return row;
}

/* Like find_row(), on the page in front or else on another, which it brings to the front. */
static GtkWidget *
turn_to_row (FlInspector *self, const char *key)
{
  const char *const pages[] = { gtk_stack_get_visible_child_name (self->pages), "design", "study" };

  for (gsize i = 0; has_design (self) && i < G_N_ELEMENTS (pages); i++)
    {
      GtkWidget *page = gtk_stack_get_child_by_name (self->pages, pages[i]);
      GtkWidget *row = update_page (self, pages[i]) ? find_row (page, key) : NULL;

      if (row == NULL)
        continue;
      gtk_stack_set_visible_child (self->pages, page);
      return row;
    }
  return NULL;
}

static void
on_search_changed (FlInspector *self)
{
  if (*gtk_editable_get_text (GTK_EDITABLE (self->search)) != '\0')
    turn_to_row (self, NULL);
  show_page (self);
}

static void
go_to_found (FlInspector *self)
{
  GtkWidget *row = turn_to_row (self, gtk_editable_get_text (GTK_EDITABLE (self->search)));

  if (row != NULL || (row = turn_to_row (self, NULL)) != NULL)
    fl_param_row_focus (FL_PARAM_ROW (row));
}

static void
stop_search (FlInspector *self)
{
  gtk_search_bar_set_search_mode (GTK_SEARCH_BAR (self->search_bar), FALSE);
}

static void
on_selection_changed (FlInspector *self)
{
  gboolean has_selection = fl_workspace_get_selection (self->workspace)->len > 0;

  if (!has_selection && is_showing (self, "selection"))
    gtk_stack_set_visible_child_name (self->pages, "design");
  gtk_stack_page_set_visible (self->selection_tab, has_selection);
  if (has_selection && !is_showing (self, "selection"))
    gtk_stack_set_visible_child_name (self->pages, "selection");
  else if (has_selection)
    show_page (self);
}

static gboolean
names_parameter (const char *message)
{
  gsize n_params;
  const FlParam *params = fl_param_table (&n_params);

  for (gsize i = 0; i < n_params; i++)
    if (fl_param_is_named_in (&params[i], message))
      return TRUE;
  return FALSE;
}

/* The first fault that a parameter can mend; faults of the graph are the drawing's to show. */
static char *
describe_problem (FlInspector *self)
{
  const FlResults *results = fl_workspace_get_results (self->workspace);
  const GError *error = fl_workspace_get_error (self->workspace);

  if (error != NULL)
    return g_strdup (error->message);
  for (guint i = 0; results != NULL && i < results->variants->len; i++)
    {
      const FlVariant *variant = g_ptr_array_index (results->variants, i);

      if (variant->error == NULL || variant->subject != 0
          || !names_parameter (variant->error->message))
        continue;
      if (*variant->label == '\0')
        return g_strdup (variant->error->message);
      /* Translators: a variant such as "buffer=2", and why it cannot run. */
      return g_strdup_printf (_ ("%s: %s"), variant->label, variant->error->message);
    }
  return g_strdup ("");
}

static void
on_results_changed (FlInspector *self)
{
  g_autofree char *problem = describe_problem (self);

  if (g_str_equal (problem, gtk_label_get_text (GTK_LABEL (self->problem))))
    return;
  gtk_label_set_text (GTK_LABEL (self->problem), problem);
  gtk_widget_set_visible (self->problem, *problem != '\0');
  show_page (self);
}

static void
fl_inspector_dispose (GObject *object)
{
  FlInspector *self = FL_INSPECTOR (object);

  if (self->workspace != NULL)
    g_signal_handlers_disconnect_by_data (self->workspace, self);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (fl_inspector_parent_class)->dispose (object);
}

static void
fl_inspector_class_init (FlInspectorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fl_inspector_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               FL_RESOURCE_PATH "/inspector/fl-inspector.ui");
  gtk_widget_class_bind_template_child (widget_class, FlInspector, pages);
  gtk_widget_class_bind_template_child (widget_class, FlInspector, nothing_found);
  gtk_widget_class_bind_template_child (widget_class, FlInspector, problem);
  gtk_widget_class_bind_template_child (widget_class, FlInspector, search_bar);
  gtk_widget_class_bind_template_child (widget_class, FlInspector, search);
  gtk_widget_class_bind_template_child (widget_class, FlInspector, advanced);
  gtk_widget_class_bind_template_callback (widget_class, show_page);
  gtk_widget_class_bind_template_callback (widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback (widget_class, go_to_found);
}

static void
fl_inspector_init (FlInspector *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static GtkStackPage *
add_page (FlInspector *self, gpointer page, const char *name, const char *title)
{
  GtkWidget *viewport =
      g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", page, NULL);

  gtk_widget_add_css_class (page, "page");
  return gtk_stack_add_titled (self->pages,
                               g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                             GTK_POLICY_NEVER, "child", viewport, NULL),
                               name, title);
}

GtkWidget *
fl_inspector_new (FlWorkspace *workspace)
{
  FlInspector *self = g_object_new (FL_TYPE_INSPECTOR, NULL);

  self->design = fl_design_page_new (workspace);
  self->selection = fl_selection_page_new (workspace);
  self->study = fl_study_page_new (workspace);
  add_page (self, self->design, "design", _ ("Design"));
  add_page (self, self->study, "study", _ ("Study"));
  self->selection_tab = add_page (self, self->selection, "selection", _ ("Selection"));

  self->workspace = g_object_ref (workspace);
  g_signal_connect_swapped (workspace, "document-replaced", G_CALLBACK (stop_search), self);
  g_signal_connect_swapped (workspace, "document-changed", G_CALLBACK (show_page), self);
  g_signal_connect_swapped (workspace, "selection-changed", G_CALLBACK (on_selection_changed),
                            self);
  g_signal_connect_swapped (workspace, "results-changed", G_CALLBACK (on_results_changed), self);
  on_selection_changed (self);
  on_results_changed (self);
  show_page (self);
  return GTK_WIDGET (self);
}

void
fl_inspector_start_search (FlInspector *self)
{
  gtk_search_bar_set_search_mode (GTK_SEARCH_BAR (self->search_bar), TRUE);
  gtk_widget_grab_focus (self->search);
  gtk_editable_select_region (GTK_EDITABLE (self->search), 0, -1);
}
