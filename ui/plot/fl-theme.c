#include "ui/plot/fl-theme.h"

#include <math.h>

/* Okabe and Ito's colours for colour-blind readers, less their yellow, and Tol's wine and olive.
 * Neighbours differ in lightness. The numbers of colours, dashes and markers are such that no two
 * of the first 84 styles share both dash and marker. */
static const guint32 on_light[] = { 0x0072b2, 0xd55e00, 0x009e73, 0x882255, 0xe69f00,
                                    0x56b4e9, 0x222222, 0xcc79a7, 0x808024 };
static const guint32 on_dark[] = { 0x4da3e8, 0xff8240, 0x2fc99b, 0xe0699f, 0xf5c33b,
                                   0xa8dcfa, 0xeeeeee, 0xc5a3f0, 0xb5b552 };

/* Lengths on and off, in line widths. */
static const struct
{
  int count;
  double lengths[6];
} dashes[] = {
  { 0, { 0 } },        { 2, { 4.5, 2 } }, { 4, { 6, 1.6, 1, 1.6 } },
  { 2, { 2.4, 2.4 } }, { 2, { 9, 2.2 } }, { 6, { 4, 1.4, 1, 1.4, 1, 1.4 } },
  { 2, { 1, 1.4 } },
};

/* Marks have it too, so it is the last that a line gets. */
#define DOTTED (G_N_ELEMENTS (dashes) - 1)

/* Regular polygons, with radii that make them look equally large. Filled first, then open. */
static const struct
{
  int corners; /* 0 for a circle */
  double turn; /* of the first corner, clockwise from the top, in whole turns */
  double radius;
} markers[] = {
  { 0, 0, 1 },    { 4, 0.125, 1.26 }, { 3, 0, 1.38 },
  { 4, 0, 1.32 }, { 3, 0.5, 1.38 },   { 3, 0.25, 1.38 },
};

static FlColor
from_hex (guint32 rgb)
{
  return (FlColor){ (rgb >> 16) / 255.0, ((rgb >> 8) & 0xff) / 255.0, (rgb & 0xff) / 255.0 };
}

static FlColor
mix (FlColor a, FlColor b, double share_of_b)
{
  return (FlColor){ a.red + (b.red - a.red) * share_of_b,
                    a.green + (b.green - a.green) * share_of_b,
                    a.blue + (b.blue - a.blue) * share_of_b };
}

FlTheme
fl_theme_for_print (void)
{
  return (FlTheme){ .paper = { 1, 1, 1 },
                    .font_family = "Liberation Sans,Nimbus Sans,DejaVu Sans,sans-serif",
                    .font_size = 8 };
}

FlTheme
fl_theme_for_screen (gboolean is_dark, const char *font_family, double font_size)
{
  return (FlTheme){ .ink = from_hex (is_dark ? 0xf2f2f2 : 0x242424),
                    .paper = from_hex (is_dark ? 0x1e1e1e : 0xffffff),
                    .font_family = font_family,
                    .font_size = font_size,
                    .is_dark = is_dark,
                    .is_screen = TRUE };
}

FlColor
fl_theme_tint (const FlTheme *self, double strength)
{
  return mix (self->paper, self->ink, strength);
}

FlColor
fl_theme_style_color (const FlTheme *self, guint style)
{
  if (style == FL_STYLE_NEUTRAL)
    return fl_theme_tint (self, 0.75);
  return from_hex ((self->is_dark ? on_dark : on_light)[style % G_N_ELEMENTS (on_light)]);
}

FlColor
fl_theme_ramp (double share)
{
  /* Viridis (van der Walt and Smith), from its light end. */
  static const guint32 stops[] = { 0xfde725, 0xaddc30, 0x5ec962, 0x28ae80, 0x21918c,
                                   0x2c728e, 0x3b528b, 0x472d7b, 0x440154 };
  const guint last = G_N_ELEMENTS (stops) - 1;
  double position = fmin (fmax (share, 0), 1) * last;
  guint below = MIN ((guint) position, last - 1);

  return mix (from_hex (stops[below]), from_hex (stops[below + 1]), position - below);
}

double
fl_theme_rule_width (const FlTheme *self)
{
  return self->is_screen ? 1 : self->font_size / 16;
}

double
fl_theme_snap (const FlTheme *self, double position)
{
  return self->is_screen ? floor (position) + 0.5 : position;
}

void
fl_color_apply (FlColor color, cairo_t *cr)
{
  cairo_set_source_rgb (cr, color.red, color.green, color.blue);
}

static void
set_stroke (cairo_t *cr, FlColor color, double width, guint dash, double dash_unit)
{
  double lengths[G_N_ELEMENTS (dashes[0].lengths)];

  for (int i = 0; i < dashes[dash].count; i++)
    lengths[i] = dashes[dash].lengths[i] * dash_unit;
  fl_color_apply (color, cr);
  cairo_set_line_width (cr, width);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_dash (cr, lengths, dashes[dash].count, 0);
}

void
fl_theme_set_line (const FlTheme *self, cairo_t *cr, FlLook look)
{
  double width = self->font_size * 0.135;
  guint dash =
      ((look.style == FL_STYLE_NEUTRAL ? 0 : look.style) + look.overlay) % G_N_ELEMENTS (dashes);
  gboolean is_thin = look.overlay > 0 || (look.as & FL_DRAW_POINTS);

  set_stroke (cr, fl_theme_style_color (self, look.style), is_thin ? 0.65 * width : width, dash,
              width);
}

void
fl_theme_set_mark (const FlTheme *self, cairo_t *cr, guint style)
{
  set_stroke (cr, fl_theme_style_color (self, style), self->is_screen ? 1 : self->font_size / 12,
              DOTTED, self->font_size * 0.12);
}

void
fl_theme_draw_marker (const FlTheme *self, cairo_t *cr, guint style, double x, double y)
{
  guint number = style == FL_STYLE_NEUTRAL ? 0 : style % (2 * G_N_ELEMENTS (markers));
  guint shape = number % G_N_ELEMENTS (markers);
  double radius = self->font_size * (self->is_screen ? 0.245 : 0.22) * markers[shape].radius;
  FlColor color = fl_theme_style_color (self, style);

  cairo_new_path (cr);
  if (markers[shape].corners == 0)
    cairo_arc (cr, x, y, radius, 0, 2 * G_PI);
  for (int i = 0; i < markers[shape].corners; i++)
    {
      double angle = 2 * G_PI * (markers[shape].turn + (double) i / markers[shape].corners);

      cairo_line_to (cr, x + radius * sin (angle), y - radius * cos (angle));
    }
  cairo_close_path (cr);
  fl_color_apply (number == shape ? color : self->paper, cr);
  cairo_fill_preserve (cr);
  set_stroke (cr, color, self->font_size * (number == shape ? 0.04 : 0.085), 0, 0);
  cairo_stroke (cr);
}

void
fl_theme_draw_cross (const FlTheme *self, cairo_t *cr, guint style, double x, double y)
{
  double arm = self->font_size * 0.27;

  set_stroke (cr, fl_theme_style_color (self, style), self->font_size * 0.13, 0, 0);
  cairo_move_to (cr, x - arm, y - arm);
  cairo_line_to (cr, x + arm, y + arm);
  cairo_move_to (cr, x - arm, y + arm);
  cairo_line_to (cr, x + arm, y - arm);
  cairo_stroke (cr);
}

void
fl_theme_draw_whisker (const FlTheme *self, cairo_t *cr, guint style, double x, double y0,
                       double y1)
{
  double cap = self->font_size * 0.2;

  set_stroke (cr, fl_theme_style_color (self, style), self->font_size * 0.075, 0, 0);
  cairo_move_to (cr, x, y0);
  cairo_line_to (cr, x, y1);
  cairo_move_to (cr, x - cap, y0);
  cairo_line_to (cr, x + cap, y0);
  cairo_move_to (cr, x - cap, y1);
  cairo_line_to (cr, x + cap, y1);
  cairo_stroke (cr);
}

void
fl_theme_draw_bar (const FlTheme *self, cairo_t *cr, guint style, FlRect bar)
{
  /* In grey, neighbouring bars differ by how strongly they are filled. */
  static const double fills[] = { 0.55, 0.28, 0.9, 0.14 };
  FlColor color = fl_theme_style_color (self, style);
  gboolean has_outline = bar.width > 4 * fl_theme_rule_width (self);

  cairo_rectangle (cr, bar.x, bar.y, bar.width, bar.height);
  fl_color_apply (mix (self->paper, color, has_outline ? fills[style % G_N_ELEMENTS (fills)] : 1),
                  cr);
  cairo_fill_preserve (cr);
  set_stroke (cr, color, has_outline ? fl_theme_rule_width (self) : 0, 0, 0);
  cairo_stroke (cr);
}

void
fl_theme_draw_swatch (const FlTheme *self, cairo_t *cr, FlLook look, FlRect box)
{
  double x = box.x + box.width / 2;
  double y = box.y + box.height / 2;
  double half = self->font_size * 0.45;

  cairo_save (cr);
  if (look.as & FL_DRAW_BARS)
    fl_theme_draw_bar (self, cr, look.style,
                       (FlRect){ x - 1.5 * half, y - half, 3 * half, 2 * half });
  if (look.as & (FL_DRAW_LINE | FL_DRAW_STEPS))
    {
      fl_theme_set_line (self, cr, (FlLook){ FL_DRAW_LINE, look.style, look.overlay });
      cairo_move_to (cr, box.x, y);
      cairo_line_to (cr, box.x + box.width, y);
      cairo_stroke (cr);
    }
  if (look.as & FL_DRAW_MARK)
    {
      fl_theme_set_mark (self, cr, look.style);
      cairo_move_to (cr, fl_theme_snap (self, x), y - 1.2 * half);
      cairo_rel_line_to (cr, 0, 2.4 * half);
      cairo_stroke (cr);
    }
  if (look.as & FL_DRAW_CROSS)
    fl_theme_draw_cross (self, cr, look.style, x, y);
  if (look.as == FL_DRAW_POINTS && look.style == FL_STYLE_NEUTRAL)
    fl_theme_draw_whisker (self, cr, look.style, x, y - half, y + half);
  if (look.as & FL_DRAW_POINTS)
    fl_theme_draw_marker (self, cr, look.style, x, y);
  cairo_restore (cr);
}
