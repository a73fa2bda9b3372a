#include "models/analytic/network/fl-overload.h"

#include <math.h>
#include <string.h>

/* Links that fill within this factor of each other do so in one round. */
#define ROUND_WIDTH 1.02
#define LEVELLING_ROUNDS 32

typedef enum
{
  SOURCE_RISING,
  SOURCE_CONTENT,
  SOURCE_HELD,
} SourceState;

typedef struct
{
  const FlOverload *overload;
  double *carried; /* by terminal; for a rising one, what it wants */
  SourceState *states;
  double *levels;     /* by link: the flits per cycle of each rising source that would fill it */
  double *jam_levels; /* by channel: the level at which it was jammed, or INFINITY */
} Filling;

static const FlFootprint *
footprint_at (const FlOverload *self, guint index)
{
  return &g_array_index (self->footprints, FlFootprint, index);
}

static guint
link_of (const FlTrafficMap *map, guint channel)
{
  return fl_traffic_map_link (map, map->channels[channel].arc, map->channels[channel].subnet);
}

/* The share of its link's time that a footprint takes at load 1. */
static double
link_load_of (const FlTrafficMap *map, const FlFootprint *footprint)
{
  return footprint->flits * map->network->arcs[map->channels[footprint->channel].arc].flit_time;
}

/* Returns the lowest level. */
static double
find_levels (Filling *self)
{
  const FlTrafficMap *map = self->overload->map;
  guint n_links = map->network->n_arcs * map->network->subnets;
  g_autofree double *rising = g_new0 (double, n_links);
  double lowest = INFINITY;

  memcpy (self->levels, self->overload->capacities, sizeof (double) * n_links);
  for (guint i = 0; i < self->overload->footprints->len; i++)
    {
      const FlFootprint *footprint = footprint_at (self->overload, i);
      guint link = link_of (map, footprint->channel), terminal = footprint->terminal;

      if (self->states[terminal] == SOURCE_RISING)
        rising[link] += link_load_of (map, footprint) / map->sources[terminal].flits;
      else
        self->levels[link] -= link_load_of (map, footprint) * self->carried[terminal];
    }
  for (guint link = 0; link < n_links; link++)
    {
      self->levels[link] = rising[link] > 0 ? MAX (self->levels[link], 0) / rising[link] : INFINITY;
      lowest = MIN (lowest, self->levels[link]);
    }
  return lowest;
}

/* Returns whether any source wants no more than @level. */
static gboolean
content_sources (Filling *self, double level)
{
  const FlTrafficMap *map = self->overload->map;
  gboolean has_changed = FALSE;

  for (guint t = 0; t < map->network->n_terminals; t++)
    if (self->states[t] == SOURCE_RISING && self->carried[t] * map->sources[t].flits <= level)
      {
        self->states[t] = SOURCE_CONTENT;
        has_changed = TRUE;
      }
  return has_changed;
}

/* Holds the rising sources that use a jammed channel. Unless a window stops it first, such a source
 * fills the buffers on its way there, which jams those channels too. Returns whether any was. */
static gboolean
spread_jams (Filling *self)
{
  const FlOverload *overload = self->overload;
  const FlTrafficMap *map = overload->map;
  gboolean has_spread = FALSE;

  /* A source's footprints are in the order of the channels, so those downstream come first. */
  for (guint i = 0; i < overload->footprints->len; i++)
    {
      guint terminal = footprint_at (overload, i)->terminal,
            c = footprint_at (overload, i)->channel;
      const FlChannel *channel = &map->channels[c];

      if (self->states[terminal] == SOURCE_RISING && isfinite (self->jam_levels[c]))
        {
          self->states[terminal] = SOURCE_HELD;
          self->carried[terminal] =
              MIN (self->carried[terminal], self->jam_levels[c] / map->sources[terminal].flits);
        }
      if (self->states[terminal] != SOURCE_HELD || isfinite (overload->limits[terminal])
          || isfinite (self->jam_levels[c]))
        continue;
      for (guint t = channel->first_out; t < channel->first_out + channel->n_out; t++)
        if (map->network->arcs[channel->arc].buffer != FL_UNBOUNDED)
          self->jam_levels[c] = MIN (self->jam_levels[c], self->jam_levels[map->turns[t].to]);
      has_spread |= isfinite (self->jam_levels[c]);
    }
  return has_spread;
}

static void
fill_links (const FlOverload *self, double *carried)
{
  const FlTrafficMap *map = self->map;
  g_autofree SourceState *states = g_new0 (SourceState, map->network->n_terminals);
  g_autofree double *levels = g_new (double, (gsize) map->network->n_arcs * map->network->subnets);
  g_autofree double *jam_levels = g_new (double, map->n_channels);
  Filling filling = { self, carried, states, levels, jam_levels };
  double lowest;

  for (guint c = 0; c < map->n_channels; c++)
    jam_levels[c] = INFINITY;
  while (isfinite (lowest = find_levels (&filling)))
    {
      if (content_sources (&filling, lowest))
        continue;
      for (guint c = 0; c < map->n_channels; c++)
        if (levels[link_of (map, c)] <= lowest * ROUND_WIDTH)
          jam_levels[c] = levels[link_of (map, c)];
      while (spread_jams (&filling))
        continue;
    }
}

/* Lowers the loads to one level, so that their mean is the limit at most. */
static void
stop_together (const FlOverload *self, double *carried)
{
  const FlTrafficMap *map = self->map;
  double level = self->mean_limit;

  for (guint round = 0; round < LEVELLING_ROUNDS; round++)
    {
      double held = 0, rising = 0;

      for (guint t = 0; t < map->network->n_terminals; t++)
        if (carried[t] < level)
          held += carried[t] * map->sources[t].flits;
        else
          rising += map->sources[t].flits;
      if (held <= 0 || rising <= 0)
        break;
      level = (self->mean_limit * map->total.flits - held) / rising;
    }
  for (guint t = 0; t < map->network->n_terminals; t++)
    carried[t] = MIN (carried[t], level);
}

double *
fl_overload_find_carried (const FlOverload *self, double load)
{
  double *carried = g_new (double, self->map->network->n_terminals);

  for (guint t = 0; t < self->map->network->n_terminals; t++)
    carried[t] = MIN (self->limits[t], load);
  if (self->footprints != NULL)
    fill_links (self, carried);
  else
    stop_together (self, carried);
  return carried;
}

double *
fl_overload_find_link_loads (const FlOverload *self, const double *carried)
{
  const FlTrafficMap *map = self->map;
  double *loads = g_new0 (double, (gsize) map->network->n_arcs * map->network->subnets);

  for (guint i = 0; i < self->footprints->len; i++)
    {
      const FlFootprint *footprint = footprint_at (self, i);

      loads[link_of (map, footprint->channel)] +=
          link_load_of (map, footprint) * carried[footprint->terminal];
    }
  return loads;
}
