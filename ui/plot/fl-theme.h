/* The colours, type and strokes of pictures. Lengths are in the surface's units. */
#pragma once

#include "ui/plot/fl-plot.h"

#include <cairo.h>

typedef struct
{
  double red, green, blue;
} FlColor;

typedef struct
{
  double x, y, width, height;
} FlRect;

typedef struct
{
  FlColor ink, paper;
  const char *font_family; /* not owned */
  double font_size;        /* of labels; strokes, markers and gaps follow it */
  gboolean is_dark;
  gboolean is_screen; /* a unit is a pixel, and rules lie on whole ones */
} FlTheme;

/* Black on white with 8-point type, as journals ask. */
FlTheme fl_theme_for_print (void);
FlTheme fl_theme_for_screen (gboolean is_dark, const char *font_family, double font_size);

/* @strength of the ink on the paper, from 0 to 1. */
FlColor fl_theme_tint (const FlTheme *self, double strength);
FlColor fl_theme_style_color (const FlTheme *self, guint style);
/* The colour of @share, from 0 to 1, on a heat map. It darkens steadily, so it also reads in grey
 * and to colour-blind eyes. */
FlColor fl_theme_ramp (double share);

/* The width of grid lines and frames, and the nearest place to @position where one is sharp. */
double fl_theme_rule_width (const FlTheme *self);
double fl_theme_snap (const FlTheme *self, double position);

void fl_color_apply (FlColor color, cairo_t *cr);

/* Sets the colour, width and dash of a line with @look. */
void fl_theme_set_line (const FlTheme *self, cairo_t *cr, FlLook look);
/* The same for the rule of an FlPlotMark. */
void fl_theme_set_mark (const FlTheme *self, cairo_t *cr, guint style);
void fl_theme_draw_marker (const FlTheme *self, cairo_t *cr, guint style, double x, double y);
void fl_theme_draw_cross (const FlTheme *self, cairo_t *cr, guint style, double x, double y);
void fl_theme_draw_whisker (const FlTheme *self, cairo_t *cr, guint style, double x, double y0,
                            double y1);
void fl_theme_draw_bar (const FlTheme *self, cairo_t *cr, guint style, FlRect bar);
/* What stands for @look in a legend, across the middle of @box. */
void fl_theme_draw_swatch (const FlTheme *self, cairo_t *cr, FlLook look, FlRect box);
