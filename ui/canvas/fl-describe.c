#include "ui/canvas/fl-describe.h"

#include "models/design/fl-design-settings.h"
#include "models/design/fl-param-table.h"

#include <glib/gi18n-lib.h>

#define MOST_BUFFERS_LISTED 8

static void add_line (GString *text, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Starts the line with a capital letter. */
static void
add_line (GString *text, const char *format, ...)
{
  g_autofree char *line = NULL;
  va_list arguments;

  va_start (arguments, format);
  line = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  if (text->len > 0)
    g_string_append_c (text, '\n');
  g_string_append_unichar (text, g_unichar_totitle (g_utf8_get_char (line)));
  g_string_append (text, g_utf8_next_char (line));
}

/* @port is the router whose port has the settings, or NULL. */
static void
add_settings (GString *text, const FlSettings *settings, const char *port)
{
  for (guint i = 0; i < fl_settings_count (settings); i++)
    {
      const FlParam *param = fl_param_table_find (fl_settings_key_at (settings, i), NULL);
      const char *value = fl_settings_value_at (settings, i);
      const char *unit = param->unit != NULL ? _ (param->unit) : "";

      if (param->type == FL_PARAM_BOOLEAN && g_str_equal (value, "yes"))
        add_line (text, "%s", _ (param->label));
      else if (port != NULL)
        /* Translators: a parameter of a port, its router, the value and its unit. */
        add_line (text, _ ("%s at %s: %s %s"), _ (param->label), port, value, unit);
      else
        add_line (text, "%s: %s %s", _ (param->label), value, unit);
    }
}

static void
add_overrides (GString *text, const FlDesign *design, FlId id)
{
  const FlNode *node = fl_design_get_node (design, id);
  const FlLink *link = fl_design_get_link (design, id);
  const FlFlow *flow = fl_design_get_flow (design, id);

  if (node != NULL)
    add_settings (text, node->settings, NULL);
  if (flow != NULL)
    add_settings (text, flow->settings, NULL);
  if (link == NULL)
    return;
  add_settings (text, link->settings, NULL);
  for (guint end = 0; end < 2; end++)
    {
      g_autofree char *router = fl_design_describe (design, link->ends[end]);

      add_settings (text, link->ports[end], router);
    }
}

static char *
describe_direction (const FlDesign *design, FlStep step)
{
  const FlLink *link = fl_design_get_link (design, step.link);

  return fl_design_describe (design, link->ends[link->ends[0] == step.from]);
}

static void
add_lanes (GString *text, const FlDesign *design, const FlHeat *heat, FlId link)
{
  for (guint i = 0; i < heat->lanes->len; i++)
    {
      const FlHeatLane *lane = &g_array_index (heat->lanes, FlHeatLane, i);
      g_autofree char *to =
          lane->step.link == link ? describe_direction (design, lane->step) : NULL;

      if (to != NULL && isfinite (lane->occupancy))
        add_line (text, _ ("To %s: %.0f%% busy, %.1f flits in its buffers"), to,
                  100 * lane->utilization, lane->occupancy);
      else if (to != NULL)
        add_line (text, _ ("To %s: %.0f%% busy"), to, 100 * lane->utilization);
    }
}

static void
add_measures (GString *text, const FlMeasures *measures)
{
  if (!(measures->offered > 0))
    return;
  if (isfinite (measures->throughput))
    add_line (text, _ ("Gets %.3g of %.3g flits per cycle through"), measures->throughput,
              measures->offered);
  if (isfinite (measures->latency))
    add_line (text, _ ("Latency: %.1f cycles"), measures->latency);
}

static void
add_heat (GString *text, const FlDesign *design, const FlHeat *heat, const FlOutcome *outcome,
          FlId id)
{
  const FlNode *node = fl_design_get_node (design, id);
  FlFlow *flow = fl_design_get_flow (design, id);
  double occupancy = fl_heat_get_occupancy (heat, id);
  guint index = 0;

  add_lanes (text, design, heat, id);
  if (!isnan (occupancy))
    add_line (text, _ ("Holds %.1f flits on average"), occupancy);
  if (node != NULL && node->kind == FL_NODE_TERMINAL && node->number < outcome->n_sources)
    add_measures (text, &outcome->sources[node->number]);
  if (flow != NULL && g_ptr_array_find (design->flows, flow, &index) && index < outcome->n_flows)
    add_measures (text, &outcome->flows[index]);
}

static void
add_buffers (GString *text, const FlDesign *design, const FlTrafficFrame *traffic, FlId id)
{
  static const char *const activities[] = {
    [FL_ACTIVITY_PIPELINE] = N_ ("in the pipeline"),
    [FL_ACTIVITY_MOVING] = N_ ("moving"),
    [FL_ACTIVITY_CONTENTION] = N_ ("lost the crossbar"),
    [FL_ACTIVITY_NO_CREDIT] = N_ ("no room ahead"),
    [FL_ACTIVITY_NO_CHANNEL] = N_ ("no free channel"),
  };
  const FlNetwork *network = traffic->network;
  guint n_buffers, n_listed = 0;
  const FlPlaybackBuffer *buffers = fl_playback_get_buffers (traffic->playback, &n_buffers);

  for (guint i = 0; i < n_buffers && n_listed < MOST_BUFFERS_LISTED; i++)
    {
      const FlPlaybackBuffer *buffer = &buffers[i];
      const FlArc *arc = &network->arcs[buffer->arc];
      FlStep step = fl_step_of_arc (network, buffer->arc);
      g_autofree char *from = NULL;

      if (arc->link != id && (arc->to_terminal || network->routers[arc->to].id != id))
        continue;
      from = fl_design_describe (design, step.from);
      add_line (text,
                g_dngettext (GETTEXT_PACKAGE, "From %s, channel %u: %u flit, %s",
                             "From %s, channel %u: %u flits, %s", buffer->flits),
                from, buffer->vc, buffer->flits, _ (activities[buffer->activity]));
      n_listed++;
    }
}

char *
fl_describe_element (FlInsight *insight, FlId id, gboolean is_wanted)
{
  const FlDesign *design = fl_insight_get_design (insight);
  const FlTopologyMarks *marks = fl_insight_get_marks (insight);
  const FlNode *node = fl_design_get_node (design, id);
  gboolean is_flow = fl_design_get_flow (design, id) != NULL;
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *name = NULL;
  gsize bare_length;

  if (node == NULL && !is_flow && fl_design_get_link (design, id) == NULL)
    return NULL;
  name = fl_design_describe (design, id);
  add_line (text, "%s", name);
  bare_length = text->len;
  add_overrides (text, design, id);
  if (marks->heat != NULL)
    add_heat (text, design, marks->heat, fl_insight_get_outcome (insight, NULL), id);
  if (marks->traffic != NULL)
    add_buffers (text, design, marks->traffic, id);
  if (text->len == bare_length && !is_wanted && !is_flow)
    return NULL;
  return g_string_free (g_steal_pointer (&text), FALSE);
}

char *
fl_describe_selection (const FlDesign *design, const GArray *selection)
{
  if (selection->len == 1)
    return fl_design_describe (design, g_array_index (selection, FlId, 0));
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u element selected", "%u elements selected", selection->len),
      selection->len);
}
