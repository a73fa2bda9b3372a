/* The analytic models of one case: which are used, and evaluating them. */
#include "models/study/fl-loads.h"
#include "models/study/fl-study-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LINE_LOADS 56
#define SLOW_LINE_LOADS 16

/* Lines have detail up to this many arcs in all variants, which take about 100 MB. */
#define MAX_DETAILED_ARCS 32768
/* Figures by source walk every path, which takes too long at each load of a large line. */
#define MAX_DETAILED_TERMINALS 128

static void
run_free (gpointer data)
{
  FlModelRun *run = data;

  g_clear_pointer (&run->model, fl_model_free);
  g_ptr_array_unref (run->points);
  g_ptr_array_unref (run->line);
  g_free (run->failure);
  g_free (run);
}

static FlModelRun *
ensure_run (FlCase *self, const FlModelFit *fit)
{
  FlModelRun *run;

  for (guint i = 0; i < self->models->len; i++)
    if (((FlModelRun *) self->models->pdata[i])->fit == fit)
      return self->models->pdata[i];
  run = g_new0 (FlModelRun, 1);
  run->fit = fit;
  run->points = fl_slots_new ();
  run->line = fl_slots_new ();
  run->summary.saturation_load = NAN;
  g_ptr_array_add (self->models, run);
  return run;
}

static void
warn_of_missing (FlCase *self, const char *name, const char *reason)
{
  if (self->model_warning->len > 0)
    g_string_append_c (self->model_warning, ' ');
  g_string_append_printf (self->model_warning, _ ("The model %s is left out: %s"), name, reason);
}

/* NULL, with a warning, unless the model @name applies. */
static const FlModelFit *
find_fit (FlCase *self, const char *name)
{
  for (guint i = 0; i < self->fits->len; i++)
    {
      const FlModelFit *fit = self->fits->pdata[i];

      if (!g_str_equal (fit->name, name))
        continue;
      if (fit->why_not == NULL)
        return fit;
      warn_of_missing (self, name, fit->why_not);
      return NULL;
    }
  warn_of_missing (self, name, _ ("There is none of that name."));
  return NULL;
}

static void
choose_overlays (FlCase *self, const char *list)
{
  g_auto (GStrv) names = g_strsplit (list, ",", -1);

  for (guint i = 0; names[i] != NULL; i++)
    {
      gboolean is_all = g_str_equal (g_strstrip (names[i]), "all");
      const FlModelFit *named = is_all || *names[i] == '\0' ? NULL : find_fit (self, names[i]);

      for (guint f = 0; f < self->fits->len; f++)
        {
          const FlModelFit *fit = self->fits->pdata[f];

          if (fit == named || (is_all && fit->why_not == NULL))
            ensure_run (self, fit)->is_overlay = TRUE;
        }
    }
}

void
fl_case_choose_models (FlCase *self, gboolean needs_guide)
{
  const FlDocument *document = self->study->document;
  const char *method = fl_settings_get (document->view, "method");
  const char *overlays = fl_settings_get (document->view, "models");
  guint quick = 0;

  self->models = g_ptr_array_new_with_free_func (run_free);
  self->model_warning = g_string_new (NULL);

  if (document->engines & FL_ENGINE_MODEL)
    {
      const FlModelFit *fit = method != NULL ? find_fit (self, method) : NULL;

      self->chosen = ensure_run (self, fit != NULL ? fit : self->fits->pdata[0]);
      if (overlays != NULL)
        choose_overlays (self, overlays);
    }

  while (((FlModelFit *) self->fits->pdata[quick])->is_slow)
    quick++;
  if (needs_guide || self->chosen != NULL)
    self->guide = ensure_run (self, self->fits->pdata[quick]);
}

static gpointer
add_model_task (FlCase *self, const FlModelRun *run, const FlTaskKind *kind)
{
  return fl_study_add_task (self->study, self, kind,
                            run->fit->is_slow ? FL_RANK_SLOW_MODEL : FL_RANK_FIRST_SIGHT,
                            -1.0 * self->index);
}

typedef struct
{
  FlTask task;
  FlModelRun *run;
  FlModel *model;
  GError *error;
} SetUpTask;

static void
set_up_run (FlTask *task)
{
  SetUpTask *self = (SetUpTask *) task;
  const FlNetwork *network = task->owner->network;
  const char *name = self->run->fit->name;
  g_autofree char *key = fl_record_model_key (name, network, NAN);

  self->model = fl_model_new (name, network, task->study->cancellable, &self->error);
  if (self->model != NULL)
    fl_store_insert (task->study->store, key,
                     &(FlRecord){ .summary = *fl_model_get_summary (self->model) });
}

static gboolean
set_up_finish (FlTask *task)
{
  SetUpTask *self = (SetUpTask *) task;
  FlModelRun *run = self->run;

  run->is_setting_up = FALSE;
  run->model = g_steal_pointer (&self->model);
  if (run->model == NULL)
    {
      run->failure = g_strdup (self->error->message);
      warn_of_missing (task->owner, run->fit->name, run->failure);
    }
  else if (!run->has_summary)
    {
      run->summary = *fl_model_get_summary (run->model);
      run->has_summary = TRUE;
    }
  return FALSE;
}

static void
set_up_clear (FlTask *task)
{
  SetUpTask *self = (SetUpTask *) task;

  g_clear_pointer (&self->model, fl_model_free);
  g_clear_error (&self->error);
}

static const FlTaskKind set_up_kind = { sizeof (SetUpTask), set_up_run, set_up_finish,
                                        set_up_clear };

static void
set_up (FlCase *self, FlModelRun *run)
{
  if (!run->is_setting_up)
    ((SetUpTask *) add_model_task (self, run, &set_up_kind))->run = run;
  run->is_setting_up = TRUE;
}

typedef struct
{
  FlTask task;
  const FlModelRun *run;
  FlSlot *slot;
  FlDetail detail;
  FlOutcome *outcome;
} EvaluateTask;

static void
evaluate_run (FlTask *task)
{
  EvaluateTask *self = (EvaluateTask *) task;
  double load = self->slot->load;
  g_autofree char *key = fl_record_model_key (self->run->fit->name, task->owner->network, load);
  g_autoptr (GError) error = NULL;

  self->outcome =
      fl_model_evaluate (self->run->model, load, self->detail, task->study->cancellable, &error);
  if (self->outcome != NULL)
    {
      fl_store_insert (task->study->store, key,
                       &(FlRecord){ .outcome = self->outcome, .detail = self->detail });
      return;
    }
  self->outcome = fl_outcome_new (load);
  self->outcome->warning = g_strdup (error->message);
}

static gboolean
evaluate_finish (FlTask *task)
{
  EvaluateTask *self = (EvaluateTask *) task;

  fl_slot_fill (self->slot, g_steal_pointer (&self->outcome));
  self->slot->is_final = TRUE;
  return FALSE;
}

static void
evaluate_clear (FlTask *task)
{
  g_clear_pointer (&((EvaluateTask *) task)->outcome, fl_outcome_unref);
}

static const FlTaskKind evaluate_kind = { sizeof (EvaluateTask), evaluate_run, evaluate_finish,
                                          evaluate_clear };

static void
advance_slots (FlCase *self, FlModelRun *run, GPtrArray *slots, FlDetail detail)
{
  for (guint i = 0; i < slots->len; i++)
    {
      FlSlot *slot = slots->pdata[i];
      g_autofree char *key = NULL;
      EvaluateTask *task;

      if (slot->is_final || slot->is_queued)
        continue;
      key = fl_record_model_key (run->fit->name, self->network, slot->load);
      slot->is_final = fl_case_recall (self, slot, key, detail);
      if (slot->is_final)
        continue;
      if (run->model == NULL)
        {
          set_up (self, run);
          return;
        }
      task = add_model_task (self, run, &evaluate_kind);
      task->run = run;
      task->slot = slot;
      task->detail = detail;
      slot->is_queued = TRUE;
    }
}

void
fl_case_advance_summaries (FlCase *self)
{
  for (guint i = 0; i < self->models->len; i++)
    {
      FlModelRun *run = self->models->pdata[i];
      g_autofree char *key = NULL;
      g_auto (FlRecord) record = { 0 };

      if (run->has_summary || run->is_setting_up || run->failure != NULL)
        continue;
      key = fl_record_model_key (run->fit->name, self->network, NAN);
      run->has_summary = fl_store_lookup (self->study->store, key, &record);
      if (run->has_summary)
        run->summary = record.summary;
      else
        set_up (self, run);
    }
}

/* The guide has a curve only where it may have to stand in. */
static gboolean
needs_curve (const FlCase *self, const FlModelRun *run)
{
  return self->chosen != NULL
         && (run == self->chosen || run->is_overlay || self->chosen->fit->is_slow
             || self->chosen->failure != NULL);
}

static void
advance_curve (FlCase *self, FlModelRun *run)
{
  const FlStudy *study = self->study;
  gboolean is_small = (guint64) study->n_members * self->network->n_arcs <= MAX_DETAILED_ARCS;
  FlDetail line_detail = is_small ? study->options.detail : FL_DETAIL_NONE;

  if (self->network->n_terminals > MAX_DETAILED_TERMINALS)
    line_detail &= FL_DETAIL_ARCS;
  if (!study->options.skips_lines && run->line->len == 0)
    {
      g_autoptr (GArray) loads = fl_loads_choose_line (
          run->summary.saturation_load, run->fit->is_slow ? SLOW_LINE_LOADS : LINE_LOADS);

      fl_slots_extend (run->line, loads);
    }
  fl_slots_extend (run->points, self->loads);
  advance_slots (self, run, run->line, line_detail);
  advance_slots (self, run, run->points, study->options.detail);

  if (!fl_slots_are_final (run->line) || !fl_slots_are_final (run->points))
    return;
  run->is_presentable = TRUE;
  if (self->has_all_loads)
    g_clear_pointer (&run->model, fl_model_free);
}

void
fl_case_advance_models (FlCase *self)
{
  for (guint i = 0; i < self->models->len; i++)
    {
      FlModelRun *run = self->models->pdata[i];

      if (run->has_summary && run->failure == NULL && needs_curve (self, run))
        advance_curve (self, run);
      else if (self->chosen == NULL)
        g_clear_pointer (&run->model, fl_model_free);
    }
}
