/* The sources of the fast kernel. A terminal has one feed, and so sends one packet at a time. */
#include "models/sim/fast/fl-fast.h"

/* The next virtual channel in turn that has room for the head of @packet, or FL_NO_INDEX. */
static inline guint
find_vc (const FlFast *self, guint terminal, guint arc, const FlPacket *packet)
{
  guint64 allowed = self->network->classes[0].lanes[0];
  guint needed = self->needs_room ? packet->length : 1;
  guint vc = self->next_vcs[terminal];

  if (self->network->waits_for_tail_credit)
    needed = self->arcs[arc].capacity;
  for (guint i = 0; i < self->vcs; i++, vc++)
    {
      vc &= -(guint) (vc < self->vcs);
      if ((allowed >> vc & 1) != 0 && self->counters[FL_CREDITS (arc * self->vcs + vc)] >= needed)
        return vc;
    }
  return FL_NO_INDEX;
}

static inline gboolean
begin_packet (FlFast *self, guint32 index, guint64 now)
{
  FlPacket *packet = &self->traffic->pool.packets[index];
  guint terminal = self->traffic->feeds[packet->feed].terminal;
  guint arc = self->network->terminals[terminal].injection;
  guint vc = find_vc (self, terminal, arc, packet);
  guint32 channel = arc * self->vcs + vc;

  if (vc == FL_NO_INDEX)
    return FALSE;
  self->next_vcs[terminal] = (guint8) (vc + 1);
  self->injections[self->n_injections++] =
      (FlInjection){ channel, packet->feed, self->arcs[arc].forward_delay, packet->length };
  packet->injected = now;
  fl_fast_send_head (self, index, arc, channel, now);
  return TRUE;
}

static inline void
begin_packets (FlFast *self, guint64 now)
{
  const FlTraffic *traffic = self->traffic;
  guint n_waiting = 0;

  for (guint i = 0; i < self->n_offers; i++)
    if (!begin_packet (self, self->offers[i], now))
      self->offers[n_waiting++] = self->offers[i];
  for (guint i = 0; i < traffic->n_offers; i++)
    if (!begin_packet (self, traffic->offers[i], now))
      self->offers[n_waiting++] = traffic->offers[i];
  self->n_offers = n_waiting;
}

void
fl_fast_inject (FlFast *self, guint64 now)
{
  FlInjection *injections = self->injections;
  guint32 *counters = self->counters, *finished = self->words;
  FlWheel raises = self->raises;
  guint n_kept = 0, n_finished = 0;

  begin_packets (self, now);
  for (guint i = 0, count = self->n_injections; i < count; i++)
    {
      FlInjection injection = injections[i];
      guint32 sends = counters[FL_CREDITS (injection.channel)] > 0;

      counters[FL_CREDITS (injection.channel)] -= sends;
      fl_wheel_push_if (raises, now + injection.delay, FL_FLITS (injection.channel),
                        (gboolean) sends);
      injection.left = (guint16) (injection.left - sends);
      injections[n_kept] = injection;
      n_kept += injection.left > 0;
      finished[n_finished] = injection.feed;
      n_finished += injection.left == 0;
    }
  self->n_injections = n_kept;
  for (guint i = 0; i < n_finished; i++)
    fl_traffic_sent (self->traffic, finished[i], now);
}
