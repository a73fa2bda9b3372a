#include "ui/results/fl-replay-view.h"

#include "models/study/fl-replays.h"
#include "ui/results/fl-widgets.h"
#include "ui/window/fl-job.h"
#include "ui/workspace/fl-same-study.h"

#include <glib/gi18n-lib.h>

#define MAX_HEIGHT 76 /* pixels; more variants scroll */
#define N_FIGURES 3

struct _FlReplayView
{
  GtkBox parent_instance;
  FlWorkspace *workspace;
  FlDocument *replayed; /* that is shown or running; NULL if there is none, or it was stopped */
  GCancellable *cancellable; /* of the running replay */
  GtkLabel *title;
  GtkScrolledWindow *scroller;
};

G_DEFINE_FINAL_TYPE (FlReplayView, fl_replay_view, GTK_TYPE_BOX)

typedef struct
{
  FlDocument *document;
  GCancellable *cancellable;
  FlReplays *replays;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  g_clear_pointer (&job->replays, fl_replays_free);
  fl_document_free (job->document);
  g_object_unref (job->cancellable);
  g_free (job);
}

static gboolean
run_job (gpointer data, GError **error)
{
  Job *job = data;

  job->replays = fl_replays_run (job->document, FL_DETAIL_NONE, 0, job->cancellable, error);
  return job->replays != NULL;
}

/* Takes over @text. */
static void
attach_cell (GtkGrid *grid, int column, int row, char *text)
{
  g_autofree char *owned = text;

  gtk_grid_attach (grid,
                   g_object_new (GTK_TYPE_LABEL, "label", owned, "xalign", 0.0, "ellipsize",
                                 column == 0 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE,
                                 "visible", *owned != '\0', "css-classes",
                                 (const char *[]){ "numeric", NULL }, NULL),
                   column, row, 1, 1);
}

static void
attach_variant (GtkGrid *grid, int row, const FlVariant *variant)
{
  const FlOutcome *outcome = fl_replays_get_outcome (variant);
  const char *fault = outcome == NULL ? variant->error->message
                      : outcome->total.status != FL_STATUS_OK
                          ? _ ("The network deadlocks before the trace ends.")
                          : NULL;

  attach_cell (grid, 0, row, g_strdup (variant->label));
  if (fault != NULL)
    {
      gtk_grid_attach (grid, fl_paragraph_new (fault, "error"), 1, row, N_FIGURES, 1);
      return;
    }
  attach_cell (grid, 1, row,
               g_strdup_printf (_ ("Mean latency %.1f cycles"), outcome->total.latency));
  attach_cell (grid, 2, row, g_strdup_printf (_ ("Worst %.0f"), outcome->total.latency_max));
  attach_cell (grid, 3, row,
               g_strdup_printf (_ ("Finished at cycle %.0f"), (double) outcome->cycles));
  if (outcome->total.loss > 0)
    attach_cell (grid, 4, row, g_strdup_printf (_ ("%.2g%% lost"), 100 * outcome->total.loss));
}

static void
show_text (FlReplayView *self, const char *text, const char *classes)
{
  gtk_scrolled_window_set_child (self->scroller, fl_paragraph_new (text, classes));
}

static void
on_job_done (GtkWidget *owner, gpointer data, const GError *error)
{
  FlReplayView *self = FL_REPLAY_VIEW (owner);
  const Job *job = data;
  GtkGrid *grid;

  if (job->cancellable != self->cancellable)
    return;
  g_clear_object (&self->cancellable);
  if (error != NULL)
    {
      show_text (self, error->message, "error");
      return;
    }
  grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 2, "valign",
                       GTK_ALIGN_CENTER, NULL);
  for (guint i = 0; i < job->replays->results.n_variants; i++)
    attach_variant (grid, (int) i, job->replays->results.variants->pdata[i]);
  gtk_scrolled_window_set_child (self->scroller, GTK_WIDGET (grid));
}

static void
forget (FlReplayView *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_pointer (&self->replayed, fl_document_free);
}

static void
update (FlReplayView *self)
{
  const FlDocument *document = fl_workspace_get_document (self->workspace);
  gboolean has_trace = document->trace != NULL && fl_document_get_design (document) != NULL;
  g_autofree char *name = NULL, *title = NULL;
  Job job = { 0 };

  gtk_widget_set_visible (GTK_WIDGET (self), has_trace);
  if (self->replayed != NULL && fl_same_study (self->replayed, document))
    return;
  forget (self);
  if (!has_trace)
    return;

  name = g_filename_display_basename (document->trace);
  title = g_strdup_printf (_ ("Trace “%s”"), name);
  gtk_label_set_text (self->title, title);
  show_text (self, _ ("Replaying…"), "dim-label");
  self->replayed = fl_document_copy (document);
  self->cancellable = g_cancellable_new ();
  job.document = fl_document_copy (document);
  job.cancellable = g_object_ref (self->cancellable);
  fl_job_run (self, run_job, on_job_done, g_memdup2 (&job, sizeof job), job_free);
}

static void
on_document_replaced (FlReplayView *self)
{
  forget (self);
}

static void
on_stop (FlReplayView *self)
{
  if (self->cancellable == NULL)
    return;
  forget (self);
  show_text (self, _ ("Stopped"), "dim-label");
}

static void
on_remove_clicked (FlReplayView *self)
{
  FlDocument *edited = fl_document_copy (fl_workspace_get_document (self->workspace));

  fl_document_set_trace (edited, NULL, NULL);
  fl_workspace_commit (self->workspace, edited, _ ("Remove Trace"));
}

static void
fl_replay_view_dispose (GObject *object)
{
  forget (FL_REPLAY_VIEW (object));
  G_OBJECT_CLASS (fl_replay_view_parent_class)->dispose (object);
}

static void
fl_replay_view_class_init (FlReplayViewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fl_replay_view_dispose;
}

static void
fl_replay_view_init (FlReplayView *self)
{
  GtkWidget *remove =
      g_object_new (GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "has-frame", FALSE,
                    "valign", GTK_ALIGN_CENTER, "tooltip-text", _ ("Remove Trace"), NULL);

  self->title =
      g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 30,
                    "css-classes", (const char *[]){ "heading", NULL }, NULL);
  self->scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hexpand", TRUE, "valign",
                                 GTK_ALIGN_CENTER, "vscrollbar-policy", GTK_POLICY_AUTOMATIC,
                                 "hscrollbar-policy", GTK_POLICY_NEVER, "propagate-natural-height",
                                 TRUE, "max-content-height", MAX_HEIGHT, NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (remove), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Remove Trace"), -1);
  g_signal_connect_swapped (remove, "clicked", G_CALLBACK (on_remove_clicked), self);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->title));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->scroller));
  gtk_box_append (GTK_BOX (self), remove);
}

GtkWidget *
fl_replay_view_new (FlWorkspace *workspace)
{
  FlReplayView *self =
      g_object_new (FL_TYPE_REPLAY_VIEW, "spacing", 18, "margin-start", 12, "margin-end", 6, NULL);

  self->workspace = workspace;
  g_signal_connect_object (workspace, "document-replaced", G_CALLBACK (on_document_replaced), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "document-changed", G_CALLBACK (update), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "resume", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "stop", G_CALLBACK (on_stop), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}
