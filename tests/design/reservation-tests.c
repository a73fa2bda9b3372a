/* Slot tables of guaranteed flows. */
#include "tests/design/design-tests.h"

#include <math.h>

/* A flit takes 2 cycles to the first router and 3 for each of the three further arcs. With every
 * fourth slot, a packet may wait 3 cycles for its first and 4 for each of its 3 other flits. */
static void
test_lone_flow (void)
{
  g_autoptr (FlNetwork) network =
      fl_test_network_new ("mesh:3", "flow.0-2.rate=0.25 flow.0-2.guaranteed=yes");
  const FlReservation *flow = &network->reservations[0];

  g_assert_cmpmem (flow->slots, flow->n_slots * sizeof (guint), ((guint[]){ 0, 4, 8, 12 }),
                   4 * sizeof (guint));
  g_assert_cmpfloat (flow->throughput, ==, 0.25);
  g_assert_cmpuint (flow->transit_time, ==, 11);
  g_assert_cmpuint (flow->worst_latency, ==, 3 + 12 + 11);
}

static void
test_overbooked (void)
{
  g_autoptr (FlDesign) design =
      fl_test_design_new ("mesh:4", "flow.0-2.rate=0.5 flow.0-2.guaranteed=yes "
                                    "flow.1-3.rate=0.5 flow.1-3.guaranteed=yes");
  g_autoptr (GArray) culprits = NULL;

  fl_network_unref (fl_test_compile_design (design));
  fl_design_set (design, "flow.1-3.rate", "0.51", NULL);
  culprits = assert_refused (design, "the link between router 1 and router 2: they need 17 slots");
  g_assert_cmpuint (culprits->len, ==, 3);
  g_assert_nonnull (fl_design_get_link (design, g_array_index (culprits, FlId, 0)));
}

static gboolean
has_slot (const FlReservation *flow, guint slot)
{
  for (guint i = 0; i < flow->n_slots; i++)
    if (flow->slots[i] == slot)
      return TRUE;
  return FALSE;
}

/* Plays the source cycle by cycle. */
static guint
find_worst_latency (const FlReservation *flow, guint period, guint phase)
{
  guint worst = 0;
  guint now = 0;

  for (guint n = 0; n < 40; n++)
    {
      guint created = phase + (guint) ceil (n * flow->length / flow->rate);

      now = MAX (now, created);
      for (guint sent = 0; sent < flow->length; now++)
        sent += has_slot (flow, now % period);
      worst = MAX (worst, now - 1 + flow->transit_time - created);
    }
  return worst;
}

static void
assert_sound (const FlNetwork *network)
{
  guint period = network->slot_table;
  g_autofree guint8 *uses = g_new0 (guint8, (gsize) network->n_arcs * period);

  for (guint f = 0; f < network->n_reservations; f++)
    {
      const FlReservation *flow = &network->reservations[f];

      g_assert_cmpfloat (flow->throughput, >=, flow->rate);
      for (guint phase = 0; phase < period; phase++)
        g_assert_cmpuint (find_worst_latency (flow, period, phase), <=, flow->worst_latency);
      for (guint i = 0; i < flow->n_arcs * flow->n_slots; i++)
        {
          guint arc = flow->arcs[i / flow->n_slots];
          guint slot = flow->slots[i % flow->n_slots] + flow->offsets[i / flow->n_slots];

          for (guint k = 0; k < network->arcs[arc].flit_time; k++)
            g_assert_cmpuint (uses[arc * period + (slot + k) % period]++, ==, 0);
        }
    }
}

static void
test_random_flows (void)
{
  guint n_allocated = 0;

  for (guint seed = 0; seed < 40; seed++)
    {
      FlRandom random = fl_random_stream (seed, 0);
      g_autoptr (GString) settings = g_string_new ("link.1-2.flit_time=2 link.4-5.link_delay=3");
      g_autoptr (FlDesign) design = NULL;
      g_autoptr (FlNetwork) network = NULL;

      g_string_append_printf (settings, " packet=%u slot_table=%u", 1 + seed % 5, 8 + seed % 17);
      for (guint f = 0; f < 8; f++)
        {
          guint destination = fl_random_below (&random, 9);

          g_string_append_printf (settings, " flow.%u-%u.guaranteed=yes flow.%u-%u.rate=0.%02u", f,
                                  destination, f, destination, 1 + fl_random_below (&random, 33));
        }
      design = fl_test_design_new ("mesh:3x3", settings->str);
      network = fl_network_compile (design, NULL, NULL);
      if (network != NULL)
        assert_sound (network);
      n_allocated += network != NULL;
    }
  g_assert_cmpuint (n_allocated, >=, 30);
}

void
add_reservation_tests (void)
{
  g_test_add_func ("/reservations/lone-flow", test_lone_flow);
  g_test_add_func ("/reservations/overbooked", test_overbooked);
  g_test_add_func ("/reservations/random-flows", test_random_flows);
}
