/* Packets under way. A flit has no record of its own: buffers count them. */
#pragma once

#include "models/design/fl-network.h"

/* Packets are known by their place in the pool. Place 0 holds none, and may be scribbled on. */
#define FL_NO_PACKET 0
#define FL_CACHE_LINE 64 /* bytes */

typedef struct
{
  guint64 created;
  guint64 injected; /* the cycle in which its head left the source */
  guint64 arrival;  /* the cycle in which its head reaches its latest buffer, or the sink */
  guint32 next;     /* in whatever list holds it */
  guint32 dice;     /* random bits that decide its choices of route, and tell it from others */
  guint32 stream;   /* in the network; a reply keeps its request's */
  guint32 feed;     /* at its source: see fl-traffic.h */
  guint32 ejection; /* the arc to its destination */
  guint16 destination;
  guint16 target;  /* the router that it heads for */
  guint16 length;  /* flits */
  guint16 state;   /* of its routing */
  guint16 routers; /* crossed so far */
  guint8 class_index;
  guint8 subnet;
  guint8 is_on_detour; /* Valiant: the target is not yet the destination's router */
} __attribute__ ((aligned (FL_CACHE_LINE))) FlPacket;

typedef struct
{
  FlPacket *packets; /* they move when the pool grows */
  guint32 capacity;
  guint32 first_free;
  guint32 n_used;
} FlPacketPool;

void fl_packet_pool_grow (FlPacketPool *self);
void fl_packet_pool_clear (FlPacketPool *self);

static inline guint32
fl_packet_pool_take (FlPacketPool *self)
{
  if (G_UNLIKELY (self->first_free == FL_NO_PACKET))
    fl_packet_pool_grow (self);

  guint32 index = self->first_free;

  self->first_free = self->packets[index].next;
  self->n_used++;
  return index;
}

static inline void
fl_packet_pool_release (FlPacketPool *self, guint32 index)
{
  self->packets[index].next = self->first_free;
  self->first_free = index;
  self->n_used--;
}

/* Which of @n_choices equally likely hops @packet takes at its present router. The draw depends on
 * the packet alone, so the order in which a kernel visits packets changes nothing. */
static inline guint
fl_packet_draw_hop (const FlPacket *packet, guint n_choices)
{
  FlRandom random = { (guint64) packet->dice << 16 | packet->routers };

  return fl_random_below (&random, n_choices);
}
