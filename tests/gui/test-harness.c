/* The harness itself: events must arrive where they are aimed, or no other test means much. */
#include "tests/gui/fl-gui.h"
#include "ui/fl-compat.h"

typedef struct
{
  int n_presses;
  double x, y;
} Press;

static void
on_pressed (GtkGestureClick *gesture, int n_presses, double x, double y, Press *press)
{
  *press = (Press){ n_presses, x, y };
}

static void
draw_red_corner (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  cairo_set_source_rgb (cr, 1, 0, 0);
  cairo_rectangle (cr, 0, 0, 10, 10);
  cairo_fill (cr);
}

static void
test_pointer (void)
{
  GtkWidget *area = gtk_drawing_area_new ();
  GtkGesture *click = gtk_gesture_click_new ();
  GtkWindow *window;
  Press press = { 0 };

  gtk_widget_set_margin_start (area, 33);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw_red_corner, NULL, NULL);
  g_signal_connect (click, "pressed", G_CALLBACK (on_pressed), &press);
  gtk_widget_add_controller (area, GTK_EVENT_CONTROLLER (click));
  window = fl_gui_show (area, 400, 300);

  fl_gui_click_at (area, 100, 70, GDK_BUTTON_PRIMARY, 1);
  fl_gui_click_at (area, 100, 70, GDK_BUTTON_PRIMARY, 1);
  g_assert_cmpint (press.n_presses, ==, 1);
  g_assert_cmpfloat_with_epsilon (press.x, 100, 0.01);
  g_assert_cmpfloat_with_epsilon (press.y, 70, 0.01);
  fl_gui_click_at (area, 20, 20, GDK_BUTTON_PRIMARY, 2);
  g_assert_cmpint (press.n_presses, ==, 2);

  g_assert_cmpfloat (fl_gui_get_pixel (area, 9, 9).red, ==, 1);
  g_assert_cmpfloat (fl_gui_get_pixel (area, 10, 10).alpha, ==, 0);
  fl_gui_close (window);
}

static void
test_popover (void)
{
  GtkWidget *button = g_object_new (GTK_TYPE_MENU_BUTTON, "label", "More", NULL);
  GtkWidget *entry = gtk_entry_new ();
  GtkWindow *window;

  gtk_menu_button_set_popover (GTK_MENU_BUTTON (button),
                               g_object_new (GTK_TYPE_POPOVER, "child", entry, NULL));
  window = fl_gui_show (button, 300, 100);
  fl_gui_click (fl_gui_find (window, "More"));
  fl_gui_enter (fl_gui_find_type (window, GTK_TYPE_ENTRY), "-2, 4 <b>");
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (entry)), ==, "-2, 4 <b>");
  fl_gui_key ("Escape");
  fl_gui_close (window);
}

static void
keep_text (GtkWidget *parent, const char *text, gpointer kept)
{
  g_string_assign (kept, text);
}

static void
test_dialogs (void)
{
  GtkWidget *label = gtk_label_new ("");
  GtkWindow *window = fl_gui_show (label, 400, 300);
  g_autofree char *path = fl_gui_temp_path ("chosen.txt");
  g_autoptr (GString) kept = g_string_new (NULL);
  const FlAnswer answers[] = { { "no", "_No" }, { "yes", "_Yes" }, { 0 } };

  g_assert_true (g_file_set_contents (path, "", -1, NULL));
  for (gboolean saves = FALSE; saves <= TRUE; saves++)
    {
      g_string_truncate (kept, 0);
      fl_compat_choose_file (label, &(FlFileRequest){ "Choose", saves }, keep_text, kept, NULL);
      fl_gui_choose_file (window, path);
      g_assert_cmpstr (kept->str, ==, path);
    }

  fl_compat_ask (label, &(FlQuestion){ "a<b", "c & d", .answers = answers }, keep_text, kept, NULL);
  fl_gui_answer (window, "Yes");
  g_assert_cmpstr (kept->str, ==, "yes");
  fl_gui_close (window);
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  g_test_add_func ("/harness/pointer", test_pointer);
  g_test_add_func ("/harness/popover", test_popover);
  g_test_add_func ("/harness/dialogs", test_dialogs);
  return fl_gui_run ();
}
