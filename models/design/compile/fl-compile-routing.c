/* Chooses the routing, has its table built, and checks that all traffic has a way. */
#include "models/design/routing/fl-routings.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Valiant doubles them, and the lanes must do for that. */
#define MAX_LAYERS ((FL_MAX_LANES - 1) / 2)
/* A damaged mesh gives up XY only if its busiest link would carry this much more than by up/down.
 */
#define UP_DOWN_MARGIN 1.5

/* Whether no way through the routers returns, as in a butterfly. */
static gboolean
is_feed_forward (const FlRouteBuilder *builder)
{
  g_autofree guint *n_waiting = g_new (guint, builder->n_routers);
  g_autofree guint *ready = g_new (guint, builder->n_routers);
  guint n_ready = 0;

  for (guint r = 0; r < builder->n_routers; r++)
    {
      n_waiting[r] = builder->in.first[r + 1] - builder->in.first[r];
      if (n_waiting[r] == 0)
        ready[n_ready++] = r;
    }
  for (guint i = 0; i < n_ready; i++)
    FL_FOR_STEPS (step, &builder->out, ready[i])
      if (--n_waiting[step->neighbour] == 0)
        ready[n_ready++] = step->neighbour;
  return n_ready == builder->n_routers;
}

/* Only one-way links can call for more than one layer. */
static gboolean
route_up_down (FlRouteBuilder *builder, guint n_channels)
{
  for (guint n_layers = 1; n_layers <= MIN (n_channels, MAX_LAYERS); n_layers++)
    {
      guint root = fl_route_up_down (builder, n_layers);

      if (root == FL_NO_INDEX)
        continue;
      fl_route_builder_note (
          builder,
          _ ("Up/down routing: packets climb towards router %u and then descend, "
             "which cannot deadlock."),
          root);
      if (n_layers > 1)
        fl_route_builder_note (builder, _ ("Where one-way links make them climb again, they change "
                                           "to other virtual channels."));
      return TRUE;
    }
  return FALSE;
}

static void
route_shortest (FlRouteBuilder *builder)
{
  fl_route_shortest (builder);
  fl_route_builder_note (builder, _ ("Each packet takes the quickest path."));
}

static void
route_nearest_ancestor (FlRouteBuilder *builder)
{
  fl_route_nearest_ancestor (builder);
  fl_route_builder_note (builder, _ ("Packets go up to a nearest common ancestor and then down."));
}

static void
route_whole_grid (FlRouteBuilder *builder, const FlGrid *grid, gboolean highest_first,
                  guint n_channels)
{
  gboolean with_datelines = grid->is_torus && n_channels > 1;

  fl_route_dimension_order (builder, grid, highest_first, with_datelines);
  fl_route_builder_note (builder, "%s",
                         highest_first
                             ? _ ("YX routing: one dimension after the other, from the last.")
                             : _ ("XY routing: one dimension after the other, from the first."));
  if (with_datelines)
    fl_route_builder_note (builder, _ ("Packets take the shorter way round, and datelines divide "
                                       "the virtual channels in two against deadlock."));
  if (grid->n_other_arcs == 0)
    return;
  fl_route_begin_with_shortcuts (builder, grid);
  fl_route_builder_note (builder, _ ("A link that does not run along the torus carries the packets "
                                     "that start at its ends and gain by it."));
}

static gboolean
has_mostly_coordinates (const FlDesign *design)
{
  guint n_placed = 0;

  for (guint r = 0; r < design->routers->len; r++)
    n_placed += fl_design_router (design, r)->n_coordinates > 0;
  return 2 * n_placed > design->routers->len;
}

/* Dimension order as far as the grid allows it. FALSE, without an error, if that is not at all, or
 * if @is_automatic and up/down would carry far more. */
static gboolean
route_grid (FlRouteBuilder *builder, gboolean highest_first, guint n_channels,
            gboolean is_automatic)
{
  g_autoptr (FlGrid) grid = fl_grid_find (builder, n_channels > 1 || !is_automatic);
  double highest_load = INFINITY;
  double share_changed;

  if (grid != NULL && grid->is_whole && (grid->is_torus || grid->n_other_arcs == 0))
    {
      route_whole_grid (builder, grid, highest_first, n_channels);
      return TRUE;
    }
  if (!has_mostly_coordinates (builder->compiler->design))
    return FALSE;
  if (is_automatic && (grid == NULL || !grid->is_whole)
      && fl_route_up_down (builder, 1) != FL_NO_INDEX)
    highest_load = builder->highest_load * UP_DOWN_MARGIN;
  if (!fl_route_edited_grid (builder, highest_first, &share_changed)
      || builder->highest_load > highest_load)
    return FALSE;
  fl_route_builder_note (builder,
                         _ ("%s routing, adjusted to links that a plain mesh does not have or that "
                            "are missing: %.1f%% of the pairs of terminals take a shortcut or a "
                            "detour, by turns that cannot deadlock."),
                         highest_first ? "YX" : "XY", 100 * share_changed);
  return TRUE;
}

/* The usual routing that is free of deadlock with @n_channels. */
static void
route_automatically (FlRouteBuilder *builder, guint n_channels)
{
  if (route_grid (builder, FALSE, n_channels, TRUE))
    return;
  if (fl_route_has_levels (builder))
    {
      route_nearest_ancestor (builder);
      if (fl_route_builder_is_complete (builder))
        return;
    }
  if (is_feed_forward (builder) || !route_up_down (builder, n_channels))
    route_shortest (builder);
}

static gboolean
require_channels (FlRouteBuilder *builder, const char *name, guint needed)
{
  guint vcs = builder->network->vcs;

  if (builder->n_channels >= needed)
    return TRUE;
  if (builder->n_channels == vcs)
    return fl_compiler_fail (builder->compiler, FL_NO_ID,
                             _ ("routing=%s needs %u virtual channels here, but vcs is %u. Raise "
                                "vcs, or use routing=auto."),
                             name, needed, vcs);
  return fl_compiler_fail (builder->compiler, FL_NO_ID,
                           _ ("routing=%s needs %u virtual channels here for each class and for "
                              "replies, but one has only %u. Raise vcs, widen its range, or use "
                              "routing=auto."),
                           name, needed, builder->n_channels);
}

static gboolean
fail_shape (FlRouteBuilder *builder, const char *name, const char *shape)
{
  return fl_compiler_fail (builder->compiler, FL_NO_ID,
                           /* Translators: the second %s is a shape, such as "a mesh or torus". */
                           _ ("routing=%s needs %s, and this network is not one. Use routing=auto, "
                              "which suits any network."),
                           name, shape);
}

static gboolean
route_mesh (FlRouteBuilder *builder, const char *name)
{
  static const char *const models[] = { "west-first", "north-last", "negative-first", "odd-even" };
  g_autoptr (FlGrid) grid = fl_grid_find (builder, FALSE);
  FlTurnModel model = 0;

  if (grid == NULL || !grid->is_whole)
    return fail_shape (builder, name, _ ("a mesh with all its routers and links"));
  if (g_str_equal (name, "o1turn"))
    {
      if (!require_channels (builder, name, 2))
        return FALSE;
      fl_route_o1turn (builder, grid);
      fl_route_builder_note (builder, _ ("O1TURN routing: each packet draws XY or YX, and each "
                                         "order has half of the virtual channels."));
    }
  else
    {
      while (!g_str_equal (name, models[model]))
        model++;
      if (model != FL_TURN_MODEL_NEGATIVE_FIRST && grid->n_dimensions > 2)
        return fail_shape (builder, name, _ ("a mesh of two dimensions"));
      fl_route_turn_model (builder, grid, models[model], model);
      fl_route_builder_note (builder,
                             _ ("Packets adapt among the shortest paths that the %s rule for turns "
                                "allows."),
                             name);
    }
  if (grid->n_other_arcs > 0)
    fl_route_builder_note (builder, _ ("Links that do not run along the mesh are not used."));
  return TRUE;
}

static gboolean
route_dateline (FlRouteBuilder *builder)
{
  g_autoptr (FlGrid) grid = fl_grid_find (builder, TRUE);

  if (grid == NULL || !grid->is_whole || (!grid->is_torus && grid->n_other_arcs > 0))
    return fail_shape (builder, "dateline", _ ("a torus or ring with all its routers and links"));
  if (grid->is_torus && !require_channels (builder, "dateline", 2))
    return FALSE;
  route_whole_grid (builder, grid, FALSE, builder->n_channels);
  return TRUE;
}

static gboolean
route_valiant (FlRouteBuilder *builder)
{
  if (!require_channels (builder, "valiant", 2))
    return FALSE;
  route_automatically (builder, builder->n_channels / 2);
  fl_route_valiant (builder);
  fl_route_builder_note (builder, _ ("Valiant routing: each packet goes by way of a random router, "
                                     "and each leg has half of the virtual channels."));
  return TRUE;
}

static gboolean
route_adaptive (FlRouteBuilder *builder)
{
  const char *escape;

  if (!require_channels (builder, "adaptive", 2))
    return FALSE;
  route_automatically (builder, builder->n_channels - 1);
  escape = builder->routing.name;
  fl_route_adaptive (builder);
  fl_route_builder_note (builder,
                         ngettext ("Packets adapt among all shortest paths, with %s routing as an "
                                   "escape on %u virtual channel.",
                                   "Packets adapt among all shortest paths, with %s routing as an "
                                   "escape on %u virtual channels.",
                                   builder->n_escapes),
                         escape, builder->n_escapes);
  return TRUE;
}

static gboolean
route_by_name (FlRouteBuilder *builder, const char *name)
{
  if (g_str_equal (name, "auto") || builder->n_routers == 1)
    route_automatically (builder, builder->n_channels);
  else if (g_str_equal (name, "shortest"))
    route_shortest (builder);
  else if (g_str_equal (name, "nca"))
    route_nearest_ancestor (builder);
  else if (g_str_equal (name, "up-down"))
    return route_up_down (builder, builder->n_channels)
           || fl_compiler_fail (
               builder->compiler, FL_NO_ID,
               _ ("routing=up-down finds no way past the one-way links. Raise vcs, "
                  "or use routing=auto."));
  else if (g_str_equal (name, "xy") || g_str_equal (name, "yx"))
    return route_grid (builder, name[0] == 'y', builder->n_channels, FALSE)
           || fail_shape (builder, name, _ ("a mesh or torus"));
  else if (g_str_equal (name, "dateline"))
    return route_dateline (builder);
  else if (g_str_equal (name, "valiant"))
    return route_valiant (builder);
  else if (g_str_equal (name, "adaptive"))
    return route_adaptive (builder);
  else if (g_str_equal (name, "table"))
    return fl_route_table (builder);
  else
    return route_mesh (builder, name);
  return TRUE;
}

static void
divide_channels (const FlRouteBuilder *builder, FlClass *class)
{
  guint n = (guint) __builtin_popcountll (class->lanes[0]);
  guint64 rest = class->lanes[0];

  for (guint i = 0; i < n; i++, rest &= rest - 1)
    {
      /* Where they do not divide evenly, the later lanes get more. */
      guint part = builder->n_escapes > 0 ? MIN (i, builder->n_escapes)
                                          : ((i + 1) * builder->n_parts - 1) / n;

      class->lanes[1 + part] |= rest & -rest;
    }
}

gboolean
fl_compile_routing (FlCompiler *self)
{
  g_auto (FlRouteBuilder) builder = { 0 };

  fl_route_builder_init (&builder, self);
  if (!route_by_name (&builder, fl_design_get (self->design, "routing")))
    return FALSE;
  if (builder.has_overflowed)
    {
      g_set_error (self->error, FL_ERROR, FL_ERROR_LIMIT,
                   _ ("The routing has more than the limit of %d different sets of outputs. Use a "
                      "routing that gives packets less choice, such as routing=up-down."),
                   G_MAXUINT16);
      return FALSE;
    }
  for (guint c = 0; c < self->network->n_classes; c++)
    divide_channels (&builder, &self->network->classes[c]);
  self->network->routing = fl_route_builder_steal (&builder);
  return TRUE;
}
