/* The workbench's choices of what is plotted, what runs along x, and what makes a family. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <gtk/gtk.h>

#define FL_TYPE_SWEEP_CHOOSERS (fl_sweep_choosers_get_type ())
G_DECLARE_FINAL_TYPE (FlSweepChoosers, fl_sweep_choosers, FL, SWEEP_CHOOSERS, GtkBox)

/* @workspace must outlive them. */
FlSweepChoosers *fl_sweep_choosers_new (FlWorkspace *workspace);

/* Shows the workspace's document. */
void fl_sweep_choosers_show (FlSweepChoosers *self);
