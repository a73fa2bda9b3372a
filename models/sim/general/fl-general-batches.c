/* Stages that work in batches, as BookSim's routing and crossbar do where they take several cycles:
 * what comes while a router's stage is busy waits, and begins together when the stage is empty. */
#include "models/sim/general/fl-general.h"

/* The cycle in which work that comes @now begins. @end is when the stage's latest batch ends. */
static guint64
join_batch (guint64 *end, guint64 now, guint delay)
{
  if (*end < now + delay)
    *end = MAX (*end, now) + delay;
  return *end - delay;
}

void
fl_general_batch_routing (FlGeneral *self, FlGeneralChannel *input)
{
  FlRouterState *router = input->port->router;
  FlInputChannel *in = &input->in;

  if (in->queues->n_visits == 0)
    return;
  if (MAX (self->visits[in->queues->first].ready, in->idle_since) == self->now)
    in->idle_since = join_batch (&router->routing_end, self->now, router->spec->routing_delay);
  if (in->idle_since > self->now && in->activity != FL_ACTIVITY_MOVING)
    in->activity = FL_ACTIVITY_CONTENTION;
}

guint
fl_general_batch_traversal (FlGeneral *self, FlRouterState *router, FlGeneralPort *output)
{
  guint64 start = join_batch (&router->traversal_end, self->now, router->spec->traversal_delay);

  /* The flits of a batch that share a link leave one after the other. */
  start = MAX (start, output->next_start);
  output->next_start = start + output->arc->flit_time;
  return (guint) (start - self->now);
}
