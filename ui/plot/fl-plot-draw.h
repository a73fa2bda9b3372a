/* The one routine that draws a plot, for the screen and for every file format. */
#pragma once

#include "ui/plot/fl-scale.h"
#include "ui/plot/fl-theme.h"

/* Where a plot's data was drawn. */
typedef struct
{
  FlScale x, y;
} FlPlotFrame;

/* Draws @plot with its labels inside @area. @frame may be NULL. Returns FALSE, having drawn
 * nothing, if the area is too small. */
gboolean fl_plot_draw (const FlPlot *plot, cairo_t *cr, const FlTheme *theme, FlRect area,
                       FlPlotFrame *frame);

FlRect fl_plot_frame_get_rect (const FlPlotFrame *self);
