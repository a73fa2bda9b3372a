/* Where a network's traffic goes: the rates through its channels and turns at load 1, and the
 * latencies without contention. Immutable. */
#pragma once

#include "models/analytic/network/fl-walk.h"

/* The virtual channels of one arc, in one subnetwork, that some packets may choose among. */
typedef struct
{
  guint arc, subnet;
  guint64 vcs;
  double packets, flits;  /* per cycle */
  double squares;         /* packets per cycle times their mean squared length */
  guint first_out, n_out; /* in FlTrafficMap.turns: how its packets go on */
  guint first_in, n_in;   /* in FlTrafficMap.turns_in: where they come from */
} FlChannel;

typedef struct
{
  guint from, to; /* channels */
  double packets, flits;
} FlTurn;

/* Some set of packets: all, or those of a source, flow or class. */
typedef struct
{
  double packets, flits; /* per cycle */
  double lone_latency;   /* mean, in cycles; NaN without packets */
  double lone_variance;  /* of that latency between pairs of terminals */
} FlPacketTally;

typedef struct
{
  FlNetwork *network;
  /* Every channel comes before those that feed it, unless the channels form a cycle. */
  FlChannel *channels;
  FlTurn *turns; /* sorted by the channels that they leave, and then enter */
  guint *turns_in;
  guint n_channels, n_turns;
  gboolean has_cycle;

  FlPacketTally total;
  FlPacketTally *sources, *flows, *classes; /* a reply counts for the terminal that sends it */
  double routers_crossed;
  double lone_stalls; /* per cycle: the cycles that packets lose to short buffers even if alone */

  /* By link, which is an arc in one subnetwork: see fl_traffic_map_link(). Shares of its time. */
  double *link_loads; /* at load 1 */
  double *reserved;   /* taken by guaranteed flows, whatever the load */
  double load_bound;  /* at which the busiest link is full; INFINITY without traffic */
  guint bottleneck;   /* its arc */

  /*< private >*/
  guint n_kinds;
  guint *kinds;         /* [class][subnetwork][lane]: which distinct set of channels that is */
  guint *channel_index; /* [arc][kind] */
} FlTrafficMap;

/* Whether any router of @network drops packets. The map's rates are those without loss. */
gboolean fl_traffic_can_be_lost (const FlNetwork *network);

/* Keeps a reference to @network. Fails only if cancelled. */
FlTrafficMap *fl_traffic_map_new (const FlNetwork *network, GCancellable *cancellable,
                                  GError **error);
void fl_traffic_map_free (FlTrafficMap *self);

static inline guint
fl_traffic_map_link (const FlTrafficMap *self, guint arc, guint subnet)
{
  return arc * self->network->subnets + subnet;
}

/* The share of a class's packets that take @subnet. */
double fl_traffic_map_subnet_share (const FlTrafficMap *self, guint class_index, guint subnet);

/* The channel that a class's packets use for @step in @subnet. */
guint fl_traffic_map_find_channel (const FlTrafficMap *self, guint class_index, guint subnet,
                                   const FlWalkStep *step);

/* Sums over the way of each packet, and gives the mean by source, flow and class, each an array
 * that must start as zeros, or NULL. A packet collects @by_channel for each channel that it uses
 * and @by_turn for each turn. FALSE if cancelled. */
gboolean fl_traffic_map_sum_paths (const FlTrafficMap *self, const double *by_channel,
                                   const double *by_turn, double *sources, double *flows,
                                   double *classes, GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlTrafficMap, fl_traffic_map_free)
