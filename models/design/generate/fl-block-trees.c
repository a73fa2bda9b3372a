/* Trees, fat trees and butterflies. Routers are numbered level by level from the top, and have
 * their ports downwards first, as in BookSim. */
#include "models/design/fl-design-settings.h"
#include "models/design/generate/fl-block.h"

#include <math.h>

#define TERMINAL_DROP 50.0 /* canvas units from the lowest routers to their terminals */

static guint
power (guint base, guint exponent)
{
  return (guint) pow (base, exponent);
}

static FlBlockSize
measure_levels (const FlBlock *self, double routers, double links)
{
  double terminals = pow (self->sizes[0], self->sizes[1]);

  return (FlBlockSize){ routers, terminals, links + terminals, self->sizes[0] };
}

/* Canvas units between two of the lowest routers, which have their terminals in a row. */
static double
leaf_pitch (guint arity)
{
  return MAX (FL_GRID_PITCH, arity * FL_TERMINAL_PITCH + 10);
}

/* Links that reach far sideways need more height to be told apart. */
static double
level_gap (double reach)
{
  return MAX (FL_GRID_PITCH, 10 * round (reach / 50));
}

static void
add_leaf_terminals (FlBlock *self, guint first_leaf, guint n_leaves)
{
  guint arity = self->sizes[0];

  for (guint t = 0; t < n_leaves * arity; t++)
    {
      const FlNode *leaf = fl_block_router (self, first_leaf + t / arity);
      double dx = (t % arity - (arity - 1) / 2.0) * FL_TERMINAL_PITCH;
      FlNode *terminal = fl_block_add_node (self, FL_NODE_TERMINAL, leaf->x - self->x + dx,
                                            leaf->y - self->y + TERMINAL_DROP);

      fl_block_attach (self, terminal, first_leaf + t / arity);
    }
}

FlBlockSize
fl_block_measure_tree (const FlBlock *self)
{
  double arity = self->sizes[0];
  double routers = arity == 1 ? self->sizes[1] : (pow (arity, self->sizes[1]) - 1) / (arity - 1);
  FlBlockSize size = measure_levels (self, routers, routers - 1);

  size.ports += self->sizes[1] > 1;
  return size;
}

void
fl_block_build_tree (FlBlock *self)
{
  guint arity = self->sizes[0];
  guint n_levels = self->sizes[1];
  guint n_leaves = power (arity, n_levels - 1);
  guint n_routers = 0;
  double pitch = leaf_pitch (arity);
  double y = 0;

  for (guint level = 0, width = 1; level < n_levels; level++, width *= arity)
    {
      double span = pitch * n_leaves / width;

      for (guint place = 0; place < width; place++)
        fl_block_add_node (self, FL_NODE_ROUTER, (place + 0.5) * span - pitch / 2, y)->level =
            (int) level;
      n_routers += width;
      y += level_gap (span / 2);
    }

  add_leaf_terminals (self, n_routers - n_leaves, n_leaves);
  for (guint parent = n_routers - n_leaves; parent-- > 0;)
    for (guint child = 1; child <= arity; child++)
      fl_block_join_routers (self, parent, parent * arity + child);
}

static FlBlockSize
measure_stages (const FlBlock *self)
{
  double width = pow (self->sizes[0], self->sizes[1] - 1.0);

  return measure_levels (self, width * self->sizes[1],
                         width * self->sizes[0] * (self->sizes[1] - 1.0));
}

static void
make_one_way (FlLink *link)
{
  fl_design_store (&link->settings, FL_SCOPE_LINK, "one_way", "yes", NULL);
}

/* Joins each router of @level to those of the next whose places differ from its own in one digit,
 * the highest digit at the top. */
static void
join_stage (FlBlock *self, guint level, gboolean one_way)
{
  guint arity = self->sizes[0];
  guint width = power (arity, self->sizes[1] - 1);
  guint stride = power (arity, self->sizes[1] - 2 - level);

  for (guint place = 0; place < width; place++)
    for (guint digit = 0; digit < arity; digit++)
      {
        guint next = place - place / stride % arity * stride + digit * stride;
        FlLink *link =
            fl_block_join_routers (self, level * width + place, (level + 1) * width + next);

        if (one_way)
          make_one_way (link);
      }
}

/* Levels are rows of a fat tree, and columns of a butterfly. */
static guint
add_stage_routers (FlBlock *self, gboolean in_rows)
{
  guint arity = self->sizes[0];
  guint width = power (arity, self->sizes[1] - 1);
  double pitch = leaf_pitch (arity);
  double depth = 0;

  for (guint level = 0, span = width; level < self->sizes[1]; level++, span /= arity)
    {
      for (guint place = 0; place < width; place++)
        if (in_rows)
          fl_block_add_node (self, FL_NODE_ROUTER, place * pitch, depth)->level = (int) level;
        else
          fl_block_add_node (self, FL_NODE_ROUTER, depth, place * pitch);
      depth += FL_GRID_PITCH / 2 + level_gap (span * pitch);
    }
  return width;
}

FlBlockSize
fl_block_measure_fat_tree (const FlBlock *self)
{
  FlBlockSize size = measure_stages (self);

  size.ports *= self->sizes[1] > 1 ? 2 : 1;
  return size;
}

void
fl_block_build_fat_tree (FlBlock *self)
{
  guint width = add_stage_routers (self, TRUE);

  add_leaf_terminals (self, (self->sizes[1] - 1) * width, width);
  for (guint level = self->sizes[1] - 1; level-- > 0;)
    join_stage (self, level, FALSE);
}

FlBlockSize
fl_block_measure_butterfly (const FlBlock *self)
{
  FlBlockSize size = measure_stages (self);

  size.links += self->sizes[1] > 1 ? size.terminals : 0;
  return size;
}

/* Terminals stand left of the first stage, and their packets come back from the last. */
void
fl_block_build_butterfly (FlBlock *self)
{
  guint arity = self->sizes[0];
  guint last_stage = self->sizes[1] - 1;
  guint width = add_stage_routers (self, FALSE);

  for (guint level = 0; level < last_stage; level++)
    join_stage (self, level, TRUE);

  for (guint t = 0; t < width * arity; t++)
    {
      const FlNode *first = fl_block_router (self, t / arity);
      const FlNode *last = fl_block_router (self, last_stage * width + t / arity);
      double dy = (t % arity - (arity - 1) / 2.0) * FL_TERMINAL_PITCH;
      FlNode *terminal =
          fl_block_add_node (self, FL_NODE_TERMINAL, -FL_GRID_PITCH, first->y - self->y + dy);

      if (last_stage == 0)
        {
          fl_block_attach (self, terminal, 0);
          continue;
        }
      make_one_way (fl_design_add_link (self->design, FL_NO_ID, terminal->id, first->id, NULL));
      make_one_way (fl_design_add_link (self->design, FL_NO_ID, last->id, terminal->id, NULL));
    }
}
