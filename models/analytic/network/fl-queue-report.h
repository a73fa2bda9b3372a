/* Turns solved queues into the measures of an outcome. */
#pragma once

#include "models/analytic/network/fl-sources.h"
#include "models/design/fl-outcome.h"

/* Whether every wait is finite. */
gboolean fl_queue_report_is_steady (const FlQueues *queues, const FlSourceQueue *sources);

/* Adds the waits and losses to an @outcome from fl_report_new(). If cancelled, it stays unfinished.
 */
void fl_queue_report_fill (FlOutcome *outcome, const FlQueues *queues, const FlSourceQueue *sources,
                           GCancellable *cancellable);

/* The same for the losses alone, which it takes off the throughputs. */
void fl_queue_report_losses (FlOutcome *outcome, const FlQueues *queues, GCancellable *cancellable);
