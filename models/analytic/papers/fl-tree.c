/* By the reduction theorem (4.2.6), the traffic through a queue of a node has been delayed as much
 * as if its sources fed that queue directly. What the node adds is that less the exact mean delay
 * of the subtree behind the queue (5.2.7). */
#include "models/analytic/papers/fl-tree.h"

#include "models/analytic/papers/fl-paper-private.h"
#include "models/analytic/papers/fl-polling-rule.h"
#include "models/analytic/papers/fl-stations.h"

/* FL_POLLING_BEST follows a queue up to a length that it has about this seldom, as long as the
 * chain then has at most so many contents, which takes 0.2 s. */
#define RARE_LENGTH 0.05
#define MAX_BEST_CONTENTS 81
#define MAX_BEST_TRUNCATION 30

/* The sources behind each node, as arrays of FlPollingSource with that node's queues. */
static GPtrArray *
merge_sources (const FlTree *tree)
{
  GPtrArray *merged = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (guint node = 0; node < tree->n_nodes; node++)
    g_ptr_array_add (merged, g_array_new (FALSE, FALSE, sizeof (FlPollingSource)));
  for (guint s = 0; s < tree->n_sources; s++)
    {
      FlPollingSource source = { tree->sources[s].load, tree->sources[s].arrivals,
                                 tree->sources[s].queue };

      for (guint node = tree->sources[s].node;; node = tree->nodes[node].parent)
        {
          g_array_append_val (g_ptr_array_index (merged, node), source);
          if (node == 0)
            break;
          source.queue = tree->nodes[node].parent_queue;
        }
    }
  return merged;
}

/* A large tree would otherwise say the same of every node. */
static void
warn_once (FlTreeResult *result, const char *warning)
{
  if (!g_ptr_array_find_with_equal_func (result->warnings, warning, g_str_equal, NULL))
    g_ptr_array_add (result->warnings, g_strdup (warning));
}

/* (5.5.1) */
static gboolean
is_symmetric (const FlPollingStation *station)
{
  guint n = station->rule.n_queues;
  g_autofree double *loads = g_new0 (double, n);
  g_autofree double *squares = g_new0 (double, n);

  for (guint s = 0; s < station->n_sources; s++)
    {
      loads[station->sources[s].queue] += station->sources[s].load;
      squares[station->sources[s].queue] += pow (station->sources[s].load, 2);
    }
  for (guint q = 1; q < n; q++)
    if (fabs (loads[q] / loads[0] - 1) > TINY || fabs (squares[q] / squares[0] - 1) > TINY
        || fl_polling_rule_get_stay (&station->rule, q)
               != fl_polling_rule_get_stay (&station->rule, 0))
      return FALSE;
  /* Each row of the visit order must be the first one, shifted. */
  for (guint k = n; station->rule.visit_order != NULL && k < n * n; k++)
    if (fabs (station->rule.visit_order[k] - station->rule.visit_order[(k + n - k / n) % n]) > TINY)
      return FALSE;
  return TRUE;
}

gboolean
fl_tree_is_symmetric_station (const FlTree *tree)
{
  g_autoptr (GPtrArray) merged = merge_sources (tree);
  const GArray *sources = g_ptr_array_index (merged, 0);

  return tree->n_nodes == 1
         && is_symmetric (&(FlPollingStation){ tree->nodes[0].rule, sources->len,
                                               &g_array_index (sources, FlPollingSource, 0),
                                               tree->packet });
}

/* 0 if no chain is quick enough. */
static guint
choose_truncation (const FlPollingStation *station)
{
  double load = 0,
         fitting = pow (MAX_BEST_CONTENTS + 0.5, 1.0 / MAX (station->rule.n_queues - 1, 1));

  for (guint s = 0; s < station->n_sources; s++)
    load += station->sources[s].load;
  return (guint) fmin (fmin (ceil (log (RARE_LENGTH) / log (load)), MAX_BEST_TRUNCATION),
                       floor (fitting) - 1);
}

/* Leaves the merged station's waiting times in the node's row, and takes the node's mean delay off
 * the queue that it feeds. */
static gboolean
solve_node (const FlTree *tree, guint node, const GArray *sources, FlPollingMethod method,
            guint truncation, FlTreeResult *result, GCancellable *cancellable, GError **error)
{
  const FlTreeNode *own = &tree->nodes[node];
  FlPollingStation station = { own->rule, sources->len,
                               &g_array_index (sources, FlPollingSource, 0), tree->packet };
  g_autoptr (FlPollingResult) solved = NULL;
  g_autofree char *doubt = NULL;
  gboolean is_exact = method == FL_POLLING_BEST && is_symmetric (&station);

  if (method == FL_POLLING_BEST)
    {
      method = is_exact ? FL_POLLING_BATCH : FL_POLLING_CHAIN;
      truncation = choose_truncation (&station);
    }
  if (method == FL_POLLING_CHAIN
      && (truncation == 0 || !fl_polling_check_chain_size (own->rule.n_queues, truncation, NULL)))
    {
      method = FL_POLLING_BATCH;
      warn_once (result, _ ("A node with too many queues for the chain gets the batch form, which "
                            "overrates a light source beside a heavy branch."));
    }
  solved = fl_polling_solve (&station, method, truncation, cancellable, error);
  if (solved == NULL)
    return FALSE;
  doubt = fl_polling_explain_doubt (&station, method, solved);
  if (doubt != NULL && !is_exact)
    warn_once (result, doubt);

  result->waiting_times[node] = g_steal_pointer (&solved->waiting_times);
  if (node == 0)
    {
      result->mean_delay = solved->mean_waiting_time;
      result->branch_delays =
          g_memdup2 (result->waiting_times[0], own->rule.n_queues * sizeof (double));
    }
  else
    {
      double *waiting = &result->waiting_times[own->parent][own->parent_queue];

      *waiting -= solved->mean_waiting_time;
      if (*waiting < -1e-6)
        warn_once (result, _ ("The wait in a queue comes out negative, so the delays of the "
                              "sources behind it are unreliable."));
    }
  return TRUE;
}

FlTreeResult *
fl_tree_solve (const FlTree *tree, FlPollingMethod method, guint truncation,
               GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) merged = merge_sources (tree);
  g_autoptr (FlTreeResult) result = g_new0 (FlTreeResult, 1);

  result->n_nodes = tree->n_nodes;
  result->waiting_times = g_new0 (double *, tree->n_nodes);
  result->delays = g_new (double, tree->n_sources);
  result->warnings = g_ptr_array_new_with_free_func (g_free);
  for (guint node = 0; node < tree->n_nodes; node++)
    if (!solve_node (tree, node, g_ptr_array_index (merged, node), method, truncation, result,
                     cancellable, error))
      return NULL;

  for (guint s = 0; s < tree->n_sources; s++)
    {
      guint node = tree->sources[s].node;

      result->delays[s] = result->waiting_times[node][tree->sources[s].queue];
      for (; node != 0; node = tree->nodes[node].parent)
        result->delays[s] +=
            result->waiting_times[tree->nodes[node].parent][tree->nodes[node].parent_queue];
    }
  return g_steal_pointer (&result);
}

void
fl_tree_result_free (FlTreeResult *self)
{
  for (guint node = 0; node < self->n_nodes; node++)
    g_free (self->waiting_times[node]);
  g_free (self->waiting_times);
  g_free (self->branch_delays);
  g_free (self->delays);
  g_ptr_array_unref (self->warnings);
  g_free (self);
}

guint
fl_tree_get_lone_latency (const FlTree *tree, guint source)
{
  guint latency = tree->packet;

  for (guint node = tree->sources[source].node; node != 0; node = tree->nodes[node].parent)
    latency++;
  return latency;
}

static gboolean
evaluate (const FlSettings *settings, FlReadings *readings, GCancellable *cancellable,
          GError **error)
{
  g_autoptr (FlStations) stations = fl_stations_read (settings, NULL);
  const FlTree *tree = &stations->tree;
  g_autoptr (FlTreeResult) result =
      fl_tree_solve (tree, stations->method, stations->truncation, cancellable, error);

  if (result == NULL)
    return FALSE;
  fl_readings_add (readings, "mean_delay", result->mean_delay);
  for (guint s = 0; s < tree->n_sources; s++)
    {
      fl_readings_add_at (readings, "delay.s", s + 1, result->delays[s]);
      fl_readings_add_at (readings, "latency.s", s + 1,
                          result->delays[s] + fl_tree_get_lone_latency (tree, s));
    }
  for (guint i = 0; i < tree->nodes[0].rule.n_queues; i++)
    fl_readings_add_at (readings, "branch_delay.i", i + 1, result->branch_delays[i]);
  for (guint node = 0; node < tree->n_nodes; node++)
    for (guint i = 0; i < tree->nodes[node].rule.n_queues; i++)
      fl_readings_add_full (readings, "waiting_time.n.i", node, i + 1,
                            result->waiting_times[node][i], NAN);
  g_ptr_array_extend_and_steal (readings->warnings, g_ptr_array_ref (result->warnings));
  return TRUE;
}

/* clang-format off */
static const FlParam params[] = {
  { "tree", .type = FL_PARAM_TEXT, .check = fl_stations_check_notation,
    .words = TEXTS ("n1:2/1:1", "n1:n2:6/3:3/2:2:n3/1:1", "n1:n2:1/1:1/1:1:n3/1:1"),
    .label = N_("Tree"),
    .help = N_("A row for each node from 0, an entry for each queue: a source's weight, or n2 for node 2") },
  STATION_LOAD_PARAM,
  BATCH_ARRIVALS_PARAM,
  PACKET_PARAM,
  { "stay", RANGE (REAL, 0, 1), .fallback = "0", .label = N_("Chance to stay"),
    .help = N_("With a queue after a packet; 0 is round robin, 1 exhaustive") },
  { "visit_order", ONE_OF ("cyclic", "uniform"), .fallback = "cyclic", .label = N_("Visit order"),
    .help = N_("Which queue a node tries next") },
  { "method", ONE_OF ("auto", "chain", "batch", "boxma-meister"), .fallback = "auto",
    .label = N_("Method"),
    .help = N_("For each node, as in the polling model; auto is the chain where it fits, else batch") },
  TRUNCATION_PARAM,
};

static const FlMeasure measures[] = {
  { "delay.s", N_("Delay"), SLOTS, .index_labels = { N_("Source") } },
  { "latency.s", N_("Latency"), SLOTS, .index_labels = { N_("Source") } },
  { "mean_delay", N_("Mean delay"), SLOTS },
  { "branch_delay.i", N_("Delay of a branch"), SLOTS, .index_labels = { N_("Branch") } },
  { "waiting_time.n.i", N_("Wait in a queue"), SLOTS, .index_labels = { N_("Node"), N_("Queue") } },
};

const FlPaper fl_paper_tree = {
  .name = "tree",
  .title = N_("Concentrating tree"),
  .summary = N_("The delay of each source when all traffic goes to one sink"),
  .source = N_("The thesis, chapters 4 and 5"),
  .exactness = FL_APPROXIMATION,
  .assumptions = TEXTS (N_("Packets have one length and arrive independently in each slot."),
                        N_("A node chooses by which queues are occupied, never by lengths or ages."),
                        N_("Switching is wormhole, at one slot a node."),
                        N_("Buffers are unbounded.")),
  TABLES (params, measures),
  .required = TEXTS ("tree", "load"),
  .example = "tree=n1:n2:1/1:1/1:1:n3/1:1 load=0.7",
  .example_x = "load", .example_x_values = "0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.85",
  .example_y = "delay.1,delay.2,delay.4,delay.6",
  .check = fl_stations_check,
  .evaluate = evaluate,
  .is_slow = fl_stations_are_slow,
  .quick_method = "batch",
};
/* clang-format on */
