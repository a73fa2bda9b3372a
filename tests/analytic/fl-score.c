#include "tests/analytic/fl-score.h"

#include "models/analytic/fl-model.h"
#include "models/sim/fl-sim.h"

#include <math.h>

static double
score_load (const FlScoreCurve *simulated, guint index)
{
  return simulated->saturation_load * FL_SCORE_LOAD_STEP * (index + 1);
}

FlScoreCurve
fl_score_simulate (const FlNetwork *network, double precision)
{
  FlSaturation saturation;
  FlScoreCurve curve;

  fl_sim_find_saturation (network, 1, precision, NULL, &saturation);
  g_assert_false (saturation.deadlocks);
  curve.saturation_load = saturation.load;
  curve.overload_throughput = saturation.overload_throughput;
  for (guint i = 0; i < FL_SCORE_LOADS; i++)
    {
      FlSimOptions options = { .load = score_load (&curve, i), .seed = 1, .warmup = -1 };
      g_autoptr (FlSim) sim = fl_sim_new (network, &options);
      g_autoptr (FlOutcome) outcome = fl_sim_run (sim, precision, NULL);

      curve.latencies[i] = outcome->total.latency;
    }
  return curve;
}

FlScoreCurve
fl_score_model (const FlNetwork *network, const FlScoreCurve *simulated)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FlModel) model = fl_model_new ("network", network, NULL, &error);
  FlScoreCurve curve;

  g_assert_no_error (error);
  curve.saturation_load = fl_model_get_summary (model)->saturation_load;
  curve.overload_throughput = fl_model_get_summary (model)->overload_throughput;
  for (guint i = 0; i < FL_SCORE_LOADS; i++)
    {
      g_autoptr (FlOutcome) outcome =
          fl_model_evaluate (model, score_load (simulated, i), FL_DETAIL_NONE, NULL, &error);

      g_assert_no_error (error);
      curve.latencies[i] = outcome->total.latency;
    }
  return curve;
}

double
fl_score_error (double value, double reference)
{
  return fmin (fabs (value / reference - 1), 1);
}

double
fl_score_latency_error (const FlScoreCurve *model, const FlScoreCurve *simulated)
{
  double sum = 0;

  for (guint i = 0; i < FL_SCORE_LOADS; i++)
    sum += fl_score_error (model->latencies[i], simulated->latencies[i]);
  return sum / FL_SCORE_LOADS;
}
