#include "models/study/search/fl-trial.h"

#include "models/study/search/fl-cost.h"

#include <math.h>

#define POLL_MS 50

static void
add_load (GArray *loads, double load)
{
  guint place = 0;

  while (place < loads->len && g_array_index (loads, double, place) < load)
    place++;
  if (place == loads->len || g_array_index (loads, double, place) != load)
    g_array_insert_val (loads, place, load);
}

static FlDocument *
make_batch (const FlDocument *base, const GPtrArray *designs, const GArray *goals,
            FlRunOptions *options)
{
  FlDocument *batch = fl_document_new (fl_design_copy (designs->pdata[0]));

  for (guint i = 1; i < designs->len; i++)
    fl_document_add_subject (batch)->design = fl_design_copy (designs->pdata[i]);
  g_array_append_vals (batch->loads, base->loads->data, base->loads->len);
  batch->engines = FL_ENGINE_SIM;
  batch->precision = base->precision;
  batch->cycles = base->cycles;
  batch->warmup = base->warmup;
  batch->seed = base->seed;

  for (guint i = 0; i < goals->len; i++)
    {
      const FlGoal *goal = &g_array_index (goals, FlGoal, i);

      options->detail |= goal->detail;
      options->finds_saturation |= goal->kind->source == FL_GOAL_OF_CURVE && goal->kind->has_ci;
      if (goal->kind->source == FL_GOAL_OF_POINT)
        add_load (batch->loads, goal->load);
    }
  options->skips_points = batch->loads->len == 0;
  return batch;
}

/* The last results of the study, which are unfinished only if it was cancelled. */
static FlResults *
wait_for_results (const FlSearchControl *control, const char *status)
{
  FlResults *results = NULL;

  while (results == NULL || !results->is_finished)
    {
      FlResults *news;

      if (g_cancellable_is_cancelled (control->cancellable))
        fl_runner_stop (control->runner);
      news = fl_runner_wait (control->runner, POLL_MS);
      if (news == NULL)
        continue;
      g_clear_pointer (&results, fl_results_unref);
      results = news;
      if (control->report != NULL)
        control->report (news->n_done, news->n_total,
                         news->cluster_report != NULL ? news->cluster_report : status,
                         control->data);
    }
  return results;
}

const FlOutcome *
fl_trial_get_point (const FlTrial *self, double load)
{
  for (guint i = 0; i < self->curve->points->len; i++)
    if (((FlOutcome *) self->curve->points->pdata[i])->load == load)
      return self->curve->points->pdata[i];
  return NULL;
}

static FlGoalReading
read_goal (const FlTrial *self, const FlGoal *goal)
{
  switch (goal->kind->source)
    {
    case FL_GOAL_OF_POINT:
      return fl_goal_read (goal, fl_goal_find_measures (goal, self->variant->design,
                                                        fl_trial_get_point (self, goal->load)));
    case FL_GOAL_OF_CURVE:
      return fl_goal_read (goal, self->curve);
    case FL_GOAL_COST:
      return (FlGoalReading){ self->cost, NAN };
    default:
      return (FlGoalReading){ self->energy, NAN };
    }
}

static FlTrial *
trial_new (FlResults *results, guint index, const GArray *goals)
{
  const FlVariant *variant =
      index < results->variants->len ? results->variants->pdata[index] : NULL;
  const FlCurve *curve = variant != NULL ? fl_variant_get_curve (variant, FL_ENGINE_SIM) : NULL;
  FlTrial *self;

  if (curve == NULL || !curve->is_final)
    return NULL;
  self = g_atomic_rc_box_new0 (FlTrial);
  *self = (FlTrial){ .results = fl_results_ref (results),
                     .variant = variant,
                     .curve = curve,
                     .cost = fl_cost_estimate_area (variant->design, variant->network).total,
                     .energy = fl_cost_estimate_energy (variant->design, variant->network),
                     .readings = g_new (FlGoalReading, goals->len),
                     .meets = TRUE };
  for (guint i = 0; i < goals->len; i++)
    {
      self->readings[i] = read_goal (self, &g_array_index (goals, FlGoal, i));
      self->meets &= fl_goal_is_met (&g_array_index (goals, FlGoal, i), self->readings[i].value);
    }
  return self;
}

GPtrArray *
fl_trials_run (const FlDocument *base, const GPtrArray *designs, const GArray *goals,
               const FlSearchControl *control, const char *status, GError **error)
{
  FlRunOptions options = { .skips_lines = TRUE,
                           .finds_bottleneck = TRUE,
                           .journal = control->options.journal,
                           .cluster_mode = control->options.cluster_mode,
                           .cluster = control->options.cluster };
  g_autoptr (FlDocument) batch = make_batch (base, designs, goals, &options);
  g_autoptr (FlResults) results = NULL;
  GPtrArray *trials;

  if (!fl_runner_start (control->runner, batch, &options, error))
    return NULL;
  results = wait_for_results (control, status);
  if (!results->was_stopped
      && (results->cluster_state == FL_CLUSTER_FAILED || results->cluster_state == FL_CLUSTER_BUSY))
    {
      g_set_error_literal (error, G_IO_ERROR,
                           results->cluster_state == FL_CLUSTER_BUSY ? G_IO_ERROR_PENDING
                                                                     : G_IO_ERROR_FAILED,
                           results->cluster_report);
      return NULL;
    }

  trials = g_ptr_array_new_with_free_func ((GDestroyNotify) fl_trial_unref);
  for (guint i = 0; i < designs->len; i++)
    g_ptr_array_add (trials, trial_new (results, i, goals));
  return trials;
}

FlTrial *
fl_trial_ref (const FlTrial *self)
{
  return g_atomic_rc_box_acquire ((FlTrial *) self);
}

static void
trial_clear (gpointer data)
{
  FlTrial *self = data;

  fl_results_unref (self->results);
  g_free (self->readings);
}

void
fl_trial_unref (FlTrial *self)
{
  if (self != NULL)
    g_atomic_rc_box_release_full (self, trial_clear);
}
