/* The figure of a study of designs, as the document's view asks for it. Variant n has style n. */
#pragma once

#include "models/study/fl-results.h"
#include "ui/plot/fl-plot.h"

/* More curves could not be told apart, and would take long to draw. Pinned designs come on top. */
#define FL_MAX_CURVES 48

/* Says that the figure leaves curves out for that reason; NULL if it does not. Free it with
 * g_free(). */
char *fl_study_explain_crowding (const FlDocument *document, const FlResults *results);

/* @results may be NULL or unfinished, and may be those of an earlier version of @document. */
FlFigure *fl_study_figure_new (const FlDocument *document, const FlResults *results);

/* The names of its plots: those of the view key `plots`, or the usual ones for its x axis. */
GStrv fl_study_list_plots (const FlDocument *document);
/* A value for `plots` that shows one variant at one load, for the packets that the view asks for.
 */
const char *fl_study_choose_details (const FlDocument *document);
gboolean fl_study_plot_runs_along_load (const FlDocument *document, const FlPlot *plot);

/* What stands for variant number @index in a legend. */
FlLook fl_variant_get_look (const FlVariant *variant, guint index);

/* Whether nothing has been drawn for it yet, which is no fault. */
gboolean fl_variant_is_blank (const FlVariant *variant);

/* What legends call the variant: its label, or a word where that is empty. */
const char *fl_variant_get_name (const FlVariant *variant);

/* The index of the variant that the view names, otherwise of the first that can run, or 0. */
guint fl_study_pick_variant (const FlSettings *view, const FlResults *results);

/* The point of @curve nearest to @load; NULL if @curve is NULL or has none. */
const FlOutcome *fl_curve_find_nearest (const FlCurve *curve, double load);

/* "exact", "approximation" or "bound", translated. */
const char *fl_exactness_to_text (FlExactness exactness);
