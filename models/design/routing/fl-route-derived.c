/* Routings that are made from another one, and so work on any network. */
#include "models/design/routing/fl-routings.h"

#include <string.h>

/* Copies the hops of @route, moved into a later block of lanes and of states. */
static guint
copy_hops (const FlRouting *base, const FlRoute *route, guint lane_shift, guint state_shift,
           FlHop *hops)
{
  for (guint h = 0; h < route->n_hops; h++)
    {
      hops[h] = base->hops[route->first_hop + h];
      hops[h].lane = (guint8) (MAX (hops[h].lane, 1) + lane_shift);
      hops[h].next_state = (guint16) (hops[h].next_state + state_shift);
    }
  return route->n_hops;
}

/* Lets the states from @first_state on follow @base. */
static void
copy_routing (FlRouteBuilder *builder, const FlRouting *base, guint lane_shift, guint first_state)
{
  g_autofree guint16 *copies = g_new (guint16, base->n_routes);

  for (guint i = 0; i < base->n_routes; i++)
    {
      FlHop hops[FL_MAX_PORTS];
      guint n_hops = copy_hops (base, &base->routes[i], lane_shift, first_state, hops);

      copies[i] = fl_route_builder_intern (builder, hops, n_hops, FALSE);
    }
  for (guint target = 0; target < base->n_routers; target++)
    {
      const guint16 *from = fl_routing_entry (base, 0, 0, target);
      guint16 *to = (guint16 *) fl_routing_entry (&builder->routing, 0, first_state, target);

      for (guint i = 0; i < base->n_states * base->n_routers; i++)
        to[i] = copies[from[i]];
    }
}

/* Valiant and Brebner, 1981. Each of the two legs has half of the channels. */
void
fl_route_valiant (FlRouteBuilder *builder)
{
  guint n_parts = builder->n_parts;
  g_auto (FlRouting) base = fl_route_builder_steal (builder);

  fl_route_builder_start (builder, "valiant", 2 * base.n_states, 2 * n_parts);
  copy_routing (builder, &base, 0, 0);
  copy_routing (builder, &base, n_parts, base.n_states);
  builder->routing.state_after_detour = base.n_states;
}

/* Duato, 1993. In state 0 a packet may take any link that brings it closer, or begin the base
 * routing on the escape channels, where it then stays, as in BookSim. It must not queue behind
 * another packet while it holds a channel further back, or it could not reach its escape. */
void
fl_route_adaptive (FlRouteBuilder *builder)
{
  guint n_escapes = builder->n_parts;
  g_auto (FlRouting) base = fl_route_builder_steal (builder);
  g_autofree guint *costs = g_new (guint, builder->n_routers);

  fl_route_builder_start (builder, "adaptive", 1 + base.n_states, 1);
  builder->n_escapes = n_escapes;
  copy_routing (builder, &base, 0, 1);
  for (guint target = 0; target < builder->n_routers; target++)
    {
      if (builder->n_sinks[target] == 0)
        continue;
      fl_route_builder_measure (builder, target, TRUE, costs);
      for (guint r = 0; r < builder->n_routers; r++)
        {
          const FlRoute *escape = fl_routing_lookup (&base, r, 0, target);
          FlHop hops[2 * FL_MAX_PORTS];
          guint n_hops = 0;

          if (escape->n_hops == 0)
            continue;
          FL_FOR_STEPS (step, &builder->out, r)
            if (costs[step->neighbour] + 1 == costs[r]
                && (step->neighbour == target
                    || *fl_routing_entry (&base, step->neighbour, 0, target) != 0))
              hops[n_hops++] = (FlHop){ .port = (guint8) step->port,
                                        .lane = (guint8) (n_escapes + 1),
                                        .needs_room = TRUE };
          copy_hops (&base, escape, 0, 1, &hops[n_hops]);
          for (guint h = 0; h < escape->n_hops; h++)
            hops[n_hops++].is_escape = TRUE;
          fl_route_builder_set (builder, r, 0, target, hops, n_hops, TRUE);
        }
    }
}

static guint
count_cycles (const FlNetwork *network, const FlRouting *routing, guint router, guint target)
{
  guint cycles = 0;

  for (guint state = 0; router != target;)
    {
      const FlHop *hop =
          &routing->hops[fl_routing_lookup (routing, router, state, target)->first_hop];
      const FlArc *arc = &network->arcs[fl_network_output (network, router, hop->port)];

      cycles += arc->forward_delay + fl_router_head_delay (&network->routers[arc->to]);
      router = arc->to;
      state = hop->next_state;
    }
  return cycles;
}

static gboolean
is_along_grid (const FlGrid *grid, guint router, guint port)
{
  for (guint direction = 0; direction < 2 * grid->n_dimensions; direction++)
    if (fl_grid_port (grid, router, direction) == port)
      return TRUE;
  return FALSE;
}

/* State 0 is that of a new packet, and those of the base routing follow. */
void
fl_route_begin_with_shortcuts (FlRouteBuilder *builder, const FlGrid *grid)
{
  guint n_parts = builder->n_parts;
  g_auto (FlRouting) base = fl_route_builder_steal (builder);

  fl_route_builder_start (builder, base.name, 1 + base.n_states, n_parts);
  builder->routing.note = g_steal_pointer (&base.note);
  copy_routing (builder, &base, 0, 1);
  for (guint target = 0; target < builder->n_routers; target++)
    memcpy ((guint16 *) fl_routing_entry (&builder->routing, 0, 0, target),
            fl_routing_entry (&builder->routing, 0, 1, target),
            builder->n_routers * sizeof (guint16));

  for (guint r = 0; r < builder->n_routers; r++)
    FL_FOR_STEPS (step, &builder->out, r)
      for (guint target = 0; !is_along_grid (grid, r, step->port) && target < base.n_routers;
           target++)
        {
          FlRouting so_far = builder->routing;

          so_far.routes = (FlRoute *) (gpointer) builder->routes->data;
          so_far.hops = (FlHop *) (gpointer) builder->hops->data;
          if (step->cost + count_cycles (builder->network, &base, step->neighbour, target)
              < count_cycles (builder->network, &so_far, r, target))
            fl_route_builder_set (builder, r, 0, target,
                                  &(FlHop){ .port = (guint8) step->port, .next_state = 1 }, 1,
                                  FALSE);
        }
}
