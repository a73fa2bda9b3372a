#include "models/design/fl-deadlock.h"

#include "models/design/deadlock/fl-wait-graph.h"
#include "models/design/fl-design-settings.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMED_NODES 24

typedef enum
{
  UNSEEN,
  ON_PATH,
  CLEARED
} Mark;

/* A depth-first search. A channel stays on the stack, under those that it waits for, until they are
 * cleared. Returns one that lies on a cycle, or FL_NO_INDEX. */
static guint
find_channel_on_cycle (const FlWaitGraph *graph, guint n_channels)
{
  g_autofree guint8 *marks = g_new0 (guint8, n_channels);
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint first = 0; first < n_channels; first++)
    for (g_array_append_val (stack, first); stack->len > 0;)
      {
        guint height = stack->len;
        guint channel = g_array_index (stack, guint, height - 1);

        if (marks[channel] != UNSEEN)
          {
            marks[channel] = CLEARED;
            g_array_set_size (stack, height - 1);
            continue;
          }
        marks[channel] = ON_PATH;
        fl_wait_graph_list (graph, channel, stack);
        for (guint i = height; i < stack->len; i++)
          if (marks[g_array_index (stack, guint, i)] == ON_PATH)
            return g_array_index (stack, guint, i);
      }
  return FL_NO_INDEX;
}

/* The shortest cycle through @start, by a breadth-first search. */
static GArray *
trace_cycle (const FlNetwork *network, const FlWaitGraph *graph, guint n_channels, guint start)
{
  g_autofree guint *waiter = g_new0 (guint, n_channels); /* from 1 */
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) awaited = g_array_new (FALSE, FALSE, sizeof (guint));
  GArray *cycle = g_array_new (FALSE, FALSE, sizeof (FlChannelRef));
  guint channel = start;

  g_array_append_val (queue, start);
  for (guint next = 0; waiter[start] == 0; next++)
    {
      fl_wait_graph_list (graph, g_array_index (queue, guint, next), g_array_set_size (awaited, 0));
      for (guint i = 0; i < awaited->len; i++)
        if (waiter[g_array_index (awaited, guint, i)] == 0)
          {
            waiter[g_array_index (awaited, guint, i)] = g_array_index (queue, guint, next) + 1;
            g_array_append_val (queue, g_array_index (awaited, guint, i));
          }
    }
  do
    {
      FlChannelRef link;

      channel = waiter[channel] - 1;
      link = (FlChannelRef){ channel / network->vcs % network->n_arcs, channel % network->vcs };
      g_array_prepend_val (cycle, link);
    }
  while (channel != start);
  return cycle;
}

GArray *
fl_deadlock_find_cycle (const FlNetwork *network)
{
  guint n_channels = network->subnets * network->n_arcs * network->vcs;
  g_autoptr (FlWaitGraph) graph = NULL;
  guint start;

  /* A packet that finds no room is then lost, and waits for nothing. */
  if (network->backpressure == FL_BACKPRESSURE_DROP)
    return NULL;
  graph = fl_wait_graph_new (network);
  start = find_channel_on_cycle (graph, n_channels);
  return start != FL_NO_INDEX ? trace_cycle (network, graph, n_channels, start) : NULL;
}

static void
append_node (GString *text, gboolean is_terminal, guint number)
{
  g_string_append_printf (text, is_terminal ? _ ("terminal %u") : _ ("router %u"), number);
}

char *
fl_deadlock_describe_cycle (const FlNetwork *network, const GArray *cycle)
{
  GString *text = g_string_new (NULL);
  g_autoptr (GString) numbers = g_string_new (NULL);
  guint64 vcs = 0;

  for (guint i = 0; i < cycle->len; i++)
    {
      const FlChannelRef *channel = &g_array_index (cycle, FlChannelRef, i);
      const FlArc *arc = &network->arcs[channel->arc];

      if (i == 0)
        append_node (text, arc->from_terminal, arc->from);
      if (i < MAX_NAMED_NODES || i == cycle->len - 1)
        append_node (g_string_append (text, " → "), arc->to_terminal, arc->to);
      else if (i == MAX_NAMED_NODES)
        g_string_append (text, " → …");
      if (!arc->to_terminal)
        vcs |= G_GUINT64_CONSTANT (1) << channel->vc;
    }
  for (guint64 rest = vcs; rest != 0; rest &= rest - 1)
    g_string_append_printf (numbers, "%s%d", rest == vcs ? "" : ", ", __builtin_ctzll (rest));
  g_string_append_c (text, ' ');
  g_string_append_printf (
      text, ngettext ("(channel %s)", "(channels %s)", (guint) __builtin_popcountll (vcs)),
      numbers->str);
  return g_string_free (text, FALSE);
}

/* The smaller changes come first. */
static const struct
{
  const char *routing;
  guint vcs_factor;
  gboolean resets_ranges, unbounds_replies;
} remedies[] = {
  { "auto", 1, FALSE, FALSE },    { NULL, 1, TRUE, FALSE },     { NULL, 2, FALSE, FALSE },
  { "up-down", 1, FALSE, FALSE }, { "auto", 2, TRUE, FALSE },   { "auto", 4, TRUE, FALSE },
  { "auto", 1, FALSE, TRUE },     { "up-down", 2, TRUE, TRUE },
};

static void
propose (const FlDesign *design, FlSettings *changes, const char *key, const char *value)
{
  if (value != NULL && !g_str_equal (fl_design_get (design, key), value))
    fl_settings_set (changes, key, value);
}

static gboolean
is_safe_with (const FlDesign *design, const FlSettings *changes)
{
  g_autoptr (FlDesign) changed = fl_design_copy (design);
  g_autoptr (FlNetwork) network = NULL;
  g_autoptr (GArray) cycle = NULL;

  for (guint i = 0; i < fl_settings_count (changes); i++)
    if (!fl_design_set (changed, fl_settings_key_at (changes, i), fl_settings_value_at (changes, i),
                        NULL))
      return FALSE;
  network = fl_network_compile (changed, NULL, NULL);
  cycle = network != NULL ? fl_deadlock_find_cycle (network) : NULL;
  return network != NULL && cycle == NULL;
}

FlSettings *
fl_deadlock_suggest (const FlDesign *design)
{
  guint vcs = (guint) fl_param_to_number (fl_design_get (design, "vcs"));

  for (gsize i = 0; i < G_N_ELEMENTS (remedies); i++)
    {
      g_autoptr (FlSettings) changes = fl_settings_new ();
      g_autofree char *more_vcs = g_strdup_printf ("%u", vcs * remedies[i].vcs_factor);

      propose (design, changes, "routing", remedies[i].routing);
      propose (design, changes, "vcs", more_vcs);
      propose (design, changes, "vc_range", remedies[i].resets_ranges ? "auto" : NULL);
      propose (design, changes, "reply_vc_range", remedies[i].resets_ranges ? "auto" : NULL);
      propose (design, changes, "reply_queue", remedies[i].unbounds_replies ? "inf" : NULL);
      if (fl_settings_count (changes) > 0 && is_safe_with (design, changes))
        return g_steal_pointer (&changes);
    }
  return NULL;
}
