/* Application graphs as lists, matrices and TGFF. */
#include "tests/formats/formats-tests.h"

/* Flits of 32 bits at 1000 MHz. */
#define MBYTES_PER_FLIT_RATE 4000

/* Each holds the flows 0→1 of 1900.5, 1→2 of 0.5, 2→0 of 60 and 3→0 of 12000. */
/* NOLINTBEGIN(bugprone-suspicious-missing-comma) */
static const char *const spellings[] = {
  "0 1 1900.5\n1 2 0.5\n2 0 60\n3 0 12000",
  "# tasks\n4\n\n1\t2  1900.5 # fast\n2\t\t3\t0.5\n3 1 60\n7 1 1.2E4\n",
  "0 1 1900,5\n1 2 0,5\n2 0 60\n3 0 12000",
  "a;b;1.900,5\nb;c;0,5\n;;\nc;a;60\nd;a;12.000\n",
  "a;b;1\u00a0900,5\nb;c;0,5\nc;a;60\nd;a;12\u202f000\n",
  "a,b,\"1,900.5\"\nb,c,0.5\nc,a,60\nd,a,\"12,000\"\n",
  "core 1,core 2,1900.5\ncore 2,core 3,0.5\ncore 3,core 1,60\n\"x, \"\"y\"\"\nz\",core 1,12000\n",
  "Flows from cpu to memory\n\nRate, Note, TARGET, "
  "Source\n1900.5,,1,0\n0.5,slow,2,1\n60,,0,2\n12000,,0,3\n",
  "sep=;\nQuelle;Ziel;Bandbreite\né;b;1900,5\nB;c;0,5\nc;e\u0301;60\nd;É;12000\nSumme;;13961\n",
  "src\tdst\tbw\n(id)\t(id)\t(MB/s)\n0\t1\t1900.5\n1\t2\t0.5\n2.0\t0\t60\n3\t0\t12000\n\t\t13961\n",
  "# dst src bw\n1 0 1900.5\n2 1 0.5\n0 2 60\n0 3 12000",
  "0,1,1900.5\n1,2,0.5\n2,0,60\n3,0,10000\n3,0,2000\n3,1,0\n",

  "0 1900.5 0 0\n0 0 0.5 0\n60 0 0 0\n12000 0 0 0",
  "4\nINF\t1900.5\tINF\tINF\nINF\tINF\t0.5\tINF\n60\tINF\tINF\tINF\n12000\tINF\tINF\tINF\n",
  "Traffic\n;a;b;c;d\na;;1900,5\nb;;;0,5\nc;60\nd;12000;;;\n",
  ",0,1,2,3\n0,0,1900.5,0,0\n1,0,0,0.5,0\n2,60,0,0,0\n3,12000,0,0,0\n",
  "  a b c d\na 0 1900.5 0 0\nb 0 0 0.5 0\nc 60 0 0 0\nd 12000 0 0 0\n",
  "a,b,c,d\n0,1900.5,0,0\n0,0,0.5,0\n60,0,0,0\n12000,0,0,0\n",
  "from/to,d,c,b,a\na,0,0,1900.5,0\nb,0,0.5,0,0\nc,0,0,0,60\nd,0,0,0,12000\n",
  "0,1900.5,0,0,,1900.5\n0,0,0.5,0,,0.5\n60,0,0,0,,60\n12000,0,0,0,,12000\n12060,1900.5,0.5,0,,"
  "13961\n",
  ",a,b,c,d,Total\na,0,1900.5,0,0,1900.5\nb,0,0,0.5,0,0.5\nc,60,0,0,0,60\nd,12000,0,0,0,12000\n"
  "Total,12060,1900.5,0.5,0,13961\n",
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

static void
test_spellings (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_autoptr (Opened) opened = open_text (spellings[i]);

      g_test_message ("Spelling %zu", i);
      assert_contains (opened->report, "Tasks: 4. Flows: 4. Their total: 13961.");
      g_assert_cmpuint (fl_design_count_tasks (opened->design), ==, 4);
      assert_near (get_rate (opened->design, 0, 1), 1900.5 / MBYTES_PER_FLIT_RATE);
      assert_near (get_rate (opened->design, 1, 2), 0.5 / MBYTES_PER_FLIT_RATE);
      assert_near (get_rate (opened->design, 3, 0), 12000.0 / MBYTES_PER_FLIT_RATE);
    }
}

static void
test_ambiguous (void)
{
  const char *square = "0 1 5\n1 2 7\n2 0 9\n", *marks = "a;b;1.250\nb;c;8\n";
  g_autoptr (Opened) edges = try_open (write_scratch ("a", square), "format=edges");
  g_autoptr (Opened) matrix = try_open (scratch_path ("a"), "format=matrix");
  g_autoptr (Opened) point = try_open (write_scratch ("b", marks), "decimal=point");
  g_autoptr (Opened) comma = try_open (scratch_path ("b"), "decimal=comma");

  assert_refused (square, FL_ERROR_AMBIGUOUS, 1, "format=edges or format=matrix");
  assert_contains (edges->report, "Flows: 3. Their total: 21.");
  assert_contains (matrix->report, "Flows: 7. Their total: 27.");
  assert_contains (matrix->report, "approximated:2: The task 1 sends to itself");
  assert_refused (marks, FL_ERROR_AMBIGUOUS, 1, "decimal=point or decimal=comma");
  assert_contains (point->report, "total: 9.25.");
  assert_contains (comma->report, "total: 1258.");
}

static void
test_units (void)
{
  g_autoptr (Opened) named = open_input ("camera.app");
  g_autoptr (Opened) chosen = try_open (input_path ("camera.app"), "unit=gbyte/s");
  g_autoptr (Opened) small = open_text ("from,to,rate\n0,1,0.25\n");
  g_autoptr (Opened) bare = open_text ("from,to\na,b\n");
  g_autoptr (Opened) clocked =
      try_add ("ring:8", "clock=500 flit_width=128", input_path ("camera.app"));

  assert_near (get_rate (named->design, 0, 1), 640 / 32e3);
  g_assert_null (strstr (named->report, "approximated"));
  assert_near (get_rate (chosen->design, 0, 1), 640 / 4.0);
  assert_near (get_rate (small->design, 0, 1), 0.25);
  assert_contains (small->report, "approximated:0: The file names no unit, so flit/cycle");
  assert_contains (bare->report, "weight 1");
  assert_near (get_rate (clocked->design, 1, 2), 640 / (500.0 * 128));
}

/* 8 of each unit, for packets of 4 flits of 4 bytes, at 1000 MHz. */
static void
test_unit_spellings (void)
{
  static const struct
  {
    const char *header;
    double rate;
  } cases[] = {
    { "flits per cycle", 8 },
    { "rate (packets/cycle)", 32 },
    { "pkts_per_cycle", 32 },
    { "bytes/cycle", 2 },
    { "B/cycle", 2 },
    { "bits / cycle", 0.25 },
    { "bandwidth_mbps", 0.00025 },
    { "Mbit per second", 0.00025 },
    { "gbyte/s", 2 },
    { "GBps", 2 },
    { "MiB/s", 0.002097152 },
    { "Gibit/s", 0.268435456 },
    { "bandwidth [Tb/s]", 250 },
    { "bytes/sec", 2e-9 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strdup_printf ("src,dst,%s\n0,1,8\n", cases[i].header);
      g_autoptr (Opened) opened = open_text (text);

      g_test_message ("Header %s", cases[i].header);
      assert_near (get_rate (opened->design, 0, 1) / cases[i].rate, 1);
      g_assert_null (strstr (opened->report, "names no unit"));
      g_assert_cmpint (strstr (opened->report, "more than 1 flit") != NULL, ==, cases[i].rate > 1);
    }
}

static void
test_other_columns (void)
{
  g_autoptr (Opened) opened = open_text ("from,to,latency,flits/cycle\na,b,30,0.5\n");

  assert_near (get_rate (opened->design, 0, 1), 0.5);
  assert_contains (opened->report, "ignored:0: Columns other than");
  assert_refused ("target,bandwidth\ncpu,400\nram,100\n", FL_ERROR_FORMAT, 1, "lacks a source");
}

static void
test_placing (void)
{
  g_autoptr (Opened) alone = open_text ("a b 2\nc d 2\ne f 2\ng a 2\n");
  g_autoptr (Opened) named = try_add ("ring:6",
                                      "terminal.5.task=MEM terminal.0.task=io terminal.1.task=dsp "
                                      "terminal.3.task=cpu traffic=flows flow.2-4.rate=1",
                                      input_path ("edges.csv"));
  g_autoptr (Opened) small = try_add ("ring:3", "", input_path ("edges.csv"));
  g_autoptr (Opened) whole = try_add ("ring:3", "", input_path ("mesh.cfg"));

  assert_size (alone->design, 9, 9, 12);
  assert_near (get_rate (named->design, 3, 5), 1900.5 / MBYTES_PER_FLIT_RATE);
  g_assert_cmpuint (named->design->flows->len, ==, 4);
  assert_contains (named->report, "are replaced");
  assert_contains (small->error->message, "needs 4 terminals, and the design has 3");
  assert_contains (whole->error->message, "whole design");
}

static void
test_tgff (void)
{
  g_autoptr (Opened) opened = open_input ("two-graphs.tgff");
  g_autoptr (Opened) bare =
      open_text ("@G 0 {\nPERIOD 4\nTASK a\nTASK b\nARC x FROM a TO b TYPE 3\n}");

  g_assert_cmpstr (fl_terminal_get_task (fl_design_terminal (opened->design, 2)), ==, "src@1");
  assert_near (get_rate (opened->design, 0, 1), 40.0 / 100);
  assert_near (get_rate (opened->design, 2, 3), 10.0 / 200);
  assert_contains (bare->report, "quantity 1");
  assert_near (get_rate (bare->design, 0, 1), 0.25);
}

static void
test_faults (void)
{
  assert_refused ("0 1 5\n1 2\n2 3 4\n3 0 1\n", FL_ERROR_FORMAT, 2, "missing");
  assert_refused ("src,dst,bw\n0,1,-5\n", FL_ERROR_FORMAT, 2, "“-5”");
  assert_refused ("src,dst,bw\n0,1,NaN\n", FL_ERROR_FORMAT, 2, "“NaN”");
  assert_refused ("0,1,n/a\n1,2,3\n2,3,3\n3,0,3\n", FL_ERROR_FORMAT, 1, "“n/a”");
  assert_refused ("a,b,n/a\nb,c,3\nc,d,3\nd,a,3\n", FL_ERROR_FORMAT, 1, "“n/a”");
  assert_refused ("src,dst,bw\n0,1,2,5\n", FL_ERROR_FORMAT, 2, "more cells");
  assert_refused ("src,dst,bw\n", FL_ERROR_FORMAT, 0, "no flow");
  assert_refused ("0,1,0,0\n#REF!,0,1,0\n0,0,0,1\n1,0,0,0\n", FL_ERROR_FORMAT, 2, "“#REF!”");
  assert_refused ("0 1 0 0 0\n0 0 1 0 0\n0 0 0 1 0\n1 0 0 0 2\n", FL_ERROR_FORMAT, 1,
                  "4 rows and 5 columns");
  assert_refused ("@G 0 {\nTASK a\nARC x FROM a TO b TYPE 0\n}", FL_ERROR_FORMAT, 3, "“b”");
  assert_refused ("@G 0 {\nTASK a\n", FL_ERROR_FORMAT, 1, "never closed");
}

void
add_application_tests (void)
{
  g_test_add_func ("/application/spellings", test_spellings);
  g_test_add_func ("/application/ambiguous", test_ambiguous);
  g_test_add_func ("/application/units", test_units);
  g_test_add_func ("/application/unit-spellings", test_unit_spellings);
  g_test_add_func ("/application/other-columns", test_other_columns);
  g_test_add_func ("/application/placing", test_placing);
  g_test_add_func ("/application/tgff", test_tgff);
  g_test_add_func ("/application/faults", test_faults);
}
