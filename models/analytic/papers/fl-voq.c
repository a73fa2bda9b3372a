/* One input port with a virtual queue for each output (Elhanany and Sadot). Each queue is taken as
 * Geo/Geo/1; the paper's linear system (9), (10) is solved in closed form. */
#include "models/analytic/numeric/fl-dense.h"
#include "models/analytic/papers/fl-paper-private.h"
#include "models/analytic/papers/fl-switches.h"

/* The gap between the model's total and the exact one from which it is pointed out. */
#define DOUBTFUL_GAP 0.02

static void
fill_zipf_shares (guint n_queues, double exponent, double *shares)
{
  for (guint k = 0; k < n_queues; k++)
    shares[k] = pow (k + 1, -exponent);
  fl_dense_scale (shares, 1 / fl_dense_sum (shares, n_queues), n_queues);
}

static double
find_exact_total (double load, double service_rate)
{
  if (service_rate == 1)
    return 0;
  return load < service_rate ? load * (1 - service_rate) / (service_rate - load) : INFINITY;
}

gboolean
fl_voq_queue_lengths (const double *rates, guint n_queues, double service_rate, double *lengths)
{
  double total = 0, largest = 0;
  gboolean has_answer;

  /* For now each length holds the share of the port's attention that its queue claims. */
  for (guint k = 0; k < n_queues; k++)
    {
      lengths[k] = rates[k] / (service_rate * (1 - rates[k]) + rates[k]);
      total += lengths[k];
      largest = fmax (largest, lengths[k]);
    }
  has_answer = total + (1 - service_rate) * largest < 1 - 1e-12;
  for (guint k = 0; k < n_queues; k++)
    {
      double occupied = (1 - service_rate) * lengths[k] / (1 - total);

      lengths[k] = has_answer ? occupied / (1 - occupied) : INFINITY; /* (14) */
    }
  return has_answer;
}

char *
fl_voq_explain_doubt (double total, double load, double service_rate)
{
  double exact = find_exact_total (load, service_rate);

  if (isfinite (exact) && isinf (total))
    return g_strdup (_ ("The model has no answer past model_limit_load, although the port is "
                        "stable. Only the exact totals hold."));
  if (fabs (total - exact) > DOUBTFUL_GAP * exact)
    return g_strdup_printf (_ ("The model's queues sum to %.3g packets, but the exact total is "
                               "%.3g. Single queues can be further off than that."),
                            total, exact);
  return NULL;
}

static gboolean
find_lengths (const double *shares, guint n_queues, double load, double service_rate,
              double *lengths)
{
  g_autofree double *rates = g_memdup2 (shares, n_queues * sizeof (double));

  fl_dense_scale (rates, load, n_queues);
  return fl_voq_queue_lengths (rates, n_queues, service_rate, lengths);
}

static double
find_limit_load (const double *shares, guint n_queues, double service_rate)
{
  g_autofree double *lengths = g_new (double, n_queues);
  double low = 0, high = 1;

  while (high - low > 1e-13 * high)
    {
      double middle = (low + high) / 2;

      *(find_lengths (shares, n_queues, middle, service_rate, lengths) ? &low : &high) = middle;
    }
  return high;
}

static gboolean
evaluate (const FlSettings *settings, FlReadings *readings, G_GNUC_UNUSED GCancellable *cancellable,
          G_GNUC_UNUSED GError **error)
{
  guint n_queues = fl_setting_count (settings, "ports");
  double load = fl_setting_number (settings, "load");
  double service_rate = fl_setting_number (settings, "service_rate");
  double exact = find_exact_total (load, service_rate), total;
  g_autofree char *doubt = NULL;
  g_autofree double *shares = g_new (double, n_queues);
  g_autofree double *lengths = g_new (double, n_queues);

  fill_zipf_shares (n_queues, fl_setting_number (settings, "zipf"), shares);
  find_lengths (shares, n_queues, load, service_rate, lengths);
  for (guint k = 0; k < n_queues; k++)
    {
      fl_readings_add_at (readings, "share.k", k + 1, shares[k]);
      fl_readings_add_at (readings, "empty_probability.k", k + 1, 1 / (1 + lengths[k]));
      fl_readings_add_at (readings, "queue_length.k", k + 1, lengths[k]);
      fl_readings_add_at (readings, "waiting_time.k", k + 1, lengths[k] / (load * shares[k]));
    }
  total = fl_dense_sum (lengths, n_queues);
  fl_readings_add (readings, "queue_length", total);
  fl_readings_add (readings, "waiting_time", total / load);
  fl_readings_add (readings, "exact_queue_length", exact);
  fl_readings_add (readings, "exact_waiting_time", exact / load);
  fl_readings_add (readings, "model_limit_load", find_limit_load (shares, n_queues, service_rate));

  doubt = fl_voq_explain_doubt (total, load, service_rate);
  if (doubt != NULL)
    fl_readings_warn (readings, "%s", doubt);
  return TRUE;
}

/* clang-format off */
static const FlParam params[] = {
  { "ports", RANGE (INTEGER, 1, 4096), .label = N_("Ports"),
    .help = N_("Outputs, and so queues at this input") },
  PORT_LOAD_PARAM,
  { "service_rate", RANGE (REAL, TINY, 1), .label = N_("Service rate"),
    .help = N_("The chance that the port may send in a given slot") },
  { "zipf", RANGE (REAL, 0, 50), .fallback = "1", .label = N_("Zipf exponent"),
    .help = N_("How much the first outputs are preferred; 0 is uniform") },
};

static const FlMeasure measures[] = {
  { "share.k", N_("Share of the arrivals"), .index_labels = { N_("Queue") } },
  { "empty_probability.k", N_("Probability of being empty"), .index_labels = { N_("Queue") } },
  { "queue_length.k", N_("Queue length"), PACKETS, .index_labels = { N_("Queue") } },
  { "waiting_time.k", N_("Waiting time"), SLOTS, .index_labels = { N_("Queue") } },
  { "queue_length", N_("Total queue length"), PACKETS },
  { "waiting_time", N_("Mean waiting time"), SLOTS },
  { "exact_queue_length", N_("Exact total queue length"), PACKETS },
  { "exact_waiting_time", N_("Exact mean waiting time"), SLOTS },
  { "model_limit_load", N_("Load at which the model ends"), FLITS_PER_SLOT },
};

const FlPaper fl_paper_voq = {
  .name = "voq",
  .title = N_("Virtual output queues"),
  .summary = N_("Length and delay of each queue of one port under Zipf destinations"),
  .source = "Elhanany and Sadot, Analysis of Non-Uniform Cell Destination Distribution in Virtual "
            "Output Queueing Systems",
  .exactness = FL_APPROXIMATION,
  .assumptions = TEXTS (N_("Packets have one flit and arrive independently in each slot."),
                        N_("The port sends from a random occupied queue."),
                        N_("Contention for the outputs acts only through the service rate."),
                        N_("Buffers are unbounded.")),
  TABLES (params, measures),
  .required = TEXTS ("ports", "load", "service_rate"),
  .example = "ports=16 load=0.7 service_rate=0.85",
  .example_x = "load", .example_x_values = "0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.75",
  .example_y = "queue_length.1",
  .evaluate = evaluate,
};
/* clang-format on */
