/* A strip with the gravest notice and its remedy. All of them, in full, are one click away. It
 * hides itself when there is none. */
#pragma once

#include "ui/results/fl-notices.h"
#include "ui/workspace/fl-workspace.h"

#include <gtk/gtk.h>

#define FL_TYPE_NOTICE_BAR (fl_notice_bar_get_type ())
G_DECLARE_FINAL_TYPE (FlNoticeBar, fl_notice_bar, FL, NOTICE_BAR, GtkBox)

/* @workspace must outlive it. */
GtkWidget *fl_notice_bar_new (FlWorkspace *workspace);

/* Takes over @notices, from fl_notices_new(). Keep the bar insensitive while they are stale. */
void fl_notice_bar_set_notices (FlNoticeBar *self, GPtrArray *notices);
