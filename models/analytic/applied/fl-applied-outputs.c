/* The models of a drawn switch that has no head-of-line blocking: output queues, dropping, and one
 * port with virtual output queues. */
#include "models/analytic/applied/fl-lone-switch.h"
#include "models/analytic/papers/fl-switches.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The packets from which an output queue is full too seldom to matter up to a load of 0.8. */
#define DEEP_QUEUE 8

static gpointer
create (const FlNetwork *network, FlModelSummary *summary, GCancellable *cancellable,
        GError **error)
{
  return fl_lone_switch_new (network, summary, cancellable, error);
}

/* What the paper's exact results rest on. */
static void
judge_slotted (const FlNetwork *network, const FlLoneSwitch *lone, FlVerdict *verdict)
{
  fl_applied_judge_arrivals (network, 1U << FL_ARRIVALS_BERNOULLI, verdict);
  fl_applied_judge_lengths (network, verdict);
  if (lone->packet > 1)
    fl_applied_note (verdict, lone->router->queueing != FL_QUEUEING_OUTPUT || network->vcs > 1,
                     _ ("It assumes packets of one flit."));
}

static void
judge_outputs (const FlNetwork *network, const FlLoneSwitch *lone, FlVerdict *verdict)
{
  judge_slotted (network, lone, verdict);
  if (!lone->is_uniform)
    fl_verdict_doubt (verdict, _ ("It is exact for uniform traffic only."));
  for (guint i = 0; i < lone->router->n_inputs; i++)
    if (network->arcs[lone->router->first_input + i].service_rate < 1)
      fl_verdict_strain (verdict, _ ("It assumes that an input may send in every cycle."));
}

static void
judge_output_queued (const FlNetwork *network, FlVerdict *verdict)
{
  g_autoptr (FlLoneSwitch) lone = NULL;

  verdict->exactness = FL_EXACT;
  lone = fl_lone_switch_judge (network, verdict);
  if (lone == NULL)
    return;
  if (lone->router->queueing != FL_QUEUEING_OUTPUT && lone->router->queueing != FL_QUEUEING_CIOQ)
    fl_verdict_refuse (verdict, _ ("The switch has no queues at its outputs."));
  if (lone->router->drops_on_contention)
    fl_verdict_refuse (verdict, _ ("The switch drops the packets that lose their output."));
  judge_outputs (network, lone, verdict);
  if (lone->router->queueing == FL_QUEUEING_CIOQ && lone->router->speedup < lone->n_inputs)
    fl_applied_note (verdict, lone->router->speedup < 2,
                     _ ("It assumes that all arrivals cross the switch at once."));
  if (lone->router->buffer != FL_UNBOUNDED)
    fl_applied_note (verdict, lone->router->buffer * network->vcs < DEEP_QUEUE * lone->packet,
                     _ ("It assumes unbounded buffers."));
}

/* A packet waits for what the last slot left in its queue, and for half of those that come with it.
 * For uniform traffic that is Karol, Hluchyj and Morgan's (21). */
static FlOutcome *
evaluate_output_queued (gconstpointer state, double load, FlDetail detail,
                        G_GNUC_UNUSED GCancellable *cancellable, G_GNUC_UNUSED GError **error)
{
  const FlLoneSwitch *self = state;
  double carried = fmin (load, self->map->load_bound);
  g_autofree FlAppliedSource *sources = fl_applied_sources_new (self->map, carried);

  for (guint j = 0; j < self->n_outputs; j++)
    {
      double total = 0, squares = 0, left;

      for (guint i = 0; i < self->n_inputs; i++)
        {
          total += fl_lone_switch_get_rate (self, load, i, j);
          squares += pow (fl_lone_switch_get_rate (self, load, i, j), 2);
        }
      left = total * total - squares < 1e-12 ? 0
             : total < 1 - 1e-12             ? (total * total - squares) / (2 * (1 - total))
                                             : INFINITY;
      for (guint i = 0; i < self->n_inputs; i++)
        if (self->destinations[i * self->n_outputs + j] > 0)
          sources[self->terminals[i]].wait +=
              self->destinations[i * self->n_outputs + j] * self->packet
              * (left + (total - fl_lone_switch_get_rate (self, load, i, j)) / 2);
    }
  for (guint i = 0; self->packet > 1 && i < self->n_inputs; i++)
    sources[self->terminals[i]].wait +=
        fl_applied_get_source_wait (self->map->network, load * self->rates[i]);
  return fl_applied_report (self->map, sources, load, detail);
}

static void
judge_dropping (const FlNetwork *network, FlVerdict *verdict)
{
  g_autoptr (FlLoneSwitch) lone = NULL;

  verdict->exactness = FL_EXACT;
  lone = fl_lone_switch_judge (network, verdict);
  if (lone == NULL)
    return;
  if (!lone->router->drops_on_contention || lone->router->queueing == FL_QUEUEING_OUTPUT
      || lone->router->queueing == FL_QUEUEING_CIOQ)
    fl_verdict_refuse (verdict, _ ("In this switch a packet that loses its output waits."));
  judge_outputs (network, lone, verdict);
}

static void
set_loss (FlMeasures *measures, double loss)
{
  if (measures->offered > 0)
    measures->loss = loss;
  measures->throughput = measures->offered * (1 - loss);
}

/* (32): an output is idle if no input has a packet for it. */
static FlOutcome *
evaluate_dropping (gconstpointer state, double load, FlDetail detail,
                   G_GNUC_UNUSED GCancellable *cancellable, G_GNUC_UNUSED GError **error)
{
  const FlLoneSwitch *self = state;
  const FlNetwork *network = self->map->network;
  FlOutcome *outcome = fl_report_new (self->map, load, detail);
  g_autofree double *losses = g_new0 (double, network->n_terminals);
  double mean_loss = 0;

  for (guint j = 0; j < self->n_outputs && load > 0; j++)
    {
      double offered = 0, log_idle = 0;

      for (guint i = 0; i < self->n_inputs; i++)
        {
          offered += fl_lone_switch_get_rate (self, load, i, j);
          log_idle += log1p (-fmin (1, fl_lone_switch_get_rate (self, load, i, j)));
        }
      for (guint i = 0; i < self->n_inputs; i++)
        losses[self->terminals[i]] +=
            self->destinations[i * self->n_outputs + j] * fmax (0, 1 + expm1 (log_idle) / offered);
    }
  for (guint i = 0; i < self->n_inputs; i++)
    mean_loss += losses[self->terminals[i]] * self->rates[i] / self->map->total.flits;

  set_loss (&outcome->total, mean_loss);
  if (outcome->classes != NULL)
    set_loss (outcome->classes, mean_loss);
  for (guint t = 0; t < outcome->n_sources; t++)
    set_loss (&outcome->sources[t], losses[t]);
  for (guint s = 0; s < network->n_streams && outcome->flows != NULL; s++)
    if (network->streams[s].flow != FL_NO_INDEX)
      set_loss (&outcome->flows[network->streams[s].flow], losses[network->streams[s].terminal]);
  for (guint a = 0; a < outcome->n_arcs; a++)
    if (network->arcs[a].to_terminal)
      outcome->arcs[a].utilization = fmin (1, self->map->link_loads[a] * load * (1 - mean_loss));
  return outcome;
}

static gpointer
create_dropping (const FlNetwork *network, FlModelSummary *summary, GCancellable *cancellable,
                 GError **error)
{
  FlLoneSwitch *self = fl_lone_switch_new (network, summary, cancellable, error);
  g_autoptr (FlOutcome) full =
      self != NULL ? evaluate_dropping (self, 1, FL_DETAIL_NONE, NULL, NULL) : NULL;

  summary->saturation_load = 1;
  summary->overload_throughput = full != NULL ? full->total.throughput : NAN;
  return self;
}

static double
get_service_rate (const FlNetwork *network, const FlLoneSwitch *lone)
{
  return network->arcs[network->terminals[lone->terminals[0]].injection].service_rate;
}

static void
judge_voq (const FlNetwork *network, FlVerdict *verdict)
{
  g_autoptr (FlLoneSwitch) lone = NULL;

  verdict->exactness = FL_EXACT;
  lone = fl_lone_switch_judge (network, verdict);
  if (lone == NULL)
    return;
  if (lone->router->queueing != FL_QUEUEING_VOQ)
    fl_verdict_refuse (verdict, _ ("The switch has no virtual output queues."));
  if (lone->n_inputs > 1)
    fl_verdict_refuse (verdict, _ ("It describes one input, whose rivals act only through its "
                                   "service rate. Several terminals send here."));
  judge_slotted (network, lone, verdict);
  if (network->vcs > 1)
    fl_verdict_strain (verdict, _ ("It assumes one virtual channel."));
}

static gpointer
create_voq (const FlNetwork *network, FlModelSummary *summary, GCancellable *cancellable,
            GError **error)
{
  FlLoneSwitch *self = fl_lone_switch_new (network, summary, cancellable, error);

  if (self != NULL)
    summary->saturation_load = summary->overload_throughput = get_service_rate (network, self);
  return self;
}

/* Each flow is one of the model's queues. */
static void
tell_flows_apart (const FlLoneSwitch *self, FlOutcome *outcome, double service_rate)
{
  const FlNetwork *network = self->map->network;
  g_autofree double *rates = g_new0 (double, network->n_flows);
  g_autofree double *lengths = g_new0 (double, network->n_flows);
  double total = 0;

  for (guint f = 0; f < network->n_flows; f++)
    rates[f] = outcome->flows[f].offered;
  fl_voq_queue_lengths (rates, network->n_flows, service_rate, lengths);
  for (guint f = 0; f < network->n_flows; f++)
    {
      total += lengths[f];
      outcome->flows[f].network_latency = NAN;
      outcome->flows[f].latency =
          isfinite (lengths[f]) ? self->map->flows[f].lone_latency + lengths[f] / rates[f] : NAN;
    }
  outcome->warning = fl_voq_explain_doubt (total, outcome->load, service_rate);
}

static FlOutcome *
evaluate_voq (gconstpointer state, double load, FlDetail detail,
              G_GNUC_UNUSED GCancellable *cancellable, G_GNUC_UNUSED GError **error)
{
  const FlLoneSwitch *self = state;
  double rate = get_service_rate (self->map->network, self);
  g_autofree FlAppliedSource *sources = fl_applied_sources_new (self->map, fmin (load, rate));
  FlOutcome *outcome;

  sources[self->terminals[0]].wait = rate == 1     ? 0
                                     : load < rate ? (1 - rate) / (rate - load)
                                                   : INFINITY;
  outcome = fl_applied_report (self->map, sources, load, detail);
  if (outcome->n_flows > 0 && load > 0 && load < rate)
    tell_flows_apart (self, outcome, rate);
  return outcome;
}

/* clang-format off */
const FlModelKind fl_output_queued_model = {
  "output-queued", N_("Output-queued switch"),
  judge_output_queued, create, evaluate_output_queued, fl_lone_switch_free,
};
const FlModelKind fl_dropping_model = {
  "dropping", N_("Dropping switch"),
  judge_dropping, create_dropping, evaluate_dropping, fl_lone_switch_free,
};
const FlModelKind fl_voq_model = {
  "voq", N_("Virtual output queues"), judge_voq, create_voq, evaluate_voq, fl_lone_switch_free,
};
/* clang-format on */
