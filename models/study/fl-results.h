/* The results of a study of designs at one moment. Immutable and counted atomically: a running
 * study hands out a new one whenever it has more to show. */
#pragma once

#include "models/analytic/fl-model.h"
#include "models/design/fl-document.h"
#include "models/study/fl-bottleneck.h"

/* What one engine, or one model, gives for one variant. Unknown figures are NaN. */
typedef struct
{
  FlEngines engine;
  const FlModelFit *fit; /* one of the variant's; NULL for the simulator */
  GPtrArray *points;     /* FlOutcome at the study's loads, rising; those known so far */
  GPtrArray *line; /* FlOutcome at many more loads, for a smooth line; NULL for the simulator */
  double zero_load_latency;
  double saturation_load, saturation_load_ci;
  double overload_throughput, overload_throughput_ci;
  gboolean deadlocks; /* the search for saturation met a deadlock */
  gboolean is_final;
} FlCurve;

/* One subject with one value on each axis. */
typedef struct
{
  char *label;   /* "buffer=4 vcs=2", after the subject's name if there are several; may be "" */
  guint subject; /* in the document */
  FlSettings *values;          /* of the axes */
  FlDesign *design;            /* with them applied; NULL if a value does not fit */
  FlNetwork *network;          /* NULL if it cannot run */
  GError *error;               /* why it cannot run, or NULL */
  GArray *culprits;            /* FlId: what to mark for that error; may be empty */
  gboolean is_checked;         /* for deadlock, which follows the model's line */
  GArray *deadlock_cycle;      /* FlChannelRef; NULL unless it was found to allow deadlock */
  FlSettings *deadlock_remedy; /* NULL if there is no need or none is known */
  GPtrArray *fits;          /* FlModelFit, as from fl_model_list_fits(); empty if it cannot run */
  GPtrArray *curves;        /* FlCurve: the chosen model, models laid over it, then the simulator */
  char *model_warning;      /* why a model that was asked for is missing, or NULL */
  FlBottleneck *bottleneck; /* NULL until it is known, or if it was not asked for */
} FlVariant;

typedef enum
{
  FL_CLUSTER_UNUSED,   /* also while the variants are being set up */
  FL_CLUSTER_ASKING,   /* looking for the study there, or sending it */
  FL_CLUSTER_NOT_SENT, /* simulations are missing, and no job is at them */
  FL_CLUSTER_BUSY,
  FL_CLUSTER_DONE,
  FL_CLUSTER_FAILED,
} FlClusterState;

typedef struct
{
  const FlDocument *document; /* as it was when the study started */
  GPtrArray *variants;   /* FlVariant: the first so many, up to one that is still being set up */
  guint n_variants;      /* that there will be */
  guint n_done, n_total; /* simulations, or else the models' steps; n_total can change */
  gboolean is_finished;  /* nothing more will come */
  gboolean was_stopped;
  FlClusterState cluster_state;
  char *cluster_report; /* translated: the state of the jobs, or what failed; may be NULL */
} FlResults;

FlResults *fl_results_ref (const FlResults *self);
void fl_results_unref (FlResults *self);

/* Puts the finished simulations of the pinned designs into @document, which has the subjects that
 * were studied, so that they are saved with it. Detail is left out: a later study that wants it
 * shows these points while it runs them again. */
void fl_results_keep_pinned (const FlResults *self, FlDocument *document);

/* The first curve of @engine, or NULL. */
const FlCurve *fl_variant_get_curve (const FlVariant *self, FlEngines engine);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlResults, fl_results_unref)
