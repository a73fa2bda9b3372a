/* One parameter as a row of a GtkListBox: its label, unit and help, a control that suits its type,
 * a button to reset it and one to give it several values. The row checks what is typed, and shows
 * the error in place. It changes nothing itself: its owner stores an edit and shows the outcome.
 * Its widget name is the parameter's key.
 *
 * Signal:
 *   edited (const char *const *values, gboolean is_axis)
 *     With is_axis, the values to compare, or NULL to stop comparing. Without, the one new value,
 *     or NULL to reset; either also ends a comparison. Values are normalised. */
#pragma once

#include "models/design/fl-document.h"

#include <gtk/gtk.h>

#define FL_TYPE_PARAM_ROW (fl_param_row_get_type ())
G_DECLARE_FINAL_TYPE (FlParamRow, fl_param_row, FL, PARAM_ROW, GtkListBoxRow)

/* @param must outlive the row. */
GtkWidget *fl_param_row_new (const FlParam *param);
const FlParam *fl_param_row_get_param (FlParamRow *self);

typedef struct
{
  const char *value;       /* in force; NULL if there is none, or there are different ones */
  const char *placeholder; /* stands in for a NULL value; may be NULL */
  gboolean is_set;         /* so that it can be reset */
  gboolean can_compare;
  gboolean takes_several;  /* typed, even without can_compare */
  const char *const *axis; /* the values being compared, or NULL */
} FlParamState;

/* Text that is being typed, and its error, stay unless the state differs from the last one. */
void fl_param_row_show (FlParamRow *self, const FlParamState *state);

/* Gives the keyboard to the control that holds the value. */
void fl_param_row_focus (FlParamRow *self);

/* Puts the value back in place of what is being typed, and hides the error. */
void fl_param_row_drop_typed_text (FlParamRow *self);

/* Shows why an edit was refused, until the next edit or another state. */
void fl_param_row_show_error (FlParamRow *self, const char *text);

/* Marks the row as having a part in a contradiction. */
void fl_param_row_set_blamed (FlParamRow *self, gboolean is_blamed);

/* In place of the parameter's label. */
void fl_param_row_set_title (FlParamRow *self, const char *title);
