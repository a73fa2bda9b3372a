/* flitscope-cli run, for a design with a packet trace. */
#include "app/cli/fl-command-run-trace.h"

#include "app/cli/fl-output.h"
#include "models/study/fl-replays.h"
#include "ui/plot/fl-export.h"

#include <glib/gi18n-lib.h>

gboolean
fl_command_run_wants_replay (const FlOptions *options, const FlDocument *document, FlBreakdown by)
{
  gboolean wants_curves = options->load != NULL || (document->engines & FL_ENGINE_SIM) == 0
                          || by == FL_BY_FLOW || by == FL_BY_CLASS || by == FL_BY_VARIANT;

  if (document->trace == NULL)
    return FALSE;
  for (guint i = 0; options->outputs[i] != NULL; i++)
    wants_curves |= fl_export_is_picture (options->outputs[i]);
  if (wants_curves)
    fl_cli_note ("%s", _ ("This call asks for curves, so the trace is not replayed."));
  return !wants_curves;
}

FlExit
fl_command_run_trace (const FlOptions *options, const FlDocument *document, FlBreakdown by)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FlReplays) replays = NULL;
  g_autoptr (FlTable) table = NULL;
  g_autoptr (FlTable) brief = NULL;
  const FlVariant *failed = NULL;
  guint n_failed = 0;

  if (g_strcmp0 (options->on, "slurm") == 0)
    fl_cli_warn ("%s", _ ("A trace is replayed on this computer, not on the cluster."));
  replays = fl_replays_run (document, fl_breakdown_get_detail (by), options->n_jobs, NULL, &error);
  if (replays == NULL)
    return fl_cli_fail (FL_EXIT_FAULTY, error);
  for (guint i = 0; i < replays->results.n_variants; i++)
    {
      const FlVariant *variant = replays->results.variants->pdata[i];

      if (variant->error == NULL)
        continue;
      failed = variant;
      if (++n_failed < replays->results.n_variants)
        fl_cli_warn ("%s: %s", variant->label, variant->error->message);
    }
  if (failed != NULL && n_failed == replays->results.n_variants)
    return fl_cli_fail (FL_EXIT_FAULTY, failed->error);

  table = fl_replays_table_new (replays, by, FALSE);
  brief = fl_replays_table_new (replays, by, TRUE);
  return fl_output_write_tables (options, table, brief);
}
