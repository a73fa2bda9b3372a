/* What the results of a workspace say about its drawing, for the variant and the load that are
 * pointed at. Results that no longer match the document say nothing.
 *
 * Signals:
 *   design-outdated   the document has changed; this comes first, to drop what was made from it
 *   design-switched   another design is on show; changed follows
 *   changed           anything that the functions below return */
#pragma once

#include "ui/canvas/fl-player.h"
#include "ui/plot/topology/fl-routes.h"
#include "ui/plot/topology/fl-topology.h"
#include "ui/workspace/fl-workspace.h"

#define FL_TYPE_INSIGHT (fl_insight_get_type ())
G_DECLARE_FINAL_TYPE (FlInsight, fl_insight, FL, INSIGHT, GObject)

FlInsight *fl_insight_new (FlWorkspace *workspace);

/* That of the document; an empty one if the document holds a model. */
const FlDesign *fl_insight_get_own_design (FlInsight *self);
/* The same, unless a load is pointed at on the curve of a design with another graph. */
const FlDesign *fl_insight_get_design (FlInsight *self);
gboolean fl_insight_shows_other_design (FlInsight *self);
/* Returns whether another was on show. */
gboolean fl_insight_return_to_own_design (FlInsight *self);

/* All of these are valid until the next change, and all but the first may be NULL. */
const FlTopologyMarks *fl_insight_get_marks (FlInsight *self);
/* One that has the graph of the design on show. */
const FlVariant *fl_insight_get_variant (FlInsight *self);
/* The variant's point that is nearest to the load pointed at, and the curve that it is on. */
const FlOutcome *fl_insight_get_outcome (FlInsight *self, const FlCurve **curve);
/* The variant's first simulated point that deadlocked. */
const FlOutcome *fl_insight_get_deadlocked (FlInsight *self);
/* What the selected failures do to the routes. */
const FlReroute *fl_insight_get_reroute (FlInsight *self);
/* Whether the routes marked are those of selected flows or terminals. */
gboolean fl_insight_traces_selection (FlInsight *self);

/* That of the outcome, or else the one pointed at, or NaN. */
double fl_insight_get_load (FlInsight *self);
/* Points at a load at which the network is busy but not full, unless one is pointed at. Returns
 * whether there are results to show. */
gboolean fl_insight_show_load (FlInsight *self);
void fl_insight_hide_load (FlInsight *self);
/* Goes to the next point above the one on show, or with a negative @sense below. */
void fl_insight_step_load (FlInsight *self, int sense);

/* It is offered the variant at the load on show. */
FlPlayer *fl_insight_get_player (FlInsight *self);
