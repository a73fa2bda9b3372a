/* What the fast kernel tells an observer. */
#include "models/sim/fast/fl-fast.h"

static guint32
get_index (const FlFast *self, const FlFastChannel *channel)
{
  return (guint32) (channel - self->channels);
}

static FlProbe *
get_probe (const FlFast *self, const FlFastChannel *channel, const FlObservation *observation)
{
  return &g_array_index (observation->probes, FlProbe,
                         self->probe_places[get_index (self, channel)]);
}

/* Adds a probe, as for a packet that is being routed, if @channel holds flits. */
static void
add_probe (const FlFast *self, const FlFastChannel *channel, guint64 now,
           FlObservation *observation)
{
  const FlPacket *packets = self->traffic->pool.packets;
  FlProbe probe = { get_index (self, channel),
                    FL_NO_INDEX,
                    (guint32) channel->counters[FL_FLITS],
                    1,
                    packets[channel->front].dice,
                    .activity = FL_ACTIVITY_PIPELINE };

  if (probe.flits == 0)
    return;
  for (guint32 packet = channel->front; packet != channel->last;)
    {
      packet = packets[packet].next;
      probe.n_heads += packets[packet].arrival <= now;
    }
  self->probe_places[probe.channel] = observation->probes->len;
  g_array_append_val (observation->probes, probe);
}

void
fl_fast_observe_belts (const FlFast *self, guint64 now, FlObservation *observation)
{
  const FlBelt *belts[] = { &self->fronts, &self->gathered };

  for (gsize b = 0; b < G_N_ELEMENTS (belts); b++)
    for (gsize delay = 0; delay < belts[b]->n_slots; delay++)
      for (gpointer *entry = fl_belt_peek (belts[b], delay); entry < belts[b]->ends[delay]; entry++)
        add_probe (self, *entry, now, observation);
}

void
fl_fast_observe_heads (const FlFast *self, const FlTile *tile, guint64 now,
                       FlObservation *observation)
{
  gboolean can_lack_room = self->needs_room && !self->network->waits_for_tail_credit;

  for (gsize i = 0; i < tile->n_worms; i++)
    add_probe (self, tile->worms[i], now, observation);
  for (gsize i = 0; i < tile->n_heads; i++)
    {
      const FlFastChannel *head = tile->heads[i];
      gboolean lacks_room = can_lack_room
                            && (head->output->free & self->lanes[head->lane]
                                & ~fl_fast_find_room (self, head, head->length))
                                   != 0;

      add_probe (self, head, now, observation);
      get_probe (self, head, observation)->activity =
          lacks_room ? FL_ACTIVITY_NO_CREDIT : FL_ACTIVITY_NO_CHANNEL;
    }
}

static void
list_waits (const FlFast *self, const FlTile *tile, FlObservation *observation)
{
  guint32 *holders = self->probe_places;

  for (gsize i = 0; i < tile->n_worms; i++)
    {
      guint32 from = get_index (self, tile->worms[i]),
              to = get_index (self, tile->worms[i]->target);

      holders[to] = from;
      if (self->channels[to].counters[FL_CREDITS] <= 0)
        fl_observation_add_wait (observation, from, to);
    }
  for (gsize i = 0; i < tile->n_heads; i++)
    for (guint64 vcs = self->lanes[tile->heads[i]->lane]; vcs != 0; vcs &= vcs - 1)
      {
        const FlFastArc *arc = tile->heads[i]->output;
        guint32 to = get_index (self, &arc->channels[__builtin_ctzll (vcs)]);

        fl_observation_add_wait (observation, get_index (self, tile->heads[i]),
                                 (arc->free & vcs & -vcs) != 0 ? to : holders[to]);
      }
}

void
fl_fast_observe_worms (const FlFast *self, const FlTile *tile, gsize n_bidding, gsize n_movers,
                       FlObservation *observation)
{
  for (gsize i = 0; i < tile->n_worms; i++)
    {
      const FlFastChannel *worm = tile->worms[i];

      if (worm->counters[FL_FLITS] == 0)
        continue;

      FlProbe *probe = get_probe (self, worm, observation);

      probe->target = get_index (self, worm->target);
      probe->sent = worm->sent;
      probe->n_heads -= worm->sent > 0;
      probe->activity =
          worm->target->counters[FL_CREDITS] > 0 ? FL_ACTIVITY_CONTENTION : FL_ACTIVITY_NO_CREDIT;
      if (i >= n_bidding)
        probe->activity = FL_ACTIVITY_PIPELINE;
    }
  for (gsize i = 0; i < self->n_speculators; i++)
    if (self->speculators[i]->target != NULL)
      get_probe (self, self->speculators[i], observation)->activity = FL_ACTIVITY_CONTENTION;
  for (gsize i = 0; i < n_movers; i++)
    get_probe (self, self->movers[i], observation)->activity = FL_ACTIVITY_MOVING;
  if (observation->waits != NULL)
    list_waits (self, tile, observation);
}
