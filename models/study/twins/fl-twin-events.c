/* The twins in continuous time. */
#include "models/analytic/papers/fl-switches.h"
#include "models/sim/events/fl-events.h"
#include "models/study/twins/fl-twin-private.h"

/* An event costs far less than a cycle, and tells less. */
#define EVENTS_FOR_A_CYCLE 4
#define MAX_PORTS 4096
#define MAX_JOBS 1000

/* @memory is about how many events the system takes to forget its state. */
static FlEventOptions
get_options (const FlTwin *self, double memory)
{
  FlEventOptions options = { self->options->seed, self->options->cycles,
                             (guint64) self->options->warmup };

  if (options.events == 0)
    options.events = EVENTS_FOR_A_CYCLE * fl_twin_get_length (self) + (guint64) (100 * memory);
  if (self->options->warmup < 0)
    options.warmup = options.events / 10;
  return options;
}

static void
add_estimate (const FlTwin *self, const char *key, guint index, FlEstimate estimate, double scale)
{
  fl_twin_add (self, key, index, scale * estimate.mean, scale * estimate.half_width);
}

gboolean
fl_twin_run_hol (const FlTwin *self, GError **error)
{
  FlHolSystem system = { .inputs = fl_setting_count (self->settings, "inputs"),
                         .outputs = fl_setting_count (self->settings, "outputs"),
                         .scv = fl_setting_number (self->settings, "scv"),
                         .phase_ratio = fl_setting_number (self->settings, "phase_ratio") };
  FlEventOptions options = get_options (self, 10 * system.inputs * (1 + fmin (system.scv, 10)));
  FlEstimate busy;

  if (MAX (system.inputs, system.outputs) > MAX_PORTS)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                   _ ("A simulated switch needs a number of ports up to %u."), MAX_PORTS);
      return FALSE;
    }
  system.second_phase = fl_hol_second_phase (system.scv, system.phase_ratio);
  if (!fl_events_run_hol (&system, &options, self->cancellable, &busy))
    return !g_cancellable_set_error_if_cancelled (self->cancellable, error);

  add_estimate (self, "busy_outputs", 0, busy, 1);
  add_estimate (self, "throughput", 0, busy, 1.0 / system.outputs);
  add_estimate (self, "exact_throughput", 0, busy, 1.0 / system.outputs);
  fl_twin_add (self, "head_wait", 0, system.inputs / busy.mean - 1,
               system.inputs * busy.half_width / (busy.mean * busy.mean));
  fl_twin_add (self, "approximation_error", 0,
               (fl_hol_busy_outputs (system.inputs, system.outputs, system.scv) - busy.mean)
                   / system.outputs,
               busy.half_width / system.outputs);
  return TRUE;
}

static double
get_of_station (const FlTwin *self, const char *key, guint station)
{
  g_autoptr (GArray) pair = fl_setting_list (self->settings, key);

  return fl_doubles (pair)[station];
}

gboolean
fl_twin_run_two_station (const FlTwin *self, GError **error)
{
  FlTwoStations system = { .jobs = fl_setting_count (self->settings, "jobs") };
  FlEventOptions options = get_options (self, (double) system.jobs * system.jobs);
  FlStationEstimates stations[2];

  if (system.jobs > MAX_JOBS)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_LIMIT, _ ("The simulation takes up to %u jobs."),
                   MAX_JOBS);
      return FALSE;
    }
  if (!fl_setting_is (self->settings, "blocking", "classical"))
    system.blocking = fl_setting_is (self->settings, "blocking", "service") ? FL_BLOCKING_SERVICE
                                                                            : FL_BLOCKING_REJECTION;
  for (guint i = 0; i < 2; i++)
    {
      system.capacity[i] = (guint) get_of_station (self, "capacity", i);
      system.servers[i] = (guint) get_of_station (self, "servers", i);
      system.service_time[i] = get_of_station (self, "service_time", i);
      system.self_loop[i] = get_of_station (self, "self_loop", i);
    }
  if (!fl_events_run_two_stations (&system, &options, self->cancellable, stations))
    return !g_cancellable_set_error_if_cancelled (self->cancellable, error);

  add_estimate (self, "throughput", 0, stations[0].moves, 1);
  for (guint i = 0; i < 2; i++)
    {
      add_estimate (self, "throughput.i", i + 1, stations[i].visits, 1);
      add_estimate (self, "mean_jobs.i", i + 1, stations[i].jobs, 1);
      add_estimate (self, "residence_time.i", i + 1, stations[i].residence_time, 1);
      add_estimate (self, "utilization.i", i + 1, stations[i].visits,
                    system.service_time[i] / system.servers[i]);
      add_estimate (self, "blocking_probability.i", i + 1, stations[i].blocked, 1);
    }
  return TRUE;
}
