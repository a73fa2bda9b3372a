#include "models/design/deadlock/fl-wait-graph.h"

#include <string.h>

struct _FlWaitGraph
{
  const FlNetwork *network;
  guint n_lanes;
  gsize *first_turn; /* by arc into a router */
  /* [class][first_turn + lane × n_outputs + output port]: the lanes waited for, as bits. */
  guint8 *turns[2 * FL_MAX_CLASSES];
  gboolean trusts_escapes;
};

/* The packets of one class to one router. */
typedef struct
{
  FlWaitGraph *graph;
  const FlNetwork *network;
  guint class_index, target;
  gboolean awaits_replies; /* a terminal may refuse them until it has sent replies */
  guint8 *is_sender;       /* by terminal */
  guint8 is_exit[FL_MAX_PORTS];
  guint8 *is_reached; /* by place: state × n_routers + router */
  guint *places;
  guint n_places;
} Walk;

static guint8 *
get_turns (const FlWaitGraph *self, guint class_index, guint arc, guint lane)
{
  guint n_outputs = self->network->routers[self->network->arcs[arc].to].n_outputs;

  return &self->turns[class_index][self->first_turn[arc] + (gsize) lane * n_outputs];
}

static void
reach (Walk *self, guint router, guint state)
{
  guint place = state * self->network->n_routers + router;

  if (!self->is_reached[place] && router != self->target)
    {
      self->is_reached[place] = TRUE;
      self->places[self->n_places++] = place;
    }
}

/* At the end of its way a packet leaves; at the end of a detour it may also take any output, in the
 * upper half of the lanes. */
static void
add_arrival (const Walk *self, guint8 *turns, guint state)
{
  const FlNetwork *network = self->network;
  gboolean ends_detour = state < network->routing.state_after_detour;

  for (guint p = 0; p < network->routers[self->target].n_outputs; p++)
    if (!network->arcs[fl_network_output (network, self->target, p)].to_terminal)
      turns[p] |= ends_detour ? (guint8) (0xff << (1 + self->graph->n_lanes / 2)) : 0;
    else if (self->awaits_replies && self->is_exit[p])
      turns[p] |= 1;
}

/* A packet that has an escape never waits for its other hops alone (Duato, 1993). */
static void
add_turns (Walk *self, guint arc, guint lane, guint state)
{
  const FlRouting *routing = &self->network->routing;
  guint router = self->network->arcs[arc].to;
  guint8 *turns = get_turns (self->graph, self->class_index, arc, lane);
  const FlRoute *route = fl_routing_lookup (routing, router, state, self->target);
  const FlHop *hops = &routing->hops[route->first_hop];

  if (router == self->target)
    add_arrival (self, turns, state);
  for (guint h = 0; h < route->n_hops; h++)
    if (hops[h].is_escape || !hops[route->n_hops - 1].is_escape || !self->graph->trusts_escapes)
      turns[hops[h].port] |= (guint8) (1 << hops[h].lane);
  reach (self, router, state);
}

static void
follow_routes (Walk *self)
{
  const FlNetwork *network = self->network;

  for (guint i = 0; i < self->n_places; i++)
    {
      guint router = self->places[i] % network->n_routers;
      const FlRoute *route = fl_routing_lookup (&network->routing, router,
                                                self->places[i] / network->n_routers, self->target);
      const FlHop *hops = &network->routing.hops[route->first_hop];

      for (guint h = 0; h < route->n_hops; h++)
        add_turns (self, fl_network_output (network, router, hops[h].port), hops[h].lane,
                   hops[h].next_state);
    }
  while (self->n_places > 0)
    self->is_reached[self->places[--self->n_places]] = FALSE;
}

/* Marks who sends to @terminal, and returns whether any does. */
static gboolean
mark_senders (Walk *self, guint terminal)
{
  const FlNetwork *network = self->network;
  gboolean receives = FALSE;

  for (const FlStream *stream = network->streams; stream < network->streams + network->n_streams;
       stream++)
    if (stream->class_index == self->class_index)
      {
        if (!(receives && self->is_sender[stream->terminal])
            && fl_stream_chance (network, stream, terminal) > 0)
          receives = self->is_sender[stream->terminal] = TRUE;
      }
    else if (stream->terminal == terminal
             && network->classes[stream->class_index].reply_class == self->class_index)
      for (guint t = 0; t < network->n_terminals; t++)
        if (fl_stream_chance (network, stream, t) > 0)
          receives = self->is_sender[t] = TRUE;
  return receives;
}

/* With Valiant routing any terminal's packets may go to any router, and on from any. */
static void
walk_to_target (Walk *self)
{
  const FlNetwork *network = self->network;
  guint second_leg = network->routing.state_after_detour;
  gboolean has_exits = FALSE;

  memset (self->is_sender, FALSE, network->n_terminals);
  for (guint p = 0; p < network->routers[self->target].n_outputs; p++)
    {
      const FlArc *arc = &network->arcs[fl_network_output (network, self->target, p)];

      self->is_exit[p] = arc->to_terminal && (second_leg != 0 || mark_senders (self, arc->to));
      has_exits |= self->is_exit[p];
    }
  for (guint t = 0; has_exits && t < network->n_terminals; t++)
    {
      const FlTerminal *terminal = &network->terminals[t];

      if ((self->is_sender[t] || second_leg != 0) && terminal->injection != FL_NO_INDEX)
        add_turns (self, terminal->injection, 0, 0);
      if (second_leg != 0 && terminal->ejection != FL_NO_INDEX)
        reach (self, network->arcs[terminal->ejection].from, second_leg);
    }
  follow_routes (self);
}

static gboolean
share_a_subnet (const FlClass *a, const FlClass *b)
{
  return a->subnet == b->subnet || a->subnet == FL_NO_INDEX || b->subnet == FL_NO_INDEX;
}

/* Duato's condition fails if a packet can hold, on its adaptive way, what others depend on: their
 * escape channels, or the injection channels of replies. The adaptive lane is the last. */
static gboolean
can_trust_escapes (const FlWaitGraph *self)
{
  const FlNetwork *network = self->network;

  for (const FlClass *a = network->classes; a < network->classes + network->n_classes; a++)
    for (const FlClass *b = network->classes; b < network->classes + network->n_classes; b++)
      {
        gboolean must_be_apart = a->is_reply != b->is_reply && network->reply_queue != FL_UNBOUNDED;
        guint64 adaptive = a->lanes[self->n_lanes - 1];
        guint64 escapes = b->lanes[0] & ~b->lanes[self->n_lanes - 1];

        if (share_a_subnet (a, b)
            && (must_be_apart ? a->lanes[0] & b->lanes[0] : adaptive & escapes) != 0)
          return FALSE;
      }
  return TRUE;
}

FlWaitGraph *
fl_wait_graph_new (const FlNetwork *network)
{
  FlWaitGraph *self = g_new0 (FlWaitGraph, 1);
  guint n_places = network->routing.n_states * network->n_routers;
  g_autofree guint8 *is_sender = g_new (guint8, network->n_terminals);
  g_autofree guint8 *is_reached = g_new0 (guint8, n_places);
  g_autofree guint *places = g_new (guint, n_places);
  Walk walk = { self, network, .is_sender = is_sender, .is_reached = is_reached, .places = places };
  gsize n_turns = 0;

  self->network = network;
  while (self->n_lanes < FL_MAX_LANES && network->classes[0].lanes[self->n_lanes] != 0)
    self->n_lanes++;
  self->trusts_escapes = can_trust_escapes (self);
  self->first_turn = g_new0 (gsize, network->n_arcs);
  for (guint a = 0; a < network->n_arcs && !network->arcs[a].to_terminal; a++)
    {
      self->first_turn[a] = n_turns;
      n_turns += (gsize) self->n_lanes * network->routers[network->arcs[a].to].n_outputs;
    }

  for (walk.class_index = 0; walk.class_index < network->n_classes; walk.class_index++)
    {
      self->turns[walk.class_index] = g_new0 (guint8, n_turns + 1);
      walk.awaits_replies = network->classes[walk.class_index].reply_class != FL_NO_INDEX
                            && network->reply_queue != FL_UNBOUNDED;
      for (walk.target = 0; walk.target < network->n_routers; walk.target++)
        walk_to_target (&walk);
    }
  return self;
}

void
fl_wait_graph_free (FlWaitGraph *self)
{
  for (guint c = 0; c < self->network->n_classes; c++)
    g_free (self->turns[c]);
  g_free (self->first_turn);
  g_free (self);
}

static gboolean
uses_subnet (const FlClass *class, guint subnet)
{
  return class->subnet == FL_NO_INDEX || class->subnet == subnet;
}

/* The channels of the output @port that a packet in channel @vc of @arc can wait for. */
static guint64
find_awaited (const FlWaitGraph *self, guint subnet, guint arc, guint vc, guint port)
{
  guint64 awaited = 0;

  for (guint c = 0; c < self->network->n_classes; c++)
    {
      const FlClass *class = &self->network->classes[c];
      guint lanes = 0;

      for (guint lane = 0; uses_subnet (class, subnet) && lane < self->n_lanes; lane++)
        if ((class->lanes[lane] >> vc & 1) != 0)
          lanes |= get_turns (self, c, arc, lane)[port];
      for (; lanes != 0; lanes &= lanes - 1)
        awaited |= class->lanes[__builtin_ctz (lanes)];
    }
  return awaited;
}

/* Nobody waits long for an unbounded buffer, as the packet before can always move into it. */
static void
append_channels (const FlNetwork *network, guint subnet, guint arc, guint64 vcs, GArray *awaited)
{
  if (network->arcs[arc].buffer == FL_UNBOUNDED && !network->waits_for_tail_credit)
    return;
  for (; vcs != 0; vcs &= vcs - 1)
    {
      guint channel =
          (subnet * network->n_arcs + arc) * network->vcs + (guint) __builtin_ctzll (vcs);

      g_array_append_val (awaited, channel);
    }
}

static void
list_for_reply_queue (const FlNetwork *network, guint terminal, GArray *awaited)
{
  guint injection = network->terminals[terminal].injection;

  for (guint c = 0; injection != FL_NO_INDEX && c < network->n_classes; c++)
    for (guint subnet = 0; network->classes[c].is_reply && subnet < network->subnets; subnet++)
      if (uses_subnet (&network->classes[c], subnet))
        append_channels (network, subnet, injection, network->classes[c].lanes[0], awaited);
}

void
fl_wait_graph_list (const FlWaitGraph *self, guint channel, GArray *awaited)
{
  const FlNetwork *network = self->network;
  guint subnet = channel / network->vcs / network->n_arcs;
  guint index = channel / network->vcs % network->n_arcs;
  const FlArc *arc = &network->arcs[index];

  if (arc->to_terminal)
    {
      list_for_reply_queue (network, arc->to, awaited);
      return;
    }
  for (guint p = 0; p < network->routers[arc->to].n_outputs; p++)
    {
      guint output = fl_network_output (network, arc->to, p);
      guint64 vcs = find_awaited (self, subnet, index, channel % network->vcs, p);
      guint reply_queue = output * network->vcs;

      if (!network->arcs[output].to_terminal)
        append_channels (network, subnet, output, vcs, awaited);
      else if (vcs != 0)
        g_array_append_val (awaited, reply_queue);
    }
}
