#include "models/analytic/network/fl-sources.h"

/* Where channels form a cycle, the waits ahead are summed over this many rounds of it. */
#define CYCLE_ROUNDS 50

/* Sums over the packets of one terminal, per cycle at load 1. */
typedef struct
{
  double packets, dispersion, ahead, scv;
  double work; /* of the busiest of its injection channels */
} Injection;

/* By channel, all waiting from the front of its far end to the destination. */
static double *
sum_waits_ahead (const FlQueues *queues)
{
  const FlTrafficMap *map = queues->ports->map;
  double *ahead = g_new0 (double, map->n_channels);

  for (guint round = 0; round < (map->has_cycle ? CYCLE_ROUNDS : 1); round++)
    for (guint c = 0; c < map->n_channels; c++)
      {
        const FlChannel *channel = &map->channels[c];
        double sum = 0;

        for (guint t = channel->first_out; t < channel->first_out + channel->n_out; t++)
          sum += queues->ports->turns[t].share
                 * (queues->turns[t].rival_wait + queues->turns[t].tail_wait
                    + queues->queues[map->turns[t].to].buffer_wait + ahead[map->turns[t].to]);
        ahead[c] = sum;
      }
  return ahead;
}

/* A window is a server with a place for each packet, held for a round trip, unless the injection
 * link is slower. Returns the wait for both. */
static double
wait_for_window (FlQueues *queues, guint terminal, const Injection *all)
{
  const FlTrafficMap *map = queues->ports->map;
  const FlPacketTally *tally = &map->sources[terminal];
  double window = queues->ports->windows[terminal], ahead = all->ahead / all->packets;
  double trip = tally->lone_latency + ahead + map->network->window_delay;
  double variance = tally->lone_variance + ahead * (ahead + tally->flits / tally->packets);
  double link = window > 1 ? all->work / all->packets : 0, interval = MAX (trip / window, link);
  FlServer server = {
    trip,
    interval,
    (variance / (window * window) + all->scv / all->packets * link * link) / fl_square (interval),
    (guint) round (window),
  };

  queues->window_loads[terminal] = window / (trip * all->packets);
  return fl_server_wait (&server, queues->load * all->packets, all->dispersion / all->packets);
}

void
fl_sources_apply_windows (FlQueues *queues)
{
  const FlTrafficMap *map = queues->ports->map;
  const FlNetwork *network = map->network;
  g_autofree double *ahead = sum_waits_ahead (queues);
  g_autofree Injection *injections = g_new0 (Injection, network->n_terminals);
  g_autofree double *waits = g_new0 (double, network->n_terminals);

  for (guint c = 0; c < map->n_channels; c++)
    if (queues->ports->ports[c].is_first)
      {
        Injection *all = &injections[network->arcs[map->channels[c].arc].from];
        double packets = map->channels[c].packets;

        all->packets += packets;
        all->dispersion += packets * fl_queues_dispersion (queues, c);
        all->ahead += packets * ahead[c];
        all->scv += packets * queues->queues[c].input.scv;
        all->work = MAX (all->work, packets * queues->queues[c].input.interval);
      }
  for (guint t = 0; t < network->n_terminals; t++)
    if (isfinite (queues->ports->windows[t]))
      waits[t] = wait_for_window (queues, t, &injections[t]);
  for (guint c = 0; c < map->n_channels; c++)
    {
      const FlArc *arc = &network->arcs[map->channels[c].arc];

      if (arc->from_terminal && isfinite (queues->ports->windows[arc->from]))
        queues->queues[c].source_wait = MAX (waits[arc->from] - queues->queues[c].buffer_wait, 0);
    }
}
