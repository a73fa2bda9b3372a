#include "models/study/search/fl-mapping.h"

#include "models/analytic/network/fl-traffic-map.h"
#include "models/design/fl-design-settings.h"
#include "models/design/fl-error.h"
#include "models/study/search/fl-forecast.h"
#include "models/study/search/fl-placement.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define UNKNOWN_HOPS G_MAXUINT16
#define NO_ROUTE (G_MAXUINT16 - 1)

static guint
number_of (const FlDesign *design, FlId terminal)
{
  return fl_design_get_node (design, terminal)->number;
}

GArray *
fl_mapping_list_tasks (const FlDesign *design)
{
  g_autofree gboolean *has_flow = g_new0 (gboolean, design->terminals->len);
  GArray *tasks = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint f = 0; f < design->flows->len; f++)
    {
      const FlFlow *flow = design->flows->pdata[f];

      has_flow[number_of (design, flow->source)] = TRUE;
      has_flow[number_of (design, flow->destination)] = TRUE;
    }
  for (guint t = 0; t < design->terminals->len; t++)
    if (has_flow[t] || fl_terminal_get_task (fl_design_terminal (design, t)) != NULL)
      g_array_append_val (tasks, t);
  return tasks;
}

char *
fl_mapping_name_task (const FlDesign *design, guint terminal)
{
  const FlNode *node = fl_design_terminal (design, terminal);

  return fl_terminal_get_task (node) != NULL ? g_strdup (fl_terminal_get_task (node))
                                             : fl_design_describe (design, node->id);
}

gboolean
fl_mapping_is_pinned (const FlDesign *design, guint terminal)
{
  return g_strcmp0 (fl_settings_get (fl_design_terminal (design, terminal)->settings, "pinned"),
                    "yes")
         == 0;
}

/* Moves what is on each terminal t to terminal @to[t]. */
static void
permute (FlDesign *design, const guint *to)
{
  g_autofree FlSettings **settings = g_new (FlSettings *, design->terminals->len);

  for (guint t = 0; t < design->terminals->len; t++)
    settings[t] = fl_design_terminal (design, t)->settings;
  for (guint t = 0; t < design->terminals->len; t++)
    fl_design_terminal (design, to[t])->settings = settings[t];
  for (guint f = 0; f < design->flows->len; f++)
    {
      FlFlow *flow = design->flows->pdata[f];

      flow->source = fl_design_terminal (design, to[number_of (design, flow->source)])->id;
      flow->destination =
          fl_design_terminal (design, to[number_of (design, flow->destination)])->id;
    }
}

void
fl_mapping_swap (FlDesign *design, guint first, guint second)
{
  g_autofree guint *to = g_new (guint, design->terminals->len);

  for (guint t = 0; t < design->terminals->len; t++)
    to[t] = t == first ? second : t == second ? first : t;
  permute (design, to);
}

static double
get_rate (const FlDesign *design, const FlFlow *flow)
{
  return fl_param_to_number (fl_design_lookup (design, flow->settings, NULL, "rate"));
}

/* By a packet's first choice at each router. @known, by state and router, remembers the counts for
 * one target. */
static guint16
count_hops (const FlNetwork *network, guint router, guint state, guint target, guint16 *known)
{
  const FlRoute *route = fl_routing_lookup (&network->routing, router, state, target);
  guint16 *count = &known[state * network->n_routers + router];

  if (router == target)
    return 0;
  if (*count != UNKNOWN_HOPS)
    return *count;
  *count = NO_ROUTE;
  if (route->n_hops > 0)
    {
      const FlHop *hop = &network->routing.hops[route->first_hop];
      guint rest =
          count_hops (network, network->arcs[fl_network_output (network, router, hop->port)].to,
                      hop->next_state, target, known);

      *count = (guint16) MIN (rest + 1, NO_ROUTE);
    }
  return *count;
}

/* The design as a problem of placement, whose places are its terminals. */
typedef struct
{
  FlPlacementProblem problem;
  GArray *tasks; /* guint: the terminal of each */
  GArray *edges;
  gboolean *is_pinned;
  guint *sites;
  guint16 *distances;
} Mapper;

static void
mapper_clear (Mapper *self)
{
  g_clear_pointer (&self->tasks, g_array_unref);
  g_clear_pointer (&self->edges, g_array_unref);
  g_free (self->is_pinned);
  g_free (self->sites);
  g_free (self->distances);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Mapper, mapper_clear)

/* Terminals that have the same routers share a site. */
static guint
measure_sites (Mapper *self, const FlNetwork *network)
{
  g_autoptr (GHashTable) known_sites = g_hash_table_new (NULL, NULL);
  g_autofree const FlTerminal **examples = g_new (const FlTerminal *, network->n_terminals);
  gsize n_places = (gsize) network->routing.n_states * network->n_routers;
  g_autofree guint16 *known = g_new (guint16, n_places);
  guint n_sites = 0;

  self->sites = g_new (guint, network->n_terminals);
  for (guint t = 0; t < network->n_terminals; t++)
    {
      const FlTerminal *terminal = &network->terminals[t];
      guint entry =
          terminal->injection != FL_NO_INDEX ? network->arcs[terminal->injection].to + 1 : 0;
      guint exit =
          terminal->ejection != FL_NO_INDEX ? network->arcs[terminal->ejection].from + 1 : 0;
      gpointer key = GUINT_TO_POINTER (entry << 16 | exit);

      if (!g_hash_table_contains (known_sites, key))
        {
          examples[n_sites] = terminal;
          g_hash_table_insert (known_sites, key, GUINT_TO_POINTER (n_sites++));
        }
      self->sites[t] = GPOINTER_TO_UINT (g_hash_table_lookup (known_sites, key));
    }

  self->distances = g_new (guint16, (gsize) n_sites * n_sites);
  for (guint to = 0; to < n_sites; to++)
    {
      memset (known, 0xff, n_places * sizeof (guint16));
      for (guint from = 0; from < n_sites; from++)
        self->distances[(gsize) to * n_sites + from] =
            examples[from]->injection == FL_NO_INDEX || examples[to]->ejection == FL_NO_INDEX
                ? NO_ROUTE
                : count_hops (network, network->arcs[examples[from]->injection].to, 0,
                              network->arcs[examples[to]->ejection].from, known);
    }
  return n_sites;
}

/* Routes do not depend on the traffic, so they can be taken from the design without its flows.
 * That way a mapping that cannot run, as on a failed router, can still be mended. */
static FlNetwork *
compile_routes (const FlDesign *design, GError **error)
{
  g_autoptr (FlDesign) bare = fl_design_copy (design);
  g_autofree FlId *flows = g_new (FlId, design->flows->len);
  FlNetwork *network = fl_network_compile (design, NULL, error);

  if (network != NULL)
    return network;
  for (guint f = 0; f < design->flows->len; f++)
    flows[f] = ((FlFlow *) design->flows->pdata[f])->id;
  fl_design_remove (bare, flows, design->flows->len);
  g_ptr_array_set_size (bare->classes, 0);
  fl_design_set (bare, "traffic", "uniform", NULL);
  network = fl_network_compile (bare, NULL, NULL);
  if (network != NULL)
    g_clear_error (error);
  return network;
}

static gboolean
require_flows (const FlDesign *design, GError **error)
{
  if (design->flows->len == 0)
    g_set_error_literal (
        error, FL_ERROR, FL_ERROR_DESIGN,
        _ ("The design has no flows between tasks. Open or add an application graph, "
           "or draw flows."));
  return design->flows->len > 0;
}

static void
mapper_init (Mapper *self, const FlDesign *design, const FlNetwork *network)
{
  g_autofree guint *task_on = g_new0 (guint, design->terminals->len); /* from 1 */
  guint n_sites = measure_sites (self, network);

  self->tasks = fl_mapping_list_tasks (design);
  for (guint task = 0; task < self->tasks->len; task++)
    task_on[g_array_index (self->tasks, guint, task)] = task + 1;
  self->is_pinned = g_new0 (gboolean, self->tasks->len);
  for (guint task = 0; task < self->tasks->len; task++)
    self->is_pinned[task] = fl_mapping_is_pinned (design, g_array_index (self->tasks, guint, task));

  self->edges = g_array_new (FALSE, FALSE, sizeof (FlPlacementEdge));
  for (guint f = 0; f < design->flows->len; f++)
    {
      const FlFlow *flow = design->flows->pdata[f];
      FlPlacementEdge edge = { task_on[number_of (design, flow->source)] - 1,
                               task_on[number_of (design, flow->destination)] - 1,
                               get_rate (design, flow) };

      g_array_append_val (self->edges, edge);
    }
  self->problem = (FlPlacementProblem){ self->tasks->len, design->terminals->len,
                                        self->edges,      self->is_pinned,
                                        n_sites,          self->sites,
                                        self->distances };
}

/* The terminals without a task keep their numbers where they can, and else take those left free. */
static void
move_tasks (FlDesign *design, const GArray *tasks, const guint *places)
{
  guint n = design->terminals->len;
  g_autofree guint *to = g_new (guint, n);
  g_autofree gboolean *is_taken = g_new0 (gboolean, n);
  guint next_free = 0;

  memset (to, 0xff, n * sizeof (guint));
  for (guint task = 0; task < tasks->len; task++)
    {
      to[g_array_index (tasks, guint, task)] = places[task];
      is_taken[places[task]] = TRUE;
    }
  for (guint t = 0; t < n; t++)
    if (to[t] == FL_NO_INDEX && !is_taken[t])
      is_taken[to[t] = t] = TRUE;
  for (guint t = 0; t < n; t++)
    while (to[t] == FL_NO_INDEX && next_free < n)
      if (!is_taken[next_free++])
        to[t] = next_free - 1;
  permute (design, to);
}

gboolean
fl_mapping_optimize (FlDesign *design, guint64 seed, GCancellable *cancellable,
                     gboolean *is_optimal, GError **error)
{
  g_autoptr (FlNetwork) network =
      require_flows (design, error) ? compile_routes (design, error) : NULL;
  g_auto (Mapper) self = { 0 };
  g_autofree guint *places = NULL;

  if (network == NULL)
    return FALSE;
  mapper_init (&self, design, network);
  places = g_memdup2 (self.tasks->data, self.tasks->len * sizeof (guint));
  *is_optimal = fl_placement_solve (&self.problem, seed, cancellable, places);
  move_tasks (design, self.tasks, places);
  return TRUE;
}

static char *
describe_arc (const FlDesign *design, const FlNetwork *network, const FlArc *arc)
{
  g_autofree char *from =
      fl_design_describe (design, arc->from_terminal ? network->terminals[arc->from].id
                                                     : network->routers[arc->from].id);
  g_autofree char *to = fl_design_describe (
      design, arc->to_terminal ? network->terminals[arc->to].id : network->routers[arc->to].id);

  return g_strdup_printf (_ ("from %s to %s"), from, to);
}

static double
find_headroom (const FlDesign *design, const FlNetwork *network, GCancellable *cancellable)
{
  g_autoptr (GArray) no_goals = g_array_new (FALSE, FALSE, sizeof (FlGoal));

  if (isnan (network->drawn_load))
    return INFINITY;
  return fl_forecast_make (design, network, no_goals, cancellable, NULL).capacity
         / network->drawn_load;
}

FlMappingFit *
fl_mapping_fit_new (const FlDesign *design, GCancellable *cancellable, GError **error)
{
  g_autoptr (FlNetwork) network =
      require_flows (design, error) ? fl_network_compile (design, NULL, error) : NULL;
  g_autoptr (FlTrafficMap) map =
      network != NULL ? fl_traffic_map_new (network, cancellable, error) : NULL;
  g_auto (Mapper) mapper = { 0 };
  FlMappingFit *self;
  guint busiest = 0;

  if (map == NULL)
    return NULL;
  if (network->n_reservations == 0 && isnan (network->drawn_load))
    {
      g_set_error_literal (
          error, FL_ERROR, FL_ERROR_DESIGN,
          _ ("The traffic is a pattern, so the flows are not used. Set traffic=flows."));
      return NULL;
    }
  self = g_new0 (FlMappingFit, 1);
  mapper_init (&mapper, design, network);
  self->weighted_hops =
      fl_placement_get_cost (&mapper.problem, (guint *) (gpointer) mapper.tasks->data);
  for (guint link = 0; link < network->n_arcs * network->subnets; link++)
    {
      double use =
          map->reserved[link]
          + (isnan (network->drawn_load) ? 0 : map->link_loads[link] * network->drawn_load);

      if (use > self->busiest_use)
        {
          self->busiest_use = use;
          busiest = link / network->subnets;
        }
    }
  self->busiest_link = describe_arc (design, network, &network->arcs[busiest]);
  self->headroom = find_headroom (design, network, cancellable);
  return self;
}

void
fl_mapping_fit_free (FlMappingFit *self)
{
  g_free (self->busiest_link);
  g_free (self);
}

char *
fl_mapping_fit_describe (const FlMappingFit *self, const FlDesign *design)
{
  double bandwidth = fl_design_get_link_bandwidth (design) / 1e6;
  GString *text = g_string_new (NULL);

  if (self->busiest_use > 1)
    g_string_printf (text, _ ("The flows do not fit: they need %.0f%% of the link %s."),
                     ceil (100 * self->busiest_use), self->busiest_link);
  else if (!fl_mapping_fits (self))
    g_string_printf (
        text,
        _ ("The flows do not fit: by the model, the network saturates at %.0f%% of their "
           "rates, although the busiest link, %s, would be only %.0f%% full."),
        floor (100 * self->headroom), self->busiest_link, 100 * self->busiest_use);
  else
    g_string_printf (text, _ ("The flows fit. The busiest link, %s, is %.0f%% full."),
                     self->busiest_link, 100 * self->busiest_use);
  g_string_append_c (text, ' ');
  if (isnan (bandwidth))
    g_string_append_printf (text, _ ("Bandwidth × hops is %.5g flits per cycle."),
                            self->weighted_hops);
  else
    g_string_append_printf (text, _ ("Bandwidth × hops is %.5g MB/s."),
                            self->weighted_hops * bandwidth);
  return g_string_free (text, FALSE);
}
