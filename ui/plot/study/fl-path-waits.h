/* Where on their way the packets of one source or flow wait. */
#pragma once

#include "models/design/fl-network.h"
#include "models/design/fl-outcome.h"

/* The first, second, … router that the packets cross. */
typedef struct
{
  guint router;  /* FL_NO_INDEX if it is not the same for all of them */
  FlWaits waits; /* for each packet of the source or flow; one that never gets this far adds 0 */
} FlPathStage;

/* An array of FlPathStage for the packets from @source to @destination, which is FL_NO_INDEX for
 * all that it sends. A packet is taken to wait in a router's input as long as the mean packet
 * there, as @outcome has it by arc. Where there are many paths, a fixed sample of them is followed.
 */
GArray *fl_path_waits_new (const FlNetwork *network, const FlOutcome *outcome, guint source,
                           guint destination);
