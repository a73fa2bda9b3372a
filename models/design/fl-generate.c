#include "models/design/fl-generate.h"

#include "models/design/fl-design-settings.h"
#include "models/design/fl-error.h"
#include "models/design/generate/fl-block.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct
{
  const char *name;
  const char *example;
  guint min_sizes, max_sizes;
  FlBlockSize (*measure) (const FlBlock *block);
  void (*build) (FlBlock *block);
} Topology;

static const Topology topologies[] = {
  { "mesh", "mesh:8x8", 1, FL_MAX_DIMENSIONS, fl_block_measure_mesh, fl_block_build_mesh },
  { "torus", "torus:8x8", 1, FL_MAX_DIMENSIONS, fl_block_measure_torus, fl_block_build_torus },
  { "ring", "ring:16", 1, 1, fl_block_measure_torus, fl_block_build_torus },
  { "switch", "switch:8", 1, 1, fl_block_measure_switch, fl_block_build_switch },
  { "edge-mesh", "edge-mesh:4x4", 2, 2, fl_block_measure_edge_mesh, fl_block_build_edge_mesh },
  { "cmesh", "cmesh:4x4x4", 3, 3, fl_block_measure_cmesh, fl_block_build_cmesh },
  { "tree", "tree:2x4", 2, 2, fl_block_measure_tree, fl_block_build_tree },
  { "fattree", "fattree:4x3", 2, 2, fl_block_measure_fat_tree, fl_block_build_fat_tree },
  { "butterfly", "butterfly:4x3", 2, 2, fl_block_measure_butterfly, fl_block_build_butterfly },
};

static const Topology *
find_topology (const char *name, GError **error)
{
  g_autoptr (GString) examples = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (topologies); i++)
    {
      if (g_str_equal (name, topologies[i].name))
        return &topologies[i];
      g_string_append_printf (examples, "%s%s", i > 0 ? ", " : "", topologies[i].example);
    }
  g_set_error (error, FL_ERROR, FL_ERROR_UNKNOWN_KEY,
               _ ("There is no topology “%s”. Use one like these: %s."), name, examples->str);
  return NULL;
}

/* Sizes too large for any topology are cut down to one that still is. */
static gboolean
parse_sizes (const char *text, const Topology *topology, FlBlock *block)
{
  g_autoptr (GString) plain = g_string_new (text);
  g_auto (GStrv) parts = NULL;

  g_string_replace (plain, "×", "x", 0);
  parts = g_strsplit (plain->str, "x", FL_MAX_DIMENSIONS + 1);
  block->n_sizes = g_strv_length (parts);
  if (block->n_sizes < topology->min_sizes || block->n_sizes > topology->max_sizes)
    return FALSE;

  for (guint i = 0; i < block->n_sizes; i++)
    {
      const char *digits = g_strstrip (parts[i]);
      guint64 size = g_ascii_strtoull (digits, NULL, 10);

      if (digits[strspn (digits, "0123456789")] != '\0' || size == 0)
        return FALSE;
      block->sizes[i] = (guint) MIN (size, G_MAXINT);
    }
  return TRUE;
}

static gboolean
check_size (const FlDesign *design, const char *spec, FlBlockSize size, GError **error)
{
  if (size.routers + design->routers->len > FL_MAX_ROUTERS)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                 _ ("“%s” takes the design past the limit of %d routers."), spec, FL_MAX_ROUTERS);
  else if (size.terminals + design->terminals->len > FL_MAX_TERMINALS)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                 _ ("“%s” takes the design past the limit of %d terminals."), spec,
                 FL_MAX_TERMINALS);
  else if (size.links + design->links->len > FL_MAX_LINKS)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                 _ ("“%s” takes the design past the limit of %d links."), spec, FL_MAX_LINKS);
  else if (size.ports > FL_MAX_PORTS)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                 _ ("The routers of “%s” would be past the limit of %d ports."), spec,
                 FL_MAX_PORTS);
  else
    return TRUE;
  return FALSE;
}

/* Fills in the sizes of @block, and checks that its design has room for them. */
static const Topology *
read_spec (const char *spec, FlBlock *block, GError **error)
{
  g_autofree char *name = g_ascii_strdown (spec, -1);
  char *sizes = strchr (name, ':');
  const Topology *topology;

  if (sizes != NULL)
    *sizes++ = '\0';
  topology = find_topology (g_strstrip (name), error);
  if (topology == NULL)
    return NULL;

  if (sizes == NULL || !parse_sizes (sizes, topology, block))
    {
      if (topology->min_sizes < topology->max_sizes)
        g_set_error (
            error, FL_ERROR, FL_ERROR_VALUE,
            _ ("“%s” needs a size of at least 1 for each of up to %u dimensions, as in %s."), spec,
            topology->max_sizes, topology->example);
      else
        g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                     _ ("“%s” needs whole sizes of at least 1, in the form %s."), spec,
                     topology->example);
      return NULL;
    }
  return check_size (block->design, spec, topology->measure (block), error) ? topology : NULL;
}

gboolean
fl_generate_add (FlDesign *design, const char *spec, double x, double y, GError **error)
{
  FlBlock block = { design, x, y, design->routers->len, 0, { 0 } };
  const Topology *topology = read_spec (spec, &block, error);

  if (topology != NULL)
    topology->build (&block);
  return topology != NULL;
}

guint
fl_generate_count_routers (const char *spec, GError **error)
{
  g_autoptr (FlDesign) empty = fl_design_new ();
  FlBlock block = { .design = empty };
  const Topology *topology = read_spec (spec, &block, error);

  return topology != NULL ? (guint) topology->measure (&block).routers : 0;
}

static gboolean
copy_tasks (FlDesign *design, const FlDesign *base, const char *spec, GError **error)
{
  for (guint t = 0; t < base->terminals->len; t++)
    {
      const char *task = fl_terminal_get_task (fl_design_terminal (base, t));

      if (task != NULL && t >= design->terminals->len)
        {
          g_set_error (error, FL_ERROR, FL_ERROR_DESIGN,
                       _ ("The task “%s” is on terminal %u, but the terminals of “%s” end at %u. "
                          "Choose a larger topology, or move the task."),
                       task, t, spec, design->terminals->len - 1);
          return FALSE;
        }
      if (task != NULL)
        fl_design_store (&fl_design_terminal (design, t)->settings, FL_SCOPE_TERMINAL, "task", task,
                         NULL);
    }
  return TRUE;
}

static gboolean
copy_flows (FlDesign *design, const FlDesign *base, const char *spec, GError **error)
{
  for (guint f = 0; f < base->flows->len; f++)
    {
      const FlFlow *flow = g_ptr_array_index (base->flows, f);
      guint source = fl_design_get_node (base, flow->source)->number;
      guint destination = fl_design_get_node (base, flow->destination)->number;
      FlFlow *copy;

      if (MAX (source, destination) >= design->terminals->len)
        {
          g_set_error (error, FL_ERROR, FL_ERROR_DESIGN,
                       _ ("A flow needs terminal %u, but the terminals of “%s” end at %u. Choose a "
                          "larger topology, or remove the flow."),
                       MAX (source, destination), spec, design->terminals->len - 1);
          return FALSE;
        }
      copy = fl_design_add_flow (design, FL_NO_ID, fl_design_terminal (design, source)->id,
                                 fl_design_terminal (design, destination)->id, error);
      if (copy == NULL)
        return FALSE;
      copy->settings = fl_settings_copy (flow->settings);
    }
  return TRUE;
}

FlDesign *
fl_generate (const char *spec, const FlDesign *base, GError **error)
{
  g_autoptr (FlDesign) design = fl_design_new ();

  if (!fl_generate_add (design, spec, 0, 0, error))
    return NULL;
  if (base == NULL)
    return g_steal_pointer (&design);

  fl_settings_free (design->settings);
  design->settings = fl_settings_copy (base->settings);
  for (guint c = 0; c < base->classes->len; c++)
    g_ptr_array_add (design->classes, fl_settings_copy (g_ptr_array_index (base->classes, c)));
  if (!copy_tasks (design, base, spec, error) || !copy_flows (design, base, spec, error))
    return NULL;
  return g_steal_pointer (&design);
}
