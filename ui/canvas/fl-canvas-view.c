/* Panning and zooming. */
#include "ui/canvas/fl-canvas-private.h"

#define SMALLEST_SCALE 0.02
#define SMALLEST_CLEAR_SCALE 0.3
#define LARGEST_SCALE 4.0
#define LARGEST_FITTED_SCALE 1.25
/* As small as leaves all numbers legible, so that there is room to drag out a mesh. */
#define EMPTY_SCALE 0.7
#define WHEEL_ZOOM 1.2

/* In pixels. A wide canvas leaves its sides to the cards that lie on it. */
#define MARGIN 26.0
#define NARROWEST_DRAWING 460.0
#define WHEEL_PAN 48.0
#define TOUCHPAD_PIXELS_TO_A_CLICK 24.0

static void
set_viewport (FlCanvas *self, FlViewport viewport)
{
  self->viewport = viewport;
  fl_canvas_redraw (self);
}

void
fl_canvas_fit (FlCanvas *self)
{
  FlVec margin = { CLAMP ((self->size.x - NARROWEST_DRAWING) / 2, MARGIN, FL_CARD_ROOM), MARGIN };
  FlVec room = fl_vec_sub (self->size, fl_vec_scale (margin, 2));
  FlViewport viewport;

  self->extent = fl_canvas_get_scene (self)->extent;
  self->is_fitted = TRUE;
  viewport =
      fl_viewport_fit (self->extent, room.x, room.y,
                       fl_extent_is_empty (self->extent) ? EMPTY_SCALE : LARGEST_FITTED_SCALE);
  viewport.origin = fl_vec_add (viewport.origin, margin);
  set_viewport (self, viewport);
}

void
fl_canvas_zoom (FlCanvas *self, double factor, FlVec pixel)
{
  FlVec anchor = fl_viewport_to_canvas (self->viewport, pixel);
  double scale = CLAMP (self->viewport.scale * factor, MIN (SMALLEST_SCALE, self->viewport.scale),
                        LARGEST_SCALE);

  self->is_fitted = FALSE;
  set_viewport (self, (FlViewport){ scale, fl_vec_sub (pixel, fl_vec_scale (anchor, scale)) });
  fl_canvas_follow_pointer (self);
}

void
fl_canvas_pan (FlCanvas *self, FlVec pixels)
{
  if (pixels.x == 0 && pixels.y == 0)
    return;
  self->is_fitted = FALSE;
  self->viewport.origin = fl_vec_add (self->viewport.origin, pixels);
  fl_canvas_redraw (self);
}

void
fl_canvas_reveal (FlCanvas *self, FlVec at)
{
  FlVec pixel = fl_viewport_to_surface (self->viewport, at);
  FlVec inside = { CLAMP (pixel.x, MARGIN, self->size.x - MARGIN),
                   CLAMP (pixel.y, MARGIN, self->size.y - MARGIN) };

  fl_canvas_pan (self, fl_vec_sub (inside, pixel));
}

void
fl_canvas_point_out (FlCanvas *self, const FlId *ids, gsize n_ids)
{
  FlVec center = fl_vec_scale (self->size, 0.5), at;

  fl_canvas_set_tool (self, FL_TOOL_SELECT);
  fl_workspace_set_selection (self->workspace, ids, n_ids);
  if (n_ids == 0 || !fl_scene_locate (fl_canvas_get_scene (self), ids[0], &at))
    return;
  if (self->viewport.scale >= SMALLEST_CLEAR_SCALE)
    {
      fl_canvas_reveal (self, at);
      return;
    }
  fl_canvas_pan (self, fl_vec_sub (center, fl_viewport_to_surface (self->viewport, at)));
  fl_canvas_zoom (self, EMPTY_SCALE / self->viewport.scale, center);
}

static gboolean
is_all_in_view (FlCanvas *self)
{
  FlExtent view = { { 0, 0 }, self->size };

  return fl_extent_is_empty (self->extent)
         || (fl_extent_contains (view, fl_viewport_to_surface (self->viewport, self->extent.min))
             && fl_extent_contains (view,
                                    fl_viewport_to_surface (self->viewport, self->extent.max)));
}

void
fl_canvas_follow_sizes (FlCanvas *self, FlVec size)
{
  FlExtent extent = fl_canvas_get_scene (self)->extent;
  gboolean was_in_view = is_all_in_view (self);
  gboolean is_resized = size.x != self->size.x || size.y != self->size.y;

  /* The view must not move under someone who is drawing. */
  if (!is_resized && !fl_extent_equal (extent, self->extent))
    self->is_fitted = FALSE;
  self->size = size;
  self->extent = extent;
  fl_canvas_redraw (self);
  if ((is_resized && self->is_fitted) || (was_in_view && !is_all_in_view (self)))
    fl_canvas_fit (self);
}

/* A wheel zooms and a touchpad pans; Ctrl makes either zoom, and Shift makes a wheel pan. */
static gboolean
on_scroll (GtkEventControllerScroll *controller, double dx, double dy, FlCanvas *self)
{
  GdkModifierType state =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (controller));
  gboolean is_wheel = gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL;
  FlVec around = self->has_pointer ? self->pointer : fl_vec_scale (self->size, 0.5);

  if ((state & GDK_CONTROL_MASK) != 0 || (is_wheel && dx == 0 && (state & GDK_SHIFT_MASK) == 0))
    fl_canvas_zoom (self, pow (WHEEL_ZOOM, -dy / (is_wheel ? 1 : TOUCHPAD_PIXELS_TO_A_CLICK)),
                    around);
  else
    {
      fl_canvas_pan (self, is_wheel ? (FlVec){ -WHEEL_PAN * (dx + dy), 0 } : (FlVec){ -dx, -dy });
      fl_canvas_follow_pointer (self);
    }
  return GDK_EVENT_STOP;
}

static void
on_pinch_begin (FlCanvas *self)
{
  fl_canvas_cancel (self);
  self->pinch_scale = 1;
}

static void
on_pinch (GtkGestureZoom *gesture, double scale, FlCanvas *self)
{
  FlVec center;

  if (gtk_gesture_get_bounding_box_center (GTK_GESTURE (gesture), &center.x, &center.y))
    fl_canvas_zoom (self, scale / self->pinch_scale, center);
  self->pinch_scale = scale;
}

void
fl_canvas_add_view_controllers (FlCanvas *self)
{
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  GtkGesture *pinch = gtk_gesture_zoom_new ();

  g_signal_connect (scroll, "scroll", G_CALLBACK (on_scroll), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  gtk_widget_add_controller (GTK_WIDGET (self), scroll);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (pinch));
}
