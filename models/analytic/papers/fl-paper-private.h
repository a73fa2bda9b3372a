/* What the files of the ten models share to describe themselves. */
#pragma once

#include "models/analytic/papers/fl-paper-settings.h"
#include "models/analytic/papers/fl-paper.h"
#include "models/design/fl-error.h"
#include "models/design/fl-limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

extern const FlPaper fl_paper_output_queued, fl_paper_dropping, fl_paper_input_queued, fl_paper_hol,
    fl_paper_voq, fl_paper_non_uniform, fl_paper_polling, fl_paper_tree, fl_paper_closed_tree,
    fl_paper_two_station;

/* The bounds of what has to be positive, and of what has no natural limit. */
#define TINY 1e-9
#define HUGE_VALUE 1e9
#define MAX_MODEL_PORTS 1e6

#define TEXTS(...) ((const char *const[]){ __VA_ARGS__, NULL })
#define RANGE(kind, low, high) .type = FL_PARAM_##kind, .min = (low), .max = (high)
#define ONE_OF(...) .type = FL_PARAM_CHOICE, .words = TEXTS (__VA_ARGS__)
#define TABLES(param_table, measure_table)                                                         \
  .params = (param_table), .n_params = G_N_ELEMENTS (param_table), .measures = (measure_table),    \
  .n_measures = G_N_ELEMENTS (measure_table)

#define SLOTS .unit = N_ ("slots")
#define PACKETS .unit = N_ ("packets")
#define FLITS_PER_SLOT .unit = N_ ("flits per slot")

/* clang-format off */
#define PORTS_PARAM \
  { "ports", RANGE (INTEGER, 1, MAX_MODEL_PORTS), .words = TEXTS ("inf"), .label = N_("Ports"), \
    .help = N_("Inputs, and as many outputs; inf is the limit of a large switch") }
#define PORT_LOAD_PARAM \
  { "load", RANGE (REAL, TINY, 1), FLITS_PER_SLOT, .label = N_("Load"), \
    .help = N_("What each input is offered") }
#define PACKET_PARAM \
  { "packet", RANGE (INTEGER, 1, FL_MAX_PACKET), .fallback = "1", .unit = N_("flits"), \
    .label = N_("Packet"), .help = N_("The length of a packet") }
#define STAY_PARAM \
  { "stay", RANGE (LIST, 0, 1), .fallback = "0", .label = N_("Chance to stay"), \
    .help = N_("After a packet, for all queues or for each; 0 is round robin, 1 exhaustive") }
#define VISIT_ORDER_PARAM \
  { "visit_order", RANGE (MATRIX, 0, 1), .words = TEXTS ("cyclic", "uniform"), \
    .fallback = "cyclic", .label = N_("Visit order"), \
    .help = N_("Which queue the server tries next; a matrix has a row for each queue") }
#define STATION_LOAD_PARAM \
  { "load", RANGE (REAL, TINY, 1), FLITS_PER_SLOT, .label = N_("Load"), \
    .help = N_("What all sources offer together; less than 1") }
#define BATCH_ARRIVALS_PARAM \
  { "arrivals", ONE_OF ("bernoulli", "poisson", "geometric"), .fallback = "bernoulli", \
    .label = N_("Arrivals"), .help = N_("The law of the number of packets that a slot brings") }
#define TRUNCATION_PARAM \
  { "truncation", RANGE (INTEGER, 1, HUGE_VALUE), .fallback = "3", PACKETS, \
    .label = N_("Truncation"), \
    .help = N_("How far the chain follows the other queues; more is closer and slower") }
/* clang-format on */
