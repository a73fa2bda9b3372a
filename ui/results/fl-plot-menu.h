/* The menu that chooses a study's plots, their scale and their units. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <adwaita.h>

#define FL_TYPE_PLOT_MENU (fl_plot_menu_get_type ())
G_DECLARE_FINAL_TYPE (FlPlotMenu, fl_plot_menu, FL, PLOT_MENU, AdwBin)

/* @workspace must outlive it. */
GtkWidget *fl_plot_menu_new (FlWorkspace *workspace);

/* Follows the document. With @has_fixed_plots only the scale and the units can be changed. */
void fl_plot_menu_update (FlPlotMenu *self, gboolean has_fixed_plots);
