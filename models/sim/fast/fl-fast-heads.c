/* Routing and virtual-channel allocation in the fast kernel.
 *
 * A head asks for channels of one arc only, so an allocation falls apart into one for each arc.
 * Most arcs have one bidder, who has nothing to do but choose. */
#include "models/sim/fast/fl-fast.h"

/* Passes on the front packets that are whole, and looks at the others again in the next cycle. */
static gpointer *
gather (FlFast *self, gpointer **routed_end)
{
  const FlPacket *packets = self->traffic->pool.packets;
  gpointer *routed;

  for (gpointer *end, *due = fl_belt_take (&self->fronts, &end); due < end; due++)
    {
      FlFastChannel *channel = *due;
      gboolean is_whole = channel->counters[FL_FLITS] >= packets[channel->front].length;

      fl_belt_put (self->gathered.ends,
                   self->network->routers[channel->input->router].routing_delay, channel,
                   is_whole == TRUE);
      fl_belt_put (self->fronts.ends, 1, channel, is_whole == FALSE);
    }
  routed = fl_belt_take (&self->gathered, routed_end);
  fl_belt_advance (&self->gathered);
  return routed;
}

static FlFastRoute
draw_route (const FlRouting *routing, gsize index, const FlPacket *packet)
{
  const FlRoute *route = &routing->routes[index];
  const FlHop *hop = &routing->hops[route->first_hop + fl_packet_draw_hop (packet, route->n_hops)];

  return (FlFastRoute){ hop->port, hop->lane, hop->next_state, 1 };
}

void
fl_fast_route (FlFast *self)
{
  const FlRouting routing = self->network->routing;
  FlPacket *packets = self->traffic->pool.packets;
  gpointer *end, *due = self->gathers ? gather (self, &end) : fl_belt_take (&self->fronts, &end);

  /* A large network's table is far beyond the cache. A short loop has many such reads under way. */
  for (gpointer *ahead = due; self->n_tiles > 1 && ahead < end; ahead++)
    {
      const FlFastChannel *channel = *ahead;
      const FlPacket *packet = &packets[channel->front];

      __builtin_prefetch (
          fl_routing_entry (&routing, channel->input->router, packet->state, packet->target));
      __builtin_prefetch (&self->outputs[channel->input->first_output]);
    }
  for (; due < end; due++)
    {
      FlFastChannel *channel = *due;
      const FlFastInput *input = channel->input;
      FlTile *tile = &self->tiles[input->router >> self->tile_bits];
      FlPacket *packet = &packets[channel->front];
      gboolean is_home = packet->target == input->router;
      gsize index = *fl_routing_entry (&routing, input->router, packet->state, packet->target)
                    & FL_MASK (!is_home);
      FlFastRoute route = self->routes[index];

      if (route.n_hops > 1)
        route = draw_route (&self->network->routing, index, packet);

      FlFastArc *ways[] = { self->outputs[input->first_output + route.port],
                            &self->arcs[packet->ejection] };

      packet->state = route.next_state;
      packet->routers++;
      channel->output = ways[is_home];
      channel->lane = route.lane;
      channel->length = packet->length;
      channel->sent = 0;
      tile->heads[tile->n_heads++] = channel;
    }
}

guint64
fl_fast_find_room (const FlFast *self, const FlFastChannel *head, gint32 credits)
{
  guint64 roomy = 0;

  for (gsize vc = 0; vc < self->vcs; vc++)
    roomy |= (guint64) (head->output->channels[vc].counters[FL_CREDITS] >= credits) << vc;
  return roomy;
}

/* Turns the heads to which a channel is open into bids, and returns their count. */
static inline gsize
list_bids (FlFast *self, FlTile *tile)
{
  gboolean waits = self->network->waits_for_tail_credit, checks_room = waits || self->needs_room;
  FlFastChannel **heads = tile->heads;
  FlBid *bid = self->bids;
  gsize n_blocked = 0, count = tile->n_heads;

  for (gsize i = 0; i < count; i++)
    {
      FlFastChannel *head = heads[i];
      guint64 open = head->output->free & self->lanes[head->lane];

      if (G_UNLIKELY (checks_room))
        open &= fl_fast_find_room (self, head, waits ? head->output->capacity : head->length);
      heads[n_blocked] = bid[i - n_blocked].channel = head;
      bid[i - n_blocked].open = open;
      n_blocked += open == 0;
    }
  tile->n_heads = n_blocked;
  return count - n_blocked;
}

/* A head speculates if a channel that it asks for could take its flit at once. */
static void
list_speculators (FlFast *self, gsize n_bids)
{
  self->n_speculators = 0;
  for (const FlBid *bid = self->bids; bid < self->bids + n_bids; bid++)
    {
      bid->channel->target = NULL;
      self->speculators[self->n_speculators] = bid->channel;
      self->n_speculators += (bid->open & fl_fast_find_room (self, bid->channel, 1)) != 0;
    }
}

/* Links the bids for each arc. Lists the arcs that have several, and returns their count. */
static inline gsize
link_rivals (FlFast *self, gsize n_bids)
{
  FlBid *bids = self->bids;
  FlFastArc **contested = self->contested;
  gsize count = 0;

  for (guint32 i = 0; i < n_bids; i++)
    {
      FlFastArc *arc = bids[i].channel->output;
      guint32 rival = arc->bidders;

      bids[i].rival = rival;
      arc->bidders = i + 1;
      contested[count] = arc;
      count += rival != 0;
    }
  return count;
}

static inline guint32
get_first_number (const FlFastArc *arc)
{
  return arc->turn / FL_TURN_PORT << FL_VC_BITS;
}

/* Of the channels that are open to @bid, the first from its pointer on. */
static inline guint
choose_vc (const FlBid *bid)
{
  guint32 first = bid->channel->accept_pointer - get_first_number (bid->channel->output);
  guint64 ahead = bid->open & FL_MASK (first < FL_MAX_VCS) << (first & FL_VC_MASK);

  return (guint) __builtin_ctzll (ahead | (bid->open & FL_MASK (ahead == 0)));
}

/* Leaves each channel of @arc open only to the bidder that is first in its round robin. */
static void
settle_contest (const FlFast *self, FlFastArc *arc)
{
  FlBid *bids = self->bids;
  guint64 last = arc->bidders, wanted = 0, seen = 0;

  /* An arc with three bidders is listed twice. */
  arc->bidders = 0;
  for (guint64 i = last; i != 0; i = bids[i - 1].rival)
    {
      FlBid *bid = &bids[i - 1];

      if (self->vc_input_first)
        bid->open = (guint64) 1 << choose_vc (bid);
      wanted |= seen & bid->open;
      seen |= bid->open;
    }
  for (; wanted != 0; wanted &= wanted - 1)
    {
      guint64 bit = wanted & -wanted, best = G_MAXUINT64;
      guint32 pointer = arc->channels[__builtin_ctzll (bit)].grant_pointer;

      for (guint64 i = last; i != 0; i = bids[i - 1].rival)
        {
          FlBid *bid = &bids[i - 1];
          guint64 key = (guint64) (bid->channel->number - pointer) << 32 | i
                        | -(guint64) ((bid->open & bit) == 0);

          best = MIN (best, key);
          bid->open &= ~bit;
        }
      bids[(guint32) best - 1].open |= bit;
    }
}

void
fl_fast_allocate_channels (FlFast *self, FlTile *tile)
{
  gsize n_bids = list_bids (self, tile), n_worms = tile->n_worms;
  FlFastChannel **worms = tile->worms;

  if (self->speculates)
    list_speculators (self, n_bids);
  for (gsize i = 0, count = link_rivals (self, n_bids); i < count; i++)
    settle_contest (self, self->contested[i]);
  for (const FlBid *bid = self->bids, *end = bid + n_bids; bid < end; bid++)
    {
      FlFastChannel *channel = bid->channel;
      FlFastArc *arc = channel->output;

      if (G_UNLIKELY (bid->open == 0))
        {
          tile->heads[tile->n_heads++] = channel;
          continue;
        }

      guint vc = choose_vc (bid);

      channel->accept_pointer = (guint16) (get_first_number (arc) + vc + 1);
      channel->target = &arc->channels[vc];
      channel->target->grant_pointer = (guint16) (channel->number + 1);
      channel->place = (guint32) n_worms;
      worms[n_worms++] = channel;
      arc->free ^= (guint64) 1 << vc;
      arc->bidders = 0;
    }
  tile->n_worms = n_worms;
}
