/* One variant at one load, by source, flow, link, latency or cause of waiting. The simulation is
 * bars, and the model a level line over each. */
#include "models/design/fl-design-settings.h"
#include "models/design/fl-number.h"
#include "ui/plot/fl-scale.h"
#include "ui/plot/fl-text.h"
#include "ui/plot/fl-view.h"
#include "ui/plot/study/fl-path-waits.h"
#include "ui/plot/study/fl-study-plots.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define N_BUSIEST_LINKS 10
#define N_CAUSES 4

typedef struct
{
  const FlStudyPlots *study;
  const FlQuantity *quantity;
  const FlVariant *variant;
  guint style;
  double factor;
  const FlOutcome *model, *sim; /* at the same load; either may be NULL */
  FlPlot *plot;
  FlSeries *levels, *bars; /* made when first needed */
} Detail;

static void
add_level (FlSeries *levels, double x, double value)
{
  fl_series_add_point (levels, x - 0.45, value, NAN);
  fl_series_add_point (levels, x + 0.45, value, NAN);
  fl_series_add_point (levels, x + 0.45, NAN, NAN);
}

static void
add_value (Detail *self, const FlOutcome *outcome, guint x, double value, double ci)
{
  if (!isfinite (value))
    value = NAN;
  if (outcome == self->sim && self->bars == NULL && !isnan (value))
    {
      self->bars = fl_plot_add_series (self->plot, (FlLook){ FL_DRAW_BARS, self->style, 0 },
                                       _ ("Simulation"));
      fl_study_explain_engine (self->study, FL_ENGINE_SIM, FL_DRAW_BARS);
    }
  if (outcome == self->model && self->levels == NULL && !isnan (value))
    {
      self->levels = fl_plot_add_series (self->plot, (FlLook){ FL_DRAW_LINE, FL_STYLE_NEUTRAL, 0 },
                                         _ ("Model"));
      fl_study_explain_engine (self->study, FL_ENGINE_MODEL, FL_DRAW_LINE);
    }

  if (outcome == self->sim && self->bars != NULL)
    fl_series_add_point (self->bars, x, value * self->factor, ci * self->factor);
  else if (outcome == self->model && self->levels != NULL)
    add_level (self->levels, x, value * self->factor);
}

static void
add_measures (Detail *self, const FlOutcome *outcome, const FlMeasures *all, guint count)
{
  for (guint i = 0; i < count; i++)
    {
      double ci, value = fl_quantity_read (self->quantity, &all[i], &ci);

      add_value (self, outcome, i, all[i].offered == 0 ? NAN : value, ci);
      if (all[i].status == FL_STATUS_SATURATED && self->quantity->unit == FL_UNIT_TIME)
        *self->study->note = _ ("A source or flow that is saturated has no latency.");
    }
}

static void
fill_sources (Detail *self, const FlOutcome *outcome)
{
  self->plot->x.is_integer = TRUE;
  add_measures (self, outcome, outcome->sources, outcome->n_sources);
}

static void
fill_flows (Detail *self, const FlOutcome *outcome)
{
  add_measures (self, outcome, outcome->flows, outcome->n_flows);
}

static char *
name_terminal (const FlDesign *design, FlId id)
{
  const FlNode *node = fl_design_get_node (design, id);
  const char *label = fl_node_get_label (node);

  return label != NULL ? g_strdup (label) : g_strdup_printf ("%u", node->number);
}

static void
name_flows (Detail *self)
{
  const FlDesign *design = self->variant->design;

  self->plot->x.categories = g_new0 (char *, design->flows->len + 1);
  for (guint i = 0; i < design->flows->len; i++)
    {
      const FlFlow *flow = g_ptr_array_index (design->flows, i);
      g_autofree char *source = name_terminal (design, flow->source);
      g_autofree char *destination = name_terminal (design, flow->destination);

      self->plot->x.categories[i] = g_strdup_printf ("%s\u200b→%s", source, destination);
    }
  if (design->flows->len == 0)
    self->plot->empty_text = g_strdup (_ ("This design has no explicit flows."));
}

static void
add_guarantees (Detail *self)
{
  const FlNetwork *network = self->variant->network;
  gboolean is_latency = self->quantity->unit == FL_UNIT_TIME;
  const char *label = fl_study_name_guarantee (self->quantity);
  FlLook look = { FL_DRAW_LINE, FL_STYLE_NEUTRAL, 1 };
  FlSeries *bounds;

  if (network->n_reservations == 0)
    return;
  bounds = fl_plot_add_series (self->plot, look, label);
  fl_study_add_legend (self->study, look, label, NULL);
  for (guint i = 0; i < network->n_reservations; i++)
    {
      const FlReservation *reserved = &network->reservations[i];

      add_level (bounds, reserved->flow,
                 self->factor * (is_latency ? reserved->worst_latency : reserved->throughput));
    }
}

/* "5→6", or "t3→3" from a terminal. It may be broken before the arrow. */
static char *
name_arc (const FlArc *arc)
{
  return g_strdup_printf ("%s%u\u200b→%s%u", arc->from_terminal ? "t" : "", arc->from,
                          arc->to_terminal ? "t" : "", arc->to);
}

static int
compare_arcs (gconstpointer a, gconstpointer b, gpointer data)
{
  const double *values = data;
  double first = values[*(const guint *) a], second = values[*(const guint *) b];

  return (first < second) - (first > second);
}

static void
fill_links (Detail *self)
{
  const FlOutcome *const outcomes[] = { self->sim, self->model };
  const FlOutcome *ranking = self->sim != NULL ? self->sim : self->model;
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree double *values = g_new (double, ranking->n_arcs);
  double ci;

  for (guint arc = 0; arc < ranking->n_arcs; arc++)
    if (isfinite (values[arc] = fl_quantity_read (self->quantity, &ranking->arcs[arc], &ci)))
      g_array_append_val (order, arc);
  g_array_sort_with_data (order, compare_arcs, values);

  self->plot->x.categories = g_new0 (char *, N_BUSIEST_LINKS + 1);
  for (guint i = 0; i < MIN (order->len, N_BUSIEST_LINKS); i++)
    {
      guint arc = g_array_index (order, guint, i);

      self->plot->x.categories[i] = name_arc (&self->variant->network->arcs[arc]);
      for (guint e = 0; e < G_N_ELEMENTS (outcomes); e++)
        if (outcomes[e] != NULL && arc < outcomes[e]->n_arcs)
          add_value (self, outcomes[e], i,
                     fl_quantity_read (self->quantity, &outcomes[e]->arcs[arc], &ci), NAN);
    }
}

static const char *
name_cause (guint cause)
{
  const char *const names[N_CAUSES] = { _ ("Source queue"), _ ("Contention"), _ ("No credit"),
                                        _ ("No free channel") };

  return names[cause];
}

static double
read_cause (const FlWaits *waits, guint cause)
{
  const double values[N_CAUSES] = { waits->source, waits->contention, waits->credit,
                                    waits->channel };

  return values[cause];
}

static void
fill_waits (Detail *self, const FlOutcome *outcome)
{
  if (self->plot->x.categories == NULL)
    {
      self->plot->x.categories = g_new0 (char *, N_CAUSES + 1);
      for (guint cause = 0; cause < N_CAUSES; cause++)
        self->plot->x.categories[cause] = g_strdup (name_cause (cause));
    }
  for (guint cause = 0; cause < N_CAUSES; cause++)
    add_value (self, outcome, cause, read_cause (&outcome->waits, cause), NAN);
}

/* By their routers if there is one path, otherwise by counting them. */
static void
name_stages (FlPlotAxis *axis, const GArray *stages)
{
  gboolean is_one_path = TRUE;

  for (guint i = 0; i < stages->len; i++)
    is_one_path &= g_array_index (stages, FlPathStage, i).router != FL_NO_INDEX;
  g_free (axis->label);
  axis->label = g_strdup (is_one_path ? _ ("Router along the path")
                                      : _ ("First, second, … router on the way"));
  axis->categories = g_new0 (char *, stages->len + 2);
  axis->categories[0] = g_strdup (_ ("Source"));
  for (guint i = 0; i < stages->len; i++)
    axis->categories[i + 1] =
        g_strdup_printf ("%u", is_one_path ? g_array_index (stages, FlPathStage, i).router : i + 1);
}

/* A stack of causes for the source and for each router. */
static void
fill_path (Detail *self, const FlOutcome *outcome)
{
  const FlStudyPlots *study = self->study;
  const FlMeasures *measures = fl_study_select (study, self->variant, outcome);
  g_autoptr (GArray) stages = NULL;
  FlWaits at_source = { 0 };

  if (study->only_source == FL_NO_INDEX)
    self->plot->empty_text = g_strdup (_ ("Select a terminal or a flow."));
  else if (fl_study_find_reservation (study, self->variant) != NULL)
    self->plot->empty_text = g_strdup (_ ("A guaranteed flow waits only for its slots."));
  if (self->plot->empty_text != NULL || measures == NULL || measures->offered == 0)
    return;

  stages = fl_path_waits_new (self->variant->network, outcome, study->only_source,
                              study->only_destination);
  at_source.source = fmax (measures->latency - measures->network_latency, 0);
  self->plot->is_stacked = TRUE;
  name_stages (&self->plot->x, stages);
  for (guint cause = 0; cause < N_CAUSES && stages->len > 0; cause++)
    {
      FlLook look = { FL_DRAW_BARS, cause, 0 };
      FlSeries *bars = fl_plot_add_series (self->plot, look, name_cause (cause));

      fl_figure_add_styled_key (study->figure, look, name_cause (cause));
      fl_series_add_point (bars, 0, self->factor * read_cause (&at_source, cause), NAN);
      for (guint i = 0; i < stages->len; i++)
        fl_series_add_point (
            bars, i + 1,
            self->factor * read_cause (&g_array_index (stages, FlPathStage, i).waits, cause), NAN);
    }
}

static void
mark_percentile (Detail *self, const char *name, double cycles)
{
  g_autofree char *value = fl_number_format (cycles * self->factor, 4);
  g_autofree char *label = g_strdup_printf ("%s = %s", name, value);

  fl_plot_add_named_mark (self->plot, cycles * self->factor, label);
}

/* Bins differ in width, so the height is the share of the packets for each unit of time. */
static void
fill_histogram (Detail *self)
{
  const FlMeasures *measures =
      self->sim != NULL ? fl_study_select (self->study, self->variant, self->sim) : NULL;
  const FlReservation *reserved = fl_study_find_reservation (self->study, self->variant);
  FlSeries *steps;
  double end = NAN;

  if (measures == NULL || measures->histogram == NULL)
    return;
  steps = fl_plot_add_series (self->plot, (FlLook){ FL_DRAW_STEPS | FL_DRAW_AREA, self->style, 0 },
                              _ ("Simulation"));
  for (guint i = 0; i < measures->histogram->len; i++)
    {
      FlLatencyBin bin = g_array_index (measures->histogram, FlLatencyBin, i);
      double start = ((double) bin.low - 0.5) * self->factor;

      if (start != end)
        fl_series_add_point (steps, isnan (end) ? start : end, 0, NAN);
      end = ((double) bin.high + 0.5) * self->factor;
      fl_series_add_point (steps, start, bin.share / (end - start), NAN);
    }
  fl_series_add_point (steps, end, 0, NAN);

  self->plot->x.from_zero = TRUE;
  self->plot->x.limit = 1.4 * measures->latency_p99 * self->factor;
  mark_percentile (self, "p50", measures->latency_p50);
  mark_percentile (self, "p99", measures->latency_p99);
  mark_percentile (self, "max", measures->latency_max);
  if (reserved != NULL)
    {
      mark_percentile (self, _ ("guaranteed"), reserved->worst_latency);
      fl_series_add_point (steps, fmax (end, 1.1 * reserved->worst_latency * self->factor), 0, NAN);
      self->plot->x.limit = NAN;
    }
}

static FlPlot *
make_plot (const FlStudyPlots *study, const FlQuantity *quantity)
{
  const char *measure = quantity->unit == FL_UNIT_TIME ? _ ("Latency") : _ ("Throughput");
  g_autofree char *own = fl_study_label_axis (study, quantity, NULL);
  g_autofree char *plain = fl_study_label_axis (study, quantity, measure);
  g_autofree char *wait = fl_study_label_axis (study, quantity, _ ("Mean wait"));

  switch (quantity->kind)
    {
    case FL_QUANTITY_BY_SOURCE:
      return fl_plot_new (_ ("Source terminal"), plain);
    case FL_QUANTITY_BY_FLOW:
      return fl_plot_new (_ ("Flow"), plain);
    case FL_QUANTITY_BY_LINK:
      return fl_plot_new (_ ("Link, the highest first"), own);
    case FL_QUANTITY_HISTOGRAM:
      return fl_plot_new (plain, fl_view_is (study->view, "time_unit", "ns")
                                     ? _ ("Share of packets per ns")
                                     : _ ("Share of packets per cycle"));
    case FL_QUANTITY_PATH_WAITS:
      return fl_plot_new (_ ("Router along the path"), wait);
    default:
      return fl_plot_new (_ ("Cause"), wait);
    }
}

static void
fill (Detail *self)
{
  const FlOutcome *const outcomes[] = { self->sim, self->model };
  FlQuantityKind kind = self->quantity->kind;

  for (guint e = 0; e < G_N_ELEMENTS (outcomes); e++)
    if (outcomes[e] != NULL && kind == FL_QUANTITY_BY_SOURCE)
      fill_sources (self, outcomes[e]);
    else if (outcomes[e] != NULL && kind == FL_QUANTITY_BY_FLOW)
      fill_flows (self, outcomes[e]);
    else if (outcomes[e] != NULL && kind == FL_QUANTITY_WAITS)
      fill_waits (self, outcomes[e]);

  if (kind == FL_QUANTITY_BY_FLOW)
    {
      name_flows (self);
      add_guarantees (self);
    }
  else if (kind == FL_QUANTITY_BY_LINK)
    fill_links (self);
  else if (kind == FL_QUANTITY_HISTOGRAM)
    fill_histogram (self);
  else if (kind == FL_QUANTITY_PATH_WAITS)
    fill_path (self, self->sim != NULL ? self->sim : self->model);
}

static char *
make_title (const Detail *self, double load)
{
  g_autofree char *number = fl_number_format (load, 3);
  g_autofree char *packets = fl_study_describe_selection (self->study);
  g_autofree char *name = fl_text_shorten_label (fl_variant_get_name (self->variant));
  FlQuantityKind kind = self->quantity->kind;
  GString *title = g_string_new (NULL);

  g_string_printf (title, _ ("At load %s"), number);
  if (packets != NULL && (kind == FL_QUANTITY_HISTOGRAM || kind == FL_QUANTITY_PATH_WAITS))
    g_string_append_printf (title, " · %s", packets);
  if (self->study->n_variants > 1)
    g_string_append_printf (title, " · %s", name);
  return g_string_free (title, FALSE);
}

FlPlot *
fl_study_plot_detail (const FlStudyPlots *self, const FlQuantity *quantity)
{
  Detail detail = { .study = self, .quantity = quantity, .plot = make_plot (self, quantity) };
  const FlOutcome *shown;

  if (self->n_variants == 0)
    return detail.plot;
  detail.style = fl_study_pick_variant (self->view, self->results);
  detail.variant = self->variants[detail.style];
  detail.factor = fl_study_get_factor (self, quantity->unit, detail.variant);
  detail.sim =
      fl_curve_find_nearest (fl_variant_get_curve (detail.variant, FL_ENGINE_SIM), self->load);
  detail.model = fl_curve_find_nearest (fl_variant_get_curve (detail.variant, FL_ENGINE_MODEL),
                                        detail.sim != NULL ? detail.sim->load : self->load);
  shown = detail.sim != NULL ? detail.sim : detail.model;
  if (shown == NULL)
    return detail.plot;
  if (detail.model != NULL && detail.model->load != shown->load)
    detail.model = NULL;

  detail.plot->title = make_title (&detail, shown->load);
  fill (&detail);
  if (detail.plot->empty_text == NULL && shown->total.status == FL_STATUS_DEADLOCK)
    detail.plot->empty_text = g_strdup (_ ("The network deadlocked at this load."));
  else if (detail.plot->empty_text == NULL && shown->total.status == FL_STATUS_SATURATED)
    detail.plot->empty_text = g_strdup (_ ("The network is saturated at this load."));
  return detail.plot;
}
