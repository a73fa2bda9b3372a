/* A study's results as a table. docs/command-line.md defines the columns. Nothing in it depends on
 * the user's language. */
#pragma once

#include "models/study/fl-results.h"
#include "models/study/fl-table.h"

/* What a row stands for, at each load of each curve. */
typedef enum
{
  FL_BY_NETWORK,
  FL_BY_SOURCE,
  FL_BY_FLOW,
  FL_BY_CLASS,
  FL_BY_LINK,
  FL_BY_HISTOGRAM, /* a bin of the latencies */
  FL_BY_VARIANT,   /* a whole curve */
} FlBreakdown;

/* What the study must be run with. */
FlDetail fl_breakdown_get_detail (FlBreakdown by);

/* A brief table has only as many columns and digits as suit a terminal. Where the document's view
 * asks for ns or MB/s, the main figures get a second column in that unit. */
FlTable *fl_results_table_new (const FlResults *results, FlBreakdown by, gboolean is_brief);

/* Adds the row of FL_BY_NETWORK for one point to a table that starts empty, for a caller that picks
 * its own points. @document gives the axes. */
void fl_results_table_add_point (FlTable *table, const FlDocument *document,
                                 const FlVariant *variant, const FlCurve *curve,
                                 const FlOutcome *point);

/* Of a table's numbers. */
#define FL_RESULT_DIGITS 7
