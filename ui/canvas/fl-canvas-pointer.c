/* Hovering, clicking and dragging. */
#include "ui/canvas/fl-canvas-private.h"
#include "ui/canvas/fl-describe.h"

#include <glib/gi18n-lib.h>

/* In pixels. */
#define PICK_REACH 5.0
#define DRAG_THRESHOLD 4.0
#define HANDLE_GAP 4.0
#define FASTEST_PAN 14.0 /* in a frame */

/* Below it, nodes have no numbers that could be read. */
#define SMALLEST_LEGIBLE_SCALE 0.69
/* The side of the largest square mesh within FL_MAX_ROUTERS. */
#define LONGEST_MESH_SIDE 64

FlVec
fl_canvas_locate_handle (FlCanvas *self, const FlMeshBlock *mesh, FlSide side)
{
  FlVec way = fl_side_direction (side);
  FlVec size = fl_vec_sub (mesh->extent.max, mesh->extent.min);
  double out = fabs (fl_vec_dot (size, way)) / 2 * self->viewport.scale;

  return fl_vec_add (fl_viewport_to_surface (self->viewport, fl_extent_center (mesh->extent)),
                     fl_vec_scale (way, out + HANDLE_GAP + FL_HANDLE_RADIUS));
}

static void
find_handle (FlCanvas *self)
{
  const GArray *meshes = fl_canvas_get_meshes (self);
  double reach = (HANDLE_GAP + 3 * FL_HANDLE_RADIUS) / self->viewport.scale;

  for (guint i = 0; i < meshes->len; i++)
    {
      const FlMeshBlock *mesh = &g_array_index (meshes, FlMeshBlock, i);

      if (!fl_extent_contains (fl_extent_grow (mesh->extent, reach), fl_canvas_get_pointer (self)))
        continue;
      self->hovered_mesh = mesh;
      for (FlSide side = 0; side < FL_N_SIDES; side++)
        if (fl_vec_distance (fl_canvas_locate_handle (self, mesh, side), self->pointer)
            <= FL_HANDLE_RADIUS + 2)
          {
            self->hovered_handle = (FlHandle){ mesh->router, side };
            return;
          }
    }
}

static void
find_hovered (FlCanvas *self)
{
  self->hovered = FL_NO_ID;
  self->hovered_mesh = NULL;
  self->hovered_handle = (FlHandle){ 0 };
  if (!self->has_pointer)
    return;

  if (self->tool != FL_TOOL_SELECT)
    self->hovered = fl_canvas_find_target (self);
  else if (self->drag.kind <= FL_DRAG_PRESS)
    {
      self->hovered =
          fl_scene_pick (fl_canvas_get_scene (self), fl_canvas_get_pointer (self),
                         PICK_REACH / self->viewport.scale, fl_canvas_draws_flows (self));
      if (!self->pointer_is_keys && !fl_insight_shows_other_design (self->insight))
        find_handle (self);
      if (self->hovered != FL_NO_ID)
        self->hovered_handle = (FlHandle){ 0 };
    }
}

static char *
describe_pointed (FlCanvas *self)
{
  if (self->drag.kind == FL_DRAG_MESH)
    return g_strdup_printf ("%u × %u", self->drag.sizes[0], self->drag.sizes[1]);
  if (self->drag.kind != FL_DRAG_NONE || self->tool != FL_TOOL_SELECT)
    return NULL;
  if (self->hovered_handle.router != FL_NO_ID)
    return g_strdup (self->hovered_handle.side <= FL_SIDE_RIGHT ? _ ("Add a column")
                                                                : _ ("Add a row"));
  return fl_describe_element (self->insight, self->hovered,
                              self->pointer_is_keys
                                  || self->viewport.scale < SMALLEST_LEGIBLE_SCALE);
}

static const char *
choose_cursor (FlCanvas *self)
{
  if (self->drag.kind == FL_DRAG_PAN || self->drag.kind == FL_DRAG_MOVE)
    return "grabbing";
  if (self->holds_space)
    return "grab";
  if (self->hovered_handle.router != FL_NO_ID)
    return "pointer";
  return self->tool == FL_TOOL_SELECT ? "default" : "crosshair";
}

static void
show_feedback (FlCanvas *self)
{
  g_autofree char *tip = describe_pointed (self);
  GdkCursor *cursor = gtk_widget_get_cursor (GTK_WIDGET (self));

  if (cursor == NULL || g_strcmp0 (gdk_cursor_get_name (cursor), choose_cursor (self)) != 0)
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), choose_cursor (self));
  gtk_widget_set_visible (self->tip, tip != NULL);
  if (tip == NULL)
    return;
  gtk_label_set_text (GTK_LABEL (self->tip), tip);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

static void
follow_move (FlCanvas *self)
{
  FlDrag *drag = &self->drag;
  const FlDesign *design = fl_canvas_get_design (self);
  const FlNode *held = fl_design_get_node (design, drag->pressed);
  FlVec from = fl_node_position (
      held != NULL ? held : fl_design_get_node (design, g_array_index (drag->nodes, FlId, 0)));
  FlVec to = fl_vec_add (from, fl_vec_sub (fl_canvas_get_pointer (self), drag->start));
  FlVec moved = fl_vec_sub (fl_canvas_snap (self, to), from);

  if (moved.x == drag->moved.x && moved.y == drag->moved.y)
    return;
  drag->moved = moved;
  for (guint i = 0; i < drag->nodes->len; i++)
    {
      FlId id = g_array_index (drag->nodes, FlId, i);

      fl_node_set_position (fl_design_get_node (drag->draft, id),
                            fl_vec_add (fl_node_position (fl_design_get_node (design, id)), moved));
    }
  fl_canvas_drop_scene (self);
}

static void
follow_mesh (FlCanvas *self)
{
  FlVec span = fl_vec_sub (fl_canvas_get_pointer (self), self->drag.start);
  guint columns = (guint) MIN (round (fabs (span.x) / FL_GRID_PITCH) + 1, LONGEST_MESH_SIDE);
  guint rows = (guint) MIN (round (fabs (span.y) / FL_GRID_PITCH) + 1, LONGEST_MESH_SIDE);

  if (columns == self->drag.sizes[0] && rows == self->drag.sizes[1])
    return;
  self->drag.sizes[0] = columns;
  self->drag.sizes[1] = rows;
  fl_canvas_make_block (self, self->drag.sizes, NULL);
}

void
fl_canvas_follow_pointer (FlCanvas *self)
{
  FlId hovered = self->hovered;
  const FlMeshBlock *mesh = self->hovered_mesh;
  FlHandle handle = self->hovered_handle;

  if (self->drag.kind == FL_DRAG_PAN)
    fl_canvas_pan (self, fl_vec_sub (self->pointer,
                                     fl_viewport_to_surface (self->viewport, self->drag.start)));
  else if (self->drag.kind == FL_DRAG_MOVE)
    follow_move (self);
  else if (self->drag.kind == FL_DRAG_MESH)
    follow_mesh (self);

  find_hovered (self);
  if (hovered != self->hovered || mesh != self->hovered_mesh
      || handle.router != self->hovered_handle.router || handle.side != self->hovered_handle.side
      || self->ghost != NULL || self->wire_start != FL_NO_ID || self->drag.kind == FL_DRAG_BAND)
    fl_canvas_redraw (self);
  show_feedback (self);
}

static void
end_drag (FlCanvas *self)
{
  FlDrag *drag = &self->drag;

  if (drag->pan_tick != 0)
    gtk_widget_remove_tick_callback (GTK_WIDGET (self), drag->pan_tick);
  if (drag->draft != NULL)
    fl_canvas_drop_scene (self);
  if (drag->kind == FL_DRAG_MESH)
    fl_canvas_make_block (self, NULL, NULL);
  g_clear_pointer (&drag->draft, fl_design_free);
  g_clear_pointer (&drag->nodes, g_array_unref);
  *drag = (FlDrag){ 0 };
  fl_canvas_redraw (self);
}

gboolean
fl_canvas_cancel (FlCanvas *self)
{
  gboolean was_busy = self->drag.kind != FL_DRAG_NONE || self->wire_start != FL_NO_ID;

  self->wire_start = FL_NO_ID;
  end_drag (self);
  return was_busy;
}

static void
move_pointer (FlCanvas *self, double x, double y)
{
  self->pointer = (FlVec){ x, y };
  self->has_pointer = TRUE;
  self->pointer_is_keys = FALSE;
}

/* A drag that leaves the widget takes the view along. */
static gboolean
on_pan_tick (GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
  FlCanvas *self = FL_CANVAS (widget);
  FlVec inside = { CLAMP (self->pointer.x, 0, self->size.x),
                   CLAMP (self->pointer.y, 0, self->size.y) };
  FlVec pull = fl_vec_scale (fl_vec_sub (inside, self->pointer), 0.2);

  if (pull.x == 0 && pull.y == 0)
    return G_SOURCE_CONTINUE;
  fl_canvas_pan (self, (FlVec){ CLAMP (pull.x, -FASTEST_PAN, FASTEST_PAN),
                                CLAMP (pull.y, -FASTEST_PAN, FASTEST_PAN) });
  fl_canvas_follow_pointer (self);
  return G_SOURCE_CONTINUE;
}

static void
select_only (FlCanvas *self, FlId id)
{
  self->cursor = id;
  fl_workspace_set_selection (self->workspace, &id, id != FL_NO_ID);
}

static void
toggle_selected (FlCanvas *self, FlId id)
{
  const GArray *selection = fl_canvas_get_selection (self);
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (FlId));

  for (guint i = 0; i < selection->len; i++)
    if (g_array_index (selection, FlId, i) != id)
      g_array_append_val (ids, g_array_index (selection, FlId, i));
  if (ids->len == selection->len)
    g_array_append_val (ids, id);
  self->cursor = id;
  fl_canvas_take_selection (self, ids);
}

static FlDragKind
begin_move (FlCanvas *self)
{
  const FlDesign *design = fl_canvas_get_design (self);
  FlDrag *drag = &self->drag;
  gboolean is_selected = fl_canvas_is_selected (self, drag->pressed);

  if (fl_design_get_node (design, drag->pressed) == NULL && (!is_selected || drag->extends))
    return FL_DRAG_BAND;
  if (!is_selected)
    (drag->extends ? toggle_selected : select_only) (self, drag->pressed);
  drag->nodes = fl_edit_gather_nodes (design, fl_canvas_get_selection (self));
  if (drag->nodes->len == 0)
    return FL_DRAG_BAND;
  drag->draft = fl_design_copy (design);
  return FL_DRAG_MOVE;
}

/* What a press becomes once the pointer has moved. */
static FlDragKind
begin_drag (FlCanvas *self)
{
  if (self->tool == FL_TOOL_SELECT)
    return begin_move (self);
  /* A click that slips is not a mesh of one router. */
  if (self->tool == FL_TOOL_MESH
      && fl_vec_distance (self->drag.start, fl_canvas_get_pointer (self)) > FL_GRID_PITCH / 2)
    return FL_DRAG_MESH;
  if (self->tool != FL_TOOL_LINK && self->tool != FL_TOOL_FLOW)
    return FL_DRAG_PRESS;
  if (self->wire_start == FL_NO_ID)
    self->wire_start = self->drag.pressed;
  return self->wire_start != FL_NO_ID ? FL_DRAG_WIRE : FL_DRAG_PAN;
}

static void
on_drag_begin (GtkGestureDrag *gesture, double x, double y, FlCanvas *self)
{
  guint button = gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture));
  GdkModifierType state =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
  gboolean pans = button == GDK_BUTTON_MIDDLE || self->holds_space;

  if (button != GDK_BUTTON_PRIMARY && button != GDK_BUTTON_MIDDLE)
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self));
  /* Another design is only there to be looked at. */
  if (!pans && fl_insight_return_to_own_design (self->insight))
    return;
  end_drag (self);
  move_pointer (self, x, y);
  find_hovered (self);
  self->drag = (FlDrag){ .kind = pans ? FL_DRAG_PAN : FL_DRAG_PRESS,
                         .start = fl_canvas_get_pointer (self),
                         .pressed = self->hovered,
                         .extends = (state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) != 0 };
  show_feedback (self);
}

static void
on_drag_update (GtkGestureDrag *gesture, double dx, double dy, FlCanvas *self)
{
  FlDrag *drag = &self->drag;
  double x, y;

  if (drag->kind == FL_DRAG_NONE)
    return;
  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  move_pointer (self, x + dx, y + dy);
  if (drag->kind == FL_DRAG_PRESS && hypot (dx, dy) > DRAG_THRESHOLD)
    drag->kind = begin_drag (self);
  /* Not for a mesh, whose size would run on. */
  if (drag->kind > FL_DRAG_PAN && drag->kind != FL_DRAG_MESH && drag->pan_tick == 0)
    drag->pan_tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), on_pan_tick, NULL, NULL);
  fl_canvas_follow_pointer (self);
}

static void
select_band (FlCanvas *self)
{
  const GArray *selection = fl_canvas_get_selection (self);
  GArray *ids =
      fl_scene_pick_area (fl_canvas_get_scene (self),
                          fl_extent_between (self->drag.start, fl_canvas_get_pointer (self)));

  if (self->drag.extends)
    g_array_prepend_vals (ids, selection->data, selection->len);
  fl_canvas_take_selection (self, ids);
}

static void
click (FlCanvas *self)
{
  if (self->tool != FL_TOOL_SELECT)
    fl_canvas_use_tool (self, self->hovered);
  else if (self->hovered_handle.router != FL_NO_ID)
    fl_canvas_grow (self, self->hovered_handle);
  else if (!self->drag.extends)
    select_only (self, self->drag.pressed);
  else if (self->drag.pressed != FL_NO_ID)
    toggle_selected (self, self->drag.pressed);
}

static void
on_drag_end (FlCanvas *self)
{
  FlDragKind kind = self->drag.kind;

  if (kind == FL_DRAG_PRESS)
    click (self);
  else if (kind == FL_DRAG_BAND)
    select_band (self);
  else if (kind == FL_DRAG_MOVE)
    fl_canvas_move_selection (self, self->drag.moved);
  else if (kind == FL_DRAG_WIRE || kind == FL_DRAG_MESH)
    fl_canvas_use_tool (self, self->hovered);
  end_drag (self);
  self->has_pointer &= fl_extent_contains ((FlExtent){ { 0, 0 }, self->size }, self->pointer);
  fl_canvas_follow_pointer (self);
}

static void
open_menu (FlCanvas *self, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (fl_canvas_cancel (self) || fl_insight_return_to_own_design (self->insight))
    return;
  fl_canvas_set_tool (self, FL_TOOL_SELECT);
  move_pointer (self, x, y);
  find_hovered (self);
  if (!fl_canvas_is_selected (self, self->hovered))
    select_only (self, self->hovered);
  gtk_widget_set_visible (self->tip, FALSE);
  self->menu_place = fl_canvas_get_pointer (self);
  fl_canvas_request_menu (self, self->pointer);
}

static void
on_pressed (GtkGestureClick *gesture, G_GNUC_UNUSED int n_presses, double x, double y,
            FlCanvas *self)
{
  if (gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture)) != GDK_BUTTON_SECONDARY)
    return;
  gtk_gesture_set_state (GTK_GESTURE (gesture), GTK_EVENT_SEQUENCE_CLAIMED);
  open_menu (self, x, y);
}

static void
on_released (GtkGestureClick *gesture, int n_presses, G_GNUC_UNUSED double x,
             G_GNUC_UNUSED double y, FlCanvas *self)
{
  GdkModifierType state =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));

  if (n_presses == 2 && self->tool == FL_TOOL_SELECT
      && gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture)) == GDK_BUTTON_PRIMARY
      && (state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) == 0
      && fl_design_get_node (fl_canvas_get_design (self), self->hovered) != NULL)
    fl_canvas_rename (self, self->hovered);
}

static void
on_motion (FlCanvas *self, double x, double y)
{
  /* GTK repeats the last motion after a layout, which must not take the pointer from the keys. */
  if (self->drag.kind != FL_DRAG_NONE || (x == self->last_motion.x && y == self->last_motion.y))
    return;
  self->last_motion = (FlVec){ x, y };
  move_pointer (self, x, y);
  fl_canvas_follow_pointer (self);
}

static void
on_leave (FlCanvas *self)
{
  self->last_motion = (FlVec){ NAN, NAN };
  if (self->drag.kind != FL_DRAG_NONE || self->pointer_is_keys || self->tip == NULL)
    return;
  self->has_pointer = FALSE;
  fl_canvas_follow_pointer (self);
}

static void
add_gesture (FlCanvas *self, GtkGesture *gesture)
{
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (gesture), 0);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (gesture));
}

void
fl_canvas_add_pointer_controllers (FlCanvas *self)
{
  GtkGesture *drag = gtk_gesture_drag_new (), *clicks = gtk_gesture_click_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();

  g_signal_connect (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (end_drag), self);
  g_signal_connect (clicks, "pressed", G_CALLBACK (on_pressed), self);
  g_signal_connect (clicks, "released", G_CALLBACK (on_released), self);
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  add_gesture (self, clicks);
  add_gesture (self, drag);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
}
