/* Runs the tasks of a study on worker threads. */
#include "models/study/fl-crew.h"
#include "models/study/fl-study-private.h"

#define STORE_BUDGET ((gsize) 256 << 20)

/* Compiling and checking a network cannot be cancelled. These threads go on with a new study while
 * as many are still busy with an old one. */
#define SPARE_THREADS 2

struct _FlRunner
{
  FlStore *store;
  FlResults *shown; /* the last results handed out for this study, or NULL */

  FlCrew crew;        /* its lock is for what follows, and for the studies */
  FlStudy *study;     /* NULL before the first */
  GPtrArray *retired; /* FlStudy, stopped, for a worker to let go of, as that can take long */
  gboolean has_news;
};

/* Called with the lock held, which it gives up meanwhile. */
static void
run_task (FlRunner *self, FlTask *task)
{
  FlStudy *study = fl_study_ref (task->study);

  /* Each worker that finds a task wakes the next. */
  pthread_cond_signal (&self->crew.work_arrived);
  pthread_mutex_unlock (&self->crew.lock);
  task->kind->run (task);

  pthread_mutex_lock (&self->crew.lock);
  task = fl_study_finish_task (study, task);
  if (!study->was_stopped)
    {
      self->has_news = TRUE;
      pthread_cond_signal (&self->crew.news_arrived);
    }
  pthread_mutex_unlock (&self->crew.lock);

  fl_task_free (task);
  fl_study_unref (study);
  pthread_mutex_lock (&self->crew.lock);
}

/* Called with the lock held, which it gives up meanwhile. */
static void
release_retired (FlRunner *self)
{
  FlStudy *study = g_ptr_array_steal_index_fast (self->retired, 0);
  GSequence *queue = fl_study_steal_queue (study);

  pthread_mutex_unlock (&self->crew.lock);
  fl_task_queue_free (queue);
  fl_study_unref (study);
  pthread_mutex_lock (&self->crew.lock);
}

static gpointer
work (gpointer data)
{
  FlRunner *self = data;

  pthread_mutex_lock (&self->crew.lock);
  while (!self->crew.is_closing || self->retired->len > 0)
    {
      gboolean has_room = self->study != NULL && self->study->n_running < self->crew.n_jobs;
      FlTask *task = has_room ? fl_study_take_task (self->study) : NULL;

      if (task != NULL)
        run_task (self, task);
      else if (self->retired->len > 0)
        release_retired (self);
      else
        pthread_cond_wait (&self->crew.work_arrived, &self->crew.lock);
    }
  pthread_mutex_unlock (&self->crew.lock);
  return NULL;
}

FlRunner *
fl_runner_new (guint n_jobs)
{
  FlRunner *self = g_new0 (FlRunner, 1);

  fl_crew_init (&self->crew, n_jobs);
  self->store = fl_store_new (STORE_BUDGET);
  self->retired = g_ptr_array_new ();
  return self;
}

static void
stop (FlRunner *self, gboolean cancels_jobs)
{
  pthread_mutex_lock (&self->crew.lock);
  if (self->study != NULL && !fl_study_is_finished (self->study))
    {
      self->study->cancels_jobs = cancels_jobs;
      fl_study_stop (self->study);
      g_ptr_array_add (self->retired, fl_study_ref (self->study));
      self->has_news = TRUE;
      pthread_cond_signal (&self->crew.work_arrived);
    }
  pthread_mutex_unlock (&self->crew.lock);
}

void
fl_runner_stop (FlRunner *self)
{
  stop (self, TRUE);
}

void
fl_runner_free (FlRunner *self)
{
  stop (self, FALSE);
  fl_crew_close (&self->crew);
  g_clear_pointer (&self->shown, fl_results_unref);
  g_clear_pointer (&self->study, fl_study_unref);
  g_ptr_array_unref (self->retired);
  fl_store_free (self->store);
  g_free (self);
}

gboolean
fl_runner_start (FlRunner *self, const FlDocument *document, const FlRunOptions *options,
                 GError **error)
{
  guint n_threads = self->crew.n_jobs + (self->study != NULL ? SPARE_THREADS : 0);
  FlStudy *study;

  g_return_val_if_fail (fl_document_get_design (document) != NULL, FALSE);

  stop (self, FALSE);
  if (!fl_crew_grow (&self->crew, n_threads, "study", work, self, error))
    return FALSE;
  study = fl_study_new (document, options, self->store, error);
  if (study == NULL)
    return FALSE;
  if (options->journal != NULL)
    fl_journal_replay (options->journal, self->store);
  g_clear_pointer (&self->shown, fl_results_unref);

  pthread_mutex_lock (&self->crew.lock);
  if (self->study != NULL)
    g_ptr_array_add (self->retired, self->study);
  self->study = study;
  self->has_news = fl_study_is_finished (study);
  pthread_cond_broadcast (&self->crew.work_arrived);
  pthread_mutex_unlock (&self->crew.lock);
  return TRUE;
}

/* Called with the lock held. Results without a variant are held back while more are to come. */
static FlResults *
take_news (FlRunner *self)
{
  FlResults *results;

  if (!self->has_news)
    return NULL;
  self->has_news = FALSE;
  results = fl_results_new (self->study, self->shown);
  if (results->variants->len == 0 && !results->is_finished)
    g_clear_pointer (&results, fl_results_unref);
  return results;
}

FlResults *
fl_runner_wait (FlRunner *self, guint timeout_ms)
{
  struct timespec deadline = fl_crew_make_deadline (timeout_ms);
  FlResults *results;

  pthread_mutex_lock (&self->crew.lock);
  results = take_news (self);
  while (results == NULL && timeout_ms > 0
         && pthread_cond_timedwait (&self->crew.news_arrived, &self->crew.lock, &deadline) == 0)
    results = take_news (self);
  pthread_mutex_unlock (&self->crew.lock);

  if (results == NULL)
    return NULL;
  g_clear_pointer (&self->shown, fl_results_unref);
  self->shown = results;
  return fl_results_ref (results);
}

FlResults *
fl_runner_poll (FlRunner *self)
{
  return fl_runner_wait (self, 0);
}

FlResults *
fl_runner_finish (FlRunner *self, const FlDocument *document, const FlRunOptions *options,
                  GError **error)
{
  if (!fl_runner_start (self, document, options, error))
    return NULL;
  for (;;)
    {
      g_autoptr (FlResults) results = fl_runner_wait (self, G_MAXINT);

      if (results != NULL && results->is_finished)
        return g_steal_pointer (&results);
    }
}

FlResults *
fl_runner_run (const FlDocument *document, const FlRunOptions *options, GError **error)
{
  g_autoptr (FlRunner) self = fl_runner_new (0);

  return fl_runner_finish (self, document, options, error);
}
