/* Growing a mesh by its edge and a tree at a leaf. */
#include "models/design/fl-edit-private.h"
#include "models/design/fl-error.h"
#include "models/design/fl-layout.h"

#include <glib/gi18n-lib.h>

static FlExtent
include_node (FlExtent extent, const FlNode *node)
{
  FlVec at = fl_node_position (node);
  FlExtent own = fl_extent_grow ((FlExtent){ at, at }, fl_node_radius (node->kind));

  return fl_extent_include (fl_extent_include (extent, own.min), own.max);
}

GArray *
fl_edit_list_meshes (const FlDesign *design)
{
  g_autoptr (FlIncidence) incidence = fl_incidence_new (design);
  g_autoptr (GPtrArray) parts = fl_incidence_list_parts (incidence, fl_edit_are_grid_neighbors);
  GArray *meshes = g_array_new (FALSE, FALSE, sizeof (FlMeshBlock));

  for (guint p = 0; p < parts->len; p++)
    {
      const GPtrArray *routers = parts->pdata[p];
      const FlNode *first = routers->pdata[0];
      FlMeshBlock mesh = { first->id, FL_EXTENT_EMPTY };

      if (first->n_coordinates != 2)
        continue;
      for (guint r = 0; r < routers->len; r++)
        {
          mesh.extent = include_node (mesh.extent, routers->pdata[r]);
          for (guint i = 0; i < fl_incidence_degree (incidence, routers->pdata[r]); i++)
            {
              const FlNode *next = fl_incidence_neighbor (incidence, routers->pdata[r], i);

              if (next->kind == FL_NODE_TERMINAL)
                mesh.extent = include_node (mesh.extent, next);
            }
        }
      g_array_append_val (meshes, mesh);
    }
  return meshes;
}

typedef struct
{
  FlDesign *design;
  const FlIncidence *incidence;
  guint dimension;
  int sense;                  /* 1 towards higher coordinates, -1 towards lower */
  int edge, far_edge;         /* coordinates of the line that grows and of the opposite one */
  FlVec step;                 /* from an edge router to its new neighbour */
  gboolean is_torus;          /* every edge router has a link round to the far edge */
  gboolean has_rim_terminals; /* they stand outside the edge, and must stay there */
  GPtrArray *line;            /* the edge routers */
  FlNode **twins;             /* by an edge router's number: its new neighbour */
} Growth;

static gboolean
wraps_round (const Growth *self, const FlNode *router, const FlNode *next)
{
  guint across = 1 - self->dimension;

  return next->n_coordinates == 2 && ABS (self->edge - self->far_edge) > 1
         && next->coordinates[self->dimension] == self->far_edge
         && next->coordinates[across] == router->coordinates[across];
}

/* 1 if @terminal stands straight out from @router in the direction of growth, -1 if straight
 * behind it, otherwise 0. */
static int
terminal_bearing (const Growth *self, const FlNode *router, const FlNode *terminal)
{
  FlVec way = fl_vec_sub (fl_node_position (terminal), fl_node_position (router));
  double ahead = fl_vec_dot (way, self->step);

  if (fabs (ahead) <= 2 * fabs (fl_vec_dot (way, fl_vec_right (self->step))))
    return 0;
  return ahead > 0 ? 1 : -1;
}

/* How far @router is from the line before it, so that the new one keeps the mesh's own spacing. */
static double
measure_spacing (const Growth *self, const FlNode *router)
{
  double spacing = FL_GRID_PITCH;

  for (guint i = 0; i < fl_incidence_degree (self->incidence, router); i++)
    {
      const FlNode *next = fl_incidence_neighbor (self->incidence, router, i);

      if (fl_edit_are_grid_neighbors (router, next)
          && next->coordinates[self->dimension] != self->edge)
        spacing =
            MAX (spacing, fabs (self->dimension == 0 ? router->x - next->x : router->y - next->y));
    }
  return spacing;
}

static void
survey_edge (Growth *self, const GPtrArray *routers)
{
  const FlNode *first = routers->pdata[0];

  self->edge = self->far_edge = first->coordinates[self->dimension];
  for (guint r = 0; r < routers->len; r++)
    {
      int place = ((const FlNode *) routers->pdata[r])->coordinates[self->dimension];

      self->edge = (place - self->edge) * self->sense > 0 ? place : self->edge;
      self->far_edge = (place - self->far_edge) * self->sense < 0 ? place : self->far_edge;
    }
  for (guint r = 0; r < routers->len; r++)
    if (((const FlNode *) routers->pdata[r])->coordinates[self->dimension] == self->edge)
      g_ptr_array_add (self->line, routers->pdata[r]);

  self->step = fl_vec_scale (self->step, measure_spacing (self, self->line->pdata[0]));
  self->is_torus = self->has_rim_terminals = TRUE;
  for (guint r = 0; r < self->line->len; r++)
    {
      const FlNode *router = self->line->pdata[r];
      gboolean wraps = FALSE, has_rim_terminal = FALSE;

      for (guint i = 0; i < fl_incidence_degree (self->incidence, router); i++)
        {
          const FlNode *next = fl_incidence_neighbor (self->incidence, router, i);

          wraps |= wraps_round (self, router, next);
          has_rim_terminal |=
              next->kind == FL_NODE_TERMINAL && terminal_bearing (self, router, next) > 0;
        }
      self->is_torus &= wraps;
      self->has_rim_terminals &= has_rim_terminal;
    }
}

static gboolean
check_room (const Growth *self, GError **error)
{
  for (guint r = 0; r < self->line->len; r++)
    {
      FlVec at = fl_vec_add (fl_node_position (self->line->pdata[r]), self->step);

      if (fl_edit_is_taken (self->design, FL_NODE_ROUTER, at))
        {
          g_set_error_literal (
              error, FL_ERROR, FL_ERROR_DESIGN,
              _ ("The mesh has no room to grow on that side. Move what is in the way."));
          return FALSE;
        }
    }
  return TRUE;
}

/* Another block may hold the places that the new line needs; it then moves on by one. */
static void
free_places (Growth *self)
{
  FlDesign *design = self->design;
  g_autoptr (GHashTable) places = fl_edit_index_places (design, design->routers->len);
  gboolean is_taken = FALSE;

  for (guint r = 0; r < self->line->len; r++)
    {
      FlNode wanted = *(const FlNode *) self->line->pdata[r];

      wanted.coordinates[self->dimension] += self->sense;
      is_taken |= g_hash_table_contains (places, &wanted);
    }
  for (guint r = 0; is_taken && r < design->routers->len; r++)
    {
      FlNode *router = fl_design_router (design, r);

      if (router->n_coordinates == 2
          && (router->coordinates[self->dimension] - self->edge) * self->sense > 0)
        router->coordinates[self->dimension] += self->sense;
    }
}

/* A copy of an element starts out working. */
static void
repair (FlSettings *settings)
{
  if (settings != NULL)
    fl_settings_set (settings, "failed", NULL);
}

static gboolean
add_routers (Growth *self, GError **error)
{
  for (guint r = 0; r < self->line->len; r++)
    {
      const FlNode *router = self->line->pdata[r];
      FlNode *twin = fl_edit_clone_node (self->design, router,
                                         fl_vec_add (fl_node_position (router), self->step), error);

      if (twin == NULL
          || fl_design_add_link (self->design, FL_NO_ID, self->sense > 0 ? router->id : twin->id,
                                 self->sense > 0 ? twin->id : router->id, error)
                 == NULL)
        return FALSE;
      repair (twin->settings);
      twin->coordinates[self->dimension] += self->sense;
      self->twins[router->number] = twin;
    }
  return TRUE;
}

/* Gives the new neighbour of @router its share of @link, which leads to @next. */
static gboolean
extend_link (Growth *self, const FlNode *router, FlLink *link, FlNode *next, GError **error)
{
  guint own_end = link->ends[1] == router->id;
  const FlNode *far = next->kind == FL_NODE_ROUTER ? self->twins[next->number] : NULL;
  int bearing = next->kind == FL_NODE_TERMINAL && self->has_rim_terminals
                    ? terminal_bearing (self, router, next)
                    : 0;
  FlVec next_place = fl_vec_add (fl_node_position (next), self->step);
  FlId ends[2];

  if (bearing > 0)
    fl_node_set_position (next, next_place);
  if (bearing > 0 || (self->is_torus && wraps_round (self, router, next)))
    {
      link->ends[own_end] = self->twins[router->number]->id;
      return TRUE;
    }

  if (next->kind == FL_NODE_TERMINAL && bearing == 0
      && fl_incidence_degree (self->incidence, next) == 1)
    {
      far = fl_edit_clone_node (self->design, next, next_place, error);
      if (far == NULL)
        return FALSE;
    }
  else if (far == NULL || own_end == 1)
    return TRUE;

  ends[own_end] = self->twins[router->number]->id;
  ends[1 - own_end] = far->id;
  link = fl_edit_clone_link (self->design, link, ends[0], ends[1], error);
  if (link != NULL)
    repair (link->settings);
  return link != NULL;
}

static gboolean
extend_links (Growth *self, GError **error)
{
  for (guint r = 0; r < self->line->len; r++)
    {
      const FlNode *router = self->line->pdata[r];

      for (guint i = 0; i < fl_incidence_degree (self->incidence, router); i++)
        if (!extend_link (self, router, fl_incidence_link (self->incidence, router, i),
                          fl_incidence_neighbor (self->incidence, router, i), error))
          return FALSE;
    }
  return TRUE;
}

/* For each router or terminal, its router's place when counting row by row; NULL unless all have
 * one. */
static double *
rank_by_rows (const FlDesign *design, FlNodeKind kind)
{
  g_autoptr (FlIncidence) incidence = fl_incidence_new (design);
  const GPtrArray *nodes = kind == FL_NODE_ROUTER ? design->routers : design->terminals;
  g_autofree double *ranks = g_new (double, nodes->len + 1);

  for (guint i = 0; i < nodes->len; i++)
    {
      const FlNode *router = nodes->pdata[i];

      if (kind == FL_NODE_TERMINAL && fl_incidence_degree (incidence, router) > 0)
        router = fl_incidence_neighbor (incidence, router, 0);
      if (router->n_coordinates != 2)
        return NULL;
      ranks[i] = (double) router->coordinates[1] * G_MAXUINT16 + router->coordinates[0];
    }
  return g_steal_pointer (&ranks);
}

static gboolean
is_numbered_by_rows (const FlDesign *design, FlNodeKind kind)
{
  g_autofree double *ranks = rank_by_rows (design, kind);
  guint count = kind == FL_NODE_ROUTER ? design->routers->len : design->terminals->len;

  for (guint i = 1; ranks != NULL && i < count; i++)
    if (ranks[i] < ranks[i - 1])
      return FALSE;
  return ranks != NULL;
}

static void
number_by_rows (FlDesign *design, FlNodeKind kind)
{
  g_autofree double *ranks = rank_by_rows (design, kind);

  fl_edit_renumber (design, kind, ranks);
}

gboolean
fl_edit_grow_mesh (FlDesign *design, FlId router, FlSide side, GError **error)
{
  FlNode *start = fl_design_get_node (design, router);
  g_autoptr (FlIncidence) incidence = fl_incidence_new (design);
  g_autoptr (GPtrArray) routers = NULL, line = g_ptr_array_new ();
  g_autofree FlNode **twins = g_new0 (FlNode *, design->routers->len);
  gboolean renumbers_routers = is_numbered_by_rows (design, FL_NODE_ROUTER);
  gboolean renumbers_terminals = is_numbered_by_rows (design, FL_NODE_TERMINAL);
  Growth self = {
    .design = design,
    .incidence = incidence,
    .dimension = side == FL_SIDE_TOP || side == FL_SIDE_BOTTOM,
    .sense = side == FL_SIDE_RIGHT || side == FL_SIDE_BOTTOM ? 1 : -1,
    .step = fl_side_direction (side),
    .line = line,
    .twins = twins,
  };

  g_return_val_if_fail (start != NULL && start->n_coordinates == 2, FALSE);

  routers = fl_incidence_reach (incidence, start, fl_edit_are_grid_neighbors);
  survey_edge (&self, routers);
  if (!check_room (&self, error))
    return FALSE;
  free_places (&self);
  if (!add_routers (&self, error) || !extend_links (&self, error))
    return FALSE;

  fl_edit_tidy_grid (design);
  if (renumbers_routers)
    number_by_rows (design, FL_NODE_ROUTER);
  if (renumbers_terminals)
    number_by_rows (design, FL_NODE_TERMINAL);
  return TRUE;
}

/* Trees */

static guint
count_children (const FlIncidence *incidence, const FlNode *router)
{
  guint n_children = 0;

  for (guint i = 0; i < fl_incidence_degree (incidence, router); i++)
    {
      const FlNode *next = fl_incidence_neighbor (incidence, router, i);

      n_children += next->kind == FL_NODE_TERMINAL || next->level > router->level;
    }
  return n_children;
}

static gboolean
hang_leaves (FlDesign *design, const FlNode *router, FlNode *first, guint n_leaves, GError **error)
{
  for (guint i = 0; i < n_leaves; i++)
    {
      FlVec at = { router->x + (i - (n_leaves - 1) / 2.0) * FL_GRID_PITCH / 2,
                   router->y + FL_GRID_PITCH };
      FlNode *leaf =
          i == 0 ? first : fl_design_add_node (design, FL_NO_ID, FL_NODE_TERMINAL, 0, 0, error);

      if (leaf == NULL
          || fl_design_add_link (design, FL_NO_ID, router->id, leaf->id, error) == NULL)
        return FALSE;
      fl_node_set_position (leaf, at);
    }
  return TRUE;
}

FlNode *
fl_edit_branch (FlDesign *design, FlId terminal, GError **error)
{
  g_autoptr (FlIncidence) incidence = fl_incidence_new (design);
  FlNode *leaf = fl_design_get_node (design, terminal);
  const FlNode *parent;
  FlNode *router;
  FlLink *link;
  guint n_leaves;

  g_return_val_if_fail (leaf != NULL && leaf->kind == FL_NODE_TERMINAL, NULL);

  if (fl_incidence_degree (incidence, leaf) != 1)
    {
      g_set_error_literal (error, FL_ERROR, FL_ERROR_DESIGN,
                           _ ("Only a terminal with exactly one link can become a branch."));
      return NULL;
    }
  parent = fl_incidence_neighbor (incidence, leaf, 0);
  n_leaves = MAX (count_children (incidence, parent), 2);
  router = fl_design_add_node (design, FL_NO_ID, FL_NODE_ROUTER, leaf->x, leaf->y, error);
  if (router == NULL)
    return NULL;

  router->level = parent->level >= 0 ? parent->level + 1 : -1;
  link = fl_incidence_link (incidence, leaf, 0);
  link->ends[link->ends[1] == terminal] = router->id;
  if (!hang_leaves (design, router, leaf, n_leaves, error))
    return NULL;
  if (router->level >= 0)
    fl_layout_tree (design, router->id);
  return router;
}
