/* The general kernel: every option, written for reading. It defines what the simulator does.
 *
 * In a cycle, flits and credits arrive, each source sends a flit, and then each router allocates
 * virtual channels, allocates its crossbar and, if it has output queues, sends from them.
 * Subnetworks are further copies of all routers and ports. */
#pragma once

#include "models/sim/core/fl-kernel.h"
#include "models/sim/general/fl-allocator.h"
#include "models/sim/general/fl-polling.h"
#include "models/sim/traffic/fl-guaranteed.h"

#define FL_NO_VISIT 0

/* A packet's stay in one queue. */
typedef struct
{
  guint32 packet;
  guint32 next;  /* in the queue, or among the free visits */
  guint64 ready; /* the cycle from which it may be routed; FL_NEVER while it must be whole first */
  const FlHop *hops; /* its ways on; NULL if it leaves the network here */
  guint16 n_hops;
  guint16 length, received, sent; /* flits */
  guint16 queue;                  /* among its channel's */
  guint8 is_dropped;              /* its flits are discarded as they come */
} FlVisit;

typedef struct
{
  guint32 first, last, n_visits;
} FlGeneralQueue;

typedef enum
{
  FL_CHANNEL_IDLE,       /* it holds no output */
  FL_CHANNEL_ALLOCATING, /* an attempt at one is under way */
  FL_CHANNEL_ACTIVE,
} FlChannelState;

typedef struct _FlGeneralPort FlGeneralPort;
typedef struct _FlRouterState FlRouterState;

/* One virtual channel of an arc, as the router that it enters sees it. */
typedef struct
{
  FlGeneralQueue *queues;
  guint flits;
  guint admitted; /* flits that are here or have been promised room, where packets can be dropped */
  guint32 receiving; /* the visit whose flits are arriving */
  gboolean says_stop;
  FlChannelState state;
  guint32 visit;  /* the one that holds or is being given the target */
  guint32 target; /* a channel; FL_NO_INDEX if the attempt under way will fail */
  const FlHop *hop;
  guint32 queued_visit; /* the same packet in the output queue that is its target */
  guint64 due; /* when the attempt ends, or from when an active one may ask for the crossbar */
  guint64 idle_since;  /* from when the next packet may be routed */
  guint speculation;   /* the output port whose crossbar slot it asks for on spec, or FL_NO_INDEX */
  FlActivity activity; /* in this cycle */
  guint probe;         /* its place in this cycle's observation, or FL_NO_INDEX */
} FlInputChannel;

/* The same, as the router or source that it leaves sees it. */
typedef struct
{
  guint outstanding; /* flits whose credits are not back */
  gboolean is_stopped;
  guint32 holder;  /* the input channel, or the source's feed, that has it; or FL_NO_INDEX */
  guint64 free_at; /* the first cycle in which it can be given to another */
  FlPoller poller;
  FlGeneralQueue queue; /* with output queues */
  guint admitted;       /* flits that are in that queue or have been promised room */
} FlOutputChannel;

typedef struct
{
  FlGeneralPort *port;
  guint vc;
  FlInputChannel in;
  FlOutputChannel out;
} FlGeneralChannel;

/* An arc in one subnetwork. */
struct _FlGeneralPort
{
  const FlArc *arc;
  guint arc_index;
  guint first_channel;
  FlRouterState *router; /* that it enters; NULL at a terminal */
  guint n_queues;        /* in each virtual channel */
  guint capacity;        /* flits of each virtual channel */
  guint reserved;        /* of them, those that it does not share */
  guint shared_free;     /* flits, as the sender knows it */
  guint stop_margin;     /* on-off: free flits below which a channel says stop */
  guint64 occupied;      /* the channels that hold a visit or say stop, as bits */
  guint64 link_free_at;
  guint64 next_start; /* with batches: the first cycle in which another flit can set out for it */
  guint next_sender;  /* round robin among the link's output queues, or its source's feeds */
};

struct _FlRouterState
{
  const FlRouter *spec;
  guint number;
  FlGeneralPort *inputs;
  FlGeneralPort **outputs;
  guint n_occupied; /* input channels */
  guint n_queued;   /* visits in output queues */
  gboolean has_output_queues, polls, speculates;
  guint vc_alloc_delay;               /* what speculation does not hide */
  guint output_capacity;              /* flits of an output queue */
  guint64 routing_end, traversal_end; /* of the latest batch of each stage */
  FlAllocation vc_allocation, sw_allocation;
  guint *next_vc; /* by crossbar input: round robin among its virtual channels */
};

/* The packet that a feed is sending. */
typedef struct
{
  guint32 packet;  /* FL_NO_PACKET if none */
  guint32 channel; /* FL_NO_INDEX until it has one */
  guint sent;
  guint8 next_vc[FL_MAX_SUBNETS];
} FlSender;

typedef struct
{
  FlKernel kernel;
  const FlNetwork *network;
  FlTraffic *traffic;
  FlGuaranteed *guaranteed;
  FlRandom random;
  guint64 now;
  FlObservation *observation; /* of this cycle, or NULL */

  FlRouterState *routers;
  FlGeneralPort *ports;
  FlGeneralChannel *channels;
  FlSender *senders; /* by feed */
  guint *n_sending;  /* by terminal: its feeds that have a packet */
  guint n_routers, n_ports;

  FlVisit *visits; /* they move when more are needed */
  guint32 n_visits, first_free_visit;

  FlWheel flits;   /* channel, packet, the flit's number */
  FlWheel signals; /* channel, FlSignal */

  /* Scratch space for the router being stepped. */
  FlGeneralChannel **occupied;
  guint n_occupied;
  FlRequest *requests;
  guint n_requests, max_requests;
  FlMatcher *matcher;
} FlGeneral;

/* What travels against the flits. */
typedef enum
{
  FL_SIGNAL_CREDIT,
  FL_SIGNAL_STOP,
  FL_SIGNAL_GO,
} FlSignal;

static inline guint32
fl_general_channel_index (const FlGeneral *self, const FlGeneralChannel *channel)
{
  return (guint32) (channel - self->channels);
}

static inline FlPacket *
fl_general_packet_of (const FlGeneral *self, guint32 visit)
{
  return &self->traffic->pool.packets[self->visits[visit].packet];
}

static inline guint
fl_general_count_credits (const FlGeneralChannel *channel)
{
  const FlGeneralPort *port = channel->port;

  return port->reserved - MIN (channel->out.outstanding, port->reserved) + port->shared_free;
}

/* Whether flow control lets the flit @number of a packet of @length enter @channel. */
static inline gboolean
fl_general_may_send (const FlGeneral *self, const FlGeneralChannel *channel, guint number,
                     guint length)
{
  gboolean is_wormhole = self->network->switching == FL_SWITCHING_WORMHOLE;

  switch (self->network->backpressure)
    {
    case FL_BACKPRESSURE_CREDIT:
      return fl_general_count_credits (channel) >= (is_wormhole || number > 0 ? 1 : length);
    case FL_BACKPRESSURE_ON_OFF:
      return !channel->out.is_stopped || (!is_wormhole && number > 0);
    case FL_BACKPRESSURE_DROP:
      return TRUE;
    }
  g_assert_not_reached ();
}

/* fl-general-layout.c */
void fl_general_lay_out (FlGeneral *self);
void fl_general_clear_layout (FlGeneral *self);

/* fl-general-queues.c: buffers and output queues */
guint32 fl_general_enqueue (FlGeneral *self, FlGeneralQueue *queue, guint32 packet);
void fl_general_dequeue (FlGeneral *self, FlGeneralQueue *queue, guint32 visit);
void fl_general_receive_flit (FlGeneral *self, FlGeneralChannel *channel, guint32 packet,
                              guint number);
/* Takes a flit of the visit @index out of the buffer, which its sender learns of @lateness cycles
 * late. */
void fl_general_remove_flit (FlGeneral *self, FlGeneralChannel *channel, guint32 index,
                             guint lateness);
void fl_general_drop (FlGeneral *self, FlGeneralChannel *channel, guint32 index);
void fl_general_update_occupied (FlGeneralChannel *channel);

/* fl-general-batches.c */
/* Puts off the routing of the packet that has come to the front of the idle channel @input. */
void fl_general_batch_routing (FlGeneral *self, FlGeneralChannel *input);
/* The cycles by which a flit that is granted the crossbar now is late on its way to @output. */
guint fl_general_batch_traversal (FlGeneral *self, FlRouterState *router, FlGeneralPort *output);

/* fl-general-links.c: flow control */
void fl_general_receive_signals (FlGeneral *self);
void fl_general_signal_on_off (FlGeneral *self, FlGeneralChannel *channel);
/* Whether @channel is empty, or has room for @length flits, as far as its sender knows. */
gboolean fl_general_has_room (const FlGeneral *self, const FlGeneralChannel *channel, guint length);
/* Whether a new packet may follow the last into @channel. */
gboolean fl_general_is_reusable (const FlGeneral *self, const FlGeneralChannel *channel);
void fl_general_send_flit (FlGeneral *self, FlGeneralChannel *channel, guint32 index, guint number,
                           guint extra_delay);

/* fl-general-sources.c */
void fl_general_inject (FlGeneral *self);

/* fl-general-requests.c */
/* Adds a request of the packet of @visit, ranked as the router's arbiter wants. */
FlRequest *fl_general_add_request (FlGeneral *self, const FlRouterState *router,
                                   const FlGeneralChannel *channel, guint32 visit, guint input,
                                   guint output);

/* fl-general-vc-alloc.c, fl-general-sw-alloc.c. Each returns whether it granted anything. */
gboolean fl_general_allocate_channels (FlGeneral *self, FlRouterState *router,
                                       gboolean is_first_pass);
void fl_general_drop_losers (FlGeneral *self, FlRouterState *router);
gboolean fl_general_allocate_switch (FlGeneral *self, FlRouterState *router);
void fl_general_send_queued (FlGeneral *self, FlRouterState *router);

/* Calls @found for each packet of @channel that could ask for an output, with the iteration from
 * which it may. */
typedef void (*FlCandidateFunc) (FlGeneral *self, FlGeneralChannel *channel, guint32 visit,
                                 guint round);
void fl_general_for_each_candidate (FlGeneral *self, FlGeneralChannel *channel,
                                    FlCandidateFunc found);

/* The output port and virtual channels of the way on number @index of @visit. */
FlGeneralPort *fl_general_get_way (const FlGeneral *self, const FlRouterState *router,
                                   guint32 visit, guint index, guint64 *vcs);
/* Whether @visit is a request that its destination has no room to answer. */
gboolean fl_general_is_refused (const FlGeneral *self, guint32 visit);

/* fl-general-observe.c: before a router's work, and after it */
void fl_general_observe_contents (FlGeneral *self);
void fl_general_observe_activities (FlGeneral *self);
void fl_general_observe_output_queue (FlGeneral *self, const FlGeneralChannel *channel,
                                      FlActivity activity);
