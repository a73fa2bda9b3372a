/* A figure on the screen: its plots, and beside them its legend. Zooming and switching series off
 * go into the document's view. Each plot has a menu for copying and exporting it.
 *
 * Signals:
 *   pointed (FlPlotView *plot, guint style, double x)               as FlPlotView's
 *   activated (FlPlotView *plot, guint style, double x, double y)   as FlPlotView's
 *   changed   another figure was set, or it became stale */
#pragma once

#include "models/study/fl-table.h"
#include "ui/results/fl-plot-view.h"
#include "ui/workspace/fl-workspace.h"

#define FL_TYPE_FIGURE_VIEW (fl_figure_view_get_type ())
G_DECLARE_FINAL_TYPE (FlFigureView, fl_figure_view, FL, FIGURE_VIEW, GtkBox)

/* @workspace must outlive it. The plots fill rows of @n_columns. */
GtkWidget *fl_figure_view_new (FlWorkspace *workspace, guint n_columns);

/* Takes over @figure. Its notes are exported, but not shown: see FlNoticeBar. */
void fl_figure_view_set_figure (FlFigureView *self, FlFigure *figure);
/* NULL before the first. */
const FlFigure *fl_figure_view_get_figure (FlFigureView *self);

/* A stale figure is faded, and cannot be copied or exported. */
void fl_figure_view_set_stale (FlFigureView *self, gboolean is_stale);
gboolean fl_figure_view_is_stale (FlFigureView *self);

/* NULL past the last plot. */
FlPlotView *fl_figure_view_get_plot_view (FlFigureView *self, guint index);

/* Puts @widget above the legend. */
void fl_figure_view_add_aside (FlFigureView *self, GtkWidget *widget);
/* From the next figure on, the legend leaves out the entries with these labels; NULL for none. */
void fl_figure_view_omit_entries (FlFigureView *self, const char *const *labels);

/* Returns the figures behind the plots, or NULL if there are none yet. */
typedef FlTable *(*FlTableFunc) (gpointer data);

/* What the export dialog offers besides the plots: a table, or the drawing, report and tables of
 * the workspace's study. */
void fl_figure_view_set_table_func (FlFigureView *self, FlTableFunc new_table, gpointer data);
void fl_figure_view_offer_study (FlFigureView *self);

/* Opens the export dialog. */
void fl_figure_view_export (FlFigureView *self);
/* Copies all plots to the clipboard. */
void fl_figure_view_copy (FlFigureView *self);
