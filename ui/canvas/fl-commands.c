#include "ui/canvas/fl-commands-private.h"
#include "ui/canvas/fl-flows-window.h"

#include <glib/gi18n-lib.h>

#define KEY_ZOOM 1.25

static void
choose_tool (FlCanvas *canvas, const FlCommand *command)
{
  fl_canvas_set_tool (canvas, (FlTool) command->number);
}

static gboolean
is_tool (FlCanvas *canvas, const FlCommand *command)
{
  return canvas->tool == (FlTool) command->number;
}

/* The command's number is the sense: in, out, or 0 to fit. */
static void
zoom (FlCanvas *canvas, const FlCommand *command)
{
  if (command->number == 0)
    fl_canvas_fit (canvas);
  else
    fl_canvas_zoom (canvas, pow (KEY_ZOOM, command->number), fl_vec_scale (canvas->size, 0.5));
  fl_canvas_follow_pointer (canvas);
}

/* The command's number is the offset of a switch of the canvas. */
static gboolean
is_set (FlCanvas *canvas, const FlCommand *command)
{
  return G_STRUCT_MEMBER (gboolean, canvas, command->number);
}

static void
toggle (FlCanvas *canvas, const FlCommand *command)
{
  G_STRUCT_MEMBER (gboolean, canvas, command->number) = !is_set (canvas, command);
  fl_canvas_redraw (canvas);
  fl_canvas_emit_changed (canvas);
}

static gboolean
has_flows (FlCanvas *canvas, G_GNUC_UNUSED const FlCommand *command)
{
  return fl_canvas_get_design (canvas)->flows->len > 0;
}

static void
edit_flows (FlCanvas *canvas, G_GNUC_UNUSED const FlCommand *command)
{
  fl_flows_window_present (GTK_WIDGET (canvas), canvas->workspace);
}

static gboolean
shows_load (FlCanvas *canvas, G_GNUC_UNUSED const FlCommand *command)
{
  return !isnan (fl_workspace_get_pointed_load (canvas->workspace));
}

static gboolean
show_load (FlCanvas *canvas)
{
  if (fl_insight_show_load (canvas->insight))
    return TRUE;
  fl_workspace_tell (canvas->workspace, _ ("There are no results to show yet."));
  fl_canvas_emit_changed (canvas);
  return FALSE;
}

static void
toggle_load (FlCanvas *canvas, const FlCommand *command)
{
  if (shows_load (canvas, command))
    fl_insight_hide_load (canvas->insight);
  else
    show_load (canvas);
}

static void
step_load (FlCanvas *canvas, const FlCommand *command)
{
  fl_insight_step_load (canvas->insight, command->number);
}

static void
play (FlCanvas *canvas, G_GNUC_UNUSED const FlCommand *command)
{
  FlPlayer *player = fl_insight_get_player (canvas->insight);

  if (show_load (canvas))
    fl_player_set_playing (player, !fl_player_is_playing (player));
}

static void
step_cycle (FlCanvas *canvas, G_GNUC_UNUSED const FlCommand *command)
{
  if (show_load (canvas))
    fl_player_step (fl_insight_get_player (canvas->insight));
}

static void
stop_playing (FlCanvas *canvas, G_GNUC_UNUSED const FlCommand *command)
{
  fl_player_stop (fl_insight_get_player (canvas->insight));
}

#define TOOL(name, label, key, tool)                                                               \
  {                                                                                                \
    name, FL_SECTION_TOOLS, label, key, choose_tool, .is_on = is_tool, .number = (tool)            \
  }
#define SWITCH(name, label, key, parameter)                                                        \
  {                                                                                                \
    name, FL_SECTION_SET, label, key, fl_run_switch, fl_can_switch, fl_switch_is_on,               \
        .word = (parameter)                                                                        \
  }
#define GROW(name, label, key, side)                                                               \
  {                                                                                                \
    name, FL_SECTION_GROW, label, key, fl_run_grow, fl_can_grow, .number = (side)                  \
  }
#define ALIGN(name, label, alignment)                                                              \
  {                                                                                                \
    name, FL_SECTION_ALIGN, label, NULL, fl_run_align, fl_can_align, .number = (alignment)         \
  }

/* clang-format off */
static const FlCommand commands[] = {
  TOOL ("select", N_("Select"), "s Escape", FL_TOOL_SELECT),
  TOOL ("mesh", N_("Mesh"), "m", FL_TOOL_MESH),
  TOOL ("tree", N_("Tree"), "y", FL_TOOL_TREE),
  TOOL ("ring", N_("Ring or Switch"), "o", FL_TOOL_RING),
  TOOL ("router", N_("Router"), "r", FL_TOOL_ROUTER),
  TOOL ("terminal", N_("Terminal"), "t", FL_TOOL_TERMINAL),
  TOOL ("link", N_("Link"), "l", FL_TOOL_LINK),
  TOOL ("flow", N_("Flow"), "f", FL_TOOL_FLOW),

  { "cut", FL_SECTION_CLIPBOARD, N_("Cut"), "<Control>x", fl_run_cut, .applies = fl_has_nodes },
  { "copy", FL_SECTION_CLIPBOARD, N_("Copy"), "<Control>c", fl_run_copy, .applies = fl_has_nodes },
  { "duplicate", FL_SECTION_CLIPBOARD, N_("Duplicate"), "<Control>d", fl_run_duplicate,
    .applies = fl_has_nodes },
  { "delete", FL_SECTION_CLIPBOARD, N_("Delete"), "Delete BackSpace KP_Delete", fl_run_delete,
    .applies = fl_has_selection },

  { "rename", FL_SECTION_ADD, N_("Rename…"), "F2", fl_run_rename, .applies = fl_has_one_node },
  { "add-terminal", FL_SECTION_ADD, N_("Add Terminal"), "<Shift>t", fl_run_attach,
    .applies = fl_has_routers },
  { "branch", FL_SECTION_ADD, N_("Grow Branch"), "<Shift>y", fl_run_branch,
    .applies = fl_has_one_terminal },
  { "add-link", FL_SECTION_ADD, N_("Add Link"), "<Shift>l", fl_run_link, .applies = fl_can_link },
  { "add-flow", FL_SECTION_ADD, N_("Add Flow"), NULL, fl_run_flow, .applies = fl_can_flow },

  /* xgettext:no-c-format */
  { "hot-spot", FL_SECTION_SET, N_("Send 20% of the Traffic Here"), NULL, fl_run_aim, fl_can_aim,
    .word = "hotspot:T:0.2" },
  { "all-to", FL_SECTION_SET, N_("Send All Traffic Here"), NULL, fl_run_aim, fl_can_aim,
    .word = "all-to:T" },
  SWITCH ("failed", N_("Failed"), "x", "failed"),
  SWITCH ("one-way", N_("One-Way"), NULL, "one_way"),
  SWITCH ("guaranteed", N_("Guaranteed"), NULL, "guaranteed"),
  { "reverse", FL_SECTION_SET, N_("Reverse"), NULL, fl_run_reverse, .applies = fl_can_reverse },
  { "reset", FL_SECTION_SET, N_("Reset Overrides"), NULL, fl_run_reset, .applies = fl_can_reset },

  GROW ("grow-left", N_("Add Column on the Left"), "<Control><Shift>Left", FL_SIDE_LEFT),
  GROW ("grow-right", N_("Add Column on the Right"), "<Control><Shift>Right", FL_SIDE_RIGHT),
  GROW ("grow-up", N_("Add Row Above"), "<Control><Shift>Up", FL_SIDE_TOP),
  GROW ("grow-down", N_("Add Row Below"), "<Control><Shift>Down", FL_SIDE_BOTTOM),

  ALIGN ("align-row", N_("In a Row"), FL_ALIGN_ROW),
  ALIGN ("align-column", N_("In a Column"), FL_ALIGN_COLUMN),
  ALIGN ("align-left", N_("Left"), FL_ALIGN_LEFT),
  ALIGN ("align-right", N_("Right"), FL_ALIGN_RIGHT),
  ALIGN ("align-top", N_("Top"), FL_ALIGN_TOP),
  ALIGN ("align-bottom", N_("Bottom"), FL_ALIGN_BOTTOM),
  ALIGN ("spread-across", N_("Evenly Across"), FL_ALIGN_SPREAD_ACROSS),
  ALIGN ("spread-down", N_("Evenly Down"), FL_ALIGN_SPREAD_DOWN),
  ALIGN ("align-grid", N_("To the Grid"), FL_ALIGN_GRID),

  { "paste", FL_SECTION_NETWORK, N_("Paste"), "<Control>v", fl_run_paste, .applies = fl_can_paste },
  { "select-all", FL_SECTION_NETWORK, N_("Select All"), "<Control>a", fl_run_select_all,
    .applies = fl_has_drawing },
  { "join", FL_SECTION_NETWORK, N_("Join Blocks"), "j", fl_run_join, .applies = fl_can_join },
  { "lay-out", FL_SECTION_NETWORK, N_("Lay Out"), NULL, fl_run_lay_out, .applies = fl_has_drawing },
  { "flows", FL_SECTION_NETWORK, N_("Edit Flows…"), "<Shift>f", .run = edit_flows },

  { "zoom-in", FL_SECTION_VIEW, N_("Zoom In"), "<Control>plus <Control>equal <Control>KP_Add plus",
    zoom, .number = 1 },
  { "zoom-out", FL_SECTION_VIEW, N_("Zoom Out"), "<Control>minus <Control>KP_Subtract minus", zoom,
    .number = -1 },
  { "zoom-fit", FL_SECTION_VIEW, N_("Zoom to Fit"), "<Control>0 0", zoom, .number = 0 },
  { "snap", FL_SECTION_VIEW, N_("Snap to Grid"), "g", toggle, .is_on = is_set,
    .number = G_STRUCT_OFFSET (FlCanvas, snaps) },
  { "show-flows", FL_SECTION_VIEW, N_("Show Flows"), NULL, toggle, has_flows, is_set,
    .number = G_STRUCT_OFFSET (FlCanvas, shows_flows) },

  { "show-load", FL_SECTION_TRAFFIC, N_("Show Load on Links"), "h", toggle_load,
    .is_on = shows_load },
  { "hide-load", FL_SECTION_TRAFFIC, N_("Hide the Load"), NULL, toggle_load, .applies = shows_load },
  { "lower-load", FL_SECTION_TRAFFIC, N_("Lower Load"), "less bracketleft", step_load,
    .number = -1 },
  { "higher-load", FL_SECTION_TRAFFIC, N_("Higher Load"), "greater bracketright", step_load,
    .number = 1 },
  { "play", FL_SECTION_TRAFFIC, N_("Play or Pause the Simulation"), "p", .run = play },
  { "step", FL_SECTION_TRAFFIC, N_("Step One Cycle"), "period", .run = step_cycle },
  { "stop", FL_SECTION_TRAFFIC, N_("Stop Playing"), "<Shift>p", .run = stop_playing },
};
/* clang-format on */

const FlCommand *
fl_commands_list (gsize *n_commands)
{
  *n_commands = G_N_ELEMENTS (commands);
  return commands;
}

const FlCommand *
fl_commands_find (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (commands[i].name, name))
      return &commands[i];
  g_return_val_if_reached (NULL);
}

gboolean
fl_command_applies (const FlCommand *self, FlCanvas *canvas)
{
  gboolean edits = self->section != FL_SECTION_TOOLS && self->section < FL_SECTION_VIEW;

  if (fl_document_get_design (fl_workspace_get_document (canvas->workspace)) == NULL
      || (edits
          && (canvas->drag.kind > FL_DRAG_PRESS
              || fl_insight_shows_other_design (canvas->insight))))
    return FALSE;
  return self->applies == NULL || self->applies (canvas, self);
}

/* Adds the commands of @section that apply, in a submenu if there is a @title. */
static void
add_section (GMenu *menu, FlCanvas *canvas, FlSection section, const char *title)
{
  g_autoptr (GMenu) items = g_menu_new ();

  for (const FlCommand *command = commands; command < commands + G_N_ELEMENTS (commands); command++)
    if (command->section == section && fl_command_applies (command, canvas))
      {
        g_autofree char *action = g_strconcat ("editor.", command->name, NULL);
        g_autoptr (GMenuItem) item = g_menu_item_new (_ (command->label), action);
        g_autofree char *key = fl_command_dup_key (command);

        if (key != NULL)
          g_menu_item_set_attribute (item, "accel", "s", key);
        g_menu_append_item (items, item);
      }
  if (g_menu_model_get_n_items (G_MENU_MODEL (items)) > 0)
    (title != NULL ? g_menu_append_submenu : g_menu_append_section) (menu, title,
                                                                     G_MENU_MODEL (items));
}

char *
fl_command_dup_key (const FlCommand *self)
{
  return self->accelerator != NULL ? g_strndup (self->accelerator, strcspn (self->accelerator, " "))
                                   : NULL;
}

GMenuModel *
fl_commands_make_menu (FlCanvas *canvas)
{
  g_autoptr (GMenu) submenus = g_menu_new ();
  GMenu *menu = g_menu_new ();

  if (fl_canvas_get_selection (canvas)->len > 0)
    for (FlSection section = FL_SECTION_CLIPBOARD; section <= FL_SECTION_SET; section++)
      add_section (menu, canvas, section, NULL);
  else
    for (FlSection section = FL_SECTION_NETWORK; section <= FL_SECTION_VIEW; section++)
      add_section (menu, canvas, section, NULL);
  add_section (submenus, canvas, FL_SECTION_GROW, _ ("Grow Mesh"));
  add_section (submenus, canvas, FL_SECTION_ALIGN, _ ("Align"));
  g_menu_append_section (menu, NULL, G_MENU_MODEL (submenus));
  return G_MENU_MODEL (menu);
}

GtkWidget *
fl_command_button_new (const char *name, const char *icon)
{
  const FlCommand *command = fl_commands_find (name);
  g_autofree char *action = g_strconcat ("editor.", name, NULL);
  g_autofree char *accelerator = fl_command_dup_key (command);
  g_autofree char *key = NULL, *tooltip = NULL;
  GdkModifierType modifiers;
  guint code;
  GtkWidget *button;

  if (accelerator != NULL && gtk_accelerator_parse (accelerator, &code, &modifiers))
    key = gtk_accelerator_get_label (code, modifiers);
  tooltip = key != NULL ? g_strdup_printf ("%s (%s)", _ (command->label), key)
                        : g_strdup (_ (command->label));
  button =
      g_object_new (command->is_on != NULL ? GTK_TYPE_TOGGLE_BUTTON : GTK_TYPE_BUTTON, "icon-name",
                    icon, "action-name", action, "tooltip-text", tooltip, "has-frame", FALSE,
                    "focus-on-click", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ (command->label), -1);
  return button;
}
