/* Routings of any graph: shortest paths, and up/down (Schroeder and others, 1991) with its special
 * case for trees. In up/down the routers stand in one order, and a way first climbs in it and then
 * descends, so that no cycle of waiting can close. */
#include "models/design/routing/fl-routings.h"

#include <math.h>

#define MAX_ROOTS 16
#define ROOT_SEARCH_BUDGET 400000 /* pairs of routers */

/* Of equally short ways it takes the lowest port, which on a generated mesh is XY. */
void
fl_route_shortest (FlRouteBuilder *builder)
{
  g_autofree guint *costs = g_new (guint, builder->n_routers);

  fl_route_builder_start (builder, "shortest", 1, 1);
  for (guint target = 0; target < builder->n_routers; target++)
    {
      if (builder->n_sinks[target] == 0)
        continue;
      fl_route_builder_measure (builder, target, FALSE, costs);
      for (guint r = 0; r < builder->n_routers; r++)
        FL_FOR_STEPS (step, &builder->out, r)
          if (costs[step->neighbour] + step->cost == costs[r])
            {
              fl_route_builder_set (builder, r, 0, target, &(FlHop){ .port = (guint8) step->port },
                                    1, FALSE);
              break;
            }
    }
}

/* State 2l is that of a packet that may still climb in layer l, and 2l + 1 of one that descends. */
typedef struct
{
  FlRouteBuilder *builder;
  guint n_layers;
  gboolean descends_when_able; /* then a packet needs no state: in a tree that loses nothing */
  gboolean draws;              /* among equally short ways, rather than spreading them by target */
  guint *order, *rank;         /* the routers from the top, and the place of each among them */
  guint *costs;                /* [state][router], to the present target */
  guint *flows;                /* likewise: the sources whose way passes */
  guint64 *loads;              /* by arc: the pairs of terminals routed over it so far */
} UpDown;

static void
up_down_clear (UpDown *self)
{
  g_free (self->order);
  g_free (self->rank);
  g_free (self->costs);
  g_free (self->flows);
  g_free (self->loads);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (UpDown, up_down_clear)

/* Hops to @root, and in any other part of the graph to its first router. */
static void
find_depths (const FlRouteBuilder *builder, guint root, guint *depths)
{
  g_autofree guint *hops = g_new (guint, builder->n_routers);

  fl_route_builder_measure (builder, root, TRUE, depths);
  for (guint first = 0; first < builder->n_routers; first++)
    if (depths[first] == FL_NO_WAY)
      {
        fl_route_builder_measure (builder, first, TRUE, hops);
        for (guint r = 0; r < builder->n_routers; r++)
          depths[r] = depths[r] == FL_NO_WAY ? hops[r] : depths[r];
      }
}

static int
compare_depths (gconstpointer a, gconstpointer b, gpointer data)
{
  const guint *depths = data;
  guint first = *(const guint *) a;
  guint second = *(const guint *) b;

  if (depths[first] != depths[second])
    return depths[first] < depths[second] ? -1 : 1;
  return (int) first - (int) second;
}

/* Without a @root, by their levels. */
static void
order_routers (UpDown *self, guint root)
{
  const FlRouteBuilder *builder = self->builder;
  g_autofree guint *depths = g_new (guint, builder->n_routers);
  GArray *order = g_array_sized_new (FALSE, FALSE, sizeof (guint), builder->n_routers);

  for (guint r = 0; r < builder->n_routers; r++)
    {
      g_array_append_val (order, r);
      depths[r] = (guint) fl_design_router (builder->compiler->design, r)->level;
    }
  if (root != FL_NO_INDEX)
    find_depths (builder, root, depths);
  g_array_sort_with_data (order, compare_depths, depths);
  self->order = (guint *) (gpointer) g_array_free (order, FALSE);
  self->rank = g_new (guint, builder->n_routers);
  for (guint i = 0; i < builder->n_routers; i++)
    self->rank[self->order[i]] = i;
}

/* The state after @step; FL_NO_INDEX if it is not allowed. */
static guint
state_after (const UpDown *self, guint router, guint state, const FlRouteStep *step)
{
  if (self->rank[step->neighbour] > self->rank[router])
    return state | 1;
  if (state % 2 == 0)
    return self->descends_when_able && self->costs[self->builder->n_routers + router] != FL_NO_WAY
               ? FL_NO_INDEX
               : state;
  return state + 1 < 2 * self->n_layers ? state + 1 : FL_NO_INDEX;
}

static guint
cost_by (const UpDown *self, guint next_state, const FlRouteStep *step)
{
  return next_state == FL_NO_INDEX
             ? FL_NO_WAY
             : self->costs[next_state * self->builder->n_routers + step->neighbour] + step->cost;
}

/* The @i-th router in the order in which packets in @state pass them. */
static guint
router_along (const UpDown *self, guint state, guint i)
{
  return self->order[state % 2 == 1 ? i : self->builder->n_routers - 1 - i];
}

static void
measure_costs (UpDown *self, guint target)
{
  guint n = self->builder->n_routers;

  for (guint state = 2 * self->n_layers; state-- > 0;)
    for (guint i = n; i-- > 0;)
      {
        guint router = router_along (self, state, i);
        guint best = router == target ? 0 : FL_NO_WAY;

        FL_FOR_STEPS (step, &self->builder->out, router)
          {
            guint cost = cost_by (self, state_after (self, router, state, step), step);

            best = MIN (best, cost);
          }
        self->costs[state * n + router] = best;
        self->flows[state * n + router] = state == 0 ? self->builder->n_sources[router] : 0;
      }
}

static void
choose_hops (UpDown *self, guint router, guint state, guint target)
{
  guint n = self->builder->n_routers;
  const FlRouteStep *chosen = NULL;
  FlHop hops[FL_MAX_PORTS];
  guint n_hops = 0;

  FL_FOR_STEPS (step, &self->builder->out, router)
    {
      guint next_state = state_after (self, router, state, step);

      if (cost_by (self, next_state, step) != self->costs[state * n + router]
          || (!self->draws && chosen != NULL && self->loads[step->arc] >= self->loads[chosen->arc]))
        continue;
      chosen = step;
      n_hops = self->draws ? n_hops + 1 : 1;
      hops[n_hops - 1] =
          (FlHop){ .port = (guint8) step->port,
                   .lane = (guint8) (self->n_layers > 1 ? 1 + next_state / 2 : 0),
                   .next_state = (guint16) (self->descends_when_able ? 0 : next_state) };
    }
  g_assert (chosen != NULL);
  self->flows[hops[0].next_state * n + chosen->neighbour] += self->flows[state * n + router];
  self->loads[chosen->arc] +=
      (guint64) self->flows[state * n + router] * self->builder->n_sinks[target];
  fl_route_builder_set (self->builder, router, state, target, hops, n_hops, FALSE);
}

static void
route_all (UpDown *self, const char *name, guint root)
{
  FlRouteBuilder *builder = self->builder;
  guint n = builder->n_routers;
  guint n_states = self->descends_when_able ? 1 : 2 * self->n_layers;

  fl_route_builder_start (builder, name, n_states, self->n_layers);
  order_routers (self, root);
  self->costs = g_new (guint, 2 * self->n_layers * n);
  self->flows = g_new (guint, 2 * self->n_layers * n);
  self->loads = g_new0 (guint64, builder->network->n_arcs);
  for (guint target = 0; target < n; target++)
    {
      if (builder->n_sinks[target] == 0)
        continue;
      measure_costs (self, target);
      for (guint state = 0; state < n_states; state++)
        for (guint i = 0; i < n; i++)
          {
            guint router = router_along (self, state, i);

            if (router != target && self->costs[state * n + router] != FL_NO_WAY)
              choose_hops (self, router, state, target);
          }
    }
}

/* The load of the busiest arc, with the total as a tie-break; infinite if some routes are missing.
 */
static double
route_from_root (FlRouteBuilder *builder, guint n_layers, guint root)
{
  g_auto (UpDown) self = { .builder = builder, .n_layers = n_layers };
  guint n_arcs = builder->network->n_arcs;
  double highest = 0;
  double total = 0;

  route_all (&self, "up-down", root);
  for (guint a = 0; a < n_arcs; a++)
    {
      double load = (double) self.loads[a] * builder->network->arcs[a].flit_time;

      highest = MAX (highest, load);
      total += load;
    }
  builder->highest_load = highest;
  return fl_route_builder_is_complete (builder) ? highest + total / n_arcs : INFINITY;
}

/* The root decides much: in the middle of a mesh it gives half the capacity that it does in a
 * corner. So several are tried, as many as a few hundredths of a second allow. */
guint
fl_route_up_down (FlRouteBuilder *builder, guint n_layers)
{
  guint n = builder->n_routers;
  guint n_roots = MIN (CLAMP (ROOT_SEARCH_BUDGET / n / n, 1, MAX_ROOTS), n);
  guint best_root = 0;
  double best_load = INFINITY;

  for (guint i = 0; n_roots > 1 && i < n_roots; i++)
    {
      guint root = i * (n - 1) / (n_roots - 1);
      double load = route_from_root (builder, n_layers, root);

      if (load < best_load)
        {
          best_load = load;
          best_root = root;
        }
    }
  return route_from_root (builder, n_layers, best_root) < INFINITY ? best_root : FL_NO_INDEX;
}

void
fl_route_nearest_ancestor (FlRouteBuilder *builder)
{
  g_auto (UpDown) self = {
    .builder = builder, .n_layers = 1, .descends_when_able = TRUE, .draws = TRUE
  };

  route_all (&self, "nca", fl_route_has_levels (builder) ? FL_NO_INDEX : 0);
}

gboolean
fl_route_has_levels (const FlRouteBuilder *builder)
{
  for (guint r = 0; r < builder->n_routers; r++)
    {
      int level = fl_design_router (builder->compiler->design, r)->level;

      if (level < 0)
        return FALSE;
      FL_FOR_STEPS (step, &builder->out, r)
        if (fl_design_router (builder->compiler->design, step->neighbour)->level == level)
          return FALSE;
    }
  return TRUE;
}
