#include "models/design/fl-number.h"
#include "models/sim/fl-sim.h"
#include "models/study/twins/fl-twin-private.h"

/* Over the square of the precision. A share measured in so many independent trials has an interval
 * of at most a sixth of the precision. */
#define LENGTH_FACTOR 40
/* A wait shorter than this share of the latency is measured as if it were that long. */
#define LEAST_WAIT_SHARE 0.25

static const struct
{
  const char *name;
  gboolean (*run) (const FlTwin *self, GError **error);
} twins[] = {
  { "output-queued", fl_twin_run_output_queued },
  { "dropping", fl_twin_run_dropping },
  { "input-queued", fl_twin_run_input_queued },
  { "hol", fl_twin_run_hol },
  { "voq", fl_twin_run_voq },
  { "non-uniform", fl_twin_run_non_uniform },
  { "polling", fl_twin_run_polling },
  { "tree", fl_twin_run_tree },
  { "closed-tree", fl_twin_run_closed_tree },
  { "two-station", fl_twin_run_two_station },
};

FlReadings *
fl_twin_run (const FlPaper *paper, const FlSettings *settings, const FlTwinOptions *options,
             GCancellable *cancellable, GError **error)
{
  g_autoptr (FlReadings) readings = fl_readings_new (paper->measures, paper->n_measures);
  FlTwin twin = { settings, options, readings, cancellable };

  for (gsize i = 0; i < G_N_ELEMENTS (twins); i++)
    if (g_str_equal (twins[i].name, paper->name) && !twins[i].run (&twin, error))
      return NULL;
  fl_readings_finish (readings);
  return g_steal_pointer (&readings);
}

void
fl_twin_set (FlSettings **settings, FlScope scope, const char *key, const char *value)
{
  g_autoptr (GError) error = NULL;

  if (!fl_design_store (settings, scope, key, value, &error))
    g_critical ("%s", error->message);
}

void
fl_twin_set_number (FlSettings **settings, FlScope scope, const char *key, double value)
{
  g_autofree char *text = fl_number_to_text (value);

  fl_twin_set (settings, scope, key, text);
}

FlDesign *
fl_twin_new_design (void)
{
  FlDesign *design = fl_design_new ();

  fl_twin_set (&design->settings, FL_SCOPE_DESIGN, "timing", "ideal");
  fl_twin_set (&design->settings, FL_SCOPE_DESIGN, "vcs", "1");
  fl_twin_set (&design->settings, FL_SCOPE_DESIGN, "buffer", "inf");
  fl_twin_set (&design->settings, FL_SCOPE_DESIGN, "packet", "1");
  return design;
}

guint64
fl_twin_get_length (const FlTwin *self)
{
  double precision = self->options->precision;

  return self->options->cycles > 0 ? self->options->cycles
                                   : (guint64) round (LENGTH_FACTOR / (precision * precision));
}

/* The simulator's precision is a share of the latency, of which the wait can be a small part. */
static FlOutcome *
run_until_precise (const FlTwin *self, const FlNetwork *network, const FlSimOptions *options,
                   double lone_latency)
{
  g_autoptr (FlSim) sim = fl_sim_new (network, options);
  g_autoptr (FlOutcome) rough = fl_sim_run (sim, self->options->precision, self->cancellable);

  if (rough == NULL || rough->total.status != FL_STATUS_OK)
    return g_steal_pointer (&rough);
  return fl_sim_run (sim,
                     self->options->precision
                         * fmax (LEAST_WAIT_SHARE, 1 - lone_latency / rough->total.latency),
                     self->cancellable);
}

FlOutcome *
fl_twin_simulate (const FlTwin *self, const FlDesign *design, double load, double lone_latency,
                  FlDetail detail, GError **error)
{
  g_autoptr (FlNetwork) network = fl_network_compile (design, NULL, error);
  FlSimOptions options = {
    .load = load, .seed = self->options->seed, .warmup = self->options->warmup, .detail = detail
  };
  g_autoptr (FlOutcome) outcome = NULL;

  if (network == NULL)
    return NULL;
  if (self->options->cycles == 0 && !isnan (lone_latency))
    outcome = run_until_precise (self, network, &options, lone_latency);
  if (outcome == NULL || outcome->total.status == FL_STATUS_SATURATED)
    {
      g_autoptr (FlSim) sim = NULL;

      options.cycles = fl_twin_get_length (self);
      sim = fl_sim_new (network, &options);
      g_clear_pointer (&outcome, fl_outcome_unref);
      outcome = fl_sim_run (sim, self->options->precision, self->cancellable);
    }
  if (g_cancellable_set_error_if_cancelled (self->cancellable, error))
    return NULL;
  return g_steal_pointer (&outcome);
}

void
fl_twin_add (const FlTwin *self, const char *key, guint index, double value, double ci)
{
  fl_readings_add_full (self->readings, key, index, 0, value, ci);
}

void
fl_twin_add_latency (const FlTwin *self, const char *key, guint index, const FlMeasures *packets,
                     double less, double scale)
{
  if (packets->status == FL_STATUS_SATURATED)
    fl_twin_add (self, key, index, INFINITY, NAN);
  else
    fl_twin_add (self, key, index, scale * (packets->latency - less), scale * packets->latency_ci);
}
