/* Plain text in pictures. It is never read as markup, and stays selectable in a PDF or SVG. */
#pragma once

#include "ui/plot/fl-theme.h"

/* All zero means: the theme's size, on one line however long, to the right of and below the place
 * given. */
typedef struct
{
  double scale;            /* of the theme's size */
  double align_x, align_y; /* which share of the text lies to the left of the place, and above */
  double max_width;        /* it is wrapped to this, and cut with an ellipsis past max_lines */
  int max_lines;
  gboolean is_bold;
  gboolean is_upright; /* reads upwards; alignment and size are still along the text */
} FlTextStyle;

typedef struct
{
  double width, height;
} FlSize;

FlSize fl_text_measure (cairo_t *cr, const FlTheme *theme, const char *text, FlTextStyle style);

/* Draws with the current source, and returns the size. */
FlSize fl_text_draw (cairo_t *cr, const FlTheme *theme, const char *text, FlTextStyle style,
                     double x, double y);

/* For where room is short: a long label of settings loses the keys of values that speak for
 * themselves, so "buffer=16 switching=store-and-forward" gives "buffer=16 store-and-forward". */
char *fl_text_shorten_label (const char *label);

/* From now on, appends an SVG <text> element to @elements for each text drawn on @cr. Cairo itself
 * writes only the glyphs' outlines. */
void fl_text_record_svg (cairo_t *cr, GString *elements);
