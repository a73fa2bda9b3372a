/* The lists that say what the plots are of: for curves, what runs along x; for details, which
 * variant and load are pointed at. Each shows only where there is a choice. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <gtk/gtk.h>

#define FL_TYPE_PLOT_CHOOSERS (fl_plot_choosers_get_type ())
G_DECLARE_FINAL_TYPE (FlPlotChoosers, fl_plot_choosers, FL, PLOT_CHOOSERS, GtkBox)

/* @workspace must outlive it. */
GtkWidget *fl_plot_choosers_new (FlWorkspace *workspace);

/* Follows the workspace's results and the view of @shown. */
void fl_plot_choosers_show (FlPlotChoosers *self, const FlDocument *shown, gboolean for_details);
