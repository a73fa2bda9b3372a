/* Written against the manual pages of Slurm 22.05. */
#include "models/study/cluster/fl-slurm.h"

#include "models/study/cluster/fl-cluster-settings.h"

#include <glib/gi18n-lib.h>
#include <unistd.h>

gboolean
fl_slurm_check (GError **error)
{
  static const char *const programs[] = { "sbatch", "squeue", "scancel", "scontrol" };

  for (gsize i = 0; i < G_N_ELEMENTS (programs); i++)
    {
      g_autofree char *path = g_find_program_in_path (programs[i]);

      if (path == NULL)
        {
          g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                       _ ("Slurm is not available here: %s was not found. Run Flitscope on the "
                          "cluster's login node, or simulate on this computer."),
                       programs[i]);
          return FALSE;
        }
    }
  return TRUE;
}

/* Users set these to filter what squeue and scancel see, or to make the commands wait. The other
 * SBATCH_ variables are left, as the way to pass on any further option. */
static GSubprocessLauncher *
new_launcher (void)
{
  GSubprocessLauncher *launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_auto (GStrv) names = g_listenv ();

  for (guint i = 0; names[i] != NULL; i++)
    if (g_str_has_prefix (names[i], "SQUEUE_") || g_str_has_prefix (names[i], "SCANCEL_")
        || g_str_equal (names[i], "SBATCH_WAIT"))
      g_subprocess_launcher_unsetenv (launcher, names[i]);
  return launcher;
}

static char *
to_text (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  return g_strstrip (g_utf8_make_valid (size > 0 ? data : "", (gssize) size));
}

/* Returns what the command printed. */
static char *
call (const char *const *argv, GCancellable *cancellable, GError **error)
{
  g_autoptr (GSubprocessLauncher) launcher = new_launcher ();
  g_autoptr (GSubprocess) process =
      fl_slurm_check (error) ? g_subprocess_launcher_spawnv (launcher, argv, error) : NULL;
  g_autoptr (GBytes) output = NULL;
  g_autoptr (GBytes) complaint = NULL;
  g_autofree char *text = NULL;

  if (process == NULL)
    return NULL;
  if (!g_subprocess_communicate (process, NULL, cancellable, &output, &complaint, error))
    {
      g_subprocess_force_exit (process);
      return NULL;
    }
  if (g_subprocess_get_successful (process))
    return to_text (output);

  text = g_strdelimit (to_text (complaint), "\n", ' ');
  g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("Slurm's %s failed: %s"), argv[0], text);
  return NULL;
}

static guint
find_limit (const char *pattern, const char *text)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *digits =
      g_regex_match (regex, text, 0, &match) ? g_match_info_fetch (match, 1) : NULL;

  return digits != NULL ? (guint) g_ascii_strtoull (digits, NULL, 10) : G_MAXUINT;
}

guint
fl_slurm_get_array_limit (GCancellable *cancellable, GError **error)
{
  g_autofree char *config =
      call ((const char *[]){ "scontrol", "show", "config", NULL }, cancellable, error);
  guint size, n_tasks;

  if (config == NULL)
    return 0;
  size = find_limit ("\\bMaxArraySize *= *(\\d{1,9})", config);
  n_tasks = find_limit ("\\bmax_array_tasks=([1-9]\\d{0,8})", config);
  if (size == 0)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                         _ ("This cluster allows no job arrays (MaxArraySize is 0)."));
  return MIN (size, n_tasks);
}

/* The shell opens the log, as sbatch would take a % in its folder for a pattern. */
static char *
spell_command (const char *const *argv, const char *log_stem)
{
  g_autofree char *log = g_shell_quote (log_stem);
  GString *command = g_string_new ("exec");

  for (guint i = 0; argv[i] != NULL; i++)
    {
      g_autofree char *word = g_shell_quote (argv[i]);

      g_string_append_printf (command, " %s", word);
    }
  g_string_append_printf (command, " $SLURM_ARRAY_TASK_ID >> %s.$SLURM_ARRAY_TASK_ID.log 2>&1",
                          log);
  return g_string_free (command, FALSE);
}

static void
add_option (GPtrArray *argv, const char *option, const char *value)
{
  if (*value != '\0')
    g_ptr_array_add (argv, g_strconcat (option, "=", value, NULL));
}

gboolean
fl_slurm_submit (const FlSlurmArray *array, GError **error)
{
  g_autoptr (GPtrArray) argv = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  g_autofree char *command = spell_command (array->argv, array->log_stem);
  g_autofree char *output = NULL;

  g_ptr_array_add (argv, g_strdup ("sbatch"));
  g_ptr_array_add (argv, g_strdup_printf ("--array=0-%u", array->n_tasks - 1));
  add_option (argv, "--job-name", array->name);
  add_option (argv, "--chdir", array->folder);
  add_option (argv, "--output", "/dev/null");
  add_option (argv, "--partition", fl_cluster_settings_get (array->settings, "partition"));
  add_option (argv, "--account", fl_cluster_settings_get (array->settings, "account"));
  add_option (argv, "--time", fl_cluster_settings_get (array->settings, "time_limit"));
  add_option (argv, "--wrap", command);
  output = call ((const char *const *) argv->pdata, NULL, error);
  return output != NULL;
}

/* @fields are the job, the task, the state and its reason. */
static void
count_task (FlSlurmQueue *queue, GStrv fields)
{
  static const char *const failures[] = { "BOOT_FAIL", "CANCELLED", "DEADLINE",
                                          "FAILED",    "NODE_FAIL", "OUT_OF_MEMORY",
                                          "PREEMPTED", "REVOKED",   "TIMEOUT",
                                          NULL };
  guint64 job = g_ascii_strtoull (fields[0], NULL, 10);

  if (job > queue->job)
    {
      queue->job = job;
      queue->failure[0] = '\0';
    }
  if (g_strv_contains (failures, fields[2]))
    {
      if (job < queue->job)
        return;
      g_strlcpy (queue->failure, fields[2], sizeof queue->failure);
      queue->failed_task = (guint) g_ascii_strtoull (fields[1], NULL, 10);
    }
  else if (g_str_equal (fields[2], "PENDING"))
    {
      g_autofree char *reason = g_str_to_ascii (fields[3], "C");

      queue->n_waiting++;
      if (!g_str_equal (reason, "None"))
        g_strlcpy (queue->reason, reason, sizeof queue->reason);
    }
  else if (!g_str_equal (fields[2], "COMPLETED"))
    queue->n_running++;
}

gboolean
fl_slurm_read_queue (const char *name, FlSlurmQueue *queue, GCancellable *cancellable,
                     GError **error)
{
  g_autofree char *user = g_strdup_printf ("%u", (guint) getuid ());
  g_autofree char *output =
      call ((const char *[]){ "squeue", "--noheader", "--all", "--array", "--states=all", "--user",
                              user, "--name", name, "--format=%F %K %T %r", NULL },
            cancellable, error);
  g_auto (GStrv) lines = output != NULL ? g_strsplit (output, "\n", -1) : NULL;

  if (lines == NULL)
    return FALSE;
  *queue = (FlSlurmQueue){ 0 };
  for (guint i = 0; lines[i] != NULL; i++)
    {
      g_auto (GStrv) fields = g_strsplit (lines[i], " ", 4);

      if (g_strv_length (fields) == 4 && g_ascii_isdigit (fields[0][0]))
        count_task (queue, fields);
    }
  return TRUE;
}

gboolean
fl_slurm_cancel (const char *name, GError **error)
{
  g_autofree char *user = g_strdup_printf ("%u", (guint) getuid ());
  g_autofree char *output = call (
      (const char *[]){ "scancel", "--quiet", "--user", user, "--name", name, NULL }, NULL, error);

  return output != NULL;
}
