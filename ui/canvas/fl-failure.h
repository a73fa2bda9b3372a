/* Works out, on another thread, how the routes would run if some failed elements worked. */
#pragma once

#include "ui/plot/topology/fl-routes.h"

typedef struct _FlFailure FlFailure;
typedef void (*FlFailureDoneFunc) (gpointer data);

/* Those of @ids that have failed in @design, as an array of FlId. */
GArray *fl_failure_list (const FlDesign *design, const GArray *ids);

/* @network is compiled from @design. @done is called in the main loop, unless the failure has been
 * freed by then. */
FlFailure *fl_failure_new (const FlDesign *design, const FlNetwork *network, GArray *failed,
                           FlFailureDoneFunc done, gpointer data);
void fl_failure_free (FlFailure *self);

gboolean fl_failure_is_about (const FlFailure *self, const FlNetwork *network,
                              const GArray *failed);

/* Both are NULL until it is done, and if the mended design cannot run. */
const FlNetwork *fl_failure_get_mended (const FlFailure *self);
const FlReroute *fl_failure_get_reroute (const FlFailure *self);
