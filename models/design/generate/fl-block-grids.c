/* Meshes, tori, rings and the single switch. */
#include "models/design/generate/fl-block.h"

#include <math.h>

static FlBlockSize
measure_grid (const guint *sizes, guint n_dimensions, gboolean wraps)
{
  FlBlockSize size = { .routers = 1 };

  for (guint d = 0; d < n_dimensions; d++)
    size.routers *= sizes[d];
  for (guint d = 0; d < n_dimensions; d++)
    if (sizes[d] > 1)
      {
        size.links += wraps ? size.routers : size.routers / sizes[d] * (sizes[d] - 1);
        size.ports += wraps || sizes[d] > 2 ? 2 : 1;
      }
  return size;
}

static FlBlockSize
with_terminals (FlBlockSize size, guint per_router)
{
  size.terminals = size.routers * per_router;
  size.links += size.terminals;
  size.ports += per_router;
  return size;
}

/* Dimensions 0 and 1 make a plane. Each further one repeats all that is below it, to the right and
 * downwards in turn, and a little askew so that its links do not run along those of a plane. */
static guint
add_grid_routers (FlBlock *self, guint n_dimensions, double pitch)
{
  double steps[FL_MAX_DIMENSIONS][2] = { { 0 } };
  double extent[2] = { 0, 0 };
  guint n_routers = 1;

  for (guint d = 0; d < n_dimensions; d++)
    {
      guint along = d % 2;

      steps[d][along] = d < 2 ? pitch : extent[along] + 1.5 * pitch;
      steps[d][1 - along] = d < 2 ? 0 : pitch / 2;
      for (guint axis = 0; axis < 2; axis++)
        extent[axis] += steps[d][axis] * (self->sizes[d] - 1);
      n_routers *= self->sizes[d];
    }

  for (guint r = 0; r < n_routers; r++)
    {
      FlNode *router = fl_block_add_node (self, FL_NODE_ROUTER, 0, 0);

      router->n_coordinates = n_dimensions;
      for (guint d = 0, rest = r; d < n_dimensions; rest /= self->sizes[d++])
        {
          router->coordinates[d] = (int) (rest % self->sizes[d]);
          router->x += steps[d][0] * router->coordinates[d];
          router->y += steps[d][1] * router->coordinates[d];
        }
    }
  return n_routers;
}

/* Going from the last router to the first gives each its + port before its - port, as BookSim has
 * them. Only the first router of a ring has them the other way round. */
static void
add_grid_links (FlBlock *self, guint n_dimensions, guint n_routers, gboolean wraps)
{
  for (guint d = 0, stride = 1; d < n_dimensions; stride *= self->sizes[d++])
    {
      guint last = self->sizes[d] - 1;

      for (guint r = n_routers; last > 0 && r-- > 0;)
        if (r / stride % self->sizes[d] < last)
          fl_block_join_routers (self, r, r + stride);
        else if (wraps)
          fl_block_join_routers (self, r, r - last * stride);
    }
}

static void
add_terminal_beside (FlBlock *self, guint router, double dx, double dy)
{
  const FlNode *node = fl_block_router (self, router);
  FlNode *terminal =
      fl_block_add_node (self, FL_NODE_TERMINAL, node->x - self->x + dx, node->y - self->y + dy);

  fl_block_attach (self, terminal, router);
}

/* The radius of a circle on which @n nodes stand @pitch apart. */
static double
circle_radius (guint n, double pitch)
{
  return n < 2 ? 0 : pitch / 2 / sin (G_PI / n);
}

static void
build_direct_grid (FlBlock *self, gboolean wraps)
{
  guint n_routers = add_grid_routers (self, self->n_sizes, FL_GRID_PITCH);

  add_grid_links (self, self->n_sizes, n_routers, wraps);
  for (guint r = 0; r < n_routers; r++)
    add_terminal_beside (self, r, FL_TERMINAL_OFFSET, FL_TERMINAL_OFFSET);
}

/* Clockwise from the top, with the terminals outside. */
static void
build_ring (FlBlock *self)
{
  guint n = add_grid_routers (self, 1, 0);
  double radius = circle_radius (n, FL_GRID_PITCH);

  add_grid_links (self, 1, n, TRUE);
  for (guint r = 0; r < n; r++)
    {
      double dx = sin (2 * G_PI * r / n);
      double dy = -cos (2 * G_PI * r / n);

      fl_block_router (self, r)->x += round (radius * (1 + dx));
      fl_block_router (self, r)->y += round (radius * (1 + dy));
      add_terminal_beside (self, r, 1.5 * FL_TERMINAL_OFFSET * dx, 1.5 * FL_TERMINAL_OFFSET * dy);
    }
}

FlBlockSize
fl_block_measure_mesh (const FlBlock *self)
{
  return with_terminals (measure_grid (self->sizes, self->n_sizes, FALSE), 1);
}

void
fl_block_build_mesh (FlBlock *self)
{
  build_direct_grid (self, FALSE);
}

FlBlockSize
fl_block_measure_torus (const FlBlock *self)
{
  return with_terminals (measure_grid (self->sizes, self->n_sizes, TRUE), 1);
}

void
fl_block_build_torus (FlBlock *self)
{
  if (self->n_sizes == 1)
    build_ring (self);
  else
    build_direct_grid (self, TRUE);
}

FlBlockSize
fl_block_measure_edge_mesh (const FlBlock *self)
{
  FlBlockSize size = measure_grid (self->sizes, 2, FALSE);

  size.terminals = 2.0 * self->sizes[0] + 2.0 * self->sizes[1];
  size.links += size.terminals;
  size.ports = 4;
  return size;
}

/* The indirect mesh: a terminal on every side that has no neighbour, clockwise from the top left.
 */
void
fl_block_build_edge_mesh (FlBlock *self)
{
  const double reach = 50;
  guint columns = self->sizes[0];
  guint rows = self->sizes[1];
  guint n_routers = add_grid_routers (self, 2, FL_GRID_PITCH);

  add_grid_links (self, 2, n_routers, FALSE);
  for (guint column = 0; column < columns; column++)
    add_terminal_beside (self, column, 0, -reach);
  for (guint row = 0; row < rows; row++)
    add_terminal_beside (self, row * columns + columns - 1, reach, 0);
  for (guint column = 0; column < columns; column++)
    add_terminal_beside (self, n_routers - 1 - column, 0, reach);
  for (guint row = rows; row-- > 0;)
    add_terminal_beside (self, row * columns, -reach, 0);
}

FlBlockSize
fl_block_measure_cmesh (const FlBlock *self)
{
  return with_terminals (measure_grid (self->sizes, 2, FALSE), self->sizes[2]);
}

/* As in BookSim, the terminals are numbered row by row over the whole chip. Those of one router
 * stand around it, in a multiple of four places so that none lies on a link. */
void
fl_block_build_cmesh (FlBlock *self)
{
  static const guint corner_order[] = { 0, 1, 3, 2 };
  guint concentration = self->sizes[2];
  guint tile_rows = fl_block_concentration_rows (concentration);
  guint tile_columns = concentration / tile_rows;
  guint width = self->sizes[0] * tile_columns;
  guint n_places = (concentration + 3) / 4 * 4;
  double radius = MAX (G_SQRT2 * FL_TERMINAL_OFFSET, circle_radius (n_places, FL_TERMINAL_PITCH));
  guint n_routers = add_grid_routers (self, 2, 40 * ceil ((2 * radius + 30) / 40));

  add_grid_links (self, 2, n_routers, FALSE);
  for (guint t = 0; t < n_routers * concentration; t++)
    {
      guint column = t % width;
      guint row = t / width;
      guint place = row % tile_rows * tile_columns + column % tile_columns;
      double angle = 2 * G_PI * ((n_places == 4 ? corner_order[place] : place) + 0.5) / n_places;

      add_terminal_beside (self, row / tile_rows * self->sizes[0] + column / tile_columns,
                           -radius * cos (angle), -radius * sin (angle));
    }
}

FlBlockSize
fl_block_measure_switch (const FlBlock *self)
{
  return with_terminals ((FlBlockSize){ .routers = 1 }, self->sizes[0]);
}

void
fl_block_build_switch (FlBlock *self)
{
  guint n = self->sizes[0];
  double radius = MAX (FL_GRID_PITCH, circle_radius (n, FL_TERMINAL_PITCH));

  fl_block_add_node (self, FL_NODE_ROUTER, 0, 0);
  for (guint t = 0; t < n; t++)
    add_terminal_beside (self, 0, radius * sin (2 * G_PI * t / n),
                         -radius * cos (2 * G_PI * t / n));
}
