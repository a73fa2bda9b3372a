/* flitscope-cli optimize: the Pareto front of cost against performance. */
#include "app/cli/fl-output.h"
#include "app/cli/fl-search-run.h"
#include "ui/plot/fl-export.h"
#include "ui/plot/fl-search-figure.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

typedef struct
{
  GStrv requirements;
  char *objective, *max_simulations;
  gboolean lists_all;
} OwnOptions;

static void
own_options_clear (OwnOptions *self)
{
  g_strfreev (self->requirements);
  g_free (self->objective);
  g_free (self->max_simulations);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (OwnOptions, own_options_clear)

static void
set_if_given (FlDocument *document, const char *key, const char *value)
{
  g_autofree char *valid = value != NULL ? g_utf8_make_valid (value, -1) : NULL;

  if (valid != NULL)
    fl_settings_set (document->view, key, valid);
}

/* Options take the place of what the file says of its search, and --set fixes what it lets vary.
 * The axes become the search's, so that the document that is saved opens on one design. */
static void
describe_search (const FlOptions *options, const OwnOptions *own, FlDocument *document)
{
  g_autoptr (FlDocument) space = NULL;
  g_autofree char *requirements =
      own->requirements != NULL ? g_strjoinv (";", own->requirements) : NULL;

  if (options->varies[0] != NULL)
    fl_settings_set (document->view, FL_VIEW_SEARCH_SPACE, NULL);
  space = fl_search_get_space (document);
  for (guint i = 0; options->varies[0] == NULL && options->sets[i] != NULL; i++)
    {
      g_auto (GStrv) pair = fl_options_split_pair (options->sets[i], NULL);
      const FlAxis *own_axis = fl_document_get_axis (document, pair[0]);

      fl_document_set_axis (space, pair[0],
                            own_axis != NULL ? (const char *const *) own_axis->values : NULL);
    }
  if (options->varies[0] == NULL && options->topology != NULL)
    fl_document_set_axis (space, "topology", NULL);
  fl_search_set_space (document, space);
  g_ptr_array_set_size (document->axes, 0);
  set_if_given (document, FL_VIEW_SEARCH_REQUIRE, requirements);
  set_if_given (document, FL_VIEW_SEARCH_OBJECTIVE, own->objective);
}

/* Refuses what would otherwise show only after the search. */
static gboolean
check_columns (const FlOptions *options, FlSearchSetup *setup, gboolean lists_all, GError **error)
{
  g_autoptr (GArray) none = g_array_new (FALSE, FALSE, sizeof (FlSearchPoint));
  g_autoptr (FlTable) heading = fl_search_results_to_table (
      &(FlSearchResults){ .setup = setup, .simulated = none, .front = none }, lists_all, FALSE);

  return fl_output_select_columns (options, heading, error);
}

static FlExit
write_results (const FlOptions *options, const FlDocument *document, const FlSearchResults *results,
               gboolean lists_all)
{
  g_autoptr (FlTable) table = fl_search_results_to_table (results, lists_all, FALSE);
  g_autoptr (FlTable) brief = fl_search_results_to_table (results, lists_all, TRUE);
  g_autoptr (FlFigure) figure = fl_search_figure_new (results);
  g_autofree char *effort = fl_search_results_describe_effort (results);
  g_autofree char *finding = fl_search_results_describe (results);
  g_autoptr (FlDesign) cheapest = NULL;
  FlExit status = fl_output_write_tables (options, table, brief);

  fflush (stdout);
  fl_cli_note ("%s", effort);
  fl_cli_note ("%s", finding);
  for (guint i = 0; options->outputs[i] != NULL; i++)
    {
      g_autoptr (GError) error = NULL;

      if (fl_export_is_picture (options->outputs[i])
          && !fl_export_figure (figure, document->view, options->outputs[i], &error))
        status = fl_cli_fail (FL_EXIT_FAULTY, error);
    }
  if (results->front->len > 0)
    fl_search_results_make_design (results, &g_array_index (results->front, FlSearchPoint, 0),
                                   &cheapest, NULL);
  else if (fl_search_run_saves (options))
    fl_cli_warn ("%s", _ ("The document is saved with the design that the search began from."));
  return status == FL_EXIT_DONE ? fl_search_run_save (options, document, cheapest) : status;
}

static FlExit
search (const FlOptions *options, const FlDocument *document, const FlSearchSetup *setup,
        gboolean lists_all)
{
  g_auto (FlStudyRun) run = { 0 };
  g_autoptr (FlSearchResults) results = NULL;
  g_autoptr (GError) error = NULL;
  FlExit status = fl_study_run_begin (&run, options, document);
  FlSearchControl control = fl_search_run_control (&run, options);

  if (status != FL_EXIT_DONE)
    return status;
  results = fl_search_run (setup, &control, NULL, &error);
  fl_cli_hide_progress ();
  if (results == NULL)
    return fl_search_run_fail (error);
  status = write_results (options, document, results, lists_all);
  if (status == FL_EXIT_DONE && !results->was_stopped)
    fl_study_run_end (&run);
  return status;
}

FlExit
fl_command_optimize (char **argv)
{
  static const char *const extensions[] = { ".csv", ".json",      ".pdf", ".svg",
                                            ".png", ".flitscope", NULL };
  g_auto (OwnOptions) own = { 0 };
  /* clang-format off */
  const GOptionEntry entries[] = {
    { "require", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &own.requirements,
      N_("A limit, such as latency@0.2<=40 or saturation_load>=0.35"), N_("EXPR") },
    { "objective", 0, 0, G_OPTION_ARG_FILENAME, &own.objective,
      N_("The measure to set against cost (the first required, or saturation_load)"), N_("MEASURE") },
    { "max-simulations", 0, 0, G_OPTION_ARG_FILENAME, &own.max_simulations,
      N_("Simulate at most this many designs"), "N" },
    { "all", 0, 0, G_OPTION_ARG_NONE, &own.lists_all,
      N_("List every design that was simulated, not only the front"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  const FlUsage usage = {
    .arguments = N_("[FILE] --vary KEY=V1,V2,..."),
    .summary = N_("Screens all combinations with the model, simulates the promising ones, and prints\n"
                  "those that meet the requirements and that no cheaper one beats. OUT ends in .csv,\n"
                  ".json, .pdf, .svg or .png, or in .flitscope for the cheapest design."),
    .examples = N_("Example:\n"
                   "  flitscope-cli optimize --vary topology=mesh:4x4,torus:4x4 --vary vcs=1..4 \\\n"
                   "      --vary buffer=1..8 --require 'latency@0.3<=30' -o front.pdf\n"),
    .groups = FL_OPTIONS_DESIGN | FL_OPTIONS_LOADS | FL_OPTIONS_VARY | FL_OPTIONS_SIMULATION
              | FL_OPTIONS_RUNNER | FL_OPTIONS_FILES | FL_OPTIONS_TABLE,
    .entries = entries,
  };
  /* clang-format on */
  g_auto (FlOptions) options = { .is_search = TRUE };
  g_autoptr (FlDocument) document = NULL;
  g_autoptr (FlSearchSetup) setup = NULL;
  g_autoptr (GError) error = NULL;
  FlExit status;

  if (!fl_options_parse (&options, &usage, argv, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  status = fl_search_run_read (&options, extensions, &document);
  if (status != FL_EXIT_DONE)
    return status;
  describe_search (&options, &own, document);
  if (own.max_simulations != NULL
      && !fl_search_settings_set (document->view, "max_simulations", own.max_simulations, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  setup = fl_search_setup_new (document, &error);
  if (setup == NULL || !check_columns (&options, setup, own.lists_all, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  return search (&options, document, setup, own.lists_all);
}
