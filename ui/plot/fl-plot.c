#include "ui/plot/fl-plot.h"

#include <math.h>

static void
series_free (gpointer data)
{
  FlSeries *series = data;

  g_free (series->label);
  g_array_unref (series->points);
  g_free (series);
}

static void
mark_clear (gpointer data)
{
  g_free (((FlPlotMark *) data)->label);
}

static void
heat_map_free (FlHeatMap *map)
{
  g_free (map->label);
  g_free (map->values);
  g_free (map);
}

static FlPlotAxis
make_axis (const char *label)
{
  return (FlPlotAxis){ .label = g_strdup (label), .limit = NAN, .min = NAN, .max = NAN };
}

static void
axis_clear (FlPlotAxis *axis)
{
  g_free (axis->label);
  g_strfreev (axis->categories);
}

FlPlot *
fl_plot_new (const char *x_label, const char *y_label)
{
  FlPlot *self = g_new0 (FlPlot, 1);

  self->x = make_axis (x_label);
  self->y = make_axis (y_label);
  self->y.from_zero = TRUE;
  self->series = g_ptr_array_new_with_free_func (series_free);
  self->marks = g_array_new (FALSE, FALSE, sizeof (FlPlotMark));
  g_array_set_clear_func (self->marks, mark_clear);
  return self;
}

void
fl_plot_free (FlPlot *self)
{
  if (self == NULL)
    return;
  g_free (self->name);
  g_free (self->title);
  axis_clear (&self->x);
  axis_clear (&self->y);
  g_ptr_array_unref (self->series);
  g_array_unref (self->marks);
  g_clear_pointer (&self->heat_map, heat_map_free);
  g_free (self->empty_text);
  g_free (self->note);
  g_free (self);
}

FlSeries *
fl_plot_add_series (FlPlot *self, FlLook look, const char *label)
{
  FlSeries *series = g_new0 (FlSeries, 1);

  series->look = look;
  series->label = g_strdup (label);
  series->points = g_array_new (FALSE, FALSE, sizeof (FlPlotPoint));
  g_ptr_array_add (self->series, series);
  return series;
}

FlHeatMap *
fl_plot_add_heat_map (FlPlot *self, const char *label, const char *const *columns,
                      const char *const *rows)
{
  FlHeatMap *map;

  g_return_val_if_fail (self->heat_map == NULL, self->heat_map);

  self->x.categories = g_strdupv ((GStrv) columns);
  self->y.categories = g_strdupv ((GStrv) rows);
  map = self->heat_map = g_new0 (FlHeatMap, 1);
  map->label = g_strdup (label);
  map->n_columns = g_strv_length (self->x.categories);
  map->n_rows = g_strv_length (self->y.categories);
  map->values = g_new (double, map->n_columns * map->n_rows);
  for (guint i = 0; i < map->n_columns * map->n_rows; i++)
    map->values[i] = NAN;
  return map;
}

void
fl_plot_add_mark (FlPlot *self, double x, guint style)
{
  FlPlotMark mark = { FL_DRAW_MARK, x, style, NULL };

  if (isfinite (x))
    g_array_append_val (self->marks, mark);
}

void
fl_plot_add_cross (FlPlot *self, double x, guint style)
{
  FlPlotMark mark = { FL_DRAW_CROSS, x, style, NULL };

  g_array_append_val (self->marks, mark);
}

void
fl_plot_add_named_mark (FlPlot *self, double x, const char *label)
{
  fl_plot_add_mark (self, x, FL_STYLE_NEUTRAL);
  if (isfinite (x))
    g_array_index (self->marks, FlPlotMark, self->marks->len - 1).label = g_strdup (label);
}

void
fl_series_add_point (FlSeries *self, double x, double y, double ci)
{
  FlPlotPoint point = { x, y, ci };

  g_array_append_val (self->points, point);
}

gboolean
fl_plot_is_empty (const FlPlot *self)
{
  const FlHeatMap *map = self->heat_map;

  for (guint i = 0; map != NULL && i < map->n_columns * map->n_rows; i++)
    if (isfinite (map->values[i]))
      return FALSE;
  for (guint s = 0; s < self->series->len; s++)
    {
      const FlSeries *series = g_ptr_array_index (self->series, s);

      for (guint i = 0; i < series->points->len; i++)
        if (isfinite (g_array_index (series->points, FlPlotPoint, i).y))
          return FALSE;
    }
  return TRUE;
}

gboolean
fl_plot_has_bars (const FlPlot *self)
{
  for (guint s = 0; s < self->series->len; s++)
    if (((const FlSeries *) self->series->pdata[s])->look.as & FL_DRAW_BARS)
      return TRUE;
  return FALSE;
}

double
fl_plot_get_base (const FlPlot *self, guint series, guint index)
{
  double base = 0;

  for (guint s = 0; self->is_stacked && s < series; s++)
    {
      const FlSeries *below = g_ptr_array_index (self->series, s);

      if (index < below->points->len)
        base += fmax (g_array_index (below->points, FlPlotPoint, index).y, 0);
    }
  return base;
}

static gboolean
read_nearest (const FlSeries *self, double x, double reach, FlPlotPoint *point)
{
  gboolean found = FALSE;

  for (guint i = 0; i < self->points->len; i++)
    {
      const FlPlotPoint *candidate = &g_array_index (self->points, FlPlotPoint, i);

      if (fabs (candidate->x - x) <= reach)
        {
          reach = fabs (candidate->x - x);
          *point = *candidate;
          found = TRUE;
        }
    }
  return found;
}

static gboolean
read_between (const FlSeries *self, double x, FlPlotPoint *point)
{
  for (guint i = 1; i < self->points->len; i++)
    {
      const FlPlotPoint *right = &g_array_index (self->points, FlPlotPoint, i);
      const FlPlotPoint *left = right - 1;

      if (left->x < x && x < right->x)
        {
          double rise = (right->y - left->y) * (x - left->x) / (right->x - left->x);

          *point = (FlPlotPoint){ x, left->y + (self->look.as & FL_DRAW_STEPS ? 0 : rise), NAN };
          return TRUE;
        }
    }
  return read_nearest (self, x, 0, point);
}

gboolean
fl_series_read (const FlSeries *self, double x, double reach, FlPlotPoint *point)
{
  gboolean is_discrete = (self->look.as & (FL_DRAW_POINTS | FL_DRAW_BARS)) != 0;

  return (is_discrete ? read_nearest (self, x, reach, point) : read_between (self, x, point))
         && isfinite (point->y);
}

static void
legend_entry_free (gpointer data)
{
  FlLegendEntry *entry = data;

  g_free (entry->label);
  g_free (entry->detail);
  g_free (entry);
}

static FlLegendEntry *
legend_entry_new (FlLook look, const char *label, const char *detail)
{
  FlLegendEntry *entry = g_new (FlLegendEntry, 1);

  *entry = (FlLegendEntry){ look, g_strdup (label), g_strdup (detail), FALSE };
  return entry;
}

FlFigure *
fl_figure_new (void)
{
  FlFigure *self = g_new0 (FlFigure, 1);

  self->plots = g_ptr_array_new_with_free_func ((GDestroyNotify) fl_plot_free);
  self->legend = g_ptr_array_new_with_free_func (legend_entry_free);
  self->keys = g_ptr_array_new_with_free_func (legend_entry_free);
  self->notes = g_ptr_array_new_with_free_func (g_free);
  return self;
}

void
fl_figure_free (FlFigure *self)
{
  if (self == NULL)
    return;
  g_free (self->title);
  g_ptr_array_unref (self->plots);
  g_ptr_array_unref (self->legend);
  g_ptr_array_unref (self->keys);
  g_ptr_array_unref (self->notes);
  g_free (self);
}

void
fl_figure_add_plot (FlFigure *self, FlPlot *plot)
{
  g_ptr_array_add (self->plots, plot);
}

void
fl_figure_add_legend (FlFigure *self, FlLook look, const char *label, const char *detail)
{
  g_ptr_array_add (self->legend, legend_entry_new (look, label, detail));
}

void
fl_figure_add_key (FlFigure *self, FlDrawAs as, const char *label)
{
  fl_figure_add_styled_key (self, (FlLook){ as, FL_STYLE_NEUTRAL, 0 }, label);
}

void
fl_figure_add_styled_key (FlFigure *self, FlLook look, const char *label)
{
  g_ptr_array_add (self->keys, legend_entry_new (look, label, NULL));
}

void
fl_figure_add_note (FlFigure *self, const char *text)
{
  if (!g_ptr_array_find_with_equal_func (self->notes, text, g_str_equal, NULL))
    g_ptr_array_add (self->notes, g_strdup (text));
}

static FlPlotAxis
copy_axis (FlPlotAxis axis)
{
  axis.label = g_strdup (axis.label);
  axis.categories = g_strdupv (axis.categories);
  return axis;
}

static FlPlot *
copy_plot (const FlPlot *plot)
{
  FlPlot *copy = fl_plot_new (NULL, NULL);

  copy->name = g_strdup (plot->name);
  copy->title = g_strdup (plot->title);
  copy->x = copy_axis (plot->x);
  copy->y = copy_axis (plot->y);
  copy->is_stacked = plot->is_stacked;
  copy->empty_text = g_strdup (plot->empty_text);
  copy->note = g_strdup (plot->note);
  for (guint i = 0; i < plot->series->len; i++)
    {
      const FlSeries *series = g_ptr_array_index (plot->series, i);

      g_array_append_vals (fl_plot_add_series (copy, series->look, series->label)->points,
                           series->points->data, series->points->len);
    }
  for (guint i = 0; i < plot->marks->len; i++)
    {
      FlPlotMark mark = g_array_index (plot->marks, FlPlotMark, i);

      mark.label = g_strdup (mark.label);
      g_array_append_val (copy->marks, mark);
    }
  if (plot->heat_map != NULL)
    {
      FlHeatMap *map = copy->heat_map = g_memdup2 (plot->heat_map, sizeof (FlHeatMap));

      map->label = g_strdup (map->label);
      map->values = g_memdup2 (map->values, sizeof (double) * map->n_columns * map->n_rows);
    }
  return copy;
}

/* A key explains a way of drawing, whatever the style. */
static gboolean
explains (const FlLegendEntry *entry, gboolean is_key, const FlPlot *plot)
{
  FlDrawAs drawn = 0;

  for (guint i = 0; i < plot->series->len; i++)
    {
      const FlSeries *series = g_ptr_array_index (plot->series, i);
      if (is_key
          || (series->look.style == entry->look.style
              && series->look.overlay == entry->look.overlay))
        drawn |= series->look.as;
    }
  for (guint i = 0; is_key && i < plot->marks->len; i++)
    if (g_array_index (plot->marks, FlPlotMark, i).label == NULL)
      drawn |= g_array_index (plot->marks, FlPlotMark, i).as;
  return (drawn & entry->look.as) != 0 || (!is_key && entry->look.as == 0);
}

static void
copy_entries (GPtrArray *to, const GPtrArray *from, gboolean are_keys, const FlPlot *only)
{
  for (guint i = 0; i < from->len; i++)
    {
      const FlLegendEntry *entry = g_ptr_array_index (from, i);

      if (!entry->is_off && (only == NULL || explains (entry, are_keys, only)))
        g_ptr_array_add (to, legend_entry_new (entry->look, entry->label, entry->detail));
    }
}

FlFigure *
fl_figure_copy (const FlFigure *self, guint plot)
{
  const FlPlot *only = plot < self->plots->len ? g_ptr_array_index (self->plots, plot) : NULL;
  FlFigure *copy = fl_figure_new ();

  copy->title = g_strdup (self->title);
  for (guint i = 0; i < self->plots->len; i++)
    if (only == NULL || i == plot)
      fl_figure_add_plot (copy, copy_plot (self->plots->pdata[i]));
  copy_entries (copy->legend, self->legend, FALSE, only);
  copy_entries (copy->keys, self->keys, TRUE, only);
  for (guint i = 0; i < self->notes->len; i++)
    fl_figure_add_note (copy, self->notes->pdata[i]);
  return copy;
}
