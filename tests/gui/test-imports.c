/* Files without a network of their own: asking what they are, adding them, and replaying traces. */
#include "models/design/fl-design-settings.h"
#include "tests/gui/fl-gui.h"

static const char ideal_mesh[] = "<flitscope version='1'>\n"
                                 "  <design><generate topology='mesh:3x2'/>\n"
                                 "    <set key='timing' value='ideal'/></design>\n"
                                 "  <vary key='switching'><value>wormhole</value>\n"
                                 "    <value>store-and-forward</value></vary>\n"
                                 "  <run engine='model'/>\n"
                                 "</flitscope>\n";

static const FlDocument *
get_document (FlWindow *window)
{
  return fl_workspace_get_document (fl_window_get_workspace (window));
}

static GtkWindow *
wait_for_message (FlWindow *window, const char *text)
{
  GtkWindow *dialog = fl_gui_wait_for_dialog (GTK_WINDOW (window), ADW_TYPE_MESSAGE_DIALOG);

  g_assert_true (fl_gui_shows_text (dialog, text));
  return dialog;
}

/* Packets of 4 flits over 4 and 2 routers take 7 and 5 cycles by wormhole. */
static void
test_add_trace (void)
{
  g_autofree char *path = fl_gui_write_file ("mesh.flitscope", ideal_mesh);
  g_autofree char *trace = fl_gui_write_file ("<b>&.txt", "0 0 5 4\n100 1 2 4\n");
  FlWindow *window = fl_gui_open_window (path);
  GtkWindow *dialog;

  fl_gui_key ("ctrl+i");
  fl_gui_choose_file (GTK_WINDOW (window), trace);
  dialog = wait_for_message (window, "looks like a trace");
  fl_gui_set_parameter (dialog, "columns", "time:source:destination:flits");
  fl_gui_screenshot ("import-options");
  fl_gui_answer (GTK_WINDOW (window), "Import");

  fl_gui_wait_until (fl_gui_shows_text (window, "Mean latency 6.0 cycles"));
  fl_gui_find (window, "Trace “<b>&.txt”");
  fl_gui_find (window, "Worst 7");
  fl_gui_find (window, "Finished at cycle 105");
  fl_gui_find (window, "switching=store-and-forward");
  fl_gui_screenshot ("trace");

  fl_gui_click (fl_gui_find (window, "Remove Trace"));
  g_assert_null (get_document (window)->trace);
  g_assert_false (fl_gui_shows_text (window, "Finished at cycle"));
  fl_gui_key ("ctrl+z");
  fl_gui_find (window, "Finished at cycle 105");
  fl_gui_close (GTK_WINDOW (window));
}

static void
test_open_application (void)
{
  g_autofree char *path =
      fl_gui_write_file ("soc.csv", "source;target;rate\ncpu;mem;400,5\ndsp;mem;80\n");
  FlWindow *window = fl_gui_open_window (NULL);

  fl_window_open (window, path);
  wait_for_message (window, "names no unit");
  fl_gui_screenshot ("import-report");
  fl_gui_answer (GTK_WINDOW (window), "Import Options…");
  wait_for_message (window, "Decimal mark");
  fl_gui_answer (GTK_WINDOW (window), "Cancel");
  g_assert_cmpuint (fl_design_count_tasks (fl_document_get_design (get_document (window))), ==, 3);
  fl_gui_screenshot ("application");
  fl_gui_close (GTK_WINDOW (window));
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  g_test_add_func ("/imports/add-trace", test_add_trace);
  g_test_add_func ("/imports/open-application", test_open_application);
  return fl_gui_run ();
}
