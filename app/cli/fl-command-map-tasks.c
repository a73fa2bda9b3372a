/* flitscope-cli map-tasks: an application's tasks, placed on the terminals. */
#include "app/cli/fl-output.h"
#include "app/cli/fl-search-run.h"
#include "models/design/fl-design-settings.h"
#include "models/design/fl-error.h"
#include "models/study/search/fl-mapping.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>
#include <string.h>

static guint
find_task (const FlDesign *design, const char *name)
{
  for (guint t = 0; t < design->terminals->len; t++)
    if (g_strcmp0 (fl_terminal_get_task (fl_design_terminal (design, t)), name) == 0)
      return t;
  return FL_NO_INDEX;
}

/* Carries out "TASK=TERMINAL", and adds the terminal to @pinned. */
static gboolean
place_task (FlDesign *design, const char *text, GArray *pinned, GError **error)
{
  g_autofree char *name = g_strdelimit (g_utf8_make_valid (text, -1), "\r\n", ' ');
  char *number = strrchr (name, '=');
  guint64 terminal;
  guint from;

  if (number == NULL
      || !g_ascii_string_to_unsigned (number + 1, 10, 0, design->terminals->len - 1, &terminal,
                                      NULL))
    {
      g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                   _ ("Write “%s” as TASK=TERMINAL, with a terminal from 0 to %u."), name,
                   design->terminals->len - 1);
      return FALSE;
    }
  *number = '\0';
  from = find_task (design, name);
  if (from == FL_NO_INDEX)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                   _ ("There is no task “%s”. With --keep, the tasks are listed."), name);
      return FALSE;
    }
  for (guint i = 0; i < pinned->len; i++)
    if (g_array_index (pinned, guint, i) == terminal || g_array_index (pinned, guint, i) == from)
      {
        g_set_error (
            error, FL_ERROR, FL_ERROR_VALUE,
            _ ("The place for “%s” contradicts an earlier one: a terminal holds one task."), name);
        return FALSE;
      }
  fl_mapping_swap (design, from, (guint) terminal);
  fl_design_store (&fl_design_terminal (design, (guint) terminal)->settings, FL_SCOPE_TERMINAL,
                   "pinned", "yes", NULL);
  g_array_append_vals (pinned, &(guint){ (guint) terminal }, 1);
  return TRUE;
}

static FlExit
report (const FlOptions *options, const FlDocument *document, gboolean is_optimal)
{
  const FlDesign *design = fl_document_get_design (document);
  g_autoptr (GError) error = NULL;
  g_autoptr (FlMappingFit) fit = fl_mapping_fit_new (design, NULL, &error);
  g_autoptr (GArray) tasks = fl_mapping_list_tasks (design);
  g_autoptr (FlTable) table = fl_table_new (7);
  g_autofree char *finding = NULL;
  FlExit status;

  if (fit == NULL)
    return fl_cli_fail (FL_EXIT_FAULTY, error);
  for (guint i = 0; i < tasks->len; i++)
    {
      guint terminal = g_array_index (tasks, guint, i);

      fl_table_add_row (table);
      fl_table_set_text (table, "task",
                         fl_terminal_get_task (fl_design_terminal (design, terminal)));
      fl_table_set_count (table, "terminal", terminal);
    }
  status = fl_output_write_table (options, table);
  fflush (stdout);
  finding = fl_mapping_fit_describe (fit, design);
  fl_cli_note ("%s%s%s", finding, is_optimal ? " " : "",
               is_optimal ? _ ("No placing of the tasks that may move has less.") : "");
  return status == FL_EXIT_DONE ? fl_search_run_save (options, document, NULL) : status;
}

FlExit
fl_command_map_tasks (char **argv)
{
  static const char *const extensions[] = { ".flitscope", ".csv", ".json", NULL };
  g_auto (GStrv) places = NULL;
  gboolean keeps = FALSE;
  /* clang-format off */
  const GOptionEntry entries[] = {
    { "place", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &places,
      N_("Put a task on this terminal, and keep it there"), N_("TASK=TERMINAL") },
    { "keep", 0, 0, G_OPTION_ARG_NONE, &keeps, N_("Leave the other tasks where they are"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  const FlUsage usage = {
    .arguments = N_("[FILE]"),
    .summary = N_("Places an application's tasks on the terminals for the least bandwidth × hops,\n"
                  "and says whether its flows fit. OUT ends in .flitscope, or in .csv or .json for\n"
                  "the terminal of each task."),
    .examples = N_("Example:\n"
                   "  flitscope-cli map-tasks vopd.app --topology mesh:4x4 -o mapped.flitscope\n"),
    .groups = FL_OPTIONS_DESIGN | FL_OPTIONS_SEED | FL_OPTIONS_FILES | FL_OPTIONS_TABLE,
    .entries = entries,
  };
  /* clang-format on */
  g_auto (FlOptions) options = { 0 };
  g_autoptr (FlDocument) document = NULL;
  g_autoptr (GArray) pinned = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GError) error = NULL;
  gboolean is_optimal = FALSE;
  FlExit status;

  if (!fl_options_parse (&options, &usage, argv, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  status = fl_search_run_read (&options, extensions, &document);
  if (status != FL_EXIT_DONE)
    return status;
  for (guint i = 0; places != NULL && places[i] != NULL; i++)
    if (!place_task (fl_document_get_design (document), places[i], pinned, &error))
      return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  if (!keeps
      && !fl_mapping_optimize (fl_document_get_design (document), document->seed, NULL, &is_optimal,
                               &error))
    return fl_cli_fail (FL_EXIT_FAULTY, error);
  return report (&options, document, is_optimal);
}
