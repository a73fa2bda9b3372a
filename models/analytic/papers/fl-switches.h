/* The models of one input-queued switch under uniform traffic, and of one port with virtual output
 * queues. Time is in slots, and a load is in flits per slot and port, above 0 and at most 1. @ports
 * may be INFINITY. A waiting time leaves out the slots of the transmission; it is INFINITY from
 * saturation on. */
#pragma once

#include <glib.h>

/* The most inputs for which fl_hol_slotted_throughput() is exact. */
#define FL_HOL_MAX_EXACT_INPUTS 40
/* The most for which it takes only milliseconds. */
#define FL_HOL_QUICK_INPUTS 28

/* The throughput of an output when @inputs queues never empty, packets have one length and each
 * output picks at random. The first call for a size near the limit above takes 0.2 s; past it the
 * value is fl_hol_busy_outputs()'s, about 0.004 / ports too high. */
double fl_hol_slotted_throughput (guint inputs, guint outputs);

/* The mean number of busy outputs for service times with the squared coefficient of variation
 * @scv; an approximation unless @scv is 1. */
double fl_hol_busy_outputs (guint inputs, guint outputs, double scv);

/* A service time with @scv above 1 is an exponential phase of mean 1 and then, with the probability
 * @phase_ratio / u, one of mean u. Returns u, which is always the larger. */
double fl_hol_second_phase (double scv, double phase_ratio);

/* The size from which the large switch's formulas are as close as the geometric one. */
#define FL_INPUT_QUEUED_LARGE 64

typedef enum
{
  FL_INPUT_QUEUED_GEOMETRIC, /* for small switches */
  FL_INPUT_QUEUED_KHM,       /* from about 64 ports; one-flit packets only */
  FL_INPUT_QUEUED_KKL,       /* likewise */
} FlInputQueuedMethod;

typedef struct
{
  double throughput;
  double service_time, service_second_moment; /* at the head of the queue, transmission included */
  double queueing_time;                       /* before reaching the head */
  double sojourn_time; /* their sum: the latency of a drawn switch with timing=ideal */
  double switch_time;  /* the same less the wait in an interface that sends a flit in each slot */
} FlInputQueuedDelay;

double fl_input_queued_saturation (double ports, FlInputQueuedMethod method);
FlInputQueuedDelay fl_input_queued_delay (double ports, double load, guint packet,
                                          FlInputQueuedMethod method);

/* Why that delay is in doubt, translated; NULL if it is not. */
const char *fl_input_queued_explain_doubt (double ports, double load, FlInputQueuedMethod method);

/* One input port whose queue k gets a packet with probability @rates[k] in a slot, and which sends
 * from a random occupied queue with probability @service_rate. Sets @lengths[k] to the mean number
 * of packets that a slot leaves there, an approximation. Past the model's limit they are INFINITY
 * and it returns FALSE. */
gboolean fl_voq_queue_lengths (const double *rates, guint n_queues, double service_rate,
                               double *lengths);

/* Why the lengths are in doubt, if their @total is not the exact one at @load, which is the sum of
 * the rates; otherwise NULL. Free it with g_free(). */
char *fl_voq_explain_doubt (double total, double load, double service_rate);
