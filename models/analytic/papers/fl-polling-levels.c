/* The chain of one queue is of M/G/1 type, and is solved by Ramaswami's formula without a matrix
 * over all phases. Two facts make that possible.
 *
 * The level falls only when the own queue is served. So G, the phase on first falling by one level,
 * is H E, where H gives the contents at that last service and E is one step of the phase from
 * there. Then G^k = H K^(k-1) E with K = E H, a matrix over the contents alone.
 *
 * The own queue's arrivals, with the generating function a, are independent of the phase's step P.
 * So H = a(K) where the server is at the own queue, and H = P H a(K) elsewhere.
 *
 * The levels above the top are summed in closed form, so their number costs nothing. */
#include "models/analytic/numeric/fl-dense.h"
#include "models/analytic/numeric/fl-fixed-point.h"
#include "models/analytic/papers/fl-polling-private.h"

#include <string.h>

#define MATRIX_DEPTH 10
#define VECTOR_DEPTH 100
#define MAX_STEPS 20000

/* Which sum of a law weights the jumps: the law, its tails, or the tails of those. */
typedef enum
{
  ORDER_LEVEL,
  ORDER_MASS,
  ORDER_MOMENT,
  N_ORDERS
} Order;

/* A level's distribution after one step, in two parts that differ in the law of the level's rise:
 * one from where the server works at another queue, and one from the own queue or, at level 0, from
 * the empty station. */
typedef struct
{
  double *parts[2];
  gboolean is_from_level_0;
} Jumps;

struct _FlLevels
{
  const FlChainStation *station;
  FlPhases *phases;
  guint own;
  gsize n_contents, n_phases;
  double busy[N_ORDERS][FL_LAW_TERMS + 1], idle[N_ORDERS][FL_LAW_TERMS + 1];
  guint n_terms;

  double *h, *k, *powers, *expected; /* H; K, a(K) and room for a block of P H */
  guint top;
  /* Levels 0 to top, then the sum of the higher ones. Level 0 holds the rate of leaving the empty
   * station in place of its probability, so that light traffic converges as fast as any. */
  double *levels;
  double *public_level_0;
  double *known; /* the constant term of the equation being solved */
  Order order;   /* of that equation */
  double tolerance;
  Jumps jumps;
  double *descents[4]; /* room over the contents */
};

static void
sum_tails (double orders[N_ORDERS][FL_LAW_TERMS + 1], const FlLaw *law)
{
  memcpy (orders[ORDER_LEVEL], law->terms, sizeof law->terms);
  for (Order order = ORDER_MASS; order < N_ORDERS; order++)
    for (guint d = FL_LAW_TERMS; d-- > 0;)
      orders[order][d] = orders[order][d + 1] + orders[order - 1][d];
}

FlLevels *
fl_levels_new (const FlChainStation *station, guint own_queue, FlPhases *phases)
{
  FlLevels *self = g_new0 (FlLevels, 1);
  gsize n = station->n_contents, m = station->n_queues * n;

  self->station = station;
  self->phases = phases;
  self->own = own_queue;
  self->n_contents = n;
  self->n_phases = m;
  sum_tails (self->busy, &station->busy_laws[own_queue]);
  sum_tails (self->idle, &station->idle_laws[own_queue]);
  self->n_terms =
      MAX (station->busy_laws[own_queue].n_terms, station->idle_laws[own_queue].n_terms);

  self->h = g_new0 (double, m *n + 3 * n * n + 4 * m + 4 * n);
  self->k = self->h + m * n;
  self->powers = self->k + n * n;
  self->expected = self->powers + n * n;
  self->public_level_0 = self->expected + n * n;
  self->known = self->public_level_0 + m;
  for (guint i = 0; i < 2; i++)
    self->jumps.parts[i] = self->known + (i + 1) * m;
  for (guint i = 0; i < 4; i++)
    self->descents[i] = self->known + 3 * m + i * n;
  self->levels = g_new0 (double, (MAX (station->truncation, FL_POLLING_LEVELS) + 2) * m);

  /* Any stochastic H and any distribution will do for a start. */
  for (gsize phase = 0; phase < m; phase++)
    self->h[phase * n + phase % n] = 1;
  self->levels[0] = 1;
  return self;
}

void
fl_levels_free (FlLevels *self)
{
  g_free (self->h);
  g_free (self->levels);
  g_free (self);
}

/* One pass over H's equations, against the server's usual direction. */
static void
map_h (const double *h, double *image, gpointer data)
{
  FlLevels *self = data;
  guint n_queues = self->station->n_queues;
  gsize n = self->n_contents, block = n * n;

  memcpy (image, h, n_queues * block * sizeof (double));
  fl_phases_expect (self->phases, self->own, image, self->k);
  fl_dense_polynomial (self->powers, self->busy[ORDER_LEVEL], self->n_terms, self->k, n);
  memcpy (image + self->own * block, self->powers, block * sizeof (double));
  for (guint back = 1; back < n_queues; back++)
    {
      guint server = (self->own + n_queues - back) % n_queues;

      fl_phases_expect (self->phases, server, image, self->expected);
      fl_dense_multiply (image + server * block, self->expected, self->powers, n);
    }
}

/* Sets self->jumps to the step from the vector @x. */
static void
find_jumps (FlLevels *self, const double *x, gboolean is_level_0, gboolean ends_occupied)
{
  double **parts = self->jumps.parts;

  self->jumps.is_from_level_0 = is_level_0;
  for (guint i = 0; i < 2; i++)
    memset (parts[i], 0, self->n_phases * sizeof (double));
  for (guint server = 0; server < self->station->n_queues; server++)
    if (server != self->own || !is_level_0)
      fl_phases_add_step (self->phases, server, x + server * self->n_contents, !is_level_0,
                          ends_occupied, parts[server == self->own]);
  if (is_level_0)
    fl_phases_add_wakening (self->phases, x, ends_occupied, parts[1]);
}

/* The weight of one part of self->jumps for a rise of @rise levels. */
static double
get_weight (const FlLevels *self, guint part, Order order, guint rise)
{
  if (rise >= self->n_terms)
    return 0;
  if (part == 0)
    return self->busy[order][rise];
  return self->jumps.is_from_level_0 ? self->idle[order][rise] : self->busy[order][rise + 1];
}

static void
add_landings (const FlLevels *self, Order order, guint rise, double *to)
{
  for (guint part = 0; part < 2; part++)
    fl_dense_add_scaled (to, get_weight (self, part, order, rise), self->jumps.parts[part],
                         self->n_phases);
}

/* Adds the jumps by more than @rise, each brought down to that level by a power of G. */
static void
add_returns (FlLevels *self, Order order, guint rise, gboolean ends_occupied, double *to)
{
  gsize n = self->n_contents;
  double *sum = self->descents[2], *spare = self->descents[3];

  if (rise + 1 >= self->n_terms)
    return;
  for (guint part = 0; part < 2; part++)
    fl_dense_apply (self->descents[part], self->jumps.parts[part], self->h, self->n_phases, n);
  memset (sum, 0, n * sizeof (double));
  for (guint higher = self->n_terms - 1; higher > rise; higher--)
    {
      fl_dense_apply (spare, sum, self->k, n, n);
      memcpy (sum, spare, n * sizeof (double));
      for (guint part = 0; part < 2; part++)
        fl_dense_add_scaled (sum, get_weight (self, part, order, higher), self->descents[part], n);
    }
  fl_phases_add_step (self->phases, self->own, sum, TRUE, ends_occupied, to);
}

/* Adds where the chain is when it first stands @rise levels above @x, having got there or higher in
 * one step. ORDER_MASS sums that over all rises from @rise on; ORDER_MOMENT weights them 1, 2, … */
static void
add_visits (FlLevels *self, const double *x, gboolean is_level_0, Order order, guint rise,
            double *to)
{
  if (rise >= self->n_terms)
    return;
  find_jumps (self, x, is_level_0, TRUE);
  add_landings (self, order, rise, to);
  add_returns (self, order, rise, TRUE, to);
}

/* The chain watched only at level 0. */
static void
map_level_0 (const double *x, double *image, gpointer data)
{
  FlLevels *self = data;

  memset (image, 0, self->n_phases * sizeof (double));
  find_jumps (self, x, TRUE, FALSE);
  add_landings (self, ORDER_LEVEL, 0, image);
  find_jumps (self, x, TRUE, TRUE);
  add_returns (self, ORDER_LEVEL, 0, FALSE, image);
}

static void
map_above (const double *x, double *image, gpointer data)
{
  FlLevels *self = data;

  memcpy (image, self->known, self->n_phases * sizeof (double));
  add_visits (self, x, FALSE, self->order, 0, image);
}

static gboolean
solve_vector (FlLevels *self, void (*map) (const double *, double *, gpointer), double *x,
              GCancellable *cancellable, GError **error)
{
  FlFixedPoint problem = { map, self, self->n_phases, VECTOR_DEPTH, MAX_STEPS, self->tolerance };

  return fl_fixed_point_solve (&problem, x, cancellable, error);
}

/* Sets self->known to the visits to @level that come straight from the levels below it. */
static void
gather_visits (FlLevels *self, guint level, Order order)
{
  memset (self->known, 0, self->n_phases * sizeof (double));
  for (guint below = 0; below < level; below++)
    add_visits (self, self->levels + below * self->n_phases, below == 0, order, level - below,
                self->known);
}

static void
normalize (FlLevels *self)
{
  gsize m = self->n_phases;
  double total;

  memcpy (self->public_level_0, self->levels, m * sizeof (double));
  for (gsize empty = 0; empty < m; empty += self->n_contents)
    self->public_level_0[empty] /= fl_phases_get_wakening_chance (self->phases);
  total =
      fl_dense_sum (self->public_level_0, m) + fl_dense_sum (self->levels + m, (self->top + 1) * m);
  fl_dense_scale (self->public_level_0, 1 / total, m);
  fl_dense_scale (self->levels, 1 / total, (self->top + 2) * m);
}

gboolean
fl_levels_solve (FlLevels *self, guint top, double tolerance, GCancellable *cancellable,
                 GError **error)
{
  FlFixedPoint problem = { map_h,        self,      self->n_phases * self->n_contents,
                           MATRIX_DEPTH, MAX_STEPS, tolerance };

  self->top = top;
  self->tolerance = tolerance;
  if (!fl_fixed_point_solve (&problem, self->h, cancellable, error))
    return FALSE;
  fl_phases_expect (self->phases, self->own, self->h, self->k);
  if (!solve_vector (self, map_level_0, self->levels, cancellable, error))
    return FALSE;

  for (guint level = 1; level <= top + 1; level++)
    {
      double *x = self->levels + level * self->n_phases;

      self->order = level <= top ? ORDER_LEVEL : ORDER_MASS;
      gather_visits (self, level, self->order);
      if (fl_dense_sum (self->known, self->n_phases) < 1e-100)
        memset (x, 0, self->n_phases * sizeof (double));
      else if (!solve_vector (self, map_above, x, cancellable, error))
        return FALSE;
    }
  normalize (self);
  return TRUE;
}

const double *
fl_levels_get (const FlLevels *self, guint level)
{
  return level == 0 ? self->public_level_0 : self->levels + level * self->n_phases;
}

gboolean
fl_levels_find_backlog (FlLevels *self, double *backlog, GCancellable *cancellable, GError **error)
{
  gsize m = self->n_phases, n = self->n_contents;
  const double *beyond = fl_levels_get (self, self->top + 1);
  /* The levels above the top, each weighted by its height over it. */
  g_autofree double *moment = g_new0 (double, m);

  gather_visits (self, self->top + 1, ORDER_MOMENT);
  add_visits (self, beyond, FALSE, ORDER_MOMENT, 1, self->known);
  self->order = ORDER_MASS;
  if (!solve_vector (self, map_above, moment, cancellable, error))
    return FALSE;

  *backlog = fl_dense_sum (moment, m);
  for (guint level = 1; level <= self->top + 1; level++)
    for (guint server = 0; server < self->station->n_queues; server++)
      *backlog += (MIN (level, self->top) - (server == self->own))
                  * fl_dense_sum (fl_levels_get (self, level) + server * n, n);
  return TRUE;
}
