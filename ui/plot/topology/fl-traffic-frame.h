/* One moment of a running simulation, to be drawn. */
#pragma once

#include "models/sim/fl-playback.h"

typedef struct
{
  FlNetwork *network;
  FlPlayback *playback;
  double phase; /* how far the flits have come in the last cycle, from 0 to 1 */
} FlTrafficFrame;

/* Whether its front packet waits for something that another packet holds. */
static inline gboolean
fl_buffer_is_blocked (const FlPlaybackBuffer *self)
{
  return self->activity >= FL_ACTIVITY_CONTENTION;
}

/* In flits, or FL_UNBOUNDED. */
static inline guint
fl_buffer_get_room (const FlPlaybackBuffer *self, const FlNetwork *network)
{
  const FlArc *arc = &network->arcs[self->arc];

  return self->is_output_queue ? network->routers[arc->from].buffer : arc->buffer;
}
