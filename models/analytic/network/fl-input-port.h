/* The input port at the far end of a channel: how fast its packets get through the router. */
#pragma once

#include "models/analytic/network/fl-queues.h"

/* From the outputs that the channel @c feeds, finds its FlQueue.input and the rival_wait of its
 * turns. Entry n of @stalls, which start as zeros, gets the delays that hold up the flit n buffers
 * behind a head. Returns the variance of the time at the front. */
double fl_input_port_serve (FlQueues *queues, guint c, double *stalls);
