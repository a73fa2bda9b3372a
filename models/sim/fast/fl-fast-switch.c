/* Switch allocation and traversal in the fast kernel.
 *
 * An arbiter takes the least key, which is a worm's turn less the arbiter's pointer. Above the key
 * stands a stamp that falls from cycle to cycle, so arbiters never have to be cleared. */
#include "models/sim/fast/fl-fast.h"

#define PORT_MASK 0xffff00u

static inline gsize
list_ready (FlFast *self, const FlTile *tile, gsize n_worms)
{
  FlFastChannel **ready = self->movers;
  gsize count = 0;

  for (FlFastChannel **worm = tile->worms, **end = worm + n_worms; worm < end; worm++)
    {
      FlFastChannel *channel = *worm;

      ready[count] = channel;
      count += (guint64) channel->counters[FL_FLITS] * channel->target->counters[FL_CREDITS] != 0;
    }
  return count;
}

/* One stage of the allocator: keeps those of the @count movers that win at their inputs, or at
 * their outputs. The first stage also decides among the channels of an input that want one output.
 * The two flags are constants, so each case gets loops of its own. */
G_ALWAYS_INLINE static inline gsize
arbitrate (FlFast *self, gsize count, gboolean at_input, gboolean is_first)
{
  FlFastChannel **movers = self->movers;
  guint64 *keys = self->keys, stamp = self->stamp;
  gsize n_winners = 0;

  for (gsize i = 0; i < count; i++)
    {
      const FlFastChannel *channel = movers[i];
      guint64 *best = at_input ? &channel->input->best : &channel->output->best;
      guint32 turn = at_input ? channel->output->turn - channel->input->port_pointer
                              : channel->turn - channel->output->port_pointer;

      if (is_first)
        turn += (at_input ? channel->turn % FL_TURN_PORT : 0) - channel->input->vc_pointer;

      guint64 key = stamp | (turn & (PORT_MASK | FL_VC_MASK));

      *best = MIN (*best, key);
      keys[i] = key;
    }
  for (gsize i = 0; i < count; i++)
    {
      FlFastChannel *channel = movers[i];

      movers[n_winners] = channel;
      n_winners += (at_input ? channel->input->best : channel->output->best) >= keys[i];
    }
  return n_winners;
}

gsize
fl_fast_allocate_switch (FlFast *self, const FlTile *tile, gsize n_worms)
{
  gsize count = list_ready (self, tile, n_worms);

  /* With one channel a port, no two worms share an input or an output. */
  if (self->vcs == 1)
    return count;
  if (self->sw_input_first)
    return arbitrate (self, arbitrate (self, count, TRUE, TRUE), FALSE, FALSE);
  return arbitrate (self, arbitrate (self, count, FALSE, TRUE), TRUE, FALSE);
}

/* Moves a flit of each mover, and lists those that sent a head or a tail. */
G_ALWAYS_INLINE static inline void
move_flits (FlFast *self, gsize n_movers, gboolean moves_pointers, gsize *n_entering,
            gsize *n_leaving)
{
  FlFastChannel **entering = self->entering, **leaving = self->leaving;
  gpointer **raises = self->raises.ends;
  gsize n_heads = 0, n_tails = 0;

  for (FlFastChannel **mover = self->movers, **end = mover + n_movers; mover < end; mover++)
    {
      FlFastChannel *channel = *mover, *target = channel->target;
      guint sent = channel->sent;

      if (moves_pointers)
        {
          guint32 past = channel->turn + FL_TURN_PORT + 1 - FL_TURN_GUARD;

          channel->input->port_pointer = channel->output->turn + FL_TURN_PORT;
          channel->input->vc_pointer = past % FL_TURN_PORT;
          channel->output->port_pointer = past & ~(FL_TURN_PORT - 1);
        }
      channel->counters[FL_FLITS]--;
      target->counters[FL_CREDITS]--;
      fl_belt_put (raises, target->arrival_delay, &target->counters[target->arrival], 1);
      fl_belt_put (raises, channel->credit_delay, &channel->counters[FL_CREDITS], 1);
      entering[n_heads] = leaving[n_tails] = channel;
      n_heads += sent++ == 0;
      n_tails += sent >= channel->length;
      channel->sent = (guint16) sent;
    }
  *n_entering = n_heads;
  *n_leaving = n_tails;
}

/* Frees the output channels of the worms whose tails have left, and brings the next packets to the
 * front. Lists the packets that have left the network in FlFast.keys, and returns their count. */
static inline gsize
end_worms (FlFast *self, FlTile *tile, gsize n_leaving, guint64 now)
{
  const FlPacket *packets = self->traffic->pool.packets;
  FlFastChannel **worms = tile->worms, **end = worms + tile->n_worms;
  gpointer **fronts = self->fronts.ends;
  guint64 *ejected = self->keys;
  gsize n_ejected = 0;

  tile->n_worms -= n_leaving;
  for (gsize i = 0; i < n_leaving; i++)
    {
      FlFastChannel *channel = self->leaving[i], *filler = *--end;
      guint32 packet = channel->front, has_next = (guint32) FL_MASK (packet != channel->last);
      guint32 next = packets[packet & has_next].next & has_next;
      gint64 wait = (gint64) (packets[next].arrival - now);

      channel->output->free |= (guint64) 1 << (channel->target->number & FL_VC_MASK);
      ejected[n_ejected] = packet;
      n_ejected += channel->target->arrival;
      channel->front = next;
      channel->last &= has_next;
      fl_belt_put (fronts, (gsize) MAX (wait, 1) + channel->input->front_delay, channel,
                   has_next & 1);
      filler->place = channel->place;
      worms[filler->place] = filler;
    }
  return n_ejected;
}

void
fl_fast_move (FlFast *self, FlTile *tile, guint64 now, gsize n_movers)
{
  FlPacket *packets = self->traffic->pool.packets;
  gsize n_entering, n_leaving;

  if (self->vcs == 1)
    move_flits (self, n_movers, FALSE, &n_entering, &n_leaving);
  else
    move_flits (self, n_movers, TRUE, &n_entering, &n_leaving);
  for (gsize i = 0; i < n_entering; i++)
    {
      const FlFastChannel *channel = self->entering[i];

      fl_fast_send_head (self, packets, channel->front, channel->output, channel->target, now);
    }
  for (gsize i = 0, count = end_worms (self, tile, n_leaving, now); i < count; i++)
    {
      guint32 packet = (guint32) self->keys[i];

      fl_traffic_deliver (self->traffic, packet,
                          now + self->arcs[packets[packet].ejection].forward_delay);
    }
}
