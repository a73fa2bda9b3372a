/* The test of channel dependencies that tells, before any run, whether a network can deadlock. */
#pragma once

#include "models/design/fl-network.h"

/* One virtual channel of an arc. */
typedef struct
{
  guint arc, vc;
} FlChannelRef;

/* NULL if @network is free of deadlock; otherwise an array of FlChannelRef, in which each can wait
 * for the next and the last for the first. */
GArray *fl_deadlock_find_cycle (const FlNetwork *network);

/* Such a cycle for the user: "router 0 → router 1 → router 2 → router 0 (channel 0)". */
char *fl_deadlock_describe_cycle (const FlNetwork *network, const GArray *cycle);

/* Settings that make @design free of deadlock, such as routing=up-down; NULL if none was found. */
FlSettings *fl_deadlock_suggest (const FlDesign *design);
