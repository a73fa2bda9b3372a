#include "tests/support/fl-random-design.h"

#include "models/design/fl-deadlock.h"
#include "models/design/fl-design-settings.h"
#include "models/design/fl-generate.h"

#include <string.h>

typedef struct
{
  FlDesign *design;
  FlRandom random;
  FlRandomFlags flags;
} Draft;

static guint
between (Draft *self, guint low, guint high)
{
  return low + fl_random_below (&self->random, high - low + 1);
}

static gboolean
one_in (Draft *self, guint n)
{
  return between (self, 1, n) == 1;
}

/* One of the words of @choices. */
static char *
pick (Draft *self, const char *choices)
{
  g_auto (GStrv) words = g_strsplit (choices, " ", -1);

  return g_strdup (words[between (self, 0, g_strv_length (words) - 1)]);
}

/* With a chance of one in @odds, sets @key to one of @choices. */
static void
vary_in (Draft *self, FlSettings **settings, FlScope scope, guint odds, const char *key,
         const char *choices)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *value = one_in (self, odds) ? pick (self, choices) : NULL;

  if (value != NULL)
    fl_design_store (settings, scope, key, value, &error);
  g_assert_no_error (error);
}

static void
vary (Draft *self, guint odds, const char *key, const char *choices)
{
  vary_in (self, &self->design->settings, FL_SCOPE_DESIGN, odds, key, choices);
}

static FlNode *
any_router (Draft *self)
{
  return fl_design_router (self->design, between (self, 0, self->design->routers->len - 1));
}

static FlNode *
any_terminal (Draft *self)
{
  return fl_design_terminal (self->design, between (self, 0, self->design->terminals->len - 1));
}

static FlLink *
any_link (Draft *self)
{
  return g_ptr_array_index (self->design->links, between (self, 0, self->design->links->len - 1));
}

static void
add_links (Draft *self, guint n)
{
  for (guint i = 0; i < n; i++)
    {
      FlId from = any_router (self)->id;

      fl_design_add_link (self->design, FL_NO_ID, from, any_router (self)->id, NULL);
    }
}

/* A random tree with a few more links, and up to two terminals on a router. */
static void
add_irregular_graph (Draft *self)
{
  guint n_routers = between (self, 2, 12);

  for (guint r = 0; r < n_routers; r++)
    {
      FlId parent = r > 0 ? any_router (self)->id : FL_NO_ID;
      FlNode *router = fl_design_add_node (self->design, FL_NO_ID, FL_NODE_ROUTER,
                                           FL_GRID_PITCH * (r % 4), FL_GRID_PITCH * (r >> 2), NULL);

      if (r > 0)
        fl_design_add_link (self->design, FL_NO_ID, parent, router->id, NULL);
      for (guint t = between (self, r < 2, 2); t > 0; t--)
        {
          FlNode *terminal = fl_design_add_node (self->design, FL_NO_ID, FL_NODE_TERMINAL,
                                                 router->x + 30, router->y + 60.0 * t - 90, NULL);

          fl_design_add_link (self->design, FL_NO_ID, terminal->id, router->id, NULL);
        }
    }
  add_links (self, between (self, 0, n_routers));
}

static void
add_topology (Draft *self)
{
  g_autofree char *spec =
      pick (self, "mesh:2x2 mesh:3x3 mesh:4x4 mesh:4x4 mesh:5x3 mesh:6x4 mesh:5 mesh:3x2x2 "
                  "torus:4x4 torus:3x5 torus:2x3x2 ring:4 ring:7 ring:8 switch:2 switch:5 switch:8 "
                  "edge-mesh:3x2 cmesh:2x2x4 cmesh:3x2x2 tree:2x3 tree:3x2 fattree:2x3 fattree:4x2 "
                  "butterfly:2x3 butterfly:3x2 graph graph graph graph");

  if (g_str_equal (spec, "graph"))
    add_irregular_graph (self);
  else
    fl_generate_add (self->design, spec, 0, 0, NULL);
  if (one_in (self, 5))
    add_links (self, between (self, 1, 3));
}

static void
vary_elements (Draft *self)
{
  vary_in (self, &any_link (self)->settings, FL_SCOPE_LINK, 8, "failed", "yes");
  vary_in (self, &any_link (self)->settings, FL_SCOPE_LINK, 12, "one_way", "yes");
  vary_in (self, &any_link (self)->settings, FL_SCOPE_LINK, 6, "link_delay", "0 2 5");
  vary_in (self, &any_link (self)->settings, FL_SCOPE_LINK, 12, "reverse_delay", "0 3");
  vary_in (self, &any_link (self)->ports[1], FL_SCOPE_PORT, 6, "buffer", "2 5 12");
  vary_in (self, &any_router (self)->settings, FL_SCOPE_ROUTER, 16, "failed", "yes");
  vary_in (self, &any_router (self)->settings, FL_SCOPE_ROUTER, 8, "buffer", "3 16");
  vary_in (self, &any_router (self)->settings, FL_SCOPE_ROUTER, 8, "routing_delay", "0 2");
  vary_in (self, &any_terminal (self)->settings, FL_SCOPE_TERMINAL, 8, "source_weight", "0 0.5 3");
}

static void
add_flows (Draft *self, guint n, gboolean are_guaranteed)
{
  for (guint i = 0; i < n; i++)
    {
      FlId source = any_terminal (self)->id;
      FlFlow *flow =
          fl_design_add_flow (self->design, FL_NO_ID, source, any_terminal (self)->id, NULL);

      if (flow == NULL)
        continue;
      vary_in (self, &flow->settings, FL_SCOPE_FLOW, 1, "rate", "0.02 0.05 0.1 0.25");
      if (are_guaranteed)
        vary_in (self, &flow->settings, FL_SCOPE_FLOW, 1, "guaranteed", "yes");
    }
}

static void
vary_plain_settings (Draft *self)
{
  vary (self, 2, "timing", "ideal");
  vary (self, 1, "vcs", "1 1 2 2 3 4 8");
  vary (self, 1, "buffer", "1 2 3 4 6 8 8 16");
  vary (self, 1, "packet", "1 1 2 4 4 5 8 12");
  vary (self, 3, "switching", "cut-through store-and-forward");
  vary (self, 2, "routing", "xy yx o1turn dateline nca up-down shortest");
  vary (
      self, 2, "traffic",
      "transpose bitcomp bitrev shuffle tornado neighbor randperm:3 all-to:0 hotspot:1:0.3 zipf:1 "
      "flows flows");
  vary (self, 4, "self_traffic", "no");
  vary (self, 6, "routing_delay", "0 2");
  vary (self, 8, "traversal_delay", "0 2");
  vary (self, 8, "credit_delay", "1 2");
  vary (self, 6, "link_delay", "0 2 3");
  vary (self, 10, "terminal_link_delay", "0 2");
  vary (self, 10, "injection_delay", "0 2");
  if (g_str_equal (fl_design_get (self->design, "traffic"), "flows"))
    add_flows (self, between (self, 1, 10), FALSE);
}

static void
vary_switches (Draft *self)
{
  vary (self, 2, "routing",
        "west-first north-last negative-first odd-even adaptive adaptive valiant");
  vary (self, 3, "queueing", "output cioq voq parity");
  vary (self, 3, "arbiter", "random fixed oldest longest-queue islip max-weight");
  vary (self, 5, "backpressure", "on-off");
  vary (self, 16, "buffer", "inf");
  vary (self, 8, "bypass_depth", "2 4");
  vary (self, 8, "speedup", "1 3");
  vary (self, 8, "buffer_sharing", "shared");
  vary (self, 8, "reserved_buffer", "2 4");
  vary (self, 8, "wait_for_tail_credit", "yes");
  vary (self, 6, "vc_allocator", "input-first output-first");
  vary (self, 6, "sw_allocator", "input-first output-first");
  vary (self, 6, "alloc_iterations", "2 3");
  vary (self, 8, "input_speedup", "2");
  vary (self, 6, "speculative", "yes");
  vary (self, 8, "vc_alloc_delay", "0 2");
  vary (self, 10, "sw_alloc_delay", "2");
  vary (self, 2, "batched_stages", "yes");
  vary (self, 8, "service", "exhaustive gated bernoulli");
  vary (self, 8, "service_limit", "3");
  vary (self, 8, "stay", "0.5");
  vary (self, 12, "visit_order", "uniform");
  vary (self, 16, "service_rate", "0.7");
  vary_in (self, &any_link (self)->settings, FL_SCOPE_LINK, 6, "flit_time", "2 3");
  vary_in (self, &any_router (self)->settings, FL_SCOPE_ROUTER, 10, "queueing", "output voq");
  if ((self->flags & FL_RANDOM_LOSSLESS) == 0)
    {
      vary (self, 10, "backpressure", "drop");
      vary (self, 16, "contention", "drop");
    }
}

static void
vary_traffic (Draft *self)
{
  vary (self, 5, "window", "4 12 32");
  vary (self, 6, "window_delay", "3");
  vary (self, 4, "window_scope", "connection");
  vary (self, 6, "packet_mix", "1:3/5:1 2:1/3:1/8:1");
  vary (self, 16, "train_length", "2");
  vary (self, 4, "arrivals", "poisson geometric bursty on-off periodic");
  vary (self, 8, "subnets", "2 3");
  vary (self, 6, "reply_packet", "1 4");
  vary (self, 4, "reply_queue", "1 inf");
  vary (self, 16, "reply_vc_range", "0:1 1");
  for (guint c = one_in (self, 5) ? between (self, 2, 3) : 0; c > 0; c--)
    {
      FlSettings *settings = fl_design_add_class (self->design, NULL);

      vary_in (self, &settings, FL_SCOPE_CLASS, 2, "priority", "1 2");
      vary_in (self, &settings, FL_SCOPE_CLASS, 2, "share", "0.2 3");
      vary_in (self, &settings, FL_SCOPE_CLASS, 2, "packet", "1 3");
      vary_in (self, &settings, FL_SCOPE_CLASS, 3, "vc_range", "0 1 0:1 1:2 2:3");
      vary_in (self, &settings, FL_SCOPE_CLASS, 3, "traffic", "uniform bitcomp");
      vary_in (self, &settings, FL_SCOPE_CLASS, 6, "subnet", "0 1");
    }
  if ((self->flags & FL_RANDOM_NO_GUARANTEES) == 0 && one_in (self, 8))
    add_flows (self, between (self, 1, 4), TRUE);
}

static gboolean
is_acceptable (const Draft *self)
{
  g_autoptr (FlNetwork) network = fl_network_compile (self->design, NULL, NULL);
  g_autoptr (GArray) cycle = NULL;

  if (network != NULL && (self->flags & FL_RANDOM_DEADLOCK_FREE) != 0)
    cycle = fl_deadlock_find_cycle (network);
  return network != NULL && cycle == NULL;
}

FlDesign *
fl_random_design_new (guint seed, FlRandomFlags flags)
{
  Draft self = { NULL, fl_random_stream (seed, 0), flags };

  do
    {
      g_clear_pointer (&self.design, fl_design_free);
      self.design = fl_design_new ();
      add_topology (&self);
      vary_elements (&self);
      vary_plain_settings (&self);
      if ((flags & FL_RANDOM_PLAIN) == 0)
        {
          vary_switches (&self);
          vary_traffic (&self);
        }
    }
  while (!is_acceptable (&self));
  return self.design;
}

FlNetwork *
fl_random_network_new (guint seed, FlRandomFlags flags)
{
  g_autoptr (FlDesign) design = fl_random_design_new (seed, flags);

  g_test_message ("design %u", seed);
  return fl_network_compile (design, NULL, NULL);
}
