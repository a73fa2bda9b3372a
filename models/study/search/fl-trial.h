/* Simulating a batch of designs as one study, so that threads, stored results, resuming and
 * clusters work as they do for any other. */
#pragma once

#include "models/study/fl-runner.h"
#include "models/study/search/fl-goal.h"

/* Where and how a search runs. Its functions block, and call @report on the caller's thread. */
typedef struct
{
  FlRunner *runner;
  FlRunOptions options; /* the journal and the cluster are taken from these */
  guint n_jobs;         /* threads for the model; 0 for one on each processor */
  GCancellable *cancellable;
  /* May be NULL. @status is translated, and says what is being counted. */
  void (*report) (guint n_done, guint n_total, const char *status, gpointer data);
  gpointer data;
} FlSearchControl;

/* One simulated design. Immutable once it is handed out, and counted atomically. */
typedef struct
{
  FlResults *results;       /* of its batch */
  const FlVariant *variant; /* among those */
  const FlCurve *curve;
  double cost, energy;
  FlGoalReading *readings; /* by goal */
  gboolean meets;          /* all goals */
} FlTrial;

/* Simulates @designs as far as @goals need it, with the seed, loads and run length of @base.
 * Returns an FlTrial for each, or NULL for one that was not finished when it was cancelled. Fails
 * with G_IO_ERROR_PENDING if the batch is on a cluster and is not to be waited for. */
GPtrArray *fl_trials_run (const FlDocument *base, const GPtrArray *designs, const GArray *goals,
                          const FlSearchControl *control, const char *status, GError **error);

FlTrial *fl_trial_ref (const FlTrial *self);
/* Takes NULL too. */
void fl_trial_unref (FlTrial *self);

/* NULL unless it was simulated at @load. */
const FlOutcome *fl_trial_get_point (const FlTrial *self, double load);
