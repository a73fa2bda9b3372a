/* The rows of the parameter table that apply to one target, group by group. */
#pragma once

#include "ui/inspector/fl-target.h"
#include "ui/workspace/fl-workspace.h"

#include <gtk/gtk.h>

#define FL_TYPE_PARAM_FORM (fl_param_form_get_type ())
G_DECLARE_FINAL_TYPE (FlParamForm, fl_param_form, FL, PARAM_FORM, GtkBox)

/* Which rows to show and mark. A row that is set, compared or blamed is never too advanced. */
typedef struct
{
  gboolean shows_advanced;
  const char *search;  /* words to look for in keys, labels and help; "" for all */
  const char *problem; /* a message whose parameters are to be marked, or NULL */
} FlFormFilter;

FlParamForm *fl_param_form_new (FlWorkspace *workspace, FlScope scope);

/* Takes over @target, which has the form's scope, and shows its values in the workspace's design.
 * The owner calls this after every change. @title may be NULL. Without elements the form hides.
 * Returns whether any row is shown. */
gboolean fl_param_form_show (FlParamForm *self, FlTarget *target, const char *title,
                             const FlFormFilter *filter);

/* Puts @widget beside the title. */
void fl_param_form_add_to_title (FlParamForm *self, GtkWidget *widget);

/* Whether @filter's search finds @param. */
gboolean fl_form_filter_finds (const FlFormFilter *filter, const FlParam *param);

/* Whether @message names the key of @param. */
gboolean fl_param_is_named_in (const FlParam *param, const char *message);
