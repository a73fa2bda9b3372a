/* The application's keys. One table binds them and fills the window that lists them. */
#pragma once

#include <gtk/gtk.h>

void fl_shortcuts_bind (GtkApplication *application);

/* Lists these keys and those of the drawing in a window over @parent. */
void fl_shortcuts_present (GtkWindow *parent);
