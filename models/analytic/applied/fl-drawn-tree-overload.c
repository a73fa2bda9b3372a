/* How an overloaded concentrating tree divides its sink among the sources.
 *
 * The thesis's closed tree has two layers. In a deeper one the packets of a node keep their order
 * on the whole way down, so each node is taken as a closed tree whose buffer is all the room that
 * its packets fill on that way, and whose sources are the subtrees behind its queues. */
#include "models/analytic/applied/fl-drawn-tree.h"
#include "models/analytic/papers/fl-closed-tree.h"
#include "models/analytic/papers/fl-polling-rule.h"

#include <math.h>

/* Windows and buffers past these many packets are scaled down alike, to bound the work. */
#define MAX_PACKETS 2000
/* Lets a queue that starves have what the others leave. */
#define LEAST_WEIGHT 1e-9

/* Sets @sums, by queue, to the sum of @values over the sources behind it. */
static void
sum_behind_queues (const FlDrawnTree *self, const double *values, double *sums)
{
  g_autofree double *by_node = g_new0 (double, self->tree.n_nodes);

  for (guint node = self->tree.n_nodes; node-- > 0;)
    for (guint k = 0; k < self->tree.nodes[node].rule.n_queues; k++)
      {
        guint q = self->nodes[node].first_queue + k;

        sums[q] = (self->queues[q].is_source ? values : by_node)[self->queues[q].feeder];
        by_node[node] += sums[q];
      }
}

/* @windows are in packets, by queue of the node, or NULL if none can run out. */
static gboolean
weigh_node (const FlDrawnTree *self, guint node, const double *windows, double room,
            double *weights, GCancellable *cancellable, GError **error)
{
  const FlDrawnNode *own = &self->nodes[node];
  guint limits[FL_MAX_PORTS];
  double odds[FL_MAX_PORTS], total = 0, scale;
  FlClosedTree closed = { self->tree.nodes[node].rule, NULL, limits, 1 };

  for (guint k = 0; windows != NULL && k < closed.rule.n_queues; k++)
    total += windows[k];
  scale = MAX_PACKETS / fmax (total, MAX_PACKETS);
  for (guint k = 0; k < closed.rule.n_queues; k++)
    {
      limits[k] = windows != NULL ? (guint) fmax (1, round (scale * windows[k])) : 2;
      odds[k] = own->router->arbiter == FL_ARBITER_RANDOM
                    ? self->network->arcs[self->queues[own->first_queue + k].arc].port_weight
                    : 1 / fmax (1 - fl_polling_rule_get_stay (&closed.rule, k), LEAST_WEIGHT);
    }
  if (windows != NULL)
    closed.buffer = (guint) fmax (1, round (scale * fmin (room, total)));
  if (own->router->arbiter == FL_ARBITER_RANDOM || closed.rule.n_queues > FL_POLLING_MAX_TABULATED)
    closed.weights = odds;
  return fl_closed_tree_divide (&closed, weights, NULL, cancellable, error);
}

gboolean
fl_drawn_tree_weigh_queues (const FlDrawnTree *self, gboolean has_windows, double *weights,
                            GCancellable *cancellable, GError **error)
{
  const FlNetwork *network = self->network;
  const FlTree *tree = &self->tree;
  g_autofree double *own_windows = g_new0 (double, tree->n_sources);
  g_autofree double *windows = g_new0 (double, tree->n_sources + tree->n_nodes);
  /* The packets of each node that fit below it; 0 down to where the routes first part, as nothing
   * queues there. */
  g_autofree double *rooms = g_new0 (double, tree->n_nodes);

  for (guint s = 0; has_windows && s < tree->n_sources; s++)
    own_windows[s] = floor ((double) network->terminals[self->terminals[s]].window / tree->packet);
  sum_behind_queues (self, own_windows, windows);

  for (guint node = 0; node < tree->n_nodes; node++)
    {
      guint first = self->nodes[node].first_queue, n_queues = tree->nodes[node].rule.n_queues;

      if (!weigh_node (self, node, has_windows && rooms[node] > 0 ? windows + first : NULL,
                       rooms[node], weights + first, cancellable, error))
        return FALSE;
      for (guint q = first; q < first + n_queues; q++)
        if (!self->queues[q].is_source && (rooms[node] > 0 || n_queues > 1))
          rooms[self->queues[q].feeder] =
              weights[q] * rooms[node]
              + (double) network->arcs[self->queues[q].arc].buffer * network->vcs / tree->packet;
    }
  return TRUE;
}

/* Cuts the @n @asked rates so that they sum to at most @capacity. */
static void
fill_fairly (double *asked, const double *weights, guint n, double capacity)
{
  double level = 0, last = -1;

  /* Those that ask for less than the level times their weight leave the rest to the others. */
  while (level > last)
    {
      double left = capacity, weight = 0;

      last = level;
      for (guint k = 0; k < n; k++)
        if (asked[k] <= level * fmax (weights[k], LEAST_WEIGHT))
          left -= asked[k];
        else
          weight += fmax (weights[k], LEAST_WEIGHT);
      if (weight == 0)
        return;
      level = fmax (level, left / weight);
    }
  for (guint k = 0; k < n; k++)
    asked[k] = fmin (asked[k], level * fmax (weights[k], LEAST_WEIGHT));
}

void
fl_drawn_tree_divide (const FlDrawnTree *self, const double *weights, double *rates)
{
  g_autofree double *given = g_new0 (double, self->tree.n_sources + self->tree.n_nodes);
  g_autofree double *capacities = g_new0 (double, self->tree.n_nodes);

  sum_behind_queues (self, rates, given);
  capacities[0] = 1;
  for (guint node = 0; node < self->tree.n_nodes; node++)
    {
      guint first = self->nodes[node].first_queue, n_queues = self->tree.nodes[node].rule.n_queues;

      fill_fairly (given + first, weights + first, n_queues, capacities[node]);
      for (guint q = first; q < first + n_queues; q++)
        (self->queues[q].is_source ? rates : capacities)[self->queues[q].feeder] = given[q];
    }
}
