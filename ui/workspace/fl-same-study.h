/* Telling the edits that change results from those that only change how things look. */
#pragma once

#include "models/design/fl-document.h"

/* Whether @a and @b differ at most in their titles, in the names and positions of the edited
 * design's nodes, and in view keys that the runner does not read. */
gboolean fl_same_study (const FlDocument *a, const FlDocument *b);
