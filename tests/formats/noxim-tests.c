/* Noxim's configurations and tables. */
#include "tests/formats/formats-tests.h"

/* Eight lines; a later key replaces an earlier one. */
#define MESH                                                                                       \
  "mesh_dim_x: 2\nmesh_dim_y: 2\nbuffer_depth: 4\nrouting_algorithm: XY\nmin_packet_size: 8\n"     \
  "max_packet_size: 8\npacket_injection_rate: 0.01\ntraffic_distribution: TRAFFIC_RANDOM\n"

static void
test_configuration (void)
{
  g_autoptr (Opened) opened = open_input ("noxim.yaml");

  assert_size (opened->design, 8, 8, 10);
  assert_settings (opened->design, NULL,
                   "buffer=6 vcs=2 flit_width=64 clock=500 self_traffic=no "
                   "packet_mix=2:1/3:1/4:1/5:1/6:1 routing=xy");
  assert_near (get_load (opened->document), 0.02 * 4);
  assert_contains (opened->report, "head arrives");
}

static void
test_choices (void)
{
  static const char *const cases[][3] = {
    { MESH "routing_algorithm: WEST_FIRST", "routing=west-first vcs=1", "approximated:9:" },
    { MESH "routing_algorithm: MINE", "routing=auto", "approximated:9: routing_algorithm = MINE" },
    { MESH "traffic_distribution: TRAFFIC_TRANSPOSE1", "traffic=anti-transpose self_traffic=yes",
      "" },
    { MESH "traffic_distribution: TRAFFIC_LOCAL", "traffic=uniform", "approximated:9:" },
    { MESH "probability_of_retransmission: 0.51", "packet=8", "a load of 0.16 " },
    { MESH "use_winoc: true\nHubs: null", "packet=8", "ignored:9: use_winoc" },
    { MESH "min_packet_size: &n 3\nmax_packet_size:\t*n", "packet=3", "" },
    { MESH "topology: OMEGA\nn_delta_tiles: 8\nrouting_algorithm: DELTA", "routing=shortest",
      "Terminals: 8. Routers: 12." },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Opened) opened = open_text (cases[i][0]);

      assert_settings (opened->design, NULL, cases[i][1]);
      assert_contains (opened->report, cases[i][2]);
      fl_network_unref (fl_test_compile_design (opened->design));
    }
}

/* 0.02 packets for half of the time; 0.25 / (1 + 0.25) and 0.01 more. */
static void
test_tables (void)
{
  g_autofree char *text = g_strdup_printf (
      MESH "routing_algorithm: TABLE_BASED\nrouting_table_filename: '%s'\n"
           "traffic_distribution: TRAFFIC_TABLE_BASED\ntraffic_table_filename: '%s'\n",
      input_path ("noxim-routes.txt"), input_path ("noxim-traffic.txt"));
  g_autoptr (Opened) opened = open_text (text);
  g_autoptr (FlNetwork) network = fl_test_compile_design (opened->design);

  assert_near (get_rate (opened->design, 0, 3), 0.01 * 8);
  assert_near (get_rate (opened->design, 2, 1), 0.21 * 8);
  assert_contains (opened->report, "Routing entries: 5. Their outputs: 6.");
  g_assert_cmpstr (network->routing.name, ==, "table");
}

static void
test_table_quirks (void)
{
  g_autoptr (Opened) opened =
      try_add ("mesh:2x2", "packet=2",
               write_scratch ("t.txt", "% flows\nerror!\n0 1\n0 2 5000\n"
                                       "1 0 0.6 0.6 0 10 10\n1 2 0.6 0.6 0 10 10\n"));

  g_assert_no_error (opened->error);
  assert_near (get_rate (opened->design, 0, 1), 0.02);
  assert_contains (opened->report, "approximated:4: The flow has no pir");
  assert_contains (opened->report, "approximated:6: Terminal 1 now sends more");
  assert_contains (opened->report, "ignored:2:");
}

static void
test_faults (void)
{
  g_autoptr (Opened) small = try_add ("mesh:3x1", "", input_path ("noxim-traffic.txt"));
  g_autoptr (Opened) wide = try_add ("mesh:4x1", "", input_path ("noxim-routes.txt"));

  assert_contains (small->error->message, ":2: Terminal 3 is outside the network");
  assert_contains (wide->error->message, ":2: The network has no link 0->2");
  assert_refused (MESH "topology: TORUS", FL_ERROR_FORMAT, 9, "“TORUS” is unknown");
  assert_refused (MESH "buffer_depth: [1", FL_ERROR_FORMAT, 0, "not well-formed");
  assert_refused (MESH "max_packet_size: 2", FL_ERROR_VALUE, 9, "from 8");
  assert_refused ("mesh_dim_x: 2\n", FL_ERROR_FORMAT, 0, "mesh_dim_y is missing");
  assert_refused (" 0 0->0 1  0->1,\n", FL_ERROR_FORMAT, 0, "add it to a design");
}

void
add_noxim_tests (void)
{
  g_test_add_func ("/noxim/configuration", test_configuration);
  g_test_add_func ("/noxim/choices", test_choices);
  g_test_add_func ("/noxim/tables", test_tables);
  g_test_add_func ("/noxim/table-quirks", test_table_quirks);
  g_test_add_func ("/noxim/faults", test_faults);
}
