/* The queueing model of any drawn network: finds its saturation, and reports on a load. */
#include "models/analytic/fl-model-kind.h"
#include "models/analytic/network/fl-overload.h"
#include "models/analytic/network/fl-queue-report.h"
#include "models/analytic/network/fl-report.h"
#include "models/analytic/network/fl-scored-range.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Halvings of the interval that holds a limit. */
#define SEARCH_STEPS 12
#define APPROACH_STEPS 9

typedef struct
{
  FlTrafficMap *map;
  FlPorts *ports;
  double saturation_load; /* may pass 1 */
  FlOverload overload;
} NetworkModel;

typedef enum
{
  LIMIT_LINKS,       /* a queue would grow without bound even if there were no windows */
  LIMIT_ANY_WINDOW,  /* that, or one window is too small */
  LIMIT_ALL_WINDOWS, /* that, or the windows together are */
} Limit;

static gboolean
is_within (const NetworkModel *self, FlQueues *queues, double load, Limit limit)
{
  const FlTrafficMap *map = self->map;
  double let_through = 0;

  if (!fl_queues_solve (queues, load))
    return FALSE;
  for (guint t = 0; t < map->network->n_terminals; t++)
    {
      if (limit == LIMIT_ANY_WINDOW && queues->window_loads[t] < load)
        return FALSE;
      let_through += MIN (queues->window_loads[t], MAX (load, 1)) * map->sources[t].flits;
    }
  return limit != LIMIT_ALL_WINDOWS || let_through >= load * map->total.flits * (1 - 1e-12);
}

/* The highest load up to @high that is within @limit. Leaves @queues solved for it. */
static double
find_limit (const NetworkModel *self, FlQueues *queues, double high, Limit limit)
{
  double low;

  /* Just below the links' limit, waiting moves from the network to the sources, and a round trip
   * can get shorter again. The first load at which a window is too small is the one that counts. */
  for (guint step = 2; step < APPROACH_STEPS && limit != LIMIT_LINKS; step++)
    if (!is_within (self, queues, high * (1 - ldexp (1, -(int) step)), limit))
      {
        high *= 1 - ldexp (1, -(int) step);
        break;
      }
  if (is_within (self, queues, high * (1 - 1e-9), limit))
    return high;
  low = high / 2;
  while (low > 1e-12 && !is_within (self, queues, low, limit))
    {
      high = low;
      low /= 2;
    }
  for (guint step = 0; step < SEARCH_STEPS; step++)
    {
      double middle = (low + high) / 2;

      *(is_within (self, queues, middle, limit) ? &low : &high) = middle;
    }
  fl_queues_solve (queues, low);
  return low;
}

/* The load that keeps each link as busy as it can be, judged by its ports at saturation. */
static double *
estimate_capacities (const FlQueues *queues)
{
  const FlTrafficMap *map = queues->ports->map;
  guint n_links = map->network->n_arcs * map->network->subnets;
  double *capacities = g_new (double, n_links);

  for (guint link = 0; link < n_links; link++)
    capacities[link] = 1 - map->reserved[link];
  for (guint c = 0; c < map->n_channels; c++)
    {
      guint link = queues->ports->ports[c].link;
      double pressure = MIN (queues->queues[c].pressure, 1);

      /* Where packets are dropped, nothing but its own port holds a source back. */
      if (pressure > 0 && (!queues->ports->is_lossy || queues->ports->ports[c].is_first))
        capacities[link] = MIN (capacities[link], queues->link_loads[link] / pressure);
    }
  return capacities;
}

static void
find_limits (NetworkModel *self)
{
  const FlTrafficMap *map = self->map;
  guint n_terminals = map->network->n_terminals;
  g_autoptr (FlQueues) queues = fl_queues_new (self->ports);

  double bound = MIN (map->load_bound, FL_MAX_SUBNETS), links_limit;

  links_limit =
      find_limit (self, queues, self->ports->is_lossy ? MAX (bound, 1) : bound, LIMIT_LINKS);
  self->overload.capacities = estimate_capacities (queues);
  self->overload.mean_limit = links_limit;
  self->saturation_load = links_limit;
  if (self->ports->windows != NULL)
    {
      self->saturation_load = find_limit (self, queues, links_limit, LIMIT_ANY_WINDOW);
      find_limit (self, queues, links_limit, LIMIT_ALL_WINDOWS);
    }
  self->overload.limits = g_new (double, n_terminals);
  for (guint t = 0; t < n_terminals; t++)
    self->overload.limits[t] = MAX (queues->window_loads[t], self->saturation_load);
}

static void
destroy (gpointer state)
{
  NetworkModel *self = state;

  g_clear_pointer (&self->overload.footprints, g_array_unref);
  g_free (self->overload.capacities);
  g_free (self->overload.limits);
  fl_ports_free (self->ports);
  fl_traffic_map_free (self->map);
  g_free (self);
}

static void
report_overload (const NetworkModel *self, FlOutcome *outcome)
{
  g_autofree double *carried = fl_overload_find_carried (&self->overload, outcome->load);
  g_autofree double *link_loads = NULL;

  fl_report_throttle (self->map, outcome, carried);
  if (outcome->arcs != NULL && self->overload.footprints != NULL)
    link_loads = fl_overload_find_link_loads (&self->overload, carried);
  if (link_loads != NULL)
    fl_report_set_utilization (self->map, outcome, link_loads, 1);
}

static FlOutcome *
evaluate (gconstpointer state, double load, FlDetail detail, GCancellable *cancellable,
          GError **error)
{
  const NetworkModel *self = state;
  g_autoptr (FlOutcome) outcome = fl_report_new (self->map, load, detail);
  g_autoptr (FlQueues) queues = fl_queues_new (self->ports);
  gboolean is_steady = load <= self->saturation_load
                       && is_within (self, queues, load, LIMIT_ANY_WINDOW)
                       && !fl_queues_are_critical (queues);

  if (is_steady)
    fl_queue_report_fill (outcome, queues, cancellable);
  else
    report_overload (self, outcome);
  if (!is_steady && self->ports->is_lossy)
    {
      fl_queues_solve (queues, MIN (load, self->saturation_load));
      fl_queue_report_losses (outcome, queues, cancellable);
    }
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  return g_steal_pointer (&outcome);
}

static gpointer
create (const FlNetwork *network, FlModelSummary *summary, GCancellable *cancellable,
        GError **error)
{
  FlTrafficMap *map = fl_traffic_map_new (network, cancellable, error);
  g_autoptr (FlOutcome) overloaded = NULL;
  NetworkModel *self;

  if (map == NULL)
    return NULL;
  self = g_new0 (NetworkModel, 1);
  self->map = map;
  self->overload.map = map;
  self->overload.footprints = fl_footprints_trace (map, cancellable);
  self->ports = fl_ports_new (map, self->overload.footprints);
  find_limits (self);

  overloaded = evaluate (self, 1, FL_DETAIL_NONE, cancellable, error);
  if (overloaded == NULL)
    {
      destroy (self);
      return NULL;
    }
  fl_report_summarize (map, summary);
  summary->saturation_load = MIN (self->saturation_load, 1);
  summary->overload_throughput = overloaded->total.throughput;
  return self;
}

const FlModelKind fl_network_model = {
  "network", N_ ("Network queueing model"), fl_scored_range_judge, create, evaluate, destroy,
};
