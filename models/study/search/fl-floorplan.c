#include "models/study/search/fl-floorplan.h"

#include "models/design/fl-design-settings.h"

#include <math.h>

typedef enum
{
  AS_DRAWN,
  AS_GRID,
  AS_TREE
} Layout;

/* In tiles. */
typedef struct
{
  double x, y;
} Place;

struct _FlFloorplan
{
  const FlDesign *design;
  Layout layout;
  double tile_size;
  double grid_pitch; /* tiles between neighbours in a grid */
  Place *places[2];  /* by FlNodeKind and number */
};

static Layout
choose_layout (const FlDesign *design)
{
  guint n_dimensions = design->routers->len > 0 ? fl_design_router (design, 0)->n_coordinates : 0;
  gboolean is_grid = n_dimensions > 0;
  gboolean has_levels = TRUE;
  gboolean is_one_way = TRUE;

  for (guint r = 0; r < design->routers->len; r++)
    {
      is_grid &= fl_design_router (design, r)->n_coordinates == n_dimensions;
      has_levels &= fl_design_router (design, r)->level >= 0;
    }
  for (guint l = 0; l < design->links->len; l++)
    is_one_way &=
        g_strcmp0 (fl_settings_get (((FlLink *) design->links->pdata[l])->settings, "one_way"),
                   "yes")
        == 0;
  if (is_grid)
    return AS_GRID;
  return has_levels || is_one_way || design->routers->len == 1 ? AS_TREE : AS_DRAWN;
}

/* Each further dimension repeats all that is below it, along the two axes in turn. */
static void
lay_out_grid (FlFloorplan *self)
{
  const FlDesign *design = self->design;
  double strides[2];

  self->grid_pitch = sqrt (MAX (1, (double) design->terminals->len / design->routers->len));
  strides[0] = strides[1] = self->grid_pitch;
  for (guint d = 0; d < fl_design_router (design, 0)->n_coordinates; d++)
    {
      double first = INFINITY;
      double last = -INFINITY;

      for (guint r = 0; r < design->routers->len; r++)
        {
          double coordinate = fl_design_router (design, r)->coordinates[d];
          Place *place = &self->places[FL_NODE_ROUTER][r];

          *(d % 2 == 0 ? &place->x : &place->y) += coordinate * strides[d % 2];
          first = MIN (first, coordinate);
          last = MAX (last, coordinate);
        }
      strides[d % 2] *= last - first + 1;
    }
}

/* The terminals stand in Z order, which keeps those of a subtree together. Routers are placed in
 * waves from them, each amid those of its neighbours that the wave before has placed. */
static void
lay_out_tree (FlFloorplan *self)
{
  const FlDesign *design = self->design;
  g_autofree guint *waves = g_new0 (guint, design->routers->len); /* 0 until it is placed */
  g_autofree guint *n_pulls = g_new0 (guint, design->routers->len);
  gboolean has_grown = TRUE;

  for (guint t = 0; t < design->terminals->len; t++)
    for (guint bit = 0; t >> 2 * bit != 0; bit++)
      {
        self->places[FL_NODE_TERMINAL][t].x += (t >> 2 * bit & 1) << bit;
        self->places[FL_NODE_TERMINAL][t].y += (t >> (2 * bit + 1) & 1) << bit;
      }
  for (guint wave = 1; has_grown; wave++)
    {
      has_grown = FALSE;
      for (guint i = 0; i < 2 * design->links->len; i++)
        {
          const FlLink *link = design->links->pdata[i / 2];
          const FlNode *from = fl_design_get_node (design, link->ends[i % 2]);
          const FlNode *to = fl_design_get_node (design, link->ends[1 - i % 2]);
          Place *place = &self->places[to->kind][to->number];
          Place pull = self->places[from->kind][from->number];

          if (to->kind != FL_NODE_ROUTER || (waves[to->number] != 0 && waves[to->number] != wave)
              || (from->kind == FL_NODE_ROUTER && (wave == 1 || waves[from->number] != wave - 1)))
            continue;
          waves[to->number] = wave;
          n_pulls[to->number]++;
          place->x += (pull.x - place->x) / n_pulls[to->number];
          place->y += (pull.y - place->y) / n_pulls[to->number];
          has_grown = TRUE;
        }
    }
}

static void
copy_drawing (const GPtrArray *nodes, Place *places)
{
  for (guint i = 0; i < nodes->len; i++)
    places[i] = (Place){ ((FlNode *) nodes->pdata[i])->x / FL_GRID_PITCH,
                         ((FlNode *) nodes->pdata[i])->y / FL_GRID_PITCH };
}

FlFloorplan *
fl_floorplan_new (const FlDesign *design)
{
  FlFloorplan *self = g_new0 (FlFloorplan, 1);

  self->design = design;
  self->layout = choose_layout (design);
  self->tile_size = fl_param_to_number (fl_design_get (design, "tile_size"));
  self->grid_pitch = 1;
  self->places[FL_NODE_ROUTER] = g_new0 (Place, design->routers->len);
  self->places[FL_NODE_TERMINAL] = g_new0 (Place, design->terminals->len);
  if (self->layout == AS_GRID)
    lay_out_grid (self);
  else if (self->layout == AS_TREE)
    lay_out_tree (self);
  else
    copy_drawing (design->routers, self->places[FL_NODE_ROUTER]);
  return self;
}

void
fl_floorplan_free (FlFloorplan *self)
{
  g_free (self->places[FL_NODE_ROUTER]);
  g_free (self->places[FL_NODE_TERMINAL]);
  g_free (self);
}

double
fl_floorplan_measure (const FlFloorplan *self, FlId id)
{
  const FlLink *link = fl_design_get_link (self->design, id);
  const FlNode *from = fl_design_get_node (self->design, link->ends[0]);
  const FlNode *to = fl_design_get_node (self->design, link->ends[1]);
  Place a = self->places[from->kind][from->number];
  Place b = self->places[to->kind][to->number];
  double own = fl_param_to_number (fl_settings_get (link->settings, "length"));
  double tiles = fabs (a.x - b.x) + fabs (a.y - b.y);

  if (!isnan (own))
    return own;
  if (self->layout != AS_TREE && from->kind != to->kind)
    tiles = self->grid_pitch > 1 ? self->grid_pitch / 2 : 0;
  else if (self->layout == AS_GRID && from->n_coordinates == 1)
    {
      /* A ring runs out and back, so its two ends are neighbours. */
      double around = self->design->routers->len * self->grid_pitch - tiles;

      tiles = around > 0 ? MIN (tiles, around) : tiles;
    }
  return tiles * self->tile_size;
}
