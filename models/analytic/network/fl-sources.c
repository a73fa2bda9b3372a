#include "models/analytic/network/fl-sources.h"

#include <math.h>

/* Sums over the packets that enter one injection link, per cycle. */
typedef struct
{
  double rate, dispersion, time, squares, ahead;
} Injection;

/* One over the chance that two packets of a stream have one destination. */
static double
count_connections (const FlNetwork *network, const FlStream *stream)
{
  const FlPattern *pattern = network->classes[stream->class_index].pattern;
  double same = 0;

  if (stream->destination != FL_NO_INDEX)
    return 1;
  for (guint t = 0; t < network->n_terminals; t++)
    same += pow (fl_pattern_probability (pattern, stream->terminal, t), 2);
  return same > 0 ? 1 / same : 1;
}

double *
fl_sources_count_windows (const FlTrafficMap *map)
{
  const FlNetwork *network = map->network;
  g_autofree double *windows = g_new (double, network->n_terminals);
  g_autofree double *repeats = g_new0 (double, network->n_terminals);
  gboolean has_window = FALSE;

  for (guint s = 0; s < network->n_streams && network->window_per_connection; s++)
    {
      const FlStream *stream = &network->streams[s];

      if (stream->rate > 0 && network->terminals[stream->terminal].window != FL_UNBOUNDED)
        repeats[stream->terminal] += pow (stream->rate / map->sources[stream->terminal].flits, 2)
                                     / count_connections (network, stream);
    }
  for (guint t = 0; t < network->n_terminals; t++)
    {
      const FlTally *source = &map->sources[t];

      windows[t] = INFINITY;
      if (network->terminals[t].window == FL_UNBOUNDED || source->packets <= 0)
        continue;
      has_window = TRUE;
      windows[t] =
          MAX (floor (network->terminals[t].window * source->packets / source->flits + 1e-9), 1);
      /* The source stops when its next packet's connection is full, as in the birthday problem. */
      if (repeats[t] > 0)
        windows[t] *= pow (repeats[t], -windows[t] / (windows[t] + 1));
    }
  return has_window ? g_steal_pointer (&windows) : NULL;
}

/* The window is a queue with one server for each packet, busy for a round trip. Its wait is by
 * Sakasegawa's formula, and overlaps with the wait for the link. */
static void
wait_for_window (const FlQueues *queues, guint terminal, const Injection *all, double window,
                 FlSourceQueue *source)
{
  const FlTrafficMap *map = queues->ports->map;
  const FlTally *tally = &map->sources[terminal];
  double ahead = all->rate > 0 ? all->ahead / all->rate : 0;
  double trip = tally->lone_latency + ahead + map->network->window_delay;
  double variance = tally->lone_variance + ahead * (ahead + tally->flits / tally->packets);
  double busy = all->rate * trip / window, wait;

  source->window_load = window / (trip * tally->packets);
  if (all->rate <= 0 || isinf (source->link_wait))
    return;
  wait = fl_queue_wait (all->rate, all->dispersion / all->rate, trip / window,
                        variance / (window * window));
  if (isfinite (wait))
    wait *= pow (busy, sqrt (2 * window + 2) - 2);
  source->window_wait = MAX (wait - source->link_wait, 0);
}

FlSourceQueue *
fl_sources_solve (const FlQueues *queues, const double *windows)
{
  const FlTrafficMap *map = queues->ports->map;
  const FlNetwork *network = map->network;
  FlSourceQueue *sources = g_new (FlSourceQueue, network->n_terminals);
  g_autofree Injection *links = g_new0 (Injection, (gsize) network->n_terminals * network->subnets);

  for (guint c = 0; c < map->n_channels; c++)
    if (queues->ports->ports[c].is_first)
      {
        const FlChannel *channel = &map->channels[c];
        Injection *link =
            &links[network->arcs[channel->arc].from * network->subnets + channel->subnet];
        double rate = queues->queues[c].rate, variance;
        double time = fl_queues_source_time (queues, c, &variance);

        link->rate += rate;
        link->dispersion += rate * fl_queues_dispersion (queues, c);
        link->time += rate * time;
        link->squares += rate * (time * time + variance);
        link->ahead += rate * queues->queues[c].ahead;
      }

  for (guint t = 0; t < network->n_terminals; t++)
    {
      Injection all = { 0 };
      double waiting = 0;

      for (guint subnet = 0; subnet < network->subnets; subnet++)
        {
          const Injection *link = &links[t * network->subnets + subnet];
          double time = link->time / MAX (link->rate, G_MINDOUBLE);

          if (link->rate <= 0)
            continue;
          waiting += link->rate
                     * fl_queue_wait (link->rate, link->dispersion / link->rate, time,
                                      link->squares / link->rate - time * time);
          all.rate += link->rate;
          all.dispersion += link->dispersion;
          all.ahead += link->ahead;
        }
      sources[t] = (FlSourceQueue){ all.rate > 0 ? waiting / all.rate : 0, 0, INFINITY };
      if (windows != NULL && isfinite (windows[t]))
        wait_for_window (queues, t, &all, windows[t], &sources[t]);
    }
  return sources;
}
