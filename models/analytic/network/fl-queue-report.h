/* Turns solved queues into the measures of an outcome. */
#pragma once

#include "models/analytic/network/fl-queues.h"
#include "models/design/fl-outcome.h"

/* Adds the waits and losses to an @outcome from fl_report_new(). If cancelled, it stays unfinished.
 */
void fl_queue_report_fill (FlOutcome *outcome, const FlQueues *queues, GCancellable *cancellable);

/* The same for the losses alone, which it takes off the throughputs. */
void fl_queue_report_losses (FlOutcome *outcome, const FlQueues *queues, GCancellable *cancellable);
