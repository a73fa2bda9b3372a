/* Flows between numbered ends, gathered from a file before they become a design's traffic. */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/fl-source.h"

typedef struct
{
  guint from, to;
  double amount;
} FlDemandFlow;

typedef struct
{
  GArray *flows; /* FlDemandFlow, one for each pair, in the order of the file */

  /*< private >*/
  GHashTable *places;
} FlDemand;

FlDemand *fl_demand_new (void);
void fl_demand_free (FlDemand *self);

/* Adds to the flow between two ends below FL_MAX_TERMINALS. Fails past the limit on flows. */
gboolean fl_demand_add (FlDemand *self, guint from, guint to, double amount, GError **error);
double fl_demand_sum (const FlDemand *self);

/* Replaces the flows, tasks and trace of the document's design. An end is the terminal
 * @terminals[end], or with NULL the one with its number. An amount of 1 is @scale flits per cycle.
 */
gboolean fl_demand_apply (const FlDemand *self, const FlSource *source, const guint *terminals,
                          double scale, FlDocument *document, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlDemand, fl_demand_free)
