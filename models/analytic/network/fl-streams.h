/* How the packets of a channel arrive: how evenly, from how many sources, and under what windows.
 */
#pragma once

#include "models/analytic/network/fl-ports.h"

/* Fills in the windows, the ports' dispersion, regularity, kinship and independence, and the
 * turns' rivals and queuing. Needs all else in @ports. */
void fl_streams_describe (FlPorts *ports, const GArray *footprints);
