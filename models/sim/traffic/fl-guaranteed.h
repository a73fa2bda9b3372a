/* Guaranteed flows. Their flits cross each link in the slots reserved for them and never wait in
 * a buffer; best-effort flits get every cycle that they leave unused. */
#pragma once

#include "models/sim/stats/fl-stats.h"

typedef struct _FlGuaranteed FlGuaranteed;

/* NULL if @network has no guaranteed flow. Borrows both arguments. */
FlGuaranteed *fl_guaranteed_new (const FlNetwork *network, FlStats *stats);
void fl_guaranteed_free (FlGuaranteed *self);

/* Runs the cycle @now, and returns the arcs that a guaranteed flit enters in it. */
const guint32 *fl_guaranteed_step (FlGuaranteed *self, guint64 now, gsize *n_arcs);
