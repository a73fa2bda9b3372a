/* The buffers of the general kernel: what enters them, leaves them and is dropped from them. */
#include "models/sim/general/fl-general.h"

#define FIRST_VISITS 256

static guint32
take_visit (FlGeneral *self)
{
  if (self->first_free_visit == FL_NO_VISIT)
    {
      guint32 count = MAX (2 * self->n_visits, FIRST_VISITS);

      self->visits = g_renew (FlVisit, self->visits, count);
      for (guint32 i = count - 1; i >= MAX (self->n_visits, 1); i--)
        {
          self->visits[i].next = self->first_free_visit;
          self->first_free_visit = i;
        }
      self->n_visits = count;
    }

  guint32 visit = self->first_free_visit;

  self->first_free_visit = self->visits[visit].next;
  return visit;
}

static void
release_visit (FlGeneral *self, guint32 visit)
{
  self->visits[visit].next = self->first_free_visit;
  self->first_free_visit = visit;
}

static guint32
new_visit (FlGeneral *self, guint32 packet)
{
  guint32 visit = take_visit (self);

  self->visits[visit] =
      (FlVisit){ packet, .ready = FL_NEVER, .length = self->traffic->pool.packets[packet].length };
  return visit;
}

static void
append (FlGeneral *self, FlGeneralQueue *queue, guint32 visit)
{
  if (queue->n_visits++ == 0)
    queue->first = visit;
  else
    self->visits[queue->last].next = visit;
  queue->last = visit;
}

static void
unlink_visit (FlGeneral *self, FlGeneralQueue *queue, guint32 visit)
{
  guint32 previous = FL_NO_VISIT;

  for (guint32 at = queue->first; at != visit; at = self->visits[at].next)
    previous = at;
  if (previous == FL_NO_VISIT)
    queue->first = self->visits[visit].next;
  else
    self->visits[previous].next = self->visits[visit].next;
  if (queue->last == visit)
    queue->last = previous;
  queue->n_visits--;
}

guint32
fl_general_enqueue (FlGeneral *self, FlGeneralQueue *queue, guint32 packet)
{
  guint32 visit = new_visit (self, packet);

  append (self, queue, visit);
  return visit;
}

void
fl_general_dequeue (FlGeneral *self, FlGeneralQueue *queue, guint32 visit)
{
  unlink_visit (self, queue, visit);
  release_visit (self, visit);
}

void
fl_general_update_occupied (FlGeneralChannel *channel)
{
  FlGeneralPort *port = channel->port;
  guint64 bit = (guint64) 1 << channel->vc;
  gboolean is_occupied = channel->in.admitted > 0 || channel->in.says_stop;

  if (is_occupied == ((port->occupied & bit) != 0))
    return;
  port->occupied ^= bit;
  if (is_occupied)
    port->router->n_occupied++;
  else
    port->router->n_occupied--;
}

/* Looks up the ways on from @router, and returns the output port that a sorted queue goes by. */
static guint
route (FlGeneral *self, const FlRouterState *router, FlVisit *visit, FlPacket *packet)
{
  const FlNetwork *network = self->network;
  const FlArc *ejection = &network->arcs[packet->ejection];

  if (packet->is_on_detour && packet->target == router->number)
    {
      packet->is_on_detour = FALSE;
      packet->target = (guint16) ejection->from;
      packet->state = (guint16) network->routing.state_after_detour;
    }
  visit->n_hops = 1;
  if (packet->target == router->number)
    return ejection->from_port;

  const FlRoute *ways =
      fl_routing_lookup (&network->routing, router->number, packet->state, packet->target);

  g_assert (ways->n_hops > 0);
  visit->hops = &network->routing.hops[ways->first_hop];
  if (ways->is_adaptive)
    visit->n_hops = ways->n_hops;
  else
    visit->hops += fl_packet_draw_hop (packet, ways->n_hops);
  return visit->hops->port;
}

static guint32
receive_head (FlGeneral *self, FlGeneralChannel *channel, guint32 packet)
{
  const FlGeneralPort *port = channel->port;
  guint32 index = new_visit (self, packet);
  FlVisit *visit = &self->visits[index];

  if (self->network->backpressure == FL_BACKPRESSURE_DROP
      && channel->in.admitted + visit->length > port->capacity)
    {
      visit->is_dropped = TRUE;
      return index;
    }
  visit->queue = (guint16) (route (self, port->router, visit, fl_general_packet_of (self, index))
                            % port->n_queues);
  append (self, &channel->in.queues[visit->queue], index);
  channel->in.admitted += visit->length;
  fl_general_update_occupied (channel);
  return index;
}

static void
return_credit (FlGeneral *self, const FlGeneralChannel *channel, guint lateness)
{
  guint64 due = self->now + lateness + channel->port->arc->credit_delay;

  fl_wheel_push (self->signals, due, fl_general_channel_index (self, channel));
  fl_wheel_push (self->signals, due, FL_SIGNAL_CREDIT);
}

static void
lose_if_whole (FlGeneral *self, guint32 visit)
{
  if (self->visits[visit].received < self->visits[visit].length)
    return;
  fl_traffic_lose (self->traffic, self->visits[visit].packet, self->now);
  release_visit (self, visit);
}

void
fl_general_receive_flit (FlGeneral *self, FlGeneralChannel *channel, guint32 packet, guint number)
{
  const FlGeneralPort *port = channel->port;
  FlInputChannel *in = &channel->in;

  if (number == 0)
    {
      g_assert (in->receiving == FL_NO_VISIT);
      in->receiving = receive_head (self, channel, packet);
    }

  guint32 index = in->receiving;
  FlVisit *visit = &self->visits[index];

  /* No flit is lost, repeated or overtaken within its packet. */
  g_assert (index != FL_NO_VISIT && visit->packet == packet && visit->received == number);
  if (++visit->received == visit->length)
    in->receiving = FL_NO_VISIT;
  if (visit->is_dropped)
    {
      return_credit (self, channel, 0);
      lose_if_whole (self, index);
      return;
    }
  if (visit->received
      == (self->network->switching == FL_SWITCHING_STORE_AND_FORWARD ? visit->length : 1))
    visit->ready = self->now;
  in->flits++;
  /* No buffer overflows. */
  g_assert (in->flits <= port->reserved + (port->capacity - port->reserved) * self->network->vcs);
}

void
fl_general_remove_flit (FlGeneral *self, FlGeneralChannel *channel, guint32 index, guint lateness)
{
  FlVisit *visit = &self->visits[index];

  g_assert (visit->sent < visit->received);
  channel->in.flits--;
  channel->in.admitted--;
  return_credit (self, channel, lateness);
  if (++visit->sent < visit->length)
    return;
  fl_general_dequeue (self, &channel->in.queues[visit->queue], index);
  fl_general_update_occupied (channel);
}

void
fl_general_drop (FlGeneral *self, FlGeneralChannel *channel, guint32 index)
{
  FlVisit *visit = &self->visits[index];

  g_assert (visit->sent == 0);
  for (guint i = 0; i < visit->received; i++)
    return_credit (self, channel, 0);
  channel->in.flits -= visit->received;
  channel->in.admitted -= visit->length;
  visit->is_dropped = TRUE;
  unlink_visit (self, &channel->in.queues[visit->queue], index);
  lose_if_whole (self, index);
  fl_general_update_occupied (channel);
}
