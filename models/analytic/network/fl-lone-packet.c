/* The head's time is a sum over the hops. How far the tail lags behind it is not: it follows from
 * a recurrence over flits and hops. Paths whose hops are timed alike share that result through a
 * tree of their suffixes, so a regular network needs one recurrence for each path length. */
#include "models/analytic/network/fl-lone-packet.h"

#include <math.h>
#include <string.h>

/* Past this many different paths, a new one is given the lag of its known end. */
#define MAX_SUFFIXES 200000

/* The end of a path: one kind of hop, and then another suffix. Suffix 0 is empty. */
typedef struct
{
  guint kind, rest;
  guint first_longer, sibling; /* the suffixes that extend one by a hop form a list */
  double lag;                  /* NaN until it is needed */
  double stall;                /* the part of it that ample buffers would save */
} Suffix;

struct _FlLonePacket
{
  const FlNetwork *network;
  const FlClass *class;
  FlHopTiming *timings;       /* by arc */
  FlHopTiming *ample_timings; /* the same with unbounded buffers */
  guint *kinds;               /* by arc: the first arc that is timed like it */
  double *head_times;         /* by arc */
  GArray *suffixes;
};

static guint
port_buffer (const FlNetwork *network, const FlArc *arc)
{
  const FlRouter *router = arc->to_terminal ? NULL : &network->routers[arc->to];
  guint buffer = arc->buffer;

  if (buffer == FL_UNBOUNDED || router == NULL)
    return buffer;
  /* The queues of a virtual channel pool their room. */
  if (router->queueing == FL_QUEUEING_VOQ)
    buffer *= MAX (router->n_outputs, 1);
  else if (router->queueing == FL_QUEUEING_PARITY)
    buffer *= 2;
  if (router->shares_buffers)
    buffer += (buffer - MIN (router->reserved_buffer, buffer)) * (network->vcs - 1);
  return buffer;
}

guint
fl_allocation_gap (const FlRouter *router)
{
  return router->vc_alloc_delay
         - (router->speculative ? MIN (router->vc_alloc_delay, router->sw_alloc_delay) : 0);
}

FlHopTiming
fl_hop_timing (const FlNetwork *network, guint arc_index)
{
  const FlArc *arc = &network->arcs[arc_index];
  FlHopTiming timing = {
    .forward = arc->forward_delay,
    .back = arc->credit_delay,
    .signal = arc->credit_delay,
    .pace = arc->flit_time,
    .retry = arc->from_terminal ? 1 : network->routers[arc->from].sw_alloc_delay,
    .buffer = port_buffer (network, arc),
    .is_last = arc->to_terminal,
  };

  timing.pace = MAX (timing.pace, timing.retry);
  if (!arc->to_terminal)
    {
      const FlRouter *router = &network->routers[arc->to];

      timing.gap = router->routing_delay + fl_allocation_gap (router);
      timing.back += router->sw_alloc_delay - 1;
    }
  return timing;
}

static guint
timing_hash (gconstpointer data)
{
  const FlHopTiming *timing = data;

  return ((timing->forward * 31 + timing->back) * 31 + timing->gap) * 31 + timing->buffer;
}

static gboolean
timing_equal (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, sizeof (FlHopTiming)) == 0;
}

FlLonePacket *
fl_lone_packet_new (const FlNetwork *network, guint class_index)
{
  FlLonePacket *self = g_new0 (FlLonePacket, 1);
  g_autoptr (GHashTable) known = g_hash_table_new (timing_hash, timing_equal);

  self->network = network;
  self->class = &network->classes[class_index];
  self->timings = g_new (FlHopTiming, network->n_arcs);
  self->ample_timings = g_new (FlHopTiming, network->n_arcs);
  self->kinds = g_new (guint, network->n_arcs);
  self->head_times = g_new (double, network->n_arcs);
  self->suffixes = g_array_new (FALSE, TRUE, sizeof (Suffix));
  g_array_set_size (self->suffixes, 1);

  for (guint a = 0; a < network->n_arcs; a++)
    {
      FlHopTiming *timing = &self->timings[a];
      const FlHopTiming *first;

      *timing = fl_hop_timing (network, a);
      self->ample_timings[a] = *timing;
      self->ample_timings[a].buffer = FL_UNBOUNDED;
      first = g_hash_table_lookup (known, timing);
      if (first == NULL)
        g_hash_table_add (known, timing);
      self->kinds[a] = first == NULL ? a : (guint) (first - self->timings);
      self->head_times[a] = timing->forward + timing->gap;
      if (network->switching == FL_SWITCHING_STORE_AND_FORWARD && !timing->is_last)
        self->head_times[a] += (self->class->mean_length - 1) * timing->pace;
    }
  return self;
}

void
fl_lone_packet_free (FlLonePacket *self)
{
  g_free (self->timings);
  g_free (self->ample_timings);
  g_free (self->kinds);
  g_free (self->head_times);
  g_array_unref (self->suffixes);
  g_free (self);
}

static Suffix *
suffix_at (const FlLonePacket *self, guint index)
{
  return &g_array_index (self->suffixes, Suffix, index);
}

static guint
extend_suffix (FlLonePacket *self, guint rest, guint kind)
{
  Suffix longer = { kind, rest, 0, suffix_at (self, rest)->first_longer, NAN, 0 };

  for (guint s = longer.sibling; s != 0; s = suffix_at (self, s)->sibling)
    if (suffix_at (self, s)->kind == kind)
      return s;
  if (self->suffixes->len >= MAX_SUFFIXES && rest != 0)
    return rest;
  suffix_at (self, rest)->first_longer = self->suffixes->len;
  g_array_append_val (self->suffixes, longer);
  return self->suffixes->len - 1;
}

void
fl_lone_packet_time_leg (FlLonePacket *self, FlLeg *leg)
{
  for (guint s = leg->n_given; s < leg->n_steps; s++)
    {
      FlWalkStep *step = &leg->steps[s];
      const FlWalkStep *next = &leg->steps[step->first_next];
      /* Where there is a choice, one way stands for all in the lag; the steps take turns. */
      guint rest = step->n_next == 0 ? 0 : next[step->n_next == 1 ? 0 : s % step->n_next].label;

      step->cost = self->head_times[step->arc];
      for (guint n = 0; n < step->n_next; n++)
        step->cost += next[n].share * next[n].cost;
      step->label = extend_suffix (self, rest, self->kinds[step->arc]);
    }
}

/* The first cycle from @earliest on in which @flit may cross a hop. @sent and @left hold the
 * cycles in which the flits before it crossed this hop and left its buffer. */
static gint64
wait_for_room (const FlNetwork *network, const FlHopTiming *hop, const gint64 *sent,
               const gint64 *left, guint flit, gint64 earliest)
{
  guint loop = hop->forward + hop->back;
  guint allowance;

  if (hop->buffer == FL_UNBOUNDED || network->backpressure == FL_BACKPRESSURE_DROP)
    return earliest;
  if (network->backpressure == FL_BACKPRESSURE_CREDIT)
    return flit < hop->buffer ? earliest : MAX (earliest, left[flit - hop->buffer] + hop->back);
  if (network->switching != FL_SWITCHING_WORMHOLE || hop->is_last)
    return earliest;

  /* On-off: the signal tells of the flits that had arrived, and is off while they are too many. */
  allowance = hop->buffer > loop ? hop->buffer - loop : 0;
  for (;; earliest++)
    {
      guint arrived = flit;

      while (arrived > 0 && sent[arrived - 1] + hop->forward + hop->signal > earliest)
        arrived--;
      if (arrived <= allowance || left[arrived - 1 - allowance] + hop->signal < earliest)
        return earliest;
    }
}

/* Cycles between the head's and the tail's crossing of the last of @n_hops hops. */
static double
trace_flits (const FlNetwork *network, const FlHopTiming *const *hops, guint n_hops, guint length)
{
  /* [hop][flit]: when it crosses; one more row for the terminal taking it. */
  g_autofree gint64 *times = g_new0 (gint64, (gsize) (n_hops + 1) * length);
  const gint64 *taken = &times[(gsize) n_hops * length];

  for (guint flit = 0; flit < length; flit++)
    {
      gint64 ready = 0;

      for (guint h = 0; h < n_hops; h++)
        {
          gint64 *sent = &times[(gsize) h * length];
          gint64 retry = hops[h]->retry, possible = ready;

          if (flit > 0)
            {
              ready = MAX (ready, sent[flit - 1] + retry);
              possible = MAX (ready, sent[flit - 1] + hops[h]->pace);
            }
          possible = wait_for_room (network, hops[h], sent, sent + length, flit, possible);
          sent[flit] = ready + (possible - ready + retry - 1) / retry * retry;
          ready = sent[flit] + hops[h]->forward + (flit == 0 ? hops[h]->gap : 0);
        }
      times[(gsize) n_hops * length + flit] = ready;
    }
  return (double) (taken[length - 1] - taken[0]);
}

/* The mean over a geometric number of cars. The lag grows evenly in long packets, so the last
 * lengths that were traced give its slope for the rest. */
static double
trace_train (const FlNetwork *network, const FlHopTiming *const *hops, guint n_hops, guint length,
             double mean_cars)
{
  enum
  {
    TRACED_CARS = 16
  };
  double goes_on = 1 - 1 / mean_cars;
  double lags[TRACED_CARS + 1] = { 0 };
  double mean = 0, reach = 1;

  for (guint cars = 1; cars <= TRACED_CARS && reach > 0; cars++)
    {
      lags[cars] = trace_flits (network, hops, n_hops, MIN (cars * length, FL_MAX_PACKET));
      mean += reach * (lags[cars] - lags[cars - 1]);
      reach *= goes_on;
    }
  return mean + reach * mean_cars * (lags[TRACED_CARS] - lags[TRACED_CARS / 2]) * 2 / TRACED_CARS;
}

static double
find_lag (const FlLonePacket *self, guint suffix, gboolean has_ample_buffers)
{
  const FlClass *class = self->class;
  FlHopTiming *timings = has_ample_buffers ? self->ample_timings : self->timings;
  g_autoptr (GPtrArray) hops = g_ptr_array_new ();
  double lag = 0;

  for (guint s = suffix; s != 0; s = suffix_at (self, s)->rest)
    g_ptr_array_add (hops, &timings[suffix_at (self, s)->kind]);
  if (self->network->switching == FL_SWITCHING_STORE_AND_FORWARD)
    return (class->mean_length - 1) * ((const FlHopTiming *) hops->pdata[hops->len - 1])->pace;
  for (guint i = 0; i < class->n_lengths; i++)
    lag += class->length_shares[i]
           * trace_train (self->network, (const FlHopTiming *const *) hops->pdata, hops->len,
                          class->lengths[i], class->train_length);
  return lag;
}

double
fl_lone_packet_latency (FlLonePacket *self, const FlWalkStep *start, double *stall)
{
  Suffix *path = suffix_at (self, start->label);

  if (isnan (path->lag))
    {
      path->lag = find_lag (self, start->label, FALSE);
      /* A tail that follows its head at a flit a cycle has not been held up. */
      if (path->lag > self->class->mean_length - 1)
        path->stall = MAX (path->lag - find_lag (self, start->label, TRUE), 0);
    }
  *stall = path->stall;
  return start->cost + path->lag;
}
