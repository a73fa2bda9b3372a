/* An axis fitted to its data and to the room that it has: its ends, ticks and their labels. */
#pragma once

#include "ui/plot/fl-plot.h"

#define FL_MAX_TICKS 64

typedef struct
{
  double min, max;   /* finite, with min < max; positive if is_log */
  double start, end; /* where they lie on the surface */
  gboolean is_log;
  double step; /* between ticks; 0 where they are spaced logarithmically */
  guint n_ticks;
  double ticks[FL_MAX_TICKS]; /* rising */
} FlScale;

/* Fits @axis to data from @low to @high, with about @max_intervals between ticks at most. The two
 * are not finite if there is no data. Start and end are left at 0 and 1. */
FlScale fl_scale_fit (const FlPlotAxis *axis, double low, double high, guint max_intervals);

/* The same for the data of @plot. The y axis holds what lies within the scale @x. */
FlScale fl_scale_fit_x (const FlPlot *plot, guint max_intervals);
FlScale fl_scale_fit_y (const FlPlot *plot, const FlScale *x, guint max_intervals);

/* From a value to its place on the surface, and back. */
double fl_scale_place (const FlScale *self, double value);
double fl_scale_value_at (const FlScale *self, double place);
gboolean fl_scale_holds (const FlScale *self, double value);

/* Each tick of a scale gets as many decimals as the step needs. Free with g_free(). */
char *fl_scale_label_tick (const FlScale *self, const FlPlotAxis *axis, guint tick);

/* A measured value for people: "36.8", "0.412", "1250", "–" if unknown, and "36.8 ± 0.4" if @ci is
 * positive. Free with g_free(). */
char *fl_format_value (double value, double ci);
