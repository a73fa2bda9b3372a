/* What lies inside a plot's frame. Private to fl-plot-draw.c. */
#pragma once

#include "ui/plot/fl-plot-draw.h"

/* The series and the marks. */
void fl_series_draw_all (const FlPlot *plot, cairo_t *cr, const FlTheme *theme,
                         const FlPlotFrame *frame);

/* Colours the cells by their place on @colors, which runs from 0 to 1. */
void fl_heat_map_draw (const FlHeatMap *map, cairo_t *cr, const FlTheme *theme,
                       const FlPlotFrame *frame, const FlScale *colors);
