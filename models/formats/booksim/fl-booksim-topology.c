/* BookSim's topologies, with their link delays and routing functions. */
#include "models/design/fl-design-settings.h"
#include "models/design/fl-generate.h"
#include "models/formats/booksim/fl-anynet.h"
#include "models/formats/booksim/fl-booksim-private.h"
#include "models/formats/booksim/fl-booksim-shape.h"
#include "models/formats/fl-import.h"
#include "models/formats/fl-lines.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdio.h>

#define DRAGONFLY_LOCAL_DELAY 10
#define DRAGONFLY_GLOBAL_DELAY 100

typedef struct
{
  FlForeignConfig *config;
  FlDesign *design;
  int k, n;
  gboolean delays_by_distance;
} Shape;

static void
generate (const Shape *self, const char *kind, int first, int second)
{
  g_autofree char *spec = second > 0 ? g_strdup_printf ("%s:%dx%d", kind, first, second)
                                     : g_strdup_printf ("%s:%d", kind, first);
  GError *error = NULL;

  fl_generate_add (self->design, spec, 0, 0, &error);
  fl_foreign_take_error (self->config, "k", error);
}

/* Makes "mesh:8x8x8" from "mesh:8". */
static void
generate_cube (const Shape *self, const char *kind, const char *suffix)
{
  g_autoptr (GString) spec = g_string_new (kind);
  GError *error = NULL;

  for (int i = 0; i < self->n; i++)
    g_string_append_printf (spec, "%c%d", i == 0 ? ':' : 'x', self->k);
  fl_generate_add (self->design, g_string_append (spec, suffix)->str, 0, 0, &error);
  fl_foreign_take_error (self->config, "k", error);
}

static gboolean
add_nodes (const Shape *self, double n_routers, double n_terminals, double n_links)
{
  GError *error = NULL;

  if (n_routers > FL_MAX_ROUTERS || n_terminals > FL_MAX_TERMINALS
      || n_links + n_terminals > FL_MAX_LINKS)
    fl_import_set_size_error (&error);
  fl_foreign_take_error (self->config, "k", error);
  if (self->config->error != NULL)
    return FALSE;

  for (int i = 0; i < (int) (n_routers + n_terminals); i++)
    fl_design_add_node (self->design, FL_NO_ID, i < n_routers ? FL_NODE_ROUTER : FL_NODE_TERMINAL,
                        0, 0, NULL);
  return TRUE;
}

static void
connect_nodes (const Shape *self, const FlNode *from, int router, int delay)
{
  GError *error = NULL;

  fl_import_add_link (self->design, from, fl_design_router (self->design, (guint) router),
                      delay == 1 ? -1 : delay, &error);
  fl_foreign_take_error (self->config, "topology", error);
}

static void
join (const Shape *self, int from, int to, int delay)
{
  connect_nodes (self, fl_design_router (self->design, (guint) from), to, delay);
}

static void
attach (const Shape *self, int terminal, int router, int delay)
{
  connect_nodes (self, fl_design_terminal (self->design, (guint) terminal), router, delay);
}

static void
build_mesh (const Shape *self)
{
  generate_cube (self, "mesh", self->n == 1 ? "x1" : "");
}

static void
build_torus (const Shape *self)
{
  generate_cube (self, self->n == 1 ? "ring" : "torus", "");
  if (!self->delays_by_distance)
    return;
  fl_import_set_integer (&self->design->settings, "link_delay", 2);
  fl_foreign_note (self->config, FL_NOTE_CONVERTED, "topology",
                   _ ("As in BookSim, each link of the torus takes 2 cycles."));
}

/* Each side of the mesh has express links that span half of it. Our routings would use them, so
 * they are marked as failed where BookSim's does not. */
static void
build_cmesh (const Shape *self)
{
  int k = self->k, half = k / 2;
  guint first_express;

  fl_foreign_get_integer (self->config, "n", 2, 2);
  fl_foreign_get_integer (self->config, "c", 4, 4);
  fl_foreign_get (self->config, "x");
  fl_foreign_get (self->config, "y");
  fl_foreign_get (self->config, "xr");
  fl_foreign_get (self->config, "yr");
  if (self->config->error == NULL)
    generate_cube (self, "cmesh", "x4");
  if (self->delays_by_distance)
    fl_import_set_integer (&self->design->settings, "link_delay", 2);

  first_express = self->design->links->len;
  for (int i = 0; i < half && self->config->error == NULL; i++)
    for (int side = 0; side < k; side += k - 1)
      {
        int delay = self->delays_by_distance ? k : 1;

        join (self, side * k + i, side * k + i + half, delay);
        join (self, i * k + side, (i + half) * k + side, delay);
      }

  if (!g_str_has_suffix (fl_foreign_peek (self->config, "routing_function"), "no_express"))
    return;
  for (guint i = first_express; i < self->design->links->len; i++)
    fl_design_store (&((FlLink *) self->design->links->pdata[i])->settings, FL_SCOPE_LINK, "failed",
                     "yes", NULL);
  fl_foreign_note (
      self->config, FL_NOTE_CONVERTED, "routing_function",
      _ ("The express links are marked as failed, since this routing leaves them idle."));
}

static void
build_fattree (const Shape *self)
{
  generate (self, "fattree", self->k, self->n);
}

static void
build_fly (const Shape *self)
{
  generate (self, self->n == 1 ? "switch" : "butterfly", self->k, self->n == 1 ? 0 : self->n);
}

static void
build_qtree (const Shape *self)
{
  generate (self, "tree", self->k, self->n);
}

/* 4, 8 and 16 routers: each top one meets every middle one, and each leaf a pair of those. */
static void
build_tree4 (const Shape *self)
{
  fl_foreign_get_integer (self->config, "k", 4, 4);
  fl_foreign_get_integer (self->config, "n", 3, 3);
  if (!add_nodes (self, 28, 64, 64))
    return;
  for (guint i = 0; i < 28; i++)
    fl_design_router (self->design, i)->level = (i >= 4) + (i >= 12);
  for (int terminal = 0; terminal < 64; terminal++)
    attach (self, terminal, 12 + terminal / 4, 1);
  for (int i = 0; i < 32; i++)
    join (self, 4 + i / 4, 12 + i / 8 * 4 + i % 4, 1);
  for (int i = 0; i < 32; i++)
    join (self, i / 8, 4 + i % 8, 1);
}

/* How many tiles lie between place @i of a router's @side tiles and those next to the router. */
static int
tiles_from_middle (int i, int side)
{
  return MAX (abs (2 * i - (side - 1)) / 2 - side % 2, 0);
}

/* BookSim numbers the terminals row by row over the chip, where each router has a square of them.
 */
static void
attach_flatfly_terminals (const Shape *self, int c, int columns, int side)
{
  int n_routers = (int) self->design->routers->len;
  gboolean is_tiled = c == side * side && (side == 1 || n_routers % columns == 0);

  if (!is_tiled)
    fl_foreign_note (
        self->config, FL_NOTE_APPROXIMATED, "c",
        _ ("x and xr do not fit k and c, so terminals are numbered router by router."));
  for (int router = 0; router < n_routers; router++)
    for (int i = 0; i < c; i++)
      {
        int x = i % side, y = i / side;
        int tile = (router / columns * side + y) * columns * side + router % columns * side + x;
        int delay = 1 + tiles_from_middle (x, side) + tiles_from_middle (y, side);

        attach (self, is_tiled ? tile : router * c + i, router,
                is_tiled && self->delays_by_distance ? delay : 1);
      }
}

static void
build_flatfly (const Shape *self)
{
  int k = self->k, c = fl_foreign_get_integer (self->config, "c", 1, FL_MAX_PORTS);
  int columns = fl_foreign_get_integer (self->config, "x", 1, FL_MAX_ROUTERS);
  int side = fl_foreign_get_integer (self->config, "xr", 1, FL_MAX_PORTS);
  double n_routers = pow (k, self->n);

  fl_foreign_get (self->config, "y");
  fl_foreign_get (self->config, "yr");
  if (!add_nodes (self, n_routers, c * n_routers, self->n * (k - 1) * n_routers / 2))
    return;
  attach_flatfly_terminals (self, c, columns, side);

  for (int from = 0; from < (int) n_routers; from++)
    {
      FlNode *router = fl_design_router (self->design, (guint) from);

      router->n_coordinates = (guint) self->n;
      for (int dimension = 0, stride = 1; dimension < self->n; dimension++, stride *= k)
        {
          router->coordinates[dimension] = from / stride % k;
          for (int step = 1; router->coordinates[dimension] + step < k; step++)
            {
              int to = from + step * stride;
              int distance = abs (from % columns - to % columns) + to / columns - from / columns;

              join (self, from, to, self->delays_by_distance ? side * distance : 1);
            }
        }
    }
}

/* Groups of 2k routers, all joined, and one link between every two groups. A group's global links
 * are in the order of the other groups, k to a router. */
static void
build_dragonfly (const Shape *self)
{
  int k = self->k, size = 2 * k, n_groups = size * k + 1;
  double n_routers = (double) size * n_groups;

  fl_foreign_get_integer (self->config, "n", 1, 1);
  if (!add_nodes (self, n_routers, k * n_routers, n_routers * (3 * k - 1) / 2))
    return;
  for (int terminal = 0; terminal < k * size * n_groups; terminal++)
    attach (self, terminal, terminal / k, 1);
  for (int from = 0; from < size * n_groups; from++)
    for (int to = from + 1; to % size != 0; to++)
      join (self, from, to, DRAGONFLY_LOCAL_DELAY);
  for (int from = 0; from < n_groups; from++)
    for (int to = from + 1; to < n_groups; to++)
      join (self, from * size + (to - 1) / k, to * size + from / k, DRAGONFLY_GLOBAL_DELAY);
}

static void
build_anynet (const Shape *self)
{
  FlForeignConfig *config = self->config;
  g_autoptr (FlSource) listing = fl_foreign_load_file (config, "network_file", fl_source_load);

  if (listing != NULL)
    fl_anynet_build (listing, self->design, &config->error);
}

/* A listing that Flitscope wrote for a mesh becomes that mesh again, unless it has been edited. */
static gboolean
restore_marked_shape (FlForeignConfig *config, FlDesign *design)
{
  const char *mark = strstr (config->source->text, FL_BOOKSIM_SHAPE_MARK);
  char spec[64], routing[32];
  FlDesign *generated, listed;

  if (config->error != NULL || mark == NULL
      || sscanf (mark, FL_BOOKSIM_SHAPE_MARK "%63s %31s", spec, routing) != 2
      || !fl_booksim_has_shape (design, spec))
    return FALSE;
  generated = fl_generate (spec, NULL, NULL);
  listed = *design;
  *design = *generated;
  *generated = listed;
  fl_design_free (generated);

  fl_foreign_get (config, "routing_function");
  fl_foreign_store (config, "routing_function", design->settings, "routing", routing);
  fl_source_note (config->source, FL_NOTE_APPROXIMATED, fl_source_line_at (config->source, mark),
                  _ ("This comment makes the listing %s with routing = %s. BookSim itself takes "
                     "shortest paths: remove the comment to do the same."),
                  spec, routing);
  return TRUE;
}

typedef struct
{
  const char *name;
  void (*build) (const Shape *self);
} Topology;

static const Topology topologies[] = {
  { "mesh", build_mesh },       { "torus", build_torus }, { "cmesh", build_cmesh },
  { "fattree", build_fattree }, { "fly", build_fly },     { "flatfly", build_flatfly },
  { "qtree", build_qtree },     { "tree4", build_tree4 }, { "dragonflynew", build_dragonfly },
  { "anynet", build_anynet },
};

/* Each of the @functions on each of the @topologies becomes our @routing. */
typedef struct
{
  const char *topologies, *functions, *routing;
  gboolean is_exact;
  const char *warning; /* in place of the usual one for what is not exact */
} Routing;

static const Routing routings[] = {
  { "mesh", "dor dim_order", "xy", TRUE, NULL },
  { "mesh", "dim_order_ni dim_order_pni", "xy", FALSE, NULL },
  { "mesh", "xy_yx", "o1turn", TRUE, NULL },
  { "mesh", "adaptive_xy_yx romm romm_ni", "o1turn", FALSE, NULL },
  { "mesh", "valiant", "valiant", TRUE, NULL },
  { "mesh", "min_adapt", "adaptive", FALSE,
    N_ ("routing_function = min_adapt becomes routing = adaptive. BookSim 2 offers a packet only "
        "the first of two ways, so its figures are close to those of routing = xy.") },
  { "mesh torus", "min_adapt planar_adapt limited_adapt chaos", "adaptive", FALSE, NULL },
  { "torus", "dim_order dor", "dateline", TRUE, NULL },
  { "torus", "dim_order_ni dim_order_bal", "dateline", FALSE, NULL },
  { "torus", "valiant valiant_ni", "valiant", FALSE, NULL },
  { "cmesh", "dor_no_express", "xy", TRUE, NULL },
  { "cmesh", "xy_yx_no_express", "o1turn", TRUE, NULL },
  { "cmesh", "dor xy_yx", "auto", FALSE, NULL },
  { "fattree qtree tree4", "nca", "nca", TRUE, NULL },
  { "fattree tree4", "anca", "nca", FALSE, NULL },
  { "fly", "dest_tag", "shortest", TRUE, NULL },
  { "flatfly", "ran_min", "auto", TRUE, NULL },
  { "flatfly", "xyyx adaptive_xyyx valiant ugal ugal_pni ugal_xyyx", "auto", FALSE, NULL },
  { "dragonflynew", "min ugal", "shortest", FALSE, NULL },
  { "anynet", "min", "shortest", TRUE, NULL },
};

static void
read_routing (FlForeignConfig *config, const char *topology, FlDesign *design)
{
  const char *key = "routing_function", *function = fl_foreign_get (config, key);

  for (const Routing *row = routings; row < routings + G_N_ELEMENTS (routings); row++)
    if (fl_word_is_among (topology, row->topologies) && fl_word_is_among (function, row->functions))
      {
        fl_foreign_store (config, key, design->settings, "routing", row->routing);
        if (row->warning != NULL)
          fl_foreign_note (config, FL_NOTE_APPROXIMATED, key, "%s", _ (row->warning));
        else if (!row->is_exact)
          fl_foreign_note (config, FL_NOTE_APPROXIMATED, key,
                           _ ("routing_function = %s becomes routing = %s, which differs in its "
                              "paths or its use of virtual channels."),
                           function, row->routing);
        return;
      }
  fl_foreign_note (
      config, FL_NOTE_APPROXIMATED, key,
      _ ("routing_function = %s is unknown for this topology. routing = auto stands in."),
      function);
}

void
fl_booksim_read_topology (FlForeignConfig *config, FlDesign *design)
{
  const char *name = fl_foreign_get (config, "topology");
  g_autoptr (GString) known = g_string_new (NULL);
  Shape shape = { config, design, 0, 0, FALSE };

  for (const Topology *row = topologies; row < topologies + G_N_ELEMENTS (topologies); row++)
    if (fl_word_is_among (name, row->name))
      {
        if (row->build != build_anynet)
          {
            shape.k = fl_foreign_get_integer (config, "k", 1, FL_MAX_ROUTERS);
            shape.n = fl_foreign_get_integer (config, "n", 1, FL_MAX_DIMENSIONS);
            shape.delays_by_distance = fl_foreign_get_integer (config, "use_noc_latency", 0, 1);
          }
        if (config->error == NULL)
          row->build (&shape);
        if (row->build != build_anynet || !restore_marked_shape (config, design))
          read_routing (config, name, design);
        return;
      }
    else
      g_string_append_printf (known, "%s%s", known->len > 0 ? ", " : "", row->name);
  fl_foreign_fail (config, "topology", _ ("The topology “%s” is unknown. Use one of %s."), name,
                   known->str);
}
