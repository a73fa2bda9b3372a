/* The state of one running study, shared by the files that make up the runner.
 *
 * Work is a queue of tasks. A task runs on a worker with no lock held, and reads only what no
 * longer changes. It then finishes under the runner's lock, which guards all the rest: it files its
 * result and advances its case, which queues whatever has become possible. What is queued depends
 * only on results, never on the order in which they came. */
#pragma once

#include "models/study/fl-runner.h"

#include <stdatomic.h>

typedef struct _FlStudy FlStudy;
typedef struct _FlCase FlCase;
typedef struct _FlTask FlTask;

/* Tasks are taken in this order, and within a rank the heaviest first. */
typedef enum
{
  FL_RANK_FIRST_SIGHT, /* compiling, and quick models */
  FL_RANK_CHECK,
  FL_RANK_ROUGH_POINT,
  FL_RANK_SEARCH,
  FL_RANK_SLOW_MODEL,
  FL_RANK_POINT,
} FlRank;

typedef struct
{
  gsize size; /* of the struct that begins with the FlTask */
  void (*run) (FlTask *task);
  /* Not called once the study is stopped. Returns TRUE to have the task queued again. */
  gboolean (*finish) (FlTask *task);
  void (*clear) (FlTask *task); /* may be NULL */
} FlTaskKind;

struct _FlTask
{
  const FlTaskKind *kind;
  FlStudy *study;
  FlCase *owner; /* NULL while compiling */
  FlRank rank;
  double weight;
  guint serial;
};

/* One load of one curve. */
typedef struct
{
  double load;
  FlOutcome *outcome; /* NULL until it is known; it may be rough until the slot is final */
  gboolean is_queued, is_final;
} FlSlot;

/* One model on one case. */
typedef struct
{
  const FlModelFit *fit;
  FlModel *model; /* set up only if some result is not remembered */
  gboolean is_setting_up;
  char *failure; /* why it could not be set up, or NULL */
  gboolean has_summary;
  FlModelSummary summary;
  GPtrArray *points, *line; /* FlSlot, rising */
  gboolean is_overlay;
  gboolean is_presentable; /* it has had all that was then wanted of it */
} FlModelRun;

static inline gboolean
fl_model_run_is_settled (const FlModelRun *run)
{
  return run->has_summary || run->failure != NULL;
}

/* The work on one network. Variants with the same fingerprint share it. */
struct _FlCase
{
  FlStudy *study;
  guint index; /* of a variant that has it */
  const FlDesign *design;
  const FlNetwork *network;
  GPtrArray *fits;
  guint revision; /* rises with every change */

  GArray *loads; /* double, in the order in which they were chosen */
  gboolean has_first_loads, has_all_loads;

  gboolean is_checked;
  GArray *deadlock_cycle;
  FlSettings *deadlock_remedy;
  gboolean has_queued_bottleneck;
  FlBottleneck *bottleneck;

  GPtrArray *models;  /* FlModelRun */
  FlModelRun *guide;  /* the best quick model; NULL if the study needs none */
  FlModelRun *chosen; /* NULL without the model engine */
  GString *model_warning;

  GPtrArray *points; /* FlSlot of the simulator, rising */
  gboolean has_begun_search, has_saturation;
  FlSaturation saturation;
};

typedef struct
{
  FlVariant variant; /* as fl_variants_build() leaves it; the label is NULL before */
  FlCase *work;      /* NULL if it cannot run */
} FlMember;

struct _FlStudy
{
  atomic_uint n_refs;
  FlDocument *document;
  FlRunOptions options;
  FlStore *store;
  GCancellable *cancellable;

  FlMember *members;
  guint n_members;
  GHashTable *cases; /* by fingerprint */

  GSequence *queue; /* FlTask */
  guint n_running, n_done, n_total;
  gsize paused_size; /* bytes in simulations that wait to be tightened */
  gboolean was_stopped;
  atomic_bool cancels_jobs; /* on the cluster, once its task is freed */

  struct
  {
    FlClusterState state;
    char *report;
  } cluster;
};

/* fl-study.c */
FlStudy *fl_study_new (const FlDocument *document, const FlRunOptions *options, FlStore *store,
                       GError **error);
FlStudy *fl_study_ref (FlStudy *self);
void fl_study_unref (FlStudy *self);
gboolean fl_study_is_finished (const FlStudy *self);
void fl_study_stop (FlStudy *self);
/* Queues and returns a zeroed task, for the caller to fill in. */
gpointer fl_study_add_task (FlStudy *self, FlCase *owner, const FlTaskKind *kind, FlRank rank,
                            double weight);
/* NULL if none is queued, or the study is stopped. */
FlTask *fl_study_take_task (FlStudy *self);
/* Returns @task for the caller to free, or NULL if it was queued again. */
FlTask *fl_study_finish_task (FlStudy *self, FlTask *task);
void fl_task_free (FlTask *task);
/* The queue of a stopped study, to be freed with no lock held; NULL if it was taken before. */
GSequence *fl_study_steal_queue (FlStudy *self);
void fl_task_queue_free (GSequence *queue);

/* cluster/fl-cluster.c. For when all else that can be done here is done. */
void fl_study_begin_cluster (FlStudy *study);

/* fl-case.c */
FlCase *fl_case_new (FlStudy *study, guint index, GPtrArray *fits);
void fl_case_free (gpointer data);
void fl_case_advance (FlCase *self);
/* Takes over @outcome. */
void fl_slot_fill (FlSlot *slot, FlOutcome *outcome);
GPtrArray *fl_slots_new (void);
/* Adds slots for what has been appended to @loads since the last call. */
void fl_slots_extend (GPtrArray *slots, const GArray *loads);
gboolean fl_slots_are_final (const GPtrArray *slots);
/* Gives @slot what is remembered under @key, and says whether that has all of @detail. */
gboolean fl_case_recall (FlCase *self, FlSlot *slot, const char *key, FlDetail detail);

/* fl-case-models.c */
void fl_case_choose_models (FlCase *self, gboolean needs_guide);
void fl_case_advance_summaries (FlCase *self);
void fl_case_advance_models (FlCase *self);

/* fl-case-sim.c */
gboolean fl_study_searches (const FlStudy *self);
void fl_case_advance_search (FlCase *self);
void fl_case_advance_points (FlCase *self);
/* Points and searches, with a guess at those whose loads are not chosen yet. */
void fl_study_count_simulations (const FlStudy *self, guint *n_done, guint *n_total);

/* fl-results.c. Shares the variants that have not changed with @previous, which may be NULL. */
FlResults *fl_results_new (FlStudy *study, const FlResults *previous);
