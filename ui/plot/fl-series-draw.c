#include "ui/plot/fl-series-draw.h"

#include "ui/plot/fl-text.h"

#include <math.h>

/* Cairo's coordinates are fixed-point numbers, so what lies far off the plot is brought nearer. */
#define FAR 1e5

/* More rules than this would hide the curves, so they are cut short. */
#define MAX_LONG_RULES 4

static double
place (const FlScale *scale, double value)
{
  double position = fl_scale_place (scale, value);

  return isfinite (position) ? CLAMP (position, -FAR, FAR) : NAN;
}

/* Keeps the current path. */
static void
shade_under (guint style, cairo_t *cr, const FlTheme *theme, const FlPlotFrame *frame)
{
  cairo_path_t *line = cairo_copy_path (cr);
  FlColor color = fl_theme_style_color (theme, style);
  double left, top, right, bottom;

  cairo_path_extents (cr, &left, &top, &right, &bottom);
  cairo_line_to (cr, right, frame->y.start);
  cairo_line_to (cr, left, frame->y.start);
  cairo_set_source_rgba (cr, color.red, color.green, color.blue, 0.25);
  cairo_fill (cr);
  cairo_append_path (cr, line);
  cairo_path_destroy (line);
}

static void
draw_line (const FlSeries *series, cairo_t *cr, const FlTheme *theme, const FlPlotFrame *frame)
{
  double last_y = NAN;

  cairo_new_path (cr);
  for (guint i = 0; i < series->points->len; i++)
    {
      FlPlotPoint point = g_array_index (series->points, FlPlotPoint, i);
      double x = place (&frame->x, point.x), y = place (&frame->y, point.y);

      if ((series->look.as & FL_DRAW_STEPS) && isfinite (x) && isfinite (last_y))
        cairo_line_to (cr, x, last_y);
      if (isnan (y) && point.y == 0 && (series->look.as & FL_DRAW_AREA))
        y = frame->y.start;
      if (isfinite (x) && isfinite (y))
        (isfinite (last_y) ? cairo_line_to : cairo_move_to) (cr, x, y);
      last_y = isfinite (x) ? y : NAN;
    }
  if (series->look.as & FL_DRAW_AREA)
    shade_under (series->look.style, cr, theme, frame);
  fl_theme_set_line (theme, cr, series->look);
  if (series->look.as & FL_DRAW_AREA)
    cairo_set_dash (cr, NULL, 0, 0);
  cairo_stroke (cr);
}

static void
draw_whisker (FlPlotPoint point, guint style, double x, cairo_t *cr, const FlTheme *theme,
              const FlPlotFrame *frame)
{
  double top = place (&frame->y, point.y + point.ci);
  double bottom = place (&frame->y, fmax (point.y - point.ci, frame->y.min));

  /* One that the marker would cover only blurs its shape. */
  if (point.ci > 0 && bottom - top > 0.45 * theme->font_size)
    fl_theme_draw_whisker (theme, cr, style, x, top, bottom);
}

static void
draw_bars (const FlPlot *plot, guint index, guint slot, guint n_slots, cairo_t *cr,
           const FlTheme *theme, const FlPlotFrame *frame)
{
  const FlSeries *series = g_ptr_array_index (plot->series, index);
  double width = 0.8 / n_slots;

  for (guint i = 0; i < series->points->len; i++)
    {
      FlPlotPoint point = g_array_index (series->points, FlPlotPoint, i);
      double foot = fl_plot_get_base (plot, index, i);
      double left = place (&frame->x, point.x - 0.4 + slot * width);
      double right = place (&frame->x, point.x - 0.4 + (slot + 1) * width);
      double base = place (&frame->y, CLAMP (foot, frame->y.min, frame->y.max));
      double top = place (&frame->y, foot + point.y);

      if (!isfinite (left + right + top) || point.y == 0)
        continue;
      fl_theme_draw_bar (theme, cr, series->look.style,
                         (FlRect){ left, top, right - left, base - top });
      if (right - left > 0.5 * theme->font_size)
        draw_whisker (point, FL_STYLE_NEUTRAL, (left + right) / 2, cr, theme, frame);
    }
}

/* Says that a point lies above the plot. */
static void
draw_arrow (guint style, double x, double top, cairo_t *cr, const FlTheme *theme)
{
  double size = 0.22 * theme->font_size;

  fl_color_apply (fl_theme_style_color (theme, style), cr);
  cairo_set_dash (cr, NULL, 0, 0);
  cairo_set_line_width (cr, 0.4 * size);
  cairo_move_to (cr, x - size, top + 2.2 * size);
  cairo_line_to (cr, x, top + size);
  cairo_line_to (cr, x + size, top + 2.2 * size);
  cairo_move_to (cr, x, top + size);
  cairo_line_to (cr, x, top + 4 * size);
  cairo_stroke (cr);
}

static void
draw_markers (const FlSeries *series, cairo_t *cr, const FlTheme *theme, const FlPlotFrame *frame)
{
  for (guint i = 0; i < series->points->len; i++)
    {
      FlPlotPoint point = g_array_index (series->points, FlPlotPoint, i);
      double x = place (&frame->x, point.x);

      if (!fl_scale_holds (&frame->x, point.x) || !isfinite (point.y))
        continue;
      if (fl_scale_holds (&frame->y, point.y))
        fl_theme_draw_marker (theme, cr, series->look.style, x, place (&frame->y, point.y));
      else if (point.y > frame->y.max)
        draw_arrow (series->look.style, x, frame->y.end, cr, theme);
    }
}

static void
draw_marks (const FlPlot *plot, cairo_t *cr, const FlTheme *theme, const FlPlotFrame *frame)
{
  double em = theme->font_size;
  guint n_rules = 0;

  for (guint i = 0; i < plot->marks->len; i++)
    n_rules += g_array_index (plot->marks, FlPlotMark, i).as == FL_DRAW_MARK;
  for (guint i = 0; i < plot->marks->len; i++)
    {
      FlPlotMark mark = g_array_index (plot->marks, FlPlotMark, i);
      double x = fl_theme_snap (theme, place (&frame->x, mark.x));

      if (!fl_scale_holds (&frame->x, mark.x))
        continue;
      if (mark.as == FL_DRAW_CROSS)
        {
          fl_theme_draw_cross (theme, cr, mark.style, x, frame->y.start - 0.6 * em);
          continue;
        }
      fl_theme_set_mark (theme, cr, mark.style);
      cairo_move_to (cr, x, frame->y.start);
      cairo_line_to (cr, x,
                     n_rules > MAX_LONG_RULES && mark.label == NULL ? frame->y.start - 1.6 * em
                                                                    : frame->y.end);
      cairo_stroke (cr);
    }
}

/* Whether the lines at @x leave more room under them than above. */
static gboolean
is_high_at (const FlPlot *plot, const FlPlotFrame *frame, double x)
{
  double lowest = NAN;

  for (guint s = 0; s < plot->series->len; s++)
    {
      const FlSeries *series = g_ptr_array_index (plot->series, s);
      FlPlotPoint point;

      if (series->look.as == FL_DRAW_LINE && fl_series_read (series, x, 0, &point))
        lowest = fmin (lowest, point.y);
    }
  return place (&frame->y, lowest) < (frame->y.start + frame->y.end) / 2;
}

/* Over the series, on a patch of paper. One that would cover the last is left out. */
static void
label_marks (const FlPlot *plot, cairo_t *cr, const FlTheme *theme, const FlPlotFrame *frame)
{
  const FlTextStyle beside = { .scale = 0.9, .align_x = 1, .is_upright = TRUE };
  double em = theme->font_size, last = NAN;

  for (guint i = 0; i < plot->marks->len; i++)
    {
      FlPlotMark mark = g_array_index (plot->marks, FlPlotMark, i);
      FlSize size = fl_text_measure (cr, theme, mark.label, beside);
      double x = place (&frame->x, mark.x);
      double top = is_high_at (plot, frame, mark.x) ? frame->y.start - 0.4 * em - size.width
                                                    : frame->y.end + 0.4 * em;

      x += x > frame->x.end - 1.5 * em ? -size.height - 0.15 * em : 0.15 * em;
      if (mark.label == NULL || !fl_scale_holds (&frame->x, mark.x)
          || fabs (x - last) < size.height)
        continue;
      cairo_set_source_rgba (cr, theme->paper.red, theme->paper.green, theme->paper.blue, 0.8);
      cairo_rectangle (cr, x, top, size.height, size.width);
      cairo_fill (cr);
      fl_color_apply (fl_theme_tint (theme, 0.8), cr);
      fl_text_draw (cr, theme, mark.label, beside, x, top);
      last = x;
    }
}

void
fl_series_draw_all (const FlPlot *plot, cairo_t *cr, const FlTheme *theme, const FlPlotFrame *frame)
{
  FlSeries **all = (FlSeries **) plot->series->pdata;
  FlRect inside = fl_plot_frame_get_rect (frame);
  guint n_slots = 0, slot = 0;

  for (guint s = 0; s < plot->series->len; s++)
    n_slots += (all[s]->look.as & FL_DRAW_BARS) != 0;

  cairo_save (cr);
  cairo_rectangle (cr, inside.x, inside.y, inside.width, inside.height);
  cairo_clip (cr);
  for (guint s = 0; s < plot->series->len; s++)
    if (all[s]->look.as & FL_DRAW_BARS)
      draw_bars (plot, s, plot->is_stacked ? 0 : slot++, plot->is_stacked ? 1 : n_slots, cr, theme,
                 frame);
  draw_marks (plot, cr, theme, frame);
  for (guint s = 0; s < plot->series->len; s++)
    {
      if (all[s]->look.as & (FL_DRAW_LINE | FL_DRAW_STEPS))
        draw_line (all[s], cr, theme, frame);
      for (guint i = 0; (all[s]->look.as & FL_DRAW_POINTS) && i < all[s]->points->len; i++)
        {
          FlPlotPoint point = g_array_index (all[s]->points, FlPlotPoint, i);

          if (fl_scale_holds (&frame->x, point.x) && fl_scale_holds (&frame->y, point.y))
            draw_whisker (point, all[s]->look.style, place (&frame->x, point.x), cr, theme, frame);
        }
    }
  label_marks (plot, cr, theme, frame);
  cairo_restore (cr);

  /* A marker on the frame is drawn whole. */
  for (guint s = 0; s < plot->series->len; s++)
    if (all[s]->look.as & FL_DRAW_POINTS)
      draw_markers (all[s], cr, theme, frame);
}

static void
draw_cell (double value, FlRect cell, cairo_t *cr, const FlTheme *theme, const FlScale *colors)
{
  const FlTextStyle centred = { .scale = 0.9, .align_x = 0.5, .align_y = 0.5 };
  double share = fl_scale_place (colors, value);
  g_autofree char *text = fl_format_value (value, NAN);
  FlSize size = fl_text_measure (cr, theme, text, centred);
  FlColor ink = fl_theme_tint (theme, 0.6);

  if (isfinite (value))
    {
      cairo_rectangle (cr, cell.x, cell.y, cell.width, cell.height);
      fl_color_apply (fl_theme_ramp (share), cr);
      cairo_fill_preserve (cr);
      fl_color_apply (theme->paper, cr);
      cairo_set_line_width (cr, fl_theme_rule_width (theme));
      cairo_stroke (cr);
      ink = share > 0.5 ? (FlColor){ 1, 1, 1 } : (FlColor){ 0, 0, 0 };
    }
  fl_color_apply (ink, cr);
  if (size.width < 0.95 * cell.width && size.height < cell.height)
    fl_text_draw (cr, theme, text, centred, cell.x + cell.width / 2, cell.y + cell.height / 2);
}

void
fl_heat_map_draw (const FlHeatMap *map, cairo_t *cr, const FlTheme *theme, const FlPlotFrame *frame,
                  const FlScale *colors)
{
  FlRect inside = fl_plot_frame_get_rect (frame);

  cairo_save (cr);
  cairo_rectangle (cr, inside.x, inside.y, inside.width, inside.height);
  cairo_clip (cr);
  for (guint row = 0; row < map->n_rows; row++)
    for (guint column = 0; column < map->n_columns; column++)
      {
        FlRect cell = { place (&frame->x, column - 0.5), place (&frame->y, row + 0.5), 0, 0 };

        cell.width = place (&frame->x, column + 0.5) - cell.x;
        cell.height = place (&frame->y, row - 0.5) - cell.y;
        draw_cell (map->values[row * map->n_columns + column], cell, cr, theme, colors);
      }
  cairo_restore (cr);
}
