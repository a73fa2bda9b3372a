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
#define LEAST_LOAD 1e-6

typedef struct
{
  const FlNetwork *network;
  guint64 seed;
  double precision;
  GCancellable *cancellable;
  double stable, saturated; /* the bracket; 0 and infinity until a load has proved so */
  FlRun *saturated_run;
  gboolean deadlocks;
} Search;

static gboolean
test_load (Search *search, double load)
{
  g_autoptr (FlRun) run = fl_run_new (search->network, load, search->seed, FL_DETAIL_NONE);
  double square = search->precision * search->precision;

  if (!fl_run_test_growth (run, TEST_PACKETS / square, TEST_CYCLES / square, search->cancellable))
    return FALSE;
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

/* The share of their offered flits that the feeds whose backlogs grow get through, measured in
 * further cycles of @run. Just past saturation it tells how far past the load is. */
static gboolean
measure_served_share (const Search *search, FlRun *run, double *share)
{
  const FlTraffic *traffic = run->engine->traffic;
  g_autofree gboolean *grows = g_new (gboolean, traffic->n_feeds);
  double square = search->precision * search->precision;
  double per_packet = (double) run->engine->now / (double) MAX (traffic->n_created, 1);
  guint64 cycles = (guint64) (MAX (TEST_CYCLES, TEST_PACKETS * per_packet) / square) + 1;
  double served = 0, offered = 0;

  for (guint i = 0; i < traffic->n_feeds; i++)
    {
      grows[i] = fl_growth_feed_grows (run->growth, i) && fl_traffic_get_rate (traffic, i) > 0;
      served -= grows[i] ? (double) traffic->feeds[i].retired : 0;
      offered += grows[i] ? fl_traffic_get_rate (traffic, i) * (double) cycles : 0;
    }
  if (!fl_run_advance (run, run->engine->now + cycles, search->cancellable))
    return FALSE;
  for (guint i = 0; i < traffic->n_feeds; i++)
    served += grows[i] ? (double) traffic->feeds[i].retired : 0;
  *share = offered > 0 ? served / offered : 1;
  return TRUE;
}

static gboolean
conclude (const Search *search, FlSaturation *result)
{
  FlRun *run = search->saturated_run;
  double share = 1;

  result->load = 1;
  result->deadlocks |= search->deadlocks;
  if (run == NULL)
    return TRUE;
  if (!fl_run_is_stuck (run) && !measure_served_share (search, run, &share))
    return FALSE;

  /* A load that passed its test can be saturated by as much as the test could not see. */
  double unseen = MIN (fl_growth_get_resolution (run->growth), 2 * search->precision);
  double low = search->stable / (1 + unseen), high = search->saturated;

  result->load = fl_run_is_stuck (run) ? (low + high) / 2 : CLAMP (high * share, low, high);
  result->load_ci = MAX (result->load - low, high - result->load);
  return TRUE;
}

gboolean
fl_sim_find_saturation (const FlNetwork *network, guint64 seed, double precision,
                        GCancellable *cancellable, FlSaturation *result)
{
  FlSimOptions options = { .load = 1, .seed = seed, .warmup = -1 };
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
  if (total->status == FL_STATUS_OK || network->n_senders == 0)
    search.stable = 1;
  is_done =
      narrow_bracket (&search, total->throughput > LEAST_LOAD ? MIN (total->throughput, 1) : 0.5)
      && conclude (&search, result);
  fl_run_free (search.saturated_run);
  return is_done;
}
