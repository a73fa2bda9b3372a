#include "models/analytic/network/fl-ports.h"

#include "models/analytic/network/fl-fitted.h"
#include "models/analytic/network/fl-lone-packet.h"
#include "models/analytic/network/fl-streams.h"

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

/* The flits that a virtual channel can leave in an output queue, besides those in its buffer. */
static double
output_room (const FlNetwork *network, const FlArc *arc)
{
  const FlRouter *router = arc->to_terminal ? NULL : &network->routers[arc->to];

  if (router == NULL
      || (router->queueing != FL_QUEUEING_OUTPUT && router->queueing != FL_QUEUEING_CIOQ))
    return 0;
  return router->buffer;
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

/* A flit can be sent once the one that is a buffer ahead of it has left the next router. So the
 * flits behind the head stop whenever it waits in one of the routers that the packet spans. */
static void
describe_long_packet (const FlHopTiming *timing, double buffer, FlPort *port)
{
  double loop = timing->forward + timing->back, burst = buffer * timing->pace;
  double pause = MAX (loop - burst, 0), next_span = floor (port->length / buffer);
  double tail_span = floor ((port->length - 1) / buffer);

  port->tail_span = (guint) MIN (tail_span, FL_MAX_SPAN);
  port->next_span = (guint) MIN (next_span, FL_MAX_SPAN);
  port->send_time = MAX (port->send_time, port->length * timing->pace + tail_span * pause);
  port->loop_time =
      MAX (port->length * loop / buffer, port->length * timing->pace + next_span * pause);
  port->head_stall = MAX (loop + port->gap - MAX (burst, loop), 0);
}

static void
describe_buffer (const FlNetwork *network, const FlArc *arc, const FlHopTiming *timing,
                 FlPort *port)
{
  double loop = timing->forward + timing->back, length = port->length;
  double buffer = usable_buffer (network, timing, length), packet_time = length * timing->pace;

  port->depth = buffer / length;
  port->dead_time = loop - packet_time;
  if (port->depth < 1)
    describe_long_packet (timing, buffer, port);
  if (network->switching != FL_SWITCHING_WORMHOLE)
    {
      /* A head gets no channel until there is room for its tail. */
      port->depth = MAX (floor (port->depth), 1);
      port->dead_time +=
          port->allocation
          + CLAMP (length * (port->depth + 1) - 1 - buffer, 0, length - 1) * timing->pace;
    }
  if (network->waits_for_tail_credit)
    {
      port->depth = 1;
      port->dead_time = port->allocation + loop - timing->pace;
    }
  if (network->switching == FL_SWITCHING_STORE_AND_FORWARD && !port->is_last)
    port->dead_time += packet_time - timing->pace;

  port->flit_period = MAX (port->flit_period, loop / buffer);
  port->pause = port->depth < 1
                    ? port->loop_time + (port->next_span - port->tail_span) * port->head_stall
                    : (port->gap + port->send_time + port->dead_time) / port->depth;
  port->pause = MAX (port->pause - port->gap - port->send_time, 0);
  port->spare = port->depth
                - (port->dead_time + packet_time + port->gap)
                      / (port->depth < 1 ? packet_time : packet_time + port->allocation);
  port->spare = MAX (port->spare, 0) + output_room (network, arc) / length;
}

/* Needs the ports upstream, since flits that have crossed a slow link stay far apart. */
static void
describe_port (FlPorts *self, guint c)
{
  const FlTrafficMap *map = self->map;
  const FlNetwork *network = map->network;
  const FlChannel *channel = &map->channels[c];
  const FlArc *arc = &network->arcs[channel->arc];
  FlHopTiming timing = fl_hop_timing (network, channel->arc);
  FlPort *port = &self->ports[c];
  double arrival_time = 0;

  port->link = fl_traffic_map_link (map, channel->arc, channel->subnet);
  port->is_first = arc->from_terminal;
  port->is_last = arc->to_terminal;
  port->vcs = count_vcs (channel->vcs);
  port->length = channel->flits / channel->packets;
  port->length_scv = MAX (channel->squares / channel->flits / port->length - 1, 0);
  port->link_time = port->length * arc->flit_time / MAX (1 - map->reserved[port->link], 1e-6);
  for (guint i = channel->first_in; i < channel->first_in + channel->n_in; i++)
    {
      const FlTurn *turn = &map->turns[map->turns_in[i]];
      const FlPort *input = &self->ports[turn->from];

      if (network->switching != FL_SWITCHING_STORE_AND_FORWARD && input->length > 1)
        arrival_time +=
            turn->flits / channel->flits * (input->pace_time - input->gap) / input->length;
    }
  port->pace_time = MAX (port->length * MAX (timing.pace, arrival_time), port->link_time);
  port->send_time = port->pace_time;
  port->flit_period = port->pace_time / port->length;
  port->allocation = arc->from_terminal ? 0 : fl_allocation_gap (&network->routers[arc->from]);
  port->gap = timing.gap;
  port->depth = port->spare = INFINITY;
  if (!port->is_last)
    {
      port->gap += 1 / arc->service_rate - 1;
      port->blocking = blocking_share (&network->routers[arc->to]);
      port->drops_on_contention = network->routers[arc->to].drops_on_contention;
    }

  if (timing.buffer == FL_UNBOUNDED)
    return;
  if (network->backpressure == FL_BACKPRESSURE_CREDIT
      || (network->backpressure == FL_BACKPRESSURE_ON_OFF && !port->is_last))
    describe_buffer (network, arc, &timing, port);
  else if (!port->is_last)
    port->room = MAX ((timing.buffer + output_room (network, arc)) / port->length, 1);
  self->span = MAX (self->span, port->next_span);
}

/* The channel of @kind on the link of @channel, or NULL. */
static const FlChannel *
find_neighbour (const FlTrafficMap *map, const FlChannel *channel, guint kind)
{
  guint index = map->channel_index[(gsize) channel->arc * map->n_kinds + kind];

  return index != FL_NO_INDEX && map->channels[index].subnet == channel->subnet
             ? &map->channels[index]
             : NULL;
}

/* Channels of one link may have virtual channels in common. */
static void
describe_neighbours (const FlTrafficMap *map, const FlChannel *channel, FlPort *port)
{
  guint64 in_use = 0;

  for (guint kind = 0; kind < map->n_kinds; kind++)
    {
      const FlChannel *other = find_neighbour (map, channel, kind);

      if (other == NULL)
        continue;
      in_use |= other->vcs;
      port->crowd += other->flits / channel->flits * count_vcs (other->vcs & channel->vcs)
                     / count_vcs (other->vcs);
    }
  port->link_vcs = count_vcs (in_use);
}

/* An input takes one grant in a cycle, so an output wastes some on inputs whose other virtual
 * channels want other outputs. */
static void
describe_turns (FlPorts *self, guint c)
{
  const FlTrafficMap *map = self->map;
  const FlChannel *channel = &map->channels[c];
  const FlRouter *router = &map->network->routers[map->network->arcs[channel->arc].to];
  const FlArc *input = &map->network->arcs[channel->arc];
  double rivalry = MAX (1.0 / router->input_speedup - 1.0 / self->ports[c].link_vcs, 0);
  double exposure = output_room (map->network, input) > 0
                        ? 0
                        : FL_FITTED_WASTED_GRANTS * rivalry / router->alloc_iterations;
  double all = map->link_loads[self->ports[c].link] / input->flit_time;
  double flits[FL_MAX_PORTS] = { 0 }; /* from the link to each output */

  for (guint kind = 0; kind < map->n_kinds; kind++)
    {
      const FlChannel *other = find_neighbour (map, channel, kind);

      for (guint i = 0; other != NULL && i < other->n_out; i++)
        {
          const FlTurn *turn = &map->turns[other->first_out + i];

          flits[map->network->arcs[map->channels[turn->to].arc].from_port] += turn->flits;
        }
    }

  for (guint t = channel->first_out; t < channel->first_out + channel->n_out; t++)
    {
      const FlTurn *turn = &map->turns[t];
      const FlArc *arc = &map->network->arcs[map->channels[turn->to].arc];
      double part = turn->packets / map->channels[turn->to].packets;

      self->turns[t].share = turn->packets / channel->packets;
      self->turns[t].part = part / self->ports[turn->to].crowd;
      self->ports[turn->to].clash +=
          part * exposure * MAX (all - flits[arc->from_port], 0) / arc->flit_time;
    }
}

FlPorts *
fl_ports_new (const FlTrafficMap *map, const GArray *footprints)
{
  FlPorts *self = g_new0 (FlPorts, 1);

  self->map = map;
  self->ports = g_new0 (FlPort, map->n_channels);
  self->turns = g_new0 (FlPortTurn, map->n_turns);
  self->is_lossy = fl_traffic_can_be_lost (map->network);
  for (guint c = map->n_channels; c-- > 0;)
    {
      describe_port (self, c);
      describe_neighbours (map, &map->channels[c], &self->ports[c]);
    }
  for (guint c = 0; c < map->n_channels; c++)
    if (!self->ports[c].is_last)
      describe_turns (self, c);
  fl_streams_describe (self, footprints);
  return self;
}

void
fl_ports_free (FlPorts *self)
{
  g_free (self->ports);
  g_free (self->turns);
  g_free (self->windows);
  g_free (self);
}
