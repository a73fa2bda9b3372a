/* Moving and aligning. */
#include "models/design/fl-edit-private.h"

/* The router that all links of @terminal lead to, or NULL. */
static const FlNode *
find_home (const FlIncidence *incidence, const FlNode *terminal)
{
  guint degree = fl_incidence_degree (incidence, terminal);
  const FlNode *home = degree > 0 ? fl_incidence_neighbor (incidence, terminal, 0) : NULL;

  for (guint i = 1; i < degree; i++)
    if (fl_incidence_neighbor (incidence, terminal, i) != home)
      return NULL;
  return home;
}

static GHashTable *
make_set (const GArray *ids)
{
  GHashTable *set = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < ids->len; i++)
    g_hash_table_add (set, GUINT_TO_POINTER (g_array_index (ids, FlId, i)));
  return set;
}

static gboolean
holds (GHashTable *set, const FlNode *node)
{
  return node != NULL && g_hash_table_contains (set, GUINT_TO_POINTER (node->id));
}

GArray *
fl_edit_gather_nodes (const FlDesign *design, const GArray *ids)
{
  g_autoptr (FlIncidence) incidence = fl_incidence_new (design);
  g_autoptr (GHashTable) chosen = make_set (ids);
  GArray *nodes = g_array_new (FALSE, FALSE, sizeof (FlId));

  for (guint r = 0; r < design->routers->len; r++)
    if (holds (chosen, fl_design_router (design, r)))
      g_array_append_val (nodes, fl_design_router (design, r)->id);
  for (guint t = 0; t < design->terminals->len; t++)
    {
      const FlNode *terminal = fl_design_terminal (design, t);

      if (holds (chosen, terminal) || holds (chosen, find_home (incidence, terminal)))
        g_array_append_val (nodes, terminal->id);
    }
  return nodes;
}

static void
shift (FlNode *node, FlVec by)
{
  fl_node_set_position (node, fl_vec_add (fl_node_position (node), by));
}

void
fl_edit_move (FlDesign *design, const GArray *ids, FlVec by)
{
  g_autoptr (GArray) nodes = fl_edit_gather_nodes (design, ids);

  for (guint i = 0; i < nodes->len; i++)
    shift (fl_design_get_node (design, g_array_index (nodes, FlId, i)), by);
}

int
fl_edit_compare_across (gconstpointer a, gconstpointer b)
{
  double first = (*(FlNode *const *) a)->x, second = (*(FlNode *const *) b)->x;

  return (first > second) - (first < second);
}

static int
compare_down (gconstpointer a, gconstpointer b)
{
  double first = (*(FlNode *const *) a)->y, second = (*(FlNode *const *) b)->y;

  return (first > second) - (first < second);
}

/* Where a node at @at goes, which is @share of the way through those in @extent. */
static FlVec
aligned_place (FlAlignment alignment, FlVec at, FlExtent extent, double share)
{
  FlVec middle = fl_vec_snap (fl_extent_center (extent), FL_SNAP_STEP);

  switch (alignment)
    {
    case FL_ALIGN_LEFT:
      return (FlVec){ extent.min.x, at.y };
    case FL_ALIGN_RIGHT:
      return (FlVec){ extent.max.x, at.y };
    case FL_ALIGN_TOP:
      return (FlVec){ at.x, extent.min.y };
    case FL_ALIGN_BOTTOM:
      return (FlVec){ at.x, extent.max.y };
    case FL_ALIGN_COLUMN:
      return (FlVec){ middle.x, at.y };
    case FL_ALIGN_ROW:
      return (FlVec){ at.x, middle.y };
    case FL_ALIGN_SPREAD_ACROSS:
      return (FlVec){ extent.min.x + round (share * (extent.max.x - extent.min.x)), at.y };
    case FL_ALIGN_SPREAD_DOWN:
      return (FlVec){ at.x, extent.min.y + round (share * (extent.max.y - extent.min.y)) };
    case FL_ALIGN_GRID:
      break;
    }
  return fl_vec_snap (at, FL_GRID_PITCH / 2);
}

void
fl_edit_align (FlDesign *design, const GArray *ids, FlAlignment alignment)
{
  g_autoptr (FlIncidence) incidence = fl_incidence_new (design);
  g_autoptr (GHashTable) chosen = make_set (ids);
  g_autoptr (GPtrArray) leaders = g_ptr_array_new ();
  g_autofree FlVec *moves = g_new0 (FlVec, design->routers->len);
  FlExtent extent = FL_EXTENT_EMPTY;

  /* A terminal whose router is aligned follows that instead. */
  for (guint i = 0; i < ids->len; i++)
    {
      FlNode *node = fl_design_get_node (design, g_array_index (ids, FlId, i));

      if (node == NULL
          || (node->kind == FL_NODE_TERMINAL && holds (chosen, find_home (incidence, node))))
        continue;
      g_ptr_array_add (leaders, node);
      extent = fl_extent_include (extent, fl_node_position (node));
    }
  if (leaders->len < 2 && alignment != FL_ALIGN_GRID)
    return;

  g_ptr_array_sort (leaders,
                    alignment == FL_ALIGN_SPREAD_DOWN ? compare_down : fl_edit_compare_across);
  for (guint i = 0; i < leaders->len; i++)
    {
      FlNode *node = g_ptr_array_index (leaders, i);
      FlVec from = fl_node_position (node);
      FlVec to = aligned_place (alignment, from, extent, i / MAX (leaders->len - 1.0, 1));

      fl_node_set_position (node, to);
      if (node->kind == FL_NODE_ROUTER)
        moves[node->number] = fl_vec_sub (to, from);
    }
  for (guint t = 0; t < design->terminals->len; t++)
    {
      const FlNode *home = find_home (incidence, fl_design_terminal (design, t));

      if (home != NULL)
        shift (fl_design_terminal (design, t), moves[home->number]);
    }
}
