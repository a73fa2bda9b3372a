/* The models of a drawn network whose traffic all goes to one terminal. Below saturation they are
 * the open tree of polling stations, and above it the nodes divide the sink. */
#include "models/analytic/applied/fl-drawn-tree.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A sink this busy is full. */
#define FULL (1 - 1e-9)
/* The chain takes long beyond this utilisation of the sink, and is far off. */
#define MAX_CHAIN_LOAD 0.97
/* A window is felt once its source has this share of it under way on average. */
#define FELT_WINDOW 0.5

typedef struct
{
  FlTrafficMap *map;
  FlDrawnTree *drawn;
  FlPollingMethod method;
  gboolean has_windows;
  double *weights;
} Model;

static void
judge_node (const FlDrawnTree *drawn, guint node, FlVerdict *verdict)
{
  const FlRouter *router = drawn->nodes[node].router;
  guint n_queues = drawn->tree.nodes[node].rule.n_queues;
  gboolean is_polled = router->arbiter == FL_ARBITER_ROUND_ROBIN, has_limit = FALSE;

  if (router->drops_on_contention)
    fl_verdict_refuse (verdict, _ ("It assumes that a packet that loses its output waits."));
  for (guint k = 0; k < n_queues; k++)
    {
      const FlArc *input =
          &drawn->network->arcs[drawn->queues[drawn->nodes[node].first_queue + k].arc];

      has_limit |= input->service_limit > 1 && router->service == FL_SERVICE_LIMITED;
      if (input->service_rate < 1)
        fl_verdict_strain (verdict, _ ("It assumes that an input may send in every cycle."));
    }
  if (n_queues == 1)
    return;
  if (router->queueing == FL_QUEUEING_OUTPUT || router->queueing == FL_QUEUEING_CIOQ)
    fl_verdict_strain (verdict, _ ("It assumes that packets wait at the inputs."));
  if (!is_polled && router->arbiter != FL_ARBITER_ISLIP)
    fl_applied_note (verdict, router->arbiter != FL_ARBITER_RANDOM,
                     _ ("Below saturation it assumes that the inputs take turns. The mean latency "
                        "holds for any arbiter."));
  if (is_polled && (has_limit || router->service == FL_SERVICE_GATED))
    fl_verdict_doubt (verdict,
                      _ ("It has Bernoulli service stand in for limited and gated service."));
}

/* NULL if it refuses. */
static FlDrawnTree *
judge_any_tree (const FlNetwork *network, FlVerdict *verdict)
{
  const char *reason;
  FlDrawnTree *drawn;

  if (!fl_applied_judge_traffic (network, verdict))
    return NULL;
  drawn = fl_drawn_tree_new (network, &reason);
  if (drawn == NULL)
    {
      fl_verdict_refuse (verdict, reason);
      return NULL;
    }

  fl_applied_judge_links (network, verdict);
  fl_applied_judge_lengths (network, verdict);
  fl_applied_judge_arrivals (network,
                             1U << FL_ARRIVALS_BERNOULLI | 1U << FL_ARRIVALS_POISSON
                                 | 1U << FL_ARRIVALS_GEOMETRIC,
                             verdict);
  for (guint node = 0; node < drawn->tree.n_nodes; node++)
    judge_node (drawn, node, verdict);
  if (network->vcs > 1)
    fl_verdict_doubt (verdict, _ ("It assumes one virtual channel."));
  return drawn;
}

/* An open tree is there for its delays, which packets that interleave do change. */
static void
judge_open (const FlNetwork *network, FlVerdict *verdict)
{
  fl_applied_judge_windows (network, verdict);
  if (network->vcs > 1 && network->classes[0].max_length > 1)
    fl_verdict_strain (verdict, _ ("It assumes one virtual channel."));
}

static void
judge_polling (const FlNetwork *network, FlVerdict *verdict)
{
  g_autoptr (FlDrawnTree) drawn = NULL;

  if (network->n_routers > 1)
    fl_verdict_refuse (verdict, _ ("It describes a single switch."));
  verdict->exactness = FL_EXACT;
  drawn = judge_any_tree (network, verdict);
  if (drawn == NULL)
    return;
  judge_open (network, verdict);
  if (!fl_tree_is_symmetric_station (&drawn->tree))
    verdict->exactness = FL_APPROXIMATION;
  verdict->is_slow = verdict->exactness != FL_EXACT && drawn->tree.n_sources > 2;
}

static void
judge_open_tree (const FlNetwork *network, FlPollingMethod method, FlVerdict *verdict)
{
  g_autoptr (FlDrawnTree) drawn = judge_any_tree (network, verdict);

  if (drawn == NULL)
    return;
  if (method == FL_POLLING_BEST && network->n_routers == 1)
    fl_verdict_refuse (verdict, _ ("A tree of one switch is the polling station."));
  judge_open (network, verdict);
  if (network->n_routers > 1 && fl_applied_has_finite_buffers (network))
    fl_verdict_doubt (verdict, _ ("It assumes unbounded buffers."));
  verdict->is_slow = method == FL_POLLING_BEST;
}

static void
judge_tree (const FlNetwork *network, FlVerdict *verdict)
{
  judge_open_tree (network, FL_POLLING_BEST, verdict);
}

static void
judge_batch (const FlNetwork *network, FlVerdict *verdict)
{
  judge_open_tree (network, FL_POLLING_BATCH, verdict);
}

static void
judge_closed_tree (const FlNetwork *network, FlVerdict *verdict)
{
  g_autoptr (FlDrawnTree) drawn = judge_any_tree (network, verdict);
  gboolean is_deep = FALSE;

  if (drawn == NULL)
    return;
  for (guint s = 0; s < drawn->tree.n_sources; s++)
    if (network->terminals[drawn->terminals[s]].window == FL_UNBOUNDED)
      fl_verdict_refuse (verdict, _ ("It needs a window at every source."));
  for (guint node = 1; node < drawn->tree.n_nodes; node++)
    is_deep |= drawn->tree.nodes[node].parent != 0;
  if (is_deep)
    fl_verdict_doubt (verdict, _ ("Its division of the throughput is exact for two layers of "
                                  "switches, and carried over to more."));
  if (drawn->tree.packet > 1)
    fl_verdict_doubt (verdict, _ ("It assumes packets of one flit."));
  if (network->window_delay > 0)
    fl_verdict_doubt (verdict, _ ("It assumes that a window's credits return at once."));
  verdict->is_slow = TRUE;
}

static void
model_free (gpointer data)
{
  Model *self = data;

  fl_drawn_tree_free (self->drawn);
  fl_traffic_map_free (self->map);
  g_free (self->weights);
  g_free (self);
}

/* The flits of whole packets that @source may have under way; INFINITY without a window. */
static double
get_window (const Model *self, guint source)
{
  guint window = self->map->network->terminals[self->drawn->terminals[source]].window;

  return self->has_windows ? (double) (window - window % self->drawn->tree.packet) : INFINITY;
}

/* The flits that @source has under way at the @rate, if it waits @wait. */
static double
count_under_way (const Model *self, guint source, double rate, double wait)
{
  return rate
         * (self->map->sources[self->drawn->terminals[source]].lone_latency + wait
            + self->map->network->window_delay);
}

/* Returns whether the sink or a window holds some source back. */
static gboolean
divide (const Model *self, double load, FlAppliedSource *sources)
{
  const FlTree *tree = &self->drawn->tree;
  g_autofree double *rates = g_new (double, tree->n_sources);
  gboolean is_held = load * self->map->total.flits >= FULL;

  for (guint s = 0; s < tree->n_sources; s++)
    {
      double most = get_window (self, s) / count_under_way (self, s, 1, 0);

      rates[s] = fmin (load * tree->sources[s].load, most);
      is_held |= rates[s] == most;
    }
  fl_drawn_tree_divide (self->drawn, self->weights, rates);
  for (guint s = 0; is_held && s < tree->n_sources; s++)
    sources[self->drawn->terminals[s]] = (FlAppliedSource){ rates[s], NAN };
  return is_held;
}

static gpointer
create (const FlNetwork *network, FlPollingMethod method, gboolean has_windows,
        FlModelSummary *summary, GCancellable *cancellable, GError **error)
{
  FlTrafficMap *map = fl_traffic_map_new (network, cancellable, error);
  g_autofree FlAppliedSource *overloaded = NULL;
  const char *reason;
  Model *self;

  if (map == NULL)
    return NULL;
  self = g_new (Model, 1);
  *self = (Model){ map, fl_drawn_tree_new (network, &reason), method, has_windows,
                   g_new0 (double, network->n_routers + network->n_terminals) };
  if (!fl_drawn_tree_weigh_queues (self->drawn, has_windows, self->weights, cancellable, error))
    {
      model_free (self);
      return NULL;
    }

  fl_report_summarize (map, summary);
  overloaded = fl_applied_sources_new (map, 1);
  divide (self, 1, overloaded);
  summary->overload_throughput = 0;
  for (guint s = 0; s < self->drawn->tree.n_sources; s++)
    {
      summary->saturation_load = fmin (
          summary->saturation_load,
          get_window (self, s) / count_under_way (self, s, self->drawn->tree.sources[s].load, 0));
      summary->overload_throughput +=
          overloaded[self->drawn->terminals[s]].throughput / network->n_senders;
    }
  return self;
}

static gpointer
create_open (const FlNetwork *network, FlModelSummary *summary, GCancellable *cancellable,
             GError **error)
{
  return create (network, FL_POLLING_BEST, FALSE, summary, cancellable, error);
}

static gpointer
create_batch (const FlNetwork *network, FlModelSummary *summary, GCancellable *cancellable,
              GError **error)
{
  return create (network, FL_POLLING_BATCH, FALSE, summary, cancellable, error);
}

static gpointer
create_closed (const FlNetwork *network, FlModelSummary *summary, GCancellable *cancellable,
               GError **error)
{
  return create (network, FL_POLLING_BEST, TRUE, summary, cancellable, error);
}

static FlTreeResult *
solve (const Model *self, double load, GCancellable *cancellable, GError **error)
{
  FlTree tree = self->drawn->tree;
  g_autofree FlTreeSource *sources = g_memdup2 (tree.sources, tree.n_sources * sizeof *sources);
  gboolean is_near_full = load * self->map->total.flits > MAX_CHAIN_LOAD;
  FlTreeResult *result;

  for (guint s = 0; s < tree.n_sources; s++)
    sources[s].load *= load;
  tree.sources = sources;
  result =
      fl_tree_solve (&tree, is_near_full ? FL_POLLING_BATCH : self->method, 0, cancellable, error);
  if (result != NULL && is_near_full && !fl_tree_is_symmetric_station (&tree))
    g_ptr_array_add (result->warnings,
                     g_strdup (_ ("This close to saturation only the mean latency is reliable, not "
                                  "that of each source.")));
  return result;
}

/* The mean is the conservation law's, which is exact where the sources' delays are not. */
static FlOutcome *
evaluate (gconstpointer state, double load, FlDetail detail, GCancellable *cancellable,
          GError **error)
{
  const Model *self = state;
  const FlTree *tree = &self->drawn->tree;
  g_autofree FlAppliedSource *sources = fl_applied_sources_new (self->map, load);
  g_autoptr (FlTreeResult) result = NULL;
  gboolean is_window_felt = FALSE;
  FlOutcome *outcome;
  double correction;

  if (load == 0)
    return fl_applied_report (self->map, sources, load, detail);
  if (divide (self, load, sources))
    {
      outcome = fl_applied_report (self->map, sources, load, detail);
      outcome->total.status = FL_STATUS_SATURATED;
      return outcome;
    }
  result = solve (self, load, cancellable, error);
  if (result == NULL)
    return NULL;
  for (guint s = 0; s < tree->n_sources; s++)
    {
      sources[self->drawn->terminals[s]].wait = fmax (0, result->delays[s]);
      is_window_felt |= count_under_way (self, s, load * tree->sources[s].load, result->delays[s])
                        > FELT_WINDOW * get_window (self, s);
    }

  outcome = fl_applied_report (self->map, sources, load, detail);
  correction = self->map->total.lone_latency + result->mean_delay - outcome->total.latency;
  fl_report_add_wait (&outcome->total, 0, correction);
  if (outcome->classes != NULL)
    fl_report_add_wait (outcome->classes, 0, correction);
  if (is_window_felt)
    outcome->warning =
        g_strdup (_ ("Windows hold sources back at this load, which the latency leaves out."));
  else if (result->warnings->len > 0)
    outcome->warning = g_strdup (result->warnings->pdata[0]);
  return outcome;
}

/* clang-format off */
const FlModelKind fl_polling_model = {
  "polling", N_("Polling station"), judge_polling, create_open, evaluate, model_free,
};
const FlModelKind fl_tree_model = {
  "tree", N_("Concentrating tree"), judge_tree, create_open, evaluate, model_free,
};
const FlModelKind fl_tree_batch_model = {
  "tree-batch", N_("Concentrating tree in closed form"),
  judge_batch, create_batch, evaluate, model_free,
};
const FlModelKind fl_closed_tree_model = {
  "closed-tree", N_("Tree with end-to-end flow control"),
  judge_closed_tree, create_closed, evaluate, model_free,
};
/* clang-format on */
