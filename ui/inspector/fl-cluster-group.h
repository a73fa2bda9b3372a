/* Where the simulations run: the cluster's settings, the state of the study there, and the button
 * that sends it. */
#pragma once

#include "ui/inspector/fl-param-form.h"

#define FL_TYPE_CLUSTER_GROUP (fl_cluster_group_get_type ())
G_DECLARE_FINAL_TYPE (FlClusterGroup, fl_cluster_group, FL, CLUSTER_GROUP, GtkBox)

FlClusterGroup *fl_cluster_group_new (FlWorkspace *workspace);

/* Shows the workspace's document. Returns whether any row is shown. */
gboolean fl_cluster_group_show (FlClusterGroup *self, const FlFormFilter *filter);
