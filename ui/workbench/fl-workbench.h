/* The page for a document that holds one of the papers' models: its schematic, a form and the
 * plots. It runs the document's sweep, and rests while the document holds a design. */
#pragma once

#include "ui/results/fl-figure-view.h"

#define FL_TYPE_WORKBENCH (fl_workbench_get_type ())
G_DECLARE_FINAL_TYPE (FlWorkbench, fl_workbench, FL, WORKBENCH, GtkBox)

GtkWidget *fl_workbench_new (FlWorkspace *workspace);

/* For exporting and copying the plots. */
FlFigureView *fl_workbench_get_figure_view (FlWorkbench *self);

/* Pins the model as a baseline. */
void fl_workbench_pin (FlWorkbench *self);
