/* Head-of-line blocking in continuous time. An event is the end of a service, after which the input
 * shows its next packet. The inputs are all alike, so an output only counts the heads that want it.
 */
#include "models/sim/events/fl-event-run.h"

#include <gsl/gsl_randist.h>

enum
{
  SUM_TIME,
  SUM_BUSY_TIME,
};

typedef struct
{
  double end;
  guint output;
} Service;

typedef struct
{
  const FlHolSystem *system;
  double now;
  guint *heads;      /* by output, the one in service included */
  Service *services; /* a binary heap, the earliest end first */
  guint n_services, n_unplaced;
} Switch;

static double
draw_service_time (const FlHolSystem *system, gsl_rng *random)
{
  double time;

  if (system->scv <= 1)
    return system->scv < 1e-12 ? 1 : gsl_ran_gamma (random, 1 / system->scv, system->scv);
  time = gsl_ran_exponential (random, 1);
  if (gsl_rng_uniform (random) * system->second_phase < system->phase_ratio)
    time += gsl_ran_exponential (random, system->second_phase);
  return time;
}

static void
begin_service (Switch *self, guint output, gsl_rng *random)
{
  Service service = { self->now + draw_service_time (self->system, random), output };
  guint place = self->n_services++;

  for (; place > 0 && self->services[(place - 1) / 2].end > service.end; place = (place - 1) / 2)
    self->services[place] = self->services[(place - 1) / 2];
  self->services[place] = service;
}

static Service
take_earliest (Switch *self)
{
  Service earliest = self->services[0], last = self->services[--self->n_services];
  guint place = 0;

  for (guint child = 1; child < self->n_services; child = 2 * place + 1)
    {
      if (child + 1 < self->n_services && self->services[child + 1].end < self->services[child].end)
        child++;
      if (self->services[child].end >= last.end)
        break;
      self->services[place] = self->services[child];
      place = child;
    }
  self->services[place] = last;
  return earliest;
}

static void
step (gpointer data, gsl_rng *random, double *sums)
{
  Switch *self = data;
  Service ended;

  for (; self->n_unplaced > 0; self->n_unplaced--)
    {
      guint output = (guint) gsl_rng_uniform_int (random, self->system->outputs);

      if (self->heads[output]++ == 0)
        begin_service (self, output, random);
    }

  ended = take_earliest (self);
  sums[SUM_TIME] += ended.end - self->now;
  sums[SUM_BUSY_TIME] += (ended.end - self->now) * (self->n_services + 1);
  self->now = ended.end;
  if (--self->heads[ended.output] > 0)
    begin_service (self, ended.output, random);
  self->n_unplaced = 1;
}

gboolean
fl_events_run_hol (const FlHolSystem *system, const FlEventOptions *options,
                   GCancellable *cancellable, FlEstimate *busy_outputs)
{
  g_autofree guint *heads = g_new0 (guint, system->outputs);
  g_autofree Service *services = g_new0 (Service, MIN (system->inputs, system->outputs));
  Switch state = { system, 0, heads, services, 0, system->inputs };
  FlEventBatches batches;

  if (!fl_event_run (step, &state, options, cancellable, &batches))
    return FALSE;
  *busy_outputs = fl_event_estimate (&batches, SUM_BUSY_TIME, SUM_TIME);
  return TRUE;
}
