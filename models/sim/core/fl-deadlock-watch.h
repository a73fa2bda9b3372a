/* Finds a deadlock in a running network, also one that holds only a part of it.
 *
 * A channel is dead if it is blocked, has not moved since the last look, and waits only for dead
 * channels. However slow a congested network is, some chain of waits ends at a channel that moves,
 * so congestion is never taken for deadlock. */
#pragma once

#include "models/design/fl-network.h"
#include "models/sim/core/fl-observation.h"

typedef struct _FlDeadlockWatch FlDeadlockWatch;

FlDeadlockWatch *fl_deadlock_watch_new (const FlNetwork *network);
void fl_deadlock_watch_free (FlDeadlockWatch *self);

/* Takes an observation with waits. Two must be further apart than fl_kernel_longest_delay(), so
 * that a channel that has not moved has no credit under way. Returns NULL, or an array of
 * FlChannelRef in which each waits for the next. */
GArray *fl_deadlock_watch_look (FlDeadlockWatch *self, const FlObservation *observation);
