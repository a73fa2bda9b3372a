#include "models/analytic/numeric/fl-dense.h"
#include "models/analytic/papers/fl-polling-private.h"

#include <string.h>

/* What can happen to another queue in a step. */
typedef enum
{
  FACTOR_IDLE,     /* the arrivals of a slot */
  FACTOR_WAITING,  /* those of a packet's time */
  FACTOR_SERVED_0, /* those and a departure, at level 0 */
  FACTOR_SERVED,   /* the same above level 0 */
  N_FACTORS
} Factor;

struct _FlPhases
{
  const FlChainStation *station;
  guint own;
  guint n_lengths;                    /* of another queue: the truncation + 1 */
  guint strides[FL_CHAIN_MAX_QUEUES]; /* of each queue's digit in the contents */
  guint *occupied;                    /* by contents: the other queues that hold packets, as bits */
  double *factors;                    /* [queue][Factor][length before][length after] */
  double *scratch[2];                 /* square matrices over the contents */
  double wakening_chance;
};

static double *
get_factor (const FlPhases *self, guint queue, Factor kind)
{
  return self->factors + (queue * N_FACTORS + kind) * self->n_lengths * self->n_lengths;
}

static void
fill_factor (FlPhases *self, guint queue, Factor kind)
{
  const FlLaw *law =
      &(kind == FACTOR_IDLE ? self->station->idle_laws : self->station->busy_laws)[queue];
  guint departures = kind >= FACTOR_SERVED_0, cap = self->n_lengths - 1;
  double *factor = get_factor (self, queue, kind);

  for (guint before = departures; before <= cap; before++)
    for (guint arrivals = 0; arrivals < law->n_terms; arrivals++)
      factor[before * self->n_lengths + MIN (cap, before - departures + arrivals)] +=
          law->terms[arrivals];
}

FlPhases *
fl_phases_new (const FlChainStation *station, guint own_queue)
{
  FlPhases *self = g_new0 (FlPhases, 1);
  guint stride = 1;

  self->station = station;
  self->own = own_queue;
  self->n_lengths = station->truncation + 1;
  self->occupied = g_new0 (guint, station->n_contents);
  self->factors = g_new0 (double, station->n_queues *N_FACTORS * self->n_lengths * self->n_lengths);
  for (guint i = 0; i < G_N_ELEMENTS (self->scratch); i++)
    self->scratch[i] = g_new (double, station->n_contents * station->n_contents);

  for (guint queue = 0; queue < station->n_queues; queue++)
    {
      self->wakening_chance += (1 - self->wakening_chance)
                               * fl_dense_sum (station->idle_laws[queue].terms + 1, FL_LAW_TERMS);
      if (queue == own_queue)
        continue;
      self->strides[queue] = stride;
      stride *= self->n_lengths;
      for (Factor kind = 0; kind < N_FACTORS; kind++)
        fill_factor (self, queue, kind);
      for (guint contents = 0; contents < station->n_contents; contents++)
        if (fl_phases_get_length (self, contents, queue) > 0)
          self->occupied[contents] |= 1U << queue;
    }
  return self;
}

void
fl_phases_free (FlPhases *self)
{
  g_free (self->occupied);
  g_free (self->factors);
  g_free (self->scratch[0]);
  g_free (self->scratch[1]);
  g_free (self);
}

guint
fl_phases_get_length (const FlPhases *self, guint contents, guint queue)
{
  return contents / self->strides[queue] % self->n_lengths;
}

double
fl_phases_get_wakening_chance (const FlPhases *self)
{
  return self->wakening_chance;
}

void
fl_phases_set_cap_odds (FlPhases *self, guint queue, gboolean is_occupied, double odds)
{
  guint cap = self->n_lengths - 1;
  double *from_cap = get_factor (self, queue, is_occupied ? FACTOR_SERVED : FACTOR_SERVED_0)
                     + cap * self->n_lengths;

  from_cap[cap - 1] = odds * self->station->busy_laws[queue].terms[0];
  from_cap[cap] = 1 - from_cap[cap - 1];
}

/* Multiplies scratch[0], with @width numbers for each contents, by the factor of one queue: as a
 * row vector from the left, or @backwards as a matrix from the right. */
static void
apply_factor (FlPhases *self, guint queue, Factor kind, gsize width, gboolean backwards)
{
  const double *factor = get_factor (self, queue, kind);
  gsize n = self->n_lengths, run = self->strides[queue] * width;
  gsize size = self->station->n_contents * width;
  double *in = self->scratch[0], *out = self->scratch[1];

  memset (out, 0, size * sizeof (double));
  for (gsize start = 0; start < size; start += n * run)
    for (gsize before = 0; before < n; before++)
      for (gsize after = MAX (before, 1) - 1; after < n; after++)
        fl_dense_add_scaled (out + start + (backwards ? before : after) * run,
                             factor[before * n + after],
                             in + start + (backwards ? after : before) * run, run);
  self->scratch[0] = out;
  self->scratch[1] = in;
}

static void
apply_factors (FlPhases *self, guint server, Factor served, Factor others, gsize width,
               gboolean backwards)
{
  for (guint queue = 0; queue < self->station->n_queues; queue++)
    if (queue != self->own)
      apply_factor (self, queue, queue == server ? served : others, width, backwards);
}

static const double *
get_moves (const FlPhases *self, guint contents, gboolean is_occupied, guint server,
           gboolean has_served)
{
  guint occupied = self->occupied[contents] | (is_occupied ? 1U << self->own : 0);

  return fl_polling_moves_get (self->station->moves, occupied, server, has_served);
}

/* Adds scratch[0], a distribution over the contents, to @to at wherever the server moves. */
static void
add_moves (const FlPhases *self, guint server, gboolean has_served, gboolean is_occupied,
           double *to)
{
  guint n_contents = self->station->n_contents;

  for (guint contents = 0; contents < n_contents; contents++)
    {
      const double *moves = get_moves (self, contents, is_occupied, server, has_served);

      for (guint next = 0; next < self->station->n_queues; next++)
        to[next * n_contents + contents] += moves[next] * self->scratch[0][contents];
    }
}

void
fl_phases_add_step (FlPhases *self, guint server, const double *from, gboolean was_occupied,
                    gboolean is_occupied, double *to)
{
  memcpy (self->scratch[0], from, self->station->n_contents * sizeof (double));
  apply_factors (self, server, was_occupied ? FACTOR_SERVED : FACTOR_SERVED_0, FACTOR_WAITING, 1,
                 FALSE);
  add_moves (self, server, TRUE, is_occupied, to);
}

void
fl_phases_add_wakening (FlPhases *self, const double *from, gboolean is_occupied, double *to)
{
  guint n_contents = self->station->n_contents;

  for (guint server = 0; server < self->station->n_queues; server++)
    {
      memset (self->scratch[0], 0, n_contents * sizeof (double));
      self->scratch[0][0] = from[server * n_contents] / self->wakening_chance;
      apply_factors (self, server, FACTOR_IDLE, FACTOR_IDLE, 1, FALSE);
      if (!is_occupied)
        self->scratch[0][0] = 0;
      add_moves (self, server, FALSE, is_occupied, to);
    }
}

void
fl_phases_expect (FlPhases *self, guint server, const double *values, double *result)
{
  gsize n = self->station->n_contents;

  memset (self->scratch[0], 0, n * n * sizeof (double));
  for (guint contents = 0; contents < n; contents++)
    {
      const double *moves = get_moves (self, contents, TRUE, server, TRUE);

      for (guint next = 0; next < self->station->n_queues; next++)
        fl_dense_add_scaled (self->scratch[0] + contents * n, moves[next],
                             values + (next * n + contents) * n, n);
    }
  apply_factors (self, server, FACTOR_SERVED, FACTOR_WAITING, n, TRUE);
  memcpy (result, self->scratch[0], n * n * sizeof (double));
}
