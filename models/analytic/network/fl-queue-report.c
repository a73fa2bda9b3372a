#include "models/analytic/network/fl-queue-report.h"

#include "models/analytic/network/fl-report.h"

#include <math.h>

/* Something that packets collect on their way, as means by source, flow and class in one array. */
typedef struct
{
  double *by_channel, *by_turn;
  double *means;
  guint n_means;
} PathSums;

static void
path_sums_clear (PathSums *self)
{
  g_free (self->by_channel);
  g_free (self->by_turn);
  g_free (self->means);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PathSums, path_sums_clear)

static PathSums
path_sums_init (const FlTrafficMap *map, const FlOutcome *outcome)
{
  guint n_means = outcome->n_sources + outcome->n_flows + outcome->n_classes;

  return (PathSums){ g_new0 (double, map->n_channels), g_new0 (double, map->n_turns),
                     g_new0 (double, n_means), n_means };
}

static void
path_sums_walk (PathSums *self, const FlTrafficMap *map, const FlOutcome *outcome,
                GCancellable *cancellable)
{
  double *flows, *classes;

  if (self->n_means == 0)
    return;
  flows = self->means + outcome->n_sources;
  classes = flows + outcome->n_flows;
  fl_traffic_map_sum_paths (
      map, self->by_channel, self->by_turn, outcome->n_sources > 0 ? self->means : NULL,
      outcome->n_flows > 0 ? flows : NULL, outcome->n_classes > 0 ? classes : NULL, cancellable);
}

/* The measures that PathSums.means[@index] belongs to. */
static FlMeasures *
measures_at (FlOutcome *outcome, guint index)
{
  if (index < outcome->n_sources)
    return &outcome->sources[index];
  index -= outcome->n_sources;
  return index < outcome->n_flows ? &outcome->flows[index]
                                  : &outcome->classes[index - outcome->n_flows];
}

/* Where the packets of @c wait in the port that it feeds. A wait for rivals is one for credits as
 * far as their holds are longer than on a free output, and of the rest, one for the link as far as
 * they share that. Waiting behind another packet counts as what that one waits for. */
static FlWaits
channel_waits (const FlQueues *queues, guint c)
{
  const FlTrafficMap *map = queues->ports->map;
  const FlChannel *channel = &map->channels[c];
  FlWaits waits = { .source = queues->queues[c].source_wait };

  for (guint t = channel->first_out; t < channel->first_out + channel->n_out; t++)
    {
      const FlQueue *out = &queues->queues[map->turns[t].to];
      const FlPort *next = &queues->ports->ports[map->turns[t].to];
      double share = queues->ports->turns[t].share;
      double wait = share * (queues->turns[t].rival_wait + queues->queues[c].buffer_wait);
      double unblocked = wait
                         * MIN (MAX (out->demand, (next->allocation + next->pace_time) / next->vcs)
                                    / out->output.interval,
                                1);

      waits.credit += wait - unblocked;
      waits.channel += unblocked * (1 - out->sharing);
      waits.contention += unblocked * out->sharing + share * queues->turns[t].tail_wait;
    }
  return waits;
}

static void
add_waits (FlWaits *sum, const FlWaits *waits, double weight)
{
  sum->source += weight * waits->source;
  sum->contention += weight * waits->contention;
  sum->credit += weight * waits->credit;
  sum->channel += weight * waits->channel;
}

static double
network_wait (const FlWaits *waits)
{
  return waits->contention + waits->credit + waits->channel;
}

static void
report_total (FlOutcome *outcome, const FlQueues *queues)
{
  const FlTrafficMap *map = queues->ports->map;

  outcome->waits = (FlWaits){ 0 };
  for (guint c = 0; c < map->n_channels; c++)
    {
      FlWaits waits = channel_waits (queues, c);

      add_waits (&outcome->waits, &waits, map->channels[c].packets / map->total.packets);
    }
  fl_report_add_wait (&outcome->total, outcome->waits.source, network_wait (&outcome->waits));
  /* The latency has these already, as part of a lone packet's. */
  if (map->total.packets > 0)
    outcome->waits.credit += map->lone_stalls / map->total.packets;
}

static void
report_arcs (FlOutcome *outcome, const FlQueues *queues)
{
  const FlTrafficMap *map = queues->ports->map;
  g_autofree double *packets = g_new0 (double, outcome->n_arcs);
  gboolean stores = map->network->switching == FL_SWITCHING_STORE_AND_FORWARD;

  for (guint c = 0; c < map->n_channels; c++)
    packets[map->channels[c].arc] += map->channels[c].packets;
  for (guint a = 0; a < outcome->n_arcs; a++)
    {
      outcome->arcs[a].occupancy = 0;
      outcome->arcs[a].waits = (FlWaits){ 0 };
    }
  for (guint c = 0; c < map->n_channels; c++)
    {
      const FlPort *port = &queues->ports->ports[c];
      guint a = map->channels[c].arc;
      FlWaits waits = channel_waits (queues, c);
      double stay = 1 + port->gap + network_wait (&waits) + (stores ? port->length - 1 : 0);
      double flits = queues->queues[c].rate * port->length * stay;

      add_waits (&outcome->arcs[a].waits, &waits, map->channels[c].packets / packets[a]);
      if (!port->is_last)
        outcome->arcs[a].occupancy +=
            MIN (flits, (double) map->network->arcs[a].buffer * port->vcs);
    }
}

static void
report_parts (FlOutcome *outcome, const FlQueues *queues, GCancellable *cancellable)
{
  const FlTrafficMap *map = queues->ports->map;
  g_auto (PathSums) inside = path_sums_init (map, outcome);
  g_auto (PathSums) before = path_sums_init (map, outcome);

  for (guint c = 0; c < map->n_channels; c++)
    {
      inside.by_channel[c] = queues->queues[c].buffer_wait;
      before.by_channel[c] = queues->queues[c].source_wait;
    }
  for (guint t = 0; t < map->n_turns; t++)
    inside.by_turn[t] = queues->turns[t].rival_wait + queues->turns[t].tail_wait;
  path_sums_walk (&inside, map, outcome, cancellable);
  path_sums_walk (&before, map, outcome, cancellable);
  for (guint i = 0; i < inside.n_means; i++)
    fl_report_add_wait (measures_at (outcome, i), before.means[i], inside.means[i]);
}

static void
lose (FlMeasures *measures, double kept)
{
  if (measures->offered > 0)
    measures->loss = MAX (1 - kept, 0);
  measures->throughput *= MIN (kept, 1);
}

void
fl_queue_report_losses (FlOutcome *outcome, const FlQueues *queues, GCancellable *cancellable)
{
  const FlTrafficMap *map = queues->ports->map;
  g_auto (PathSums) logs = path_sums_init (map, outcome); /* of the chances to get through */
  double delivered = 0;

  for (guint c = 0; c < map->n_channels; c++)
    {
      logs.by_channel[c] = log1p (-queues->queues[c].loss);
      if (queues->ports->ports[c].is_last)
        delivered += queues->queues[c].rate;
    }
  for (guint t = 0; t < map->n_turns; t++)
    logs.by_turn[t] = log1p (-queues->turns[t].loss);
  path_sums_walk (&logs, map, outcome, cancellable);
  for (guint i = 0; i < logs.n_means; i++)
    lose (measures_at (outcome, i), exp (logs.means[i]));
  if (delivered > 0)
    lose (&outcome->total, delivered / (queues->load * map->total.packets));
  fl_report_set_utilization (map, outcome, queues->link_loads, 1);
}

void
fl_queue_report_fill (FlOutcome *outcome, const FlQueues *queues, GCancellable *cancellable)
{
  report_total (outcome, queues);
  if (outcome->n_arcs > 0)
    report_arcs (outcome, queues);
  if (outcome->n_sources + outcome->n_flows + outcome->n_classes > 0)
    report_parts (outcome, queues, cancellable);
  if (queues->ports->is_lossy)
    fl_queue_report_losses (outcome, queues, cancellable);
}
