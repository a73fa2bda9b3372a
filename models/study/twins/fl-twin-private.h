/* What the twins share: building a design, running it, and noting what it measured. */
#pragma once

#include "models/analytic/papers/fl-paper-settings.h"
#include "models/design/fl-design-settings.h"
#include "models/design/fl-error.h"
#include "models/design/fl-outcome.h"
#include "models/study/twins/fl-twin.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct
{
  const FlSettings *settings;
  const FlTwinOptions *options;
  FlReadings *readings;
  GCancellable *cancellable;
} FlTwin;

/* A design with the papers' timing, one channel, unbounded buffers and one-flit packets. */
FlDesign *fl_twin_new_design (void);

/* Each stores a value that is known to be valid. */
void fl_twin_set (FlSettings **settings, FlScope scope, const char *key, const char *value);
void fl_twin_set_number (FlSettings **settings, FlScope scope, const char *key, double value);

/* The cycles or events that a run of fixed length measures. */
guint64 fl_twin_get_length (const FlTwin *self);

/* Runs @design until its mean wait is precise, where an unhindered packet takes @lone_latency. If
 * that is NaN, or the design saturates, the run has the fixed length. */
FlOutcome *fl_twin_simulate (const FlTwin *self, const FlDesign *design, double load,
                             double lone_latency, FlDetail detail, GError **error);

/* Notes a value with its interval. @index is 0 for a measure that has none. */
void fl_twin_add (const FlTwin *self, const char *key, guint index, double value, double ci);

/* Notes @scale × (the latency of @packets - @less), which is unbounded if they are saturated. */
void fl_twin_add_latency (const FlTwin *self, const char *key, guint index,
                          const FlMeasures *packets, double less, double scale);

gboolean fl_twin_run_output_queued (const FlTwin *self, GError **error);
gboolean fl_twin_run_dropping (const FlTwin *self, GError **error);
gboolean fl_twin_run_input_queued (const FlTwin *self, GError **error);
gboolean fl_twin_run_voq (const FlTwin *self, GError **error);
gboolean fl_twin_run_non_uniform (const FlTwin *self, GError **error);
gboolean fl_twin_run_polling (const FlTwin *self, GError **error);
gboolean fl_twin_run_tree (const FlTwin *self, GError **error);
gboolean fl_twin_run_closed_tree (const FlTwin *self, GError **error);
gboolean fl_twin_run_hol (const FlTwin *self, GError **error);
gboolean fl_twin_run_two_station (const FlTwin *self, GError **error);
