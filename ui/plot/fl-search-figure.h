/* The figure of a search: performance against cost. */
#pragma once

#include "models/study/search/fl-search.h"
#include "ui/plot/fl-plot.h"

FlFigure *fl_search_figure_new (const FlSearchResults *results);

/* The design whose marker stands at (@x, @y), or NULL. */
const FlSearchPoint *fl_search_figure_find_point (const FlSearchResults *results, double x,
                                                  double y);
