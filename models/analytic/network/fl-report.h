/* The parts of an outcome that every model of a drawn network fills in alike. */
#pragma once

#include "models/analytic/fl-model.h"
#include "models/analytic/network/fl-traffic-map.h"

/* Zero-load latency and the channel-load bound; the rest is set as if that bound were reached. */
void fl_report_summarize (const FlTrafficMap *map, FlModelSummary *summary);

/* An outcome in which all that is offered is carried, each packet as if it were alone. A model
 * then changes what it knows better. */
FlOutcome *fl_report_new (const FlTrafficMap *map, double load, FlDetail detail);

/* Adds to the latency of @measures, if they are those of some packets. */
void fl_report_add_wait (FlMeasures *measures, double at_source, double in_network);

/* Makes @outcome a saturated one, in which terminal t sends as much as it is offered at the load
 * @carried[t]. Latencies become unknown. */
void fl_report_throttle (const FlTrafficMap *map, FlOutcome *outcome, const double *carried);

/* The same where all terminals are held back alike. */
void fl_report_throttle_evenly (const FlTrafficMap *map, FlOutcome *outcome, double carried);

/* Sets the utilization of the arcs, if they were asked for, from @link_loads, which leave out the
 * guaranteed flows and are multiplied by @scale. */
void fl_report_set_utilization (const FlTrafficMap *map, FlOutcome *outcome,
                                const double *link_loads, double scale);
