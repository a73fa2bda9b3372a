/* The main window, inside the test program. */
#include "tests/gui/fl-gui.h"
#include "ui/window/fl-app.h"

/* One serves the whole program, since it can be registered only once. */
static GtkApplication *
get_application (void)
{
  static FlApp *application;

  if (application == NULL)
    {
      application = fl_app_new ();
      g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
    }
  return GTK_APPLICATION (application);
}

static void
note_replacement (gboolean *was_replaced)
{
  *was_replaced = TRUE;
}

FlWindow *
fl_gui_open_window (const char *path)
{
  FlWindow *window = fl_window_new (get_application ());
  gboolean was_replaced = FALSE;
  gulong handler;

  gtk_window_set_default_size (GTK_WINDOW (window), 1366, 768);
  fl_gui_present (GTK_WINDOW (window));
  if (path == NULL)
    return window;

  handler = g_signal_connect_swapped (fl_window_get_workspace (window), "document-replaced",
                                      G_CALLBACK (note_replacement), &was_replaced);
  fl_window_open (window, path);
  fl_gui_wait_until (was_replaced);
  g_signal_handler_disconnect (fl_window_get_workspace (window), handler);
  fl_gui_settle ();
  return window;
}

void
fl_gui_set_parameter (gpointer root, const char *key, const char *text)
{
  fl_gui_enter (fl_gui_find (fl_gui_find (root, key), "entry"), text);
}

const FlResults *
fl_gui_wait_for_study (FlWorkspace *workspace)
{
  fl_gui_wait_until (fl_workspace_results_are_current (workspace)
                     && fl_workspace_get_results (workspace)->is_finished);
  return fl_workspace_get_results (workspace);
}
