/* Files without a network of their own, on the command line. */
#include "tests/cli/fl-cli-support.h"

/* 2000 MB/s are half of a link of 8 bytes at 500 MHz. */
static void
test_application (void)
{
  g_autofree char *alone = NULL, *placed = NULL, *added = NULL;

  fl_test_write ("soc.app", "# MB/s\n0 1 2000\n1 4 2000\n");
  alone = fl_call_output ("check soc.app");
  placed = fl_call_output ("check soc.app --topology ring:6 --set clock=500 --set flit_width=64");
  added = fl_call_output ("check --add soc.app --topology ring:6 --import unit=gbit/s");
  fl_assert_contains (alone, "terminals: 4\n");
  fl_assert_contains (alone, "flows: 2\n");
  fl_assert_contains (alone, "tasks: 3\n");
  fl_assert_contains (placed, "terminals: 6\n");
  fl_assert_contains (placed, "load: 0.5\n");
  fl_assert_contains (added, "load: 62.5\n");
}

static void
test_task_names (void)
{
  g_autofree char *flows = NULL, *sources = NULL;

  fl_test_write ("soc.csv", "source,target,MB/s\ncamera,=1+1,600\n");
  flows = fl_call_output ("run soc.csv --engine model --load 0.1 --by flow "
                          "--columns source_name,destination_name");
  sources = fl_call_output ("run soc.csv --engine model --load 0.1 --by source --columns name");
  fl_assert_contains (flows, "camera,'=1+1");
  fl_assert_contains (sources, "camera");
}

/* With ideal timing, 4 flits over 3 routers take 6 cycles, and 3 more at each
 * router by store-and-forward. */
static void
test_trace (void)
{
  g_autoptr (FlCall) unsettled = NULL;
  g_autoptr (FlCall) wrong = fl_call ("run t --import colums=time");
  g_autofree char *text = NULL;
  g_autoptr (GPtrArray) rows = NULL;

  fl_test_write ("t", "100 0 3 4\n");
  unsettled = fl_call ("run t");
  g_assert_cmpint (unsettled->status, ==, 1);
  fl_assert_contains (unsettled->err, "--import");
  g_assert_cmpint (wrong->status, ==, 2);

  g_free (fl_call_output (
      "convert t --import columns=time:src:dst:flits --set timing=ideal -o d.flitscope"));
  text = fl_call_output ("run d.flitscope --vary switching=wormhole,store-and-forward");
  rows = fl_csv_parse (text);
  g_assert_cmpuint (rows->len, ==, 2);
  g_assert_cmpfloat (fl_csv_number (rows, 0, "latency_max"), ==, 6);
  g_assert_cmpfloat (fl_csv_number (rows, 0, "finish_time"), ==, 106);
  g_assert_cmpfloat (fl_csv_number (rows, 1, "latency"), ==, 15);
}

static void
test_input_is_spared (void)
{
  const char *graph = "source,target,MB/s\ncamera,scaler,600\n";
  g_autoptr (FlCall) opened = NULL, added = NULL;
  g_autofree char *kept = NULL;

  fl_test_write ("soc.csv", graph);
  opened = fl_call ("run soc.csv --engine model -o ./soc.csv");
  added = fl_call ("map-tasks --topology ring:4 --add soc.csv -o soc.csv");
  kept = fl_test_read ("soc.csv");
  g_assert_cmpint (opened->status, ==, 2);
  fl_assert_contains (opened->err, "is an input");
  g_assert_cmpint (added->status, ==, 2);
  g_assert_cmpstr (kept, ==, graph);

  g_free (fl_call_output ("convert soc.csv -o soc.flitscope"));
  g_free (fl_call_output ("convert soc.flitscope --set vcs=4 -o soc.flitscope"));
}

int
main (int argc, char **argv)
{
  fl_cli_test_init (&argc, &argv);
  g_test_add_func ("/imports/application", test_application);
  g_test_add_func ("/imports/task-names", test_task_names);
  g_test_add_func ("/imports/trace", test_trace);
  g_test_add_func ("/imports/input-is-spared", test_input_is_spared);
  return g_test_run ();
}
