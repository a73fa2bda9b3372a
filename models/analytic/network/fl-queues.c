#include "models/analytic/network/fl-queues.h"

#include "models/analytic/network/fl-fitted.h"
#include "models/analytic/network/fl-input-port.h"
#include "models/analytic/network/fl-losses.h"
#include "models/analytic/network/fl-sources.h"

#include <string.h>

/* Only channels in a cycle, and losses, need more than one sweep. */
#define MAX_SWEEPS 100
#define TOLERANCE 1e-5

FlQueues *
fl_queues_new (const FlPorts *ports)
{
  const FlTrafficMap *map = ports->map;
  FlQueues *self = g_new0 (FlQueues, 1);

  self->ports = ports;
  self->queues = g_new (FlQueue, map->n_channels);
  self->turns = g_new (FlQueueTurn, map->n_turns);
  self->link_loads = g_new (double, (gsize) map->network->n_arcs * map->network->subnets);
  self->stalls = g_new (double, (gsize) map->n_channels *(ports->span + 1));
  self->window_loads = g_new (double, map->network->n_terminals);
  for (guint t = 0; t < map->network->n_terminals; t++)
    self->window_loads[t] = INFINITY;
  return self;
}

void
fl_queues_free (FlQueues *self)
{
  g_free (self->queues);
  g_free (self->turns);
  g_free (self->link_loads);
  g_free (self->stalls);
  g_free (self->window_loads);
  g_free (self);
}

/* Sets the rates from the sources on, less what is lost on the way. Returns the largest change. */
static double
spread_rates (FlQueues *self)
{
  const FlTrafficMap *map = self->ports->map;
  double change = 0;

  memset (self->link_loads, 0, sizeof (double) * map->network->n_arcs * map->network->subnets);
  for (guint c = map->n_channels; c-- > 0;)
    {
      const FlChannel *channel = &map->channels[c];
      const FlPort *port = &self->ports->ports[c];
      FlQueue *queue = &self->queues[c];

      if (self->ports->is_lossy && !port->is_first)
        {
          double rate = 0;

          for (guint i = channel->first_in; i < channel->first_in + channel->n_in; i++)
            rate += self->turns[map->turns_in[i]].rate;
          change = MAX (change, fabs (rate - queue->rate));
          queue->rate = rate;
        }
      for (guint t = channel->first_out; t < channel->first_out + channel->n_out; t++)
        self->turns[t].rate = queue->rate * (1 - queue->loss) * self->ports->turns[t].share
                              * (1 - self->turns[t].loss);
      self->link_loads[port->link] +=
          queue->rate * port->length * map->network->arcs[channel->arc].flit_time;
    }
  return change;
}

/* Packets that share a link flit by flit end later than if they took turns. Half of that delay is
 * the mean flit's, which the queues count; the other half is the tail's alone. Under
 * store-and-forward, packets that arrived together also leave together, and share the link again.
 */
static void
interleave_tails (FlQueues *self, guint c, double link_busy, double grant_time)
{
  const FlTrafficMap *map = self->ports->map;
  const FlChannel *channel = &map->channels[c];
  const FlPort *port = &self->ports->ports[c];
  double reserved = map->reserved[port->link], others = 0, delay;

  for (guint n = 1; n < port->link_vcs; n++)
    others = MIN (link_busy * grant_time, 1) * (1 + others);
  delay = others * grant_time * port->link_time * (1 - 1 / port->length) * port->link_time
          / port->send_time;

  self->queues[c].stretch = 0;
  for (guint i = channel->first_in; i < channel->first_in + channel->n_in; i++)
    {
      guint t = map->turns_in[i];
      double own = MIN (self->turns[t].rate * port->link_time, link_busy);
      double fresh = delay * MAX (link_busy - own, 0) / (link_busy * (1 - own) + 1e-12);
      double brought = self->queues[map->turns[t].from].stretch,
             share = self->ports->turns[t].share;

      if (map->network->switching == FL_SWITCHING_STORE_AND_FORWARD)
        {
          self->turns[t].tail_wait = (fresh + brought * (1 + share)) / 2;
          self->queues[c].stretch +=
              (fresh + brought * share) * map->turns[t].packets / channel->packets;
        }
      else /* The tail catches up while the head waits in the next router. */
        self->turns[t].tail_wait = fresh / 2 * port->length / (port->length + port->gap);
      self->turns[t].tail_wait += reserved / MAX (1 - reserved, 1e-6);
    }
}

/* What each link costs its packets. That depends on the rates alone. */
static void
share_links (FlQueues *self)
{
  const FlTrafficMap *map = self->ports->map;

  for (guint c = map->n_channels; c-- > 0;)
    {
      const FlPort *port = &self->ports->ports[c];
      FlQueue *queue = &self->queues[c];
      double grant_time = 1 + MIN (port->clash * self->load, FL_FITTED_WASTED_GRANTS);
      double busy =
          MIN (self->link_loads[port->link] / MAX (1 - map->reserved[port->link], 1e-6), 1);
      double others = MAX (busy - queue->rate * port->crowd * port->link_time, 0) * grant_time;
      double left = MAX (1 - others, (double) port->vcs / port->link_vcs);

      queue->demand = port->link_time * grant_time / left;
      queue->interleave = port->link_time * (1 / left - 1) * port->link_time / port->send_time;
      interleave_tails (self, c, busy, grant_time);
    }
}

/* The virtual channels of an output whose far end never held them back. */
static FlServer
free_output (const FlPort *port, const FlQueue *queue)
{
  double hold = port->allocation + port->send_time
                + (queue->demand - port->link_time) * port->link_time / port->send_time;

  return (FlServer){ hold, MAX (hold / port->vcs, queue->demand),
                     port->length_scv * fl_square (port->send_time / hold), port->vcs };
}

/* The wait of the channel's packets at @server. Under a window, a packet finds fewer of its own
 * source's there, as in Schweitzer's approximation for closed networks. */
static double
wait_within_windows (const FlQueues *self, guint c, const FlServer *server, double rate)
{
  double share = self->ports->ports[c].independence;

  return fl_server_wait (server, rate * share, 1 + (fl_queues_dispersion (self, c) - 1) * share);
}

/* Completes an output whose hold has the @variance from contention. */
static void
set_output (FlQueues *self, guint c, double lone, double interval, double variance)
{
  const FlPort *port = &self->ports->ports[c];
  FlQueue *queue = &self->queues[c];
  double by_length = port->length_scv * fl_square (port->send_time / lone),
         by_contention = variance / fl_square (lone);

  queue->output =
      (FlServer){ lone, MAX (interval, lone / port->vcs), by_length + by_contention, port->vcs };
  queue->residual = (1 + by_length + MIN (FL_FITTED_LONG_HOLDS * by_contention, 1)) / 2;
  queue->sharing = fl_server_sharing (&queue->output);
  queue->busy = MIN (queue->rate * port->crowd * queue->output.interval, FL_MAX_BUSY);
  queue->output_wait = wait_within_windows (self, c, &queue->output, queue->rate * port->crowd);
}

/* A terminal takes every flit at once, so only the credit loop can hold back its channel. */
static void
start_output (FlQueues *self, guint c)
{
  const FlPort *port = &self->ports->ports[c];
  FlQueue *queue = &self->queues[c];
  FlServer output = free_output (port, queue);
  double loop =
      port->depth < 1 ? port->loop_time : (port->dead_time + port->send_time) / port->depth;

  queue->transfer = output.lone - port->allocation;
  set_output (self, c, MAX (output.lone, loop), output.interval, 0);
  queue->input = queue->output;
}

/* The chance that a delay at the far end reaches the sender: that the backlog there exceeds what
 * the buffer can spare, and that the packets in between came too close to absorb it. The backlog is
 * taken to be exponential. */
static double
find_blocking (const FlQueues *self, guint c, const FlServer *near, double variance)
{
  const FlPort *port = &self->ports->ports[c];
  const FlQueue *queue = &self->queues[c];
  double rate = queue->rate * port->crowd, dispersion = fl_queues_dispersion (self, c);
  double excess = MAX (queue->input.lone - near->lone, 0), backlog, close;

  if (isinf (port->depth))
    return 0;
  backlog = (fl_square (excess) + variance) / (2 * excess + 0.1 * sqrt (variance) + 1e-3) + 1e-6
            + FL_FITTED_BACKLOG_REACH
                  * MAX (fl_server_wait (&queue->input, rate, dispersion)
                             - fl_server_wait (near, rate, dispersion),
                         0)
                  / (MIN (rate * queue->input.interval, 1) + 1e-9);
  close = 1 - MAX (1 - rate * near->interval, 0) / (1 + rate * backlog);
  return exp (-port->spare * queue->input.interval / backlog)
         * (port->depth > 1 ? pow (close, port->depth - 1) : 1);
}

/* Passes as much of the far end's delays to the output as the buffer does not hide. */
static void
hold_back (FlQueues *self, guint c, const FlServer *near, double variance, const double *delays)
{
  const FlPort *port = &self->ports->ports[c];
  FlQueue *queue = &self->queues[c];
  double *stalls = fl_queues_stalls (self, c);
  double blocking = find_blocking (self, c, near, variance);
  double excess = MAX (queue->input.lone - near->lone, 0), hold = near->lone + blocking * excess;
  double interval = near->interval + blocking * MAX (queue->input.interval - near->interval, 0);
  double wasted = 0;

  for (guint n = 1; n <= self->ports->span; n++)
    stalls[n] = port->head_stall + blocking * delays[n];
  queue->transfer = near->lone - port->allocation + stalls[port->tail_span];
  hold = MAX (hold, queue->transfer + port->allocation);
  hold = MAX (hold, port->loop_time + stalls[port->next_span]);
  /* A wormhole head takes any free channel, also one in a shadow while another has room. */
  if (self->ports->map->network->switching == FL_SWITCHING_WORMHOLE)
    wasted =
        (1 - port->kinship) * (1 - 1.0 / port->vcs) * (hold - queue->transfer - port->allocation);
  set_output (self, c, hold, MAX (interval, (hold + wasted) / port->vcs),
              blocking * (variance + (1 - blocking) * fl_square (excess)));
}

/* The buffer and the output upstream of it make one queue for the far end. What the packets do not
 * wait before the output, they wait in the buffer: this is the thesis's reduction of a tree. */
static void
solve_channel (FlQueues *self, guint c)
{
  const FlPort *port = &self->ports->ports[c];
  FlQueue *queue = &self->queues[c];
  FlServer near = free_output (port, queue), *input = &queue->input;
  double delays[FL_MAX_SPAN + 1] = { 0 };
  double variance = fl_input_port_serve (self, c, delays);
  double rate = queue->rate * (1 - queue->loss) * port->crowd;
  double lengths = port->length_scv * fl_square (port->send_time);

  input->scv = (variance + lengths) / fl_square (input->lone);
  hold_back (self, c, &near, variance, delays);
  input->lone = MAX (input->lone, queue->output.lone);
  input->interval = MAX (input->interval, queue->output.interval);
  /* A source sends one packet at a time. */
  if (port->is_first)
    input->interval = MAX (input->interval, queue->transfer);
  input->scv = (variance + lengths) / fl_square (input->lone);

  queue->buffer_wait = MAX (wait_within_windows (self, c, input, rate) - queue->output_wait, 0);
  if (port->is_first)
    queue->source_wait =
        MAX (fl_server_wait (input, rate, fl_queues_dispersion (self, c)) - queue->buffer_wait, 0);
}

/* One pass from the destinations to the sources. Returns the largest relative change, or INFINITY
 * if a queue grows without bound. */
static double
sweep (FlQueues *self)
{
  double change = 0;

  for (guint c = 0; c < self->ports->map->n_channels; c++)
    {
      const FlPort *port = &self->ports->ports[c];
      FlQueue *queue = &self->queues[c];
      double before = queue->input.interval + queue->input.lone;

      if (port->is_last)
        start_output (self, c);
      else
        solve_channel (self, c);
      if (self->ports->is_lossy)
        fl_losses_update (self, c);
      /* What a full buffer drops is no burden on its sender. */
      queue->pressure =
          queue->rate * port->crowd * (port->room > 0 ? queue->output : queue->input).interval;
      if (queue->pressure > 1 && !self->ports->is_lossy)
        return INFINITY;
      change =
          MAX (change, fabs (queue->input.interval + queue->input.lone - before) / (before + 1e-9));
    }
  return change;
}

static gboolean
are_sources_steady (const FlQueues *self)
{
  for (guint c = 0; c < self->ports->map->n_channels; c++)
    {
      const FlPort *port = &self->ports->ports[c];

      if (port->is_first
          && (self->queues[c].pressure > 1
              || self->link_loads[port->link] + self->ports->map->reserved[port->link] > 1))
        return FALSE;
    }
  return TRUE;
}

gboolean
fl_queues_solve (FlQueues *self, double load)
{
  const FlTrafficMap *map = self->ports->map;
  gboolean repeats = map->has_cycle || self->ports->is_lossy;

  self->load = load;
  for (guint c = 0; c < map->n_channels; c++)
    self->queues[c] = (FlQueue){ .rate = load * map->channels[c].packets };
  for (guint t = 0; t < map->n_turns; t++)
    self->turns[t] = (FlQueueTurn){ .rate = load * map->turns[t].packets };
  for (gsize i = 0; i < (gsize) map->n_channels * (self->ports->span + 1); i++)
    self->stalls[i] = 0;
  spread_rates (self);
  share_links (self);
  for (guint c = 0; c < map->n_channels && map->has_cycle; c++)
    start_output (self, c);

  for (guint round = 0; round < MAX_SWEEPS; round++)
    {
      double change = sweep (self);

      if (isinf (change))
        return FALSE;
      if (self->ports->is_lossy)
        change += spread_rates (self);
      if (!repeats || (change < TOLERANCE && round > 0))
        break;
      share_links (self);
    }
  if (self->ports->windows != NULL)
    fl_sources_apply_windows (self);
  return are_sources_steady (self);
}

gboolean
fl_queues_are_critical (const FlQueues *self)
{
  for (guint c = 0; c < self->ports->map->n_channels; c++)
    {
      const FlQueue *queue = &self->queues[c];
      /* Where packets are dropped, only a source's queue is unbounded. */
      double inside = self->ports->is_lossy ? 0 : queue->buffer_wait + queue->output_wait;

      if (queue->pressure >= FL_MAX_BUSY && queue->source_wait + inside > 0)
        return TRUE;
    }
  return FALSE;
}
