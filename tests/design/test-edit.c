/* The editing operations and the layout. */
#include "models/design/fl-deadlock.h"
#include "models/design/fl-design-settings.h"
#include "models/design/fl-edit.h"
#include "models/design/fl-generate.h"
#include "models/design/fl-layout.h"
#include "tests/support/fl-test-design.h"

#define ORIGIN ((FlVec){ 0, 0 })

static GArray *
list_routers (const FlDesign *design, guint first, guint count)
{
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (FlId));

  for (guint r = first; r < first + count; r++)
    g_array_append_val (ids, fl_design_router (design, r)->id);
  return ids;
}

static void
assert_routing (const FlDesign *design, const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FlNetwork) network = fl_network_compile (design, NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpstr (network->routing.name, ==, name);
}

/* The same routers by number and grid place, the same links between them, as many terminals. */
static void
assert_same_graph (const FlDesign *design, const char *spec)
{
  g_autoptr (FlDesign) expected = fl_test_design_new (spec, "");

  g_assert_cmpuint (design->routers->len, ==, expected->routers->len);
  g_assert_cmpuint (design->terminals->len, ==, expected->terminals->len);
  g_assert_cmpuint (design->links->len, ==, expected->links->len);
  for (guint a = 0; a < design->routers->len; a++)
    {
      const FlNode *own = fl_design_router (design, a), *twin = fl_design_router (expected, a);

      g_assert_cmpmem (own->coordinates, own->n_coordinates * sizeof (int), twin->coordinates,
                       twin->n_coordinates * sizeof (int));
      for (guint b = 0; b < a; b++)
        g_assert_cmpint (
            fl_design_find_link (design, own->id, fl_design_router (design, b)->id) != NULL, ==,
            fl_design_find_link (expected, twin->id, fl_design_router (expected, b)->id) != NULL);
    }
}

static void
assert_apart (const FlDesign *design)
{
  guint n_routers = design->routers->len, n = n_routers + design->terminals->len;

  for (guint i = 0; i < n; i++)
    for (guint j = 0; j < i; j++)
      {
        const FlNode *a = i < n_routers ? fl_design_router (design, i)
                                        : fl_design_terminal (design, i - n_routers);
        const FlNode *b = j < n_routers ? fl_design_router (design, j)
                                        : fl_design_terminal (design, j - n_routers);

        g_assert_cmpfloat (fl_vec_distance (fl_node_position (a), fl_node_position (b)), >=,
                           fl_node_radius (a->kind) + fl_node_radius (b->kind));
      }
}

static void
test_grow_mesh (void)
{
  static const char *const cases[][3] = {
    /* As it starts, with one more column, with one more row. */
    { "mesh:3x2", "mesh:4x2", "mesh:3x3" },
    { "mesh:1x1", "mesh:2x1", "mesh:1x2" },
    { "torus:3x4", "torus:4x4", "torus:3x5" },
    { "edge-mesh:3x2", "edge-mesh:4x2", "edge-mesh:3x3" },
    { "edge-mesh:1x2", "edge-mesh:2x2", "edge-mesh:1x3" },
    { "cmesh:2x2x4", "cmesh:3x2x4", "cmesh:2x3x4" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    for (FlSide side = 0; side < FL_N_SIDES; side++)
      {
        g_autoptr (FlDesign) design = fl_test_design_new (cases[i][0], "");

        g_test_message ("%s, side %d", cases[i][0], side);
        g_assert_true (fl_edit_grow_mesh (design, fl_design_router (design, 0)->id, side, NULL));
        assert_same_graph (design, cases[i][side <= FL_SIDE_RIGHT ? 1 : 2]);
        assert_apart (design);
      }
}

static void
test_traffic_follows_its_terminal (void)
{
  g_autoptr (FlDesign) design = fl_test_design_new ("mesh:3x3", "traffic=hotspot:4:0.2");
  g_autoptr (GArray) first = NULL;

  /* The centre of 3 × 3 becomes the third of the second row of 4 × 3. */
  fl_edit_grow_mesh (design, fl_design_router (design, 0)->id, FL_SIDE_LEFT, NULL);
  g_assert_cmpstr (fl_design_get (design, "traffic"), ==, "hotspot:6:0.2");
  first = list_routers (design, 0, 2);
  fl_edit_delete (design, first);
  g_assert_cmpuint (design->terminals->len, ==, 10);
  g_assert_cmpstr (fl_design_get (design, "traffic"), ==, "hotspot:4:0.2");

  /* Without its terminal, it must not pass to the next one. */
  g_array_index (first, FlId, 0) = g_array_index (first, FlId, 1) =
      fl_design_terminal (design, 4)->id;
  fl_edit_delete (design, first);
  g_assert_cmpstr (fl_design_get (design, "traffic"), ==, "uniform");
}

static void
test_join (void)
{
  g_autoptr (FlDesign) meshes = fl_test_design_new ("mesh:3x2", "");
  g_autoptr (FlDesign) trees = fl_test_design_new ("tree:2x2", "");
  g_autoptr (FlDesign) mesh = fl_design_copy (meshes), tree = fl_design_copy (trees);
  g_autoptr (GArray) seam = NULL, bridge = NULL;

  g_array_unref (fl_edit_paste (meshes, mesh, (FlVec){ 0, 3 * FL_GRID_PITCH }, NULL));
  g_assert_cmpuint (fl_edit_count_parts (meshes), ==, 2);
  seam = fl_edit_join (meshes, NULL);
  g_assert_cmpuint (seam->len, ==, 3);
  assert_same_graph (meshes, "mesh:3x4");
  assert_routing (meshes, "xy");

  g_assert_true (fl_edit_collides (trees, tree, ORIGIN));
  g_array_unref (fl_edit_paste (trees, tree, fl_edit_find_room (trees, tree, ORIGIN), NULL));
  assert_apart (trees);
  bridge = fl_edit_join (trees, NULL);
  g_assert_cmpuint (bridge->len, ==, 1);
  g_assert_nonnull (fl_design_find_link (trees, fl_design_router (trees, 0)->id,
                                         fl_design_router (trees, 3)->id));
}

static void
test_mesh_drawn_by_hand (void)
{
  static const guint links[][2] = { { 0, 1 }, { 1, 2 }, { 3, 4 }, { 4, 5 },
                                    { 0, 3 }, { 1, 4 }, { 2, 5 } };
  g_autoptr (FlDesign) design = fl_design_new ();

  for (int r = 0; r < 6; r++)
    fl_design_add_node (design, FL_NO_ID, FL_NODE_ROUTER, 120 * (r % 3), r < 3 ? 0 : 120, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (links); i++)
    fl_edit_add_link (design, fl_design_router (design, links[i][0])->id,
                      fl_design_router (design, links[i][1])->id, NULL);
  for (guint r = 0; r < 6; r++)
    fl_edit_attach_terminals (design, &fl_design_router (design, r)->id, 1, NULL);
  assert_same_graph (design, "mesh:3x2");
  assert_routing (design, "xy");
  assert_apart (design);
}

static void
test_terminal_changes_router (void)
{
  g_autoptr (FlDesign) design = fl_test_design_new ("mesh:2x1", "");
  FlId terminal = fl_design_terminal (design, 0)->id, router = fl_design_router (design, 1)->id;

  for (guint attempt = 0; attempt < 2; attempt++)
    {
      g_assert_nonnull (fl_edit_add_link (design, terminal, router, NULL));
      g_assert_cmpuint (design->links->len, ==, 3);
      g_assert_null (fl_design_find_link (design, terminal, fl_design_router (design, 0)->id));
    }
  g_assert_cmpuint (fl_edit_find_terminal (design, router), ==, FL_NO_ID);
}

static void
test_align (void)
{
  static const struct
  {
    FlAlignment alignment;
    FlVec middle; /* where the second of (0, 0), (30, 100) and (200, 60) goes */
  } cases[] = {
    { FL_ALIGN_LEFT, { 0, 100 } },
    { FL_ALIGN_RIGHT, { 200, 100 } },
    { FL_ALIGN_TOP, { 30, 0 } },
    { FL_ALIGN_BOTTOM, { 30, 100 } },
    { FL_ALIGN_COLUMN, { 100, 100 } },
    { FL_ALIGN_ROW, { 30, 50 } },
    { FL_ALIGN_SPREAD_ACROSS, { 100, 100 } },
    { FL_ALIGN_GRID, { 40, 120 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlDesign) design = fl_test_design_new ("mesh:3x1", "");
      g_autoptr (GArray) ids = list_routers (design, 0, 3);
      FlNode *router = fl_design_router (design, 1), *terminal = fl_design_terminal (design, 1);

      fl_node_set_position (router, (FlVec){ 30, 100 });
      fl_node_set_position (terminal, (FlVec){ 35, 140 });
      fl_node_set_position (fl_design_router (design, 2), (FlVec){ 200, 60 });
      fl_edit_align (design, ids, cases[i].alignment);
      g_assert_cmpfloat (fl_vec_distance (fl_node_position (router), cases[i].middle), ==, 0);
      g_assert_cmpfloat (terminal->x - router->x, ==, 5);
      g_assert_cmpfloat (terminal->y - router->y, ==, 40);
    }
}

static void
test_tasks_stay_put (void)
{
  g_autoptr (FlDesign) design =
      fl_test_design_new ("mesh:2x2", "terminal.1.task=idct terminal.1.window=8");
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (FlId));

  fl_edit_grow_mesh (design, fl_design_router (design, 0)->id, FL_SIDE_RIGHT, NULL);
  g_assert_cmpuint (fl_design_count_tasks (design), ==, 1);
  fl_edit_reset (design, g_array_append_val (ids, fl_design_terminal (design, 1)->id));
  g_assert_cmpstr (fl_terminal_get_task (fl_design_terminal (design, 1)), ==, "idct");
  g_assert_null (fl_settings_get (fl_design_terminal (design, 1)->settings, "window"));
}

static void
forget_positions (FlDesign *design, gboolean forgets_structure)
{
  for (guint r = 0; r < design->routers->len; r++)
    {
      FlNode *router = fl_design_router (design, r);

      fl_node_set_position (router, ORIGIN);
      router->n_coordinates = forgets_structure ? 0 : router->n_coordinates;
      router->level = forgets_structure ? -1 : router->level;
    }
  for (guint t = 0; t < design->terminals->len; t++)
    fl_node_set_position (fl_design_terminal (design, t), ORIGIN);
}

static void
test_layout (void)
{
  static const char *const specs[] = { "mesh:5x4",    "mesh:3x3x3",    "torus:4x4",
                                       "ring:12",     "tree:3x3",      "fattree:2x3",
                                       "cmesh:3x3x4", "edge-mesh:4x3", "butterfly:2x3",
                                       "switch:24" };

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (specs); i++)
    {
      g_autoptr (FlDesign) design = fl_test_design_new (specs[i / 2], "");
      g_autoptr (FlDesign) again = NULL;

      g_test_message ("%s%s", specs[i / 2], i % 2 == 1 ? " as a bare graph" : "");
      forget_positions (design, i % 2 == 1);
      fl_layout_design (design);
      assert_apart (design);
      again = fl_design_copy (design);
      forget_positions (again, FALSE);
      fl_layout_design (again);
      g_assert_true (fl_design_equal (design, again));
    }
}

/* Without any hint, a mesh must unfold: linked routers are each other's nearest. */
static void
test_layout_unfolds (void)
{
  g_autoptr (FlDesign) design = fl_test_design_new ("mesh:6x5", "");
  double longest_link = 0, shortest_other = INFINITY;

  forget_positions (design, TRUE);
  fl_layout_design (design);
  for (guint a = 0; a < design->routers->len; a++)
    for (guint b = 0; b < a; b++)
      {
        const FlNode *one = fl_design_router (design, a), *other = fl_design_router (design, b);
        double distance = fl_vec_distance (fl_node_position (one), fl_node_position (other));

        if (fl_design_find_link (design, one->id, other->id) != NULL)
          longest_link = MAX (longest_link, distance);
        else
          shortest_other = MIN (shortest_other, distance);
      }
  g_assert_cmpfloat (longest_link, <, shortest_other);
}

/* Random edits */

static FlId
draw_node (GRand *random, const GPtrArray *nodes)
{
  return ((const FlNode *) nodes->pdata[g_rand_int_range (random, 0, (gint32) nodes->len)])->id;
}

static void
paste_somewhere (FlDesign *design, const FlDesign *block, GRand *random)
{
  FlVec by = { 40 * g_rand_int_range (random, -12, 12), 40 * g_rand_int_range (random, -12, 12) };

  by = fl_edit_find_room (design, block, by);
  g_assert_false (fl_edit_collides (design, block, by));
  g_array_unref (fl_edit_paste (design, block, by, NULL));
}

static void
edit_at_random (FlDesign *design, GRand *random)
{
  static const char *const blocks[] = { "mesh:2x2",      "torus:3x3",  "tree:2x2",   "ring:4",
                                        "edge-mesh:2x2", "mesh:2x2x2", "fattree:2x2" };
  gboolean is_bare = design->routers->len < 3 || design->terminals->len < 2;
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (FlId));
  g_autoptr (FlDesign) block = NULL;
  FlId router = FL_NO_ID, other = FL_NO_ID;

  if (!is_bare)
    {
      router = draw_node (random, design->routers);
      other = draw_node (random, design->routers);
      g_array_append_vals (ids, (FlId[]){ router, other }, 2);
    }
  switch (is_bare ? 0 : g_rand_int_range (random, 0, 9))
    {
    case 0:
      block = fl_generate (blocks[g_rand_int_range (random, 0, G_N_ELEMENTS (blocks))], NULL, NULL);
      paste_somewhere (design, block, random);
      break;
    case 1:
      block = fl_edit_copy (design, ids);
      paste_somewhere (design, block, random);
      break;
    case 2:
      fl_edit_add_link (design, router, other, NULL);
      break;
    case 3:
      fl_edit_add_link (design, draw_node (random, design->terminals), router, NULL);
      break;
    case 4:
      fl_edit_attach_terminals (design, &router, 1, NULL);
      break;
    case 5:
      fl_edit_branch (design, draw_node (random, design->terminals), NULL);
      break;
    case 6:
      if (fl_design_get_node (design, router)->n_coordinates == 2)
        fl_edit_grow_mesh (design, router, (FlSide) g_rand_int_range (random, 0, FL_N_SIDES), NULL);
      break;
    case 7:
      fl_edit_delete (design, ids);
      break;
    default:
      fl_layout_design (design);
    }
}

static void
assert_places_unique (const FlDesign *design)
{
  for (guint a = 0; a < design->routers->len; a++)
    for (guint b = 0; b < a; b++)
      {
        const FlNode *one = fl_design_router (design, a), *other = fl_design_router (design, b);

        if (one->n_coordinates == 0 || other->n_coordinates == 0)
          continue;
        g_assert_cmpuint (one->n_coordinates, ==, other->n_coordinates);
        g_assert_cmpint (
            memcmp (one->coordinates, other->coordinates, one->n_coordinates * sizeof (int)), !=,
            0);
      }
}

/* Whatever is drawn and then joined runs, with routes that cannot deadlock. */
static void
test_random_edits (void)
{
  for (guint seed = 1; seed <= (g_test_slow () ? 5000 : 120); seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (FlDesign) design = fl_design_new ();
      g_autoptr (GError) error = NULL;
      g_autoptr (FlNetwork) network = NULL;

      g_test_message ("seed %u", seed);
      for (guint step = 0; step < 12 || design->terminals->len < 2; step++)
        {
          edit_at_random (design, random);
          assert_places_unique (design);
        }
      g_array_unref (fl_edit_join (design, NULL));
      g_assert_cmpuint (fl_edit_count_parts (design), ==, 1);
      network = fl_network_compile (design, NULL, &error);
      g_assert_no_error (error);
      g_assert_null (fl_deadlock_find_cycle (network));
      fl_layout_design (design);
      assert_apart (design);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/edit/grow-mesh", test_grow_mesh);
  g_test_add_func ("/edit/traffic-follows-its-terminal", test_traffic_follows_its_terminal);
  g_test_add_func ("/edit/join", test_join);
  g_test_add_func ("/edit/mesh-drawn-by-hand", test_mesh_drawn_by_hand);
  g_test_add_func ("/edit/terminal-changes-router", test_terminal_changes_router);
  g_test_add_func ("/edit/align", test_align);
  g_test_add_func ("/edit/tasks-stay-put", test_tasks_stay_put);
  g_test_add_func ("/edit/layout", test_layout);
  g_test_add_func ("/edit/layout-unfolds", test_layout_unfolds);
  g_test_add_func ("/edit/random", test_random_edits);
  return g_test_run ();
}
