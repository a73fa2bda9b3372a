/* The mesh or torus that a network's routers make by their coordinates, and how far it is whole. */
#pragma once

#include "models/design/routing/fl-route-builder.h"

/* Direction 2d goes up dimension d, and 2d + 1 down it. */
#define FL_DIRECTION(dimension, goes_down) (2 * (dimension) + ((goes_down) ? 1 : 0))

typedef struct
{
  guint n_dimensions;
  guint sizes[FL_MAX_DIMENSIONS];
  gboolean wraps[FL_MAX_DIMENSIONS];
  gboolean is_torus; /* some dimension wraps */
  /* By router: its coordinates from 0. The first is FL_NO_INDEX if it is not in the grid. */
  guint *places;
  guint *ports; /* [router][direction]; FL_NO_INDEX where there is none */
  /* Every place has a working router with all its links, and there is no other router. */
  gboolean is_whole;
  guint n_other_arcs; /* between routers, but not along the grid */
} FlGrid;

/* NULL if most of the routers are in no grid. Without @may_wrap, a torus counts as a mesh with
 * further links. */
FlGrid *fl_grid_find (const FlRouteBuilder *builder, gboolean may_wrap);
void fl_grid_free (FlGrid *self);

static inline const guint *
fl_grid_place (const FlGrid *self, guint router)
{
  return &self->places[router * self->n_dimensions];
}

static inline guint
fl_grid_port (const FlGrid *self, guint router, guint direction)
{
  return self->ports[router * 2 * self->n_dimensions + direction];
}

/* The first dimension in which two places differ, counting from the lowest or the highest. */
static inline guint
fl_grid_next_dimension (const FlGrid *self, const guint *from, const guint *to,
                        gboolean highest_first)
{
  guint d = highest_first ? self->n_dimensions - 1 : 0;

  while (from[d] == to[d])
    d += highest_first ? (guint) -1 : 1;
  return d;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlGrid, fl_grid_free)
