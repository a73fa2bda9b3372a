/* Runs a document whose first subject is one of the papers' models: every combination of its axes,
 * by the model and by its simulated twin, on worker threads. It is used like FlRunner. The results
 * do not depend on the number of workers.
 *
 * The axis that runs along x applies to every subject that has its parameter, the others to the
 * first subject only. Subjects that are designs, or hidden, are passed over. Two keys of the view
 * bear on a sweep: `x` is an axis's key or FL_SWEEP_INDEX, and `plots` lists measures' keys or
 * single values' names. */
#pragma once

#include "models/analytic/papers/fl-paper.h"
#include "models/design/fl-document.h"
#include "models/study/fl-table.h"

/* For x: the queue, source or level that a measure is given for. */
#define FL_SWEEP_INDEX "index"

#define FL_MAX_SWEEP_POINTS 10000

/* One subject with one value on each of its axes. Readings are NULL until they are known. */
typedef struct
{
  guint subject; /* in the document */
  const FlPaper *paper;
  FlSettings *values; /* of the axes */
  gboolean is_filler; /* between two values of x, for a smooth line; tables leave it out */
  gboolean is_minor;  /* a filler that a slow method leaves out too */

  FlReadings *model;
  FlReadings *stand_in; /* a quick method's, where the chosen one is slow */
  FlReadings *sim;
  GError *error;     /* why the values make no sense, or the model has no answer; or NULL */
  GError *sim_error; /* why the system cannot be simulated, or NULL */
} FlSweepPoint;

/* A sweep at one moment. Immutable and counted atomically. */
typedef struct
{
  GArray *points;        /* FlSweepPoint by subject; the first axis changes slowest */
  guint n_done, n_total; /* pieces of work, for a progress bar */
  gboolean is_finished;  /* nothing more will come */
  gboolean was_stopped;
} FlSweepResults;

void fl_sweep_results_unref (FlSweepResults *self);

static inline const FlSweepPoint *
fl_sweep_results_point (const FlSweepResults *self, guint index)
{
  return &g_array_index (self->points, FlSweepPoint, index);
}

/* The errors and warnings of the points, each after the values that it concerns. Of those that
 * differ only in their figures, the last one stands for all. */
GStrv fl_sweep_results_list_warnings (const FlSweepResults *self);

/* A row for each value: the varied keys, `measure` and `value`, and with the simulator `value_ci`
 * and `engine`. Several subjects add the column `model` in front. */
FlTable *fl_sweep_results_tabulate (const FlSweepResults *self, const FlDocument *document);

/* The axis that runs along x: the view's, or else the longest. NULL if a measure's index does. */
const FlAxis *fl_sweep_get_x_axis (const FlDocument *document);

/* What is plotted: the view's list, or else the first subject's usual one. */
GStrv fl_sweep_list_plotted (const FlDocument *document);

/* The name that the user gave @subject, or else its model's, with what tells it from the first. */
char *fl_sweep_name_subject (const FlDocument *document, guint subject);

/* A document with @paper's example, axis and figure: what a workbench opens on. */
FlDocument *fl_sweep_new_example (const FlPaper *paper);

typedef struct _FlSweep FlSweep;

/* @n_jobs is the number of workers; 0 for one on each processor. */
FlSweep *fl_sweep_new (guint n_jobs);
void fl_sweep_free (FlSweep *self);

/* Cancels what is running and starts on a copy of @document. Points that earlier sweeps finished
 * are not run again. @fills_lines adds fillers and stand-ins. Refuses, naming the cause, an
 * unknown model or axis, too many points, and values that make no sense in any combination. */
gboolean fl_sweep_start (FlSweep *self, const FlDocument *document, gboolean fills_lines,
                         GError **error);

/* Ends the sweep and keeps what it has found. */
void fl_sweep_stop (FlSweep *self);

/* Waits up to @timeout_ms for the sweep's end, and returns the newest results, or NULL if nothing
 * has changed since the last call. */
FlSweepResults *fl_sweep_wait (FlSweep *self, guint timeout_ms);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlSweep, fl_sweep_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlSweepResults, fl_sweep_results_unref)
