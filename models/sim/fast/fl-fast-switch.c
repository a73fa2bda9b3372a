/* Switch allocation in the fast kernel.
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
      count += (gint64) channel->counters[FL_FLITS] * channel->target->counters[FL_CREDITS] > 0;
    }
  return count;
}

/* One stage of the allocator: keeps those of the @count movers that win at their inputs, or at
 * their outputs. The first stage also decides among the channels of an input that want one output.
 * The flags are constants, so each case gets loops of its own. */
G_ALWAYS_INLINE static inline gsize
arbitrate (FlFast *self, gsize count, gboolean at_input, gboolean is_first, gboolean speculates)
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

      /* A speculative request ranks below all sure ones, or below those of its input and output. */
      if (speculates && (channel->lane & FL_SPECULATES) != 0)
        key |= self->prefers_sure ? FL_STAMP_UNIT / 2 : FL_TURN_GUARD;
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

G_ALWAYS_INLINE static inline gsize
match (FlFast *self, gsize count, gboolean speculates)
{
  if (self->sw_input_first)
    return arbitrate (self, arbitrate (self, count, TRUE, TRUE, speculates), FALSE, FALSE,
                      speculates);
  return arbitrate (self, arbitrate (self, count, FALSE, TRUE, speculates), TRUE, FALSE,
                    speculates);
}

/* A speculative grant is wasted unless its packet has been given a channel with room. */
static gsize
match_with_speculators (FlFast *self, gsize count)
{
  gsize n_movers = 0;

  for (gsize i = 0; i < self->n_speculators; i++)
    {
      self->speculators[i]->lane |= FL_SPECULATES;
      self->movers[count++] = self->speculators[i];
    }
  count = match (self, count, TRUE);
  for (gsize i = 0; i < self->n_speculators; i++)
    self->speculators[i]->lane &= (guint8) ~FL_SPECULATES;
  for (gsize i = 0; i < count; i++)
    {
      FlFastChannel *winner = self->movers[i];

      if (winner->target != NULL && winner->target->counters[FL_CREDITS] > 0)
        self->movers[n_movers++] = winner;
      else
        fl_fast_pass_turn (winner);
    }
  return n_movers;
}

gsize
fl_fast_allocate_switch (FlFast *self, const FlTile *tile, gsize n_worms)
{
  gsize count = list_ready (self, tile, n_worms);

  if (self->speculates)
    return match_with_speculators (self, count);
  /* With one channel a port, no two worms share an input or an output. */
  return self->vcs == 1 ? count : match (self, count, FALSE);
}
