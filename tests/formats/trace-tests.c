/* Packet traces, from the file to the replay. With ideal timing a lone packet of K flits over R
 * routers takes R + K - 1 cycles. */
#include "models/study/fl-replays.h"
#include "tests/formats/formats-tests.h"

#include <glib/gstdio.h>

static FlReplays *
replay (const Opened *opened)
{
  g_autoptr (GError) error = NULL;
  FlReplays *replays;

  g_assert_no_error (opened->error);
  replays = fl_replays_run (opened->document, FL_DETAIL_NONE, 2, NULL, &error);
  g_assert_no_error (error);
  return replays;
}

static void
assert_replay (const FlReplays *replays, guint index, double mean, double worst, guint64 finish)
{
  const FlVariant *variant = replays->results.variants->pdata[index];
  const FlOutcome *outcome = fl_replays_get_outcome (variant);

  g_assert_no_error (variant->error);
  assert_near (outcome->total.latency, mean);
  g_assert_cmpfloat (outcome->total.latency_max, ==, worst);
  g_assert_cmpuint (outcome->cycles, ==, finish);
}

/* 4, 2, 1 and 2 flits of 32 bits, or 2, 1, 1 and 1 of 64, over 3, 2, 1 and 2 routers. */
static void
test_replay (void)
{
  g_autoptr (Opened) opened = try_add ("mesh:2x2", "timing=ideal", input_path ("trace.csv"));
  g_autoptr (FlReplays) replays = NULL;

  fl_document_set_axis (opened->document, "flit_width", (const char *[]){ "32", "64", NULL });
  replays = replay (opened);
  assert_replay (replays, 0, (6 + 3 + 1 + 3) / 4.0, 6, 2003);
  assert_replay (replays, 1, (4 + 2 + 1 + 2) / 4.0, 4, 2002);
  assert_near (get_rate (opened->design, 0, 3), 4.0 / 1991);
}

/* The second packet waits for the first, long after cycle 0. */
static void
test_queueing (void)
{
  g_autoptr (Opened) opened = try_add (
      "mesh:2x1", "timing=ideal reply_packet=2 traffic=all-to:0",
      write_scratch ("t", "# cycle src dst flits\n5000000000000 0 1 10\n5000000000000 0 1 1\n"));
  g_autoptr (FlReplays) replays = replay (opened);

  assert_replay (replays, 0, (11 + 12) / 2.0, 12, 5000000000012);
}

static void
test_noxim (void)
{
  g_autoptr (Opened) opened =
      try_add ("mesh:2x2", "timing=ideal packet=1", input_path ("noxim-trace.txt"));
  g_autoptr (FlReplays) replays = replay (opened);

  assert_replay (replays, 0, 3, 3, 6);
}

/* Rows come up to 50 cycles late, over several blocks of the file. The size numbers the rows. */
static void
test_sorting (void)
{
  enum
  {
    N_PACKETS = 12000
  };
  g_autoptr (GString) text = g_string_new ("Trace\r\nbytes;source;target;cycle\r\n");
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (Opened) opened = NULL;
  g_autoptr (FlTrace) trace = NULL;
  g_autoptr (FlTraceReader) reader = NULL;
  FlTraceRecord last = { 0 };
  guint64 sum = 0;

  for (int i = 1; i <= N_PACKETS; i++)
    g_string_append_printf (text, "%d;0;1;%d\r\n", i, i / 3 + g_rand_int_range (random, 0, 50));
  opened = open_text (text->str);
  trace = fl_trace_open (opened->document, NULL, NULL);
  reader = fl_trace_reader_new (trace, NULL);
  for (FlTraceRecord record; fl_trace_reader_next (reader, &record, NULL); last = record)
    {
      g_assert_true (record.cycle > last.cycle
                     || (record.cycle == last.cycle && record.size > last.size));
      sum += record.size;
    }
  g_assert_cmpuint (sum, ==, N_PACKETS * (N_PACKETS + 1) / 2);
  assert_refused (g_string_append (text, "1;0;x;9")->str, FL_ERROR_FORMAT, N_PACKETS + 3, "“x”");
}

static void
test_kept_in_document (void)
{
  g_autoptr (Opened) opened =
      try_open (write_scratch ("t", "0 0 1 2\n"), "columns=time:source:destination:flits");
  g_autoptr (Opened) moved = NULL;
  g_autoptr (GError) error = NULL;

  g_free (save_scratch (opened->document, "d.flitscope"));
  g_mkdir (scratch_path ("moved"), 0700);
  g_rename (scratch_path ("d.flitscope"), scratch_path ("moved/d.flitscope"));
  moved = try_open (scratch_path ("moved/d.flitscope"), NULL);
  g_assert_null (fl_replays_run (moved->document, FL_DETAIL_NONE, 1, NULL, &error));
  assert_contains (error->message, "moved/t: Cannot be read");
  g_rename (scratch_path ("t"), scratch_path ("moved/t"));
  fl_replays_free (replay (moved));
}

static void
test_columns (void)
{
  g_autoptr (Opened) plain = open_text ("cycle,src,dst,flits\n0,0,1,1\n9,1,0,1\n");
  g_autoptr (Opened) timed = open_text ("time_ns,src,dst,flits\n0,0,1,1\n9,1,0,1\n");
  g_autoptr (Opened) both = open_text ("cycle,src_x,src_y,src,dst,dst_x,dst_y,flits\n"
                                       "0,1,1,3,2,0,1,1\n9,1,1,3,2,0,1,1\n");

  g_assert_null (strstr (plain->report, "approximated"));
  g_assert_null (strstr (plain->report, "ignored"));
  assert_contains (timed->report, "approximated:0: The times are taken to be in cycles");
  assert_near (get_rate (both->design, 3, 2), 0.2);
  assert_contains (both->report, "ignored:0: Columns other than");
  assert_refused ("cycle,src_x,src_y,dst_x,dst_y\n0,0,0,1,1\n", FL_ERROR_FORMAT, 1, "coordinates");
  assert_refused ("srcX,srcY,dstX,dstY,rate\n0,0,1,1,0.5\n", FL_ERROR_FORMAT, 1, "coordinates");
}

static void
test_faults (void)
{
  g_autoptr (Opened) small = try_add ("mesh:3x1", "", input_path ("trace.csv"));

  assert_contains (small->error->message, ":2: Terminal 3 is outside the network");
  assert_refused ("0 0 1 4\n9 1 0 4\n", FL_ERROR_AMBIGUOUS, 0,
                  "columns=time:source:destination:flits");
  assert_refused ("time,src,dst\n", FL_ERROR_FORMAT, 0, "no packets");
  assert_refused ("time,src,dst\n0.5,0,1\n", FL_ERROR_FORMAT, 2, "whole numbers");
  assert_refused ("time,src,dst\n1,0,1\n#N/A,0,1\n", FL_ERROR_FORMAT, 3, "“#N/A”");
  assert_refused ("time,src,dst,flits\n1,0,1,0\n", FL_ERROR_FORMAT, 2, "size");
  assert_refused ("time,src,dst,flits\n1,0,1,5000\n", FL_ERROR_LIMIT, 0, "5000 flits");
}

void
add_trace_tests (void)
{
  g_test_add_func ("/trace/replay", test_replay);
  g_test_add_func ("/trace/queueing", test_queueing);
  g_test_add_func ("/trace/noxim", test_noxim);
  g_test_add_func ("/trace/sorting", test_sorting);
  g_test_add_func ("/trace/kept-in-document", test_kept_in_document);
  g_test_add_func ("/trace/columns", test_columns);
  g_test_add_func ("/trace/faults", test_faults);
}
