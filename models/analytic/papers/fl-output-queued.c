/* A switch that queues at its outputs (Karol, Hluchyj and Morgan, section II). */
#include "models/analytic/papers/fl-paper-private.h"

/* More arrivals in a slot have a probability under the smallest double. */
#define MAX_ARRIVALS 180
#define MAX_LEVEL 100000
#define PLOTTED_LEVELS 20

/* (21) */
static double
find_waiting_time (double ports, double load)
{
  if (ports == 1)
    return 0;
  return load < 1 ? (1 - 1 / ports) * load / (2 * (1 - load)) : INFINITY;
}

/* The binomial law (1) of the arrivals for one output, which tends to Poisson's (3). */
static void
fill_arrivals (double ports, double load, double *law)
{
  law[0] = isinf (ports) ? exp (-load) : exp (ports * log1p (-load / ports));
  for (guint i = 0; i + 1 < MAX_ARRIVALS; i++)
    law[i + 1] = law[i] * fmax (0, 1 - i / ports) * load / ((i + 1) * (1 - load / ports));
}

/* Sets @probability[n] to P(Q = n) and @tail[n] to P(Q > n), where Q is what a slot leaves in the
 * queue. The paper's recursion (15) subtracts, and loses every probability under 1e-17. Balancing
 * the flows between the levels up to n and those above needs only sums. */
static void
find_distribution (double ports, double load, guint n_levels, double *probability, double *tail)
{
  double law[MAX_ARRIVALS];
  double at_least[MAX_ARRIVALS + 1] = { 0 }, excess[MAX_ARRIVALS + 1] = { 0 };

  g_return_if_fail (load < 1 && n_levels > 0);

  fill_arrivals (ports, load, law);
  for (guint k = MAX_ARRIVALS; k-- > 0;)
    {
      at_least[k] = at_least[k + 1] + law[k];
      excess[k] = excess[k + 1] + at_least[k];
    }

  probability[0] = (1 - load) / law[0];
  for (guint n = 0; n < n_levels; n++)
    {
      double upwards = 0, beyond = 0;

      for (guint k = MIN (n + 2, MAX_ARRIVALS); k >= 2; k--)
        {
          upwards += probability[n + 2 - k] * at_least[k];
          beyond += probability[n + 2 - k] * excess[k];
        }
      tail[n] = beyond / (1 - load);
      if (n + 1 < n_levels)
        probability[n + 1] = upwards / law[0];
    }
}

static void
add_distributions (FlReadings *readings, double ports, double load, guint level)
{
  guint n_levels = MAX (level + 1, PLOTTED_LEVELS);
  g_autofree double *queue = g_new (double, n_levels);
  g_autofree double *tail = g_new (double, n_levels);

  find_distribution (ports, load, n_levels, queue, tail);
  for (guint n = 0; n < n_levels; n++)
    {
      double waiting = n > 0 ? queue[n] / load : 1 - tail[0] / load;

      if (n < PLOTTED_LEVELS)
        {
          fl_readings_add_at (readings, "queue_probability.n", n, queue[n]);
          fl_readings_add_at (readings, "waiting_probability.n", n, waiting);
        }
      if (n == level)
        {
          fl_readings_add (readings, "queue_probability", queue[n]);
          fl_readings_add (readings, "queue_tail", tail[n]);
          fl_readings_add (readings, "waiting_probability", waiting);
          fl_readings_add (readings, "waiting_tail", tail[n] / load);
        }
    }
}

static gboolean
evaluate (const FlSettings *settings, FlReadings *readings, G_GNUC_UNUSED GCancellable *cancellable,
          G_GNUC_UNUSED GError **error)
{
  double ports = fl_setting_number (settings, "ports");
  double load = fl_setting_number (settings, "load");
  double waiting = find_waiting_time (ports, load);

  fl_readings_add (readings, "throughput", load);
  fl_readings_add (readings, "waiting_time", waiting);
  fl_readings_add (readings, "sojourn_time", waiting + 1);
  fl_readings_add (readings, "queue_length", load * waiting);
  if (load < 1)
    add_distributions (readings, ports, load, fl_setting_count (settings, "level"));
  return TRUE;
}

/* clang-format off */
static const FlParam params[] = {
  PORTS_PARAM,
  PORT_LOAD_PARAM,
  { "level", RANGE (INTEGER, 0, MAX_LEVEL), .fallback = "0", .label = N_("Level"),
    .help = N_("The queue length and waiting time whose probabilities and tails are given") },
};

static const FlMeasure measures[] = {
  { "throughput", N_("Throughput"), FLITS_PER_SLOT },
  { "waiting_time", N_("Waiting time"), SLOTS },
  { "sojourn_time", N_("Sojourn time"), SLOTS },
  { "queue_length", N_("Queue length"), PACKETS },
  { "queue_probability", N_("Probability of a queue at the level"), .unit = NULL },
  { "queue_tail", N_("Probability of a queue above the level"), .unit = NULL },
  { "waiting_probability", N_("Probability of a wait at the level"), .unit = NULL },
  { "waiting_tail", N_("Probability of a wait above the level"), .unit = NULL },
  { "queue_probability.n", N_("Distribution of the queue length"),
    .index_labels = { N_("Packets") }, .is_distribution = TRUE },
  { "waiting_probability.n", N_("Distribution of the waiting time"),
    .index_labels = { N_("Slots") }, .is_distribution = TRUE },
};

const FlPaper fl_paper_output_queued = {
  .name = "output-queued",
  .title = N_("Output-queued switch"),
  .summary = N_("Waiting time and queue length when all arrivals cross the switch at once"),
  .source = N_("Karol, Hluchyj and Morgan, section II"),
  .exactness = FL_EXACT,
  .assumptions = TEXTS (N_("Packets have one flit and arrive independently in each slot."),
                        N_("Destinations are uniform."),
                        N_("Buffers are unbounded.")),
  TABLES (params, measures),
  .required = TEXTS ("ports", "load"),
  .example = "ports=16 load=0.8",
  .example_x = "load", .example_x_values = "0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9",
  .example_y = "waiting_time",
  .evaluate = evaluate,
};
/* clang-format on */
