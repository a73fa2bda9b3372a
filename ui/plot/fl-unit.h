/* The units in which results are shown. The view keys `time_unit` and `rate_unit` choose them. */
#pragma once

#include "models/study/fl-results.h"

typedef enum
{
  FL_UNIT_TIME,
  FL_UNIT_LOAD, /* a rate for each sending terminal */
  FL_UNIT_RATE,
  FL_UNIT_FLITS,
  FL_UNIT_SHARE_OF_PACKETS,
  FL_UNIT_SHARE_OF_TIME,
} FlUnit;

/* Whether @view asks for ns or MB/s although a variant has no clock. @results may be NULL. */
gboolean fl_unit_lacks_clock (const FlSettings *view, const FlResults *results);
const char *fl_unit_explain_missing_clock (void);

/* A copy of @view, which in that case asks for cycles and flits. The rest take such a view. */
FlSettings *fl_unit_settle (const FlSettings *view, const FlResults *results);

/* Translated: "cycles", "MB/s". */
const char *fl_unit_get_name (FlUnit unit, const FlSettings *view);

/* "Latency (cycles)". Free it with g_free(). */
char *fl_unit_label (FlUnit unit, const FlSettings *view, const char *title);

/* What turns an engine's figure for @design into that unit; 1 if @design is NULL. */
double fl_unit_get_factor (FlUnit unit, const FlSettings *view, const FlDesign *design);
