#include "tests/bench/fl-peers.h"

#include <glib/gstdio.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>

/* Runs @argv until it prints a line that starts with @marker, or ends. Returns that line's rest. */
static char *
run_until (const char *const *argv, const char *marker, struct rusage *usage)
{
  g_autoptr (GError) error = NULL;
  char line[1024], *rest = NULL;
  GPid child;
  int output;
  FILE *stream;

  g_spawn_async_with_pipes (NULL, (char **) argv, NULL,
                            G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_SEARCH_PATH, NULL, NULL, &child,
                            NULL, &output, NULL, &error);
  g_assert_no_error (error);
  stream = fdopen (output, "r");
  while (rest == NULL && fgets (line, sizeof line, stream) != NULL)
    if (marker != NULL && g_str_has_prefix (line, marker))
      rest = g_strdup (line + strlen (marker));
  if (rest != NULL)
    kill (child, SIGKILL);
  wait4 (child, NULL, 0, usage);
  fclose (stream);
  if (marker != NULL && rest == NULL)
    g_error ("%s ended without printing “%s”", argv[0], marker);
  return rest;
}

static char *
run_configuration (const char *program, const char *text, const char *marker, struct rusage *usage)
{
  g_autofree char *path = NULL;
  char *rest;

  g_close (g_file_open_tmp ("flitscope-peer-XXXXXX", &path, NULL), NULL);
  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  rest = run_until ((const char *[]){ program, path, NULL }, marker, usage);
  g_unlink (path);
  return rest;
}

static FlPeerResult
summarize (const struct rusage *usage, double cycles)
{
  double seconds = (double) (usage->ru_utime.tv_sec + usage->ru_stime.tv_sec)
                   + (double) (usage->ru_utime.tv_usec + usage->ru_stime.tv_usec) / 1e6;

  return (FlPeerResult){ seconds / cycles, (double) usage->ru_maxrss / 1024 };
}

FlPeerResult
fl_peers_time_booksim (const char *program, const FlWorkload *workload, guint cycles)
{
  const char *routing = g_str_equal (workload->topology, "mesh")    ? "dor"
                        : g_str_equal (workload->topology, "torus") ? "dim_order"
                                                                    : "nca";
  g_autofree char *text = g_strdup_printf (
      "topology=%s; k=%u; n=%u; routing_function=%s; num_vcs=%u; vc_buf_size=8; packet_size=4;\n"
      "traffic=uniform; injection_rate_uses_flits=1; injection_rate=%g;\n"
      "sim_type=throughput; warmup_periods=1; max_samples=2; sample_period=%u;\n",
      workload->topology, workload->k, workload->n, routing, workload->vcs, workload->load,
      cycles / 2);
  struct rusage usage;
  g_autofree char *taken = run_configuration (program, text, "Time taken is ", &usage);

  return summarize (&usage, g_ascii_strtod (taken, NULL));
}

/* CNSim raises the load in steps; it is stopped after the first, which has a warm-up of half its
 * length. */
FlPeerResult
fl_peers_time_cnsim (const char *program, const FlWorkload *workload, guint cycles)
{
  if (!g_str_equal (workload->topology, "mesh"))
    return (FlPeerResult){ NAN, NAN };

  guint measured = cycles / 3 * 2;
  g_autofree char *text =
      g_strdup_printf ("[Network]\ntopology=SingleChipMesh\nscale=%u\nvc_number=%u\nbuffer_size=8\n"
                       "[Workload]\ntraffic=uniform\npacket_length=4\n"
                       "[Simulation]\nthreads=1\ninjection_increment=%g\nsimulation_time=%"
                       "u\ntimeout_limit=1000000000\n"
                       "[Files]\noutput_file=/dev/null\nlog_file=/dev/null\n",
                       workload->k, workload->vcs, workload->load, measured);
  struct rusage usage;

  g_free (run_configuration (program, text, "Time elapsed: ", &usage));
  return summarize (&usage, 1.5 * measured);
}

double
fl_peers_measure_memory (const char *const *argv)
{
  struct rusage usage;

  g_free (run_until (argv, NULL, &usage));
  return summarize (&usage, 1).peak_megabytes;
}
