/* The comparison of a study's variants in words and figures, for the window and for reports. */
#pragma once

#include "models/study/fl-results.h"
#include "ui/plot/fl-plot.h"

typedef enum
{
  FL_COLUMN_ZERO_LOAD_LATENCY,
  FL_COLUMN_SATURATION_LOAD,
  FL_COLUMN_OVERLOAD_THROUGHPUT,
  FL_COLUMN_LATENCY,
  FL_COLUMN_BUFFER_SPACE,
  FL_N_COLUMNS
} FlColumn;

/* The texts are translated, and never NULL. */
typedef struct
{
  char *value;          /* "36.8", "saturated" or "–" */
  char *exact;          /* the same with its interval */
  char *change;         /* from the baseline: "+12%", "≈" within the noise, or "" */
  char *explanation;    /* all of it in sentences */
  int verdict;          /* 1 if it is better than the baseline, -1 if worse, otherwise 0 */
  gboolean is_stand_in; /* the model's figure, as the simulation has none yet */
} FlComparisonCell;

typedef struct
{
  char *name;
  FlLook look;
  gboolean is_off;
  FlComparisonCell cells[FL_N_COLUMNS];
} FlComparisonLine;

typedef struct
{
  GArray *lines;  /* FlComparisonLine, for the first variants */
  guint baseline; /* among the variants */
  double load;    /* of FL_COLUMN_LATENCY */
  char *headings[FL_N_COLUMNS];
  const char *units[FL_N_COLUMNS];
  char *footnote; /* where the figures come from, and what the signs mean */
} FlComparisonTable;

/* The view keys `baseline`, `at_load` and those of the units bear on it. */
FlComparisonTable *fl_comparison_table_new (const FlDocument *document, const FlResults *results,
                                            guint max_lines);
void fl_comparison_table_free (FlComparisonTable *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlComparisonTable, fl_comparison_table_free)
