/* The simulations of one case: its points, and the search for its saturation load. */
#include "models/study/fl-study-private.h"

#include <math.h>

#define ROUGH_PRECISION 0.1
#define USUAL_CHOSEN_LOADS 11

/* Past this many bytes a rough run is not kept, and its point starts again from the first cycle. */
#define MAX_PAUSED_SIZE ((gsize) 128 << 20)

static void
remember (const FlStudy *study, const char *key, const FlRecord *record, gboolean is_final)
{
  fl_store_insert (study->store, key, record);
  if (is_final && study->options.journal != NULL)
    fl_journal_append (study->options.journal, key, record);
}

typedef struct
{
  FlTask task;
  FlRecord record;
} SearchTask;

static void
search_run (FlTask *task)
{
  SearchTask *self = (SearchTask *) task;
  const FlDocument *document = task->study->document;
  const FlNetwork *network = task->owner->network;
  g_autofree char *key = fl_record_saturation_key (document, network);

  if (fl_sim_find_saturation (network, document->seed, fl_record_search_precision (document),
                              task->study->cancellable, &self->record.saturation))
    remember (task->study, key, &self->record, TRUE);
}

static gboolean
search_finish (FlTask *task)
{
  task->owner->saturation = ((SearchTask *) task)->record.saturation;
  task->owner->has_saturation = TRUE;
  return FALSE;
}

static const FlTaskKind search_kind = { sizeof (SearchTask), search_run, search_finish, NULL };

gboolean
fl_study_searches (const FlStudy *self)
{
  return (self->document->engines & FL_ENGINE_SIM) != 0
         && (self->options.finds_saturation || self->options.skips_points
             || self->document->loads->len == 0);
}

void
fl_case_advance_search (FlCase *self)
{
  g_autofree char *key = NULL;
  g_auto (FlRecord) record = { 0 };

  if (self->has_saturation || self->has_begun_search || !fl_study_searches (self->study))
    return;
  key = fl_record_saturation_key (self->study->document, self->network);
  self->has_saturation = fl_store_lookup (self->study->store, key, &record);
  if (self->has_saturation)
    self->saturation = record.saturation;
  else if (self->study->options.cluster_mode == FL_CLUSTER_OFF)
    {
      fl_study_add_task (self->study, self, &search_kind, FL_RANK_SEARCH, self->network->n_arcs);
      self->has_begun_search = TRUE;
    }
}

/* In arbitrary units, to start the long points first: flits moved in a cycle, times cycles. */
static double
estimate_work (const FlCase *self, double load)
{
  double saturation = 1;
  double work;

  if (self->has_saturation)
    saturation = self->saturation.load;
  else if (self->guide != NULL && self->guide->has_summary)
    saturation = self->guide->summary.saturation_load;
  if (!(saturation > 0))
    return 0;

  work = self->network->n_arcs * MIN (load, saturation);
  if (self->study->document->cycles > 0)
    return work;
  return work / pow (CLAMP (fabs (1 - load / saturation), 0.02, 0.5), 2);
}

/* A generous guess, in bytes. */
static gsize
estimate_size (const FlNetwork *network)
{
  return ((gsize) 256 << 10) + (gsize) network->n_arcs * network->vcs * network->subnets * 256
         + ((gsize) network->n_terminals + network->n_flows) * 8192;
}

typedef struct
{
  FlTask task;
  FlSlot *slot;
  FlSim *sim;
  FlOutcome *outcome;
  gsize paused_size; /* its part of the study's */
} PointTask;

static void
point_run (FlTask *task)
{
  PointTask *self = (PointTask *) task;
  const FlStudy *study = task->study;
  const FlDocument *document = study->document;
  gboolean is_final = task->rank == FL_RANK_POINT;
  double precision = is_final ? document->precision : ROUGH_PRECISION;
  const FlSimOptions options = {
    .load = self->slot->load,
    .seed = document->seed,
    .cycles = document->cycles,
    .warmup = document->warmup,
    .detail = study->options.detail,
  };
  g_autofree char *key =
      fl_record_point_key (document, task->owner->network, options.load, precision);

  if (self->sim == NULL)
    self->sim = fl_sim_new (task->owner->network, &options);
  self->outcome = fl_sim_run (self->sim, precision, study->cancellable);
  if (self->outcome != NULL)
    remember (study, key, &(FlRecord){ .outcome = self->outcome, .detail = options.detail },
              is_final);
}

static gboolean
point_finish (FlTask *task)
{
  PointTask *self = (PointTask *) task;
  FlStudy *study = task->study;
  gsize size = estimate_size (task->owner->network);

  fl_slot_fill (self->slot, g_steal_pointer (&self->outcome));
  study->paused_size -= self->paused_size;
  self->slot->is_final = task->rank == FL_RANK_POINT;
  if (self->slot->is_final)
    return FALSE;

  if (study->paused_size + size <= MAX_PAUSED_SIZE)
    self->paused_size = size;
  else
    g_clear_pointer (&self->sim, fl_sim_free);
  study->paused_size += self->paused_size;
  task->rank = FL_RANK_POINT;
  task->weight = estimate_work (task->owner, self->slot->load);
  return TRUE;
}

static void
point_clear (FlTask *task)
{
  PointTask *self = (PointTask *) task;

  g_clear_pointer (&self->sim, fl_sim_free);
  g_clear_pointer (&self->outcome, fl_outcome_unref);
}

static const FlTaskKind point_kind = { sizeof (PointTask), point_run, point_finish, point_clear };

static gboolean
recall (FlCase *self, FlSlot *slot, double precision)
{
  g_autofree char *key =
      fl_record_point_key (self->study->document, self->network, slot->load, precision);

  return fl_case_recall (self, slot, key, self->study->options.detail);
}

static void
begin_point (FlCase *self, FlSlot *slot)
{
  FlStudy *study = self->study;
  gboolean is_rough = study->options.rough_first && study->document->cycles == 0
                      && study->document->precision < ROUGH_PRECISION;
  double work = estimate_work (self, slot->load);
  PointTask *task;

  slot->is_final = recall (self, slot, study->document->precision);
  if (slot->is_final || study->options.cluster_mode != FL_CLUSTER_OFF)
    return;
  if (is_rough && slot->outcome == NULL)
    recall (self, slot, ROUGH_PRECISION);

  /* Rough points are there to be seen soon, so the short ones go first. */
  if (is_rough && slot->outcome == NULL)
    task = fl_study_add_task (study, self, &point_kind, FL_RANK_ROUGH_POINT, -work);
  else
    task = fl_study_add_task (study, self, &point_kind, FL_RANK_POINT, work);
  task->slot = slot;
  slot->is_queued = TRUE;
}

void
fl_case_advance_points (FlCase *self)
{
  if ((self->study->document->engines & FL_ENGINE_SIM) == 0)
    return;
  /* The guide's saturation load orders the points. */
  if (self->guide != NULL && !fl_model_run_is_settled (self->guide))
    return;

  fl_slots_extend (self->points, self->loads);
  for (guint i = 0; i < self->points->len; i++)
    {
      FlSlot *slot = self->points->pdata[i];

      if (!slot->is_final && !slot->is_queued)
        begin_point (self, slot);
    }
}

void
fl_study_count_simulations (const FlStudy *self, guint *n_done, guint *n_total)
{
  guint n_searches = fl_study_searches (self) ? 1 : 0;
  guint n_given = self->options.skips_points ? 0 : self->document->loads->len;
  guint n_expected = n_given > 0 || self->options.skips_points ? n_given : USUAL_CHOSEN_LOADS;

  *n_done = *n_total = 0;
  for (guint i = 0; i < self->n_members; i++)
    {
      const FlCase *work = self->members[i].work;

      if (work == NULL && self->members[i].variant.error == NULL)
        *n_total += n_searches + n_expected;
      if (work == NULL || work->index != i)
        continue;
      *n_total += n_searches + MAX (work->loads->len, work->has_all_loads ? 0 : n_expected);
      *n_done += work->has_saturation ? 1 : 0;
      for (guint s = 0; s < work->points->len; s++)
        *n_done += ((FlSlot *) work->points->pdata[s])->is_final ? 1 : 0;
    }
}
