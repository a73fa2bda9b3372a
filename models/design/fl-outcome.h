/* What an engine found for one network at one load. Models and the simulator fill in the same
 * record; what is unknown or unbounded is NaN. Times are in cycles, rates in flits per cycle, and a
 * _ci is the half-width of a 95% interval. Immutable once returned, and counted atomically. */
#pragma once

#include <glib.h>

typedef enum
{
  FL_STATUS_OK,
  FL_STATUS_SATURATED,
  FL_STATUS_DEADLOCK,
  FL_STATUS_IMPRECISE, /* steady, but the run reached its limit before the requested precision */
} FlStatus;

/* The optional parts of an outcome. Asking for them changes no other figure. */
typedef enum
{
  FL_DETAIL_NONE = 0,
  FL_DETAIL_SOURCES = 1 << 0,
  FL_DETAIL_FLOWS = 1 << 1,
  FL_DETAIL_ARCS = 1 << 2,
  FL_DETAIL_CLASSES = 1 << 3,
  FL_DETAIL_ALL = (1 << 4) - 1,
  FL_DETAIL_DESTINATIONS = 1 << 4, /* from the simulator only; studies do not keep it */
} FlDetail;

/* The latencies from @low to @high, both included, and their share of the packets. */
typedef struct
{
  guint64 low, high;
  double share;
} FlLatencyBin;

/* The measures of some set of packets: all, or those of a source, flow or class. */
typedef struct
{
  FlStatus status;
  double offered;
  double throughput, throughput_ci; /* for the network and a class, per sending terminal */
  double latency, latency_ci;
  double latency_p50, latency_p99, latency_max;
  double network_latency, network_latency_ci;
  double network_latency_square, network_latency_square_ci; /* its second moment */
  double loss, loss_ci; /* the share of packets that were dropped */
  GArray *histogram;    /* FlLatencyBin, rising, without empty bins; NULL if unknown */
} FlMeasures;

/* Where the time goes that a packet takes beyond what it would take alone. */
typedef struct
{
  double source;     /* in the source's queue */
  double contention; /* for the crossbar or a link */
  double credit;     /* for room in the next buffer */
  double channel;    /* for a free virtual channel */
} FlWaits;

typedef struct
{
  double utilization; /* the share of its time that the link is busy */
  double occupancy;   /* mean flits in the input port that it feeds, over all virtual channels */
  FlWaits waits;      /* in that port, for each packet that crosses it */
} FlArcMeasures;

typedef struct
{
  double load;
  FlMeasures total;
  FlWaits waits; /* for each packet */
  double routers_crossed;

  /* Each is NULL, with a count of 0, unless it was asked for and the engine can give it. */
  FlMeasures *sources;      /* by terminal; offered is 0 for one that does not send */
  FlMeasures *flows;        /* as in FlDesign.flows */
  FlMeasures *classes;      /* as in FlNetwork.classes */
  FlArcMeasures *arcs;      /* as in FlNetwork.arcs */
  FlMeasures *destinations; /* by terminal; offered is unknown */
  guint n_sources, n_flows, n_classes, n_arcs, n_destinations;

  GArray *deadlock; /* FlChannelRef, each waiting for the next; NULL unless the run deadlocked */
  char *warning;    /* translated; why a model doubts this point, or NULL */
  guint64 warmup, cycles; /* simulated before and while measuring; 0 for a model */
} FlOutcome;

/* All measures are NaN and the status is FL_STATUS_OK. */
FlOutcome *fl_outcome_new (double load);
FlOutcome *fl_outcome_ref (const FlOutcome *self);
void fl_outcome_unref (FlOutcome *self);

/* Arrays for the optional parts, set up like a new outcome's. The outcome frees them. */
FlMeasures *fl_measures_new_array (guint count);
FlArcMeasures *fl_arc_measures_new_array (guint count);

/* The word in files: "ok", "saturated", "deadlock", "imprecise". */
const char *fl_status_to_word (FlStatus status);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlOutcome, fl_outcome_unref)
