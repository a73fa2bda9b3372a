/* The figure of a study of designs, as the document's view asks for it. Variant n has style n. */
#pragma once

#include "models/study/fl-results.h"
#include "ui/plot/fl-plot.h"

/* @results may be NULL or unfinished, and may be those of an earlier version of @document. */
FlFigure *fl_study_figure_new (const FlDocument *document, const FlResults *results);

/* What legends call the variant: its label, or a word where that is empty. */
const char *fl_variant_get_name (const FlVariant *variant);

/* The index of the variant that the view names, otherwise of the first that can run, or 0. */
guint fl_study_pick_variant (const FlSettings *view, const FlResults *results);

/* The point of @curve nearest to @load; NULL if @curve is NULL or has none. */
const FlOutcome *fl_curve_find_nearest (const FlCurve *curve, double load);

/* "exact", "approximation" or "bound", translated. */
const char *fl_exactness_to_text (FlExactness exactness);
