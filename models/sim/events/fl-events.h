/* Event simulations of the two systems that live in continuous time, where there are no flits or
 * cycles. A result is a pure function of the system and the options. */
#pragma once

#include "models/sim/stats/fl-batch-means.h"

#include <gio/gio.h>

typedef struct
{
  guint64 seed;
  guint64 events; /* to measure */
  guint64 warmup; /* events before them */
} FlEventOptions;

/* Inputs that never empty, whose heads wait in order of arrival for outputs chosen uniformly. */
typedef struct
{
  guint inputs, outputs;
  /* Service is constant for 0, and gamma up to 1, which is Erlang where 1 / scv is whole. Above 1
   * it is an exponential phase of mean 1 and, with the probability phase_ratio / second_phase,
   * another of mean second_phase. */
  double scv, phase_ratio, second_phase;
} FlHolSystem;

/* Estimates the mean number of busy outputs. FALSE if cancelled. */
gboolean fl_events_run_hol (const FlHolSystem *system, const FlEventOptions *options,
                            GCancellable *cancellable, FlEstimate *busy_outputs);

/* What a job does when the station that it wants is full. */
typedef enum
{
  FL_BLOCKING_CLASSICAL, /* it holds its server until a place opens */
  FL_BLOCKING_REJECTION, /* it is served again */
  FL_BLOCKING_SERVICE,   /* it is not served meanwhile */
} FlBlocking;

/* Jobs that circulate between two stations with exponential servers. They are fewer than the two
 * capacities together. */
typedef struct
{
  guint jobs, capacity[2], servers[2];
  double service_time[2], self_loop[2];
  FlBlocking blocking;
} FlTwoStations;

typedef struct
{
  FlEstimate moves,
      visits; /* for each unit of time; visits include those that end in a self-loop */
  FlEstimate jobs, residence_time;
  /* The share of the time for which a job holds a server in vain or, under the other two kinds of
   * blocking, for which the station has jobs and the other one is full. */
  FlEstimate blocked;
} FlStationEstimates;

/* FALSE if cancelled. */
gboolean fl_events_run_two_stations (const FlTwoStations *system, const FlEventOptions *options,
                                     GCancellable *cancellable, FlStationEstimates stations[2]);
