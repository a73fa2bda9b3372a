/* A concentrating tree of polling stations with unbounded buffers, whose traffic all leaves through
 * node 0 (the thesis, chapters 4 and 5). Everything counts from 0. */
#pragma once

#include "models/analytic/papers/fl-polling.h"

/* Each queue of a node is fed by one node or one source. */
typedef struct
{
  FlPollingRule rule;
  guint parent, parent_queue; /* what it feeds: an earlier node; not read for node 0 */
} FlTreeNode;

typedef struct
{
  double load; /* flits per slot, above 0 */
  FlArrivals arrivals;
  guint node, queue;
} FlTreeSource;

typedef struct
{
  guint n_nodes, n_sources;
  const FlTreeNode *nodes;
  const FlTreeSource *sources; /* their loads sum to less than 1 */
  guint packet;                /* flits */
} FlTree;

/* Times are in slots, and leave out what a packet takes alone: nodes + packet - 1. */
typedef struct
{
  guint n_nodes;
  double **waiting_times; /* [node][queue] */
  double *branch_delays;  /* of the traffic through each queue of node 0 */
  double *delays;         /* by source */
  double mean_delay;      /* exact */
  GPtrArray *warnings;    /* translated sentences on why the delays are in doubt */
} FlTreeResult;

/* Solves one station for each node. A node too large for the chain gets the batch form, with a
 * warning. FL_POLLING_BEST chooses the truncation too. */
FlTreeResult *fl_tree_solve (const FlTree *tree, FlPollingMethod method, guint truncation,
                             GCancellable *cancellable, GError **error);
void fl_tree_result_free (FlTreeResult *self);

/* Whether @tree is one node whose queues are all alike, so that each has the exact mean delay. */
gboolean fl_tree_is_symmetric_station (const FlTree *tree);

/* The slots that a packet of @source takes when nothing hinders it. */
guint fl_tree_get_lone_latency (const FlTree *tree, guint source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlTreeResult, fl_tree_result_free)
