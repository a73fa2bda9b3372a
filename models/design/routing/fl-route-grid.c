/* Routings of whole meshes and tori. West and north are down dimensions 0 and 1, as on the canvas.
 */
#include "models/design/routing/fl-routings.h"

enum
{
  EAST,
  WEST,
  SOUTH,
  NORTH
};

static FlHop
make_hop (const FlGrid *grid, guint router, guint direction, guint lane, guint next_state)
{
  return (FlHop){ .port = (guint8) fl_grid_port (grid, router, direction),
                  .lane = (guint8) lane,
                  .next_state = (guint16) next_state };
}

/* The datelines are BookSim's: for a whole dimension, a packet takes lane 2 if it goes up and wraps
 * or goes down and does not, and otherwise lane 1. State 1 is that of having wrapped. */
static guint
list_ring_hops (const FlGrid *grid, guint router, guint d, guint goal, guint state,
                gboolean with_datelines, FlHop *hops)
{
  guint size = grid->sizes[d];
  guint at = fl_grid_place (grid, router)[d];
  guint upwards = goal > at ? goal - at : goal + size - at;
  guint n_hops = 0;

  for (guint down = 0; down < 2; down++)
    {
      guint distance = down ? size - upwards : upwards;
      gboolean must_wrap = down ? goal > at : goal < at;
      gboolean wraps = must_wrap || state == 1;

      if (grid->wraps[d] ? 2 * distance > size : must_wrap)
        continue;
      hops[n_hops++] = with_datelines
                           ? make_hop (grid, router, FL_DIRECTION (d, down),
                                       wraps != (down != 0) ? 2 : 1, wraps && distance > 1)
                           : make_hop (grid, router, FL_DIRECTION (d, down), 0, 0);
    }
  return n_hops;
}

void
fl_route_dimension_order (FlRouteBuilder *builder, const FlGrid *grid, gboolean highest_first,
                          gboolean with_datelines)
{
  guint n_states = with_datelines ? 2 : 1;
  const char *name = with_datelines ? "dateline" : "xy";

  fl_route_builder_start (builder, highest_first ? "yx" : name, n_states, n_states);
  for (guint target = 0; target < builder->n_routers; target++)
    for (guint state = 0; state < n_states; state++)
      for (guint r = 0; r < builder->n_routers; r++)
        if (r != target)
          {
            const guint *goal = fl_grid_place (grid, target);
            guint d = fl_grid_next_dimension (grid, fl_grid_place (grid, r), goal, highest_first);
            FlHop hops[2];
            guint n_hops = list_ring_hops (grid, r, d, goal[d], state, with_datelines, hops);

            fl_route_builder_set (builder, r, state, target, hops, n_hops, FALSE);
          }
}

/* Seo and others, 2005. A packet draws XY (lane and state 1) or YX (2) at its source. */
void
fl_route_o1turn (FlRouteBuilder *builder, const FlGrid *grid)
{
  fl_route_builder_start (builder, "o1turn", 3, 2);
  for (guint target = 0; target < builder->n_routers; target++)
    for (guint r = 0; r < builder->n_routers; r++)
      if (r != target)
        {
          const guint *at = fl_grid_place (grid, r);
          const guint *goal = fl_grid_place (grid, target);
          FlHop hops[2];

          for (guint order = 1; order <= 2; order++)
            {
              guint d = fl_grid_next_dimension (grid, at, goal, order == 2);

              hops[order - 1] = make_hop (grid, r, FL_DIRECTION (d, goal[d] < at[d]), order, order);
              fl_route_builder_set (builder, r, order, target, &hops[order - 1], 1, FALSE);
            }
          fl_route_builder_set (builder, r, 0, target, hops, 2, FALSE);
        }
}

/* Chiu, 2000: no turn from east in an even column, and none to west in an odd one. */
static guint
restrict_odd_even (guint closer, guint column, guint goal_column, gboolean came_east)
{
  guint vertical = closer & (1 << NORTH | 1 << SOUTH);
  gboolean is_odd = column % 2 == 1;

  if (vertical == 0 || vertical == closer)
    return closer;
  if ((closer & 1 << WEST) != 0)
    return is_odd ? 1 << WEST : closer;
  return (is_odd || !came_east ? vertical : 0)
         | (goal_column % 2 == 1 || goal_column > column + 1 ? 1 << EAST : 0);
}

/* Of the directions that lead @closer, as bits, those that @model allows (Glass and Ni, 1992). */
static guint
restrict_turns (FlTurnModel model, guint closer)
{
  guint first = 0xaaaaaaaa; /* the negative ones */

  if (model == FL_TURN_MODEL_WEST_FIRST)
    first = 1 << WEST;
  else if (model == FL_TURN_MODEL_NORTH_LAST)
    first = ~(1u << NORTH);
  return (closer & first) != 0 ? closer & first : closer;
}

/* State 1, which only odd-even has, is that of having just gone east. */
void
fl_route_turn_model (FlRouteBuilder *builder, const FlGrid *grid, const char *name,
                     FlTurnModel model)
{
  gboolean is_odd_even = model == FL_TURN_MODEL_ODD_EVEN;

  fl_route_builder_start (builder, name, is_odd_even ? 2 : 1, 1);
  for (guint target = 0; target < builder->n_routers; target++)
    for (guint state = 0; state < builder->routing.n_states; state++)
      for (guint r = 0; r < builder->n_routers; r++)
        {
          const guint *at = fl_grid_place (grid, r);
          const guint *goal = fl_grid_place (grid, target);
          FlHop hops[FL_MAX_DIMENSIONS];
          guint n_hops = 0;
          guint allowed = 0;

          for (guint d = 0; d < grid->n_dimensions; d++)
            if (at[d] != goal[d])
              allowed |= 1u << FL_DIRECTION (d, goal[d] < at[d]);
          allowed = is_odd_even ? restrict_odd_even (allowed, at[0], goal[0], state == 1)
                                : restrict_turns (model, allowed);
          for (guint direction = 0; allowed >> direction != 0; direction++)
            if ((allowed >> direction & 1) != 0)
              hops[n_hops++] = make_hop (grid, r, direction, 0, is_odd_even && direction == EAST);
          fl_route_builder_set (builder, r, state, target, hops, n_hops, TRUE);
        }
}
