/* Turns a run's statistics into an outcome. */
#include "models/sim/stats/fl-stats.h"

#include <math.h>

/* In a saturated network, a source, flow or class is saturated too if its latency rises, or its
 * packets fall short of those offered, by this many standard errors. */
#define SATURATED_ERRORS 3.0

/* The flits per cycle that are offered for each source, flow and class. */
typedef struct
{
  double *sources, *flows, *classes;
  double total;
  guint n_senders;
} Offers;

static void
add_guaranteed_offers (const FlNetwork *network, Offers *offers)
{
  for (guint i = 0; i < network->n_reservations; i++)
    {
      const FlReservation *reservation = &network->reservations[i];

      offers->flows[reservation->flow] = reservation->rate;
      if (network->n_senders > 0)
        continue;
      offers->n_senders += offers->sources[reservation->source] == 0;
      offers->sources[reservation->source] += reservation->rate;
      offers->total += reservation->rate;
    }
}

static Offers
list_offers (const FlNetwork *network, double load)
{
  Offers offers = {
    g_new0 (double, network->n_terminals),
    g_new0 (double, network->n_flows),
    g_new0 (double, network->n_classes),
    load * network->n_senders,
    network->n_senders,
  };

  for (guint i = 0; i < network->n_streams; i++)
    {
      const FlStream *stream = &network->streams[i];
      const FlClass *requests = &network->classes[stream->class_index];
      double rate = load * stream->rate;

      offers.classes[stream->class_index] += rate;
      if (requests->reply_class != FL_NO_INDEX)
        {
          double replies =
              rate * network->classes[requests->reply_class].mean_length / requests->mean_length;

          offers.classes[requests->reply_class] += replies;
          rate += replies;
        }
      offers.sources[stream->terminal] += rate;
      if (stream->flow != FL_NO_INDEX)
        offers.flows[stream->flow] += rate;
    }
  add_guaranteed_offers (network, &offers);
  offers.n_senders = MAX (offers.n_senders, 1);
  return offers;
}

static gboolean
falls_behind (const FlStats *self, const FlTally *tally, double offered)
{
  FlBatch all = fl_tally_sum (tally, &self->plan);
  FlBatchSeries latency = fl_tally_per_packet (tally, &self->plan, FL_SUM_LATENCY);

  if (all.of[FL_SUM_PACKETS] == 0)
    return offered > 0 && all.of[FL_SUM_LOST] == 0;

  double expected = offered * (double) fl_stats_count_cycles (self)
                    * (double) all.of[FL_SUM_PACKETS] / (double) all.of[FL_SUM_FLITS];

  return (double) (all.of[FL_SUM_PACKETS] + all.of[FL_SUM_LOST])
             < expected - SATURATED_ERRORS * sqrt (expected)
         || fl_batch_series_rise (&latency, latency.n / 2) > SATURATED_ERRORS;
}

static FlMeasures *
report_groups (const FlStats *self, const FlTally *tallies, guint count, const double *offered,
               guint n_senders, FlStatus status)
{
  FlMeasures *groups = fl_measures_new_array (count);

  for (guint i = 0; i < count; i++)
    {
      gboolean is_spared =
          status == FL_STATUS_SATURATED && !falls_behind (self, &tallies[i], offered[i]);

      groups[i].status = is_spared ? FL_STATUS_OK : status;
      groups[i].offered = offered[i] / n_senders;
      fl_tally_report (&tallies[i], &self->plan, n_senders, &groups[i]);
    }
  return groups;
}

/* The cycles that packets lose for each observed stall of a body flit. Under store-and-forward
 * every one counts; otherwise only what the body has not made up by the time it is delivered. */
static double
weigh_body_stalls (const FlStats *self, double cycles_per_sample)
{
  guint64 stalls = self->samples.stalled_bodies[FL_ACTIVITY_CONTENTION]
                   + self->samples.stalled_bodies[FL_ACTIVITY_NO_CREDIT];

  if (self->network->switching == FL_SWITCHING_STORE_AND_FORWARD)
    return cycles_per_sample;
  return stalls > 0 ? (double) self->stretch / (double) stalls : 0;
}

static FlWaits
divide_waits (FlWaits waits, guint64 packets)
{
  double count = packets > 0 ? (double) packets : NAN;

  return (FlWaits){ waits.source / count, waits.contention / count, waits.credit / count,
                    waits.channel / count };
}

/* The cycles that packets have lost. By Little's law, the heads seen waiting in a sample tell how
 * long each waits. */
static FlWaits
add_up_waits (const FlArcSamples *samples, double per_head, double per_body)
{
  double lost[FL_ACTIVITY_NO_CHANNEL + 1];

  for (guint cause = 0; cause < G_N_ELEMENTS (lost); cause++)
    lost[cause] = (double) samples->waiting_heads[cause] * per_head
                  + (double) samples->stalled_bodies[cause] * per_body;
  return (FlWaits){ 0, lost[FL_ACTIVITY_CONTENTION], lost[FL_ACTIVITY_NO_CREDIT],
                    lost[FL_ACTIVITY_NO_CHANNEL] };
}

static void
report_arcs (const FlStats *self, FlOutcome *outcome)
{
  const FlNetwork *network = self->network;
  double cycles = (double) outcome->cycles;
  double n_samples = self->n_samples > 0 ? (double) self->n_samples : NAN;
  double per_head = cycles / n_samples, per_body = weigh_body_stalls (self, per_head);
  FlBatch all = fl_tally_sum (&self->total, &self->plan);
  FlWaits total = add_up_waits (&self->samples, per_head, per_body);

  for (guint i = 0; i < outcome->n_arcs; i++)
    {
      const FlArcSamples *samples = &self->arc_samples[i];
      double busy =
          (double) self->arc_counts[i].flits * network->arcs[i].flit_time / network->subnets;

      outcome->arcs[i] = (FlArcMeasures){
        MIN (busy / cycles, 1), (double) samples->flits / n_samples / network->subnets,
        divide_waits (add_up_waits (samples, per_head, per_body), self->arc_counts[i].packets)
      };
    }
  total.source = (double) (all.of[FL_SUM_LATENCY] - all.of[FL_SUM_NETWORK_LATENCY]);
  if (!isnan (outcome->total.latency))
    outcome->waits = divide_waits (total, all.of[FL_SUM_PACKETS]);
  if (all.of[FL_SUM_PACKETS] > 0)
    outcome->routers_crossed = (double) self->routers / (double) all.of[FL_SUM_PACKETS];
}

FlOutcome *
fl_stats_report (const FlStats *self, FlStatus status)
{
  const FlNetwork *network = self->network;
  FlOutcome *outcome = fl_outcome_new (self->load);
  Offers offers = list_offers (network, self->load);

  outcome->cycles = fl_stats_count_cycles (self);
  outcome->total.status = status;
  outcome->total.offered = offers.total / offers.n_senders;
  fl_tally_report (&self->total, &self->plan, offers.n_senders, &outcome->total);
  if (self->sources != NULL)
    {
      outcome->n_sources = network->n_terminals;
      outcome->sources =
          report_groups (self, self->sources, outcome->n_sources, offers.sources, 1, status);
    }
  if (self->flows != NULL)
    {
      outcome->n_flows = network->n_flows;
      outcome->flows = report_groups (self, self->flows, outcome->n_flows, offers.flows, 1, status);
    }
  if (self->classes != NULL)
    {
      outcome->n_classes = network->n_classes;
      outcome->classes = report_groups (self, self->classes, outcome->n_classes, offers.classes,
                                        offers.n_senders, status);
    }
  if (self->destinations != NULL)
    {
      outcome->n_destinations = network->n_terminals;
      outcome->destinations = fl_measures_new_array (outcome->n_destinations);
      for (guint i = 0; i < outcome->n_destinations; i++)
        {
          outcome->destinations[i].status = status;
          fl_tally_report (&self->destinations[i], &self->plan, 1, &outcome->destinations[i]);
        }
    }
  if ((self->detail & FL_DETAIL_ARCS) != 0)
    {
      outcome->n_arcs = network->n_arcs;
      outcome->arcs = fl_arc_measures_new_array (outcome->n_arcs);
    }
  report_arcs (self, outcome);
  g_free (offers.sources);
  g_free (offers.flows);
  g_free (offers.classes);
  return outcome;
}
