#include "models/design/fl-deadlock.h"
#include "models/sim/fl-sim.h"
#include "tests/design/design-tests.h"

static FlStatus
overload (const FlNetwork *network, guint64 cycles)
{
  g_autoptr (FlSim) sim =
      fl_sim_new (network, &(FlSimOptions){ .load = 1, .seed = 1, .cycles = cycles });
  g_autoptr (FlOutcome) outcome = fl_sim_run (sim, 0.02, NULL);

  return outcome->total.status;
}

static void
assert_closed (const FlNetwork *network, const GArray *cycle)
{
  for (guint i = 0; i < cycle->len; i++)
    {
      const FlArc *arc = &network->arcs[g_array_index (cycle, FlChannelRef, i).arc];
      const FlArc *next =
          &network->arcs[g_array_index (cycle, FlChannelRef, (i + 1) % cycle->len).arc];

      g_assert_cmpuint (arc->to, ==, next->from);
      g_assert_cmpint (arc->to_terminal, ==, next->from_terminal);
    }
}

static void
assert_remedy_works (const FlDesign *design)
{
  g_autoptr (FlSettings) remedy = fl_deadlock_suggest (design);
  g_autoptr (FlDesign) changed = fl_design_copy (design);
  g_autoptr (FlNetwork) network = NULL;

  g_assert_cmpuint (fl_settings_count (remedy), >, 0);
  for (guint i = 0; i < fl_settings_count (remedy); i++)
    fl_design_set (changed, fl_settings_key_at (remedy, i), fl_settings_value_at (remedy, i), NULL);
  network = fl_test_compile_design (changed);
  g_assert_null (fl_deadlock_find_cycle (network));
  g_assert_cmpint (overload (network, 2000), !=, FL_STATUS_DEADLOCK);
}

static void
test_ring_of_seven (void)
{
  g_autoptr (FlDesign) design =
      fl_test_design_new ("ring:7", "routing=shortest vcs=1 buffer=2 packet=12");
  g_autoptr (FlNetwork) network = fl_test_compile_design (design);
  g_autoptr (GArray) cycle = fl_deadlock_find_cycle (network);
  g_autofree char *text = fl_deadlock_describe_cycle (network, cycle);

  g_assert_cmpstr (text, ==,
                   "router 6 → router 0 → router 1 → router 2 → router 3 → router 4 → router 5 → "
                   "router 6 (channel 0)");
  g_assert_cmpint (overload (network, 100000), ==, FL_STATUS_DEADLOCK);
  assert_remedy_works (design);
}

static void
test_verdicts (void)
{
  static const struct
  {
    const char *spec, *settings;
    gboolean is_safe;
  } cases[] = {
    { "ring:3", "routing=shortest vcs=1", TRUE }, /* no packet takes two links */
    { "ring:7", "routing=shortest vcs=1 traffic=neighbor", TRUE },
    { "ring:7", "routing=shortest vcs=4", FALSE },
    { "ring:7", "routing=shortest buffer=inf", TRUE },
    { "ring:7", "routing=shortest backpressure=drop", TRUE },
    { "ring:7", "vcs=1", TRUE },
    { "torus:5x5", "routing=xy vcs=1", FALSE },
    { "torus:5x5", "routing=valiant vcs=4", TRUE },
    { "torus:5x5", "routing=adaptive vcs=2", TRUE },
    /* The upper channel of one class is the lower one of the other. */
    { "ring:8", "vcs=3 class.0.vc_range=0:1 class.1.vc_range=1:2", FALSE },
    { "mesh:3x3", "routing=adaptive vcs=3 class.0.vc_range=0:1 class.1.vc_range=1:2", FALSE },
    { "mesh:3x3", "routing=adaptive vcs=4 reply_packet=4", TRUE },
    { "mesh:3x3", "reply_packet=4", TRUE },
    { "mesh:3x3", "reply_packet=4 vcs=1", FALSE },
    { "mesh:3x3", "reply_packet=4 vcs=1 reply_queue=inf", TRUE },
    { "mesh:3x3", "reply_packet=4 vcs=1 subnets=2", FALSE },
    { "mesh:3x3", "reply_packet=4 vcs=1 subnets=2 subnet=0 reply_subnet=1", TRUE },
    { "mesh:3x3", "reply_packet=4 vcs=1 traffic=all-to:0", TRUE }, /* they go opposite ways */
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlDesign) design = fl_test_design_new (cases[i].spec, cases[i].settings);
      g_autoptr (FlNetwork) network = fl_test_compile_design (design);
      g_autoptr (GArray) cycle = fl_deadlock_find_cycle (network);

      g_test_message ("%s %s", cases[i].spec, cases[i].settings);
      g_assert_cmpint (cycle == NULL, ==, cases[i].is_safe);
      if (cycle == NULL)
        continue;
      assert_closed (network, cycle);
      assert_remedy_works (design);
    }
}

static void
test_safe_designs_never_deadlock (void)
{
  for (guint seed = 0; seed < (g_test_slow () ? 6000 : 80); seed++)
    {
      g_autoptr (FlDesign) design = fl_random_design_new (seed, FL_RANDOM_DEADLOCK_FREE);
      g_autoptr (FlNetwork) network = fl_test_compile_design (design);

      if (overload (network, g_test_slow () ? 6000 : 2500) == FL_STATUS_DEADLOCK)
        g_test_fail_printf ("The design of seed %u deadlocks", seed);
    }
}

void
add_deadlock_tests (void)
{
  g_test_add_func ("/deadlock/ring-of-seven", test_ring_of_seven);
  g_test_add_func ("/deadlock/verdicts", test_verdicts);
  g_test_add_func ("/deadlock/safe-designs", test_safe_designs_never_deadlock);
}
