/* What the fast kernel tells an observer. */
#include "models/sim/fast/fl-fast.h"

/* Adds a probe for each buffer that holds flits, as if its front packet were being routed, and
 * notes its place under the channel in @places. */
static void
observe_contents (const FlFast *self, guint64 now, GArray *probes, guint32 *places)
{
  const FlPacket *packets = self->traffic->pool.packets;
  guint count = 0;

  for (guint32 i = 0; i < self->n_channels; i++)
    {
      places[count] = i;
      count += self->counters[FL_FLITS (i)] > 0;
    }
  g_array_set_size (probes, count);
  /* From the back, as no channel's place is above its number. */
  for (guint i = count; i-- > 0;)
    {
      const FlFastChannel *channel = &self->channels[places[i]];
      FlProbe *probe = &g_array_index (probes, FlProbe, i);
      guint32 packet = channel->front;

      *probe = (FlProbe){ places[i], FL_NO_INDEX,          self->counters[FL_FLITS (places[i])],
                          1,         packets[packet].dice, .activity = FL_ACTIVITY_PIPELINE };
      for (guint p = 1; p < channel->n_packets; p++)
        {
          packet = packets[packet].next;
          probe->n_heads += packets[packet].arrival <= now;
        }
      places[probe->channel] = i;
    }
}

static void
list_waits (const FlFast *self, FlObservation *observation)
{
  guint32 *holders = self->words;

  for (const FlWorm *worm = self->worms; worm < self->worms + self->n_worms; worm++)
    {
      holders[FL_CHANNEL_OF (worm->credits)] = FL_CHANNEL_OF (worm->flits);
      if (self->counters[worm->credits] == 0)
        fl_observation_add_wait (observation, FL_CHANNEL_OF (worm->flits),
                                 FL_CHANNEL_OF (worm->credits));
    }
  for (const FlHead *head = self->heads; head < self->heads + self->n_heads; head++)
    for (guint vc = 0; vc < self->vcs; vc++)
      if ((head->allowed >> vc & 1) != 0)
        {
          guint32 output = head->arc * self->vcs + vc;

          fl_observation_add_wait (observation, head->channel,
                                   (self->arcs[head->arc].free >> vc & 1) != 0 ? output
                                                                               : holders[output]);
        }
}

void
fl_fast_observe (const FlFast *self, guint64 now, guint n_bidding, guint n_movers,
                 FlObservation *observation)
{
  guint32 *places = self->words;
  FlProbe *probes;

  observe_contents (self, now, observation->probes, places);
  probes = (FlProbe *) observation->probes->data;
  for (const FlHead *head = self->heads; head < self->heads + self->n_heads; head++)
    probes[places[head->channel]].activity =
        head->lacks_room ? FL_ACTIVITY_NO_CREDIT : FL_ACTIVITY_NO_CHANNEL;
  for (guint i = 0; i < self->n_worms; i++)
    {
      const FlWorm *worm = &self->worms[i];

      if (self->counters[worm->flits] == 0)
        continue;

      FlProbe *probe = &probes[places[FL_CHANNEL_OF (worm->flits)]];

      probe->target = FL_CHANNEL_OF (worm->credits);
      probe->sent = (guint16) (worm->length - worm->left);
      probe->n_heads -= probe->sent > 0;
      if (i < n_bidding)
        probe->activity =
            self->counters[worm->credits] > 0 ? FL_ACTIVITY_CONTENTION : FL_ACTIVITY_NO_CREDIT;
    }
  for (guint i = 0; i < n_movers; i++)
    probes[places[FL_CHANNEL_OF (self->movers[i]->flits)]].activity = FL_ACTIVITY_MOVING;
  if (observation->waits != NULL)
    list_waits (self, observation);
}
