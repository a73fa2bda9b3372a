#include "models/sim/core/fl-deadlock-watch.h"

#include "models/design/fl-deadlock.h"

typedef struct
{
  guint32 progress;  /* of the front packet at the last look; it differs once a flit has left */
  guint32 next;      /* a channel that it waits for */
  guint32 look : 31; /* the last one that found the channel blocked */
  guint32 is_dead : 1;
} Channel;

struct _FlDeadlockWatch
{
  const FlNetwork *network;
  Channel *channels;
  guint32 n_looks;
};

FlDeadlockWatch *
fl_deadlock_watch_new (const FlNetwork *network)
{
  FlDeadlockWatch *self = g_new0 (FlDeadlockWatch, 1);

  self->network = network;
  self->channels = g_new0 (Channel, (gsize) network->subnets * network->n_arcs * network->vcs);
  self->n_looks = 1;
  return self;
}

void
fl_deadlock_watch_free (FlDeadlockWatch *self)
{
  g_free (self->channels);
  g_free (self);
}

/* Marks as dead, for a start, every waiting channel that was blocked alike at the last look. */
static void
mark_suspects (FlDeadlockWatch *self, const FlObservation *observation)
{
  self->n_looks++;
  for (guint i = 0; i < observation->probes->len; i++)
    {
      const FlProbe *probe = &g_array_index (observation->probes, FlProbe, i);
      Channel *channel = &self->channels[probe->channel];
      guint32 progress = probe->dice + probe->sent;

      if (probe->is_output_queue || probe->activity < FL_ACTIVITY_NO_CREDIT)
        continue;
      if (channel->look == self->n_looks - 1 && channel->progress == progress)
        channel->next = probe->channel;
      else
        channel->next = FL_NO_INDEX;
      channel->look = self->n_looks & G_MAXINT32;
      channel->progress = progress;
    }
  for (guint i = 0; i < observation->waits->len; i++)
    {
      const FlWait *wait = &g_array_index (observation->waits, FlWait, i);
      Channel *channel = &self->channels[wait->from];

      if (channel->look == self->n_looks && channel->next != FL_NO_INDEX)
        {
          channel->is_dead = TRUE;
          channel->next = wait->to;
        }
    }
}

/* Clears the channels that wait for a live one, and returns one that stays dead, or FL_NO_INDEX. */
static guint32
find_dead (FlDeadlockWatch *self, const GArray *waits)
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

          if (!self->channels[wait->from].is_dead)
            continue;
          if (self->channels[wait->to].is_dead)
            dead = MIN (dead, wait->from);
          else
            {
              self->channels[wait->from].is_dead = FALSE;
              has_changed = TRUE;
            }
        }
    }
  while (has_changed);
  return dead;
}

static FlChannelRef
refer_to (const FlNetwork *network, guint32 channel)
{
  return (FlChannelRef){ channel / network->vcs % network->n_arcs, channel % network->vcs };
}

/* Every dead channel waits for another, so following the waits from @start ends in a cycle. A
 * packet that waits for the holder of a channel waits for that channel, so holders are left out. */
static GArray *
trace_cycle (FlDeadlockWatch *self, guint32 start)
{
  const FlNetwork *network = self->network;
  GArray *cycle = g_array_new (FALSE, FALSE, sizeof (FlChannelRef));
  guint32 at;

  for (; self->channels[start].is_dead; start = self->channels[start].next)
    self->channels[start].is_dead = FALSE;
  at = start;
  do
    {
      guint router = network->arcs[refer_to (network, at).arc].to;
      FlChannelRef next = refer_to (network, self->channels[at].next);

      at = self->channels[at].next;
      if (network->arcs[next.arc].to != router || (at == start && cycle->len == 0))
        g_array_append_val (cycle, next);
    }
  while (at != start);
  return cycle;
}

GArray *
fl_deadlock_watch_look (FlDeadlockWatch *self, const FlObservation *observation)
{
  GArray *cycle = NULL;
  guint32 dead;

  mark_suspects (self, observation);
  dead = find_dead (self, observation->waits);
  if (dead != FL_NO_INDEX)
    cycle = trace_cycle (self, dead);
  for (guint i = 0; i < observation->waits->len; i++)
    self->channels[g_array_index (observation->waits, FlWait, i).from].is_dead = FALSE;
  return cycle;
}
