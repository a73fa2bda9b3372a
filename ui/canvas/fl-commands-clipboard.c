/* Copying, pasting and deleting. The clipboard holds a design, so it serves every window. */
#include "ui/canvas/fl-commands-private.h"

#include <glib/gi18n-lib.h>

static GType
clipping_type (void)
{
  static GType type;

  if (type == 0)
    type = g_boxed_type_register_static ("FlClipping", (GBoxedCopyFunc) fl_design_copy,
                                         (GBoxedFreeFunc) fl_design_free);
  return type;
}

static FlDesign *
copy_selection (FlCanvas *canvas)
{
  return fl_edit_copy (fl_canvas_get_design (canvas), fl_canvas_get_selection (canvas));
}

void
fl_run_copy (FlCanvas *canvas, G_GNUC_UNUSED const FlCommand *command)
{
  g_autoptr (FlDesign) block = copy_selection (canvas);

  gdk_clipboard_set (gtk_widget_get_clipboard (GTK_WIDGET (canvas)), clipping_type (), block);
}

void
fl_run_delete (FlCanvas *canvas, const FlCommand *command)
{
  FlChange change = fl_change_begin (canvas->workspace);
  gboolean had_traffic = fl_settings_get (change.design->settings, "traffic") != NULL;

  fl_edit_delete (change.design, fl_canvas_get_selection (canvas));
  if (had_traffic && fl_settings_get (change.design->settings, "traffic") == NULL)
    fl_workspace_tell (canvas->workspace,
                       _ ("The traffic is uniform again, as what it relied on is gone."));
  fl_change_finish (&change, _ (command->label));
}

void
fl_run_cut (FlCanvas *canvas, const FlCommand *command)
{
  fl_run_copy (canvas, command);
  fl_run_delete (canvas, command);
}

/* Adds @block, moved @by or, if it would cover something there, further to the right. */
static void
add_block (FlCanvas *canvas, FlDesign *block, FlVec by, const char *label)
{
  FlChange change = fl_change_begin (canvas->workspace);
  FlVec center;
  GArray *added;

  if (fl_edit_collides (change.design, block, by))
    by = fl_edit_find_room (change.design, block, by);
  center = fl_vec_add (fl_extent_center (fl_edit_measure (block)), by);
  added = fl_edit_paste (change.design, block, by, &change.error);
  if (fl_change_finish (&change, label))
    fl_canvas_reveal (canvas, center);
  fl_canvas_take_selection (canvas, added);
}

static GdkContentProvider *
find_clipping (FlCanvas *canvas)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (canvas));

  return gdk_content_formats_contain_gtype (gdk_clipboard_get_formats (clipboard), clipping_type ())
             ? gdk_clipboard_get_content (clipboard)
             : NULL;
}

gboolean
fl_can_paste (FlCanvas *canvas, G_GNUC_UNUSED const FlCommand *command)
{
  return find_clipping (canvas) != NULL;
}

/* At the pointer; without one, where it came from. */
void
fl_run_paste (FlCanvas *canvas, const FlCommand *command)
{
  g_auto (GValue) value = G_VALUE_INIT;
  FlVec by = { 0, 0 }, at = canvas->menu_place;
  FlDesign *block;

  g_value_init (&value, clipping_type ());
  if (!gdk_content_provider_get_value (find_clipping (canvas), &value, NULL))
    return;
  block = g_value_get_boxed (&value);
  if (isnan (at.x) && canvas->has_pointer)
    at = fl_canvas_get_pointer (canvas);
  if (!isnan (at.x))
    by = fl_vec_snap (fl_vec_sub (at, fl_extent_center (fl_edit_measure (block))), FL_DOT_STEP);
  add_block (canvas, block, by, _ (command->label));
}

void
fl_run_duplicate (FlCanvas *canvas, const FlCommand *command)
{
  g_autoptr (FlDesign) block = copy_selection (canvas);

  add_block (canvas, block, (FlVec){ 0, 0 }, _ (command->label));
}

void
fl_run_select_all (FlCanvas *canvas, G_GNUC_UNUSED const FlCommand *command)
{
  const FlScene *scene = fl_canvas_get_scene (canvas);

  fl_canvas_set_tool (canvas, FL_TOOL_SELECT);
  fl_canvas_take_selection (canvas, fl_scene_pick_area (scene, scene->extent));
}
