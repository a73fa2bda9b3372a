#include "ui/plot/topology/fl-pen.h"

#include "ui/plot/fl-text.h"

/* Below this radius a rounded corner cannot be seen, and a plain rectangle is much faster. */
#define SMALLEST_CORNER 1.5
#define ROUTER_CORNER 5.0

static const FlInks light_inks = {
  .paper = 0xffffff,
  .grid = 0xd5d7db,
  .text = 0x241f31,
  .dim_text = 0x6b6f78,
  .link = 0x858b96,
  .router = 0xe6ecf5,
  .router_outline = 0x4a5568,
  .terminal = 0xffffff,
  .terminal_outline = 0x858b96,
  .accent = 0x1c71d8,
  .overridden = 0x9141ac,
  .flow = 0x14877a,
  .route = 0x26a269,
  .error = 0xd4182a,
  .warning = 0xe06100,
  .heat = { 0xd9dee8, 0xf2c14e, 0xee7529, 0xc0203c, 0x57104f },
};

static const FlInks dark_inks = {
  .paper = 0x1e1e1e,
  .grid = 0x404248,
  .text = 0xf2f2f2,
  .dim_text = 0xa7abb3,
  .link = 0x7f8590,
  .router = 0x39414f,
  .router_outline = 0xb4bdcc,
  .terminal = 0x1e1e1e,
  .terminal_outline = 0x8d939e,
  .accent = 0x78aeed,
  .overridden = 0xdc8add,
  .flow = 0x5bc8af,
  .route = 0x57e389,
  .error = 0xff6b63,
  .warning = 0xffa348,
  .heat = { 0x3a4258, 0x74479c, 0xcb4779, 0xf8863c, 0xfde74c },
};

const FlInks *
fl_inks_get (gboolean is_dark)
{
  return is_dark ? &dark_inks : &light_inks;
}

static double
channel (guint32 ink, guint shift)
{
  return ((ink >> shift) & 0xff) / 255.0;
}

static guint32
mix (guint32 from, guint32 to, double share)
{
  guint32 ink = 0;

  for (guint shift = 0; shift < 24; shift += 8)
    {
      double a = channel (from, shift), b = channel (to, shift);

      ink |= (guint32) lround (255 * (a + (b - a) * share)) << shift;
    }
  return ink;
}

guint32
fl_inks_tint (const FlInks *self, guint32 ink, double strength)
{
  return mix (self->paper, ink, strength);
}

guint32
fl_inks_heat (const FlInks *self, double share)
{
  const guint last = G_N_ELEMENTS (self->heat) - 1;
  double place = (share > 0 ? MIN (share, 1) : 0) * last;
  guint low = MIN ((guint) place, last - 1);

  return mix (self->heat[low], self->heat[low + 1], place - low);
}

guint32
fl_inks_text_on (guint32 background)
{
  /* The luma of ITU-R BT.601. */
  double luma = 0.299 * channel (background, 16) + 0.587 * channel (background, 8)
                + 0.114 * channel (background, 0);

  return luma > 0.52 ? light_inks.text : dark_inks.text;
}

FlViewport
fl_viewport_fit (FlExtent extent, double width, double height, double largest_scale)
{
  FlVec size = fl_vec_sub (extent.max, extent.min);
  FlVec center = { width / 2, height / 2 };
  double scale;

  if (fl_extent_is_empty (extent))
    return (FlViewport){ MIN (largest_scale, 1), center };
  scale = MIN (MAX (width, 1) / MAX (size.x, 1), MAX (height, 1) / MAX (size.y, 1));
  scale = MIN (scale, largest_scale);
  return (FlViewport){ scale,
                       fl_vec_sub (center, fl_vec_scale (fl_extent_center (extent), scale)) };
}

FlPen
fl_pen_make (cairo_t *cr, const FlInks *inks, FlViewport viewport, double width, double height,
             double pixel)
{
  FlExtent area = { fl_viewport_to_canvas (viewport, (FlVec){ 0, 0 }),
                    fl_viewport_to_canvas (viewport, (FlVec){ width, height }) };

  return (FlPen){ cr, inks, viewport, pixel, fl_extent_grow (area, FL_GRID_PITCH / 2) };
}

void
fl_pen_set_ink (const FlPen *self, guint32 ink, double opacity)
{
  cairo_set_source_rgba (self->cr, channel (ink, 16), channel (ink, 8), channel (ink, 0), opacity);
}

static double
round_to_pixels (const FlPen *self, double length)
{
  return self->pixel > 0 ? round (length / self->pixel) * self->pixel : length;
}

void
fl_pen_set_width (const FlPen *self, double width, double least)
{
  /* Paper resolves much finer lines than a screen. */
  double rounded = round_to_pixels (
      self, MAX (width * self->viewport.scale, self->pixel > 0 ? least : least / 4));

  cairo_set_line_width (self->cr, MAX (rounded, self->pixel));
}

/* The nearest point at which a line of the current width has sharp edges. */
static FlVec
sharpen (const FlPen *self, FlVec at)
{
  double half = cairo_get_line_width (self->cr) / 2;

  return (FlVec){ round_to_pixels (self, at.x - half) + half,
                  round_to_pixels (self, at.y - half) + half };
}

FlVec
fl_pen_place (const FlPen *self, FlVec at)
{
  return sharpen (self, fl_viewport_to_surface (self->viewport, at));
}

static void
trace_rounded (cairo_t *cr, FlExtent box, double radius)
{
  if (radius < SMALLEST_CORNER)
    {
      cairo_rectangle (cr, box.min.x, box.min.y, box.max.x - box.min.x, box.max.y - box.min.y);
      return;
    }
  cairo_new_sub_path (cr);
  cairo_arc (cr, box.max.x - radius, box.min.y + radius, radius, -G_PI_2, 0);
  cairo_arc (cr, box.max.x - radius, box.max.y - radius, radius, 0, G_PI_2);
  cairo_arc (cr, box.min.x + radius, box.max.y - radius, radius, G_PI_2, G_PI);
  cairo_arc (cr, box.min.x + radius, box.min.y + radius, radius, G_PI, 3 * G_PI_2);
  cairo_close_path (cr);
}

void
fl_pen_trace_box (const FlPen *self, FlExtent box, double corner_radius)
{
  trace_rounded (self->cr, (FlExtent){ sharpen (self, box.min), sharpen (self, box.max) },
                 corner_radius);
}

void
fl_pen_trace_node (const FlPen *self, const FlSceneNode *node, double growth)
{
  FlVec at = fl_pen_place (self, node->at);
  double radius = fl_node_radius (node->kind) * self->viewport.scale + growth;

  if (node->kind == FL_NODE_ROUTER)
    {
      double half = MAX (round_to_pixels (self, radius), self->pixel);

      trace_rounded (self->cr, fl_extent_grow ((FlExtent){ at, at }, half),
                     ROUTER_CORNER * self->viewport.scale + growth / 2);
      return;
    }
  cairo_new_sub_path (self->cr);
  cairo_arc (self->cr, at.x, at.y, radius, 0, 2 * G_PI);
}

/* A parabola from the current point @from, as the cubic that equals it. */
static void
trace_parabola (cairo_t *cr, FlVec from, FlVec control, FlVec to)
{
  cairo_curve_to (cr, (from.x + 2 * control.x) / 3, (from.y + 2 * control.y) / 3,
                  (to.x + 2 * control.x) / 3, (to.y + 2 * control.y) / 3, to.x, to.y);
}

void
fl_pen_trace_wire (const FlPen *self, const FlWire *wire, double shift)
{
  FlVec aside = fl_vec_scale (fl_vec_right (wire->heading), shift);
  FlVec start = fl_pen_place (self, fl_vec_add (wire->ends[0]->at, aside));
  FlVec end = fl_pen_place (self, fl_vec_add (wire->ends[1]->at, aside));
  FlVec out, back, half_shoulder;
  double shoulder;

  cairo_move_to (self->cr, start.x, start.y);
  if (wire->bend == 0)
    {
      cairo_line_to (self->cr, end.x, end.y);
      return;
    }

  shoulder = fl_wire_shoulder (wire);
  out = fl_pen_place (self, fl_wire_point (wire, shoulder, shift));
  back = fl_pen_place (self, fl_wire_point (wire, wire->length - shoulder, shift));
  half_shoulder = fl_vec_scale (wire->heading, shoulder / 2 * self->viewport.scale);
  trace_parabola (self->cr, start, fl_vec_sub (out, half_shoulder), out);
  cairo_line_to (self->cr, back.x, back.y);
  trace_parabola (self->cr, back, fl_vec_add (back, half_shoulder), end);
}

void
fl_pen_trace_arrow (const FlPen *self, const FlWire *wire, double along, double shift,
                    gboolean is_reversed, double size)
{
  FlVec center = fl_pen_place (self, fl_wire_point (wire, along, shift));
  FlVec behind = fl_wire_point (wire, along - 1, 0), ahead = fl_wire_point (wire, along + 1, 0);
  double factor = (is_reversed ? -size : size) / 2 / fl_vec_distance (ahead, behind);
  FlVec forward = fl_vec_scale (fl_vec_sub (ahead, behind), factor);
  FlVec wing = fl_vec_scale (fl_vec_right (forward), 0.85);
  FlVec tail = fl_vec_sub (center, forward);

  cairo_move_to (self->cr, center.x + forward.x, center.y + forward.y);
  cairo_line_to (self->cr, tail.x + wing.x, tail.y + wing.y);
  cairo_line_to (self->cr, tail.x - wing.x, tail.y - wing.y);
  cairo_close_path (self->cr);
}

static FlTheme
theme_for_text (const FlPen *self, double size)
{
  FlTheme theme = fl_theme_for_print ();

  theme.font_size = size;
  theme.is_screen = self->pixel > 0;
  return theme;
}

void
fl_pen_write (const FlPen *self, const char *text, double size, FlVec at, FlVec anchor,
              double max_width)
{
  FlTheme theme = theme_for_text (self, size);
  FlTextStyle style = { .align_x = anchor.x, .align_y = anchor.y, .max_width = max_width };

  fl_text_draw (self->cr, &theme, text, style, at.x, at.y);
}

FlVec
fl_pen_measure (const FlPen *self, const char *text, double size)
{
  FlTheme theme = theme_for_text (self, size);
  FlSize box = fl_text_measure (self->cr, &theme, text, (FlTextStyle){ 0 });

  return (FlVec){ box.width, box.height };
}
