#include "models/analytic/network/fl-losses.h"

/* The share of packets that find a buffer full: that of an M/M/1/K queue, with K scaled for the
 * variability, and for arrivals that the link keeps apart. */
static double
overflow (const FlPort *port, const FlQueue *queue)
{
  double rate = queue->rate * port->crowd, busy = rate * queue->input.interval;
  double excess = rate * MAX (queue->input.interval - queue->output.interval, 0);
  double places = 2 * (port->room - 1) / (1.0 / port->vcs + queue->input.scv);
  double rarity, sum; /* busy^-places, and the sum of busy^-k up to that */

  if (excess <= 0)
    return 0;
  rarity = pow (busy, -places);
  if (isinf (rarity / busy))
    return 0;
  sum = fabs (busy - 1) < 1e-9 ? places + 1 : (1 - rarity / busy) / (1 - 1 / busy);
  return excess / (rarity + excess * sum);
}

/* A packet is lost if a rival holds the output, and in half of the ties. */
static void
lose_contests (FlQueues *queues, guint c)
{
  const FlTrafficMap *map = queues->ports->map;
  const FlChannel *channel = &map->channels[c];
  const FlQueue *queue = &queues->queues[c];

  for (guint i = channel->first_in; i < channel->first_in + channel->n_in; i++)
    {
      FlQueueTurn *turn = &queues->turns[map->turns_in[i]];
      double odds =
          MAX (queue->rate - turn->rate, 0) / (1 - turn->loss) * (queue->output.interval - 0.5);

      if (queues->ports->ports[map->turns[map->turns_in[i]].from].drops_on_contention)
        turn->loss += (odds / (1 + odds) - turn->loss) / 2;
    }
}

void
fl_losses_update (FlQueues *queues, guint c)
{
  const FlPort *port = &queues->ports->ports[c];
  FlQueue *queue = &queues->queues[c];

  lose_contests (queues, c);
  if (port->room > 0)
    {
      double longest = (port->room - 0.5) * port->vcs * queue->input.interval;

      queue->loss += (overflow (port, queue) - queue->loss) / 2;
      queue->buffer_wait *= longest / (longest + queue->buffer_wait);
    }
}
