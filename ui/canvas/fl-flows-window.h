/* The flows of the design as a table and as a matrix, with rates in flits per cycle or MB/s. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <adwaita.h>

#define FL_TYPE_FLOWS_WINDOW (fl_flows_window_get_type ())
G_DECLARE_FINAL_TYPE (FlFlowsWindow, fl_flows_window, FL, FLOWS_WINDOW, AdwWindow)

/* Opens it over the window of @parent, or raises the one that is open there. */
void fl_flows_window_present (GtkWidget *parent, FlWorkspace *workspace);
