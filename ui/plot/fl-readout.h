/* The values of a plot's series under a cursor. */
#pragma once

#include "ui/plot/fl-plot-draw.h"

/* The line and the points that share a style and a label. NaN stands for no value. */
typedef struct
{
  FlLook look;
  const char *label;
  double line;
  FlPlotPoint point;
  double place,
      distance; /* of the value nearest to the cursor, on the surface and from the cursor */
} FlReadoutRow;

/* It points into the plot that it was read from. */
typedef struct
{
  const FlPlot *plot;
  double x;
  GArray *rows;  /* FlReadoutRow: those of the few series closest to the cursor */
  guint nearest; /* the row closest to the cursor, if there is any */
} FlReadout;

/* Reads at the place (@x, @y) of the surface, or at a point or category within @reach of it. */
FlReadout *fl_readout_new (const FlPlot *plot, const FlPlotFrame *frame, double x, double y,
                           double reach);
void fl_readout_free (FlReadout *self);

/* A line for x and one for each row. Free it with g_free(). */
char *fl_readout_to_text (const FlReadout *self);

/* Draws the cursor and, within @bounds, a box with the values. */
void fl_readout_draw (const FlReadout *self, cairo_t *cr, const FlTheme *theme,
                      const FlPlotFrame *frame, FlRect bounds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlReadout, fl_readout_free)
