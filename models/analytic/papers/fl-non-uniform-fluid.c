/* From the saturated rates to each input's saturation load, throughput and delay. */
#include "models/analytic/papers/fl-non-uniform.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_INPUTS FL_NON_UNIFORM_MAX_INPUTS
/* Queues that empty within this share of the time of each other do so together. The thesis ignores
 * ties, and would give identical inputs different answers. */
#define TIE 1e-9
#define MAX_ITERATIONS 10000
/* The share of all traffic from which one output makes the switch a single queue. */
#define DOMINANT_SHARE 0.8

/* A stretch of the drain. Its end is the reciprocal of a knot: a load at which inputs saturate. */
typedef struct
{
  guint set; /* the inputs that still hold fluid, as bits */
  double end;
  double service_rates[MAX_INPUTS]; /* at that knot */
} Stretch;

struct _FlNonUniform
{
  guint n_inputs;
  gboolean has_trains, has_dominant_output;
  double weights[MAX_INPUTS];
  double conflicts[MAX_INPUTS]; /* the rate of rivals for an input's output, at total load 1 */
  double saturation_loads[MAX_INPUTS];
  double (*rates)[MAX_INPUTS]; /* by set of saturated inputs; 0 until solved */
  guint n_stretches;
  Stretch stretches[MAX_INPUTS]; /* in the order of the drain, and so by falling knot */
};

/* Algorithm 3.3.1: each queue starts with its weight in fluid, and drains at its saturated rate
 * among those that are not yet empty. */
static gboolean
drain (FlNonUniform *self, const FlNonUniformSwitch *system, GCancellable *cancellable,
       GError **error)
{
  guint set = (1U << self->n_inputs) - 1;
  double drained[MAX_INPUTS] = { 0 }, now = 0;

  while (set != 0)
    {
      double *rates = self->rates[set], ends[MAX_INPUTS], end = INFINITY;

      if (!fl_non_uniform_solve_saturated (system, set, rates, cancellable, error))
        return FALSE;
      for (guint i = 0; i < self->n_inputs; i++)
        {
          ends[i] = set >> i & 1 ? now + (self->weights[i] - drained[i]) / rates[i] : INFINITY;
          end = fmin (end, ends[i]);
        }
      self->stretches[self->n_stretches++] = (Stretch){ .set = set, .end = end };
      for (guint i = 0; i < self->n_inputs; i++)
        {
          drained[i] += rates[i] * (end - now);
          if (ends[i] <= end * (1 + TIE))
            {
              self->saturation_loads[i] = 1 / end; /* (3.3.7) */
              set &= ~(1U << i);
            }
        }
      now = end;
    }
  return TRUE;
}

/* (3.4.2) */
static double
find_throughput (const FlNonUniform *self, guint input, double load)
{
  double throughput = 0, start = 0;

  for (guint n = 0; n < self->n_stretches; n++)
    {
      const Stretch *stretch = &self->stretches[n];

      throughput +=
          self->rates[stretch->set][input] * fmax (0, fmin (load * stretch->end, 1) - load * start);
      start = stretch->end;
    }
  return throughput;
}

/* (3.5.4): the mean over the sets of occupied inputs, each other one being so with its @busy. */
static double
find_service_time (const FlNonUniform *self, guint input, const double *busy)
{
  double time = 0;

  for (guint set = 1; set < 1U << self->n_inputs; set++)
    if (set >> input & 1)
      {
        double weight = 1;

        for (guint j = 0; j < self->n_inputs; j++)
          if (j != input)
            weight *= set >> j & 1 ? busy[j] : 1 - busy[j];
        time += weight / self->rates[set][input];
      }
  return time;
}

static void
find_service_rates (FlNonUniform *self, guint n)
{
  double *service = self->stretches[n].service_rates, load = 1 / self->stretches[n].end;
  guint unstable = self->stretches[n].set;
  guint next = n > 0 ? self->stretches[n - 1].set & ~unstable : 0;
  double change = 1;

  for (guint i = 0; i < self->n_inputs; i++)
    {
      double rate = self->rates[unstable | 1U << i][i];

      if (unstable >> i & 1)
        service[i] = find_throughput (self, i, load); /* (3.5.2) */
      else if (next >> i & 1)
        service[i] =
            rate + load * (self->weights[i] - rate / self->saturation_loads[i]); /* (3.5.3) */
      else
        service[i] = 1;
    }

  for (guint step = 0; step < MAX_ITERATIONS && change > 1e-14; step++)
    {
      double busy[MAX_INPUTS];

      for (guint j = 0; j < self->n_inputs; j++)
        busy[j] = unstable >> j & 1 ? 1 : fmin (1, load * self->weights[j] / service[j]);
      change = 0;
      for (guint i = 0; i < self->n_inputs; i++)
        if (((unstable | next) >> i & 1) == 0)
          {
            double rate = 1 / find_service_time (self, i, busy);

            change = fmax (change, fabs (rate - service[i]));
            service[i] = rate;
          }
    }
}

static gboolean
prepare_delays (FlNonUniform *self, const FlNonUniformSwitch *system, GCancellable *cancellable,
                GError **error)
{
  const double *p = system->destinations;
  guint n_outputs = system->n_outputs;

  for (guint set = 1; set < 1U << self->n_inputs; set++)
    {
      gboolean is_known = self->rates[set][g_bit_nth_lsf (set, -1)] > 0;

      if (!is_known
          && !fl_non_uniform_solve_saturated (system, set, self->rates[set], cancellable, error))
        return FALSE;
    }
  for (guint n = 0; n < self->n_stretches; n++)
    find_service_rates (self, n);
  for (guint i = 0; i < self->n_inputs; i++)
    for (guint k = 0; k < self->n_inputs; k++)
      for (guint j = 0; k != i && j < n_outputs; j++)
        self->conflicts[i] += self->weights[k] * p[i * n_outputs + j] * p[k * n_outputs + j];
  return TRUE;
}

FlNonUniform *
fl_non_uniform_new (const FlNonUniformSwitch *system, GCancellable *cancellable, GError **error)
{
  g_autoptr (FlNonUniform) self = NULL;

  if (!fl_non_uniform_check_size (system->n_inputs, system->n_outputs, system->train_length, error))
    return NULL;
  self = g_atomic_rc_box_new0 (FlNonUniform);
  self->n_inputs = system->n_inputs;
  self->has_trains = system->train_length > 1;
  self->rates = g_malloc0_n (1U << system->n_inputs, sizeof *self->rates);
  for (guint i = 0; i < system->n_inputs; i++)
    self->weights[i] = system->weights[i];
  for (guint j = 0; j < system->n_outputs; j++)
    {
      double share = 0;

      for (guint i = 0; i < system->n_inputs; i++)
        share += system->weights[i] * system->destinations[i * system->n_outputs + j];
      self->has_dominant_output |= share >= DOMINANT_SHARE;
    }

  if (!drain (self, system, cancellable, error)
      || (!self->has_trains && !prepare_delays (self, system, cancellable, error)))
    return NULL;
  return g_steal_pointer (&self);
}

FlNonUniform *
fl_non_uniform_ref (const FlNonUniform *self)
{
  return g_atomic_rc_box_acquire ((FlNonUniform *) self);
}

static void
clear_model (gpointer data)
{
  g_free (((FlNonUniform *) data)->rates);
}

void
fl_non_uniform_unref (FlNonUniform *self)
{
  g_atomic_rc_box_release_full (self, clear_model);
}

/* Constant above the last knot, linear between knots, and below the first the parabola (3.5.6) that
 * is right in light traffic. */
static double
interpolate_service_rate (const FlNonUniform *self, guint input, double load)
{
  const Stretch *first = &self->stretches[self->n_stretches - 1];
  double slope = self->conflicts[input] / 2, way = load * first->end;

  if (load * self->stretches[0].end >= 1)
    return self->stretches[0].service_rates[input];
  for (const Stretch *above = self->stretches; above < first; above++)
    if (load * above[1].end >= 1)
      {
        double low = 1 / above[1].end, high = 1 / above->end, rate = above[1].service_rates[input];

        return rate + (above->service_rates[input] - rate) * (load - low) / (high - low);
      }
  return 1 - slope * load + (first->service_rates[input] - 1 + slope / first->end) * way * way;
}

FlNonUniformInput
fl_non_uniform_evaluate (const FlNonUniform *self, guint input, double total_load,
                         gboolean is_bursty)
{
  FlNonUniformInput result = { self->rates[self->stretches[0].set][input],
                               self->saturation_loads[input],
                               find_throughput (self, input, total_load), NAN, NAN };
  double arrival_rate = fmin (1, total_load * self->weights[input]), rate;

  if (self->has_trains)
    return result;
  rate = fmin (1, interpolate_service_rate (self, input, total_load));
  result.service_time = 1 / rate;
  result.waiting_time = INFINITY;
  /* The factor for bursts is exact for the MMBP/Geo/1 queue, which the thesis solves numerically.
   */
  if (total_load < result.saturation_load && arrival_rate < rate)
    result.waiting_time = (is_bursty ? 1 + arrival_rate : 1) * (1 - rate) / (rate - arrival_rate);
  return result;
}

const char *
fl_non_uniform_explain_doubt (const FlNonUniform *self, double total_load)
{
  guint n_timed = 0;

  for (guint i = 0; i < self->n_inputs; i++)
    n_timed += isfinite (fl_non_uniform_evaluate (self, i, total_load, FALSE).waiting_time) != 0;
  if (n_timed > 1 && self->has_dominant_output)
    return _ ("Most traffic wants one output, where this model overrates the delay by up to a "
              "third. The polling model suits that case.");
  if (n_timed > 0 && n_timed < self->n_inputs)
    return _ ("Beside an unstable input the model underrates the delay of the others, by up to "
              "about a sixth.");
  return NULL;
}
