/* The latencies and the finishing time of the document's packet trace, for each variant. It replays
 * the trace in the background after every change, and hides itself when there is none. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <gtk/gtk.h>

#define FL_TYPE_REPLAY_VIEW (fl_replay_view_get_type ())
G_DECLARE_FINAL_TYPE (FlReplayView, fl_replay_view, FL, REPLAY_VIEW, GtkBox)

/* @workspace must outlive it. */
GtkWidget *fl_replay_view_new (FlWorkspace *workspace);
