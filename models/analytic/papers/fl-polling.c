/* A polling station's closed forms and its parameters. The chain is in fl-polling-chain.c. */
#include "models/analytic/papers/fl-paper-private.h"
#include "models/analytic/papers/fl-polling-private.h"
#include "models/analytic/papers/fl-stations.h"

/* The miss of the conservation law from which the chain's answer is doubted. */
#define DOUBTFUL_ERROR 0.02

/* The flits that arrive in a slot. */
typedef struct
{
  double load, variance;
} Work;

static void
add_work (Work *work, const FlPollingSource *source, guint packet)
{
  double rate = source->load / packet;
  double dispersion = source->arrivals == FL_ARRIVALS_BERNOULLI   ? 1 - rate
                      : source->arrivals == FL_ARRIVALS_GEOMETRIC ? 1 + rate
                                                                  : 1;

  work->load += source->load;
  work->variance += source->load * packet * dispersion;
}

/* (5.2.3), (5.4.2) */
double
fl_polling_mean_waiting_time (const FlPollingSource *sources, guint n_sources, guint packet)
{
  Work work = { 0 };

  /* The formula would leave a rounding error in place of this 0. */
  if (n_sources == 1 && packet == 1 && sources[0].arrivals == FL_ARRIVALS_BERNOULLI)
    return 0;
  for (guint s = 0; s < n_sources; s++)
    add_work (&work, &sources[s], packet);
  return fmax (0, work.variance / (2 * work.load * (1 - work.load)) - packet / 2.0);
}

/* Both forms share the exact mean out among the queues. Boxma and Meister's (5.4.1) goes by their
 * loads; the batch form also by the variance of their arrivals. */
static void
apply_closed_form (const Work *queues, double load, guint packet, FlPollingMethod method,
                   FlPollingResult *result)
{
  double shift = method == FL_POLLING_BATCH ? 0.5 : 0, mean_factor = 0;
  double *factors = result->waiting_times;

  for (guint i = 0; i < result->n_queues; i++)
    {
      factors[i] = 1 - load + queues[i].load;
      if (method == FL_POLLING_BATCH)
        factors[i] *= queues[i].variance / queues[i].load - (packet - 1) * (1 - load);
      mean_factor += queues[i].load / load * factors[i];
    }
  for (guint i = 0; i < result->n_queues; i++)
    factors[i] = (result->mean_waiting_time + shift) * factors[i] / mean_factor - shift;
}

FlPollingResult *
fl_polling_solve (const FlPollingStation *station, FlPollingMethod method, guint truncation,
                  GCancellable *cancellable, GError **error)
{
  guint n_queues = station->rule.n_queues;
  g_autoptr (FlPollingResult) result = g_new0 (FlPollingResult, 1);
  g_autofree Work *queues = g_new0 (Work, n_queues);
  double load = 0, mean = 0;

  for (guint s = 0; s < station->n_sources; s++)
    {
      add_work (&queues[station->sources[s].queue], &station->sources[s], station->packet);
      load += station->sources[s].load;
    }
  result->n_queues = n_queues;
  result->waiting_times = g_new (double, n_queues);
  result->mean_waiting_time =
      fl_polling_mean_waiting_time (station->sources, station->n_sources, station->packet);

  if (n_queues == 1)
    result->waiting_times[0] = result->mean_waiting_time;
  else if (method != FL_POLLING_CHAIN)
    apply_closed_form (queues, load, station->packet, method, result);
  else if (!fl_polling_solve_chain (station, truncation, result, cancellable, error))
    return NULL;
  else if (result->mean_waiting_time > 0)
    {
      for (guint i = 0; i < n_queues; i++)
        mean += queues[i].load / load * result->waiting_times[i];
      result->conservation_error = mean / result->mean_waiting_time - 1;
    }
  return g_steal_pointer (&result);
}

void
fl_polling_result_free (FlPollingResult *self)
{
  g_free (self->waiting_times);
  g_free (self->queue_probabilities);
  g_free (self);
}

char *
fl_polling_explain_doubt (const FlPollingStation *station, FlPollingMethod method,
                          const FlPollingResult *result)
{
  if (fabs (result->conservation_error) > DOUBTFUL_ERROR)
    return g_strdup_printf (
        _ ("The chain misses the conservation law by %.1f%% (conservation_error), and its waiting "
           "times are about as far off. A larger truncation is closer."),
        100 * result->conservation_error);
  if (method == FL_POLLING_CHAIN || result->n_queues == 1)
    return NULL;
  if (!fl_polling_rule_is_round_robin (&station->rule))
    return g_strdup (_ ("The closed forms are meant for round robin, and ignore stay and "
                        "visit_order. The chain follows them."));
  for (guint i = 0; i < result->n_queues; i++)
    if (result->waiting_times[i] < -TINY)
      return g_strdup (_ ("The closed form gives a negative waiting time for such unequal queues. "
                          "The chain is closer."));
  return NULL;
}

static gboolean
evaluate (const FlSettings *settings, FlReadings *readings, GCancellable *cancellable,
          GError **error)
{
  g_autoptr (FlStations) stations = fl_stations_read (settings, NULL);
  const FlTree *tree = &stations->tree;
  g_autofree FlPollingSource *sources = g_new (FlPollingSource, tree->n_sources);
  FlPollingStation station = { tree->nodes[0].rule, tree->n_sources, sources, tree->packet };
  g_autoptr (FlPollingResult) result = NULL;
  g_autofree char *doubt = NULL;

  for (guint i = 0; i < tree->n_sources; i++)
    sources[i] = (FlPollingSource){ tree->sources[i].load, tree->sources[i].arrivals, i };
  result = fl_polling_solve (&station, stations->method, stations->truncation, cancellable, error);
  if (result == NULL)
    return FALSE;

  fl_readings_add (readings, "mean_waiting_time", result->mean_waiting_time);
  fl_readings_add (readings, "conservation_error", result->conservation_error);
  for (guint i = 0; i < result->n_queues; i++)
    {
      double waiting = result->waiting_times[i];

      fl_readings_add_at (readings, "waiting_time.i", i + 1, waiting);
      fl_readings_add_at (readings, "queue_length.i", i + 1,
                          sources[i].load / tree->packet * (waiting + tree->packet));
      for (guint n = 0; result->queue_probabilities != NULL && n < FL_POLLING_LEVELS; n++)
        fl_readings_add_full (readings, "queue_probability.i.n", i + 1, n,
                              result->queue_probabilities[i * FL_POLLING_LEVELS + n], NAN);
    }
  doubt = fl_polling_explain_doubt (&station, stations->method, result);
  if (doubt != NULL)
    fl_readings_warn (readings, "%s", doubt);
  return TRUE;
}

/* clang-format off */
static const FlParam params[] = {
  STATION_LOAD_PARAM,
  { "weights", RANGE (LIST, TINY, HUGE_VALUE), .label = N_("Weights"),
    .help = N_("How the load is split over the queues, as in 1:2:3") },
  BATCH_ARRIVALS_PARAM,
  PACKET_PARAM,
  STAY_PARAM,
  VISIT_ORDER_PARAM,
  { "method", ONE_OF ("chain", "batch", "boxma-meister"), .fallback = "chain",
    .label = N_("Method"),
    .help = N_("The Markov chain, or one of two closed forms for round robin") },
  TRUNCATION_PARAM,
};

static const FlMeasure measures[] = {
  { "waiting_time.i", N_("Waiting time"), SLOTS, .index_labels = { N_("Queue") } },
  { "mean_waiting_time", N_("Mean waiting time"), SLOTS },
  { "conservation_error", N_("Miss of the conservation law"), .unit = NULL },
  { "queue_length.i", N_("Queue length"), PACKETS, .index_labels = { N_("Queue") } },
  { "queue_probability.i.n", N_("Distribution of the queue length"),
    .index_labels = { N_("Queue"), N_("Packets") }, .is_distribution = TRUE },
};

const FlPaper fl_paper_polling = {
  .name = "polling",
  .title = N_("Polling station"),
  .summary = N_("The wait in each of several queues that share one link"),
  .source = N_("The thesis, chapters 5 and 6"),
  .exactness = FL_APPROXIMATION,
  .assumptions = TEXTS (N_("Packets have one length and arrive independently in each slot."),
                        N_("The server changes queue in no time, and never interrupts a packet."),
                        N_("Buffers are unbounded.")),
  TABLES (params, measures),
  .required = TEXTS ("load", "weights"),
  .example = "load=0.7 weights=1:2:3:4 arrivals=poisson",
  .example_x = "load", .example_x_values = "0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.85",
  .example_y = "waiting_time.i",
  .check = fl_stations_check,
  .evaluate = evaluate,
  .is_slow = fl_stations_are_slow,
  .quick_method = "batch",
};
/* clang-format on */
