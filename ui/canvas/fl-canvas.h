/* The surface on which a design is drawn and edited. Points are in canvas units unless they are
 * said to be in the widget's pixels.
 *
 * Signals:
 *   changed          the tool or a switch
 *   menu-requested (const GdkRectangle *at)   for the selection, in the widget's pixels */
#pragma once

#include "ui/canvas/fl-insight.h"

#include <gtk/gtk.h>

#define FL_TYPE_CANVAS (fl_canvas_get_type ())
G_DECLARE_FINAL_TYPE (FlCanvas, fl_canvas, FL, CANVAS, GtkWidget)

typedef enum
{
  FL_TOOL_SELECT,
  FL_TOOL_ROUTER,
  FL_TOOL_TERMINAL,
  FL_TOOL_LINK,
  FL_TOOL_FLOW,
  /* The rest place a generated block. */
  FL_TOOL_MESH,
  FL_TOOL_TREE,
  FL_TOOL_RING,
} FlTool;

FlCanvas *fl_canvas_new (FlWorkspace *workspace, FlInsight *insight);

FlTool fl_canvas_get_tool (FlCanvas *self);
void fl_canvas_set_tool (FlCanvas *self, FlTool tool);

/* What a block tool places: a generator's name, which must be static, and its sizes. A @second
 * size of 0 is left out. */
gboolean fl_canvas_set_block (FlCanvas *self, const char *generator, guint first, guint second,
                              GError **error);

/* Selects elements, and brings the first into view, close enough to be told apart. */
void fl_canvas_point_out (FlCanvas *self, const FlId *ids, gsize n_ids);

FlViewport fl_canvas_get_viewport (FlCanvas *self);

/* The colours that suit the style of @widget, light or dark. */
const FlInks *fl_canvas_get_inks (GtkWidget *widget);
