#include "models/study/fl-comparison.h"

#include "models/design/fl-number.h"
#include "models/study/fl-loads.h"
#include "models/study/fl-values.h"

#include <math.h>

/* The share of the lowest saturation load up to which every variant runs with ease. */
#define EASY_SHARE 0.7

guint
fl_comparison_pick_baseline (const FlSettings *view, const FlResults *results)
{
  const char *named = fl_settings_get (view, "baseline");
  guint first = G_MAXUINT;

  for (guint i = 0; named != NULL && i < results->variants->len; i++)
    if (g_str_equal (((FlVariant *) results->variants->pdata[i])->label, named))
      return i;

  for (guint i = 0; i < results->variants->len; i++)
    {
      const FlVariant *variant = results->variants->pdata[i];

      if (variant->network != NULL && variant->subject > 0)
        return i;
      if (variant->network != NULL)
        first = MIN (first, i);
    }
  return first != G_MAXUINT ? first : 0;
}

double
fl_comparison_get_chosen_load (const FlDocument *document)
{
  const char *text = fl_settings_get (document->view, "at_load");
  double load;

  if (text != NULL && fl_number_parse (text, &load) && load >= 0 && load <= 1)
    return load;
  return document->loads->len == 1 ? g_array_index (document->loads, double, 0) : NAN;
}

/* By each variant's first curve, which is the model's and so does not move as points arrive. */
static double
find_lowest_saturation (const FlResults *results)
{
  double lowest = 1;

  for (guint i = 0; results != NULL && i < results->variants->len; i++)
    {
      const GPtrArray *curves = ((FlVariant *) results->variants->pdata[i])->curves;
      double load = curves->len > 0 ? ((FlCurve *) curves->pdata[0])->saturation_load : NAN;

      if (load > 0)
        lowest = MIN (lowest, load);
    }
  return lowest;
}

double
fl_comparison_pick_load (const FlDocument *document, const FlResults *results)
{
  double load = fl_comparison_get_chosen_load (document);
  double easy = EASY_SHARE * find_lowest_saturation (results);
  double step = fl_loads_round_step (easy / 2);

  if (!isnan (load))
    return load;
  if (document->loads->len == 0)
    return fl_values_round (floor (easy / step + 1e-9) * step, 6);

  load = g_array_index (document->loads, double, 0);
  for (guint i = 1; i < document->loads->len; i++)
    if (g_array_index (document->loads, double, i) <= easy)
      load = g_array_index (document->loads, double, i);
  return load;
}

static double
count_flits (guint buffer, double n_queues)
{
  return buffer == FL_UNBOUNDED ? INFINITY : buffer * n_queues;
}

double
fl_comparison_count_buffer_space (const FlNetwork *network)
{
  double flits = 0;

  for (const FlRouter *router = network->routers; router < network->routers + network->n_routers;
       router++)
    {
      double n_queues = router->queueing == FL_QUEUEING_VOQ      ? router->n_outputs
                        : router->queueing == FL_QUEUEING_PARITY ? 2
                                                                 : 1;

      for (guint i = 0; router->queueing != FL_QUEUEING_OUTPUT && i < router->n_inputs; i++)
        flits += count_flits (network->arcs[router->first_input + i].buffer, n_queues);
      if (router->queueing == FL_QUEUEING_OUTPUT || router->queueing == FL_QUEUEING_CIOQ)
        flits += count_flits (router->buffer, router->n_outputs);
    }
  return flits * network->vcs * network->subnets;
}

static FlCompared
figure (double value, double ci)
{
  return (FlCompared){ .value = value, .ci = ci, .change = NAN };
}

/* Notes the nearest points on either side of @load in @below and @above. */
static void
bracket (const GPtrArray *points, double load, const FlOutcome **below, const FlOutcome **above)
{
  for (guint i = 0; points != NULL && i < points->len; i++)
    {
      const FlOutcome *point = points->pdata[i];

      if (point->load <= load && (*below == NULL || point->load > (*below)->load))
        *below = point;
      if (point->load >= load && (*above == NULL || point->load < (*above)->load))
        *above = point;
    }
}

static gboolean
is_steady (const FlOutcome *point)
{
  return point->total.status == FL_STATUS_OK || point->total.status == FL_STATUS_IMPRECISE;
}

static void
read_latency (FlComparisonRow *row, double load)
{
  const FlOutcome *below = NULL, *above = NULL;
  double share;

  bracket (row->curve->points, load, &below, &above);
  bracket (row->curve->line, load, &below, &above);
  row->is_interpolated = below == NULL || below != above;
  row->is_saturated = (below != NULL && !is_steady (below))
                      || (row->is_interpolated && load > row->curve->saturation_load);
  if (row->is_saturated || below == NULL || above == NULL)
    return;
  if (!row->is_interpolated)
    {
      row->latency = figure (below->total.latency, below->total.latency_ci);
      return;
    }

  /* Latency has a pole at saturation, so its inverse is the straighter of the two. */
  share = (load - below->load) / (above->load - below->load);
  row->latency = figure (1 / ((1 - share) / below->total.latency + share / above->total.latency),
                         fmax (below->total.latency_ci, above->total.latency_ci));
}

static FlComparisonRow
read_row (const FlVariant *variant, FlEngines engine, double load)
{
  const FlCurve *curve = fl_variant_get_curve (variant, engine);
  FlComparisonRow row = { .variant = variant, .curve = curve };

  row.zero_load_latency = row.saturation_load = row.overload_throughput = figure (NAN, NAN);
  row.latency = row.buffer_space = figure (NAN, NAN);
  if (variant->network != NULL)
    row.buffer_space.value = fl_comparison_count_buffer_space (variant->network);
  if (curve == NULL)
    return row;

  row.zero_load_latency.value = curve->zero_load_latency;
  row.saturation_load = figure (curve->saturation_load, curve->saturation_load_ci);
  row.overload_throughput = figure (curve->overload_throughput, curve->overload_throughput_ci);
  if (!isnan (load))
    read_latency (&row, load);
  return row;
}

/* The two are taken as independent, which errs towards noise where they share a seed. */
static void
compare (FlCompared *self, const FlCompared *baseline)
{
  if (!isfinite (self->value) || !isfinite (baseline->value) || baseline->value == 0)
    return;
  self->change = self->value / baseline->value - 1;
  self->is_noise = fabs (self->value - baseline->value) <= hypot (self->ci, baseline->ci);
}

GArray *
fl_comparison_new (const FlResults *results, FlEngines engine, double load, guint baseline)
{
  GArray *array = g_array_new (FALSE, FALSE, sizeof (FlComparisonRow));
  FlComparisonRow *rows;

  g_array_set_size (array, results->variants->len);
  rows = (FlComparisonRow *) array->data;
  for (guint i = 0; i < array->len; i++)
    rows[i] = read_row (results->variants->pdata[i], engine, load);

  for (guint i = 0; i < array->len && baseline < array->len; i++)
    {
      rows[i].is_baseline = i == baseline;
      if (rows[i].is_baseline)
        continue;
      compare (&rows[i].zero_load_latency, &rows[baseline].zero_load_latency);
      compare (&rows[i].saturation_load, &rows[baseline].saturation_load);
      compare (&rows[i].overload_throughput, &rows[baseline].overload_throughput);
      compare (&rows[i].latency, &rows[baseline].latency);
      compare (&rows[i].buffer_space, &rows[baseline].buffer_space);
    }
  return array;
}
