/* The links of the general kernel, and the flow control that guards the buffers behind them.
 *
 * Every flit that leaves a buffer is reported back. Under credit backpressure that is its credit;
 * under the others the count only tells a sender whether a channel is empty. */
#include "models/sim/general/fl-general.h"

void
fl_general_receive_signals (FlGeneral *self)
{
  gsize count;
  const guint32 *words = fl_wheel_take (self->signals, self->now, &count);

  for (gsize i = 0; i < count; i += 2)
    {
      FlGeneralChannel *channel = &self->channels[words[i]];

      if (words[i + 1] != FL_SIGNAL_CREDIT)
        channel->out.is_stopped = words[i + 1] == FL_SIGNAL_STOP;
      else if (channel->out.outstanding-- > channel->port->reserved)
        channel->port->shared_free++;
    }
}

static void
send_signal (FlGeneral *self, const FlGeneralChannel *channel, FlSignal signal, guint64 sent)
{
  guint64 due = sent + channel->port->arc->credit_delay;

  fl_wheel_push (self->signals, due, fl_general_channel_index (self, channel));
  fl_wheel_push (self->signals, due, signal);
}

void
fl_general_signal_on_off (FlGeneral *self, FlGeneralChannel *channel)
{
  gboolean says_stop = channel->in.flits + channel->port->stop_margin > channel->port->capacity;

  if (says_stop == channel->in.says_stop)
    return;
  channel->in.says_stop = says_stop;
  send_signal (self, channel, says_stop ? FL_SIGNAL_STOP : FL_SIGNAL_GO, self->now);
  fl_general_update_occupied (channel);
}

gboolean
fl_general_has_room (const FlGeneral *self, const FlGeneralChannel *channel, guint length)
{
  const FlGeneralPort *port = channel->port;
  guint margin = self->network->backpressure == FL_BACKPRESSURE_ON_OFF ? port->stop_margin : 0;

  /* Shared space does not count, as another channel could take it first. */
  return channel->out.outstanding == 0
         || channel->out.outstanding + length + margin <= port->reserved;
}

gboolean
fl_general_is_reusable (const FlGeneral *self, const FlGeneralChannel *channel)
{
  return !self->network->waits_for_tail_credit || channel->out.outstanding == 0;
}

void
fl_general_send_flit (FlGeneral *self, FlGeneralChannel *channel, guint32 index, guint number,
                      guint extra_delay)
{
  FlGeneralPort *port = channel->port;
  FlPacket *packet = &self->traffic->pool.packets[index];
  guint64 arrival = self->now + extra_delay + port->arc->forward_delay;

  g_assert (port->link_free_at <= self->now);
  port->link_free_at = self->now + port->arc->flit_time;
  if (++channel->out.outstanding > port->reserved)
    port->shared_free--;
  if (number == 0)
    {
      packet->arrival = arrival;
      fl_stats_count_packet (self->traffic->stats, port->arc_index, packet->length);
    }
  if (self->observation != NULL && self->observation->departures != NULL)
    {
      FlDeparture departure = { fl_general_channel_index (self, channel), packet->dice, number == 0,
                                number + 1 == packet->length };

      g_array_append_val (self->observation->departures, departure);
    }

  if (port->router != NULL)
    {
      fl_wheel_push (self->flits, arrival, fl_general_channel_index (self, channel));
      fl_wheel_push (self->flits, arrival, index);
      fl_wheel_push (self->flits, arrival, number);
      return;
    }
  /* A sink takes each flit as it comes. */
  send_signal (self, channel, FL_SIGNAL_CREDIT, arrival);
  if (number + 1 == packet->length)
    fl_traffic_deliver (self->traffic, index, arrival);
}
