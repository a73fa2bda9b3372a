/* A design compiled for the engines: flat arrays with every parameter resolved. Immutable and
 * counted atomically, so threads share one. Routers and terminals keep their numbers. */
#pragma once

#include "models/design/fl-design.h"
#include "models/design/fl-param-table.h"
#include "models/design/fl-pattern.h"
#include "models/design/fl-routing.h"

#define FL_NO_INDEX G_MAXUINT

/* One direction of a working link: an output port of what it leaves, and an input port of what
 * it enters. Times are in cycles. */
typedef struct
{
  FlId link;
  guint from, to;           /* routers, or terminals where the two flags say so */
  guint from_port, to_port; /* among the router's outputs and inputs; 0 at a terminal */
  gboolean from_terminal, to_terminal;
  guint flit_time; /* between two flits */
  /* From the cycle in which a flit's switch allocation begins (or its source sends it) to the first
   * in which it can act at the far end: sw_alloc_delay + traversal_delay (or injection_delay)
   * + the link's delay + flit_time - 1. */
  guint forward_delay;
  /* From the cycle in which a flit's switch allocation ends at the far end (or a terminal takes it)
   * to the first in which its credit can be used: 1 + the link's delay + the sending router's
   * credit_delay (none at a terminal). The credit loop is the sum of the two delays, plus
   * sw_alloc_delay - 1 of a router at the far end. */
  guint credit_delay;
  /* Of the input port; a terminal takes the design's values. */
  guint buffer; /* flits in a virtual channel or queue, or FL_UNBOUNDED */
  guint service_limit;
  double stay, port_weight, service_rate;
} FlArc;

typedef struct
{
  FlId id;
  guint first_input, n_inputs;   /* in FlNetwork.arcs */
  guint first_output, n_outputs; /* in FlNetwork.outputs */
  guint routing_delay, vc_alloc_delay, sw_alloc_delay, traversal_delay;
  gboolean batches_routing, batches_traversal; /* only ever where the stage takes several cycles */
  gboolean speculative;
  FlQueueing queueing;
  guint buffer; /* flits in an output queue, or FL_UNBOUNDED */
  guint bypass_depth, speedup, input_speedup;
  gboolean shares_buffers;
  guint reserved_buffer;
  gboolean drops_on_contention;
  FlArbiter arbiter;
  FlAllocator vc_allocator, sw_allocator;
  guint alloc_iterations;
  FlService service;
  double *visit_order; /* [from][to] over the inputs, rows summing to 1; NULL for cyclic */
} FlRouter;

typedef struct
{
  FlId id;
  /* Arcs; FL_NO_INDEX if it only receives or only sends, and both on a failed router. */
  guint injection, ejection;
  guint window; /* flits, or FL_UNBOUNDED */
} FlTerminal;

/* A kind of packet. The design's classes come first, then one for the replies to each that has
 * them. */
typedef struct
{
  FlPattern *pattern; /* NULL if its packets are those of flows, or replies */
  guint n_lengths;
  guint *lengths;        /* flits */
  double *length_shares; /* of the packets; they sum to 1 */
  double train_length;   /* a drawn length is multiplied by a geometric number with this mean */
  double mean_length;    /* flits, trains included */
  guint max_length;      /* flits; FL_MAX_PACKET with trains, which are cut there */
  FlArrivals arrivals;
  double burst_on, burst_off; /* cycles */
  guint priority;
  guint64 lanes[FL_MAX_LANES]; /* the virtual channels of each lane, as bits; lane 0 has them all */
  guint subnet;                /* FL_NO_INDEX for any */
  guint reply_class;           /* FL_NO_INDEX without replies */
  gboolean is_reply;
} FlClass;

/* The packets of one class from one terminal, or of one flow. Sorted by terminal. */
typedef struct
{
  guint terminal;
  guint class_index;
  guint destination; /* FL_NO_INDEX where the class's pattern decides */
  guint flow;        /* its place in FlDesign.flows, or FL_NO_INDEX */
  /* Flits per cycle at load 1. With the replies that they cause, the streams' rates add up to
   * n_senders. */
  double rate;
} FlStream;

/* A guaranteed flow. Its packets have the class's first length, and packet n is created in cycle
 * ceil (n × length / rate), whatever the load. A flit that leaves in cycle t, where t modulo
 * slot_table is one of its slots, has arcs[i] to itself in cycle t + offsets[i], and is delivered
 * in cycle t + transit_time. It uses subnetwork 0 and no buffers. */
typedef struct
{
  guint flow; /* its place in FlDesign.flows */
  guint source, destination;
  guint length; /* flits */
  double rate;  /* flits per cycle */
  guint n_slots;
  guint *slots; /* rising */
  guint n_arcs;
  guint *arcs, *offsets; /* the injection arc first, at offset 0; the ejection arc last */
  guint transit_time;
  double throughput;   /* guaranteed, in flits per cycle: n_slots / slot_table */
  guint worst_latency; /* cycles, from a packet's creation to the delivery of its last flit */
} FlReservation;

typedef struct
{
  guint n_routers, n_terminals, n_arcs, n_classes, n_streams, n_reservations;
  FlRouter *routers; /* a failed one has no ports */
  FlTerminal *terminals;
  FlArc *arcs;    /* sorted by the router that they enter, in port order; then those to terminals */
  guint *outputs; /* arcs, by the router that they leave, in port order */
  FlClass *classes;
  FlStream *streams;
  FlReservation *reservations;
  FlRouting routing;

  guint n_senders;   /* terminals with a stream */
  guint n_flows;     /* as in the design */
  double drawn_load; /* at which flows have the rates that were given; NaN without such flows */

  guint vcs, subnets, slot_table;
  gboolean is_ideal; /* no delay anywhere but one cycle a router */
  FlSwitching switching;
  FlBackpressure backpressure;
  gboolean waits_for_tail_credit;
  guint window_delay;
  gboolean window_per_connection;
  guint reply_queue; /* packets, or FL_UNBOUNDED */

  /* A digest of all that can change a result, and so not of names or positions. */
  char *fingerprint;
} FlNetwork;

/* Fails with FL_ERROR_DESIGN or FL_ERROR_LIMIT and a message that says what to change. @culprits,
 * an array of FlId or NULL, then gets the elements to mark. One that can deadlock does compile. */
FlNetwork *fl_network_compile (const FlDesign *design, GArray *culprits, GError **error);
FlNetwork *fl_network_ref (const FlNetwork *self);
void fl_network_unref (FlNetwork *self);

/* The arc that leaves @router by its output @port. */
static inline guint
fl_network_output (const FlNetwork *self, guint router, guint port)
{
  return self->outputs[self->routers[router].first_output + port];
}

static inline gboolean
fl_arc_joins_routers (const FlArc *arc)
{
  return !arc->from_terminal && !arc->to_terminal;
}

/* The share of the packets of @stream that go to the terminal @destination. */
static inline double
fl_stream_chance (const FlNetwork *network, const FlStream *stream, guint destination)
{
  if (stream->destination != FL_NO_INDEX)
    return stream->destination == destination;
  return fl_pattern_probability (network->classes[stream->class_index].pattern, stream->terminal,
                                 destination);
}

/* The cycles that a head spends at the front of its channel before its switch allocation begins. */
static inline guint
fl_router_head_delay (const FlRouter *router)
{
  guint overlap = router->speculative ? MIN (router->vc_alloc_delay, router->sw_alloc_delay) : 0;

  return router->routing_delay + router->vc_alloc_delay - overlap;
}

/* Into how many queues each virtual channel of an input is sorted. */
static inline guint
fl_router_count_input_queues (const FlRouter *router)
{
  if (router->queueing == FL_QUEUEING_VOQ)
    return MAX (router->n_outputs, 1);
  return router->queueing == FL_QUEUEING_PARITY ? 2 : 1;
}

static inline gboolean
fl_router_has_output_queues (const FlRouter *router)
{
  return router->queueing == FL_QUEUEING_OUTPUT || router->queueing == FL_QUEUEING_CIOQ;
}

/* The cycles after which a place in the buffer at the end of @arc can be used again. */
static inline guint
fl_network_credit_loop (const FlNetwork *self, const FlArc *arc)
{
  return arc->forward_delay + arc->credit_delay
         + (arc->to_terminal ? 0 : self->routers[arc->to].sw_alloc_delay - 1);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlNetwork, fl_network_unref)

/* In flits, over all classes. */
static inline guint
fl_network_longest_packet (const FlNetwork *self)
{
  guint longest = 0;

  for (guint c = 0; c < self->n_classes; c++)
    longest = MAX (longest, self->classes[c].max_length);
  return longest;
}
