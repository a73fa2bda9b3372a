/* The export dialog and the clipboard, with the pointer and the keys. */
#include "tests/gui/fl-results-rig.h"
#include "ui/plot/fl-export.h"
#include "ui/plot/fl-view.h"
#include "ui/results/fl-export-dialog.h"

static FlRig *
new_study (void)
{
  FlDocument *document = fl_rig_new_document ("mesh:2x2", "timing=ideal", FL_ENGINE_BOTH);

  document->seed = 77;
  fl_rig_vary (document, "buffer", "1,4");
  return fl_rig_new (document);
}

static GtkWindow *
open_dialog (FlRig *rig)
{
  fl_results_pane_export (rig->pane);
  return fl_gui_wait_for_dialog (rig->window, FL_TYPE_EXPORT_DIALOG);
}

static void
enter_number (GtkWindow *dialog, const char *name, const char *text)
{
  fl_gui_enter (fl_gui_find_type (fl_gui_find (dialog, name), GTK_TYPE_TEXT), text);
}

/* Returns the path of the file. */
static char *
export_as (FlRig *rig, GtkWindow *dialog, const char *name)
{
  char *path = fl_gui_temp_path (name);

  g_object_add_weak_pointer (G_OBJECT (dialog), (gpointer *) &dialog);
  fl_gui_click (fl_gui_find (dialog, "export_button"));
  fl_gui_choose_file (dialog, path);
  fl_gui_wait_until (dialog == NULL);
  g_assert_nonnull (strstr (rig->toast, name));
  fl_gui_present (rig->window);
  return path;
}

/* What the command line writes for the document with @key set to @value. */
static void
assert_same_file (FlRig *rig, const char *path, const char *key, const char *value)
{
  g_autoptr (FlDocument) document = fl_document_copy (fl_rig_get_document (rig));
  g_autoptr (FlPicture) picture = NULL;
  g_autoptr (GBytes) expected = NULL;
  g_autofree char *written = NULL;
  gsize size;

  g_assert_true (fl_view_set (document->view, key, value, NULL));
  picture = fl_export_new_picture (document, fl_workspace_get_results (rig->workspace));
  expected = fl_picture_encode (picture, fl_picture_format_of_path (path), NULL);
  g_assert_true (g_file_get_contents (path, &written, &size, NULL));
  g_assert_cmpmem (written, size, g_bytes_get_data (expected, NULL), g_bytes_get_size (expected));
}

static void
test_one_plot (void)
{
  g_autoptr (FlRig) rig = new_study ();
  g_autofree char *path = NULL;
  g_autofree char *text = NULL;
  GtkWindow *dialog;

  fl_gui_click_at (fl_rig_get_view (rig, 1), 100, 100, GDK_BUTTON_SECONDARY, 1);
  fl_rig_click (rig, "Export Plot…");
  dialog = fl_gui_wait_for_dialog (rig->window, FL_TYPE_EXPORT_DIALOG);
  g_assert_true (fl_gui_shows_text (dialog, "88 × "));
  fl_gui_screenshot ("export-column");

  fl_rig_choose (fl_gui_find (dialog, "size"), "Custom");
  enter_number (dialog, "height", "40");
  enter_number (dialog, "font_size", "30");
  g_assert_true (fl_gui_shows_text (dialog, "does not fit"));
  g_assert_false (gtk_widget_get_sensitive (fl_gui_find (dialog, "export_button")));
  enter_number (dialog, "font_size", "7");
  enter_number (dialog, "height", "70");
  g_assert_true (fl_gui_shows_text (dialog, "88 × 70 mm"));
  fl_gui_click (fl_gui_find (dialog, "grey"));
  fl_gui_screenshot ("export-custom");

  path = export_as (rig, dialog, "throughput.pdf");
  text = fl_gui_run_tool ("pdftotext", path, "-", NULL);
  g_assert_nonnull (strstr (text, "Throughput"));
  g_assert_nonnull (strstr (text, "buffer=4"));
  g_assert_null (strstr (text, "Latency"));
  g_assert_cmpstr (fl_view_get (fl_rig_get_document (rig)->view, "size"), ==, "88x70");
  assert_same_file (rig, path, "plots", "throughput");
}

static void
test_report_and_table (void)
{
  g_autoptr (FlRig) rig = new_study ();
  GtkWindow *dialog = open_dialog (rig);
  g_autofree char *report = NULL;
  g_autofree char *table = NULL;
  g_autofree char *points = NULL;
  g_autofree char *table_path = fl_gui_temp_path ("figures.csv");
  g_autofree char *text = NULL;

  fl_gui_screenshot ("export-all");
  fl_rig_choose (fl_gui_find (dialog, "content"), "Drawing with heat map");
  fl_gui_screenshot ("export-drawing");
  fl_rig_choose (fl_gui_find (dialog, "content"), "Report");
  fl_gui_click (fl_gui_find (dialog, "Next Page"));
  g_assert_true (fl_gui_shows_text (dialog, "Page 2 of"));
  fl_gui_screenshot ("export-report");
  report = export_as (rig, dialog, "report.pdf");
  assert_same_file (rig, report, "content", "report");

  dialog = open_dialog (rig);
  fl_rig_choose (fl_gui_find (dialog, "content"), "Table by variant");
  fl_gui_screenshot ("export-table");
  table = export_as (rig, dialog, "figures");
  g_assert_false (g_file_test (table, G_FILE_TEST_EXISTS));
  g_assert_true (g_file_get_contents (table_path, &text, NULL, NULL));
  g_assert_nonnull (strstr (text, "saturation_load"));
  g_assert_nonnull (strstr (text, "\nbuffer=4,"));
  g_assert_null (fl_workspace_get_undo_label (rig->workspace));

  /* The name's extension counts for more than the chosen content. */
  points = export_as (rig, open_dialog (rig), "points.csv");
  g_clear_pointer (&text, g_free);
  g_assert_true (g_file_get_contents (points, &text, NULL, NULL));
  g_assert_nonnull (strstr (text, "latency_ci"));
}

static void
on_texture_read (GObject *clipboard, GAsyncResult *result, gpointer texture)
{
  *(GdkTexture **) texture =
      gdk_clipboard_read_texture_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  g_assert_nonnull (*(GdkTexture **) texture);
}

static int
read_clipboard_width (FlRig *rig)
{
  g_autoptr (GdkTexture) texture = NULL;

  gdk_clipboard_read_texture_async (gtk_widget_get_clipboard (GTK_WIDGET (rig->window)), NULL,
                                    on_texture_read, &texture);
  fl_gui_wait_until (texture != NULL);
  return gdk_texture_get_width (texture);
}

/* At 300 dots to the inch, 88 mm are 1039 pixels and 180 mm are 2126. */
static void
test_clipboard (void)
{
  g_autoptr (FlRig) rig = fl_rig_new (fl_rig_new_document ("mesh:2x2", "", FL_ENGINE_MODEL));
  GtkWindow *dialog;

  fl_gui_click (fl_rig_get_view (rig, 0));
  fl_gui_key ("ctrl+c");
  g_assert_cmpint (read_clipboard_width (rig), ==, 1039);

  dialog = open_dialog (rig);
  g_object_add_weak_pointer (G_OBJECT (dialog), (gpointer *) &dialog);
  fl_gui_key ("alt+p");
  fl_gui_wait_until (dialog == NULL);
  g_assert_cmpint (read_clipboard_width (rig), ==, 2126);

  dialog = open_dialog (rig);
  g_object_add_weak_pointer (G_OBJECT (dialog), (gpointer *) &dialog);
  fl_gui_key ("Escape");
  fl_gui_wait_until (dialog == NULL);
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  g_test_add_func ("/exporting/one-plot", test_one_plot);
  g_test_add_func ("/exporting/report-and-table", test_report_and_table);
  g_test_add_func ("/exporting/clipboard", test_clipboard);
  return fl_gui_run ();
}
