/* flitscope-cli task: what each task of a study's job array runs. */
#include "app/cli/fl-cli.h"
#include "app/cli/fl-options.h"
#include "models/design/fl-error.h"
#include "models/study/cluster/fl-plan.h"

#include <glib/gi18n-lib.h>

/* clang-format off */
static const FlUsage usage = {
  .arguments = N_("PLAN NUMBER"),
  .summary = N_("Runs one task of a plan that \"run --on slurm\" has written. Calling it by hand\n"
                "shows why a task fails."),
  .examples = N_("Example:\n  flitscope-cli task ~/.cache/flitscope/flitscope-*/plan-1766620800000000 0\n"),
};
/* clang-format on */

FlExit
fl_command_task (char **argv)
{
  const char *n_processors = g_getenv ("SLURM_CPUS_PER_TASK");
  g_auto (FlOptions) options = { 0 };
  g_autoptr (GError) error = NULL;
  guint64 task, n_jobs = 1;

  if (!fl_options_parse (&options, &usage, argv, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  if (g_strv_length (options.arguments) != 2
      || !g_ascii_string_to_unsigned (options.arguments[1], 10, 0, G_MAXUINT, &task, NULL))
    {
      g_set_error_literal (&error, FL_ERROR, FL_ERROR_VALUE,
                           _ ("Name a plan and the number of a task."));
      return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
    }
  if (n_processors != NULL)
    g_ascii_string_to_unsigned (n_processors, 10, 1, G_MAXUINT16, &n_jobs, NULL);

  if (!fl_plan_run_task (options.arguments[0], (guint) task, (guint) n_jobs, &error))
    return fl_cli_fail (FL_EXIT_FAULTY, error);
  return FL_EXIT_DONE;
}
