#include "ui/workspace/fl-workspace.h"

#include "models/design/fl-design-settings.h"
#include "models/study/fl-runner.h"
#include "ui/workspace/fl-history.h"
#include "ui/workspace/fl-same-study.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The first results of a study are fetched eagerly; later ones at a pace that leaves the
 * processors to the simulator rather than to redrawing. */
#define FIRST_POLL_MS 8
#define LONGEST_POLL_MS 120

struct _FlWorkspace
{
  GObject parent_instance;

  FlHistory *history;
  GArray *selection;
  guint pointed_variant;
  double pointed_load;

  FlRunner *runner;
  guint poll_source, poll_interval_ms;
  FlResults *results;
  gboolean results_are_current;
  GError *error;
  FlWorkProgress progress;

  /* The routing that was last in force, and the value of `routing` that asked for it. */
  char *routing_note, *routing_setting;
};

enum
{
  DOCUMENT_REPLACED,
  DOCUMENT_CHANGED,
  SELECTION_CHANGED,
  RESULTS_CHANGED,
  POINTED_CHANGED,
  PROGRESS_CHANGED,
  STOP,
  RESUME,
  MESSAGE,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (FlWorkspace, fl_workspace, G_TYPE_OBJECT)

static void
emit (FlWorkspace *self, guint signal)
{
  g_signal_emit (self, signals[signal], 0);
}

static const FlDesign *
get_design (FlWorkspace *self)
{
  return fl_document_get_design (fl_workspace_get_document (self));
}

/* Tells of a change of routing that the user did not ask for by name. */
static void
watch_routing (FlWorkspace *self)
{
  const GPtrArray *variants = self->results->variants;
  const FlVariant *variant = variants->len > 0 ? g_ptr_array_index (variants, 0) : NULL;
  g_autofree char *old_note = NULL;
  g_autofree char *old_setting = NULL;

  if (variant == NULL || variant->network == NULL)
    return;

  old_note = self->routing_note;
  old_setting = self->routing_setting;
  self->routing_note = g_strdup (variant->network->routing.note);
  self->routing_setting = g_strdup (fl_design_get (variant->design, "routing"));
  if (self->routing_note != NULL && g_strcmp0 (old_setting, self->routing_setting) == 0
      && g_strcmp0 (old_note, self->routing_note) != 0)
    fl_workspace_tell (self, self->routing_note);
}

static void
take_results (FlWorkspace *self, FlResults *results)
{
  g_autoptr (FlResults) old = self->results; /* kept until the widgets have let go of it */
  FlWorkState state = results->was_stopped   ? FL_WORK_STOPPED
                      : results->is_finished ? FL_WORK_FINISHED
                                             : FL_WORK_RUNNING;
  guint pointed = fl_workspace_get_pointed_variant (self);

  self->results = results;
  self->results_are_current = TRUE;
  watch_routing (self);
  fl_workspace_report_progress (self, state, results->n_done, results->n_total);
  emit (self, RESULTS_CHANGED);
  if (pointed != fl_workspace_get_pointed_variant (self))
    emit (self, POINTED_CHANGED);
}

static gboolean on_poll (gpointer data);

static void
schedule_poll (FlWorkspace *self, guint interval_ms)
{
  g_clear_handle_id (&self->poll_source, g_source_remove);
  self->poll_interval_ms = MIN (interval_ms, LONGEST_POLL_MS);
  self->poll_source = g_timeout_add (self->poll_interval_ms, on_poll, self);
}

static gboolean
on_poll (gpointer data)
{
  FlWorkspace *self = data;
  FlResults *results = fl_runner_poll (self->runner);

  /* Scheduled first, as a handler of the new results may start another study. */
  self->poll_source = 0;
  if (results == NULL || !results->is_finished)
    schedule_poll (self, self->poll_interval_ms * 5 / 4);
  /* Until the first variant is set up, the old results are the better thing to look at. */
  if (results != NULL && results->variants->len == 0 && !results->is_finished)
    fl_results_unref (results);
  else if (results != NULL)
    take_results (self, results);
  return G_SOURCE_REMOVE;
}

/* Emits nothing. Returns whether a study is now running. @mode holds if a cluster is chosen. */
static gboolean
start_runner (FlWorkspace *self, FlClusterMode mode)
{
  const FlSettings *view = fl_workspace_get_document (self)->view;
  const FlRunOptions options = { .detail = FL_DETAIL_ALL,
                                 .rough_first = TRUE,
                                 .finds_saturation = TRUE,
                                 .cluster_mode =
                                     fl_cluster_is_chosen (view) ? mode : FL_CLUSTER_OFF,
                                 .cluster = view };

  g_clear_error (&self->error);
  if (get_design (self) != NULL
      && fl_runner_start (self->runner, fl_workspace_get_document (self), &options, &self->error))
    {
      schedule_poll (self, FIRST_POLL_MS);
      return TRUE;
    }

  fl_runner_stop (self->runner);
  g_clear_handle_id (&self->poll_source, g_source_remove);
  return FALSE;
}

static gboolean
is_element (const FlDesign *design, FlId id)
{
  return design != NULL
         && (fl_design_get_node (design, id) != NULL || fl_design_get_link (design, id) != NULL
             || fl_design_get_flow (design, id) != NULL);
}

/* Selects those of @ids that are elements, each once. Returns whether that was a change. */
static gboolean
store_selection (FlWorkspace *self, const FlId *ids, gsize n_ids)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (FlId));

  for (gsize i = 0; i < n_ids; i++)
    if (is_element (get_design (self), ids[i])
        && g_hash_table_add (seen, GUINT_TO_POINTER (ids[i])))
      g_array_append_val (kept, ids[i]);

  if (kept->len == self->selection->len
      && (kept->len == 0
          || memcmp (kept->data, self->selection->data, kept->len * sizeof (FlId)) == 0))
    return FALSE;

  g_array_set_size (self->selection, 0);
  g_array_append_vals (self->selection, kept->data, kept->len);
  return TRUE;
}

/* Brings all state in line with the document before any handler runs. @before is the document as
 * it was, or NULL if this one has nothing to do with it. */
static void
follow_document (FlWorkspace *self, const FlDocument *before)
{
  gboolean restarts = before == NULL || !fl_same_study (before, fl_workspace_get_document (self));
  gboolean selection_changed = store_selection (self, (const FlId *) self->selection->data,
                                                before != NULL ? self->selection->len : 0);
  g_autoptr (FlResults) dropped = NULL;

  if (restarts)
    {
      gboolean runs = start_runner (self, FL_CLUSTER_COLLECT);

      self->results_are_current = FALSE;
      self->progress = (FlWorkProgress){ .state = runs ? FL_WORK_RUNNING : FL_WORK_FINISHED };
      if (!runs || before == NULL)
        dropped = g_steal_pointer (&self->results);
    }

  if (before == NULL)
    emit (self, DOCUMENT_REPLACED);
  emit (self, DOCUMENT_CHANGED);
  if (selection_changed)
    emit (self, SELECTION_CHANGED);
  if (restarts)
    {
      emit (self, RESULTS_CHANGED);
      emit (self, PROGRESS_CHANGED);
    }
}

static void
fl_workspace_finalize (GObject *object)
{
  FlWorkspace *self = FL_WORKSPACE (object);

  g_clear_handle_id (&self->poll_source, g_source_remove);
  fl_runner_free (self->runner);
  g_clear_pointer (&self->results, fl_results_unref);
  g_clear_pointer (&self->history, fl_history_free);
  g_array_unref (self->selection);
  g_clear_error (&self->error);
  g_free (self->routing_note);
  g_free (self->routing_setting);
  G_OBJECT_CLASS (fl_workspace_parent_class)->finalize (object);
}

static void
fl_workspace_class_init (FlWorkspaceClass *klass)
{
  static const char *const names[MESSAGE] = {
    [DOCUMENT_REPLACED] = "document-replaced",
    [DOCUMENT_CHANGED] = "document-changed",
    [SELECTION_CHANGED] = "selection-changed",
    [RESULTS_CHANGED] = "results-changed",
    [POINTED_CHANGED] = "pointed-changed",
    [PROGRESS_CHANGED] = "progress-changed",
    [STOP] = "stop",
    [RESUME] = "resume",
  };

  G_OBJECT_CLASS (klass)->finalize = fl_workspace_finalize;
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    signals[i] = g_signal_new (names[i], FL_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  signals[MESSAGE] = g_signal_new ("message", FL_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
fl_workspace_init (FlWorkspace *self)
{
  self->selection = g_array_new (FALSE, FALSE, sizeof (FlId));
  self->pointed_load = NAN;
  self->runner = fl_runner_new (0);
}

FlWorkspace *
fl_workspace_new (FlDocument *document)
{
  FlWorkspace *self = g_object_new (FL_TYPE_WORKSPACE, NULL);

  fl_workspace_replace_document (self, document);
  return self;
}

void
fl_workspace_replace_document (FlWorkspace *self, FlDocument *document)
{
  g_autoptr (FlHistory) old = NULL; /* kept until the widgets have let go of it */

  g_return_if_fail (FL_IS_WORKSPACE (self) && document != NULL);

  fl_workspace_set_pointed (self, 0, NAN);
  old = self->history;
  self->history = fl_history_new (document);
  g_clear_pointer (&self->routing_setting, g_free);
  follow_document (self, NULL);
}

const FlDocument *
fl_workspace_get_document (FlWorkspace *self)
{
  return fl_history_get_document (self->history);
}

FlDocument *
fl_workspace_dup_for_saving (FlWorkspace *self)
{
  FlDocument *copy = fl_document_copy (fl_workspace_get_document (self));

  if (self->results_are_current)
    fl_results_keep_pinned (self->results, copy);
  return copy;
}

void
fl_workspace_commit (FlWorkspace *self, FlDocument *edited, const char *label)
{
  const FlDocument *before;

  g_return_if_fail (FL_IS_WORKSPACE (self) && edited != NULL && label != NULL);

  before = fl_workspace_get_document (self);
  if (fl_document_equal (before, edited))
    {
      fl_document_free (edited);
      return;
    }
  fl_history_push (self->history, edited, label);
  follow_document (self, before);
}

const char *
fl_workspace_get_undo_label (FlWorkspace *self)
{
  return fl_history_get_undo_label (self->history);
}

const char *
fl_workspace_get_redo_label (FlWorkspace *self)
{
  return fl_history_get_redo_label (self->history);
}

void
fl_workspace_undo (FlWorkspace *self)
{
  const FlDocument *before = fl_workspace_get_document (self);

  if (fl_workspace_get_undo_label (self) == NULL)
    return;
  fl_history_undo (self->history);
  follow_document (self, before);
}

void
fl_workspace_redo (FlWorkspace *self)
{
  const FlDocument *before = fl_workspace_get_document (self);

  if (fl_workspace_get_redo_label (self) == NULL)
    return;
  fl_history_redo (self->history);
  follow_document (self, before);
}

const GArray *
fl_workspace_get_selection (FlWorkspace *self)
{
  return self->selection;
}

void
fl_workspace_set_selection (FlWorkspace *self, const FlId *ids, gsize n_ids)
{
  if (store_selection (self, ids, n_ids))
    emit (self, SELECTION_CHANGED);
}

const FlResults *
fl_workspace_get_results (FlWorkspace *self)
{
  return self->results;
}

gboolean
fl_workspace_results_are_current (FlWorkspace *self)
{
  return self->results_are_current;
}

const GError *
fl_workspace_get_error (FlWorkspace *self)
{
  return self->error;
}

void
fl_workspace_set_pointed (FlWorkspace *self, guint variant, double load)
{
  if (variant == self->pointed_variant
      && (load == self->pointed_load || (isnan (load) && isnan (self->pointed_load))))
    return;

  self->pointed_variant = variant;
  self->pointed_load = load;
  emit (self, POINTED_CHANGED);
}

guint
fl_workspace_get_pointed_variant (FlWorkspace *self)
{
  gboolean exists = self->results != NULL && self->pointed_variant < self->results->variants->len;

  return exists ? self->pointed_variant : 0;
}

double
fl_workspace_get_pointed_load (FlWorkspace *self)
{
  return self->pointed_load;
}

const char *
fl_workspace_get_description (FlWorkspace *self)
{
  const char *description = fl_workspace_get_document (self)->description;

  return description != NULL && *description != '\0' ? _ (description) : NULL;
}

FlWorkProgress
fl_workspace_get_progress (FlWorkspace *self)
{
  return self->progress;
}

void
fl_workspace_report_progress (FlWorkspace *self, FlWorkState state, guint n_done, guint n_total)
{
  if (state == self->progress.state && n_done == self->progress.n_done
      && n_total == self->progress.n_total)
    return;

  self->progress = (FlWorkProgress){ state, n_done, n_total };
  emit (self, PROGRESS_CHANGED);
}

void
fl_workspace_stop (FlWorkspace *self)
{
  if (self->progress.state != FL_WORK_RUNNING)
    return;

  if (get_design (self) != NULL)
    {
      fl_runner_stop (self->runner);
      schedule_poll (self, FIRST_POLL_MS);
    }
  emit (self, STOP);
}

void
fl_workspace_resume (FlWorkspace *self)
{
  if (self->progress.state != FL_WORK_STOPPED)
    return;

  if (start_runner (self, FL_CLUSTER_SEND))
    fl_workspace_report_progress (self, FL_WORK_RUNNING, self->progress.n_done,
                                  self->progress.n_total);
  emit (self, RESUME);
}

void
fl_workspace_send_to_cluster (FlWorkspace *self)
{
  if (start_runner (self, FL_CLUSTER_SEND))
    fl_workspace_report_progress (self, FL_WORK_RUNNING, self->progress.n_done,
                                  self->progress.n_total);
}

void
fl_workspace_tell (FlWorkspace *self, const char *text)
{
  g_return_if_fail (text != NULL);
  g_signal_emit (self, signals[MESSAGE], 0, text);
}
