/* The fast kernel: input-queued routers with round-robin allocators.
 *
 * What a simulator pays for on a modern processor is branches that it cannot predict. So this
 * kernel does not go router by router. Each stage of the pipeline is one loop over a list of the
 * channels that are in that stage anywhere in the network, and sorts them into the next list with
 * arithmetic in place of branches: it writes the entry, and adds 0 or 1 to the list's length. Idle
 * routers cost nothing, and any topology runs alike.
 *
 * A buffer is a counter and a list of packets; a flit or a credit on a link is the address of a
 * counter that will rise. The front packet of a channel is a head until it has an output channel,
 * and a worm from then on.
 *
 * On-off backpressure is counted like credits, except that a sender learns late of the room that
 * its own flit takes: a channel says go while its counter is positive. */
#pragma once

#include "models/sim/core/fl-kernel.h"
#include "models/sim/fast/fl-belt.h"

#define FL_VC_BITS 6
#define FL_VC_MASK (FL_MAX_VCS - 1u)
/* A place in the crossbar's round robins is a port above a virtual channel. The guard bit keeps the
 * subtraction of a pointer from borrowing across the two. */
#define FL_TURN_PORT 0x100u
#define FL_TURN_GUARD 0x80u
#define FL_STAMP_UNIT 0x2000000u /* above any turn, and one bit more */

#define FL_SPECULATES 0x80u

typedef struct _FlFastChannel FlFastChannel;

/* An input of a crossbar. */
typedef struct
{
  guint64 best;         /* the least key of this cycle; those of earlier cycles are greater */
  guint32 port_pointer; /* the output that is first in turn */
  guint32 vc_pointer;
  guint32 first_output; /* of its router, in FlFast.outputs */
  guint16 router;
  guint16 front_delay; /* from when a packet is at the front until it comes off FlFast.fronts */
} FlFastInput;

/* An arc as an output, and the first crossbar input at its far end: one cache line. */
typedef struct
{
  guint64 free; /* its channels that no packet holds, as bits */
  guint64 best;
  FlFastChannel *channels;
  guint32 port_pointer; /* the crossbar input that is first in turn */
  guint32 bidders;      /* the latest bid for a channel in this cycle, counted from 1; or 0 */
  gint32 capacity;      /* flits of each channel */
  guint16 turn;         /* its port */
  guint16 forward_delay;
  FlFastInput input;
} FlFastArc;

/* A virtual channel: one cache line. Its packets are linked through FlPacket.next. A packet can lie
 * in many buffers, but only in the one that holds its tail can another be behind it, so one link is
 * enough. */
struct _FlFastChannel
{
  gint32 counters[2];    /* by FlCounter */
  FlFastChannel *target; /* that the front packet holds */
  FlFastArc *output;     /* that it was routed to */
  FlFastInput *input;
  guint32 front, last;  /* packets, from when their heads set out for it; or FL_NO_PACKET */
  guint32 turn;         /* its crossbar input and virtual channel */
  guint32 place;        /* of its worm in its tile's list */
  guint16 sent, length; /* flits of the front packet */
  guint16 number;       /* its port and virtual channel, as the round robins for channels count */
  guint16 accept_pointer, grant_pointer; /* first in turn for it, as an input and as an output */
  guint16 arrival_delay, credit_delay;
  guint8 arrival; /* the FlCounter that a flit raises: one that reaches a sink comes back as a
                     credit */
  guint8 lane;    /* of the front packet's way on; or with FL_SPECULATES during switch allocation */
};

typedef enum
{
  FL_FLITS,   /* in its buffer */
  FL_CREDITS, /* that its sender has */
} FlCounter;

/* A route of the network with its first hop at hand. */
typedef struct
{
  guint8 port, lane;
  guint16 next_state;
  guint32 n_hops;
} FlFastRoute;

/* A head's request for output channels. */
typedef struct
{
  FlFastChannel *channel;
  guint64 open;  /* the virtual channels that it can still get, as bits */
  guint64 rival; /* the bid for the same arc before it, counted from 1; or 0 */
} FlBid;

/* A terminal, which has one feed and so sends one packet at a time. */
typedef struct
{
  FlFastArc *arc;
  FlFastChannel *channel; /* of the packet that it is sending */
  guint32 packet;
  gint32 left; /* flits */
  guint32 next_vc;
} FlFastSource;

/* Routers with consecutive numbers. A large network goes through allocation and traversal tile by
 * tile, so that all those stages find a channel in the processor's cache. */
typedef struct
{
  FlFastChannel **heads, **worms;
  gsize n_heads, n_worms;
} FlTile;

typedef struct
{
  FlKernel kernel;
  const FlNetwork *network;
  FlTraffic *traffic;

  gsize vcs, n_channels;
  gsize vc_alloc_delay;
  gboolean vc_input_first, sw_input_first;
  gboolean needs_room;               /* for the whole packet */
  gboolean gathers;                  /* a packet is routed only once it is whole */
  gboolean speculates, prefers_sure; /* the latter: over speculative requests of other inputs too */
  gboolean is_on_off;
  gboolean counts_arcs;
  guint64 lanes[FL_MAX_LANES];

  FlFastChannel *channels;
  FlFastArc *arcs;
  FlFastArc **outputs;       /* as in FlNetwork.outputs */
  FlFastInput *extra_inputs; /* with input speed-up */
  FlFastRoute *routes;
  FlFastSource *sources; /* by feed */
  guint64 stamp;         /* the high bits of this cycle's keys */

  FlBelt raises;   /* counters */
  FlBelt falls;    /* counters, under on-off */
  FlBelt fronts;   /* channels whose front packet is now routed, or must be gathered first */
  FlBelt gathered; /* those of the latter that are now routed */

  FlFastSource **waiting, **sending; /* for a channel; flits */
  gsize n_waiting, n_sending;
  FlTile *tiles;
  gsize n_tiles, tile_bits; /* a tile has 2 ^ tile_bits routers */

  /* Scratch lists, each with room for all channels and one more. */
  FlBid *bids;
  guint64 *keys;
  guint32 *probe_places; /* by channel */
  FlFastArc **contested;
  FlFastSource **finished;
  FlFastChannel **movers, **entering, **leaving;
  FlFastChannel **speculators; /* heads that ask for the crossbar in this cycle already */
  gsize n_speculators;
} FlFast;

/* All ones if @condition holds, else 0. */
#define FL_MASK(condition) (-(guint64) (condition))

/* The head of the packet @index sets out for the channel @target of @arc. */
static inline void
fl_fast_send_head (const FlFast *self, FlPacket *packets, guint32 index, const FlFastArc *arc,
                   FlFastChannel *target, guint64 now)
{
  guint32 front = target->front;
  guint32 is_queued = target->arrival - 1u; /* all ones, or 0 at a sink */
  guint32 is_first = (guint32) FL_MASK (front == FL_NO_PACKET) & is_queued;

  if (self->counts_arcs)
    fl_stats_count_packet (self->traffic->stats, (guint) (arc - self->arcs), packets[index].length);
  packets[index].arrival = now + arc->forward_delay;
  packets[target->last].next = index;
  target->front = front | (index & is_first);
  target->last = index & is_queued;
  fl_belt_put (self->fronts.ends, arc->forward_delay + arc->input.front_delay, target,
               is_first & 1);
}

/* Under on-off, gives back the credit that a flit for @target has just taken, until the news of its
 * arrival is back. */
static inline void
fl_fast_delay_fall (const FlFast *self, const FlFastArc *arc, FlFastChannel *target, gint32 is_sent)
{
  target->counters[FL_CREDITS] += is_sent;
  fl_belt_put (self->falls.ends, arc->forward_delay + target->credit_delay - 1u,
               &target->counters[FL_CREDITS], (gsize) is_sent);
}

/* Moves the pointers of the crossbar's arbiters past @winner. */
static inline void
fl_fast_pass_turn (const FlFastChannel *winner)
{
  guint32 past = winner->turn + FL_TURN_PORT + 1 - FL_TURN_GUARD;

  winner->input->port_pointer = winner->output->turn + FL_TURN_PORT;
  winner->input->vc_pointer = past % FL_TURN_PORT;
  winner->output->port_pointer = past & ~(FL_TURN_PORT - 1);
}

/* fl-fast-layout.c */
void fl_fast_lay_out (FlFast *self);
void fl_fast_clear_layout (FlFast *self);

/* fl-fast-sources.c */
void fl_fast_inject (FlFast *self, guint64 now);

/* fl-fast-heads.c */
void fl_fast_route (FlFast *self);
void fl_fast_allocate_channels (FlFast *self, FlTile *tile);
/* The channels of the output of @head that have at least @credits, as bits. */
guint64 fl_fast_find_room (const FlFast *self, const FlFastChannel *head, gint32 credits);

/* fl-fast-switch.c. Lists the winners among the first @n_worms as movers, and returns their count.
 */
gsize fl_fast_allocate_switch (FlFast *self, const FlTile *tile, gsize n_worms);

/* fl-fast-move.c */
void fl_fast_move (FlFast *self, FlTile *tile, guint64 now, gsize n_movers);

/* fl-fast-observe.c: after routing, before the allocation of channels, and after that of the switch
 */
void fl_fast_observe_belts (const FlFast *self, guint64 now, FlObservation *observation);
void fl_fast_observe_heads (const FlFast *self, const FlTile *tile, guint64 now,
                            FlObservation *observation);
void fl_fast_observe_worms (const FlFast *self, const FlTile *tile, gsize n_bidding, gsize n_movers,
                            FlObservation *observation);
