#include "models/sim/fl-playback.h"

#include "models/sim/core/fl-engine.h"

/* Keeps a flit whose shares of the way add up to just under 1 from staying a cycle too long. */
#define ROUNDING_SLACK 1e-9

struct _FlPlayback
{
  FlEngine *engine;
  GArray *buffers, *flits;
};

FlPlayback *
fl_playback_new (const FlNetwork *network, double load, guint64 seed)
{
  FlPlayback *self = g_new0 (FlPlayback, 1);

  self->engine = fl_engine_new (network, load, seed, FL_DETAIL_NONE, FL_KERNEL_GENERAL);
  fl_engine_observe_departures (self->engine);
  self->buffers = g_array_new (FALSE, FALSE, sizeof (FlPlaybackBuffer));
  self->flits = g_array_new (FALSE, FALSE, sizeof (FlPlaybackFlit));
  return self;
}

void
fl_playback_free (FlPlayback *self)
{
  if (self == NULL)
    return;
  fl_engine_free (self->engine);
  g_array_unref (self->buffers);
  g_array_unref (self->flits);
  g_free (self);
}

static void
list_buffers (FlPlayback *self, const GArray *probes)
{
  guint vcs = self->engine->network->vcs, n_arcs = self->engine->network->n_arcs;

  g_array_set_size (self->buffers, probes->len);
  for (guint i = 0; i < probes->len; i++)
    {
      const FlProbe *probe = &g_array_index (probes, FlProbe, i);

      g_array_index (self->buffers, FlPlaybackBuffer, i) = (FlPlaybackBuffer){
        .arc = probe->channel / vcs % n_arcs,
        .vc = probe->channel % vcs,
        .subnet = probe->channel / vcs / n_arcs,
        .is_output_queue = probe->is_output_queue,
        .flits = probe->flits,
        .packet = probe->dice,
        .activity = probe->activity,
        .next_arc = probe->target != FL_NO_INDEX ? probe->target / vcs % n_arcs : FL_NO_INDEX,
      };
    }
}

static void
move_flits (FlPlayback *self, const GArray *departures)
{
  const FlNetwork *network = self->engine->network;

  for (guint i = 0; i < departures->len; i++)
    {
      const FlDeparture *departure = &g_array_index (departures, FlDeparture, i);
      guint port = departure->channel / network->vcs;
      FlPlaybackFlit flit = {
        .arc = port % network->n_arcs,
        .vc = departure->channel % network->vcs,
        .subnet = port / network->n_arcs,
        .packet = departure->dice,
        .is_head = departure->is_head,
        .is_tail = departure->is_tail,
      };

      g_array_append_val (self->flits, flit);
    }
  for (guint i = self->flits->len; i-- > 0;)
    {
      FlPlaybackFlit *flit = &g_array_index (self->flits, FlPlaybackFlit, i);

      flit->from = flit->to;
      flit->to = MIN (flit->to + 1.0 / MAX (network->arcs[flit->arc].forward_delay, 1), 1);
      if (flit->from > 1 - ROUNDING_SLACK)
        g_array_remove_index_fast (self->flits, i);
    }
}

void
fl_playback_step (FlPlayback *self)
{
  const FlObservation *observation = fl_engine_observe (self->engine, FALSE);

  list_buffers (self, observation->probes);
  move_flits (self, observation->departures);
}

guint64
fl_playback_get_cycle (const FlPlayback *self)
{
  return self->engine->now;
}

const FlPlaybackBuffer *
fl_playback_get_buffers (const FlPlayback *self, guint *count)
{
  *count = self->buffers->len;
  return (const FlPlaybackBuffer *) self->buffers->data;
}

const FlPlaybackFlit *
fl_playback_get_flits (const FlPlayback *self, guint *count)
{
  *count = self->flits->len;
  return (const FlPlaybackFlit *) self->flits->data;
}
