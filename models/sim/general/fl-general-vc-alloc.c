/* Virtual-channel allocation in the general kernel.
 *
 * An input channel sends one packet at a time. While it has none, each packet that it may send next
 * asks for every free output channel on its way. With output queues the prize is room in one of
 * them, which several inputs can fill at once. */
#include "models/sim/general/fl-general.h"

/* Under on-off, a packet that overtook while its tail was still behind a stop signal could wait
 * for ever for the room that the overtaken one takes. */
static gboolean
may_overtake (const FlGeneral *self, const FlGeneralChannel *channel, const FlVisit *visit)
{
  return self->network->backpressure != FL_BACKPRESSURE_ON_OFF || visit->received == visit->length
         || channel->in.admitted == visit->length;
}

void
fl_general_for_each_candidate (FlGeneral *self, FlGeneralChannel *channel, FlCandidateFunc found)
{
  const FlRouter *spec = channel->port->router->spec;
  guint n_queues = channel->port->n_queues;
  guint depth = n_queues > 1 ? 1 : spec->bypass_depth;

  for (guint q = 0; q < n_queues; q++)
    {
      const FlGeneralQueue *queue = &channel->in.queues[q];
      /* The odd and the even outputs take turns at being decided first. */
      guint round = spec->queueing == FL_QUEUEING_PARITY ? (guint) ((q + self->now) % 2) : 0;
      guint32 index = queue->first;

      for (guint i = 0, count = MIN (depth, queue->n_visits); i < count; i++)
        {
          const FlVisit *visit = &self->visits[index];
          guint32 next = visit->next;

          if (MAX (visit->ready, channel->in.idle_since) + spec->routing_delay <= self->now
              && may_overtake (self, channel, visit))
            found (self, channel, index, round + i);
          index = next;
        }
    }
}

FlGeneralPort *
fl_general_get_way (const FlGeneral *self, const FlRouterState *router, guint32 visit, guint index,
                    guint64 *vcs)
{
  const FlPacket *packet = fl_general_packet_of (self, visit);
  const FlHop *hops = self->visits[visit].hops;

  *vcs = self->network->classes[packet->class_index].lanes[hops != NULL ? hops[index].lane : 0];
  return router
      ->outputs[hops != NULL ? hops[index].port : self->network->arcs[packet->ejection].from_port];
}

static gboolean
wants_reply_here (const FlGeneral *self, guint32 visit)
{
  return self->visits[visit].hops == NULL
         && self->network->classes[fl_general_packet_of (self, visit)->class_index].reply_class
                != FL_NO_INDEX;
}

gboolean
fl_general_is_refused (const FlGeneral *self, guint32 visit)
{
  return wants_reply_here (self, visit)
         && self->traffic->n_owed[fl_general_packet_of (self, visit)->destination]
                >= self->network->reply_queue;
}

static gboolean
is_free (const FlGeneral *self, const FlRouterState *router, const FlGeneralChannel *output,
         guint length)
{
  if (router->has_output_queues)
    return output->out.admitted + length <= router->output_capacity;
  return output->out.holder == FL_NO_INDEX && output->out.free_at <= self->now
         && fl_general_is_reusable (self, output);
}

/* A wormhole head takes a free channel even if it is full, as in BookSim. One that has other
 * packets to send instead does not. */
static gboolean
has_room (const FlGeneral *self, const FlGeneralChannel *input, const FlGeneralChannel *output,
          const FlHop *hop, guint length)
{
  const FlRouterState *router = input->port->router;
  gboolean has_choice = input->port->n_queues > 1 || router->spec->bypass_depth > 1;

  if (hop != NULL && hop->needs_room
      && (output->out.admitted > 0 || !fl_general_has_room (self, output, length)))
    return FALSE;
  if (router->has_output_queues
      || (self->network->switching == FL_SWITCHING_WORMHOLE && !has_choice))
    return TRUE;
  return fl_general_may_send (self, output, 0, length);
}

static void
request_way (FlGeneral *self, FlGeneralChannel *input, guint32 visit, guint way, guint round)
{
  const FlRouterState *router = input->port->router;
  const FlHop *hop = self->visits[visit].hops != NULL ? &self->visits[visit].hops[way] : NULL;
  guint length = self->visits[visit].length, vcs = self->network->vcs;
  guint64 allowed;
  const FlGeneralPort *port = fl_general_get_way (self, router, visit, way, &allowed);

  for (; allowed != 0; allowed &= allowed - 1)
    {
      const FlGeneralChannel *output =
          &self->channels[port->first_channel + (guint) __builtin_ctzll (allowed)];

      if (!is_free (self, router, output, length))
        continue;
      if (!has_room (self, input, output, hop, length))
        {
          input->in.activity = FL_ACTIVITY_NO_CREDIT;
          continue;
        }
      fl_general_add_request (self, router, input, visit,
                              input->port->arc->to_port * vcs + input->vc,
                              port->arc->from_port * vcs + output->vc)
          ->round = round;
      if (router->speculates && fl_general_may_send (self, output, 0, length))
        input->in.speculation = port->arc->from_port;
    }
}

static void
request_ways (FlGeneral *self, FlGeneralChannel *input, guint32 visit, guint round)
{
  const FlHop *hops = self->visits[visit].hops;
  guint n_hops = self->visits[visit].n_hops, n_before = self->n_requests;

  if (input->in.state == FL_CHANNEL_IDLE)
    {
      input->in.state = FL_CHANNEL_ALLOCATING;
      input->in.visit = visit;
      input->in.target = FL_NO_INDEX;
      input->in.due = self->now + MAX (input->port->router->vc_alloc_delay, 1) - 1;
      input->in.activity = FL_ACTIVITY_NO_CHANNEL;
    }
  if (fl_general_is_refused (self, visit))
    return;
  for (guint way = 0; way < n_hops; way++)
    if (hops == NULL || !hops[way].is_escape)
      request_way (self, input, visit, way, round);
  if (hops == NULL || self->n_requests > n_before)
    return;
  for (guint way = 0; way < n_hops; way++)
    if (hops[way].is_escape)
      request_way (self, input, visit, way, round);
}

static FlGeneralChannel *
get_output (const FlGeneral *self, const FlRouterState *router, const FlRequest *request)
{
  guint vcs = self->network->vcs;

  return &self->channels[router->outputs[request->output / vcs]->first_channel
                         + request->output % vcs];
}

/* Lets each output's server walk to a waiting input, whose requests then rank first. */
static void
poll_inputs (FlGeneral *self, const FlRouterState *router)
{
  guint vcs = self->network->vcs;

  for (guint i = 0; i < self->n_requests; i++)
    {
      FlRequest *request = &self->requests[i];
      FlPoller *poller = &get_output (self, router, request)->out.poller;
      guint8 is_waiting[FL_MAX_PORTS] = { 0 };

      if (poller->position != request->input / vcs)
        {
          for (guint j = 0; j < self->n_requests; j++)
            if (self->requests[j].output == request->output)
              is_waiting[self->requests[j].input / vcs] = TRUE;
          fl_poller_find (poller, router->spec, is_waiting, &self->random);
        }
      request->at_output.merit = poller->position == request->input / vcs;
    }
}

static void
note_grant (FlGeneral *self, const FlRouterState *router, const FlRequest *request)
{
  FlGeneralChannel *input = &self->channels[request->channel];
  FlGeneralChannel *output = get_output (self, router, request);
  const FlVisit *visit = &self->visits[request->visit];

  input->in.visit = request->visit;
  input->in.target = fl_general_channel_index (self, output);
  input->in.hop = NULL;
  for (guint way = visit->n_hops; visit->hops != NULL && way-- > 0;)
    {
      guint64 allowed;

      if (fl_general_get_way (self, router, request->visit, way, &allowed) == output->port
          && (allowed >> output->vc & 1) != 0)
        input->in.hop = &visit->hops[way];
    }
  if (router->polls && request->at_output.merit > 0)
    fl_poller_serve (&output->out.poller, router->spec, input->port->arc,
                     input->in.queues[visit->queue].n_visits, &self->random);
}

/* Ends an attempt. A slow one fails if another has taken its channel in the meantime. */
static gboolean
conclude (FlGeneral *self, FlRouterState *router, FlGeneralChannel *input)
{
  FlInputChannel *in = &input->in;
  FlGeneralChannel *output = in->target != FL_NO_INDEX ? &self->channels[in->target] : NULL;
  guint length = self->visits[in->visit].length;
  FlPacket *packet = fl_general_packet_of (self, in->visit);

  in->state = FL_CHANNEL_IDLE;
  if (output == NULL || !is_free (self, router, output, length)
      || !has_room (self, input, output, in->hop, length)
      || fl_general_is_refused (self, in->visit))
    {
      if (in->activity != FL_ACTIVITY_NO_CREDIT)
        in->activity = FL_ACTIVITY_NO_CHANNEL;
      return FALSE;
    }

  in->state = FL_CHANNEL_ACTIVE;
  in->activity = FL_ACTIVITY_PIPELINE;
  in->due = self->now + (router->vc_alloc_delay > 0 || router->speculates);
  packet->routers++;
  if (in->hop != NULL)
    packet->state = in->hop->next_state;
  if (wants_reply_here (self, in->visit))
    self->traffic->n_owed[packet->destination]++;
  if (router->has_output_queues)
    {
      in->queued_visit =
          fl_general_enqueue (self, &output->out.queue, self->visits[in->visit].packet);
      output->out.admitted += length;
      router->n_queued++;
    }
  else
    output->out.holder = fl_general_channel_index (self, input);
  return TRUE;
}

gboolean
fl_general_allocate_channels (FlGeneral *self, FlRouterState *router, gboolean is_first_pass)
{
  gboolean has_granted = FALSE, has_attempts = FALSE;

  self->n_requests = 0;
  for (guint i = 0; i < self->n_occupied; i++)
    {
      FlGeneralChannel *input = self->occupied[i];
      double service_rate = input->port->arc->service_rate;

      input->in.speculation = FL_NO_INDEX;
      if (input->in.state == FL_CHANNEL_ACTIVE)
        continue;
      has_attempts = TRUE;
      if (input->in.state == FL_CHANNEL_ALLOCATING && input->in.target == FL_NO_INDEX)
        input->in.activity = FL_ACTIVITY_NO_CHANNEL;
      if (input->in.state != FL_CHANNEL_IDLE
          || (!is_first_pass && (router->vc_alloc_delay > 1 || service_rate < 1)))
        continue;
      if (router->spec->batches_routing)
        fl_general_batch_routing (self, input);
      if (service_rate < 1 && fl_random_real (&self->random) >= service_rate)
        input->in.activity = FL_ACTIVITY_CONTENTION;
      else
        fl_general_for_each_candidate (self, input, request_ways);
    }

  if (!has_attempts)
    return FALSE;
  if (router->polls)
    poll_inputs (self, router);
  if (self->n_requests > 0)
    fl_matcher_run (self->matcher, &router->vc_allocation, self->requests, self->n_requests);
  for (guint i = 0; i < self->n_requests; i++)
    if (self->requests[i].is_granted)
      note_grant (self, router, &self->requests[i]);

  for (guint i = 0; i < self->n_occupied; i++)
    if (self->occupied[i]->in.state == FL_CHANNEL_ALLOCATING
        && self->occupied[i]->in.due <= self->now)
      has_granted |= conclude (self, router, self->occupied[i]);
  return has_granted;
}

/* Gives back what the head at the front of @input was granted. */
static void
give_up_channel (FlGeneral *self, FlGeneralChannel *input)
{
  self->channels[input->in.target].out.holder = FL_NO_INDEX;
  if (wants_reply_here (self, input->in.visit))
    self->traffic->n_owed[fl_general_packet_of (self, input->in.visit)->destination]--;
  input->in.state = FL_CHANNEL_IDLE;
}

void
fl_general_drop_losers (FlGeneral *self, FlRouterState *router)
{
  /* Without backpressure, a packet that finds its output queue full has nowhere to wait. */
  gboolean drops_overflow = router->spec->queueing == FL_QUEUEING_OUTPUT
                            && self->network->backpressure == FL_BACKPRESSURE_DROP;

  if (!router->spec->drops_on_contention && !drops_overflow)
    return;
  for (guint i = 0; i < self->n_occupied; i++)
    {
      FlGeneralChannel *input = self->occupied[i];
      FlInputChannel *in = &input->in;
      gboolean lost_channel =
          in->state == FL_CHANNEL_IDLE && in->activity == FL_ACTIVITY_NO_CHANNEL;
      gboolean lost_switch = in->state == FL_CHANNEL_ACTIVE
                             && in->activity == FL_ACTIVITY_CONTENTION
                             && self->visits[in->visit].sent == 0 && !router->has_output_queues;

      if (!lost_channel && !lost_switch)
        continue;
      if (lost_switch)
        give_up_channel (self, input);
      fl_general_drop (self, input, in->visit);
      in->idle_since = self->now + 1;
    }
}
