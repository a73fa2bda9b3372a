#include "models/study/search/fl-screening.h"

#include "models/design/fl-deadlock.h"
#include "models/study/fl-variants.h"
#include "models/study/search/fl-cost.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdatomic.h>

/* Of the variance of an edge, the shares that all designs have in common, and that neighbours do.
 * The rest is each design's own. */
#define COMMON_SHARE 0.25
#define NEAR_SHARE 0.65
/* How alike two designs' edges are if they differ in one word, or by a factor of 2 in one number.
 */
#define WORD_LIKENESS 0.4
#define DOUBLING_LIKENESS 0.75
#define SIMULATION_DEVIATION 0.015
#define REPORT_INTERVAL_US 50000

/* The edges for one goal. Each simulation adds a column to the Cholesky factor of their covariance,
 * which takes time linear in the designs and in the simulations so far. */
typedef struct
{
  float *means, *variances; /* by design */
  GPtrArray *columns;       /* float, by design */
} Edges;

typedef struct _FlForecasts
{
  FlForecast *all; /* [design][goal] */
  Edges *edges;    /* by goal */
  atomic_uint next, n_done;
  GCancellable *cancellable;
} Forecasts;

static FlForecast *
get_forecast (const FlScreening *self, guint design, guint goal)
{
  return &self->forecasts->all[(gsize) design * self->setup->goals->len + goal];
}

static void
screen (FlScreening *self, guint design)
{
  FlCandidate *candidate = &self->candidates[design];
  g_autoptr (GArray) cycle = NULL;
  FlVariant variant;

  fl_variants_build (self->setup->space, design, &variant);
  cycle = variant.network != NULL ? fl_deadlock_find_cycle (variant.network) : NULL;
  if (variant.network == NULL || cycle != NULL)
    candidate->state = cycle != NULL ? FL_CANDIDATE_UNSAFE : FL_CANDIDATE_INVALID;
  else
    {
      g_autofree char *digest = g_strndup (variant.network->fingerprint, 16);

      candidate->cost = fl_cost_estimate_area (variant.design, variant.network).total;
      candidate->digest = g_ascii_strtoull (digest, NULL, 16);
      candidate->outlook =
          fl_forecast_make (variant.design, variant.network, self->setup->goals,
                            self->forecasts->cancellable, get_forecast (self, design, 0));
      if (!g_cancellable_is_cancelled (self->forecasts->cancellable))
        candidate->state = FL_CANDIDATE_OPEN;
    }
  fl_variants_clear (&variant);
  self->forecasts->n_done++;
}

static gboolean
screen_next (FlScreening *self)
{
  guint design = self->forecasts->next++;

  if (design >= self->setup->n_designs || g_cancellable_is_cancelled (self->forecasts->cancellable))
    return FALSE;
  screen (self, design);
  return TRUE;
}

static gpointer
help_screen (gpointer self)
{
  while (screen_next (self))
    continue;
  return NULL;
}

static void
screen_all (FlScreening *self, const FlSearchControl *control)
{
  guint n_threads = control->n_jobs > 0 ? control->n_jobs : g_get_num_processors ();
  g_autoptr (GPtrArray) helpers = g_ptr_array_new ();
  gint64 last_report = 0;

  for (guint i = 1; i < MIN (n_threads, self->setup->n_designs); i++)
    g_ptr_array_add (helpers, g_thread_new ("screening", help_screen, self));
  while (screen_next (self))
    if (control->report != NULL && g_get_monotonic_time () > last_report + REPORT_INTERVAL_US)
      {
        control->report (self->forecasts->n_done, self->setup->n_designs,
                         _ ("Screening with the model"), control->data);
        last_report = g_get_monotonic_time ();
      }
  for (guint i = 0; i < helpers->len; i++)
    g_thread_join (helpers->pdata[i]);
}

static int
compare_costs (gconstpointer a, gconstpointer b, gpointer data)
{
  const FlCandidate *candidates = data;
  double first = candidates[*(const guint *) a].cost;
  double second = candidates[*(const guint *) b].cost;

  return (first > second) - (first < second);
}

/* Designs that run alike can differ in energy, so none is a repeat where that counts. */
static void
list_by_cost (FlScreening *self)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GHashTable) seen = g_hash_table_new (g_int64_hash, g_int64_equal);
  gboolean energy_counts = FALSE;

  for (guint g = 0; g < self->setup->goals->len; g++)
    energy_counts |= fl_search_setup_get_goal (self->setup, g)->kind->source == FL_GOAL_ENERGY;
  for (guint design = 0; design < self->setup->n_designs; design++)
    if (self->candidates[design].state == FL_CANDIDATE_OPEN)
      g_array_append_val (all, design);
  g_array_sort_with_data (all, compare_costs, self->candidates);

  self->by_cost = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint i = 0; i < all->len; i++)
    {
      FlCandidate *candidate = &self->candidates[g_array_index (all, guint, i)];

      if (g_hash_table_add (seen, &candidate->digest) || energy_counts)
        g_array_append_val (self->by_cost, g_array_index (all, guint, i));
      else
        candidate->state = FL_CANDIDATE_REPEAT;
    }
}

FlScreening *
fl_screening_new (const FlSearchSetup *setup, const FlSearchControl *control)
{
  FlScreening *self = g_new0 (FlScreening, 1);

  self->setup = setup;
  self->candidates = g_new0 (FlCandidate, setup->n_designs);
  self->forecasts = g_new0 (Forecasts, 1);
  self->forecasts->all = g_new0 (FlForecast, (gsize) setup->n_designs * setup->goals->len);
  self->forecasts->edges = g_new (Edges, setup->goals->len);
  self->forecasts->cancellable = control->cancellable;
  screen_all (self, control);
  list_by_cost (self);

  for (guint g = 0; g < setup->goals->len; g++)
    {
      Edges *edges = &self->forecasts->edges[g];

      *edges = (Edges){ g_new0 (float, setup->n_designs), g_new (float, setup->n_designs),
                        g_ptr_array_new_with_free_func (g_free) };
      for (guint design = 0; design < setup->n_designs; design++)
        edges->variances[design] = (float) pow (self->candidates[design].outlook.deviation, 2);
    }
  return self;
}

void
fl_screening_free (FlScreening *self)
{
  for (guint g = 0; g < self->setup->goals->len; g++)
    {
      g_free (self->forecasts->edges[g].means);
      g_free (self->forecasts->edges[g].variances);
      g_ptr_array_unref (self->forecasts->edges[g].columns);
    }
  g_free (self->forecasts->edges);
  g_free (self->forecasts->all);
  g_free (self->forecasts);
  g_free (self->candidates);
  g_array_unref (self->by_cost);
  g_free (self);
}

double
fl_screening_get_merit (const FlScreening *self, guint design, guint goal, double optimism)
{
  const Edges *edges = &self->forecasts->edges[goal];

  return fl_forecast_get_merit (
      get_forecast (self, design, goal),
      edges->means[design] + optimism * sqrt (fmax ((double) edges->variances[design], 0)));
}

static double
compare_values (const char *a, const char *b)
{
  double first = fl_param_to_number (a);
  double second = fl_param_to_number (b);

  if (g_str_equal (a, b))
    return 1;
  if (!(first > 0 && second > 0) || isinf (first) || isinf (second))
    return WORD_LIKENESS;
  return pow (DOUBLING_LIKENESS, fabs (log2 (first / second)));
}

/* The covariance of every design's edge with that of @design, before any simulation. */
static double *
list_covariances (const FlScreening *self, guint design)
{
  const GPtrArray *axes = self->setup->space->axes;
  double *covariances = g_new0 (double, self->setup->n_designs);
  guint stride = 1;

  covariances[0] = NEAR_SHARE;
  for (guint a = axes->len; a-- > 0;)
    {
      GStrv values = ((FlAxis *) axes->pdata[a])->values;
      guint n_values = g_strv_length (values);

      for (guint v = n_values; v-- > 0;)
        {
          double likeness = compare_values (values[v], values[design / stride % n_values]);

          for (guint i = 0; i < stride; i++)
            covariances[v * stride + i] = covariances[i] * likeness;
        }
      stride *= n_values;
    }
  for (guint other = 0; other < self->setup->n_designs; other++)
    covariances[other] = self->candidates[design].outlook.deviation
                         * self->candidates[other].outlook.deviation
                         * (other == design ? 1 : COMMON_SHARE + covariances[other]);
  return covariances;
}

static void
observe (Edges *edges, guint n_designs, const double *covariances, guint design, double edge)
{
  float *column = g_new (float, n_designs);
  double scale = sqrt (MAX (edges->variances[design], 0) + pow (SIMULATION_DEVIATION, 2));
  double surprise = (edge - edges->means[design]) / scale;

  for (guint i = 0; i < n_designs; i++)
    column[i] = (float) covariances[i];
  for (guint c = 0; c < edges->columns->len; c++)
    {
      const float *earlier = edges->columns->pdata[c];

      for (guint i = 0; i < n_designs; i++)
        column[i] -= earlier[i] * earlier[design];
    }
  for (guint i = 0; i < n_designs; i++)
    {
      column[i] /= (float) scale;
      edges->means[i] += column[i] * (float) surprise;
      edges->variances[i] -= column[i] * column[i];
    }
  g_ptr_array_add (edges->columns, column);
}

void
fl_screening_learn (FlScreening *self, guint design, const FlTrial *trial)
{
  g_autofree double *covariances = list_covariances (self, design);

  for (guint g = 0; g < self->setup->goals->len; g++)
    {
      double merit =
          fl_goal_to_merit (fl_search_setup_get_goal (self->setup, g), trial->readings[g].value);
      double edge = fl_forecast_find_edge (get_forecast (self, design, g), merit);

      if (!isnan (edge))
        observe (&self->forecasts->edges[g], self->setup->n_designs, covariances, design, edge);
    }
}
