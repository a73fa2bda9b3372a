/* What the model says of one measure of one design, allowing for the model's error.
 *
 * The error is taken as one number, the edge: the logarithm of how much more traffic the design can
 * carry than the model thinks. A small edge changes latency little at light load and without bound
 * near saturation, just as the model's real error does. */
#pragma once

#include "models/study/search/fl-goal.h"

#define FL_FORECAST_STEPS 7

/* The measure's merit at evenly spaced edges around 0; it never falls. NaN if the model has none.
 */
typedef struct
{
  float merits[FL_FORECAST_STEPS];
} FlForecast;

typedef struct
{
  double capacity;  /* the model's saturation load */
  double deviation; /* the standard deviation of the edge */
} FlOutlook;

/* Fills in @forecasts, one for each of @goals. */
FlOutlook fl_forecast_make (const FlDesign *design, const FlNetwork *network, const GArray *goals,
                            GCancellable *cancellable, FlForecast *forecasts);

double fl_forecast_get_merit (const FlForecast *self, double edge);

/* The edge that a simulated @merit points to; NaN if it tells nothing. */
double fl_forecast_find_edge (const FlForecast *self, double merit);
