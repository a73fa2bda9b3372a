/* The sources of the fast kernel. */
#include "models/sim/fast/fl-fast.h"

/* Sends the head of the packet at @source into the next channel in turn that has room, if any has.
 */
static inline gboolean
begin_packet (FlFast *self, FlFastSource *source, guint64 now)
{
  FlPacket *packets = self->traffic->pool.packets, *packet = &packets[source->packet];
  gint32 needed = self->needs_room ? packet->length : 1;
  gsize vc = source->next_vc;

  if (self->network->waits_for_tail_credit)
    needed = source->arc->capacity;
  for (gsize i = 0; i < self->vcs; i++, vc++)
    {
      vc &= FL_MASK (vc < self->vcs);
      source->channel = &source->arc->channels[vc];
      if ((self->lanes[0] >> vc & 1) == 0 || source->channel->counters[FL_CREDITS] < needed)
        continue;
      source->next_vc = (guint32) vc + 1;
      source->left = packet->length;
      packet->injected = now;
      fl_fast_send_head (self, packets, source->packet, source->arc, source->channel, now);
      self->sending[self->n_sending++] = source;
      return TRUE;
    }
  return FALSE;
}

static inline void
begin_packets (FlFast *self, guint64 now)
{
  const FlTraffic *traffic = self->traffic;
  gsize n_old = self->n_waiting, count = n_old + traffic->n_offers, n_waiting = 0;

  for (gsize i = 0; i < count; i++)
    {
      FlFastSource *source;

      if (i < n_old)
        source = self->waiting[i];
      else
        {
          source = &self->sources[traffic->pool.packets[traffic->offers[i - n_old]].feed];
          source->packet = traffic->offers[i - n_old];
        }
      if (!begin_packet (self, source, now))
        self->waiting[n_waiting++] = source;
    }
  self->n_waiting = n_waiting;
}

void
fl_fast_inject (FlFast *self, guint64 now)
{
  FlFastSource **sending = self->sending, **finished = self->finished;
  gpointer **raises = self->raises.ends;
  gsize n_kept = 0, n_finished = 0;

  begin_packets (self, now);
  for (gsize i = 0, count = self->n_sending; i < count; i++)
    {
      FlFastSource *source = sending[i];
      FlFastChannel *channel = source->channel;
      gint32 sends = channel->counters[FL_CREDITS] > 0, left = source->left - sends;

      channel->counters[FL_CREDITS] -= sends;
      source->left = left;
      fl_belt_put (raises, channel->arrival_delay, &channel->counters[FL_FLITS], (gsize) sends);
      if (G_UNLIKELY (self->is_on_off))
        fl_fast_delay_fall (self, source->arc, channel, sends);
      sending[n_kept] = finished[i - n_kept] = source;
      n_kept += left > 0;
    }
  n_finished = self->n_sending - n_kept;
  self->n_sending = n_kept;
  for (gsize i = 0; i < n_finished; i++)
    fl_traffic_sent (self->traffic, (guint) (finished[i] - self->sources), now);
}
