#include "models/sim/stats/fl-stats.h"

#include <string.h>

/* A packet counts for its source, its flow, its class and its destination. */
#define N_GROUPS 4

FlStats *
fl_stats_new (const FlNetwork *network, double load, FlDetail detail)
{
  FlStats *self = g_new0 (FlStats, 1);

  self->network = network;
  self->load = load;
  self->detail = detail;
  if ((detail & FL_DETAIL_SOURCES) != 0)
    self->sources = g_new0 (FlTally, network->n_terminals);
  if ((detail & FL_DETAIL_FLOWS) != 0)
    self->flows = g_new0 (FlTally, network->n_flows);
  if ((detail & FL_DETAIL_CLASSES) != 0)
    self->classes = g_new0 (FlTally, network->n_classes);
  if ((detail & FL_DETAIL_DESTINATIONS) != 0)
    self->destinations = g_new0 (FlTally, network->n_terminals);
  self->arc_counts = g_new0 (FlArcCount, network->n_arcs);
  if ((detail & FL_DETAIL_ARCS) != 0)
    self->arc_samples = g_new0 (FlArcSamples, network->n_arcs);
  return self;
}

static void
for_each_tally (FlStats *self, void (*apply) (FlTally *tally, guint batch), guint batch)
{
  apply (&self->total, batch);
  for (guint i = 0; self->sources != NULL && i < self->network->n_terminals; i++)
    apply (&self->sources[i], batch);
  for (guint i = 0; self->flows != NULL && i < self->network->n_flows; i++)
    apply (&self->flows[i], batch);
  for (guint i = 0; self->classes != NULL && i < self->network->n_classes; i++)
    apply (&self->classes[i], batch);
  for (guint i = 0; self->destinations != NULL && i < self->network->n_terminals; i++)
    apply (&self->destinations[i], batch);
}

static void
clear_tally (FlTally *tally, G_GNUC_UNUSED guint batch)
{
  fl_tally_clear (tally);
}

void
fl_stats_free (FlStats *self)
{
  for_each_tally (self, clear_tally, 0);
  g_free (self->sources);
  g_free (self->flows);
  g_free (self->classes);
  g_free (self->destinations);
  g_free (self->arc_counts);
  g_free (self->arc_samples);
  g_free (self);
}

void
fl_stats_reset (FlStats *self)
{
  for_each_tally (self, clear_tally, 0);
  if (self->arc_samples != NULL)
    {
      memset (self->arc_counts, 0, self->network->n_arcs * sizeof (FlArcCount));
      memset (self->arc_samples, 0, self->network->n_arcs * sizeof (FlArcSamples));
    }
  self->samples = (FlArcSamples){ 0 };
  self->plan.n = 0;
  self->n_samples = self->routers = self->stretch = 0;
}

/* The detailed tallies that @packet counts in. A reply counts for the source that asked. */
static guint
find_groups (FlStats *self, const FlPacket *packet, FlTally *groups[N_GROUPS])
{
  const FlStream *stream = &self->network->streams[packet->stream];
  guint count = 0;

  if (self->sources != NULL)
    groups[count++] = &self->sources[stream->terminal];
  if (self->flows != NULL && stream->flow != FL_NO_INDEX)
    groups[count++] = &self->flows[stream->flow];
  if (self->classes != NULL)
    groups[count++] = &self->classes[packet->class_index];
  if (self->destinations != NULL)
    groups[count++] = &self->destinations[packet->destination];
  return count;
}

void
fl_stats_add_details (FlStats *self, const FlPacket *packet, guint64 now)
{
  FlTally *groups[N_GROUPS];

  for (guint i = find_groups (self, packet, groups); i-- > 0;)
    fl_tally_add (groups[i], packet->length, now - packet->created, now - packet->injected);
}

void
fl_stats_add_loss (FlStats *self, const FlPacket *packet)
{
  FlTally *groups[N_GROUPS];

  self->total.open.of[FL_SUM_LOST]++;
  self->work += (guint64) (packet->routers + 1) * packet->length;
  for (guint i = find_groups (self, packet, groups); i-- > 0;)
    groups[i]->open.of[FL_SUM_LOST]++;
}

void
fl_stats_add_guaranteed (FlStats *self, const FlReservation *reservation, guint64 latency,
                         guint64 network_latency)
{
  self->work += (guint64) reservation->n_arcs * reservation->length;
  if (self->flows != NULL)
    fl_tally_add (&self->flows[reservation->flow], reservation->length, latency, network_latency);
  if (self->network->n_senders > 0)
    return;
  fl_tally_add (&self->total, reservation->length, latency, network_latency);
  self->routers += reservation->n_arcs - 1;
  if (self->sources != NULL)
    fl_tally_add (&self->sources[reservation->source], reservation->length, latency,
                  network_latency);
}

static inline void
add_probe (FlArcSamples *samples, const FlProbe *probe)
{
  gboolean front_is_head = probe->sent == 0 && probe->n_heads > 0;

  samples->flits += probe->flits;
  if (probe->activity >= FL_ACTIVITY_CONTENTION)
    {
      /* Whatever holds up the front packet holds up those behind it. */
      samples->waiting_heads[probe->activity] += probe->n_heads;
      samples->stalled_bodies[probe->activity] += !front_is_head;
    }
  else
    samples
        ->waiting_heads[probe->is_output_queue ? FL_ACTIVITY_CONTENTION : FL_ACTIVITY_NO_CHANNEL] +=
        probe->n_heads - (guint) front_is_head;
}

void
fl_stats_add_sample (FlStats *self, const FlObservation *observation)
{
  const FlNetwork *network = self->network;

  self->n_samples++;
  for (guint i = 0; i < observation->probes->len; i++)
    {
      const FlProbe *probe = &g_array_index (observation->probes, FlProbe, i);

      add_probe (&self->samples, probe);
      if (self->arc_samples != NULL)
        add_probe (&self->arc_samples[probe->channel / network->vcs % network->n_arcs], probe);
    }
}

static void
merge_tally (FlTally *tally, G_GNUC_UNUSED guint batch)
{
  fl_tally_merge_pairs (tally);
}

gboolean
fl_stats_close_batch (FlStats *self, guint64 cycles)
{
  FlBatchPlan *plan = &self->plan;

  for_each_tally (self, fl_tally_close_batch, plan->n);
  plan->cycles[plan->n++] = cycles;
  if (plan->n < FL_MAX_BATCHES)
    return FALSE;
  for_each_tally (self, merge_tally, 0);
  plan->n /= 2;
  for (guint i = 0; i < plan->n; i++)
    plan->cycles[i] = plan->cycles[2 * i] + plan->cycles[2 * i + 1];
  return TRUE;
}

guint64
fl_stats_count_cycles (const FlStats *self)
{
  guint64 cycles = 0;

  for (guint i = 0; i < self->plan.n; i++)
    cycles += self->plan.cycles[i];
  return cycles;
}
