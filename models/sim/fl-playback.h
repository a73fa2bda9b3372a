/* A simulation that is stepped cycle by cycle, to be shown on the drawing. */
#pragma once

#include "models/design/fl-network.h"
#include "models/sim/core/fl-observation.h"

/* A virtual channel that held flits in the last cycle. */
typedef struct
{
  guint arc, vc, subnet;
  gboolean is_output_queue; /* before the arc's link, not the buffer behind it */
  guint flits;
  guint32 packet;      /* tells its front packet from others: a good seed for a colour */
  FlActivity activity; /* from FL_ACTIVITY_CONTENTION on, that packet is blocked */
  guint next_arc;      /* on which that packet holds a channel, or FL_NO_INDEX */
} FlPlaybackBuffer;

/* A flit on its way from one buffer, or its source, to the next. */
typedef struct
{
  guint arc, vc, subnet;
  guint32 packet;
  gboolean is_head, is_tail;
  /* The share of its way that it has made at the start and at the end of the last cycle. */
  double from, to;
} FlPlaybackFlit;

typedef struct _FlPlayback FlPlayback;

/* Starts with an empty network, and keeps a reference to it. */
FlPlayback *fl_playback_new (const FlNetwork *network, double load, guint64 seed);
void fl_playback_free (FlPlayback *self);

/* Runs one cycle. */
void fl_playback_step (FlPlayback *self);
/* The cycles that have run. */
guint64 fl_playback_get_cycle (const FlPlayback *self);

/* Both arrays are valid until the next step. */
const FlPlaybackBuffer *fl_playback_get_buffers (const FlPlayback *self, guint *count);
const FlPlaybackFlit *fl_playback_get_flits (const FlPlayback *self, guint *count);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlPlayback, fl_playback_free)
