/* The inspector's page for what is selected: the overrides of routers, links, the ports at their
 * ends, terminals and flows. */
#pragma once

#include "ui/inspector/fl-param-form.h"

#define FL_TYPE_SELECTION_PAGE (fl_selection_page_get_type ())
G_DECLARE_FINAL_TYPE (FlSelectionPage, fl_selection_page, FL, SELECTION_PAGE, GtkBox)

FlSelectionPage *fl_selection_page_new (FlWorkspace *workspace);

/* Shows the workspace's selection. Returns whether @filter lets any row through. */
gboolean fl_selection_page_show (FlSelectionPage *self, const FlFormFilter *filter);
