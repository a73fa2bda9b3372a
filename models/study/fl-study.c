/* A study's queue of tasks, and the first of them: building each variant. */
#include "models/study/fl-study-private.h"
#include "models/study/fl-variants.h"

static int
compare_tasks (gconstpointer first, gconstpointer second, G_GNUC_UNUSED gpointer unused)
{
  const FlTask *a = first;
  const FlTask *b = second;

  if (a->rank != b->rank)
    return a->rank < b->rank ? -1 : 1;
  if (a->weight != b->weight)
    return a->weight > b->weight ? -1 : 1;
  return a->serial < b->serial ? -1 : a->serial > b->serial;
}

static void
enqueue (FlStudy *self, FlTask *task)
{
  task->serial = self->n_total++;
  g_sequence_insert_sorted (self->queue, task, compare_tasks, NULL);
}

gpointer
fl_study_add_task (FlStudy *self, FlCase *owner, const FlTaskKind *kind, FlRank rank, double weight)
{
  FlTask *task = g_malloc0 (kind->size);

  *task = (FlTask){ .kind = kind, .study = self, .owner = owner, .rank = rank, .weight = weight };
  enqueue (self, task);
  return task;
}

void
fl_task_free (FlTask *task)
{
  if (task != NULL && task->kind->clear != NULL)
    task->kind->clear (task);
  g_free (task);
}

FlTask *
fl_study_take_task (FlStudy *self)
{
  GSequenceIter *first;
  FlTask *task;

  if (self->was_stopped || g_sequence_is_empty (self->queue))
    return NULL;
  first = g_sequence_get_begin_iter (self->queue);
  task = g_sequence_get (first);
  g_sequence_remove (first);
  self->n_running++;
  return task;
}

FlTask *
fl_study_finish_task (FlStudy *self, FlTask *task)
{
  gboolean goes_on;

  self->n_running--;
  if (self->was_stopped)
    return task;

  self->n_done++;
  goes_on = task->kind->finish (task);
  if (task->owner != NULL)
    fl_case_advance (task->owner);
  if (goes_on)
    enqueue (self, task);
  if (self->n_done == self->n_total && self->options.cluster_mode != FL_CLUSTER_OFF
      && self->cluster.state == FL_CLUSTER_UNUSED)
    fl_study_begin_cluster (self);
  return goes_on ? NULL : task;
}

gboolean
fl_study_is_finished (const FlStudy *self)
{
  return self->was_stopped || self->n_done == self->n_total;
}

static void
free_queued_task (gpointer task, G_GNUC_UNUSED gpointer unused)
{
  fl_task_free (task);
}

GSequence *
fl_study_steal_queue (FlStudy *self)
{
  return g_steal_pointer (&self->queue);
}

void
fl_task_queue_free (GSequence *queue)
{
  if (queue == NULL)
    return;
  g_sequence_foreach (queue, free_queued_task, NULL);
  g_sequence_free (queue);
}

void
fl_study_stop (FlStudy *self)
{
  self->was_stopped = TRUE;
  g_cancellable_cancel (self->cancellable);
}

typedef struct
{
  FlTask task;
  guint index;
  FlVariant variant;
  GPtrArray *fits;
} BuildTask;

static void
build_run (FlTask *task)
{
  BuildTask *self = (BuildTask *) task;
  FlStudy *study = task->study;
  const FlSubject *subject;

  fl_variants_build (study->document, self->index, &self->variant);
  if (self->variant.network == NULL)
    return;
  self->fits = fl_model_list_fits (self->variant.network);

  subject = study->document->subjects->pdata[self->variant.subject];
  if (self->variant.subject > 0 && subject->results != NULL)
    fl_store_read (study->store, subject->results, strlen (subject->results));
}

static gboolean
build_finish (FlTask *task)
{
  BuildTask *self = (BuildTask *) task;
  FlStudy *study = task->study;
  FlMember *member = &study->members[self->index];
  const FlNetwork *network = self->variant.network;

  member->variant = self->variant;
  self->variant = (FlVariant){ 0 };
  if (network == NULL)
    return FALSE;

  member->work = g_hash_table_lookup (study->cases, network->fingerprint);
  if (member->work == NULL)
    {
      member->work = fl_case_new (study, self->index, g_steal_pointer (&self->fits));
      g_hash_table_insert (study->cases, network->fingerprint, member->work);
      fl_case_advance (member->work);
    }
  return FALSE;
}

static void
build_clear (FlTask *task)
{
  BuildTask *self = (BuildTask *) task;

  fl_variants_clear (&self->variant);
  g_clear_pointer (&self->fits, g_ptr_array_unref);
}

static const FlTaskKind build_kind = { sizeof (BuildTask), build_run, build_finish, build_clear };

FlStudy *
fl_study_new (const FlDocument *document, const FlRunOptions *options, FlStore *store,
              GError **error)
{
  FlStudy *self;
  guint n_variants;

  if (!fl_variants_count (document, &n_variants, error))
    return NULL;

  self = g_new0 (FlStudy, 1);
  self->n_refs = 1;
  self->document = fl_document_copy (document);
  self->options = *options;
  self->options.cluster = fl_settings_copy (options->cluster);
  if ((document->engines & FL_ENGINE_SIM) == 0)
    self->options.cluster_mode = FL_CLUSTER_OFF;
  self->store = store;
  self->cancellable = g_cancellable_new ();
  self->members = g_new0 (FlMember, n_variants);
  self->n_members = n_variants;
  self->cases = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, fl_case_free);
  self->queue = g_sequence_new (NULL);

  for (guint i = 0; i < n_variants; i++)
    {
      BuildTask *task = fl_study_add_task (self, NULL, &build_kind, FL_RANK_FIRST_SIGHT, -1.0 * i);

      task->index = i;
    }
  return self;
}

FlStudy *
fl_study_ref (FlStudy *self)
{
  self->n_refs++;
  return self;
}

void
fl_study_unref (FlStudy *self)
{
  if (--self->n_refs > 0)
    return;
  fl_task_queue_free (self->queue);
  g_hash_table_unref (self->cases);
  for (guint i = 0; i < self->n_members; i++)
    fl_variants_clear (&self->members[i].variant);
  g_free (self->members);
  g_object_unref (self->cancellable);
  fl_document_free (self->document);
  fl_settings_free ((FlSettings *) self->options.cluster);
  g_free (self->cluster.report);
  g_free (self);
}
