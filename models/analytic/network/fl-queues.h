/* The queues of a network at one load: a decomposition into ports, solved from the destinations
 * back to the sources. docs/network-model.md gives the equations. Times are mean cycles for each
 * packet, and rates are in packets per cycle. */
#pragma once

#include "models/analytic/network/fl-ports.h"

typedef struct
{
  double rate;
  double loss; /* the share of that which finds no room at the far end */

  /* The input port at the far end. */
  double service, service_variance; /* at the front of a virtual channel */
  double front_wait;                /* the part of that spent before the head leaves */
  double queue_wait;                /* in the buffer, before reaching the front */

  /* The output port. */
  double full;                /* the chance that the far buffer passes a delay back */
  double stall;               /* that delay, as far as it holds up the packet's own tail */
  double shadow;              /* and as far as it holds up the next packet, if there is a delay */
  double hold, hold_variance; /* of a virtual channel, without the sharing of the link */

  double pressure; /* the busier one of the two ports; 1 at saturation */
  double stretch;  /* between head and tail, from other packets' flits */
  double ahead;    /* all waiting from here to the destination */
} FlQueue;

typedef struct
{
  double rate;
  double loss;         /* the share of that which is dropped for losing its output */
  double channel_wait; /* for a virtual channel that another input holds */
  double credit_wait;  /* for room in the next buffer */
  double sharing;      /* by which other inputs' flits delay the tail */
  double wait;         /* all that the turn adds to the latency */
} FlQueueTurn;

typedef struct
{
  const FlPorts *ports; /* not owned */
  double load;
  FlQueue *queues; /* by channel */
  FlQueueTurn *turns;
  double *link_loads; /* without the guaranteed flows */
} FlQueues;

FlQueues *fl_queues_new (const FlPorts *ports);
void fl_queues_free (FlQueues *self);

/* Returns FALSE, and leaves nothing of use, if a queue in a router grows without bound. */
gboolean fl_queues_solve (FlQueues *self, double load);

/* The variance of the arrivals at @channel over their mean. */
double fl_queues_dispersion (const FlQueues *self, guint channel);

/* The time for which a packet on the injection channel @channel keeps its source busy. */
double fl_queues_source_time (const FlQueues *self, guint channel, double *variance);

/* The mean wait in a single queue in slotted time; INFINITY if it is overloaded. */
double fl_queue_wait (double rate, double dispersion, double service, double variance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlQueues, fl_queues_free)
