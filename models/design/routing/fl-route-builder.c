#include "models/design/routing/fl-route-builder.h"

#include <string.h>

static void
list_steps (const FlNetwork *network, gboolean outwards, FlSteps *list)
{
  guint n = 0;

  list->first = g_new (guint, network->n_routers + 1);
  list->steps = g_new (FlRouteStep, network->n_arcs + 1);
  for (guint r = 0; r < network->n_routers; r++)
    {
      const FlRouter *router = &network->routers[r];

      list->first[r] = n;
      for (guint p = 0; p < (outwards ? router->n_outputs : router->n_inputs); p++)
        {
          guint index = outwards ? fl_network_output (network, r, p) : router->first_input + p;
          const FlArc *arc = &network->arcs[index];

          if (fl_arc_joins_routers (arc))
            list->steps[n++] =
                (FlRouteStep){ outwards ? arc->to : arc->from, index, arc->from_port,
                               arc->forward_delay
                                   + fl_router_head_delay (&network->routers[arc->to]) };
        }
    }
  list->first[network->n_routers] = n;
}

void
fl_route_builder_init (FlRouteBuilder *self, FlCompiler *compiler)
{
  const FlNetwork *network = compiler->network;

  *self = (FlRouteBuilder){ .compiler = compiler,
                            .network = network,
                            .n_routers = network->n_routers,
                            .n_sources = g_new0 (guint, network->n_routers),
                            .n_sinks = g_new0 (guint, network->n_routers),
                            .n_channels = network->vcs };
  list_steps (network, TRUE, &self->out);
  list_steps (network, FALSE, &self->in);
  for (const FlArc *arc = network->arcs; arc < network->arcs + network->n_arcs; arc++)
    if (arc->from_terminal)
      self->n_sources[arc->to]++;
    else if (arc->to_terminal)
      self->n_sinks[arc->from]++;
  for (guint c = 0; c < network->n_classes; c++)
    self->n_channels =
        MIN (self->n_channels, (guint) __builtin_popcountll (network->classes[c].lanes[0]));
}

static void
discard_routing (FlRouteBuilder *self)
{
  fl_routing_clear (&self->routing);
  g_clear_pointer (&self->routes, g_array_unref);
  g_clear_pointer (&self->hops, g_array_unref);
  g_clear_pointer (&self->known_routes, g_hash_table_unref);
}

void
fl_route_builder_clear (FlRouteBuilder *self)
{
  discard_routing (self);
  g_free (self->out.first);
  g_free (self->out.steps);
  g_free (self->in.first);
  g_free (self->in.steps);
  g_free (self->n_sources);
  g_free (self->n_sinks);
}

void
fl_routing_clear (FlRouting *self)
{
  g_free (self->note);
  g_free (self->table);
  g_free (self->routes);
  g_free (self->hops);
  *self = (FlRouting){ 0 };
}

void
fl_route_builder_start (FlRouteBuilder *self, const char *name, guint n_states, guint n_parts)
{
  discard_routing (self);
  self->routing = (FlRouting){
    .name = name,
    .n_routers = self->n_routers,
    .n_states = n_states,
    .table = g_new0 (guint16, (gsize) self->n_routers * self->n_routers * n_states),
  };
  self->n_parts = n_parts;
  self->n_escapes = 0;
  self->routes = g_array_new (FALSE, TRUE, sizeof (FlRoute));
  g_array_set_size (self->routes, 1);
  self->hops = g_array_sized_new (FALSE, FALSE, sizeof (FlHop), 16);
  self->known_routes =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
}

void
fl_route_builder_widen (FlRouteBuilder *self, guint n_states)
{
  gsize old_row = (gsize) self->routing.n_states * self->n_routers;
  gsize new_row = (gsize) n_states * self->n_routers;
  guint16 *table;

  if (new_row <= old_row)
    return;
  table = self->routing.table = g_renew (guint16, self->routing.table, new_row * self->n_routers);
  self->routing.n_states = n_states;
  for (gsize target = self->n_routers; target-- > 0;)
    {
      memmove (&table[target * new_row], &table[target * old_row], old_row * sizeof (guint16));
      memset (&table[target * new_row + old_row], 0, (new_row - old_row) * sizeof (guint16));
    }
}

FlRouting
fl_route_builder_steal (FlRouteBuilder *self)
{
  FlRouting routing = self->routing;

  routing.n_routes = self->routes->len;
  routing.routes = g_array_steal (self->routes, NULL);
  routing.hops = g_array_steal (self->hops, NULL);
  self->routing = (FlRouting){ 0 };
  return routing;
}

/* An algorithm draws among its hops or adapts, never both, so the hops alone name a route. */
guint16
fl_route_builder_intern (FlRouteBuilder *self, const FlHop *hops, guint n_hops,
                         gboolean is_adaptive)
{
  g_autoptr (GBytes) key = g_bytes_new_static (hops, n_hops * sizeof (FlHop));
  guint index = GPOINTER_TO_UINT (g_hash_table_lookup (self->known_routes, key));
  FlRoute route = { self->hops->len, (guint16) n_hops, is_adaptive && n_hops > 1 };

  if (index != 0 || n_hops == 0)
    return (guint16) index;
  index = self->routes->len;
  if (index > G_MAXUINT16)
    {
      self->has_overflowed = TRUE;
      return 0;
    }
  g_array_append_val (self->routes, route);
  g_array_append_vals (self->hops, hops, n_hops);
  g_hash_table_insert (self->known_routes, g_bytes_new (hops, n_hops * sizeof (FlHop)),
                       GUINT_TO_POINTER (index));
  self->routing.is_adaptive |= route.is_adaptive;
  return (guint16) index;
}

static gboolean
route_has_hops (const FlRouteBuilder *self, guint index, const FlHop *hops, guint n_hops)
{
  const FlRoute *route = &g_array_index (self->routes, FlRoute, index);
  const FlHop *known = &g_array_index (self->hops, FlHop, route->first_hop);

  if (route->n_hops != n_hops)
    return FALSE;
  for (guint h = 0; h < n_hops; h++)
    if (known[h].port != hops[h].port || known[h].next_state != hops[h].next_state
        || known[h].lane != hops[h].lane || known[h].is_escape != hops[h].is_escape)
      return FALSE;
  return TRUE;
}

/* A router's route is most often the one that it has to the target before, or the one of the
 * router before; the hash table is for the rest. */
void
fl_route_builder_set (FlRouteBuilder *self, guint router, guint state, guint target,
                      const FlHop *hops, guint n_hops, gboolean is_adaptive)
{
  guint16 *entry = (guint16 *) fl_routing_entry (&self->routing, router, state, target);
  guint16 before = target > 0 ? *fl_routing_entry (&self->routing, router, state, target - 1) : 0;

  if (route_has_hops (self, before, hops, n_hops))
    *entry = before;
  else if (router > 0 && route_has_hops (self, entry[-1], hops, n_hops))
    *entry = entry[-1];
  else
    *entry = fl_route_builder_intern (self, hops, n_hops, is_adaptive);
}

void
fl_route_builder_note (FlRouteBuilder *self, const char *format, ...)
{
  g_autofree char *before = g_steal_pointer (&self->routing.note);
  g_autofree char *sentence = NULL;
  va_list arguments;

  va_start (arguments, format);
  sentence = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  self->routing.note =
      before != NULL ? g_strjoin (" ", before, sentence, NULL) : g_steal_pointer (&sentence);
}

/* A breadth-first search that visits a router again when a cheaper way turns up. */
void
fl_route_builder_measure (const FlRouteBuilder *self, guint target, gboolean counts_hops,
                          guint *costs)
{
  guint16 queue[FL_MAX_ROUTERS];
  guint8 is_queued[FL_MAX_ROUTERS];
  guint end = 0;

  for (guint r = 0; r < self->n_routers; r++)
    costs[r] = FL_NO_WAY;
  memset (is_queued, 0, self->n_routers);
  costs[target] = 0;
  queue[end++] = (guint16) target;
  for (guint next = 0; next != end; next++)
    {
      guint router = queue[next % FL_MAX_ROUTERS];

      is_queued[router] = FALSE;
      FL_FOR_STEPS (step, &self->in, router)
        {
          guint cost = costs[router] + (counts_hops ? 1 : step->cost);

          if (cost >= costs[step->neighbour])
            continue;
          costs[step->neighbour] = cost;
          if (!is_queued[step->neighbour])
            queue[end++ % FL_MAX_ROUTERS] = (guint16) step->neighbour;
          is_queued[step->neighbour] = TRUE;
        }
    }
}

gboolean
fl_route_builder_is_complete (const FlRouteBuilder *self)
{
  g_autofree guint *costs = g_new (guint, self->n_routers);

  for (guint target = 0; target < self->n_routers; target++)
    {
      const guint16 *entries = fl_routing_entry (&self->routing, 0, 0, target);
      gboolean is_measured = FALSE;

      for (guint r = 0; self->n_sinks[target] > 0 && r < self->n_routers; r++)
        {
          if (entries[r] != 0 || r == target || self->n_sources[r] == 0)
            continue;
          if (!is_measured)
            fl_route_builder_measure (self, target, TRUE, costs);
          is_measured = TRUE;
          if (costs[r] != FL_NO_WAY)
            return FALSE;
        }
    }
  return TRUE;
}
