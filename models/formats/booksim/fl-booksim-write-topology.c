#include "models/design/fl-design-settings.h"
#include "models/design/fl-error.h"
#include "models/formats/booksim/fl-booksim-shape.h"
#include "models/formats/booksim/fl-booksim-writer.h"
#include "models/formats/fl-lines.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* One of BookSim's topologies, as our generator makes it from k and n. */
typedef struct
{
  const char *theirs, *ours;
  gboolean is_cube;            /* its spec is k × k × …, and not k × n */
  guint max_delay;             /* of its links, which all have the same */
  const char *functions[4][2]; /* our routings and theirs; the first is the usual one */
} Topology;

/* clang-format off */
static const Topology topologies[] = {
  { "mesh", "mesh", TRUE, 1,
    { { "xy", "dor" }, { "o1turn", "xy_yx" }, { "adaptive", "min_adapt" }, { "valiant", "valiant" } } },
  { "torus", "torus", TRUE, 2, { { "dateline", "dim_order" } } },
  { "fly", "butterfly", FALSE, 1, { { "shortest", "dest_tag" } } },
  { "fattree", "fattree", FALSE, 1, { { "nca", "nca" } } },
};
/* clang-format on */

static char *
make_spec (const Topology *topology, guint k, guint n)
{
  GString *spec = g_string_new (NULL);

  if (n == 1 && g_str_equal (topology->theirs, "fly"))
    g_string_printf (spec, "switch:%u", k);
  else
    g_string_printf (spec, "%s:%u", topology->ours, k);
  for (guint i = 1; i < n && topology->is_cube; i++)
    g_string_append_printf (spec, "x%u", k);
  if (!topology->is_cube && n > 1)
    g_string_append_printf (spec, "x%u", n);
  return g_string_free (spec, FALSE);
}

static void
write_routing (FlBooksimWriter *self, const char *const (*functions)[2], gsize n_functions)
{
  const char *ours = self->network->routing.name, *theirs = NULL;

  fl_booksim_carry (self, NULL, "routing");
  for (gsize i = 0; i < n_functions && functions[i][0] != NULL; i++)
    if (g_str_equal (functions[i][0], ours) || (self->network->n_routers == 1 && i == 0))
      theirs = functions[i][1];
  if (theirs == NULL)
    fl_omissions_note (
        self->omissions, FL_NOTE_APPROXIMATED,
        _ ("routing = %s becomes routing_function = %s. To compare with BookSim, set "
           "routing = %s here."),
        ours, functions[0][1], functions[0][0]);
  fl_booksim_put (self, "routing_function", "%s", theirs != NULL ? theirs : functions[0][1]);
}

static gboolean
write_regular (FlBooksimWriter *self)
{
  guint n_terminals = self->design->terminals->len;
  guint delay = (guint) fl_param_to_number (fl_design_get (self->design, "link_delay"));

  for (const Topology *row = topologies; row < topologies + G_N_ELEMENTS (topologies); row++)
    for (guint n = 1; n <= FL_MAX_DIMENSIONS && delay <= row->max_delay; n++)
      {
        guint k = (guint) round (pow (n_terminals, 1.0 / n));
        g_autofree char *spec = make_spec (row, k, n);

        if (k < 2 || round (pow (k, n)) != n_terminals
            || !fl_booksim_has_shape (self->design, spec))
          continue;
        fl_booksim_put (self, "topology", "%s", row->theirs);
        fl_booksim_put (self, "k", "%u", k);
        fl_booksim_put (self, "n", "%u", n);
        if (row->max_delay > 1)
          fl_booksim_put (self, "use_noc_latency", "%d", delay > 1);
        write_routing (self, row->functions, G_N_ELEMENTS (row->functions));
        return TRUE;
      }
  return FALSE;
}

/* So that Flitscope reads back the mesh or torus that it was. */
static void
write_shape_mark (FlBooksimWriter *self)
{
  const FlNode *last = fl_design_router (self->design, self->design->routers->len - 1);
  static const char *const kinds[] = { "mesh", "torus" };

  for (gsize i = 0; i < G_N_ELEMENTS (kinds) && last->n_coordinates > 0; i++)
    {
      g_autoptr (GString) spec = g_string_new (kinds[i]);

      for (guint d = 0; d < last->n_coordinates; d++)
        g_string_append_printf (spec, "%c%d", d == 0 ? ':' : 'x', last->coordinates[d] + 1);
      if (!fl_booksim_has_shape (self->design, spec->str))
        continue;
      g_string_append_printf (self->text, FL_BOOKSIM_SHAPE_MARK "%s %s\n", spec->str,
                              fl_design_get (self->design, "routing"));
      return;
    }
}

static guint
find_delay (const FlBooksimWriter *self, const FlArc *arc)
{
  const FlLink *link = fl_design_get_link (self->design, arc->link);
  const char *delay = fl_design_lookup (self->design, link->settings, NULL, "link_delay");
  const char *reverse = fl_design_lookup (self->design, link->settings, NULL, "reverse_delay");
  gboolean is_reverse = link->ends[0] != self->network->routers[arc->from].id;

  return (guint) fl_param_to_number (is_reverse && !g_str_equal (reverse, "same") ? reverse
                                                                                  : delay);
}

/* Each router's line names all its neighbours, since a latency holds for one direction. */
static gboolean
list_router (const FlBooksimWriter *self, guint router, GString *listing)
{
  const FlNetwork *network = self->network;
  g_autoptr (GHashTable) neighbors = g_hash_table_new (NULL, NULL);
  gboolean has_parallel_links = FALSE;

  g_string_append_printf (listing, "router %u", router);
  for (guint port = 0; port < network->routers[router].n_outputs; port++)
    {
      const FlArc *arc = &network->arcs[fl_network_output (network, router, port)];

      if (arc->to_terminal)
        g_string_append_printf (listing, " node %u", arc->to);
      else if (!g_hash_table_add (neighbors, GUINT_TO_POINTER (arc->to + 1)))
        has_parallel_links = TRUE;
      else if (find_delay (self, arc) > 1)
        g_string_append_printf (listing, " router %u %u", arc->to, find_delay (self, arc));
      else
        g_string_append_printf (listing, " router %u", arc->to);
    }
  g_string_append_c (listing, '\n');
  return has_parallel_links;
}

static gboolean
check_listable (const FlBooksimWriter *self, GError **error)
{
  const FlNetwork *network = self->network;
  FlId misfit = FL_NO_ID;

  for (guint i = 0; i < network->n_routers; i++)
    if (network->routers[i].n_inputs + network->routers[i].n_outputs == 0)
      misfit = network->routers[i].id;
  for (guint i = 0; i < network->n_terminals; i++)
    if (network->terminals[i].ejection == FL_NO_INDEX)
      misfit = network->terminals[i].id;
  if (misfit != FL_NO_ID)
    {
      g_autofree char *name = fl_design_describe (self->design, misfit);

      g_set_error (error, FL_ERROR, FL_ERROR_DESIGN,
                   _ ("BookSim needs a working link to every node, and %s has none. Remove it, or "
                      "link it."),
                   name);
    }
  return misfit == FL_NO_ID;
}

gboolean
fl_booksim_write_topology (FlBooksimWriter *self, const char *listing_name, GBytes **listing,
                           GError **error)
{
  static const char *const by_latency[][2] = { { "shortest", "min" } };
  gboolean has_parallel_links = FALSE;
  GString *text;

  if (g_str_equal (fl_booksim_carry (self, NULL, "link_delay"), "0"))
    fl_omissions_note (self->omissions, FL_NOTE_APPROXIMATED,
                       _ ("%s = 0 becomes 1, the least that BookSim takes."), "link_delay");
  if (write_regular (self))
    return TRUE;
  if (!check_listable (self, error))
    return FALSE;

  text = g_string_new (NULL);
  for (guint router = 0; router < self->network->n_routers; router++)
    has_parallel_links |= list_router (self, router, text);
  *listing = g_string_free_to_bytes (text);

  write_shape_mark (self);
  fl_booksim_put (self, "topology", "anynet");
  fl_booksim_put (self, "network_file", "%s", listing_name);
  write_routing (self, by_latency, 1);
  fl_omissions_add (self->omissions, has_parallel_links, _ ("parallel links"));
  fl_omissions_note (self->omissions, FL_NOTE_CONVERTED,
                     _ ("The network is in the listing %s. Run BookSim in its folder."),
                     listing_name);
  return TRUE;
}
