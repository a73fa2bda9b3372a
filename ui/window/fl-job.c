#include "ui/window/fl-job.h"

typedef struct
{
  GtkWidget *owner; /* weak */
  GApplication *application;
  FlJobFunc work;
  FlJobDoneFunc done;
  gpointer data;
  GDestroyNotify destroy;
  GError *error;
} Job;

static void
run_in_thread (GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
               G_GNUC_UNUSED GCancellable *cancellable)
{
  Job *job = data;

  g_task_return_boolean (task, job->work (job->data, &job->error));
}

static void
on_finished (G_GNUC_UNUSED GObject *source, GAsyncResult *result, gpointer data)
{
  Job *job = data;
  gboolean succeeded = g_task_propagate_boolean (G_TASK (result), NULL);

  g_assert (succeeded == (job->error == NULL));
  if (job->owner != NULL)
    job->done (job->owner, job->data, job->error);
  job->destroy (job->data);
  if (job->application != NULL)
    g_application_release (job->application);
  g_clear_weak_pointer (&job->owner);
  g_clear_error (&job->error);
  g_free (job);
}

void
fl_job_run (gpointer owner, FlJobFunc work, FlJobDoneFunc done, gpointer data,
            GDestroyNotify destroy)
{
  Job *job = g_new (Job, 1);
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_finished, job);

  *job = (Job){ NULL, g_application_get_default (), work, done, data, destroy, NULL };
  g_set_weak_pointer (&job->owner, owner);
  if (job->application != NULL)
    g_application_hold (job->application);
  g_task_set_task_data (task, job, NULL);
  g_task_run_in_thread (task, run_in_thread);
}
