#include "models/analytic/network/fl-footprints.h"

typedef struct
{
  const FlTrafficMap *map;
  GArray *footprints;
  guint class_index;
  guint pairs_left; /* of source and destination */
} Tracer;

static void
add_step (Tracer *self, guint terminal, const FlWalkStep *step, double packets)
{
  const FlNetwork *network = self->map->network;

  for (guint subnet = 0; subnet < network->subnets; subnet++)
    {
      double part = packets * fl_traffic_map_subnet_share (self->map, self->class_index, subnet);
      FlFootprint footprint = { terminal, 0, part,
                                part * network->classes[self->class_index].mean_length };

      if (part <= 0)
        continue;
      footprint.channel = fl_traffic_map_find_channel (self->map, self->class_index, subnet, step);
      g_array_append_val (self->footprints, footprint);
    }
}

/* @packets has a zero for each step, before and after. */
static void
trace_start (Tracer *self, const FlLeg *leg, const FlStart *start, double *packets)
{
  packets[start->step] = leg->steps[start->step].packets;
  for (guint s = start->step + 1; s-- > 0;)
    {
      const FlWalkStep *step = &leg->steps[s];

      if (packets[s] <= 0)
        continue;
      add_step (self, start->terminal, step, packets[s]);
      for (guint n = step->first_next; n < step->first_next + step->n_next; n++)
        packets[n] += packets[s] * leg->steps[n].share;
      packets[s] = 0;
    }
}

static gboolean
trace_leg (FlLeg *leg, gpointer data)
{
  Tracer *self = data;
  g_autofree double *packets = NULL;

  if (leg->n_starts > self->pairs_left)
    return FALSE;
  self->pairs_left -= leg->n_starts;
  packets = g_new0 (double, leg->n_steps);
  for (guint i = 0; i < leg->n_starts; i++)
    trace_start (self, leg, &leg->starts[i], packets);
  return TRUE;
}

static int
compare_footprints (gconstpointer a, gconstpointer b)
{
  const FlFootprint *x = a, *y = b;

  if (x->terminal != y->terminal)
    return x->terminal < y->terminal ? -1 : 1;
  return (x->channel > y->channel) - (x->channel < y->channel);
}

static void
merge_footprints (GArray *footprints)
{
  guint count = 0;

  g_array_sort (footprints, compare_footprints);
  for (guint i = 0; i < footprints->len; i++)
    {
      FlFootprint next = g_array_index (footprints, FlFootprint, i);
      FlFootprint *last = &g_array_index (footprints, FlFootprint, MAX (count, 1) - 1);

      if (count == 0 || compare_footprints (last, &next) != 0)
        g_array_index (footprints, FlFootprint, count++) = next;
      else
        {
          last->packets += next.packets;
          last->flits += next.flits;
        }
    }
  g_array_set_size (footprints, count);
}

GArray *
fl_footprints_trace (const FlTrafficMap *map, GCancellable *cancellable)
{
  const FlNetwork *network = map->network;
  g_autoptr (GArray) footprints = g_array_new (FALSE, FALSE, sizeof (FlFootprint));
  Tracer tracer = { map, footprints, 0,
                    2 * network->n_terminals + MIN (network->n_flows, 4096) + 64 };

  /* Detours spread every source over the whole network. */
  if (network->routing.state_after_detour != 0)
    return NULL;
  for (; tracer.class_index < network->n_classes; tracer.class_index++)
    if (network->classes[tracer.class_index].is_reply
        || !fl_walk (network, tracer.class_index, trace_leg, &tracer, cancellable))
      return NULL;
  merge_footprints (footprints);
  return g_steal_pointer (&footprints);
}
