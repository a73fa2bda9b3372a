/* The chains of all queues, solved in turn. Each tells the others how likely its queue is to be
 * just at the cap when it is at least there, (6.4.2) and (6.4.3), until those odds settle. */
#include "models/analytic/numeric/fl-dense.h"
#include "models/analytic/papers/fl-polling-private.h"
#include "models/design/fl-error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The work grows with the cube of the number of contents. */
#define MAX_CONTENTS 400
#define MAX_QUICK_CONTENTS 40

#define MAX_ROUNDS 1000
#define ODDS_TOLERANCE 1e-9
#define FINEST_TOLERANCE 1e-12
/* The share of a law that may be cut off, for a mean of one packet. */
#define LAW_CUT 1e-14

typedef struct
{
  FlChainStation station;
  double rates[FL_CHAIN_MAX_QUEUES]; /* packets per slot */
  FlPhases *phases[FL_CHAIN_MAX_QUEUES];
  FlLevels *levels[FL_CHAIN_MAX_QUEUES];
  double odds[FL_CHAIN_MAX_QUEUES][FL_CHAIN_MAX_QUEUES][2]; /* [chain][queue][own is occupied] */
} Chains;

static double
count_contents (guint n_queues, guint truncation)
{
  return pow (truncation + 1.0, n_queues - 1);
}

gboolean
fl_polling_check_chain_size (guint n_queues, guint truncation, GError **error)
{
  if (count_contents (n_queues, truncation) <= MAX_CONTENTS)
    return TRUE;
  g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
               _ ("truncation: The chain is too large: (truncation + 1)^(queues − 1) is %u^%u, and "
                  "the limit is %u. Use a smaller truncation, fewer queues or method=batch."),
               truncation + 1, n_queues - 1, MAX_CONTENTS);
  return FALSE;
}

gboolean
fl_polling_chain_is_slow (guint n_queues, guint truncation)
{
  return count_contents (n_queues, truncation) > MAX_QUICK_CONTENTS;
}

static FlLaw
make_law (FlArrivals arrivals, double mean)
{
  FlLaw law = { FL_LAW_TERMS, { 1 - mean, mean } };

  if (arrivals == FL_ARRIVALS_BERNOULLI)
    return law;
  law.terms[0] = arrivals == FL_ARRIVALS_POISSON ? exp (-mean) : 1 / (1 + mean);
  for (guint k = 1; k < FL_LAW_TERMS; k++)
    law.terms[k] = law.terms[k - 1] * mean / (arrivals == FL_ARRIVALS_POISSON ? k : 1 + mean);
  return law;
}

static FlLaw
convolve (const FlLaw *a, const FlLaw *b)
{
  FlLaw sum = { FL_LAW_TERMS, { 0 } };

  for (guint k = 0; k < FL_LAW_TERMS; k++)
    fl_dense_add_scaled (sum.terms + k, a->terms[k], b->terms, FL_LAW_TERMS - k);
  return sum;
}

/* The arrivals of @n_slots slots, each with the law @slot and the mean @rate, less a negligible
 * tail. */
static FlLaw
repeat_law (FlLaw slot, double rate, guint n_slots)
{
  FlLaw law = { FL_LAW_TERMS, { 1 } };
  double cut = LAW_CUT * rate * n_slots * rate * n_slots;

  for (; n_slots > 0; n_slots /= 2, slot = convolve (&slot, &slot))
    if (n_slots % 2 == 1)
      law = convolve (&law, &slot);
  while (law.n_terms > 2 && law.terms[law.n_terms - 1] <= cut)
    law.terms[--law.n_terms] = 0;
  fl_dense_scale (law.terms, 1 / fl_dense_sum (law.terms, law.n_terms), law.n_terms);
  return law;
}

static Chains *
chains_new (const FlPollingStation *station, guint truncation)
{
  Chains *self = g_new0 (Chains, 1);
  guint n_queues = station->rule.n_queues;

  self->station.n_queues = n_queues;
  self->station.truncation = truncation;
  self->station.n_contents = (guint) round (count_contents (n_queues, truncation));
  self->station.moves = fl_polling_moves_new (&station->rule);
  for (guint queue = 0; queue < n_queues; queue++)
    {
      FlLaw slot = { FL_LAW_TERMS, { 1 } };

      for (guint s = 0; s < station->n_sources; s++)
        if (station->sources[s].queue == queue)
          {
            double rate = station->sources[s].load / station->packet;
            FlLaw source = make_law (station->sources[s].arrivals, rate);

            slot = convolve (&slot, &source);
            self->rates[queue] += rate;
          }
      self->station.idle_laws[queue] = repeat_law (slot, self->rates[queue], 1);
      self->station.busy_laws[queue] = repeat_law (slot, self->rates[queue], station->packet);
    }
  for (guint queue = 0; queue < n_queues; queue++)
    {
      self->phases[queue] = fl_phases_new (&self->station, queue);
      self->levels[queue] = fl_levels_new (&self->station, queue, self->phases[queue]);
    }
  return self;
}

static void
chains_free (Chains *self)
{
  for (guint queue = 0; queue < self->station.n_queues; queue++)
    {
      fl_levels_free (self->levels[queue]);
      fl_phases_free (self->phases[queue]);
    }
  fl_polling_moves_free (self->station.moves);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Chains, chains_free)

/* Passes what the chain of @queue has found to that of @other. Returns how far the odds moved,
 * discounting those of a case too rare to matter to @other. */
static double
pass_odds (Chains *self, guint queue, guint other)
{
  guint n_contents = self->station.n_contents;
  const double *at_cap = fl_levels_get (self->levels[queue], self->station.truncation);
  const double *beyond = fl_levels_get (self->levels[queue], self->station.truncation + 1);
  double exactly[2] = { 0 }, at_least[2] = { 0 }, change = 0;

  for (guint contents = 0; contents < n_contents; contents++)
    {
      guint is_occupied = fl_phases_get_length (self->phases[queue], contents, other) > 0;
      guint phase = queue * n_contents + contents;

      exactly[is_occupied] += at_cap[phase];
      at_least[is_occupied] += at_cap[phase] + beyond[phase];
    }
  for (guint is_occupied = 0; is_occupied < 2; is_occupied++)
    {
      double *odds = &self->odds[other][queue][is_occupied];
      double fresh = at_least[is_occupied] > 0 ? exactly[is_occupied] / at_least[is_occupied] : 1;
      double weight = 100 * at_least[is_occupied] / (is_occupied ? self->rates[other] : 1);

      fresh = CLAMP (fresh, 0, 1);
      change = fmax (change, fabs (fresh - *odds) * fmin (1, weight));
      *odds = fresh;
      fl_phases_set_cap_odds (self->phases[other], queue, (gboolean) is_occupied, fresh);
    }
  return change;
}

/* Early rounds are solved roughly, since their odds will change anyway. */
static gboolean
settle_odds (Chains *self, double load, GCancellable *cancellable, GError **error)
{
  guint n_queues = self->station.n_queues;
  double change = 1;

  for (guint round = 0; round < MAX_ROUNDS; round++)
    {
      double tolerance = fmax (FINEST_TOLERANCE, 1e-3 * (1 - load) * change);

      change = 0;
      for (guint queue = 0; queue < n_queues; queue++)
        {
          if (!fl_levels_solve (self->levels[queue], self->station.truncation, tolerance,
                                cancellable, error))
            return FALSE;
          for (guint other = 0; other < n_queues; other++)
            if (other != queue)
              change = fmax (change, pass_odds (self, queue, other));
        }
      if (change < ODDS_TOLERANCE)
        return TRUE;
    }
  g_set_error (error, FL_ERROR, FL_ERROR_NO_ANSWER,
               _ ("The polling chain did not converge. Use a lower load or method=batch."));
  return FALSE;
}

static gboolean
measure_queue (Chains *self, guint queue, guint packet, FlPollingResult *result,
               GCancellable *cancellable, GError **error)
{
  FlLevels *levels = self->levels[queue];
  gsize n_contents = self->station.n_contents, n_phases = self->station.n_queues * n_contents;
  guint top = MAX (self->station.truncation, packet == 1 ? FL_POLLING_LEVELS - 1 : 0);
  double rate = self->rates[queue], backlog, empty = 0;

  if (!fl_levels_solve (levels, top, FINEST_TOLERANCE, cancellable, error)
      || !fl_levels_find_backlog (levels, &backlog, cancellable, error))
    return FALSE;

  /* Little's law over steps of unequal length; packets also arrive during a step. */
  for (gsize phase = 0; phase < n_phases; phase += n_contents)
    empty += fl_levels_get (levels, 0)[phase];
  result->waiting_times[queue] = packet * (backlog + (1 - empty) * rate * (packet - 1) / 2)
                                 / (rate * (packet * (1 - empty) + empty));
  for (guint level = 0; packet == 1 && level < FL_POLLING_LEVELS; level++)
    result->queue_probabilities[queue * FL_POLLING_LEVELS + level] =
        fmax (0, fl_dense_sum (fl_levels_get (levels, level), n_phases));
  return TRUE;
}

gboolean
fl_polling_solve_chain (const FlPollingStation *station, guint truncation, FlPollingResult *result,
                        GCancellable *cancellable, GError **error)
{
  guint n_queues = station->rule.n_queues;
  g_autoptr (Chains) self = NULL;

  if (!fl_polling_check_chain_size (n_queues, truncation, error))
    return FALSE;
  self = chains_new (station, truncation);
  if (!settle_odds (self, fl_dense_sum (self->rates, n_queues) * station->packet, cancellable,
                    error))
    return FALSE;

  if (station->packet == 1)
    result->queue_probabilities = g_new (double, n_queues *FL_POLLING_LEVELS);
  for (guint queue = 0; queue < n_queues; queue++)
    if (!measure_queue (self, queue, station->packet, result, cancellable, error))
      return FALSE;
  return TRUE;
}
