/* Switch allocation and traversal in the general kernel, and the links behind output queues.
 *
 * All that follows from a grant is worked out in the cycle in which the allocation begins. */
#include "models/sim/general/fl-general.h"

static guint
crossbar_input (const FlRouterState *router, const FlGeneralChannel *input)
{
  guint speedup = router->spec->input_speedup;

  return input->port->arc->to_port * speedup + input->vc % speedup;
}

/* What keeps the flit @number of a packet from entering @output now; FL_ACTIVITY_MOVING if nothing.
 */
static FlActivity
find_obstacle (const FlGeneral *self, const FlGeneralChannel *output, guint number, guint length)
{
  if (!fl_general_may_send (self, output, number, length))
    return FL_ACTIVITY_NO_CREDIT;
  return output->port->link_free_at > self->now ? FL_ACTIVITY_CONTENTION : FL_ACTIVITY_MOVING;
}

/* Of two channels of one crossbar input that want one output, whether @a is served first. */
static gboolean
goes_first (const FlGeneral *self, const FlRouterState *router, const FlRequest *a,
            const FlRequest *b)
{
  guint next_vc = router->next_vc[a->input];

  if (a->at_input.priority != b->at_input.priority)
    return a->at_input.priority > b->at_input.priority;
  if (a->at_input.merit != b->at_input.merit)
    return a->at_input.merit > b->at_input.merit;
  return self->channels[a->channel].vc - next_vc < self->channels[b->channel].vc - next_vc;
}

static void
add_request (FlGeneral *self, const FlRouterState *router, FlGeneralChannel *input, guint output,
             gboolean is_speculative)
{
  FlRequest *request = fl_general_add_request (self, router, input, input->in.visit,
                                               crossbar_input (router, input), output);

  if (is_speculative)
    {
      request->at_input.priority--;
      request->at_output.priority--;
    }
  /* The allocator sees one request for each pair of input and output. */
  for (FlRequest *other = request;
       other-- > self->requests && self->channels[other->channel].port == input->port;)
    if (other->input == request->input && other->output == output)
      {
        if (goes_first (self, router, request, other))
          *other = *request;
        self->n_requests--;
        return;
      }
}

static void
request_switch (FlGeneral *self, const FlRouterState *router, FlGeneralChannel *input)
{
  FlInputChannel *in = &input->in;

  if (in->speculation != FL_NO_INDEX && router->outputs[in->speculation]->link_free_at <= self->now)
    {
      if (in->state == FL_CHANNEL_ACTIVE)
        in->activity = FL_ACTIVITY_CONTENTION;
      add_request (self, router, input, in->speculation, TRUE);
      return;
    }
  if (in->state != FL_CHANNEL_ACTIVE)
    return;

  const FlVisit *visit = &self->visits[in->visit];
  const FlGeneralChannel *output = &self->channels[in->target];
  FlActivity obstacle = router->has_output_queues
                            ? FL_ACTIVITY_MOVING
                            : find_obstacle (self, output, visit->sent, visit->length);

  if (visit->sent == visit->received)
    return;
  if (in->due > self->now)
    {
      /* A slow attempt is under way, and will fail if there is no credit. */
      if (router->spec->sw_alloc_delay > 1 && obstacle == FL_ACTIVITY_NO_CREDIT)
        in->activity = obstacle;
      return;
    }
  if (router->spec->sw_alloc_delay > 1)
    in->due = self->now + router->spec->sw_alloc_delay;
  if (in->activity != FL_ACTIVITY_MOVING)
    in->activity = obstacle == FL_ACTIVITY_MOVING ? FL_ACTIVITY_CONTENTION : obstacle;
  if (obstacle == FL_ACTIVITY_MOVING)
    add_request (self, router, input, output->port->arc->from_port, FALSE);
}

/* A speculative grant is wasted unless the packet got a channel with room at that very output. */
static gboolean
can_use_grant (const FlGeneral *self, const FlGeneralChannel *input, guint output_port)
{
  if (input->in.speculation == FL_NO_INDEX)
    return TRUE;
  if (input->in.state != FL_CHANNEL_ACTIVE)
    return FALSE;

  const FlGeneralChannel *output = &self->channels[input->in.target];

  return output->port->arc->from_port == output_port
         && fl_general_may_send (self, output, 0, self->visits[input->in.visit].length);
}

static void
traverse (FlGeneral *self, FlRouterState *router, FlGeneralChannel *input)
{
  FlInputChannel *in = &input->in;
  FlGeneralChannel *output = &self->channels[in->target];
  const FlVisit *visit = &self->visits[in->visit];
  guint delay = router->spec->sw_alloc_delay;
  gboolean is_tail = visit->sent + 1 == visit->length;

  if (router->has_output_queues)
    self->visits[in->queued_visit].received++;
  else
    fl_general_send_flit (self, output, visit->packet, visit->sent,
                          router->spec->batches_traversal
                              ? fl_general_batch_traversal (self, router, output->port)
                              : 0);
  fl_general_remove_flit (self, input, in->visit, delay - 1);
  in->activity = FL_ACTIVITY_MOVING;
  if (delay > 1)
    in->due = self->now + delay;
  if (!is_tail)
    return;

  /* Where a router's stages take no time, the next pass of its crossbar can take the next packet.
   */
  gboolean is_instant = router->has_output_queues
                        && router->spec->routing_delay + router->vc_alloc_delay + delay == 1;

  in->state = FL_CHANNEL_IDLE;
  in->idle_since = is_instant ? self->now : self->now + delay;
  output->out.holder = FL_NO_INDEX;
  output->out.free_at = self->now + delay;
}

gboolean
fl_general_allocate_switch (FlGeneral *self, FlRouterState *router)
{
  self->n_requests = 0;
  for (guint i = 0; i < self->n_occupied; i++)
    request_switch (self, router, self->occupied[i]);
  if (self->n_requests == 0)
    return FALSE;

  /* BookSim's iSLIP does not prefer sure requests to speculative ones of other inputs. */
  if (router->speculates && router->sw_allocation.kind == FL_ALLOCATOR_ISLIP)
    for (guint i = 0; i < self->n_requests; i++)
      {
        self->requests[i].at_input.priority |= 1;
        self->requests[i].at_output.priority |= 1;
      }
  fl_matcher_run (self->matcher, &router->sw_allocation, self->requests, self->n_requests);

  for (guint i = 0; i < self->n_requests; i++)
    {
      const FlRequest *request = &self->requests[i];
      FlGeneralChannel *input = &self->channels[request->channel];

      if (!request->is_granted)
        continue;
      router->next_vc[request->input] = input->vc + 1;
      if (can_use_grant (self, input, request->output))
        traverse (self, router, input);
    }
  return TRUE;
}

static FlActivity
find_queue_obstacle (const FlGeneral *self, const FlGeneralChannel *channel)
{
  const FlVisit *visit = &self->visits[channel->out.queue.first];

  if (visit->sent == visit->received)
    return FL_ACTIVITY_PIPELINE;
  if (visit->sent == 0 && !fl_general_is_reusable (self, channel))
    return FL_ACTIVITY_NO_CHANNEL;
  return find_obstacle (self, channel, visit->sent, visit->length);
}

static guint
get_queue_priority (const FlGeneral *self, const FlGeneralChannel *channel)
{
  return self->network->classes[fl_general_packet_of (self, channel->out.queue.first)->class_index]
      .priority;
}

/* The output queues of a link take turns, flit by flit, within a priority. */
static FlGeneralChannel *
choose_queue (const FlGeneral *self, const FlGeneralPort *port)
{
  guint vcs = self->network->vcs;
  FlGeneralChannel *best = NULL;

  for (guint i = 0; i < vcs; i++)
    {
      FlGeneralChannel *channel =
          &self->channels[port->first_channel + (port->next_sender + i) % vcs];

      if (channel->out.queue.n_visits > 0
          && find_queue_obstacle (self, channel) == FL_ACTIVITY_MOVING
          && (best == NULL || get_queue_priority (self, channel) > get_queue_priority (self, best)))
        best = channel;
    }
  return best;
}

static void
observe_queues (FlGeneral *self, const FlGeneralPort *port, const FlGeneralChannel *chosen)
{
  for (guint vc = 0; vc < self->network->vcs; vc++)
    {
      const FlGeneralChannel *channel = &self->channels[port->first_channel + vc];

      if (channel->out.queue.n_visits == 0)
        continue;

      FlActivity obstacle = find_queue_obstacle (self, channel);

      fl_general_observe_output_queue (
          self, channel,
          obstacle == FL_ACTIVITY_MOVING && channel != chosen ? FL_ACTIVITY_CONTENTION : obstacle);
    }
}

void
fl_general_send_queued (FlGeneral *self, FlRouterState *router)
{
  for (guint i = 0; i < router->spec->n_outputs; i++)
    {
      FlGeneralPort *port = router->outputs[i];
      FlGeneralChannel *channel = choose_queue (self, port);

      if (self->observation != NULL)
        observe_queues (self, port, channel);
      if (channel == NULL)
        continue;

      guint32 index = channel->out.queue.first;
      FlVisit *visit = &self->visits[index];

      port->next_sender = channel->vc + 1;
      channel->out.admitted--;
      fl_general_send_flit (self, channel, visit->packet, visit->sent++, 0);
      if (visit->sent == visit->length)
        {
          fl_general_dequeue (self, &channel->out.queue, index);
          router->n_queued--;
        }
    }
}
