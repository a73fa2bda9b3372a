/* The non-uniform switch's parameters and measures. */
#include "models/analytic/papers/fl-non-uniform.h"

#include "models/analytic/papers/fl-paper-private.h"

#define MAX_REMEMBERED 64

/* A switch with what it points to. */
typedef struct
{
  FlNonUniformSwitch system;
  GArray *destinations, *weights;
} Switch;

static void
switch_clear (Switch *self)
{
  g_clear_pointer (&self->destinations, g_array_unref);
  g_clear_pointer (&self->weights, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Switch, switch_clear)

static gboolean
read_switch (const FlSettings *settings, Switch *self, GError **error)
{
  FlNonUniformSwitch *system = &self->system;

  self->destinations =
      fl_setting_stochastic_matrix (settings, "destinations", &system->n_outputs, error);
  if (self->destinations == NULL)
    return FALSE;
  self->weights = fl_setting_shares (settings, "weights");
  system->n_inputs = self->destinations->len / system->n_outputs;
  system->destinations = fl_doubles (self->destinations);
  system->weights = fl_doubles (self->weights);
  system->train_length = fl_setting_number (settings, "train_length");
  if (self->weights->len != system->n_inputs)
    return fl_setting_refuse (
        error, "weights", _ ("Give one for each row of the destinations (%u)."), system->n_inputs);
  return fl_non_uniform_check_size (system->n_inputs, system->n_outputs, system->train_length,
                                    error);
}

static gboolean
check (const FlSettings *settings, GError **error)
{
  g_auto (Switch) given = { 0 };

  return read_switch (settings, &given, error);
}

static gboolean
is_slow (const FlSettings *settings)
{
  g_auto (Switch) given = { 0 };

  return read_switch (settings, &given, NULL)
         && fl_non_uniform_is_slow (given.system.n_inputs, given.system.n_outputs,
                                    given.system.train_length);
}

/* A sweep over the load solves its switch once. */
static FlNonUniform *
recall_or_solve (const FlSettings *settings, const FlNonUniformSwitch *system,
                 GCancellable *cancellable, GError **error)
{
  static GMutex mutex;
  static GHashTable *remembered;
  g_autofree char *key = g_strjoin (" ", fl_settings_get (settings, "destinations"),
                                    fl_settings_get (settings, "weights"),
                                    fl_settings_get (settings, "train_length"), NULL);
  FlNonUniform *model;

  g_mutex_lock (&mutex);
  if (remembered == NULL)
    remembered = g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                        (GDestroyNotify) fl_non_uniform_unref);
  model = g_hash_table_lookup (remembered, key);
  if (model != NULL)
    fl_non_uniform_ref (model);
  g_mutex_unlock (&mutex);
  if (model != NULL)
    return model;

  model = fl_non_uniform_new (system, cancellable, error);
  if (model == NULL)
    return NULL;
  g_mutex_lock (&mutex);
  if (g_hash_table_size (remembered) == MAX_REMEMBERED)
    g_hash_table_remove_all (remembered);
  g_hash_table_insert (remembered, g_steal_pointer (&key), fl_non_uniform_ref (model));
  g_mutex_unlock (&mutex);
  return model;
}

static gboolean
evaluate (const FlSettings *settings, FlReadings *readings, GCancellable *cancellable,
          GError **error)
{
  double load = fl_setting_number (settings, "total_load");
  g_auto (Switch) given = { 0 };
  g_autoptr (FlNonUniform) model = NULL;

  if (!read_switch (settings, &given, error))
    return FALSE;
  model = recall_or_solve (settings, &given.system, cancellable, error);
  if (model == NULL)
    return FALSE;

  for (guint i = 0; i < given.system.n_inputs; i++)
    {
      FlNonUniformInput input = fl_non_uniform_evaluate (
          model, i, isnan (load) ? 0 : load, fl_setting_is (settings, "arrivals", "bursty"));

      fl_readings_add_at (readings, "saturated_throughput.i", i + 1, input.saturated_throughput);
      fl_readings_add_at (readings, "saturation_load.i", i + 1, input.saturation_load);
      if (isnan (load))
        continue;
      fl_readings_add_at (readings, "throughput.i", i + 1, input.throughput);
      fl_readings_add_at (readings, "service_time.i", i + 1, input.service_time);
      fl_readings_add_at (readings, "queueing_time.i", i + 1,
                          input.waiting_time + 1 - input.service_time);
      fl_readings_add_at (readings, "waiting_time.i", i + 1, input.waiting_time);
      fl_readings_add_at (readings, "sojourn_time.i", i + 1, input.waiting_time + 1);
    }

  if (!isnan (load) && fl_non_uniform_explain_doubt (model, load) != NULL)
    fl_readings_warn (readings, "%s", fl_non_uniform_explain_doubt (model, load));
  return TRUE;
}

#define BY_INPUT .index_labels = { N_ ("Input") }

/* clang-format off */
static const FlParam params[] = {
  { "destinations", RANGE (MATRIX, 0, 1), .label = N_("Destinations"),
    .help = N_("A row for each input with the probability of each output, as in 0.2:0.8/0.5:0.5") },
  { "weights", RANGE (LIST, TINY, HUGE_VALUE), .label = N_("Weights"),
    .help = N_("How the total load is split over the inputs") },
  { "total_load", RANGE (REAL, TINY, HUGE_VALUE), FLITS_PER_SLOT, .label = N_("Total load"),
    .help = N_("Of all inputs together; none is offered more than 1") },
  { "arrivals", ONE_OF ("bernoulli", "bursty"), .fallback = "bernoulli", .label = N_("Arrivals"),
    .help = N_("With bursty, a packet is twice as likely right after another") },
  { "train_length", RANGE (REAL, 1, 100), .fallback = "1", .unit = N_("flits"),
    .label = N_("Train length"),
    .help = N_("The mean of a geometric number of flits that hold their output together") },
};

static const FlMeasure measures[] = {
  { "saturated_throughput.i", N_("Throughput when no input empties"), FLITS_PER_SLOT, BY_INPUT },
  { "saturation_load.i", N_("Total load at saturation"), FLITS_PER_SLOT, BY_INPUT },
  { "throughput.i", N_("Throughput"), FLITS_PER_SLOT, BY_INPUT },
  { "service_time.i", N_("Time at the head of the queue"), SLOTS, BY_INPUT },
  { "queueing_time.i", N_("Time before the head of the queue"), SLOTS, BY_INPUT },
  { "waiting_time.i", N_("Waiting time"), SLOTS, BY_INPUT },
  { "sojourn_time.i", N_("Sojourn time"), SLOTS, BY_INPUT },
};

const FlPaper fl_paper_non_uniform = {
  .name = "non-uniform",
  .title = N_("Non-uniform switch"),
  .summary = N_("Saturation, throughput and delay of inputs that differ in rate and destinations"),
  .source = N_("The thesis, chapter 3"),
  .exactness = FL_APPROXIMATION,
  .assumptions = TEXTS (N_("Packets have one flit, or come as trains, for which there is no delay."),
                        N_("Each output picks at random among the heads that want it."),
                        N_("Buffers are unbounded.")),
  TABLES (params, measures),
  .required = TEXTS ("destinations", "weights"),
  .example = "destinations=0.1:0.3:0.4:0.2/0.2:0.2:0.2:0.4/0.2:0.3:0.4:0.1/0.3:0.3:0.2:0.2 "
             "weights=0.35:0.3:0.2:0.15 total_load=1.8",
  .example_x = "total_load", .example_x_values = "0.5,1,1.5,2,2.5,3,3.5,4,4.5,5",
  .example_y = "throughput.i",
  .check = check,
  .evaluate = evaluate,
  .is_slow = is_slow,
};
/* clang-format on */
