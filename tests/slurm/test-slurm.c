/* The real program on the real Slurm of with-slurm.py. Each test case's jobs have an account of
 * their own, by which it finds them. */
#include "tests/cli/fl-cli-support.h"

#include <signal.h>

#define POINTS "run --topology mesh:3x3 --vary buffer=2,4 --load 0.1,0.2,0.9 --precision 0.1"
#define ENDLESS "run --topology mesh:2x2 --load 0.1 --cycles 1e12"

/* The lines that one of Slurm's commands prints. */
G_GNUC_PRINTF (1, 2)
static GStrv
slurm (const char *format, ...)
{
  g_autofree char *line = NULL;
  g_autofree char *output = NULL;
  va_list arguments;
  int status;

  va_start (arguments, format);
  line = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_assert_true (g_spawn_command_line_sync (line, &output, NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);
  return g_strsplit (g_strstrip (output), "\n", -1);
}

static GStrv
list_tasks (const char *account, const char *states, const char *format)
{
  return slurm ("squeue -h -r -A %s -t %s -o '%s'", account, states, format);
}

static guint
count_tasks (const char *account, const char *states)
{
  g_auto (GStrv) tasks = list_tasks (account, states, "%i");

  return g_strv_length (tasks);
}

static void
set_held_partition (const char *state)
{
  g_strfreev (slurm ("scontrol update PartitionName=held State=%s", state));
}

/* Whole curves, of which the nodes choose the loads. They are short, and so share one task. */
static void
test_chosen_loads (void)
{
  const char *study = "run --vary topology=mesh:2x2,ring:4 --precision 0.1 --by link --seed 7";
  g_autofree char *local = fl_call_output ("%s", study);
  g_autofree char *remote = fl_call_output (
      "%s --on slurm --account curves --partition main --time-limit 1:30:00 --cluster-folder "
      "\"a b'%%j\\$HOME\"",
      study);
  g_auto (GStrv) tasks = list_tasks ("curves", "all", "%P %l");

  g_assert_cmpstr (remote, ==, local);
  g_assert_cmpstrv (tasks, ((const char *[]){ "main 1:30:00", NULL }));
}

/* Six points and two searches, in the four tasks that MaxArraySize allows at most. */
static void
test_array_size (void)
{
  g_autofree char *local = fl_call_output (POINTS " -o - -o local.svg");
  g_autofree char *remote =
      fl_call_output (POINTS " -o - -o remote.svg --on slurm --account size --task-seconds 0");
  g_autofree char *local_picture = fl_test_read ("local.svg");
  g_autofree char *remote_picture = fl_test_read ("remote.svg");

  g_assert_cmpstr (remote, ==, local);
  g_assert_cmpstr (remote_picture, ==, local_picture);
  g_assert_cmpuint (count_tasks ("size", "all"), >=, 2);
  g_assert_cmpuint (count_tasks ("size", "all"), <=, 4);
}

static void
test_optimize (void)
{
  const char *search = "optimize --topology mesh:3x3 --vary buffer=2,4,8 --vary vcs=1,2 --require "
                       "'saturation_load>=0.4' --precision 0.1";
  g_autofree char *local = fl_call_output ("%s", search);
  g_autofree char *remote = fl_call_output ("%s --on slurm --account search", search);

  g_assert_cmpstr (remote, ==, local);
  g_assert_cmpuint (count_tasks ("search", "all"), >=, 1);
}

static void
test_leave_and_collect (void)
{
  const char *study = POINTS " --on slurm --account leave --partition held";
  g_autofree char *local = fl_call_output (POINTS);
  g_autofree char *remote = NULL;

  set_held_partition ("DOWN");
  for (guint i = 0; i < 2; i++)
    {
      /* A filter of the user's must not hide the jobs. */
      g_autoptr (FlCall) call =
          fl_call_finish (fl_call_start ("SQUEUE_PARTITION=main", "%s --detach", study));

      g_assert_cmpint (call->status, ==, 0);
      g_assert_cmpstr (call->out, ==, "");
      fl_assert_contains (call->err, "0 running, 1 waiting");
    }
  set_held_partition ("UP");
  fl_wait_until (count_tasks ("leave", "completed") == 1);

  remote = fl_call_output ("%s", study);
  g_assert_cmpstr (remote, ==, local);
  g_assert_cmpuint (count_tasks ("leave", "all"), ==, 1);
}

/* Of three tasks one is lost. Only its point is sent again. */
static void
test_retry (void)
{
  const char *study = "run --topology mesh:3x3 --load 0.1,0.2,0.3 --precision 0.1";
  g_autofree char *local = fl_call_output ("%s", study);
  g_autoptr (FlCall) call = NULL;
  g_auto (GStrv) tasks = NULL;

  set_held_partition ("DOWN");
  call = fl_call_start (NULL, "%s --on slurm --account retry --partition held --task-seconds 0",
                        study);
  fl_wait_until (count_tasks ("retry", "pending") == 3);
  tasks = list_tasks ("retry", "pending", "%i");
  g_strfreev (slurm ("scancel %s", tasks[1]));
  set_held_partition ("UP");

  g_assert_cmpint (fl_call_finish (call)->status, ==, 0);
  g_assert_cmpstr (call->out, ==, local);
  fl_wait_until (count_tasks ("retry", "pending,running,completing") == 0);
  g_assert_cmpuint (count_tasks ("retry", "completed"), ==, 3);
}

static void
test_give_up (void)
{
  g_autoptr (FlCall) call = fl_call_start (NULL, ENDLESS " --on slurm --account doomed");

  for (guint attempt = 1; attempt <= 3; attempt++)
    {
      fl_wait_until (count_tasks ("doomed", "all") == attempt
                     && count_tasks ("doomed", "running") == 1);
      g_strfreev (slurm ("scancel --account doomed"));
    }
  g_assert_cmpint (fl_call_finish (call)->status, ==, 1);
  g_assert_cmpstr (call->out, ==, "");
  fl_assert_contains (call->err,
                      "in 3 attempts. Missing simulations: 1. Task 0 ended as CANCELLED");
  g_assert_cmpuint (count_tasks ("doomed", "all"), ==, 3);
}

static void
test_stop (void)
{
  g_autoptr (FlCall) call = fl_call_start (NULL, ENDLESS " --on slurm --account stop");

  fl_wait_until (count_tasks ("stop", "running") == 1);
  g_subprocess_send_signal (call->process, SIGINT);
  g_assert_cmpint (fl_call_finish (call)->status, ==, -SIGINT);
  fl_wait_until (count_tasks ("stop", "cancelled") == 1);
  g_assert_cmpuint (count_tasks ("stop", "all"), ==, 1);
}

static void
test_refused (void)
{
  g_autoptr (FlCall) call = fl_call (POINTS " --on slurm --partition nowhere");

  g_assert_cmpint (call->status, ==, 1);
  fl_assert_contains (call->err, "invalid partition");
}

int
main (int argc, char **argv)
{
  fl_cli_test_init (&argc, &argv);
  g_test_add_func ("/slurm/chosen-loads", test_chosen_loads);
  g_test_add_func ("/slurm/array-size", test_array_size);
  g_test_add_func ("/slurm/optimize", test_optimize);
  g_test_add_func ("/slurm/leave-and-collect", test_leave_and_collect);
  g_test_add_func ("/slurm/retry", test_retry);
  g_test_add_func ("/slurm/give-up", test_give_up);
  g_test_add_func ("/slurm/stop", test_stop);
  g_test_add_func ("/slurm/refused", test_refused);
  return g_test_run ();
}
