#include "models/analytic/network/fl-queues.h"

#include <math.h>
#include <string.h>

/* The constants that no derivation gives. */
static const struct
{
  double buffer_reach;
  double wait_spread;
  double wasted_grants;
  double own_input;
  double blind_choice;
  double overlap;
  double smoothing;
  double stretch_memory;
} fitted = { 1, 0.6, 0.5, 0.5, 0.5, 1, 1, 0.5 };

#define MAX_SWEEPS 200
#define TOLERANCE 1e-7
/* Where packets are dropped no queue grows without bound, but a sweep can overshoot. */
#define MAX_PRESSURE 0.999

FlQueues *
fl_queues_new (const FlPorts *ports)
{
  const FlTrafficMap *map = ports->map;
  FlQueues *self = g_new0 (FlQueues, 1);

  self->ports = ports;
  self->queues = g_new (FlQueue, map->n_channels);
  self->turns = g_new (FlQueueTurn, map->n_turns);
  self->link_loads = g_new (double, (gsize) map->network->n_arcs * map->network->subnets);
  return self;
}

void
fl_queues_free (FlQueues *self)
{
  g_free (self->queues);
  g_free (self->turns);
  g_free (self->link_loads);
  g_free (self);
}

static double
square (double x)
{
  return x * x;
}

double
fl_queue_wait (double rate, double dispersion, double service, double variance)
{
  double busy = rate * service;

  if (busy >= 1)
    return INFINITY;
  return MAX (rate * (square (service) + variance) + service * (dispersion - 1), 0)
         / (2 - 2 * busy);
}

double
fl_queues_dispersion (const FlQueues *self, guint channel)
{
  const FlPort *port = &self->ports->ports[channel];

  return MAX (port->dispersion + self->load * port->regularity, 0);
}

/* The wait in one of a channel's virtual channels. They take packets in turn, which makes their
 * arrivals more even; the factor for that is Krämer and Langenbach-Belz's. */
static double
buffer_wait (const FlQueues *self, guint c, double service, double variance)
{
  const FlPort *port = &self->ports->ports[c];
  double rate = self->queues[c].rate * port->crowd / port->vcs;
  double busy = MIN (rate * service, MAX_PRESSURE), evenness, scv;

  if (port->vcs == 1)
    return fl_queue_wait (busy / service, fl_queues_dispersion (self, c), service, variance);
  evenness = fitted.smoothing * (1 - 1.0 / port->vcs);
  scv = (1 - evenness) * fl_queues_dispersion (self, c) + variance / square (service) + 1e-9;
  return busy / (1 - busy) * service * scv / 2
         * exp (-2 * (1 - busy) * square (evenness) / (3 * busy * scv + 1e-12));
}

static double
link_pressure (const FlQueues *self, const FlPort *port)
{
  double reserved = self->ports->map->reserved[port->link];

  return self->link_loads[port->link] / MAX (1 - reserved, 1e-6);
}

/* Cycles for each flit, as a grant is wasted when the input takes another. */
static double
grant_time (const FlQueues *self, double clash)
{
  return 1 + fitted.wasted_grants * MIN (clash * self->load, 1);
}

/* How long a packet's tail is delayed by flits of other virtual channels: processor sharing among
 * at most as many packets as the link has virtual channels. */
static double
sharing_delay (const FlQueues *self, const FlPort *port)
{
  double flit_time = grant_time (self, port->clash);
  double busy = MIN (link_pressure (self, port) * flit_time, 1), others = 0;

  if (port->is_first)
    return 0;
  for (guint n = 1; n < port->link_vcs; n++)
    others = busy * (1 + others);
  return port->link_time * flit_time * others;
}

/* What a packet that follows another of its own input to @out has to wait for room. */
static double
follower_wait (const FlQueues *self, guint out, double gap)
{
  const FlPort *port = &self->ports->ports[out];
  const FlQueue *queue = &self->queues[out];
  double pause = port->hold_time - port->send_time - gap;

  return ((1 - queue->full) * MAX (pause, 0) + queue->full * MAX (pause + queue->shadow, 0))
         / square (port->vcs);
}

/* The same for one that is given a virtual channel with a full buffer although others have room. */
static double
blind_wait (const FlQueues *self, guint out)
{
  const FlPort *port = &self->ports->ports[out];
  const FlQueue *queue = &self->queues[out];

  return fitted.blind_choice * (1 - 1.0 / port->vcs) * queue->full * queue->shadow * queue->rate
         * queue->hold / port->vcs;
}

/* The time that packets spend at the front of the virtual channels of @c. */
static void
serve_input (FlQueues *self, guint c)
{
  const FlTrafficMap *map = self->ports->map;
  const FlChannel *channel = &map->channels[c];
  const FlPort *port = &self->ports->ports[c];
  FlQueue *queue = &self->queues[c];
  double rate = queue->rate * (1 - queue->loss) * port->crowd / port->vcs;
  double alone = port->gap, following = 0, squares = 0, backlog;

  for (guint t = channel->first_out; t < channel->first_out + channel->n_out; t++)
    {
      const FlQueueTurn *turn = &self->turns[t];
      guint out = map->turns[t].to;
      double share = self->ports->turns[t].share;

      alone += share
               * (self->ports->ports[out].send_time + self->queues[out].stall
                  + blind_wait (self, out) + port->blocking * (turn->channel_wait + turn->sharing));
      following += square (share) * follower_wait (self, out, port->gap);
    }
  /* The chance that a packet follows at once is the utilization, which depends on it in turn. */
  backlog = rate * (alone + following) < 1 ? rate * alone / (1 - rate * following) : 1;
  queue->service = alone + backlog * following;
  queue->front_wait = 0;

  for (guint t = channel->first_out; t < channel->first_out + channel->n_out; t++)
    {
      FlQueueTurn *turn = &self->turns[t];
      guint out = map->turns[t].to;
      const FlPort *output = &self->ports->ports[out];
      double share = self->ports->turns[t].share, front, delay;

      turn->credit_wait =
          backlog * share * follower_wait (self, out, port->gap) + blind_wait (self, out);
      front = turn->credit_wait + port->blocking * turn->channel_wait;
      delay = front + port->blocking * turn->sharing + self->queues[out].stall;
      queue->front_wait += share * front;
      squares += share
                 * (square (port->gap + output->send_time + delay)
                    + square (output->send_time) * port->length_scv
                    + fitted.wait_spread * delay * (self->queues[out].hold / output->vcs + delay));
    }
  queue->service_variance = MAX (squares - square (queue->service), 0);

  if (isfinite (port->depth))
    {
      double cycle = port->frees_whole_packets ? queue->service - port->gap - port->send_time
                                               : queue->front_wait;

      queue->service = MAX (queue->service, (port->loop + cycle) / MAX (port->depth, 1));
    }
}

/* The share of packets that find a buffer full, if those that would overflow it are dropped. */
static double
overflow (const FlPort *port, const FlQueue *queue)
{
  double rate = queue->rate * port->crowd / port->vcs, busy = rate * queue->service;
  double excess = rate * MAX (queue->service - port->hold_time, 0);
  double scv = queue->service_variance / square (queue->service);
  double places = 2 * (port->room - 1) / (1.0 / port->vcs + scv);
  double sum; /* of busy^-k for k = 0 .. places */

  if (excess <= 0)
    return 0;
  sum = fabs (busy - 1) < 1e-9 ? places + 1 : (1 - pow (busy, -places - 1)) / (1 - 1 / busy);
  return excess / (pow (busy, -places) + excess * sum);
}

/* Splits the delay in the input port of @c into what its buffer takes and what the sender feels. */
static void
pass_back (FlQueues *self, guint c, double sharing)
{
  const FlPort *port = &self->ports->ports[c];
  FlQueue *queue = &self->queues[c];
  double busy = queue->rate * (1 - queue->loss) * port->crowd / port->vcs * queue->service;
  double scv = queue->service_variance / square (queue->service);
  double excess = MAX (queue->service - port->hold_time, 0);
  /* A packet that the shared link slows anyway feels less of a delay further on. */
  double felt = excess / (excess + fitted.overlap * sharing + 1e-12);
  double own = MAX (1 - port->depth, 0), delay = felt * excess;

  queue->pressure = busy;
  queue->full = isfinite (port->slack) ? exp (-fitted.buffer_reach * 2 * port->slack
                                              * MAX (1 - busy, 0) / (1.0 / port->vcs + scv))
                                       : 0;
  queue->stall = queue->full * delay * own;
  queue->shadow = delay * (1 - own);
  queue->hold = port->hold_time + queue->full * delay;
  queue->hold_variance =
      (1 - queue->full) * square (port->send_time) * port->length_scv
      + queue->full * (queue->service_variance + (1 - queue->full) * square (delay));
  queue->queue_wait = felt
                      * MAX (buffer_wait (self, c, queue->service, queue->service_variance)
                                 - buffer_wait (self, c, port->hold_time + queue->full * excess,
                                                queue->hold_variance),
                             0);
  if (port->room > 0)
    queue->queue_wait =
        1 / (1 / (queue->queue_wait + 1e-12) + 1 / ((port->room - 0.5) * queue->service));
}

/* The virtual channels of an output as one server that works faster the more of them are taken, by
 * mean-value analysis of packets that alternate between the link and a delay. Returns the time
 * between two packets when all are taken; @crowding is the chance of that over the utilization. */
static double
pool_channels (const FlQueues *self, guint c, double *crowding)
{
  const FlPort *port = &self->ports->ports[c];
  const FlQueue *queue = &self->queues[c];
  double rate = queue->rate * port->crowd, flit_time = grant_time (self, port->clash);
  double others = MAX (link_pressure (self, port) - rate * port->link_time, 0) * flit_time;
  double link = port->link_time * flit_time / MAX (1 - others, (double) port->vcs / port->link_vcs);
  double delay = queue->hold - port->link_time;
  double at_link = 0, interval = 0, weight = 1, below = 0;

  for (guint n = 1; n <= port->vcs; n++)
    {
      double visit = link * (1 + at_link);

      interval = (visit + delay) / n;
      at_link = visit / interval;
      below += weight;
      if (n < port->vcs)
        weight *= rate * interval;
    }
  *crowding = weight / (below * MAX (1 - rate * interval, 0) + weight * rate * interval);
  if (port->vcs == 1)
    *crowding = 1;
  return interval;
}

/* The part of an input's own packets that are no rivals of its head, as they wait behind it. */
static double
own_share (const FlPort *input, const FlPort *output)
{
  return (1 - fitted.own_input * (1 - 1.0 / input->vcs)) * MIN (output->vcs, input->vcs)
         / input->vcs;
}

/* The waits of the inputs that feed @c. Only the packets at their fronts compete. */
static void
contend (FlQueues *self, guint c, double sharing)
{
  const FlTrafficMap *map = self->ports->map;
  const FlPort *port = &self->ports->ports[c];
  const guint *turns = &map->turns_in[map->channels[c].first_in];
  guint n_turns = map->channels[c].n_in;
  FlQueue *queue = &self->queues[c];
  double crowding, interval = pool_channels (self, c, &crowding);
  double busy = queue->rate * port->crowd * interval, link_busy = link_pressure (self, port);
  double residual = crowding * interval * (1 + queue->hold_variance / square (queue->hold)) / 2;
  double rivals = queue->rate * (port->crowd - 1) * interval, work;

  queue->pressure = MAX (queue->pressure, MAX (busy, link_busy));
  for (guint i = 0; i < n_turns; i++)
    {
      double part = self->turns[turns[i]].rate * interval;

      rivals +=
          part / (1 + own_share (&self->ports->ports[map->turns[turns[i]].from], port) * part);
    }
  work = residual * rivals / MAX (1 - rivals, 1 - MAX_PRESSURE);
  busy = MIN (busy, MAX_PRESSURE);
  link_busy = MIN (link_busy, MAX_PRESSURE);

  for (guint i = 0; i < n_turns; i++)
    {
      FlQueueTurn *turn = &self->turns[turns[i]];
      const FlPortTurn *constants = &self->ports->turns[turns[i]];
      const FlPort *input = &self->ports->ports[map->turns[turns[i]].from];
      double part = MIN (turn->rate * interval, busy), own = own_share (input, port) * part;
      double link_part = MIN (turn->rate * port->link_time, link_busy);
      /* A packet that follows its predecessor at once waits for whole turns of the others. */
      double follows = part / (1 - busy + part) * square (constants->share);
      double at_front = MAX (work - own * residual, 0) / (1 + own) * (1 + follows);
      double in_pool = residual * (busy - part) / ((1 - busy) * (1 - part));

      turn->channel_wait = input->blocking > 0 ? at_front : 0;
      turn->sharing = sharing * (link_busy - link_part) / (link_busy * (1 - link_part) + 1e-12)
                      + port->link_time * (grant_time (self, constants->clash) - 1) * link_busy;
      turn->wait = input->blocking * at_front + (1 - input->blocking) * in_pool;
      if (input->drops_on_contention)
        {
          double odds = (queue->rate / (1 - turn->loss) - turn->rate / (1 - turn->loss)) * interval
                        * crowding * (1 - 0.5 / interval);

          turn->loss = (turn->loss + odds / (1 + odds)) / 2;
          turn->channel_wait = turn->wait = 0;
        }
    }
}

/* One pass from the destinations to the sources. Returns the largest relative change. */
static double
sweep (FlQueues *self)
{
  const FlTrafficMap *map = self->ports->map;
  double change = 0;

  for (guint c = 0; c < map->n_channels; c++)
    {
      const FlPort *port = &self->ports->ports[c];
      FlQueue *queue = &self->queues[c];
      double sharing = sharing_delay (self, port), before = queue->service + queue->rate;

      if (!port->is_last)
        {
          serve_input (self, c);
          if (port->room > 0)
            queue->loss += (overflow (port, queue) - queue->loss) / 2;
          pass_back (self, c, sharing);
        }
      if (!port->is_first)
        contend (self, c, sharing);
      if (queue->pressure >= 1 + 1e-9 && (!self->ports->is_lossy || port->room == 0)
          && !self->ports->is_lossy)
        return INFINITY;
      change = MAX (change, fabs (queue->service + queue->rate - before) / before);
    }
  return change;
}

/* Sets the rates from the sources on, less what is lost on the way. Returns the largest change. */
static double
spread_rates (FlQueues *self)
{
  const FlTrafficMap *map = self->ports->map;
  double change = 0;

  memset (self->link_loads, 0, sizeof (double) * map->network->n_arcs * map->network->subnets);
  for (guint c = map->n_channels; c-- > 0;)
    {
      const FlChannel *channel = &map->channels[c];
      const FlPort *port = &self->ports->ports[c];
      FlQueue *queue = &self->queues[c];

      if (self->ports->is_lossy && !port->is_first)
        {
          double rate = 0;

          for (guint i = channel->first_in; i < channel->first_in + channel->n_in; i++)
            rate += self->turns[map->turns_in[i]].rate;
          change = MAX (change, fabs (rate - queue->rate));
          queue->rate = rate;
        }
      for (guint t = channel->first_out; t < channel->first_out + channel->n_out; t++)
        self->turns[t].rate = queue->rate * (1 - queue->loss) * self->ports->turns[t].share
                              * (1 - self->turns[t].loss);
      self->link_loads[port->link] +=
          queue->rate * port->length * map->network->arcs[channel->arc].flit_time;
    }
  return change;
}

/* Link sharing delays the average flit by half of what it delays the tail, and those delays add up
 * along a path. The other half counts once, as the stretch with which the packet arrives. */
static void
add_up_waits (FlQueues *self)
{
  const FlTrafficMap *map = self->ports->map;
  gboolean stores = map->network->switching == FL_SWITCHING_STORE_AND_FORWARD;

  for (guint t = map->n_turns; t-- > 0;)
    {
      const FlTurn *route = &map->turns[t];
      const FlPort *input = &self->ports->ports[route->from],
                   *output = &self->ports->ports[route->to];
      FlQueueTurn *turn = &self->turns[t];
      double pause = input->gap + turn->wait + turn->credit_wait + turn->sharing;
      double kept =
          stores ? 0 : output->link_time / (output->link_time + pause / fitted.stretch_memory);
      double stretch =
          turn->sharing * (1 - 1 / output->length) + kept * self->queues[route->from].stretch;
      double reserved = map->reserved[output->link];

      turn->wait += turn->credit_wait + turn->sharing / 2 + reserved / MAX (1 - reserved, 1e-6);
      if (stores || output->is_last)
        turn->wait += stretch / 2;
      self->queues[route->to].stretch +=
          stretch * route->packets / map->channels[route->to].packets;
    }

  for (guint pass = 0; pass < (map->has_cycle ? MAX_SWEEPS / 4 : 1); pass++)
    for (guint c = 0; c < map->n_channels; c++)
      {
        const FlChannel *channel = &map->channels[c];
        double ahead = self->queues[c].queue_wait;

        for (guint t = channel->first_out; t < channel->first_out + channel->n_out; t++)
          ahead += self->ports->turns[t].share
                   * (self->turns[t].wait + self->queues[map->turns[t].to].ahead);
        self->queues[c].ahead = ahead;
      }
}

gboolean
fl_queues_solve (FlQueues *self, double load)
{
  const FlTrafficMap *map = self->ports->map;
  gboolean repeats = map->has_cycle || self->ports->is_lossy;

  self->load = load;
  for (guint c = 0; c < map->n_channels; c++)
    {
      double hold = self->ports->ports[c].hold_time;

      self->queues[c] =
          (FlQueue){ .rate = load * map->channels[c].packets, .service = hold, .hold = hold };
    }
  for (guint t = 0; t < map->n_turns; t++)
    self->turns[t] = (FlQueueTurn){ .rate = load * map->turns[t].packets };
  spread_rates (self);

  for (guint round = 0; round < MAX_SWEEPS; round++)
    {
      double change = sweep (self);

      if (isinf (change))
        return FALSE;
      if (self->ports->is_lossy)
        change += spread_rates (self);
      if (!repeats || (change < TOLERANCE && round > 0))
        break;
    }
  add_up_waits (self);
  return TRUE;
}

double
fl_queues_source_time (const FlQueues *self, guint channel, double *variance)
{
  const FlPort *port = &self->ports->ports[channel];
  const FlQueue *queue = &self->queues[channel];
  double own = port->send_time + queue->stall + blind_wait (self, channel);
  double all_taken = pow (MIN (queue->rate * queue->hold / port->vcs, 1), port->vcs - 1);
  double time = own + all_taken * MAX (queue->hold / port->vcs - own, 0);
  double lengths = square (port->send_time) * port->length_scv;

  *variance = lengths
              + MAX (queue->hold_variance - lengths, 0) * (time - port->send_time)
                    / (queue->hold - port->send_time + 1e-12);
  return time;
}
