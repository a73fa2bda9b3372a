/* The exact throughput of a slotted switch whose inputs never empty (Karol, Hluchyj and Morgan,
 * section III-A). A state lists how many heads want each wanted output, largest first: a partition
 * of the inputs. In a slot every part loses one head, and then the new heads join one at a time,
 * which passes through partitions of fewer heads and saves building the transition matrix. */
#include "models/analytic/papers/fl-switches.h"

#include <math.h>

#define MAX_HEADS FL_HOL_MAX_EXACT_INPUTS
#define TOLERANCE 1e-13

typedef struct
{
  guint n_parts;
  guint8 parts[MAX_HEADS + 1]; /* falling; the rest are 0 */
} Partition;

typedef struct
{
  guint from, to;
  double probability;
} Move;

typedef struct
{
  guint inputs, outputs;
  guint counts[MAX_HEADS + 1][MAX_HEADS + 1]; /* of the partitions of n with no part above m */
  guint first[MAX_HEADS + 2];                 /* the state of the first partition of n */
  GArray *joins;                              /* Move, by rising number of heads */
  GArray *services;                           /* Move, with the heads served as its probability */
} Chain;

static void
count_partitions (Chain *self)
{
  for (guint n = 0; n <= self->inputs; n++)
    {
      self->counts[n][0] = n == 0;
      for (guint m = 1; m <= self->inputs; m++)
        self->counts[n][m] = self->counts[n][m - 1] + (m <= n ? self->counts[n - m][m] : 0);
      self->first[n + 1] = self->first[n] + self->counts[n][n];
    }
}

/* Partitions of @heads are numbered in lexical order. @less is taken off each part. */
static guint
find_state (const Chain *self, const Partition *partition, guint heads, guint less)
{
  guint state = self->first[heads];

  for (guint i = 0; heads > 0; i++)
    {
      guint part = partition->parts[i] - less;

      state += self->counts[heads][part - 1];
      heads -= part;
    }
  return state;
}

static void
add_moves (Chain *self, Partition *partition, guint heads)
{
  guint n_parts = partition->n_parts;
  Move move = { find_state (self, partition, heads, 0), 0, n_parts };

  if (heads == self->inputs)
    {
      move.to = find_state (self, partition, heads - n_parts, 1);
      g_array_append_val (self->services, move);
      return;
    }

  /* A head joins one of a run of equal parts, or one of the outputs that nobody wants. */
  for (guint start = 0, end; start <= n_parts && start < self->outputs; start = end)
    {
      for (end = start + 1; end < n_parts && partition->parts[end] == partition->parts[start];)
        end++;
      move.probability = (double) ((start < n_parts ? end : self->outputs) - start) / self->outputs;
      partition->parts[start]++;
      move.to = find_state (self, partition, heads + 1, 0);
      partition->parts[start]--;
      g_array_append_val (self->joins, move);
    }
}

/* Visits every way to place the @left of @heads that @partition lacks. */
static void
visit_partitions (Chain *self, Partition *partition, guint heads, guint left)
{
  guint place = partition->n_parts;

  if (left == 0)
    add_moves (self, partition, heads);
  if (left == 0 || place == self->outputs)
    return;

  partition->n_parts++;
  for (guint part = 1; part <= left && (place == 0 || part <= partition->parts[place - 1]); part++)
    {
      partition->parts[place] = (guint8) part;
      visit_partitions (self, partition, heads, left - part);
    }
  partition->parts[place] = 0;
  partition->n_parts--;
}

static void
join_heads (const Chain *self, double *mass)
{
  const Move *joins = (const Move *) (gpointer) self->joins->data;

  for (guint k = 0; k < self->joins->len; k++)
    mass[joins[k].to] += mass[joins[k].from] * joins[k].probability;
}

/* Power iteration. Returns the mean number of heads served in a slot. */
static double
iterate (const Chain *self, guint fewest_heads)
{
  const Move *services = (const Move *) (gpointer) self->services->data;
  const Move *joins = (const Move *) (gpointer) self->joins->data;
  g_autofree double *mass = g_new0 (double, self->first[self->inputs + 1]);
  g_autofree double *before = g_new0 (double, self->services->len);
  double change, served;

  /* Any state will do for a start: this one has all heads at one output. */
  mass[self->first[fewest_heads + 1] - 1] = 1;
  do
    {
      join_heads (self, mass);
      for (guint k = 0; k < self->joins->len; k++)
        mass[joins[k].from] = 0;
      change = served = 0;
      for (guint k = 0; k < self->services->len; k++)
        {
          double now = mass[services[k].from];

          change += fabs (now - before[k]);
          served += now * services[k].probability;
          before[k] = now;
          mass[services[k].from] = 0;
          mass[services[k].to] += now;
        }
    }
  while (change > TOLERANCE);
  return served;
}

static double
solve (guint inputs, guint outputs)
{
  g_autoptr (GArray) joins = g_array_new (FALSE, FALSE, sizeof (Move));
  g_autoptr (GArray) services = g_array_new (FALSE, FALSE, sizeof (Move));
  Chain chain = { .inputs = inputs, .outputs = outputs, .joins = joins, .services = services };
  guint fewest_heads = inputs - MIN (inputs, outputs);
  Partition partition = { 0 };

  count_partitions (&chain);
  for (guint heads = fewest_heads; heads <= inputs; heads++)
    visit_partitions (&chain, &partition, heads, heads);
  return iterate (&chain, fewest_heads) / outputs;
}

double
fl_hol_slotted_throughput (guint inputs, guint outputs)
{
  static gsize is_known[MAX_HEADS + 1][MAX_HEADS + 1];
  static double known[MAX_HEADS + 1][MAX_HEADS + 1];

  g_return_val_if_fail (inputs > 0 && outputs > 0, NAN);

  if (inputs > MAX_HEADS)
    return fl_hol_busy_outputs (inputs, outputs, 0) / outputs;
  if (outputs > MAX_HEADS)
    return solve (inputs, outputs);
  if (g_once_init_enter (&is_known[inputs][outputs]))
    {
      known[inputs][outputs] = solve (inputs, outputs);
      g_once_init_leave (&is_known[inputs][outputs], TRUE);
    }
  return known[inputs][outputs];
}
