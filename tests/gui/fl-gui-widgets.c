/* Waiting for windows and widgets, and looking at them. */
#include "tests/gui/fl-gui.h"

#define TIMEOUT_SECONDS 120
#define WAKE_MS 10

typedef gboolean (*Matches) (GtkWidget *widget, gconstpointer wanted);

static gboolean leaks_are_expected;

/* LeakSanitizer asks this as the program ends. */
int
__lsan_is_turned_off (void)
{
  return leaks_are_expected;
}

void
fl_gui_expect_leaks (void)
{
  leaks_are_expected = TRUE;
}

static void
set_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

void
fl_gui_keep_waiting (gint64 start_time, const char *what)
{
  const char *setting = g_getenv ("FL_GUI_TIMEOUT");
  gint64 seconds = setting != NULL ? g_ascii_strtoll (setting, NULL, 10) : TIMEOUT_SECONDS;
  gboolean woke = FALSE;
  guint source;

  if (g_get_monotonic_time () - start_time > seconds * G_TIME_SPAN_SECOND)
    {
      fl_gui_screenshot ("timeout");
      g_error ("Waited in vain for %s", what);
    }

  source = g_timeout_add_once (WAKE_MS, set_flag, &woke);
  g_main_context_iteration (NULL, TRUE);
  if (!woke)
    g_source_remove (source);
}

static void
wait_for_frame (GtkWidget *window)
{
  g_autoptr (GdkFrameClock) clock = g_object_ref (gtk_widget_get_frame_clock (window));
  gint64 frame = gdk_frame_clock_get_frame_counter (clock);

  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_UPDATE);
  fl_gui_wait_until (gdk_frame_clock_get_frame_counter (clock) > frame
                     || !gtk_widget_get_mapped (window));
}

/* Also runs the idle handlers that were due, unless a running study keeps the loop busy. */
static void
handle_events (void)
{
  gdk_display_sync (gdk_display_get_default ());
  for (guint i = 0; i < 500 && g_main_context_iteration (NULL, FALSE); i++)
    continue;
}

void
fl_gui_settle (void)
{
  GListModel *windows = gtk_window_get_toplevels ();

  handle_events ();
  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);

      if (gtk_widget_get_mapped (window))
        wait_for_frame (window);
    }
  handle_events ();
}

GtkWindow *
fl_gui_show (GtkWidget *content, int width, int height)
{
  GtkWindow *window = GTK_WINDOW (adw_window_new ());

  adw_window_set_content (ADW_WINDOW (window), content);
  gtk_window_set_default_size (window, width, height);
  fl_gui_present (window);
  return window;
}

void
fl_gui_close (GtkWindow *window)
{
  g_object_add_weak_pointer (G_OBJECT (window), (gpointer *) &window);
  gtk_window_destroy (window);
  fl_gui_wait_until (window == NULL);
  fl_gui_settle ();
}

static GtkWindow *
lookup_dialog (GtkWindow *parent, GType type)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *item = windows; item != NULL; item = item->next)
    if (G_TYPE_CHECK_INSTANCE_TYPE (item->data, type) && gtk_widget_get_mapped (item->data)
        && gtk_window_get_transient_for (item->data) == parent)
      return item->data;
  return NULL;
}

GtkWindow *
fl_gui_wait_for_dialog (GtkWindow *parent, GType type)
{
  GtkWindow *dialog;

  fl_gui_wait_until ((dialog = lookup_dialog (parent, type)) != NULL);
  fl_gui_present (dialog);
  return dialog;
}

/* Gives the keyboard back to @parent, unless it has closed or opened another dialog. */
static void
return_to (GtkWindow *parent)
{
  fl_gui_settle ();
  if (gtk_widget_get_mapped (GTK_WIDGET (parent))
      && lookup_dialog (parent, GTK_TYPE_WINDOW) == NULL)
    fl_gui_present (parent);
}

gboolean
fl_gui_choose_file (GtkWindow *parent, const char *path)
{
  g_autoptr (GtkWindow) chooser =
      g_object_ref (fl_gui_wait_for_dialog (parent, GTK_TYPE_FILE_CHOOSER));
  g_autoptr (GtkWindow) held = g_object_ref (parent);
  gint64 start = g_get_monotonic_time ();
  gint64 next_try = start;
  gboolean saves =
      gtk_file_chooser_get_action (GTK_FILE_CHOOSER (chooser)) == GTK_FILE_CHOOSER_ACTION_SAVE;
  gboolean has_asked = FALSE;

  fl_gui_expect_leaks ();
  fl_gui_key (saves ? "ctrl+a" : "ctrl+l");
  fl_gui_type (path);

  /* The chooser ignores Return until it has looked at the path, and does not say when that is. */
  while (gtk_widget_get_mapped (GTK_WIDGET (chooser)))
    {
      if (lookup_dialog (chooser, GTK_TYPE_WINDOW) != NULL)
        {
          fl_gui_answer (chooser, "Replace");
          has_asked = TRUE;
        }
      else if (g_get_monotonic_time () >= next_try)
        {
          GtkWidget *entry = gtk_window_get_focus (chooser);

          /* Not a real key, which could arrive after the chooser has gone. */
          if (GTK_IS_TEXT (entry))
            g_signal_emit_by_name (entry, "activate");
          next_try = g_get_monotonic_time () + G_TIME_SPAN_SECOND / 2;
        }
      fl_gui_keep_waiting (start, "the file chooser to accept");
    }
  return_to (held);
  return has_asked;
}

void
fl_gui_answer (GtkWindow *parent, const char *label)
{
  g_autoptr (GtkWindow) dialog = g_object_ref (fl_gui_wait_for_dialog (parent, GTK_TYPE_WINDOW));
  g_autoptr (GtkWindow) held = g_object_ref (parent);

  fl_gui_click (fl_gui_find (dialog, label));
  fl_gui_wait_until (!gtk_widget_get_mapped (GTK_WIDGET (dialog)));
  return_to (held);
}

static GtkWidget *
search (GtkWidget *widget, Matches matches, gconstpointer wanted)
{
  GtkWidget *found = NULL;

  if (!gtk_widget_get_mapped (widget))
    return NULL;
  if (matches (widget, wanted))
    return widget;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = search (child, matches, wanted);
  return found;
}

static gboolean
is_called (GtkWidget *widget, gconstpointer what)
{
  const char *names[] = {
    gtk_widget_get_name (widget),
    gtk_buildable_get_buildable_id (GTK_BUILDABLE (widget)),
    gtk_widget_get_tooltip_text (widget),
    GTK_IS_ACTIONABLE (widget) ? gtk_actionable_get_action_name (GTK_ACTIONABLE (widget)) : NULL,
    GTK_IS_LABEL (widget) ? gtk_label_get_text (GTK_LABEL (widget)) : NULL,
  };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (g_strcmp0 (names[i], what) == 0)
      return TRUE;
  return FALSE;
}

static gboolean
has_type (GtkWidget *widget, gconstpointer type)
{
  return G_TYPE_CHECK_INSTANCE_TYPE (widget, *(const GType *) type);
}

static gboolean
contains_text (GtkWidget *widget, gconstpointer text)
{
  return GTK_IS_LABEL (widget) && strstr (gtk_label_get_text (GTK_LABEL (widget)), text) != NULL;
}

GtkWidget *
fl_gui_lookup (gpointer root, const char *what)
{
  return search (root, is_called, what);
}

static GtkWidget *
wait_for_widget (GtkWidget *root, Matches matches, gconstpointer wanted, const char *what)
{
  gint64 start = g_get_monotonic_time ();
  GtkWidget *found;

  while ((found = search (root, matches, wanted)) == NULL)
    fl_gui_keep_waiting (start, what);
  return found;
}

GtkWidget *
fl_gui_find (gpointer root, const char *what)
{
  return wait_for_widget (root, is_called, what, what);
}

GtkWidget *
fl_gui_find_type (gpointer root, GType type)
{
  return wait_for_widget (root, has_type, &type, g_type_name (type));
}

gboolean
fl_gui_shows_text (gpointer root, const char *text)
{
  return search (root, contains_text, text) != NULL;
}

void
fl_gui_screenshot (const char *name)
{
  const char *folder = g_getenv ("FL_GUI_SCREENSHOTS");
  g_autofree char *path = NULL;

  if (folder == NULL)
    return;
  path = g_strdup_printf ("%s/%s.png", folder, name);
  g_mkdir_with_parents (folder, 0777);
  fl_gui_settle ();
  g_free (fl_gui_run_tool ("import", "-silent", "-window", "root", path, NULL));
}

GdkRGBA
fl_gui_get_pixel (GtkWidget *widget, int x, int y)
{
  g_autoptr (GdkPaintable) paintable = gtk_widget_paintable_new (widget);
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  g_autoptr (GskRenderNode) node = NULL;
  g_autoptr (GdkTexture) texture = NULL;
  guint32 pixel;

  gtk_widget_queue_draw (widget);
  fl_gui_settle ();
  gdk_paintable_snapshot (paintable, snapshot, gtk_widget_get_allocated_width (widget),
                          gtk_widget_get_allocated_height (widget));
  node = gtk_snapshot_free_to_node (snapshot);
  g_assert_nonnull (node);
  texture = gsk_renderer_render_texture (gtk_native_get_renderer (gtk_widget_get_native (widget)),
                                         node, &GRAPHENE_RECT_INIT (x, y, 1, 1));
  gdk_texture_download (texture, (guchar *) &pixel, sizeof pixel);
  return (GdkRGBA){ (pixel >> 16 & 0xff) / 255.0f, (pixel >> 8 & 0xff) / 255.0f,
                    (pixel & 0xff) / 255.0f, (pixel >> 24) / 255.0f };
}
