/* Draws many nodes quickly. On a screen each look is drawn once and then copied, which is exact as
 * nodes lie on whole pixels; on paper each node is a shape of its own. */
#pragma once

#include "ui/plot/topology/fl-pen.h"

typedef struct
{
  guint32 fill, outline; /* the outline has the current line width; none if it equals the fill */
  double growth;         /* as for fl_pen_trace_node() */
} FlNodeLook;

/* For one pen at one scale. */
typedef struct _FlStamps FlStamps;

FlStamps *fl_stamps_new (const FlPen *pen);
void fl_stamps_free (FlStamps *self);

/* Changes the current colour. */
void fl_stamps_draw (FlStamps *self, const FlSceneNode *node, FlNodeLook look);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlStamps, fl_stamps_free)
