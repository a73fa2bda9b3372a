/* The packets that a network drops. A rough estimate, found by turns with the queues. */
#pragma once

#include "models/analytic/network/fl-queues.h"

/* Moves the losses of the channel @c and of the turns into it towards what its queue implies, and
 * keeps its wait within what the buffer holds. */
void fl_losses_update (FlQueues *queues, guint c);
