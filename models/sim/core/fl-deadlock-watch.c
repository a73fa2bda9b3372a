#include "models/sim/core/fl-deadlock-watch.h"

#include "models/design/fl-deadlock.h"

struct _FlDeadlockWatch
{
  const FlNetwork *network;
  /* For the channels that were blocked at the last look, a number that differs once a flit has
   * left. */
  GHashTable *progress;
};

FlDeadlockWatch *
fl_deadlock_watch_new (const FlNetwork *network)
{
  FlDeadlockWatch *self = g_new0 (FlDeadlockWatch, 1);

  self->network = network;
  self->progress = g_hash_table_new (NULL, NULL);
  return self;
}

void
fl_deadlock_watch_free (FlDeadlockWatch *self)
{
  g_hash_table_unref (self->progress);
  g_free (self);
}

/* The waiting channels that were blocked alike at the last look, each with one that it waits for.
 */
static GHashTable *
find_suspects (FlDeadlockWatch *self, const FlObservation *observation)
{
  g_autoptr (GHashTable) before = self->progress;
  GHashTable *suspects = g_hash_table_new (NULL, NULL);

  self->progress = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < observation->probes->len; i++)
    {
      const FlProbe *probe = &g_array_index (observation->probes, FlProbe, i);

      if (!probe->is_output_queue && probe->activity >= FL_ACTIVITY_NO_CREDIT)
        g_hash_table_insert (self->progress, GUINT_TO_POINTER (probe->channel),
                             GUINT_TO_POINTER (probe->dice + probe->sent));
    }
  for (guint i = 0; i < observation->waits->len; i++)
    {
      const FlWait *wait = &g_array_index (observation->waits, FlWait, i);
      gpointer channel = GUINT_TO_POINTER (wait->from), then, now;

      if (g_hash_table_lookup_extended (before, channel, NULL, &then)
          && g_hash_table_lookup_extended (self->progress, channel, NULL, &now) && then == now)
        g_hash_table_insert (suspects, channel, GUINT_TO_POINTER (wait->to));
    }
  return suspects;
}

/* Clears the @suspects that wait for a live channel. Returns the first that is left, or
 * FL_NO_INDEX. */
static guint32
find_dead (GHashTable *suspects, const GArray *waits)
{
  guint32 dead;
  gboolean has_changed;

  do
    {
      dead = FL_NO_INDEX;
      has_changed = FALSE;
      for (guint i = 0; i < waits->len; i++)
        {
          const FlWait *wait = &g_array_index (waits, FlWait, i);

          if (!g_hash_table_contains (suspects, GUINT_TO_POINTER (wait->from)))
            continue;
          if (g_hash_table_contains (suspects, GUINT_TO_POINTER (wait->to)))
            dead = MIN (dead, wait->from);
          else
            has_changed = g_hash_table_remove (suspects, GUINT_TO_POINTER (wait->from));
        }
    }
  while (has_changed);
  return dead;
}

static guint32
follow_wait (GHashTable *dead, guint32 channel)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (dead, GUINT_TO_POINTER (channel)));
}

static FlChannelRef
refer_to (const FlNetwork *network, guint32 channel)
{
  return (FlChannelRef){ channel / network->vcs % network->n_arcs, channel % network->vcs };
}

/* Every @dead channel waits for another, so following the waits from @start ends in a cycle. A
 * packet that waits for the holder of a channel waits for that channel, so holders are left out. */
static GArray *
trace_cycle (const FlNetwork *network, GHashTable *dead, guint32 start)
{
  GArray *cycle = g_array_new (FALSE, FALSE, sizeof (FlChannelRef));
  guint32 at;

  for (guint i = 0; i < g_hash_table_size (dead); i++)
    start = follow_wait (dead, start);
  at = start;
  do
    {
      guint router = network->arcs[refer_to (network, at).arc].to;
      FlChannelRef next;

      at = follow_wait (dead, at);
      next = refer_to (network, at);
      if (network->arcs[next.arc].to != router || (at == start && cycle->len == 0))
        g_array_append_val (cycle, next);
    }
  while (at != start);
  return cycle;
}

GArray *
fl_deadlock_watch_look (FlDeadlockWatch *self, const FlObservation *observation)
{
  g_autoptr (GHashTable) suspects = find_suspects (self, observation);
  guint32 dead = find_dead (suspects, observation->waits);

  return dead != FL_NO_INDEX ? trace_cycle (self->network, suspects, dead) : NULL;
}
