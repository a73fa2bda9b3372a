#include "models/study/fl-results-table.h"

#include "models/design/fl-deadlock.h"
#include "models/design/fl-design-settings.h"
#include "models/study/fl-comparison.h"

#include <math.h>

#define BRIEF_DIGITS 4

/* The columns that follow variant, the axes, load, engine and method. A * marks the brief ones. */
#define MEASURES                                                                                   \
  "*status *throughput *throughput_ci *latency *latency_ci latency_p50 *latency_p99 latency_max "  \
  "network_latency *loss loss_ci offered"
#define WAITS "wait_contention wait_credit wait_channel"

static const char *const layouts[] = {
  [FL_BY_NETWORK] = MEASURES " wait_source " WAITS " routers_crossed warmup cycles deadlock",
  [FL_BY_SOURCE] = "*source *name " MEASURES,
  [FL_BY_FLOW] = "*source *destination *source_name *destination_name " MEASURES
                 " *guaranteed_throughput *worst_case_latency",
  [FL_BY_CLASS] = "*class " MEASURES,
  [FL_BY_LINK] = "*from *to kind *status *utilization *occupancy " WAITS,
  [FL_BY_HISTOGRAM] = "*status *latency_from *latency_to *share",
  [FL_BY_VARIANT] = "*status exactness *zero_load_latency *saturation_load *saturation_load_ci "
                    "*overload_throughput overload_throughput_ci *latency latency_ci *buffer_flits "
                    "load_bound bottleneck_from bottleneck_to baseline zero_load_latency_change "
                    "saturation_load_change overload_throughput_change latency_change "
                    "buffer_flits_change within_noise",
};

/* The columns that can be had in ns and in MB/s. */
static const char *const times[] = { "latency", "latency_p99", "zero_load_latency",
                                     "worst_case_latency", NULL };
static const char *const rates[] = {
  "offered", "throughput", "saturation_load", "overload_throughput", "guaranteed_throughput", NULL
};

/* What the rows being added are about. */
typedef struct
{
  FlTable *table;
  const FlDocument *document;
  const FlVariant *variant;
  FlEngines engine;
  const FlCurve *curve; /* NULL for a variant that cannot run */
  double load;
} Rows;

FlDetail
fl_breakdown_get_detail (FlBreakdown by)
{
  static const FlDetail details[G_N_ELEMENTS (layouts)] = {
    [FL_BY_SOURCE] = FL_DETAIL_SOURCES,
    [FL_BY_FLOW] = FL_DETAIL_FLOWS,
    [FL_BY_CLASS] = FL_DETAIL_CLASSES,
    [FL_BY_LINK] = FL_DETAIL_ARCS,
  };

  return details[by];
}

static gboolean
asks_for_unit (const FlDocument *document, const char *key, const char *unit)
{
  return g_strcmp0 (fl_settings_get (document->view, key), unit) == 0;
}

/* The column that repeats @column in the unit that @document asks for, or NULL. */
static char *
name_converted (const FlDocument *document, const char *column)
{
  if (asks_for_unit (document, "time_unit", "ns") && g_strv_contains (times, column))
    return g_strconcat (column, "_ns", NULL);
  if (asks_for_unit (document, "rate_unit", "MB/s") && g_strv_contains (rates, column))
    return g_strconcat (column, "_mbytes_per_s", NULL);
  return NULL;
}

static void
add_columns (FlTable *table, const FlDocument *document, FlBreakdown by)
{
  g_auto (GStrv) names = g_strsplit (layouts[by], " ", -1);

  fl_table_add_column (table, "variant");
  for (guint i = 0; i < document->axes->len; i++)
    fl_table_add_column (table, ((FlAxis *) document->axes->pdata[i])->key);
  fl_table_add_column (table, "load");
  fl_table_add_column (table, "engine");
  fl_table_add_column (table, "method");
  for (guint i = 0; names[i] != NULL; i++)
    {
      const char *name = names[i] + (names[i][0] == '*' ? 1 : 0);
      g_autofree char *converted = name_converted (document, name);

      fl_table_add_column (table, name);
      if (converted != NULL)
        fl_table_add_column (table, converted);
    }
}

static void
shorten (FlTable *table, const FlDocument *document, FlBreakdown by)
{
  g_auto (GStrv) names = g_strsplit (layouts[by], " ", -1);

  for (guint i = 0; i < document->axes->len; i++)
    fl_table_drop_column (table, ((FlAxis *) document->axes->pdata[i])->key);
  for (guint i = 0; names[i] != NULL; i++)
    if (names[i][0] != '*')
      fl_table_drop_column (table, names[i]);
  fl_table_drop_empty_columns (table);
}

static void
set_with_unit (const Rows *self, const char *column, double value)
{
  const FlDesign *design = self->variant->design;
  g_autofree char *converted = name_converted (self->document, column);

  fl_table_set_number (self->table, column, value);
  if (converted != NULL)
    fl_table_set_number (self->table, converted,
                         g_strv_contains (times, column)
                             ? value * 1000 / fl_param_to_number (fl_design_get (design, "clock"))
                             : value * fl_design_get_link_bandwidth (design) / 1e6);
}

static void
begin_row (const Rows *self)
{
  const FlSettings *values = self->variant->values;

  fl_table_add_row (self->table);
  fl_table_set_text (self->table, "variant", self->variant->label);
  for (guint i = 0; i < fl_settings_count (values); i++)
    fl_table_set_value (self->table, fl_settings_key_at (values, i),
                        fl_settings_value_at (values, i));
  fl_table_set_exact (self->table, "load", self->load);
  fl_table_set_text (self->table, "engine", self->engine == FL_ENGINE_SIM ? "sim" : "model");
  if (self->curve != NULL && self->curve->fit != NULL)
    fl_table_set_text (self->table, "method", self->curve->fit->name);
}

static void
set_measures (const Rows *self, const FlMeasures *measures)
{
  fl_table_set_text (self->table, "status", fl_status_to_word (measures->status));
  set_with_unit (self, "offered", measures->offered);
  set_with_unit (self, "throughput", measures->throughput);
  set_with_unit (self, "latency", measures->latency);
  set_with_unit (self, "latency_p99", measures->latency_p99);
  fl_table_set_number (self->table, "throughput_ci", measures->throughput_ci);
  fl_table_set_number (self->table, "latency_ci", measures->latency_ci);
  fl_table_set_number (self->table, "latency_p50", measures->latency_p50);
  fl_table_set_number (self->table, "latency_max", measures->latency_max);
  fl_table_set_number (self->table, "network_latency", measures->network_latency);
  fl_table_set_number (self->table, "loss", measures->loss);
  fl_table_set_number (self->table, "loss_ci", measures->loss_ci);
}

/* For an engine that cannot tell the parts of a point apart. */
static void
set_part (const Rows *self, const FlOutcome *point, const FlMeasures *parts, guint index)
{
  if (parts != NULL)
    set_measures (self, &parts[index]);
  else
    fl_table_set_text (self->table, "status", fl_status_to_word (point->total.status));
}

static void
set_waits (FlTable *table, const FlWaits *waits)
{
  fl_table_set_number (table, "wait_contention", waits->contention);
  fl_table_set_number (table, "wait_credit", waits->credit);
  fl_table_set_number (table, "wait_channel", waits->channel);
}

/* As in the paths of --set: a router by its number, a terminal as "t3". */
static char *
name_node (guint number, gboolean is_terminal)
{
  return g_strdup_printf ("%s%u", is_terminal ? "t" : "", number);
}

static void
set_ends (FlTable *table, const char *from_column, const char *to_column, const FlArc *arc)
{
  g_autofree char *from = name_node (arc->from, arc->from_terminal);
  g_autofree char *to = name_node (arc->to, arc->to_terminal);

  fl_table_set_text (table, from_column, from);
  fl_table_set_text (table, to_column, to);
}

/* "0-1:0 1-2:0": the ends of each link, and the virtual channel. */
static char *
list_channels (const FlNetwork *network, const GArray *channels)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; channels != NULL && i < channels->len; i++)
    {
      FlChannelRef channel = g_array_index (channels, FlChannelRef, i);
      const FlArc *arc = &network->arcs[channel.arc];
      g_autofree char *from = name_node (arc->from, arc->from_terminal);
      g_autofree char *to = name_node (arc->to, arc->to_terminal);

      g_string_append_printf (text, "%s%s-%s:%u", i > 0 ? " " : "", from, to, channel.vc);
    }
  return g_string_free (text, FALSE);
}

static void
add_network_row (const Rows *self, const FlOutcome *point)
{
  g_autofree char *deadlock = list_channels (self->variant->network, point->deadlock);

  begin_row (self);
  set_measures (self, &point->total);
  set_waits (self->table, &point->waits);
  fl_table_set_number (self->table, "wait_source", point->waits.source);
  fl_table_set_number (self->table, "routers_crossed", point->routers_crossed);
  fl_table_set_text (self->table, "deadlock", deadlock);
  if (self->engine == FL_ENGINE_SIM && point->warmup + point->cycles > 0)
    {
      fl_table_set_count (self->table, "warmup", point->warmup);
      fl_table_set_count (self->table, "cycles", point->cycles);
    }
}

static void
add_source_rows (const Rows *self, const FlOutcome *point)
{
  const FlNetwork *network = self->variant->network;
  g_autofree gboolean *sends = g_new0 (gboolean, network->n_terminals);

  for (guint i = 0; i < network->n_streams; i++)
    sends[network->streams[i].terminal] = TRUE;
  for (guint i = 0; i < network->n_reservations; i++)
    sends[network->reservations[i].source] = TRUE;

  for (guint t = 0; t < network->n_terminals; t++)
    if (sends[t])
      {
        begin_row (self);
        fl_table_set_count (self->table, "source", t);
        fl_table_set_text (self->table, "name",
                           fl_node_get_label (fl_design_terminal (self->variant->design, t)));
        set_part (self, point, point->n_sources > 0 ? point->sources : NULL, t);
      }
}

static void
add_flow_rows (const Rows *self, const FlOutcome *point)
{
  const FlDesign *design = self->variant->design;
  const FlNetwork *network = self->variant->network;
  g_autofree const FlReservation **reservations = g_new0 (const FlReservation *, network->n_flows);

  for (guint i = 0; i < network->n_reservations; i++)
    reservations[network->reservations[i].flow] = &network->reservations[i];

  for (guint f = 0; f < network->n_flows; f++)
    {
      const FlFlow *flow = design->flows->pdata[f];
      const FlNode *source = fl_design_get_node (design, flow->source);
      const FlNode *destination = fl_design_get_node (design, flow->destination);

      begin_row (self);
      fl_table_set_count (self->table, "source", source->number);
      fl_table_set_count (self->table, "destination", destination->number);
      fl_table_set_text (self->table, "source_name", fl_node_get_label (source));
      fl_table_set_text (self->table, "destination_name", fl_node_get_label (destination));
      set_part (self, point, point->n_flows > 0 ? point->flows : NULL, f);
      set_with_unit (self, "guaranteed_throughput",
                     reservations[f] != NULL ? reservations[f]->throughput : NAN);
      set_with_unit (self, "worst_case_latency",
                     reservations[f] != NULL ? (double) reservations[f]->worst_latency : NAN);
    }
}

static void
add_class_rows (const Rows *self, const FlOutcome *point)
{
  for (guint c = 0; c < self->variant->network->n_classes; c++)
    {
      begin_row (self);
      fl_table_set_count (self->table, "class", c);
      set_part (self, point, point->n_classes > 0 ? point->classes : NULL, c);
    }
}

static void
add_link_row (const Rows *self, const FlOutcome *point, guint index)
{
  const FlArc *arc = &self->variant->network->arcs[index];

  begin_row (self);
  set_ends (self->table, "from", "to", arc);
  fl_table_set_text (self->table, "kind",
                     arc->from_terminal ? "injection"
                     : arc->to_terminal ? "ejection"
                                        : "router");
  fl_table_set_text (self->table, "status", fl_status_to_word (point->total.status));
  if (point->n_arcs == 0)
    return;
  fl_table_set_number (self->table, "utilization", point->arcs[index].utilization);
  fl_table_set_number (self->table, "occupancy", point->arcs[index].occupancy);
  set_waits (self->table, &point->arcs[index].waits);
}

/* Those between routers first. */
static void
add_link_rows (const Rows *self, const FlOutcome *point)
{
  const FlNetwork *network = self->variant->network;

  for (guint r = 0; r < network->n_routers; r++)
    for (guint port = 0; port < network->routers[r].n_outputs; port++)
      if (!network->arcs[fl_network_output (network, r, port)].to_terminal)
        add_link_row (self, point, fl_network_output (network, r, port));
  for (guint t = 0; t < network->n_terminals; t++)
    {
      if (network->terminals[t].injection != FL_NO_INDEX)
        add_link_row (self, point, network->terminals[t].injection);
      if (network->terminals[t].ejection != FL_NO_INDEX)
        add_link_row (self, point, network->terminals[t].ejection);
    }
}

static void
add_histogram_rows (const Rows *self, const FlOutcome *point)
{
  const GArray *bins = point->total.histogram;

  for (guint i = 0; bins != NULL && i < bins->len; i++)
    {
      FlLatencyBin bin = g_array_index (bins, FlLatencyBin, i);

      begin_row (self);
      fl_table_set_text (self->table, "status", fl_status_to_word (point->total.status));
      fl_table_set_count (self->table, "latency_from", bin.low);
      fl_table_set_count (self->table, "latency_to", bin.high);
      fl_table_set_number (self->table, "share", bin.share);
    }
}

static void
add_point_rows (Rows *self, FlBreakdown by)
{
  static void (*const adders[]) (const Rows *, const FlOutcome *) = {
    [FL_BY_NETWORK] = add_network_row, [FL_BY_SOURCE] = add_source_rows,
    [FL_BY_FLOW] = add_flow_rows,      [FL_BY_CLASS] = add_class_rows,
    [FL_BY_LINK] = add_link_rows,      [FL_BY_HISTOGRAM] = add_histogram_rows,
  };

  for (guint i = 0; i < self->curve->points->len; i++)
    {
      const FlOutcome *point = self->curve->points->pdata[i];

      self->load = point->load;
      adders[by](self, point);
    }
}

static void
set_change (FlTable *table, const char *figure, const FlCompared *compared, GString *within_noise)
{
  g_autofree char *column = g_strconcat (figure, "_change", NULL);

  fl_table_set_number (table, column, compared->change);
  if (compared->is_noise)
    g_string_append_printf (within_noise, "%s%s", within_noise->len > 0 ? " " : "", figure);
}

static void
set_comparison (const Rows *self, const FlComparisonRow *row)
{
  g_autoptr (GString) noise = g_string_new (NULL);

  set_with_unit (self, "latency", row->latency.value);
  fl_table_set_number (self->table, "latency_ci", row->latency.ci);
  if (row->is_saturated && !self->curve->deadlocks)
    fl_table_set_text (self->table, "status", fl_status_to_word (FL_STATUS_SATURATED));

  fl_table_set_text (self->table, "baseline", row->is_baseline ? "yes" : "no");
  set_change (self->table, "zero_load_latency", &row->zero_load_latency, noise);
  set_change (self->table, "saturation_load", &row->saturation_load, noise);
  set_change (self->table, "overload_throughput", &row->overload_throughput, noise);
  set_change (self->table, "latency", &row->latency, noise);
  set_change (self->table, "buffer_flits", &row->buffer_space, noise);
  fl_table_set_text (self->table, "within_noise", noise->str);
}

static double
unless_unbounded (double value)
{
  return isfinite (value) ? value : NAN;
}

/* @row is that of the variant's first curve of this engine. */
static void
add_summary_row (const Rows *self, const FlComparisonRow *row)
{
  static const char *const exactness[] = { "exact", "approximation", "bound" };
  const FlCurve *curve = self->curve;
  const FlBottleneck *bottleneck = self->variant->bottleneck;

  begin_row (self);
  fl_table_set_text (self->table, "status",
                     fl_status_to_word (curve->deadlocks ? FL_STATUS_DEADLOCK : FL_STATUS_OK));
  if (curve->fit != NULL)
    fl_table_set_text (self->table, "exactness", exactness[curve->fit->exactness]);
  set_with_unit (self, "zero_load_latency", curve->zero_load_latency);
  set_with_unit (self, "saturation_load", curve->saturation_load);
  set_with_unit (self, "overload_throughput", curve->overload_throughput);
  fl_table_set_number (self->table, "saturation_load_ci", curve->saturation_load_ci);
  fl_table_set_number (self->table, "overload_throughput_ci", curve->overload_throughput_ci);
  fl_table_set_exact (self->table, "buffer_flits", unless_unbounded (row->buffer_space.value));
  if (bottleneck != NULL)
    fl_table_set_number (self->table, "load_bound", unless_unbounded (bottleneck->load_bound));
  if (bottleneck != NULL && fl_bottleneck_fills (bottleneck))
    set_ends (self->table, "bottleneck_from", "bottleneck_to",
              &self->variant->network->arcs[bottleneck->arc]);
  if (row->curve == curve)
    set_comparison (self, row);
}

/* A row for each load that was asked for, or else one without a load. */
static void
add_invalid_rows (Rows *self, FlBreakdown by)
{
  const GArray *loads = self->document->loads;
  gboolean has_loads = by != FL_BY_VARIANT && loads->len > 0;

  for (self->engine = FL_ENGINE_MODEL; self->engine <= FL_ENGINE_SIM; self->engine <<= 1)
    for (guint i = 0; (self->document->engines & self->engine) && i < (has_loads ? loads->len : 1);
         i++)
      {
        self->load = has_loads ? g_array_index (loads, double, i) : NAN;
        begin_row (self);
        fl_table_set_text (self->table, "status", "invalid");
      }
}

FlTable *
fl_results_table_new (const FlResults *results, FlBreakdown by, gboolean is_brief)
{
  FlTable *table = fl_table_new (is_brief ? BRIEF_DIGITS : FL_RESULT_DIGITS);
  double load = fl_comparison_get_chosen_load (results->document);
  guint baseline = fl_comparison_pick_baseline (results->document->view, results);
  g_autoptr (GArray) by_model = fl_comparison_new (results, FL_ENGINE_MODEL, load, baseline);
  g_autoptr (GArray) by_sim = fl_comparison_new (results, FL_ENGINE_SIM, load, baseline);

  add_columns (table, results->document, by);
  for (guint v = 0; v < results->variants->len; v++)
    {
      Rows rows = { .table = table,
                    .document = results->document,
                    .variant = results->variants->pdata[v],
                    .load = load };

      if (rows.variant->network == NULL)
        add_invalid_rows (&rows, by);
      for (guint c = 0; c < rows.variant->curves->len; c++)
        {
          rows.curve = rows.variant->curves->pdata[c];
          rows.engine = rows.curve->engine;
          if (by == FL_BY_VARIANT)
            add_summary_row (&rows,
                             &g_array_index (rows.engine == FL_ENGINE_SIM ? by_sim : by_model,
                                             FlComparisonRow, v));
          else
            add_point_rows (&rows, by);
        }
    }
  if (is_brief)
    shorten (table, results->document, by);
  return table;
}

void
fl_results_table_add_point (FlTable *table, const FlDocument *document, const FlVariant *variant,
                            const FlCurve *curve, const FlOutcome *point)
{
  add_columns (table, document, FL_BY_NETWORK);
  add_network_row (&(Rows){ table, document, variant, curve->engine, curve, point->load }, point);
}
