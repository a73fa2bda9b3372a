#include "ui/plot/fl-readout.h"

#include "models/design/fl-number.h"
#include "ui/plot/fl-text.h"

#include <math.h>

/* More would hide the plot. */
#define MAX_ROWS 5

enum
{
  COLUMN_LABEL,
  COLUMN_LINE,
  COLUMN_POINT,
  N_COLUMNS
};

static double
snap (const FlPlot *plot, const FlScale *scale, double place, double reach)
{
  double x = fl_scale_value_at (scale, place);
  double pixel = fabs (fl_scale_value_at (scale, place + 1) - x);
  double unit = pow (10, floor (log10 (pixel)));

  if (plot->x.categories != NULL || plot->x.is_integer)
    return round (x);
  x = round (x / unit) * unit;
  for (guint s = 0; s < plot->series->len; s++)
    {
      const FlSeries *series = g_ptr_array_index (plot->series, s);

      for (guint i = 0;
           (series->look.as & (FL_DRAW_POINTS | FL_DRAW_BARS)) && i < series->points->len; i++)
        {
          FlPlotPoint point = g_array_index (series->points, FlPlotPoint, i);
          double distance = fabs (fl_scale_place (scale, point.x) - place);

          if (distance < reach && isfinite (point.y))
            {
              reach = distance;
              x = point.x;
            }
        }
    }
  return x;
}

static FlReadoutRow *
get_row (GArray *rows, const FlSeries *series)
{
  FlReadoutRow fresh = { series->look, series->label, NAN, { NAN, NAN, NAN }, NAN, INFINITY };

  for (guint i = 0; i < rows->len; i++)
    {
      FlReadoutRow *row = &g_array_index (rows, FlReadoutRow, i);

      if (row->look.style == series->look.style && row->look.overlay == series->look.overlay
          && g_strcmp0 (row->label, series->label) == 0)
        {
          row->look.as |= series->look.as;
          return row;
        }
    }
  g_array_append_val (rows, fresh);
  return &g_array_index (rows, FlReadoutRow, rows->len - 1);
}

/* The first of the rows closest to the cursor, or with a @sign of -1 the last of the farthest. */
static guint
find_row (const GArray *rows, double sign)
{
  guint found = 0;

  for (guint i = 1; i < rows->len; i++)
    {
      double gain = sign
                    * (g_array_index (rows, FlReadoutRow, found).distance
                       - g_array_index (rows, FlReadoutRow, i).distance);

      if (gain > 0 || (gain == 0 && sign < 0))
        found = i;
    }
  return found;
}

FlReadout *
fl_readout_new (const FlPlot *plot, const FlPlotFrame *frame, double x, double y, double reach)
{
  FlReadout *self = g_new0 (FlReadout, 1);

  self->plot = plot;
  self->x = snap (plot, &frame->x, x, reach);
  self->rows = g_array_new (FALSE, FALSE, sizeof (FlReadoutRow));
  for (guint s = 0; s < plot->series->len; s++)
    {
      const FlSeries *series = g_ptr_array_index (plot->series, s);
      FlReadoutRow *row;
      FlPlotPoint point;

      if (!fl_series_read (series, self->x, 1e-9 * fabs (self->x), &point))
        continue;
      row = get_row (self->rows, series);
      if (series->look.as & (FL_DRAW_POINTS | FL_DRAW_BARS))
        row->point = point;
      else
        row->line = point.y;
      if (fabs (fl_scale_place (&frame->y, point.y) - y) < row->distance)
        {
          row->place = fl_scale_place (&frame->y, point.y);
          row->distance = fabs (row->place - y);
        }
    }
  while (self->rows->len > MAX_ROWS)
    g_array_remove_index (self->rows, find_row (self->rows, -1));
  self->nearest = find_row (self->rows, 1);
  return self;
}

void
fl_readout_free (FlReadout *self)
{
  if (self == NULL)
    return;
  g_array_unref (self->rows);
  g_free (self);
}

static char *
describe_x (const FlReadout *self)
{
  GStrv categories = self->plot->x.categories;

  if (categories != NULL)
    return g_strdup (
        self->x >= 0 && self->x < g_strv_length (categories) ? categories[(guint) self->x] : "");
  return fl_number_format (self->x + 0.0, 5);
}

static char *
describe_cell (const FlReadoutRow *row, guint column)
{
  if (column == COLUMN_LABEL)
    return fl_text_shorten_label (row->label != NULL ? row->label : "");
  if (column == COLUMN_LINE)
    return isnan (row->line) ? g_strdup ("") : fl_format_value (row->line, NAN);
  return isnan (row->point.y) ? g_strdup ("") : fl_format_value (row->point.y, row->point.ci);
}

char *
fl_readout_to_text (const FlReadout *self)
{
  g_autofree char *x = describe_x (self);
  GString *text = g_string_new (x);

  for (guint i = 0; i < self->rows->len; i++)
    for (guint column = 0; column < N_COLUMNS; column++)
      {
        g_autofree char *cell =
            describe_cell (&g_array_index (self->rows, FlReadoutRow, i), column);

        g_string_append_printf (text, "%s%s", column == 0 ? "\n" : "\t", cell);
      }
  return g_string_free (text, FALSE);
}

typedef struct
{
  const FlReadout *readout;
  cairo_t *cr;
  const FlTheme *theme;
  FlTextStyle style;

  double line_height;
  double right[N_COLUMNS]; /* of each column, from the left of the box */
} Table;

#define PADDING 0.5
#define SWATCH 2.0

static void
measure_columns (Table *table, const char *heading)
{
  double em = table->theme->font_size;
  double right = (2 * PADDING + SWATCH) * em;

  for (guint column = 0; column < N_COLUMNS; column++)
    {
      double widest = 0;

      for (guint i = 0; i < table->readout->rows->len; i++)
        {
          g_autofree char *cell =
              describe_cell (&g_array_index (table->readout->rows, FlReadoutRow, i), column);

          widest =
              fmax (widest, fl_text_measure (table->cr, table->theme, cell, table->style).width);
        }
      right += widest + (widest > 0 && column > 0 ? em : 0);
      if (column == COLUMN_LABEL)
        right = fmax (right,
                      fl_text_measure (table->cr, table->theme, heading, table->style).width + em);
      table->right[column] = right;
    }
}

static void
draw_row (const Table *table, guint index, double x, double y)
{
  const FlReadoutRow *row = &g_array_index (table->readout->rows, FlReadoutRow, index);
  double em = table->theme->font_size;
  FlTextStyle style = table->style;

  fl_theme_draw_swatch (table->theme, table->cr, row->look,
                        (FlRect){ x + PADDING * em, y, SWATCH * em, table->line_height });
  fl_color_apply (fl_theme_tint (table->theme, index == table->readout->nearest ? 1 : 0.65),
                  table->cr);
  for (guint column = 0; column < N_COLUMNS; column++)
    {
      g_autofree char *cell = describe_cell (row, column);

      style.align_x = column > 0;
      fl_text_draw (table->cr, table->theme, cell, style,
                    x + (column > 0 ? table->right[column] : (2 * PADDING + SWATCH) * em), y);
    }
}

/* Where there are values of both kinds, a line and a point head their columns. */
static void
draw_heading (const Table *table, const char *heading, double x, double y)
{
  double width = 1.5 * table->theme->font_size;
  FlTextStyle bold = table->style;

  bold.is_bold = TRUE;
  fl_color_apply (table->theme->ink, table->cr);
  fl_text_draw (table->cr, table->theme, heading, bold, x + PADDING * table->theme->font_size, y);
  if (table->right[COLUMN_LINE] == table->right[COLUMN_LABEL]
      || table->right[COLUMN_POINT] == table->right[COLUMN_LINE])
    return;
  for (guint column = COLUMN_LINE; column < N_COLUMNS; column++)
    {
      FlDrawAs points =
          g_array_index (table->readout->rows, FlReadoutRow, 0).look.as & FL_DRAW_BARS;
      FlLook look = { column == COLUMN_LINE ? FL_DRAW_LINE
                      : points != 0         ? points
                                            : FL_DRAW_POINTS,
                      FL_STYLE_NEUTRAL, 0 };

      fl_theme_draw_swatch (
          table->theme, table->cr, look,
          (FlRect){ x + table->right[column] - width, y, width, table->line_height });
    }
}

static void
draw_table (const FlReadout *self, cairo_t *cr, const FlTheme *theme, double cursor, double top,
            FlRect bounds)
{
  double em = theme->font_size;
  g_autofree char *heading = describe_x (self);
  Table table = { .readout = self,
                  .cr = cr,
                  .theme = theme,
                  .style = { .scale = 0.92, .max_width = fmax (bounds.width - 13 * em, 5 * em) } };
  guint count = self->rows->len;
  FlRect box;

  table.line_height = ceil (fl_text_measure (cr, theme, "0", table.style).height);
  measure_columns (&table, heading);

  box.width = ceil (table.right[COLUMN_POINT] + PADDING * em);
  box.height = ceil ((count + 1) * table.line_height + PADDING * em);
  box.x = cursor > bounds.x + bounds.width / 2 ? cursor - em - box.width : cursor + em;
  box.x =
      fl_theme_snap (theme, fmax (fmin (box.x, bounds.x + bounds.width - box.width - 1), bounds.x));
  box.y =
      fl_theme_snap (theme, fmin (top + PADDING * em, bounds.y + bounds.height - box.height - 1));
  cairo_rectangle (cr, box.x, box.y, box.width, box.height);
  cairo_set_source_rgba (cr, theme->paper.red, theme->paper.green, theme->paper.blue, 0.94);
  cairo_fill_preserve (cr);
  fl_color_apply (fl_theme_tint (theme, 0.3), cr);
  cairo_stroke (cr);

  box.y += PADDING * em / 2;
  draw_heading (&table, heading, box.x, box.y);
  for (guint i = 0; i < count; i++)
    draw_row (&table, i, box.x, box.y + (i + 1) * table.line_height);
}

static void
ring_nearest (const FlReadout *self, cairo_t *cr, const FlTheme *theme, const FlPlotFrame *frame,
              double cursor)
{
  const FlReadoutRow *row =
      self->rows->len > 0 ? &g_array_index (self->rows, FlReadoutRow, self->nearest) : NULL;

  if (row == NULL || (row->look.as & FL_DRAW_BARS)
      || !(row->place >= frame->y.end && row->place <= frame->y.start))
    return;
  cairo_save (cr);
  cairo_arc (cr, cursor, row->place, 0.45 * theme->font_size, 0, 2 * G_PI);
  fl_color_apply (fl_theme_style_color (theme, row->look.style), cr);
  cairo_set_line_width (cr, 0.15 * theme->font_size);
  cairo_stroke (cr);
  cairo_restore (cr);
}

void
fl_readout_draw (const FlReadout *self, cairo_t *cr, const FlTheme *theme, const FlPlotFrame *frame,
                 FlRect bounds)
{
  double cursor = fl_theme_snap (theme, fl_scale_place (&frame->x, self->x));

  if (!fl_scale_holds (&frame->x, self->x))
    return;
  cairo_save (cr);
  cairo_set_line_width (cr, fl_theme_rule_width (theme));
  fl_color_apply (fl_theme_tint (theme, 0.6), cr);
  cairo_move_to (cr, cursor, frame->y.start);
  cairo_line_to (cr, cursor, frame->y.end);
  cairo_stroke (cr);
  ring_nearest (self, cr, theme, frame, cursor);
  draw_table (self, cr, theme, cursor, frame->y.end, bounds);
  cairo_restore (cr);
}
