/* The card that says how the chosen tool is used, and holds the sizes of the block it places. */
#pragma once

#include "ui/canvas/fl-canvas.h"

#define FL_TYPE_TOOL_CARD (fl_tool_card_get_type ())
G_DECLARE_FINAL_TYPE (FlToolCard, fl_tool_card, FL, TOOL_CARD, GtkBox)

/* It shows itself for every tool but the selection. */
GtkWidget *fl_tool_card_new (FlCanvas *canvas);
