/* The threads of a runner or a sweep, and what they wait on. The lock and conditions are POSIX
 * ones, which ThreadSanitizer can follow where it cannot follow GLib's. */
#pragma once

#include <glib.h>
#include <pthread.h>
#include <time.h>

typedef struct
{
  guint n_jobs;
  GPtrArray *threads;

  pthread_mutex_t lock;
  pthread_cond_t work_arrived; /* for the workers */
  pthread_cond_t news_arrived; /* for their owner */
  gboolean is_closing;         /* under the lock */
} FlCrew;

/* It has no threads yet. 0 @n_jobs stands for one on each processor. */
void fl_crew_init (FlCrew *self, guint n_jobs);
/* Sets is_closing, wakes the workers and waits until they have ended. Call it without the lock. */
void fl_crew_close (FlCrew *self);

/* Starts threads until there are @n_threads. Where the system allows fewer, fewer do the work; it
 * fails only if there is none. */
gboolean fl_crew_grow (FlCrew *self, guint n_threads, const char *name, GThreadFunc work,
                       gpointer data, GError **error);

/* The time @timeout_ms from now, for a timed wait on news_arrived. */
struct timespec fl_crew_make_deadline (guint timeout_ms);
