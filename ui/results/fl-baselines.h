/* A button that pins the subject being edited as a baseline, with a list of the pinned ones in
 * which they can be named, hidden, restored and removed. It follows the document by itself. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <adwaita.h>

#define FL_TYPE_BASELINES (fl_baselines_get_type ())
G_DECLARE_FINAL_TYPE (FlBaselines, fl_baselines, FL, BASELINES, AdwBin)

/* @workspace must outlive it. */
GtkWidget *fl_baselines_new (FlWorkspace *workspace);

/* What a click on the button does. */
void fl_baselines_pin (FlBaselines *self);
