/* The papers' ten models as one table, which forms, sweeps and `flitscope-cli model` read.
 * Everything here may be called from any thread. */
#pragma once

#include "models/analytic/fl-model.h"
#include "models/analytic/papers/fl-readings.h"
#include "models/design/fl-param.h"
#include "models/design/fl-settings.h"

/* Titles, summaries, sources and assumptions are marked with N_(): translate them where they are
 * shown. */
typedef struct
{
  const char *name; /* "input-queued" */
  const char *title;
  const char *summary; /* one line */
  const char *source;  /* a short citation */
  FlExactness exactness;
  const char *const *assumptions; /* sentences; NULL-terminated */

  /* A parameter without a fallback is one of @required, or may be left out together with the
   * measures that depend on it. */
  const FlParam *params;
  gsize n_params;
  const char *const *required; /* keys; NULL-terminated */
  const FlMeasure *measures;
  gsize n_measures;

  /* What a form starts with: "KEY=VALUE" words between blanks, a parameter with values between
   * commas to run along x, and for y, measures' keys or single values' names. */
  const char *example, *example_x, *example_x_values, *example_y;

  /*< private >*/
  /* Each takes resolved settings. Only @evaluate is always there. */
  gboolean (*check) (const FlSettings *settings, GError **error);
  gboolean (*evaluate) (const FlSettings *settings, FlReadings *readings, GCancellable *cancellable,
                        GError **error);
  gboolean (*is_slow) (const FlSettings *settings);
  const char *quick_method; /* the `method` that stands in for a slow one */
} FlPaper;

/* All ten, in the order in which lists show them. */
const FlPaper *const *fl_paper_list (gsize *n_papers);
/* The error lists the names. */
const FlPaper *fl_paper_find (const char *name, GError **error);

/* By its key, "waiting_time.i", or the name of one of its values; NULL if there is none. */
const FlMeasure *fl_paper_find_measure (const FlPaper *self, const char *name);

/* Checks "KEY=VALUE" and stores the value, normalised, in @settings. */
gboolean fl_paper_assign (const FlPaper *self, FlSettings *settings, const char *assignment,
                          GError **error);

/* The values of @self->example. */
FlSettings *fl_paper_new_example (const FlPaper *self);

/* @settings normalised and completed with the defaults. Refuses at once, naming the parameter,
 * what is unknown, missing, meaningless or past a limit. */
FlSettings *fl_paper_resolve (const FlPaper *self, const FlSettings *settings, GError **error);

/* Resolves @settings and evaluates the model. */
FlReadings *fl_paper_evaluate (const FlPaper *self, const FlSettings *settings,
                               GCancellable *cancellable, GError **error);

/* Whether evaluating the resolved @settings can take over 0.1 s. */
gboolean fl_paper_is_slow (const FlPaper *self, const FlSettings *settings);

/* The resolved @settings with a quick method in place of a slow one; NULL if they are not slow or
 * the model has no other method. */
FlSettings *fl_paper_new_stand_in (const FlPaper *self, const FlSettings *settings);
