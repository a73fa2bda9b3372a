/* The figure of a sweep of the papers' models, as the document's view asks for it. Measures with
 * one unit share a plot, and a distribution has its own, with its levels along x. */
#pragma once

#include "models/study/fl-sweep.h"
#include "ui/plot/fl-plot.h"

/* @results, which may be NULL or unfinished, are those of @document, whatever its view. */
FlFigure *fl_sweep_figure_new (const FlDocument *document, const FlSweepResults *results);

/* Whether the measures and the axis that the view of @document names exist. */
gboolean fl_sweep_figure_check (const FlDocument *document, GError **error);
