/* From an empty window to a PDF, with the pointer and the keyboard alone. */
#include "tests/gui/fl-gui.h"
#include "ui/canvas/fl-canvas.h"
#include "ui/results/fl-export-dialog.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

static const FlDocument *
get_document (FlWindow *window)
{
  return fl_workspace_get_document (fl_window_get_workspace (window));
}

static const FlDesign *
get_design (FlWindow *window)
{
  return fl_document_get_design (get_document (window));
}

static FlVec
find_router (FlWindow *window, guint number)
{
  FlViewport view = fl_canvas_get_viewport (FL_CANVAS (fl_gui_find_type (window, FL_TYPE_CANVAS)));
  const FlNode *router = fl_design_router (get_design (window), number);

  return (FlVec){ router->x * view.scale + view.origin.x, router->y * view.scale + view.origin.y };
}

static gboolean
has_simulated_points (FlWindow *window, guint n_variants, guint n_points)
{
  FlWorkspace *workspace = fl_window_get_workspace (window);
  const FlResults *results = fl_workspace_get_results (workspace);
  gboolean has_all =
      fl_workspace_results_are_current (workspace) && results->variants->len == n_variants;

  for (guint i = 0; has_all && i < n_variants; i++)
    {
      const FlCurve *curve = fl_variant_get_curve (results->variants->pdata[i], FL_ENGINE_SIM);

      has_all = curve != NULL && curve->points->len >= n_points;
    }
  return has_all;
}

/* @content is NULL for the plots. Returns the file's path. */
static char *
export_as (FlWindow *window, const char *content, const char *name)
{
  char *path = fl_gui_temp_path (name);
  GtkWindow *dialog;

  fl_gui_click (fl_gui_find (window, "win.export"));
  dialog = fl_gui_wait_for_dialog (GTK_WINDOW (window), FL_TYPE_EXPORT_DIALOG);
  fl_gui_screenshot ("export");
  if (content != NULL)
    {
      fl_gui_click (fl_gui_find (dialog, "content"));
      fl_gui_click (fl_gui_find (dialog, content));
    }
  g_object_add_weak_pointer (G_OBJECT (dialog), (gpointer *) &dialog);
  fl_gui_click (fl_gui_find (dialog, "export_button"));
  fl_gui_choose_file (dialog, path);
  fl_gui_wait_until (dialog == NULL);
  fl_gui_present (GTK_WINDOW (window));
  return path;
}

/* Returns the file's path. */
static char *
save_as (FlWindow *window, const char *name)
{
  char *path = fl_gui_temp_path (name);

  fl_gui_key ("ctrl+shift+s");
  fl_gui_choose_file (GTK_WINDOW (window), path);
  fl_gui_find (window, name);
  return path;
}

static void
test_mesh_to_pdf (void)
{
  static const char *const words[] = { "Latency (cycles)", "Throughput", "Offered load", "buffer=2",
                                       "buffer=4",         "buffer=8",   "95% interval" };
  FlWindow *window = fl_gui_open_window (NULL);
  GtkWidget *canvas = fl_gui_find_type (window, FL_TYPE_CANVAS);
  double pitch = FL_GRID_PITCH * fl_canvas_get_viewport (FL_CANVAS (canvas)).scale;
  g_autofree char *pdf = NULL;
  g_autofree char *text = NULL;
  FlVec from, to;

  fl_gui_click (fl_gui_find (window, "Drag Out a Mesh"));
  fl_gui_drag (canvas, 360, 70, 360 + 2 * pitch, 70 + pitch);
  g_assert_cmpuint (get_design (window)->routers->len, ==, 6);
  g_assert_cmpuint (get_design (window)->links->len, ==, 7 + 6);

  fl_gui_click (fl_gui_find (window, "editor.link"));
  from = find_router (window, 0);
  to = find_router (window, 5);
  fl_gui_drag (canvas, from.x, from.y, to.x, to.y);
  g_assert_cmpuint (get_design (window)->links->len, ==, 8 + 6);

  fl_gui_click (fl_gui_find (window, "Design"));
  fl_gui_set_parameter (window, "buffer", "2, 4, 8");
  fl_gui_wait_until (has_simulated_points (window, 3, 3));
  fl_gui_key ("ctrl+period");
  fl_gui_wait_for_study (fl_window_get_workspace (window));
  fl_gui_screenshot ("mesh");

  pdf = export_as (window, NULL, "mesh.pdf");
  text = fl_gui_run_tool ("pdftotext", pdf, "-", NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    if (strstr (text, words[i]) == NULL)
      g_test_fail_printf ("The PDF lacks “%s”: %s", words[i], text);
  fl_gui_close (GTK_WINDOW (window));
}

static void
test_tree_saved_and_opened (void)
{
  FlWindow *window = fl_gui_open_window (NULL);
  g_autoptr (FlDocument) drawn = NULL;
  g_autofree char *path = NULL;

  fl_gui_click (fl_gui_find (window, "editor.tree"));
  fl_gui_click_at (fl_gui_find_type (window, FL_TYPE_CANVAS), 500, 100, GDK_BUTTON_PRIMARY, 1);
  g_assert_cmpuint (get_design (window)->routers->len, ==, 7);
  g_assert_cmpuint (get_design (window)->terminals->len, ==, 8);
  fl_gui_key ("ctrl+period");
  drawn = fl_document_copy (get_document (window));
  path = save_as (window, "tree.flitscope");

  fl_gui_click (fl_gui_find (window, "win.new"));
  g_assert_cmpuint (get_design (window)->routers->len, ==, 0);
  fl_gui_click (fl_gui_find (window, "win.open"));
  fl_gui_choose_file (GTK_WINDOW (window), path);
  fl_gui_find (window, "tree.flitscope");
  g_assert_true (fl_document_equal (get_document (window), drawn));
  fl_gui_wait_until (has_simulated_points (window, 1, 1));
  fl_gui_close (GTK_WINDOW (window));
}

static void
test_stop_and_resume (void)
{
  g_autofree char *path = fl_gui_write_file (
      "endless.flitscope", "<flitscope version='1'><design><generate topology='mesh:2x2'/></design>"
                           "<run loads='0.1' cycles='100000000000'/></flitscope>");
  FlWindow *window = fl_gui_open_window (path);

  fl_gui_click (fl_gui_find (window, "win.stop"));
  fl_gui_find (window, "win.resume");
  g_assert_true (fl_gui_shows_text (fl_gui_find (window, "progress"), "Stopped"));
  g_assert_null (fl_gui_lookup (window, "win.stop"));
  fl_gui_click (fl_gui_find (window, "win.resume"));
  fl_gui_find (window, "win.stop");
  fl_gui_close (GTK_WINDOW (window));
}

static gboolean
has_focus_within (FlWindow *window, const char *type_name)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (window));

  return focus != NULL && gtk_widget_get_ancestor (focus, g_type_from_name (type_name)) != NULL;
}

static void
test_keyboard (void)
{
  static const char *const panes[] = { "FlInspector", "FlResultsPane", "FlCanvas" };
  FlWindow *window = fl_gui_open_window (NULL);
  GtkWindow *shortcuts;

  g_assert_true (has_focus_within (window, "FlCanvas"));
  for (gsize i = 0; i < G_N_ELEMENTS (panes); i++)
    {
      fl_gui_key ("F6");
      g_assert_true (has_focus_within (window, panes[i]));
    }
  fl_gui_key ("F9");
  g_assert_null (fl_gui_lookup (window, "FlInspector"));
  fl_gui_key ("ctrl+f");
  fl_gui_type ("topology");
  fl_gui_key ("Return");
  fl_gui_type ("ring:3");
  fl_gui_key ("Return ctrl+period");
  g_assert_cmpuint (get_design (window)->routers->len, ==, 3);

  fl_gui_key ("ctrl+question");
  shortcuts = fl_gui_wait_for_dialog (GTK_WINDOW (window), GTK_TYPE_WINDOW);
  fl_gui_screenshot ("shortcuts");
  fl_gui_find (shortcuts, "Save as");
  fl_gui_key ("Escape");
  fl_gui_close (GTK_WINDOW (window));
}

static gboolean
has_name (GtkWidget *control)
{
  GtkAccessible *accessible = GTK_ACCESSIBLE (control);

  return gtk_test_accessible_has_property (accessible, GTK_ACCESSIBLE_PROPERTY_LABEL)
         || gtk_test_accessible_has_relation (accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY)
         || gtk_widget_get_tooltip_text (control) != NULL
         || (GTK_IS_BUTTON (control) && gtk_button_get_label (GTK_BUTTON (control)) != NULL)
         || (GTK_IS_MENU_BUTTON (control)
             && gtk_menu_button_get_label (GTK_MENU_BUTTON (control)) != NULL);
}

/* @reached holds the widgets that Tab has visited, and their ancestors. */
static void
check_controls (GtkWidget *widget, GHashTable *reached)
{
  if (!gtk_widget_get_mapped (widget) || !gtk_widget_is_sensitive (widget)
      || GTK_IS_WINDOW_CONTROLS (widget))
    return;
  if (GTK_IS_BUTTON (widget) || GTK_IS_MENU_BUTTON (widget) || GTK_IS_EDITABLE (widget)
      || GTK_IS_DROP_DOWN (widget) || GTK_IS_SWITCH (widget))
    {
      const char *parent = G_OBJECT_TYPE_NAME (gtk_widget_get_parent (widget));

      if (!has_name (widget))
        g_test_fail_printf ("A %s in a %s has no name", G_OBJECT_TYPE_NAME (widget), parent);
      if (!g_hash_table_contains (reached, widget))
        g_test_fail_printf ("Tab skips a %s in a %s", G_OBJECT_TYPE_NAME (widget), parent);
      return;
    }
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    check_controls (child, reached);
}

static void
test_controls_are_named_and_reached (void)
{
  g_autofree char *path = fl_gui_write_file (
      "compared.flitscope",
      "<flitscope version='1'><design><generate topology='mesh:2x2'/></design>"
      "<vary key='vcs'><value>1</value><value>2</value></vary><run engine='model'/></flitscope>");
  g_autoptr (GHashTable) reached = g_hash_table_new (NULL, NULL);
  FlWindow *window = fl_gui_open_window (path);

  fl_gui_wait_for_study (fl_window_get_workspace (window));
  fl_gui_settle ();
  for (guint i = 0; i < 300; i++)
    {
      g_signal_emit_by_name (window, "move-focus", GTK_DIR_TAB_FORWARD);
      for (GtkWidget *at = gtk_window_get_focus (GTK_WINDOW (window)); at != NULL;
           at = gtk_widget_get_parent (at))
        g_hash_table_add (reached, at);
    }
  check_controls (GTK_WIDGET (window), reached);
  fl_gui_close (GTK_WINDOW (window));
}

/* Types a load, and returns the saved document followed by the exported CSV. */
static char *
study_a_load (const char *language, const char *load)
{
  g_autofree char *source = fl_gui_write_file (
      "source.flitscope",
      "<flitscope version='1'><design><generate topology='mesh:2x2' x='0.5'/></design>"
      "<run loads='0.1' cycles='500'/></flitscope>");
  g_autofree char *document_name = g_strconcat (language, ".flitscope", NULL);
  g_autofree char *table_name = g_strconcat (language, ".csv", NULL);
  g_autofree char *document = NULL;
  g_autofree char *table = NULL;
  FlWindow *window = fl_gui_open_window (source);

  fl_gui_click (fl_gui_find (window, _ ("Study")));
  fl_gui_set_parameter (window, "load", load);
  fl_gui_wait_for_study (fl_window_get_workspace (window));
  fl_gui_screenshot (language);
  g_assert_true (fl_gui_shows_text (window, g_str_equal (language, "de") ? "Öffnen" : "Open"));
  g_assert_true (fl_gui_shows_text (window, g_str_equal (language, "de") ? "Studie" : "Study"));
  document = save_as (window, document_name);
  table = export_as (window, _ ("Table of all points"), table_name);
  fl_gui_close (GTK_WINDOW (window));
  return fl_gui_run_tool ("cat", document, table, NULL);
}

static void
test_german (void)
{
  g_autofree char *english = study_a_load ("en", "0.25");
  g_autofree char *german = NULL;

  fl_gui_make_german_locale ();
  g_assert_nonnull (setlocale (LC_ALL, FL_GUI_GERMAN));
  bindtextdomain (GETTEXT_PACKAGE, g_test_get_filename (G_TEST_BUILT, "../po", NULL));
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
  german = study_a_load ("de", "0,25");
  setlocale (LC_ALL, "C.UTF-8");

  g_assert_nonnull (strstr (german, "loads=\"0.25\""));
  g_assert_nonnull (strstr (german, ",0.25,sim,"));
  g_assert_cmpstr (german, ==, english);
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  g_test_add_func ("/window/mesh-to-pdf", test_mesh_to_pdf);
  g_test_add_func ("/window/tree-saved-and-opened", test_tree_saved_and_opened);
  g_test_add_func ("/window/stop-and-resume", test_stop_and_resume);
  g_test_add_func ("/window/keyboard", test_keyboard);
  g_test_add_func ("/window/controls-are-named-and-reached", test_controls_are_named_and_reached);
  g_test_add_func ("/window/german", test_german);
  return fl_gui_run ();
}
