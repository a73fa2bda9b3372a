/* The main window: one document, with its drawing, parameters and results. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <adwaita.h>

#define FL_TYPE_WINDOW (fl_window_get_type ())
G_DECLARE_FINAL_TYPE (FlWindow, fl_window, FL, WINDOW, AdwApplicationWindow)

/* A window on an empty design. */
FlWindow *fl_window_new (GtkApplication *application);

FlWorkspace *fl_window_get_workspace (FlWindow *self);

/* Reads a document, an example or any file that can be imported, in the background. Once that has
 * succeeded, and the user has said what becomes of unsaved work, it replaces the document. */
void fl_window_open (FlWindow *self, const char *path);
void fl_window_open_file (FlWindow *self, GFile *file);

/* Takes over @document, and shows it once unsaved work has been dealt with. */
void fl_window_start_document (FlWindow *self, FlDocument *document, const char *name);

/* If a program has died with unsaved work, asks whether to bring that back. */
void fl_window_offer_lost_work (FlWindow *self);
