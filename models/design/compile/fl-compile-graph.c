/* Routers, terminals and arcs, with their parameters resolved. */
#include "models/design/compile/fl-compiler.h"
#include "models/design/fl-number.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The design's values, which are looked up once because most elements override nothing. */
typedef struct
{
  FlRouter router;
  FlArc port;
  guint link_delay, terminal_link_delay, injection_delay, credit_delay, flit_time, window;
} Defaults;

/* The value of @key in @settings, or @inherited if it is not set there or is "same". */
static double
override_real (const FlSettings *settings, const char *key, double inherited)
{
  const char *text = fl_settings_get (settings, key);
  double value = text != NULL ? fl_param_to_number (text) : NAN;

  return isnan (value) ? inherited : value;
}

static guint
override (const FlSettings *settings, const char *key, guint inherited)
{
  return (guint) MIN (override_real (settings, key, inherited), FL_UNBOUNDED);
}

static gboolean
has_failed (const FlSettings *settings)
{
  return override (settings, "failed", 0) != 0;
}

static FlRouter
read_router (const FlCompiler *self, const FlSettings *settings)
{
  guint routing_delay = fl_compiler_integer (self, settings, "routing_delay");
  guint traversal_delay = fl_compiler_integer (self, settings, "traversal_delay");
  gboolean batches = fl_compiler_integer (self, settings, "batched_stages") != 0;

  return (FlRouter){
    .routing_delay = routing_delay,
    .vc_alloc_delay = fl_compiler_integer (self, settings, "vc_alloc_delay"),
    .sw_alloc_delay = fl_compiler_integer (self, settings, "sw_alloc_delay"),
    .traversal_delay = traversal_delay,
    .batches_routing = batches && routing_delay > 1,
    .batches_traversal = batches && traversal_delay > 1,
    .speculative = fl_compiler_integer (self, settings, "speculative") != 0,
    .queueing = fl_compiler_choice (self, settings, "queueing"),
    .buffer = fl_compiler_integer (self, settings, "buffer"),
    .bypass_depth = fl_compiler_integer (self, settings, "bypass_depth"),
    .speedup = fl_compiler_integer (self, settings, "speedup"),
    .input_speedup = fl_compiler_integer (self, settings, "input_speedup"),
    .shares_buffers = fl_compiler_choice (self, settings, "buffer_sharing") != 0,
    .reserved_buffer = fl_compiler_integer (self, settings, "reserved_buffer"),
    .drops_on_contention = fl_compiler_choice (self, settings, "contention") != 0,
    .arbiter = fl_compiler_choice (self, settings, "arbiter"),
    .vc_allocator = fl_compiler_choice (self, settings, "vc_allocator"),
    .sw_allocator = fl_compiler_choice (self, settings, "sw_allocator"),
    .alloc_iterations = fl_compiler_integer (self, settings, "alloc_iterations"),
    .service = fl_compiler_choice (self, settings, "service"),
  };
}

static Defaults
read_defaults (const FlCompiler *self)
{
  return (Defaults){
    .router = read_router (self, NULL),
    .port.buffer = fl_compiler_integer (self, NULL, "buffer"),
    .port.service_limit = fl_compiler_integer (self, NULL, "service_limit"),
    .port.stay = fl_compiler_real (self, NULL, "stay"),
    .port.port_weight = fl_compiler_real (self, NULL, "port_weight"),
    .port.service_rate = fl_compiler_real (self, NULL, "service_rate"),
    .link_delay = fl_compiler_integer (self, NULL, "link_delay"),
    .terminal_link_delay = fl_compiler_integer (self, NULL, "terminal_link_delay"),
    .injection_delay = fl_compiler_integer (self, NULL, "injection_delay"),
    .credit_delay = fl_compiler_integer (self, NULL, "credit_delay"),
    .flit_time = fl_compiler_integer (self, NULL, "flit_time"),
    .window = fl_compiler_integer (self, NULL, "window"),
  };
}

static void
add_nodes (FlCompiler *self, const Defaults *defaults)
{
  FlNetwork *network = self->network;

  network->n_routers = self->design->routers->len;
  network->routers = g_new (FlRouter, network->n_routers);
  for (guint r = 0; r < network->n_routers; r++)
    {
      const FlNode *node = fl_design_router (self->design, r);

      network->routers[r] =
          node->settings != NULL ? read_router (self, node->settings) : defaults->router;
      network->routers[r].id = node->id;
    }

  network->n_terminals = self->design->terminals->len;
  network->terminals = g_new (FlTerminal, network->n_terminals);
  for (guint t = 0; t < network->n_terminals; t++)
    {
      const FlNode *node = fl_design_terminal (self->design, t);

      network->terminals[t] = (FlTerminal){ node->id, FL_NO_INDEX, FL_NO_INDEX,
                                            override (node->settings, "window", defaults->window) };
    }
}

static void
override_port (FlArc *arc, const FlSettings *settings)
{
  if (settings == NULL)
    return;
  arc->buffer = override (settings, "buffer", arc->buffer);
  arc->service_limit = override (settings, "service_limit", arc->service_limit);
  arc->stay = override_real (settings, "stay", arc->stay);
  arc->port_weight = override_real (settings, "port_weight", arc->port_weight);
  arc->service_rate = override_real (settings, "service_rate", arc->service_rate);
}

/* The direction of @link that leaves its end @side, without its ports. */
static FlArc
make_arc (const FlCompiler *self, const Defaults *defaults, const FlLink *link,
          const FlNode *const *ends, guint side)
{
  const FlNode *from = ends[side];
  const FlNode *to = ends[1 - side];
  FlArc arc = defaults->port;
  guint delay;

  arc.link = link->id;
  arc.from = from->number;
  arc.to = to->number;
  arc.from_terminal = from->kind == FL_NODE_TERMINAL;
  arc.to_terminal = to->kind == FL_NODE_TERMINAL;
  arc.flit_time = override (link->settings, "flit_time", defaults->flit_time);

  delay =
      override (link->settings, "link_delay",
                fl_arc_joins_routers (&arc) ? defaults->link_delay : defaults->terminal_link_delay);
  if (side == 1)
    delay = override (link->settings, "reverse_delay", delay);
  arc.forward_delay = delay + arc.flit_time - 1;
  arc.credit_delay = 1 + delay;
  if (arc.from_terminal)
    arc.forward_delay += defaults->injection_delay;
  else
    {
      const FlRouter *sender = &self->network->routers[arc.from];

      arc.forward_delay += sender->sw_alloc_delay + sender->traversal_delay;
      arc.credit_delay += override (from->settings, "credit_delay", defaults->credit_delay);
    }

  if (!arc.to_terminal)
    {
      override_port (&arc, to->settings);
      override_port (&arc, link->ports[1 - side]);
    }
  return arc;
}

/* The working arcs in the order of their links. @is_excused marks the terminals of failed routers,
 * which are out of service rather than cut off. */
static GArray *
list_arcs (const FlCompiler *self, const Defaults *defaults, gboolean *is_excused)
{
  GArray *arcs = g_array_sized_new (FALSE, FALSE, sizeof (FlArc), 2 * self->design->links->len);

  for (guint l = 0; l < self->design->links->len; l++)
    {
      const FlLink *link = g_ptr_array_index (self->design->links, l);
      const FlNode *ends[2] = { fl_design_get_node (self->design, link->ends[0]),
                                fl_design_get_node (self->design, link->ends[1]) };
      gboolean has_failed_end = has_failed (ends[0]->settings) || has_failed (ends[1]->settings);
      guint n_sides = override (link->settings, "one_way", 0) != 0 ? 1 : 2;

      for (guint side = 0; side < 2; side++)
        if (has_failed_end && ends[side]->kind == FL_NODE_TERMINAL)
          is_excused[ends[side]->number] = TRUE;
      for (guint side = 0; side < n_sides && !has_failed_end && !has_failed (link->settings);
           side++)
        {
          FlArc arc = make_arc (self, defaults, link, ends, side);

          g_array_append_val (arcs, arc);
        }
    }
  return arcs;
}

static gboolean
number_ports (FlCompiler *self, GArray *arcs)
{
  FlNetwork *network = self->network;
  guint n_inputs = 0;
  guint n_outputs = 0;

  for (guint a = 0; a < arcs->len; a++)
    {
      FlArc *arc = &g_array_index (arcs, FlArc, a);

      arc->from_port = arc->from_terminal ? 0 : network->routers[arc->from].n_outputs++;
      arc->to_port = arc->to_terminal ? 0 : network->routers[arc->to].n_inputs++;
    }
  for (guint r = 0; r < network->n_routers; r++)
    {
      FlRouter *router = &network->routers[r];
      guint n_ports = MAX (router->n_inputs, router->n_outputs);

      if (n_ports > FL_MAX_PORTS)
        {
          g_autofree char *name = fl_design_describe (self->design, router->id);

          g_set_error (self->error, FL_ERROR, FL_ERROR_LIMIT,
                       _ ("There are %u ports on %s, and the limit is %d. Spread its links over "
                          "several routers."),
                       n_ports, name, FL_MAX_PORTS);
          fl_compiler_blame (self, router->id);
          return FALSE;
        }
      router->first_input = n_inputs;
      router->first_output = n_outputs;
      n_inputs += router->n_inputs;
      n_outputs += router->n_outputs;
    }
  return TRUE;
}

static gboolean
attach_terminal (FlCompiler *self, guint index)
{
  const FlArc *arc = &self->network->arcs[index];
  FlTerminal *terminal = &self->network->terminals[arc->from_terminal ? arc->from : arc->to];
  guint *slot = arc->from_terminal ? &terminal->injection : &terminal->ejection;
  g_autofree char *name = NULL;

  if (*slot == FL_NO_INDEX)
    {
      *slot = index;
      return TRUE;
    }
  name = fl_design_describe (self->design, terminal->id);
  fl_compiler_fail (
      self, terminal->id,
      _ ("There is more than one link at %s, but a terminal has a single port. Remove "
         "a link, or make one of two lead in and the other out."),
      name);
  fl_compiler_blame (self, self->network->arcs[*slot].link);
  fl_compiler_blame (self, arc->link);
  return FALSE;
}

static gboolean
place_arcs (FlCompiler *self, const GArray *arcs)
{
  FlNetwork *network = self->network;
  const FlRouter *last = &network->routers[network->n_routers - 1];
  guint next_ejection = last->first_input + last->n_inputs;

  network->n_arcs = arcs->len;
  network->arcs = g_new (FlArc, arcs->len);
  network->outputs = g_new (guint, last->first_output + last->n_outputs);
  for (guint a = 0; a < arcs->len; a++)
    {
      const FlArc *arc = &g_array_index (arcs, FlArc, a);
      guint index =
          arc->to_terminal ? next_ejection++ : network->routers[arc->to].first_input + arc->to_port;

      network->arcs[index] = *arc;
      if (!arc->from_terminal)
        network->outputs[network->routers[arc->from].first_output + arc->from_port] = index;
      if (!fl_arc_joins_routers (arc) && !attach_terminal (self, index))
        return FALSE;
    }
  return TRUE;
}

static gboolean
check_cut_off_terminals (FlCompiler *self, const gboolean *is_excused)
{
  g_autofree char *first = NULL;
  guint n_others = 0;

  for (guint t = 0; t < self->network->n_terminals; t++)
    {
      const FlTerminal *terminal = &self->network->terminals[t];

      if (terminal->injection != FL_NO_INDEX || terminal->ejection != FL_NO_INDEX || is_excused[t])
        continue;
      fl_compiler_blame (self, terminal->id);
      if (first == NULL)
        first = fl_design_describe (self->design, terminal->id);
      else
        n_others++;
    }

  if (first == NULL)
    return TRUE;
  if (n_others == 0)
    return fl_compiler_fail (
        self, FL_NO_ID,
        _ ("No working link reaches %s, so it is cut off. Link it to a router, "
           "or delete it."),
        first);
  return fl_compiler_fail (
      self, FL_NO_ID,
      ngettext ("No working link reaches %s and %u other terminal, so they are "
                "cut off. Link each to a router, or delete it.",
                "No working link reaches %s and %u other terminals, so they "
                "are cut off. Link each to a router, or delete it.",
                n_others),
      first, n_others);
}

/* Copies @row, scaled to a sum of 1. FALSE unless it has @n entries and some weight. */
static gboolean
copy_visit_row (const GArray *row, guint n, double *chances)
{
  double total = 0;

  for (guint i = 0; i < row->len; i++)
    total += g_array_index (row, double, i);
  if (row->len != n || total <= 0)
    return FALSE;
  for (guint i = 0; i < n; i++)
    chances[i] = g_array_index (row, double, i) / total;
  return TRUE;
}

/* Whether the arbiter can get from each of @n inputs to each other: from the first and to it. */
static gboolean
visits_all_inputs (const double *order, guint n)
{
  for (guint backwards = 0; backwards < 2; backwards++)
    {
      gboolean is_reached[FL_MAX_PORTS] = { TRUE };
      guint queue[FL_MAX_PORTS] = { 0 };
      guint n_reached = 1;

      for (guint head = 0; head < n_reached; head++)
        for (guint i = 0; i < n; i++)
          if (!is_reached[i] && order[backwards ? i * n + queue[head] : queue[head] * n + i] > 0)
            {
              is_reached[i] = TRUE;
              queue[n_reached++] = i;
            }
      if (n_reached < n)
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_visit_order (FlCompiler *self, FlRouter *router, const char *text)
{
  guint n = router->n_inputs;
  g_autoptr (GPtrArray) rows = fl_number_parse_rows (text);
  gboolean fits = rows != NULL && rows->len == n;
  g_autofree char *name = NULL;

  router->visit_order = g_new (double, n *n);
  if (rows == NULL) /* uniform over the other inputs */
    {
      for (guint i = 0; i < n * n; i++)
        router->visit_order[i] = n == 1 ? 1 : (i % (n + 1) != 0) / (n - 1.0);
      return TRUE;
    }

  for (guint i = 0; fits && i < n; i++)
    fits = copy_visit_row (g_ptr_array_index (rows, i), n, &router->visit_order[i * n]);
  if (fits && visits_all_inputs (router->visit_order, n))
    return TRUE;

  name = fl_design_describe (self->design, router->id);
  if (fits)
    return fl_compiler_fail (
        self, router->id,
        _ ("The visit_order of %s never comes back to some inputs, which would "
           "starve. Give every input a chance to be reached from every other."),
        name);
  return fl_compiler_fail (self, router->id,
                           _ ("The visit_order of %s must have a row and a column for each of its "
                              "inputs (%u), and a weight above 0 in each row."),
                           name, n);
}

static gboolean
read_visit_orders (FlCompiler *self)
{
  const char *inherited = fl_design_get (self->design, "visit_order");

  for (guint r = 0; r < self->network->n_routers; r++)
    {
      const char *own =
          fl_settings_get (fl_design_router (self->design, r)->settings, "visit_order");
      const char *text = own != NULL ? own : inherited;
      FlRouter *router = &self->network->routers[r];

      if (router->n_inputs > 0 && !g_str_equal (text, "cyclic")
          && !read_visit_order (self, router, text))
        return FALSE;
    }
  return TRUE;
}

static gboolean
has_ideal_timing (const FlNetwork *network)
{
  for (guint a = 0; a < network->n_arcs; a++)
    {
      const FlArc *arc = &network->arcs[a];

      if (arc->forward_delay != (arc->from_terminal ? 0 : 1) || arc->credit_delay != 1
          || (!arc->to_terminal && fl_router_head_delay (&network->routers[arc->to]) != 0))
        return FALSE;
    }
  return TRUE;
}

gboolean
fl_compile_graph (FlCompiler *self)
{
  Defaults defaults = read_defaults (self);
  g_autofree gboolean *is_excused = NULL;
  g_autoptr (GArray) arcs = NULL;

  if (self->design->routers->len == 0)
    return fl_compiler_fail (
        self, FL_NO_ID, _ ("The design has no routers. Add a mesh, a tree or a single router."));
  if (self->design->terminals->len == 0)
    return fl_compiler_fail (self, FL_NO_ID,
                             _ ("The design has no terminals, so nothing sends. Add terminals and "
                                "link each to a router."));

  add_nodes (self, &defaults);
  is_excused = g_new0 (gboolean, self->network->n_terminals);
  arcs = list_arcs (self, &defaults, is_excused);
  if (!number_ports (self, arcs) || !place_arcs (self, arcs)
      || !check_cut_off_terminals (self, is_excused) || !read_visit_orders (self))
    return FALSE;
  self->network->is_ideal = has_ideal_timing (self->network);
  return TRUE;
}
