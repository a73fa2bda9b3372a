/* How a saturated node divides its throughput among sources with end-to-end windows, when it feeds
 * a finite queue that never empties (the thesis, chapter 7). Packets have one flit. Exact. */
#pragma once

#include "models/analytic/papers/fl-polling.h"

typedef struct
{
  FlPollingRule rule;    /* with one queue for each source; only n_queues is read with weights */
  const double *weights; /* for random polling, positive; NULL for the rule */
  const guint *limits;   /* the packets that each source keeps under way; at least 1 */
  guint buffer;          /* places in the queue that the node feeds; at least 1 */
} FlClosedTree;

/* Sets @fractions[j] to source j's part of the node's throughput. Under a rule the answer can
 * depend on the start; it is that for all packets at the node, which begins with queue 0. A rule
 * with too many states is followed for some million packets instead, which sets @is_estimate; that
 * may be NULL. Fails at once with FL_ERROR_LIMIT if the problem is too large for either. */
gboolean fl_closed_tree_divide (const FlClosedTree *tree, double *fractions, gboolean *is_estimate,
                                GCancellable *cancellable, GError **error);

/*< private >*/
gboolean fl_closed_tree_follow_rule (const FlClosedTree *tree, double *fractions,
                                     gboolean *is_estimate, GCancellable *cancellable,
                                     GError **error);
