#include "models/analytic/applied/fl-drawn-tree.h"

#include "models/analytic/numeric/fl-dense.h"

#include <glib/gi18n-lib.h>

/* FL_NO_INDEX if the stream has several. */
static guint
find_destination (const FlNetwork *network, const FlStream *stream)
{
  const FlPattern *pattern = network->classes[0].pattern;
  FlRandom random = { 0 };
  guint drawn;

  if (stream->destination != FL_NO_INDEX)
    return stream->destination;
  drawn = fl_pattern_draw (pattern, stream->terminal, &random);
  return fl_pattern_probability (pattern, stream->terminal, drawn) > 1 - 1e-9 ? drawn : FL_NO_INDEX;
}

/* Notes in @exits the arc by which each router passes on the packets of @terminal. FALSE if there
 * is a choice, or if other packets leave a router by another. */
static gboolean
follow_route (const FlNetwork *network, guint terminal, guint root, guint *exits)
{
  guint router = network->arcs[network->terminals[terminal].injection].to, state = 0;

  for (guint hops = 0; router != root; hops++)
    {
      const FlRoute *route = fl_routing_lookup (&network->routing, router, state, root);
      const FlHop *hop = &network->routing.hops[route->first_hop];
      guint arc;

      if (route->n_hops == 0 || hops == network->n_routers)
        return FALSE;
      arc = fl_network_output (network, router, hop->port);
      for (guint other = 1; other < route->n_hops; other++)
        if (hop[other].port != hop->port)
          return FALSE;
      if (exits[router] != FL_NO_INDEX && exits[router] != arc)
        return FALSE;
      exits[router] = arc;
      router = network->arcs[arc].to;
      state = hop->next_state;
    }
  return TRUE;
}

/* The chance to stay that gives a visit the mean length that the router's service allows. */
static double
find_stay (const FlRouter *router, const FlArc *input)
{
  if (router->arbiter != FL_ARBITER_ROUND_ROBIN)
    return 0;
  if (router->service == FL_SERVICE_LIMITED)
    return 1 - 1.0 / input->service_limit;
  return router->service == FL_SERVICE_BERNOULLI ? input->stay : 1;
}

/* Makes the walk of @order over @n ports pass through @port at once. */
static void
skip_port (double *order, guint n, guint port)
{
  double *onwards = order + (gsize) port * n, sum;

  onwards[port] = 0;
  sum = fl_dense_sum (onwards, n);
  for (guint from = 0; from < n && sum > 0; from++)
    {
      double chance = order[from * n + port];

      order[from * n + port] = 0;
      fl_dense_add_scaled (order + (gsize) from * n, chance / sum, onwards, n);
    }
}

/* The router's visit order among the inputs in use; a step back to the same one becomes a stay.
 * NULL, for cyclic, if it leads some input to no other. */
static double *
narrow_visit_order (const FlRouter *router, const FlDrawnQueue *queues, guint n_queues,
                    double *stays)
{
  guint n = router->n_inputs;
  g_autofree double *all = g_memdup2 (router->visit_order, (gsize) n * n * sizeof (double));
  g_autofree double *order = g_new0 (double, (gsize) n_queues *n_queues);

  for (guint port = 0, q = 0; port < n; port++)
    if (q < n_queues && queues[q].arc == router->first_input + port)
      q++;
    else
      skip_port (all, n, port);
  for (guint from = 0; from < n_queues; from++)
    {
      double *row = order + (gsize) from * n_queues;

      for (guint to = 0; to < n_queues; to++)
        row[to] = all[(queues[from].arc - router->first_input) * n + queues[to].arc
                      - router->first_input];
      stays[from] += (1 - stays[from]) * row[from];
      row[from] = 0;
      if (fl_dense_sum (row, n_queues) <= 0)
        return NULL;
      fl_dense_scale (row, 1 / fl_dense_sum (row, n_queues), n_queues);
    }
  return fl_polling_order_is_irreducible (order, n_queues) ? g_steal_pointer (&order) : NULL;
}

static void
add_feeder (FlDrawnTree *self, guint node, guint arc, const double *rates)
{
  const FlArc *input = &self->network->arcs[arc];
  FlArrivals law = self->network->classes[0].arrivals;
  guint queue = self->tree_nodes[node].rule.n_queues++;
  guint place = self->nodes[node].first_queue + queue;
  guint feeder = input->from_terminal ? self->tree.n_sources++ : self->tree.n_nodes++;

  self->queues[place] = (FlDrawnQueue){ arc, input->from_terminal, feeder };
  self->stays[place] = find_stay (self->nodes[node].router, input);
  if (input->from_terminal)
    {
      self->terminals[feeder] = input->from;
      self->sources[feeder] =
          (FlTreeSource){ rates[input->from],
                          law <= FL_ARRIVALS_GEOMETRIC ? law : FL_ARRIVALS_BERNOULLI, node, queue };
    }
  else
    {
      self->nodes[feeder].router = &self->network->routers[input->from];
      self->tree_nodes[feeder] = (FlTreeNode){ .parent = node, .parent_queue = queue };
    }
}

static FlDrawnTree *
grow (const FlNetwork *network, guint root, const guint *exits, const double *rates)
{
  FlDrawnTree *self = g_new0 (FlDrawnTree, 1);
  guint n_queues = 0;

  self->network = network;
  self->nodes = g_new0 (FlDrawnNode, network->n_routers);
  self->tree_nodes = g_new0 (FlTreeNode, network->n_routers);
  self->sources = g_new0 (FlTreeSource, network->n_terminals);
  self->terminals = g_new0 (guint, network->n_terminals);
  self->queues = g_new0 (FlDrawnQueue, network->n_routers + network->n_terminals);
  self->stays = g_new0 (double, network->n_routers + network->n_terminals);
  self->visit_orders = g_ptr_array_new_with_free_func (g_free);
  self->tree = (FlTree){ 1, 0, self->tree_nodes, self->sources, fl_applied_get_packet (network) };
  self->nodes[0].router = &network->routers[root];

  for (guint node = 0; node < self->tree.n_nodes; node++)
    {
      const FlRouter *router = self->nodes[node].router;
      FlPollingRule *rule = &self->tree_nodes[node].rule;

      self->nodes[node].first_queue = n_queues;
      for (guint arc = router->first_input; arc < router->first_input + router->n_inputs; arc++)
        if (network->arcs[arc].from_terminal ? rates[network->arcs[arc].from] > 0
                                             : exits[network->arcs[arc].from] == arc)
          add_feeder (self, node, arc, rates);
      rule->stay = self->stays + n_queues;
      if (router->visit_order != NULL && router->arbiter == FL_ARBITER_ROUND_ROBIN
          && rule->n_queues > 1)
        {
          double *order = narrow_visit_order (router, self->queues + n_queues, rule->n_queues,
                                              self->stays + n_queues);

          g_ptr_array_add (self->visit_orders, order);
          rule->visit_order = order;
        }
      n_queues += rule->n_queues;
    }
  return self;
}

FlDrawnTree *
fl_drawn_tree_new (const FlNetwork *network, const char **reason)
{
  guint sink = find_destination (network, &network->streams[0]), root;
  g_autofree double *rates = g_new0 (double, network->n_terminals);
  g_autofree guint *exits = g_new (guint, network->n_routers);

  *reason = _ ("It needs traffic that all goes to one terminal.");
  for (guint s = 0; s < network->n_streams; s++)
    {
      if (sink == FL_NO_INDEX || find_destination (network, &network->streams[s]) != sink)
        return NULL;
      rates[network->streams[s].terminal] += network->streams[s].rate;
    }

  *reason = _ ("It needs fixed routes that never part once they have met.");
  if (network->routing.state_after_detour != 0)
    return NULL;
  root = network->arcs[network->terminals[sink].ejection].from;
  for (guint r = 0; r < network->n_routers; r++)
    exits[r] = FL_NO_INDEX;
  for (guint t = 0; t < network->n_terminals; t++)
    if (rates[t] > 0 && !follow_route (network, t, root, exits))
      return NULL;
  return grow (network, root, exits, rates);
}

void
fl_drawn_tree_free (FlDrawnTree *self)
{
  g_free (self->nodes);
  g_free (self->queues);
  g_free (self->terminals);
  g_free (self->tree_nodes);
  g_free (self->sources);
  g_free (self->stays);
  g_ptr_array_unref (self->visit_orders);
  g_free (self);
}
