/* What each source sends through each channel, for traffic whose sources have few destinations. */
#pragma once

#include "models/analytic/network/fl-traffic-map.h"

typedef struct
{
  guint terminal, channel;
  double packets, flits; /* per cycle at load 1 */
} FlFootprint;

/* One FlFootprint for each terminal and channel that it uses, sorted by those. NULL if there would
 * be too many, if sources depend on each other through replies, or if cancelled. */
GArray *fl_footprints_trace (const FlTrafficMap *map, GCancellable *cancellable);
