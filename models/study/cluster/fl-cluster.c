/* A study's simulations on a cluster. Its cases then queue none, and only look in the store. One
 * task, queued again and again, sends what they lack, watches the queue, and reads the nodes'
 * journals into the store. All that outlasts the program is in Slurm and in the study's folder. */
#include "models/study/cluster/fl-plan.h"
#include "models/study/cluster/fl-slurm.h"
#include "models/study/fl-study-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_ATTEMPTS 3
#define MAX_QUEUE_ERRORS 5 /* in a row; a busy controller drops a call now and then */

/* The pause between two looks at the queue grows, to spare the controller. */
#define FIRST_PAUSE_MS 200
#define LONGEST_PAUSE_MS 15000

/* For guessing a piece's length, which need only be right within a factor of ten. */
#define SECONDS_PER_ARC_CYCLE 1e-8
#define CYCLES_AT_PRECISION_1 20.0
#define POINTS_PER_SEARCH 10
#define POINTS_PER_CURVE 20

typedef struct
{
  FlTask task;
  GPtrArray *cases; /* FlCase, in the order of the variants */
  char *name;       /* of the jobs */
  char *folder;
  FlJournalReader *reader;

  GArray *missing;  /* FlPiece */
  gboolean submits; /* in the next turn */
  guint pause_ms;   /* before it */
  guint n_attempts, n_queue_errors;
  char *plan; /* the last one that was sent, or NULL */
  gboolean may_have_jobs;

  /* What the last turn found. */
  FlSlurmQueue queue;
  gboolean knows_queue, has_records, has_more_records;
  char *complaint; /* the end of a failed task's log, or NULL */
  GError *error;
} ClusterTask;

static GPtrArray *
list_cases (const FlStudy *study)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GPtrArray *cases = g_ptr_array_new ();

  for (guint i = 0; i < study->n_members; i++)
    if (study->members[i].work != NULL && g_hash_table_add (seen, study->members[i].work))
      g_ptr_array_add (cases, study->members[i].work);
  return cases;
}

/* The same for the same simulations, however they are shown. */
static char *
name_study (const ClusterTask *self, const char *parent)
{
  const FlDocument *document = self->task.study->document;
  g_autoptr (GChecksum) digest = g_checksum_new (G_CHECKSUM_SHA256);

  g_checksum_update (digest, (const guchar *) parent, -1);
  g_checksum_update (digest, (const guchar *) document->loads->data,
                     (gssize) (document->loads->len * sizeof (double)));
  for (guint i = 0; i < self->cases->len; i++)
    {
      g_autofree char *key = fl_record_point_key (
          document, ((FlCase *) self->cases->pdata[i])->network, 0, document->precision);

      g_checksum_update (digest, (const guchar *) key, -1);
    }
  return g_strdup_printf (FL_PLAN_FOLDER_PREFIX "%.*s", FL_PLAN_FOLDER_DIGITS,
                          g_checksum_get_string (digest));
}

static void
add_piece (ClusterTask *self, guint number, FlPieceKind kind, double load)
{
  const FlDocument *document = self->task.study->document;
  const FlCase *work = self->cases->pdata[number];
  double cycles = document->cycles > 0 && kind == FL_PIECE_POINT
                      ? (double) document->cycles + (double) MAX (document->warmup, 0)
                      : CYCLES_AT_PRECISION_1 / pow (document->precision, 2);
  double n_points = kind == FL_PIECE_POINT    ? 1
                    : kind == FL_PIECE_SEARCH ? POINTS_PER_SEARCH
                                              : POINTS_PER_CURVE;
  const FlPiece piece = { kind, number, work->design, load,
                          SECONDS_PER_ARC_CYCLE * work->network->n_arcs * cycles * n_points };

  g_array_append_val (self->missing, piece);
}

static void
list_missing (ClusterTask *self)
{
  FlStudy *study = self->task.study;

  g_array_set_size (self->missing, 0);
  for (guint c = 0; c < self->cases->len; c++)
    {
      const FlCase *work = self->cases->pdata[c];
      gboolean lacks_search = fl_study_searches (study) && !work->has_saturation;

      if (lacks_search)
        add_piece (self, c, work->has_all_loads ? FL_PIECE_SEARCH : FL_PIECE_CURVE, 0);
      for (guint i = 0; i < work->points->len; i++)
        {
          const FlSlot *slot = work->points->pdata[i];

          if (!slot->is_final && work->has_all_loads)
            add_piece (self, c, FL_PIECE_POINT, slot->load);
        }
    }
}

/* The nodes run the same file: the one beside this program, or else the one on the PATH. */
static char *
find_program (GError **error)
{
  g_autofree char *own = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (own != NULL ? own : "/");
  g_autofree char *beside = g_build_filename (folder, "flitscope-cli", NULL);
  char *path = g_find_program_in_path (beside);

  if (path == NULL)
    path = g_find_program_in_path ("flitscope-cli");
  if (path == NULL)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                         _ ("The cluster's nodes run flitscope-cli, which was not found."));
  return path;
}

static gboolean
submit_plan (ClusterTask *self, const char *program, guint n_tasks, GError **error)
{
  const FlSlurmArray array = {
    .name = self->name,
    .folder = self->folder,
    .log_stem = self->plan,
    .argv = (const char *[]){ program, "task", self->plan, NULL },
    .n_tasks = n_tasks,
    .settings = self->task.study->options.cluster,
  };

  self->may_have_jobs = TRUE;
  return fl_slurm_submit (&array, error);
}

static gboolean
submit (ClusterTask *self, GError **error)
{
  const FlStudy *study = self->task.study;
  double seconds =
      fl_param_to_number (fl_cluster_settings_get (study->options.cluster, "task_seconds"));
  g_autofree char *program = find_program (error);
  guint limit = program != NULL ? fl_slurm_get_array_limit (study->cancellable, error) : 0;
  g_autoptr (GArray) ends = NULL;

  if (limit == 0 || !fl_plan_make_folder (self->folder, error))
    return FALSE;
  /* Shorter tasks may fit a time limit, and a point that fails takes fewer others with it. */
  ends = fl_plan_batch (self->missing, seconds / pow (4, self->n_attempts), limit);
  self->n_attempts++;
  g_free (self->plan);
  self->plan = fl_plan_write (self->folder, study->document, study->options.detail, self->missing,
                              ends, error);
  return self->plan != NULL && submit_plan (self, program, ends->len, error);
}

static char *
read_complaint (const ClusterTask *self)
{
  g_autofree char *path = g_strdup_printf ("%s.%u.log", self->plan, self->queue.failed_task);
  g_autofree char *text = NULL;
  const char *line;

  if (!g_file_get_contents (path, &text, NULL, NULL) || *g_strstrip (text) == '\0')
    return NULL;
  line = strrchr (text, '\n');
  return g_utf8_make_valid (line != NULL ? line + 1 : text, -1);
}

static void
wait_unless_cancelled (GCancellable *cancellable, guint milliseconds)
{
  GPollFD wake;
  gboolean can_wake = g_cancellable_make_pollfd (cancellable, &wake);

  g_poll (&wake, can_wake ? 1 : 0, (int) milliseconds);
  if (can_wake)
    g_cancellable_release_fd (cancellable);
}

static gboolean
has_jobs (const ClusterTask *self)
{
  return self->queue.n_waiting + self->queue.n_running > 0;
}

static void
cluster_run (FlTask *task)
{
  ClusterTask *self = (ClusterTask *) task;
  FlStudy *study = task->study;

  g_clear_error (&self->error);
  self->knows_queue = self->has_records = FALSE;
  if (study->options.cluster_mode == FL_CLUSTER_COLLECT
      && !g_file_test (self->folder, G_FILE_TEST_IS_DIR))
    {
      self->knows_queue = TRUE;
      return;
    }
  if (self->submits && !submit (self, &self->error))
    return;
  wait_unless_cancelled (study->cancellable, self->pause_ms);

  /* The queue first: a task that has left it has written all its results. */
  self->knows_queue =
      fl_slurm_read_queue (self->name, &self->queue, study->cancellable, &self->error);
  self->submits = FALSE;
  if (self->knows_queue)
    self->may_have_jobs = has_jobs (self);
  self->has_records =
      fl_journal_reader_read (self->reader, study->store, &self->has_more_records) > 0;

  g_clear_pointer (&self->complaint, g_free);
  if (self->plan != NULL && self->queue.failure[0] != '\0' && !has_jobs (self))
    self->complaint = read_complaint (self);
}

/* Takes over @text. Returns whether the work goes on. */
static gboolean
report (ClusterTask *self, FlClusterState state, char *text)
{
  FlStudy *study = self->task.study;

  g_free (study->cluster.report);
  study->cluster.state = state;
  study->cluster.report = text;
  return state == FL_CLUSTER_BUSY && study->options.cluster_mode != FL_CLUSTER_DETACH;
}

static char *
describe_jobs (const ClusterTask *self)
{
  const FlSlurmQueue *queue = &self->queue;
  g_autofree char *job = g_strdup_printf ("%" G_GUINT64_FORMAT, queue->job);
  g_autofree char *text = g_strdup_printf (_ ("Slurm job %s: %u running, %u waiting"), job,
                                           queue->n_running, queue->n_waiting);

  return queue->reason[0] != '\0' ? g_strdup_printf ("%s (%s)", text, queue->reason)
                                  : g_steal_pointer (&text);
}

static char *
describe_failure (const ClusterTask *self)
{
  GString *text = g_string_new (NULL);
  guint n_done, n_total;

  fl_study_count_simulations (self->task.study, &n_done, &n_total);

  g_string_printf (
      text, _ ("The cluster did not finish the study in %u attempts. Missing simulations: %u."),
      self->n_attempts, n_total - n_done);
  if (self->queue.failure[0] != '\0')
    {
      g_string_append_c (text, ' ');
      g_string_append_printf (text, _ ("Task %u ended as %s."), self->queue.failed_task,
                              self->queue.failure);
    }
  if (self->complaint != NULL)
    g_string_append_printf (text, " (%s)", self->complaint);
  g_string_append_c (text, ' ');
  g_string_append_printf (
      text,
      _ ("The finished ones and the logs are kept in %s, which the nodes must be able to reach."),
      self->folder);
  return g_string_free (text, FALSE);
}

/* Decides what follows once no job is left and something is missing. */
static gboolean
send_again (ClusterTask *self)
{
  if (self->task.study->options.cluster_mode == FL_CLUSTER_COLLECT && self->n_attempts == 0)
    return report (self, FL_CLUSTER_NOT_SENT, NULL);
  if (self->n_attempts >= MAX_ATTEMPTS)
    return report (self, FL_CLUSTER_FAILED, describe_failure (self));
  self->submits = TRUE;
  self->pause_ms = 0;
  return TRUE;
}

static gboolean
cluster_finish (FlTask *task)
{
  ClusterTask *self = (ClusterTask *) task;

  for (guint i = 0; self->has_records && i < self->cases->len; i++)
    fl_case_advance (self->cases->pdata[i]);
  list_missing (self);
  if (self->missing->len == 0)
    return report (self, FL_CLUSTER_DONE, NULL);

  self->pause_ms =
      self->has_more_records ? 0 : CLAMP (self->pause_ms * 5 / 4, FIRST_PAUSE_MS, LONGEST_PAUSE_MS);
  self->n_queue_errors = self->knows_queue ? 0 : self->n_queue_errors + 1;
  if (self->error != NULL
      && (self->submits || !self->may_have_jobs || self->n_queue_errors >= MAX_QUEUE_ERRORS))
    return report (self, FL_CLUSTER_FAILED, g_strdup (self->error->message));
  if (self->error != NULL || self->has_more_records)
    return TRUE;
  if (!has_jobs (self))
    return send_again (self);

  /* Jobs that an earlier call has sent are this one's first attempt. */
  self->n_attempts = MAX (self->n_attempts, 1);
  return report (self, FL_CLUSTER_BUSY, describe_jobs (self));
}

static void
cluster_clear (FlTask *task)
{
  ClusterTask *self = (ClusterTask *) task;

  if (task->study->cancels_jobs && self->may_have_jobs)
    fl_slurm_cancel (self->name, NULL);
  fl_journal_reader_free (self->reader);
  g_ptr_array_unref (self->cases);
  g_array_unref (self->missing);
  g_clear_error (&self->error);
  g_free (self->complaint);
  g_free (self->plan);
  g_free (self->folder);
  g_free (self->name);
}

static const FlTaskKind cluster_kind = { sizeof (ClusterTask), cluster_run, cluster_finish,
                                         cluster_clear };

void
fl_study_begin_cluster (FlStudy *study)
{
  ClusterTask *self = fl_study_add_task (study, NULL, &cluster_kind, FL_RANK_POINT, 0);
  const char *chosen = fl_cluster_settings_get (study->options.cluster, "cluster_folder");
  g_autofree char *parent = *chosen != '\0'
                                ? g_canonicalize_filename (chosen, NULL)
                                : g_build_filename (g_get_user_cache_dir (), "flitscope", NULL);

  self->cases = list_cases (study);
  self->name = name_study (self, parent);
  self->folder = g_build_filename (parent, self->name, NULL);
  self->reader = fl_journal_reader_new (self->folder);
  self->missing = g_array_new (FALSE, FALSE, sizeof (FlPiece));
  list_missing (self);
  study->cluster.state = FL_CLUSTER_ASKING;
}
