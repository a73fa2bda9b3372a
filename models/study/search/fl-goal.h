/* What a search asks of a design: a measure, such as "latency@0.2", and perhaps a limit for it, as
 * in "latency@0.2<=40". */
#pragma once

#include "models/study/fl-results.h"

typedef enum
{
  FL_GOAL_OF_POINT, /* a field of FlMeasures, at a load */
  FL_GOAL_OF_CURVE, /* a field of FlCurve */
  FL_GOAL_COST,
  FL_GOAL_ENERGY,
} FlGoalSource;

typedef enum
{
  FL_GOAL_TIME,
  FL_GOAL_RATE, /* the only ones of which more is better */
  FL_GOAL_SHARE,
  FL_GOAL_AMOUNT,
} FlGoalUnit;

typedef struct
{
  const char *name;
  const char *title, *unit_name; /* marked with N_() */
  FlGoalUnit unit;
  FlGoalSource source;
  gsize offset;
  gboolean has_ci; /* in the field after it */
} FlGoalKind;

typedef struct
{
  const FlGoalKind *kind;
  FlDetail detail;           /* FL_DETAIL_FLOWS or FL_DETAIL_SOURCES for a part of the traffic */
  guint source, destination; /* its terminals */
  double load;               /* NaN unless it is of a point */
  double limit;              /* NaN for none */
  gboolean excludes_limit;
} FlGoal;

/* A figure with the half-width of its 95% interval. NaN stands for unknown or unbounded. */
typedef struct
{
  double value, ci;
} FlGoalReading;

/* Reads a measure, and with @has_limit a comparison after it. @design gives the units, the flows
 * and the load that is meant where none is written. */
gboolean fl_goal_parse (FlGoal *self, const char *text, gboolean has_limit, const FlDesign *design,
                        GError **error);

/* "flow.0-3.latency@0.2", and with @with_limit what follows it. Free it with g_free(). */
char *fl_goal_to_text (const FlGoal *self, gboolean with_limit);
/* Translated, for an axis: "Latency at load 0.2 (cycles)". */
char *fl_goal_to_label (const FlGoal *self);

gboolean fl_goal_has_same_measure (const FlGoal *a, const FlGoal *b);

/* The measures in @outcome, which is of @design, that the goal is about; NULL if it lacks them. */
const FlMeasures *fl_goal_find_measures (const FlGoal *self, const FlDesign *design,
                                         const FlOutcome *outcome);
/* Its field of @record, an FlMeasures or FlCurve as its kind says. */
FlGoalReading fl_goal_read (const FlGoal *self, gconstpointer record);

gboolean fl_goal_is_met (const FlGoal *self, double value);

/* @value on a scale from 0, which is also that of NaN, on which more is better. The conversion is
 * its own inverse. */
double fl_goal_to_merit (const FlGoal *self, double value);
