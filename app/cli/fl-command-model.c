/* flitscope-cli model: the papers' models and their simulated twins, as tables and pictures. */
#include "app/cli/fl-output.h"
#include "models/design/fl-error.h"
#include "models/formats/fl-formats.h"
#include "ui/plot/fl-export.h"
#include "ui/plot/fl-study-figure.h"
#include "ui/plot/fl-sweep-figure.h"

#include <glib/gi18n-lib.h>

#define POLL_MS 100

static void
print_models (void)
{
  gsize n_papers;
  const FlPaper *const *papers = fl_paper_list (&n_papers);

  for (gsize i = 0; i < n_papers; i++)
    fl_cli_print ("%-15s%s", papers[i]->name, _ (papers[i]->summary));
}

static void
print_entry (const char *key, const char *text, const char *unit)
{
  if (unit != NULL)
    fl_cli_print ("  %-24s%s (%s)", key, _ (text), _ (unit));
  else
    fl_cli_print ("  %-24s%s", key, _ (text));
}

static void
print_description (const FlPaper *paper)
{
  fl_cli_print ("%s (%s)", _ (paper->title), fl_exactness_to_text (paper->exactness));
  fl_cli_print ("%s", _ (paper->source));
  for (guint i = 0; paper->assumptions[i] != NULL; i++)
    fl_cli_print ("  %s", _ (paper->assumptions[i]));

  fl_cli_print ("%s", "");
  fl_cli_print ("%s", _ ("Parameters"));
  for (const FlParam *param = paper->params; param < paper->params + paper->n_params; param++)
    {
      g_autofree char *values = fl_param_describe_values (param);
      g_autofree char *key = g_strjoin ("=", param->key, param->fallback, NULL);

      print_entry (key, param->help, param->unit);
      fl_cli_print ("  %-24s%s", "", values);
    }
  fl_cli_print ("%s", "");
  fl_cli_print ("%s", _ ("Measures"));
  for (gsize m = 0; m < paper->n_measures; m++)
    print_entry (paper->measures[m].key, paper->measures[m].label, paper->measures[m].unit);
  fl_cli_print ("%s", "");
  fl_cli_print ("flitscope-cli model %s %s", paper->name, paper->example);
}

/* A value that is set ends the comparison of that parameter. */
static gboolean
assign_all (FlDocument *document, FlSubject *subject, char **assignments, GError **error)
{
  const FlPaper *paper = fl_paper_find (subject->model, error);
  g_autoptr (FlSettings) given = fl_settings_new ();

  if (paper == NULL)
    return FALSE;
  for (guint i = 0; assignments[i] != NULL; i++)
    {
      g_autofree char *text = g_utf8_make_valid (assignments[i], -1);

      if (*text != '\0' && !fl_paper_assign (paper, given, text, error))
        return FALSE;
    }
  for (guint i = 0; i < fl_settings_count (given); i++)
    {
      fl_settings_set (subject->settings, fl_settings_key_at (given, i),
                       fl_settings_value_at (given, i));
      if (subject == fl_document_get_subject (document))
        fl_document_set_axis (document, fl_settings_key_at (given, i), NULL);
    }
  return TRUE;
}

/* @text is a model's name and its settings, between blanks. */
static gboolean
add_comparison (FlDocument *document, const char *text, GError **error)
{
  g_autofree char *valid = g_strstrip (g_utf8_make_valid (text, -1));
  g_auto (GStrv) words = g_strsplit (*valid != '\0' ? valid : " ", " ", -1);
  const FlPaper *paper = fl_paper_find (words[0], error);
  FlSubject *subject;

  if (paper == NULL)
    return FALSE;
  subject = fl_document_add_subject (document);
  subject->model = g_strdup (paper->name);
  subject->settings = fl_settings_new ();
  return assign_all (document, subject, words + 1, error);
}

static FlSweepResults *
run_sweep (const FlOptions *options, const FlDocument *document, gboolean draws, GError **error)
{
  GCancellable *interrupt = fl_cli_catch_interrupt ();
  g_autoptr (FlSweep) sweep = fl_sweep_new (options->n_jobs);

  if (!fl_sweep_start (sweep, document, draws, error))
    return NULL;
  for (;;)
    {
      g_autoptr (FlSweepResults) results = fl_sweep_wait (sweep, POLL_MS);

      if (results != NULL && results->is_finished)
        return g_steal_pointer (&results);
      if (results != NULL)
        fl_cli_show_progress (results->n_done, results->n_total);
      if (g_cancellable_is_cancelled (interrupt))
        fl_sweep_stop (sweep);
    }
}

/* Why no point has any value, or NULL. */
static const GError *
find_fatal_error (const FlSweepResults *results)
{
  const GError *error = NULL;

  for (guint i = results->points->len; i-- > 0;)
    {
      const FlSweepPoint *point = fl_sweep_results_point (results, i);

      if (point->model != NULL || point->sim != NULL)
        return NULL;
      error = point->error != NULL ? point->error : point->sim_error;
    }
  return error;
}

static FlExit
write_results (const FlOptions *options, const FlDocument *document, const FlSweepResults *results)
{
  g_auto (GStrv) warnings = fl_sweep_results_list_warnings (results);
  g_autoptr (FlTable) table = fl_sweep_results_tabulate (results, document);
  g_autoptr (FlFigure) figure = NULL;
  FlExit status;

  for (guint i = 0; warnings[i] != NULL; i++)
    fl_cli_warn ("%s", warnings[i]);
  status = fl_output_write_table (options, table);
  for (guint i = 0; options->outputs[i] != NULL; i++)
    {
      const char *path = options->outputs[i];
      g_autoptr (GError) error = NULL;

      if (fl_export_is_picture (path) && figure == NULL)
        figure = fl_sweep_figure_new (document, results);
      if ((fl_export_is_picture (path) && !fl_export_figure (figure, document->view, path, &error))
          || (fl_output_is_document (path) && !fl_formats_save (document, path, NULL, &error)))
        status = fl_cli_fail (FL_EXIT_FAULTY, error);
    }
  return status;
}

FlExit
fl_command_run_sweep (const FlOptions *options, FlDocument *document)
{
  g_autoptr (FlSweepResults) results = NULL;
  g_autoptr (GError) error = NULL;
  gboolean draws = FALSE;

  for (guint i = 0; options->outputs[i] != NULL; i++)
    draws |= fl_export_is_picture (options->outputs[i]);
  if (!assign_all (document, fl_document_get_subject (document), options->sets, &error)
      || !fl_sweep_figure_check (document, &error)
      || (results = run_sweep (options, document, draws, &error)) == NULL)
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  if (results->was_stopped)
    return FL_EXIT_FAULTY;
  if (find_fatal_error (results) != NULL)
    return fl_cli_fail (FL_EXIT_FAULTY, find_fatal_error (results));
  return write_results (options, document, results);
}

static FlExit
open_document (const char *argument, FlDocument **document)
{
  g_autofree char *name = g_utf8_make_valid (argument, -1);
  g_autoptr (GError) error = NULL;
  const FlPaper *paper;

  if (fl_output_is_document (argument))
    {
      *document = fl_formats_open (argument, NULL, NULL, &error);
      if (*document != NULL && fl_document_get_design (*document) != NULL)
        g_set_error (&error, FL_ERROR, FL_ERROR_DESIGN,
                     _ ("%s holds a network. Use “flitscope-cli run” on it."), name);
      return error != NULL ? fl_cli_fail (FL_EXIT_FAULTY, error) : FL_EXIT_DONE;
    }
  paper = fl_paper_find (name, &error);
  if (paper == NULL)
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  *document = fl_document_new_for_model (paper->name, fl_settings_new ());
  (*document)->engines = FL_ENGINE_MODEL;
  return FL_EXIT_DONE;
}

FlExit
fl_command_model (char **argv)
{
  static const char *const extensions[] = { ".csv", ".json",      ".pdf", ".svg",
                                            ".png", ".flitscope", NULL };
  g_auto (GStrv) comparisons = NULL;
  gboolean describes = FALSE;
  /* clang-format off */
  const GOptionEntry entries[] = {
    { "compare", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &comparisons,
      N_("Put another model beside it, with the same values along x"), N_("\"NAME KEY=VALUE...\"") },
    { "describe", 0, 0, G_OPTION_ARG_NONE, &describes,
      N_("List the models, or the assumptions, parameters and measures of one"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  const FlUsage usage = {
    .arguments = N_("NAME|FILE [KEY=VALUE...]"),
    .summary = N_("Evaluates one of the papers' models, and with --engine sim or both simulates\n"
                  "the same system. OUT ends in .csv, .json, .pdf, .svg, .png or .flitscope."),
    .examples = N_("Examples:\n"
                   "  flitscope-cli model --describe\n"
                   "  flitscope-cli model input-queued ports=4 load=0.5\n"
                   "  flitscope-cli model polling weights=1:2:3 --vary load=0.1..0.8..0.1 \\\n"
                   "      --engine both -o polling.pdf\n"),
    .groups = FL_OPTIONS_STUDY | FL_OPTIONS_JOBS | FL_OPTIONS_FILES | FL_OPTIONS_TABLE,
    .entries = entries,
  };
  /* clang-format on */
  g_auto (FlOptions) options = { 0 };
  g_autoptr (FlDocument) document = NULL;
  g_autoptr (GError) error = NULL;
  FlExit status;

  if (!fl_options_parse (&options, &usage, argv, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  if (options.arguments[0] == NULL && describes)
    {
      print_models ();
      return FL_EXIT_DONE;
    }
  if (options.arguments[0] == NULL)
    {
      g_set_error_literal (&error, FL_ERROR, FL_ERROR_VALUE,
                           _ ("Name a model. “flitscope-cli model --describe” lists them."));
      return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
    }
  status = fl_output_check (&options, extensions);
  if (status == FL_EXIT_DONE)
    status = open_document (options.arguments[0], &document);
  if (status != FL_EXIT_DONE)
    return status;

  if (!assign_all (document, fl_document_get_subject (document), options.arguments + 1, &error)
      || !fl_options_apply (&options, document, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  for (guint i = 0; comparisons != NULL && comparisons[i] != NULL; i++)
    if (!add_comparison (document, comparisons[i], &error))
      return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  if (!describes)
    return fl_command_run_sweep (&options, document);
  print_description (fl_paper_find (fl_document_get_subject (document)->model, NULL));
  return FL_EXIT_DONE;
}
