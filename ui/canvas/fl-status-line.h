/* The line under the drawing: why it cannot run, or its deadlock or bottleneck, and the zoom. */
#pragma once

#include "ui/canvas/fl-canvas.h"

#define FL_TYPE_STATUS_LINE (fl_status_line_get_type ())
G_DECLARE_FINAL_TYPE (FlStatusLine, fl_status_line, FL, STATUS_LINE, GtkBox)

GtkWidget *fl_status_line_new (FlWorkspace *workspace, FlInsight *insight, FlCanvas *canvas);
