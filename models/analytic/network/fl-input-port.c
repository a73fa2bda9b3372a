/* A backlogged port is a closed network: each virtual channel is a customer that goes from one
 * output to the next, where it meets the packets of other inputs and of its own. */
#include "models/analytic/network/fl-input-port.h"

#include "models/analytic/network/fl-fitted.h"

#include <gsl/gsl_pow_int.h>

/* A port's times at the front, summed over its turns by their shares. */
typedef struct
{
  const FlPort *port;
  double at_outputs; /* a first guess at the part of the time that is spent at the outputs */

  double lone, squares; /* of a packet that has the port to itself */
  double crowded;       /* of one while all virtual channels are in use */
  double interval;      /* the least between two packets that any one output allows */
  double together;      /* the chance that two packets are at the same output */
} Front;

/* The mean of the larger of two times, where @spread is a multiple of their difference's variance.
 */
static double
expected_max (double a, double b, double spread)
{
  return (a + b + sqrt (fl_square (a - b) + spread)) / 2;
}

static double
rival_load (const FlQueues *queues, guint t)
{
  return queues->queues[queues->ports->map->turns[t].to].busy * queues->ports->turns[t].rivals;
}

/* The rivals that a packet finds at the output if it comes at a random time. */
static double
count_rivals_at_random (const FlQueues *queues, guint t)
{
  double load = rival_load (queues, t);

  return load / (1 - queues->ports->turns[t].queuing * load);
}

/* The whole turns of rivals that a packet of a backlogged @port waits for, if each of its virtual
 * channels is at this output for the share @here of the time. An input that is always there has let
 * the rivals gather, and waits for whole turns of theirs: Kuehn's conditional cycle time of a
 * polling station. One that seldom is comes at a random time. */
static double
count_rival_turns (const FlQueues *queues, const FlPort *port, guint t, double here)
{
  double residual = queues->queues[queues->ports->map->turns[t].to].residual;
  double load = rival_load (queues, t), queuing = queues->ports->turns[t].queuing;
  double presence = 1 - gsl_pow_uint (1 - here, port->vcs);
  double follows = (here + (port->vcs - 1) * presence * presence) / port->vcs;

  if (port->drops_on_contention)
    return 0;
  return port->blocking * load / (1 - (queuing + (1 - queuing) * presence) * load)
         * (residual + (1 - residual) * follows);
}

/* The part of a rival's turn that a packet waits for. Packets that the credit loop slows leave gaps
 * for each other on a link. Long packets come one from each source, so that a few sources cannot
 * take all virtual channels. */
static double
felt_share (const FlPort *next, const FlQueue *out)
{
  double few_sources = MIN ((next->vcs - 1) * next->kinship / (1 + 1e-9 - next->kinship), 1);

  return out->sharing * next->pace_time / next->send_time
         + (1 - out->sharing) * (1 - MAX (1 - next->depth, 0) * few_sources);
}

static double
guess_time_at_output (const FlQueues *queues, const FlPort *port, guint t)
{
  const FlQueue *out = &queues->queues[queues->ports->map->turns[t].to];

  return queues->ports->turns[t].share
         * (out->transfer
            + port->blocking * out->output.interval * count_rivals_at_random (queues, t));
}

/* Where inputs do not block, the output is one queue, less the wait that the turn's own packets
 * have had upstream already. */
static double
wait_in_common_queue (const FlQueues *queues, guint t)
{
  const FlTurn *turn = &queues->ports->map->turns[t];
  const FlQueue *out = &queues->queues[turn->to];
  double dispersion =
      1 + queues->ports->turns[t].share * (fl_queues_dispersion (queues, turn->from) - 1);

  return MAX (out->output_wait - fl_server_wait (&out->output, queues->turns[t].rate, dispersion),
              0);
}

static void
set_rival_wait (FlQueues *queues, const FlPort *port, guint t)
{
  const FlQueue *out = &queues->queues[queues->ports->map->turns[t].to];
  double wait =
      port->blocking * out->output.interval * out->residual * count_rivals_at_random (queues, t);

  if (port->blocking < 1)
    wait += (1 - port->blocking) * wait_in_common_queue (queues, t);
  queues->turns[t].rival_wait = port->drops_on_contention ? 0 : wait;
}

/* A wait for a virtual channel holds up all flits behind the head. Of a wait for a shared link, a
 * flit feels only part of what the flits behind it lose. */
static void
add_stalls (const FlQueues *queues, const FlPort *port, guint t, double wait, double shadow,
            double *stalls)
{
  guint to = queues->ports->map->turns[t].to;
  const FlQueue *out = &queues->queues[to];
  const double *further = fl_queues_stalls (queues, to);
  double buffer = MIN (port->depth, 1) * port->length;

  double slower = MAX (queues->ports->ports[to].flit_period - port->flit_period, 0);
  double met =
      shadow
      * MIN (queues->queues[queues->ports->map->turns[t].from].rate * out->output.lone / port->vcs,
             1);

  for (guint n = 1; n <= queues->ports->span; n++)
    {
      double behind = MAX (1 - ((n - 1) * buffer + 1) / port->length, 0);

      stalls[n] += queues->ports->turns[t].share
                   * (wait * (1 - FL_FITTED_SHARING_OVERLAP * out->sharing * behind) + met
                      + further[n - 1] + (n - 1) * buffer * slower);
    }
}

static void
add_turn (FlQueues *queues, guint t, Front *front, double *stalls)
{
  const FlPort *port = front->port, *next = &queues->ports->ports[queues->ports->map->turns[t].to];
  const FlQueue *out = &queues->queues[queues->ports->map->turns[t].to];
  double share = queues->ports->turns[t].share, time = guess_time_at_output (queues, port, t);
  double here = time / front->at_outputs;
  double companions = (port->vcs - 1) * time / (front->at_outputs + port->gap + port->pause);
  double turns = count_rival_turns (queues, port, t, here);
  double wait = turns * out->output.interval * felt_share (next, out);
  /* The next packet waits for the shadow of this one if it goes the same way. */
  double lag = out->output.lone - out->transfer - port->gap;
  double shadow = share * MAX (lag - (port->depth < 1 ? 0 : port->pause), 0);
  gboolean avoids_shadow =
      next->vcs > 1 && queues->ports->map->network->switching != FL_SWITCHING_WORMHOLE;
  double lone = port->gap + out->transfer + wait + (avoids_shadow ? 0 : shadow);

  front->lone += share * lone;
  front->squares +=
      share
      * (lone * lone
         + FL_FITTED_WAIT_SPREAD * wait * out->output.interval * (1 - out->sharing / 2));
  front->crowded += share
                    * (port->gap + out->transfer + wait * (1 + companions) + shadow
                       + fl_server_hold (&out->output, 1 + companions) - out->output.lone);
  front->interval = MAX (front->interval, share * out->output.interval * (1 + turns));
  front->together += here * here;
  set_rival_wait (queues, port, t);
  if (queues->ports->span > 0)
    add_stalls (queues, port, t, wait, share * MAX (lag - port->pause, 0), stalls);
}

/* The room of a packet goes round a loop, from the sender to the front and back. */
static double
limit_by_loop (const FlPort *port, double time, double dead_time, double variance)
{
  if (port->depth < 1 || isinf (port->depth))
    return time;
  if (port->depth == 1 || dead_time <= 0)
    return MAX (time, (time + dead_time) / port->depth);
  return expected_max (time, (time + dead_time) / port->depth,
                       FL_FITTED_LOOP_OVERLAP * variance / fl_square (port->depth));
}

double
fl_input_port_serve (FlQueues *queues, guint c, double *stalls)
{
  const FlChannel *channel = &queues->ports->map->channels[c];
  const FlPort *port = &queues->ports->ports[c];
  FlQueue *queue = &queues->queues[c];
  Front front = { .port = port };
  double variance, lone, crowded, interval;

  for (guint t = channel->first_out; t < channel->first_out + channel->n_out; t++)
    front.at_outputs += guess_time_at_output (queues, port, t);
  for (guint t = channel->first_out; t < channel->first_out + channel->n_out; t++)
    add_turn (queues, t, &front, stalls);
  variance = MAX (front.squares - fl_square (front.lone), 0);

  lone = limit_by_loop (port, front.lone + queue->interleave, port->dead_time, variance);
  crowded = limit_by_loop (port, MAX (front.crowded, front.lone) + queue->interleave,
                           port->dead_time + queue->stretch / 2, variance);
  interval = MAX (port->vcs == 1 ? MAX (lone, crowded) : crowded / port->vcs, front.interval);
  /* Packets for different outputs still share the port's way into the crossbar. */
  if (port->vcs > 1)
    interval = expected_max (interval, port->length,
                             FL_FITTED_PORT_OVERLAP * variance * MAX (1 - front.together, 0));
  queue->input = (FlServer){ lone, interval, 0, port->vcs };
  return variance;
}
