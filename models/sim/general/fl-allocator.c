#include "models/sim/general/fl-allocator.h"

#include "models/sim/general/fl-max-weight.h"

typedef enum
{
  SIDE_INPUT,
  SIDE_OUTPUT,
} Side;

typedef struct
{
  FlRequest *best; /* in this stage */
  gboolean is_matched;
  guint64 last_run; /* in which it was seen to have a request */
} Arbiter;

struct _FlMatcher
{
  Arbiter *arbiters[2]; /* by side; none has a best request or is matched between runs */
  guint64 n_runs;
};

FlMatcher *
fl_matcher_new (guint max_inputs, guint max_outputs)
{
  FlMatcher *self = g_new0 (FlMatcher, 1);

  self->arbiters[SIDE_INPUT] = g_new0 (Arbiter, max_inputs);
  self->arbiters[SIDE_OUTPUT] = g_new0 (Arbiter, max_outputs);
  return self;
}

void
fl_matcher_free (FlMatcher *self)
{
  g_free (self->arbiters[SIDE_INPUT]);
  g_free (self->arbiters[SIDE_OUTPUT]);
  g_free (self);
}

static Arbiter *
arbiter_of (FlMatcher *self, Side side, const FlRequest *request)
{
  return &self->arbiters[side][side == SIDE_INPUT ? request->input : request->output];
}

/* The distance from the arbiter's pointer. It wraps around like the pointer itself. */
static guint
get_turn (const FlAllocation *allocation, Side side, const FlRequest *request)
{
  return side == SIDE_INPUT ? request->output - allocation->input_pointers[request->input]
                            : request->input - allocation->output_pointers[request->output];
}

static inline gboolean
beats (const FlAllocation *allocation, Side side, const FlRequest *a, const FlRequest *b)
{
  const FlClaim *first = side == SIDE_INPUT ? &a->at_input : &a->at_output;
  const FlClaim *second = side == SIDE_INPUT ? &b->at_input : &b->at_output;

  if (first->priority != second->priority)
    return first->priority > second->priority;
  if (first->merit != second->merit)
    return first->merit > second->merit;
  return get_turn (allocation, side, a) < get_turn (allocation, side, b);
}

static inline void
bid (FlMatcher *self, const FlAllocation *allocation, Side side, FlRequest *request)
{
  Arbiter *arbiter = arbiter_of (self, side, request);

  if (arbiter->best == NULL || beats (allocation, side, request, arbiter->best))
    arbiter->best = request;
}

static void
move_pointers (const FlAllocation *allocation, const FlRequest *request)
{
  allocation->input_pointers[request->input] = request->output + 1;
  allocation->output_pointers[request->output] = request->input + 1;
}

/* One side picks among the requests, and the other among those picks. Returns whether a later
 * iteration could still grant one. */
static gboolean
iterate (FlMatcher *self, const FlAllocation *allocation, guint iteration, FlRequest *requests,
         guint n_requests)
{
  Side first = allocation->kind == FL_ALLOCATOR_INPUT_FIRST ? SIDE_INPUT : SIDE_OUTPUT;
  Side second = first == SIDE_INPUT ? SIDE_OUTPUT : SIDE_INPUT;
  FlRequest *end = requests + n_requests;
  gboolean is_open = FALSE;

  for (FlRequest *request = requests; request < end; request++)
    if (request->round <= iteration && !arbiter_of (self, first, request)->is_matched
        && !arbiter_of (self, second, request)->is_matched)
      bid (self, allocation, first, request);
  for (FlRequest *request = requests; request < end; request++)
    if (arbiter_of (self, first, request)->best == request)
      bid (self, allocation, second, request);
  for (FlRequest *request = requests; request < end; request++)
    if (arbiter_of (self, second, request)->best == request)
      {
        request->is_granted = TRUE;
        arbiter_of (self, first, request)->is_matched = TRUE;
        arbiter_of (self, second, request)->is_matched = TRUE;
        /* iSLIP (McKeown, 1999) starves nobody because later iterations leave the pointers. */
        if (iteration == 0 || allocation->kind != FL_ALLOCATOR_ISLIP)
          move_pointers (allocation, request);
      }
  for (FlRequest *request = requests; request < end; request++)
    {
      Arbiter *one = arbiter_of (self, first, request), *other = arbiter_of (self, second, request);

      one->best = other->best = NULL;
      is_open |= !one->is_matched && !other->is_matched;
    }
  return is_open;
}

/* The usual case, in short: no two requests want one output, and those of an input stand together
 * and take part from the start. Each input then gets the one that it likes best. */
static gboolean
grant_unopposed (FlMatcher *self, const FlAllocation *allocation, FlRequest *requests,
                 guint n_requests)
{
  FlRequest *end = requests + n_requests, *best = requests;

  self->n_runs++;
  for (FlRequest *request = requests; n_requests > 1 && request < end; request++)
    {
      Arbiter *input = arbiter_of (self, SIDE_INPUT, request),
              *output = arbiter_of (self, SIDE_OUTPUT, request);
      gboolean is_apart = input->last_run == self->n_runs && request[-1].input != request->input;

      if (output->last_run == self->n_runs || is_apart || request->round > 0
          || allocation->is_max_weight)
        return FALSE;
      input->last_run = output->last_run = self->n_runs;
    }
  for (FlRequest *request = requests + 1; request <= end; request++)
    if (request == end || request->input != best->input)
      {
        best->is_granted = TRUE;
        move_pointers (allocation, best);
        best = request;
      }
    else if (beats (allocation, SIDE_INPUT, request, best))
      best = request;
  return TRUE;
}

void
fl_matcher_run (FlMatcher *self, const FlAllocation *allocation, FlRequest *requests,
                guint n_requests)
{
  if (grant_unopposed (self, allocation, requests, n_requests))
    return;
  if (allocation->is_max_weight)
    {
      fl_max_weight_match (requests, n_requests);
      return;
    }
  for (guint i = 0;
       i < allocation->iterations && iterate (self, allocation, i, requests, n_requests); i++)
    ;
  for (guint i = 0; i < n_requests; i++)
    *arbiter_of (self, SIDE_INPUT, &requests[i]) = *arbiter_of (self, SIDE_OUTPUT, &requests[i]) =
        (Arbiter){ 0 };
}
