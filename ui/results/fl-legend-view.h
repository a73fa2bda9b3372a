/* A figure's legend as a column of widgets. Clicking an entry switches its series off or on, by the
 * view key `hidden`. It hides itself when it is empty. */
#pragma once

#include "ui/plot/fl-plot.h"
#include "ui/workspace/fl-workspace.h"

#include <gtk/gtk.h>

#define FL_TYPE_LEGEND_VIEW (fl_legend_view_get_type ())
G_DECLARE_FINAL_TYPE (FlLegendView, fl_legend_view, FL, LEGEND_VIEW, GtkBox)

/* @workspace must outlive it. */
GtkWidget *fl_legend_view_new (FlWorkspace *workspace);

/* Keeps nothing of @figure. It leaves out the entries called @omitted, which may be NULL. */
void fl_legend_view_show (FlLegendView *self, const FlFigure *figure, const char *const *omitted);

/* Fills @box with what the lines, points and marks of @figure stand for. */
void fl_legend_show_keys (GtkBox *box, const FlFigure *figure);
