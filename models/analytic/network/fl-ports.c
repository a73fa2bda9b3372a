#include "models/analytic/network/fl-ports.h"

#include "models/analytic/network/fl-lone-packet.h"

#include <math.h>

static guint
count_vcs (guint64 vcs)
{
  return (guint) __builtin_popcountll (vcs);
}

static double
blocking_share (const FlRouter *router)
{
  switch (router->queueing)
    {
    case FL_QUEUEING_OUTPUT:
    case FL_QUEUEING_VOQ:
      return 0;
    case FL_QUEUEING_CIOQ:
      return pow (router->speedup, -3);
    case FL_QUEUEING_PARITY:
      return 0.5 / router->bypass_depth;
    case FL_QUEUEING_INPUT:
    default:
      return 1.0 / router->bypass_depth;
    }
}

/* How many buffers' worth of flits a virtual channel can leave in the router that it enters. */
static double
queues_per_vc (const FlRouter *router)
{
  return router->queueing == FL_QUEUEING_INPUT ? 1 : 2;
}

/* The buffer that would let as many flits through under credits. */
static double
usable_buffer (const FlNetwork *network, const FlHopTiming *timing, double length)
{
  double loop = timing->forward + timing->back, buffer = timing->buffer;

  if (network->backpressure != FL_BACKPRESSURE_ON_OFF)
    return buffer;
  if (network->switching != FL_SWITCHING_WORMHOLE)
    return MAX (buffer - 1, length);
  /* Below two loops, the buffer runs dry before the first flit after an "on" arrives. */
  return MAX (buffer - 1 - MAX (2 * loop - buffer, 0) / 4, loop / 2);
}

static void
describe_buffer (const FlNetwork *network, const FlArc *arc, const FlHopTiming *timing,
                 double allocation, FlPort *port)
{
  double length = port->length, tail = (length - 1) * timing->pace;
  double credit_loop = timing->forward + timing->back;
  double buffer = usable_buffer (network, timing, length);

  port->depth = buffer / length;
  port->loop = credit_loop + port->gap;
  if (network->switching != FL_SWITCHING_WORMHOLE)
    {
      port->depth = MAX (floor (port->depth), 1);
      port->loop += MAX (tail - (buffer - port->depth * length) * timing->pace, 0);
      port->frees_whole_packets = TRUE;
    }
  if (network->waits_for_tail_credit && port->depth >= 1)
    {
      port->depth = 1;
      port->loop = allocation + credit_loop + port->gap + tail;
      port->frees_whole_packets = TRUE;
    }
  if (network->switching == FL_SWITCHING_STORE_AND_FORWARD && !port->is_last)
    port->loop += tail;

  if (port->depth >= 1)
    port->hold_time = MAX (port->hold_time, port->loop / port->depth);
  else
    {
      port->send_time = MAX (port->send_time, credit_loop / port->depth);
      port->hold_time = MAX (port->hold_time, port->send_time);
      if (network->waits_for_tail_credit)
        port->hold_time = port->send_time + allocation + MIN (buffer, credit_loop) - 1;
    }
  port->slack = MAX (port->depth - port->loop / port->hold_time, 0);
  if (!port->is_last && !network->waits_for_tail_credit)
    port->slack += (queues_per_vc (&network->routers[arc->to]) - 1) * port->depth;
}

static void
describe_port (const FlTrafficMap *map, const FlChannel *channel, FlPort *port)
{
  const FlNetwork *network = map->network;
  const FlArc *arc = &network->arcs[channel->arc];
  FlHopTiming timing = fl_hop_timing (network, channel->arc);
  double allocation = arc->from_terminal ? 0 : fl_allocation_gap (&network->routers[arc->from]);

  port->link = fl_traffic_map_link (map, channel->arc, channel->subnet);
  port->is_first = arc->from_terminal;
  port->is_last = arc->to_terminal;
  port->vcs = count_vcs (channel->vcs);
  port->length = channel->flits / channel->packets;
  port->length_scv = MAX (channel->squares / channel->flits / port->length - 1, 0);
  port->link_time = port->length * arc->flit_time / MAX (1 - map->reserved[port->link], 1e-6);
  port->send_time = MAX (port->length * timing.pace, port->link_time);
  port->hold_time = port->send_time + allocation;
  port->gap = timing.gap;
  port->depth = port->slack = INFINITY;
  if (!port->is_last)
    {
      port->gap += 1 / arc->service_rate - 1;
      port->blocking = blocking_share (&network->routers[arc->to]);
      port->drops_on_contention = network->routers[arc->to].drops_on_contention;
    }

  if (timing.buffer == FL_UNBOUNDED)
    return;
  if (network->backpressure != FL_BACKPRESSURE_DROP)
    describe_buffer (network, arc, &timing, allocation, port);
  else if (!port->is_last)
    port->room = MAX (timing.buffer * queues_per_vc (&network->routers[arc->to]) / port->length, 1);
}

/* Channels of one link may have virtual channels in common. */
static void
describe_neighbours (const FlTrafficMap *map, const FlChannel *channel, FlPort *port)
{
  guint64 in_use = 0;

  for (guint kind = 0; kind < map->n_kinds; kind++)
    {
      guint index = map->channel_index[(gsize) channel->arc * map->n_kinds + kind];
      const FlChannel *other = index == FL_NO_INDEX ? NULL : &map->channels[index];

      if (other == NULL || other->subnet != channel->subnet)
        continue;
      in_use |= other->vcs;
      port->crowd += other->flits / channel->flits * count_vcs (other->vcs & channel->vcs)
                     / count_vcs (other->vcs);
    }
  port->link_vcs = count_vcs (in_use);
}

static void
describe_turn (FlPorts *self, guint index)
{
  const FlTrafficMap *map = self->map;
  const FlTurn *turn = &map->turns[index];
  const FlChannel *from = &map->channels[turn->from], *to = &map->channels[turn->to];
  const FlArc *arc = &map->network->arcs[from->arc];
  const FlRouter *router = &map->network->routers[arc->to];
  const FlPort *input = &self->ports[turn->from];
  double rivals = MAX (1.0 / router->input_speedup - 1.0 / input->link_vcs, 0);
  double elsewhere = map->link_loads[input->link] / arc->flit_time - turn->flits;

  if (router->queueing == FL_QUEUEING_OUTPUT || router->queueing == FL_QUEUEING_CIOQ)
    rivals = 0;
  self->turns[index].share = turn->packets / from->packets;
  self->turns[index].clash = MAX (elsewhere, 0) * rivals / router->alloc_iterations
                             / map->network->arcs[to->arc].flit_time;
  self->ports[turn->to].clash += self->turns[index].clash * turn->flits / to->flits;
}

/* In the long run, the variance of a stream's packet count over its mean is
 * @dispersion + load × @regularity. */
static void
describe_stream (const FlClass *class, double packets, double *dispersion, double *regularity)
{
  double off = class->burst_off / (class->burst_on + class->burst_off);

  *dispersion = class->arrivals == FL_ARRIVALS_PERIODIC ? 0 : 1;
  switch (class->arrivals)
    {
    case FL_ARRIVALS_BERNOULLI:
      *regularity = -packets;
      break;
    case FL_ARRIVALS_GEOMETRIC:
      *regularity = packets;
      break;
    case FL_ARRIVALS_ON_OFF:
      *regularity = packets * (2 * off / (1 - off) * (class->burst_on * off - 1) - 1);
      break;
    case FL_ARRIVALS_BURSTY:
      *regularity = packets / 2;
      break;
    case FL_ARRIVALS_POISSON:
    case FL_ARRIVALS_PERIODIC:
    default:
      *regularity = 0;
    }
}

/* Splitting a stream at random brings it nearer to a Poisson one; merging takes the mean. */
static void
describe_arrivals (FlPorts *self)
{
  const FlTrafficMap *map = self->map;
  const FlNetwork *network = map->network;

  for (guint s = 0; s < network->n_streams; s++)
    for (guint subnet = 0; subnet < network->subnets; subnet++)
      {
        const FlStream *stream = &network->streams[s];
        const FlClass *class = &network->classes[stream->class_index];
        FlStep step = { .arc = network->terminals[stream->terminal].injection };
        double share = fl_traffic_map_subnet_share (map, stream->class_index, subnet);
        double packets = stream->rate / class->mean_length, dispersion, regularity, weight;
        guint c;

        if (share * packets <= 0)
          continue;
        c = fl_traffic_map_find_channel (map, stream->class_index, subnet, &step);
        weight = share * share * packets / map->channels[c].packets;
        describe_stream (class, packets, &dispersion, &regularity);
        self->ports[c].dispersion += weight * (dispersion - 1);
        self->ports[c].regularity += weight * regularity;
      }

  for (guint t = map->n_turns; t-- > 0;)
    {
      const FlTurn *turn = &map->turns[t];
      double weight = self->turns[t].share * turn->packets / map->channels[turn->to].packets;

      self->ports[turn->to].dispersion += weight * (self->ports[turn->from].dispersion - 1);
      self->ports[turn->to].regularity += weight * self->ports[turn->from].regularity;
    }
}

FlPorts *
fl_ports_new (const FlTrafficMap *map)
{
  FlPorts *self = g_new0 (FlPorts, 1);

  self->map = map;
  self->ports = g_new0 (FlPort, map->n_channels);
  self->turns = g_new0 (FlPortTurn, map->n_turns);
  self->is_lossy = fl_traffic_can_be_lost (map->network);
  for (guint c = 0; c < map->n_channels; c++)
    {
      self->ports[c].dispersion = 1;
      describe_port (map, &map->channels[c], &self->ports[c]);
      describe_neighbours (map, &map->channels[c], &self->ports[c]);
    }
  for (guint t = 0; t < map->n_turns; t++)
    describe_turn (self, t);
  describe_arrivals (self);
  return self;
}

void
fl_ports_free (FlPorts *self)
{
  g_free (self->ports);
  g_free (self->turns);
  g_free (self);
}
