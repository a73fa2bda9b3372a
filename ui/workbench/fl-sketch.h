/* The symbols of a queueing diagram. Traffic flows from left to right, and y is a symbol's middle.
 */
#pragma once

#include "ui/plot/fl-theme.h"

#define FL_QUEUE_WIDTH 60
#define FL_SERVER_RADIUS 11

typedef struct
{
  cairo_t *cr;
  const FlTheme *theme;
} FlSketch;

/* @weight is from 0 to 1, and 1 for an ordinary line. */
void fl_sketch_line (const FlSketch *self, double x0, double y0, double x1, double y1,
                     double weight);
void fl_sketch_arrow (const FlSketch *self, double x0, double y0, double x1, double y1);

/* From @x to the right. An unbounded one is open at its tail. */
void fl_sketch_queue (const FlSketch *self, double x, double y, guint n_packets,
                      gboolean is_bounded);

/* @label may be NULL. */
void fl_sketch_server (const FlSketch *self, double x, double y, const char *label);
void fl_sketch_box (const FlSketch *self, FlRect box);

/* Stands for the rows that are left out. */
void fl_sketch_dots (const FlSketch *self, double x, double y);

/* @align is the share of the text that lies to the left of @x. */
void fl_sketch_label (const FlSketch *self, double x, double y, double align, const char *format,
                      ...) G_GNUC_PRINTF (5, 6);
