#include "models/design/fl-deadlock.h"
#include "models/design/fl-generate.h"
#include "tests/design/design-tests.h"

/* What the routes make of one packet from each terminal to each, split evenly at every choice. */
typedef struct
{
  double mean_hops, highest_load;
} Spread;

static void
spread (const FlNetwork *network, guint router, guint state, guint target, double share,
        guint depth, double *loads)
{
  const FlRoute *route = fl_routing_lookup (&network->routing, router, state, target);

  g_assert_cmpuint (depth, <, 4 * network->n_routers);
  g_assert_true ((router == target) == (route->n_hops == 0));
  for (guint h = 0; h < route->n_hops; h++)
    {
      const FlHop *hop = &network->routing.hops[route->first_hop + h];
      guint arc = fl_network_output (network, router, hop->port);

      g_assert_true (fl_arc_joins_routers (&network->arcs[arc]));
      g_assert_cmpuint (hop->next_state, <, network->routing.n_states);
      for (guint c = 0; c < network->n_classes; c++)
        g_assert_cmphex (network->classes[c].lanes[hop->lane], !=, 0);
      loads[arc] += share / route->n_hops;
      spread (network, network->arcs[arc].to, hop->next_state, target, share / route->n_hops,
              depth + 1, loads);
    }
}

/* Also asserts that every choice of every packet arrives. */
static Spread
spread_traffic (const FlNetwork *network)
{
  g_autofree double *loads = g_new0 (double, network->n_arcs);
  Spread result = { 0, 0 };

  for (const FlStream *s = network->streams; s < network->streams + network->n_streams; s++)
    for (guint t = 0; t < network->n_terminals; t++)
      if (fl_stream_chance (network, s, t) > 0)
        spread (network, network->arcs[network->terminals[s->terminal].injection].to, 0,
                network->arcs[network->terminals[t].ejection].from,
                s->rate * fl_stream_chance (network, s, t), 0, loads);
  for (guint a = 0; a < network->n_arcs; a++)
    {
      result.mean_hops += loads[a] / network->n_senders;
      result.highest_load = MAX (result.highest_load, loads[a]);
    }
  return result;
}

static void
assert_safe (const FlNetwork *network)
{
  g_autoptr (GArray) cycle = fl_deadlock_find_cycle (network);

  g_assert_null (cycle);
}

/* Under uniform traffic, a line of k has (k² - 1) / 3k hops and a load of k / 4 in its middle; a
 * ring of even k has k / 4 and k / 8 (Dally and Towles, chapter 5). */
static void
test_regular (void)
{
  static const struct
  {
    const char *spec, *settings, *name;
    double hops, load; /* 0 for a load that is not known by hand */
  } cases[] = {
    { "mesh:8x8", "", "xy", 5.25, 2 },
    { "mesh:4x4x4", "routing=yx", "yx", 3.75, 1 },
    { "mesh:4x4", "routing=o1turn", "o1turn", 2.5, 1 },
    { "mesh:4x4", "routing=west-first", "west-first", 2.5, 0 },
    { "mesh:4x4", "routing=north-last", "north-last", 2.5, 0 },
    { "mesh:4x4x2", "routing=negative-first", "negative-first", 3, 0 },
    { "mesh:8x4", "routing=odd-even", "odd-even", 3.875, 0 },
    { "mesh:4x4", "routing=adaptive", "adaptive", 2.5, 0 },
    { "mesh:4x4", "routing=up-down", "up-down", 2.5, 0 },
    { "mesh:4x4", "routing=shortest", "shortest", 2.5, 1 },
    { "cmesh:4x4x4", "", "xy", 2.5, 4 },
    { "torus:8x8", "", "dateline", 4, 1 },
    { "torus:2x2", "", "dateline", 1, 0.25 },
    { "torus:4x4", "routing=adaptive vcs=3", "adaptive", 2, 0.5 },
    { "ring:16", "routing=xy", "dateline", 4, 2 },
    { "tree:2x4", "", "nca", 4.25, 4 },
    { "fattree:4x3", "", "nca", 3.375, 15.0 / 16 },
    { "butterfly:4x3", "", "shortest", 2, 1 },
    { "ring:4",
      "link.0-1.one_way=yes link.1-2.one_way=yes link.2-3.one_way=yes link.3-0.one_way=yes",
      "up-down", 1.5, 1.5 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlNetwork) network = fl_test_network_new (cases[i].spec, cases[i].settings);
      Spread found = spread_traffic (network);

      g_test_message ("%s %s", cases[i].spec, cases[i].settings);
      g_assert_cmpstr (network->routing.name, ==, cases[i].name);
      g_assert_nonnull (network->routing.note);
      g_assert_cmpfloat_with_epsilon (found.mean_hops, cases[i].hops, 1e-9);
      if (cases[i].load > 0)
        g_assert_cmpfloat_with_epsilon (found.highest_load, cases[i].load, 1e-9);
      assert_safe (network);
    }
}

/* The routers that a new packet may go to next, each with its channels: "1:3 4:3". */
static char *
describe_choices (const FlNetwork *network, guint router, guint state, guint target)
{
  const FlRoute *route = fl_routing_lookup (&network->routing, router, state, target);
  GString *text = g_string_new (NULL);

  for (guint h = 0; h < route->n_hops; h++)
    {
      const FlHop *hop = &network->routing.hops[route->first_hop + h];

      g_string_append_printf (text, "%s%u:%x", h > 0 ? " " : "",
                              network->arcs[fl_network_output (network, router, hop->port)].to,
                              (guint) network->classes[0].lanes[hop->lane]);
    }
  return g_string_free (text, FALSE);
}

static void
test_choices (void)
{
  static const struct
  {
    const char *spec, *settings;
    guint router, target;
    const char *choices;
  } cases[] = {
    { "mesh:4x4", "routing=xy", 5, 15, "6:3" },
    { "mesh:4x4", "routing=yx", 5, 15, "9:3" },
    { "mesh:4x4", "routing=o1turn", 5, 15, "6:1 9:2" },
    { "mesh:4x4", "routing=west-first", 5, 15, "6:3 9:3" },
    { "mesh:4x4", "routing=west-first", 5, 12, "4:3" },
    { "mesh:4x4", "routing=north-last", 5, 3, "6:3" },
    { "mesh:4x4", "routing=north-last", 5, 12, "4:3 9:3" },
    { "mesh:4x4", "routing=negative-first", 5, 3, "1:3" },
    { "mesh:4x4", "routing=negative-first", 5, 0, "4:3 1:3" },
    { "mesh:4x4", "routing=odd-even", 5, 14, "9:3" },
    { "mesh:4x4", "routing=odd-even", 5, 12, "4:3" },
    { "mesh:4x4", "routing=odd-even", 6, 12, "5:3 10:3" },
    { "mesh:4x4", "routing=adaptive vcs=3", 5, 15, "6:6 9:6 6:1" },
    { "mesh:4x4", "routing=valiant vcs=4", 5, 15, "6:3" },
    { "ring:8", "vcs=4", 1, 3, "2:3" },
    { "ring:8", "vcs=4", 6, 1, "7:c" },
    { "ring:8", "vcs=4", 3, 1, "2:c" },
    { "ring:8", "vcs=4", 1, 5, "2:3 0:3" },
    { "fattree:2x2", "", 2, 3, "0:3 1:3" },
    { "ring:4", "routing=shortest link.0-1.link_delay=20", 0, 1, "3:3" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlNetwork) network = fl_test_network_new (cases[i].spec, cases[i].settings);
      g_autofree char *choices = describe_choices (network, cases[i].router, 0, cases[i].target);

      g_test_message ("%s %s", cases[i].spec, cases[i].settings);
      g_assert_cmpstr (choices, ==, cases[i].choices);
    }
}

/* A plain 8×8 mesh has 5.25 hops and a highest load of 2. */
static void
test_long_links (void)
{
  static const char *const cases[] = { "link.0-63=yes link.7-56=yes",
                                       "link.9-54=yes link.14-49=yes",
                                       "link.24-31=yes link.3-59=yes" };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *settings = g_strconcat ("vcs=1 ", cases[i], NULL);
      g_autoptr (FlNetwork) network = fl_test_network_new ("mesh:8x8", settings);
      Spread found = spread_traffic (network);

      g_assert_cmpstr (network->routing.name, ==, "xy");
      assert_contains (network->routing.note, "shortcut");
      g_assert_cmpfloat (found.mean_hops, <, 5.25 * 0.98);
      g_assert_cmpfloat (found.highest_load, <=, 2);
      assert_safe (network);
    }
}

static void
test_doubled_link (void)
{
  g_autoptr (FlDesign) design = fl_test_design_new ("mesh:4", "");
  g_autoptr (FlNetwork) network = NULL;

  fl_design_add_link (design, FL_NO_ID, fl_design_router (design, 1)->id,
                      fl_design_router (design, 2)->id, NULL);
  network = fl_test_compile_design (design);
  g_assert_cmpfloat (spread_traffic (network).highest_load, ==, 0.75);
}

static void
test_link_added_to_ring (void)
{
  g_autoptr (FlNetwork) network = fl_test_network_new ("ring:16", "link.0-8=yes");
  g_autofree char *choices = describe_choices (network, 0, 0, 9);

  g_assert_true (g_str_has_prefix (choices, "8:"));
  g_assert_cmpfloat (spread_traffic (network).highest_load, <=, 2);
  assert_safe (network);
}

/* Without the link, 7 links cross the middle in place of 8, so no routing has a load under 16 / 7.
 */
static void
test_failed_link (void)
{
  g_autoptr (FlNetwork) whole = fl_test_network_new ("mesh:8x8", "vcs=1");
  g_autoptr (FlNetwork) network = fl_test_network_new ("mesh:8x8", "vcs=1 link.27-28.failed=yes");

  g_assert_cmpfloat (spread_traffic (network).highest_load, <, 1.25 * 16 / 7);
  assert_safe (network);
  for (guint pair = 0; pair < 64 * 64; pair++)
    {
      g_autofree char *before = describe_choices (whole, pair / 64, 0, pair % 64);
      g_autofree char *after = describe_choices (network, pair / 64, 0, pair % 64);

      if (pair / 64 / 8 != 3)
        g_assert_cmpstr (after, ==, before);
    }
}

static void
test_edited_meshes (void)
{
  for (guint seed = 0; seed < (g_test_slow () ? 5000 : 150); seed++)
    {
      FlRandom random = fl_random_stream (seed, 0);
      g_autoptr (FlDesign) design =
          fl_test_design_new (seed % 3 ? "mesh:6x5" : "torus:3x4x2", "vcs=1");
      g_autoptr (GError) error = NULL;
      g_autoptr (FlNetwork) network = NULL;

      for (guint i = 0; i <= seed % 8; i++)
        {
          FlId from = fl_design_router (design, fl_random_below (&random, 16))->id;
          FlId to = fl_design_router (design, fl_random_below (&random, 24))->id;
          const FlLink *link = design->links->pdata[fl_random_below (&random, 40)];

          if (fl_random_below (&random, 2) == 0)
            fl_design_add_link (design, FL_NO_ID, from, to, NULL);
          else if (i == 3)
            fl_design_store (&fl_design_get_node (design, to)->settings, FL_SCOPE_ROUTER, "failed",
                             "yes", NULL);
          else
            fl_design_remove (design, &(FlId){ link->id }, 1);
        }
      network = fl_network_compile (design, NULL, &error);
      if (network == NULL)
        {
          assert_contains (error->message, "cut off");
          continue;
        }
      spread_traffic (network);
      assert_safe (network);
    }
}

static void
test_joined_blocks (void)
{
  g_autoptr (FlDesign) design = fl_test_design_new ("mesh:3x3", "vcs=1");
  g_autoptr (FlNetwork) network = NULL;

  fl_generate_add (design, "mesh:3x3", 400, 0, NULL);
  fl_generate_add (design, "tree:2x2", 0, 400, NULL);
  fl_design_set (design, "link.2-9", "yes", NULL);
  fl_design_set (design, "link.8-15", "yes", NULL);
  fl_design_set (design, "link.7-18", "yes", NULL);
  network = fl_test_compile_design (design);
  spread_traffic (network);
  assert_safe (network);
}

static void
add_row (FlDesign *design, guint router, int previous, guint destination, guint next)
{
  FlTableRoute row = { fl_design_router (design, router)->id,
                       previous >= 0 ? fl_design_router (design, (guint) previous)->id : FL_NO_ID,
                       fl_design_terminal (design, destination)->id,
                       fl_design_router (design, next)->id };

  g_array_append_val (design->table, row);
}

static void
test_table (void)
{
  g_autoptr (FlDesign) design =
      fl_test_design_new ("ring:5", "routing=table traffic=flows flow.0-3.rate=1");
  g_autoptr (FlNetwork) network = NULL;

  add_row (design, 0, -1, 3, 1);
  g_array_unref (assert_refused (design, "from terminal 0 to terminal 3 at router 1"));
  add_row (design, 1, -1, 3, 0);
  g_array_unref (assert_refused (design, "round a loop"));
  add_row (design, 1, 0, 3, 2);
  add_row (design, 2, -1, 3, 3);
  network = fl_test_compile_design (design);
  g_assert_cmpfloat (spread_traffic (network).mean_hops, ==, 3);
  g_assert_false (network->routing.is_adaptive);

  add_row (design, 0, -1, 3, 4);
  add_row (design, 4, -1, 3, 3);
  fl_network_unref (network);
  network = fl_test_compile_design (design);
  g_assert_cmpfloat (spread_traffic (network).mean_hops, ==, 2.5);
  g_assert_true (network->routing.is_adaptive);
}

static void
test_random_designs (void)
{
  for (guint seed = 0; seed < 300; seed++)
    {
      g_autoptr (FlDesign) design = fl_random_design_new (seed, FL_RANDOM_ANY);
      g_autoptr (FlNetwork) network = fl_test_compile_design (design);

      g_test_message ("seed %u", seed);
      spread_traffic (network);
    }
}

void
add_routing_tests (void)
{
  g_test_add_func ("/routing/regular", test_regular);
  g_test_add_func ("/routing/choices", test_choices);
  g_test_add_func ("/routing/long-links", test_long_links);
  g_test_add_func ("/routing/doubled-link", test_doubled_link);
  g_test_add_func ("/routing/link-added-to-ring", test_link_added_to_ring);
  g_test_add_func ("/routing/failed-link", test_failed_link);
  g_test_add_func ("/routing/edited-meshes", test_edited_meshes);
  g_test_add_func ("/routing/joined-blocks", test_joined_blocks);
  g_test_add_func ("/routing/table", test_table);
  g_test_add_func ("/routing/random-designs", test_random_designs);
}
