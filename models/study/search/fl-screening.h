/* The model's view of every design in a search's space, and how simulations correct it.
 *
 * Designs with similar values have similar errors, so the edges (see fl-forecast.h) are taken as a
 * Gaussian process over the space: each simulation shifts and narrows the forecasts near it. */
#pragma once

#include "models/study/search/fl-forecast.h"
#include "models/study/search/fl-search-setup.h"
#include "models/study/search/fl-trial.h"

typedef enum
{
  FL_CANDIDATE_UNSEEN, /* screening was stopped before it */
  FL_CANDIDATE_INVALID,
  FL_CANDIDATE_UNSAFE, /* it can deadlock */
  FL_CANDIDATE_REPEAT, /* it runs just like one that costs no more */
  FL_CANDIDATE_OPEN,
} FlCandidateState;

typedef struct
{
  FlCandidateState state;
  double cost;
  guint64 digest;
  FlOutlook outlook; /* before any simulation */
} FlCandidate;

typedef struct
{
  const FlSearchSetup *setup;
  FlCandidate *candidates; /* as fl_variants_build() counts them */
  GArray *by_cost;         /* guint: the open ones, cheapest first */

  /*< private >*/
  struct _FlForecasts *forecasts;
} FlScreening;

/* Borrows @setup. If it is cancelled, it has the designs that it got to. */
FlScreening *fl_screening_new (const FlSearchSetup *setup, const FlSearchControl *control);
void fl_screening_free (FlScreening *self);

/* The merit of a design for a goal, if its edge is @optimism standard deviations above what is
 * expected. NaN if the model cannot tell. */
double fl_screening_get_merit (const FlScreening *self, guint design, guint goal, double optimism);

void fl_screening_learn (FlScreening *self, guint design, const FlTrial *trial);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlScreening, fl_screening_free)
