/* Copying, pasting and joining whole pieces of a network. */
#include "models/design/fl-edit-private.h"

#include <string.h>

FlNode *
fl_edit_clone_node (FlDesign *design, const FlNode *original, FlVec at, GError **error)
{
  FlNode *node = fl_design_add_node (design, FL_NO_ID, original->kind, at.x, at.y, error);

  if (node == NULL)
    return NULL;
  node->settings = fl_settings_copy (original->settings);
  /* A task runs in one place. */
  if (node->settings != NULL)
    fl_settings_set (node->settings, "task", NULL);
  node->level = original->level;
  node->n_coordinates = original->n_coordinates;
  memcpy (node->coordinates, original->coordinates, sizeof node->coordinates);
  return node;
}

FlLink *
fl_edit_clone_link (FlDesign *design, const FlLink *original, FlId from, FlId to, GError **error)
{
  FlLink *link = fl_design_add_link (design, FL_NO_ID, from, to, error);

  if (link == NULL)
    return NULL;
  link->settings = fl_settings_copy (original->settings);
  for (guint end = 0; end < 2; end++)
    link->ports[end] = fl_settings_copy (original->ports[end]);
  return link;
}

static GArray *
list_nodes (const FlDesign *design)
{
  GArray *ids = fl_edit_list_terminals (design);

  for (guint r = 0; r < design->routers->len; r++)
    g_array_append_val (ids, fl_design_router (design, r)->id);
  return ids;
}

static FlId
twin_of (GHashTable *twins, FlId id)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (twins, GUINT_TO_POINTER (id)));
}

static gboolean
transfer_wires (FlDesign *to, const FlDesign *from, GHashTable *twins, GArray *added,
                GError **error)
{
  for (guint i = 0; i < from->links->len; i++)
    {
      const FlLink *original = g_ptr_array_index (from->links, i);
      FlId a = twin_of (twins, original->ends[0]), b = twin_of (twins, original->ends[1]);
      const FlLink *link;

      if (a == FL_NO_ID || b == FL_NO_ID)
        continue;
      link = fl_edit_clone_link (to, original, a, b, error);
      if (link == NULL)
        return FALSE;
      g_array_append_val (added, link->id);
    }
  for (guint i = 0; i < from->flows->len; i++)
    {
      const FlFlow *original = g_ptr_array_index (from->flows, i);
      FlId a = twin_of (twins, original->source), b = twin_of (twins, original->destination);
      FlFlow *flow;

      if (a == FL_NO_ID || b == FL_NO_ID)
        continue;
      flow = fl_design_add_flow (to, FL_NO_ID, a, b, error);
      if (flow == NULL)
        return FALSE;
      flow->settings = fl_settings_copy (original->settings);
    }
  return TRUE;
}

/* Clones @nodes of @from, and what runs between them. Returns the new nodes and links. */
static GArray *
transfer (FlDesign *to, const FlDesign *from, const GArray *nodes, FlVec by, GError **error)
{
  g_autoptr (GHashTable) twins = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) added = g_array_new (FALSE, FALSE, sizeof (FlId));

  for (guint i = 0; i < nodes->len; i++)
    {
      const FlNode *original = fl_design_get_node (from, g_array_index (nodes, FlId, i));
      FlNode *node =
          fl_edit_clone_node (to, original, fl_vec_add (fl_node_position (original), by), error);

      if (node == NULL)
        return NULL;
      node->name = g_strdup (original->name);
      g_hash_table_insert (twins, GUINT_TO_POINTER (original->id), GUINT_TO_POINTER (node->id));
      g_array_append_val (added, node->id);
    }
  return transfer_wires (to, from, twins, added, error) ? g_steal_pointer (&added) : NULL;
}

FlDesign *
fl_edit_copy (const FlDesign *design, const GArray *ids)
{
  g_autoptr (GArray) nodes = fl_edit_gather_nodes (design, ids);
  FlDesign *block = fl_design_new ();

  /* A part of a design is within every limit. */
  g_array_unref (transfer (block, design, nodes, (FlVec){ 0, 0 }, NULL));
  return block;
}

GArray *
fl_edit_paste (FlDesign *design, const FlDesign *block, FlVec by, GError **error)
{
  g_autoptr (GArray) nodes = list_nodes (block);
  guint first = design->routers->len;
  GArray *added = transfer (design, block, nodes, by, error);

  if (added != NULL)
    fl_edit_merge_grids (design, first);
  return added;
}

FlExtent
fl_edit_measure (const FlDesign *design)
{
  FlExtent extent = FL_EXTENT_EMPTY;

  for (guint r = 0; r < design->routers->len; r++)
    extent = fl_extent_include (extent, fl_node_position (fl_design_router (design, r)));
  for (guint t = 0; t < design->terminals->len; t++)
    extent = fl_extent_include (extent, fl_node_position (fl_design_terminal (design, t)));
  return extent;
}

gboolean
fl_edit_collides (const FlDesign *design, const FlDesign *block, FlVec by)
{
  g_autoptr (GArray) nodes = list_nodes (block);
  FlExtent drawn = fl_extent_grow (fl_edit_measure (design), 2 * FL_ROUTER_RADIUS);

  for (guint i = 0; i < nodes->len; i++)
    {
      const FlNode *node = fl_design_get_node (block, g_array_index (nodes, FlId, i));
      FlVec at = fl_vec_add (fl_node_position (node), by);

      if (fl_extent_contains (drawn, at) && fl_edit_is_taken (design, node->kind, at))
        return TRUE;
    }
  return FALSE;
}

FlVec
fl_edit_find_room (const FlDesign *design, const FlDesign *block, FlVec by)
{
  g_autoptr (GArray) nodes = list_nodes (design);
  FlExtent needed = fl_extent_grow (fl_edit_measure (block), 2 * FL_ROUTER_RADIUS);
  double shift = 0;
  gboolean has_moved = TRUE;

  while (has_moved)
    {
      has_moved = FALSE;
      for (guint i = 0; i < nodes->len; i++)
        {
          const FlNode *node = fl_design_get_node (design, g_array_index (nodes, FlId, i));
          FlVec at = fl_vec_sub (fl_node_position (node), by);
          double past = (floor ((at.x - needed.min.x) / FL_GRID_PITCH) + 1) * FL_GRID_PITCH;

          if (past > shift && fl_extent_contains (needed, (FlVec){ at.x - shift, at.y }))
            {
              shift = past;
              has_moved = TRUE;
            }
        }
    }
  return (FlVec){ by.x + shift, by.y };
}

guint
fl_edit_count_parts (const FlDesign *design)
{
  g_autoptr (FlIncidence) incidence = fl_incidence_new (design);
  g_autoptr (GPtrArray) parts = fl_incidence_list_parts (incidence, NULL);

  return parts->len;
}

/* Joining */

typedef struct
{
  FlDesign *design;
  GPtrArray *parts;
  guint *part_of; /* by router number */
  GArray *added;
} Joiner;

static gboolean
join_routers (Joiner *self, const FlNode *a, const FlNode *b, GError **error)
{
  const FlLink *link = fl_design_add_link (self->design, FL_NO_ID, a->id, b->id, error);

  if (link != NULL)
    g_array_append_val (self->added, link->id);
  return link != NULL;
}

static void
find_parts (Joiner *self)
{
  g_autoptr (FlIncidence) incidence = fl_incidence_new (self->design);

  g_clear_pointer (&self->parts, g_ptr_array_unref);
  self->parts = fl_incidence_list_parts (incidence, NULL);
  for (guint p = 0; p < self->parts->len; p++)
    {
      const GPtrArray *part = g_ptr_array_index (self->parts, p);

      for (guint i = 0; i < part->len; i++)
        self->part_of[((const FlNode *) g_ptr_array_index (part, i))->number] = p;
    }
}

static gboolean
join_grids (Joiner *self, GError **error)
{
  guint n_routers = self->design->routers->len;
  g_autoptr (GHashTable) places = fl_edit_index_places (self->design, n_routers);

  for (guint r = 0; r < n_routers; r++)
    {
      const FlNode *router = fl_design_router (self->design, r);

      for (guint d = 0; router->n_coordinates > 1 && d < router->n_coordinates; d++)
        {
          FlNode next_place = *router;
          const FlNode *next;

          next_place.coordinates[d]++;
          next = g_hash_table_lookup (places, &next_place);
          if (next != NULL && self->part_of[next->number] != self->part_of[r]
              && !join_routers (self, router, next, error))
            return FALSE;
        }
    }
  return TRUE;
}

/* How far apart two routers count for joining: a tree is entered as near its top as can be. */
static double
joining_cost (const FlNode *a, const FlNode *b)
{
  const double cost_of_a_level = 1e9;

  return fl_vec_distance (fl_node_position (a), fl_node_position (b))
         + cost_of_a_level * (MAX (a->level, 0) + (double) MAX (b->level, 0));
}

/* Prim's algorithm, with a whole part entering the tree at each step. */
static gboolean
join_nearest (Joiner *self, GError **error)
{
  guint n_routers = self->design->routers->len;
  g_autofree const FlNode **nearest = g_new0 (const FlNode *, n_routers);
  g_autofree double *costs = g_new (double, n_routers);
  g_autofree gboolean *is_joined = g_new0 (gboolean, self->parts->len);
  guint entering = 0;

  for (guint step = 1; step < self->parts->len; step++)
    {
      const GPtrArray *part = g_ptr_array_index (self->parts, entering);
      guint best = G_MAXUINT;

      is_joined[entering] = TRUE;
      for (guint r = 0; r < n_routers; r++)
        {
          if (is_joined[self->part_of[r]])
            continue;
          for (guint i = 0; i < part->len; i++)
            {
              double cost = joining_cost (part->pdata[i], fl_design_router (self->design, r));

              if (nearest[r] == NULL || cost < costs[r])
                {
                  nearest[r] = part->pdata[i];
                  costs[r] = cost;
                }
            }
          if (best == G_MAXUINT || costs[r] < costs[best])
            best = r;
        }
      if (!join_routers (self, nearest[best], fl_design_router (self->design, best), error))
        return FALSE;
      entering = self->part_of[best];
    }
  return TRUE;
}

GArray *
fl_edit_join (FlDesign *design, GError **error)
{
  g_autofree guint *part_of = g_new (guint, design->routers->len);
  g_autoptr (GArray) added = g_array_new (FALSE, FALSE, sizeof (FlId));
  Joiner self = { design, NULL, part_of, added };
  gboolean has_succeeded;

  find_parts (&self);
  has_succeeded = join_grids (&self, error);
  find_parts (&self);
  has_succeeded = has_succeeded && join_nearest (&self, error);
  g_ptr_array_unref (self.parts);
  return has_succeeded ? g_steal_pointer (&added) : NULL;
}
