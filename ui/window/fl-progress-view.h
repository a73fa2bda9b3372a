/* How far the study is, with Stop and Resume, for the header bar. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <gtk/gtk.h>

#define FL_TYPE_PROGRESS_VIEW (fl_progress_view_get_type ())
G_DECLARE_FINAL_TYPE (FlProgressView, fl_progress_view, FL, PROGRESS_VIEW, GtkBox)

/* Its buttons activate win.stop and win.resume. */
void fl_progress_view_show (FlProgressView *self, FlWorkProgress progress);
