/* The twins whose traffic all goes to one sink. Their links are one-way, so that a router's inputs
 * are exactly the model's queues, in the model's order. */
#include "models/analytic/papers/fl-polling-rule.h"
#include "models/analytic/papers/fl-stations.h"
#include "models/study/twins/fl-twin-private.h"

/* The cycles that the closed tree's sink takes for a packet. With two it is slower than the node,
 * so its queue stays full, and each credit is back before the next packet leaves. */
#define SINK_PACE 2

static FlId
add_node (FlDesign *design, FlNodeKind kind)
{
  return fl_design_add_node (design, FL_NO_ID, kind, 0, 0, NULL)->id;
}

static FlLink *
add_arc (FlDesign *design, FlId from, FlId to)
{
  FlLink *link = fl_design_add_link (design, FL_NO_ID, from, to, NULL);

  fl_twin_set (&link->settings, FL_SCOPE_LINK, "one_way", "yes");
  return link;
}

/* The last terminal, to which all others send. */
static FlLink *
add_sink (FlDesign *design, FlId router)
{
  g_autofree char *traffic = g_strdup_printf ("all-to:%u", design->terminals->len);

  fl_twin_set (&design->settings, FL_SCOPE_DESIGN, "traffic", traffic);
  return add_arc (design, router, add_node (design, FL_NODE_TERMINAL));
}

static void
set_stay (FlDesign *design, FlLink *input, double stay)
{
  if (stay == 0)
    return;
  fl_twin_set (&design->settings, FL_SCOPE_DESIGN, "service", "bernoulli");
  fl_twin_set_number (&input->ports[1], FL_SCOPE_PORT, "stay", stay);
}

static void
set_visit_order (const FlTwin *self, FlNode *router, const FlPollingRule *rule)
{
  if (rule->visit_order != NULL)
    fl_twin_set (&router->settings, FL_SCOPE_ROUTER, "visit_order",
                 fl_settings_get (self->settings, "visit_order"));
}

/* Sources are in reading order, so the queues that they leave out are those that nodes feed. */
static FlId
add_feeder (FlDesign *design, const FlTree *tree, guint node, guint queue)
{
  const FlTreeSource *source = &tree->sources[design->terminals->len];
  guint child = node + 1;

  if (design->terminals->len < tree->n_sources && source->node == node && source->queue == queue)
    {
      FlNode *terminal = fl_design_get_node (design, add_node (design, FL_NODE_TERMINAL));

      fl_twin_set_number (&terminal->settings, FL_SCOPE_TERMINAL, "source_weight", source->load);
      return terminal->id;
    }
  while (tree->nodes[child].parent != node || tree->nodes[child].parent_queue != queue)
    child++;
  return fl_design_router (design, child)->id;
}

static double
get_mean_lone_latency (const FlTree *tree)
{
  double sum = 0, load = 0;

  for (guint s = 0; s < tree->n_sources; s++)
    {
      sum += tree->sources[s].load * fl_tree_get_lone_latency (tree, s);
      load += tree->sources[s].load;
    }
  return sum / load;
}

/* Source s is terminal s. */
static FlOutcome *
simulate_tree (const FlTwin *self, const FlTree *tree, GError **error)
{
  g_autoptr (FlDesign) design = fl_twin_new_design ();

  fl_twin_set_number (&design->settings, FL_SCOPE_DESIGN, "packet", tree->packet);
  fl_twin_set (&design->settings, FL_SCOPE_DESIGN, "arrivals",
               fl_settings_get (self->settings, "arrivals"));
  for (guint node = 0; node < tree->n_nodes; node++)
    add_node (design, FL_NODE_ROUTER);
  for (guint node = 0; node < tree->n_nodes; node++)
    {
      const FlPollingRule *rule = &tree->nodes[node].rule;
      FlNode *router = fl_design_router (design, node);

      set_visit_order (self, router, rule);
      for (guint queue = 0; queue < rule->n_queues; queue++)
        set_stay (design, add_arc (design, add_feeder (design, tree, node, queue), router->id),
                  fl_polling_rule_get_stay (rule, queue));
    }
  add_sink (design, fl_design_router (design, 0)->id);
  return fl_twin_simulate (self, design,
                           fl_setting_number (self->settings, "load") / tree->n_sources,
                           get_mean_lone_latency (tree), FL_DETAIL_SOURCES, error);
}

gboolean
fl_twin_run_polling (const FlTwin *self, GError **error)
{
  g_autoptr (FlStations) stations = fl_stations_read (self->settings, NULL);
  const FlTree *tree = &stations->tree;
  g_autoptr (FlOutcome) outcome = simulate_tree (self, tree, error);

  if (outcome == NULL)
    return FALSE;
  fl_twin_add_latency (self, "mean_waiting_time", 0, &outcome->total, tree->packet, 1);
  for (guint i = 0; i < tree->n_sources; i++)
    {
      fl_twin_add_latency (self, "waiting_time.i", i + 1, &outcome->sources[i], tree->packet, 1);
      fl_twin_add_latency (self, "queue_length.i", i + 1, &outcome->sources[i], 0,
                           tree->sources[i].load / tree->packet);
    }
  return TRUE;
}

static guint
find_branch (const FlTree *tree, guint source)
{
  guint queue = tree->sources[source].queue;

  for (guint node = tree->sources[source].node; node != 0; node = tree->nodes[node].parent)
    queue = tree->nodes[node].parent_queue;
  return queue;
}

/* The sources of a branch wait together, so their intervals are added as if they erred alike. */
static void
add_branch_delay (const FlTwin *self, const FlTree *tree, const FlOutcome *outcome, guint branch)
{
  double load = 0, delay = 0, ci = 0;

  for (guint s = 0; s < tree->n_sources; s++)
    if (find_branch (tree, s) == branch)
      {
        double weight = tree->sources[s].load;

        load += weight;
        delay += weight * (outcome->sources[s].latency - fl_tree_get_lone_latency (tree, s));
        ci += weight * outcome->sources[s].latency_ci;
      }
  fl_twin_add (self, "branch_delay.i", branch + 1, delay / load, ci / load);
}

gboolean
fl_twin_run_tree (const FlTwin *self, GError **error)
{
  g_autoptr (FlStations) stations = fl_stations_read (self->settings, NULL);
  const FlTree *tree = &stations->tree;
  g_autoptr (FlOutcome) outcome = simulate_tree (self, tree, error);

  if (outcome == NULL)
    return FALSE;
  fl_twin_add_latency (self, "mean_delay", 0, &outcome->total,
                       outcome->routers_crossed + tree->packet - 1, 1);
  for (guint s = 0; s < tree->n_sources; s++)
    {
      fl_twin_add_latency (self, "delay.s", s + 1, &outcome->sources[s],
                           fl_tree_get_lone_latency (tree, s), 1);
      fl_twin_add_latency (self, "latency.s", s + 1, &outcome->sources[s], 0, 1);
    }
  for (guint branch = 0; branch < tree->nodes[0].rule.n_queues; branch++)
    add_branch_delay (self, tree, outcome, branch);
  return TRUE;
}

static FlDesign *
new_closed_tree (const FlTwin *self, const GArray *limits)
{
  FlDesign *design = fl_twin_new_design ();
  FlId sink = add_node (design, FL_NODE_ROUTER), node = add_node (design, FL_NODE_ROUTER);
  gboolean is_random = fl_setting_is (self->settings, "discipline", "random");
  g_autoptr (GArray) weights = is_random ? fl_setting_list (self->settings, "weights") : NULL;
  g_autofree FlPollingRule *rule =
      is_random ? NULL : fl_polling_rule_read (self->settings, limits->len, NULL);

  if (is_random)
    fl_twin_set (&design->settings, FL_SCOPE_DESIGN, "arbiter", "random");
  else
    set_visit_order (self, fl_design_get_node (design, node), rule);
  for (guint j = 0; j < limits->len; j++)
    {
      FlLink *input = add_arc (design, add_node (design, FL_NODE_TERMINAL), node);

      fl_twin_set_number (&fl_design_terminal (design, j)->settings, FL_SCOPE_TERMINAL, "window",
                          fl_doubles (limits)[j]);
      if (is_random)
        fl_twin_set_number (&input->ports[1], FL_SCOPE_PORT, "port_weight",
                            fl_doubles (weights)[j]);
      else
        set_stay (design, input, fl_polling_rule_get_stay (rule, j));
    }
  fl_twin_set (&add_arc (design, node, sink)->ports[1], FL_SCOPE_PORT, "buffer",
               fl_settings_get (self->settings, "buffer"));
  fl_twin_set_number (&add_sink (design, sink)->settings, FL_SCOPE_LINK, "flit_time", SINK_PACE);
  return design;
}

/* One branch under overload. Its times are stretched to the branch's share of the sink. */
gboolean
fl_twin_run_closed_tree (const FlTwin *self, GError **error)
{
  g_autoptr (GArray) limits = fl_setting_list (self->settings, "limits");
  g_autoptr (FlDesign) design = new_closed_tree (self, limits);
  g_autoptr (FlOutcome) outcome = fl_twin_simulate (self, design, 1, NAN, FL_DETAIL_SOURCES, error);
  double scale = SINK_PACE * fl_setting_number (self->settings, "share");

  for (guint j = 0; outcome != NULL && j < limits->len; j++)
    {
      const FlMeasures *source = &outcome->sources[j];
      double round_trip = fl_doubles (limits)[j] / (scale * source->throughput);

      fl_twin_add (self, "throughput.j", j + 1, scale * source->throughput,
                   scale * source->throughput_ci);
      fl_twin_add (self, "round_trip.j", j + 1, round_trip,
                   round_trip * source->throughput_ci / source->throughput);
    }
  return outcome != NULL;
}
