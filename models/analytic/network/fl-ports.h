/* What the queueing model needs to know of each channel and turn, whatever the load. Immutable. */
#pragma once

#include "models/analytic/network/fl-traffic-map.h"

/* A channel, with the output port that sends on it and the input port that it feeds. Times are in
 * cycles, and for a packet of the mean length. */
typedef struct
{
  guint link;
  gboolean is_first, is_last; /* it leaves or enters a terminal */
  guint vcs, link_vcs;        /* its own, and all that are in use on its link */
  double crowd;               /* all packets on its virtual channels, for each of its own */
  double length, length_scv;  /* flits, and their squared coefficient of variation */

  double link_time; /* for which a packet keeps the link busy */
  double send_time; /* from its head to its tail, if nothing but the credit loop holds it back */
  double hold_time; /* between two packets on one virtual channel, likewise */
  double gap;       /* that a head spends at the far end before it asks for the switch */

  double depth; /* packets that a buffer holds; INFINITY if it never holds back its sender */
  double loop;  /* until the room that an unhindered packet took can be used again */
  double slack; /* delay at the far end that the buffer hides from the sender, in hold times */
  gboolean frees_whole_packets; /* the room comes back only when the tail has left */
  double room;                  /* packets that fit, where they are dropped otherwise; else 0 */

  /* Of the router at the far end: the part of a wait for an output that blocks the packets behind,
   * and whether a packet is dropped instead of waiting. */
  double blocking;
  gboolean drops_on_contention;

  double clash;      /* the mean over the turns into it; see FlPortTurn */
  double dispersion; /* of the arrivals: variance over mean is dispersion + load × regularity */
  double regularity;
} FlPort;

typedef struct
{
  double share; /* of the packets of the channel that it leaves */
  /* What other virtual channels of its input send to other outputs at load 1. An input can take
   * one grant in a cycle, so these make it waste some. */
  double clash;
} FlPortTurn;

typedef struct
{
  const FlTrafficMap *map; /* not owned */
  FlPort *ports;           /* by channel */
  FlPortTurn *turns;
  gboolean is_lossy;
} FlPorts;

FlPorts *fl_ports_new (const FlTrafficMap *map);
void fl_ports_free (FlPorts *self);
