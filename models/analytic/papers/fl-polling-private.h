/* The parts of the polling chain (the thesis, Algorithm 6.4.3). Each queue has a Markov chain of
 * its own. Its level is that queue's exact length. Its phase is the server's position and the
 * contents of the other queues, whose lengths are capped at the truncation. A step lasts a packet,
 * or a slot if the station is empty.
 *
 * A vector over the phases is [server][contents]. An entry whose server is at an empty queue is 0,
 * except that at level 0 the contents 0 stand for the empty station. */
#pragma once

#include "models/analytic/papers/fl-polling-rule.h"

#define FL_CHAIN_MAX_QUEUES 9
/* More arrivals in a step have a probability under 1e-18. */
#define FL_LAW_TERMS 64

/* The distribution of the number of packets that a queue gets in a step. */
typedef struct
{
  guint n_terms;
  double terms[FL_LAW_TERMS + 1]; /* 0 from n_terms on */
} FlLaw;

/* What the chains of a station share. */
typedef struct
{
  guint n_queues, truncation;
  guint n_contents; /* (truncation + 1)^(n_queues - 1) */
  FlLaw busy_laws[FL_CHAIN_MAX_QUEUES], idle_laws[FL_CHAIN_MAX_QUEUES];
  FlPollingMoves *moves;
} FlChainStation;

/* How the phase of one chain changes. A step is a service with arrivals, whose effect on the
 * contents is a Kronecker product with a small factor for each queue, and then the server's move.
 * Neither is ever built as a matrix. */
typedef struct _FlPhases FlPhases;

FlPhases *fl_phases_new (const FlChainStation *station, guint own_queue);
void fl_phases_free (FlPhases *self);

/* The length of another @queue in @contents. */
guint fl_phases_get_length (const FlPhases *self, guint contents, guint queue);

/* Sets the probability that another @queue, when served at its cap, holds no more than the cap. It
 * differs by whether the chain's own queue @is_occupied, and starts at 1. */
void fl_phases_set_cap_odds (FlPhases *self, guint queue, gboolean is_occupied, double odds);

/* Adds to the vector @to what a step makes of the distribution @from over the contents, with the
 * server at @server. The flags tell of the chain's own queue before and after the step. */
void fl_phases_add_step (FlPhases *self, guint server, const double *from, gboolean was_occupied,
                         gboolean is_occupied, double *to);

/* The same for a step out of the empty station, given that it brings a packet. @from is a vector
 * over the phases; the result is yet to be multiplied by the law of the own queue's arrivals. */
void fl_phases_add_wakening (FlPhases *self, const double *from, gboolean is_occupied, double *to);

/* The probability that a slot brings a packet to the empty station. */
double fl_phases_get_wakening_chance (const FlPhases *self);

/* The step backwards, above level 0: sets the square matrix @result, with a row for each contents,
 * to the expected row of @values, which has one for each phase, after a step from @server. */
void fl_phases_expect (FlPhases *self, guint server, const double *values, double *result);

/* The stationary distribution of one chain. */
typedef struct _FlLevels FlLevels;

/* @phases must outlive them. */
FlLevels *fl_levels_new (const FlChainStation *station, guint own_queue, FlPhases *phases);
void fl_levels_free (FlLevels *self);

/* Solves for the levels up to @top and for the sum of all higher ones, starting from the previous
 * answer. */
gboolean fl_levels_solve (FlLevels *self, guint top, double tolerance, GCancellable *cancellable,
                          GError **error);

/* The vector of @level; at top + 1, that sum. Together they sum to 1. */
const double *fl_levels_get (const FlLevels *self, guint level);

/* Sets @backlog to the mean length of the own queue, less the packet in service. */
gboolean fl_levels_find_backlog (FlLevels *self, double *backlog, GCancellable *cancellable,
                                 GError **error);

/* Fills in the waiting times and, where it can, the probabilities of @result. */
gboolean fl_polling_solve_chain (const FlPollingStation *station, guint truncation,
                                 FlPollingResult *result, GCancellable *cancellable,
                                 GError **error);
