/* When a stream creates its packets. Each draw gives the time of the next one, so idle cycles cost
 * nothing and a source's backlog needs no memory. */
#pragma once

#include "models/design/fl-network.h"

/* Later than any run gets. */
#define FL_NEVER ((guint64) 1 << 60)

typedef struct
{
  FlArrivals law;
  double rate;       /* packets per cycle */
  double gap_scale;  /* what the logarithm of a uniform number is multiplied by */
  double clock;      /* cycles; the time of the last packet */
  double burst_left; /* on-off: cycles for which the source stays on */
  const FlClass *packet_class;
} FlArrivalProcess;

/* The laws that allow one packet a cycle take a higher @rate as 1. */
void fl_arrival_process_init (FlArrivalProcess *self, const FlClass *packet_class, double rate,
                              FlRandom *random);

/* The cycle of the next packet, which is not before that of the last, or FL_NEVER. */
guint64 fl_arrival_process_next (FlArrivalProcess *self, FlRandom *random);

/* The length of a packet of @packet_class, in flits. */
guint fl_arrivals_draw_length (const FlClass *packet_class, FlRandom *random);
