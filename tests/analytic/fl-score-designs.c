/* The space of designs on which the network model is scored. */
#include "models/design/fl-design-settings.h"
#include "models/design/fl-generate.h"
#include "tests/analytic/fl-score.h"

#include <math.h>

#define PICK(draft, choices) ((choices)[fl_random_below (&(draft)->random, G_N_ELEMENTS (choices))])

typedef struct
{
  FlRandom random;
  FlDesign *design;
  GString *description;
  const char **families;
} Draft;

typedef struct
{
  const char *family;
  const char *specs[6]; /* the first has 16 terminals */
} Topologies;

static const Topologies topologies[] = {
  { "mesh", { "mesh:4x4", "mesh:5x5", "mesh:6x6", "mesh:8x4", "mesh:8x8", "mesh:3x3x3" } },
  { "torus", { "torus:4x4", "torus:5x5", "torus:6x6", "torus:8x4", "torus:8x8", "ring:16" } },
  { "tree", { "tree:2x4", "tree:4x2", "tree:2x5", "tree:3x3", "tree:4x3", "tree:6x2" } },
  { "fat tree",
    { "fattree:4x2", "fattree:2x4", "fattree:2x5", "fattree:3x3", "fattree:4x3", "fattree:6x2" } },
  { "irregular", { NULL } },
};

static guint
draw_between (Draft *self, guint low, guint high)
{
  return low + fl_random_below (&self->random, high - low + 1);
}

/* Each doubling is equally likely, since a step matters most at the low end. */
static guint
draw_size (Draft *self, guint low, guint high)
{
  return (guint) round ((low - 0.25)
                        * pow ((high + 0.49) / (low - 0.25), fl_random_real (&self->random)));
}

G_GNUC_PRINTF (3, 4)
static void
set (Draft *self, const char *key, const char *format, ...)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *value = NULL;
  va_list arguments;

  va_start (arguments, format);
  value = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  fl_design_set (self->design, key, value, &error);
  g_assert_no_error (error);
  if (!g_str_has_prefix (key, "flow."))
    g_string_append_printf (self->description, " %s=%s", key, value);
}

static void
join_routers (FlDesign *design, guint a, guint b)
{
  FlId from = fl_design_router (design, a)->id, to = fl_design_router (design, b)->id;

  if (a != b && fl_design_find_link (design, from, to) == NULL)
    fl_design_add_link (design, FL_NO_ID, from, to, NULL);
}

/* A random tree with as many further links again, and one or two terminals on each router. */
static void
draw_graph (Draft *self, guint n_terminals)
{
  guint per_router = draw_between (self, 1, 2), n_routers = n_terminals / per_router;

  self->design = fl_design_new ();
  for (guint r = 0; r < n_routers; r++)
    {
      FlId router = fl_design_add_node (self->design, FL_NO_ID, FL_NODE_ROUTER, r, 0, NULL)->id;

      for (guint t = 0; t < per_router; t++)
        fl_design_add_link (
            self->design, FL_NO_ID, router,
            fl_design_add_node (self->design, FL_NO_ID, FL_NODE_TERMINAL, r, t + 1, NULL)->id,
            NULL);
      if (r > 0)
        join_routers (self->design, r, draw_between (self, 0, r - 1));
    }
  for (guint r = 0; r < n_routers; r++)
    join_routers (self->design, r, draw_between (self, 0, n_routers - 1));
  g_string_append_printf (self->description, "graph:%ux%u", n_routers, per_router);
}

static void
draw_topology (Draft *self, const Topologies *kind, gboolean is_small)
{
  guint size = is_small ? 0 : draw_between (self, 0, G_N_ELEMENTS (kind->specs) - 1);

  self->families[FL_TRAIT_TOPOLOGY] = kind->family;
  if (kind->specs[0] == NULL)
    draw_graph (self, 16 + 4 * size);
  else
    {
      self->design = fl_generate (kind->specs[size], NULL, NULL);
      g_string_append (self->description, kind->specs[size]);
    }
}

/* Each task sends to one or two others, at rates that differ by up to a factor of 30. */
static void
draw_application (Draft *self)
{
  guint n_tasks = self->design->terminals->len;

  set (self, "traffic", "flows");
  for (guint source = 0; source < n_tasks; source++)
    for (guint n = draw_between (self, 1, 2); n > 0; n--)
      {
        guint destination = (source + draw_between (self, 1, n_tasks - 1)) % n_tasks;
        g_autofree char *path = g_strdup_printf ("flow.%u-%u.rate", source, destination);

        set (self, path, "%ue-3", draw_size (self, 10, 300));
      }
}

static void
draw_traffic (Draft *self, guint kind)
{
  static const char *const families[] = { "uniform", "permutation", "hot spot", "application" };
  static const char *const bit_patterns[] = { "bitcomp", "bitrev", "shuffle" };
  guint n_terminals = self->design->terminals->len;
  guint terminal = draw_between (self, 0, n_terminals - 1);

  self->families[FL_TRAIT_TRAFFIC] = families[kind];
  if (kind == 0)
    set (self, "traffic", "uniform");
  else if (kind == 1 && (n_terminals & (n_terminals - 1)) == 0 && terminal % 2 == 0)
    set (self, "traffic", "%s", PICK (self, bit_patterns));
  else if (kind == 1)
    set (self, "traffic", "randperm:%u", draw_between (self, 1, 1000));
  else if (kind == 2)
    set (self, "traffic", "hotspot:%u:0.%02u", terminal, draw_between (self, 5, 30));
  else
    draw_application (self);
}

static void
draw_switches (Draft *self, guint least_vcs)
{
  static const char *const timings[] = { "pipelined", "ideal" };
  static const char *const switchings[] = { "wormhole", "wormhole", "cut-through",
                                            "store-and-forward" };
  const char *timing = PICK (self, timings), *switching = PICK (self, switchings);
  guint vcs = draw_size (self, least_vcs, 8), packet = draw_size (self, 1, 16);
  guint buffer = draw_size (self, g_str_equal (switching, "wormhole") ? 2 : MAX (packet, 2), 16);
  gboolean has_window = draw_between (self, 1, 6) == 1;

  set (self, "timing", "%s", timing);
  set (self, "switching", "%s", switching);
  set (self, "vcs", "%u", vcs);
  set (self, "buffer", "%u", buffer);
  set (self, "packet", "%u", packet);
  if (has_window)
    set (self, "window", "%u", packet * draw_size (self, 1, 8));
  self->families[FL_TRAIT_TIMING] = timing;
  self->families[FL_TRAIT_SWITCHING] = switching;
  self->families[FL_TRAIT_CHANNELS] = vcs == 1   ? "1 channel"
                                      : vcs <= 3 ? "2-3 channels"
                                                 : "4-8 channels";
  self->families[FL_TRAIT_BUFFER] = buffer < packet ? "buffer < packet" : "buffer >= packet";
  self->families[FL_TRAIT_WINDOW] = has_window ? "window" : "no window";
}

FlScoreDesign *
fl_score_design_draw (guint64 seed, guint index, gboolean is_small)
{
  FlScoreDesign *self = g_new0 (FlScoreDesign, 1);
  Draft draft = { fl_random_stream (seed, index), NULL, g_string_new (NULL), self->families };
  const Topologies *kind = &topologies[index % G_N_ELEMENTS (topologies)];
  g_autoptr (GError) error = NULL;

  /* Every 20 designs pair each topology with each traffic. A dateline needs two channels. */
  draw_topology (&draft, kind, is_small);
  draw_traffic (&draft, index % 4);
  draw_switches (&draft, g_str_equal (kind->family, "torus") ? 2 : 1);
  self->network = fl_network_compile (draft.design, NULL, &error);
  g_assert_no_error (error);
  self->description = g_string_free (draft.description, FALSE);
  fl_design_free (draft.design);
  return self;
}

void
fl_score_design_free (FlScoreDesign *self)
{
  fl_network_unref (self->network);
  g_free (self->description);
  g_free (self);
}
