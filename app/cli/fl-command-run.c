/* flitscope-cli run: a study of designs, as tables and pictures. */
#include "app/cli/fl-command-run-trace.h"
#include "app/cli/fl-input.h"
#include "app/cli/fl-output.h"
#include "app/cli/fl-study-run.h"
#include "app/cli/fl-warnings.h"
#include "models/design/fl-design-settings.h"
#include "models/design/fl-error.h"
#include "models/study/fl-results-table.h"
#include "ui/plot/fl-export.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In the order of FlBreakdown. */
static const char *const by_words[] = { "network", "source",    "flow",    "class",
                                        "link",    "histogram", "variant", NULL };

static gboolean
writes_pictures (const FlOptions *options)
{
  for (guint i = 0; options->outputs[i] != NULL; i++)
    if (fl_export_is_picture (options->outputs[i]))
      return TRUE;
  return FALSE;
}

static gboolean
has_flows (const FlDocument *document)
{
  for (guint i = 0; i < document->subjects->len; i++)
    {
      const FlDesign *design = ((FlSubject *) document->subjects->pdata[i])->design;

      if (design != NULL && design->flows->len > 0)
        return TRUE;
    }
  for (guint i = 0; i < document->axes->len; i++)
    if (g_str_has_prefix (((FlAxis *) document->axes->pdata[i])->key, "flow."))
      return TRUE;
  return FALSE;
}

/* Refuses what would otherwise show only after the run. */
static gboolean
check_table (const FlOptions *options, const FlDocument *document, FlBreakdown by, GError **error)
{
  g_autoptr (GPtrArray) no_variants = g_ptr_array_new ();
  g_autoptr (FlTable) heading = fl_results_table_new (
      &(FlResults){ .document = document, .variants = no_variants }, by, FALSE);

  if (by == FL_BY_FLOW && !has_flows (document))
    g_set_error_literal (error, FL_ERROR, FL_ERROR_VALUE,
                         _ ("The design has no explicit flows. Use --by source, or add flows as in "
                            "--set traffic=flows --set flow.0-3.rate=0.1."));
  else if (options->units != NULL && fl_document_get_axis (document, "clock") == NULL
           && (fl_settings_get (document->view, "time_unit") != NULL
               || fl_settings_get (document->view, "rate_unit") != NULL)
           && isnan (fl_design_get_link_bandwidth (fl_document_get_design (document))))
    g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                 _ ("“%s” needs a clock. Give one in MHz, as in --set clock=1000."),
                 options->units);
  else
    return fl_output_select_columns (options, heading, error);
  return FALSE;
}

/* The error of the first variant, if none can run. */
static const GError *
find_fatal_error (const FlResults *results)
{
  for (guint i = 0; i < results->variants->len; i++)
    if (((FlVariant *) results->variants->pdata[i])->error == NULL)
      return NULL;
  return results->variants->len > 0 ? ((FlVariant *) results->variants->pdata[0])->error : NULL;
}

static void
print_findings (const FlVariant *variant)
{
  const FlCurve *curve = fl_variant_get_curve (variant, FL_ENGINE_SIM);
  g_autoptr (GString) line = g_string_new (NULL);

  if (curve != NULL && curve->saturation_load < 1)
    {
      g_string_printf (line, _ ("Saturates at load %.3g ± %.1g."), curve->saturation_load,
                       curve->saturation_load_ci);
      if (curve->deadlocks)
        g_string_append_printf (line, " %s", _ ("It deadlocks under overload."));
    }
  if (variant->bottleneck != NULL && fl_bottleneck_fills (variant->bottleneck))
    {
      g_autofree char *text =
          fl_bottleneck_describe (variant->bottleneck, variant->design, variant->network);

      g_string_append_printf (line, "%s%s", line->len > 0 ? " " : "", text);
    }
  if (line->len > 0)
    fl_cli_print ("%s%s%s", variant->label, *variant->label != '\0' ? ": " : "", line->str);
}

static FlExit
write_results (const FlOptions *options, const FlResults *results, FlBreakdown by)
{
  gboolean is_aligned = fl_output_is_aligned (options);
  g_autoptr (FlTable) table = fl_results_table_new (results, by, FALSE);
  g_autoptr (FlTable) brief = is_aligned ? fl_results_table_new (results, by, TRUE) : NULL;
  FlExit status = fl_output_write_tables (options, table, brief);

  for (guint i = 0; is_aligned && i < results->variants->len; i++)
    print_findings (results->variants->pdata[i]);

  for (guint i = 0; options->outputs[i] != NULL; i++)
    {
      g_autoptr (GError) error = NULL;

      if (fl_export_is_picture (options->outputs[i])
          && !fl_export_plots (results->document, results, options->outputs[i], &error))
        status = fl_cli_fail (FL_EXIT_FAULTY, error);
    }
  return status;
}

static FlExit
run_study (const FlOptions *options, const FlDocument *document, FlBreakdown by)
{
  gboolean draws = writes_pictures (options);
  g_auto (FlStudyRun) run = { 0 };
  g_autoptr (FlResults) results = NULL;
  FlExit status = fl_study_run_begin (&run, options, document);

  run.options.detail =
      draws && fl_export_needs_detail (document) ? FL_DETAIL_ALL : fl_breakdown_get_detail (by);
  run.options.finds_saturation = draws || by == FL_BY_VARIANT;
  run.options.finds_bottleneck = by == FL_BY_VARIANT || fl_output_is_aligned (options);
  run.options.skips_lines = !draws;
  run.options.skips_points = by == FL_BY_VARIANT && !draws;
  if (status == FL_EXIT_DONE)
    status = fl_study_run_wait (&run, document, &results);
  if (results == NULL)
    return status;

  if (find_fatal_error (results) != NULL)
    return fl_cli_fail (FL_EXIT_FAULTY, find_fatal_error (results));
  fl_warn_of_results (results);
  status = write_results (options, results, by);
  if (status == FL_EXIT_DONE)
    fl_study_run_end (&run);
  return status;
}

FlExit
fl_command_run (char **argv)
{
  static const char *const extensions[] = { ".csv", ".json", ".pdf", ".svg", ".png", NULL };
  g_autofree char *by_word = NULL;
  /* clang-format off */
  const GOptionEntry entries[] = {
    { "by", 0, 0, G_OPTION_ARG_FILENAME, &by_word,
      N_("A row for each: network, source, flow, class, link, histogram or variant"), N_("WHAT") },
    G_OPTION_ENTRY_NULL,
  };
  const FlUsage usage = {
    .arguments = N_("[FILE]"),
    .summary = N_("Finds latency and throughput against the offered load, by a model and by\n"
                  "simulation. OUT ends in .csv, .json, .pdf, .svg or .png, or is - to print."),
    .examples = N_("Examples:\n"
                   "  flitscope-cli run --topology mesh:8x8 --vary buffer=2,4,8 -o buffers.pdf\n"
                   "  flitscope-cli run booksim.cfg --load 0.05:0.3:0.05 --engine sim -o curve.csv\n"
                   "  flitscope-cli run --vary topology=mesh:4x4,torus:4x4 --by variant\n"),
    .groups = FL_OPTIONS_DESIGN | FL_OPTIONS_LOADS | FL_OPTIONS_CURVES | FL_OPTIONS_STUDY
              | FL_OPTIONS_RUNNER | FL_OPTIONS_FILES | FL_OPTIONS_TABLE,
    .entries = entries,
  };
  /* clang-format on */
  g_auto (FlOptions) options = { 0 };
  g_autoptr (FlDocument) document = NULL;
  g_autoptr (GError) error = NULL;
  FlExit status;
  int by = FL_BY_NETWORK;

  if (!fl_options_parse (&options, &usage, argv, &error)
      || (by_word != NULL && (by = fl_options_choose ("--by", by_word, by_words, &error)) < 0))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  status = fl_output_check (&options, extensions);
  if (status == FL_EXIT_DONE)
    status = fl_input_read (&options, &document);
  if (status != FL_EXIT_DONE)
    return status;
  if (options.on != NULL && g_ascii_strcasecmp (options.on, "local") != 0
      && (fl_document_get_design (document) == NULL
          || fl_command_run_wants_replay (&options, document, (FlBreakdown) by)))
    {
      g_set_error_literal (
          &error, FL_ERROR, FL_ERROR_VALUE,
          _ ("The papers' models and traces run on this computer only. Leave out --on."));
      return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
    }
  if (fl_document_get_design (document) == NULL)
    return fl_command_run_sweep (&options, document);
  if (fl_command_run_wants_replay (&options, document, (FlBreakdown) by))
    return fl_command_run_trace (&options, document, (FlBreakdown) by);

  if (!check_table (&options, document, (FlBreakdown) by, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  return run_study (&options, document, (FlBreakdown) by);
}
