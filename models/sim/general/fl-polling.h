/* A round-robin arbiter as the server of a polling station: how long it stays with an input, and
 * where it goes next. It takes no time to move, and does not move while nothing waits. */
#pragma once

#include "models/design/fl-network.h"

/* All zero is a server at the first input. */
typedef struct
{
  guint position; /* an input port */
  guint quota;    /* packets that this visit may still take; 0 before its first */
} FlPoller;

/* Whether @router serves its inputs in any way but one packet each in turn. */
gboolean fl_polling_is_needed (const FlNetwork *network, const FlRouter *router);

/* Moves on until it is at an input that @is_waiting, which at least one must be. */
void fl_poller_find (FlPoller *self, const FlRouter *router, const guint8 *is_waiting,
                     FlRandom *random);

/* After it has taken one of the @n_queued packets at its position, whose arc is @input. */
void fl_poller_serve (FlPoller *self, const FlRouter *router, const FlArc *input, guint n_queued,
                      FlRandom *random);
