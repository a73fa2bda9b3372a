#include "models/study/search/fl-shortlist.h"

#include <math.h>

/* In standard deviations: a design is passed over only if it fails even with this much luck, */
#define BENEFIT_OF_DOUBT 2.2
/* and the rest are ranked as if they had this much. */
#define HOPE 0.75
/* A forecast has the precision of a float. */
#define ROUNDING 1e-6

static double
attain (const FlGoal *goal, double merit)
{
  double required = fl_goal_to_merit (goal, goal->limit);

  return isnan (merit) || required <= 0 ? 1 : MIN (merit / required, 1);
}

double
fl_shortlist_get_attainment (const FlSearchSetup *setup, const FlTrial *trial)
{
  double product = 1;

  for (guint g = 1; g < setup->goals->len; g++)
    {
      const FlGoal *goal = fl_search_setup_get_goal (setup, g);
      double attained = attain (goal, fl_goal_to_merit (goal, trial->readings[g].value));

      if (!fl_goal_is_met (goal, trial->readings[g].value))
        attained = MIN (attained, 1 - ROUNDING);
      product *= attained;
    }
  return product;
}

static double
forecast_attainment (const FlScreening *screening, guint design, double optimism)
{
  double product = 1;

  for (guint g = 1; g < screening->setup->goals->len; g++)
    product *= attain (fl_search_setup_get_goal (screening->setup, g),
                       fl_screening_get_merit (screening, design, g, optimism));
  return product + ROUNDING;
}

static guint
design_at (const FlScreening *screening, guint rank)
{
  return g_array_index (screening->by_cost, guint, rank);
}

/* First comes the cheapest that is expected to meet them, which bounds the rest. Those below it go
 * by their chances. */
GArray *
fl_shortlist_cheaper (const FlScreening *screening, FlTrial *const *trials, guint limit)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree gboolean *is_listed = g_new0 (gboolean, screening->by_cost->len);
  guint end = screening->by_cost->len;

  for (guint rank = 0; rank < end; rank++)
    if (trials[design_at (screening, rank)] != NULL && trials[design_at (screening, rank)]->meets)
      end = rank;
  for (guint step = 0; step <= 4; step++)
    for (guint rank = 0; rank < end && list->len < limit; rank++)
      {
        guint design = design_at (screening, rank);

        if (trials[design] != NULL || is_listed[rank]
            || forecast_attainment (screening, design, BENEFIT_OF_DOUBT * step / 4) < 1)
          continue;
        g_array_append_val (list, design);
        is_listed[rank] = TRUE;
        if (step == 0)
          end = rank;
      }
  return list;
}

/* The best performance known up to each rank of cost; 0 before the first that meets. */
static double *
trace_front (const FlScreening *screening, FlTrial *const *trials)
{
  const FlGoal *objective = fl_search_setup_get_goal (screening->setup, 0);
  double *front = g_new0 (double, screening->by_cost->len + 1);

  for (guint rank = 0; rank < screening->by_cost->len; rank++)
    {
      const FlTrial *trial = trials[design_at (screening, rank)];

      front[rank] = rank > 0 ? front[rank - 1] : 0;
      if (trial != NULL && trial->meets)
        front[rank] = fmax (front[rank], fl_goal_to_merit (objective, trial->readings[0].value));
    }
  return front;
}

/* About the area that a design would add above the front, with both axes logarithmic: its lead,
 * times the span of cost over which it keeps one. The front rises, so that is found by bisection.
 */
static double
measure_gain (const FlScreening *screening, const double *front, guint rank, double merit)
{
  guint low = rank;
  guint high = screening->by_cost->len - 1;
  double span;

  while (low < high)
    if (front[(low + high) / 2] >= merit)
      high = (low + high) / 2;
    else
      low = (low + high) / 2 + 1;
  span = log (screening->candidates[design_at (screening, low)].cost
              / screening->candidates[design_at (screening, rank)].cost);
  return (1 - front[rank] / merit) * ((span > 0 ? MIN (span, 1) : 0) + 0.01);
}

/* Returns the rank of the design with the most to add, or FL_NO_INDEX. */
static guint
find_best_addition (const FlScreening *screening, const double *front, const gboolean *is_out)
{
  double least_lead = 1 + screening->setup->space->precision;
  double best_gain = -INFINITY;
  guint best = FL_NO_INDEX;

  for (guint rank = 0; rank < screening->by_cost->len; rank++)
    {
      guint design = design_at (screening, rank);
      double hoped, gain;

      if (is_out[rank]
          || fl_screening_get_merit (screening, design, 0, BENEFIT_OF_DOUBT)
                 <= front[rank] * least_lead)
        continue;
      hoped = fl_screening_get_merit (screening, design, 0, HOPE);
      if (hoped > front[rank])
        gain = measure_gain (screening, front, rank, hoped);
      else
        gain = front[rank] > 0 && !isnan (hoped) ? hoped / front[rank] - 1 : 0;
      if (gain > best_gain)
        {
          best_gain = gain;
          best = rank;
        }
    }
  return best;
}

/* Each design that is listed counts as being as good as expected, so that the next is elsewhere. */
static void
list_for_front (const FlScreening *screening, FlTrial *const *trials, guint limit, GArray *list)
{
  guint n = screening->by_cost->len;
  g_autofree double *front = trace_front (screening, trials);
  g_autofree gboolean *is_out = g_new (gboolean, n);
  guint best;

  for (guint rank = 0; rank < n; rank++)
    is_out[rank] = trials[design_at (screening, rank)] != NULL
                   || forecast_attainment (screening, design_at (screening, rank), 2 * HOPE) < 1;
  while (list->len < limit && (best = find_best_addition (screening, front, is_out)) != FL_NO_INDEX)
    {
      guint design = design_at (screening, best);
      double expected = fl_screening_get_merit (screening, design, 0, HOPE);

      g_array_append_val (list, design);
      is_out[best] = TRUE;
      for (guint rank = best; rank < n; rank++)
        front[rank] = fmax (front[rank], expected);
    }
}

/* Those that a requirement's load saturates are told apart by their capacity. */
static void
list_closest (const FlScreening *screening, FlTrial *const *trials, double to_beat, guint limit,
              GArray *list)
{
  g_autofree gboolean *is_listed = g_new0 (gboolean, screening->by_cost->len);

  while (list->len < limit)
    {
      double best_score = to_beat;
      guint best = FL_NO_INDEX;

      for (guint rank = 0; rank < screening->by_cost->len; rank++)
        {
          guint design = design_at (screening, rank);
          double score = forecast_attainment (screening, design, HOPE)
                         + ROUNDING * screening->candidates[design].outlook.capacity;

          if (trials[design] == NULL && !is_listed[rank] && score > best_score)
            {
              best_score = score;
              best = rank;
            }
        }
      if (best == FL_NO_INDEX)
        return;
      is_listed[best] = TRUE;
      g_array_append_val (list, g_array_index (screening->by_cost, guint, best));
    }
}

GArray *
fl_shortlist_better (const FlScreening *screening, FlTrial *const *trials, guint limit)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (guint));
  double closest = -1;
  gboolean some_meet = FALSE;

  for (guint design = 0; design < screening->setup->n_designs; design++)
    if (trials[design] != NULL)
      {
        some_meet |= trials[design]->meets;
        closest = fmax (closest, fl_shortlist_get_attainment (screening->setup, trials[design]));
      }
  if (some_meet)
    list_for_front (screening, trials, limit, list);
  else
    list_closest (screening, trials, closest < 0 ? closest : closest * 1.005 + 4 * ROUNDING, limit,
                  list);
  return list;
}
