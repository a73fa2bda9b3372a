/* Replays a trace of packets in place of a network's own traffic. */
#pragma once

#include "models/design/fl-network.h"
#include "models/design/fl-outcome.h"

#include <gio/gio.h>

/* A replay fails if more than this many packets have been created and not yet delivered. */
#define FL_MAX_WAITING_PACKETS 4000000

typedef struct
{
  guint64 cycle;             /* of its creation; below 2^60 */
  guint source, destination; /* terminals */
  guint flits;
} FlTracePacket;

/* Gives the next packet, which is not earlier than the last. FALSE at the end, or with @error. */
typedef gboolean (*FlTraceReadFunc) (gpointer data, FlTracePacket *packet, GError **error);

/* Runs until the last packet has arrived; the outcome's cycles are the finishing time, and its load
 * is what the trace offered. Every packet counts, and nothing has an interval.
 *
 * The packets travel as class 0. So @network must be compiled with a pattern by which all of the
 * trace's sources send, such as uniform, and with `packet` at the trace's longest. Fails if a
 * packet does not fit that, with the error of @read, or when cancelled. */
FlOutcome *fl_sim_replay (const FlNetwork *network, guint64 seed, FlDetail detail,
                          FlTraceReadFunc read, gpointer data, GCancellable *cancellable,
                          GError **error);
