#include "models/analytic/network/fl-overload.h"

#include <math.h>
#include <string.h>

/* A terminal keeps a link busy for this share of the time, at load 1. */
typedef struct
{
  guint terminal, link;
  double load;
} Use;

struct _FlOverload
{
  const FlTrafficMap *map;
  GArray *uses; /* NULL unless the sources have few destinations each */
  double *limits;
};

typedef struct
{
  const FlTrafficMap *map;
  GArray *uses;
  guint class_index;
  guint pairs_left; /* of source and destination */
} Tracer;

static void
trace_start (Tracer *self, const FlLeg *leg, const FlStart *start, double *packets)
{
  const FlNetwork *network = self->map->network;
  double length = network->classes[self->class_index].mean_length;

  packets[start->step] = leg->steps[start->step].packets;
  for (guint s = start->step + 1; s-- > 0;)
    {
      const FlStep *step = &leg->steps[s];

      if (packets[s] <= 0)
        continue;
      for (guint subnet = 0; subnet < network->subnets; subnet++)
        {
          Use use = { start->terminal, fl_traffic_map_link (self->map, step->arc, subnet),
                      packets[s] * length * network->arcs[step->arc].flit_time
                          * fl_traffic_map_subnet_share (self->map, self->class_index, subnet) };

          if (use.load > 0)
            g_array_append_val (self->uses, use);
        }
      for (guint n = step->first_next; n < step->first_next + step->n_next; n++)
        packets[n] += packets[s] * leg->steps[n].share;
      packets[s] = 0;
    }
}

static gboolean
trace_leg (FlLeg *leg, gpointer data)
{
  Tracer *self = data;
  g_autofree double *packets = NULL;

  if (leg->n_starts > self->pairs_left)
    return FALSE;
  self->pairs_left -= leg->n_starts;
  packets = g_new0 (double, leg->n_steps);
  for (guint i = 0; i < leg->n_starts; i++)
    trace_start (self, leg, &leg->starts[i], packets);
  return TRUE;
}

static GArray *
trace_uses (const FlTrafficMap *map, GCancellable *cancellable)
{
  const FlNetwork *network = map->network;
  g_autoptr (GArray) uses = g_array_new (FALSE, FALSE, sizeof (Use));
  Tracer tracer = { map, uses, 0, 2 * network->n_terminals + MIN (network->n_flows, 4096) + 64 };

  /* Detours spread every source over the network, and replies tie sources to each other. */
  if (network->routing.state_after_detour != 0)
    return NULL;
  for (; tracer.class_index < network->n_classes; tracer.class_index++)
    if (network->classes[tracer.class_index].is_reply
        || !fl_walk (network, tracer.class_index, trace_leg, &tracer, cancellable))
      return NULL;
  return g_steal_pointer (&uses);
}

/* The load at which a link fills, if the terminals still rising go on and the others stay. */
static void
find_fill_levels (const FlOverload *self, const gboolean *has_stopped, const double *capacities,
                  double *levels, guint n_links)
{
  g_autofree double *rising = g_new0 (double, n_links);

  memcpy (levels, capacities, sizeof (double) * n_links);
  for (guint u = 0; u < self->uses->len; u++)
    {
      const Use *use = &g_array_index (self->uses, Use, u);

      if (has_stopped[use->terminal])
        levels[use->link] -= use->load * self->limits[use->terminal];
      else
        rising[use->link] += use->load;
    }
  for (guint link = 0; link < n_links; link++)
    levels[link] = rising[link] > 0 ? levels[link] / rising[link] : INFINITY;
}

/* Progressive filling. Sources that stop within a few percent of each other stop in one round. */
static void
fill_links (FlOverload *self, const double *capacities)
{
  const FlNetwork *network = self->map->network;
  guint n_links = network->n_arcs * network->subnets;
  g_autofree gboolean *has_stopped = g_new0 (gboolean, network->n_terminals);
  g_autofree double *levels = g_new (double, n_links);
  g_autofree double *reach = g_new (double, network->n_terminals);

  for (;;)
    {
      double lowest = INFINITY;

      find_fill_levels (self, has_stopped, capacities, levels, n_links);
      memcpy (reach, self->limits, sizeof (double) * network->n_terminals);
      for (guint u = 0; u < self->uses->len; u++)
        {
          const Use *use = &g_array_index (self->uses, Use, u);

          reach[use->terminal] = MIN (reach[use->terminal], MAX (levels[use->link], 0));
        }
      for (guint t = 0; t < network->n_terminals; t++)
        if (!has_stopped[t])
          lowest = MIN (lowest, reach[t]);
      if (isinf (lowest))
        return;
      for (guint t = 0; t < network->n_terminals; t++)
        if (!has_stopped[t] && reach[t] <= lowest * 1.02)
          {
            has_stopped[t] = TRUE;
            self->limits[t] = reach[t];
          }
    }
}

/* Lowers the limits to one level, so that they come to the mean load @common_limit at most. */
static void
stop_together (FlOverload *self, double common_limit)
{
  const FlTrafficMap *map = self->map;
  double level = common_limit;

  for (guint round = 0; round < 32; round++)
    {
      double held = 0, rising = 0;

      for (guint t = 0; t < map->network->n_terminals; t++)
        if (self->limits[t] < level)
          held += self->limits[t] * map->sources[t].flits;
        else
          rising += map->sources[t].flits;
      if (held <= 0 || rising <= 0)
        break;
      level = (common_limit * map->total.flits - held) / rising;
    }
  for (guint t = 0; t < map->network->n_terminals; t++)
    self->limits[t] = MIN (self->limits[t], level);
}

FlOverload *
fl_overload_new (const FlTrafficMap *map, const double *capacities, const double *limits,
                 double common_limit, GCancellable *cancellable)
{
  FlOverload *self = g_new0 (FlOverload, 1);

  self->map = map;
  self->uses = trace_uses (map, cancellable);
  self->limits = g_memdup2 (limits, sizeof (double) * map->network->n_terminals);
  if (self->uses != NULL)
    fill_links (self, capacities);
  else
    stop_together (self, common_limit);
  return self;
}

void
fl_overload_free (FlOverload *self)
{
  g_clear_pointer (&self->uses, g_array_unref);
  g_free (self->limits);
  g_free (self);
}

const double *
fl_overload_get_limits (const FlOverload *self)
{
  return self->limits;
}

double *
fl_overload_find_link_loads (const FlOverload *self, double load)
{
  const FlNetwork *network = self->map->network;
  double *loads;

  if (self->uses == NULL)
    return NULL;
  loads = g_new0 (double, (gsize) network->n_arcs * network->subnets);
  for (guint u = 0; u < self->uses->len; u++)
    {
      const Use *use = &g_array_index (self->uses, Use, u);

      loads[use->link] += use->load * MIN (self->limits[use->terminal], load);
    }
  return loads;
}
