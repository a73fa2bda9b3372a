/* An engine under observation: it is sampled for the statistics, and watched for backlogs that grow
 * and for deadlock. When it is looked at depends on the seed alone, not on how it is advanced. */
#pragma once

#include "models/sim/core/fl-deadlock-watch.h"
#include "models/sim/core/fl-engine.h"
#include "models/sim/stats/fl-growth.h"

#include <gio/gio.h>

/* Read the fields freely. */
typedef struct
{
  FlEngine *engine;
  FlGrowth *growth;
  GArray *deadlock; /* FlChannelRef; NULL until one is found */
  /* The stand-ins for unbounded buffers have filled and block each other. That is saturation. */
  gboolean has_overflowed;

  /*< private >*/
  FlDeadlockWatch *watch;
  FlRandom random;
  guint64 next_sample, next_look;
} FlRun;

FlRun *fl_run_new (const FlNetwork *network, double load, guint64 seed, FlDetail detail);
void fl_run_free (FlRun *self);

/* Runs the cycles before @end, or until it is stuck. FALSE if it was cancelled first. */
gboolean fl_run_advance (FlRun *self, guint64 end, GCancellable *cancellable);

/* Passes over the cycles before @end in one step. The engine must be at rest, with a load of 0. */
void fl_run_skip (FlRun *self, guint64 end);

static inline gboolean
fl_run_is_stuck (const FlRun *self)
{
  return self->deadlock != NULL || self->has_overflowed;
}

/* A measure of the time that it has taken, which is the same on every machine: its cycles, and its
 * flit-hops at their cost. */
static inline double
fl_run_get_effort (const FlRun *self)
{
  return (double) self->engine->now
         + (double) self->engine->stats->work * self->engine->kernel->cost;
}

/* Runs until a backlog is certain to grow, or else until the network has filled and for at least
 * @cycles, and for @packets unless they take far more effort than usual. FALSE if it was cancelled
 * first. */
gboolean fl_run_test_growth (FlRun *self, double packets, double cycles, GCancellable *cancellable);

/* Whether it is stuck, or a backlog grows by at least @errors standard errors. */
gboolean fl_run_falls_behind (const FlRun *self, double errors);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlRun, fl_run_free)
