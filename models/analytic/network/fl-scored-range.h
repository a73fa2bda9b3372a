/* The designs on which the network model was scored against the simulator. */
#pragma once

#include "models/analytic/fl-model-kind.h"

/* Notes each way in which @network lies outside that range. */
void fl_scored_range_judge (const FlNetwork *network, FlVerdict *verdict);
