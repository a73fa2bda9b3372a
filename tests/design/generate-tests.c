#include "models/design/fl-generate.h"
#include "tests/design/design-tests.h"

static void
test_sizes (void)
{
  static const struct
  {
    const char *spec;
    guint routers, terminals, links; /* those of terminals included */
  } cases[] = {
    { "mesh:8x8", 64, 64, 112 + 64 },       { "mesh:4x4x4", 64, 64, 144 + 64 },
    { " Mesh:3×2", 6, 6, 7 + 6 },           { "torus:8x8", 64, 64, 128 + 64 },
    { "ring:16", 16, 16, 16 + 16 },         { "switch:8", 1, 8, 8 },
    { "edge-mesh:4x3", 12, 14, 17 + 14 },   { "cmesh:4x4x4", 16, 64, 24 + 64 },
    { "tree:2x4", 15, 16, 14 + 16 },        { "fattree:4x3", 48, 64, 128 + 64 },
    { "butterfly:4x3", 48, 64, 128 + 128 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlDesign) design = fl_test_design_new (cases[i].spec, "");

      g_assert_cmpuint (design->routers->len, ==, cases[i].routers);
      g_assert_cmpuint (design->terminals->len, ==, cases[i].terminals);
      g_assert_cmpuint (design->links->len, ==, cases[i].links);
      g_assert_cmpuint (fl_generate_count_routers (cases[i].spec, NULL), ==, cases[i].routers);
    }
}

static void
test_refusals (void)
{
  static const struct
  {
    const char *spec;
    FlError code;
  } cases[] = {
    { "mesh:100000x100000", FL_ERROR_LIMIT },
    { "mesh:65x64", FL_ERROR_LIMIT },
    { "tree:2x99999999999999999999", FL_ERROR_LIMIT },
    { "switch:257", FL_ERROR_LIMIT },
    { "mesh:0x4", FL_ERROR_VALUE },
    { "mesh:-4x4", FL_ERROR_VALUE },
    { "mesh", FL_ERROR_VALUE },
    { "tree:2", FL_ERROR_VALUE },
    { "dragonfly:4", FL_ERROR_UNKNOWN_KEY },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlDesign) design = fl_design_new ();
      g_autoptr (GError) error = NULL;

      g_assert_false (fl_generate_add (design, cases[i].spec, 0, 0, &error));
      g_assert_error (error, FL_ERROR, (int) cases[i].code);
      g_assert_cmpuint (design->routers->len, ==, 0);
    }
}

static void
test_base (void)
{
  g_autoptr (FlDesign) base = fl_test_design_new (
      "mesh:3x3", "buffer=3 class.1.packet=2 flow.1-5.rate=0.3 terminal.5.task=dsp");
  g_autoptr (FlDesign) ring = fl_generate ("ring:6", base, NULL);
  const FlFlow *flow = ring->flows->pdata[0];

  g_assert_cmpstr (fl_design_get (ring, "buffer"), ==, "3");
  g_assert_cmpuint (ring->classes->len, ==, 2);
  g_assert_cmpuint (flow->destination, ==, fl_design_terminal (ring, 5)->id);
  g_assert_cmpstr (fl_settings_get (flow->settings, "rate"), ==, "0.3");
  g_assert_cmpstr (fl_terminal_get_task (fl_design_terminal (ring, 5)), ==, "dsp");
  g_assert_null (fl_generate ("ring:5", base, NULL));
}

void
add_generate_tests (void)
{
  g_test_add_func ("/generate/sizes", test_sizes);
  g_test_add_func ("/generate/refusals", test_refusals);
  g_test_add_func ("/generate/base", test_base);
}
