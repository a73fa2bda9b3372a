/* The picture on the screen: the topology, and over it what the tools are about to do. */
#include "ui/canvas/fl-canvas-private.h"
#include "ui/fl-compat.h"

/* In pixels. */
#define CLOSEST_DOTS 18.0

static void
draw_dots (FlCanvas *self, const FlPen *pen)
{
  double step = FL_DOT_STEP;
  FlVec first;

  while (step * pen->viewport.scale < CLOSEST_DOTS)
    step *= 2;
  first = fl_vec_snap (fl_viewport_to_canvas (pen->viewport, (FlVec){ 0, 0 }), step);
  fl_pen_set_ink (pen, pen->inks->grid, 1);
  cairo_set_line_width (pen->cr, 2);
  for (int row = 0; row <= self->size.y / (step * pen->viewport.scale) + 1; row++)
    for (int column = 0; column <= self->size.x / (step * pen->viewport.scale) + 1; column++)
      {
        FlVec at = fl_pen_place (pen, fl_vec_add (first, (FlVec){ column * step, row * step }));

        cairo_rectangle (pen->cr, at.x - 1, at.y - 1, 2, 2);
      }
  cairo_fill (pen->cr);
}

static void
draw_ghost (FlCanvas *self, const FlPen *pen)
{
  FlVec by = fl_canvas_locate_block (self);
  gboolean collides = fl_edit_collides (fl_canvas_get_design (self), self->block, by);
  guint32 ink = collides ? pen->inks->error : pen->inks->accent;
  FlInks inks = *pen->inks;
  FlViewport viewport = { pen->viewport.scale, fl_viewport_to_surface (pen->viewport, by) };
  FlPen ghost_pen = fl_pen_make (pen->cr, &inks, viewport, self->size.x, self->size.y, pen->pixel);

  inks.link = inks.router_outline = inks.terminal_outline = fl_inks_tint (&inks, ink, 0.6);
  inks.router = inks.terminal = fl_inks_tint (&inks, ink, 0.12);
  fl_topology_draw (self->ghost, &(FlTopologyMarks){ .hides_numbers = TRUE }, &ghost_pen);
}

static void
draw_wire (FlCanvas *self, const FlPen *pen)
{
  const FlScene *scene = fl_canvas_get_scene (self);
  FlVec from, to = fl_canvas_get_pointer (self);

  if (!fl_scene_locate (scene, self->wire_start, &from))
    return;
  fl_scene_locate (scene, self->hovered, &to);
  fl_pen_set_ink (pen, self->tool == FL_TOOL_FLOW ? pen->inks->flow : pen->inks->accent, 1);
  fl_pen_set_width (pen, 2.5, 2);
  from = fl_pen_place (pen, from);
  to = fl_pen_place (pen, to);
  cairo_set_line_cap (pen->cr, CAIRO_LINE_CAP_ROUND);
  cairo_move_to (pen->cr, from.x, from.y);
  cairo_line_to (pen->cr, to.x, to.y);
  cairo_stroke (pen->cr);
}

static void
draw_band (FlCanvas *self, const FlPen *pen)
{
  FlVec start = fl_viewport_to_surface (pen->viewport, self->drag.start);

  cairo_set_line_width (pen->cr, 1);
  fl_pen_trace_box (pen, fl_extent_between (start, self->pointer), 0);
  fl_pen_set_ink (pen, pen->inks->accent, 0.15);
  cairo_fill_preserve (pen->cr);
  fl_pen_set_ink (pen, pen->inks->accent, 1);
  cairo_stroke (pen->cr);
}

static void
draw_handles (FlCanvas *self, const FlPen *pen)
{
  const FlInks *inks = pen->inks;

  for (FlSide side = 0; side < FL_N_SIDES; side++)
    {
      FlVec at = fl_vec_snap (fl_canvas_locate_handle (self, self->hovered_mesh, side), 1);
      gboolean is_hovered =
          self->hovered_handle.router != FL_NO_ID && self->hovered_handle.side == side;

      fl_pen_set_ink (pen, fl_inks_tint (inks, inks->accent, is_hovered ? 1 : 0.18), 1);
      cairo_arc (pen->cr, at.x, at.y, FL_HANDLE_RADIUS, 0, 2 * G_PI);
      cairo_fill (pen->cr);
      fl_pen_set_ink (pen, is_hovered ? inks->paper : inks->accent, 1);
      cairo_rectangle (pen->cr, at.x - 5, at.y - 1, 10, 2);
      cairo_rectangle (pen->cr, at.x - 1, at.y - 5, 2, 10);
      cairo_fill (pen->cr);
    }
}

static void
draw (FlCanvas *self, const FlPen *pen)
{
  const FlScene *scene = fl_canvas_get_scene (self);
  FlTopologyMarks marks = *fl_insight_get_marks (self->insight);
  FlId lit[] = { self->hovered, self->wire_start };
  g_autoptr (GArray) banded = NULL;

  fl_pen_set_ink (pen, pen->inks->paper, 1);
  cairo_paint (pen->cr);
  if (self->snaps && !fl_insight_shows_other_design (self->insight))
    draw_dots (self, pen);

  fl_topology_draw_glow (scene, lit, G_N_ELEMENTS (lit), pen,
                         fl_inks_tint (pen->inks, pen->inks->accent, 0.3),
                         marks.heat != NULL ? 7 : 4);
  if (self->drag.kind == FL_DRAG_BAND)
    {
      banded = fl_scene_pick_area (
          scene, fl_extent_between (self->drag.start, fl_canvas_get_pointer (self)));
      if (self->drag.extends)
        g_array_append_vals (banded, marks.selection->data, marks.selection->len);
      marks.selection = banded;
    }
  marks.shows_flows = fl_canvas_draws_flows (self);
  fl_topology_draw (scene, &marks, pen);

  if (self->ghost != NULL && self->has_pointer && self->hovered == FL_NO_ID)
    draw_ghost (self, pen);
  if (self->has_pointer)
    draw_wire (self, pen);
  if (self->drag.kind == FL_DRAG_BAND)
    draw_band (self, pen);
  if (self->hovered_mesh != NULL)
    draw_handles (self, pen);
}

cairo_surface_t *
fl_canvas_paint (FlCanvas *self)
{
  int scale = gtk_widget_get_scale_factor (GTK_WIDGET (self));
  cairo_surface_t *surface = cairo_image_surface_create (
      CAIRO_FORMAT_RGB24, (int) self->size.x * scale, (int) self->size.y * scale);
  FlPen pen;

  cairo_surface_set_device_scale (surface, scale, scale);
  pen = fl_pen_make (cairo_create (surface), fl_canvas_get_inks (GTK_WIDGET (self)), self->viewport,
                     self->size.x, self->size.y, 1.0 / scale);
  draw (self, &pen);
  cairo_destroy (pen.cr);
  return surface;
}

const FlInks *
fl_canvas_get_inks (GtkWidget *widget)
{
  GdkRGBA text = fl_compat_get_color (widget);

  return fl_inks_get (text.red + text.green + text.blue > 1.5f);
}
