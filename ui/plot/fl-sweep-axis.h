/* Where the values of a varied parameter stand along the x axis of a sweep's plot. */
#pragma once

#include "models/design/fl-document.h"
#include "models/design/fl-param.h"
#include "ui/plot/fl-plot.h"

typedef struct
{
  const FlAxis *axis; /* NULL if no parameter runs along x */
  guint entry;        /* of its values, which may be lists: the one that differs between them */
} FlSweepAxis;

/* It borrows @axis, which may be NULL. */
FlSweepAxis fl_sweep_axis_make (const FlAxis *axis);

/* Numbers take their places on @x; anything else stands side by side. */
void fl_sweep_axis_set_up (const FlSweepAxis *self, const FlParam *param, const char *label,
                           FlPlotAxis *x);

/* NaN if @value has no place on @x. */
double fl_sweep_axis_place (const FlSweepAxis *self, const FlPlotAxis *x, const char *value);
