/* The side pane that edits the parameters of the design, of the selection and of the study. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <gtk/gtk.h>

#define FL_TYPE_INSPECTOR (fl_inspector_get_type ())
G_DECLARE_FINAL_TYPE (FlInspector, fl_inspector, FL, INSPECTOR, GtkBox)

GtkWidget *fl_inspector_new (FlWorkspace *workspace);

/* Moves the keyboard to the search for a parameter. */
void fl_inspector_start_search (FlInspector *self);
