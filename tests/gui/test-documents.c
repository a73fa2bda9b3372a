/* Opening, saving and closing, none of which may lose work. */
#include "models/design/fl-design-settings.h"
#include "models/formats/fl-formats.h"
#include "tests/gui/fl-gui.h"
#include "ui/window/fl-examples.h"
#include "ui/window/fl-remembered.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>

static const char small_mesh[] = "<flitscope version='1'>\n"
                                 "  <design><generate topology='mesh:2x2'/></design>\n"
                                 "  <run engine='model'/>\n"
                                 "</flitscope>\n";

typedef struct
{
  char *path;
  GtkWindow *window; /* weak */
  FlWorkspace *workspace;
} Fixture;

static void
set_up (Fixture *f, gconstpointer data)
{
  f->path = fl_gui_write_file ("a<b>&_c.flitscope", small_mesh);
  g_set_weak_pointer (&f->window, GTK_WINDOW (fl_gui_open_window (f->path)));
  f->workspace = fl_window_get_workspace (FL_WINDOW (f->window));
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  if (f->window != NULL)
    fl_gui_close (f->window);
  g_free (f->path);
}

static const FlDesign *
get_design (Fixture *f)
{
  return fl_document_get_design (fl_workspace_get_document (f->workspace));
}

static gboolean
is_modified (Fixture *f)
{
  return g_str_has_prefix (gtk_window_get_title (f->window), "•");
}

static void
edit (Fixture *f)
{
  fl_gui_set_parameter (f->window, "buffer", "13");
  g_assert_true (is_modified (f));
}

/* Waits for a message that has @text in it, and answers. */
static void
expect_message (Fixture *f, const char *text, const char *answer)
{
  GtkWindow *dialog = fl_gui_wait_for_dialog (f->window, ADW_TYPE_MESSAGE_DIALOG);

  fl_gui_screenshot (strrchr (g_test_get_path (), '/') + 1);
  g_assert_true (fl_gui_shows_text (dialog, text));
  fl_gui_answer (f->window, answer);
}

static void
test_save (Fixture *f, gconstpointer data)
{
  g_autofree char *stem = fl_gui_temp_path ("copy");
  g_autofree char *copy = fl_gui_write_file ("copy.flitscope", "precious");
  g_auto (GStrv) recent = NULL;

  g_assert_cmpstr (gtk_window_get_title (f->window), ==, "a<b>&_c.flitscope – Flitscope");
  edit (f);
  fl_gui_key ("ctrl+z");
  g_assert_false (is_modified (f));
  fl_gui_key ("ctrl+shift+z");
  g_assert_true (is_modified (f));

  /* What is typed counts even before Return. */
  fl_gui_type ("7");
  fl_gui_key ("ctrl+s");
  fl_gui_wait_until (!is_modified (f));
  g_assert_true (fl_gui_file_contains (f->path, "key=\"buffer\" value=\"137\""));

  fl_gui_key ("ctrl+shift+s");
  /* The chooser of a later GTK adds the extension itself, and then it is the one that asks. */
  if (!fl_gui_choose_file (f->window, stem))
    {
      g_assert_true (fl_gui_file_contains (copy, "precious"));
      expect_message (f, "copy.flitscope", "Replace");
    }
  fl_gui_find (f->window, "copy.flitscope");
  g_assert_true (fl_gui_file_contains (copy, "value=\"137\""));

  recent = fl_remembered_get_recent ();
  g_assert_cmpstrv (recent, ((const char *[]){ copy, f->path, NULL }));
  fl_gui_click (fl_gui_find_type (fl_gui_find (f->window, "open_button"), GTK_TYPE_MENU_BUTTON));
  fl_gui_click (fl_gui_find (f->window, "a<b>&_c.flitscope"));
  fl_gui_wait_until (g_str_has_prefix (gtk_window_get_title (f->window), "a<b>"));
}

static void
test_close (Fixture *f, gconstpointer data)
{
  FlWindowSize size = { 0 };

  edit (f);
  fl_gui_key ("ctrl+w");
  expect_message (f, "a<b>&_c.flitscope", "Cancel");
  fl_gui_key ("ctrl+n");
  expect_message (f, "not saved", "Cancel");
  g_assert_cmpstr (fl_design_get (get_design (f), "buffer"), ==, "13");

  fl_gui_key ("ctrl+q");
  fl_gui_answer (f->window, "Save");
  fl_gui_wait_until (f->window == NULL);
  g_assert_true (fl_gui_file_contains (f->path, "value=\"13\""));
  fl_remembered_get_size (&size);
  g_assert_cmpint (size.width, ==, 1366);
}

static void
test_discard (Fixture *f, gconstpointer data)
{
  edit (f);
  fl_gui_key ("ctrl+n");
  fl_gui_answer (f->window, "Discard");
  g_assert_cmpuint (get_design (f)->routers->len, ==, 0);
  g_assert_false (is_modified (f));
  g_assert_false (fl_gui_file_contains (f->path, "13"));
  fl_gui_screenshot ("empty");

  edit (f);
  fl_gui_key ("ctrl+w");
  fl_gui_answer (f->window, "Discard");
  fl_gui_wait_until (f->window == NULL);
}

static void
test_faulty_file (Fixture *f, gconstpointer data)
{
  g_autofree char *faulty = fl_gui_write_file (
      "faulty.flitscope",
      "<flitscope version='1'>\n<design>\n<set key='vcs' value='0'/>\n</design></flitscope>");

  edit (f);
  fl_gui_key ("ctrl+o");
  fl_gui_choose_file (f->window, faulty);
  expect_message (f, "faulty.flitscope:3:", "Close");
  g_assert_cmpstr (fl_design_get (get_design (f), "buffer"), ==, "13");
}

static void
test_changed_by_another_program (Fixture *f, gconstpointer data)
{
  edit (f);
  g_assert_true (g_file_set_contents (f->path, "theirs", -1, NULL));
  fl_gui_key ("ctrl+s");
  expect_message (f, "Another program", "Cancel");
  g_assert_true (fl_gui_file_contains (f->path, "theirs"));

  fl_gui_key ("ctrl+s");
  fl_gui_answer (f->window, "Replace");
  fl_gui_wait_until (!is_modified (f));
  g_assert_true (fl_gui_file_contains (f->path, "value=\"13\""));
}

/* A limit on the size of files fails a write half-way, as a full disk does. */
static void
test_full_disk (Fixture *f, gconstpointer data)
{
  struct rlimit usual;

  edit (f);
  fl_gui_key ("ctrl+w");
  signal (SIGXFSZ, SIG_IGN);
  getrlimit (RLIMIT_FSIZE, &usual);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 200, usual.rlim_max });
  fl_gui_answer (f->window, "Save");
  fl_gui_wait_for_dialog (f->window, ADW_TYPE_MESSAGE_DIALOG);
  setrlimit (RLIMIT_FSIZE, &usual);

  expect_message (f, "Not Saved", "Close");
  g_assert_true (fl_gui_file_contains (f->path, small_mesh));
  g_assert_true (is_modified (f));
}

static void
drop_file (Fixture *f, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *uri = g_file_get_uri (file);
  g_autoptr (GBytes) bytes = g_bytes_new (uri, strlen (uri));
  g_autoptr (GdkContentProvider) content =
      gdk_content_provider_new_for_bytes ("text/uri-list", bytes);
  GtkWidget *label = gtk_label_new ("file");
  GtkDragSource *source = g_object_new (GTK_TYPE_DRAG_SOURCE, "content", content, NULL);
  GtkWindow *other;

  gtk_widget_add_controller (label, GTK_EVENT_CONTROLLER (source));
  other = fl_gui_show (label, 100, 100);
  fl_gui_move_to (label, 20, 20);
  fl_gui_press (GDK_BUTTON_PRIMARY);
  /* A later GTK begins a drag only on a motion some time after the press. */
  for (gint64 start = g_get_monotonic_time (), i = 0; gtk_drag_source_get_drag (source) == NULL;
       i++)
    {
      fl_gui_move_to (label, 60, i % 2 == 0 ? 60 : 70);
      fl_gui_keep_waiting (start, "the drag to begin");
    }
  fl_gui_move_to (GTK_WIDGET (f->window), 100, 200);
  fl_gui_move_to (GTK_WIDGET (f->window), 110, 210);
  fl_gui_release (GDK_BUTTON_PRIMARY);
  fl_gui_wait_until (g_str_has_prefix (gtk_window_get_title (f->window), "dropped"));
  fl_gui_close (other);
}

static void
test_drop_and_import (Fixture *f, gconstpointer data)
{
  g_autofree char *path =
      fl_gui_write_file ("dropped", "topology = mesh;\nk = 3;\nn = 2;\n"
                                    "routing_function = dor;\nflux_capacitor = 1;\n");

  drop_file (f, path);
  g_assert_cmpuint (get_design (f)->routers->len, ==, 9);
  expect_message (f, "flux_capacitor", "Close");

  /* Saving must not overwrite the file that was imported. */
  fl_gui_key ("ctrl+s");
  fl_gui_choose_file (f->window, path);
  fl_gui_find (f->window, "dropped.flitscope");
  g_assert_true (fl_gui_file_contains (path, "flux_capacitor"));
}

static void
test_export_design (Fixture *f, gconstpointer data)
{
  g_autofree char *path = fl_gui_temp_path ("exported.cfg");

  edit (f);
  fl_gui_click (fl_gui_find_type (fl_gui_find (f->window, "export_button"), GTK_TYPE_MENU_BUTTON));
  fl_gui_click (fl_gui_find (f->window, "BookSim Configuration…"));
  fl_gui_choose_file (f->window, path);
  fl_gui_wait_until (fl_gui_file_contains (path, "vc_buf_size = 13;"));
  g_assert_true (is_modified (f));
}

static void
test_gallery (Fixture *f, gconstpointer data)
{
  g_auto (GStrv) paths = fl_examples_list ();
  GtkWindow *gallery;

  fl_gui_click (fl_gui_find (f->window, "win.examples"));
  gallery = fl_gui_wait_for_dialog (f->window, ADW_TYPE_WINDOW);
  fl_gui_screenshot ("gallery");
  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autoptr (FlDocument) example = fl_formats_open (paths[i], NULL, NULL, NULL);

      g_assert_nonnull (fl_gui_lookup (gallery, example->description));
    }
  fl_gui_click (fl_gui_find (gallery, "Buffers in a Mesh"));
  fl_gui_find (f->window, "Buffers in a Mesh");
  g_assert_cmpuint (get_design (f)->routers->len, ==, 25);
}

static void
add (const char *name, void (*test) (Fixture *f, gconstpointer data))
{
  g_autofree char *path = g_strconcat ("/documents/", name, NULL);

  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  add ("save", test_save);
  add ("close", test_close);
  add ("discard", test_discard);
  add ("faulty-file", test_faulty_file);
  add ("changed-by-another-program", test_changed_by_another_program);
  add ("full-disk", test_full_disk);
  add ("drop-and-import", test_drop_and_import);
  add ("export-design", test_export_design);
  add ("gallery", test_gallery);
  return fl_gui_run ();
}
