/* The time that a packet takes when it has the network to itself. */
#pragma once

#include "models/analytic/network/fl-walk.h"

/* The timing of an arc and of the input port that it feeds, in cycles. */
typedef struct
{
  guint forward; /* from a flit's turn at the near end until it can act at the far end */
  guint back;    /* from its turn at the far end until its credit can be used */
  guint signal;  /* the same for an on-off signal */
  guint pace;    /* between two flits of one virtual channel */
  guint retry;   /* between two attempts of a flit that has no credit */
  guint gap;     /* that a head spends at the far end before it asks for the switch */
  guint buffer;  /* flits that one packet can count on, or FL_UNBOUNDED */
  gboolean is_last;
} FlHopTiming;

FlHopTiming fl_hop_timing (const FlNetwork *network, guint arc);

/* The cycles of channel allocation that switch allocation does not overlap. */
guint fl_allocation_gap (const FlRouter *router);

typedef struct _FlLonePacket FlLonePacket;

FlLonePacket *fl_lone_packet_new (const FlNetwork *network, guint class_index);
void fl_lone_packet_free (FlLonePacket *self);

/* Fills in the cost and label of the steps of @leg. */
void fl_lone_packet_time_leg (FlLonePacket *self, FlLeg *leg);

/* The mean latency from the injection step @start of a timed leg. *@stall gets the part of it that
 * is due to buffers shorter than the credit loop. */
double fl_lone_packet_latency (FlLonePacket *self, const FlWalkStep *start, double *stall);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlLonePacket, fl_lone_packet_free)
