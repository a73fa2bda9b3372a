#include "tests/design/design-tests.h"

#include <math.h>

/* Worked out by hand from the patterns' definitions. */
static void
test_chances (void)
{
  static const struct
  {
    const char *spec, *settings;
    guint source, destination;
    double chance;
  } cases[] = {
    { "mesh:4x4", "", 3, 3, 1.0 / 16 },
    { "mesh:4x4", "self_traffic=no", 3, 3, 0 },
    { "mesh:4x4", "self_traffic=no", 3, 4, 1.0 / 15 },
    { "mesh:4x4", "router.5.failed=yes", 3, 4, 1.0 / 15 },
    { "mesh:8x8", "traffic=transpose", 013, 031, 1 },
    { "fattree:4x3", "traffic=transpose", 013, 031, 1 },
    { "mesh:8x8", "traffic=bitcomp", 013, 064, 1 },
    { "mesh:8x8", "traffic=bitrev", 013, 064, 1 },
    { "mesh:8x8", "traffic=bitrev", 001, 040, 1 },
    { "mesh:8x8", "traffic=shuffle", 041, 003, 1 },
    { "torus:8x8", "traffic=tornado", 016, 041, 1 },
    { "ring:7", "traffic=tornado", 5, 1, 1 },
    { "mesh:8x8", "traffic=neighbor", 017, 020, 1 },
    { "mesh:4x4", "traffic=all-to:2", 7, 2, 1 },
    { "mesh:4x4", "traffic=all-to:2", 2, 2, 0 },
    { "mesh:4x4", "traffic=hotspot:5:0.2", 0, 5, 0.2 + 0.8 / 16 },
    { "mesh:4x4", "traffic=hotspot:5:0.2", 0, 6, 0.8 / 16 },
    { "switch:3", "traffic=zipf:1", 0, 1, 3.0 / 11 },
    { "switch:4", "traffic=diagonal", 3, 0, 1.0 / 3 },
    { "switch:4", "traffic=background:1", 3, 0, 1.0 / 3 },
    { "switch:2", "traffic=matrix destinations=1:3/2:2", 0, 1, 0.75 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlNetwork) network = fl_test_network_new (cases[i].spec, cases[i].settings);

      g_test_message ("%s %s", cases[i].spec, cases[i].settings);
      g_assert_cmpfloat_with_epsilon (fl_pattern_probability (network->classes[0].pattern,
                                                              cases[i].source,
                                                              cases[i].destination),
                                      cases[i].chance, 1e-12);
    }
}

static void
assert_draws_follow_chances (const FlPattern *pattern, guint source)
{
  const guint n_draws = 4000;
  FlRandom random = fl_random_stream (1, source);
  guint counts[64] = { 0 };
  double total = 0;

  for (guint i = 0; i < n_draws; i++)
    counts[fl_pattern_draw (pattern, source, &random)]++;
  for (guint t = 0; t < 64; t++)
    {
      double chance = fl_pattern_probability (pattern, source, t);

      total += chance;
      g_assert_cmpfloat_with_epsilon (counts[t], n_draws * chance,
                                      5 * sqrt (n_draws * chance * fabs (1 - chance)) + 1e-6);
    }
  g_assert_cmpfloat_with_epsilon (total, 1, 1e-9);
}

/* The simulator draws, and the models read the chances. */
static void
test_draws (void)
{
  g_auto (GStrv) patterns = g_strsplit (
      "uniform transpose transpose:clamped anti-transpose bitcomp bitrev shuffle butterfly tornado "
      "neighbor:4 randperm:7 all-to:3 hotspot:9:0.3:18:0.1 hotspots:9:8:18:1 background:9:1 zipf:1 "
      "diagonal asymmetric taper64 bad-dragon:8 badperm-yarc:8",
      " ", -1);

  for (guint i = 0; i < 2 * g_strv_length (patterns); i++)
    {
      g_autofree char *settings =
          g_strdup_printf ("traffic=%s self_traffic=%u", patterns[i / 2], i % 2);
      g_autoptr (FlNetwork) network = fl_test_network_new ("mesh:8x8", settings);

      g_test_message ("%s", settings);
      for (guint source = 0; source < 20; source += 3)
        if (fl_pattern_sends (network->classes[0].pattern, source))
          assert_draws_follow_chances (network->classes[0].pattern, source);
    }
}

static void
test_permutations (void)
{
  static const char *const cases[][2] = { { "mesh:5x3", "traffic=transpose" },
                                          { "mesh:5x3", "traffic=randperm:2" },
                                          { "cmesh:3x2x4", "traffic=tornado" },
                                          { "tree:3x2", "traffic=neighbor" },
                                          { "edge-mesh:3x2", "traffic=bitcomp" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlNetwork) network = fl_test_network_new (cases[i][0], cases[i][1]);

      for (guint t = 0; t < network->n_terminals; t++)
        {
          double received = 0;

          for (guint s = 0; s < network->n_terminals; s++)
            received += fl_pattern_probability (network->classes[0].pattern, s, t);
          g_assert_cmpfloat (received, ==, 1);
        }
    }
}

void
add_pattern_tests (void)
{
  g_test_add_func ("/pattern/chances", test_chances);
  g_test_add_func ("/pattern/draws", test_draws);
  g_test_add_func ("/pattern/permutations", test_permutations);
}
