/* Real pointer and key events, through xdotool. */
#include "tests/gui/fl-gui.h"

#include <gdk/x11/gdkx.h>
#include <math.h>

/* The time within which GTK counts presses together: short, so that single clicks need not wait
 * for each other, but long for a double click, which a busy machine handles slowly. */
#define SINGLE_CLICK_MS 20
#define DOUBLE_CLICK_MS 1000

static gint64 counting_until;

static char *
run (const char *const *argv)
{
  g_autoptr (GError) error = NULL;
  char *output = NULL;
  int status;

  /* With these flags GLib does not fork, which would have every page of the test copied. */
  g_spawn_sync (NULL, (char **) argv, NULL,
                G_SPAWN_SEARCH_PATH | G_SPAWN_LEAVE_DESCRIPTORS_OPEN | G_SPAWN_CLOEXEC_PIPES, NULL,
                NULL, &output, NULL, &status, &error);
  if (error != NULL || !g_spawn_check_wait_status (status, &error))
    g_error ("%s: %s", g_strjoinv (" ", (char **) argv), error->message);
  return output;
}

char *
fl_gui_run_tool (const char *program, ...)
{
  g_autoptr (GPtrArray) argv = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  va_list arguments;

  va_start (arguments, program);
  for (const char *word = program; word != NULL; word = va_arg (arguments, const char *))
    g_ptr_array_add (argv, (gpointer) word);
  va_end (arguments);
  return run ((const char *const *) argv->pdata);
}

/* The X server has queued the events by the time that xdotool ends. */
G_GNUC_PRINTF (1, 2)
static void
xdotool (const char *format, ...)
{
  g_autoptr (GString) command = g_string_new ("xdotool ");
  g_auto (GStrv) argv = NULL;
  va_list arguments;

  va_start (arguments, format);
  g_string_append_vprintf (command, format, arguments);
  va_end (arguments);
  argv = g_strsplit (command->str, " ", -1);
  g_free (run ((const char *const *) argv));
  fl_gui_settle ();
}

static gulong
get_xid (GtkNative *native)
{
  return gdk_x11_surface_get_xid (gtk_native_get_surface (native));
}

void
fl_gui_present (GtkWindow *window)
{
  gtk_widget_show (GTK_WIDGET (window));
  fl_gui_wait_until (gdk_surface_get_mapped (gtk_native_get_surface (GTK_NATIVE (window)))
                     && gtk_widget_get_width (GTK_WIDGET (window)) > 0);
  if (!gtk_window_is_active (window))
    xdotool ("windowactivate %lu", get_xid (GTK_NATIVE (window)));
  fl_gui_wait_until (gtk_window_is_active (window));
  fl_gui_settle ();
}

void
fl_gui_move_to (GtkWidget *widget, double x, double y)
{
  GtkNative *native = gtk_widget_get_native (widget);
  int scale = gtk_widget_get_scale_factor (widget);
  graphene_point_t point;
  double left, top;

  g_assert_true (
      gtk_widget_compute_point (widget, GTK_WIDGET (native), &GRAPHENE_POINT_INIT (x, y), &point));
  gtk_native_get_surface_transform (native, &left, &top);
  xdotool ("mousemove --window %lu -- %ld %ld", get_xid (native), lround ((point.x + left) * scale),
           lround ((point.y + top) * scale));
}

static void
send_presses (const char *command, guint button, int counting_ms)
{
  fl_gui_wait_until (g_get_monotonic_time () > counting_until);
  g_main_context_iteration (NULL, FALSE);
  g_object_set (gtk_settings_get_default (), "gtk-double-click-time", counting_ms, NULL);
  xdotool ("%s %u", command, button);
  counting_until = g_get_monotonic_time () + counting_ms * G_TIME_SPAN_MILLISECOND;
}

void
fl_gui_press (guint button)
{
  send_presses ("mousedown", button, SINGLE_CLICK_MS);
}

void
fl_gui_release (guint button)
{
  xdotool ("mouseup %u", button);
}

void
fl_gui_click_at (GtkWidget *widget, double x, double y, guint button, guint n_clicks)
{
  g_autofree char *command = g_strdup_printf ("click --repeat %u --delay 1", n_clicks);

  fl_gui_move_to (widget, x, y);
  send_presses (command, button, n_clicks > 1 ? DOUBLE_CLICK_MS : SINGLE_CLICK_MS);
}

static void
scroll_into_view (GtkWidget *widget)
{
  GtkWidget *viewport = gtk_widget_get_ancestor (widget, GTK_TYPE_VIEWPORT);
  GtkAdjustment *adjustment;
  graphene_rect_t bounds;
  double top;

  if (viewport == NULL || gtk_widget_get_native (viewport) != gtk_widget_get_native (widget)
      || !gtk_widget_compute_bounds (widget, viewport, &bounds))
    return;
  adjustment = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport));
  top = gtk_adjustment_get_value (adjustment) + bounds.origin.y;
  gtk_adjustment_clamp_page (adjustment, top, top + bounds.size.height);
  fl_gui_settle ();
}

void
fl_gui_click (GtkWidget *widget)
{
  GdkSurface *surface = gtk_native_get_surface (gtk_widget_get_native (widget));

  fl_gui_wait_until (gdk_surface_get_mapped (surface)
                     && gtk_widget_get_allocated_width (widget) > 0);
  /* A widget that has just been shown has its padding for a size, and no place before the frame. */
  fl_gui_settle ();
  scroll_into_view (widget);
  fl_gui_click_at (widget, gtk_widget_get_width (widget) / 2.0,
                   gtk_widget_get_height (widget) / 2.0, GDK_BUTTON_PRIMARY, 1);
}

void
fl_gui_drag (GtkWidget *widget, double from_x, double from_y, double to_x, double to_y)
{
  fl_gui_move_to (widget, from_x, from_y);
  fl_gui_press (GDK_BUTTON_PRIMARY);
  fl_gui_move_to (widget, (from_x + to_x) / 2, (from_y + to_y) / 2);
  fl_gui_move_to (widget, to_x, to_y);
  fl_gui_release (GDK_BUTTON_PRIMARY);
}

void
fl_gui_key (const char *keys)
{
  g_auto (GStrv) split = g_strsplit (keys, " ", -1);

  for (guint i = 0; split[i] != NULL; i++)
    xdotool ("key --delay 1 %s", split[i]);
}

void
fl_gui_key_down (const char *key)
{
  xdotool ("keydown %s", key);
}

void
fl_gui_key_up (const char *key)
{
  xdotool ("keyup %s", key);
}

void
fl_gui_type (const char *text)
{
  g_free (fl_gui_run_tool ("xdotool", "type", "--delay", "1", "--", text, NULL));
  fl_gui_settle ();
}

void
fl_gui_enter (GtkWidget *entry, const char *text)
{
  fl_gui_click (entry);
  fl_gui_key ("ctrl+a BackSpace");
  fl_gui_type (text);
  fl_gui_key ("Return");
}
