/* The Markov chain of a non-uniform switch whose inputs never empty. A state has a digit for each
 * input: the output that its head wants or, from n_outputs on, that it has just sent a flit. With
 * trains the digit also tells to which output, since the input may keep that. A slot first picks
 * the winners and then renews them one input at a time. */
#include "models/analytic/numeric/fl-dense.h"
#include "models/analytic/numeric/fl-fixed-point.h"
#include "models/analytic/papers/fl-non-uniform.h"
#include "models/design/fl-error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MAX_STATES 400000
#define MAX_QUICK_STATES 20000
#define SOLVER_DEPTH 8
#define MAX_STEPS 20000

/* A state, one way to pick its winners, and how likely that way is. */
typedef struct
{
  guint from, to;
  double probability;
} Pick;

typedef struct
{
  guint n_inputs, n_outputs, radix, n_states;
  double ending; /* the probability that a flit is its train's last */
  const double *rows[FL_NON_UNIFORM_MAX_INPUTS];
  guint strides[FL_NON_UNIFORM_MAX_INPUTS];
  GArray *picks;
} Chain;

static double
count_states (guint n_inputs, guint n_outputs, double train_length)
{
  return pow (train_length > 1 ? 2.0 * n_outputs : n_outputs + 1.0, n_inputs);
}

gboolean
fl_non_uniform_check_size (guint n_inputs, guint n_outputs, double train_length, GError **error)
{
  if (n_inputs <= FL_NON_UNIFORM_MAX_INPUTS
      && count_states (n_inputs, n_outputs, train_length) <= MAX_STATES)
    return TRUE;
  g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
               _ ("destinations: A %u × %u switch is too large for the exact chain. The limits are "
                  "%u inputs and %u states, which allows 6 × 7, or 5 × 6 with trains."),
               n_inputs, n_outputs, FL_NON_UNIFORM_MAX_INPUTS, MAX_STATES);
  return FALSE;
}

gboolean
fl_non_uniform_is_slow (guint n_inputs, guint n_outputs, double train_length)
{
  /* All subsets of the inputs together have about as many states as one more output would give. */
  return count_states (n_inputs, n_outputs + 1, train_length) > MAX_QUICK_STATES;
}

static guint
get_sent_digit (const Chain *self, guint output)
{
  return MIN (self->n_outputs + output, self->radix - 1);
}

/* Decides the output that @input wants and then those of the later inputs. @decided has a bit for
 * each input whose output is settled. */
static void
add_picks (Chain *self, const guint *digits, guint input, guint decided, Pick pick)
{
  guint rivals = 0;

  while (input < self->n_inputs && (decided >> input & 1))
    input++;
  if (input == self->n_inputs)
    {
      g_array_append_val (self->picks, pick);
      return;
    }

  for (guint i = input; i < self->n_inputs; i++)
    if (digits[i] == digits[input])
      rivals |= 1U << i;
  pick.probability /= __builtin_popcount (rivals);
  for (guint i = input; i < self->n_inputs; i++)
    if (rivals >> i & 1)
      {
        Pick won = pick;

        won.to += (get_sent_digit (self, digits[i]) - digits[i]) * self->strides[i];
        add_picks (self, digits, input + 1, decided | rivals, won);
      }
}

/* An input in the middle of a train holds its output against all others. */
static void
add_state (Chain *self, guint state)
{
  guint digits[FL_NON_UNIFORM_MAX_INPUTS], decided = 0;

  for (guint i = 0; i < self->n_inputs; i++)
    digits[i] = state / self->strides[i] % self->radix;
  for (guint holder = 0; holder < self->n_inputs; holder++)
    {
      if (digits[holder] < self->n_outputs)
        continue;
      for (guint i = 0; i < self->n_inputs; i++)
        {
          if (self->ending == 1 || (i != holder && digits[i] == digits[holder]))
            return; /* no slot begins in this state */
          if (i == holder || digits[i] + self->n_outputs == digits[holder])
            decided |= 1U << i;
        }
    }
  add_picks (self, digits, 0, decided, (Pick){ state, state, 1 });
}

static void
pick_winners (const Chain *self, const double *x, double *image)
{
  memset (image, 0, self->n_states * sizeof (double));
  for (guint k = 0; k < self->picks->len; k++)
    {
      const Pick *pick = &g_array_index (self->picks, Pick, k);

      image[pick->to] += x[pick->from] * pick->probability;
    }
}

/* Where @input has just sent, its train ends with the probability @ending and it draws afresh. */
static void
renew_input (const Chain *self, guint input, double ending, double *x)
{
  gsize stride = self->strides[input];

  for (double *block = x; block < x + self->n_states; block += stride * self->radix)
    for (double *cell = block; cell < block + stride; cell++)
      {
        double sent = 0;

        for (guint digit = self->n_outputs; digit < self->radix; digit++)
          {
            sent += cell[digit * stride];
            cell[digit * stride] *= 1 - ending;
          }
        for (guint output = 0; sent != 0 && output < self->n_outputs; output++)
          cell[output * stride] += sent * ending * self->rows[input][output];
      }
}

static void
map_slot (const double *x, double *image, gpointer data)
{
  const Chain *self = data;

  pick_winners (self, x, image);
  for (guint input = 0; input < self->n_inputs; input++)
    renew_input (self, input, self->ending, image);
}

gboolean
fl_non_uniform_solve_saturated (const FlNonUniformSwitch *system, guint set, double *rates,
                                GCancellable *cancellable, GError **error)
{
  g_autoptr (GArray) picks = g_array_new (FALSE, FALSE, sizeof (Pick));
  Chain chain = { .n_outputs = system->n_outputs,
                  .radix = (guint) count_states (1, system->n_outputs, system->train_length),
                  .n_states = 1,
                  .ending = 1 / system->train_length,
                  .picks = picks };
  FlFixedPoint problem = { map_slot, &chain, 0, SOLVER_DEPTH, MAX_STEPS, 1e-13 };
  guint inputs[FL_NON_UNIFORM_MAX_INPUTS];
  g_autofree double *x = NULL, *won = NULL;

  for (guint input = 0; input < system->n_inputs; input++)
    if (set >> input & 1)
      {
        inputs[chain.n_inputs] = input;
        chain.rows[chain.n_inputs] = system->destinations + input * system->n_outputs;
        chain.strides[chain.n_inputs++] = chain.n_states;
        chain.n_states *= chain.radix;
      }
  for (guint state = 0; state < chain.n_states; state++)
    add_state (&chain, state);

  /* Start with every input drawing afresh. */
  x = g_new0 (double, chain.n_states);
  x[chain.n_states - 1] = 1;
  for (guint i = 0; i < chain.n_inputs; i++)
    renew_input (&chain, i, 1, x);
  problem.size = chain.n_states;
  if (!fl_fixed_point_solve (&problem, x, cancellable, error))
    return FALSE;

  won = g_new (double, chain.n_states);
  pick_winners (&chain, x, won);
  for (guint i = 0; i < chain.n_inputs; i++)
    {
      gsize stride = chain.strides[i], n_waiting = chain.n_outputs * stride;

      rates[inputs[i]] = 0;
      for (gsize block = 0; block < chain.n_states; block += stride * chain.radix)
        rates[inputs[i]] +=
            fl_dense_sum (won + block + n_waiting, stride * chain.radix - n_waiting);
    }
  return TRUE;
}
