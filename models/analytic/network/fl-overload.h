/* What an overloaded network carries. All sources rise together, and each stops when a link that it
 * uses is full, so those that avoid the bottleneck go on growing. Immutable. */
#pragma once

#include "models/analytic/network/fl-traffic-map.h"

typedef struct _FlOverload FlOverload;

/* @capacities gives the share of its time that each link can be busy, and @limits the highest load
 * of each terminal. Where sources have many destinations they all use the bottleneck, and stop
 * together at the mean load @common_limit. */
FlOverload *fl_overload_new (const FlTrafficMap *map, const double *capacities,
                             const double *limits, double common_limit, GCancellable *cancellable);
void fl_overload_free (FlOverload *self);

/* By terminal, the load beyond which it sends no more. */
const double *fl_overload_get_limits (const FlOverload *self);

/* By link, the share of its time that it is busy at @load; NULL if only the mean is known. */
double *fl_overload_find_link_loads (const FlOverload *self, double load);
