#include "models/design/routing/fl-grid.h"

#include <string.h>

/* A box that is emptier than this is no grid. */
#define MAX_PLACES_PER_ROUTER 4

static guint
find_usual_dimensions (const FlDesign *design)
{
  guint counts[FL_MAX_DIMENSIONS + 1] = { 0 };
  guint usual = 0;

  for (guint r = 0; r < design->routers->len; r++)
    counts[fl_design_router (design, r)->n_coordinates]++;
  for (guint n = 1; n <= FL_MAX_DIMENSIONS; n++)
    if (counts[n] >= counts[usual])
      usual = n;
  return usual;
}

/* Sets the sizes and @origin. Returns the number of places, or 0 if there are too many. */
static guint
measure_box (FlGrid *self, const FlDesign *design, gint64 *origin)
{
  guint64 volume = 1;

  for (guint d = 0; d < self->n_dimensions; d++)
    {
      gint64 last = G_MININT;

      origin[d] = G_MAXINT;
      for (guint r = 0; r < design->routers->len; r++)
        if (fl_design_router (design, r)->n_coordinates == self->n_dimensions)
          {
            origin[d] = MIN (origin[d], fl_design_router (design, r)->coordinates[d]);
            last = MAX (last, fl_design_router (design, r)->coordinates[d]);
          }
      volume *= (guint64) (last - origin[d] + 1);
      if (volume > MAX_PLACES_PER_ROUTER * (guint64) design->routers->len)
        return 0;
      self->sizes[d] = (guint) (last - origin[d] + 1);
    }
  return (guint) volume;
}

/* Of two routers with the same coordinates, the first has the place. Returns how many have one. */
static guint
place_routers (FlGrid *self, const FlDesign *design, const gint64 *origin, guint volume)
{
  g_autofree gboolean *is_taken = g_new0 (gboolean, volume);
  guint n_placed = 0;

  self->places = g_new0 (guint, design->routers->len * self->n_dimensions);
  for (guint r = 0; r < design->routers->len; r++)
    {
      const FlNode *node = fl_design_router (design, r);
      guint *place = &self->places[r * self->n_dimensions];
      guint index = 0;

      for (guint d = 0; node->n_coordinates == self->n_dimensions && d < self->n_dimensions; d++)
        {
          place[d] = (guint) (node->coordinates[d] - origin[d]);
          index = index * self->sizes[d] + place[d];
        }
      if (node->n_coordinates != self->n_dimensions || is_taken[index])
        place[0] = FL_NO_INDEX;
      else
        {
          is_taken[index] = TRUE;
          n_placed++;
        }
    }
  return n_placed;
}

/* Gives @step the direction that it has within the grid or, with @around, around its edge. */
static void
assign_port (FlGrid *self, guint router, const FlRouteStep *step, gboolean around)
{
  const guint *from = fl_grid_place (self, router);
  const guint *to = fl_grid_place (self, step->neighbour);
  guint *ports = &self->ports[router * 2 * self->n_dimensions];
  guint d, direction;

  if (from[0] == FL_NO_INDEX || to[0] == FL_NO_INDEX)
    return;
  d = fl_grid_next_dimension (self, from, to, FALSE);
  if (d != fl_grid_next_dimension (self, from, to, TRUE)
      || MAX (from[d], to[d]) - MIN (from[d], to[d]) != (around ? self->sizes[d] - 1 : 1))
    return;
  direction = FL_DIRECTION (d, (to[d] < from[d]) != around);
  if (ports[direction] == FL_NO_INDEX && ports[direction ^ 1] != step->port)
    ports[direction] = step->port;
}

static gboolean
is_at_edge (const FlGrid *self, guint router, guint direction)
{
  return fl_grid_place (self, router)[direction / 2]
         == (direction % 2 == 0 ? self->sizes[direction / 2] - 1 : 0);
}

/* A dimension wraps only if all its rings are closed both ways. */
static void
find_wraps (FlGrid *self, guint n_routers)
{
  for (guint d = 0; d < self->n_dimensions; d++)
    {
      self->wraps[d] = self->sizes[d] > 1;
      for (guint r = 0; r < n_routers; r++)
        for (guint direction = 2 * d; direction < 2 * d + 2; direction++)
          if (fl_grid_place (self, r)[0] != FL_NO_INDEX && is_at_edge (self, r, direction)
              && fl_grid_port (self, r, direction) == FL_NO_INDEX)
            self->wraps[d] = FALSE;
      self->is_torus |= self->wraps[d];
    }
}

static void
find_ports (FlGrid *self, const FlRouteBuilder *builder, gboolean may_wrap)
{
  guint n_directions = 2 * self->n_dimensions;

  self->ports = g_new (guint, builder->n_routers * n_directions);
  memset (self->ports, 0xff, sizeof (guint) * builder->n_routers * n_directions);
  for (guint pass = 0; pass < (may_wrap ? 2 : 1); pass++)
    for (guint r = 0; r < builder->n_routers; r++)
      FL_FOR_STEPS (step, &builder->out, r)
        assign_port (self, r, step, pass == 1);
  find_wraps (self, builder->n_routers);

  self->n_other_arcs = builder->out.first[builder->n_routers];
  for (guint r = 0; r < builder->n_routers; r++)
    for (guint direction = 0; direction < n_directions; direction++)
      if (is_at_edge (self, r, direction) && !self->wraps[direction / 2])
        self->ports[r * n_directions + direction] = FL_NO_INDEX;
      else if (fl_grid_port (self, r, direction) == FL_NO_INDEX)
        self->is_whole = FALSE;
      else
        self->n_other_arcs--;
}

FlGrid *
fl_grid_find (const FlRouteBuilder *builder, gboolean may_wrap)
{
  const FlDesign *design = builder->compiler->design;
  g_autoptr (FlGrid) self = g_new0 (FlGrid, 1);
  gint64 origin[FL_MAX_DIMENSIONS];
  guint volume, n_placed;

  self->n_dimensions = find_usual_dimensions (design);
  volume = self->n_dimensions > 0 ? measure_box (self, design, origin) : 0;
  if (volume == 0)
    return NULL;
  n_placed = place_routers (self, design, origin, volume);
  if (2 * n_placed < builder->n_routers)
    return NULL;
  self->is_whole = n_placed == volume && n_placed == builder->n_routers;
  find_ports (self, builder, may_wrap);
  return g_steal_pointer (&self);
}

void
fl_grid_free (FlGrid *self)
{
  if (self == NULL)
    return;
  g_free (self->places);
  g_free (self->ports);
  g_free (self);
}
