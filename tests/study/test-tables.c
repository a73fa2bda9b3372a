/* The parts of a study that need no threads: lists of values, tables, loads, batches, bottlenecks.
 */
#include "models/design/fl-error.h"
#include "models/study/cluster/fl-cluster-settings.h"
#include "models/study/cluster/fl-plan.h"
#include "models/study/fl-comparison.h"
#include "models/study/fl-loads.h"
#include "models/study/fl-table.h"
#include "models/study/fl-variants.h"
#include "tests/support/fl-test-design.h"

#include <json-glib/json-glib.h>
#include <math.h>

static void
test_loads_typed (void)
{
  static const double expected[] = { 0.05, 0.1, 0.2, 0.3, 1 };
  static const char *const refused[] = { "",        "nan",      "inf",      "-0.1",
                                         "1.5",     "0:1:0",    "0.1,",     "0.1:0.3",
                                         "1:0:0.1", "0:1:1e-9", "0:1:-0.1", "0.1x" };
  g_autoptr (GArray) loads = fl_values_parse_loads ("1, 0.1:0.3:0.1,0.05,0.2", NULL);

  g_assert_cmpmem (loads->data, loads->len * sizeof (double), expected, sizeof expected);
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (fl_values_parse_loads (refused[i], &error));
      g_assert_nonnull (error);
    }
}

static void
test_axis_typed (void)
{
  g_auto (GStrv) values = fl_values_parse_axis ("2..4, inf,0.1..0.5..0.2,mesh:4x4", NULL);

  g_assert_cmpstrv (
      values, ((const char *[]){ "2", "3", "4", "inf", "0.1", "0.3", "0.5", "mesh:4x4", NULL }));
  g_assert_null (fl_values_parse_axis ("2,,4", NULL));
  g_assert_null (fl_values_parse_axis ("1..1000000", NULL));
}

static char *
write_table (const FlTable *table, FlTableFormat format)
{
  g_autoptr (GBytes) bytes = fl_table_write (table, format);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static void
test_table_keeps_text (void)
{
  static const char *const names[] = { "=1+1", "a,\"b\"\nc", " @x;y", "<b>&é" };
  static const double numbers[] = { -0.5, NAN, INFINITY, 1.0 / 3 };
  g_autoptr (FlTable) table = fl_table_new (3);
  g_autoptr (JsonNode) root = NULL;
  g_autofree char *csv = NULL;
  g_autofree char *json = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      fl_table_add_row (table);
      fl_table_set_text (table, "name", names[i]);
      fl_table_set_number (table, "x", numbers[i]);
    }
  csv = write_table (table, FL_TABLE_CSV);
  g_assert_cmpstr (csv, ==,
                   "name,x\n'=1+1,-0.5\n\"a,\"\"b\"\"\nc\",\n\"' @x;y\",inf\n<b>&é,0.333\n");

  json = write_table (table, FL_TABLE_JSON);
  root = json_from_string (json, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      JsonObject *row = json_array_get_object_element (json_node_get_array (root), i);

      g_assert_cmpstr (json_object_get_string_member (row, "name"), ==, names[i]);
      g_assert_cmpint (json_object_get_null_member (row, "x"), ==, i == 1);
    }
}

static guint
count_between (const GArray *loads, double low, double high)
{
  guint count = 0;

  for (guint i = 0; i < loads->len; i++)
    count += g_array_index (loads, double, i) >= low && g_array_index (loads, double, i) <= high;
  return count;
}

/* Even if the model that guides the first loads is off by a third. */
static void
test_chosen_loads_resolve_knee (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < 500; i++)
    {
      double saturation = exp (g_rand_double_range (random, log (0.001), 0));
      g_autoptr (GArray) loads =
          fl_loads_choose_first (saturation * g_rand_double_range (random, 0.67, 1.33));
      g_autoptr (GArray) rest = fl_loads_choose_rest (loads, saturation);

      g_array_append_vals (loads, rest->data, rest->len);
      g_assert_cmpuint (loads->len, <=, 18);
      g_assert_cmpuint (count_between (loads, 1e-9, 1), ==, loads->len);
      g_assert_cmpuint (count_between (loads, 0, 0.7 * saturation), >=, 3);
      g_assert_cmpuint (count_between (loads, 0.72 * saturation, saturation), >=, 2);
      g_assert_cmpuint (count_between (loads, 0.87 * saturation, saturation), >=, 1);
      if (saturation >= 0.97)
        continue;
      g_assert_cmpuint (count_between (loads, saturation, 1.25 * saturation), >=, 1);
      g_assert_cmpuint (count_between (loads, 1, 1), ==, 1);
    }
}

static void
test_batches (void)
{
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (FlPiece));
  g_autoptr (GArray) by_length = NULL;
  g_autoptr (GArray) by_limit = NULL;

  for (guint i = 0; i < 10; i++)
    g_array_append_val (pieces, ((FlPiece){ .seconds = 20 }));
  by_length = fl_plan_batch (pieces, 60, 1000);
  by_limit = fl_plan_batch (pieces, 0, 2);
  g_assert_cmpmem (by_length->data, by_length->len * sizeof (guint), ((guint[]){ 3, 6, 9, 10 }),
                   4 * sizeof (guint));
  g_assert_cmpmem (by_limit->data, by_limit->len * sizeof (guint), ((guint[]){ 5, 10 }),
                   2 * sizeof (guint));
}

static void
test_cluster_settings (void)
{
  g_autoptr (FlSettings) settings = fl_settings_new ();

  g_assert_true (fl_cluster_settings_set (settings, "account", "Lab-7", NULL));
  g_assert_true (fl_cluster_settings_set (settings, "time_limit", "2-12:00:00", NULL));
  g_assert_false (fl_cluster_settings_set (settings, "time_limit", "2h", NULL));
  g_assert_false (fl_cluster_settings_set (settings, "partition", "a b", NULL));
  g_assert_cmpstr (fl_cluster_settings_get (settings, "account"), ==, "Lab-7");
  /* As from a file. */
  fl_settings_set (settings, "partition", "a\nb");
  g_assert_cmpstr (fl_cluster_settings_get (settings, "partition"), ==, "");
}

static void
test_study_limits (void)
{
  g_autoptr (FlDocument) document = fl_document_new (fl_test_design_new ("mesh:2x2", ""));
  g_auto (GStrv) values = fl_values_parse_axis ("1..64", NULL);
  g_autoptr (GError) error = NULL;
  guint count;

  fl_document_set_axis (document, "buffer", (const char *const *) values);
  fl_document_set_axis (document, "vcs", (const char *const *) values);
  g_assert_true (fl_variants_count (document, &count, NULL));
  g_assert_cmpuint (count, ==, 4096);

  fl_document_set_axis (document, "topology", (const char *[]){ "mesh:64x64", NULL });
  g_assert_false (fl_variants_count (document, &count, NULL));
  fl_document_set_axis (document, "topology", (const char *[]){ "ring:3", "ring:4", NULL });
  g_assert_false (fl_variants_count (document, &count, &error));
  g_assert_error (error, FL_ERROR, FL_ERROR_LIMIT);
}

static void
test_buffer_space (void)
{
  static const struct
  {
    const char *topology, *settings;
    double flits;
  } cases[] = {
    { "mesh:2x2", "vcs=2 buffer=8", 4 * 3 * 2 * 8 },
    { "mesh:2x2", "vcs=1 buffer=4 port.0-1.buffer=10", 11 * 4 + 10 },
    { "switch:4", "vcs=1 buffer=5 queueing=voq", 4 * 4 * 5 },
    { "switch:4", "vcs=1 buffer=5 queueing=cioq", (4 + 4) * 5 },
    { "switch:4", "buffer=inf", INFINITY },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlDesign) design = fl_test_design_new (cases[i].topology, cases[i].settings);
      g_autoptr (FlNetwork) network = fl_network_compile (design, NULL, NULL);

      g_assert_cmpfloat (fl_comparison_count_buffer_space (network), ==, cases[i].flits);
    }
}

static void
assert_bottleneck (const char *topology, const char *settings, const char *expected)
{
  g_autoptr (FlDesign) design = fl_test_design_new (topology, settings);
  g_autoptr (FlNetwork) network = fl_network_compile (design, NULL, NULL);
  g_autoptr (FlModel) model = fl_model_new ("channel-load", network, NULL, NULL);
  const FlModelSummary *summary = fl_model_get_summary (model);
  g_autofree FlBottleneck *bottleneck =
      fl_bottleneck_new (network, summary->bottleneck, summary->load_bound, NULL);
  g_autofree char *text = fl_bottleneck_describe (bottleneck, design, network);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_bottleneck (void)
{
  /* Terminal 5 gets 16 × (0.2 + 0.8 / 16) = 4 times the load. */
  assert_bottleneck ("mesh:4x4", "traffic=hotspot:5:0.2",
                     "The link from router 5 to terminal 5 is full at load 0.25. It carries the "
                     "traffic from 16 sources to terminal 5.");
  /* Two senders, whose flows share only the middle link. */
  assert_bottleneck ("mesh:4", "traffic=flows flow.0-2.rate=0.1 flow.1-3.rate=0.3",
                     "The link from router 1 to router 2 is full at load 0.5. It carries "
                     "terminal 1 → terminal 3 (75%), terminal 0 → terminal 2 (25%).");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/values/loads", test_loads_typed);
  g_test_add_func ("/values/axis", test_axis_typed);
  g_test_add_func ("/table/keeps-text", test_table_keeps_text);
  g_test_add_func ("/loads/resolve-knee", test_chosen_loads_resolve_knee);
  g_test_add_func ("/cluster/batches", test_batches);
  g_test_add_func ("/cluster/settings", test_cluster_settings);
  g_test_add_func ("/variants/limits", test_study_limits);
  g_test_add_func ("/comparison/buffer-space", test_buffer_space);
  g_test_add_func ("/bottleneck/sentence", test_bottleneck);
  return g_test_run ();
}
