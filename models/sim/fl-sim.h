/* One simulated point: a network at a load, run until its statistics hold. The outcome is a pure
 * function of the network, the options, the precision and FL_SIM_VERSION. A run belongs to one
 * thread at a time; runs share nothing but the network. */
#pragma once

#include "models/design/fl-network.h"
#include "models/design/fl-outcome.h"

#include <gio/gio.h>

/* Rises with every change that alters a result, so that stored ones are not taken for current. */
#define FL_SIM_VERSION 1

typedef struct
{
  double load;
  guint64 seed;
  guint64 cycles; /* if not 0, measure exactly this many, whatever the precision or saturation */
  gint64 warmup;  /* cycles; -1 to have it detected */
  FlDetail detail;
  gboolean is_overload; /* take the point for saturated, and so measure only its throughput */
} FlSimOptions;

typedef struct _FlSim FlSim;

/* Keeps a reference to @network. */
FlSim *fl_sim_new (const FlNetwork *network, const FlSimOptions *options);
void fl_sim_free (FlSim *self);

/* Runs on until the interval of the latency is within @precision, a share of its mean, or the
 * point proves saturated or deadlocked; the accepted throughput then has to meet @precision. A
 * later call with a finer one goes on from there, and gives what that one alone would have given.
 * Returns NULL within milliseconds of @cancellable being cancelled; the run can be resumed. */
FlOutcome *fl_sim_run (FlSim *self, double precision, GCancellable *cancellable);

typedef struct
{
  /* Where the first source's queue grows without bound; 1 with an interval of 0 if none does. */
  double load, load_ci;
  double overload_throughput, overload_throughput_ci; /* accepted at load 1 */
  gboolean deadlocks; /* the search met a deadlock, which it counts as saturation */
} FlSaturation;

/* Searches until the interval is within about @precision of the load. FALSE if cancelled. */
gboolean fl_sim_find_saturation (const FlNetwork *network, guint64 seed, double precision,
                                 GCancellable *cancellable, FlSaturation *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlSim, fl_sim_free)
