#include "models/design/generate/fl-block.h"

#include <math.h>

FlNode *
fl_block_add_node (FlBlock *self, FlNodeKind kind, double x, double y)
{
  FlNode *node = fl_design_add_node (self->design, FL_NO_ID, kind, self->x + round (x),
                                     self->y + round (y), NULL);

  g_assert (node != NULL);
  return node;
}

FlLink *
fl_block_join_routers (FlBlock *self, guint from, guint to)
{
  return fl_design_add_link (self->design, FL_NO_ID, fl_block_router (self, from)->id,
                             fl_block_router (self, to)->id, NULL);
}

void
fl_block_attach (FlBlock *self, const FlNode *terminal, guint router)
{
  fl_design_add_link (self->design, FL_NO_ID, terminal->id, fl_block_router (self, router)->id,
                      NULL);
}

guint
fl_block_concentration_rows (guint concentration)
{
  guint rows = (guint) sqrt (concentration);

  while (concentration % rows != 0)
    rows--;
  return rows;
}
