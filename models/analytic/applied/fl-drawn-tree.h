/* A network whose traffic all goes to one terminal, as a concentrating tree: the routers on its
 * routes are the nodes, and their inputs in use are the queues. */
#pragma once

#include "models/analytic/applied/fl-applied.h"
#include "models/analytic/papers/fl-tree.h"

typedef struct
{
  guint arc;
  gboolean is_source;
  guint feeder; /* a source, or a later node */
} FlDrawnQueue;

typedef struct
{
  const FlRouter *router;
  guint first_queue;
} FlDrawnNode;

typedef struct
{
  const FlNetwork *network; /* not owned */
  FlTree tree;              /* at load 1 */
  FlDrawnNode *nodes;
  FlDrawnQueue *queues; /* by node */
  guint *terminals;     /* by source */

  /*< private >*/
  FlTreeNode *tree_nodes;
  FlTreeSource *sources;
  double *stays;
  GPtrArray *visit_orders;
} FlDrawnTree;

/* @network has one class. Returns NULL, and a translated @reason, if it is no such tree. */
FlDrawnTree *fl_drawn_tree_new (const FlNetwork *network, const char **reason);
void fl_drawn_tree_free (FlDrawnTree *self);

/* Sets @weights, by queue, to its share of its node's output when all queues of the node are
 * backlogged. With @has_windows, every source has one, and they bear on that. */
gboolean fl_drawn_tree_weigh_queues (const FlDrawnTree *self, gboolean has_windows, double *weights,
                                     GCancellable *cancellable, GError **error);

/* Cuts the @rates that the sources ask for to what they get. Each node gives its queues what they
 * ask for, or else shares by their @weights. */
void fl_drawn_tree_divide (const FlDrawnTree *self, const double *weights, double *rates);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlDrawnTree, fl_drawn_tree_free)
