/* Sets up the fast kernel's channels, routes and lists from the network. */
#include "models/sim/fast/fl-fast.h"

#include <string.h>

#define MAX_UNTILED_ROUTERS 256
#define TILE_BITS 6

G_STATIC_ASSERT (sizeof (FlFastChannel) <= FL_CACHE_LINE && sizeof (FlFastArc) <= FL_CACHE_LINE);
G_STATIC_ASSERT (FL_MAX_VCS == 1 << FL_VC_BITS && FL_MAX_PORTS * FL_TURN_PORT <= G_MAXUINT16 + 1);

static void
lay_out_arc (FlFast *self, guint index, guint speedup)
{
  const FlArc *spec = &self->network->arcs[index];
  FlFastArc *arc = &self->arcs[index];
  /* Under on-off a flit's leaving shows a cycle later, and the room of a whole loop is kept free.
   */
  gint32 margin = self->is_on_off && !spec->to_terminal
                      ? (gint32) fl_network_credit_loop (self->network, spec) - 1
                      : 0;

  *arc = (FlFastArc){
    .free = G_MAXUINT64,
    .best = G_MAXUINT64,
    .channels = &self->channels[index * self->vcs],
    .capacity = (gint32) fl_kernel_buffer_size (self->network, spec->buffer),
    .turn = (guint16) (spec->from_port * FL_TURN_PORT),
    .forward_delay = (guint16) spec->forward_delay,
    .input.best = G_MAXUINT64,
  };
  if (!spec->to_terminal)
    {
      const FlRouter *router = &self->network->routers[spec->to];

      arc->input.first_output = router->first_output;
      arc->input.router = (guint16) spec->to;
      arc->input.front_delay = (guint16) (self->gathers ? 0 : router->routing_delay);
    }
  for (guint vc = 0; vc < self->vcs; vc++)
    {
      guint share = vc % speedup;
      FlFastInput *input =
          share == 0 ? &arc->input : &self->extra_inputs[index * (speedup - 1) + share - 1];

      *input = arc->input;
      arc->channels[vc] = (FlFastChannel){
        .counters[FL_CREDITS] = arc->capacity - margin,
        .input = input,
        .turn = (spec->to_port * speedup + share) * FL_TURN_PORT + FL_TURN_GUARD + vc,
        .number = (guint16) (spec->to_port << FL_VC_BITS | vc),
        .arrival_delay =
            (guint16) (spec->forward_delay + (spec->to_terminal ? spec->credit_delay : 0)),
        .credit_delay = (guint16) (spec->credit_delay + (self->is_on_off ? 1 : 0)),
        .arrival = spec->to_terminal ? FL_CREDITS : FL_FLITS,
      };
    }
}

static void
lay_out_arcs (FlFast *self)
{
  const FlNetwork *network = self->network;
  const FlTraffic *traffic = self->traffic;
  guint speedup = network->routers[0].input_speedup;

  self->channels = g_aligned_alloc (self->n_channels, sizeof (FlFastChannel), FL_CACHE_LINE);
  self->arcs = g_aligned_alloc (network->n_arcs, sizeof (FlFastArc), FL_CACHE_LINE);
  self->extra_inputs = g_new (FlFastInput, (gsize) network->n_arcs * (speedup - 1));
  self->outputs = g_new0 (FlFastArc *, network->n_arcs);
  self->sources = g_new0 (FlFastSource, traffic->n_feeds);
  for (guint i = 0; i < network->n_arcs; i++)
    {
      const FlArc *arc = &network->arcs[i];

      lay_out_arc (self, i, speedup);
      if (!arc->from_terminal)
        self->outputs[network->routers[arc->from].first_output + arc->from_port] = &self->arcs[i];
    }
  for (guint i = 0; i < traffic->n_feeds; i++)
    self->sources[i].arc = &self->arcs[network->terminals[traffic->feeds[i].terminal].injection];
}

static void
copy_routes (FlFast *self)
{
  const FlRouting *routing = &self->network->routing;

  memcpy (self->lanes, self->network->classes[0].lanes, sizeof self->lanes);
  self->routes = g_new (FlFastRoute, routing->n_routes);
  for (guint i = 0; i < routing->n_routes; i++)
    {
      const FlRoute *route = &routing->routes[i];
      FlHop hop = route->n_hops > 0 ? routing->hops[route->first_hop] : (FlHop){ 0 };

      self->routes[i] = (FlFastRoute){ hop.port, hop.lane, hop.next_state, route->n_hops };
    }
}

static void
cut_into_tiles (FlFast *self)
{
  const FlNetwork *network = self->network;

  self->tile_bits =
      network->n_routers > MAX_UNTILED_ROUTERS ? TILE_BITS : g_bit_storage (network->n_routers);
  self->n_tiles = ((network->n_routers - 1) >> self->tile_bits) + 1;
  self->tiles = g_new0 (FlTile, self->n_tiles);
  for (gsize i = 0; i < self->n_tiles; i++)
    {
      gsize room = 1;

      for (gsize r = i << self->tile_bits; r < network->n_routers && r >> self->tile_bits == i; r++)
        room += network->routers[r].n_inputs * self->vcs;
      self->tiles[i].heads = g_new (FlFastChannel *, room);
      self->tiles[i].worms = g_new (FlFastChannel *, room);
    }
}

/* Most of each list is never touched, and so takes no memory. */
static void
allocate_lists (FlFast *self)
{
  gsize n_sources = self->traffic->n_feeds + 1, room = self->n_channels + 1;
  guint longest_delay = fl_kernel_longest_delay (self->network);

  self->waiting = g_new (FlFastSource *, n_sources);
  self->sending = g_new (FlFastSource *, n_sources);
  self->finished = g_new (FlFastSource *, n_sources);
  self->bids = g_new (FlBid, room);
  self->keys = g_new (guint64, room);
  self->probe_places = g_new (guint32, room);
  self->contested = g_new (FlFastArc *, room);
  self->movers = g_new (FlFastChannel *, room);
  self->entering = g_new (FlFastChannel *, room);
  self->speculators = g_new (FlFastChannel *, room);
  self->leaving = g_new (FlFastChannel *, room);
  /* In a cycle an arc brings one flit, and takes back a credit for each of its channels at most. */
  fl_belt_init (&self->raises, longest_delay, self->network->n_arcs + self->n_channels);
  fl_belt_init (&self->falls, longest_delay, self->network->n_arcs);
  fl_belt_init (&self->fronts, longest_delay, self->n_channels);
  fl_belt_init (&self->gathered, longest_delay, self->n_channels);
}

void
fl_fast_lay_out (FlFast *self)
{
  lay_out_arcs (self);
  copy_routes (self);
  cut_into_tiles (self);
  allocate_lists (self);
}

void
fl_fast_clear_layout (FlFast *self)
{
  gpointer arrays[] = {
    self->outputs, self->extra_inputs, self->routes,    self->sources,
    self->waiting, self->sending,      self->tiles,     self->bids,
    self->keys,    self->probe_places, self->contested, self->finished,
    self->movers,  self->entering,     self->leaving,   self->speculators,
  };

  for (gsize i = 0; i < self->n_tiles; i++)
    {
      g_free (self->tiles[i].heads);
      g_free (self->tiles[i].worms);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_free (arrays[i]);
  g_aligned_free (self->channels);
  g_aligned_free (self->arcs);
  fl_belt_clear (&self->raises);
  fl_belt_clear (&self->falls);
  fl_belt_clear (&self->fronts);
  fl_belt_clear (&self->gathered);
}
