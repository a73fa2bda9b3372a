/* Runs a document whose first subject is one of the papers' models: every combination of its axes,
 * by the model and by its simulated twin, on worker threads. It is used like FlRunner. The results
 * do not depend on the number of workers.
 *
 * The axis that runs along x applies to every subject that has its parameter, the others to the
 * first subject only. Subjects that are designs, or hidden, are passed over. */
#pragma once

#include "models/analytic/papers/fl-paper.h"
#include "models/design/fl-document.h"

/* The keys of FlDocument.view that choose a sweep's figure. */
#define FL_VIEW_SWEEP_X                                                                            \
  "x"                           /* an axis's key, or "index"; by default the first numeric axis    \
                                 */
#define FL_VIEW_SWEEP_Y "plots" /* measures' keys or single values' names, between commas */

#define FL_MAX_SWEEP_POINTS 10000

/* One subject with one value on each of its axes. */
typedef struct
{
  guint subject; /* in the document */
  const FlPaper *paper;
  FlSettings *values; /* of the axes */
  gboolean is_filler; /* between two values of x, for a smooth line; tables leave it out */

  FlReadings *model;    /* NULL until it is known */
  gboolean is_stand_in; /* a quick method's, while the chosen one runs */
  FlReadings *sim;      /* NULL until it is known */
  GError *error;        /* why the values make no sense, or the model has no answer; or NULL */
  GError *sim_error;    /* why the system cannot be simulated, or NULL */
} FlSweepPoint;

/* A sweep at one moment. Immutable and counted atomically. */
typedef struct
{
  GPtrArray *points;     /* FlSweepPoint by subject; the first axis changes slowest */
  guint n_done, n_total; /* pieces of work, for a progress bar */
  gboolean is_finished;  /* nothing more will come */
  gboolean was_stopped;
} FlSweepResults;

FlSweepResults *fl_sweep_results_ref (const FlSweepResults *self);
void fl_sweep_results_unref (FlSweepResults *self);

/* Every distinct warning and error of the points, each after the values that it concerns. */
GStrv fl_sweep_results_list_warnings (const FlSweepResults *self);

/* The key of the axis that runs along x, or NULL if a measure's index does. */
const char *fl_sweep_get_x_key (const FlDocument *document);

/* A document with @paper's example, axis and figure: what a workbench opens on. */
FlDocument *fl_sweep_new_example (const FlPaper *paper);

typedef struct _FlSweep FlSweep;

/* @n_jobs is the number of workers; 0 for one on each processor. */
FlSweep *fl_sweep_new (guint n_jobs);
void fl_sweep_free (FlSweep *self);

/* Cancels what is running and starts on @document, of which it keeps nothing. Points that the last
 * sweep finished are not run again. @fills_lines adds fillers. Fails for an unknown model, an axis
 * that it does not have, or too many points; values that make no sense are part of the results. */
gboolean fl_sweep_start (FlSweep *self, const FlDocument *document, gboolean fills_lines,
                         GError **error);

/* Ends the sweep and keeps what it has found. */
void fl_sweep_stop (FlSweep *self);

/* The newest results, or NULL if nothing has changed since the last call. */
FlSweepResults *fl_sweep_poll (FlSweep *self);

/* The same, but it waits up to @timeout_ms for a change. */
FlSweepResults *fl_sweep_wait (FlSweep *self, guint timeout_ms);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlSweep, fl_sweep_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlSweepResults, fl_sweep_results_unref)
