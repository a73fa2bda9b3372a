/* All that a run measures. A packet counts in the batch in which it is delivered or lost. */
#pragma once

#include "models/sim/core/fl-observation.h"
#include "models/sim/core/fl-packet.h"
#include "models/sim/stats/fl-tally.h"

/* What has entered an arc. Kernels add a whole packet as its head does. */
typedef struct
{
  guint64 flits, packets;
} FlArcCount;

/* Sums over the observed cycles, for the buffers at one arc. */
typedef struct
{
  guint64 flits;
  guint64 waiting_heads[FL_ACTIVITY_NO_CHANNEL + 1]; /* by cause */
  guint64 stalled_bodies[FL_ACTIVITY_NO_CHANNEL + 1];
} FlArcSamples;

typedef struct
{
  const FlNetwork *network;
  double load;
  FlBatchPlan plan;
  FlTally total;
  FlTally *sources, *flows, *classes, *destinations; /* each NULL unless asked for */
  FlDetail detail;
  FlArcCount *arc_counts;
  FlArcSamples *arc_samples; /* NULL unless asked for */
  FlArcSamples samples;      /* of all arcs together */
  guint64 n_samples;
  guint64 routers; /* crossed by the delivered packets */
  guint64 stretch; /* cycles by which their tails were later than their heads and lengths imply */

  /* Since the run began; never reset. */
  guint64 work; /* flit-hops */
  guint64 delivered_routers;
} FlStats;

/* Borrows @network. */
FlStats *fl_stats_new (const FlNetwork *network, double load, FlDetail detail);
void fl_stats_free (FlStats *self);

/* Forgets what was measured, as at the end of a warm-up. */
void fl_stats_reset (FlStats *self);

/* The head of a packet of @length flits enters @arc. Only the measures by arc need it. */
static inline void
fl_stats_count_packet (FlStats *self, guint arc, guint length)
{
  self->arc_counts[arc].flits += length;
  self->arc_counts[arc].packets++;
}

void fl_stats_add_details (FlStats *self, const FlPacket *packet, guint64 now);

static inline void
fl_stats_add_delivery (FlStats *self, const FlPacket *packet, guint64 now)
{
  guint64 earliest = packet->arrival + packet->length - 1;

  fl_tally_add (&self->total, packet->length, now - packet->created, now - packet->injected);
  self->routers += packet->routers;
  self->delivered_routers += packet->routers;
  self->stretch += MAX (now, earliest) - earliest;
  self->work += (guint64) packet->routers * packet->length;
  if (self->detail != FL_DETAIL_NONE)
    fl_stats_add_details (self, packet, now);
}

void fl_stats_add_loss (FlStats *self, const FlPacket *packet);

/* A packet of a guaranteed flow. It counts for the network only where no other traffic does. */
void fl_stats_add_guaranteed (FlStats *self, const FlReservation *reservation, guint64 latency,
                              guint64 network_latency);

void fl_stats_add_sample (FlStats *self, const FlObservation *observation);

/* Ends a batch of @cycles. Returns TRUE if the batches were then merged, so that the next must be
 * twice as long. */
gboolean fl_stats_close_batch (FlStats *self, guint64 cycles);

/* The cycles of the closed batches. */
guint64 fl_stats_count_cycles (const FlStats *self);

/* What the closed batches say, for a run that ended as @status. */
FlOutcome *fl_stats_report (const FlStats *self, FlStatus status);
