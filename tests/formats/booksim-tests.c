/* BookSim's configurations and listings, in and out. */
#include "tests/formats/formats-tests.h"

#define MESH "topology = mesh; k = 2; routing_function = dor;\n"

/* The counts follow from the definitions of BookSim's topologies. */
static void
test_topologies (void)
{
  static const struct
  {
    const char *text;
    guint n_terminals, n_routers, n_links;
  } cases[] = {
    { "routing_function = dim_order;", 64, 64, 128 },
    { "topology = mesh; k = 3; n = 3; routing_function = dor;", 27, 27, 54 },
    { "topology = mesh; k = 5; n = 1; routing_function = dor;", 5, 5, 4 },
    { "topology = torus; k = 6; n = 1; routing_function = dim_order;", 6, 6, 6 },
    { "topology = cmesh; k = 4; c = 4; routing_function = dor;", 64, 16, 32 },
    { "topology = cmesh; k = 4; c = 4; routing_function = dor_no_express;", 64, 16, 32 },
    { "topology = fattree; k = 2; n = 3; routing_function = nca;", 8, 12, 16 },
    { "topology = fly; k = 8; n = 1; routing_function = dest_tag;", 8, 1, 0 },
    { "topology = fly; k = 2; n = 3; routing_function = dest_tag;", 8, 12, 16 },
    { "topology = flatfly; k = 3; c = 4; x = 3; xr = 2; routing_function = ran_min;", 36, 9, 18 },
    { "topology = qtree; k = 4; n = 3; routing_function = nca;", 64, 21, 20 },
    { "topology = tree4; k = 4; n = 3; routing_function = nca;", 64, 28, 64 },
    { "topology = dragonflynew; k = 2; n = 1; routing_function = min;", 72, 36, 90 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Opened) opened = open_text (cases[i].text);
      const FlNode *last = fl_design_terminal (opened->design, cases[i].n_terminals - 1);

      assert_size (opened->design, cases[i].n_terminals, cases[i].n_routers, cases[i].n_links);
      g_assert_true (last->x != 0 || last->y != 0);
      fl_network_unref (fl_test_compile_design (opened->design));
    }
}

static void
test_settings (void)
{
  static const struct
  {
    const char *text, *settings;
    double load;
  } cases[] = {
    { "routing_function = dim_order;", "vcs=16 buffer=8 packet=1 link_delay=2 routing=dateline",
      0.1 },
    { "use_noc_latency = 0;", "link_delay=1", 0.1 },
    { MESH "packet_size = 4; injection_rate = .05;", "packet=4 link_delay=1", 0.2 },
    { MESH "packet_size = 4; injection_rate = 1; injection_rate_uses_flits = 1;", "packet=4", 1 },
    { MESH "packet_size = {1,5};", "packet=1 packet_mix=none", 0.1 },
    { MESH "packet_size = {{1,5}}; packet_size = 9;", "packet_mix=1:1/5:1", 0.3 },
    { MESH "num_vcs = 2; num_vcs = 4; buf_size = 12;", "vcs=4 buffer=3", 0.1 },
    { MESH "buffer_policy = shared; private_buf_size = 2;",
      "buffer_sharing=shared reserved_buffer=2", 0.1 },
    { MESH "st_prepare_delay = 2; wait_for_tail_credit = 1;",
      "traversal_delay=3 batched_stages=yes wait_for_tail_credit=yes", 0.1 },
    { MESH "routing_delay = 2;", "routing_delay=2 batched_stages=yes", 0.1 },
    { MESH "alloc_iters = 3; input_speedup = 2;", "alloc_iterations=1 input_speedup=2", 0.1 },
    { MESH "sw_allocator = islip(3);", "alloc_iterations=3", 0.1 },
    { MESH "traffic = hotspot({2,12});", "traffic=hotspots:2:12", 0.1 },
    { MESH "injection_process = on_off; burst_alpha = 0.1; burst_beta = 0.25;",
      "burst_on=4 burst_off=10", 0.1 },
    { MESH "use_read_write = 1; write_fraction = 0.0; read_reply_size = 5;",
      "packet=1 reply_packet=5 vc_range=0:5 reply_vc_range=8:13", 0.6 },
    { "TOPOLOGY=\"Mesh\"\nk = 2 # no semicolons\n/* */ injection_rate = 0,25", "packet=1", 0.25 },
    { "```\n" MESH "num_vcs\u00a0=\u00a03;\n```\n", "vcs=3", 0.1 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Opened) opened = open_text (cases[i].text);

      assert_settings (opened->design, NULL, cases[i].settings);
      assert_near (get_load (opened->document), cases[i].load);
    }
}

/* 0.025 packets of 2 flits, and 0.01 of (3 × 1 + 5) / 4. */
static void
test_classes (void)
{
  g_autoptr (Opened) opened = open_input ("mesh.cfg");
  FlSettings **classes = (FlSettings **) opened->design->classes->pdata;

  assert_settings (opened->design, classes[0], "priority=1 packet=2 traffic=uniform share=0.05");
  assert_settings (
      opened->design, classes[1],
      "priority=0 packet_mix=1:3/5:1 traffic=hotspots:2:3:4:1 arrivals=on-off share=0.02");
  assert_settings (opened->design, NULL,
                   "speculative=yes routing_delay=0 sw_allocator=input-first");
  assert_contains (opened->report, "converted:16: The file's rate is a load of 0.07 ");
  assert_contains (opened->report, "ignored:19: The key colour is unknown");
}

static void
test_warnings (void)
{
  g_autoptr (Opened) opened = open_text ("topology = mesh; k = 2;\nrouting_function = fancy;\n"
                                         "traffic = mine;\noutput_speedup = 2;\nvct = 0;\n");
  g_autoptr (Opened) adaptive = open_text ("topology = mesh; k = 2; routing_function = min_adapt;");

  assert_contains (adaptive->report, "close to those of routing = xy");
  assert_contains (opened->report, "approximated:2: routing_function = fancy is unknown");
  assert_contains (opened->report, "approximated:3: traffic = mine is unknown");
  assert_contains (opened->report, "ignored:4: output_speedup = 2");
  g_assert_null (strstr (opened->report, "vct"));
}

static void
test_faults (void)
{
  assert_refused ("k = 2;\ntopology = hypercube;", FL_ERROR_FORMAT, 2, "“hypercube” is unknown");
  assert_refused (MESH "num_vcs = many;", FL_ERROR_VALUE, 2, "“many”");
  assert_refused (MESH "num_vcs = ;", FL_ERROR_FORMAT, 2, "no value");
  assert_refused (MESH "traffic = hotspot({1;", FL_ERROR_FORMAT, 2, "do not match");
  assert_refused (MESH "traffic = hotspot(4);", FL_ERROR_VALUE, 2, "“4”");
  assert_refused ("topology = anynet;\nnetwork_file = absent;", FL_ERROR_FORMAT, 2, "“absent”");
  assert_refused ("router 0 node 0 node 2", FL_ERROR_FORMAT, 0, "Node 1 hangs on no router");
  assert_refused ("router 0 node 0\nrouter 1 node 1", FL_ERROR_FORMAT, 2, "cut off");
  assert_refused ("router 0 node 0\nrouter 1 node 0", FL_ERROR_FORMAT, 2, "already hangs");
  assert_refused ("router 0 node 0\nnode 0 node 1", FL_ERROR_FORMAT, 2, "two terminals");
}

static void
test_listing (void)
{
  g_autofree char *text = read_text (input_path ("triangle.anynet"));
  g_autoptr (Opened) opened = NULL;
  const FlLink *link;

  write_scratch ("net", text);
  opened =
      open_text ("topology = anynet; routing_function = min; network_file = /home/author/net;");
  assert_size (opened->design, 4, 3, 3);
  link = fl_design_find_link (opened->design, fl_design_router (opened->design, 0)->id,
                              fl_design_router (opened->design, 1)->id);
  assert_settings (opened->design, link->settings, "link_delay=3 reverse_delay=5 routing=shortest");
}

/* Equal fingerprints give equal results. */
static void
test_export_round_trip (void)
{
  static const char *const cases[][2] = {
    { "mesh:4x4", "" },
    { "mesh:4x3", "vcs=3" },
    { "mesh:2x2x2", "routing=o1turn packet=1 traffic=bitcomp" },
    { "mesh:4x4", "speculative=yes routing_delay=0 credit_delay=2 vc_allocator=output-first "
                  "traffic=transpose" },
    { "mesh:3x3",
      "buffer_sharing=shared reserved_buffer=2 arrivals=on-off burst_on=8 packet_mix=1:3/5:1" },
    { "mesh:3x3", "vcs=4 reply_packet=5 reply_queue=inf subnets=2 subnet=0 reply_subnet=1" },
    { "mesh:3x3", "class.0.priority=1 class.0.packet=1 class.0.share=0.05 class.1.share=0.05 "
                  "class.1.traffic=tornado" },
    { "torus:4x4", "link_delay=2" },
    { "mesh:3x3", "traversal_delay=2" },
    { "mesh:3x3", "routing_delay=3 batched_stages=yes" },
    { "ring:5", "" },
    { "switch:8", "alloc_iterations=2" },
    { "fattree:2x3", "" },
    { "butterfly:2x3", "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlDocument) document =
          fl_document_new (fl_test_design_new (cases[i][0], cases[i][1]));
      g_autoptr (FlNetwork) before = fl_test_compile_design (fl_document_get_design (document));
      g_autofree char *report = save_scratch (document, "2 é.cfg");
      g_autoptr (Opened) opened = try_open (scratch_path ("2 é.cfg"), NULL);
      g_autoptr (FlNetwork) after = NULL;

      g_test_message ("%s %s", cases[i][0], cases[i][1]);
      g_assert_no_error (opened->error);
      after = fl_test_compile_design (opened->design);
      g_assert_null (strstr (report, "ignored"));
      g_assert_cmpstr (after->fingerprint, ==, before->fingerprint);
      assert_near (get_load (opened->document), 0.1);
    }
}

static void
test_export_drawn (void)
{
  g_autoptr (FlDocument) document = fl_document_new (fl_test_design_new (
      "mesh:2x2", "link.0-3=yes link.0-3.link_delay=4 link.1-3.failed=yes router.1.buffer=5 "
                  "switching=cut-through traffic=hotspot:3:0.5"));
  g_autofree char *report = save_scratch (document, "drawn.cfg");
  g_autofree char *listing = read_text (scratch_path ("drawn.anynet"));
  g_autofree char *text = read_text (scratch_path ("drawn.cfg"));

  assert_contains (listing, "router 3 4");
  assert_contains (listing, "router 0 4");
  assert_contains (text, "network_file = drawn.anynet;");
  assert_contains (text, "hotspot({{0,1,2,3},{125000,125000,125000,625000}})");
  assert_contains (report, "Not carried over: switching = cut-through.");
  assert_contains (report, "Not carried over: buffer, where it is set on single elements.");
  assert_contains (report, "becomes routing_function = min");
}

/* Whatever the design, what is written can be read again. */
static void
test_export_random (void)
{
  guint n_exported = 0;

  for (guint seed = 0; seed < 60; seed++)
    {
      g_autoptr (FlDocument) document =
          fl_document_new (fl_random_design_new (seed, FL_RANDOM_ANY));
      g_autoptr (Opened) opened = NULL;

      if (!fl_formats_save (document, scratch_path ("random.cfg"), NULL, NULL))
        continue;
      opened = try_open (scratch_path ("random.cfg"), NULL);
      g_assert_no_error (opened->error);
      g_assert_cmpuint (opened->design->terminals->len, ==,
                        fl_document_get_design (document)->terminals->len);
      n_exported++;
    }
  g_assert_cmpuint (n_exported, >, 45);
}

void
add_booksim_tests (void)
{
  g_test_add_func ("/booksim/topologies", test_topologies);
  g_test_add_func ("/booksim/settings", test_settings);
  g_test_add_func ("/booksim/classes", test_classes);
  g_test_add_func ("/booksim/warnings", test_warnings);
  g_test_add_func ("/booksim/faults", test_faults);
  g_test_add_func ("/booksim/listing", test_listing);
  g_test_add_func ("/booksim/export/round-trip", test_export_round_trip);
  g_test_add_func ("/booksim/export/drawn", test_export_drawn);
  g_test_add_func ("/booksim/export/random", test_export_random);
}
