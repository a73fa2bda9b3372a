/* The workers. The lock and conditions are POSIX ones, which ThreadSanitizer can follow where it
 * cannot follow GLib's. */
#include "models/study/fl-study-private.h"

#include <pthread.h>
#include <time.h>

#define STORE_BUDGET ((gsize) 256 << 20)

/* Compiling and checking a network cannot be cancelled. These threads go on with a new study while
 * as many are still busy with an old one. */
#define SPARE_THREADS 2

struct _FlRunner
{
  guint n_jobs;
  GPtrArray *threads;
  FlStore *store;
  FlResults *shown; /* the last results handed out for this study, or NULL */

  pthread_mutex_t lock; /* for what follows, and for the studies */
  pthread_cond_t work_arrived, news_arrived;
  FlStudy *study;     /* NULL before the first */
  GPtrArray *retired; /* FlStudy, stopped, for a worker to let go of, as that can take long */
  gboolean has_news;
  gboolean is_closing;
};

/* Called with the lock held, which it gives up meanwhile. */
static void
run_task (FlRunner *self, FlTask *task)
{
  FlStudy *study = fl_study_ref (task->study);

  /* Each worker that finds a task wakes the next. */
  pthread_cond_signal (&self->work_arrived);
  pthread_mutex_unlock (&self->lock);
  task->kind->run (task);

  pthread_mutex_lock (&self->lock);
  task = fl_study_finish_task (study, task);
  if (!study->was_stopped)
    {
      self->has_news = TRUE;
      pthread_cond_signal (&self->news_arrived);
    }
  pthread_mutex_unlock (&self->lock);

  fl_task_free (task);
  fl_study_unref (study);
  pthread_mutex_lock (&self->lock);
}

/* Called with the lock held, which it gives up meanwhile. */
static void
release_retired (FlRunner *self)
{
  FlStudy *study = g_ptr_array_steal_index_fast (self->retired, 0);
  GSequence *queue = fl_study_steal_queue (study);

  pthread_mutex_unlock (&self->lock);
  fl_queue_free (queue);
  fl_study_unref (study);
  pthread_mutex_lock (&self->lock);
}

static gpointer
work (gpointer data)
{
  FlRunner *self = data;

  pthread_mutex_lock (&self->lock);
  while (!self->is_closing || self->retired->len > 0)
    {
      gboolean has_room = self->study != NULL && self->study->n_running < self->n_jobs;
      FlTask *task = has_room ? fl_study_take_task (self->study) : NULL;

      if (task != NULL)
        run_task (self, task);
      else if (self->retired->len > 0)
        release_retired (self);
      else
        pthread_cond_wait (&self->work_arrived, &self->lock);
    }
  pthread_mutex_unlock (&self->lock);
  return NULL;
}

FlRunner *
fl_runner_new (guint n_jobs)
{
  FlRunner *self = g_new0 (FlRunner, 1);
  pthread_condattr_t monotonic;

  self->n_jobs = n_jobs > 0 ? n_jobs : g_get_num_processors ();
  self->store = fl_store_new (STORE_BUDGET);
  self->retired = g_ptr_array_new ();
  self->threads = g_ptr_array_new ();

  pthread_mutex_init (&self->lock, NULL);
  pthread_cond_init (&self->work_arrived, NULL);
  pthread_condattr_init (&monotonic);
  pthread_condattr_setclock (&monotonic, CLOCK_MONOTONIC);
  pthread_cond_init (&self->news_arrived, &monotonic);
  pthread_condattr_destroy (&monotonic);
  return self;
}

static void
stop (FlRunner *self, gboolean cancels_jobs)
{
  pthread_mutex_lock (&self->lock);
  if (self->study != NULL && !fl_study_is_finished (self->study))
    {
      self->study->cancels_jobs = cancels_jobs;
      fl_study_stop (self->study);
      g_ptr_array_add (self->retired, fl_study_ref (self->study));
      self->has_news = TRUE;
      pthread_cond_signal (&self->work_arrived);
    }
  pthread_mutex_unlock (&self->lock);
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
  pthread_mutex_lock (&self->lock);
  self->is_closing = TRUE;
  pthread_cond_broadcast (&self->work_arrived);
  pthread_mutex_unlock (&self->lock);
  for (guint i = 0; i < self->threads->len; i++)
    g_thread_join (self->threads->pdata[i]);

  g_clear_pointer (&self->shown, fl_results_unref);
  g_clear_pointer (&self->study, fl_study_unref);
  g_ptr_array_unref (self->retired);
  g_ptr_array_unref (self->threads);
  fl_store_free (self->store);
  pthread_cond_destroy (&self->news_arrived);
  pthread_cond_destroy (&self->work_arrived);
  pthread_mutex_destroy (&self->lock);
  g_free (self);
}

/* Where the system allows fewer threads than were asked for, fewer do the work. */
static gboolean
start_threads (FlRunner *self, GError **error)
{
  guint n_threads = self->n_jobs + (self->study != NULL ? SPARE_THREADS : 0);

  while (self->threads->len < n_threads)
    {
      GThread *thread =
          g_thread_try_new ("study", work, self, self->threads->len == 0 ? error : NULL);

      if (thread == NULL)
        break;
      g_ptr_array_add (self->threads, thread);
    }
  return self->threads->len > 0;
}

gboolean
fl_runner_start (FlRunner *self, const FlDocument *document, const FlRunOptions *options,
                 GError **error)
{
  FlStudy *study;

  g_return_val_if_fail (fl_document_get_design (document) != NULL, FALSE);

  stop (self, FALSE);
  study = start_threads (self, error) ? fl_study_new (document, options, self->store, error) : NULL;
  if (study == NULL)
    return FALSE;
  if (options->journal != NULL)
    fl_journal_replay (options->journal, self->store);
  g_clear_pointer (&self->shown, fl_results_unref);

  pthread_mutex_lock (&self->lock);
  if (self->study != NULL)
    g_ptr_array_add (self->retired, self->study);
  self->study = study;
  self->has_news = fl_study_is_finished (study);
  pthread_cond_broadcast (&self->work_arrived);
  pthread_mutex_unlock (&self->lock);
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
  struct timespec deadline;
  FlResults *results;
  gint64 nanoseconds;

  clock_gettime (CLOCK_MONOTONIC, &deadline);
  nanoseconds = deadline.tv_nsec + (gint64) timeout_ms * 1000000;
  deadline.tv_sec += nanoseconds / 1000000000;
  deadline.tv_nsec = nanoseconds % 1000000000;

  pthread_mutex_lock (&self->lock);
  results = take_news (self);
  while (results == NULL && timeout_ms > 0
         && pthread_cond_timedwait (&self->news_arrived, &self->lock, &deadline) == 0)
    results = take_news (self);
  pthread_mutex_unlock (&self->lock);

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
