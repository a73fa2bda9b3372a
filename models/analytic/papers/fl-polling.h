/* A polling station: unbounded queues that share one link, in slotted time and without switch-over
 * times (the thesis, chapters 5 and 6). Queues count from 0. */
#pragma once

#include "models/design/fl-param-table.h"

#include <gio/gio.h>

/* The queue lengths whose probabilities the chain reports. */
#define FL_POLLING_LEVELS 10

typedef enum
{
  FL_POLLING_CHAIN,         /* close, for any discipline; its cost grows fast with the queues */
  FL_POLLING_BATCH,         /* a closed form for round robin */
  FL_POLLING_BOXMA_MEISTER, /* likewise, and cruder */
  FL_POLLING_BEST,          /* for trees: the closest that is quick, chosen for each node */
} FlPollingMethod;

typedef struct
{
  double load;         /* flits per slot, above 0 */
  FlArrivals arrivals; /* Bernoulli, Poisson or geometric */
  guint queue;         /* every queue has at least one source */
} FlPollingSource;

/* After a packet the server stays with the probability stay[queue], and otherwise moves on by
 * visit_order until it finds an occupied queue. */
typedef struct
{
  guint n_queues;
  const double *stay;        /* NULL for 0 everywhere */
  const double *visit_order; /* [from][to], irreducible, with a zero diagonal; NULL for cyclic */
} FlPollingRule;

typedef struct
{
  FlPollingRule rule;
  guint n_sources;
  const FlPollingSource *sources; /* their loads sum to less than 1 */
  guint packet;                   /* flits */
} FlPollingStation;

typedef struct
{
  guint n_queues;
  double *waiting_times;    /* slots from a packet's arrival until its first flit starts */
  double mean_waiting_time; /* over all packets; exact */
  /* The mean of waiting_times over the exact one, less 1. It follows the chain's true error. */
  double conservation_error;
  /* [queue][FL_POLLING_LEVELS]; NULL but for the chain with one-flit packets and several queues. */
  double *queue_probabilities;
} FlPollingResult;

/* Whether the server can get from each of @n_queues to every other by the matrix @order. */
gboolean fl_polling_order_is_irreducible (const double *order, guint n_queues);

/* The conservation law: the mean waiting time of @sources under any discipline. */
double fl_polling_mean_waiting_time (const FlPollingSource *sources, guint n_sources, guint packet);

/* Fails with FL_ERROR_LIMIT if the chain is too large. It tracks the other queues' lengths up to
 * @truncation; 3 is usual. */
gboolean fl_polling_check_chain_size (guint n_queues, guint truncation, GError **error);
/* Whether the chain can take over 0.1 s. */
gboolean fl_polling_chain_is_slow (guint n_queues, guint truncation);

/* Fails for a chain that is too large, does not converge or is cancelled. */
FlPollingResult *fl_polling_solve (const FlPollingStation *station, FlPollingMethod method,
                                   guint truncation, GCancellable *cancellable, GError **error);
void fl_polling_result_free (FlPollingResult *self);

/* Why @result is in doubt, translated; NULL if it is not. Free it with g_free(). */
char *fl_polling_explain_doubt (const FlPollingStation *station, FlPollingMethod method,
                                const FlPollingResult *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlPollingResult, fl_polling_result_free)
