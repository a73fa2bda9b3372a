/* The queues of the terminals that have end-to-end windows. */
#pragma once

#include "models/analytic/network/fl-queues.h"

/* Once the rest of @queues is solved, sets its window_loads, and the source_wait of the terminals
 * with windows. */
void fl_sources_apply_windows (FlQueues *queues);
