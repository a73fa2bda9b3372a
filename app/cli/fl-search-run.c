#include "app/cli/fl-search-run.h"

#include "app/cli/fl-input.h"
#include "app/cli/fl-output.h"
#include "models/formats/fl-formats.h"

#include <glib/gi18n-lib.h>
#include <unistd.h>

FlExit
fl_search_run_read (const FlOptions *options, const char *const *extensions, FlDocument **document)
{
  FlExit status = fl_output_check (options, extensions);

  if (status == FL_EXIT_DONE)
    status = fl_input_read (options, document);
  return status == FL_EXIT_DONE ? fl_input_require_design (*document) : status;
}

/* Without a terminal a status is printed as a note, which only a cluster's is worth. */
static void
show_progress (guint n_done, guint n_total, const char *status, gpointer data)
{
  const FlStudyRun *run = data;
  gboolean tells = isatty (STDERR_FILENO) || run->options.cluster_mode != FL_CLUSTER_OFF;

  fl_cli_show_progress_with (n_done, n_total, tells ? status : NULL);
}

FlSearchControl
fl_search_run_control (const FlStudyRun *run, const FlOptions *options)
{
  return (FlSearchControl){ run->runner,    run->options,  options->n_jobs,
                            run->interrupt, show_progress, (gpointer) run };
}

FlExit
fl_search_run_fail (const GError *error)
{
  if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_PENDING))
    return fl_cli_fail (FL_EXIT_FAULTY, error);
  fl_cli_note (_ ("%s. The same command collects this round of simulations and sends the next."),
               error->message);
  return FL_EXIT_DONE;
}

gboolean
fl_search_run_saves (const FlOptions *options)
{
  for (guint i = 0; options->outputs[i] != NULL; i++)
    if (fl_output_is_document (options->outputs[i]))
      return TRUE;
  return FALSE;
}

FlExit
fl_search_run_save (const FlOptions *options, const FlDocument *document, const FlDesign *design)
{
  g_autoptr (FlDocument) changed = fl_document_copy (document);

  if (design != NULL)
    {
      fl_design_free (fl_document_get_design (changed));
      fl_document_get_subject (changed)->design = fl_design_copy (design);
    }
  for (guint i = 0; options->outputs[i] != NULL; i++)
    {
      g_autoptr (GError) error = NULL;

      if (fl_output_is_document (options->outputs[i])
          && !fl_formats_save (changed, options->outputs[i], NULL, &error))
        return fl_cli_fail (FL_EXIT_FAULTY, error);
    }
  return FL_EXIT_DONE;
}
