#include "models/analytic/applied/fl-applied.h"

#include "models/analytic/papers/fl-polling.h"

#include <glib/gi18n-lib.h>
#include <math.h>

void
fl_applied_note (FlVerdict *verdict, gboolean matters, const char *assumption)
{
  if (matters)
    fl_verdict_strain (verdict, assumption);
  else
    fl_verdict_doubt (verdict, assumption);
}

gboolean
fl_applied_judge_traffic (const FlNetwork *network, FlVerdict *verdict)
{
  if (network->n_classes != 1 || network->n_reservations > 0 || network->n_streams == 0)
    fl_verdict_refuse (verdict,
                       _ ("It takes one class of traffic, without replies or guaranteed flows."));
  else if (network->subnets > 1)
    fl_verdict_refuse (verdict, _ ("It does not know parallel subnetworks."));
  return verdict->why_not == NULL;
}

/* The flits with which the buffer behind @arc lets packets pass back to back. */
static guint
count_needed_buffer (const FlNetwork *network, const FlArc *arc)
{
  guint loop = arc->forward_delay + arc->credit_delay, rest = network->classes[0].max_length - 1;

  if (network->backpressure == FL_BACKPRESSURE_ON_OFF)
    loop *= 2;
  if (network->switching == FL_SWITCHING_WORMHOLE || arc->to_terminal)
    return loop;
  return loop + (network->switching == FL_SWITCHING_CUT_THROUGH ? rest : 2 * rest);
}

void
fl_applied_judge_links (const FlNetwork *network, FlVerdict *verdict)
{
  gboolean is_narrow = FALSE, is_short = FALSE;
  guint gap = 0;

  for (guint r = 0; r < network->n_routers; r++)
    {
      const FlRouter *router = &network->routers[r];

      gap = MAX (gap, router->routing_delay + router->vc_alloc_delay + router->sw_alloc_delay - 1);
    }
  for (guint a = 0; a < network->n_arcs; a++)
    {
      is_narrow |= network->arcs[a].flit_time > 1;
      is_short |= network->arcs[a].buffer < count_needed_buffer (network, &network->arcs[a]);
    }

  /* The packets of other virtual channels can fill the gaps. */
  if (gap > 0 || network->waits_for_tail_credit)
    fl_applied_note (
        verdict,
        gap > (network->vcs - 1) * fl_applied_get_packet (network)
            || network->waits_for_tail_credit,
        _ ("It assumes that packets follow each other without a gap, as with timing=ideal."));
  if (is_narrow)
    fl_verdict_strain (verdict, _ ("It assumes that every link carries a flit in each cycle."));
  if (network->backpressure == FL_BACKPRESSURE_DROP && fl_applied_has_finite_buffers (network))
    fl_verdict_strain (verdict, _ ("It assumes that no packet is lost for want of room."));
  else if (is_short)
    fl_verdict_strain (verdict, _ ("It assumes buffers that are deep enough to keep a link busy."));
}

void
fl_applied_judge_arrivals (const FlNetwork *network, guint laws, FlVerdict *verdict)
{
  if ((laws >> network->classes[0].arrivals & 1) == 0)
    fl_verdict_strain (
        verdict, _ ("It does not know this law of arrivals, and assumes Bernoulli arrivals."));
  if (network->n_streams > network->n_senders)
    fl_verdict_doubt (verdict, _ ("It takes the flows of one terminal as a single stream."));
}

void
fl_applied_judge_lengths (const FlNetwork *network, FlVerdict *verdict)
{
  if (network->classes[0].n_lengths > 1 || network->classes[0].train_length > 1)
    fl_verdict_strain (verdict, _ ("It assumes that all packets have one length."));
}

void
fl_applied_judge_windows (const FlNetwork *network, FlVerdict *verdict)
{
  for (guint s = 0; s < network->n_streams; s++)
    if (network->terminals[network->streams[s].terminal].window != FL_UNBOUNDED)
      {
        fl_verdict_strain (verdict, _ ("It assumes that no window holds a source back."));
        return;
      }
}

gboolean
fl_applied_has_finite_buffers (const FlNetwork *network)
{
  for (guint a = 0; a < network->n_arcs; a++)
    if (!network->arcs[a].to_terminal && network->arcs[a].buffer != FL_UNBOUNDED)
      return TRUE;
  return FALSE;
}

guint
fl_applied_get_packet (const FlNetwork *network)
{
  return (guint) round (network->classes[0].mean_length);
}

double
fl_applied_get_source_wait (const FlNetwork *network, double rate)
{
  FlArrivals law = network->classes[0].arrivals;
  FlPollingSource source = { rate, law <= FL_ARRIVALS_GEOMETRIC ? law : FL_ARRIVALS_BERNOULLI, 0 };

  if (rate <= 0)
    return 0;
  return rate < 1 ? fl_polling_mean_waiting_time (&source, 1, fl_applied_get_packet (network))
                  : INFINITY;
}

FlAppliedSource *
fl_applied_sources_new (const FlTrafficMap *map, double load)
{
  FlAppliedSource *sources = g_new0 (FlAppliedSource, map->network->n_terminals);

  for (guint t = 0; t < map->network->n_terminals; t++)
    sources[t].throughput = load * map->sources[t].flits;
  return sources;
}

/* Gives @measures the latency of @tally's packets after @wait, of which @at_source is spent there.
 */
static void
set_latency (FlMeasures *measures, const FlPacketTally *tally, double wait, double at_source)
{
  if (isinf (wait) && tally->packets > 0)
    measures->status = FL_STATUS_SATURATED;
  if (measures->status == FL_STATUS_SATURATED)
    wait = NAN;
  measures->latency = tally->lone_latency + wait;
  measures->network_latency = measures->latency - at_source;
}

FlOutcome *
fl_applied_report (const FlTrafficMap *map, const FlAppliedSource *sources, double load,
                   FlDetail detail)
{
  const FlNetwork *network = map->network;
  FlOutcome *outcome = fl_report_new (map, load, detail);
  g_autofree double *carried = g_new0 (double, network->n_terminals);
  g_autofree double *at_source = g_new0 (double, network->n_terminals);
  /* Finite buffers move an unknown part of the wait back to the source. */
  double shift = fl_applied_has_finite_buffers (network) ? NAN : 0;
  double mean_wait = 0, mean_at_source = 0;
  gboolean is_saturated = FALSE;

  for (guint t = 0; t < network->n_terminals; t++)
    if (map->sources[t].flits > 0)
      {
        double share = map->sources[t].flits / map->total.flits;

        carried[t] = sources[t].throughput / map->sources[t].flits;
        at_source[t] = shift + fl_applied_get_source_wait (network, load * map->sources[t].flits);
        is_saturated |= carried[t] < load * (1 - 1e-9) || isinf (sources[t].wait);
        mean_wait += share * sources[t].wait;
        mean_at_source += share * at_source[t];
      }

  if (is_saturated)
    fl_report_throttle (map, outcome, carried);
  set_latency (&outcome->total, &map->total, mean_wait, mean_at_source);
  if (outcome->classes != NULL)
    set_latency (outcome->classes, map->classes, mean_wait, mean_at_source);
  for (guint t = 0; t < outcome->n_sources; t++)
    set_latency (&outcome->sources[t], &map->sources[t], sources[t].wait, at_source[t]);
  for (guint s = 0; s < network->n_streams && outcome->flows != NULL; s++)
    {
      const FlStream *stream = &network->streams[s];

      if (stream->flow != FL_NO_INDEX)
        set_latency (&outcome->flows[stream->flow], &map->flows[stream->flow],
                     sources[stream->terminal].wait, at_source[stream->terminal]);
    }
  return outcome;
}
