/* The simulator's options for the papers' systems, each against a published or exact value or a
 * simulation of a few lines, in one switch and in networks. */
#include "tests/sim/fl-sim-support.h"

#include <math.h>

#define IDEAL " timing=ideal vcs=1 packet=1 buffer=inf "
#define CYCLES 40000
#define ALL G_MAXUINT

typedef enum
{
  WAIT, /* the latency less one cycle */
  THROUGHPUT,
} Measure;

typedef struct
{
  const char *name, *description;
  double load;
  Measure measure;
  guint source;
  double expected;
} Case;

/* clang-format off */
static const Case cases[] = {
  /* Karol, Hluchyj and Morgan: (21), Table I, and III-D as simulated for four ports. */
  { "output", "switch:4" IDEAL "queueing=output", 0.7, WAIT, ALL, 0.875 },
  { "cioq/full-speedup", "switch:4" IDEAL "queueing=cioq speedup=4", 0.7, WAIT, ALL, 0.875 },
  { "cioq/no-speedup", "switch:4" IDEAL "queueing=cioq speedup=1 arbiter=random", 1, THROUGHPUT, ALL, 0.6552 },
  { "random", "switch:4" IDEAL "arbiter=random", 0.5, WAIT, ALL, 0.966 },
  { "longest-queue/wait", "switch:4" IDEAL "arbiter=longest-queue", 0.5, WAIT, ALL, 0.741 },
  { "fixed/first", "switch:4" IDEAL "arbiter=fixed", 0.4, WAIT, 0, 0 },
  /* The second input is a Geo/Geo/1 queue with the service rate 1 - 0.4 / 4. */
  { "fixed/second", "switch:4" IDEAL "arbiter=fixed", 0.4, WAIT, 1, 0.1 / 0.5 },
  /* One round of random matching leaves an input out with probability (3/4)^4; iSLIP falls into
   * step; the heaviest matching carries whatever no port is overloaded by. */
  { "voq/random", "switch:4" IDEAL "queueing=voq arbiter=random", 1, THROUGHPUT, ALL, 175.0 / 256 },
  { "voq/islip", "switch:4" IDEAL "queueing=voq arbiter=islip", 0.95, THROUGHPUT, ALL, 0.95 },
  { "voq/max-weight", "switch:4" IDEAL "queueing=voq arbiter=max-weight traffic=diagonal", 0.95, THROUGHPUT, ALL, 0.95 },
  /* One source on its link: ρ / 2(1 - ρ), ρ / (1 - ρ), and MMBP/Geo/1. */
  { "arrivals/poisson", "switch:2" IDEAL "traffic=all-to:0 arrivals=poisson", 0.5, WAIT, ALL, 0.5 },
  { "arrivals/geometric", "switch:2" IDEAL "traffic=all-to:0 arrivals=geometric", 0.5, WAIT, ALL, 1 },
  { "arrivals/bursty", "switch:2" IDEAL "traffic=all-to:0 arrivals=bursty service_rate=0.8", 0.4, WAIT, ALL, 1.4 * 0.2 / 0.4 },
  /* Each stage of 2 × 2 switches turns p into 1 - (1 - p/2)^2: 1, 3/4, 39/64, 8463/16384. */
  { "drop/butterfly", "butterfly:2x3" IDEAL "contention=drop arbiter=random", 1, THROUGHPUT, ALL, 8463.0 / 16384 },
  { "limited/shares", "switch:3" IDEAL "traffic=all-to:0 port.t1-0.service_limit=3", 1, THROUGHPUT, 1, 0.75 },
  { "random/odds", "switch:3" IDEAL "traffic=all-to:0 arbiter=random port.t1-0.port_weight=4", 1, THROUGHPUT, 1, 0.8 },
};

/* None of these leaves the sink idle while a packet could use it. */
static const char *const conserving[] = {
  "queueing=output", "queueing=cioq", "queueing=voq arbiter=islip", "queueing=voq arbiter=max-weight",
  "queueing=parity", "bypass_depth=3", "arbiter=random", "arbiter=fixed", "arbiter=oldest",
  "arbiter=longest-queue", "service=exhaustive", "service=gated", "service_limit=3",
  "service=bernoulli stay=0.5 visit_order=uniform",
};
/* clang-format on */

/* Four standard errors are about two intervals. */
static void
assert_agrees (double value, double ci, double expected)
{
  g_assert_cmpfloat (ci, <=, 0.12 * expected);
  g_assert_cmpfloat_with_epsilon (value, expected, 2 * ci + 1e-4);
}

static void
test_case (gconstpointer data)
{
  const Case *c = data;
  g_autoptr (FlOutcome) outcome = fl_test_simulate_cycles (c->description, c->load, CYCLES);
  const FlMeasures *packets = c->source == ALL ? &outcome->total : &outcome->sources[c->source];

  if (c->measure == WAIT)
    assert_agrees (packets->latency - 1, packets->latency_ci, c->expected);
  else
    assert_agrees (packets->throughput, packets->throughput_ci, c->expected);
}

/* Eight sources at 0.0625 wait 0.5 × 7/8 / (2 × 0.5) on average, and cross 3.25 routers. */
static void
test_mesh_conserves_work (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (conserving); i++)
    {
      g_autofree char *description =
          g_strconcat ("mesh:3x3" IDEAL "traffic=all-to:0 ", conserving[i], NULL);
      g_autoptr (FlOutcome) outcome = fl_test_simulate_cycles (description, 0.0625, CYCLES);

      g_test_message ("%s", conserving[i]);
      assert_agrees (outcome->total.latency - 3.25, outcome->total.latency_ci, 0.4375);
    }
}

/* Each way round head-of-line blocking must also help a mesh. */
static void
test_mesh_gains (void)
{
  static const char *const options[] = { "",
                                         "bypass_depth=4",
                                         "queueing=parity",
                                         "queueing=voq arbiter=max-weight",
                                         "queueing=cioq",
                                         "queueing=output" };
  double plain = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (options); i++)
    {
      g_autofree char *description = g_strconcat ("mesh:3x3" IDEAL "buffer=8 ", options[i], NULL);
      g_autoptr (FlOutcome) outcome = fl_test_simulate_cycles (g_strchomp (description), 1, 3000);

      if (i == 0)
        plain = outcome->total.throughput + outcome->total.throughput_ci;
      else
        g_assert_cmpfloat (outcome->total.throughput - outcome->total.throughput_ci, >, plain);
    }
}

#define PORTS 4
#define PLACES 8

/* The place in @queue of the packet that asks in @round, or PLACES. */
static guint
find_candidate (const guint *queue, gboolean has_parity, guint round, guint slot)
{
  guint place = 0;

  while (has_parity && place < PLACES && (queue[place] + slot) % 2 != round)
    place++;
  return has_parity ? place : round;
}

/* A saturated switch whose inputs each hold PLACES packets. In each round the inputs that have not
 * yet won offer a packet, and each free output picks one at random. */
static double
run_rounds (guint n_rounds, gboolean has_parity)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  guint queues[PORTS][PLACES], sent = 0;

  for (guint i = 0; i < PORTS * PLACES; i++)
    queues[i / PLACES][i % PLACES] = (guint) g_rand_int_range (random, 0, PORTS);
  for (guint slot = 0; slot < CYCLES; slot++)
    for (guint round = 0, winners = 0, taken = 0; round < n_rounds; round++)
      for (guint output = 0; output < PORTS; output++)
        {
          guint winner = PORTS, place;

          for (guint i = 0, rivals = 0; i < PORTS && (taken >> output & 1) == 0; i++)
            {
              place = find_candidate (queues[i], has_parity, round, slot);
              if ((winners >> i & 1) == 0 && place < PLACES && queues[i][place] == output
                  && g_rand_int_range (random, 0, (int) ++rivals) == 0)
                winner = i;
            }
          if (winner == PORTS)
            continue;
          for (place = find_candidate (queues[winner], has_parity, round, slot); place + 1 < PLACES;
               place++)
            queues[winner][place] = queues[winner][place + 1];
          queues[winner][PLACES - 1] = (guint) g_rand_int_range (random, 0, PORTS);
          winners |= 1U << winner;
          taken |= 1U << output;
          sent++;
        }
  return (double) sent / (PORTS * CYCLES);
}

static void
test_looking_past_the_head (void)
{
  g_autoptr (FlOutcome) bypass =
      fl_test_simulate_cycles ("switch:4" IDEAL "arbiter=random bypass_depth=3", 1, CYCLES);
  g_autoptr (FlOutcome) parity = fl_test_simulate_cycles (
      "switch:4" IDEAL "arbiter=random queueing=parity buffer=4", 1, CYCLES);

  fl_assert_near (bypass->total.throughput, run_rounds (3, FALSE), 0.007);
  fl_assert_near (parity->total.throughput, run_rounds (2, TRUE), 0.007);
}

/* The mean wait of the lighter of two queues, by Little's law. A visit takes @limit packets, or for
 * 0 those that are there when it begins. */
static double
run_station (guint limit)
{
  static const double rates[2] = { 0.2, 0.6 };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  guint lengths[2] = { 0, 0 }, at = 0, quota = 0, n_slots = 20 * CYCLES;
  double waited = 0;

  for (guint slot = 0; slot < n_slots; slot++)
    {
      for (guint i = 0; i < 2; i++)
        lengths[i] += g_rand_double (random) < rates[i];
      if (lengths[0] + lengths[1] == 0)
        continue;
      if (lengths[at] == 0)
        {
          at = 1 - at;
          quota = 0;
        }
      if (quota == 0)
        quota = limit > 0 ? limit : lengths[at];
      lengths[at]--;
      if (--quota == 0)
        at = 1 - at;
      waited += lengths[0];
    }
  return waited / n_slots / rates[0];
}

static void
test_services (void)
{
  static const char *const services[] = { "service=gated", "service_limit=3",
                                          "service=exhaustive" };
  static const guint limits[] = { 0, 3, G_MAXUINT };

  for (gsize i = 0; i < G_N_ELEMENTS (services); i++)
    {
      g_autofree char *description = g_strconcat (
          "switch:3" IDEAL "traffic=all-to:0 terminal.2.source_weight=3 ", services[i], NULL);
      g_autoptr (FlOutcome) outcome = fl_test_simulate_cycles (description, 0.4, 3 * CYCLES);

      assert_agrees (outcome->sources[1].latency - 1, outcome->sources[1].latency_ci,
                     run_station (limits[i]));
    }
}

/* In order of age, a packet waits for the 0.6 that a slot leaves on average, and at most for the
 * one that comes with it. Round robin would let the light source through in under 0.5. */
static void
test_oldest_first (void)
{
  g_autoptr (FlOutcome) outcome = fl_test_simulate_cycles (
      "switch:3" IDEAL "traffic=all-to:0 terminal.2.source_weight=3 arbiter=oldest", 0.4, CYCLES);

  g_assert_cmpfloat (outcome->sources[1].latency - 1, >, 0.6);
  g_assert_cmpfloat (outcome->sources[1].latency - 1, <, 0.6 + 0.6);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/options/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/options/looking-past-the-head", test_looking_past_the_head);
  g_test_add_func ("/options/services", test_services);
  g_test_add_func ("/options/oldest-first", test_oldest_first);
  g_test_add_func ("/options/mesh/conserves-work", test_mesh_conserves_work);
  g_test_add_func ("/options/mesh/gains", test_mesh_gains);
  return g_test_run ();
}
