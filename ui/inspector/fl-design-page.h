/* The inspector's page for the design as a whole: its topology, parameters and traffic classes. */
#pragma once

#include "ui/inspector/fl-param-form.h"

#define FL_TYPE_DESIGN_PAGE (fl_design_page_get_type ())
G_DECLARE_FINAL_TYPE (FlDesignPage, fl_design_page, FL, DESIGN_PAGE, GtkBox)

FlDesignPage *fl_design_page_new (FlWorkspace *workspace);

/* Shows the workspace's design. Returns whether @filter lets any row through. */
gboolean fl_design_page_show (FlDesignPage *self, const FlFormFilter *filter);

/* What the axis "topology" varies. It is no parameter of the table, as a design holds a graph. */
const FlParam *fl_design_page_get_topology_param (void);
