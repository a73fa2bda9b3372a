/* The workbench's edits of a document whose first subject is one of the papers' models. */
#pragma once

#include "models/study/fl-sweep.h"

/* NULL for a design, or for a model that does not exist. */
const FlPaper *fl_sweep_get_paper (const FlDocument *document);

/* The first axis that does not run along x, or NULL. */
const FlAxis *fl_sweep_get_family (const FlDocument *document);

/* Changes to the example of @paper. Beside pinned models, x and the plots stay where they can. */
void fl_sweep_set_paper (FlDocument *document, const FlPaper *paper);

/* Each gives @param some values to try unless it has several, and takes those of the parameter that
 * it replaces away. NULL puts a measure's index along x, or ends the family. */
void fl_sweep_set_x (FlDocument *document, const FlParam *param);
void fl_sweep_set_family (FlDocument *document, const FlParam *param);

/* Whether @measure, or any of its values, is plotted. */
gboolean fl_sweep_is_plotted (const FlDocument *document, const FlMeasure *measure);
/* The last measure stays. */
void fl_sweep_set_plotted (FlDocument *document, const FlMeasure *measure, gboolean is_plotted);
