/* The twins that are one router.
 *
 * Where a model speaks of the time at the head of a queue, the router's inputs hold one flit. The
 * rest of the queue then stands at the source, and the network latency is that time. */
#include "models/design/fl-generate.h"
#include "models/design/fl-number.h"
#include "models/study/twins/fl-twin-private.h"

#define PLOTTED_LEVELS 20
/* Runs in the search for one input's saturation load, whose function is all but straight. */
#define SEARCH_STEPS 5

static FlDesign *
new_switch (double ports, GError **error)
{
  g_autoptr (FlDesign) base = fl_twin_new_design ();
  g_autofree char *topology = NULL;

  if (isnan (ports) || ports > FL_MAX_PORTS)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                   _ ("A simulated switch needs a number of ports up to %u."), FL_MAX_PORTS);
      return NULL;
    }
  topology = g_strdup_printf ("switch:%u", (guint) ports);
  fl_twin_set (&base->settings, FL_SCOPE_DESIGN, "arbiter", "random");
  return fl_generate (topology, base, error);
}

static void
hold_only_heads (FlDesign *design)
{
  fl_twin_set (&fl_design_router (design, 0)->settings, FL_SCOPE_ROUTER, "buffer", "1");
}

/* An input that never empties is serving a head all the time. */
static void
add_service_time (const FlTwin *self, const char *key, guint index, const FlMeasures *packets,
                  guint packet)
{
  double time = packet / packets->throughput;

  if (packets->status == FL_STATUS_SATURATED)
    fl_twin_add (self, key, index, time, time * packets->throughput_ci / packets->throughput);
  else
    fl_twin_add (self, key, index, packets->network_latency, packets->network_latency_ci);
}

/* Each slot of a packet's wait is one that leaves it in the queue, so P(Q = n) follows from the
 * packets that wait n slots. Bins are one slot wide this far down. */
static void
add_distributions (const FlTwin *self, const FlMeasures *packets)
{
  guint level = fl_setting_count (self->settings, "level");
  double tail = 0, at_level = 0;

  for (guint i = 0; packets->histogram != NULL && i < packets->histogram->len; i++)
    {
      const FlLatencyBin *bin = &g_array_index (packets->histogram, FlLatencyBin, i);
      guint64 wait = bin->low - 1;

      if (wait < PLOTTED_LEVELS)
        {
          fl_twin_add (self, "waiting_probability.n", (guint) wait, bin->share, NAN);
          fl_twin_add (self, "queue_probability.n", (guint) wait,
                       packets->throughput * bin->share + (wait == 0 ? 1 - packets->throughput : 0),
                       NAN);
        }
      tail += wait > level ? bin->share : 0;
      at_level += wait == level && bin->low == bin->high ? bin->share : 0;
    }
  if (at_level == 0)
    return;
  fl_twin_add (self, "waiting_probability", 0, at_level, NAN);
  fl_twin_add (self, "waiting_tail", 0, tail, NAN);
  fl_twin_add (self, "queue_probability", 0,
               packets->throughput * at_level + (level == 0 ? 1 - packets->throughput : 0), NAN);
  fl_twin_add (self, "queue_tail", 0, packets->throughput * tail, NAN);
}

gboolean
fl_twin_run_output_queued (const FlTwin *self, GError **error)
{
  g_autoptr (FlDesign) design = new_switch (fl_setting_number (self->settings, "ports"), error);
  double load = fl_setting_number (self->settings, "load");
  g_autoptr (FlOutcome) outcome = NULL;

  if (design == NULL)
    return FALSE;
  fl_twin_set (&design->settings, FL_SCOPE_DESIGN, "queueing", "output");
  outcome = fl_twin_simulate (self, design, load, load < 1 ? 1 : NAN, FL_DETAIL_NONE, error);
  if (outcome == NULL)
    return FALSE;
  fl_twin_add (self, "throughput", 0, outcome->total.throughput, outcome->total.throughput_ci);
  if (load == 1)
    return TRUE;
  fl_twin_add_latency (self, "waiting_time", 0, &outcome->total, 1, 1);
  fl_twin_add_latency (self, "sojourn_time", 0, &outcome->total, 0, 1);
  fl_twin_add_latency (self, "queue_length", 0, &outcome->total, 1, load);
  add_distributions (self, &outcome->total);
  return TRUE;
}

gboolean
fl_twin_run_dropping (const FlTwin *self, GError **error)
{
  g_autoptr (FlDesign) design = new_switch (fl_setting_number (self->settings, "ports"), error);
  double load = fl_setting_number (self->settings, "load");
  g_autoptr (FlOutcome) outcome = NULL;

  if (design == NULL)
    return FALSE;
  if (isnan (load))
    {
      g_set_error_literal (error, FL_ERROR, FL_ERROR_NO_ANSWER,
                           _ ("A simulation of this switch needs a load."));
      return FALSE;
    }
  fl_twin_set (&design->settings, FL_SCOPE_DESIGN, "contention", "drop");
  outcome = fl_twin_simulate (self, design, load, NAN, FL_DETAIL_NONE, error);
  if (outcome == NULL)
    return FALSE;
  fl_twin_add (self, "throughput", 0, outcome->total.throughput, outcome->total.throughput_ci);
  fl_twin_add (self, "loss_probability", 0, outcome->total.loss, outcome->total.loss_ci);
  return TRUE;
}

/* With room for whole packets in the switch, what is left of the source's queue is the interface.
 */
static gboolean
add_switch_time (const FlTwin *self, FlDesign *design, double load, guint packet, GError **error)
{
  g_autoptr (FlOutcome) outcome = NULL;

  fl_twin_set (&fl_design_router (design, 0)->settings, FL_SCOPE_ROUTER, "buffer", NULL);
  outcome = fl_twin_simulate (self, design, load, packet, FL_DETAIL_NONE, error);
  if (outcome != NULL)
    fl_twin_add (self, "switch_time", 0, outcome->total.network_latency,
                 outcome->total.network_latency_ci);
  return outcome != NULL;
}

gboolean
fl_twin_run_input_queued (const FlTwin *self, GError **error)
{
  g_autoptr (FlDesign) design = new_switch (fl_setting_number (self->settings, "ports"), error);
  double load = fl_setting_number (self->settings, "load");
  guint packet = fl_setting_count (self->settings, "packet");
  g_autoptr (FlOutcome) overload = NULL;
  g_autoptr (FlOutcome) outcome = NULL;
  const FlMeasures *packets;

  if (design == NULL)
    return FALSE;
  hold_only_heads (design);
  fl_twin_set_number (&design->settings, FL_SCOPE_DESIGN, "packet", packet);
  overload = fl_twin_simulate (self, design, 1, NAN, FL_DETAIL_NONE, error);
  if (overload == NULL)
    return FALSE;
  fl_twin_add (self, "saturation_throughput", 0, overload->total.throughput,
               overload->total.throughput_ci);
  if (isnan (load))
    return TRUE;

  outcome = fl_twin_simulate (self, design, load, packet, FL_DETAIL_NONE, error);
  if (outcome == NULL)
    return FALSE;
  packets = &outcome->total;
  fl_twin_add (self, "throughput", 0, packets->throughput, packets->throughput_ci);
  add_service_time (self, "service_time", 0, packets, packet);
  fl_twin_add (self, "service_second_moment", 0, packets->network_latency_square,
               packets->network_latency_square_ci);
  fl_twin_add_latency (self, "queueing_time", 0, packets, packets->network_latency, 1);
  fl_twin_add_latency (self, "waiting_time", 0, packets, packet, 1);
  fl_twin_add_latency (self, "sojourn_time", 0, packets, 0, 1);
  fl_twin_add_latency (self, "network_time", 0, packets, -1, 1);
  if (packet > 1 && packets->status != FL_STATUS_SATURATED)
    return add_switch_time (self, design, load, packet, error);
  fl_twin_add_latency (self, "switch_time", 0, packets, 0, 1);
  return TRUE;
}

gboolean
fl_twin_run_voq (const FlTwin *self, GError **error)
{
  g_autoptr (FlDesign) design = new_switch (fl_setting_number (self->settings, "ports"), error);
  g_autofree char *traffic = g_strconcat ("zipf:", fl_settings_get (self->settings, "zipf"), NULL);
  double load = fl_setting_number (self->settings, "load");
  g_autoptr (FlOutcome) outcome = NULL;

  if (design == NULL
      || !fl_design_store (&design->settings, FL_SCOPE_DESIGN, "traffic", traffic, error)
      || !fl_design_store (&design->settings, FL_SCOPE_DESIGN, "service_rate",
                           fl_settings_get (self->settings, "service_rate"), error))
    return FALSE;
  fl_twin_set (&design->settings, FL_SCOPE_DESIGN, "queueing", "voq");
  for (guint t = 1; t < design->terminals->len; t++)
    fl_twin_set (&fl_design_terminal (design, t)->settings, FL_SCOPE_TERMINAL, "source_weight",
                 "0");
  outcome = fl_twin_simulate (self, design, load, 1, FL_DETAIL_DESTINATIONS, error);
  if (outcome == NULL)
    return FALSE;

  fl_twin_add_latency (self, "waiting_time", 0, &outcome->total, 1, 1);
  fl_twin_add_latency (self, "queue_length", 0, &outcome->total, 1, load);
  fl_twin_add_latency (self, "exact_waiting_time", 0, &outcome->total, 1, 1);
  fl_twin_add_latency (self, "exact_queue_length", 0, &outcome->total, 1, load);
  for (guint k = 0; outcome->total.status != FL_STATUS_SATURATED && k < design->terminals->len; k++)
    {
      const FlMeasures *queue = &outcome->destinations[k];

      fl_twin_add (self, "share.k", k + 1, queue->throughput / load, queue->throughput_ci / load);
      fl_twin_add_latency (self, "waiting_time.k", k + 1, queue, 1, 1);
      fl_twin_add_latency (self, "queue_length.k", k + 1, queue, 1, queue->throughput);
    }
  return TRUE;
}

/* The destinations, filled up with zeros to a row and a column for each of @ports terminals. */
static void
set_destinations (FlDesign *design, const GArray *matrix, guint n_outputs, guint ports)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < ports; i++)
    for (guint j = 0; j < ports; j++)
      {
        gboolean is_given = j < n_outputs && i < matrix->len / n_outputs;
        g_autofree char *number =
            fl_number_to_text (is_given ? fl_doubles (matrix)[i * n_outputs + j] : 0);

        g_string_append_printf (text, "%s%s", j > 0 ? ":" : i > 0 ? "/" : "", number);
      }
  fl_twin_set (&design->settings, FL_SCOPE_DESIGN, "traffic", "matrix");
  fl_twin_set (&design->settings, FL_SCOPE_DESIGN, "destinations", text->str);
}

/* Offers each input its part of @total_load, but at most 1; @flooded, if it is one, gets 1. */
static FlOutcome *
run_non_uniform (const FlTwin *self, FlDesign *design, const GArray *weights, double total_load,
                 guint flooded, double lone_latency, GError **error)
{
  double offered = 0;

  for (guint i = 0; i < design->terminals->len; i++)
    {
      double rate = i >= weights->len ? 0
                    : i == flooded    ? 1
                                      : fmin (1, total_load * fl_doubles (weights)[i]);

      fl_twin_set_number (&fl_design_terminal (design, i)->settings, FL_SCOPE_TERMINAL,
                          "source_weight", rate);
      offered += rate;
    }
  return fl_twin_simulate (self, design, offered / weights->len, lone_latency, FL_DETAIL_SOURCES,
                           error);
}

/* An input saturates at the total load that offers it what it could carry if it never emptied.
 * That lies between its @saturated throughput and 1, and is found by false position. */
static gboolean
add_saturation_load (const FlTwin *self, FlDesign *design, const GArray *weights, guint input,
                     double saturated, GError **error)
{
  double weight = fl_doubles (weights)[input];
  double offers[2] = { saturated, 1 }, spares[2] = { 0, 0 }, offer = saturated, ci = 0;

  for (guint step = 0; step < SEARCH_STEPS; step++)
    {
      g_autoptr (FlOutcome) outcome = NULL;
      double spare;
      guint side;

      offer = step < 2 ? offers[step] : offer;
      outcome = run_non_uniform (self, design, weights, offer / weight, input, NAN, error);
      if (outcome == NULL)
        return FALSE;
      spare = outcome->sources[input].throughput - offer;
      ci = outcome->sources[input].throughput_ci;
      if (fabs (spare) <= ci || (step == 0 && spare < 0))
        {
          offer += spare / 2;
          break;
        }
      side = spare < 0;
      offers[side] = offer;
      spares[side] = spare;
      offer = offers[0] + (offers[1] - offers[0]) * spares[0] / (spares[0] - spares[1]);
    }
  fl_twin_add (self, "saturation_load.i", input + 1, offer / weight, ci / weight);
  return TRUE;
}

static void
add_input (const FlTwin *self, guint number, const FlMeasures *input)
{
  fl_twin_add (self, "throughput.i", number, input->throughput, input->throughput_ci);
  if (fl_setting_number (self->settings, "train_length") > 1)
    return;
  add_service_time (self, "service_time.i", number, input, 1);
  fl_twin_add_latency (self, "queueing_time.i", number, input, input->network_latency, 1);
  fl_twin_add_latency (self, "waiting_time.i", number, input, 1, 1);
  fl_twin_add_latency (self, "sojourn_time.i", number, input, 0, 1);
}

gboolean
fl_twin_run_non_uniform (const FlTwin *self, GError **error)
{
  double load = fl_setting_number (self->settings, "total_load");
  double train_length = fl_setting_number (self->settings, "train_length");
  guint n_outputs;
  g_autoptr (GArray) matrix =
      fl_setting_stochastic_matrix (self->settings, "destinations", &n_outputs, NULL);
  g_autoptr (GArray) weights = fl_setting_shares (self->settings, "weights");
  g_autoptr (FlDesign) design = new_switch (MAX (weights->len, n_outputs), error);
  g_autoptr (FlOutcome) overload = NULL;
  g_autoptr (FlOutcome) outcome = NULL;

  if (design == NULL)
    return FALSE;
  hold_only_heads (design);
  set_destinations (design, matrix, n_outputs, design->terminals->len);
  fl_twin_set_number (&design->settings, FL_SCOPE_DESIGN, "train_length", train_length);
  fl_twin_set (&design->settings, FL_SCOPE_DESIGN, "arrivals",
               fl_settings_get (self->settings, "arrivals"));
  overload = run_non_uniform (self, design, weights, INFINITY, G_MAXUINT, NAN, error);
  if (overload == NULL)
    return FALSE;
  for (guint i = 0; i < weights->len; i++)
    {
      const FlMeasures *input = &overload->sources[i];

      fl_twin_add (self, "saturated_throughput.i", i + 1, input->throughput, input->throughput_ci);
      if ((self->options->finds_saturation || isnan (load))
          && !add_saturation_load (self, design, weights, i, input->throughput, error))
        return FALSE;
    }
  if (isnan (load))
    return TRUE;

  outcome =
      run_non_uniform (self, design, weights, load, G_MAXUINT, train_length > 1 ? NAN : 1, error);
  for (guint i = 0; outcome != NULL && i < weights->len; i++)
    add_input (self, i + 1, &outcome->sources[i]);
  return outcome != NULL;
}
