/* What the generators share: a block of routers and terminals being added to a design. */
#pragma once

#include "models/design/fl-design.h"

/* Canvas units from a router to its terminal, along each axis, and between two terminals. */
#define FL_TERMINAL_OFFSET 30.0
#define FL_TERMINAL_PITCH 30.0

/* What a topology will add. Doubles, so that absurd sizes cannot overflow. */
typedef struct
{
  double routers, terminals, links, ports;
} FlBlockSize;

/* The size is checked first, so that adding cannot fail. */
typedef struct
{
  FlDesign *design;
  double x, y;        /* of the block's top left corner */
  guint first_router; /* how many the design had before */
  guint n_sizes;
  guint sizes[FL_MAX_DIMENSIONS]; /* the numbers of the spec */
} FlBlock;

/* Positions are relative to the block's corner, and numbers to its first router. */
FlNode *fl_block_add_node (FlBlock *self, FlNodeKind kind, double x, double y);
FlLink *fl_block_join_routers (FlBlock *self, guint from, guint to);
void fl_block_attach (FlBlock *self, const FlNode *terminal, guint router);

static inline FlNode *
fl_block_router (const FlBlock *self, guint number)
{
  return fl_design_router (self->design, self->first_router + number);
}

/* Each topology has a function that measures it and one that builds it. */
FlBlockSize fl_block_measure_mesh (const FlBlock *self);
FlBlockSize fl_block_measure_torus (const FlBlock *self);
FlBlockSize fl_block_measure_edge_mesh (const FlBlock *self);
FlBlockSize fl_block_measure_cmesh (const FlBlock *self);
FlBlockSize fl_block_measure_switch (const FlBlock *self);
FlBlockSize fl_block_measure_tree (const FlBlock *self);
FlBlockSize fl_block_measure_fat_tree (const FlBlock *self);
FlBlockSize fl_block_measure_butterfly (const FlBlock *self);
void fl_block_build_mesh (FlBlock *self);
void fl_block_build_torus (FlBlock *self);
void fl_block_build_edge_mesh (FlBlock *self);
void fl_block_build_cmesh (FlBlock *self);
void fl_block_build_switch (FlBlock *self);
void fl_block_build_tree (FlBlock *self);
void fl_block_build_fat_tree (FlBlock *self);
void fl_block_build_butterfly (FlBlock *self);

/* A router's @concentration terminals stand for a small grid: this is its height, as near to its
 * width as can be and not above it. */
guint fl_block_concentration_rows (guint concentration);
