/* The search for the designs that give the most for their cost. The model screens them all, and
 * rounds of simulations confirm the promising ones. The outcome is the same for any number of
 * threads. */
#pragma once

#include "models/study/fl-table.h"
#include "models/study/search/fl-search-setup.h"
#include "models/study/search/fl-trial.h"

/* One design of the space. */
typedef struct
{
  guint design;   /* as fl_variants_build() counts them */
  double cost;    /* mm² */
  double value;   /* of the objective; NaN if it is saturated */
  FlTrial *trial; /* NULL if the value is the model's */
} FlSearchPoint;

/* A search at one moment. Immutable and counted atomically. The arrays hold FlSearchPoint, cheapest
 * first. */
typedef struct
{
  FlSearchSetup *setup;
  GArray *expected; /* the front of all designs by the corrected model, whatever is required */
  GArray *simulated;
  GArray *front; /* of the simulated that meet the requirements, those that no cheaper one beats */
  const FlSearchPoint *closest; /* among the simulated, if none meets them; otherwise NULL */
  guint n_screened, n_invalid, n_unsafe;
  char *first_fault; /* why the first invalid design cannot run, or NULL */
  gboolean is_finished, was_stopped;
  /* No design that was left out is likely to meet the requirements for less than the cheapest. */
  gboolean is_settled;
} FlSearchResults;

/* Borrows @results, and gets the data of the control. */
typedef void (*FlSearchFunc) (const FlSearchResults *results, gpointer data);

/* Calls @found, which may be NULL, after each round. If it is cancelled, it returns what it has. It
 * fails if no design can run, or as fl_trials_run() does. */
FlSearchResults *fl_search_run (const FlSearchSetup *setup, const FlSearchControl *control,
                                FlSearchFunc found, GError **error);

FlSearchResults *fl_search_results_ref (const FlSearchResults *self);
void fl_search_results_unref (FlSearchResults *self);

gboolean fl_search_results_has_on_front (const FlSearchResults *self, const FlSearchPoint *point);

/* The design of @point, and its label ("buffer=4 vcs=2"). Either may be NULL. */
void fl_search_results_make_design (const FlSearchResults *self, const FlSearchPoint *point,
                                    FlDesign **design, char **label);

/* The front, or with @has_all every simulated design, in the columns of a study with the cost and
 * the measures of the goals. A brief table has only those. */
FlTable *fl_search_results_to_table (const FlSearchResults *self, gboolean has_all,
                                     gboolean is_brief);

/* Translated sentences: the cheapest design that meets the requirements, or the closest and what
 * stops it. Free them with g_free(). */
char *fl_search_results_describe (const FlSearchResults *self);
/* How many designs were screened, left out and simulated. */
char *fl_search_results_describe_effort (const FlSearchResults *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlSearchResults, fl_search_results_unref)
