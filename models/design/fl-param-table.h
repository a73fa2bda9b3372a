/* The parameters of a design. Each enum lists a choice's words in the table's order. */
#pragma once

#include "models/design/fl-param.h"

typedef enum
{
  FL_QUEUEING_INPUT,
  FL_QUEUEING_OUTPUT,
  FL_QUEUEING_CIOQ,
  FL_QUEUEING_VOQ,
  FL_QUEUEING_PARITY
} FlQueueing;

typedef enum
{
  FL_SWITCHING_WORMHOLE,
  FL_SWITCHING_CUT_THROUGH,
  FL_SWITCHING_STORE_AND_FORWARD
} FlSwitching;

typedef enum
{
  FL_BACKPRESSURE_CREDIT,
  FL_BACKPRESSURE_ON_OFF,
  FL_BACKPRESSURE_DROP
} FlBackpressure;

typedef enum
{
  FL_ARBITER_ROUND_ROBIN,
  FL_ARBITER_RANDOM,
  FL_ARBITER_FIXED,
  FL_ARBITER_OLDEST,
  FL_ARBITER_LONGEST_QUEUE,
  FL_ARBITER_ISLIP,
  FL_ARBITER_MAX_WEIGHT
} FlArbiter;

typedef enum
{
  FL_ALLOCATOR_ISLIP,
  FL_ALLOCATOR_INPUT_FIRST,
  FL_ALLOCATOR_OUTPUT_FIRST
} FlAllocator;

typedef enum
{
  FL_SERVICE_LIMITED,
  FL_SERVICE_EXHAUSTIVE,
  FL_SERVICE_GATED,
  FL_SERVICE_BERNOULLI
} FlService;

typedef enum
{
  FL_ARRIVALS_BERNOULLI,
  FL_ARRIVALS_POISSON,
  FL_ARRIVALS_GEOMETRIC,
  FL_ARRIVALS_BURSTY,
  FL_ARRIVALS_ON_OFF,
  FL_ARRIVALS_PERIODIC
} FlArrivals;

/* All of them, group by group, in the order in which forms show them. */
const FlParam *fl_param_table (gsize *n_params);

/* The parameter @key of a design. The error suggests the nearest key. */
const FlParam *fl_param_table_find (const char *key, GError **error);
