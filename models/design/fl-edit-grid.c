/* Keeping the routers' grid places, from which routes are made, true to the drawing: unique, of
 * one dimension and counted from 0. */
#include "models/design/fl-edit-private.h"
#include "models/design/fl-number.h"

#include <string.h>

static guint
hash_place (gconstpointer data)
{
  const FlNode *router = data;
  guint hash = 0;

  for (guint d = 0; d < router->n_coordinates; d++)
    hash = hash * 4099 + (guint) router->coordinates[d];
  return hash;
}

static gboolean
is_same_place (gconstpointer first, gconstpointer second)
{
  const FlNode *a = first, *b = second;

  return a->n_coordinates == b->n_coordinates
         && memcmp (a->coordinates, b->coordinates, a->n_coordinates * sizeof (int)) == 0;
}

GHashTable *
fl_edit_index_places (const FlDesign *design, guint n_routers)
{
  GHashTable *places = g_hash_table_new (hash_place, is_same_place);

  for (guint r = 0; r < n_routers; r++)
    if (fl_design_router (design, r)->n_coordinates > 0)
      g_hash_table_add (places, fl_design_router (design, r));
  return places;
}

gboolean
fl_edit_are_grid_neighbors (const FlNode *a, const FlNode *b)
{
  gint64 distance = 0;

  if (a->n_coordinates != b->n_coordinates)
    return FALSE;
  for (guint d = 0; d < a->n_coordinates; d++)
    distance += ABS ((gint64) a->coordinates[d] - b->coordinates[d]);
  return distance == 1;
}

/* The grid of some routers: its dimensions, and the least and greatest place in each. */
typedef struct
{
  guint n_dimensions;
  int low[FL_MAX_DIMENSIONS], high[FL_MAX_DIMENSIONS];
} Span;

static Span
measure_span (const FlDesign *design, guint first, guint end)
{
  Span span = { 0 };

  for (guint r = first; r < end; r++)
    {
      const FlNode *router = fl_design_router (design, r);

      for (guint d = 0; d < router->n_coordinates; d++)
        {
          gboolean is_new = d >= span.n_dimensions;

          span.low[d] = is_new ? router->coordinates[d] : MIN (span.low[d], router->coordinates[d]);
          span.high[d] =
              is_new ? router->coordinates[d] : MAX (span.high[d], router->coordinates[d]);
        }
      span.n_dimensions = MAX (span.n_dimensions, router->n_coordinates);
    }
  return span;
}

static void
shift_places (FlDesign *design, guint first, guint dimension, int by)
{
  for (guint r = first; r < design->routers->len; r++)
    if (dimension < fl_design_router (design, r)->n_coordinates)
      fl_design_router (design, r)->coordinates[dimension] += by;
}

void
fl_edit_tidy_grid (FlDesign *design)
{
  Span span = measure_span (design, 0, design->routers->len);

  for (guint d = 0; d < span.n_dimensions; d++)
    shift_places (design, 0, d, -span.low[d]);
}

/* The router with a grid place that is nearest to @at, among those from @first to before @end. */
static const FlNode *
find_nearest (const FlDesign *design, guint first, guint end, FlVec at)
{
  const FlNode *nearest = NULL;

  for (guint r = first; r < end; r++)
    {
      const FlNode *router = fl_design_router (design, r);

      if (router->n_coordinates > 0
          && (nearest == NULL
              || fl_vec_distance (fl_node_position (router), at)
                     < fl_vec_distance (fl_node_position (nearest), at)))
        nearest = router;
    }
  return nearest;
}

/* Shifts a new plane grid so that it touches the old one where the two are closest on the canvas.
 */
static void
abut_planes (FlDesign *design, guint first)
{
  guint end = design->routers->len;
  const FlNode *fresh = find_nearest (design, first, end, (FlVec){ 0, 0 });
  const FlNode *old = NULL;
  FlVec step;
  int by[2];

  for (guint pass = 0; pass < 2; pass++)
    {
      old = find_nearest (design, 0, first, fl_node_position (fresh));
      fresh = find_nearest (design, first, end, fl_node_position (old));
    }
  step = fl_vec_sub (fl_node_position (fresh), fl_node_position (old));
  step = fabs (step.x) >= fabs (step.y) ? (FlVec){ step.x < 0 ? -1 : 1, 0 }
                                        : (FlVec){ 0, step.y < 0 ? -1 : 1 };
  by[0] = old->coordinates[0] + (int) step.x - fresh->coordinates[0];
  by[1] = old->coordinates[1] + (int) step.y - fresh->coordinates[1];
  shift_places (design, first, 0, by[0]);
  shift_places (design, first, 1, by[1]);
}

static gboolean
shares_a_place (const FlDesign *design, guint first)
{
  g_autoptr (GHashTable) places = fl_edit_index_places (design, first);

  for (guint r = first; r < design->routers->len; r++)
    if (g_hash_table_contains (places, fl_design_router (design, r)))
      return TRUE;
  return FALSE;
}

void
fl_edit_merge_grids (FlDesign *design, guint first)
{
  Span old = measure_span (design, 0, first);
  Span fresh = measure_span (design, first, design->routers->len);

  if (old.n_dimensions > 0 && fresh.n_dimensions != old.n_dimensions)
    for (guint r = first; r < design->routers->len; r++)
      fl_design_router (design, r)->n_coordinates = 0;
  else if (old.n_dimensions == 2)
    abut_planes (design, first);

  if (shares_a_place (design, first))
    {
      fresh = measure_span (design, first, design->routers->len);
      shift_places (design, first, 0, old.high[0] + 1 - fresh.low[0]);
    }
  fl_edit_tidy_grid (design);
}

/* Gives @loose the free place beside that of @placed, if it is drawn exactly there. */
static void
adopt_neighbor (FlDesign *design, const FlNode *placed, FlNode *loose)
{
  FlVec step = fl_vec_scale (fl_vec_sub (fl_node_position (loose), fl_node_position (placed)),
                             1 / FL_GRID_PITCH);
  g_autoptr (GHashTable) places = NULL;

  if (placed->n_coordinates != 2 || loose->n_coordinates != 0 || loose->level >= 0
      || step.x * step.y != 0 || fabs (step.x + step.y) != 1)
    return;

  places = fl_edit_index_places (design, design->routers->len);
  loose->n_coordinates = 2;
  loose->coordinates[0] = placed->coordinates[0] + (int) step.x;
  loose->coordinates[1] = placed->coordinates[1] + (int) step.y;
  if (g_hash_table_contains (places, loose))
    loose->n_coordinates = 0;
}

/* The distinct x, or with @is_down y, of the routers, rising. */
static GArray *
list_lines (const FlDesign *design, gboolean is_down)
{
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint r = 0; r < design->routers->len; r++)
    {
      double value = is_down ? fl_design_router (design, r)->y : fl_design_router (design, r)->x;

      if (!g_array_binary_search (lines, &value, fl_number_compare, NULL))
        {
          g_array_append_val (lines, value);
          g_array_sort (lines, fl_number_compare);
        }
    }
  return lines;
}

/* Whether each router has a place of its own, and a link to those before it in both dimensions. */
static gboolean
is_whole_mesh (const FlDesign *design)
{
  g_autoptr (GHashTable) places = fl_edit_index_places (design, design->routers->len);
  g_autoptr (FlIncidence) incidence = fl_incidence_new (design);

  if (g_hash_table_size (places) != design->routers->len)
    return FALSE;
  for (guint i = 0; i < 2 * design->routers->len; i++)
    {
      const FlNode *router = fl_design_router (design, i / 2);
      FlNode before = *router;

      if (--before.coordinates[i % 2] >= 0
          && !fl_incidence_joins (incidence, router, g_hash_table_lookup (places, &before)))
        return FALSE;
    }
  return TRUE;
}

/* Routers drawn one by one become a mesh when they stand in full rows and columns, all linked. */
static void
recognize_mesh (FlDesign *design)
{
  g_autoptr (GArray) columns = list_lines (design, FALSE);
  g_autoptr (GArray) rows = list_lines (design, TRUE);

  if (columns->len < 2 || rows->len < 2 || columns->len * rows->len != design->routers->len)
    return;

  for (guint r = 0; r < design->routers->len; r++)
    {
      FlNode *router = fl_design_router (design, r);
      guint column = 0, row = 0;

      g_array_binary_search (columns, &router->x, fl_number_compare, &column);
      g_array_binary_search (rows, &router->y, fl_number_compare, &row);
      router->n_coordinates = 2;
      router->coordinates[0] = (int) column;
      router->coordinates[1] = (int) row;
    }
  if (!is_whole_mesh (design))
    for (guint r = 0; r < design->routers->len; r++)
      fl_design_router (design, r)->n_coordinates = 0;
}

void
fl_edit_extend_grid (FlDesign *design, FlNode *a, FlNode *b)
{
  adopt_neighbor (design, a, b);
  adopt_neighbor (design, b, a);
  fl_edit_tidy_grid (design);
  if (measure_span (design, 0, design->routers->len).n_dimensions == 0 && a->level < 0)
    recognize_mesh (design);
}
