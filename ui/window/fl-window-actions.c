/* The window's commands. */
#include "ui/canvas/fl-editor.h"
#include "ui/fl-compat.h"
#include "ui/inspector/fl-inspector.h"
#include "ui/results/fl-results-pane.h"
#include "ui/search/fl-search-window.h"
#include "ui/window/fl-gallery.h"
#include "ui/window/fl-shortcuts.h"
#include "ui/window/fl-window-private.h"
#include "ui/workbench/fl-workbench.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const char *name;
  void (*run) (FlWindow *self);
  gboolean needs_design;
} Command;

static void
new_design (FlWindow *self)
{
  fl_window_start_document (self, fl_document_new (fl_design_new ()), _ ("New Design"));
}

static void
show_examples (FlWindow *self)
{
  fl_gallery_present (self);
}

static void
save (FlWindow *self)
{
  fl_window_save (self, FALSE);
}

static void
save_as (FlWindow *self)
{
  fl_window_save (self, TRUE);
}

static gboolean
shows_workbench (FlWindow *self)
{
  return gtk_stack_get_visible_child (self->pages) == self->workbench;
}

static void
export_plots (FlWindow *self)
{
  if (shows_workbench (self))
    fl_figure_view_export (fl_workbench_get_figure_view (FL_WORKBENCH (self->workbench)));
  else
    fl_results_pane_export (FL_RESULTS_PANE (self->results));
}

static void
copy_plots (FlWindow *self)
{
  if (shows_workbench (self))
    fl_figure_view_copy (fl_workbench_get_figure_view (FL_WORKBENCH (self->workbench)));
  else
    fl_results_pane_copy (FL_RESULTS_PANE (self->results));
}

static void
pin (FlWindow *self)
{
  if (shows_workbench (self))
    fl_workbench_pin (FL_WORKBENCH (self->workbench));
  else
    fl_results_pane_pin (FL_RESULTS_PANE (self->results));
}

static void
undo (FlWindow *self)
{
  fl_workspace_undo (self->workspace);
}

static void
redo (FlWindow *self)
{
  fl_workspace_redo (self->workspace);
}

static void
stop (FlWindow *self)
{
  fl_workspace_stop (self->workspace);
}

static void
resume (FlWindow *self)
{
  fl_workspace_resume (self->workspace);
}

static void
find_parameter (FlWindow *self)
{
  gtk_widget_show (self->inspector);
  fl_inspector_start_search (FL_INSPECTOR (self->inspector));
}

static void
focus_next_pane (FlWindow *self)
{
  GtkWidget *panes[] = { self->editor, self->inspector, self->results };
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));
  gsize next = 0;

  for (gsize i = 0; focus != NULL && i < G_N_ELEMENTS (panes); i++)
    if (gtk_widget_is_ancestor (focus, panes[i]))
      next = i + 1;
  for (; next > 0 && next < G_N_ELEMENTS (panes); next++)
    if (gtk_widget_child_focus (panes[next], GTK_DIR_TAB_FORWARD))
      return;
  fl_editor_focus (FL_EDITOR (self->editor));
}

static void
show_shortcuts (FlWindow *self)
{
  fl_shortcuts_present (GTK_WINDOW (self));
}

static void
search_designs (FlWindow *self)
{
  fl_search_window_present (GTK_WINDOW (self), self->workspace, "designs");
}

static void
size_buffers (FlWindow *self)
{
  fl_search_window_present (GTK_WINDOW (self), self->workspace, "buffers");
}

static void
place_tasks (FlWindow *self)
{
  fl_search_window_present (GTK_WINDOW (self), self->workspace, "tasks");
}

static void
show_about (FlWindow *self)
{
  fl_compat_show_about (GTK_WINDOW (self));
}

static const Command commands[] = {
  { "new", new_design, FALSE },
  { "open", fl_window_choose_and_open, FALSE },
  { "add-file", fl_window_choose_and_add, TRUE },
  { "examples", show_examples, FALSE },
  { "import-report", fl_window_show_import_report, FALSE },
  { "save", save, FALSE },
  { "save-as", save_as, FALSE },
  { "export", export_plots, FALSE },
  { "copy-plots", copy_plots, FALSE },
  { "pin", pin, FALSE },
  { "undo", undo, FALSE },
  { "redo", redo, FALSE },
  { "stop", stop, FALSE },
  { "resume", resume, FALSE },
  { "find-parameter", find_parameter, TRUE },
  { "next-pane", focus_next_pane, TRUE },
  { "shortcuts", show_shortcuts, FALSE },
  { "search", search_designs, TRUE },
  { "size-buffers", size_buffers, TRUE },
  { "place-tasks", place_tasks, TRUE },
  { "about", show_about, FALSE },
};

static void
on_command (GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (commands[i].name, g_action_get_name (G_ACTION (action))))
      commands[i].run (self);
}

static void
on_open_path (G_GNUC_UNUSED GSimpleAction *action, GVariant *path, gpointer self)
{
  fl_window_open (self, g_variant_get_bytestring (path));
}

static void
on_export_design (G_GNUC_UNUSED GSimpleAction *action, GVariant *extension, gpointer self)
{
  fl_window_export_design (self, g_variant_get_string (extension, NULL));
}

static void
add_pane_toggle (FlWindow *self, const char *name, GtkWidget *pane)
{
  g_autoptr (GPropertyAction) action = g_property_action_new (name, pane, "visible");

  g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (action));
}

void
fl_window_add_actions (FlWindow *self)
{
  static const GActionEntry entries[] = {
    { .name = "open-path", .activate = on_open_path, .parameter_type = "ay" },
    { .name = "export-design", .activate = on_export_design, .parameter_type = "s" },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    g_action_map_add_action_entries (
        G_ACTION_MAP (self), &(GActionEntry){ .name = commands[i].name, .activate = on_command }, 1,
        self);
  add_pane_toggle (self, "show-inspector", self->inspector);
  add_pane_toggle (self, "show-results", self->results);
}

static void
enable (FlWindow *self, const char *name, gboolean is_enabled)
{
  GAction *action = g_action_map_lookup_action (G_ACTION_MAP (self), name);

  g_simple_action_set_enabled (G_SIMPLE_ACTION (action), is_enabled);
}

void
fl_window_update_actions (FlWindow *self)
{
  gboolean has_design =
      fl_document_get_design (fl_workspace_get_document (self->workspace)) != NULL;
  const char *undo_label = fl_workspace_get_undo_label (self->workspace);
  const char *redo_label = fl_workspace_get_redo_label (self->workspace);
  /* Translators: %s is an edit, such as "Add Link". */
  g_autofree char *undo_tip =
      undo_label != NULL ? g_strdup_printf (_ ("Undo: %s"), undo_label) : NULL;
  g_autofree char *redo_tip =
      redo_label != NULL ? g_strdup_printf (_ ("Redo: %s"), redo_label) : NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (commands[i].needs_design)
      enable (self, commands[i].name, has_design);
  enable (self, "export-design", has_design);
  enable (self, "import-report", self->import_notes != NULL);
  enable (self, "undo", undo_label != NULL);
  enable (self, "redo", redo_label != NULL);
  gtk_widget_set_tooltip_text (self->undo_button, undo_tip != NULL ? undo_tip : _ ("Undo"));
  gtk_widget_set_tooltip_text (self->redo_button, redo_tip != NULL ? redo_tip : _ ("Redo"));
}
