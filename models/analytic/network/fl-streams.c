#include "models/analytic/network/fl-streams.h"

#include "models/analytic/network/fl-fitted.h"
#include "models/analytic/network/fl-footprints.h"
#include "models/analytic/network/fl-server.h"

/* In the long run, the variance of a stream's packet count over its mean is
 * @dispersion + load × @regularity. */
static void
describe_stream (const FlClass *class, double packets, double *dispersion, double *regularity)
{
  double off = class->burst_off / (class->burst_on + class->burst_off);

  *dispersion = class->arrivals == FL_ARRIVALS_PERIODIC ? 0 : 1;
  switch (class->arrivals)
    {
    case FL_ARRIVALS_BERNOULLI:
      *regularity = -packets;
      break;
    case FL_ARRIVALS_GEOMETRIC:
      *regularity = packets;
      break;
    case FL_ARRIVALS_ON_OFF:
      *regularity = packets * (2 * off / (1 - off) * (class->burst_on * off - 1) - 1);
      break;
    case FL_ARRIVALS_BURSTY:
      *regularity = packets / 2;
      break;
    case FL_ARRIVALS_POISSON:
    case FL_ARRIVALS_PERIODIC:
    default:
      *regularity = 0;
    }
}

/* Splitting a stream at random brings it nearer to a Poisson one; merging takes the mean. */
static void
describe_arrivals (FlPorts *self)
{
  const FlTrafficMap *map = self->map;
  const FlNetwork *network = map->network;

  for (guint c = 0; c < map->n_channels; c++)
    self->ports[c].dispersion = 1;
  for (guint s = 0; s < network->n_streams; s++)
    for (guint subnet = 0; subnet < network->subnets; subnet++)
      {
        const FlStream *stream = &network->streams[s];
        const FlClass *class = &network->classes[stream->class_index];
        FlWalkStep step = { .arc = network->terminals[stream->terminal].injection };
        double share = fl_traffic_map_subnet_share (map, stream->class_index, subnet);
        double packets = stream->rate / class->mean_length, dispersion, regularity, weight;
        guint c;

        if (share * packets <= 0)
          continue;
        c = fl_traffic_map_find_channel (map, stream->class_index, subnet, &step);
        weight = share * share * packets / map->channels[c].packets;
        describe_stream (class, packets, &dispersion, &regularity);
        self->ports[c].dispersion += weight * (dispersion - 1);
        self->ports[c].regularity += weight * regularity;
      }

  for (guint t = map->n_turns; t-- > 0;)
    {
      const FlTurn *turn = &map->turns[t];
      double weight = self->turns[t].share * turn->packets / map->channels[turn->to].packets;

      self->ports[turn->to].dispersion += weight * (self->ports[turn->from].dispersion - 1);
      self->ports[turn->to].regularity += weight * self->ports[turn->from].regularity;
    }
}

/* One over the chance that two packets of a stream have one destination. */
static double
count_connections (const FlNetwork *network, const FlStream *stream)
{
  const FlPattern *pattern = network->classes[stream->class_index].pattern;
  double same = 0;

  if (stream->destination != FL_NO_INDEX)
    return 1;
  for (guint t = 0; t < network->n_terminals; t++)
    same += pow (fl_pattern_probability (pattern, stream->terminal, t), 2);
  return same > 0 ? 1 / same : 1;
}

static double *
count_windows (const FlTrafficMap *map)
{
  const FlNetwork *network = map->network;
  g_autofree double *windows = g_new (double, network->n_terminals);
  g_autofree double *repeats = g_new0 (double, network->n_terminals);
  gboolean has_window = FALSE;

  for (guint s = 0; s < network->n_streams && network->window_per_connection; s++)
    {
      const FlStream *stream = &network->streams[s];

      if (stream->rate > 0 && network->terminals[stream->terminal].window != FL_UNBOUNDED)
        repeats[stream->terminal] += pow (stream->rate / map->sources[stream->terminal].flits, 2)
                                     / count_connections (network, stream);
    }
  for (guint t = 0; t < network->n_terminals; t++)
    {
      const FlPacketTally *source = &map->sources[t];

      windows[t] = INFINITY;
      if (network->terminals[t].window == FL_UNBOUNDED || source->packets <= 0)
        continue;
      has_window = TRUE;
      windows[t] =
          MAX (floor (network->terminals[t].window * source->packets / source->flits + 1e-9), 1);
      /* The source stops when its next packet's connection is full, as in the birthday problem. */
      if (repeats[t] > 0)
        windows[t] *= pow (repeats[t], -windows[t] / (windows[t] + 1));
    }
  return has_window ? g_steal_pointer (&windows) : NULL;
}

/* Of a channel's packets, pairs from one source, and the same with each pair divided by that
 * source's window. */
typedef struct
{
  double pairs, limited;
} Kin;

static void
add_kin (Kin *kin, Kin more, double part)
{
  kin->pairs += part * part * more.pairs;
  kin->limited += part * part * more.limited;
}

static Kin
kin_of_source (const FlPorts *self, guint terminal)
{
  return (Kin){ 1, self->windows != NULL ? 1 / self->windows[terminal] : 0 };
}

/* Without footprints, the packets that meet from two inputs are taken to be of different sources.
 */
static Kin *
find_kin (const FlPorts *self, const GArray *footprints)
{
  const FlTrafficMap *map = self->map;
  Kin *kin = g_new0 (Kin, map->n_channels);

  for (guint i = 0; footprints != NULL && i < footprints->len; i++)
    {
      const FlFootprint *footprint = &g_array_index (footprints, FlFootprint, i);

      add_kin (&kin[footprint->channel], kin_of_source (self, footprint->terminal),
               footprint->packets / map->channels[footprint->channel].packets);
    }
  for (guint c = map->n_channels; footprints == NULL && c-- > 0;)
    {
      const FlChannel *channel = &map->channels[c];

      if (self->ports[c].is_first)
        kin[c] = kin_of_source (self, map->network->arcs[channel->arc].from);
      for (guint i = channel->first_in; i < channel->first_in + channel->n_in; i++)
        {
          const FlTurn *turn = &map->turns[map->turns_in[i]];

          add_kin (&kin[c], kin[turn->from], turn->packets / channel->packets);
        }
    }
  return kin;
}

/* Packets of one source that took different ways meet less often than strangers do, since they left
 * it one after the other. Under a window of one packet they never meet. */
static void
describe_rivals (FlPorts *self, guint c, const Kin *kin)
{
  const FlTrafficMap *map = self->map;
  const FlChannel *channel = &map->channels[c];
  const guint *turns = &map->turns_in[channel->first_in];
  double same_input = 0, absent;
  Kin within = { 0 };

  for (guint i = 0; i < channel->n_in; i++)
    {
      same_input += fl_square (self->turns[turns[i]].part);
      add_kin (&within, kin[map->turns[turns[i]].from],
               map->turns[turns[i]].packets / channel->packets);
    }
  absent = MAX (kin[c].pairs - within.pairs, 0) / (1 - same_input + 1e-9)
           * MIN (FL_FITTED_COMMON_SOURCE + kin[c].limited / (kin[c].pairs + 1e-12), 1);

  for (guint i = 0; i < channel->n_in; i++)
    {
      FlPortTurn *turn = &self->turns[turns[i]];
      double others = MAX (1 - turn->part, 0);

      turn->rivals = others * MAX (1 - absent, 0);
      turn->queuing = self->ports[c].independence;
      /* An input with one virtual channel has one packet at its front. */
      if (self->ports[map->turns[turns[i]].from].vcs == 1 && others > 1e-6)
        turn->queuing *= MAX (1 - (same_input - fl_square (turn->part)) / fl_square (others), 0);
    }
}

void
fl_streams_describe (FlPorts *ports, const GArray *footprints)
{
  g_autofree Kin *kin = NULL;

  describe_arrivals (ports);
  ports->windows = count_windows (ports->map);
  kin = find_kin (ports, footprints);
  for (guint c = 0; c < ports->map->n_channels; c++)
    {
      ports->ports[c].independence = MAX (1 - kin[c].limited, 0);
      ports->ports[c].kinship = MIN (kin[c].pairs, 1);
      describe_rivals (ports, c, kin);
    }
}
