#include "models/analytic/network/fl-traffic-map.h"

#include "models/analytic/network/fl-lone-packet.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct
{
  guint subnet;
  guint64 vcs;
} Kind;

/* Until the map is finished, channels and turns are numbered as they were met. */
typedef struct
{
  FlTrafficMap *map;
  GArray *kinds, *channels, *turns;
  GPtrArray *rows; /* by channel: [output port][kind] holds its turn + 1, or 0 */
  guint class_index;
  double mean_square; /* of the class's lengths */
  FlLonePacket *lone;
} Builder;

gboolean
fl_traffic_can_be_lost (const FlNetwork *network)
{
  for (guint r = 0; r < network->n_routers; r++)
    if (network->routers[r].drops_on_contention)
      return TRUE;
  return network->backpressure == FL_BACKPRESSURE_DROP;
}

double
fl_traffic_map_subnet_share (const FlTrafficMap *self, guint class_index, guint subnet)
{
  guint chosen = self->network->classes[class_index].subnet;

  return chosen == FL_NO_INDEX ? 1.0 / self->network->subnets : chosen == subnet;
}

static guint *
kind_slot (const FlTrafficMap *self, guint class_index, guint subnet, guint lane)
{
  return &self->kinds[(class_index * self->network->subnets + subnet) * FL_MAX_LANES + lane];
}

guint
fl_traffic_map_find_channel (const FlTrafficMap *self, guint class_index, guint subnet,
                             const FlWalkStep *step)
{
  return self->channel_index[(gsize) step->arc * self->n_kinds
                             + *kind_slot (self, class_index, subnet, step->lane)];
}

static guint
intern_kind (GArray *kinds, Kind kind)
{
  for (guint k = 0; k < kinds->len; k++)
    if (g_array_index (kinds, Kind, k).subnet == kind.subnet
        && g_array_index (kinds, Kind, k).vcs == kind.vcs)
      return k;
  g_array_append_val (kinds, kind);
  return kinds->len - 1;
}

static gboolean
has_escape (const FlRouting *routing)
{
  for (guint r = 0; r < routing->n_routes; r++)
    for (guint h = 0; h < routing->routes[r].n_hops; h++)
      if (routing->hops[routing->routes[r].first_hop + h].is_escape)
        return TRUE;
  return FALSE;
}

/* The walk leaves out escape hops, so the usual ones get their virtual channels too. */
static void
list_kinds (Builder *self)
{
  FlTrafficMap *map = self->map;
  const FlNetwork *network = map->network;
  gboolean pools_lanes = has_escape (&network->routing);

  map->kinds = g_new0 (guint, (gsize) network->n_classes * network->subnets * FL_MAX_LANES);
  for (guint c = 0; c < network->n_classes; c++)
    for (guint subnet = 0; subnet < network->subnets; subnet++)
      for (guint lane = 0; lane < FL_MAX_LANES; lane++)
        if (network->classes[c].lanes[lane] != 0)
          *kind_slot (map, c, subnet, lane) = intern_kind (
              self->kinds, (Kind){ subnet, network->classes[c].lanes[pools_lanes ? 0 : lane] });
  map->n_kinds = self->kinds->len;
  map->channel_index = g_new (guint, (gsize) network->n_arcs * map->n_kinds);
  for (gsize i = 0; i < (gsize) network->n_arcs * map->n_kinds; i++)
    map->channel_index[i] = FL_NO_INDEX;
}

static guint
ensure_channel (Builder *self, guint arc_index, guint kind_index)
{
  FlTrafficMap *map = self->map;
  guint *slot = &map->channel_index[(gsize) arc_index * map->n_kinds + kind_index];

  if (*slot == FL_NO_INDEX)
    {
      const FlArc *arc = &map->network->arcs[arc_index];
      const Kind *kind = &g_array_index (self->kinds, Kind, kind_index);
      FlChannel channel = { .arc = arc_index, .subnet = kind->subnet, .vcs = kind->vcs };
      gsize n_outputs = arc->to_terminal ? 0 : map->network->routers[arc->to].n_outputs;

      *slot = self->channels->len;
      g_array_append_val (self->channels, channel);
      g_ptr_array_add (self->rows, g_new0 (guint, n_outputs * map->n_kinds));
    }
  return *slot;
}

static FlTurn *
ensure_turn (Builder *self, guint from, guint arc, guint kind)
{
  guint *row = self->rows->pdata[from];
  guint *slot = &row[self->map->network->arcs[arc].from_port * self->map->n_kinds + kind];

  if (*slot == 0)
    {
      FlTurn turn = { .from = from, .to = ensure_channel (self, arc, kind) };

      g_array_append_val (self->turns, turn);
      *slot = self->turns->len;
    }
  return &g_array_index (self->turns, FlTurn, *slot - 1);
}

static void
add_rates (Builder *self, const FlLeg *leg, guint subnet, double share)
{
  const guint *kinds = kind_slot (self->map, self->class_index, subnet, 0);
  double length = self->map->network->classes[self->class_index].mean_length;

  for (guint s = leg->n_given; s < leg->n_steps; s++)
    {
      const FlWalkStep *step = &leg->steps[s];
      guint from = ensure_channel (self, step->arc, kinds[step->lane]);
      FlChannel *channel = &g_array_index (self->channels, FlChannel, from);
      double packets = step->packets * share;

      channel->packets += packets;
      channel->flits += packets * length;
      channel->squares += packets * self->mean_square;
      for (guint n = 0; n < step->n_next; n++)
        {
          const FlWalkStep *next = &leg->steps[step->first_next + n];
          FlTurn *turn = ensure_turn (self, from, next->arc, kinds[next->lane]);

          turn->packets += packets * next->share;
          turn->flits += packets * next->share * length;
        }
    }
}

static void
add_to_tally (FlPacketTally *tally, double packets, double length, double latency)
{
  tally->packets += packets;
  tally->flits += packets * length;
  tally->lone_latency += packets * latency;
  tally->lone_variance += packets * latency * latency;
}

static gboolean
add_leg (FlLeg *leg, gpointer data)
{
  Builder *self = data;
  FlTrafficMap *map = self->map;
  double length = map->network->classes[self->class_index].mean_length;

  for (guint subnet = 0; subnet < map->network->subnets; subnet++)
    {
      double share = fl_traffic_map_subnet_share (map, self->class_index, subnet);

      if (share > 0)
        add_rates (self, leg, subnet, share);
    }

  fl_lone_packet_time_leg (self->lone, leg);
  for (guint i = 0; i < leg->n_starts; i++)
    {
      const FlStart *start = &leg->starts[i];
      double packets = leg->steps[start->step].packets;
      double stall;
      double latency = fl_lone_packet_latency (self->lone, &leg->steps[start->step], &stall);

      map->lone_stalls += packets * stall;
      add_to_tally (&map->total, packets, length, latency);
      add_to_tally (&map->classes[self->class_index], packets, length, latency);
      add_to_tally (&map->sources[start->terminal], packets, length, latency);
      if (start->flow != FL_NO_INDEX)
        add_to_tally (&map->flows[start->flow], packets, length, latency);
    }
  return TRUE;
}

static gboolean
add_class (Builder *self, guint class_index, GCancellable *cancellable)
{
  const FlClass *class = &self->map->network->classes[class_index];
  g_autoptr (FlLonePacket) lone = fl_lone_packet_new (self->map->network, class_index);
  double cars_squared = class->train_length * (2 * class->train_length - 1);

  self->class_index = class_index;
  self->lone = lone;
  self->mean_square = 0;
  for (guint i = 0; i < class->n_lengths; i++)
    self->mean_square +=
        class->length_shares[i] * class->lengths[i] * class->lengths[i] * cars_squared;
  return fl_walk (self->map->network, class_index, add_leg, self, cancellable);
}

static int
compare_turns (const void *a, const void *b)
{
  const FlTurn *x = a, *y = b;

  if (x->from != y->from)
    return x->from < y->from ? -1 : 1;
  return (x->to > y->to) - (x->to < y->to);
}

/* Sorts the turns, and tells each channel which are its own. */
static void
index_turns (FlTrafficMap *self)
{
  guint n_in = 0;

  if (self->n_turns > 0)
    qsort (self->turns, self->n_turns, sizeof (FlTurn), compare_turns);
  for (guint c = 0; c < self->n_channels; c++)
    self->channels[c].n_in = self->channels[c].n_out = 0;
  for (guint t = self->n_turns; t-- > 0;)
    {
      self->channels[self->turns[t].from].first_out = t;
      self->channels[self->turns[t].from].n_out++;
      self->channels[self->turns[t].to].n_in++;
    }
  for (guint c = 0; c < self->n_channels; c++)
    {
      self->channels[c].first_in = n_in;
      n_in += self->channels[c].n_in;
      self->channels[c].n_in = 0;
    }
  for (guint t = 0; t < self->n_turns; t++)
    {
      FlChannel *to = &self->channels[self->turns[t].to];

      self->turns_in[to->first_in + to->n_in++] = t;
    }
}

/* The place of each channel in the order in which a depth-first search leaves them. */
static guint *
rank_channels (FlTrafficMap *self)
{
  guint *ranks = g_new (guint, self->n_channels);
  g_autofree guint *stack = g_new (guint, self->n_channels);
  g_autofree guint *seen = g_new0 (guint, self->n_channels); /* 1 + the turns tried; 0 if new */
  guint n_ranked = 0, depth = 0;

  for (guint c = 0; c < self->n_channels; c++)
    ranks[c] = FL_NO_INDEX;
  for (guint root = 0; root < self->n_channels; root++)
    {
      if (seen[root] == 0)
        seen[stack[depth++] = root] = 1;
      while (depth > 0)
        {
          guint c = stack[depth - 1], next;

          if (seen[c] > self->channels[c].n_out)
            {
              ranks[stack[--depth]] = n_ranked++;
              continue;
            }
          next = self->turns[self->channels[c].first_out + seen[c]++ - 1].to;
          if (seen[next] == 0)
            seen[stack[depth++] = next] = 1;
          else if (ranks[next] == FL_NO_INDEX)
            self->has_cycle = TRUE;
        }
    }
  return ranks;
}

static void
sort_channels (FlTrafficMap *self)
{
  g_autofree guint *ranks = rank_channels (self);
  g_autofree FlChannel *unsorted = g_steal_pointer (&self->channels);

  self->channels = g_new (FlChannel, self->n_channels);
  for (guint c = 0; c < self->n_channels; c++)
    self->channels[ranks[c]] = unsorted[c];
  for (guint t = 0; t < self->n_turns; t++)
    {
      self->turns[t].from = ranks[self->turns[t].from];
      self->turns[t].to = ranks[self->turns[t].to];
    }
  for (gsize i = 0; i < (gsize) self->network->n_arcs * self->n_kinds; i++)
    if (self->channel_index[i] != FL_NO_INDEX)
      self->channel_index[i] = ranks[self->channel_index[i]];
  index_turns (self);
}

static void
measure_links (FlTrafficMap *self)
{
  const FlNetwork *network = self->network;
  guint n_links = network->n_arcs * network->subnets;
  double crossings = 0;

  self->link_loads = g_new0 (double, n_links);
  self->reserved = g_new0 (double, n_links);
  for (guint c = 0; c < self->n_channels; c++)
    {
      const FlChannel *channel = &self->channels[c];

      self->link_loads[fl_traffic_map_link (self, channel->arc, channel->subnet)] +=
          channel->flits * network->arcs[channel->arc].flit_time;
      if (!network->arcs[channel->arc].to_terminal)
        crossings += channel->packets;
    }
  self->routers_crossed = self->total.packets > 0 ? crossings / self->total.packets : NAN;

  for (guint r = 0; r < network->n_reservations; r++)
    for (guint i = 0; i < network->reservations[r].n_arcs; i++)
      {
        guint arc = network->reservations[r].arcs[i];

        self->reserved[fl_traffic_map_link (self, arc, 0)] +=
            network->reservations[r].rate * network->arcs[arc].flit_time;
      }

  self->load_bound = INFINITY;
  for (guint link = 0; link < n_links; link++)
    if (self->link_loads[link] > 0)
      {
        double bound = MAX (1 - self->reserved[link], 0) / self->link_loads[link];

        /* Of links that differ by rounding alone, the first is named. */
        if (bound < self->load_bound * (1 - 1e-9))
          self->bottleneck = link / network->subnets;
        self->load_bound = MIN (self->load_bound, bound);
      }
}

static void
finish_tallies (FlPacketTally *tallies, guint count)
{
  for (guint i = 0; i < count; i++)
    {
      FlPacketTally *tally = &tallies[i];
      double per_packet = tally->packets > 0 ? 1 / tally->packets : NAN;

      tally->lone_latency *= per_packet;
      tally->lone_variance =
          fmax (tally->lone_variance * per_packet - pow (tally->lone_latency, 2), 0);
    }
}

FlTrafficMap *
fl_traffic_map_new (const FlNetwork *network, GCancellable *cancellable, GError **error)
{
  g_autoptr (FlTrafficMap) self = g_new0 (FlTrafficMap, 1);
  g_autoptr (GArray) kinds = g_array_new (FALSE, FALSE, sizeof (Kind));
  g_autoptr (GArray) channels = g_array_new (FALSE, FALSE, sizeof (FlChannel));
  g_autoptr (GArray) turns = g_array_new (FALSE, FALSE, sizeof (FlTurn));
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func (g_free);
  Builder builder = {
    .map = self, .kinds = kinds, .channels = channels, .turns = turns, .rows = rows
  };

  self->network = fl_network_ref (network);
  self->sources = g_new0 (FlPacketTally, network->n_terminals);
  self->flows = g_new0 (FlPacketTally, network->n_flows);
  self->classes = g_new0 (FlPacketTally, network->n_classes);
  list_kinds (&builder);
  for (guint c = 0; c < network->n_classes; c++)
    if (!add_class (&builder, c, cancellable))
      break;
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;

  self->n_channels = channels->len;
  self->n_turns = turns->len;
  self->channels = g_array_steal (channels, NULL);
  self->turns = g_array_steal (turns, NULL);
  self->turns_in = g_new (guint, self->n_turns);
  index_turns (self);
  sort_channels (self);
  measure_links (self);
  finish_tallies (&self->total, 1);
  finish_tallies (self->sources, network->n_terminals);
  finish_tallies (self->flows, network->n_flows);
  finish_tallies (self->classes, network->n_classes);
  return g_steal_pointer (&self);
}

void
fl_traffic_map_free (FlTrafficMap *self)
{
  fl_network_unref (self->network);
  g_free (self->channels);
  g_free (self->turns);
  g_free (self->turns_in);
  g_free (self->sources);
  g_free (self->flows);
  g_free (self->classes);
  g_free (self->link_loads);
  g_free (self->reserved);
  g_free (self->kinds);
  g_free (self->channel_index);
  g_free (self);
}

typedef struct
{
  const FlTrafficMap *map;
  const double *by_channel, *by_turn;
  double *sources, *flows, *classes;
  guint class_index, subnet;
  double share; /* of the subnetwork */
} PathSum;

static guint
find_turn (const FlTrafficMap *self, guint from, guint to)
{
  const FlChannel *channel = &self->channels[from];
  FlTurn key = { .from = from, .to = to };
  const FlTurn *turn =
      bsearch (&key, &self->turns[channel->first_out], channel->n_out, sizeof key, compare_turns);

  g_assert (turn != NULL);
  return (guint) (turn - self->turns);
}

static gboolean
sum_leg (FlLeg *leg, gpointer data)
{
  const PathSum *sum = data;
  const FlTrafficMap *map = sum->map;

  for (guint s = leg->n_given; s < leg->n_steps; s++)
    {
      FlWalkStep *step = &leg->steps[s];
      guint from = fl_traffic_map_find_channel (map, sum->class_index, sum->subnet, step);

      step->cost = sum->by_channel[from];
      for (guint n = 0; n < step->n_next; n++)
        {
          const FlWalkStep *next = &leg->steps[step->first_next + n];
          guint to = fl_traffic_map_find_channel (map, sum->class_index, sum->subnet, next);

          step->cost += next->share * (sum->by_turn[find_turn (map, from, to)] + next->cost);
        }
    }
  for (guint i = 0; i < leg->n_starts; i++)
    {
      const FlStart *start = &leg->starts[i];
      double amount = sum->share * leg->steps[start->step].packets * leg->steps[start->step].cost;

      if (sum->sources != NULL)
        sum->sources[start->terminal] += amount / map->sources[start->terminal].packets;
      if (sum->flows != NULL && start->flow != FL_NO_INDEX)
        sum->flows[start->flow] += amount / map->flows[start->flow].packets;
      if (sum->classes != NULL)
        sum->classes[sum->class_index] += amount / map->classes[sum->class_index].packets;
    }
  return TRUE;
}

gboolean
fl_traffic_map_sum_paths (const FlTrafficMap *self, const double *by_channel, const double *by_turn,
                          double *sources, double *flows, double *classes,
                          GCancellable *cancellable)
{
  PathSum sum = { self, by_channel, by_turn, sources, flows, classes, 0, 0, 0 };

  for (sum.class_index = 0; sum.class_index < self->network->n_classes; sum.class_index++)
    for (sum.subnet = 0; sum.subnet < self->network->subnets; sum.subnet++)
      {
        sum.share = fl_traffic_map_subnet_share (self, sum.class_index, sum.subnet);
        if (sum.share > 0 && !fl_walk (self->network, sum.class_index, sum_leg, &sum, cancellable))
          return FALSE;
      }
  return TRUE;
}
