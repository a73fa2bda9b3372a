#include "models/sim/fl-replay.h"

#include "models/design/fl-error.h"
#include "models/sim/core/fl-run.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  FlRun *run;
  GCancellable *cancellable;
  double *offered; /* flits, by terminal */
  guint64 last_creation;
} Replay;

static gboolean
has_route (const FlNetwork *network, guint source, guint destination)
{
  if (destination >= network->n_terminals
      || network->terminals[destination].ejection == FL_NO_INDEX)
    return FALSE;

  guint from = network->arcs[network->terminals[source].injection].to;
  guint to = network->arcs[network->terminals[destination].ejection].from;

  return from == to || fl_routing_lookup (&network->routing, from, 0, to)->n_hops > 0;
}

static gboolean
check_packet (const FlTraffic *traffic, const FlTracePacket *packet, GError **error)
{
  const FlNetwork *network = traffic->network;

  if (packet->source >= network->n_terminals
      || fl_traffic_find_feed (traffic, packet->source, 0) == FL_NO_INDEX)
    g_set_error (error, FL_ERROR, FL_ERROR_DESIGN,
                 _ ("The trace has a packet from terminal %u, but the design has no such terminal "
                    "that can send."),
                 packet->source);
  else if (!has_route (network, packet->source, packet->destination))
    g_set_error (error, FL_ERROR, FL_ERROR_DESIGN,
                 _ ("The trace has a packet from terminal %u to terminal %u, but the design has no "
                    "route between them."),
                 packet->source, packet->destination);
  else if (packet->flits == 0 || packet->flits > network->classes[0].max_length)
    g_set_error (
        error, FL_ERROR, FL_ERROR_DESIGN,
        _ ("The trace has a packet of %u flits, but the design allows 1 to %u. Raise “packet”."),
        packet->flits, network->classes[0].max_length);
  else if (traffic->pool.n_used >= FL_MAX_WAITING_PACKETS)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                 _ ("More than %u packets of the trace wait at once. Use a faster network or a "
                    "shorter trace."),
                 FL_MAX_WAITING_PACKETS);
  else
    return TRUE;
  return FALSE;
}

/* Runs until the cycle @end, or with FL_NEVER until the network is empty. */
static gboolean
advance (Replay *self, guint64 end, GError **error)
{
  FlEngine *engine = self->run->engine;

  while (engine->now < end && !fl_run_is_stuck (self->run))
    {
      if (fl_engine_is_at_rest (engine))
        {
          if (end != FL_NEVER)
            fl_run_skip (self->run, end);
          break;
        }
      if (!fl_run_advance (self->run, MIN (end, engine->now + engine->longest_delay),
                           self->cancellable))
        break;
    }
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}

static gboolean
feed_trace (Replay *self, FlTraceReadFunc read, gpointer data, GError **error)
{
  FlEngine *engine = self->run->engine;
  GError *read_error = NULL;
  FlTracePacket packet;

  while (!fl_run_is_stuck (self->run) && read (data, &packet, &read_error))
    {
      g_return_val_if_fail (packet.cycle >= self->last_creation && packet.cycle < FL_NEVER, FALSE);

      if (!advance (self, packet.cycle, error) || !check_packet (engine->traffic, &packet, error))
        return FALSE;
      fl_traffic_add_packet (engine->traffic, packet.source, packet.destination, packet.flits,
                             engine->now);
      self->offered[packet.source] += packet.flits;
      self->last_creation = packet.cycle;
    }
  if (read_error == NULL)
    return advance (self, FL_NEVER, error);
  g_propagate_error (error, read_error);
  return FALSE;
}

/* The statistics know the network's own senders and rates; the trace has others. */
static void
report_offers (const Replay *self, FlOutcome *outcome)
{
  const FlNetwork *network = self->run->engine->network;
  double span = (double) self->last_creation + 1, total = 0;
  guint n_senders = 0;

  for (guint i = 0; i < network->n_terminals; i++)
    {
      total += self->offered[i];
      n_senders += self->offered[i] > 0;
      if (outcome->sources != NULL)
        outcome->sources[i].offered = self->offered[i] / span;
    }
  n_senders = MAX (n_senders, 1);
  outcome->load = outcome->total.offered = total / span / n_senders;
  outcome->total.throughput *= (double) network->n_senders / n_senders;
}

FlOutcome *
fl_sim_replay (const FlNetwork *network, guint64 seed, FlDetail detail, FlTraceReadFunc read,
               gpointer data, GCancellable *cancellable, GError **error)
{
  g_autoptr (FlRun) run = fl_run_new (network, 0, seed, detail);
  g_autofree double *offered = g_new0 (double, network->n_terminals);
  Replay replay = { run, cancellable, offered, 0 };
  FlStatus status = FL_STATUS_OK;
  FlOutcome *outcome;

  if (!feed_trace (&replay, read, data, error))
    return NULL;
  if (fl_run_is_stuck (run))
    status = run->deadlock != NULL ? FL_STATUS_DEADLOCK : FL_STATUS_SATURATED;
  fl_stats_close_batch (run->engine->stats, status == FL_STATUS_OK
                                                ? run->engine->traffic->last_retirement
                                                : run->engine->now);
  outcome = fl_stats_report (run->engine->stats, status);
  outcome->deadlock = g_steal_pointer (&run->deadlock);
  report_offers (&replay, outcome);
  return outcome;
}
