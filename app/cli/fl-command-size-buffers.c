/* flitscope-cli size-buffers: a budget of flits, shared among the ports. */
#include "app/cli/fl-output.h"
#include "app/cli/fl-search-run.h"
#include "models/study/search/fl-buffer-sizing.h"
#include "models/study/search/fl-search-settings.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

/* A row for each port, named as in --set. */
static FlTable *
list_depths (const FlDesign *design)
{
  g_autoptr (FlNetwork) network = fl_network_compile (design, NULL, NULL);
  FlTable *table = fl_table_new (7);

  for (guint a = 0; a < network->n_arcs && !network->arcs[a].to_terminal; a++)
    {
      const FlArc *arc = &network->arcs[a];
      g_autofree char *from = g_strdup_printf ("%s%u", arc->from_terminal ? "t" : "", arc->from);

      fl_table_add_row (table);
      fl_table_set_text (table, "from", from);
      fl_table_set_count (table, "to", arc->to);
      fl_table_set_count (table, "buffer", arc->buffer);
    }
  return table;
}

static FlExit
size_buffers (const FlOptions *options, const FlDocument *document)
{
  g_auto (FlStudyRun) run = { 0 };
  g_autoptr (FlBufferSizing) sizing = NULL;
  g_autoptr (FlTable) table = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *finding = NULL;
  FlExit status = fl_study_run_begin (&run, options, document);
  FlSearchControl control = fl_search_run_control (&run, options);

  if (status != FL_EXIT_DONE)
    return status;
  sizing = fl_buffer_sizing_run (document, &control, &error);
  fl_cli_hide_progress ();
  if (sizing == NULL)
    return fl_search_run_fail (error);

  table = list_depths (sizing->design);
  finding = fl_buffer_sizing_describe (sizing);
  status = fl_output_write_table (options, table);
  fflush (stdout);
  fl_cli_note ("%s", finding);
  if (status == FL_EXIT_DONE)
    status = fl_search_run_save (options, document, sizing->design);
  if (status == FL_EXIT_DONE)
    fl_study_run_end (&run);
  return status;
}

FlExit
fl_command_size_buffers (char **argv)
{
  static const char *const extensions[] = { ".flitscope", ".csv", ".json", NULL };
  g_autofree char *budget = NULL;
  g_autofree char *load = NULL;
  /* clang-format off */
  const GOptionEntry entries[] = {
    { "budget", 0, 0, G_OPTION_ARG_FILENAME, &budget,
      N_("The flits that all buffers may hold together (as many as now)"), N_("FLITS") },
    { "load", 0, 0, G_OPTION_ARG_FILENAME, &load,
      N_("The load at which latency is to be least (the flows' own, or near saturation)"),
      N_("LOAD") },
    G_OPTION_ENTRY_NULL,
  };
  const FlUsage usage = {
    .arguments = N_("[FILE]"),
    .summary = N_("Shares a budget of flits among the input ports, and compares the outcome with\n"
                  "uniform buffers by simulation. OUT ends in .flitscope, or in .csv or .json for\n"
                  "the depth of each port."),
    .examples = N_("Example:\n"
                   "  flitscope-cli size-buffers --topology mesh:4x4 --set traffic=hotspot:5:0.2 \\\n"
                   "      --budget 384 -o sized.flitscope\n"),
    .groups = FL_OPTIONS_DESIGN | FL_OPTIONS_SIMULATION | FL_OPTIONS_RUNNER | FL_OPTIONS_FILES
              | FL_OPTIONS_TABLE,
    .entries = entries,
  };
  /* clang-format on */
  g_auto (FlOptions) options = { 0 };
  g_autoptr (FlDocument) document = NULL;
  g_autoptr (GError) error = NULL;
  FlExit status;

  if (!fl_options_parse (&options, &usage, argv, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  status = fl_search_run_read (&options, extensions, &document);
  if (status != FL_EXIT_DONE)
    return status;
  if ((budget != NULL && !fl_search_settings_set (document->view, "buffer_budget", budget, &error))
      || (load != NULL && !fl_search_settings_set (document->view, "sizing_load", load, &error)))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  return size_buffers (&options, document);
}
