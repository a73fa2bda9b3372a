/* Head-of-line blocking with service times of any variance, in a switch whose inputs never empty.
 * The equations are those of the paper on phase-type service. */
#include "models/analytic/papers/fl-paper-private.h"
#include "models/analytic/papers/fl-switches.h"

#define MAX_ERLANG_PHASES 40

/* (11) */
double
fl_hol_busy_outputs (guint inputs, guint outputs, double scv)
{
  double busy = 1;

  for (guint k = 2; k <= inputs; k++)
    busy = k / (1 + (k - 1) * (1 + scv) / (2.0 * outputs - (1 - scv) * busy));
  return busy;
}

double
fl_hol_second_phase (double scv, double phase_ratio)
{
  return ((1 + scv) * (1 + phase_ratio) / 2 - 1) * (1 + phase_ratio) / phase_ratio;
}

/* (14) */
static double
solve_two_phases (double scv, double r)
{
  double u = fl_hol_second_phase (scv, r);

  return 1 - (2 * r * (1 + u) + 2 + u) / (3 * (2 + u) + 2 * r * (4 + 2 * u + r));
}

/* A 2 × 2 switch with Erlang service, by Gauss-Seidel sweeps in the order of the phases. Either
 * both heads want one output, whose service is in some phase, or they are apart and both outputs
 * are in one. A new head picks either output. */
static double
solve_erlang (guint n_phases)
{
  double together[MAX_ERLANG_PHASES] = { 0 };
  double apart[MAX_ERLANG_PHASES][MAX_ERLANG_PHASES] = { { 0 } };
  guint last = n_phases - 1;
  double throughput = 0, change = 1;

  together[last] = 1;
  while (change > 1e-14)
    {
      double one_busy = 0, both_busy = 0;

      change = 0;
      for (guint i = 0; i < n_phases; i++)
        for (guint j = 0; j < n_phases; j++)
          {
            double inflow = (i > 0 ? apart[i - 1][j] : apart[last][j] / 2)
                            + (j > 0 ? apart[i][j - 1] : apart[i][last] / 2)
                            + (i + j == 0 ? together[last] / 2 : 0);

            change = fmax (change, fabs (inflow / 2 - apart[i][j]));
            apart[i][j] = inflow / 2;
            both_busy += apart[i][j];
          }
      for (guint i = 0; i < n_phases; i++)
        {
          together[i] = (i > 0 ? together[i - 1] : together[last] / 2)
                        + (apart[last][i] + apart[i][last]) / 2;
          one_busy += together[i];
        }
      throughput = (one_busy / 2 + both_busy) / (one_busy + both_busy);
    }
  return throughput;
}

/* NaN where no exact answer is known. */
static double
find_exact_throughput (guint inputs, guint outputs, double scv, double phase_ratio)
{
  double n_phases = round (1 / scv);

  if (scv == 1 || inputs == 1 || outputs == 1)
    return fl_hol_busy_outputs (inputs, outputs, scv) / outputs;
  if (scv == 0)
    return inputs <= FL_HOL_MAX_EXACT_INPUTS ? fl_hol_slotted_throughput (inputs, outputs) : NAN;
  if (inputs != 2 || outputs != 2)
    return NAN;
  if (scv > 1)
    return solve_two_phases (scv, phase_ratio);
  if (n_phases <= MAX_ERLANG_PHASES && fabs (1 / scv - n_phases) <= 1e-6)
    return solve_erlang ((guint) n_phases);
  return NAN;
}

static gboolean
evaluate (const FlSettings *settings, FlReadings *readings, G_GNUC_UNUSED GCancellable *cancellable,
          G_GNUC_UNUSED GError **error)
{
  guint inputs = fl_setting_count (settings, "inputs");
  guint outputs = fl_setting_count (settings, "outputs");
  double scv = fl_setting_number (settings, "scv");
  double busy = fl_hol_busy_outputs (inputs, outputs, scv);
  double exact =
      find_exact_throughput (inputs, outputs, scv, fl_setting_number (settings, "phase_ratio"));
  double g = (double) inputs / outputs;

  fl_readings_add (readings, "throughput", busy / outputs);
  fl_readings_add (readings, "busy_outputs", busy);
  fl_readings_add (readings, "head_wait", inputs / busy - 1); /* (12) */
  fl_readings_add (readings, "limit_throughput",
                   2 * g / (1 + g + sqrt (1 + g * g + 2 * g * scv))); /* (9) */
  fl_readings_add (readings, "exact_throughput", exact);
  fl_readings_add (readings, "approximation_error", busy / outputs - exact);
  if (scv > 2 && MIN (inputs, outputs) > 1 && MAX (inputs, outputs) < 16)
    fl_readings_warn (
        readings, _ ("In a small switch with such variable service the throughput depends on more "
                     "than the variance, and the formula can be several per cent too low."));
  return TRUE;
}

/* clang-format off */
static const FlParam params[] = {
  { "inputs", RANGE (INTEGER, 1, MAX_MODEL_PORTS), .label = N_("Inputs"),
    .help = N_("Queues that never empty") },
  { "outputs", RANGE (INTEGER, 1, MAX_MODEL_PORTS), .label = N_("Outputs"),
    .help = N_("Each packet wants one of them, chosen uniformly") },
  { "scv", RANGE (REAL, 0, 1e4), .fallback = "0", .label = N_("Service variability"),
    .help = N_("The squared coefficient of variation: 0 is constant, 1 exponential") },
  { "phase_ratio", RANGE (REAL, 1e-3, 1e3), .fallback = "1", .label = N_("Phase ratio"),
    .help = N_("With a variability above 1: the mean time in the second phase over that in the first") },
};

static const FlMeasure measures[] = {
  { "throughput", N_("Throughput"), .unit = N_("share of an output's time") },
  { "busy_outputs", N_("Busy outputs"), .unit = NULL },
  { "head_wait", N_("Wait at the head of the queue"), .unit = N_("service times") },
  { "limit_throughput", N_("Throughput of a large switch"), .unit = N_("share of an output's time") },
  { "exact_throughput", N_("Exact throughput"), .unit = N_("share of an output's time") },
  { "approximation_error", N_("Error of the approximation"), .unit = NULL },
};

const FlPaper fl_paper_hol = {
  .name = "hol",
  .title = N_("Head-of-line blocking"),
  .summary = N_("The most that a switch carries when its service times vary"),
  .source = N_("The paper on head-of-line blocking with phase-type service"),
  .exactness = FL_APPROXIMATION,
  .assumptions = TEXTS (N_("Inputs never empty."),
                        N_("Destinations are uniform."),
                        N_("Service times are independent and have one distribution.")),
  TABLES (params, measures),
  .required = TEXTS ("inputs", "outputs"),
  .example = "inputs=4 outputs=4 scv=1",
  .example_x = "scv", .example_x_values = "0,0.25,0.5,1,1.5,2,3,4",
  .example_y = "throughput",
  .evaluate = evaluate,
};
/* clang-format on */
