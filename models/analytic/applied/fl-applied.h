/* The papers' models as kinds of the registry: what they all ask of a drawn network, and how their
 * waits and throughputs become an outcome. */
#pragma once

#include "models/analytic/fl-model-kind.h"
#include "models/analytic/network/fl-report.h"

extern const FlModelKind fl_output_queued_model, fl_dropping_model, fl_input_queued_model,
    fl_khm_model, fl_kkl_model, fl_hol_model, fl_voq_model, fl_non_uniform_model;
extern const FlModelKind fl_polling_model, fl_tree_model, fl_tree_batch_model, fl_closed_tree_model;

/* Notes an unmet @assumption, which strains the model if it @matters. */
void fl_applied_note (FlVerdict *verdict, gboolean matters, const char *assumption);

/* Refuses several classes, replies, subnetworks and guaranteed flows. Returns whether it did not.
 */
gboolean fl_applied_judge_traffic (const FlNetwork *network, FlVerdict *verdict);

/* Notes whatever keeps a link from carrying a flit in every cycle, and the loss of packets for want
 * of room. */
void fl_applied_judge_links (const FlNetwork *network, FlVerdict *verdict);

/* Each notes what breaks one assumption. @laws has a bit for each FlArrivals that is allowed. */
void fl_applied_judge_arrivals (const FlNetwork *network, guint laws, FlVerdict *verdict);
void fl_applied_judge_lengths (const FlNetwork *network, FlVerdict *verdict);
void fl_applied_judge_windows (const FlNetwork *network, FlVerdict *verdict);

gboolean fl_applied_has_finite_buffers (const FlNetwork *network);

/* The mean length of a packet, in whole flits. */
guint fl_applied_get_packet (const FlNetwork *network);

/* The wait of a source that offers @rate flits per cycle for its own link. */
double fl_applied_get_source_wait (const FlNetwork *network, double rate);

/* What a model has found for one terminal. */
typedef struct
{
  double throughput; /* flits per cycle; the source is saturated if it is offered more */
  double wait;       /* cycles beyond a lone packet's latency; NaN if unknown */
} FlAppliedSource;

/* By terminal: everything that @load offers is carried, without a wait. Free it with g_free(). */
FlAppliedSource *fl_applied_sources_new (const FlTrafficMap *map, double load);

FlOutcome *fl_applied_report (const FlTrafficMap *map, const FlAppliedSource *sources, double load,
                              FlDetail detail);
