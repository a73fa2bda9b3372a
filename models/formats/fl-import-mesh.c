/* A router's distances from two neighbouring corners of a mesh give its place in it. */
#include "models/design/fl-edit-private.h"
#include "models/formats/fl-import.h"

#include <glib/gi18n-lib.h>

static guint
count_neighbors (const FlIncidence *incidence, const FlNode *router)
{
  guint count = 0;

  for (guint i = 0; i < fl_incidence_degree (incidence, router); i++)
    count += fl_incidence_neighbor (incidence, router, i)->kind == FL_NODE_ROUTER;
  return count;
}

/* Hops from @start by router number, or NULL if some router cannot be reached. */
static int *
measure_distances (const FlIncidence *incidence, FlNode *start)
{
  g_autoptr (GPtrArray) reached = fl_incidence_reach (incidence, start, NULL);
  int *distances;

  if (reached->len != incidence->design->routers->len)
    return NULL;
  distances = g_new0 (int, reached->len);
  for (guint r = 0; r < reached->len; r++)
    for (guint i = 0; i < fl_incidence_degree (incidence, reached->pdata[r]); i++)
      {
        const FlNode *from = reached->pdata[r], *to = fl_incidence_neighbor (incidence, from, i);

        if (to->kind == FL_NODE_ROUTER && to != start && distances[to->number] == 0)
          distances[to->number] = distances[from->number] + 1;
      }
  return distances;
}

/* Whether the places fill a rectangle, and the links are exactly those between neighbours. */
static gboolean
is_whole_mesh (const FlIncidence *incidence, int width, int height)
{
  const FlDesign *design = incidence->design;
  g_autofree guint8 *joined = g_new0 (guint8, design->routers->len);
  guint n_sides = 0;

  for (guint r = 0; r < design->routers->len; r++)
    {
      const FlNode *router = fl_design_router (design, r);
      int x = router->coordinates[0], y = router->coordinates[1];

      if (x < 0 || x >= width || y < 0 || y >= height || joined[y * width + x]++ > 0)
        return FALSE;
      for (guint i = 0; i < fl_incidence_degree (incidence, router); i++)
        {
          const FlNode *other = fl_incidence_neighbor (incidence, router, i);

          if (other->kind == FL_NODE_ROUTER && !fl_edit_are_grid_neighbors (router, other))
            return FALSE;
        }
      n_sides += count_neighbors (incidence, router);
    }
  return (int) n_sides == 2 * (2 * width * height - width - height);
}

void
fl_import_find_mesh (const FlSource *source, FlDesign *design)
{
  g_autoptr (FlIncidence) incidence = fl_incidence_new (design);
  g_autoptr (GPtrArray) corners = g_ptr_array_new ();
  g_autofree int *from_first = NULL, *from_second = NULL;
  int n_routers = (int) design->routers->len, width;
  FlNode *second;

  for (guint r = 0; r < design->routers->len; r++)
    if (fl_design_router (design, r)->n_coordinates > 0 || fl_design_router (design, r)->level >= 0)
      return;
    else if (count_neighbors (incidence, fl_design_router (design, r)) == 2)
      g_ptr_array_add (corners, fl_design_router (design, r));
  if (corners->len != 4 || (from_first = measure_distances (incidence, corners->pdata[0])) == NULL)
    return;

  /* Of the second and third corner, at most one lies across from the first. */
  second = corners->pdata[1];
  if (from_first[second->number] > MAX (from_first[((FlNode *) corners->pdata[2])->number],
                                        from_first[((FlNode *) corners->pdata[3])->number]))
    second = corners->pdata[2];
  from_second = measure_distances (incidence, second);
  width = from_first[second->number] + 1;
  for (guint r = 0; r < design->routers->len; r++)
    {
      FlNode *router = fl_design_router (design, r);

      router->n_coordinates = 2;
      router->coordinates[0] = (from_first[r] - from_second[r] + width - 1) / 2;
      router->coordinates[1] = from_first[r] - router->coordinates[0];
    }

  if (n_routers % width == 0 && is_whole_mesh (incidence, width, n_routers / width))
    fl_source_note (source, FL_NOTE_CONVERTED, 0, _ ("The routers form a mesh of %d × %d."), width,
                    n_routers / width);
  else
    for (guint r = 0; r < design->routers->len; r++)
      fl_design_router (design, r)->n_coordinates = 0;
}
