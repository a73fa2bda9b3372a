/* How long a design's links would be on a chip, where each terminal takes one square tile. */
#pragma once

#include "models/design/fl-design.h"

typedef struct _FlFloorplan FlFloorplan;

/* A grid is laid out by its coordinates, and a tree, fat tree, butterfly or single switch with each
 * router amid its nearest terminals. Any other design is taken as it is drawn. Borrows @design. */
FlFloorplan *fl_floorplan_new (const FlDesign *design);
void fl_floorplan_free (FlFloorplan *self);

/* The link @id in mm, along the axes; its own `length` if it has one. */
double fl_floorplan_measure (const FlFloorplan *self, FlId id);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlFloorplan, fl_floorplan_free)
