#include "ui/window/fl-shortcuts.h"

#include "ui/canvas/fl-editor.h"

#include <glib/gi18n-lib.h>

/* Each has a modifier or is a function key, since these come before the widget with the focus.
 * GTK itself binds those without an action. */
static const struct
{
  const char *group, *title, *action, *keys;
} shortcuts[] = {
  { N_ ("Documents"), N_ ("New design"), "win.new", "<Control>n" },
  { N_ ("Documents"), N_ ("Open or import"), "win.open", "<Control>o" },
  { N_ ("Documents"), N_ ("Examples and models"), "win.examples", "<Control><Shift>o" },
  { N_ ("Documents"), N_ ("Add a file to the design"), "win.add-file", "<Control>i" },
  { N_ ("Documents"), N_ ("Save"), "win.save", "<Control>s" },
  { N_ ("Documents"), N_ ("Save as"), "win.save-as", "<Control><Shift>s" },
  { N_ ("Documents"), N_ ("Undo"), "win.undo", "<Control>z" },
  { N_ ("Documents"), N_ ("Redo"), "win.redo", "<Control><Shift>z <Control>y" },
  { N_ ("Study"), N_ ("Find a parameter"), "win.find-parameter", "<Control>f" },
  { N_ ("Study"), N_ ("Stop"), "win.stop", "<Control>period" },
  { N_ ("Study"), N_ ("Resume"), "win.resume", "<Control>r" },
  { N_ ("Study"), N_ ("Pin as baseline"), "win.pin", "<Control>b" },
  { N_ ("Study"), N_ ("Search for the best design"), "win.search", "<Control><Shift>f" },
  { N_ ("Study"), N_ ("Export the plots"), "win.export", "<Control>e" },
  { N_ ("Study"), N_ ("Copy the plots"), "win.copy-plots", "<Control><Shift>c" },
  { N_ ("In a Plot"), N_ ("Move the cursor"), NULL, "Left Right" },
  { N_ ("In a Plot"), N_ ("Zoom in, out or back"), NULL, "plus minus 0" },
  { N_ ("In a Plot"), N_ ("Copy the plot"), NULL, "<Control>c" },
  { N_ ("Window"), N_ ("Next pane"), "win.next-pane", "F6" },
  { N_ ("Window"), N_ ("Show or hide the parameters"), "win.show-inspector", "F9" },
  { N_ ("Window"), N_ ("Show or hide the results"), "win.show-results", "<Shift>F9" },
  { N_ ("Window"), N_ ("Main menu"), NULL, "F10" },
  { N_ ("Window"), N_ ("Keyboard shortcuts"), "win.shortcuts", "<Control>question" },
  { N_ ("Window"), N_ ("New window"), "app.new-window", "<Control><Shift>n" },
  { N_ ("Window"), N_ ("Close the window"), "window.close", "<Control>w" },
  { N_ ("Window"), N_ ("Quit"), "app.quit", "<Control>q" },
};

void
fl_shortcuts_bind (GtkApplication *application)
{
  for (gsize i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    {
      g_auto (GStrv) keys = g_strsplit (shortcuts[i].keys, " ", -1);

      if (shortcuts[i].action != NULL)
        gtk_application_set_accels_for_action (application, shortcuts[i].action,
                                               (const char *const *) keys);
    }
}

static GtkWidget *
new_row (const FlEditorShortcut *shortcut)
{
  g_autofree char *title = g_markup_escape_text (shortcut->title, -1);
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", title, NULL);

  adw_action_row_add_suffix (row, g_object_new (GTK_TYPE_SHORTCUT_LABEL, "accelerator",
                                                shortcut->accelerator, "valign", GTK_ALIGN_CENTER,
                                                NULL));
  return GTK_WIDGET (row);
}

static void
add_page (AdwPreferencesWindow *window, const char *title, const char *icon, const GArray *list)
{
  AdwPreferencesPage *page =
      g_object_new (ADW_TYPE_PREFERENCES_PAGE, "title", title, "icon-name", icon, NULL);
  const FlEditorShortcut *all = (const FlEditorShortcut *) list->data;
  AdwPreferencesGroup *group = NULL;

  for (guint i = 0; i < list->len; i++)
    {
      if (i == 0 || !g_str_equal (all[i].group, all[i - 1].group))
        {
          group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", all[i].group, NULL);
          adw_preferences_page_add (page, group);
        }
      adw_preferences_group_add (group, new_row (&all[i]));
    }
  adw_preferences_window_add (window, page);
}

/* Not a GtkShortcutsWindow: libadwaita 1.2 breaks the layout of one with several pages. */
void
fl_shortcuts_present (GtkWindow *parent)
{
  AdwPreferencesWindow *window =
      g_object_new (ADW_TYPE_PREFERENCES_WINDOW, "title", _ ("Keyboard Shortcuts"), "transient-for",
                    parent, "destroy-with-parent", TRUE, "default-height", 640, NULL);
  g_autoptr (GArray) general = g_array_new (FALSE, FALSE, sizeof (FlEditorShortcut));
  g_autoptr (GArray) drawing = fl_editor_list_shortcuts ();

  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    {
      FlEditorShortcut translated = { _ (shortcuts[i].group), _ (shortcuts[i].title),
                                      shortcuts[i].keys };

      g_array_append_val (general, translated);
    }
  add_page (window, _ ("General"), "input-keyboard-symbolic", general);
  add_page (window, _ ("Drawing"), "fl-mesh-symbolic", drawing);
  gtk_window_present (GTK_WINDOW (window));
}
