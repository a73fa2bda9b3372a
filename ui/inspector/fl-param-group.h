/* A heading over a boxed list of parameter rows, and the commit that their edits end in. */
#pragma once

#include "ui/inspector/fl-param-row.h"
#include "ui/workspace/fl-workspace.h"

#define FL_TYPE_PARAM_GROUP (fl_param_group_get_type ())
G_DECLARE_FINAL_TYPE (FlParamGroup, fl_param_group, FL, PARAM_GROUP, GtkBox)

/* A NULL @title leaves the heading out. */
FlParamGroup *fl_param_group_new (const char *title);
GtkListBox *fl_param_group_get_list (FlParamGroup *self);

/* Adds a row for @param at @position (-1 for the end), whose edits go to the swapped handler
 * @on_edited (@owner, values, is_axis, row). */
FlParamRow *fl_param_group_add (FlParamGroup *self, const FlParam *param, int position,
                                GCallback on_edited, gpointer owner);

/* Commits @edited under a label that names what was done to the parameter of @row. */
void fl_param_group_commit (FlWorkspace *workspace, FlDocument *edited, FlParamRow *row,
                            const char *const *values, gboolean is_axis);
