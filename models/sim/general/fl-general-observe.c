/* What the general kernel tells an observer. */
#include "models/sim/general/fl-general.h"

static void
count_contents (const FlGeneral *self, const FlGeneralQueue *queue, FlProbe *probe)
{
  guint32 index = queue->first;

  for (guint i = 0; i < queue->n_visits; i++, index = self->visits[index].next)
    {
      const FlVisit *visit = &self->visits[index];

      probe->flits += (guint) (visit->received - visit->sent);
      probe->n_heads += visit->sent == 0 && visit->received > 0;
    }
}

static void
describe_front (const FlGeneral *self, guint32 visit, FlProbe *probe)
{
  probe->dice = fl_general_packet_of (self, visit)->dice;
  probe->sent = self->visits[visit].sent;
}

void
fl_general_observe_contents (FlGeneral *self)
{
  for (guint i = 0; i < self->n_occupied; i++)
    {
      FlGeneralChannel *channel = self->occupied[i];
      FlProbe probe = { fl_general_channel_index (self, channel), FL_NO_INDEX,
                        .activity = FL_ACTIVITY_PIPELINE };

      channel->in.probe = FL_NO_INDEX;
      if (channel->in.flits == 0)
        continue;
      for (guint q = channel->port->n_queues; q-- > 0;)
        if (channel->in.queues[q].n_visits > 0)
          {
            count_contents (self, &channel->in.queues[q], &probe);
            describe_front (self, channel->in.queues[q].first, &probe);
          }
      if (channel->in.state == FL_CHANNEL_ACTIVE)
        describe_front (self, channel->in.visit, &probe);
      channel->in.probe = self->observation->probes->len;
      g_array_append_val (self->observation->probes, probe);
    }
}

/* For room in @output: its own flits must leave, or those of a channel that it shares space with.
 */
static void
wait_for_room (FlGeneral *self, guint32 from, const FlGeneralChannel *output)
{
  const FlGeneralPort *port = output->port;

  for (guint vc = 0; vc < self->network->vcs; vc++)
    if (vc == output->vc
        || (port->reserved < port->capacity
            && self->channels[port->first_channel + vc].out.outstanding > port->reserved))
      fl_observation_add_wait (self->observation, from, port->first_channel + vc);
}

/* For the destination of a request to get a reply out. */
static void
wait_for_reply (FlGeneral *self, guint32 from, const FlPacket *request)
{
  const FlNetwork *network = self->network;
  const FlClass *replies = &network->classes[network->classes[request->class_index].reply_class];

  for (guint subnet = 0; subnet < network->subnets; subnet++)
    for (guint vc = 0; vc < network->vcs; vc++)
      {
        const FlGeneralPort *port =
            &self->ports[subnet * network->n_arcs
                         + network->terminals[request->destination].injection];
        const FlGeneralChannel *channel = &self->channels[port->first_channel + vc];

        /* A reply that has begun, or has drawn its subnetwork, does not use an empty channel. */
        if ((replies->lanes[0] >> vc & 1) != 0 && channel->out.outstanding > 0)
          wait_for_room (self, from, channel);
      }
}

static void
wait_for_ways (FlGeneral *self, FlGeneralChannel *input, guint32 visit, G_GNUC_UNUSED guint round)
{
  guint32 from = fl_general_channel_index (self, input);

  if (fl_general_is_refused (self, visit))
    {
      wait_for_reply (self, from, fl_general_packet_of (self, visit));
      return;
    }
  for (guint way = 0; way < self->visits[visit].n_hops; way++)
    {
      guint64 allowed;
      const FlGeneralPort *port =
          fl_general_get_way (self, input->port->router, visit, way, &allowed);

      for (; allowed != 0; allowed &= allowed - 1)
        {
          const FlGeneralChannel *output =
              &self->channels[port->first_channel + (guint) __builtin_ctzll (allowed)];

          if (output->out.holder != FL_NO_INDEX)
            fl_observation_add_wait (self->observation, from, output->out.holder);
          else
            wait_for_room (self, from, output);
        }
    }
}

void
fl_general_observe_activities (FlGeneral *self)
{
  for (guint i = 0; i < self->n_occupied; i++)
    {
      FlGeneralChannel *channel = self->occupied[i];
      const FlInputChannel *in = &channel->in;

      if (in->probe == FL_NO_INDEX)
        continue;

      FlProbe *probe = &g_array_index (self->observation->probes, FlProbe, in->probe);

      probe->activity = (guint8) in->activity;
      if (in->state == FL_CHANNEL_ACTIVE || in->activity == FL_ACTIVITY_MOVING)
        probe->target = in->target;
      if (self->observation->waits == NULL || in->activity < FL_ACTIVITY_NO_CREDIT)
        continue;
      if (in->state == FL_CHANNEL_ACTIVE)
        wait_for_room (self, probe->channel, &self->channels[in->target]);
      else
        fl_general_for_each_candidate (self, channel, wait_for_ways);
    }
}

void
fl_general_observe_output_queue (FlGeneral *self, const FlGeneralChannel *channel,
                                 FlActivity activity)
{
  guint32 index = fl_general_channel_index (self, channel);
  FlProbe probe = { index, index, .activity = (guint8) activity, .is_output_queue = TRUE };

  count_contents (self, &channel->out.queue, &probe);
  describe_front (self, channel->out.queue.first, &probe);
  if (probe.flits > 0)
    g_array_append_val (self->observation->probes, probe);
}
