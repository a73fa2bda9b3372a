/* Picks the values of one parameter that are to be compared: by a click on the usual ones, or by
 * typing. Like a row, it only reports edits.
 *
 * Signal:
 *   picked (const char *const *values)   normalised; empty to stop comparing */
#pragma once

#include "models/design/fl-param.h"

#include <gtk/gtk.h>

#define FL_TYPE_VALUES_POPOVER (fl_values_popover_get_type ())
G_DECLARE_FINAL_TYPE (FlValuesPopover, fl_values_popover, FL, VALUES_POPOVER, GtkPopover)

GtkWidget *fl_values_popover_new (const FlParam *param);

/* @values are those of the axis, or else the parameter's one value, or none. */
void fl_values_popover_show (FlValuesPopover *self, const char *const *values, gboolean is_axis);
