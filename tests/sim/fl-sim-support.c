#include "tests/sim/fl-sim-support.h"

#include "tests/support/fl-test-design.h"

FlNetwork *
fl_test_compile (const char *description)
{
  g_auto (GStrv) parts = g_strsplit (description, " ", 2);

  return fl_test_network_new (parts[0], parts[1] != NULL ? parts[1] : "");
}

static FlOutcome *
simulate (const char *description, const FlSimOptions *options, double precision)
{
  g_autoptr (FlNetwork) network = fl_test_compile (description);
  g_autoptr (FlSim) sim = fl_sim_new (network, options);

  return fl_sim_run (sim, precision, NULL);
}

FlOutcome *
fl_test_simulate (const char *description, double load, double precision)
{
  return simulate (description, &(FlSimOptions){ load, 1, 0, -1, FL_DETAIL_ALL }, precision);
}

FlOutcome *
fl_test_simulate_cycles (const char *description, double load, guint64 cycles)
{
  return simulate (description,
                   &(FlSimOptions){ load, 1, cycles, (gint64) cycles / 10, FL_DETAIL_ALL }, 0);
}

typedef struct
{
  const FlTracePacket *next, *end;
} Trace;

static gboolean
read_packet (gpointer data, FlTracePacket *packet, G_GNUC_UNUSED GError **error)
{
  Trace *trace = data;

  if (trace->next == trace->end)
    return FALSE;
  *packet = *trace->next++;
  return TRUE;
}

FlOutcome *
fl_test_replay (const FlNetwork *network, const FlTracePacket *packets, gsize n_packets,
                GError **error)
{
  Trace trace = { packets, packets + n_packets };

  return fl_sim_replay (network, 1, FL_DETAIL_ALL, read_packet, &trace, NULL, error);
}

guint
fl_test_lone_latency (const FlNetwork *network, guint source, guint destination)
{
  FlTracePacket packet = { 3, source, destination, network->classes[0].max_length };
  g_autoptr (GError) error = NULL;
  g_autoptr (FlOutcome) outcome = fl_test_replay (network, &packet, 1, &error);

  g_assert_no_error (error);
  g_assert_cmpint (outcome->total.status, ==, FL_STATUS_OK);
  return (guint) outcome->total.latency;
}
