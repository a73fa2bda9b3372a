/* How each kind of arbiter ranks a request. */
#include "models/sim/general/fl-general.h"

#include <math.h>

#define FIRST_REQUESTS 64
/* Random parts of a queue length that add up to less than 1 over any matching. */
#define TIE_BREAK (1.0 / (FL_MAX_PORTS * FL_MAX_VCS))

G_GNUC_NO_INLINE static void
rank (FlGeneral *self, const FlRouterState *router, const FlGeneralChannel *channel,
      FlRequest *request)
{
  double queued = channel->in.queues[self->visits[request->visit].queue].n_visits;

  switch (router->spec->arbiter)
    {
    case FL_ARBITER_ROUND_ROBIN:
    case FL_ARBITER_ISLIP:
      break;
    case FL_ARBITER_RANDOM:
      /* Of exponential times with these rates, each is the least in proportion to its rate. */
      request->at_output.merit =
          log (fl_random_real (&self->random)) / channel->port->arc->port_weight;
      request->at_input.merit = fl_random_real (&self->random);
      break;
    case FL_ARBITER_FIXED:
      request->at_output.merit = -(double) channel->port->arc->to_port;
      break;
    case FL_ARBITER_OLDEST:
      request->at_output.merit = -(double) fl_general_packet_of (self, request->visit)->created;
      request->at_input.merit = request->at_output.merit;
      break;
    case FL_ARBITER_LONGEST_QUEUE:
    case FL_ARBITER_MAX_WEIGHT:
      request->at_output.merit = queued + TIE_BREAK * fl_random_real (&self->random);
      request->at_input.merit = queued + TIE_BREAK * fl_random_real (&self->random);
      break;
    }
}

FlRequest *
fl_general_add_request (FlGeneral *self, const FlRouterState *router,
                        const FlGeneralChannel *channel, guint32 visit, guint input, guint output)
{
  /* Doubled, so that a speculative request can rank just below the others of its class. */
  int priority =
      2 * (int) self->network->classes[fl_general_packet_of (self, visit)->class_index].priority
      + 1;
  FlRequest *request;

  if (self->n_requests == self->max_requests)
    {
      self->max_requests = MAX (2 * self->max_requests, FIRST_REQUESTS);
      self->requests = g_renew (FlRequest, self->requests, self->max_requests);
    }
  request = &self->requests[self->n_requests++];
  request->input = input;
  request->output = output;
  request->channel = fl_general_channel_index (self, channel);
  request->visit = visit;
  request->round = 0;
  request->at_input = request->at_output = (FlClaim){ priority, 0 };
  request->is_granted = FALSE;
  if (router->spec->arbiter != FL_ARBITER_ROUND_ROBIN)
    rank (self, router, channel, request);
  return request;
}
