/* Runs studies on worker threads and remembers their points. One thread calls it; only
 * fl_runner_wait() and fl_runner_free() ever wait for a worker. */
#pragma once

#include "models/study/cluster/fl-cluster-settings.h"
#include "models/study/fl-journal.h"
#include "models/study/fl-results.h"

typedef struct _FlRunner FlRunner;

typedef struct
{
  FlDetail detail;
  gboolean rough_first;      /* give rough points for whole curves first, then tighten them */
  gboolean finds_saturation; /* search for it even where the loads are given */
  gboolean skips_lines; /* leave out what only pictures need: FlCurve.line and the bottleneck */
  gboolean finds_bottleneck; /* even with skips_lines */
  gboolean skips_points;     /* sum up the curves, with a point only at the load for comparing */
  FlJournal *journal; /* to resume from and to keep results in, or NULL; it outlives the runner */
  FlClusterMode cluster_mode;
  const FlSettings *cluster; /* as in fl-cluster-settings.h, or NULL; it is copied */
} FlRunOptions;

/* @n_jobs is the number of workers; 0 for one on each processor. */
FlRunner *fl_runner_new (guint n_jobs);
void fl_runner_free (FlRunner *self);

/* Cancels what is running and starts on a copy of @document, whose first subject is a design.
 * Fails only for a study past the limits. A variant that cannot run is part of the results.
 *
 * Three keys of the document's view bear on a study: `method` names the model to use in place of
 * the most exact one, `models` those to lay over it (with commas between them, or "all"), and
 * `at_load` a load that every curve gets a point at. */
gboolean fl_runner_start (FlRunner *self, const FlDocument *document, const FlRunOptions *options,
                          GError **error);

/* Ends the study and keeps what it has found. Only this cancels its jobs on a cluster: starting
 * another study or freeing the runner leaves them, to be collected later. */
void fl_runner_stop (FlRunner *self);

/* The newest results of the study last started, or NULL if nothing has changed since the last
 * call. Cheap enough to poll from a timeout. */
FlResults *fl_runner_poll (FlRunner *self);

/* The same, but it waits up to @timeout_ms for a change. */
FlResults *fl_runner_wait (FlRunner *self, guint timeout_ms);

/* Starts a study and waits for its end. */
FlResults *fl_runner_finish (FlRunner *self, const FlDocument *document,
                             const FlRunOptions *options, GError **error);

/* The same on a runner of its own. */
FlResults *fl_runner_run (const FlDocument *document, const FlRunOptions *options, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlRunner, fl_runner_free)
