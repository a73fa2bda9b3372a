/* Numbers, settings and parameters. */
#include "models/design/fl-number.h"
#include "tests/design/design-tests.h"

#include <math.h>

static void
test_number_parse (void)
{
  static const char *const faulty[] = {
    "", " ", "1,5", "0x10", "nan", "inf", "1e999", "1 2", "4k"
  };
  double value = 0;

  g_assert_true (fl_number_parse (" 2.5e-1\t", &value));
  g_assert_cmpfloat (value, ==, 0.25);
  g_assert_true (fl_number_parse ("-0", &value));
  g_assert_false (signbit (value));
  for (gsize i = 0; i < G_N_ELEMENTS (faulty); i++)
    g_assert_false (fl_number_parse (faulty[i], &value));
}

static void
test_number_text (void)
{
  g_autofree char *tenth = fl_number_to_text (0.1);
  g_autofree char *rounded = fl_number_format (2.0 / 3, 3);
  g_autofree char *unknown = fl_number_format (NAN, 3);
  g_autofree char *unbounded = fl_number_to_text (INFINITY);
  FlRandom random = fl_random_stream (1, 0);

  g_assert_cmpstr (tenth, ==, "0.1");
  g_assert_cmpstr (rounded, ==, "0.667");
  g_assert_cmpstr (unknown, ==, "");
  g_assert_cmpstr (unbounded, ==, "inf");
  for (int i = 0; i < 500; i++)
    {
      double value = ldexp (fl_random_real (&random) - 0.5, i - 250);
      g_autofree char *text = fl_number_to_text (value);

      g_assert_cmpfloat (g_ascii_strtod (text, NULL), ==, value);
    }
}

static void
test_number_rows (void)
{
  g_autoptr (GPtrArray) rows = fl_number_parse_rows ("1:2 / 3");

  g_assert_cmpuint (rows->len, ==, 2);
  g_assert_cmpfloat (g_array_index ((GArray *) rows->pdata[0], double, 1), ==, 2);
  g_assert_cmpuint (((GArray *) rows->pdata[1])->len, ==, 1);
  g_assert_null (fl_number_parse_rows ("1::2"));
  g_assert_null (fl_number_parse_rows ("1/"));
}

static void
test_settings (void)
{
  g_autoptr (FlSettings) settings = fl_settings_new ();
  g_autoptr (FlSettings) copy = NULL;

  g_assert_true (fl_settings_equal (settings, NULL));
  fl_settings_set (settings, "b", "1");
  fl_settings_set (settings, "c", "2");
  fl_settings_set (settings, "a", "3");
  fl_settings_set (settings, "b", "4");
  fl_settings_set (settings, "c", NULL);
  g_assert_cmpuint (fl_settings_count (settings), ==, 2);
  g_assert_cmpstr (fl_settings_key_at (settings, 0), ==, "a");
  g_assert_cmpstr (fl_settings_value_at (settings, 1), ==, "4");
  g_assert_null (fl_settings_get (settings, "c"));

  copy = fl_settings_copy (settings);
  g_assert_true (fl_settings_equal (settings, copy));
  fl_settings_set (copy, "a", "5");
  g_assert_false (fl_settings_equal (settings, copy));
  g_assert_cmpstr (fl_settings_get (settings, "a"), ==, "3");
}

static void
test_normalize (void)
{
  static const char *const cases[][3] = {
    { "buffer", " 08", "8" },
    { "buffer", "INF", "inf" },
    { "buffer", "-1", NULL },
    { "buffer", "2.5", NULL },
    { "buffer", "1:2", NULL },
    { "vcs", "64", "64" },
    { "vcs", "65", NULL },
    { "vcs", "inf", NULL },
    { "speculative", "1", "yes" },
    { "speculative", "maybe", NULL },
    { "switching", "Cut_Through", "cut-through" },
    { "switching", "3", NULL },
    { "packet_mix", "1 : 3.0/5:1", "1:3/5:1" },
    { "vc_range", "0/1", NULL },
    { "traffic", "Hotspot:3:0.2", "hotspot:3:0.2" },
    { "traffic", "hotspot:3:1.2", NULL },
    { "traffic", "all-to", NULL },
    { "traffic", "everywhere", NULL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *value =
          fl_param_normalize (fl_param_table_find (cases[i][0], NULL), cases[i][1], &error);

      g_assert_cmpstr (value, ==, cases[i][2]);
      if (value != NULL)
        continue;
      assert_contains (error->message, cases[i][0]);
      assert_contains (error->message, cases[i][1]);
    }
}

static void
test_table (void)
{
  gsize n_params;
  const FlParam *params = fl_param_table (&n_params);
  g_autoptr (GError) error = NULL;

  for (const FlParam *param = params; param < params + n_params; param++)
    {
      g_autofree char *normal =
          param->fallback != NULL ? fl_param_normalize (param, param->fallback, NULL) : NULL;

      g_assert_cmpstr (normal, ==, param->fallback);
      g_assert_true (fl_param_table_find (param->key, NULL) == param);
      g_assert_true (param->label != NULL && param->help != NULL && param->group != NULL);
    }
  g_assert_null (fl_param_table_find ("bufer", &error));
  assert_contains (error->message, "Did you mean buffer?");
}

static void
test_inheritance (void)
{
  g_autoptr (FlDesign) design = fl_test_design_new (
      "mesh:2x2", "link_delay=3 timing=ideal buffer=4 router.1.buffer=5 port.0-1.buffer=6");
  const FlSettings *router = fl_design_router (design, 1)->settings;
  const FlLink *link = fl_design_find_link (design, fl_design_router (design, 0)->id,
                                            fl_design_router (design, 1)->id);

  g_assert_cmpstr (fl_design_get (design, "link_delay"), ==, "3");
  g_assert_cmpstr (fl_design_get (design, "routing_delay"), ==, "0");
  g_assert_cmpstr (fl_design_lookup (design, link->ports[1], router, "buffer"), ==, "6");
  g_assert_cmpstr (fl_design_lookup (design, link->ports[0], router, "buffer"), ==, "5");
  g_assert_true (fl_design_set (design, "buffer", NULL, NULL));
  g_assert_cmpstr (fl_design_get (design, "buffer"), ==, "8");
}

static void
test_faulty_paths (void)
{
  static const char *const cases[][3] = {
    { "router.4.buffer", "2", "no router 4" },
    { "link.0-3.failed", "yes", "No link joins" },
    { "port.0-t0.buffer", "2", "Only routers" },
    { "router.0.vcs", "2", "vcs" },
    { "switch.0.buffer", "2", "names no" },
    { "flow.0-1.rate", "-1", "rate" },
    { "class.99.packet", "2", "16" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlDesign) design = fl_test_design_new ("mesh:2x2", "");
      g_autoptr (FlDesign) before = fl_design_copy (design);
      g_autoptr (GError) error = NULL;

      g_assert_false (fl_design_set (design, cases[i][0], cases[i][1], &error));
      assert_contains (error->message, cases[i][2]);
      g_assert_true (fl_design_equal (design, before));
    }
}

void
add_param_tests (void)
{
  g_test_add_func ("/number/parse", test_number_parse);
  g_test_add_func ("/number/text", test_number_text);
  g_test_add_func ("/number/rows", test_number_rows);
  g_test_add_func ("/settings/set-and-copy", test_settings);
  g_test_add_func ("/param/normalize", test_normalize);
  g_test_add_func ("/param/table", test_table);
  g_test_add_func ("/param/inheritance", test_inheritance);
  g_test_add_func ("/param/faulty-paths", test_faulty_paths);
}
