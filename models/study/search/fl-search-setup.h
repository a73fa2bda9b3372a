/* What a search is asked to do. A document keeps that among the keys of its view, apart from its
 * axes, because all variants along those are simulated at every edit. */
#pragma once

#include "models/study/search/fl-goal.h"
#include "models/study/search/fl-search-settings.h"

#define FL_MAX_SEARCH_DESIGNS 100000
#define FL_MAX_REQUIREMENTS 16

#define FL_VIEW_SEARCH_SPACE "search_space"         /* "buffer=2,4,8;vcs=1,2" */
#define FL_VIEW_SEARCH_REQUIRE "search_require"     /* "latency@0.2<=40;cost<=1" */
#define FL_VIEW_SEARCH_OBJECTIVE "search_objective" /* "saturation_load" */

/* Immutable and counted atomically. */
typedef struct
{
  FlDocument *space; /* the design alone, with an axis for each parameter that may vary */
  guint n_designs;
  /* FlGoal. The first is the performance that is set against cost, the rest are the requirements.
   */
  GArray *goals;
  guint max_simulations; /* designs; 0 to have that chosen */
} FlSearchSetup;

/* Reads and checks the search of @document, whose first subject is a design. */
FlSearchSetup *fl_search_setup_new (const FlDocument *document, GError **error);
FlSearchSetup *fl_search_setup_ref (const FlSearchSetup *self);
void fl_search_setup_unref (FlSearchSetup *self);

static inline const FlGoal *
fl_search_setup_get_goal (const FlSearchSetup *self, guint index)
{
  return &g_array_index (self->goals, FlGoal, index);
}

/* A copy of @document with only its design, and with the space of its search as its axes; where
 * none is kept, those are the document's own. The values are not checked. */
FlDocument *fl_search_get_space (const FlDocument *document);
/* Keeps the axes of @space as the space of the search of @document. */
void fl_search_set_space (FlDocument *document, const FlDocument *space);

GStrv fl_search_get_requirements (const FlDocument *document);
void fl_search_set_requirements (FlDocument *document, const char *const *requirements);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlSearchSetup, fl_search_setup_unref)
