#include "models/study/search/fl-forecast.h"

#include "models/study/search/fl-cost.h"

#include <math.h>

#define MIDDLE ((FL_FORECAST_STEPS - 1) / 2.0)
#define EDGE_STEP 0.13
/* The model is to be within 12% for nine designs in ten, which is 1.64 of these. Where it says that
 * a design is outside its range, it is trusted half as much. */
#define USUAL_DEVIATION 0.07
/* An edge also scales a measure by itself times this, for the error at light load. */
#define DIRECT_SHARE 0.25
/* Where the model has no percentile, the 99th is taken to be twice the mean, give or take much. */
#define TAIL_RATIO 2.0
#define TAIL_DIRECT_SHARE 2.0

static double
edge_at (guint step)
{
  return (step - MIDDLE) * EDGE_STEP;
}

static double
forecast_point (const FlGoal *goal, const FlDesign *design, const FlModel *model, double edge,
                GCancellable *cancellable)
{
  g_autoptr (FlOutcome) outcome =
      fl_model_evaluate (model, goal->load / exp (edge), goal->detail, cancellable, NULL);
  const FlMeasures *measures =
      outcome != NULL ? fl_goal_find_measures (goal, design, outcome) : NULL;
  double value = fl_goal_read (goal, measures).value;
  double direct = DIRECT_SHARE;

  if (measures != NULL && isnan (value) && goal->kind->offset == offsetof (FlMeasures, latency_p99))
    {
      value = TAIL_RATIO * measures->latency;
      direct = TAIL_DIRECT_SHARE;
    }
  if (isnan (value) && (outcome == NULL || outcome->total.status == FL_STATUS_OK))
    return NAN;
  if (goal->kind->unit == FL_GOAL_RATE)
    value *= exp (edge);
  return fl_goal_to_merit (goal, value) * exp (direct * edge);
}

static double
forecast_curve (const FlGoal *goal, const FlModel *model, double edge)
{
  const FlModelSummary *summary = fl_model_get_summary (model);
  FlCurve curve = { .zero_load_latency = summary->zero_load_latency,
                    .saturation_load = summary->saturation_load * exp (edge),
                    .overload_throughput = summary->overload_throughput * exp (edge) };
  double value = fl_goal_read (goal, &curve).value;

  return isnan (value) ? NAN : fl_goal_to_merit (goal, value);
}

static void
forecast_goal (const FlGoal *goal, const FlDesign *design, const FlNetwork *network,
               const FlModel *model, GCancellable *cancellable, FlForecast *forecast)
{
  double merit = NAN;

  if (goal->kind->source == FL_GOAL_COST)
    merit = fl_goal_to_merit (goal, fl_cost_estimate_area (design, network).total);
  else if (goal->kind->source == FL_GOAL_ENERGY)
    merit = fl_goal_to_merit (goal, fl_cost_estimate_energy (design, network));
  for (guint step = 0; step < FL_FORECAST_STEPS; step++)
    {
      if (model != NULL && goal->kind->source == FL_GOAL_OF_POINT)
        merit = forecast_point (goal, design, model, edge_at (step), cancellable);
      else if (model != NULL && goal->kind->source == FL_GOAL_OF_CURVE)
        merit = forecast_curve (goal, model, edge_at (step));
      forecast->merits[step] = step > 0 && merit < forecast->merits[step - 1]
                                   ? forecast->merits[step - 1]
                                   : (float) merit;
    }
}

FlOutlook
fl_forecast_make (const FlDesign *design, const FlNetwork *network, const GArray *goals,
                  GCancellable *cancellable, FlForecast *forecasts)
{
  g_autoptr (GPtrArray) fits = fl_model_list_fits (network);
  g_autoptr (FlModel) model = NULL;
  const FlModelFit *fit = NULL;

  for (guint i = 0; model == NULL && i < fits->len; i++)
    {
      fit = fits->pdata[i];
      if (fit->why_not == NULL && !fit->is_slow)
        model = fl_model_new (fit->name, network, cancellable, NULL);
    }
  for (guint g = 0; g < goals->len; g++)
    {
      const FlGoal *goal = &g_array_index (goals, FlGoal, g);

      if (g > 0 && fl_goal_has_same_measure (goal, &g_array_index (goals, FlGoal, 0)))
        forecasts[g] = forecasts[0];
      else
        forecast_goal (goal, design, network, model, cancellable, &forecasts[g]);
    }
  if (model == NULL)
    return (FlOutlook){ 0, 2 * USUAL_DEVIATION };
  return (FlOutlook){ fl_model_get_summary (model)->saturation_load,
                      (fit->exactness != FL_BOUND && fit->unmet[0] == NULL ? 1 : 2)
                          * USUAL_DEVIATION };
}

double
fl_forecast_get_merit (const FlForecast *self, double edge)
{
  double place = CLAMP (edge / EDGE_STEP + MIDDLE, 0, FL_FORECAST_STEPS - 1);
  guint below = MIN ((guint) place, FL_FORECAST_STEPS - 2);

  return self->merits[below] + (place - below) * (self->merits[below + 1] - self->merits[below]);
}

double
fl_forecast_find_edge (const FlForecast *self, double merit)
{
  const float *merits = self->merits;
  guint above = 0;

  /* It is exact, unknown, or saturated in the model as in the simulation. */
  if (!(merits[FL_FORECAST_STEPS - 1] > merits[0])
      || (merit == 0 && fl_forecast_get_merit (self, 0) == 0))
    return NAN;
  while (above < FL_FORECAST_STEPS && merits[above] <= merit)
    above++;
  if (above == 0 || above == FL_FORECAST_STEPS)
    return edge_at (MIN (above, FL_FORECAST_STEPS - 1));
  return edge_at (above - 1)
         + EDGE_STEP * (merit - merits[above - 1]) / (merits[above] - merits[above - 1]);
}
