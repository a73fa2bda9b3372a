/* The window for searching designs, sizing buffers and placing tasks. Closing only hides it, so
 * that a search goes on and its results stay. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <adwaita.h>

/* Shows the one that belongs to @parent at the @page "designs", "buffers" or "tasks". */
GtkWindow *fl_search_window_present (GtkWindow *parent, FlWorkspace *workspace, const char *page);
