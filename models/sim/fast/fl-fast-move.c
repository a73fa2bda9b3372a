/* Switch traversal in the fast kernel, and what follows from a head or a tail having left. */
#include "models/sim/fast/fl-fast.h"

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
        fl_fast_pass_turn (channel);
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

  if (self->vcs == 1 && !self->speculates)
    move_flits (self, n_movers, FALSE, &n_entering, &n_leaving);
  else
    move_flits (self, n_movers, TRUE, &n_entering, &n_leaving);
  for (gsize i = 0; self->is_on_off && i < n_movers; i++)
    fl_fast_delay_fall (self, self->movers[i]->output, self->movers[i]->target, TRUE);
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
