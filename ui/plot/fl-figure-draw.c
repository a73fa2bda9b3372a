#include "ui/plot/fl-figure-draw.h"

#include "ui/plot/fl-plot-draw.h"
#include "ui/plot/fl-text.h"

#include <math.h>

/* In units of the font size. */
#define MIN_PLOT_WIDTH 24
#define PLOT_GAP 0.9
#define SWATCH_WIDTH 3.3
#define SWATCH_GAP 0.5
#define COLUMN_GAP 1.8
#define ROW_GAP 0.25

#define MAX_LEGEND_ENTRIES 64

/* The same code measures and draws, so the two cannot disagree. */
typedef struct
{
  cairo_t *cr;
  const FlTheme *theme;
  gboolean draws;
} Pass;

static FlSize
put_text (const Pass *pass, const char *text, FlTextStyle style, double strength, double x,
          double y)
{
  if (!pass->draws)
    return fl_text_measure (pass->cr, pass->theme, text, style);
  fl_color_apply (fl_theme_tint (pass->theme, strength), pass->cr);
  return fl_text_draw (pass->cr, pass->theme, text, style, x, y);
}

static double
swatch_width (const FlTheme *theme, FlLook look)
{
  return theme->font_size * (look.as & (FL_DRAW_LINE | FL_DRAW_STEPS) ? SWATCH_WIDTH : 1.4);
}

/* The detail follows the label where both fit on one line, and goes under it otherwise. */
static FlSize
put_entry (const Pass *pass, const FlLegendEntry *entry, double x, double y, double max_width)
{
  double em = pass->theme->font_size;
  double swatch = swatch_width (pass->theme, entry->look);
  double indent = swatch + SWATCH_GAP * em;
  FlTextStyle style = { .max_width = max_width - indent, .max_lines = 3 };
  double line = fl_text_measure (pass->cr, pass->theme, "0", style).height;
  FlSize label = put_text (pass, entry->label, style, 1, x + indent, y);
  FlSize detail = fl_text_measure (pass->cr, pass->theme, entry->detail, style);
  double offset = label.width + (label.width > 0 && detail.width > 0 ? SWATCH_GAP * em : 0);

  if (pass->draws)
    fl_theme_draw_swatch (pass->theme, pass->cr, entry->look,
                          (FlRect){ x, y - 0.05 * em, swatch, line });
  if (offset + detail.width <= style.max_width + 0.01 && label.height < 1.5 * line)
    {
      put_text (pass, entry->detail, style, 0.62, x + indent + offset, y);
      return (FlSize){ indent + offset + detail.width, fmax (label.height, line) };
    }
  put_text (pass, entry->detail, style, 0.62, x + indent, y + label.height);
  return (FlSize){ indent + fmax (label.width, detail.width), label.height + detail.height };
}

/* Puts entries in as many equal columns as fit, in the middle of @area. Returns their height. */
static double
put_legend (const Pass *pass, const GPtrArray *entries, FlRect area)
{
  const Pass measure = { pass->cr, pass->theme, FALSE };
  double em = pass->theme->font_size, gap = COLUMN_GAP * em;
  guint count = MIN (entries->len, MAX_LEGEND_ENTRIES), n_columns, n_rows;
  double widest = 0, y = area.y, left;

  if (count == 0)
    return 0;
  for (guint i = 0; i < count; i++)
    widest = fmax (widest, put_entry (&measure, entries->pdata[i], 0, 0, area.width).width);
  n_columns = CLAMP ((guint) ((area.width + gap) / (widest + gap)), 1, count);
  n_rows = (count + n_columns - 1) / n_columns;
  n_columns = (count + n_rows - 1) / n_rows;
  left = area.x + (area.width + gap - n_columns * (widest + gap)) / 2;

  for (guint row = 0; row < n_rows; row++)
    {
      double height = 0;

      for (guint column = 0; column < n_columns && column * n_rows + row < count; column++)
        height = fmax (height, put_entry (pass, entries->pdata[column * n_rows + row],
                                          left + column * (widest + gap), y, area.width)
                                   .height);
      y += height + ROW_GAP * em;
    }
  if (count < entries->len)
    y += put_text (pass, "…", (FlTextStyle){ 0 }, 1, left, y).height;
  return y - area.y;
}

/* Puts entries side by side in centred lines, each entry as wide as it needs. */
static double
put_keys (const Pass *pass, const GPtrArray *entries, FlRect area)
{
  const Pass measure = { pass->cr, pass->theme, FALSE };
  double gap = COLUMN_GAP * pass->theme->font_size, y = area.y;

  for (guint first = 0, end; first < entries->len; first = end)
    {
      double width = -gap, height = 0, x;

      for (end = first; end < entries->len; end++)
        {
          double next = gap + put_entry (&measure, entries->pdata[end], 0, 0, area.width).width;

          if (end > first && width + next > area.width)
            break;
          width += next;
        }
      x = area.x + (area.width - width) / 2;
      for (guint i = first; i < end; i++)
        {
          FlSize size = put_entry (pass, entries->pdata[i], x, y, area.width);

          x += size.width + gap;
          height = fmax (height, size.height);
        }
      y += height + ROW_GAP * pass->theme->font_size;
    }
  return y - area.y;
}

static GPtrArray *
list_notes (const FlFigure *figure)
{
  GPtrArray *notes = g_ptr_array_new ();

  for (guint i = 0; i < figure->plots->len; i++)
    {
      char *note = ((const FlPlot *) figure->plots->pdata[i])->note;

      if (note != NULL && !g_ptr_array_find_with_equal_func (notes, note, g_str_equal, NULL))
        g_ptr_array_add (notes, note);
    }
  g_ptr_array_extend (notes, figure->notes, NULL, NULL);
  return notes;
}

/* All that stands under the plots. Returns its height. */
static double
put_footer (const Pass *pass, const FlFigure *figure, FlRect area)
{
  FlTheme small = *pass->theme;
  const Pass in_small = { pass->cr, &small, pass->draws };
  FlTextStyle note = { .align_x = 0.5, .max_width = area.width, .max_lines = 4 };
  g_autoptr (GPtrArray) legend = g_ptr_array_new ();
  g_autoptr (GPtrArray) notes = list_notes (figure);
  double top = area.y;

  small.font_size *= 0.9;
  for (guint i = 0; i < figure->legend->len; i++)
    if (!((const FlLegendEntry *) figure->legend->pdata[i])->is_off)
      g_ptr_array_add (legend, figure->legend->pdata[i]);
  if (legend->len + figure->keys->len + notes->len == 0)
    return 0;
  area.y += 0.7 * small.font_size;
  area.y += put_legend (pass, legend, area) + ROW_GAP * small.font_size;
  area.y += put_keys (&in_small, figure->keys, area);
  for (guint i = 0; i < notes->len; i++)
    area.y +=
        ROW_GAP * small.font_size
        + put_text (&in_small, notes->pdata[i], note, 0.75, area.x + area.width / 2, area.y).height;
  return area.y - top;
}

static double
put_title (const Pass *pass, const FlFigure *figure, FlRect area)
{
  FlTextStyle style = {
    .scale = 1.15, .align_x = 0.5, .max_width = area.width, .max_lines = 2, .is_bold = TRUE
  };
  double height = put_text (pass, figure->title, style, 1, area.x + area.width / 2, area.y).height;

  return height > 0 ? height + ROW_GAP * pass->theme->font_size : 0;
}

static guint
count_rows (const FlFigure *figure, guint n_columns)
{
  return MAX ((figure->plots->len + n_columns - 1) / n_columns, 1);
}

double
fl_figure_measure_height (const FlFigure *figure, cairo_t *cr, const FlTheme *theme, double width)
{
  const Pass measure = { cr, theme, FALSE };
  FlRect area = { 0, 0, width, 0 };
  guint most = MAX (figure->plots->len, 1);
  guint n_columns = CLAMP ((guint) (width / (MIN_PLOT_WIDTH * theme->font_size)), 1, most);
  guint n_rows = count_rows (figure, n_columns);
  double plot_height =
      fmax ((n_columns == 1 && width > 40 * theme->font_size ? 0.55 : 0.72) * width / n_columns,
            12 * theme->font_size);

  return put_title (&measure, figure, area) + n_rows * plot_height
         + (n_rows - 1) * PLOT_GAP * theme->font_size + put_footer (&measure, figure, area);
}

/* The grid whose cells come nearest to a plot's natural shape. */
static guint
choose_columns (const FlFigure *figure, FlRect area)
{
  guint best = 1;
  double least = INFINITY;

  for (guint n = 1; n <= figure->plots->len; n++)
    {
      double aspect = (area.height / count_rows (figure, n)) / (area.width / n);

      if (fabs (log (aspect / 0.72)) < least)
        {
          least = fabs (log (aspect / 0.72));
          best = n;
        }
    }
  return best;
}

gboolean
fl_figure_draw (const FlFigure *figure, cairo_t *cr, const FlTheme *theme, FlRect area)
{
  const Pass measure = { cr, theme, FALSE }, draw = { cr, theme, TRUE };
  double gap = PLOT_GAP * theme->font_size;
  double title = put_title (&draw, figure, area);
  FlRect plots = { area.x, area.y + title, area.width,
                   area.height - title - put_footer (&measure, figure, area) };
  guint n_columns = choose_columns (figure, plots);
  double step_x = (plots.width + gap) / n_columns;
  double step_y = (plots.height + gap) / count_rows (figure, n_columns);

  for (guint i = 0; i < figure->plots->len; i++)
    {
      guint row = i / n_columns, column = i % n_columns;
      FlRect cell = { plots.x + column * step_x, plots.y + row * step_y, step_x - gap,
                      step_y - gap };

      if (!fl_plot_draw (figure->plots->pdata[i], cr, theme, cell, NULL))
        return FALSE;
    }
  area.y = plots.y + plots.height;
  put_footer (&draw, figure, area);
  return TRUE;
}
