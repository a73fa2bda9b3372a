#include "models/design/fl-generate.h"
#include "tests/design/design-tests.h"

#include <math.h>

static const FlArc *
find_arc (const FlNetwork *network, guint from, guint to)
{
  for (const FlArc *arc = network->arcs; arc < network->arcs + network->n_arcs; arc++)
    if (fl_arc_joins_routers (arc) && arc->from == from && arc->to == to)
      return arc;
  return NULL;
}

/* The loops are those measured on BookSim. */
static void
test_credit_loops (void)
{
  static const struct
  {
    const char *settings;
    guint loop;
  } cases[] = { { "", 5 },
                { "credit_delay=2", 7 },
                { "traversal_delay=2", 6 },
                { "link_delay=2", 7 },
                { "timing=ideal", 2 } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlNetwork) network = fl_test_network_new ("mesh:2", cases[i].settings);

      g_assert_cmpuint (fl_network_credit_loop (network, find_arc (network, 0, 1)), ==,
                        cases[i].loop);
      g_assert_cmpint (network->is_ideal, ==, cases[i].loop == 2);
    }
}

static void
test_overrides (void)
{
  g_autoptr (FlNetwork) network = fl_test_network_new (
      "mesh:3x3", "router.4.buffer=5 port.3-4.buffer=2 link.0-1.link_delay=4 "
                  "link.0-1.reverse_delay=2 link.1-2.flit_time=2 link.6-7.one_way=yes "
                  "link.3-6.failed=no router.8.failed=yes");

  g_assert_cmpuint (find_arc (network, 1, 4)->buffer, ==, 5);
  g_assert_cmpuint (find_arc (network, 3, 4)->buffer, ==, 2);
  g_assert_cmpuint (find_arc (network, 4, 3)->buffer, ==, 8);
  g_assert_cmpuint (find_arc (network, 0, 1)->forward_delay, ==, 6);
  g_assert_cmpuint (find_arc (network, 1, 0)->forward_delay, ==, 4);
  g_assert_cmpuint (find_arc (network, 2, 1)->flit_time, ==, 2);
  g_assert_nonnull (find_arc (network, 6, 7));
  g_assert_null (find_arc (network, 7, 6));
  g_assert_null (find_arc (network, 7, 8));
  g_assert_cmpuint (network->n_senders, ==, 8);
}

static void
test_contradictions (void)
{
  static const char *const cases[][3] = {
    { "mesh:2x2", "switching=cut-through buffer=2", "Raise buffer to at least 4" },
    { "mesh:2x2", "switching=store-and-forward packet_mix=1:1/9:1", "at least 9" },
    { "mesh:2x2", "backpressure=drop buffer=3", "backpressure=drop needs room" },
    { "mesh:2x2", "backpressure=on-off buffer=4", "Raise buffer to at least 5" },
    { "mesh:2x2", "queueing=output buffer=2", "queueing=output needs room" },
    { "mesh:2x2", "window=3", "Raise window to at least 4" },
    { "mesh:2x2", "backpressure=on-off buffer_sharing=shared", "only with credits" },
    { "mesh:2x2", "backpressure=drop traversal_delay=2 batched_stages=yes", "only with credits" },
    { "mesh:2x2", "queueing=voq routing_delay=2 batched_stages=yes", "plain input queues" },
    { "mesh:2x2", "vc_range=1:2", "needs vcs=3" },
    { "mesh:2x2", "subnet=1", "needs subnets=2" },
    { "mesh:2x2", "traffic=flows", "needs a flow" },
    { "mesh:2x2", "traffic=all-to:4", "terminals end at 3" },
    { "mesh:3x3", "traffic=bitrev", "power of two" },
    { "switch:2", "visit_order=1:0/0:1", "would starve" },
    { "mesh:2x2", "routing=o1turn vcs=1", "needs 2 virtual channels" },
    { "mesh:2x2", "routing=valiant reply_packet=1", "for each class and for replies" },
    { "torus:4x4", "routing=adaptive vc_range=0", "widen its range" },
    { "ring:4", "routing=dateline vcs=1", "needs 2 virtual channels" },
    { "tree:2x2", "routing=xy", "needs a mesh or torus" },
    { "mesh:2x2x2", "routing=odd-even", "two dimensions" },
    { "mesh:3x3", "routing=west-first link.0-1=no", "all its routers and links" },
    { "butterfly:2x2", "routing=valiant", "routes between all routers" },
    { "mesh:2x2", "routing=table", "has none" },
    { "switch:256", "queueing=voq vcs=64 subnets=2", "the limit is" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlDesign) design = fl_test_design_new (cases[i][0], cases[i][1]);

      g_array_unref (assert_refused (design, cases[i][2]));
    }
}

static void
test_cut_off (void)
{
  g_autoptr (FlDesign) loose = fl_test_design_new ("mesh:2x2", "link.t2-2=no");
  g_autoptr (FlDesign) split = fl_test_design_new ("mesh:4", "link.1-2.failed=yes");
  g_autoptr (GArray) terminal = assert_refused (loose, "terminal 2, so it is cut off");
  g_autoptr (GArray) pair = assert_refused (split, "no route from terminal 2 to terminal 0");
  g_autoptr (FlDesign) deaf = fl_test_design_new (
      "mesh:2", "link.0-1.one_way=yes traffic=flows flow.0-1.rate=0.1 reply_packet=1");

  g_assert_cmpuint (g_array_index (terminal, FlId, 0), ==, fl_design_terminal (loose, 2)->id);
  g_assert_cmpuint (pair->len, ==, 2);
  g_array_unref (assert_refused (deaf, "no route from terminal 1 to terminal 0"));

  /* Parts that exchange no packets may stay apart. */
  fl_network_unref (
      fl_test_network_new ("mesh:4", "link.1-2=no traffic=flows flow.0-1.rate=1 flow.3-2.rate=1"));
}

static void
test_rates (void)
{
  g_autoptr (FlNetwork) flows = fl_test_network_new (
      "mesh:2x2", "traffic=flows flow.0-1.rate=0.1 flow.0-2.rate=0.2 flow.3-1.rate=0.3");
  g_autoptr (FlNetwork) classes =
      fl_test_network_new ("mesh:2x2", "class.0.share=3 class.1.packet=1");
  g_autoptr (FlNetwork) replies = fl_test_network_new ("mesh:2x2", "packet=1 reply_packet=3 vcs=4");

  g_assert_cmpuint (flows->n_senders, ==, 2);
  g_assert_cmpfloat_with_epsilon (flows->drawn_load, 0.3, 1e-12);
  g_assert_cmpfloat_with_epsilon (flows->streams[1].rate, 2.0 / 3, 1e-12);
  g_assert_cmpfloat_with_epsilon (classes->streams[0].rate, 0.75, 1e-12);
  g_assert_cmpfloat_with_epsilon (classes->streams[1].rate, 0.25, 1e-12);
  g_assert_true (isnan (classes->drawn_load));
  g_assert_cmpfloat_with_epsilon (replies->streams[0].rate, 0.25, 1e-12);
  g_assert_cmphex (replies->classes[0].lanes[0], ==, 0x3);
  g_assert_cmphex (replies->classes[1].lanes[0], ==, 0xc);
}

/* Whatever can change a result changes the fingerprint, which is the key of stored results. */
static void
test_fingerprint (void)
{
  static const char *const unread[] = { "clock",   "flit_width",   "routing",
                                        "traffic", "destinations", NULL };
  gsize n_params;
  const FlParam *params = fl_param_table (&n_params);
  const char *base = "vcs=4 buffer=16 subnets=2 reply_packet=2 traversal_delay=2";
  g_autoptr (FlNetwork) before = fl_test_network_new ("mesh:3x3", base);
  g_autoptr (FlNetwork) yx = fl_test_network_new ("mesh:3x3", "routing=yx");
  g_autoptr (FlNetwork) xy = fl_test_network_new ("mesh:3x3", "routing=xy");

  g_assert_cmpstr (xy->fingerprint, !=, yx->fingerprint);
  for (const FlParam *param = params; param < params + n_params; param++)
    {
      static const char *const values[] = { "yes", "no", "1", "2", "3", "20", "0.5" };
      gboolean has_changed = FALSE;

      if ((param->scopes & FL_SCOPE_DESIGN) == 0 || g_strv_contains (unread, param->key)
          || g_str_equal (param->group, "Cost"))
        continue;
      for (gsize i = 0; !has_changed && i < G_N_ELEMENTS (values) + (param->words != NULL); i++)
        {
          g_autoptr (FlDesign) design = fl_test_design_new ("mesh:3x3", base);
          g_autoptr (FlNetwork) after = NULL;

          if (fl_design_set (design, param->key,
                             i < G_N_ELEMENTS (values) ? values[i] : param->words[1], NULL))
            after = fl_network_compile (design, NULL, NULL);
          has_changed = after != NULL && !g_str_equal (after->fingerprint, before->fingerprint);
        }
      if (!has_changed)
        g_error ("%s is not in the fingerprint", param->key);
    }
}

void
add_compile_tests (void)
{
  g_test_add_func ("/compile/credit-loops", test_credit_loops);
  g_test_add_func ("/compile/overrides", test_overrides);
  g_test_add_func ("/compile/contradictions", test_contradictions);
  g_test_add_func ("/compile/cut-off", test_cut_off);
  g_test_add_func ("/compile/rates", test_rates);
  g_test_add_func ("/compile/fingerprint", test_fingerprint);
}
