#include "ui/canvas/fl-insight.h"

#include "models/design/fl-deadlock.h"
#include "ui/canvas/fl-failure.h"

/* The load shown first, as a share of the saturation load. */
#define BUSY_SHARE 0.8
#define MOST_FLOWS_TRACED 64

struct _FlInsight
{
  GObject parent_instance;

  FlWorkspace *workspace;
  FlPlayer *player;
  FlDesign *nothing;

  FlResults *results; /* NULL unless current; it keeps the next five alive */
  const FlVariant *variant;
  const FlCurve *curve;
  const FlOutcome *outcome, *deadlocked;
  const FlDesign *other_design;

  FlHeat *heat;
  GArray *deadlock, *route, *old_route; /* FlStep */
  gboolean traces_selection;
  FlFailure *failure;
  FlTopologyMarks marks;
};

enum
{
  DESIGN_OUTDATED,
  DESIGN_SWITCHED,
  CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (FlInsight, fl_insight, G_TYPE_OBJECT)

/* Choosing what to show */

static gboolean
has_own_graph (const FlVariant *variant)
{
  for (guint i = 0; i < fl_settings_count (variant->values); i++)
    {
      const char *key = fl_settings_key_at (variant->values, i);

      if (g_str_equal (key, "topology")
          || g_regex_match_simple ("^link\\.[^.]+(\\.failed|\\.one_way)?$", key, 0, 0))
        return FALSE;
    }
  return variant->subject == 0;
}

static const FlVariant *
choose_variant (FlInsight *self)
{
  const GPtrArray *variants = self->results != NULL ? self->results->variants : NULL;
  const FlVariant *pointed;

  if (variants == NULL || variants->len == 0)
    return NULL;
  pointed = g_ptr_array_index (variants, fl_workspace_get_pointed_variant (self->workspace));
  if (has_own_graph (pointed)
      || (pointed->network != NULL && !isnan (fl_workspace_get_pointed_load (self->workspace))))
    return pointed;
  return has_own_graph (variants->pdata[0]) ? variants->pdata[0] : NULL;
}

/* Of equally near points, the simulator's wins, as its curve comes last. */
static void
choose_outcome (FlInsight *self)
{
  double load = fl_workspace_get_pointed_load (self->workspace), least = INFINITY;

  self->curve = NULL;
  self->outcome = self->deadlocked = NULL;
  for (guint c = 0; self->variant != NULL && c < self->variant->curves->len; c++)
    {
      const FlCurve *curve = g_ptr_array_index (self->variant->curves, c);

      for (guint i = 0; i < curve->points->len; i++)
        {
          const FlOutcome *point = g_ptr_array_index (curve->points, i);
          double distance = fabs (point->load - load);

          if (self->deadlocked == NULL && point->deadlock != NULL)
            self->deadlocked = point;
          if (point->arcs == NULL
              || !(distance < least || (distance == least && curve->engine == FL_ENGINE_SIM)))
            continue;
          least = distance;
          self->curve = curve;
          self->outcome = point;
        }
    }
}

static const FlNetwork *
get_network (FlInsight *self)
{
  return self->variant != NULL ? self->variant->network : NULL;
}

static const GArray *
get_cycle (FlInsight *self)
{
  if (self->deadlocked != NULL)
    return self->deadlocked->deadlock;
  return self->variant != NULL ? self->variant->deadlock_cycle : NULL;
}

/* Working out the marks */

static void
mark_deadlock (FlInsight *self)
{
  const GArray *cycle = get_cycle (self);

  g_array_set_size (self->deadlock, 0);
  for (guint i = 0; cycle != NULL && i < cycle->len; i++)
    {
      FlStep step = fl_step_of_arc (get_network (self), g_array_index (cycle, FlChannelRef, i).arc);

      g_array_append_val (self->deadlock, step);
    }
}

static void
add_route (GArray *steps, const FlNetwork *network, const FlNode *from, const FlNode *to)
{
  g_autoptr (GArray) route = fl_routes_trace (network, from->number, to->number);

  g_array_append_vals (steps, route->data, route->len);
}

/* Adds the routes of the selected flows, or else the one between two selected terminals. */
static void
trace_selection (FlInsight *self, const FlNetwork *network, GArray *steps)
{
  const GArray *selection = fl_workspace_get_selection (self->workspace);
  const FlDesign *design = fl_insight_get_own_design (self);
  const FlNode *terminals[2] = { NULL, NULL };
  guint n_flows = 0, n_terminals = 0;

  for (guint i = 0; i < selection->len; i++)
    {
      const FlFlow *flow = fl_design_get_flow (design, g_array_index (selection, FlId, i));
      const FlNode *node = fl_design_get_node (design, g_array_index (selection, FlId, i));

      if (flow != NULL && n_flows++ < MOST_FLOWS_TRACED)
        add_route (steps, network, fl_design_get_node (design, flow->source),
                   fl_design_get_node (design, flow->destination));
      if (node != NULL && node->kind == FL_NODE_TERMINAL && n_terminals++ < 2)
        terminals[n_terminals - 1] = node;
    }
  if (n_flows == 0 && n_terminals == 2 && selection->len <= 3)
    add_route (steps, network, terminals[0], terminals[1]);
}

static void on_routes_changed (gpointer data);

static void
follow_failures (FlInsight *self, const FlNetwork *network)
{
  g_autoptr (GArray) failed = fl_failure_list (fl_insight_get_own_design (self),
                                               fl_workspace_get_selection (self->workspace));

  if (self->failure != NULL && fl_failure_is_about (self->failure, network, failed))
    return;
  g_clear_pointer (&self->failure, fl_failure_free);
  if (network != NULL && failed->len > 0)
    self->failure =
        fl_failure_new (self->variant->design, network, failed, on_routes_changed, self);
}

static void
mark_routes (FlInsight *self)
{
  const FlNetwork *network = self->other_design == NULL ? get_network (self) : NULL;
  const FlReroute *reroute;

  follow_failures (self, network);
  reroute = fl_insight_get_reroute (self);
  g_array_set_size (self->route, 0);
  g_array_set_size (self->old_route, 0);
  if (network != NULL)
    trace_selection (self, network, self->route);
  self->traces_selection = self->route->len > 0;
  if (reroute != NULL && self->traces_selection)
    trace_selection (self, fl_failure_get_mended (self->failure), self->old_route);
  else if (reroute != NULL)
    {
      g_array_append_vals (self->route, reroute->gaining->data, reroute->gaining->len);
      g_array_append_vals (self->old_route, reroute->losing->data, reroute->losing->len);
    }
}

static void
emit_changed (FlInsight *self)
{
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
on_routes_changed (gpointer data)
{
  mark_routes (data);
  emit_changed (data);
}

/* Results arrive many times a second, and mostly change nothing that is drawn. */
static void
follow_results (FlInsight *self)
{
  /* Kept, so that no new part of the results can have the address of an old one. */
  G_GNUC_UNUSED g_autoptr (FlResults) old = g_steal_pointer (&self->results);
  const FlVariant *old_variant = self->variant;
  const FlOutcome *old_outcome = self->outcome;
  const FlNetwork *old_network = get_network (self);
  const GArray *old_cycle = get_cycle (self);
  const FlDesign *old_design = self->other_design;
  const FlResults *results = fl_workspace_get_results (self->workspace);

  if (results != NULL && fl_workspace_results_are_current (self->workspace))
    self->results = fl_results_ref (results);
  self->variant = choose_variant (self);
  self->other_design =
      self->variant != NULL && !has_own_graph (self->variant) ? self->variant->design : NULL;
  choose_outcome (self);

  if (old_outcome != self->outcome || old_network != get_network (self))
    {
      g_clear_pointer (&self->heat, fl_heat_free);
      self->heat = self->outcome != NULL ? fl_heat_new (get_network (self), self->outcome) : NULL;
    }
  mark_deadlock (self);
  if (old_network != get_network (self) || old_design != self->other_design)
    mark_routes (self);
  if (old_design != self->other_design)
    g_signal_emit (self, signals[DESIGN_SWITCHED], 0);
  fl_player_offer (self->player, self->outcome != NULL ? get_network (self) : NULL,
                   self->outcome != NULL ? self->outcome->load : NAN,
                   fl_workspace_get_document (self->workspace)->seed);
  if (old_outcome != self->outcome || old_cycle != get_cycle (self)
      || old_network != get_network (self) || old_network == NULL
      || old_variant->bottleneck != self->variant->bottleneck)
    emit_changed (self);
}

static void
on_document_changed (FlInsight *self)
{
  g_signal_emit (self, signals[DESIGN_OUTDATED], 0);
  /* Whoever edits must see the drawing. */
  if (!fl_workspace_results_are_current (self->workspace))
    fl_insight_return_to_own_design (self);
  follow_results (self);
  on_routes_changed (self);
}

static void
on_pointed_changed (FlInsight *self)
{
  follow_results (self);
  emit_changed (self);
}

/* Reading */

const FlDesign *
fl_insight_get_own_design (FlInsight *self)
{
  const FlDesign *design = fl_document_get_design (fl_workspace_get_document (self->workspace));

  return design != NULL ? design : self->nothing;
}

const FlDesign *
fl_insight_get_design (FlInsight *self)
{
  return self->other_design != NULL ? self->other_design : fl_insight_get_own_design (self);
}

gboolean
fl_insight_shows_other_design (FlInsight *self)
{
  return self->other_design != NULL;
}

const FlTopologyMarks *
fl_insight_get_marks (FlInsight *self)
{
  const FlTrafficFrame *traffic = fl_player_get_traffic (self->player);
  const FlBottleneck *bottleneck = self->variant != NULL ? self->variant->bottleneck : NULL;

  self->marks = (FlTopologyMarks){
    .heat = traffic == NULL ? self->heat : NULL,
    .traffic = traffic,
    .selection = self->other_design == NULL ? fl_workspace_get_selection (self->workspace) : NULL,
    .culprits = self->variant != NULL ? self->variant->culprits : NULL,
    .bottleneck = bottleneck != NULL && bottleneck->load_bound < 1
                      ? get_network (self)->arcs[bottleneck->arc].link
                      : FL_NO_ID,
    .deadlock = traffic == NULL ? self->deadlock : NULL,
    .has_deadlocked = self->deadlocked != NULL,
    .route = self->route,
    .old_route = self->old_route,
  };
  return &self->marks;
}

const FlVariant *
fl_insight_get_variant (FlInsight *self)
{
  return self->variant;
}

const FlOutcome *
fl_insight_get_outcome (FlInsight *self, const FlCurve **curve)
{
  if (curve != NULL)
    *curve = self->curve;
  return self->outcome;
}

const FlOutcome *
fl_insight_get_deadlocked (FlInsight *self)
{
  return self->deadlocked;
}

const FlReroute *
fl_insight_get_reroute (FlInsight *self)
{
  return self->failure != NULL ? fl_failure_get_reroute (self->failure) : NULL;
}

gboolean
fl_insight_traces_selection (FlInsight *self)
{
  return self->traces_selection;
}

FlPlayer *
fl_insight_get_player (FlInsight *self)
{
  return self->player;
}

/* Pointing */

static void
point_at (FlInsight *self, double load)
{
  fl_workspace_set_pointed (self->workspace, fl_workspace_get_pointed_variant (self->workspace),
                            load);
}

gboolean
fl_insight_return_to_own_design (FlInsight *self)
{
  if (self->other_design == NULL)
    return FALSE;
  fl_workspace_set_pointed (self->workspace, 0, NAN);
  return TRUE;
}

double
fl_insight_get_load (FlInsight *self)
{
  return self->outcome != NULL ? self->outcome->load
                               : fl_workspace_get_pointed_load (self->workspace);
}

gboolean
fl_insight_show_load (FlInsight *self)
{
  const FlCurve *curve;
  double load;

  if (!isnan (fl_workspace_get_pointed_load (self->workspace)) || self->results == NULL)
    return self->outcome != NULL;
  /* With topologies on an axis there is no variant until a load is pointed at. */
  curve = self->variant != NULL && self->variant->curves->len > 0 ? self->variant->curves->pdata[0]
                                                                  : NULL;
  load = curve != NULL && curve->saturation_load > 0 ? BUSY_SHARE * curve->saturation_load : 0.1;
  if (get_network (self) != NULL && get_network (self)->drawn_load > 0)
    load = get_network (self)->drawn_load;
  if (self->variant != NULL && self->variant == self->results->variants->pdata[0])
    fl_workspace_set_pointed (self->workspace, 0, load);
  else
    point_at (self, load);
  point_at (self, self->outcome != NULL ? self->outcome->load : NAN);
  return self->outcome != NULL;
}

void
fl_insight_hide_load (FlInsight *self)
{
  point_at (self, NAN);
}

static double
find_next_load (FlInsight *self, int sense)
{
  double next = NAN;

  for (guint c = 0; self->outcome != NULL && c < self->variant->curves->len; c++)
    {
      const GPtrArray *points = ((const FlCurve *) self->variant->curves->pdata[c])->points;

      for (guint i = 0; i < points->len; i++)
        {
          const FlOutcome *point = g_ptr_array_index (points, i);

          if (point->arcs != NULL && sense * (point->load - self->outcome->load) > 0
              && !(sense * (point->load - next) >= 0))
            next = point->load;
        }
    }
  return next;
}

void
fl_insight_step_load (FlInsight *self, int sense)
{
  double next = find_next_load (self, sense);

  if (!isnan (next))
    point_at (self, next);
  else
    fl_insight_show_load (self);
}

static void
fl_insight_finalize (GObject *object)
{
  FlInsight *self = FL_INSIGHT (object);

  g_signal_handlers_disconnect_by_data (self->workspace, self);
  g_signal_handlers_disconnect_by_data (self->player, self);
  g_object_unref (self->player);
  g_clear_pointer (&self->failure, fl_failure_free);
  g_clear_pointer (&self->heat, fl_heat_free);
  g_clear_pointer (&self->results, fl_results_unref);
  g_array_unref (self->deadlock);
  g_array_unref (self->route);
  g_array_unref (self->old_route);
  fl_design_free (self->nothing);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (fl_insight_parent_class)->finalize (object);
}

static void
fl_insight_class_init (FlInsightClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_insight_finalize;
  signals[DESIGN_OUTDATED] = g_signal_new ("design-outdated", FL_TYPE_INSIGHT, G_SIGNAL_RUN_LAST, 0,
                                           NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[DESIGN_SWITCHED] = g_signal_new ("design-switched", FL_TYPE_INSIGHT, G_SIGNAL_RUN_LAST, 0,
                                           NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[CHANGED] = g_signal_new ("changed", FL_TYPE_INSIGHT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
}

static void
fl_insight_init (FlInsight *self)
{
  self->player = fl_player_new ();
  self->nothing = fl_design_new ();
  self->deadlock = g_array_new (FALSE, FALSE, sizeof (FlStep));
  self->route = g_array_new (FALSE, FALSE, sizeof (FlStep));
  self->old_route = g_array_new (FALSE, FALSE, sizeof (FlStep));
  g_signal_connect_swapped (self->player, "changed", G_CALLBACK (emit_changed), self);
}

FlInsight *
fl_insight_new (FlWorkspace *workspace)
{
  FlInsight *self = g_object_new (FL_TYPE_INSIGHT, NULL);

  self->workspace = g_object_ref (workspace);
  g_signal_connect_swapped (workspace, "document-replaced", G_CALLBACK (on_document_changed), self);
  g_signal_connect_swapped (workspace, "document-changed", G_CALLBACK (on_document_changed), self);
  g_signal_connect_swapped (workspace, "selection-changed", G_CALLBACK (on_routes_changed), self);
  g_signal_connect_swapped (workspace, "results-changed", G_CALLBACK (follow_results), self);
  g_signal_connect_swapped (workspace, "pointed-changed", G_CALLBACK (on_pointed_changed), self);
  on_document_changed (self);
  return self;
}
