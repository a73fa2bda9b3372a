/* Names the model behind the lines and how exact it is. Its popover gives what the model assumes,
 * lets other models be laid over it, and says why the rest do not apply. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <adwaita.h>

#define FL_TYPE_MODEL_BUTTON (fl_model_button_get_type ())
G_DECLARE_FINAL_TYPE (FlModelButton, fl_model_button, FL, MODEL_BUTTON, AdwBin)

/* @workspace must outlive it. */
GtkWidget *fl_model_button_new (FlWorkspace *workspace);

/* Follows the workspace's results. */
void fl_model_button_update (FlModelButton *self);
