/* A network that is one router, as the switch models see it. Its inputs are the terminals that
 * send, and its outputs those that are sent to. */
#pragma once

#include "models/analytic/applied/fl-applied.h"

typedef struct
{
  const FlRouter *router;
  guint n_inputs, n_outputs;
  guint *terminals;     /* by input */
  double *rates;        /* by input: flits per cycle at load 1 */
  double *destinations; /* [input][output], each row summing to 1 */
  gboolean is_uniform;  /* all inputs are alike, and so are all outputs */
  guint packet;         /* flits */
  FlTrafficMap *map;    /* NULL until it is set up */
} FlLoneSwitch;

/* Returns NULL, and refuses, unless @network is one switch with a single class of traffic.
 * Otherwise it notes the assumptions that all switch models share. */
FlLoneSwitch *fl_lone_switch_judge (const FlNetwork *network, FlVerdict *verdict);

/* For a network that was not refused; it comes with its map, from which @summary is filled in. */
FlLoneSwitch *fl_lone_switch_new (const FlNetwork *network, FlModelSummary *summary,
                                  GCancellable *cancellable, GError **error);
void fl_lone_switch_free (gpointer data);

/* The flits per cycle that @input offers to @output at @load. */
double fl_lone_switch_get_rate (const FlLoneSwitch *self, double load, guint input, guint output);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlLoneSwitch, fl_lone_switch_free)
