/* A network in motion: its traffic, its kernel and the clock. */
#pragma once

#include "models/sim/core/fl-kernel.h"

typedef enum
{
  FL_KERNEL_FASTEST, /* that fits the network */
  FL_KERNEL_GENERAL,
} FlKernelChoice;

/* Read the fields freely. */
typedef struct
{
  FlNetwork *network;
  FlStats *stats;
  FlTraffic *traffic;
  FlKernel *kernel;
  guint64 now; /* the cycle that runs next */

  /*< private >*/
  FlObservation observation;
  GArray *waits;
  guint64 busy_until; /* credits can be under way until then */
  guint longest_delay;
} FlEngine;

FlEngine *fl_engine_new (const FlNetwork *network, double load, guint64 seed, FlDetail detail,
                         FlKernelChoice choice);
void fl_engine_free (FlEngine *self);

/* Runs all cycles before @end, passing over those in which the network is empty. */
void fl_engine_run_until (FlEngine *self, guint64 end);

/* Runs one cycle and tells what happened in it. The result is valid until the next call. */
const FlObservation *fl_engine_observe (FlEngine *self, gboolean with_waits);

/* Has all later observations list departures. */
void fl_engine_observe_departures (FlEngine *self);

/* Whether no packet exists and no credit of any kind is under way. */
gboolean fl_engine_is_at_rest (const FlEngine *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlEngine, fl_engine_free)
