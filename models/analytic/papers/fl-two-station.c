/* A closed network of two stations with blocking (Akyildiz). The number n of jobs whose next
 * service is at the first station is a birth-death chain, which replaces the paper's (3) to (16).
 */
#include "models/analytic/papers/fl-paper-private.h"

#define MAX_JOBS 1e6

typedef struct
{
  double jobs;
  double capacity[2], servers[2], service_time[2], self_loop[2];
  gboolean is_classical;
} Network;

/* A station in one state of the chain. */
typedef struct
{
  double present, working;
  double leaving_rate;
  gboolean is_blocked;
} Station;

static gboolean
read_pair (const FlSettings *settings, const char *key, gboolean is_whole, double *pair,
           GError **error)
{
  g_autoptr (GArray) list = fl_setting_list (settings, key);

  if (list->len != 2)
    return fl_setting_refuse (error, key,
                              _ ("Give one value for each of the two stations, as in 1:2."));
  for (guint i = 0; i < 2; i++)
    {
      pair[i] = fl_doubles (list)[i];
      if (is_whole && pair[i] != floor (pair[i]))
        return fl_setting_refuse (error, key, _ ("Use whole numbers."));
    }
  return TRUE;
}

static gboolean
read_network (const FlSettings *settings, Network *self, GError **error)
{
  self->jobs = fl_setting_number (settings, "jobs");
  self->is_classical = fl_setting_is (settings, "blocking", "classical");
  return read_pair (settings, "capacity", TRUE, self->capacity, error)
         && read_pair (settings, "servers", TRUE, self->servers, error)
         && read_pair (settings, "service_time", FALSE, self->service_time, error)
         && read_pair (settings, "self_loop", FALSE, self->self_loop, error);
}

static gboolean
check (const FlSettings *settings, GError **error)
{
  Network network = { 0 };

  if (!read_network (settings, &network, error))
    return FALSE;
  if (network.jobs >= network.capacity[0] + network.capacity[1])
    return fl_setting_refuse (error, "jobs",
                              _ ("The network deadlocks without a free place. Use fewer jobs than "
                                 "the total capacity, %.0f."),
                              network.capacity[0] + network.capacity[1]);
  for (guint i = 0; i < 2; i++)
    {
      if (network.servers[i] > network.capacity[i])
        return fl_setting_refuse (
            error, "servers",
            _ ("Station %u has more servers than its capacity, which includes them."), i + 1);
      if (network.self_loop[i] >= 1)
        return fl_setting_refuse (
            error, "self_loop", _ ("No job would ever leave station %u. Use less than 1."), i + 1);
      if (network.self_loop[i] > 0 && fl_setting_is (settings, "blocking", "service"))
        return fl_setting_refuse (
            error, "self_loop",
            _ ("Service blocking has no self-loops. Use 0:0, or another kind of blocking."));
    }
  return TRUE;
}

static Station
describe_station (const Network *self, guint i, double n)
{
  double own = i == 0 ? n : self->jobs - n; /* jobs whose next service is here */
  double blocked_here = fmax (0, self->jobs - own - self->capacity[1 - i]);
  Station station = { .present = fmin (own, self->capacity[i]) + blocked_here };

  station.working = fmin (station.present, self->servers[i]) - blocked_here;
  station.leaving_rate = station.working * (1 - self->self_loop[i]) / self->service_time[i];
  station.is_blocked =
      self->is_classical ? blocked_here > 0 : own > 0 && self->jobs - own >= self->capacity[1 - i];
  return station;
}

/* The probabilities of n from @lowest on. Their products would overflow outside logarithms. */
static double *
solve_chain (const Network *self, double lowest, guint n_states)
{
  double *p = g_new0 (double, n_states);
  double largest = 0, total = 0;

  for (guint k = 1; k < n_states; k++)
    {
      p[k] = p[k - 1]
             + log (describe_station (self, 1, lowest + k - 1).leaving_rate
                    / describe_station (self, 0, lowest + k).leaving_rate);
      largest = fmax (largest, p[k]);
    }
  for (guint k = 0; k < n_states; k++)
    {
      p[k] = exp (p[k] - largest);
      total += p[k];
    }
  for (guint k = 0; k < n_states; k++)
    p[k] /= total;
  return p;
}

static gboolean
evaluate (const FlSettings *settings, FlReadings *readings, G_GNUC_UNUSED GCancellable *cancellable,
          GError **error)
{
  Network net = { 0 };
  g_autofree double *p = NULL;
  double lowest, highest, throughput = 0;
  guint n_states;

  if (!read_network (settings, &net, error))
    return FALSE;
  lowest = fmax (0, net.jobs - net.capacity[1] - (net.is_classical ? net.servers[0] : 0));
  highest = fmin (net.jobs, net.capacity[0] + (net.is_classical ? net.servers[1] : 0));
  n_states = (guint) (highest - lowest) + 1;
  p = solve_chain (&net, lowest, n_states);

  for (guint k = 1; k < n_states; k++)
    throughput += p[k] * describe_station (&net, 0, lowest + k).leaving_rate;
  fl_readings_add (readings, "states", n_states);
  fl_readings_add (readings, "throughput", throughput);

  for (guint i = 0; i < 2; i++)
    {
      double present = 0, working = 0, blocked = 0, visits;

      for (guint k = 0; k < n_states; k++)
        {
          Station station = describe_station (&net, i, lowest + k);

          present += p[k] * station.present;
          working += p[k] * station.working;
          blocked += station.is_blocked ? p[k] : 0;
        }
      visits = throughput + net.self_loop[i] * working / net.service_time[i];
      fl_readings_add_at (readings, "throughput.i", i + 1, visits);
      fl_readings_add_at (readings, "mean_jobs.i", i + 1, present);
      fl_readings_add_at (readings, "residence_time.i", i + 1, present / visits);
      fl_readings_add_at (readings, "utilization.i", i + 1,
                          visits * net.service_time[i] / net.servers[i]);
      fl_readings_add_at (readings, "blocking_probability.i", i + 1, blocked);
    }
  return TRUE;
}

#define BY_STATION .index_labels = { N_ ("Station") }

/* clang-format off */
static const FlParam params[] = {
  { "jobs", RANGE (INTEGER, 1, MAX_JOBS), .label = N_("Jobs"),
    .help = N_("How many circulate between the two stations") },
  { "capacity", RANGE (LIST, 1, HUGE_VALUE), .unit = N_("jobs"), .label = N_("Capacity"),
    .help = N_("What each station holds, its servers included, as in 7:5") },
  { "service_time", RANGE (LIST, TINY, HUGE_VALUE), .label = N_("Service time"),
    .help = N_("The mean of each station's exponential service time") },
  { "servers", RANGE (LIST, 1, MAX_JOBS), .fallback = "1:1", .label = N_("Servers"),
    .help = N_("How many jobs each station serves at once") },
  { "self_loop", RANGE (LIST, 0, 1), .fallback = "0:0", .label = N_("Self-loop"),
    .help = N_("The chance that a finished job rejoins its own station") },
  { "blocking", ONE_OF ("classical", "rejection", "service"), .fallback = "classical",
    .label = N_("Blocking"),
    .help = N_("Before a full station a job holds its server, is served again, or is not served") },
};

static const FlMeasure measures[] = {
  { "states", N_("States"), .unit = NULL },
  { "throughput", N_("Throughput"), .unit = N_("jobs per unit of time") },
  { "throughput.i", N_("Completed visits"), .unit = N_("jobs per unit of time"), BY_STATION },
  { "mean_jobs.i", N_("Jobs present"), BY_STATION },
  { "residence_time.i", N_("Time for a visit"), BY_STATION },
  { "utilization.i", N_("Utilisation"), BY_STATION },
  { "blocking_probability.i", N_("Blocking probability"), BY_STATION },
};

const FlPaper fl_paper_two_station = {
  .name = "two-station",
  .title = N_("Two stations with blocking"),
  .summary = N_("Jobs that circulate between two stations of limited capacity"),
  .source = "Akyildiz, Exact Product Form Solution for Queueing Networks with Blocking",
  .exactness = FL_EXACT,
  .assumptions = TEXTS (N_("Time is continuous and service times are exponential."),
                        N_("Each station serves in the order of arrival."),
                        N_("The number of jobs is fixed.")),
  TABLES (params, measures),
  .required = TEXTS ("jobs", "capacity", "service_time"),
  .example = "jobs=10 capacity=7:5 service_time=2:1.5",
  .example_x = "jobs", .example_x_values = "1,2,3,4,5,6,7,8,9,10,11",
  .example_y = "throughput",
  .check = check,
  .evaluate = evaluate,
};
/* clang-format on */
