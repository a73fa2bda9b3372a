/* The closed tree under Bernoulli service and Markovian routing (7.4.6). A state is the sequence of
 * the sources of the queued packets and of the node's next one. A step drops the first and appends
 * the node's choice among the sources that still have a packet at the node. */
#include "models/analytic/numeric/fl-dense.h"
#include "models/analytic/numeric/fl-fixed-point.h"
#include "models/analytic/papers/fl-closed-tree.h"
#include "models/analytic/papers/fl-polling-rule.h"
#include "models/design/fl-random.h"

#include <string.h>

#define MAX_STATES 100000
#define MAX_STATE_BYTES (16 << 20)
#define SOLVER_DEPTH 20
/* For the solver's steps times the states. */
#define MAX_SOLVER_WORK 50000000

#define WALK_STEPS (1 << 24)
#define WALK_WARMUP (1 << 20)

typedef struct
{
  guint from, to;
  double probability;
} Transition;

typedef struct
{
  const FlClosedTree *tree;
  FlPollingMoves *moves;
  guint length;        /* of a full sequence */
  GPtrArray *states;   /* strings of 1 + source; shorter ones occur at the start */
  GHashTable *numbers; /* of the states, from 1 */
  GArray *transitions; /* Transition, by rising origin */
} Chain;

/* @counts tells how many packets of each source stay in the sink's queue. */
static const double *
get_choices (const Chain *self, const guint *counts, guint last)
{
  guint occupied = 0;

  for (guint j = 0; j < self->tree->rule.n_queues; j++)
    if (counts[j] < self->tree->limits[j])
      occupied |= 1U << j;
  return fl_polling_moves_get (self->moves, occupied, last, TRUE);
}

static guint
find_state (Chain *self, const char *sequence)
{
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (self->numbers, sequence));
  char *copy;

  if (number > 0)
    return number - 1;
  copy = g_strdup (sequence);
  g_ptr_array_add (self->states, copy);
  g_hash_table_insert (self->numbers, copy, GUINT_TO_POINTER (self->states->len));
  return self->states->len - 1;
}

/* Lists the states that the start leads to. FALSE if they are too many. */
static gboolean
enumerate (Chain *self)
{
  guint max_states = MIN (MAX_STATES, MAX_STATE_BYTES / self->length);
  g_autofree char *next = g_malloc (self->length + 1);

  find_state (self, "\1");
  for (guint state = 0; state < self->states->len; state++)
    {
      const char *sequence = g_ptr_array_index (self->states, state);
      gsize length = strlen (sequence), n_kept = MIN (length, self->length - 1);
      guint counts[FL_POLLING_MAX_TABULATED] = { 0 };
      const double *choices;

      if (self->states->len > max_states)
        return FALSE;
      memcpy (next, sequence + length - n_kept, n_kept);
      next[n_kept + 1] = '\0';
      for (gsize k = 0; k < n_kept; k++)
        counts[next[k] - 1]++;
      choices = get_choices (self, counts, (guint) sequence[length - 1] - 1);
      for (guint j = 0; j < self->tree->rule.n_queues; j++)
        if (choices[j] > 0)
          {
            Transition transition = { state, 0, choices[j] };

            next[n_kept] = (char) (j + 1);
            transition.to = find_state (self, next);
            g_array_append_val (self->transitions, transition);
          }
    }
  return TRUE;
}

/* Half of each state's probability stays, which rids the chain of any period. */
static void
map_lazily (const double *x, double *image, gpointer data)
{
  const Chain *self = data;

  memcpy (image, x, self->states->len * sizeof (double));
  for (guint k = 0; k < self->transitions->len; k++)
    {
      const Transition *transition = &g_array_index (self->transitions, Transition, k);

      image[transition->to] += x[transition->from] * transition->probability;
    }
  fl_dense_scale (image, 0.5, self->states->len);
}

static gboolean
solve (Chain *self, double *fractions, GCancellable *cancellable)
{
  guint n_states = self->states->len;
  g_autofree double *x = g_new0 (double, n_states);
  FlFixedPoint problem = { map_lazily, self, n_states, SOLVER_DEPTH, MAX_SOLVER_WORK / n_states,
                           1e-13 };

  if (self->transitions->len == n_states)
    {
      /* Without chance the states form one path, whose end leads back into it. */
      for (guint k = g_array_index (self->transitions, Transition, n_states - 1).to; k < n_states;
           k++)
        x[k] = 1;
    }
  else
    {
      x[0] = 1;
      if (!fl_fixed_point_solve (&problem, x, cancellable, NULL))
        return FALSE;
    }
  for (guint k = 0; k < n_states; k++)
    fractions[*(const char *) g_ptr_array_index (self->states, k) - 1] += x[k];
  for (guint j = 0; j < self->tree->rule.n_queues; j++)
    if (fractions[j] < 1e-10) /* the solver's residue of a source that starves */
      fractions[j] = 0;
  return TRUE;
}

/* Follows one run of the chain, always the same. It adds up the probabilities of each choice, which
 * vary less than the choices. */
static void
walk (const Chain *self, double *fractions, GCancellable *cancellable)
{
  guint n = self->tree->rule.n_queues, counts[FL_POLLING_MAX_TABULATED] = { 0 }, last = 0;
  g_autofree guint8 *ring = g_new (guint8, self->length);
  FlRandom random = fl_random_stream (1, 0);

  for (guint step = 0; step < WALK_WARMUP + WALK_STEPS; step++)
    {
      double draw = fl_random_real (&random);
      const double *choices;

      if (step % 65536 == 0 && g_cancellable_is_cancelled (cancellable))
        return;
      ring[step % self->length] = (guint8) last;
      counts[last]++;
      if (step + 1 >= self->length)
        counts[ring[(step + 1) % self->length]]--;
      choices = get_choices (self, counts, last);
      for (guint j = 0; j < n && draw > 0; j++)
        if (choices[j] > 0)
          {
            last = j;
            draw -= choices[j];
          }
      if (step >= WALK_WARMUP)
        fl_dense_add_scaled (fractions, 1, choices, n);
    }
}

gboolean
fl_closed_tree_follow_rule (const FlClosedTree *tree, double *fractions, gboolean *is_estimate,
                            GCancellable *cancellable, GError **error)
{
  g_autoptr (FlPollingMoves) moves = fl_polling_moves_new (&tree->rule);
  g_autoptr (GPtrArray) states = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) numbers = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GArray) transitions = g_array_new (FALSE, FALSE, sizeof (Transition));
  Chain chain = { tree, moves, 1, states, numbers, transitions };

  /* If no source can run out of packets, the last choice is all the state that matters (7.4.1). */
  for (guint j = 0; j < tree->rule.n_queues; j++)
    if (tree->limits[j] <= tree->buffer)
      chain.length = tree->buffer + 1;

  memset (fractions, 0, tree->rule.n_queues * sizeof (double));
  *is_estimate = !enumerate (&chain) || !solve (&chain, fractions, cancellable);
  if (*is_estimate)
    walk (&chain, fractions, cancellable);
  return !g_cancellable_set_error_if_cancelled (cancellable, error);
}
