/* Each of the papers' models has a twin: a simulation of the system that its parameters describe,
 * which reports the model's own measures. The slotted ones are ordinary designs for the flit
 * simulator. A result is a pure function of the settings and options; any thread may ask. */
#pragma once

#include "models/analytic/papers/fl-paper.h"

typedef struct
{
  guint64 seed;
  /* The interval that the mean wait must reach, as a share of it. Where nothing waits or all is
   * saturated, it sets the run's length so that a throughput holds to a fifth of it. */
  double precision;
  guint64 cycles; /* if not 0, measure exactly this many cycles or events instead */
  gint64 warmup;  /* -1 to have it chosen */
  /* Search for the saturation loads of a non-uniform switch, which takes several runs for each. */
  gboolean finds_saturation;
} FlTwinOptions;

/* @settings are resolved. Fails with FL_ERROR_NO_ANSWER or FL_ERROR_LIMIT, and the reason, for a
 * system that cannot be simulated. */
FlReadings *fl_twin_run (const FlPaper *paper, const FlSettings *settings,
                         const FlTwinOptions *options, GCancellable *cancellable, GError **error);
