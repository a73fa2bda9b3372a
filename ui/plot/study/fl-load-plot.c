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
  double multiple = fl_view_is (self->view, "scale", "log") ? LOG_MULTIPLE : LINEAR_MULTIPLE;

  for (guint i = 0; i < outcomes->len; i++)
    {
      FlPlotPoint point = fl_study_read (self, quantity, variant, outcomes->pdata[i]);

      fl_series_add_point (series, point.x, point.y, point.ci);
    }
  if (!has_values (series) || !fl_study_shows_variant (self, variant))
    return;

  fl_study_explain_engine (self, curve->engine, series->look.as);
  if (quantity->unit == NULL)
    plot->y.limit = fmax (plot->y.limit, find_knee_limit (series, saturation, multiple));
}

static double
find_last_load (const FlStudyPlots *self, const FlQuantity *quantity, double marked)
{
  const GArray *given = self->document->loads;
  double highest = NAN;

  if (given->len > 1)
    return g_array_index (given, double, given->len - 1);
  for (guint v = 0; v < self->n_variants; v++)
    for (guint i = 0; i < self->variants[v]->curves->len; i++)
      {
        const FlCurve *curve = g_ptr_array_index (self->variants[v]->curves, i);

        if (fl_study_shows_variant (self, self->variants[v]))
          highest = fmax (highest, curve->saturation_load);
      }
  if (isnan (highest))
    return NAN;
  highest *= quantity->unit == NULL ? LATENCY_REACH : THROUGHPUT_REACH;
  return fmin (fmax (highest, fmax (marked, given->len > 0 ? g_array_index (given, double, 0) : 0)),
               1);
}

FlPlot *
fl_study_plot_against_load (const FlStudyPlots *self, const FlQuantity *quantity)
{
  g_autofree char *label = fl_study_label_axis (self, quantity, NULL);
  FlPlot *plot = fl_plot_new (_("Offered load (flits/cycle/terminal)"), label);
  double marked = fl_view_get_number (self->view, "marked_load");

  plot->title = fl_study_describe_selection (self);
  plot->x.from_zero = TRUE;
  plot->x.limit = find_last_load (self, quantity, marked);
  fl_study_explain_variants (self);
  for (guint v = 0; v < self->n_variants; v++)
    {
      double saturation = fl_study_get_saturation (self->variants[v]);

      for (guint i = 0; i < self->variants[v]->curves->len; i++)
        add_curve (self, quantity, v, i, plot);
      if (saturation < 1)
        fl_plot_add_mark (plot, saturation, v);
    }
  if (plot->marks->len > 0)
    fl_study_add_key (self, FL_DRAW_MARK, _("Saturation"));
  fl_plot_add_named_mark (plot, marked, _("given load"));
  return plot;
}
