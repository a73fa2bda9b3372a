/* The models of a drawn switch with one first-in first-out queue at each input. A full buffer only
 * moves the end of that queue back to the source, so its depth does not matter to them. */
#include "models/analytic/applied/fl-lone-switch.h"
#include "models/analytic/papers/fl-non-uniform.h"
#include "models/analytic/papers/fl-switches.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static FlLoneSwitch *
judge_fifo (const FlNetwork *network, FlVerdict *verdict)
{
  FlLoneSwitch *lone = fl_lone_switch_judge (network, verdict);
  gboolean is_even = TRUE, is_slowed = FALSE;

  if (lone == NULL)
    return NULL;
  if (lone->router->queueing != FL_QUEUEING_INPUT)
    fl_verdict_refuse (verdict, _ ("It describes a switch with a plain queue at each input."));
  if (lone->router->drops_on_contention)
    fl_verdict_refuse (verdict, _ ("The switch drops the packets that lose their output."));
  for (guint i = 0; i < lone->router->n_inputs; i++)
    {
      const FlArc *input = &network->arcs[lone->router->first_input + i];

      is_even &= input->port_weight == network->arcs[lone->router->first_input].port_weight;
      is_slowed |= input->service_rate < 1;
    }
  if (network->vcs > 1 || lone->router->bypass_depth > 1)
    fl_verdict_strain (verdict,
                       _ ("It assumes one virtual channel, in which no packet passes another."));
  if (is_slowed)
    fl_verdict_strain (verdict, _ ("It assumes that an input may send in every cycle."));
  if (lone->router->arbiter != FL_ARBITER_RANDOM || !is_even)
    fl_verdict_doubt (verdict, _ ("It assumes that each output picks at random, with even odds."));
  return lone;
}

static void
judge_uniform (const FlNetwork *network, FlInputQueuedMethod method, FlVerdict *verdict)
{
  g_autoptr (FlLoneSwitch) lone = judge_fifo (network, verdict);

  if (lone == NULL)
    return;
  if (!lone->is_uniform || lone->n_inputs != lone->n_outputs)
    fl_verdict_refuse (verdict, _ ("It needs uniform traffic from all inputs to as many outputs."));
  if (method != FL_INPUT_QUEUED_GEOMETRIC && lone->packet > 1)
    fl_verdict_refuse (verdict, _ ("It assumes packets of one flit."));
  fl_applied_judge_arrivals (network, 1U << FL_ARRIVALS_BERNOULLI, verdict);
  fl_applied_judge_lengths (network, verdict);
  if (method != FL_INPUT_QUEUED_GEOMETRIC && lone->n_inputs < FL_INPUT_QUEUED_LARGE)
    fl_verdict_strain (
        verdict, _ ("It assumes a switch of unlimited size, which holds from about 64 ports."));
  if (method == FL_INPUT_QUEUED_GEOMETRIC && lone->n_inputs >= FL_INPUT_QUEUED_LARGE
      && lone->packet == 1 && lone->router->arbiter == FL_ARBITER_RANDOM)
    fl_verdict_strain (verdict, _ ("It is made for switches of fewer than 64 ports."));
  verdict->is_slow = method == FL_INPUT_QUEUED_GEOMETRIC && lone->n_inputs > FL_HOL_QUICK_INPUTS
                     && lone->n_inputs <= FL_HOL_MAX_EXACT_INPUTS;
}

static FlLoneSwitch *
create_uniform (const FlNetwork *network, FlInputQueuedMethod method, FlModelSummary *summary,
                GCancellable *cancellable, GError **error)
{
  FlLoneSwitch *self = fl_lone_switch_new (network, summary, cancellable, error);

  if (self != NULL)
    summary->saturation_load = summary->overload_throughput =
        fl_input_queued_saturation (self->n_inputs, method);
  return self;
}

static FlOutcome *
report_alike (const FlLoneSwitch *self, FlAppliedSource each, double load, FlDetail detail)
{
  g_autofree FlAppliedSource *sources = fl_applied_sources_new (self->map, load);

  for (guint i = 0; i < self->n_inputs; i++)
    sources[self->terminals[i]] = each;
  return fl_applied_report (self->map, sources, load, detail);
}

static FlOutcome *
evaluate_uniform (const FlLoneSwitch *self, FlInputQueuedMethod method, double load,
                  FlDetail detail)
{
  FlInputQueuedDelay delay = fl_input_queued_delay (self->n_inputs, load, self->packet, method);
  FlOutcome *outcome = report_alike (
      self, (FlAppliedSource){ delay.throughput, delay.sojourn_time - self->packet }, load, detail);

  if (method == FL_INPUT_QUEUED_GEOMETRIC)
    outcome->warning = g_strdup (fl_input_queued_explain_doubt (self->n_inputs, load, method));
  return outcome;
}

#define DEFINE_METHOD(name, method)                                                                \
  static void judge_##name (const FlNetwork *network, FlVerdict *verdict)                          \
  {                                                                                                \
    judge_uniform (network, method, verdict);                                                      \
  }                                                                                                \
  static gpointer create_##name (const FlNetwork *network, FlModelSummary *summary,                \
                                 GCancellable *cancellable, GError **error)                        \
  {                                                                                                \
    return create_uniform (network, method, summary, cancellable, error);                          \
  }                                                                                                \
  static FlOutcome *evaluate_##name (gconstpointer state, double load, FlDetail detail,            \
                                     G_GNUC_UNUSED GCancellable *cancellable,                      \
                                     G_GNUC_UNUSED GError **error)                                 \
  {                                                                                                \
    return evaluate_uniform (state, method, load, detail);                                         \
  }

DEFINE_METHOD (geometric, FL_INPUT_QUEUED_GEOMETRIC)
DEFINE_METHOD (khm, FL_INPUT_QUEUED_KHM)
DEFINE_METHOD (kkl, FL_INPUT_QUEUED_KKL)

static void
judge_hol (const FlNetwork *network, FlVerdict *verdict)
{
  g_autoptr (FlLoneSwitch) lone = judge_fifo (network, verdict);

  if (lone != NULL && !lone->is_uniform)
    fl_verdict_refuse (verdict, _ ("It needs uniform traffic."));
  fl_verdict_strain (verdict, _ ("It assumes inputs that never empty, and so gives no latency."));
}

/* What an input carries at most, for the variance of the packets' lengths. */
static double
find_hol_limit (const FlLoneSwitch *self)
{
  const FlClass *packets = &self->map->network->classes[0];
  double train = packets->train_length, square = 0;

  for (guint k = 0; k < packets->n_lengths; k++)
    square += packets->length_shares[k] * pow (packets->lengths[k], 2) * train * (2 * train - 1);
  return fl_hol_busy_outputs (self->n_inputs, self->n_outputs,
                              fmax (0, square / pow (packets->mean_length, 2) - 1))
         / self->n_inputs;
}

static gpointer
create_hol (const FlNetwork *network, FlModelSummary *summary, GCancellable *cancellable,
            GError **error)
{
  FlLoneSwitch *self = fl_lone_switch_new (network, summary, cancellable, error);

  if (self != NULL)
    summary->saturation_load = summary->overload_throughput = find_hol_limit (self);
  return self;
}

static FlOutcome *
evaluate_hol (gconstpointer state, double load, FlDetail detail,
              G_GNUC_UNUSED GCancellable *cancellable, G_GNUC_UNUSED GError **error)
{
  return report_alike (state, (FlAppliedSource){ fmin (load, find_hol_limit (state)), NAN }, load,
                       detail);
}

typedef struct
{
  FlLoneSwitch *lone;
  FlNonUniform *solved;
} NonUniform;

/* Trains of one-flit packets are the model's own. Other lengths count as their mean. */
static double
get_train_length (const FlNetwork *network)
{
  return network->classes[0].mean_length == network->classes[0].train_length
             ? network->classes[0].train_length
             : 1;
}

static void
judge_non_uniform (const FlNetwork *network, FlVerdict *verdict)
{
  g_autoptr (FlLoneSwitch) lone = judge_fifo (network, verdict);
  double train_length;

  if (lone == NULL)
    return;
  train_length = get_train_length (network);
  if (!fl_non_uniform_check_size (lone->n_inputs, lone->n_outputs, train_length, NULL))
    fl_verdict_refuse (verdict,
                       _ ("Its chain is too large for a switch of more than about 6 × 6."));
  fl_applied_judge_arrivals (network, 1U << FL_ARRIVALS_BERNOULLI | 1U << FL_ARRIVALS_BURSTY,
                             verdict);
  if (train_length > 1)
    fl_verdict_strain (verdict, _ ("It gives no latency for packet trains."));
  else
    fl_applied_judge_lengths (network, verdict);
  if (train_length == 1 && lone->packet > 1)
    fl_verdict_doubt (verdict, _ ("It assumes packets of one flit."));
  verdict->is_slow = fl_non_uniform_is_slow (lone->n_inputs, lone->n_outputs, train_length);
}

static void
non_uniform_free (gpointer data)
{
  NonUniform *self = data;

  fl_lone_switch_free (self->lone);
  fl_non_uniform_unref (self->solved);
  g_free (self);
}

static gpointer
create_non_uniform (const FlNetwork *network, FlModelSummary *summary, GCancellable *cancellable,
                    GError **error)
{
  g_autoptr (FlLoneSwitch) lone = fl_lone_switch_new (network, summary, cancellable, error);
  double weights[FL_NON_UNIFORM_MAX_INPUTS], total;
  NonUniform self;

  if (lone == NULL)
    return NULL;
  total = lone->map->total.flits;
  for (guint i = 0; i < lone->n_inputs; i++)
    weights[i] = lone->rates[i] / total;
  self.solved = fl_non_uniform_new (&(FlNonUniformSwitch){ lone->n_inputs, lone->n_outputs,
                                                           lone->destinations, weights,
                                                           get_train_length (network) },
                                    cancellable, error);
  if (self.solved == NULL)
    return NULL;

  summary->overload_throughput = 0;
  for (guint i = 0; i < lone->n_inputs; i++)
    {
      FlNonUniformInput input = fl_non_uniform_evaluate (self.solved, i, total, FALSE);

      summary->saturation_load = fmin (summary->saturation_load, input.saturation_load / total);
      summary->overload_throughput += input.throughput / lone->n_inputs;
    }
  self.lone = g_steal_pointer (&lone);
  return g_memdup2 (&self, sizeof self);
}

/* Longer packets stretch the service as in the thesis's (2.4.1), and also queue behind each other.
 */
static FlOutcome *
evaluate_non_uniform (gconstpointer state, double load, FlDetail detail,
                      G_GNUC_UNUSED GCancellable *cancellable, G_GNUC_UNUSED GError **error)
{
  const NonUniform *self = state;
  const FlLoneSwitch *lone = self->lone;
  gboolean is_bursty = lone->map->network->classes[0].arrivals == FL_ARRIVALS_BURSTY;
  double total = load * lone->map->total.flits;
  g_autofree FlAppliedSource *sources = fl_applied_sources_new (lone->map, load);
  FlOutcome *outcome;

  for (guint i = 0; i < lone->n_inputs; i++)
    {
      FlNonUniformInput input = fl_non_uniform_evaluate (self->solved, i, total, is_bursty);
      double busy = load * lone->rates[i] * input.service_time;
      double wait = lone->packet * input.waiting_time;

      if (isfinite (wait) && lone->packet > 1)
        wait += (lone->packet - 1) * busy / (2 * (1 - busy));
      sources[lone->terminals[i]] = (FlAppliedSource){ input.throughput, wait };
    }
  outcome = fl_applied_report (lone->map, sources, load, detail);
  outcome->warning = g_strdup (fl_non_uniform_explain_doubt (self->solved, total));
  return outcome;
}

/* clang-format off */
const FlModelKind fl_input_queued_model = {
  "input-queued", N_("Input-queued switch"),
  judge_geometric, create_geometric, evaluate_geometric, fl_lone_switch_free,
};
const FlModelKind fl_khm_model = {
  "input-queued-khm", N_("Large input-queued switch (KHM)"),
  judge_khm, create_khm, evaluate_khm, fl_lone_switch_free,
};
const FlModelKind fl_kkl_model = {
  "input-queued-kkl", N_("Large input-queued switch (KKL)"),
  judge_kkl, create_kkl, evaluate_kkl, fl_lone_switch_free,
};
const FlModelKind fl_hol_model = {
  "hol", N_("Head-of-line blocking"), judge_hol, create_hol, evaluate_hol, fl_lone_switch_free,
};
const FlModelKind fl_non_uniform_model = {
  "non-uniform", N_("Non-uniform switch"),
  judge_non_uniform, create_non_uniform, evaluate_non_uniform, non_uniform_free,
};
/* clang-format on */
