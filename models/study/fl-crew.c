#include "models/study/fl-crew.h"

void
fl_crew_init (FlCrew *self, guint n_jobs)
{
  pthread_condattr_t monotonic;

  self->n_jobs = n_jobs > 0 ? n_jobs : g_get_num_processors ();
  self->threads = g_ptr_array_new ();
  self->is_closing = FALSE;

  pthread_mutex_init (&self->lock, NULL);
  pthread_cond_init (&self->work_arrived, NULL);
  pthread_condattr_init (&monotonic);
  pthread_condattr_setclock (&monotonic, CLOCK_MONOTONIC);
  pthread_cond_init (&self->news_arrived, &monotonic);
  pthread_condattr_destroy (&monotonic);
}

void
fl_crew_close (FlCrew *self)
{
  pthread_mutex_lock (&self->lock);
  self->is_closing = TRUE;
  pthread_cond_broadcast (&self->work_arrived);
  pthread_mutex_unlock (&self->lock);
  for (guint i = 0; i < self->threads->len; i++)
    g_thread_join (self->threads->pdata[i]);

  g_ptr_array_unref (self->threads);
  pthread_cond_destroy (&self->news_arrived);
  pthread_cond_destroy (&self->work_arrived);
  pthread_mutex_destroy (&self->lock);
}

gboolean
fl_crew_grow (FlCrew *self, guint n_threads, const char *name, GThreadFunc work, gpointer data,
              GError **error)
{
  while (self->threads->len < n_threads)
    {
      GThread *thread = g_thread_try_new (name, work, data, self->threads->len == 0 ? error : NULL);

      if (thread == NULL)
        break;
      g_ptr_array_add (self->threads, thread);
    }
  return self->threads->len > 0;
}

struct timespec
fl_crew_make_deadline (guint timeout_ms)
{
  struct timespec deadline;
  gint64 nanoseconds;

  clock_gettime (CLOCK_MONOTONIC, &deadline);
  nanoseconds = deadline.tv_nsec + (gint64) timeout_ms * 1000000;
  deadline.tv_sec += nanoseconds / 1000000000;
  deadline.tv_nsec = nanoseconds % 1000000000;
  return deadline;
}
