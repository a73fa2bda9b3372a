#include "models/analytic/network/fl-report.h"

#include <math.h>

void
fl_report_summarize (const FlTrafficMap *map, FlModelSummary *summary)
{
  summary->zero_load_latency = map->total.lone_latency;
  summary->load_bound = map->load_bound;
  summary->bottleneck = map->bottleneck;
  summary->saturation_load = summary->overload_throughput = MIN (map->load_bound, 1);
}

static void
set_unhindered (FlMeasures *measures, const FlPacketTally *tally, double scale)
{
  measures->offered = measures->throughput = tally->flits * scale;
  measures->latency = measures->network_latency = tally->lone_latency;
  measures->loss = tally->packets > 0 ? 0 : NAN;
}

static FlMeasures *
new_unhindered (const FlPacketTally *tallies, guint count, double scale)
{
  FlMeasures *measures = fl_measures_new_array (count);

  for (guint i = 0; i < count; i++)
    set_unhindered (&measures[i], &tallies[i], scale);
  return measures;
}

/* The mean latency of a guaranteed flow, whose packets take its slots in turn. The pattern is
 * periodic or nearly so, and a few thousand flits show all of it. */
static double
reserved_latency (const FlReservation *flow, guint slot_table)
{
  guint n_packets = MAX (4096 / flow->length, 16);
  guint64 slot = 0, leaves = 0; /* slots count on from one period to the next */
  double sum = 0;

  for (guint n = 0; n < n_packets; n++)
    {
      guint64 created = (guint64) ceil ((double) n * flow->length / flow->rate);

      slot = MAX (slot, created / slot_table * flow->n_slots);
      for (guint sent = 0; sent < flow->length; slot++)
        {
          leaves = slot / flow->n_slots * slot_table + flow->slots[slot % flow->n_slots];
          sent += leaves >= created;
        }
      sum += (double) (leaves - created) + flow->transit_time;
    }
  return sum / n_packets;
}

/* Adds a guaranteed flow to @measures, which so far stand for @packets a cycle. */
static void
add_guaranteed (FlMeasures *measures, double packets, const FlReservation *flow, double latency)
{
  double own = flow->rate / flow->length;

  measures->offered = measures->throughput = measures->throughput + flow->rate;
  measures->loss = 0;
  measures->latency =
      packets > 0 ? (packets * measures->latency + own * latency) / (packets + own) : latency;
}

/* Guaranteed flows count for their sources and the network only where there is no other traffic. */
static void
set_guaranteed_flows (const FlNetwork *network, FlOutcome *outcome)
{
  gboolean are_alone = network->n_senders == 0;
  g_autofree double *packets = NULL; /* by source */
  double all_packets = 0;
  guint n_senders = 0;

  if (network->n_reservations == 0 || (!are_alone && outcome->flows == NULL))
    return;
  packets = g_new0 (double, network->n_terminals);
  for (guint r = 0; r < network->n_reservations; r++)
    {
      const FlReservation *flow = &network->reservations[r];
      double latency;

      if (flow->rate <= 0 || flow->n_slots == 0)
        continue;
      latency = reserved_latency (flow, network->slot_table);
      if (outcome->flows != NULL)
        add_guaranteed (&outcome->flows[flow->flow], 0, flow, latency);
      if (!are_alone)
        continue;
      if (outcome->sources != NULL)
        add_guaranteed (&outcome->sources[flow->source], packets[flow->source], flow, latency);
      add_guaranteed (&outcome->total, all_packets, flow, latency);
      n_senders += packets[flow->source] == 0;
      packets[flow->source] += flow->rate / flow->length;
      all_packets += flow->rate / flow->length;
    }
  if (n_senders > 0)
    outcome->total.offered = outcome->total.throughput = outcome->total.throughput / n_senders;
}

void
fl_report_set_utilization (const FlTrafficMap *map, FlOutcome *outcome, const double *link_loads,
                           double scale)
{
  guint subnets = map->network->subnets;

  for (guint a = 0; a < outcome->n_arcs; a++)
    {
      double busy = 0;

      for (guint link = a * subnets; link < (a + 1) * subnets; link++)
        busy += MIN (map->reserved[link] + link_loads[link] * scale, 1);
      outcome->arcs[a].utilization = busy / subnets;
    }
}

FlOutcome *
fl_report_new (const FlTrafficMap *map, double load, FlDetail detail)
{
  const FlNetwork *network = map->network;
  FlOutcome *outcome = fl_outcome_new (load);
  double per_sender = load / MAX (network->n_senders, 1);

  set_unhindered (&outcome->total, &map->total, per_sender);
  outcome->routers_crossed = map->routers_crossed;
  if (detail & FL_DETAIL_SOURCES)
    {
      outcome->n_sources = network->n_terminals;
      outcome->sources = new_unhindered (map->sources, network->n_terminals, load);
    }
  if (detail & FL_DETAIL_FLOWS)
    {
      outcome->n_flows = network->n_flows;
      outcome->flows = new_unhindered (map->flows, network->n_flows, load);
    }
  set_guaranteed_flows (network, outcome);
  if (detail & FL_DETAIL_CLASSES)
    {
      outcome->n_classes = network->n_classes;
      outcome->classes = new_unhindered (map->classes, network->n_classes, per_sender);
    }
  if (detail & FL_DETAIL_ARCS)
    {
      outcome->n_arcs = network->n_arcs;
      outcome->arcs = fl_arc_measures_new_array (network->n_arcs);
      fl_report_set_utilization (map, outcome, map->link_loads, load);
    }
  return outcome;
}

void
fl_report_add_wait (FlMeasures *measures, double at_source, double in_network)
{
  measures->latency += at_source + in_network;
  measures->network_latency += in_network;
}

/* @share is the part of what is offered that is carried. */
static void
throttle (FlMeasures *measures, double share)
{
  measures->latency = measures->network_latency = NAN;
  measures->throughput = measures->offered * MIN (share, 1);
  if (measures->offered > 0 && share < 1 - 1e-9)
    measures->status = FL_STATUS_SATURATED;
}

void
fl_report_throttle (const FlTrafficMap *map, FlOutcome *outcome, const double *carried)
{
  const FlNetwork *network = map->network;
  double load = MAX (outcome->load, G_MINDOUBLE), share = 0;

  for (guint t = 0; t < network->n_terminals; t++)
    if (map->sources[t].flits > 0)
      share += MIN (carried[t] / load, 1) * map->sources[t].flits / map->total.flits;

  throttle (&outcome->total, share);
  outcome->total.status = FL_STATUS_SATURATED;
  for (guint t = 0; t < outcome->n_sources; t++)
    throttle (&outcome->sources[t], carried[t] / load);
  for (guint c = 0; c < outcome->n_classes; c++)
    throttle (&outcome->classes[c], share);
  for (guint s = 0; s < network->n_streams && outcome->flows != NULL; s++)
    if (network->streams[s].flow != FL_NO_INDEX)
      throttle (&outcome->flows[network->streams[s].flow],
                carried[network->streams[s].terminal] / load);
  fl_report_set_utilization (map, outcome, map->link_loads, share * load);
}

void
fl_report_throttle_evenly (const FlTrafficMap *map, FlOutcome *outcome, double carried)
{
  g_autofree double *loads = g_new (double, map->network->n_terminals);

  for (guint t = 0; t < map->network->n_terminals; t++)
    loads[t] = carried;
  fl_report_throttle (map, outcome, loads);
}
