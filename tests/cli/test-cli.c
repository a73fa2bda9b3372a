/* The real flitscope-cli, as scripts use it. */
#include "tests/cli/fl-cli-support.h"

#include <math.h>
#include <signal.h>

#define SMALL "--topology mesh:2x2 --precision 0.1"

typedef struct
{
  const char *words;
  int status;
  const char *message; /* a part of it */
} Refusal;

static const Refusal refusals[] = {
  { "", 2, "Name a command" },
  { "simulate", 2, "“simulate” is not a command" },
  { "run", 2, "Name a file" },
  { "run --frobnicate", 2, "--frobnicate" },
  { "run --topology mesh:100000x100000", 2, "4096 routers" },
  { "run --topology moebius:4", 2, "moebius" },
  { "run " SMALL " buffer=4 vcs=2", 2, "--set" },
  { "run " SMALL " buffer=4", 2, "--set" },
  { "run " SMALL " --set num_vcs=4", 2, "Did you mean vcs?" },
  { "run " SMALL " --vary vc_buf_size=4,8", 2, "Did you mean buffer?" },
  { "run " SMALL " --set injection_rate=0.1", 2, "--load" },
  { "run " SMALL " --method network,psychic", 2, "no model “psychic”" },
  { "run " SMALL " --set buffer=-1", 2, "buffer" },
  { "run " SMALL " --set bufer=1", 2, "buffer" },
  { "run " SMALL " --set buffer", 2, "KEY=VALUE" },
  { "run " SMALL " --set 'buffer=a\nb'", 2, "buffer" },
  { "run " SMALL " --vary buffer=2,0", 2, "buffer" },
  { "run " SMALL " --vary vcs=1 --vary vcs=2", 2, "twice" },
  { "run " SMALL " --vary buffer=1..100 --vary window=4..100", 2, "limit of 4096" },
  { "run " SMALL " --vary load=0.1,0.2", 2, "--load" },
  { "run " SMALL " --load nan", 2, "not a load" },
  { "run " SMALL " --load 0:1:0", 2, "step above 0" },
  { "run " SMALL " --load 100MB/s", 2, "needs a clock" },
  { "run " SMALL " --units ns", 2, "needs a clock" },
  { "run " SMALL " --cycles 100", 2, "Give one" },
  { "run " SMALL " --jobs 0", 2, "--jobs" },
  { "run " SMALL " --seed -1", 2, "--seed" },
  { "run " SMALL " --by router", 2, "source" },
  { "run " SMALL " --by flow", 2, "no explicit flows" },
  { "run " SMALL " --columns latencies", 2, "latency_p99" },
  { "run " SMALL " --view size=huge", 2, "column" },
  { "run " SMALL " --partition main", 2, "--on slurm" },
  { "run " SMALL " --on slurm --time-limit soon", 2, "1:30:00" },
  { "run " SMALL " -o out.xls", 2, ".csv" },
  { "convert --topology mesh:2x2", 2, "-o" },
  { "optimize " SMALL, 2, "what may vary" },
  { "optimize " SMALL " --vary vcs=1,2 --require 'latency<=40'", 2, "at which load" },
  { "optimize " SMALL " --vary buffer=1..1000 --vary window=4..1000", 2, "limit of 100000" },
  { "optimize " SMALL " --vary vcs=1,2 --max-simulations 0", 2, "max_simulations" },
  { "optimize " SMALL " --vary buffer=1,2 --set switching=cut-through", 1, "Raise buffer" },
  { "optimize " SMALL " --vary vcs=1,2 --engine model", 2, "--engine" },
  { "optimize " SMALL " --vary vcs=1,2 --pin other.flitscope", 2, "--pin" },
  { "size-buffers " SMALL " --vary vcs=1,2", 2, "--vary" },
  { "size-buffers " SMALL " --budget 3", 1, "from 24 to" },
  { "map-tasks --topology mesh:2x2", 1, "no flows" },
  { "map-tasks --topology mesh:2x2 --place dsp=1", 2, "no task" },
  { "model output-queued N=4", 2, "Use one of: ports, load" },
  { "parameters bufer", 2, "buffer" },
  { "run " SMALL " -o missing/out.csv", 1, "missing/out.csv" },
  { "run missing.flitscope", 1, "missing.flitscope" },
  { "run " SMALL " --set switching=cut-through --set buffer=2", 1, "buffer" },
  { "task missing 0", 1, "missing" },
};

static void
test_refusals (void)
{
  for (const Refusal *refusal = refusals; refusal < refusals + G_N_ELEMENTS (refusals); refusal++)
    {
      g_autoptr (FlCall) call = fl_call ("%s", refusal->words);

      fl_assert_contains (call->err, refusal->message);
      g_assert_cmpint (call->status, ==, refusal->status);
      g_assert_cmpstr (strchr (call->err, '\n'), ==, "\n");
      g_assert_cmpstr (call->out, ==, "");
    }
}

static void
test_without_slurm (void)
{
  g_autoptr (FlCall) call =
      fl_call_finish (fl_call_start ("PATH=/nowhere", "run " SMALL " --on slurm"));

  g_assert_cmpint (call->status, ==, 1);
  fl_assert_contains (call->err, "Slurm is not available");
}

G_GNUC_PRINTF (1, 2)
static GPtrArray *
run_rows (const char *format, ...)
{
  g_autofree char *words = NULL;
  g_autofree char *output = NULL;
  va_list arguments;

  va_start (arguments, format);
  words = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  output = fl_call_output ("run %s", words);
  return fl_csv_parse (output);
}

static void
test_rows (void)
{
  static const char *const figures[] = { "throughput",      "throughput_ci", "latency",
                                         "latency_ci",      "latency_p50",   "latency_p99",
                                         "network_latency", "loss",          "wait_source",
                                         "latency_max" };
  g_autoptr (GPtrArray) rows =
      run_rows (SMALL " --vary buffer=2,4 --vary vcs=1,2 --load 1 --load 0.05");

  g_assert_cmpuint (rows->len, ==, 16);
  g_assert_cmpstr (fl_csv_text (rows, 4, "variant"), ==, "buffer=2 vcs=2");
  g_assert_cmpfloat (fl_csv_number (rows, 8, "buffer"), ==, 4);
  for (guint i = 0; i < rows->len; i++)
    {
      gboolean is_light = i % 2 == 0, is_sim = i % 4 >= 2;

      g_assert_cmpfloat (fl_csv_number (rows, i, "load"), ==, is_light ? 0.05 : 1);
      g_assert_cmpstr (fl_csv_text (rows, i, "engine"), ==, is_sim ? "sim" : "model");
      g_assert_cmpint (*fl_csv_text (rows, i, "method") == '\0', ==, is_sim);
      g_assert_cmpstr (fl_csv_text (rows, i, "status"), ==, is_light ? "ok" : "saturated");
      g_assert_cmpint (!isnan (fl_csv_number (rows, i, "latency")), ==, is_light);
      for (gsize f = 0; is_light && is_sim && f < G_N_ELEMENTS (figures); f++)
        g_assert_true (isfinite (fl_csv_number (rows, i, figures[f])));
    }
}

static void
test_same_bytes (void)
{
  const char *study = "run --vary topology=mesh:2x2,mesh:3 --precision 0.1";
  g_autofree char *one = fl_call_output ("%s --jobs 1", study);
  g_autofree char *many =
      fl_call_output ("%s --jobs 5 -o - -o out.csv -o out.pdf -o out.json", study);
  g_autofree char *other = fl_call_output ("%s --seed 2", study);
  g_autofree char *csv = fl_test_read ("out.csv");
  g_autofree char *json = fl_test_read ("out.json");
  g_autofree char *pdf = fl_test_read ("out.pdf");

  g_assert_cmpstr (one, ==, many);
  g_assert_cmpstr (one, ==, csv);
  g_assert_cmpstr (one, !=, other);
  g_assert_true (g_str_has_prefix (json, "[\n  {\"variant\": \"topology=mesh:2x2\""));
  g_assert_true (g_str_has_prefix (pdf, "%PDF"));
}

/* On a line of three, both others send to terminal 0. */
static void
test_by_source_and_link (void)
{
  const char *study =
      "--topology mesh:3 --set traffic=all-to:0 --set timing=ideal --load 0.2 --cycles 50000";
  static const struct
  {
    const char *from, *to;
    double utilization;
  } links[] = {
    { "0", "1", 0 }, { "1", "0", 0.4 }, { "2", "1", 0.2 }, { "0", "t0", 0.4 }, { "t2", "2", 0.2 }
  };
  g_autoptr (GPtrArray) sources = run_rows ("%s --by source --engine sim", study);
  g_autoptr (GPtrArray) rows = run_rows ("%s --by link", study);
  guint n_found = 0;

  g_assert_cmpuint (sources->len, ==, 2);
  g_assert_cmpstr (fl_csv_text (sources, 1, "source"), ==, "2");
  g_assert_cmpfloat_with_epsilon (fl_csv_number (sources, 1, "throughput"), 0.2, 0.02);

  g_assert_cmpuint (rows->len, ==, 2 * (4 + 6));
  for (guint i = 0; i < rows->len; i++)
    for (gsize l = 0; l < G_N_ELEMENTS (links); l++)
      if (g_str_equal (fl_csv_text (rows, i, "from"), links[l].from)
          && g_str_equal (fl_csv_text (rows, i, "to"), links[l].to))
        {
          g_assert_cmpfloat_with_epsilon (fl_csv_number (rows, i, "utilization"),
                                          links[l].utilization, 0.02);
          n_found++;
        }
  g_assert_cmpuint (n_found, ==, 2 * G_N_ELEMENTS (links));
}

static void
test_histogram (void)
{
  const char *study = "--topology mesh:2x2 --load 0.2 --engine sim --cycles 5000";
  g_autoptr (GPtrArray) total = run_rows ("%s", study);
  g_autoptr (GPtrArray) bins = run_rows ("%s --by histogram", study);
  double sum = 0, mean = 0;

  for (guint i = 0; i < bins->len; i++)
    {
      sum += fl_csv_number (bins, i, "share");
      mean += fl_csv_number (bins, i, "share")
              * (fl_csv_number (bins, i, "latency_from") + fl_csv_number (bins, i, "latency_to"))
              / 2;
    }
  g_assert_cmpfloat_with_epsilon (sum, 1, 1e-5);
  g_assert_cmpfloat_with_epsilon (mean, fl_csv_number (total, 0, "latency"), 0.05);
}

/* A link of 32 bits at 500 MHz carries 2000 MB/s, so the flow needs 4 of the 16 slots. */
static void
test_guaranteed_flow_in_units (void)
{
  g_autoptr (GPtrArray) rows = run_rows ("--topology mesh:3 --set traffic=flows --set "
                                         "flow.0-2.rate=500MB/s --set flow.0-2.guaranteed=yes "
                                         "--set flow.1-2.rate=0.1 --set clock=500 --load 400MB/s "
                                         "--engine sim --cycles 20000 --by flow "
                                         "--units ns,MB/s");

  g_assert_cmpuint (rows->len, ==, 2);
  g_assert_cmpfloat (fl_csv_number (rows, 0, "load"), ==, 0.2);
  g_assert_cmpfloat (fl_csv_number (rows, 0, "guaranteed_throughput"), ==, 0.25);
  g_assert_cmpfloat (fl_csv_number (rows, 0, "guaranteed_throughput_mbytes_per_s"), ==, 500);
  g_assert_cmpfloat (fl_csv_number (rows, 0, "latency_max"), <=,
                     fl_csv_number (rows, 0, "worst_case_latency"));
  g_assert_cmpfloat_with_epsilon (fl_csv_number (rows, 1, "latency_ns"),
                                  2 * fl_csv_number (rows, 1, "latency"), 1e-4);
  g_assert_cmpstr (fl_csv_text (rows, 1, "worst_case_latency"), ==, "");
}

/* Karol, Hluchyj and Morgan (1987), Table I. */
static void
test_by_variant (void)
{
  g_autoptr (GPtrArray) rows =
      run_rows ("--vary topology=switch:2,switch:4 --set timing=ideal --set vcs=1 --set packet=1 "
                "--set arbiter=random --engine sim --by variant");

  g_assert_cmpuint (rows->len, ==, 2);
  for (guint i = 0; i < rows->len; i++)
    {
      double expected = i == 0 ? 0.75 : 0.6553;

      g_assert_cmpfloat (fl_csv_number (rows, i, "zero_load_latency"), ==, 1);
      g_assert_cmpfloat_with_epsilon (fl_csv_number (rows, i, "saturation_load"), expected, 0.02);
      g_assert_cmpfloat_with_epsilon (fl_csv_number (rows, i, "overload_throughput"), expected,
                                      0.01);
      g_assert_cmpfloat (fl_csv_number (rows, i, "saturation_load_ci"), >, 0);
    }
  g_assert_cmpfloat_with_epsilon (fl_csv_number (rows, 1, "saturation_load_change"),
                                  0.6553 / 0.75 - 1, 0.03);
  g_assert_cmpfloat (fl_csv_number (rows, 1, "buffer_flits_change"), ==, 1);
}

static void
test_invalid_variant (void)
{
  g_autoptr (FlCall) call = fl_call (
      "run " SMALL " --set switching=cut-through --vary buffer=2,4 --load 0.1 --engine sim");
  g_autoptr (GPtrArray) rows = fl_csv_parse (call->out);

  g_assert_cmpint (call->status, ==, 0);
  fl_assert_contains (call->err, "warning: buffer=2: ");
  g_assert_cmpstr (fl_csv_text (rows, 0, "status"), ==, "invalid");
  g_assert_cmpstr (fl_csv_text (rows, 1, "status"), ==, "ok");
}

static void
test_shared_warning (void)
{
  g_autoptr (FlCall) call =
      fl_call ("run " SMALL " --set flow.0-3.rate=0.1 --vary traffic=uniform,flows --vary "
               "buffer=4,8,16 --load 0.1 --engine model");

  fl_assert_contains (call->err,
                      "warning: traffic=uniform buffer=4 and 2 more: The flows send nothing");
}

static void
test_unknown_label (void)
{
  g_autoptr (FlCall) call = fl_call ("run " SMALL " --vary buffer=2,4 --engine model --by variant "
                                     "--view baseline=buffer=5 --view variant=buffer=4");

  g_assert_cmpint (call->status, ==, 0);
  fl_assert_contains (call->err, "baseline is ignored: no variant has the label “buffer=5”");
  g_assert_null (strstr (call->err, "“buffer=4”"));
}

static void
test_deadlock (void)
{
  const char *ring =
      "--topology ring:7 --set routing=shortest --set vcs=1 --set buffer=2 --set packet=12";
  g_autoptr (FlCall) check = fl_call ("check %s", ring);
  g_autoptr (FlCall) run = fl_call ("run %s --load 1 --engine sim", ring);
  g_autoptr (GPtrArray) rows = fl_csv_parse (run->out);
  g_autofree char *remedy = g_strdup (strstr (check->out, "--set"));
  g_autofree char *mended = fl_call_output ("check %s %s", ring, remedy);
  g_auto (GStrv) channels = g_strsplit (fl_csv_text (rows, 0, "deadlock"), " ", -1);

  g_assert_cmpint (check->status, ==, 1);
  fl_assert_contains (check->out, "terminals: 7\nrouters: 7\nlinks: 7\n");
  fl_assert_contains (check->out, "deadlock-free: no\ncycle: ");
  fl_assert_contains (mended, "deadlock-free: yes\n");
  g_assert_cmpint (run->status, ==, 0);
  fl_assert_contains (run->err, "can deadlock");
  g_assert_cmpstr (fl_csv_text (rows, 0, "status"), ==, "deadlock");
  g_assert_cmpuint (g_strv_length (channels), ==, 7);
}

static void
test_convert_keeps_study (void)
{
  const char *study =
      SMALL " --set link.0-3=yes --set router.1.buffer=3 --vary vcs=1,2 --load 0.1,0.2 --seed 9";
  g_autofree char *direct = fl_call_output ("run %s", study);
  g_autofree char *printed = fl_call_output ("convert %s -o a.flitscope", study);
  g_autofree char *saved = fl_call_output ("run a.flitscope");
  g_autofree char *check = fl_call_output ("check a.flitscope");
  g_autoptr (GPtrArray) fixed =
      run_rows ("a.flitscope --set vcs=4 --pin a.flitscope --engine model");

  g_assert_cmpstr (printed, ==, "");
  g_assert_cmpstr (saved, ==, direct);
  fl_assert_contains (check, "links: 5\n");
  g_assert_cmpuint (fixed->len, ==, 4);
  g_assert_cmpstr (fl_csv_text (fixed, 2, "variant"), ==, "a.flitscope");
}

static void
test_names_stay_text (void)
{
  const char *name = "=1+1,<b>&\"\n\033[2J.flitscope";
  g_autofree char *quoted = g_shell_quote (name);
  g_autoptr (FlCall) call = NULL;
  g_autoptr (GPtrArray) rows = NULL;
  g_autofree char *csv = NULL;

  g_free (fl_call_output ("convert --topology mesh:2 -o %s", quoted));
  call = fl_call (
      "run " SMALL " --pin %s --load 0.1 --engine model --format table -o a.csv -o a.svg", quoted);
  csv = fl_test_read ("a.csv");
  rows = fl_csv_parse (csv);

  g_assert_cmpint (call->status, ==, 0);
  g_assert_null (strchr (call->out, '\033'));
  g_assert_cmpint (fl_csv_text (rows, 1, "variant")[0], ==, '\'');
  g_assert_cmpstr (fl_csv_text (rows, 1, "variant") + 1, ==, name);
}

/* The finished simulations in the cache. */
static guint
count_kept (void)
{
  g_autofree char *folder = fl_test_path ("flitscope");
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name = dir != NULL ? g_dir_read_name (dir) : NULL;
  g_autofree char *path = name != NULL ? g_build_filename (folder, name, NULL) : NULL;
  g_autofree char *text = NULL;
  guint count = 0;

  if (path != NULL && g_file_get_contents (path, &text, NULL, NULL))
    for (const char *end = text; (end = strstr (end, ")\n")) != NULL; end++)
      count++;
  return count;
}

/* The program is held at its end, by an output that nobody reads, so the kill cannot come late. */
static void
test_kill_and_resume (void)
{
  const char *study = "run --topology mesh:4x4 --load 0.01:0.3:0.01 --engine sim --cycles 2000 "
                      "--warmup 0 --by link";
  g_autoptr (FlCall) killed = fl_call_start (NULL, "%s --jobs 1", study);
  g_autoptr (FlCall) resumed = NULL;
  g_autofree char *whole = NULL;

  fl_wait_until (count_kept () > 0);
  g_subprocess_force_exit (killed->process);
  g_assert_cmpint (fl_call_finish (killed)->status, ==, -SIGKILL);

  resumed = fl_call ("%s", study);
  fl_assert_contains (resumed->err, "Resuming");
  g_assert_cmpuint (count_kept (), ==, 0);
  whole = fl_call_output ("%s", study);
  g_assert_cmpstr (resumed->out, ==, whole);
}

static gboolean
has_cache (void)
{
  g_autofree char *folder = fl_test_path ("flitscope");

  return g_file_test (folder, G_FILE_TEST_IS_DIR);
}

static void
test_interrupt_leaves_old_file (void)
{
  g_autoptr (FlCall) call = NULL;
  g_autofree char *kept = NULL;

  fl_test_write ("out.csv", "old");
  call = fl_call_start (NULL, "run --topology mesh:2x2 --load 0.1 --cycles 1e12 -o out.csv");
  fl_wait_until (has_cache ());
  g_subprocess_send_signal (call->process, SIGTERM);
  g_assert_cmpint (fl_call_finish (call)->status, ==, -SIGTERM);
  fl_assert_contains (call->err, "Interrupted");
  kept = fl_test_read ("out.csv");
  g_assert_cmpstr (kept, ==, "old");
}

/* Karol, Hluchyj and Morgan's (21) gives 3/8. */
static void
test_model (void)
{
  g_autofree char *plain = fl_call_output ("model output-queued ports=4 load=0.5");
  g_autofree char *saved = fl_call_output (
      "model dropping load=1 --vary ports=2,3 --engine both --cycles 999 --warmup 9 -o a.csv "
      "-o a.pdf -o a.flitscope");
  g_autofree char *table = fl_test_read ("a.csv");
  g_autofree char *again = fl_call_output ("run a.flitscope");
  g_autofree char *picture = fl_test_read ("a.pdf");
  g_autoptr (FlCall) refused = fl_call ("model polling load=0.5 weights=1:2 stay=2");

  fl_assert_contains (plain, "measure,value\nthroughput,0.5\nwaiting_time,0.375\n");
  fl_assert_contains (table, "\n3,throughput,0.703703703704,,model\n");
  fl_assert_contains (table, ",sim\n");
  g_assert_cmpstr (saved, ==, "");
  g_assert_cmpstr (again, ==, table);
  g_assert_true (g_str_has_prefix (picture, "%PDF"));
  g_assert_cmpint (refused->status, ==, 2);
  fl_assert_contains (refused->err, "stay");
}

/* The saved document holds the cheapest design and the search, which then gives the same front. */
static void
test_optimize (void)
{
  g_autofree char *out = fl_call_output ("optimize " SMALL " --vary vcs=1,2 --vary buffer=1,2,4,8 "
                                         "--require 'latency@0.3<=25' -o - -o best.flitscope");
  g_autofree char *again = fl_call_output ("optimize best.flitscope");
  g_autofree char *best = fl_call_output ("run best.flitscope --engine sim --load 0.3");
  g_autoptr (GPtrArray) rows = fl_csv_parse (out);
  g_autoptr (GPtrArray) best_rows = fl_csv_parse (best);
  g_autofree char *no_point =
      fl_call_output ("optimize " SMALL " --vary vcs=1,2 --columns load,cycles");

  g_assert_cmpstr (again, ==, out);
  g_assert_true (g_str_has_prefix (no_point, "load,cycles\n,\n"));
  g_assert_cmpfloat (fl_csv_number (best_rows, 0, "latency"), ==,
                     fl_csv_number (rows, 0, "latency"));
  for (guint i = 0; i < rows->len; i++)
    {
      g_assert_cmpstr (fl_csv_text (rows, i, "engine"), ==, "sim");
      g_assert_cmpfloat (fl_csv_number (rows, i, "latency"), <=, 25);
      g_assert_true (i == 0
                     || fl_csv_number (rows, i, "cost") > fl_csv_number (rows, i - 1, "cost"));
    }
}

/* No packet of 4 flits arrives within 3 cycles. */
static void
test_optimize_in_vain (void)
{
  g_autoptr (FlCall) call =
      fl_call ("optimize " SMALL " --vary vcs=1,2 --require 'latency@0.1<=3' -o best.flitscope");

  g_assert_cmpint (call->status, ==, 0);
  fl_assert_contains (call->err, "No design meets the requirements");
  fl_assert_contains (call->err, "warning: The document is saved with the design that the search");
}

static void
test_map_tasks (void)
{
  g_autofree char *out =
      fl_call_output ("map-tasks --topology mesh:4 --set traffic=flows --set terminal.0.task=cpu "
                      "--set terminal.1.task=ram --set flow.0-1.rate=0.2 --place cpu=3 --seed 5");

  g_assert_cmpstr (out, ==, "task,terminal\nram,2\ncpu,3\n");
}

int
main (int argc, char **argv)
{
  fl_cli_test_init (&argc, &argv);
  g_test_add_func ("/cli/refusals", test_refusals);
  g_test_add_func ("/cli/without-slurm", test_without_slurm);
  g_test_add_func ("/cli/rows", test_rows);
  g_test_add_func ("/cli/same-bytes", test_same_bytes);
  g_test_add_func ("/cli/by-source-and-link", test_by_source_and_link);
  g_test_add_func ("/cli/histogram", test_histogram);
  g_test_add_func ("/cli/guaranteed-flow-in-units", test_guaranteed_flow_in_units);
  g_test_add_func ("/cli/by-variant", test_by_variant);
  g_test_add_func ("/cli/invalid-variant", test_invalid_variant);
  g_test_add_func ("/cli/shared-warning", test_shared_warning);
  g_test_add_func ("/cli/unknown-label", test_unknown_label);
  g_test_add_func ("/cli/deadlock", test_deadlock);
  g_test_add_func ("/cli/convert-keeps-study", test_convert_keeps_study);
  g_test_add_func ("/cli/names-stay-text", test_names_stay_text);
  g_test_add_func ("/cli/kill-and-resume", test_kill_and_resume);
  g_test_add_func ("/cli/interrupt-leaves-old-file", test_interrupt_leaves_old_file);
  g_test_add_func ("/cli/model", test_model);
  g_test_add_func ("/cli/optimize", test_optimize);
  g_test_add_func ("/cli/optimize-in-vain", test_optimize_in_vain);
  g_test_add_func ("/cli/map-tasks", test_map_tasks);
  return g_test_run ();
}
