/* The channel dependency graph (Dally and Seitz, 1987): which virtual channels a packet can wait
 * for while it holds another. It covers the packets that the network's traffic can make. */
#pragma once

#include "models/design/fl-network.h"

typedef struct _FlWaitGraph FlWaitGraph;

FlWaitGraph *fl_wait_graph_new (const FlNetwork *network);
void fl_wait_graph_free (FlWaitGraph *self);

/* Channel (subnet × n_arcs + arc) × vcs + vc is a virtual channel, except that channel 0 of a
 * terminal's ejection arc in subnetwork 0 stands for the terminal's reply queue. Appends to
 * @awaited, an array of guint, those that @channel can wait for. */
void fl_wait_graph_list (const FlWaitGraph *self, guint channel, GArray *awaited);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlWaitGraph, fl_wait_graph_free)
