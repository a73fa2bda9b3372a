/* The pages of the search window. Each follows the workspace while it is on the screen. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <gtk/gtk.h>

#define FL_TYPE_FRONT_PAGE (fl_front_page_get_type ())
G_DECLARE_FINAL_TYPE (FlFrontPage, fl_front_page, FL, FRONT_PAGE, GtkBox)
#define FL_TYPE_TASKS_PAGE (fl_tasks_page_get_type ())
G_DECLARE_FINAL_TYPE (FlTasksPage, fl_tasks_page, FL, TASKS_PAGE, GtkBox)

/* The search among designs, with its Pareto front. */
GtkWidget *fl_front_page_new (FlWorkspace *workspace);
GtkWidget *fl_buffers_page_new (FlWorkspace *workspace);
GtkWidget *fl_tasks_page_new (FlWorkspace *workspace);
