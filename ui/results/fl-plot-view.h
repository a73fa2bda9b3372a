/* One plot on the screen, with a cursor that reads its values. Dragging, scrolling and the keys
 * +, - and 0 ask for a zoom; the arrow keys move the cursor.
 *
 * Signals:
 *   pointed (guint style, double x)   the cursor moved; the style is that of the nearest series
 *   activated (guint style, double x, double y)   a marker was clicked, or chosen with Enter
 *   zoomed (const double *ends)       as for fl_view_set_zoom(); its owner carries it out */
#pragma once

#include "ui/plot/fl-plot-draw.h"

#include <gtk/gtk.h>

#define FL_TYPE_PLOT_VIEW (fl_plot_view_get_type ())
G_DECLARE_FINAL_TYPE (FlPlotView, fl_plot_view, FL, PLOT_VIEW, GtkWidget)

GtkWidget *fl_plot_view_new (void);

/* @plot, which may be NULL, must live until the next call. */
void fl_plot_view_set_plot (FlPlotView *self, const FlPlot *plot);
const FlPlot *fl_plot_view_get_plot (FlPlotView *self);

/* Shows a faint rule at @x; NaN for none. */
void fl_plot_view_set_rule (FlPlotView *self, double x);

/* Where the plot was last drawn; NULL if it has not been. */
const FlPlotFrame *fl_plot_view_get_frame (FlPlotView *self);

/* What the cursor reads, as from fl_readout_to_text(); NULL without one. Free it with g_free(). */
char *fl_plot_view_dup_readout (FlPlotView *self);
