/* Lays out and draws what surrounds a plot's data: title, axes, grid and colour bar. */
#include "ui/plot/fl-plot-draw.h"

#include "ui/plot/fl-series-draw.h"
#include "ui/plot/fl-text.h"

#include <math.h>

/* In units of the font size. */
#define TICK_LENGTH 0.3
#define GAP 0.3
#define COLOR_BAR_WIDTH 0.9

#define TICK_SCALE 0.92
#define LEAST_TICK_SCALE 0.72

typedef struct
{
  const FlPlot *plot;
  cairo_t *cr;
  const FlTheme *theme;
  double em;
  FlPlotFrame frame;
  FlScale colors;
  double y_labels_width, x_labels_height, color_labels_width;
  FlTextStyle title, x_label, y_label, x_tick, y_tick;
} Layout;

static const FlPlotAxis plain_axis = { .limit = NAN, .min = NAN, .max = NAN };

FlRect
fl_plot_frame_get_rect (const FlPlotFrame *self)
{
  return (FlRect){ self->x.start, self->y.end, self->x.end - self->x.start,
                   self->y.start - self->y.end };
}

/* The size of the largest label. */
static FlSize
measure_ticks (const Layout *self, const FlScale *scale, const FlPlotAxis *axis, FlTextStyle style)
{
  FlSize largest = { 0, 0 };

  for (guint i = 0; i < scale->n_ticks; i++)
    {
      g_autofree char *label = fl_scale_label_tick (scale, axis, i);
      FlSize size = fl_text_measure (self->cr, self->theme, label, style);

      largest = (FlSize){ fmax (largest.width, size.width), fmax (largest.height, size.height) };
    }
  return largest;
}

static guint
count_intervals (double length, double least)
{
  return (guint) fmin (fmax (length / least, 0), 10);
}

/* Smaller type is better than a word broken in two. */
static void
shrink_categories (Layout *self)
{
  double widest = 0;

  for (guint i = 0; i < self->frame.x.n_ticks; i++)
    {
      g_autofree char *label = fl_scale_label_tick (&self->frame.x, &self->plot->x, i);
      g_auto (GStrv) words = g_regex_split_simple ("[ \u200b]", label, 0, 0);

      for (guint w = 0; words[w] != NULL; w++)
        widest = fmax (widest,
                       fl_text_measure (self->cr, self->theme, words[w], (FlTextStyle){ 0 }).width);
    }
  self->x_tick.scale = CLAMP (0.98 * self->x_tick.max_width / widest, LEAST_TICK_SCALE, TICK_SCALE);
}

/* Thins the ticks out until their labels stand clear of each other. */
static void
fit_x (Layout *self, double width)
{
  const FlPlotAxis *axis = &self->plot->x;
  guint intervals = axis->categories != NULL ? (guint) fmax (width / (2.2 * self->em), 0)
                                             : count_intervals (width, 3 * self->em);
  FlScale *x = &self->frame.x;
  FlSize label;

  self->x_tick = (FlTextStyle){ .scale = TICK_SCALE, .align_x = 0.5, .max_lines = 2 };
  for (;; intervals--)
    {
      double room;

      *x = fl_scale_fit_x (self->plot, intervals);
      room = width;
      if (x->n_ticks > 1)
        room *= fl_scale_place (x, x->ticks[x->n_ticks - 1])
                - fl_scale_place (x, x->ticks[x->n_ticks - 2]);
      if (axis->categories != NULL)
        {
          self->x_tick.max_width = fmax (room - GAP * self->em, self->em);
          shrink_categories (self);
        }
      label = measure_ticks (self, x, axis, self->x_tick);
      if (axis->categories != NULL || intervals <= 3 || label.width + self->em <= room)
        break;
    }
  self->x_labels_height = label.height;
}

static double
fit_colors (Layout *self, double height)
{
  const FlHeatMap *map = self->plot->heat_map;
  double low = INFINITY, high = -INFINITY;

  for (guint i = 0; i < map->n_columns * map->n_rows; i++)
    if (isfinite (map->values[i]))
      {
        low = fmin (low, map->values[i]);
        high = fmax (high, map->values[i]);
      }
  self->colors = fl_scale_fit (&plain_axis, low, high, count_intervals (height, 2.2 * self->em));
  self->color_labels_width = measure_ticks (self, &self->colors, &plain_axis, self->y_tick).width;
  return (COLOR_BAR_WIDTH + 5 * GAP) * self->em + self->color_labels_width
         + fl_text_measure (self->cr, self->theme, map->label, self->y_label).height;
}

/* The margins depend on the labels, and the labels on the room left: two rounds settle both. */
static gboolean
lay_out (Layout *self, FlRect area)
{
  const FlPlot *plot = self->plot;
  double em = self->em;
  double left = 4 * em, right = 1.1 * em, top = 0.6 * em, bottom = 0;

  self->title =
      (FlTextStyle){ .is_bold = TRUE, .max_width = area.width - left - right, .max_lines = 2 };
  self->x_label = (FlTextStyle){ .align_x = 0.5, .max_width = area.width - left, .max_lines = 2 };
  self->y_label = (FlTextStyle){ .align_x = 0.5, .is_upright = TRUE, .max_lines = 2 };
  self->y_tick = (FlTextStyle){
    .scale = TICK_SCALE, .align_x = 1, .align_y = 0.5, .max_width = fmax (area.width / 4, 5 * em)
  };
  top += fl_text_measure (self->cr, self->theme, plot->title, self->title).height;

  for (int round = 0; round < 2; round++)
    {
      double height;

      fit_x (self, area.width - left - right);
      bottom = (TICK_LENGTH + 2 * GAP) * em + self->x_labels_height
               + fl_text_measure (self->cr, self->theme, plot->x.label, self->x_label).height;
      height = area.height - top - bottom;
      self->frame.y =
          fl_scale_fit_y (plot, &self->frame.x,
                          plot->y.categories != NULL ? (guint) fmax (height / (1.3 * em), 0)
                                                     : count_intervals (height, 1.8 * em));
      self->y_label.max_width = height + 2 * fmin (top, bottom);
      self->y_labels_width = measure_ticks (self, &self->frame.y, &plot->y, self->y_tick).width;
      left = (TICK_LENGTH + 2.5 * GAP) * em + self->y_labels_width
             + fl_text_measure (self->cr, self->theme, plot->y.label, self->y_label).height;
      if (plot->heat_map != NULL)
        right = fit_colors (self, height);
    }

  self->frame.x.start = fl_theme_snap (self->theme, area.x + left);
  self->frame.x.end = fl_theme_snap (self->theme, area.x + area.width - right);
  self->frame.y.start = fl_theme_snap (self->theme, area.y + area.height - bottom);
  self->frame.y.end = fl_theme_snap (self->theme, area.y + top);
  return self->frame.x.end - self->frame.x.start > 2 * em
         && self->frame.y.start - self->frame.y.end > 2 * em;
}

static double
place_tick (const Layout *self, const FlScale *scale, double value)
{
  double place = fl_scale_place (scale, value);

  return self->theme->is_screen ? round (place - 0.5) + 0.5 : place;
}

static void
stroke_rules (const Layout *self, double strength)
{
  fl_color_apply (fl_theme_tint (self->theme, strength), self->cr);
  cairo_set_line_width (self->cr, fl_theme_rule_width (self->theme));
  cairo_set_line_join (self->cr, CAIRO_LINE_JOIN_MITER);
  cairo_set_dash (self->cr, NULL, 0, 0);
  cairo_stroke (self->cr);
}

/* Adds a line across the axis at @value, which goes @length into the plot. */
static void
add_rule (const Layout *self, const FlScale *scale, double value, double length)
{
  if (scale == &self->frame.x)
    {
      cairo_move_to (self->cr, place_tick (self, scale, value), self->frame.y.start);
      cairo_rel_line_to (self->cr, 0, -length);
    }
  else
    {
      cairo_move_to (self->cr, self->frame.x.start, place_tick (self, scale, value));
      cairo_rel_line_to (self->cr, length, 0);
    }
}

static void
add_tick_rules (const Layout *self, const FlScale *scale, double length)
{
  for (guint i = 0; i < scale->n_ticks; i++)
    add_rule (self, scale, scale->ticks[i], length);
}

static void
add_minor_ticks (const Layout *self, const FlScale *scale)
{
  if (!scale->is_log || scale->max / scale->min > 1e7)
    return;
  for (int power = (int) floor (log10 (scale->min)); power < log10 (scale->max); power++)
    for (int digit = 1; digit < 10; digit++)
      if (fl_scale_holds (scale, digit * pow (10, power)))
        add_rule (self, scale, digit * pow (10, power), -0.55 * TICK_LENGTH * self->em);
}

static void
draw_grid (const Layout *self, FlRect inside)
{
  if (self->plot->x.categories == NULL)
    add_tick_rules (self, &self->frame.x, inside.height);
  if (self->plot->y.categories == NULL)
    add_tick_rules (self, &self->frame.y, inside.width);
  stroke_rules (self, 0.1);
}

static void
draw_frame (const Layout *self, FlRect inside)
{
  cairo_rectangle (self->cr, inside.x, inside.y, inside.width, inside.height);
  add_tick_rules (self, &self->frame.x, -TICK_LENGTH * self->em);
  add_tick_rules (self, &self->frame.y, -TICK_LENGTH * self->em);
  add_minor_ticks (self, &self->frame.x);
  add_minor_ticks (self, &self->frame.y);
  stroke_rules (self, self->theme->is_screen ? 0.4 : 0.85);
}

static void
draw_labels (const Layout *self, FlRect area, FlRect inside)
{
  const FlPlot *plot = self->plot;
  const FlPlotFrame *frame = &self->frame;
  double below = frame->y.start + (TICK_LENGTH + GAP) * self->em;

  fl_color_apply (self->theme->ink, self->cr);
  fl_text_draw (self->cr, self->theme, plot->title, self->title, inside.x, area.y + 0.2 * self->em);
  fl_text_draw (self->cr, self->theme, plot->y.label, self->y_label, area.x,
                inside.y + inside.height / 2);
  fl_text_draw (self->cr, self->theme, plot->x.label, self->x_label, inside.x + inside.width / 2,
                below + self->x_labels_height + GAP * self->em);
  if (fl_plot_is_empty (plot))
    return;

  fl_color_apply (fl_theme_tint (self->theme, self->theme->is_screen ? 0.75 : 1), self->cr);
  for (guint i = 0; i < frame->y.n_ticks; i++)
    {
      g_autofree char *label = fl_scale_label_tick (&frame->y, &plot->y, i);

      fl_text_draw (self->cr, self->theme, label, self->y_tick,
                    inside.x - (TICK_LENGTH + GAP) * self->em,
                    fl_scale_place (&frame->y, frame->y.ticks[i]));
    }
  for (guint i = 0; i < frame->x.n_ticks; i++)
    {
      g_autofree char *label = fl_scale_label_tick (&frame->x, &plot->x, i);
      double half = fl_text_measure (self->cr, self->theme, label, self->x_tick).width / 2;
      double x = fl_scale_place (&frame->x, frame->x.ticks[i]);

      fl_text_draw (self->cr, self->theme, label, self->x_tick,
                    fmin (x, area.x + area.width - half), below);
    }
}

static void
draw_color_bar (const Layout *self, FlRect inside)
{
  const int n_bands = 48;
  double left = inside.x + inside.width + 2.5 * GAP * self->em;
  double width = COLOR_BAR_WIDTH * self->em;
  double labels = left + width + GAP * self->em;
  FlTextStyle tick = self->y_tick;

  /* Each band covers the rest of the bar, which leaves no seams. */
  for (int i = 0; i < n_bands; i++)
    {
      fl_color_apply (fl_theme_ramp ((i + 0.5) / n_bands), self->cr);
      cairo_rectangle (self->cr, left, inside.y, width, inside.height * (n_bands - i) / n_bands);
      cairo_fill (self->cr);
    }

  tick.align_x = 0;
  fl_color_apply (self->theme->ink, self->cr);
  for (guint i = 0; i < self->colors.n_ticks; i++)
    {
      g_autofree char *label = fl_scale_label_tick (&self->colors, &plain_axis, i);
      double share = fl_scale_place (&self->colors, self->colors.ticks[i]);

      fl_text_draw (self->cr, self->theme, label, tick, labels,
                    inside.y + (1 - share) * inside.height);
    }
  fl_text_draw (self->cr, self->theme, self->plot->heat_map->label, self->y_label,
                labels + self->color_labels_width + GAP * self->em, inside.y + inside.height / 2);
}

static void
draw_empty (const Layout *self, FlRect inside)
{
  FlTextStyle style = {
    .align_x = 0.5, .align_y = 0.5, .max_width = 0.85 * inside.width, .max_lines = 4
  };

  cairo_rectangle (self->cr, inside.x, inside.y, inside.width, inside.height);
  stroke_rules (self, 0.25);
  fl_color_apply (fl_theme_tint (self->theme, 0.6), self->cr);
  fl_text_draw (self->cr, self->theme, self->plot->empty_text, style, inside.x + inside.width / 2,
                inside.y + inside.height / 2);
}

gboolean
fl_plot_draw (const FlPlot *plot, cairo_t *cr, const FlTheme *theme, FlRect area,
              FlPlotFrame *frame)
{
  Layout layout = { .plot = plot, .cr = cr, .theme = theme, .em = theme->font_size };
  FlRect inside;

  if (!lay_out (&layout, area))
    return FALSE;
  if (frame != NULL)
    *frame = layout.frame;
  inside = fl_plot_frame_get_rect (&layout.frame);

  cairo_save (cr);
  draw_labels (&layout, area, inside);
  if (fl_plot_is_empty (plot))
    draw_empty (&layout, inside);
  else
    {
      draw_grid (&layout, inside);
      if (plot->heat_map != NULL)
        {
          fl_heat_map_draw (plot->heat_map, cr, theme, &layout.frame, &layout.colors);
          draw_color_bar (&layout, inside);
        }
      draw_frame (&layout, inside);
      fl_series_draw_all (plot, cr, theme, &layout.frame);
    }
  cairo_restore (cr);
  return TRUE;
}
