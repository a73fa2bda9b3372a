/* A study's report: the drawing, parameters, plots, comparison, and all that is needed to repeat
 * it. */
#pragma once

#include "models/study/fl-results.h"
#include "ui/plot/fl-picture.h"

/* It keeps nothing of its arguments. */
FlPicture *fl_report_pages_new (const FlDocument *document, const FlResults *results);
