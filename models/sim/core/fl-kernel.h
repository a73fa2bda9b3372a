/* A kernel moves flits from sources through routers to sinks. Traffic, statistics and run control
 * are the same for all. The general kernel is the definition; the fast one does the same, cycle
 * for cycle, for the most common routers. */
#pragma once

#include "models/sim/core/fl-observation.h"
#include "models/sim/traffic/fl-traffic.h"

typedef struct _FlKernel FlKernel;

struct _FlKernel
{
  /* Runs the cycle @now. @observation is NULL on most. */
  void (*step) (FlKernel *self, guint64 now, FlObservation *observation);
  void (*free) (FlKernel *self);
  guint cost; /* of a flit-hop, roughly, in those of the fast kernel */
};

/* Kernels borrow @traffic, and through it the network and the statistics. */
FlKernel *fl_general_kernel_new (FlTraffic *traffic, guint64 seed);

gboolean fl_fast_kernel_fits (const FlNetwork *network);
FlKernel *fl_fast_kernel_new (FlTraffic *traffic);

/* The flits that stand in for a buffer of @flits. An unbounded one is given so many that no stable
 * queue fills it, but that a saturated network stays within bounded memory. */
guint fl_kernel_buffer_size (const FlNetwork *network, guint flits);

/* No flit, credit or attempt in @network takes longer than this many cycles. */
guint fl_kernel_longest_delay (const FlNetwork *network);
