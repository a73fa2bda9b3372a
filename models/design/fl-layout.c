#include "models/design/fl-layout.h"

#include "models/design/fl-layout-stress.h"

/* Between neighbouring leaves of a tree, and between its levels. */
#define LEAF_PITCH (FL_GRID_PITCH / 2)
#define LEVEL_PITCH FL_GRID_PITCH
/* A router with more terminals than this has them on a circle. */
#define MOST_TERMINALS_IN_GAPS 4
#define TERMINAL_PITCH (3 * FL_TERMINAL_RADIUS)

/* The terminals that are drawn beside @router: those whose first link leads to it. */
static GPtrArray *
list_own_terminals (const FlIncidence *incidence, const FlNode *router)
{
  GPtrArray *terminals = g_ptr_array_new ();

  for (guint i = 0; i < fl_incidence_degree (incidence, router); i++)
    {
      FlNode *next = fl_incidence_neighbor (incidence, router, i);

      if (next->kind == FL_NODE_TERMINAL
          && fl_incidence_link (incidence, next, 0) == fl_incidence_link (incidence, router, i))
        g_ptr_array_add (terminals, next);
    }
  return terminals;
}

static guint
count_most_terminals (const FlIncidence *incidence, const GPtrArray *routers)
{
  guint most = 0;

  for (guint r = 0; r < routers->len; r++)
    {
      g_autoptr (GPtrArray) terminals = list_own_terminals (incidence, routers->pdata[r]);

      most = MAX (most, terminals->len);
    }
  return most;
}

static double
circle_radius (guint n_terminals)
{
  return MAX (0.6 * FL_GRID_PITCH, n_terminals * TERMINAL_PITCH / (2 * G_PI));
}

static void
place_terminals_around (const FlIncidence *incidence, const FlNode *router)
{
  g_autoptr (GPtrArray) terminals = list_own_terminals (incidence, router);
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (FlVec));
  FlVec center = fl_node_position (router);

  for (guint i = 0; i < fl_incidence_degree (incidence, router); i++)
    {
      const FlNode *next = fl_incidence_neighbor (incidence, router, i);
      FlVec way = fl_vec_sub (fl_node_position (next), center);

      if (next->kind == FL_NODE_ROUTER)
        g_array_append_val (taken, way);
    }
  for (guint t = 0; t < terminals->len; t++)
    {
      double angle = 2 * G_PI * (t + 0.5) / terminals->len;
      FlVec way =
          fl_vec_scale ((FlVec){ cos (angle), sin (angle) }, circle_radius (terminals->len));

      if (terminals->len <= MOST_TERMINALS_IN_GAPS)
        way = fl_edit_find_gap (taken);
      /* In a thicket of links, near its router matters more than clear of them. */
      way = fl_vec_scale (
          way, MIN (1, circle_radius (terminals->len) / fl_vec_distance (way, (FlVec){ 0, 0 })));
      g_array_append_val (taken, way);
      fl_node_set_position (terminals->pdata[t], fl_vec_snap (fl_vec_add (center, way), 1));
    }
}

/* Trees */

typedef struct
{
  const FlIncidence *incidence;
  gboolean keeps_order; /* of the branches on the canvas; otherwise they go by their links */
  double next_leaf;
} TreePlacer;

/* Leaves go side by side, and a parent half-way between its first and last child. */
static void
place_branch (TreePlacer *self, FlNode *node, const FlNode *parent, double y)
{
  g_autoptr (GPtrArray) children = list_own_terminals (self->incidence, node);

  for (guint i = 0; node->kind == FL_NODE_ROUTER && i < fl_incidence_degree (self->incidence, node);
       i++)
    {
      FlNode *next = fl_incidence_neighbor (self->incidence, node, i);

      if (next->kind == FL_NODE_ROUTER && next != parent)
        g_ptr_array_add (children, next);
    }
  if (self->keeps_order)
    g_ptr_array_sort (children, fl_edit_compare_across);
  for (guint i = 0; i < children->len; i++)
    place_branch (self, children->pdata[i], node, y + LEVEL_PITCH);

  node->y = y;
  if (children->len > 0)
    {
      const FlNode *first = children->pdata[0], *last = children->pdata[children->len - 1];

      node->x = round ((first->x + last->x) / 2);
      return;
    }
  node->x = self->next_leaf;
  self->next_leaf += LEAF_PITCH;
}

static gboolean
is_tree (const FlIncidence *incidence, const GPtrArray *routers)
{
  guint n_ends = 0;

  for (guint r = 0; r < routers->len; r++)
    for (guint i = 0; i < fl_incidence_degree (incidence, routers->pdata[r]); i++)
      n_ends += fl_incidence_neighbor (incidence, routers->pdata[r], i)->kind == FL_NODE_ROUTER;
  return n_ends == 2 * (routers->len - 1);
}

/* The top router if there are levels; otherwise the middle of the longest path. */
static FlNode *
find_root (const FlIncidence *incidence, const GPtrArray *routers)
{
  g_autofree guint *depths = g_new0 (guint, incidence->design->routers->len);
  g_autofree FlNode **parents = g_new0 (FlNode *, incidence->design->routers->len);
  g_autoptr (GPtrArray) from_end = NULL;
  FlNode *root = NULL;

  for (guint r = 0; r < routers->len; r++)
    {
      FlNode *router = routers->pdata[r];

      if (router->level >= 0 && (root == NULL || router->level < root->level))
        root = router;
    }
  if (root != NULL)
    return root;

  /* The routers come nearest first, so the last is an end of a longest path. */
  from_end = fl_incidence_reach (incidence, routers->pdata[routers->len - 1], NULL);
  for (guint r = 0; r < from_end->len; r++)
    {
      root = from_end->pdata[r];
      for (guint i = 0; i < fl_incidence_degree (incidence, root); i++)
        {
          const FlNode *next = fl_incidence_neighbor (incidence, root, i);

          if (next->kind == FL_NODE_ROUTER && next != parents[root->number])
            {
              parents[next->number] = root;
              depths[next->number] = depths[root->number] + 1;
            }
        }
    }
  for (guint steps = root != NULL ? depths[root->number] / 2 : 0; steps > 0; steps--)
    root = parents[root->number];
  return root;
}

/* Levels */

static gboolean
all_have_levels (const GPtrArray *routers)
{
  for (guint r = 0; r < routers->len; r++)
    {
      int level = ((const FlNode *) routers->pdata[r])->level;

      if (level < 0 || (guint) level >= routers->len)
        return FALSE;
    }
  return TRUE;
}

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  return (int) (*(FlNode *const *) a)->number - (int) (*(FlNode *const *) b)->number;
}

static void
place_by_levels (const FlIncidence *incidence, GPtrArray *routers)
{
  g_autofree guint *sizes = g_new0 (guint, routers->len);
  g_autofree guint *n_placed = g_new0 (guint, routers->len);
  double pitch = MAX (count_most_terminals (incidence, routers) * LEAF_PITCH, FL_GRID_PITCH);
  guint widest = 0;

  g_ptr_array_sort (routers, compare_numbers);
  for (guint r = 0; r < routers->len; r++)
    {
      guint size = ++sizes[((const FlNode *) routers->pdata[r])->level];

      widest = MAX (widest, size);
    }
  for (guint r = 0; r < routers->len; r++)
    {
      FlNode *router = routers->pdata[r];
      g_autoptr (GPtrArray) terminals = list_own_terminals (incidence, router);

      router->x = round ((n_placed[router->level]++ + 0.5) * widest * pitch / sizes[router->level]);
      router->y = router->level * LEVEL_PITCH * ceil (widest * pitch / (16 * LEVEL_PITCH));
      for (guint t = 0; t < terminals->len; t++)
        fl_node_set_position (terminals->pdata[t],
                              (FlVec){ router->x + (t - (terminals->len - 1) / 2.0) * LEAF_PITCH,
                                       router->y + 0.75 * LEVEL_PITCH });
    }
}

/* Keeping nodes apart */

/* Two nodes that touch are in the same square of this size, or in neighbouring ones. */
#define CELL_SIZE (4 * FL_ROUTER_RADIUS)

static gpointer
cell_at (FlVec at, int across, int down)
{
  return GINT_TO_POINTER (((int) floor (at.y / CELL_SIZE) + down) * 8191
                          + (int) floor (at.x / CELL_SIZE) + across);
}

static gboolean
touches (GHashTable *cells, const FlNode *node)
{
  for (int i = 0; i < 9; i++)
    {
      const GPtrArray *near =
          g_hash_table_lookup (cells, cell_at (fl_node_position (node), i % 3 - 1, i / 3 - 1));

      for (guint j = 0; near != NULL && j < near->len; j++)
        {
          const FlNode *other = near->pdata[j];
          gboolean are_round = node->kind == FL_NODE_TERMINAL && other->kind == FL_NODE_TERMINAL;
          double gap = are_round ? hypot (node->x - other->x, node->y - other->y)
                                 : MAX (fabs (node->x - other->x), fabs (node->y - other->y));

          if (gap < fl_node_radius (node->kind) + fl_node_radius (other->kind))
            return TRUE;
        }
    }
  return FALSE;
}

/* A node that covers an earlier one goes along a spiral to the nearest free place. Routers go
 * first, so that it is terminals that give way. */
static void
separate (const GPtrArray *nodes)
{
  const double golden_angle = G_PI * (3 - sqrt (5));
  g_autoptr (GHashTable) cells =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < 2 * nodes->len; i++)
    {
      FlNode *node = nodes->pdata[i % nodes->len];
      FlVec wanted = fl_node_position (node);
      gpointer cell;

      if ((node->kind == FL_NODE_ROUTER) != (i < nodes->len))
        continue;
      for (guint turn = 1; touches (cells, node); turn++)
        {
          FlVec way = { cos (turn * golden_angle), sin (turn * golden_angle) };

          way = fl_vec_scale (way, FL_TERMINAL_RADIUS * sqrt (turn));
          fl_node_set_position (node, fl_vec_snap (fl_vec_add (wanted, way), 1));
        }
      cell = cell_at (fl_node_position (node), 0, 0);
      if (!g_hash_table_contains (cells, cell))
        g_hash_table_insert (cells, cell, g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (cells, cell), node);
    }
}

/* Parts */

static gboolean
all_in_plane (const GPtrArray *routers)
{
  for (guint r = 0; r < routers->len; r++)
    if (((const FlNode *) routers->pdata[r])->n_coordinates != 2)
      return FALSE;
  return TRUE;
}

static void
place_part (const FlIncidence *incidence, GPtrArray *routers)
{
  guint n_terminals = count_most_terminals (incidence, routers);
  double pitch = FL_GRID_PITCH * (n_terminals > 1 ? ceil (circle_radius (n_terminals) / 30) : 1);

  if (all_in_plane (routers))
    for (guint r = 0; r < routers->len; r++)
      {
        FlNode *router = routers->pdata[r];

        router->x = router->coordinates[0] * pitch;
        router->y = router->coordinates[1] * pitch;
      }
  else if (routers->len > 1 && is_tree (incidence, routers))
    {
      place_branch (&(TreePlacer){ incidence, FALSE, 0 }, find_root (incidence, routers), NULL, 0);
      return;
    }
  else if (routers->len > 1 && all_have_levels (routers))
    {
      place_by_levels (incidence, routers);
      return;
    }
  else
    fl_layout_by_stress (incidence, routers, pitch + FL_GRID_PITCH / 2);

  for (guint r = 0; r < routers->len; r++)
    place_terminals_around (incidence, routers->pdata[r]);
}

/* @routers and their terminals. */
static GPtrArray *
list_nodes (const FlIncidence *incidence, const GPtrArray *routers)
{
  GPtrArray *nodes = g_ptr_array_new ();

  for (guint r = 0; r < routers->len; r++)
    {
      g_ptr_array_add (nodes, routers->pdata[r]);
      g_ptr_array_extend_and_steal (nodes, list_own_terminals (incidence, routers->pdata[r]));
    }
  return nodes;
}

static void
shift_nodes (const GPtrArray *nodes, FlVec by)
{
  for (guint i = 0; i < nodes->len; i++)
    fl_node_set_position (nodes->pdata[i], fl_vec_add (fl_node_position (nodes->pdata[i]), by));
}

/* Parts are set in rows, like words on a page. */
typedef struct
{
  FlVec next;
  double bottom, width;
} Shelf;

static void
shelve (Shelf *self, const GPtrArray *nodes)
{
  FlExtent extent = FL_EXTENT_EMPTY;
  FlVec by;

  for (guint i = 0; i < nodes->len; i++)
    extent = fl_extent_include (extent, fl_node_position (nodes->pdata[i]));
  if (self->next.x > self->width)
    self->next = (FlVec){ 0, self->bottom + FL_GRID_PITCH };
  by = fl_vec_snap (fl_vec_sub (self->next, extent.min), FL_SNAP_STEP);
  shift_nodes (nodes, by);
  self->next.x = extent.max.x + by.x + FL_GRID_PITCH;
  self->bottom = MAX (self->bottom, extent.max.y + by.y);
}

void
fl_layout_design (FlDesign *design)
{
  g_autoptr (FlIncidence) incidence = fl_incidence_new (design);
  g_autoptr (GPtrArray) parts = fl_incidence_list_parts (incidence, NULL);
  Shelf shelf = { .width =
                      2 * FL_GRID_PITCH * sqrt (design->routers->len + design->terminals->len) };

  for (guint p = 0; p < parts->len; p++)
    {
      g_autoptr (GPtrArray) nodes = list_nodes (incidence, parts->pdata[p]);

      place_part (incidence, parts->pdata[p]);
      separate (nodes);
      shelve (&shelf, nodes);
    }
  for (guint t = 0; t < design->terminals->len; t++)
    if (fl_incidence_degree (incidence, fl_design_terminal (design, t)) == 0)
      {
        g_autoptr (GPtrArray) nodes = g_ptr_array_new ();

        fl_node_set_position (fl_design_terminal (design, t), (FlVec){ 0, 0 });
        g_ptr_array_add (nodes, fl_design_terminal (design, t));
        shelve (&shelf, nodes);
      }
}

gboolean
fl_layout_tree (FlDesign *design, FlId router)
{
  g_autoptr (FlIncidence) incidence = fl_incidence_new (design);
  g_autoptr (GPtrArray) routers =
      fl_incidence_reach (incidence, fl_design_get_node (design, router), NULL);
  g_autoptr (GPtrArray) nodes = NULL;
  FlNode *root;
  FlVec root_place;

  if (!is_tree (incidence, routers))
    return FALSE;
  root = find_root (incidence, routers);
  root_place = fl_node_position (root);
  place_branch (&(TreePlacer){ incidence, TRUE, 0 }, root, NULL, 0);
  nodes = list_nodes (incidence, routers);
  shift_nodes (nodes, fl_vec_sub (root_place, fl_node_position (root)));
  return TRUE;
}
