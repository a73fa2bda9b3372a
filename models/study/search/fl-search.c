#include "models/study/search/fl-search.h"

#include "models/design/fl-error.h"
#include "models/study/fl-variants.h"
#include "models/study/search/fl-shortlist.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Unless the user says otherwise, a fifth of the designs are simulated, within these bounds. Only
 * the hunt for the cheapest may go on past that. */
#define FEWEST_SIMULATIONS 24
#define MOST_SIMULATIONS 48
/* Small rounds learn the most from each simulation; large ones keep more processors busy. */
#define ROUNDS 10
#define SMALLEST_ROUND 4

typedef struct
{
  const FlSearchSetup *setup;
  const FlSearchControl *control;
  FlScreening *screening;
  FlTrial **trials; /* by design */
  guint n_trials;
  guint usual_trials, most_trials;
  gboolean is_settled;
} Search;

static void
search_clear (Search *self)
{
  for (guint design = 0; design < self->setup->n_designs; design++)
    fl_trial_unref (self->trials[design]);
  g_free (self->trials);
  fl_screening_free (self->screening);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Search, search_clear)

static void
point_clear (gpointer point)
{
  fl_trial_unref (((FlSearchPoint *) point)->trial);
}

static void
list_points (const Search *self, FlSearchResults *results)
{
  const FlGoal *objective = fl_search_setup_get_goal (self->setup, 0);
  double best_merit = 0;

  for (guint rank = 0; rank < self->screening->by_cost->len; rank++)
    {
      guint design = g_array_index (self->screening->by_cost, guint, rank);
      FlSearchPoint point = { design, self->screening->candidates[design].cost, NAN, NULL };
      double merit = fl_screening_get_merit (self->screening, design, 0, 0);

      if (merit > best_merit)
        {
          best_merit = merit;
          point.value = fl_goal_to_merit (objective, merit);
          g_array_append_val (results->expected, point);
        }
      if (self->trials[design] == NULL)
        continue;
      point.trial = fl_trial_ref (self->trials[design]);
      point.value = point.trial->readings[0].value;
      g_array_append_val (results->simulated, point);
    }
}

/* Of those that are equally far off, the closest is the one that the model gives most capacity. */
static void
find_front (const Search *self, FlSearchResults *results)
{
  const FlGoal *objective = fl_search_setup_get_goal (self->setup, 0);
  GArray *front = results->front;
  double best_merit = -1;
  double best_score = -1;

  for (guint i = 0; i < results->simulated->len; i++)
    {
      const FlSearchPoint *point = &g_array_index (results->simulated, FlSearchPoint, i);
      double merit = fl_goal_to_merit (objective, point->value);
      double attained = fl_shortlist_get_attainment (self->setup, point->trial);
      double score =
          attained > 0 ? 1 + attained : self->screening->candidates[point->design].outlook.capacity;

      if (score > best_score)
        {
          best_score = score;
          results->closest = point;
        }
      if (!point->trial->meets || merit <= best_merit)
        continue;
      if (front->len > 0
          && g_array_index (front, FlSearchPoint, front->len - 1).cost == point->cost)
        g_array_set_size (front, front->len - 1);
      g_array_append_val (front, *point);
      best_merit = merit;
    }
  if (front->len > 0)
    results->closest = NULL;
}

static char *
explain_fault (const FlSearchSetup *setup, guint design)
{
  FlVariant variant;
  char *text;

  fl_variants_build (setup->space, design, &variant);
  text = g_strdup_printf ("%s: %s", variant.label, variant.error->message);
  fl_variants_clear (&variant);
  return text;
}

static FlSearchResults *
take_stock (const Search *self)
{
  FlSearchResults *results = g_atomic_rc_box_new0 (FlSearchResults);

  results->setup = fl_search_setup_ref (self->setup);
  results->expected = g_array_new (FALSE, FALSE, sizeof (FlSearchPoint));
  results->simulated = g_array_new (FALSE, FALSE, sizeof (FlSearchPoint));
  g_array_set_clear_func (results->simulated, point_clear);
  results->front = g_array_new (FALSE, FALSE, sizeof (FlSearchPoint));
  results->is_settled = self->is_settled;
  list_points (self, results);
  find_front (self, results);
  for (guint design = 0; design < self->setup->n_designs; design++)
    {
      FlCandidateState state = self->screening->candidates[design].state;

      results->n_screened += state != FL_CANDIDATE_UNSEEN;
      results->n_unsafe += state == FL_CANDIDATE_UNSAFE;
      if (state == FL_CANDIDATE_INVALID && results->n_invalid++ == 0)
        results->first_fault = explain_fault (self->setup, design);
    }
  return results;
}

static GArray *
choose_round (Search *self)
{
  guint size = MAX (SMALLEST_ROUND, self->usual_trials / ROUNDS);
  guint n_left = self->most_trials - self->n_trials;
  g_autoptr (GArray) cheaper = fl_shortlist_cheaper (self->screening, self->trials, size);

  self->is_settled = cheaper->len == 0;
  if (!self->is_settled)
    return g_array_ref (g_array_set_size (cheaper, MIN (cheaper->len, n_left)));
  n_left = self->usual_trials - MIN (self->n_trials, self->usual_trials);
  return fl_shortlist_better (self->screening, self->trials, MIN (size, n_left));
}

/* Spreads the progress of a round over the share of the search that it is. */
typedef struct
{
  const Search *search;
  guint size;
} Round;

static void
report_round (guint n_done, guint n_total, const char *status, gpointer data)
{
  const Round *round = data;
  const Search *self = round->search;

  if (self->control->report != NULL)
    self->control->report (self->n_trials + round->size * n_done / MAX (n_total, 1),
                           MAX (self->usual_trials, self->n_trials + round->size), status,
                           self->control->data);
}

static gboolean
simulate_round (Search *self, const GArray *chosen, GError **error)
{
  g_autoptr (GPtrArray) designs = g_ptr_array_new_with_free_func ((GDestroyNotify) fl_design_free);
  g_autoptr (GPtrArray) trials = NULL;
  Round round = { self, chosen->len };
  FlSearchControl control = *self->control;

  for (guint i = 0; i < chosen->len; i++)
    {
      FlVariant variant;

      fl_variants_build (self->setup->space, g_array_index (chosen, guint, i), &variant);
      g_ptr_array_add (designs, g_steal_pointer (&variant.design));
      fl_variants_clear (&variant);
    }
  control.report = report_round;
  control.data = &round;
  trials = fl_trials_run (self->setup->space, designs, self->setup->goals, &control,
                          _ ("Confirming by simulation"), error);
  for (guint i = 0; trials != NULL && i < trials->len; i++)
    if (trials->pdata[i] != NULL)
      {
        self->trials[g_array_index (chosen, guint, i)] = fl_trial_ref (trials->pdata[i]);
        fl_screening_learn (self->screening, g_array_index (chosen, guint, i), trials->pdata[i]);
        self->n_trials++;
      }
  return trials != NULL;
}

static void
fail_no_design (const FlSearchResults *results, GError **error)
{
  if (results->first_fault != NULL)
    g_set_error (error, FL_ERROR, FL_ERROR_DESIGN, _ ("None of the designs can be used. %s"),
                 results->first_fault);
  else
    g_set_error_literal (error, FL_ERROR, FL_ERROR_DESIGN,
                         _ ("All of the designs can deadlock. Use routing=auto, or more virtual "
                            "channels."));
}

FlSearchResults *
fl_search_run (const FlSearchSetup *setup, const FlSearchControl *control, FlSearchFunc found,
               GError **error)
{
  g_auto (Search) self = {
    .setup = setup,
    .control = control,
    .screening = fl_screening_new (setup, control),
    .trials = g_new0 (FlTrial *, setup->n_designs),
    .usual_trials = CLAMP (setup->n_designs / 5, FEWEST_SIMULATIONS, MOST_SIMULATIONS),
    .most_trials = FL_MAX_SEARCH_SIMULATIONS,
  };
  g_autoptr (FlSearchResults) results = NULL;

  if (setup->max_simulations > 0)
    self.usual_trials = self.most_trials = setup->max_simulations;
  while (!g_cancellable_is_cancelled (control->cancellable))
    {
      g_autoptr (GArray) chosen = choose_round (&self);
      g_autoptr (FlSearchResults) so_far = found != NULL ? take_stock (&self) : NULL;

      if (chosen->len == 0)
        break;
      if (found != NULL)
        found (so_far, control->data);
      if (!simulate_round (&self, chosen, error))
        return NULL;
    }

  results = take_stock (&self);
  results->is_finished = TRUE;
  results->was_stopped = g_cancellable_is_cancelled (control->cancellable);
  if (results->was_stopped || self.screening->by_cost->len > 0)
    return g_steal_pointer (&results);
  fail_no_design (results, error);
  return NULL;
}

FlSearchResults *
fl_search_results_ref (const FlSearchResults *self)
{
  return g_atomic_rc_box_acquire ((FlSearchResults *) self);
}

static void
results_clear (gpointer data)
{
  FlSearchResults *self = data;

  fl_search_setup_unref (self->setup);
  g_array_unref (self->expected);
  g_array_unref (self->simulated);
  g_array_unref (self->front);
  g_free (self->first_fault);
}

void
fl_search_results_unref (FlSearchResults *self)
{
  g_atomic_rc_box_release_full (self, results_clear);
}
