/* The keys whose meaning depends on the tool: arrows, Enter, Escape and the space bar. */
#include "ui/canvas/fl-canvas-private.h"

static gboolean
is_placing (FlCanvas *self)
{
  return self->block != NULL;
}

/* Puts the pointer at @at, so that the keys get the same feedback as the mouse. */
static void
point_at (FlCanvas *self, FlVec at)
{
  fl_canvas_reveal (self, at);
  self->pointer = fl_viewport_to_surface (self->viewport, at);
  self->has_pointer = self->pointer_is_keys = TRUE;
  fl_canvas_follow_pointer (self);
}

static FlVec
get_pointer_or_center (FlCanvas *self)
{
  return fl_viewport_to_canvas (self->viewport,
                                self->has_pointer ? self->pointer : fl_vec_scale (self->size, 0.5));
}

/* The element that lies in @direction from the cursor; without a cursor, the first node. */
static FlId
find_next (FlCanvas *self, FlVec direction)
{
  const FlScene *scene = fl_canvas_get_scene (self);
  FlVec from;

  if (!fl_scene_locate (scene, self->cursor, &from))
    return scene->n_nodes > 0 ? scene->nodes[0].id : FL_NO_ID;
  if (self->tool == FL_TOOL_SELECT && fl_canvas_get_selection (self)->len == 0)
    return self->cursor;
  return fl_scene_pick_towards (scene, from, direction, self->tool == FL_TOOL_SELECT);
}

static void
go_to (FlCanvas *self, FlId id, gboolean extends)
{
  const GArray *selection = fl_canvas_get_selection (self);
  GArray *ids;
  FlVec at;

  if (!fl_scene_locate (fl_canvas_get_scene (self), id, &at))
    {
      gtk_widget_error_bell (GTK_WIDGET (self));
      return;
    }
  self->cursor = id;
  if (self->tool == FL_TOOL_SELECT)
    {
      ids = g_array_new (FALSE, FALSE, sizeof (FlId));
      g_array_append_vals (ids, selection->data, extends ? selection->len : 0);
      fl_canvas_take_selection (self, g_array_append_val (ids, id));
    }
  point_at (self, at);
}

/* The node after or before the cursor by number, routers first; this reaches every node. */
static void
go_by_number (FlCanvas *self, gboolean goes_back, gboolean extends)
{
  const FlScene *scene = fl_canvas_get_scene (self);
  const FlSceneNode *node = fl_scene_get_node (scene, self->cursor);
  guint n = scene->n_nodes;
  guint index = node == NULL ? 0 : ((guint) (node - scene->nodes) + (goes_back ? n - 1 : 1)) % n;

  go_to (self, n > 0 ? scene->nodes[index].id : FL_NO_ID, extends);
}

static void
press_arrow (FlCanvas *self, FlSide side, GdkModifierType state)
{
  FlVec direction = fl_side_direction (side);

  if (state == GDK_CONTROL_MASK && fl_canvas_get_selection (self)->len > 0)
    {
      FlVec at;

      fl_canvas_move_selection (self, fl_vec_scale (direction, self->snaps ? FL_SNAP_STEP : 1));
      if (fl_scene_locate (fl_canvas_get_scene (self), self->cursor, &at))
        point_at (self, at);
    }
  else if (state == GDK_CONTROL_MASK)
    fl_canvas_pan (self, fl_vec_scale (direction, -FL_DOT_STEP));
  else if (is_placing (self))
    point_at (self, fl_vec_add (fl_vec_snap (get_pointer_or_center (self), FL_DOT_STEP),
                                fl_vec_scale (direction, FL_DOT_STEP)));
  else
    go_to (self, find_next (self, direction), state == GDK_SHIFT_MASK);
}

static void
press_enter (FlCanvas *self)
{
  FlVec at = get_pointer_or_center (self);

  if (!is_placing (self) && !fl_scene_locate (fl_canvas_get_scene (self), self->cursor, &at))
    return;
  if (self->tool == FL_TOOL_SELECT)
    {
      if (fl_design_get_node (fl_canvas_get_design (self), self->cursor) != NULL)
        fl_canvas_rename (self, self->cursor);
      return;
    }
  point_at (self, at);
  fl_canvas_use_tool (self, self->hovered);
}

/* Takes back one thing: what was begun, then the tool, the selection and the load on show. */
static gboolean
press_escape (FlCanvas *self)
{
  if (fl_canvas_cancel (self))
    fl_canvas_follow_pointer (self);
  else if (self->tool != FL_TOOL_SELECT)
    fl_canvas_set_tool (self, FL_TOOL_SELECT);
  else if (fl_canvas_get_selection (self)->len > 0)
    {
      self->has_pointer &= !self->pointer_is_keys;
      fl_workspace_set_selection (self->workspace, NULL, 0);
      fl_canvas_follow_pointer (self);
    }
  else if (!isnan (fl_workspace_get_pointed_load (self->workspace)))
    fl_insight_hide_load (self->insight);
  else
    return FALSE;
  return TRUE;
}

static void
open_menu (FlCanvas *self)
{
  FlVec at = get_pointer_or_center (self);

  if (fl_canvas_get_selection (self)->len > 0)
    fl_scene_locate (fl_canvas_get_scene (self), self->cursor, &at);
  fl_canvas_request_menu (self, fl_viewport_to_surface (self->viewport, at));
}

static void
hold_space (FlCanvas *self, gboolean is_held)
{
  if (self->holds_space == is_held)
    return;
  self->holds_space = is_held;
  fl_canvas_follow_pointer (self);
}

static gboolean
on_key_pressed (FlCanvas *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state)
{
  static const guint arrows[FL_N_SIDES] = { GDK_KEY_Left, GDK_KEY_Right, GDK_KEY_Up, GDK_KEY_Down };

  state &= GDK_SHIFT_MASK | GDK_CONTROL_MASK | GDK_ALT_MASK;
  if (!gtk_widget_has_focus (GTK_WIDGET (self)))
    return GDK_EVENT_PROPAGATE;
  self->menu_place = (FlVec){ NAN, NAN };
  if (key == GDK_KEY_Escape)
    return press_escape (self);
  if (key == GDK_KEY_space)
    {
      hold_space (self, TRUE);
      return GDK_EVENT_STOP;
    }
  if (self->drag.kind != FL_DRAG_NONE || fl_insight_shows_other_design (self->insight)
      || (state != 0 && state != GDK_SHIFT_MASK && state != GDK_CONTROL_MASK))
    return GDK_EVENT_PROPAGATE;

  for (FlSide side = 0; side < FL_N_SIDES; side++)
    if (key == arrows[side])
      {
        press_arrow (self, side, state);
        return GDK_EVENT_STOP;
      }
  if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    press_enter (self);
  else if ((key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down) && state != GDK_CONTROL_MASK)
    go_by_number (self, key == GDK_KEY_Page_Up, state == GDK_SHIFT_MASK);
  else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && state == GDK_SHIFT_MASK))
    open_menu (self);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
on_key_released (FlCanvas *self, guint key)
{
  if (key == GDK_KEY_space)
    hold_space (self, FALSE);
}

static void
on_focus_changed (FlCanvas *self)
{
  if (gtk_widget_has_focus (GTK_WIDGET (self)) || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  self->holds_space = FALSE;
  self->has_pointer &= !self->pointer_is_keys;
  fl_canvas_follow_pointer (self);
}

void
fl_canvas_add_key_controller (FlCanvas *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_swapped (keys, "key-released", G_CALLBACK (on_key_released), self);
  g_signal_connect (self, "notify::has-focus", G_CALLBACK (on_focus_changed), NULL);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
