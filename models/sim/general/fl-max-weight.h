/* The matching of greatest weight. */
#pragma once

#include "models/sim/general/fl-allocator.h"

/* Grants the requests whose at_output merits, which must be positive, have the greatest sum. A
 * higher priority outweighs any merit. */
void fl_max_weight_match (FlRequest *requests, guint n_requests);
