/* The workbench's form: which model, its parameters, and how it is simulated. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <gtk/gtk.h>

#define FL_TYPE_MODEL_FORM (fl_model_form_get_type ())
G_DECLARE_FINAL_TYPE (FlModelForm, fl_model_form, FL, MODEL_FORM, GtkBox)

/* @workspace must outlive it. */
FlModelForm *fl_model_form_new (FlWorkspace *workspace);

/* Shows the workspace's document, and marks the parameter that @problem, or NULL, begins with. */
void fl_model_form_show (FlModelForm *self, const char *problem);
