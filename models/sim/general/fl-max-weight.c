#include "models/sim/general/fl-max-weight.h"

#include "models/design/fl-network.h"

#include <math.h>

/* Above any sum of queue lengths. */
#define PRIORITY_WEIGHT 1e8
/* A gain below this is rounding, and could send the search round in circles. */
#define LEAST_GAIN 1e-5

/* An input or an output in the search. */
typedef struct
{
  double gain; /* of the best alternating path from an unmatched input to here */
  guint via;   /* the request by which that path arrives */
  guint match; /* the request granted so far */
} Vertex;

typedef struct
{
  FlRequest *requests;
  guint n_requests;
  Vertex *inputs, *outputs;
} Search;

static double
weigh (const FlRequest *request)
{
  return request->at_output.priority * PRIORITY_WEIGHT + request->at_output.merit;
}

/* Bellman and Ford's method: a path adds a request on its way to an output, and gives up the
 * output's present one on its way to the next input. */
static void
find_best_paths (Search *search)
{
  gboolean has_improved = TRUE;

  for (guint i = 0; i < search->n_requests; i++)
    {
      Vertex *input = &search->inputs[search->requests[i].input];

      input->gain = input->match == FL_NO_INDEX ? 0 : -INFINITY;
      search->outputs[search->requests[i].output].gain = -INFINITY;
    }
  for (guint pass = 0; has_improved && pass <= search->n_requests; pass++)
    {
      has_improved = FALSE;
      for (guint i = 0; i < search->n_requests; i++)
        {
          const FlRequest *request = &search->requests[i];
          Vertex *output = &search->outputs[request->output];
          double gain = search->inputs[request->input].gain + weigh (request);

          if (request->is_granted || gain <= output->gain + LEAST_GAIN)
            continue;
          output->gain = gain;
          output->via = i;
          if (output->match != FL_NO_INDEX)
            search->inputs[search->requests[output->match].input].gain =
                gain - weigh (&search->requests[output->match]);
          has_improved = TRUE;
        }
    }
}

/* Grows the matching along the path that gains most. FALSE if none gains. */
static gboolean
augment (Search *search)
{
  const Vertex *end = NULL;

  find_best_paths (search);
  for (guint i = 0; i < search->n_requests; i++)
    {
      const Vertex *output = &search->outputs[search->requests[i].output];

      if (output->match == FL_NO_INDEX && output->gain > (end != NULL ? end->gain : 0))
        end = output;
    }
  if (end == NULL)
    return FALSE;
  for (guint added = end->via, steps = 0; steps < search->n_requests; steps++)
    {
      FlRequest *request = &search->requests[added];
      guint removed = search->inputs[request->input].match;

      request->is_granted = TRUE;
      search->inputs[request->input].match = search->outputs[request->output].match = added;
      if (removed == FL_NO_INDEX)
        break;
      search->requests[removed].is_granted = FALSE;
      added = search->outputs[search->requests[removed].output].via;
    }
  return TRUE;
}

void
fl_max_weight_match (FlRequest *requests, guint n_requests)
{
  guint n_inputs = 0, n_outputs = 0;

  for (guint i = 0; i < n_requests; i++)
    {
      n_inputs = MAX (n_inputs, requests[i].input + 1);
      n_outputs = MAX (n_outputs, requests[i].output + 1);
    }

  g_autofree Vertex *vertices = g_new (Vertex, n_inputs + n_outputs);
  Search search = { requests, n_requests, vertices, vertices + n_inputs };

  for (guint i = 0; i < n_inputs + n_outputs; i++)
    vertices[i].match = FL_NO_INDEX;
  while (augment (&search))
    ;
}
