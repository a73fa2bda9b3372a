/* The work on one network: its loads, its deadlock check and its bottleneck. */
#include "models/design/fl-deadlock.h"
#include "models/design/fl-number.h"
#include "models/study/fl-comparison.h"
#include "models/study/fl-loads.h"
#include "models/study/fl-study-private.h"
#include "models/study/fl-values.h"

#include <math.h>

void
fl_slot_fill (FlSlot *slot, FlOutcome *outcome)
{
  g_clear_pointer (&slot->outcome, fl_outcome_unref);
  slot->outcome = outcome;
}

static void
slot_free (gpointer slot)
{
  fl_slot_fill (slot, NULL);
  g_free (slot);
}

GPtrArray *
fl_slots_new (void)
{
  return g_ptr_array_new_with_free_func (slot_free);
}

static int
compare_slots (gconstpointer a, gconstpointer b)
{
  double x = (*(FlSlot *const *) a)->load;
  double y = (*(FlSlot *const *) b)->load;

  return (x > y) - (x < y);
}

void
fl_slots_extend (GPtrArray *slots, const GArray *loads)
{
  if (slots->len == loads->len)
    return;
  while (slots->len < loads->len)
    {
      FlSlot *slot = g_new0 (FlSlot, 1);

      slot->load = g_array_index (loads, double, slots->len);
      g_ptr_array_add (slots, slot);
    }
  g_ptr_array_sort (slots, compare_slots);
}

gboolean
fl_slots_are_final (const GPtrArray *slots)
{
  for (guint i = 0; i < slots->len; i++)
    if (!((FlSlot *) slots->pdata[i])->is_final)
      return FALSE;
  return TRUE;
}

gboolean
fl_case_recall (FlCase *self, FlSlot *slot, const char *key, FlDetail detail)
{
  g_auto (FlRecord) record = { 0 };
  gboolean is_complete;

  if (!fl_store_lookup (self->study->store, key, &record)
      || !fl_record_outcome_fits (record.outcome, self->network, slot->load))
    return FALSE;
  is_complete = (detail & ~record.detail) == 0;
  if (slot->outcome == NULL || is_complete)
    fl_slot_fill (slot, g_steal_pointer (&record.outcome));
  return is_complete;
}

typedef struct
{
  FlTask task;
  GArray *cycle;
  FlSettings *remedy;
} CheckTask;

static void
check_run (FlTask *task)
{
  CheckTask *self = (CheckTask *) task;

  self->cycle = fl_deadlock_find_cycle (task->owner->network);
  if (self->cycle != NULL && !g_cancellable_is_cancelled (task->study->cancellable))
    self->remedy = fl_deadlock_suggest (task->owner->design);
}

static gboolean
check_finish (FlTask *task)
{
  CheckTask *self = (CheckTask *) task;

  task->owner->is_checked = TRUE;
  task->owner->deadlock_cycle = g_steal_pointer (&self->cycle);
  task->owner->deadlock_remedy = g_steal_pointer (&self->remedy);
  return FALSE;
}

static void
check_clear (FlTask *task)
{
  CheckTask *self = (CheckTask *) task;

  g_clear_pointer (&self->cycle, g_array_unref);
  g_clear_pointer (&self->remedy, fl_settings_free);
}

static const FlTaskKind check_kind = { sizeof (CheckTask), check_run, check_finish, check_clear };

typedef struct
{
  FlTask task;
  FlBottleneck *bottleneck;
} BottleneckTask;

static void
bottleneck_run (FlTask *task)
{
  const FlModelSummary *summary = &task->owner->guide->summary;

  ((BottleneckTask *) task)->bottleneck = fl_bottleneck_new (
      task->owner->network, summary->bottleneck, summary->load_bound, task->study->cancellable);
}

static gboolean
bottleneck_finish (FlTask *task)
{
  task->owner->bottleneck = g_steal_pointer (&((BottleneckTask *) task)->bottleneck);
  return FALSE;
}

static void
bottleneck_clear (FlTask *task)
{
  g_free (((BottleneckTask *) task)->bottleneck);
}

static const FlTaskKind bottleneck_kind = { sizeof (BottleneckTask), bottleneck_run,
                                            bottleneck_finish, bottleneck_clear };

static void
add_load (FlCase *self, double load)
{
  for (guint i = 0; i < self->loads->len; i++)
    if (g_array_index (self->loads, double, i) == load)
      return;
  if (load >= 0 && load <= 1)
    g_array_append_val (self->loads, load);
}

/* Frees @loads. */
static void
add_loads (FlCase *self, GArray *loads)
{
  for (guint i = 0; i < loads->len; i++)
    add_load (self, g_array_index (loads, double, i));
  g_array_unref (loads);
}

/* The load that the user's flows or an imported file stand for. */
static double
get_own_load (const FlCase *self)
{
  const char *marked = fl_settings_get (self->study->document->view, "marked_load");
  double load = self->network->drawn_load;

  if (isnan (load) && (marked == NULL || !fl_number_parse (marked, &load)))
    return NAN;
  return isfinite (load) ? fl_values_round (load, 6) : NAN;
}

static void
advance_loads (FlCase *self)
{
  gboolean simulates = (self->study->document->engines & FL_ENGINE_SIM) != 0;
  double saturation;

  if (self->has_all_loads || !fl_model_run_is_settled (self->guide))
    return;
  if (!self->has_first_loads && self->guide->has_summary)
    add_loads (self, fl_loads_choose_first (self->guide->summary.saturation_load));
  self->has_first_loads = TRUE;

  if (simulates ? !self->has_saturation : !fl_model_run_is_settled (self->chosen))
    return;
  if (simulates)
    saturation = self->saturation.load;
  else
    saturation = (self->chosen->has_summary ? self->chosen : self->guide)->summary.saturation_load;
  add_loads (self, fl_loads_choose_rest (self->loads, saturation));
  self->has_all_loads = TRUE;
}

static gboolean
finds_bottleneck (const FlStudy *study)
{
  return study->options.finds_bottleneck || !study->options.skips_lines;
}

void
fl_case_advance (FlCase *self)
{
  self->revision++;
  fl_case_advance_summaries (self);
  fl_case_advance_search (self);
  advance_loads (self);
  fl_case_advance_models (self);
  fl_case_advance_points (self);

  if (finds_bottleneck (self->study) && !self->has_queued_bottleneck && self->guide->has_summary
      && self->guide->summary.bottleneck < self->network->n_arcs)
    {
      fl_study_add_task (self->study, self, &bottleneck_kind, FL_RANK_CHECK, -1.0 * self->index);
      self->has_queued_bottleneck = TRUE;
    }
}

FlCase *
fl_case_new (FlStudy *study, guint index, GPtrArray *fits)
{
  const FlDocument *document = study->document;
  FlCase *self = g_new0 (FlCase, 1);

  self->study = study;
  self->index = index;
  self->design = study->members[index].variant.design;
  self->network = study->members[index].variant.network;
  self->fits = fits;
  self->points = fl_slots_new ();

  self->loads = g_array_new (FALSE, FALSE, sizeof (double));
  self->has_all_loads = study->options.skips_points || document->loads->len > 0;
  if (!study->options.skips_points)
    g_array_append_vals (self->loads, document->loads->data, document->loads->len);
  add_load (self, fl_comparison_get_chosen_load (document));
  if (!self->has_all_loads)
    add_load (self, get_own_load (self));

  fl_case_choose_models (self, !self->has_all_loads || finds_bottleneck (study)
                                   || fl_study_searches (study));
  fl_study_add_task (study, self, &check_kind, FL_RANK_CHECK, -1.0 * index);
  return self;
}

void
fl_case_free (gpointer data)
{
  FlCase *self = data;

  g_ptr_array_unref (self->points);
  g_ptr_array_unref (self->models);
  g_ptr_array_unref (self->fits);
  g_array_unref (self->loads);
  g_clear_pointer (&self->deadlock_cycle, g_array_unref);
  g_clear_pointer (&self->deadlock_remedy, fl_settings_free);
  g_string_free (self->model_warning, TRUE);
  g_free (self->bottleneck);
  g_free (self);
}
