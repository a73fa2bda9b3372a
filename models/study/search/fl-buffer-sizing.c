/* A port's depth should grow with its traffic, but how steeply depends on the design. So flits are
 * dealt out by several rules, from uniform to steep, and simulation picks among them. */
#include "models/study/search/fl-buffer-sizing.h"

#include "models/analytic/network/fl-traffic-map.h"
#include "models/design/fl-design-settings.h"
#include "models/design/fl-error.h"
#include "models/study/fl-comparison.h"
#include "models/study/fl-values.h"
#include "models/study/search/fl-search-settings.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Of the load at which uniform buffers saturate: high enough for buffers to matter. */
#define USUAL_LOAD 0.9

/* The flit that takes a port from depth b to b + 1 is worth traffic^steepness / b, and more by the
 * factor loop_weight while the port's channels hold less than its credit loop, which limits its
 * rate. The first rule is the uniform one. */
typedef struct
{
  double steepness, loop_weight;
} Rule;

static const Rule rules[] = {
  { 0, 1 },    { 0.15, 1 }, { 0.3, 1 }, { 0.5, 1 }, { 0.75, 1 }, { 1, 1 },
  { 0.15, 2 }, { 0.3, 2 },  { 0.5, 3 }, { 1, 4 },   { 1, 16 },
};

typedef struct
{
  const FlArc *arc;
  double traffic; /* as a share of the busiest port's */
  guint loop;
  double unit; /* the flits that one more of depth takes */
  guint depth;
} Port;

typedef struct
{
  const FlDesign *design;
  FlNetwork *network;
  GArray *ports; /* Port */
  guint least;   /* the depth that the design needs everywhere */
  double budget;
} Sizer;

static void
sizer_clear (Sizer *self)
{
  g_clear_pointer (&self->network, fl_network_unref);
  g_array_unref (self->ports);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Sizer, sizer_clear)

static FlDesign *
apply_depths (const Sizer *self)
{
  FlDesign *design = fl_design_copy (self->design);

  for (guint p = 0; p < self->ports->len; p++)
    {
      const Port *port = &g_array_index (self->ports, Port, p);
      FlLink *link = fl_design_get_link (design, port->arc->link);
      g_autofree char *depth = g_strdup_printf ("%u", port->depth);

      fl_design_store (&link->ports[link->ends[1] == self->network->routers[port->arc->to].id],
                       FL_SCOPE_PORT, "buffer", depth, NULL);
    }
  return design;
}

/* Returns the flits that this takes. */
static double
set_all_depths (Sizer *self, guint depth)
{
  double flits = 0;

  for (guint p = 0; p < self->ports->len; p++)
    {
      g_array_index (self->ports, Port, p).depth = depth;
      flits += depth * g_array_index (self->ports, Port, p).unit;
    }
  return flits;
}

/* Switching and flow control may need more than one flit; the compiler knows how many. */
static guint
find_least_depth (Sizer *self)
{
  guint low = 1;
  guint high = FL_MAX_BUFFER;

  for (guint depth = 1; low < high; depth = MIN (2 * depth, (low + high) / 2))
    {
      g_autoptr (FlDesign) design = NULL;
      g_autoptr (FlNetwork) network = NULL;

      depth = MAX (depth, low);
      set_all_depths (self, depth);
      design = apply_depths (self);
      network = fl_network_compile (design, NULL, NULL);
      if (network != NULL)
        high = depth;
      else
        low = depth + 1;
    }
  return low;
}

static gboolean
list_ports (Sizer *self, GCancellable *cancellable, GError **error)
{
  const FlNetwork *network = self->network;
  g_autoptr (FlTrafficMap) map = fl_traffic_map_new (network, cancellable, error);

  for (guint a = 0; map != NULL && a < network->n_arcs && !network->arcs[a].to_terminal; a++)
    {
      const FlRouter *router = &network->routers[network->arcs[a].to];
      Port port = { .arc = &network->arcs[a],
                    .loop = fl_network_credit_loop (network, &network->arcs[a]),
                    .unit = (double) network->vcs * network->subnets
                            * fl_router_count_input_queues (router) };

      if (fl_router_has_output_queues (router) || network->n_streams == 0)
        {
          g_set_error_literal (error, FL_ERROR, FL_ERROR_DESIGN,
                               _ ("Buffers can be sized only for best-effort traffic that waits at "
                                  "inputs. Use queueing=input, voq or parity."));
          return FALSE;
        }
      for (guint subnet = 0; subnet < network->subnets; subnet++)
        port.traffic += map->link_loads[fl_traffic_map_link (map, a, subnet)] * map->load_bound
                        / network->subnets;
      g_array_append_val (self->ports, port);
    }
  return map != NULL;
}

static gboolean
settle_budget (Sizer *self, GError **error)
{
  double needed, most;

  if (isnan (self->budget))
    self->budget = fl_comparison_count_buffer_space (self->network);
  self->least = find_least_depth (self);
  needed = set_all_depths (self, self->least);
  most = set_all_depths (self, FL_MAX_BUFFER);
  if (self->budget >= needed && self->budget <= most)
    return TRUE;
  g_set_error (
      error, FL_ERROR, FL_ERROR_DESIGN,
      _ ("Give a budget from %.0f to %.0f flits: each virtual channel of each port needs at "
         "least %u."),
      needed, most, self->least);
  return FALSE;
}

static double
value_next_flit (const Port *port, const Rule *rule)
{
  return pow (port->traffic, rule->steepness) / port->depth
         * (port->depth < port->loop ? rule->loop_weight : 1);
}

static int
compare_claims (gconstpointer a, gconstpointer b, gpointer rule)
{
  double first = value_next_flit (a, rule);
  double second = value_next_flit (b, rule);

  if (first != second)
    return first > second ? -1 : 1;
  return (a > b) - (a < b);
}

static FlDesign *
deal (Sizer *self, const Rule *rule)
{
  g_autoptr (GSequence) claims = g_sequence_new (NULL);
  double left = self->budget - set_all_depths (self, self->least);

  for (guint p = 0; p < self->ports->len; p++)
    g_sequence_insert_sorted (claims, &g_array_index (self->ports, Port, p), compare_claims,
                              (gpointer) rule);
  while (!g_sequence_is_empty (claims))
    {
      GSequenceIter *first = g_sequence_get_begin_iter (claims);
      Port *port = g_sequence_get (first);

      g_sequence_remove (first);
      if (port->unit > left || port->depth == FL_MAX_BUFFER)
        continue;
      left -= port->unit;
      port->depth++;
      g_sequence_insert_sorted (claims, port, compare_claims, (gpointer) rule);
    }
  return apply_depths (self);
}

/* Runs the @designs for the latency at @load unless that is NaN, and then with @with_saturation for
 * their saturation loads. */
static GPtrArray *
try_designs (const FlDocument *base, const GPtrArray *designs, double load,
             gboolean with_saturation, const FlSearchControl *control, GError **error)
{
  g_autoptr (GArray) goals = g_array_new (FALSE, FALSE, sizeof (FlGoal));
  g_autoptr (GPtrArray) trials = NULL;
  FlGoal goal;

  fl_goal_parse (&goal, "latency@1", FALSE, designs->pdata[0], NULL);
  goal.load = load;
  if (!isnan (load))
    g_array_append_val (goals, goal);
  fl_goal_parse (&goal, "saturation_load", FALSE, designs->pdata[0], NULL);
  if (with_saturation)
    g_array_append_val (goals, goal);
  trials = fl_trials_run (base, designs, goals, control, _ ("Simulating ways to share the buffers"),
                          error);
  if (trials == NULL || g_cancellable_set_error_if_cancelled (control->cancellable, error))
    return NULL;
  return g_steal_pointer (&trials);
}

/* The one with the least latency or, if all are saturated, with the most throughput. */
static guint
pick_best (const GPtrArray *trials, double load)
{
  double best_score = -1;
  guint best = 0;

  for (guint i = 0; i < trials->len; i++)
    {
      const FlMeasures *total = &fl_trial_get_point (trials->pdata[i], load)->total;
      double score = isnan (total->latency) ? total->throughput : 1 + 1 / total->latency;

      if (score > best_score)
        {
          best_score = score;
          best = i;
        }
    }
  return best;
}

/* @pair is of the uniform design and the sized one. */
static FlBufferSizing *
sum_up (const GPtrArray *pair, double load, gboolean is_uniform)
{
  const FlTrial *uniform = pair->pdata[0];
  const FlTrial *sized = pair->pdata[is_uniform ? 0 : 1];
  const FlNetwork *network = sized->variant->network;
  FlBufferSizing *self = g_new (FlBufferSizing, 1);

  *self = (FlBufferSizing){ .design = fl_design_copy (sized->variant->design),
                            .flits = fl_comparison_count_buffer_space (network),
                            .least = G_MAXUINT,
                            .is_uniform = is_uniform,
                            .load = load,
                            .uniform_latency = uniform->readings[0],
                            .latency = sized->readings[0],
                            .uniform_saturation = uniform->readings[1],
                            .saturation = sized->readings[1] };
  for (guint a = 0; a < network->n_arcs && !network->arcs[a].to_terminal; a++)
    {
      self->least = MIN (self->least, network->arcs[a].buffer);
      self->most = MAX (self->most, network->arcs[a].buffer);
    }
  return self;
}

static gboolean
choose_load (const Sizer *self, const FlDocument *base, const GPtrArray *uniform,
             const FlSearchControl *control, double *load, GError **error)
{
  g_autoptr (GPtrArray) trials = NULL;

  if (isnan (*load) && self->network->drawn_load <= 1)
    *load = fl_values_round (self->network->drawn_load, 6);
  if (!isnan (*load))
    return TRUE;
  trials = try_designs (base, uniform, NAN, TRUE, control, error);
  if (trials != NULL)
    *load = fl_values_round (USUAL_LOAD * ((FlTrial *) trials->pdata[0])->readings[0].value, 3);
  return trials != NULL;
}

FlBufferSizing *
fl_buffer_sizing_run (const FlDocument *document, const FlSearchControl *control, GError **error)
{
  const FlDesign *design = fl_document_get_design (document);
  g_auto (Sizer) self = { design, fl_network_compile (design, NULL, error),
                          g_array_new (FALSE, FALSE, sizeof (Port)),
                          .budget = fl_search_settings_get (document->view, "buffer_budget") };
  double load = fl_search_settings_get (document->view, "sizing_load");
  g_autoptr (FlDocument) base = fl_document_copy (document);
  g_autoptr (GPtrArray) designs = g_ptr_array_new_with_free_func ((GDestroyNotify) fl_design_free);
  g_autoptr (GPtrArray) finalists = g_ptr_array_new ();
  g_autoptr (GPtrArray) trials = NULL;
  g_autoptr (GPtrArray) pair = NULL;
  guint best;

  if (self.network == NULL || !list_ports (&self, control->cancellable, error)
      || !settle_budget (&self, error))
    return NULL;
  g_array_set_size (base->loads, 0);
  for (gsize i = 0; i < G_N_ELEMENTS (rules); i++)
    g_ptr_array_add (designs, deal (&self, &rules[i]));
  g_ptr_array_add (finalists, designs->pdata[0]);
  if (!choose_load (&self, base, finalists, control, &load, error)
      || (trials = try_designs (base, designs, load, FALSE, control, error)) == NULL)
    return NULL;

  /* The best of many noisy runs flatters itself, so the figures come from fresh ones. */
  best = pick_best (trials, load);
  g_ptr_array_add (finalists, designs->pdata[best]);
  base->seed++;
  pair = try_designs (base, finalists, load, TRUE, control, error);
  return pair != NULL ? sum_up (pair, load, pick_best (pair, load) == 0) : NULL;
}

void
fl_buffer_sizing_free (FlBufferSizing *self)
{
  fl_design_free (self->design);
  g_free (self);
}

static char *
describe_latency (FlGoalReading latency)
{
  if (isnan (latency.value))
    return g_strdup (_ ("unbounded"));
  return g_strdup_printf (_ ("%.4g ± %.2g cycles"), latency.value, latency.ci);
}

char *
fl_buffer_sizing_describe (const FlBufferSizing *self)
{
  g_autofree char *before = describe_latency (self->uniform_latency);
  g_autofree char *after = describe_latency (self->latency);

  if (self->is_uniform)
    return g_strdup_printf (
        _ ("No uneven share of the %.0f flits beats uniform buffers, whose latency "
           "at load %g is %s."),
        self->flits, self->load, before);
  return g_strdup_printf (
      _ ("The %.0f flits make buffers of %u to %u. The latency at load %g is %s, "
         "against %s with uniform buffers of the same total. The saturation load "
         "is %.3g against %.3g."),
      self->flits, self->least, self->most, self->load, after, before, self->saturation.value,
      self->uniform_saturation.value);
}
