/* What the buffers held and did in one cycle. Statistics sample it, the deadlock watch and the
 * playback read it, and tests compare the kernels by it. */
#pragma once

#include <glib.h>

typedef enum
{
  FL_ACTIVITY_PIPELINE,   /* its front packet is in routing or allocation, or waits for a flit */
  FL_ACTIVITY_MOVING,     /* a flit leaves */
  FL_ACTIVITY_CONTENTION, /* it lost the crossbar or the link */
  FL_ACTIVITY_NO_CREDIT,
  FL_ACTIVITY_NO_CHANNEL,
} FlActivity;

/* A buffer that holds flits. Channels are numbered (subnetwork × arcs + arc) × vcs + vc. */
typedef struct
{
  guint32 channel;
  guint32 target;         /* the channel that its front packet holds, or FL_NO_INDEX */
  guint32 flits;          /* before this cycle's departure */
  guint32 n_heads;        /* among them */
  guint32 dice;           /* of the front packet */
  guint16 sent;           /* flits of the front packet that left in earlier cycles */
  guint8 activity;        /* FlActivity */
  guint8 is_output_queue; /* the queue before the channel's link, not the buffer behind it */
} FlProbe;

/* The blocked channel @from cannot go on before @to, or another that it waits for, has. */
typedef struct
{
  guint32 from, to;
} FlWait;

/* A flit that sets out for @channel. */
typedef struct
{
  guint32 channel;
  guint32 dice; /* of its packet */
  guint8 is_head, is_tail;
} FlDeparture;

typedef struct
{
  GArray *probes;     /* FlProbe, in no order */
  GArray *waits;      /* FlWait; NULL if they are not wanted */
  GArray *departures; /* FlDeparture; likewise. Only the general kernel lists them */
} FlObservation;

static inline void
fl_observation_add_wait (FlObservation *self, guint32 from, guint32 to)
{
  FlWait wait = { from, to };

  g_array_append_val (self->waits, wait);
}
