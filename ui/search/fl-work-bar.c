#include "ui/search/fl-work-bar.h"

#include "ui/results/fl-widgets.h"
#include "ui/window/fl-job.h"

#include <glib/gi18n-lib.h>

#define POLL_MS 100

/* What the bar shares with its thread. The runner stays from one run to the next, and with it the
 * simulations. */
typedef struct
{
  const FlWorkKind *kind;
  FlRunner *runner;
  FlDocument *document;
  GCancellable *cancellable;

  GMutex lock; /* guards the rest */
  guint n_done, n_total;
  char *status;
  gpointer result;
} Work;

struct _FlWorkBar
{
  GtkBox parent_instance;

  FlWorkspace *workspace;
  Work *work;
  GtkWidget *start, *stop, *progress, *status;
  guint poll_source;
  gboolean is_abandoned;
};

static guint found_signal;

G_DEFINE_FINAL_TYPE (FlWorkBar, fl_work_bar, GTK_TYPE_BOX)

static void
work_clear (gpointer data)
{
  Work *work = data;

  g_clear_pointer (&work->runner, fl_runner_free);
  g_clear_pointer (&work->document, fl_document_free);
  g_clear_pointer (&work->result, work->kind->free_result);
  g_object_unref (work->cancellable);
  g_mutex_clear (&work->lock);
  g_free (work->status);
}

static void
work_unref (gpointer work)
{
  g_atomic_rc_box_release_full (work, work_clear);
}

static void
note_progress (guint n_done, guint n_total, const char *status, gpointer data)
{
  Work *work = data;

  g_mutex_lock (&work->lock);
  work->n_done = n_done;
  work->n_total = n_total;
  g_free (work->status);
  work->status = g_strdup (status);
  g_mutex_unlock (&work->lock);
}

void
fl_work_bar_publish (gpointer data, gpointer result)
{
  Work *work = data;

  g_mutex_lock (&work->lock);
  g_clear_pointer (&work->result, work->kind->free_result);
  work->result = result;
  g_mutex_unlock (&work->lock);
}

static gboolean
run_work (gpointer data, GError **error)
{
  Work *work = data;
  FlSearchControl control = { .cancellable = work->cancellable,
                              .report = note_progress,
                              .data = work };
  gpointer result;

  if (work->runner == NULL)
    work->runner = fl_runner_new (0);
  control.runner = work->runner;
  control.options.cluster = work->document->view;
  if (fl_cluster_is_chosen (work->document->view))
    control.options.cluster_mode = FL_CLUSTER_SEND;
  result = work->kind->run (work->document, &control, error);
  fl_work_bar_publish (work, result);
  return result != NULL;
}

static void
show_status (FlWorkBar *self, const char *text, gboolean is_error)
{
  gtk_label_set_text (GTK_LABEL (self->status), text != NULL ? text : "");
  gtk_widget_set_css_classes (self->status,
                              (const char *[]){ is_error ? "error" : "dim-label", NULL });
}

static void
pass_on_result (FlWorkBar *self)
{
  Work *work = self->work;
  gpointer result;

  g_mutex_lock (&work->lock);
  result = g_steal_pointer (&work->result);
  g_mutex_unlock (&work->lock);
  if (result != NULL && !self->is_abandoned)
    g_signal_emit (self, found_signal, 0, result, work->document);
  g_clear_pointer (&result, work->kind->free_result);
}

static gboolean
poll_work (gpointer data)
{
  FlWorkBar *self = data;
  Work *work = self->work;

  g_mutex_lock (&work->lock);
  if (work->n_total > 0)
    gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->progress),
                                   (double) work->n_done / work->n_total);
  else
    gtk_progress_bar_pulse (GTK_PROGRESS_BAR (self->progress));
  show_status (self, work->status, FALSE);
  g_mutex_unlock (&work->lock);
  pass_on_result (self);
  return G_SOURCE_CONTINUE;
}

static void
show_running (FlWorkBar *self, gboolean is_running)
{
  gboolean had_focus = gtk_widget_is_focus (is_running ? self->start : self->stop);

  gtk_widget_set_visible (self->start, !is_running);
  gtk_widget_set_visible (self->stop, is_running);
  gtk_widget_set_visible (self->progress, is_running);
  if (had_focus)
    gtk_widget_grab_focus (is_running ? self->stop : self->start);
}

static void
on_done (GtkWidget *owner, G_GNUC_UNUSED gpointer data, const GError *error)
{
  FlWorkBar *self = FL_WORK_BAR (owner);
  gboolean has_failed = error != NULL && !g_cancellable_is_cancelled (self->work->cancellable);

  g_clear_handle_id (&self->poll_source, g_source_remove);
  show_running (self, FALSE);
  show_status (self, has_failed ? error->message : NULL, has_failed);
  pass_on_result (self);
}

static void
start (FlWorkBar *self)
{
  Work *work = self->work;

  if (self->poll_source != 0
      || fl_document_get_design (fl_workspace_get_document (self->workspace)) == NULL)
    return;
  g_clear_pointer (&work->document, fl_document_free);
  work->document = fl_document_copy (fl_workspace_get_document (self->workspace));
  g_cancellable_reset (work->cancellable);
  note_progress (0, 0, NULL, work);
  self->is_abandoned = FALSE;
  self->poll_source = g_timeout_add (POLL_MS, poll_work, self);
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->progress), 0);
  show_status (self, NULL, FALSE);
  show_running (self, TRUE);
  fl_job_run (self, run_work, on_done, g_atomic_rc_box_acquire (work), work_unref);
}

static void
stop (FlWorkBar *self)
{
  g_cancellable_cancel (self->work->cancellable);
}

static void
abandon (FlWorkBar *self)
{
  self->is_abandoned = TRUE;
  stop (self);
}

gboolean
fl_work_bar_apply (FlWorkBar *self, const FlDocument *basis, const FlDesign *design,
                   const char *label)
{
  const FlDocument *current = fl_workspace_get_document (self->workspace);
  FlDocument *edited;

  if (fl_document_get_design (current) == NULL
      || !fl_design_equal (fl_document_get_design (current), fl_document_get_design (basis)))
    {
      show_status (self, _ ("The design was edited meanwhile, and is left as it is. Start again."),
                   TRUE);
      return FALSE;
    }
  edited = fl_document_copy (current);
  fl_design_free (fl_document_get_design (edited));
  fl_document_get_subject (edited)->design = fl_design_copy (design);
  fl_workspace_commit (self->workspace, edited, label);
  return TRUE;
}

/* Its window is going, though something may hold the bar for longer. */
static void
fl_work_bar_unrealize (GtkWidget *widget)
{
  abandon (FL_WORK_BAR (widget));
  GTK_WIDGET_CLASS (fl_work_bar_parent_class)->unrealize (widget);
}

static void
fl_work_bar_dispose (GObject *object)
{
  FlWorkBar *self = FL_WORK_BAR (object);

  g_clear_handle_id (&self->poll_source, g_source_remove);
  g_clear_pointer (&self->work, work_unref);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (fl_work_bar_parent_class)->dispose (object);
}

static void
fl_work_bar_class_init (FlWorkBarClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fl_work_bar_dispose;
  GTK_WIDGET_CLASS (klass)->unrealize = fl_work_bar_unrealize;
  found_signal = g_signal_new ("found", FL_TYPE_WORK_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_POINTER);
}

static GtkWidget *
add_button (FlWorkBar *self, const char *name, const char *style, GCallback on_clicked)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "name", name, "use-underline", TRUE, "valign",
                                    GTK_ALIGN_CENTER, "width-request", 110, NULL);

  gtk_widget_add_css_class (button, style);
  g_signal_connect_swapped (button, "clicked", on_clicked, self);
  gtk_box_append (GTK_BOX (self), button);
  return button;
}

static void
fl_work_bar_init (FlWorkBar *self)
{
  self->start = add_button (self, "work-start", "suggested-action", G_CALLBACK (start));
  self->stop = add_button (self, "work-stop", "destructive-action", G_CALLBACK (stop));
  gtk_button_set_label (GTK_BUTTON (self->stop), _ ("S_top"));
  self->progress = g_object_new (GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->progress), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Progress"), -1);
  self->status = fl_paragraph_new ("", NULL);
  gtk_widget_set_hexpand (self->status, TRUE);
  gtk_box_append (GTK_BOX (self), self->progress);
  gtk_box_append (GTK_BOX (self), self->status);
  show_running (self, FALSE);
}

GtkWidget *
fl_work_bar_new (FlWorkspace *workspace, const FlWorkKind *kind)
{
  FlWorkBar *self = g_object_new (FL_TYPE_WORK_BAR, "spacing", 12, NULL);

  self->workspace = g_object_ref (workspace);
  self->work = g_atomic_rc_box_new0 (Work);
  self->work->kind = kind;
  self->work->cancellable = g_cancellable_new ();
  g_mutex_init (&self->work->lock);
  gtk_button_set_label (GTK_BUTTON (self->start), _ (kind->label));
  g_signal_connect_object (workspace, "document-replaced", G_CALLBACK (abandon), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
