/* Matches inputs to outputs, for virtual channels and for the crossbar alike. */
#pragma once

#include "models/design/fl-param-table.h"
#include "models/design/fl-random.h"

/* How one arbiter ranks a request: by priority, then by merit, then in round-robin order. */
typedef struct
{
  int priority;
  double merit;
} FlClaim;

typedef struct
{
  guint input, output;
  guint channel; /* the caller's: whose request it is */
  guint32 visit; /* the caller's */
  guint round;   /* the first iteration that it takes part in */
  FlClaim at_input, at_output;
  gboolean is_granted; /* the result */
} FlRequest;

typedef struct
{
  FlAllocator kind;
  guint iterations;
  gboolean is_max_weight; /* take the matching with the greatest sum of at_output merits instead */
  guint *input_pointers, *output_pointers; /* round robin: who is first in turn */
} FlAllocation;

/* Scratch space for allocations of up to so many inputs and outputs. */
typedef struct _FlMatcher FlMatcher;

FlMatcher *fl_matcher_new (guint max_inputs, guint max_outputs);
void fl_matcher_free (FlMatcher *self);

/* Grants requests so that no input and no output has two, and moves the pointers past them. Of
 * requests that rank the same, the earlier wins. */
void fl_matcher_run (FlMatcher *self, const FlAllocation *allocation, FlRequest *requests,
                     guint n_requests);
