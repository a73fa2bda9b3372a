/* One remembered result, its key, and the line of text that stands for both in a file. */
#pragma once

#include "models/analytic/fl-model.h"
#include "models/design/fl-document.h"
#include "models/sim/fl-sim.h"

/* Its key says which of the three it holds. */
typedef struct
{
  FlOutcome *outcome; /* a reference, or NULL */
  FlDetail detail;    /* that the outcome was asked for */
  FlSaturation saturation;
  FlModelSummary summary;
} FlRecord;

void fl_record_clear (FlRecord *self);

/* Keys hold all that the result depends on, but for the detail: more of it changes no figure. */
char *fl_record_point_key (const FlDocument *document, const FlNetwork *network, double load,
                           double precision);
char *fl_record_saturation_key (const FlDocument *document, const FlNetwork *network);
/* A NaN @load stands for the model's summary. */
char *fl_record_model_key (const char *model, const FlNetwork *network, double load);

/* To which the saturation load of a variant of @document is searched. */
double fl_record_search_precision (const FlDocument *document);

/* Whether @outcome, which may come from a file, is safe to read as one of @network at @load. */
gboolean fl_record_outcome_fits (const FlOutcome *outcome, const FlNetwork *network, double load);

/* Appends a simulator's record, with no more than @detail, as one line in GVariant's text form.
 * Every number reads back exactly. */
void fl_record_write (const FlRecord *self, const char *key, FlDetail detail, GString *text);

/* Reads the line from @start to @end, and returns its key; NULL if it is damaged. */
char *fl_record_read (FlRecord *self, const char *start, const char *end);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FlRecord, fl_record_clear)
