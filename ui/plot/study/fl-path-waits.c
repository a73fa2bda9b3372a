#include "ui/plot/study/fl-path-waits.h"

#include <math.h>

#define N_PACKETS 2000

typedef struct
{
  const FlNetwork *network;
  const FlOutcome *outcome;
  FlRandom random;
  GArray *stages;
} Tracer;

static void
add_wait (double *sum, double wait)
{
  *sum += isfinite (wait) ? wait / N_PACKETS : 0;
}

static void
cross (Tracer *self, guint index, guint arc)
{
  const FlWaits *waits = &self->outcome->arcs[arc].waits;
  FlPathStage first = { .router = self->network->arcs[arc].to };
  FlPathStage *stage;

  if (index == self->stages->len)
    g_array_append_val (self->stages, first);
  stage = &g_array_index (self->stages, FlPathStage, index);
  if (stage->router != first.router)
    stage->router = FL_NO_INDEX;
  add_wait (&stage->waits.contention, waits->contention);
  add_wait (&stage->waits.credit, waits->credit);
  add_wait (&stage->waits.channel, waits->channel);
}

/* The router that delivers to @terminal, or FL_NO_INDEX. */
static guint
find_exit (const FlNetwork *network, guint terminal)
{
  guint arc = network->terminals[terminal].ejection;

  return arc != FL_NO_INDEX ? network->arcs[arc].from : FL_NO_INDEX;
}

/* Goes on from the far end of *@arc to @target. Returns the number of routers crossed so far. */
static guint
travel (Tracer *self, guint *arc, guint state, guint target, guint n_crossed)
{
  const FlRouting *routing = &self->network->routing;

  for (guint router; target != FL_NO_INDEX && (router = self->network->arcs[*arc].to) != target
                     && n_crossed <= 2 * self->network->n_routers;)
    {
      const FlRoute *route = fl_routing_lookup (routing, router, state, target);
      const FlHop *hop = &routing->hops[route->first_hop];

      if (route->n_hops == 0)
        break;
      hop += fl_random_below (&self->random, route->n_hops);
      *arc = fl_network_output (self->network, router, hop->port);
      state = hop->next_state;
      cross (self, n_crossed++, *arc);
    }
  return n_crossed;
}

static void
follow (Tracer *self, guint source, guint destination)
{
  const FlNetwork *network = self->network;
  guint arc = network->terminals[source].injection;
  guint state = network->routing.state_after_detour;
  guint n_crossed = 1;

  cross (self, 0, arc);
  if (state != 0)
    n_crossed =
        travel (self, &arc, 0,
                find_exit (network, fl_random_below (&self->random, network->n_terminals)), 1);
  travel (self, &arc, state, find_exit (network, destination), n_crossed);
}

static guint
draw_destination (Tracer *self, const GPtrArray *streams, double total_rate)
{
  double left = fl_random_real (&self->random) * total_rate;
  const FlStream *stream = NULL;

  for (guint i = 0; i < streams->len && left >= 0; i++)
    {
      stream = g_ptr_array_index (streams, i);
      left -= stream->rate;
    }
  if (stream->destination != FL_NO_INDEX)
    return stream->destination;
  return fl_pattern_draw (self->network->classes[stream->class_index].pattern, stream->terminal,
                          &self->random);
}

GArray *
fl_path_waits_new (const FlNetwork *network, const FlOutcome *outcome, guint source,
                   guint destination)
{
  Tracer self = { network, outcome, .stages = g_array_new (FALSE, FALSE, sizeof (FlPathStage)) };
  g_autoptr (GPtrArray) streams = g_ptr_array_new ();
  double total_rate = 0;

  for (guint i = 0; i < network->n_streams; i++)
    {
      FlStream *stream = &network->streams[i];

      if (stream->terminal == source
          && (destination == FL_NO_INDEX || stream->destination == destination))
        {
          g_ptr_array_add (streams, stream);
          total_rate += stream->rate;
        }
    }
  if (streams->len == 0 || outcome->n_arcs != network->n_arcs)
    return self.stages;

  self.random = fl_random_stream (1, 0);
  for (guint i = 0; i < N_PACKETS; i++)
    follow (&self, source, draw_destination (&self, streams, total_rate));
  return self.stages;
}
