/* A figure on a page: its plots in a grid, and under them the legend and the notes. */
#pragma once

#include "ui/plot/fl-theme.h"

/* The height at which the plots have a pleasing shape. */
double fl_figure_measure_height (const FlFigure *figure, cairo_t *cr, const FlTheme *theme,
                                 double width);

/* Returns FALSE if @area leaves too little room for the plots. */
gboolean fl_figure_draw (const FlFigure *figure, cairo_t *cr, const FlTheme *theme, FlRect area);
