/* Switch allocation and traversal in the fast kernel.
 *
 * An arbiter takes the least key, which is a worm's turn less the arbiter's pointer. Above the key
 * stands a stamp that falls from cycle to cycle, so arbiters never have to be cleared. */
#include "models/sim/fast/fl-fast.h"

#define KEY_BITS 24
#define PORT_BITS 0xffff00u
#define VC_BITS 0x3fu
/* Turns a worm's turn into the pointer just past it. */
#define PAST_TURN(turn) ((turn) + 0x101 - 0x80)

static inline guint
list_ready (FlFast *self, guint n_worms)
{
  const guint32 *counters = self->counters;
  FlWorm **ready = self->movers;
  guint count = 0;

  for (FlWorm *worm = self->worms, *end = worm + n_worms; worm < end; worm++)
    {
      ready[count] = worm;
      count += (counters[worm->flits] != 0) & (counters[worm->credits] != 0);
    }
  return count;
}

static inline void
bid (FlFastArbiter *arbiter, guint64 key)
{
  arbiter->best = MIN (arbiter->best, key);
}

/* @input_first is a constant, so each allocator gets loops of its own. */
G_ALWAYS_INLINE static inline guint
arbitrate (FlFast *self, guint count, gboolean input_first)
{
  FlFastArbiter *arbiters = self->arbiters;
  FlWorm **worms = self->movers;
  guint64 *keys = self->keys, stamp;
  guint n_winners = 0;

  self->stamp -= 1 << KEY_BITS;
  stamp = self->stamp >> KEY_BITS << KEY_BITS;
  /* The first stage also decides among the channels of one input that want one output. */
  for (guint i = 0; i < count; i++)
    {
      const FlWorm *worm = worms[i];
      guint32 pointer = arbiters[worm->input].pointer;
      guint32 turn =
          input_first ? worm->input_turn - pointer
                      : worm->output_turn
                            - ((arbiters[worm->output].pointer & PORT_BITS) | (pointer & VC_BITS));

      keys[i] = stamp | (turn & (PORT_BITS | VC_BITS));
      bid (&arbiters[input_first ? worm->input : worm->output], keys[i]);
    }
  for (guint i = 0; i < count; i++)
    {
      const FlWorm *worm = worms[i];
      FlFastArbiter *second = &arbiters[input_first ? worm->output : worm->input];
      guint64 has_lost =
          -(guint64) (arbiters[input_first ? worm->input : worm->output].best != keys[i]);
      guint32 turn = (input_first ? worm->output_turn : worm->input_turn) - second->pointer;

      keys[i] = stamp | (turn & PORT_BITS) | has_lost;
      bid (second, keys[i]);
    }
  for (guint i = 0; i < count; i++)
    {
      FlWorm *worm = worms[i];

      worms[n_winners] = worm;
      n_winners += arbiters[input_first ? worm->output : worm->input].best == keys[i];
    }
  for (guint i = 0; i < n_winners; i++)
    {
      arbiters[worms[i]->input].pointer = PAST_TURN (worms[i]->input_turn);
      arbiters[worms[i]->output].pointer = PAST_TURN (worms[i]->output_turn);
    }
  return n_winners;
}

guint
fl_fast_allocate_switch (FlFast *self, guint n_worms)
{
  guint count = list_ready (self, n_worms);

  /* With one channel a port, no two worms share an input or an output. */
  if (self->vcs == 1)
    return count;
  return self->sw_input_first ? arbitrate (self, count, TRUE) : arbitrate (self, count, FALSE);
}

/* The tail of @worm has left: its output channel is free, and the next packet comes to the front.
 */
static inline void
end_worm (FlFast *self, FlWorm *worm, guint64 now)
{
  const FlPacket *packets = self->traffic->pool.packets;
  FlFastChannel *channel = &self->channels[FL_CHANNEL_OF (worm->flits)];
  FlFastArc *arc = &self->arcs[worm->arc];
  gboolean has_next = --channel->n_packets > 0;

  arc->free |= (guint64) 1 << (FL_CHANNEL_OF (worm->credits) - worm->arc * self->vcs);
  fl_traffic_deliver_if (self->traffic, worm->packet, now + arc->forward_delay, arc->to_terminal);
  channel->front = packets[worm->packet].next & -(guint32) has_next;
  fl_fast_begin_routing (self, FL_CHANNEL_OF (worm->flits),
                         MAX (packets[channel->front].arrival, now + 1), has_next);
}

void
fl_fast_move (FlFast *self, guint64 now, guint n_movers)
{
  FlWorm **movers = self->movers, **entering = self->entering, **leaving = self->leaving;
  FlWorm *end = self->worms + self->n_worms;
  guint32 *counters = self->counters;
  FlWheel raises = self->raises;
  guint n_entering = 0, n_leaving = 0;

  for (guint i = 0; i < n_movers; i++)
    {
      FlWorm *worm = movers[i];
      guint32 flits = worm->flits;
      guint16 left = worm->left;

      counters[flits]--;
      counters[worm->credits]--;
      fl_wheel_push (raises, now + worm->arrival_delay, worm->arrival);
      fl_wheel_push (raises, now + worm->credit_delay, FL_CREDITS (FL_CHANNEL_OF (flits)));
      worm->left = (guint16) (left - 1);
      entering[n_entering] = leaving[n_leaving] = worm;
      n_entering += left == worm->length;
      n_leaving += left == 1;
    }
  for (guint i = 0; i < n_entering; i++)
    fl_fast_send_head (self, entering[i]->packet, entering[i]->arc,
                       FL_CHANNEL_OF (entering[i]->credits), now);
  /* From the back, so that the worm that fills a gap is never one that is leaving. */
  for (guint i = n_leaving; i-- > 0;)
    {
      end_worm (self, leaving[i], now);
      *leaving[i] = *--end;
    }
  self->n_worms -= n_leaving;
}
