/* The queues of a network at one load: a decomposition into ports, solved from the destinations
 * back to the sources. docs/network-model.md gives the equations. Times are mean cycles for each
 * packet, and rates are in packets per cycle. */
#pragma once

#include "models/analytic/network/fl-ports.h"
#include "models/analytic/network/fl-server.h"

typedef struct
{
  double rate;
  double loss; /* the share of that which finds no room at the far end */

  /* The link. */
  double demand;     /* what a packet costs it, with wasted grants and other channels' flits */
  double interleave; /* by which other channels' flits lengthen a packet */
  double stretch;    /* the same for all flits, here and upstream, under store-and-forward */

  FlServer input;  /* the fronts of the virtual channels at the far end */
  FlServer output; /* the virtual channels at the near end, held back by the far end */
  double transfer; /* from a head's leaving to its tail's; the rest of output.lone is a shadow */
  double residual; /* of a hold that a rival meets, as a share of the mean hold */
  double sharing;  /* see fl_server_sharing() */
  double busy;     /* the output's share of its capacity */

  double pressure;    /* the busier of the two ends; 1 at saturation */
  double output_wait; /* that the channel's packets would have if they all queued for the output */
  double buffer_wait; /* at the far end, before reaching the front */
  double source_wait; /* before the channel, if that leaves a terminal */
} FlQueue;

typedef struct
{
  double rate;
  double loss;       /* the share of that which is dropped for losing its output */
  double rival_wait; /* for other inputs' packets */
  double tail_wait;  /* by which interleaved flits delay the tail more than the mean flit */
} FlQueueTurn;

typedef struct
{
  const FlPorts *ports; /* not owned */
  double load;
  FlQueue *queues; /* by channel */
  FlQueueTurn *turns;
  double *link_loads;   /* without the guaranteed flows */
  double *stalls;       /* see fl_queues_stalls() */
  double *window_loads; /* by terminal: the most that its window lets through; may be INFINITY */
} FlQueues;

FlQueues *fl_queues_new (const FlPorts *ports);
void fl_queues_free (FlQueues *self);

/* Returns FALSE, and leaves nothing of use, if the links and routers cannot carry @load. The waits
 * at the sources hold only if it is below all window_loads too. */
gboolean fl_queues_solve (FlQueues *self, double load);

/* Whether the solved load fills a queue's server exactly. Unless packets come so evenly that none
 * waits, the wait is then unbounded, and its value here only reflects FL_MAX_BUSY. */
gboolean fl_queues_are_critical (const FlQueues *self);

/* The variance of the arrivals at @channel over their mean. */
static inline double
fl_queues_dispersion (const FlQueues *self, guint channel)
{
  const FlPort *port = &self->ports->ports[channel];

  return MAX (port->dispersion + self->load * port->regularity, 0);
}

/* Entry n, up to FlPorts.span, is how long the head's next n routers hold up the flit that is n
 * buffers behind it on @channel. */
static inline double *
fl_queues_stalls (const FlQueues *self, guint channel)
{
  return &self->stalls[(gsize) channel * (self->ports->span + 1)];
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlQueues, fl_queues_free)
