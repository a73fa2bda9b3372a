/* Slurm's commands. Jobs are told by their name and the user, so nothing need be remembered to find
 * them again. Each function waits for the controller, and an error holds what Slurm said. */
#pragma once

#include "models/design/fl-settings.h"

#include <gio/gio.h>

/* Whether the commands are on the PATH. */
gboolean fl_slurm_check (GError **error);

/* The most tasks that one job array may have; 0 with an error. */
guint fl_slurm_get_array_limit (GCancellable *cancellable, GError **error);

typedef struct
{
  const char *name;
  const char *folder;      /* in which the tasks run */
  const char *log_stem;    /* task 3 writes its messages to LOG_STEM.3.log */
  const char *const *argv; /* of a task, which gets its number as one more argument */
  guint n_tasks;
  const FlSettings *settings; /* as in fl-cluster-settings.h */
} FlSlurmArray;

/* It cannot be cancelled, as a job might then be left that nobody knows of. */
gboolean fl_slurm_submit (const FlSlurmArray *array, GError **error);

/* The tasks of all jobs with one name. */
typedef struct
{
  guint n_waiting, n_running;
  guint64 job;      /* the newest; 0 if Slurm remembers none */
  char reason[64];  /* why a task waits: "Priority"; may be "" */
  char failure[32]; /* the state of a task of that job that did not complete; may be "" */
  guint failed_task;
} FlSlurmQueue;

gboolean fl_slurm_read_queue (const char *name, FlSlurmQueue *queue, GCancellable *cancellable,
                              GError **error);

gboolean fl_slurm_cancel (const char *name, GError **error);
