#include "models/sim/general/fl-polling.h"

/* A visit order may never lead to a waiting input. After this many steps the walk goes on in
 * cyclic order. */
#define MAX_RANDOM_STEPS 10000

gboolean
fl_polling_is_needed (const FlNetwork *network, const FlRouter *router)
{
  gboolean is_needed = router->service != FL_SERVICE_LIMITED || router->visit_order != NULL;

  for (guint i = 0; i < router->n_inputs; i++)
    is_needed |= network->arcs[router->first_input + i].service_limit > 1;
  return is_needed && router->arbiter == FL_ARBITER_ROUND_ROBIN;
}

static void
step (FlPoller *self, const FlRouter *router, gboolean is_cyclic, FlRandom *random)
{
  self->quota = 0;
  if (is_cyclic || router->visit_order == NULL)
    {
      self->position = (self->position + 1) % router->n_inputs;
      return;
    }

  const double *chances = &router->visit_order[self->position * router->n_inputs];
  double left = fl_random_real (random) - chances[0];

  for (self->position = 0; left > 0 && self->position + 1 < router->n_inputs;)
    left -= chances[++self->position];
}

void
fl_poller_find (FlPoller *self, const FlRouter *router, const guint8 *is_waiting, FlRandom *random)
{
  for (guint steps = 0; !is_waiting[self->position]; steps++)
    step (self, router, steps >= MAX_RANDOM_STEPS, random);
}

void
fl_poller_serve (FlPoller *self, const FlRouter *router, const FlArc *input, guint n_queued,
                 FlRandom *random)
{
  gboolean stays = TRUE;

  if (router->service == FL_SERVICE_BERNOULLI)
    stays = fl_random_real (random) < input->stay;
  else if (router->service != FL_SERVICE_EXHAUSTIVE)
    {
      if (self->quota == 0)
        self->quota = router->service == FL_SERVICE_GATED ? n_queued : input->service_limit;
      stays = --self->quota > 0;
    }
  if (!stays)
    step (self, router, FALSE, random);
}
