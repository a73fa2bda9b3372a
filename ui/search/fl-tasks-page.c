#include "models/design/fl-design-settings.h"
#include "models/study/search/fl-mapping.h"
#include "ui/results/fl-widgets.h"
#include "ui/search/fl-search-pages.h"
#include "ui/search/fl-work-bar.h"
#include "ui/window/fl-job.h"

#include <glib/gi18n-lib.h>

#define MAX_ROWS 128

typedef struct
{
  guint terminal;
  char *name, *sort_key;
} Task;

typedef struct
{
  GtkWidget *row;
  GtkLabel *name;
  GtkSpinButton *terminal;
  GtkCheckButton *pin;
} Row;

struct _FlTasksPage
{
  GtkBox parent_instance;

  FlWorkspace *workspace;
  GtkWidget *verdict, *rest;
  GtkListBox *list;
  GArray *tasks; /* Task, by name, so that one keeps its row when it moves */
  GArray *rows;  /* Row */
  gboolean is_showing;
  gboolean is_judging, must_judge_again;
};

G_DEFINE_FINAL_TYPE (FlTasksPage, fl_tasks_page, GTK_TYPE_BOX)

static gpointer
map_tasks (const FlDocument *document, const FlSearchControl *control, GError **error)
{
  g_autoptr (FlDesign) design = fl_design_copy (fl_document_get_design (document));
  gboolean is_optimal;

  return fl_mapping_optimize (design, document->seed, control->cancellable, &is_optimal, error)
             ? g_steal_pointer (&design)
             : NULL;
}

static const FlWorkKind mapping_kind = { N_ ("_Place Automatically"), map_tasks,
                                         (GDestroyNotify) fl_design_free };

static void
on_found (FlWorkBar *bar, const FlDesign *design, const FlDocument *basis)
{
  fl_work_bar_apply (bar, basis, design, _ ("Place Tasks"));
}

static const FlDesign *
get_design (FlTasksPage *self)
{
  return fl_document_get_design (fl_workspace_get_document (self->workspace));
}

typedef struct
{
  FlDesign *design;
  FlMappingFit *fit;
} Judging;

static gboolean
judge (gpointer data, GError **error)
{
  Judging *judging = data;

  judging->fit = fl_mapping_fit_new (judging->design, NULL, error);
  return judging->fit != NULL;
}

static void
judging_free (gpointer data)
{
  Judging *judging = data;

  g_clear_pointer (&judging->fit, fl_mapping_fit_free);
  fl_design_free (judging->design);
  g_free (judging);
}

static void start_judging (FlTasksPage *self);

static void
on_judged (GtkWidget *owner, gpointer data, const GError *error)
{
  FlTasksPage *self = FL_TASKS_PAGE (owner);
  const Judging *judging = data;
  g_autofree char *text = error != NULL ? g_strdup (error->message)
                                        : fl_mapping_fit_describe (judging->fit, judging->design);
  gboolean is_bad = error == NULL && !fl_mapping_fits (judging->fit);

  self->is_judging = FALSE;
  gtk_label_set_text (GTK_LABEL (self->verdict), text);
  gtk_widget_set_css_classes (self->verdict,
                              (const char *[]){ "heading", is_bad ? "error" : NULL, NULL });
  gtk_widget_set_sensitive (self->verdict, TRUE);
  if (self->must_judge_again && get_design (self) != NULL)
    start_judging (self);
}

static void
start_judging (FlTasksPage *self)
{
  Judging *judging;

  gtk_widget_set_sensitive (self->verdict, FALSE);
  self->must_judge_again = self->is_judging;
  if (self->is_judging)
    return;
  judging = g_new0 (Judging, 1);
  judging->design = fl_design_copy (get_design (self));
  self->is_judging = TRUE;
  fl_job_run (self, judge, on_judged, judging, judging_free);
}

static void
on_row_changed (FlTasksPage *self, GtkWidget *control)
{
  GtkWidget *ancestor = gtk_widget_get_ancestor (control, GTK_TYPE_LIST_BOX_ROW);
  guint index = (guint) gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (ancestor));
  const Row *row = &g_array_index (self->rows, Row, index);
  FlDocument *edited;
  FlDesign *design;
  guint from;

  if (self->is_showing || index >= self->tasks->len || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  edited = fl_document_copy (fl_workspace_get_document (self->workspace));
  design = fl_document_get_design (edited);
  from = g_array_index (self->tasks, Task, index).terminal;
  fl_design_store (&fl_design_terminal (design, from)->settings, FL_SCOPE_TERMINAL, "pinned",
                   gtk_check_button_get_active (row->pin) ? "yes" : NULL, NULL);
  fl_mapping_swap (design, from, (guint) gtk_spin_button_get_value_as_int (row->terminal));
  fl_workspace_commit (self->workspace, edited, _ ("Place Tasks"));
}

static void
add_row (FlTasksPage *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  Row row = {
    g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE, "focusable", FALSE,
                  NULL),
    g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END,
                  "single-line-mode", TRUE, NULL),
    GTK_SPIN_BUTTON (gtk_spin_button_new_with_range (0, 1, 1)),
    GTK_CHECK_BUTTON (gtk_check_button_new_with_label (_ ("Pinned"))),
  };

  gtk_widget_add_css_class (row.row, "param");
  gtk_editable_set_width_chars (GTK_EDITABLE (row.terminal), 5);
  gtk_accessible_update_relation (GTK_ACCESSIBLE (row.terminal),
                                  GTK_ACCESSIBLE_RELATION_LABELLED_BY, row.name, NULL, -1);
  g_signal_connect_swapped (row.terminal, "value-changed", G_CALLBACK (on_row_changed), self);
  g_signal_connect_swapped (row.pin, "toggled", G_CALLBACK (on_row_changed), self);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (row.name));
  gtk_box_append (GTK_BOX (box), gtk_label_new (_ ("Terminal")));
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (row.terminal));
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (row.pin));
  gtk_list_box_append (self->list, row.row);
  g_array_append_val (self->rows, row);
}

static void
task_clear (gpointer data)
{
  g_free (((Task *) data)->name);
  g_free (((Task *) data)->sort_key);
}

static int
compare_tasks (gconstpointer a, gconstpointer b)
{
  return g_strcmp0 (((const Task *) a)->sort_key, ((const Task *) b)->sort_key);
}

static void
list_tasks (FlTasksPage *self, const FlDesign *design)
{
  g_autoptr (GArray) terminals = fl_mapping_list_tasks (design);

  g_array_set_size (self->tasks, 0);
  for (guint i = 0; i < terminals->len; i++)
    {
      Task task = { .terminal = g_array_index (terminals, guint, i) };

      task.name = fl_mapping_name_task (design, task.terminal);
      task.sort_key = g_utf8_collate_key_for_filename (task.name, -1);
      g_array_append_val (self->tasks, task);
    }
  g_array_sort (self->tasks, compare_tasks);
}

static void
follow_document (FlTasksPage *self)
{
  const FlDesign *design = get_design (self);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || design == NULL)
    return;
  list_tasks (self, design);
  self->is_showing = TRUE;
  while (self->rows->len < MIN (self->tasks->len, MAX_ROWS))
    add_row (self);
  for (guint i = 0; i < self->rows->len; i++)
    {
      const Row *row = &g_array_index (self->rows, Row, i);
      const Task *task = i < self->tasks->len ? &g_array_index (self->tasks, Task, i) : NULL;

      gtk_widget_set_visible (row->row, task != NULL);
      if (task == NULL)
        continue;
      gtk_label_set_text (row->name, task->name);
      gtk_spin_button_set_range (row->terminal, 0, design->terminals->len - 1);
      gtk_spin_button_set_value (row->terminal, task->terminal);
      gtk_check_button_set_active (row->pin, fl_mapping_is_pinned (design, task->terminal));
    }
  self->is_showing = FALSE;
  gtk_widget_set_visible (GTK_WIDGET (self->list), self->tasks->len > 0);
  gtk_widget_set_visible (self->rest, self->tasks->len > MAX_ROWS);
  start_judging (self);
}

static void
fl_tasks_page_finalize (GObject *object)
{
  FlTasksPage *self = FL_TASKS_PAGE (object);

  g_array_unref (self->tasks);
  g_array_unref (self->rows);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (fl_tasks_page_parent_class)->finalize (object);
}

static void
fl_tasks_page_class_init (FlTasksPageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_tasks_page_finalize;
}

static void
fl_tasks_page_init (FlTasksPage *self)
{
  self->tasks = g_array_new (FALSE, FALSE, sizeof (Task));
  g_array_set_clear_func (self->tasks, task_clear);
  self->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  self->verdict = fl_paragraph_new ("", "heading");
  self->rest = fl_paragraph_new (
      _ ("Further tasks are not listed, but are placed with the others."), "dim-label");
  self->list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->list), "boxed-list");
  g_signal_connect_after (self, "map", G_CALLBACK (follow_document), NULL);
}

GtkWidget *
fl_tasks_page_new (FlWorkspace *workspace)
{
  FlTasksPage *self = g_object_new (FL_TYPE_TASKS_PAGE, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 14, NULL);
  GtkWidget *bar = fl_work_bar_new (workspace, &mapping_kind);

  self->workspace = g_object_ref (workspace);
  g_signal_connect (bar, "found", G_CALLBACK (on_found), NULL);
  g_signal_connect_object (workspace, "document-changed", G_CALLBACK (follow_document), self,
                           G_CONNECT_SWAPPED);
  gtk_box_append (
      GTK_BOX (self),
      fl_paragraph_new (_ ("Give a task another terminal, and it changes places with what "
                           "is there. Automatic placing makes bandwidth × hops least, and "
                           "leaves pinned tasks where they are."),
                        NULL));
  gtk_box_append (GTK_BOX (self), bar);
  gtk_box_append (GTK_BOX (self), self->verdict);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->list));
  gtk_box_append (GTK_BOX (self), self->rest);
  return GTK_WIDGET (self);
}
