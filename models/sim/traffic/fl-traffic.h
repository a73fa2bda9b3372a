/* The terminals: they create packets, hand them to a kernel one at a time, and take them back.
 *
 * A feed is one terminal's queue for one class. Only its front packet exists: the rest is the
 * distance between the clock and the time of its streams' next packets. */
#pragma once

#include "models/sim/core/fl-packet.h"
#include "models/sim/core/fl-wheel.h"
#include "models/sim/stats/fl-stats.h"
#include "models/sim/traffic/fl-arrivals.h"
#include "models/sim/traffic/fl-windows.h"

/* A stream of the network, with its next packet drawn in advance. */
typedef struct
{
  guint64 created;
  guint length, destination;
  guint next; /* stream of the same feed, or FL_NO_INDEX */
  FlRandom random;
  FlArrivalProcess arrivals;
} FlStreamState;

typedef struct
{
  guint terminal, class_index;
  guint first_stream; /* FL_NO_INDEX for replies */
  gboolean is_busy;   /* a kernel is sending its front packet */
  guint64 alarm;      /* the cycle of its entry in the calendar that counts, or FL_NEVER */
  guint64 under_way;  /* flits that exist and are neither delivered nor lost */
  guint64 retired;    /* flits that were delivered or lost */
  guint32 first_queued, last_queued, n_queued; /* replies, or the packets of a trace */
} FlFeed;

/* Kernels read the fields, and write to the packets that they hold. */
typedef struct
{
  const FlNetwork *network;
  FlStats *stats;
  FlPacketPool pool;
  FlFeed *feeds;     /* by terminal, then class */
  guint *first_feed; /* of each terminal, and the end of the last */
  guint n_feeds;
  guint32 *offers; /* the packets that have come to the front of their feeds in this cycle */
  guint n_offers;
  guint *n_owed; /* by terminal: replies that are promised and not yet sent */
  guint64 n_created, n_delivered, n_lost; /* packets, since the start */
  guint64 last_retirement;                /* the cycle of the latest delivery or loss */

  /*< private >*/
  FlStreamState *streams;
  FlWindows *windows;
  FlWheel calendar;   /* feeds */
  FlWheel deliveries; /* packets */
} FlTraffic;

/* Borrows @network and @stats. */
FlTraffic *fl_traffic_new (const FlNetwork *network, double load, guint64 seed, FlStats *stats);
void fl_traffic_free (FlTraffic *self);

/* The feed of @terminal for a class, or FL_NO_INDEX. */
guint fl_traffic_find_feed (const FlTraffic *self, guint terminal, guint class_index);

/* Creates a packet of class 0, for which @source must have a feed, before the cycle @now begins. */
void fl_traffic_add_packet (FlTraffic *self, guint source, guint destination, guint length,
                            guint64 now);

/* Begins the cycle @now: delivers what arrives in it and fills in the offers. */
void fl_traffic_step (FlTraffic *self, guint64 now);

/* With nothing under way, the first cycle from @now to @end in which something can happen. */
guint64 fl_traffic_next_event (const FlTraffic *self, guint64 now, guint64 end);

/* For kernels: the tail of the front packet of the feed @index has left its source in cycle @now.
 */
void fl_traffic_sent (FlTraffic *self, guint index, guint64 now);

/* For kernels: the tail of @packet reaches its destination in the later cycle @when. */
static inline void
fl_traffic_deliver (FlTraffic *self, guint32 packet, guint64 when)
{
  fl_wheel_push (self->deliveries, when, packet);
}

/* For kernels: the last flit of @packet was dropped in cycle @now. */
void fl_traffic_lose (FlTraffic *self, guint32 packet, guint64 now);

static inline gboolean
fl_traffic_is_under_way (const FlTraffic *self)
{
  return self->pool.n_used > 0 || self->network->n_reservations > 0;
}

/* The flits that @feed has created, or should have by @now, and that have not arrived. */
double fl_traffic_get_backlog (const FlTraffic *self, guint feed, guint64 now);

/* What @feed creates, in flits per cycle; 0 for replies. */
double fl_traffic_get_rate (const FlTraffic *self, guint feed);
