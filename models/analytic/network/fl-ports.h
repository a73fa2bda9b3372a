/* What the queueing model needs to know of each channel and turn, whatever the load. Immutable. */
#pragma once

#include "models/analytic/network/fl-traffic-map.h"

/* The routers over which a packet that is longer than its buffers is followed. */
#define FL_MAX_SPAN 12

/* A channel, with the output port that sends on it and the input port that it feeds. Times are in
 * cycles, and for a packet of the mean length. */
typedef struct
{
  guint link;
  gboolean is_first, is_last; /* it leaves or enters a terminal */
  guint vcs, link_vcs;        /* its own, and all that are in use on its link */
  double crowd;               /* all packets on its virtual channels, for each of its own */
  double length, length_scv;  /* flits, and their squared coefficient of variation */

  double link_time;   /* for which a packet keeps the link busy */
  double pace_time;   /* from its head to its tail, if nothing holds it back */
  double send_time;   /* the same, if only the credit loop does */
  double flit_period; /* between two flits of a long stream, likewise */
  double allocation;  /* for which a virtual channel is taken before the head leaves */
  double gap;         /* that a head spends at the far end before it asks for the switch */

  /* The buffer at the far end. */
  double depth;     /* packets that it holds; INFINITY if it never holds back its sender */
  double dead_time; /* for which the room of a packet is neither filled nor free, for the sender */
  double pause;     /* for which the loop keeps the front empty between two unhindered packets */
  double spare;     /* packets' worth of room that the credit loop does not need */
  double room;      /* packets that fit, where they are dropped otherwise; else 0 */

  /* Where a packet is longer than the buffer. */
  guint tail_span;   /* the routers that its head must leave before its tail can be sent */
  guint next_span;   /* and before the next head can */
  double loop_time;  /* between two packets, if only the credit loop holds them back */
  double head_stall; /* by which the gap holds back the sender */

  /* Of the router at the far end: the part of a wait for an output that blocks the packets behind,
   * and whether a packet is dropped instead of waiting. */
  double blocking;
  gboolean drops_on_contention;

  double clash;      /* the share by which wasted grants lengthen link_time, at load 1 */
  double dispersion; /* of the arrivals: variance over mean is dispersion + load × regularity */
  double regularity;
  double kinship;      /* the chance that two of its packets have one source */
  double independence; /* of its packets, the share that windows allow to meet a given one */
} FlPort;

typedef struct
{
  double share;   /* of the packets of the channel that it leaves */
  double part;    /* of all packets on the virtual channels that it enters */
  double rivals;  /* the share of those that compete with it */
  double queuing; /* the chance that two of its rivals can wait for the output at one time */
} FlPortTurn;

typedef struct
{
  const FlTrafficMap *map; /* not owned */
  FlPort *ports;           /* by channel */
  FlPortTurn *turns;
  double *windows; /* by terminal: the packets that may be under way; NULL if none is limited */
  guint span;      /* the longest next_span */
  gboolean is_lossy;
} FlPorts;

/* @footprints may be NULL. */
FlPorts *fl_ports_new (const FlTrafficMap *map, const GArray *footprints);
void fl_ports_free (FlPorts *self);
