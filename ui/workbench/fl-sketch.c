#include "ui/workbench/fl-sketch.h"

#include "ui/plot/fl-text.h"

#include <math.h>

#define LINE_WIDTH 1.25
#define QUEUE_HEIGHT 16
#define N_PLACES 6
#define ARROW_HEAD 6

static void
stroke (const FlSketch *self, double weight)
{
  fl_color_apply (fl_theme_tint (self->theme, 0.2 + 0.55 * weight), self->cr);
  cairo_set_line_width (self->cr, LINE_WIDTH * (0.5 + 0.5 * weight));
  cairo_stroke (self->cr);
}

void
fl_sketch_line (const FlSketch *self, double x0, double y0, double x1, double y1, double weight)
{
  cairo_move_to (self->cr, x0, y0);
  cairo_line_to (self->cr, x1, y1);
  stroke (self, weight);
}

void
fl_sketch_arrow (const FlSketch *self, double x0, double y0, double x1, double y1)
{
  double angle = atan2 (y1 - y0, x1 - x0);

  fl_sketch_line (self, x0, y0, x1 - 2 * cos (angle), y1 - 2 * sin (angle), 1);
  cairo_move_to (self->cr, x1, y1);
  for (int side = -1; side <= 1; side += 2)
    cairo_line_to (self->cr, x1 - ARROW_HEAD * cos (angle + 0.45 * side),
                   y1 - ARROW_HEAD * sin (angle + 0.45 * side));
  cairo_fill (self->cr);
}

void
fl_sketch_queue (const FlSketch *self, double x, double y, guint n_packets, gboolean is_bounded)
{
  double place = (double) FL_QUEUE_WIDTH / N_PLACES, top = y - QUEUE_HEIGHT / 2.0;

  fl_color_apply (fl_theme_style_color (self->theme, 0), self->cr);
  for (guint i = 1; i <= MIN (n_packets, N_PLACES); i++)
    cairo_rectangle (self->cr, x + FL_QUEUE_WIDTH - i * place + 1, top + 2.5, place - 3,
                     QUEUE_HEIGHT - 5);
  cairo_fill (self->cr);

  cairo_move_to (self->cr, x, top);
  cairo_rel_line_to (self->cr, FL_QUEUE_WIDTH, 0);
  cairo_rel_line_to (self->cr, 0, QUEUE_HEIGHT);
  cairo_rel_line_to (self->cr, -FL_QUEUE_WIDTH, 0);
  if (is_bounded)
    cairo_close_path (self->cr);
  stroke (self, 1);
}

static void
fill_and_stroke (const FlSketch *self)
{
  fl_color_apply (fl_theme_tint (self->theme, 0.06), self->cr);
  cairo_fill_preserve (self->cr);
  stroke (self, 1);
}

void
fl_sketch_server (const FlSketch *self, double x, double y, const char *label)
{
  cairo_new_path (self->cr);
  cairo_arc (self->cr, x, y, FL_SERVER_RADIUS, 0, 2 * G_PI);
  fill_and_stroke (self);
  if (label != NULL)
    fl_sketch_label (self, x, y, 0.5, "%s", label);
}

void
fl_sketch_box (const FlSketch *self, FlRect box)
{
  cairo_rectangle (self->cr, box.x, box.y, box.width, box.height);
  fill_and_stroke (self);
}

void
fl_sketch_dots (const FlSketch *self, double x, double y)
{
  fl_color_apply (fl_theme_tint (self->theme, 0.75), self->cr);
  for (int i = -1; i <= 1; i++)
    {
      cairo_new_path (self->cr);
      cairo_arc (self->cr, x, y + 5 * i, 1.2, 0, 2 * G_PI);
      cairo_fill (self->cr);
    }
}

void
fl_sketch_label (const FlSketch *self, double x, double y, double align, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  fl_color_apply (fl_theme_tint (self->theme, 0.85), self->cr);
  fl_text_draw (self->cr, self->theme, text, (FlTextStyle){ .align_x = align, .align_y = 0.5 }, x,
                y);
  cairo_new_path (self->cr);
}
