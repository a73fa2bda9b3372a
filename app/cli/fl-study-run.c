#include "app/cli/fl-study-run.h"

#include "models/design/fl-error.h"
#include "models/formats/fl-formats.h"
#include "models/study/cluster/fl-slurm.h"

#include <glib/gi18n-lib.h>

/* Between two looks at the progress and at interrupts. */
#define POLL_MS 50

/* A document's own settings for the cluster hold unless an option says otherwise, but only --on
 * sends a study there. */
static gboolean
choose_cluster (FlStudyRun *self, const FlOptions *options, const FlDocument *document,
                GError **error)
{
  g_autofree char *folder = options->cluster_folder != NULL
                                ? g_canonicalize_filename (options->cluster_folder, NULL)
                                : NULL;
  const char *const given[][2] = {
    { "partition", options->partition },   { "account", options->account },
    { "time_limit", options->time_limit }, { "task_seconds", options->task_seconds },
    { "cluster_folder", folder },
  };
  gboolean has_any = options->detaches;

  self->options.cluster = self->cluster = fl_settings_copy (document->view);
  if (!fl_cluster_settings_set (self->cluster, "on", options->on, error))
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS (given); i++)
    {
      has_any |= given[i][1] != NULL;
      if (given[i][1] != NULL
          && !fl_cluster_settings_set (self->cluster, given[i][0], given[i][1], error))
        return FALSE;
    }

  if (fl_cluster_is_chosen (self->cluster))
    self->options.cluster_mode = options->detaches ? FL_CLUSTER_DETACH : FL_CLUSTER_SEND;
  else if (has_any)
    {
      g_set_error_literal (error, FL_ERROR, FL_ERROR_VALUE,
                           _ ("The options for a cluster need --on slurm."));
      return FALSE;
    }
  return TRUE;
}

FlExit
fl_study_run_begin (FlStudyRun *self, const FlOptions *options, const FlDocument *document)
{
  g_autofree char *folder = g_build_filename (g_get_user_cache_dir (), "flitscope", NULL);
  g_autoptr (GBytes) contents = fl_formats_write_document (document);
  g_autofree char *name = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, contents);
  g_autoptr (GError) error = NULL;

  if (!choose_cluster (self, options, document, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  if (self->options.cluster_mode != FL_CLUSTER_OFF && !fl_slurm_check (&error))
    return fl_cli_fail (FL_EXIT_FAULTY, error);

  self->interrupt = fl_cli_catch_interrupt ();
  self->runner = fl_runner_new (options->n_jobs);
  /* Without a journal the study runs all the same, and says so if it is interrupted. */
  if (document->engines & FL_ENGINE_SIM)
    self->options.journal = fl_journal_open (folder, name, NULL);
  return FL_EXIT_DONE;
}

static guint
count_kept (const FlStudyRun *self)
{
  return self->options.journal != NULL ? fl_journal_count (self->options.journal) : 0;
}

/* Takes over @news. */
static FlExit
conclude (FlResults *news, FlResults **results)
{
  g_autoptr (FlResults) owned = news;
  g_autoptr (GError) error = NULL;

  fl_cli_hide_progress ();
  if (news->cluster_state == FL_CLUSTER_FAILED)
    {
      g_set_error_literal (&error, G_IO_ERROR, G_IO_ERROR_FAILED, news->cluster_report);
      return fl_cli_fail (FL_EXIT_FAULTY, error);
    }
  if (news->cluster_state == FL_CLUSTER_BUSY)
    fl_cli_note (
        _ ("%s. Finished simulations: %u of %u. The same command without --detach collects "
           "the results."),
        news->cluster_report, news->n_done, news->n_total);
  else
    *results = g_steal_pointer (&owned);
  return FL_EXIT_DONE;
}

FlExit
fl_study_run_wait (FlStudyRun *self, const FlDocument *document, FlResults **results)
{
  g_autoptr (GError) error = NULL;
  guint n_resumed;

  if (!fl_runner_start (self->runner, document, &self->options, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  n_resumed = self->options.journal != NULL ? fl_journal_count_replayed (self->options.journal) : 0;
  if (n_resumed > 0)
    fl_cli_note (_ ("Resuming an interrupted study. Finished simulations: %u."), n_resumed);

  while (!g_cancellable_is_cancelled (self->interrupt))
    {
      g_autoptr (FlResults) news = fl_runner_wait (self->runner, POLL_MS);

      if (news != NULL && news->is_finished)
        return conclude (g_steal_pointer (&news), results);
      if (news != NULL)
        fl_cli_show_progress_with (news->n_done, news->n_total, news->cluster_report);
    }

  fl_runner_stop (self->runner);
  if (self->options.cluster_mode != FL_CLUSTER_OFF)
    fl_cli_note (
        "%s", _ ("Interrupted, and the jobs are cancelled. The same command goes on from here."));
  else if (count_kept (self) > 0)
    fl_cli_note (_ ("Interrupted. The same command goes on from here. Finished simulations: %u."),
                 count_kept (self));
  else
    fl_cli_note ("%s", _ ("Interrupted. No simulation was kept."));
  return FL_EXIT_FAULTY;
}

void
fl_study_run_end (FlStudyRun *self)
{
  if (self->options.journal != NULL)
    fl_journal_discard (self->options.journal);
}

void
fl_study_run_clear (FlStudyRun *self)
{
  g_clear_pointer (&self->runner, fl_runner_free);
  if (count_kept (self) == 0)
    fl_study_run_end (self);
  g_clear_pointer (&self->options.journal, fl_journal_free);
  g_clear_pointer (&self->cluster, fl_settings_free);
}
