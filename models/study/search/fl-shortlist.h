/* Which designs a search simulates next. It depends on results alone, never on threads or time. */
#pragma once

#include "models/study/search/fl-screening.h"

/* Each list is an array of up to @limit guint. @trials is by design, and NULL for one that has not
 * been simulated. */

/* Those that might meet the requirements for less than any that is known to. */
GArray *fl_shortlist_cheaper (const FlScreening *screening, FlTrial *const *trials, guint limit);

/* Those that might add the most to the front of those that meet the requirements. Where none is
 * known to, those that might come closest. */
GArray *fl_shortlist_better (const FlScreening *screening, FlTrial *const *trials, guint limit);

/* The product, over the requirements that @trial misses, of the ratio of its merit to what is
 * required; 1 if it meets them all. */
double fl_shortlist_get_attainment (const FlSearchSetup *setup, const FlTrial *trial);
