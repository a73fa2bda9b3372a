#include "models/analytic/network/fl-scored-range.h"

#include "models/analytic/network/fl-traffic-map.h"

#include <glib/gi18n-lib.h>

#define MAX_VCS 8
#define MIN_BUFFER 2
#define MAX_BUFFER 16
#define MAX_TERMINALS 64
#define MAX_PACKET 16

static void
judge_router (const FlRouter *router, FlVerdict *verdict)
{
  if (router->queueing != FL_QUEUEING_INPUT || router->bypass_depth > 1)
    fl_verdict_doubt (
        verdict, _ ("It was scored on plain input queues; other queueing is a rough estimate."));
  if (router->shares_buffers)
    fl_verdict_doubt (verdict,
                      _ ("It was scored on private buffers; shared ones are a rough estimate."));
  if (router->arbiter == FL_ARBITER_FIXED || router->arbiter == FL_ARBITER_LONGEST_QUEUE
      || router->arbiter == FL_ARBITER_MAX_WEIGHT || router->service != FL_SERVICE_LIMITED)
    fl_verdict_doubt (verdict,
                      _ ("It assumes that inputs take turns, whatever the arbiter and service."));
  if (router->batches_routing || router->batches_traversal)
    fl_verdict_doubt (verdict, _ ("It treats stages that work in batches as pipelined."));
  if (router->input_speedup > 1 || router->alloc_iterations > 1 || router->speculative
      || router->sw_alloc_delay > 1)
    fl_verdict_doubt (verdict, _ ("It was scored on allocators of one cycle and one iteration, "
                                  "without speed-up or speculation."));
}

static void
judge_arc (const FlArc *arc, FlVerdict *verdict)
{
  if (arc->buffer < MIN_BUFFER || arc->buffer > MAX_BUFFER)
    fl_verdict_doubt (verdict, _ ("It was scored on buffers of 2 to 16 flits."));
  if (arc->flit_time > 1 || arc->service_rate < 1)
    fl_verdict_doubt (verdict,
                      _ ("It was scored on links and ports that take a flit every cycle."));
}

static void
judge_class (const FlClass *class, const FlClass *first, FlVerdict *verdict)
{
  if (class->arrivals != FL_ARRIVALS_BERNOULLI && class->arrivals != FL_ARRIVALS_POISSON)
    fl_verdict_doubt (verdict,
                      _ ("It was scored on steady random arrivals; others are a rough estimate."));
  if (class->max_length > MAX_PACKET || class->n_lengths > 1)
    fl_verdict_doubt (verdict, _ ("It was scored on packets of one length, up to 16 flits."));
  if (class->priority != first->priority)
    fl_verdict_doubt (verdict, _ ("It ignores priorities."));
  if (class->is_reply)
    fl_verdict_doubt (verdict, _ ("It assumes that a terminal never waits for its reply queue."));
}

void
fl_scored_range_judge (const FlNetwork *network, FlVerdict *verdict)
{
  if (network->routing.is_adaptive)
    fl_verdict_doubt (verdict,
                      _ ("It spreads adaptive routes evenly, and was not scored on them."));
  if (fl_traffic_can_be_lost (network))
    fl_verdict_doubt (
        verdict, _ ("It was scored on networks that lose nothing; losses are a rough estimate."));
  if (network->backpressure == FL_BACKPRESSURE_ON_OFF)
    fl_verdict_doubt (verdict,
                      _ ("It was scored on credits; on-off is treated as a smaller buffer."));
  if (network->vcs > MAX_VCS)
    fl_verdict_doubt (verdict, _ ("It was scored on up to 8 virtual channels."));
  if (network->n_terminals > MAX_TERMINALS)
    fl_verdict_doubt (verdict, _ ("It was scored on up to 64 terminals."));
  if (network->waits_for_tail_credit)
    fl_verdict_doubt (verdict,
                      _ ("It was scored on channels that do not wait for the tail's credit."));
  if (network->window_per_connection)
    fl_verdict_doubt (verdict, _ ("It was scored on one window for each source."));
  if (network->n_reservations > 0)
    fl_verdict_doubt (verdict, _ ("It treats the slots of guaranteed flows as evenly spread."));
  for (guint r = 0; r < network->n_routers; r++)
    judge_router (&network->routers[r], verdict);
  for (guint c = 0; c < network->n_classes; c++)
    judge_class (&network->classes[c], &network->classes[0], verdict);
  for (guint a = 0; a < network->n_arcs; a++)
    judge_arc (&network->arcs[a], verdict);
}
