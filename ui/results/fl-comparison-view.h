/* The table that compares a study's variants with a baseline. It serves as their legend too: a
 * click on a name switches its series off or on. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <gtk/gtk.h>

#define FL_TYPE_COMPARISON_VIEW (fl_comparison_view_get_type ())
G_DECLARE_FINAL_TYPE (FlComparisonView, fl_comparison_view, FL, COMPARISON_VIEW, GtkBox)

/* @workspace must outlive it. */
GtkWidget *fl_comparison_view_new (FlWorkspace *workspace);

/* Returns the names of the variants for which it now stands in for a legend. */
GStrv fl_comparison_view_show (FlComparisonView *self, const FlDocument *document,
                               const FlResults *results);
