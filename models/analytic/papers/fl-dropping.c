/* A switch without queues (Karol, Hluchyj and Morgan, section III-B). */
#include "models/analytic/papers/fl-paper-private.h"
#include "models/analytic/papers/fl-switches.h"

/* (32) and (33). */
static double
find_throughput (double ports, double load)
{
  return -expm1 (isinf (ports) ? -load : ports * log1p (-load / ports));
}

/* The load at which dropping carries what input queueing can at most. */
static double
find_crossover (double ports)
{
  double idle = log1p (-fl_input_queued_saturation (ports, FL_INPUT_QUEUED_GEOMETRIC));

  return fmin (1, isinf (ports) ? -idle : -ports * expm1 (idle / ports));
}

static gboolean
evaluate (const FlSettings *settings, FlReadings *readings, G_GNUC_UNUSED GCancellable *cancellable,
          G_GNUC_UNUSED GError **error)
{
  double ports = fl_setting_number (settings, "ports");
  double load = fl_setting_number (settings, "load");

  fl_readings_add (readings, "crossover_load", find_crossover (ports));
  if (!isnan (load))
    {
      double throughput = find_throughput (ports, load);

      fl_readings_add (readings, "throughput", throughput);
      fl_readings_add (readings, "loss_probability", ports > 1 ? 1 - throughput / load : 0);
    }
  return TRUE;
}

/* clang-format off */
static const FlParam params[] = { PORTS_PARAM, PORT_LOAD_PARAM };

static const FlMeasure measures[] = {
  { "crossover_load", N_("Load from which dropping beats input queueing"), FLITS_PER_SLOT },
  { "throughput", N_("Throughput"), FLITS_PER_SLOT },
  { "loss_probability", N_("Loss probability"), .unit = NULL },
};

const FlPaper fl_paper_dropping = {
  .name = "dropping",
  .title = N_("Dropping switch"),
  .summary = N_("Throughput and loss when a packet that loses its output is dropped"),
  .source = N_("Karol, Hluchyj and Morgan, section III-B"),
  .exactness = FL_EXACT,
  .assumptions = TEXTS (N_("Packets have one flit and arrive independently in each slot."),
                        N_("Destinations are uniform."),
                        N_("Lost packets are not sent again.")),
  TABLES (params, measures),
  .required = TEXTS ("ports"),
  .example = "ports=8 load=0.8",
  .example_x = "load", .example_x_values = "0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9,1",
  .example_y = "throughput",
  .evaluate = evaluate,
};
/* clang-format on */
