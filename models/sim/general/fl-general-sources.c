/* The sources of the general kernel. A terminal sends one flit a cycle into each subnetwork, from
 * the feed with the highest priority; replies go before requests, and equals take turns. */
#include "models/sim/general/fl-general.h"

static void
take_offers (FlGeneral *self)
{
  const FlTraffic *traffic = self->traffic;

  for (guint i = 0; i < traffic->n_offers; i++)
    {
      guint feed = traffic->pool.packets[traffic->offers[i]].feed;

      self->senders[feed].packet = traffic->offers[i];
      self->senders[feed].channel = FL_NO_INDEX;
      self->senders[feed].sent = 0;
      self->n_sending[traffic->feeds[feed].terminal]++;
    }
}

/* The channel by which @sender can send a flit now, or FL_NO_INDEX. A head takes the next one in
 * turn that is free and has room. */
static guint32
find_channel (const FlGeneral *self, const FlGeneralPort *port, const FlSender *sender,
              const FlPacket *packet)
{
  guint vcs = self->network->vcs;
  guint64 allowed = self->network->classes[packet->class_index].lanes[0];

  if (sender->sent > 0)
    return fl_general_may_send (self, &self->channels[sender->channel], sender->sent,
                                packet->length)
               ? sender->channel
               : FL_NO_INDEX;
  for (guint i = 0; i < vcs; i++)
    {
      guint vc = (sender->next_vc[packet->subnet] + i) % vcs;
      const FlGeneralChannel *channel = &self->channels[port->first_channel + vc];

      if ((allowed >> vc & 1) != 0 && channel->out.holder == FL_NO_INDEX
          && fl_general_is_reusable (self, channel)
          && fl_general_may_send (self, channel, 0, packet->length))
        return port->first_channel + vc;
    }
  return FL_NO_INDEX;
}

static void
send (FlGeneral *self, guint feed, FlGeneralChannel *channel)
{
  FlSender *sender = &self->senders[feed];
  FlPacket *packet = &self->traffic->pool.packets[sender->packet];

  if (sender->sent == 0)
    {
      packet->injected = self->now;
      channel->out.holder = feed;
      sender->channel = fl_general_channel_index (self, channel);
      sender->next_vc[packet->subnet] = (guint8) (channel->vc + 1);
    }
  fl_general_send_flit (self, channel, sender->packet, sender->sent++, 0);
  if (sender->sent < packet->length)
    return;
  channel->out.holder = FL_NO_INDEX;
  sender->packet = FL_NO_PACKET;
  self->n_sending[self->traffic->feeds[feed].terminal]--;
  fl_traffic_sent (self->traffic, feed, self->now);
}

static void
inject_flit (FlGeneral *self, guint terminal, guint subnet)
{
  const FlNetwork *network = self->network;
  FlGeneralPort *port =
      &self->ports[subnet * network->n_arcs + network->terminals[terminal].injection];
  guint first = self->traffic->first_feed[terminal];
  guint n_feeds = self->traffic->first_feed[terminal + 1] - first;
  guint best = FL_NO_INDEX, best_rank = 0;
  guint32 best_channel = FL_NO_INDEX;

  for (guint i = 0; i < n_feeds && port->link_free_at <= self->now; i++)
    {
      guint feed = first + (port->next_sender + i) % n_feeds;
      const FlSender *sender = &self->senders[feed];
      const FlPacket *packet = &self->traffic->pool.packets[sender->packet];
      const FlClass *packet_class = &network->classes[self->traffic->feeds[feed].class_index];
      guint rank = 2 * packet_class->priority + (packet_class->is_reply ? 2 : 1);
      guint32 channel;

      if (sender->packet == FL_NO_PACKET || packet->subnet != subnet || rank <= best_rank)
        continue;
      channel = find_channel (self, port, sender, packet);
      if (channel == FL_NO_INDEX)
        continue;
      best = feed;
      best_rank = rank;
      best_channel = channel;
    }
  if (best == FL_NO_INDEX)
    return;
  port->next_sender = best - first + 1;
  send (self, best, &self->channels[best_channel]);
}

void
fl_general_inject (FlGeneral *self)
{
  take_offers (self);
  for (guint terminal = 0; terminal < self->network->n_terminals; terminal++)
    for (guint subnet = 0; self->n_sending[terminal] > 0 && subnet < self->network->subnets;
         subnet++)
      inject_flit (self, terminal, subnet);
}
