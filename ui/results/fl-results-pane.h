/* The results of the workspace's design: its curves with the table that compares the variants, or
 * the details of one variant at one load. It follows the workspace by itself, and tells it which
 * load is pointed at. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <gtk/gtk.h>

#define FL_TYPE_RESULTS_PANE (fl_results_pane_get_type ())
G_DECLARE_FINAL_TYPE (FlResultsPane, fl_results_pane, FL, RESULTS_PANE, GtkBox)

GtkWidget *fl_results_pane_new (FlWorkspace *workspace);

/* Opens the export dialog. */
void fl_results_pane_export (FlResultsPane *self);
/* Copies the plots to the clipboard. */
void fl_results_pane_copy (FlResultsPane *self);
/* Pins the design as a baseline. */
void fl_results_pane_pin (FlResultsPane *self);
