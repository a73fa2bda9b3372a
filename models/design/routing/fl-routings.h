/* The routing algorithms. Each starts the builder's table and fills it; a route that it sets leads
 * to its target, unless it comes from the user's table. */
#pragma once

#include "models/design/routing/fl-grid.h"

typedef enum
{
  FL_TURN_MODEL_WEST_FIRST,
  FL_TURN_MODEL_NORTH_LAST,
  FL_TURN_MODEL_NEGATIVE_FIRST,
  FL_TURN_MODEL_ODD_EVEN
} FlTurnModel;

/* For whole grids. On a torus, dimension order takes the shorter way round. */
void fl_route_dimension_order (FlRouteBuilder *builder, const FlGrid *grid, gboolean highest_first,
                               gboolean with_datelines);
void fl_route_o1turn (FlRouteBuilder *builder, const FlGrid *grid);
void fl_route_turn_model (FlRouteBuilder *builder, const FlGrid *grid, const char *name,
                          FlTurnModel model);

/* For a mesh with links or routers added or lost. FALSE, without an error, if it found no complete
 * routing. Otherwise @share_changed is the share of pairs that do not keep to dimension order. */
gboolean fl_route_edited_grid (FlRouteBuilder *builder, gboolean highest_first,
                               double *share_changed);

/* For any graph. */
void fl_route_shortest (FlRouteBuilder *builder);
/* A packet may turn from down to up @n_layers - 1 times, each time into another lane. Returns the
 * root, or FL_NO_INDEX, without an error, if some routes are missing. */
guint fl_route_up_down (FlRouteBuilder *builder, guint n_layers);
void fl_route_nearest_ancestor (FlRouteBuilder *builder);
/* Whether all routers have a level, and all links join two levels. */
gboolean fl_route_has_levels (const FlRouteBuilder *builder);
gboolean fl_route_table (FlRouteBuilder *builder);

/* These build on the routing that @builder holds. */
/* Lets a packet begin with an arc that is not along the torus, where that is quicker. No channel
 * leads into those arcs, so they add no cycle. */
void fl_route_begin_with_shortcuts (FlRouteBuilder *builder, const FlGrid *grid);
void fl_route_valiant (FlRouteBuilder *builder);
void fl_route_adaptive (FlRouteBuilder *builder);
