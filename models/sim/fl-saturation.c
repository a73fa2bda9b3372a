/* The search for the saturation load: a bisection in which each step tests a load for growth. */
#include "models/sim/core/fl-run.h"
#include "models/sim/fl-sim.h"

#include <math.h>

/* The length of a test, divided by the square of the precision. */
#define TEST_PACKETS 40.0
#define TEST_CYCLES 8.0
/* The first step away from the overload throughput, in precisions. Each further one is twice as
 * wide. */
#define FIRST_STEP 2.0
/* How far past the bracket the slope of the shortfall is measured, as a share of the load. */
#define FURTHER_LOAD 0.08
/* In precisions. A greater shortfall is the sudden collapse of a network, not a slope. */
#define MAX_EXCESS 4.0
#define LEAST_LOAD 1e-6

typedef struct
{
  const FlNetwork *network;
  guint64 seed;
  double precision;
  GCancellable *cancellable;
  double stable, saturated; /* the bracket; 0 and infinity until a load has proved so */
  FlRun *saturated_run;
  guint64 test_cycles; /* of the longest test */
  gboolean deadlocks;
} Search;

static gboolean
test_load (Search *search, double load)
{
  g_autoptr (FlRun) run = fl_run_new (search->network, load, search->seed, FL_DETAIL_NONE);
  double square = search->precision * search->precision;

  if (!fl_run_test_growth (run, TEST_PACKETS / square, TEST_CYCLES / square, search->cancellable))
    return FALSE;
  search->test_cycles = MAX (search->test_cycles, run->engine->now);
  if (!fl_run_falls_behind (run, FL_GROWTH_LIKELY))
    {
      search->stable = load;
      return TRUE;
    }
  search->saturated = load;
  search->deadlocks |= run->deadlock != NULL;
  fl_run_free (search->saturated_run);
  search->saturated_run = g_steal_pointer (&run);
  return TRUE;
}

static gboolean
narrow_bracket (Search *search, double guess)
{
  double step = FIRST_STEP * search->precision, load = guess;

  while (search->stable < 1 && search->saturated > LEAST_LOAD
         && search->saturated > search->stable * (1 + search->precision))
    {
      if (!test_load (search, load))
        return FALSE;
      if (isinf (search->saturated))
        load = MIN (load * (1 + step), 1);
      else if (search->stable == 0)
        load /= 1 + step;
      else
        load = sqrt (search->stable * search->saturated);
      step *= 2;
    }
  return TRUE;
}

static double
count_served (const FlTraffic *traffic, const gboolean *is_counted)
{
  double flits = 0;

  for (guint i = 0; i < traffic->n_feeds; i++)
    flits += is_counted[i] ? (double) traffic->feeds[i].retired : 0;
  return flits;
}

/* The share of their offered flits that the feeds that @grow do not get through, in @cycles more.
 */
static gboolean
measure_shortfall (const Search *search, FlRun *run, const gboolean *grow, guint64 cycles,
                   double *shortfall)
{
  const FlTraffic *traffic = run->engine->traffic;
  double before = count_served (traffic, grow), offered = 0;

  for (guint i = 0; i < traffic->n_feeds; i++)
    offered += grow[i] ? fl_traffic_get_rate (traffic, i) * (double) cycles : 0;
  if (!fl_run_advance (run, run->engine->now + cycles, search->cancellable))
    return FALSE;
  *shortfall = offered > 0 ? MAX (1 - (count_served (traffic, grow) - before) / offered, 0) : 0;
  return TRUE;
}

/* A test cannot see a source that falls behind only slowly, so the bracket can lie too high. The
 * shortfall at its top tells by what share: as much, if the source's service stays the same at
 * lower loads, and less if it grows as the others give way, which a further load shows. */
static gboolean
measure_excess (const Search *search, double *excess)
{
  FlRun *run = search->saturated_run;
  const FlTraffic *traffic = run->engine->traffic;
  g_autofree gboolean *grow = g_new (gboolean, traffic->n_feeds);
  guint64 cycles = search->test_cycles;
  g_autoptr (FlRun) further = NULL;
  double shortfall;

  for (guint i = 0; i < traffic->n_feeds; i++)
    grow[i] = fl_growth_feed_grows (run->growth, i) && fl_traffic_get_rate (traffic, i) > 0;
  if (!measure_shortfall (search, run, grow, cycles, excess))
    return FALSE;
  if (*excess <= search->precision)
    return TRUE;
  further = fl_run_new (search->network, search->saturated * (1 + FURTHER_LOAD), search->seed,
                        FL_DETAIL_NONE);
  if (!fl_run_advance (further, cycles / 4, search->cancellable)
      || !measure_shortfall (search, further, grow, cycles / 2, &shortfall))
    return FALSE;
  *excess /= MAX ((shortfall - *excess) / FURTHER_LOAD, 1);
  return TRUE;
}

static gboolean
conclude (const Search *search, FlSaturation *result)
{
  double low = search->stable, high = search->saturated, excess;

  result->load = 1;
  result->deadlocks |= search->deadlocks;
  if (search->saturated_run == NULL)
    return TRUE;
  excess = (1 - low / high) / 2;
  if (!fl_run_is_stuck (search->saturated_run) && !measure_excess (search, &excess))
    return FALSE;
  result->load = high * (1 - MIN (excess, MAX_EXCESS * search->precision));
  result->load_ci = MAX (result->load - low / (1 + search->precision / 2), high - result->load);
  return TRUE;
}

gboolean
fl_sim_find_saturation (const FlNetwork *network, guint64 seed, double precision,
                        GCancellable *cancellable, FlSaturation *result)
{
  FlSimOptions options = { .load = 1, .seed = seed, .warmup = -1, .is_overload = TRUE };
  g_autoptr (FlSim) sim = fl_sim_new (network, &options);
  g_autoptr (FlOutcome) overload = fl_sim_run (sim, precision / 2, cancellable);
  Search search = { network, seed, precision, cancellable, .saturated = INFINITY };

  if (overload == NULL)
    return FALSE;

  const FlMeasures *total = &overload->total;
  gboolean is_done;

  g_clear_pointer (&sim, fl_sim_free);
  *result = (FlSaturation){ .overload_throughput = total->throughput,
                            .overload_throughput_ci = total->throughput_ci,
                            .deadlocks = total->status == FL_STATUS_DEADLOCK };
  if (network->n_senders == 0)
    search.stable = 1;
  is_done =
      narrow_bracket (&search, total->throughput > LEAST_LOAD ? MIN (total->throughput, 1) : 0.5)
      && conclude (&search, result);
  fl_run_free (search.saturated_run);
  return is_done;
}
