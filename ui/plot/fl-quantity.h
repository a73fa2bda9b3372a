/* What can be plotted of a study: the names that the view key `plots` takes. */
#pragma once

#include "ui/plot/fl-unit.h"

typedef enum
{
  FL_QUANTITY_MEASURE, /* a field of FlMeasures, at every load */
  FL_QUANTITY_SUMMARY, /* a field of FlCurve */
  /* The rest show one variant at one load. */
  FL_QUANTITY_BY_SOURCE, /* a field of FlMeasures */
  FL_QUANTITY_BY_FLOW,   /* a field of FlMeasures */
  FL_QUANTITY_BY_LINK,   /* a field of FlArcMeasures */
  FL_QUANTITY_HISTOGRAM,
  FL_QUANTITY_WAITS,
  FL_QUANTITY_PATH_WAITS,
} FlQuantityKind;

/* The title is marked with N_(). */
typedef struct
{
  const char *name;
  const char *title;
  FlUnit unit;
  FlQuantityKind kind;
  gsize offset;
  gboolean has_ci; /* in the field after it */
} FlQuantity;

const FlQuantity *fl_quantity_list (gsize *n_quantities);
/* The error lists the names. */
const FlQuantity *fl_quantity_find (const char *name, GError **error);

gboolean fl_quantity_is_detail (const FlQuantity *self);

/* The quantity's field of @record, and its interval or NaN. */
double fl_quantity_read (const FlQuantity *self, gconstpointer record, double *ci);
