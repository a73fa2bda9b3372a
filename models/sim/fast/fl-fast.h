/* The fast kernel: input-queued routers with credits and round-robin allocators.
 *
 * What a simulator pays for on a modern processor is branches that it cannot predict. So this
 * kernel does not go router by router. Each stage of the pipeline is one loop over a list of all
 * that is in that stage anywhere in the network, and sorts its entries into the next list with
 * arithmetic in place of branches: it writes the entry, and adds 0 or 1 to the list's length. Idle
 * routers cost nothing, and any topology runs alike.
 *
 * A buffer is a counter and a list of packets; a flit or a credit on a link is the address of a
 * counter that will rise. Channels are numbered arc × vcs + vc. */
#pragma once

#include "models/sim/core/fl-kernel.h"

/* The two counters of a channel. */
#define FL_FLITS(channel) (2 * (channel))       /* in its buffer */
#define FL_CREDITS(channel) (2 * (channel) + 1) /* that its sender has */
#define FL_CHANNEL_OF(counter) ((counter) / 2)

/* The packets of a channel are linked through FlPacket.next. A packet can lie in many buffers, but
 * only in the one that holds its tail can another be behind it, so one link is enough. */
typedef struct
{
  guint32 front, last;
  guint32 n_packets; /* from when their heads set out for it */
  guint32 arc;
  guint32 accept_pointer; /* as an input: the output channel first in turn */
  guint32 grant_pointer;  /* as an output: the input channel first in turn */
} FlFastChannel;

typedef struct
{
  guint64 free;         /* its channels that no packet holds, as bits */
  guint32 bidders;      /* the latest head to ask for one in this cycle, counted from 1; or 0 */
  guint32 first_output; /* of the router that it enters, in FlNetwork.outputs */
  guint32 capacity;     /* flits of each channel */
  guint16 router;       /* that it enters */
  guint16 forward_delay, credit_delay;
  guint8 from_port, to_port;
  guint8 to_terminal;
} FlFastArc;

/* A route of the network with its first hop at hand. */
typedef struct
{
  guint64 allowed; /* virtual channels, as bits */
  guint16 port, next_state;
  guint16 n_hops;
} FlFastRoute;

/* A packet at the front of its channel that waits for an output channel. */
typedef struct
{
  guint64 allowed; /* virtual channels, as bits */
  guint64 open;    /* those of them that it can still get in this cycle */
  guint32 channel;
  guint32 arc;   /* the output */
  guint32 rival; /* the head that asked for the same arc before it, counted from 1; or 0 */
  guint16 length;
  guint16 lacks_room; /* a channel was free in this cycle, but too full */
} FlHead;

/* A packet that holds an output channel, with all that moving its flits takes. */
typedef struct
{
  guint32 flits, credits; /* counters: of its buffer, and for its target */
  guint32 arrival;        /* the counter that a flit raises: a sink's flit comes back as a credit */
  guint16 arrival_delay, credit_delay;
  guint32 input, output;           /* its arbiters */
  guint32 input_turn, output_turn; /* its places in their round robins */
  guint32 packet;
  guint32 arc;          /* of its target */
  guint16 length, left; /* flits */
} FlWorm;

/* A packet that is leaving its source. */
typedef struct
{
  guint32 channel, feed;
  guint16 delay, left;
} FlInjection;

typedef struct
{
  guint64 best; /* the least key of this cycle; those of earlier cycles are greater */
  guint32 pointer;
} FlFastArbiter;

typedef struct
{
  FlKernel kernel;
  const FlNetwork *network;
  FlTraffic *traffic;

  guint vcs, n_channels;
  guint routing_delay, vc_alloc_delay, input_speedup;
  gboolean vc_input_first, sw_input_first;
  gboolean needs_room; /* for the whole packet */
  gboolean gathers;    /* a packet is routed only once it is whole */

  guint32 *counters;
  FlFastChannel *channels;
  FlFastArc *arcs;
  FlFastRoute *routes;
  FlFastArbiter *arbiters; /* for each arc: its output's, then those of its crossbar inputs */
  guint64 stamp;           /* the high bits of this cycle's keys */
  guint8 *next_vcs;        /* by terminal */

  FlWheel raises;    /* counters */
  FlWheel gathering; /* channels whose front packet may not be whole yet */
  FlWheel routed;    /* channels whose front packet has been routed */

  guint32 *offers; /* packets that wait at their sources for a channel */
  FlInjection *injections;
  FlHead *heads;
  FlWorm *worms;
  guint n_offers, n_injections, n_heads, n_worms;

  /* Scratch lists, each with room for all channels and one more. */
  guint32 *words;
  guint64 *keys;
  FlHead *winners;
  FlWorm **movers, **entering, **leaving;
} FlFast;

/* A place in a round robin, and a pointer into it: a port above a virtual channel. The guard bit
 * keeps a subtraction of the two from borrowing across them. */
#define FL_TURN(port, vc) ((guint32) (port) << 8 | 0x80 | (vc))

/* Has the front packet of @channel routed from cycle @when on, if @is_wanted. */
static inline void
fl_fast_begin_routing (const FlFast *self, guint32 channel, guint64 when, gboolean is_wanted)
{
  if (self->gathers)
    fl_wheel_push_if (self->gathering, when, channel, is_wanted);
  else
    fl_wheel_push_if (self->routed, when + self->routing_delay, channel, is_wanted);
}

/* The head of the packet @index sets out for the channel @target of @arc. */
static inline void
fl_fast_send_head (const FlFast *self, guint32 index, guint32 arc, guint32 target, guint64 now)
{
  FlPacket *packets = self->traffic->pool.packets;
  FlArcCount *count = &self->traffic->stats->arc_counts[arc];
  FlFastChannel *channel = &self->channels[target];
  guint32 is_queued = !self->arcs[arc].to_terminal;
  guint32 behind =
      -(guint32) (channel->n_packets > 0); /* all ones if there is a packet before it */
  guint64 arrival = now + self->arcs[arc].forward_delay;

  count->flits += packets[index].length;
  count->packets++;
  packets[index].arrival = arrival;
  packets[channel->last & behind].next = index;
  channel->front = (channel->front & behind) | (index & ~behind);
  channel->last = index;
  channel->n_packets += is_queued;
  fl_fast_begin_routing (self, target, arrival, (gboolean) (is_queued & ~behind));
}

/* fl-fast-sources.c */
void fl_fast_inject (FlFast *self, guint64 now);

/* fl-fast-heads.c: from a packet's arrival until it is a worm */
void fl_fast_route (FlFast *self, guint64 now);
void fl_fast_allocate_channels (FlFast *self);

/* fl-fast-switch.c. Lists the winners among the first @n_worms as movers, and returns their count.
 */
guint fl_fast_allocate_switch (FlFast *self, guint n_worms);
void fl_fast_move (FlFast *self, guint64 now, guint n_movers);

/* fl-fast-observe.c: between allocation and the moves */
void fl_fast_observe (const FlFast *self, guint64 now, guint n_bidding, guint n_movers,
                      FlObservation *observation);
