#include "ui/window/fl-shortcuts.h"

#include "ui/canvas/fl-editor.h"

#include <glib/gi18n-lib.h>

/* Each has a modifier or is a function key, since these come before the widget with the focus.
 * GTK itself binds those without an action. */
static const struct
{
  const char *group, *title, *action, *keys;
} shortcuts[] = {
  { N_("Documents"), N_("New design"), "win.new", "<Control>n" },
    { N_("Documents"), N_("Open or import"), "win.open", "<Control>o" },
      { N_("Documents"), N_("Examples and models"), "win.examples", "<Control><Shift>o" },
        { N_("Documents"), N_("Add a file to the design"), "win.add-file", "<Control>i" },
          { N_("Documents"), N_("Save"), "win.save", "<Control>s" },
            { N_("Documents"), N_("Save as"), "win.save-as", "<Control><Shift>s" },
              { N_("Documents"), N_("Undo"), "win.undo", "<Control>z" },
                { N_("Documents"), N_("Redo"), "win.redo", "<Control><Shift>z <Control>y" },
                  { N_("Study"), N_("Find a parameter"), "win.find-parameter", "<Control>f" },
                    { N_("Study"), N_("Stop"), "win.stop", "<Control>period" },
                      { N_("Study"), N_("Resume"), "win.resume", "<Control>r" },
                        { N_("Study"), N_("Pin as baseline"), "win.pin", "<Control>b" },
                          { N_("Study"), N_("Export the plots"), "win.export", "<Control>e" },
                            { N_("Study"),
                                  N_("Copy the plots"), "win.copy-plots", "<Control><Shift>c" },
                              { N_("In a Plot"), N_("Move the cursor"), NULL, "Left Right" },
                                { N_("In a Plot"),
                                      N_("Zoom in, out or back"), NULL, "plus minus 0" },
                                  { N_("In a Plot"), N_("Copy the plot"), NULL, "<Control>c" },
                                    { N_("Window"), N_("Next pane"), NULL, "F6" },
                                      { N_("Window"),
                                            N_("Show or hide the parameters"),
                                                "win.show-inspector", "F9" },
                                        { N_("Window"),
                                              N_("Show or hide the results"), "win.show-results",
                                                  "<Shift>F9" },
                                          { N_("Window"), N_("Main menu"), NULL, "F10" },
                                            { N_("Window"),
                                                  N_("Keyboard shortcuts"), "win.shortcuts",
                                                      "<Control>question" },
                                              { N_("Window"),
                                                    N_("New window"), "app.new-window",
                                                        "<Control><Shift>n" },
                                                { N_("Window"),
                                                      N_("Close the window"), "window.close",
                                                          "<Control>w" },
                                                  { N_("Window"),
                                                        N_("Quit"), "app.quit", "<Control>q" },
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

static void
append_property (GString *xml, const char *name, const char *value)
{
  g_autofree char *element =
      g_markup_printf_escaped ("<property name='%s'>%s</property>", name, value);

  g_string_append (xml, element);
}

/* GTK 4.8 can fill a GtkShortcutsWindow only through GtkBuilder. */
static GString *
describe_window (const GArray *list)
{
  GString *xml = g_string_new ("<interface><object class='GtkShortcutsWindow' id='window'>"
                               "<child><object class='GtkShortcutsSection'>");
  const FlEditorShortcut *all = (const FlEditorShortcut *) list->data;

  append_property (xml, "max-height", "12");
  for (guint i = 0; i < list->len; i++)
    {
      if (i == 0 || !g_str_equal (all[i].group, all[i - 1].group))
        {
          g_string_append (xml, "<child><object class='GtkShortcutsGroup'>");
          append_property (xml, "title", all[i].group);
        }
      g_string_append (xml, "<child><object class='GtkShortcutsShortcut'>");
      append_property (xml, "title", all[i].title);
      append_property (xml, "accelerator", all[i].accelerator);
      g_string_append (xml, "</object></child>");
      if (i + 1 == list->len || !g_str_equal (all[i].group, all[i + 1].group))
        g_string_append (xml, "</object></child>");
    }
  return g_string_append (xml, "</object></child></object></interface>");
}

void
fl_shortcuts_present (GtkWindow *parent)
{
  g_autoptr (GArray) list = fl_editor_list_shortcuts ();
  g_autoptr (GString) xml = NULL;
  g_autoptr (GtkBuilder) builder = NULL;
  GObject *window;

  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    {
      FlEditorShortcut own = { _(shortcuts[i].group), _(shortcuts[i].title), shortcuts[i].keys };

      g_array_insert_val (list, i, own);
    }
  xml = describe_window (list);
  builder = gtk_builder_new_from_string (xml->str, -1);
  window = gtk_builder_get_object (builder, "window");
  g_object_set (window, "transient-for", parent, "modal", TRUE, "destroy-with-parent", TRUE, NULL);
  gtk_window_present (GTK_WINDOW (window));
}
