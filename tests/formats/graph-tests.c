/* DOT and GraphML, in and out. */
#include "tests/formats/formats-tests.h"

static const char *const exported_names[] = { "out.dot", "out.GraphML" };

static const FlSettings *
get_link_settings (const FlDesign *design, guint a, guint b)
{
  return fl_design_find_link (design, fl_design_router (design, a)->id,
                              fl_design_router (design, b)->id)
      ->settings;
}

static void
test_dot (void)
{
  g_autoptr (Opened) opened = open_input ("star.dot");
  const FlDesign *design = opened->design;

  assert_size (design, 2, 3, 2);
  g_assert_cmpstr (fl_design_router (design, 0)->name, ==, "the \"hub\"");
  g_assert_cmpstr (fl_design_terminal (design, 1)->name, ==, "mém");
  assert_settings (design, fl_design_router (design, 0)->settings, "buffer=5 vcs=3");
  assert_settings (design, get_link_settings (design, 0, 1), "link_delay=2 reverse_delay=4");
  assert_settings (design, get_link_settings (design, 0, 2), "link_delay=2 reverse_delay=same");
  assert_contains (opened->report, "ignored:8: The attribute “weight”");
}

static void
test_dot_quirks (void)
{
  g_autoptr (Opened) opened =
      open_text ("digraph {\na [pos=\"0,0!\"] b [pos=\"0,1\"]\na -> a\na -> b\na -> b }");

  assert_size (opened->design, 2, 2, 1);
  g_assert_cmpfloat (fl_design_router (opened->design, 1)->y, ==, -FL_GRID_PITCH);
  assert_contains (opened->report, "ignored:3: The edge from “a” to itself");
  assert_contains (opened->report, "A second edge");
  assert_contains (opened->report, "approximated:4: Arcs without an opposite one (1)");
}

static void
test_finds_mesh (void)
{
  g_autoptr (Opened) mesh = open_text ("graph { e--f; a--b--c; d--e; a--d; b--e; c--f }");
  g_autoptr (Opened) other = open_text ("graph { e--f; a--b--c; d--e; a--d; b--e; c--f; b--g--e }");
  g_autoptr (FlNetwork) network = fl_test_compile_design (mesh->design);

  g_assert_cmpstr (network->routing.name, ==, "xy");
  g_assert_cmpuint (fl_design_router (other->design, 0)->n_coordinates, ==, 0);
}

static void
test_graphml (void)
{
  g_autoptr (Opened) opened = open_input ("line.graphml");

  assert_size (opened->design, 3, 3, 2);
  g_assert_cmpstr (fl_design_router (opened->design, 0)->name, ==, "west & north");
  g_assert_cmpfloat (fl_design_router (opened->design, 2)->y, ==, 50);
  assert_settings (opened->design, get_link_settings (opened->design, 0, 1), "link_delay=2");
  assert_settings (opened->design, get_link_settings (opened->design, 1, 2), "link_delay=7");
}

/* A fault must leave nothing behind in cgraph's parser. */
static void
test_faults (void)
{
  static const char *const broken[] = { "graph {\na -- b\nc -> d }", "graph {\n\n\"open }",
                                        "graph {\n\n<a }", "graph {\n\na /* b }" };

  for (gsize i = 0; i < G_N_ELEMENTS (broken); i++)
    {
      g_autoptr (Opened) next = NULL;

      assert_refused (broken[i], FL_ERROR_FORMAT, 3, i == 0 ? "not well-formed" : "ends within");
      next = open_text ("graph { a -- b } graph { c -- d -- e }");
      assert_size (next->design, 2, 2, 1);
    }
  assert_refused ("graph { }", FL_ERROR_FORMAT, 0, "no nodes");
  assert_refused ("graph {\na -- b [latency=slow] }", FL_ERROR_VALUE, 2, "“slow”");
  assert_refused ("<graphml><graph><node id='a'/>\n<edge source='a' target='b'/></graph></graphml>",
                  FL_ERROR_FORMAT, 2, "“b”, which is no node");
  assert_refused ("<graphml><graph><node id='a'/>\n<node id='a'/></graph></graphml>",
                  FL_ERROR_FORMAT, 2, "Two nodes");
}

/* Where the report lists nothing as lost, the network is the same. */
static void
test_round_trip (void)
{
  guint n_whole = 0;

  for (guint seed = 0; seed < 60; seed++)
    {
      g_autoptr (FlDocument) document =
          fl_document_new (fl_random_design_new (seed, FL_RANDOM_ANY));
      FlDesign *design = fl_document_get_design (document);
      g_autoptr (FlNetwork) before = fl_test_compile_design (design);
      const char *name = exported_names[seed % 2];
      g_autofree char *report = NULL;
      g_autoptr (Opened) opened = NULL;
      g_autoptr (FlNetwork) after = NULL;

      fl_design_router (design, 0)->name = g_strdup (HOSTILE_NAME);
      report = save_scratch (document, name);
      opened = try_open (scratch_path (name), NULL);
      g_test_message ("Seed %u", seed);
      g_assert_no_error (opened->error);
      g_assert_cmpstr (fl_design_router (opened->design, 0)->name, ==, HOSTILE_NAME);
      g_assert_cmpfloat (fl_design_terminal (opened->design, 0)->y, ==,
                         fl_design_terminal (design, 0)->y);
      g_assert_cmpuint (opened->design->links->len, ==, design->links->len);
      if (*report != '\0')
        continue;
      after = fl_test_compile_design (opened->design);
      g_assert_cmpstr (after->fingerprint, ==, before->fingerprint);
      n_whole++;
    }
  g_assert_cmpuint (n_whole, >, 15);
}

static void
test_omissions (void)
{
  g_autoptr (Opened) opened = open_input ("version-1.flitscope");
  g_autofree char *report = save_scratch (opened->document, exported_names[0]);
  static const char *const lost[] = { "compared", "pinned",        "trace", "flows",
                                      "classes",  "routing table", "ports" };

  for (gsize i = 0; i < G_N_ELEMENTS (lost); i++)
    assert_contains (report, lost[i]);
}

void
add_graph_tests (void)
{
  g_test_add_func ("/graph/dot", test_dot);
  g_test_add_func ("/graph/dot-quirks", test_dot_quirks);
  g_test_add_func ("/graph/finds-mesh", test_finds_mesh);
  g_test_add_func ("/graph/graphml", test_graphml);
  g_test_add_func ("/graph/faults", test_faults);
  g_test_add_func ("/graph/round-trip", test_round_trip);
  g_test_add_func ("/graph/omissions", test_omissions);
}
