#include "ui/canvas/fl-editor.h"

#include "ui/canvas/fl-commands.h"
#include "ui/canvas/fl-load-card.h"
#include "ui/canvas/fl-status-line.h"
#include "ui/canvas/fl-tool-card.h"
#include "ui/fl-compat.h"

#include <glib/gi18n-lib.h>

#define SMALLEST_WIDTH 420
#define SMALLEST_HEIGHT 200

struct _FlEditor
{
  GtkBox parent_instance;

  FlWorkspace *workspace;
  FlInsight *insight;
  GSimpleActionGroup *actions;
  FlCanvas *canvas;
  GtkWidget *overlay, *welcome, *visitor, *menu;
  guint menu_drop;
};

G_DEFINE_FINAL_TYPE (FlEditor, fl_editor, GTK_TYPE_BOX)

static void
update (FlEditor *self)
{
  const FlDesign *design = fl_insight_get_design (self->insight);
  gsize n_commands;
  const FlCommand *commands = fl_commands_list (&n_commands);

  for (const FlCommand *command = commands; command < commands + n_commands; command++)
    if (command->is_on != NULL)
      g_simple_action_set_state (G_SIMPLE_ACTION (g_action_map_lookup_action (
                                     G_ACTION_MAP (self->actions), command->name)),
                                 g_variant_new_boolean (command->is_on (self->canvas, command)));
  gtk_widget_set_visible (self->welcome,
                          design->routers->len + design->terminals->len == 0
                              && fl_canvas_get_tool (self->canvas) == FL_TOOL_SELECT);
}

static void
name_visitor (FlEditor *self)
{
  g_autofree char *text = NULL;

  gtk_widget_set_visible (self->visitor, fl_insight_shows_other_design (self->insight));
  if (fl_insight_shows_other_design (self->insight))
    {
      text = g_strdup_printf (_ ("This is “%s”. Click to go back to your drawing."),
                              fl_insight_get_variant (self->insight)->label);
      gtk_label_set_text (GTK_LABEL (self->visitor), text);
      fl_canvas_set_tool (self->canvas, FL_TOOL_SELECT);
    }
  update (self);
}

static void
on_activate (GAction *action, G_GNUC_UNUSED GVariant *parameter, FlEditor *self)
{
  const FlCommand *command = fl_commands_find (g_action_get_name (action));

  if (!fl_command_applies (command, self->canvas))
    {
      gtk_widget_error_bell (GTK_WIDGET (self));
      return;
    }
  /* Else the keys would be lost with a card that goes away. */
  if (command->section == FL_SECTION_TOOLS)
    fl_editor_focus (self);
  command->run (self->canvas, command);
}

static void
add_shortcuts (GtkShortcutController *controller, const FlCommand *command)
{
  g_autofree char *action = g_strconcat ("editor.", command->name, NULL);
  g_auto (GStrv) keys =
      g_strsplit (command->accelerator != NULL ? command->accelerator : "", " ", 0);

  for (guint i = 0; keys[i] != NULL; i++)
    gtk_shortcut_controller_add_shortcut (
        controller, gtk_shortcut_new (gtk_shortcut_trigger_parse_string (keys[i]),
                                      gtk_named_action_new (action)));
}

static void
add_commands (FlEditor *self)
{
  GtkEventController *shortcuts = gtk_shortcut_controller_new ();
  gsize n_commands;
  const FlCommand *commands = fl_commands_list (&n_commands);

  self->actions = g_simple_action_group_new ();
  for (const FlCommand *command = commands; command < commands + n_commands; command++)
    {
      g_autoptr (GSimpleAction) action = g_simple_action_new_stateful (
          command->name, NULL, command->is_on != NULL ? g_variant_new_boolean (FALSE) : NULL);

      g_signal_connect (action, "activate", G_CALLBACK (on_activate), self);
      g_action_map_add_action (G_ACTION_MAP (self->actions), G_ACTION (action));
      add_shortcuts (GTK_SHORTCUT_CONTROLLER (shortcuts), command);
    }
  gtk_widget_insert_action_group (GTK_WIDGET (self), "editor", G_ACTION_GROUP (self->actions));
  gtk_widget_add_controller (GTK_WIDGET (self), shortcuts);
}

static void
drop_menu (gpointer data)
{
  FlEditor *self = data;

  if (self->menu != NULL)
    g_signal_handlers_disconnect_by_data (self->menu, self);
  g_clear_handle_id (&self->menu_drop, g_source_remove);
  g_clear_pointer (&self->menu, gtk_widget_unparent);
}

/* The chosen item acts after this, and needs the menu's parent until then. */
static void
on_menu_closed (FlEditor *self)
{
  fl_editor_focus (self);
  if (self->menu_drop == 0)
    self->menu_drop = g_idle_add_once (drop_menu, self);
}

static void
show_menu (FlEditor *self, const GdkRectangle *at)
{
  g_autoptr (GMenuModel) model = fl_commands_make_menu (self->canvas);

  drop_menu (self);
  self->menu = gtk_popover_menu_new_from_model (model);
  g_object_set (self->menu, "has-arrow", FALSE, "halign", GTK_ALIGN_START, "pointing-to", at, NULL);
  g_signal_connect_swapped (self->menu, "closed", G_CALLBACK (on_menu_closed), self);
  gtk_widget_set_parent (self->menu, self->overlay);
  gtk_popover_popup (GTK_POPOVER (self->menu));
}

static GtkWidget *
make_palette (void)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 1));
  gsize n_commands;
  const FlCommand *commands = fl_commands_list (&n_commands);

  for (const FlCommand *command = commands; command->section == FL_SECTION_TOOLS; command++)
    {
      g_autofree char *icon = g_strdup_printf ("fl-%s-symbolic", command->name);

      gtk_box_append (box, fl_command_button_new (command->name, icon));
    }
  gtk_box_append (box, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  gtk_box_append (box, fl_command_button_new ("flows", "fl-flows-symbolic"));
  gtk_box_append (box, fl_command_button_new ("show-load", "fl-load-symbolic"));
  gtk_widget_add_css_class (GTK_WIDGET (box), "palette");
  return g_object_new (
      GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "child",
      g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", box, NULL), NULL);
}

static GtkWidget *
make_welcome (void)
{
  static const char *const offers[][2] = { { N_ ("Drag Out a Mesh"), "editor.mesh" },
                                           { N_ ("Place a Tree"), "editor.tree" },
                                           { N_ ("Place Routers"), "editor.router" } };
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 10,
                              "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
  GtkBox *buttons =
      g_object_new (GTK_TYPE_BOX, "spacing", 10, "halign", GTK_ALIGN_CENTER, "margin-top", 8, NULL);
  GtkWidget *title = gtk_label_new (_ ("Draw a Network"));

  gtk_widget_add_css_class (title, "title-2");
  gtk_widget_add_css_class (GTK_WIDGET (box), "welcome");
  gtk_box_append (box, title);
  gtk_box_append (box, g_object_new (GTK_TYPE_LABEL, "label",
                                     _ ("Its latency and throughput appear as you draw."), "wrap",
                                     TRUE, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (offers); i++)
    {
      GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", _ (offers[i][0]), "action-name",
                                        offers[i][1], NULL);

      if (i == 0)
        gtk_widget_add_css_class (button, "suggested-action");
      gtk_box_append (buttons, button);
    }
  gtk_box_append (box, GTK_WIDGET (buttons));
  return GTK_WIDGET (box);
}

static void
add_overlay (FlEditor *self, GtkWidget *child)
{
  gtk_overlay_add_overlay (GTK_OVERLAY (self->overlay), child);
  gtk_overlay_set_clip_overlay (GTK_OVERLAY (self->overlay), child, TRUE);
}

static void
fl_editor_dispose (GObject *object)
{
  FlEditor *self = FL_EDITOR (object);
  g_autoptr (FlCanvas) canvas = NULL;

  if (self->workspace != NULL)
    {
      canvas = g_object_ref (self->canvas);
      g_signal_handlers_disconnect_by_data (self->workspace, self);
      g_signal_handlers_disconnect_by_data (self->insight, self);
      g_signal_handlers_disconnect_by_data (self->canvas, self);
    }
  drop_menu (self);
  g_clear_object (&self->actions);
  g_clear_object (&self->insight);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (fl_editor_parent_class)->dispose (object);
  /* GTK 4.8 can keep a reference to the widget that a menu closed over, and the study would run on
   * with it. */
  if (canvas != NULL)
    g_object_run_dispose (G_OBJECT (canvas));
}

static void
fl_editor_class_init (FlEditorClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fl_editor_dispose;
}

static void
fl_editor_init (FlEditor *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "editor");
  gtk_widget_set_size_request (GTK_WIDGET (self), SMALLEST_WIDTH, SMALLEST_HEIGHT);
  add_commands (self);
}

GtkWidget *
fl_editor_new (FlWorkspace *workspace)
{
  FlEditor *self = g_object_new (FL_TYPE_EDITOR, NULL);
  GtkBox *column = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));

  self->workspace = g_object_ref (workspace);
  /* The first to listen to the workspace, as the widgets ask it what to show. */
  self->insight = fl_insight_new (workspace);
  self->canvas = fl_canvas_new (workspace, self->insight);
  self->overlay = g_object_new (GTK_TYPE_OVERLAY, "child", self->canvas, "hexpand", TRUE, "vexpand",
                                TRUE, NULL);
  self->welcome = make_welcome ();
  self->visitor = g_object_new (GTK_TYPE_LABEL, "visible", FALSE, "can-target", FALSE, "wrap", TRUE,
                                "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 18, "xalign",
                                0.0, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_START, NULL);
  gtk_widget_set_css_classes (self->visitor, (const char *[]){ "floating", "visitor", NULL });
  add_overlay (self, self->visitor);
  add_overlay (self, self->welcome);
  add_overlay (self, fl_compat_renew_popovers (fl_tool_card_new (self->canvas)));
  add_overlay (self, fl_load_card_new (self->insight));
  gtk_box_append (column, self->overlay);
  gtk_box_append (column, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  gtk_box_append (column, fl_status_line_new (workspace, self->insight, self->canvas));
  gtk_box_append (GTK_BOX (self), make_palette ());
  gtk_box_append (GTK_BOX (self), gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (column));

  g_signal_connect_swapped (self->canvas, "changed", G_CALLBACK (update), self);
  g_signal_connect_swapped (self->canvas, "menu-requested", G_CALLBACK (show_menu), self);
  g_signal_connect_swapped (self->insight, "design-switched", G_CALLBACK (name_visitor), self);
  g_signal_connect_swapped (workspace, "document-changed", G_CALLBACK (update), self);
  g_signal_connect_swapped (workspace, "selection-changed", G_CALLBACK (update), self);
  g_signal_connect_swapped (workspace, "pointed-changed", G_CALLBACK (update), self);
  update (self);
  return GTK_WIDGET (self);
}

void
fl_editor_focus (FlEditor *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

GArray *
fl_editor_list_shortcuts (void)
{
  static const char *const groups[] = {
    [FL_SECTION_TOOLS] = N_ ("Drawing Tools"),
    [FL_SECTION_CLIPBOARD] = N_ ("Editing"),
    [FL_SECTION_ADD] = N_ ("Editing"),
    [FL_SECTION_SET] = N_ ("Editing"),
    [FL_SECTION_GROW] = N_ ("Network"),
    [FL_SECTION_NETWORK] = N_ ("Network"),
    [FL_SECTION_VIEW] = N_ ("View of the Drawing"),
    [FL_SECTION_TRAFFIC] = N_ ("Load and Playback"),
  };
  static const char *const keys[][2] = {
    { N_ ("Select the next element, or aim the tool"), "Left+Right" },
    { N_ ("Add to the selection"), "<Shift>Left+Right" },
    { N_ ("Move the selection, or pan"), "<Control>Left+Right" },
    { N_ ("Select by number"), "Page_Up Page_Down" },
    { N_ ("Use the tool"), "Return" },
    { N_ ("Cancel"), "Escape" },
    { N_ ("Context menu"), "<Shift>F10" },
  };
  GArray *shortcuts = g_array_new (FALSE, FALSE, sizeof (FlEditorShortcut));
  gsize n_commands;
  const FlCommand *commands = fl_commands_list (&n_commands);

  for (const FlCommand *command = commands; command < commands + n_commands; command++)
    if (command->accelerator != NULL)
      {
        g_autofree char *key = fl_command_dup_key (command);
        FlEditorShortcut shortcut = { _ (groups[command->section]), _ (command->label),
                                      g_intern_string (key) };

        g_array_append_val (shortcuts, shortcut);
      }
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    {
      FlEditorShortcut shortcut = { _ ("Moving Around the Drawing"), _ (keys[i][0]), keys[i][1] };

      g_array_append_val (shortcuts, shortcut);
    }
  return shortcuts;
}
