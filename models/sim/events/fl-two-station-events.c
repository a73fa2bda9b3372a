/* Two stations with blocking, by the rules for single jobs; the model's chain plays no part. An
 * event is the end of a service. Those are exponential, so each is drawn afresh from the rates. */
#include "models/sim/events/fl-event-run.h"

#include <gsl/gsl_randist.h>

/* All but the time are pairs, with a sum for each station. */
enum
{
  SUM_MOVES = 0,
  SUM_VISITS = 2,
  SUM_JOB_TIME = 4,
  SUM_BLOCKED_TIME = 6,
  SUM_TIME = 8,
};

typedef struct
{
  const FlTwoStations *system;
  guint present[2];
  guint holding[2]; /* finished jobs that keep their servers */
} Stations;

static gboolean
is_full (const Stations *self, guint station)
{
  return self->present[station] == self->system->capacity[station];
}

static double
get_service_rate (const Stations *self, guint station)
{
  const FlTwoStations *system = self->system;

  if (system->blocking == FL_BLOCKING_SERVICE && is_full (self, 1 - station))
    return 0;
  return (MIN (self->present[station], system->servers[station]) - self->holding[station])
         / system->service_time[station];
}

static gboolean
is_blocked (const Stations *self, guint station)
{
  if (self->system->blocking == FL_BLOCKING_CLASSICAL)
    return self->holding[station] > 0;
  return self->present[station] > 0 && is_full (self, 1 - station);
}

static void
move_job (Stations *self, guint from, double *sums)
{
  self->present[from]--;
  self->present[1 - from]++;
  sums[SUM_MOVES + from]++;
  sums[SUM_VISITS + from]++;
}

static void
end_service (Stations *self, guint station, gsl_rng *random, double *sums)
{
  guint other = 1 - station;

  if (gsl_rng_uniform (random) < self->system->self_loop[station])
    sums[SUM_VISITS + station]++;
  else if (!is_full (self, other))
    {
      move_job (self, station, sums);
      if (self->holding[other] > 0)
        {
          self->holding[other]--;
          move_job (self, other, sums);
        }
    }
  else if (self->system->blocking == FL_BLOCKING_CLASSICAL)
    self->holding[station]++;
}

static void
step (gpointer data, gsl_rng *random, double *sums)
{
  Stations *self = data;
  double first_rate = get_service_rate (self, 0), rate = first_rate + get_service_rate (self, 1);
  double time = gsl_ran_exponential (random, 1 / rate);

  sums[SUM_TIME] += time;
  for (guint station = 0; station < 2; station++)
    {
      sums[SUM_JOB_TIME + station] += time * self->present[station];
      sums[SUM_BLOCKED_TIME + station] += time * is_blocked (self, station);
    }
  end_service (self, gsl_rng_uniform (random) * rate < first_rate ? 0 : 1, random, sums);
}

gboolean
fl_events_run_two_stations (const FlTwoStations *system, const FlEventOptions *options,
                            GCancellable *cancellable, FlStationEstimates stations[2])
{
  guint first = MIN (system->jobs, system->capacity[0]);
  Stations state = { system, .present = { first, system->jobs - first } };
  FlEventBatches batches;

  if (!fl_event_run (step, &state, options, cancellable, &batches))
    return FALSE;
  for (guint i = 0; i < 2; i++)
    stations[i] = (FlStationEstimates){
      .moves = fl_event_estimate (&batches, SUM_MOVES + i, SUM_TIME),
      .visits = fl_event_estimate (&batches, SUM_VISITS + i, SUM_TIME),
      .jobs = fl_event_estimate (&batches, SUM_JOB_TIME + i, SUM_TIME),
      .residence_time = fl_event_estimate (&batches, SUM_JOB_TIME + i, SUM_VISITS + i),
      .blocked = fl_event_estimate (&batches, SUM_BLOCKED_TIME + i, SUM_TIME),
    };
  return TRUE;
}
