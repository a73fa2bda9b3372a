/* The queues of the terminals: for their links, and for their end-to-end windows. */
#pragma once

#include "models/analytic/network/fl-queues.h"

typedef struct
{
  double link_wait, window_wait; /* cycles that the two add; INFINITY if the queue grows for ever */
  double window_load;            /* the most that the window lets through; may be INFINITY */
} FlSourceQueue;

/* The packets that each terminal may have under way; NULL if no window limits any. */
double *fl_sources_count_windows (const FlTrafficMap *map);

/* The sources of solved @queues, by terminal. @windows may be NULL. */
FlSourceQueue *fl_sources_solve (const FlQueues *queues, const double *windows);
