/* The models of one switch under uniform traffic, and of one port with virtual output queues.
 * Time is in slots, and a load is in flits per slot and port, above 0 and at most 1. @ports may be
 * INFINITY. A waiting time leaves out the slots of the transmission; it is INFINITY from
 * saturation on. */
#pragma once

#include <glib.h>

/* Karol, Hluchyj and Morgan (21); exact. For one-flit packets. */
double fl_output_queued_waiting_time (double ports, double load);

/* Sets @probability[n] to P(Q = n) and @tail[n] to P(Q > n) for n < @n_levels, where Q is what a
 * slot leaves in the queue. Needs @load < 1. The waiting time has P(W > n) = P(Q > n) / load. */
void fl_output_queued_distribution (double ports, double load, guint n_levels, double *probability,
                                    double *tail);

/* What is left of @load if every packet that loses its output is dropped; exact. */
double fl_dropping_throughput (double ports, double load);

/* The most inputs for which fl_hol_slotted_throughput() is exact. */
#define FL_HOL_MAX_EXACT_INPUTS 40

/* The throughput of an output when @inputs queues never empty, packets have one length and each
 * output picks at random. The first call for a size near the limit above takes 0.2 s; past it the
 * value is fl_hol_busy_outputs()'s, about 0.004 / ports too high. */
double fl_hol_slotted_throughput (guint inputs, guint outputs);

/* The mean number of busy outputs for service times with the squared coefficient of variation
 * @scv; an approximation unless @scv is 1. */
double fl_hol_busy_outputs (guint inputs, guint outputs, double scv);

/* A service time with @scv above 1 is an exponential phase of mean 1 and then, with the probability
 * @phase_ratio / u, one of mean u. Returns u. */
double fl_hol_second_phase (double scv, double phase_ratio);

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

/* One input port whose queue k gets a packet with probability @rates[k] in a slot, and which sends
 * from a random occupied queue with probability @service_rate. Sets @lengths[k] to the mean number
 * of packets that a slot leaves there, an approximation. Past the model's limit they are INFINITY
 * and it returns FALSE. */
gboolean fl_voq_queue_lengths (const double *rates, guint n_queues, double service_rate,
                               double *lengths);

/* The exact sum of those lengths, where @load is the sum of the rates. */
double fl_voq_total_length (double load, double service_rate);

/* Sets @shares[k] in proportion to (k + 1)^-@exponent, so that they sum to 1. */
void fl_voq_zipf_shares (guint n_queues, double exponent, double *shares);
