/* What an overloaded network carries. Arbiters serve in turn, so the rates of all sources rise
 * together. Each stops when it has all that it wants, or meets a full link or the jam behind one.
 */
#pragma once

#include "models/analytic/network/fl-footprints.h"

/* The arrays belong to whoever fills it in. */
typedef struct
{
  const FlTrafficMap *map;
  GArray *footprints; /* may be NULL: then all sources are taken to use the bottleneck */
  double *capacities; /* by link: the share of its time that it can be busy */
  double *limits;     /* by terminal: the highest load that its window allows, or INFINITY */
  double mean_limit;  /* without footprints, the mean load at which the bottleneck is full */
} FlOverload;

/* By terminal, the load that it gets through when @load is offered. */
double *fl_overload_find_carried (const FlOverload *self, double load);

/* By link, the share of its time that it is busy with those loads. Needs the footprints. */
double *fl_overload_find_link_loads (const FlOverload *self, const double *carried);
