/* A measure against the offered load: models as lines and the simulation as points. */
#include "ui/plot/fl-view.h"
#include "ui/plot/study/fl-study-plots.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A latency has no bound towards saturation, so its axis ends where the knee is well shown: above
 * the latency at KNEE_SHARE of the saturation load, and at some multiple of the lowest one. */
#define KNEE_SHARE 0.92
#define KNEE_HEADROOM 1.25
#define LINEAR_MULTIPLE 3
#define LOG_MULTIPLE 20

/* Chosen loads run on to 1, which would squeeze the curves of a network that saturates early into
 * a corner. These are the ends of x as multiples of the highest saturation load. */
#define LATENCY_REACH 1.08
#define THROUGHPUT_REACH 1.6

static double
find_knee_limit (const FlSeries *series, double saturation, double multiple)
{
  double limit = NAN;

  for (guint i = 0; i < series->points->len; i++)
    {
      FlPlotPoint point = g_array_index (series->points, FlPlotPoint, i);

      if (isnan (limit))
        limit = multiple * point.y;
      else if (!(point.x > KNEE_SHARE * saturation))
        limit = fmax (limit, KNEE_HEADROOM * point.y);
    }
  return limit;
}

static gboolean
has_values (const FlSeries *series)
{
  for (guint i = 0; i < series->points->len; i++)
    if (isfinite (g_array_index (series->points, FlPlotPoint, i).y))
      return TRUE;
  return FALSE;
}

static void
add_curve (const FlStudyPlots *self, const FlQuantity *quantity, guint v, guint index, FlPlot *plot)
{
  const FlVariant *variant = self->variants[v];
  const FlCurve *curve = g_ptr_array_index (variant->curves, index);
  /* A model's line has no details by source or flow; its points do. */
  gboolean takes_line =
      curve->line != NULL && curve->line->len > 0 && self->only_source == FL_NO_INDEX;
  const GPtrArray *outcomes = takes_line ? curve->line : curve->points;
  g_autofree char *label = fl_study_label_curve (self, v, index);
  FlSeries *series = fl_plot_add_series (plot, fl_study_get_look (self, v, index), label);
  double saturation = isfinite (curve->saturation_load) ? curve->saturation_load
                                                        : fl_study_get_saturation (variant);
  double load_factor = fl_study_get_factor (self, FL_UNIT_LOAD, variant);
  double multiple = fl_view_is (self->view, "scale", "log") ? LOG_MULTIPLE : LINEAR_MULTIPLE;

  for (guint i = 0; i < outcomes->len; i++)
    {
      const FlOutcome *outcome = g_ptr_array_index (outcomes, i);
      FlPlotPoint point = fl_study_read (self, quantity, variant, outcome);

      if (outcome->total.status == FL_STATUS_DEADLOCK)
        {
          point.y = NAN;
          fl_plot_add_cross (plot, point.x * load_factor, v);
          if (fl_study_shows_variant (self, variant))
            fl_study_add_key (self, FL_DRAW_CROSS, _ ("Deadlock"));
        }
      fl_series_add_point (series, point.x * load_factor, point.y, point.ci);
    }
  if (!has_values (series) || !fl_study_shows_variant (self, variant))
    return;

  fl_study_explain_engine (self, curve->engine, series->look.as);
  /* Where the model has no such measure, the points are joined instead. */
  if (curve->engine == FL_ENGINE_SIM && index > 0
      && !has_values (plot->series->pdata[plot->series->len - 1 - index]))
    series->look.as |= FL_DRAW_LINE;
  if (quantity->unit == FL_UNIT_TIME)
    plot->y.limit =
        fmax (plot->y.limit, find_knee_limit (series, saturation * load_factor, multiple));
}

/* The end of x that @variant needs, in flits per cycle. */
static double
find_last_load (const FlStudyPlots *self, const FlQuantity *quantity, const FlVariant *variant)
{
  const GArray *given = self->document->loads;
  double last = NAN;

  if (given->len > 1)
    return g_array_index (given, double, given->len - 1);
  for (guint i = 0; i < variant->curves->len; i++)
    last = fmax (last, ((const FlCurve *) variant->curves->pdata[i])->saturation_load);
  if (isnan (last))
    return NAN;
  last *= quantity->unit == FL_UNIT_TIME ? LATENCY_REACH : THROUGHPUT_REACH;
  last = fmax (last, fl_view_get_number (self->view, "marked_load"));
  return fmin (fmax (last, given->len > 0 ? g_array_index (given, double, 0) : 0), 1);
}

/* The bound of a guaranteed flow holds at every load. */
static void
add_guarantee (const FlStudyPlots *self, const FlQuantity *quantity, guint v, FlPlot *plot)
{
  const FlVariant *variant = self->variants[v];
  const FlReservation *reserved = fl_study_find_reservation (self, variant);
  FlLook look = { FL_DRAW_LINE, FL_STYLE_NEUTRAL, 1 };
  FlSeries *bound;
  double level;

  if (reserved == NULL || (quantity->unit != FL_UNIT_TIME && quantity->unit != FL_UNIT_LOAD)
      || !fl_study_shows_variant (self, variant))
    return;
  level = quantity->unit == FL_UNIT_TIME ? reserved->worst_latency : reserved->throughput;
  level *= fl_study_get_factor (self, quantity->unit, variant);
  bound = fl_plot_add_series (plot, look, fl_study_name_guarantee (quantity));
  fl_study_add_legend (self, look, bound->label, NULL);
  fl_series_add_point (bound, 0, level, NAN);
  fl_series_add_point (bound, fl_study_get_factor (self, FL_UNIT_LOAD, variant), level, NAN);
  plot->y.limit = fmax (plot->y.limit, quantity->unit == FL_UNIT_TIME ? 1.1 * level : NAN);
}

FlPlot *
fl_study_plot_against_load (const FlStudyPlots *self, const FlQuantity *quantity)
{
  g_autofree char *label = fl_study_label_axis (self, quantity, NULL);
  g_autofree char *load_label = fl_unit_label (FL_UNIT_LOAD, self->view, _ ("Offered load"));
  FlPlot *plot = fl_plot_new (load_label, label);
  gboolean marks_saturation = FALSE;

  plot->title = fl_study_describe_selection (self);
  plot->x.from_zero = TRUE;
  fl_study_explain_variants (self);
  for (guint v = 0; v < self->n_variants; v++)
    {
      const FlVariant *variant = self->variants[v];
      double factor = fl_study_get_factor (self, FL_UNIT_LOAD, variant);
      double saturation = fl_study_get_saturation (variant);

      if (!fl_study_has_room_for (self, v))
        continue;
      for (guint i = 0; i < variant->curves->len; i++)
        add_curve (self, quantity, v, i, plot);
      add_guarantee (self, quantity, v, plot);
      if (!fl_study_shows_variant (self, variant))
        continue;
      plot->x.limit = fmax (plot->x.limit, factor * find_last_load (self, quantity, variant));
      if (saturation < 1)
        fl_plot_add_mark (plot, factor * saturation, v);
      marks_saturation |= saturation < 1;
    }
  if (marks_saturation)
    fl_study_add_key (self, FL_DRAW_MARK, _ ("Saturation"));
  if (self->n_variants > 0)
    fl_plot_add_named_mark (plot,
                            fl_view_get_number (self->view, "marked_load")
                                * fl_study_get_factor (self, FL_UNIT_LOAD, self->variants[0]),
                            _ ("given load"));
  return plot;
}
