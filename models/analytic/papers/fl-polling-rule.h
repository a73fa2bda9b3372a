/* Where a polling server goes next, and how its rule is written in a model's parameters. */
#pragma once

#include "models/analytic/papers/fl-polling.h"
#include "models/design/fl-settings.h"

/* The most queues for which moves are tabulated. */
#define FL_POLLING_MAX_TABULATED 12

/* The rule of `stay` and `visit_order` for @n_queues. Free it with g_free(). */
FlPollingRule *fl_polling_rule_read (const FlSettings *settings, guint n_queues, GError **error);

double fl_polling_rule_get_stay (const FlPollingRule *self, guint queue);
gboolean fl_polling_rule_is_round_robin (const FlPollingRule *self);

/* The server's moves for each set of occupied queues, worked out when first asked for. */
typedef struct _FlPollingMoves FlPollingMoves;

/* @rule must outlive them. */
FlPollingMoves *fl_polling_moves_new (const FlPollingRule *rule);
void fl_polling_moves_free (FlPollingMoves *self);

/* The probability of each queue that it is served next, when the queues in the bits of @occupied
 * hold packets and the server is at @from, where it @has_served a packet or has been idle. In an
 * empty station it is the probability that the server comes to rest there. */
const double *fl_polling_moves_get (FlPollingMoves *self, guint occupied, guint from,
                                    gboolean has_served);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlPollingMoves, fl_polling_moves_free)
