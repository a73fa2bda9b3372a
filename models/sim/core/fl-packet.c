#include "models/sim/core/fl-packet.h"

#include <string.h>

#define FIRST_CAPACITY 256

G_STATIC_ASSERT (sizeof (FlPacket) <= FL_CACHE_LINE);
G_STATIC_ASSERT (FL_MAX_TERMINALS <= G_MAXUINT16 && FL_MAX_PACKET <= G_MAXUINT16);

void
fl_packet_pool_grow (FlPacketPool *self)
{
  guint32 capacity = MAX (2 * self->capacity, FIRST_CAPACITY);
  FlPacket *packets = g_aligned_alloc0 (capacity, sizeof (FlPacket), FL_CACHE_LINE);

  if (self->packets != NULL)
    memcpy (packets, self->packets, self->capacity * sizeof (FlPacket));
  g_aligned_free (self->packets);
  for (guint32 i = capacity - 1; i >= MAX (self->capacity, 1); i--)
    {
      packets[i].next = self->first_free;
      self->first_free = i;
    }
  self->packets = packets;
  self->capacity = capacity;
}

void
fl_packet_pool_clear (FlPacketPool *self)
{
  g_aligned_free (self->packets);
  *self = (FlPacketPool){ 0 };
}
