/* The workers of a sweep. */
#include "models/design/fl-error.h"
#include "models/study/fl-crew.h"
#include "models/study/sweep/fl-sweep-private.h"
#include "models/study/twins/fl-twin.h"

#include <glib/gi18n-lib.h>

/* The readings that one sweep may hold, and that are remembered between sweeps. */
#define MAX_VALUES 2000000
#define MAX_REMEMBERED_VALUES 1000000

/* All points go through one stage before the next begins, so a whole line comes first. */
typedef enum
{
  STAGE_QUICK, /* the model, or its stand-in where it is slow */
  STAGE_SLOW,
  STAGE_SIM,
  STAGE_SLOW_FILLERS,
  N_STAGES
} Stage;

typedef struct
{
  Stage stage;
  guint point;
} Task;

/* One start's work, which the sweep and its busy workers share under the lock. */
typedef struct
{
  guint n_users;
  FlDocument *document;
  gboolean fills_lines;
  FlTwinOptions twin_options;
  GCancellable *cancellable;
  GArray *points, *tasks;
  guint n_taken, n_done;
  gsize n_values;
  gboolean was_stopped;
} Run;

struct _FlSweep
{
  FlCrew crew;            /* its lock is for what follows */
  Run *run;               /* NULL before the first */
  GHashTable *remembered; /* FlReadings by all that decides them */
  gsize n_remembered_values;
  gboolean has_news;
};

static gboolean
has_stage (const Run *self, const FlSweepPoint *point, Stage stage)
{
  if (stage == STAGE_SIM)
    return (self->document->engines & FL_ENGINE_SIM) && !point->is_filler;
  if ((self->document->engines & FL_ENGINE_MODEL) == 0)
    return FALSE;
  return stage == STAGE_QUICK
         || (point->paper->is_slow != NULL && !point->is_minor
             && point->is_filler == (stage == STAGE_SLOW_FILLERS));
}

/* Takes over @points. */
static Run *
run_new (const FlDocument *document, GArray *points, gboolean fills_lines)
{
  Run *self = g_new0 (Run, 1);
  g_auto (GStrv) plotted = fl_sweep_list_plotted (document);

  self->n_users = 1;
  self->document = fl_document_copy (document);
  self->fills_lines = fills_lines;
  self->twin_options = (FlTwinOptions){ document->seed, document->precision, document->cycles,
                                        document->warmup, FALSE };
  for (guint i = 0; plotted[i] != NULL; i++)
    self->twin_options.finds_saturation |= g_str_has_prefix (plotted[i], "saturation_load");
  self->cancellable = g_cancellable_new ();
  self->points = points;
  self->tasks = g_array_new (FALSE, FALSE, sizeof (Task));
  for (Task task = { 0 }; task.stage < N_STAGES; task.stage++)
    for (task.point = 0; task.point < points->len; task.point++)
      if (has_stage (self, &g_array_index (points, FlSweepPoint, task.point), task.stage))
        g_array_append_val (self->tasks, task);
  return self;
}

static void
run_release (Run *self)
{
  if (--self->n_users > 0)
    return;
  fl_document_free (self->document);
  g_object_unref (self->cancellable);
  g_array_unref (self->points);
  g_array_unref (self->tasks);
  g_free (self);
}

static gboolean
run_is_finished (const Run *self)
{
  return self->was_stopped || self->n_done == self->tasks->len;
}

static char *
write_key (const FlPaper *paper, const FlSettings *settings, const FlTwinOptions *twin)
{
  g_autofree char *text = fl_sweep_join_settings (settings);

  if (twin == NULL)
    return g_strconcat (paper->name, " ", text, NULL);
  return g_strdup_printf (
      "%s %s %" G_GUINT64_FORMAT " %a %" G_GUINT64_FORMAT " %" G_GINT64_FORMAT " %d", paper->name,
      text, twin->seed, twin->precision, twin->cycles, twin->warmup, twin->finds_saturation);
}

/* The readings of the model or, with @twin, of its twin. Called without the lock. */
static FlReadings *
recall_or_evaluate (FlSweep *self, const Run *run, const FlPaper *paper, const FlSettings *settings,
                    const FlTwinOptions *twin, GError **error)
{
  g_autofree char *key = write_key (paper, settings, twin);
  FlReadings *readings;

  pthread_mutex_lock (&self->crew.lock);
  readings = g_hash_table_lookup (self->remembered, key);
  if (readings != NULL)
    fl_readings_ref (readings);
  pthread_mutex_unlock (&self->crew.lock);
  if (readings != NULL)
    return readings;

  readings = twin != NULL ? fl_twin_run (paper, settings, twin, run->cancellable, error)
                          : fl_paper_evaluate (paper, settings, run->cancellable, error);
  if (readings == NULL)
    return NULL;
  pthread_mutex_lock (&self->crew.lock);
  self->n_remembered_values += readings->values->len;
  if (self->n_remembered_values > MAX_REMEMBERED_VALUES)
    {
      g_hash_table_remove_all (self->remembered);
      self->n_remembered_values = readings->values->len;
    }
  g_hash_table_insert (self->remembered, g_steal_pointer (&key), fl_readings_ref (readings));
  pthread_mutex_unlock (&self->crew.lock);
  return readings;
}

/* Fills in the part of @found that @stage is about. Called without the lock. */
static void
run_stage (FlSweep *self, const Run *run, Stage stage, const FlSweepPoint *point,
           FlSweepPoint *found)
{
  const FlPaper *paper = point->paper;
  g_autoptr (FlSettings) settings = fl_sweep_point_resolve (point, run->document, &found->error);
  g_autoptr (FlSettings) stand_in = NULL;

  if (settings == NULL)
    return;
  if (stage == STAGE_SIM)
    found->sim =
        recall_or_evaluate (self, run, paper, settings, &run->twin_options, &found->sim_error);
  else if (fl_paper_is_slow (paper, settings) == (stage != STAGE_QUICK))
    found->model = recall_or_evaluate (self, run, paper, settings, NULL, &found->error);
  else if (stage == STAGE_QUICK && run->fills_lines)
    stand_in = fl_paper_new_stand_in (paper, settings);
  if (stand_in != NULL)
    found->stand_in = recall_or_evaluate (self, run, paper, stand_in, NULL, NULL);
}

static void
keep_readings (Run *run, FlReadings **place, FlReadings *readings)
{
  if (readings == NULL)
    return;
  run->n_values += readings->values->len;
  *place = readings;
}

static void
keep_error (GError **place, GError *error)
{
  if (error != NULL && *place == NULL)
    *place = error;
  else
    g_clear_error (&error);
}

/* Called with the lock held, which it gives up meanwhile. Workers read only those fields of a point
 * that never change. */
static void
run_task (FlSweep *self, Run *run)
{
  Task task = g_array_index (run->tasks, Task, run->n_taken++);
  FlSweepPoint *point = &g_array_index (run->points, FlSweepPoint, task.point);
  FlSweepPoint found = { 0 };
  gboolean has_room = run->n_values < MAX_VALUES;

  run->n_users++;
  pthread_mutex_unlock (&self->crew.lock);
  if (has_room)
    run_stage (self, run, task.stage, point, &found);
  else
    g_set_error (&found.error, FL_ERROR, FL_ERROR_LIMIT,
                 _ ("A sweep holds at most %u values. Vary fewer."), MAX_VALUES);
  pthread_mutex_lock (&self->crew.lock);

  if (g_error_matches (found.error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    g_clear_error (&found.error);
  if (g_error_matches (found.sim_error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    g_clear_error (&found.sim_error);
  keep_readings (run, &point->model, found.model);
  keep_readings (run, &point->stand_in, found.stand_in);
  keep_readings (run, &point->sim, found.sim);
  keep_error (&point->error, found.error);
  keep_error (&point->sim_error, found.sim_error);
  if (!run->was_stopped)
    {
      run->n_done++;
      self->has_news = TRUE;
      if (run_is_finished (run))
        pthread_cond_signal (&self->crew.news_arrived);
    }
  run_release (run);
}

static gpointer
work (gpointer data)
{
  FlSweep *self = data;

  pthread_mutex_lock (&self->crew.lock);
  while (!self->crew.is_closing)
    if (self->run != NULL && !self->run->was_stopped && self->run->n_taken < self->run->tasks->len)
      run_task (self, self->run);
    else
      pthread_cond_wait (&self->crew.work_arrived, &self->crew.lock);
  pthread_mutex_unlock (&self->crew.lock);
  return NULL;
}

FlSweep *
fl_sweep_new (guint n_jobs)
{
  FlSweep *self = g_new0 (FlSweep, 1);

  fl_crew_init (&self->crew, n_jobs);
  self->remembered =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) fl_readings_unref);
  return self;
}

void
fl_sweep_free (FlSweep *self)
{
  fl_sweep_stop (self);
  fl_crew_close (&self->crew);
  g_clear_pointer (&self->run, run_release);
  g_hash_table_unref (self->remembered);
  g_free (self);
}

gboolean
fl_sweep_start (FlSweep *self, const FlDocument *document, gboolean fills_lines, GError **error)
{
  GArray *points;
  Run *run = NULL;

  g_return_val_if_fail (fl_document_get_subject (document)->model != NULL, FALSE);

  fl_sweep_stop (self);
  points = fl_sweep_plan (document, fills_lines && (document->engines & FL_ENGINE_MODEL), error);
  if (points != NULL)
    run = run_new (document, points, fills_lines);
  if (run != NULL
      && !fl_crew_grow (&self->crew, CLAMP (run->tasks->len, 1, self->crew.n_jobs), "sweep", work,
                        self, error))
    g_clear_pointer (&run, run_release);

  pthread_mutex_lock (&self->crew.lock);
  g_clear_pointer (&self->run, run_release);
  self->run = run;
  self->has_news = run != NULL && run_is_finished (run);
  pthread_cond_broadcast (&self->crew.work_arrived);
  pthread_mutex_unlock (&self->crew.lock);
  return run != NULL;
}

void
fl_sweep_stop (FlSweep *self)
{
  pthread_mutex_lock (&self->crew.lock);
  if (self->run != NULL && !run_is_finished (self->run))
    {
      self->run->was_stopped = TRUE;
      self->has_news = TRUE;
      g_cancellable_cancel (self->run->cancellable);
    }
  pthread_mutex_unlock (&self->crew.lock);
}

FlSweepResults *
fl_sweep_wait (FlSweep *self, guint timeout_ms)
{
  FlSweepResults *results = NULL;
  struct timespec deadline = fl_crew_make_deadline (timeout_ms);

  pthread_mutex_lock (&self->crew.lock);
  while (timeout_ms > 0 && self->run != NULL && !run_is_finished (self->run)
         && pthread_cond_timedwait (&self->crew.news_arrived, &self->crew.lock, &deadline) == 0)
    ;
  if (self->has_news)
    {
      results = fl_sweep_results_new (self->run->points);
      results->n_done = self->run->n_done;
      results->n_total = self->run->tasks->len;
      results->is_finished = run_is_finished (self->run);
      results->was_stopped = self->run->was_stopped;
      self->has_news = FALSE;
    }
  pthread_mutex_unlock (&self->crew.lock);
  return results;
}
