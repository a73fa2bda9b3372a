#include "ui/plot/fl-search-figure.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The axis of a time ends at this multiple of the worst on the front, as latency has no bound. */
#define TIME_HEADROOM 1.5

typedef enum
{
  STYLE_FRONT,
  STYLE_MISSES,
  STYLE_MEETS,
} Style;

static gboolean
can_be_drawn (const FlSearchPoint *point)
{
  return isfinite (point->cost) && isfinite (point->value);
}

static void
add_steps (FlPlot *plot, const GArray *points, guint style, const char *label)
{
  FlSeries *series = fl_plot_add_series (plot, (FlLook){ FL_DRAW_STEPS, style, 0 }, label);

  for (guint i = 0; i < points->len; i++)
    {
      const FlSearchPoint *point = &g_array_index (points, FlSearchPoint, i);

      if (can_be_drawn (point))
        fl_series_add_point (series, point->cost, point->value, NAN);
    }
}

/* Each design is a series of its own, so that the cursor names it. Returns whether there is any. */
static gboolean
add_designs (FlPlot *plot, const FlSearchResults *results, Style style)
{
  guint n_before = plot->series->len;

  for (guint i = 0; i < results->simulated->len; i++)
    {
      const FlSearchPoint *point = &g_array_index (results->simulated, FlSearchPoint, i);
      Style own = fl_search_results_has_on_front (results, point) ? STYLE_FRONT
                  : point->trial->meets                           ? STYLE_MEETS
                                                                  : STYLE_MISSES;
      g_autofree char *label = NULL;

      if (own != style || !can_be_drawn (point))
        continue;
      fl_search_results_make_design (results, point, NULL, &label);
      fl_series_add_point (fl_plot_add_series (plot, (FlLook){ FL_DRAW_POINTS, style, 0 }, label),
                           point->cost, point->value, point->trial->readings[0].ci);
    }
  return plot->series->len > n_before;
}

/* A requirement on the plotted measure, as a line across the designs. */
static void
add_limit (FlFigure *figure, FlPlot *plot, const FlGoal *goal)
{
  const FlLook look = { FL_DRAW_LINE, FL_STYLE_NEUTRAL, 1 };
  g_autofree char *text = fl_goal_to_text (goal, TRUE);
  double least = INFINITY, most = 0;
  FlSeries *line;

  for (guint s = 0; s < plot->series->len; s++)
    {
      const GArray *points = ((FlSeries *) plot->series->pdata[s])->points;

      for (guint i = 0; i < points->len; i++)
        {
          least = MIN (least, g_array_index (points, FlPlotPoint, i).x);
          most = MAX (most, g_array_index (points, FlPlotPoint, i).x);
        }
    }
  if (least >= most)
    return;
  line = fl_plot_add_series (plot, look, text);
  fl_series_add_point (line, least, goal->limit, NAN);
  fl_series_add_point (line, most, goal->limit, NAN);
  fl_figure_add_legend (figure, look, text, NULL);
}

FlFigure *
fl_search_figure_new (const FlSearchResults *results)
{
  const FlSearchSetup *setup = results->setup;
  const FlGoal *objective = fl_search_setup_get_goal (setup, 0);
  const FlSearchPoint *first = results->front->len > 0
                                   ? &g_array_index (results->front, FlSearchPoint, 0)
                                   : results->closest;
  g_autofree char *y_label = fl_goal_to_label (objective);
  FlFigure *figure = fl_figure_new ();
  FlPlot *plot = fl_plot_new (_ ("Cost: estimated area (mm²)"), y_label);
  gboolean has_misses, has_others;

  plot->name = g_strdup ("search");
  plot->empty_text = g_strdup (_ ("No design has a figure to show"));
  plot->y.from_zero = objective->kind->unit != FL_GOAL_TIME;
  if (objective->kind->unit == FL_GOAL_TIME && first != NULL)
    plot->y.limit = TIME_HEADROOM * first->value;

  add_steps (plot, results->expected, FL_STYLE_NEUTRAL, _ ("Best by the model"));
  add_steps (plot, results->front, STYLE_FRONT, _ ("Pareto front"));
  has_misses = add_designs (plot, results, STYLE_MISSES);
  has_others = add_designs (plot, results, STYLE_MEETS);
  if (add_designs (plot, results, STYLE_FRONT))
    fl_figure_add_legend (figure, (FlLook){ FL_DRAW_POINTS | FL_DRAW_STEPS, STYLE_FRONT, 0 },
                          _ ("Pareto front"), NULL);
  if (has_others)
    fl_figure_add_legend (figure, (FlLook){ FL_DRAW_POINTS, STYLE_MEETS, 0 },
                          _ ("Beaten by a cheaper design"), NULL);
  if (has_misses)
    fl_figure_add_legend (figure, (FlLook){ FL_DRAW_POINTS, STYLE_MISSES, 0 },
                          _ ("Misses a requirement"), NULL);
  fl_figure_add_legend (figure, (FlLook){ FL_DRAW_STEPS, FL_STYLE_NEUTRAL, 0 },
                        _ ("Best by the model"), NULL);
  for (guint g = 1; g < setup->goals->len; g++)
    if (fl_goal_has_same_measure (fl_search_setup_get_goal (setup, g), objective))
      add_limit (figure, plot, fl_search_setup_get_goal (setup, g));
  fl_figure_add_plot (figure, plot);
  return figure;
}

const FlSearchPoint *
fl_search_figure_find_point (const FlSearchResults *results, double x, double y)
{
  for (guint i = 0; i < results->simulated->len; i++)
    {
      const FlSearchPoint *point = &g_array_index (results->simulated, FlSearchPoint, i);

      if (point->cost == x && point->value == y)
        return point;
    }
  return NULL;
}
