/* What may vary in a search, what is required, and the coefficients of cost. Every edit goes into
 * the workspace's document. */
#pragma once

#include "ui/inspector/fl-param-group.h"

#define FL_TYPE_SEARCH_FORM (fl_search_form_get_type ())
G_DECLARE_FINAL_TYPE (FlSearchForm, fl_search_form, FL, SEARCH_FORM, GtkBox)

GtkWidget *fl_search_form_new (FlWorkspace *workspace);

/* Shows the workspace's document, which must have a design. */
void fl_search_form_show (FlSearchForm *self);

/* Adds to @group a row that edits and follows one of the keys of fl-search-settings.h. */
void fl_search_form_add_setting (FlParamGroup *group, FlWorkspace *workspace, const char *key);
