/* Puts the shapes of a scene on a Cairo surface. Widths and sizes are in the surface's own units,
 * pixels or points, so that lines stay legible at any zoom. */
#pragma once

#include "ui/plot/topology/fl-scene.h"

#include <cairo.h>

/* Where the canvas lies on the surface: a place p is at p × scale + origin. */
typedef struct
{
  double scale;
  FlVec origin;
} FlViewport;

/* Colours as 0xRRGGBB. */
typedef struct
{
  guint32 paper, grid, text, dim_text;
  guint32 link, router, router_outline, terminal, terminal_outline;
  guint32 accent, overridden, flow, route, error, warning;
  guint32 heat[5]; /* from idle to full, with lightness running one way */
} FlInks;

typedef struct
{
  cairo_t *cr;
  const FlInks *inks;
  FlViewport viewport;
  double pixel;     /* the size of a device pixel; 0 on a vector surface */
  FlExtent visible; /* in canvas units, with a margin for what is centred just outside */
} FlPen;

const FlInks *fl_inks_get (gboolean is_dark);
/* @ink thinned with the paper's colour; unlike transparency, overlapping shapes do not add up. */
guint32 fl_inks_tint (const FlInks *self, guint32 ink, double strength);
/* The colour for @share, from 0 to 1. */
guint32 fl_inks_heat (const FlInks *self, double share);
/* Black or white, whichever can be read on @background. */
guint32 fl_inks_text_on (guint32 background);

/* Centres @extent in an area of @width × @height, at no more than @largest_scale. */
FlViewport fl_viewport_fit (FlExtent extent, double width, double height, double largest_scale);

static inline FlVec
fl_viewport_to_surface (FlViewport self, FlVec at)
{
  return fl_vec_add (fl_vec_scale (at, self.scale), self.origin);
}

static inline FlVec
fl_viewport_to_canvas (FlViewport self, FlVec at)
{
  return fl_vec_scale (fl_vec_sub (at, self.origin), 1 / self.scale);
}

/* A pen for the area from (0, 0) to (@width, @height) of @cr. */
FlPen fl_pen_make (cairo_t *cr, const FlInks *inks, FlViewport viewport, double width,
                   double height, double pixel);

void fl_pen_set_ink (const FlPen *self, guint32 ink, double opacity);
/* A line that is @width canvas units wide, but at least @least and a whole number of pixels. */
void fl_pen_set_width (const FlPen *self, double width, double least);

/* Where @at is on the surface, moved so that a line of the current width is sharp there. */
FlVec fl_pen_place (const FlPen *self, FlVec at);

static inline gboolean
fl_pen_sees_node (const FlPen *self, const FlSceneNode *node)
{
  return fl_extent_contains (self->visible, node->at);
}

static inline gboolean
fl_pen_sees_wire (const FlPen *self, const FlWire *wire)
{
  return fl_extent_overlaps (self->visible, fl_wire_extent (wire));
}

/* These add to the current path. Outlines suit the line width that is set. */
void fl_pen_trace_box (const FlPen *self, FlExtent box, double corner_radius);
/* The outline of @node, @growth further out. */
void fl_pen_trace_node (const FlPen *self, const FlSceneNode *node, double growth);
/* @wire, @shift canvas units to its right. */
void fl_pen_trace_wire (const FlPen *self, const FlWire *wire, double shift);
/* A triangle of @size, centred @along the wire and @shift to its right. */
void fl_pen_trace_arrow (const FlPen *self, const FlWire *wire, double along, double shift,
                         gboolean is_reversed, double size);

/* Draws plain @text, @size high, in the current colour. @anchor says which
 * point of its box is at @at: (0, 0) is the top left corner and (0.5, 0.5) the centre. A
 * @max_width above 0 cuts it short. */
void fl_pen_write (const FlPen *self, const char *text, double size, FlVec at, FlVec anchor,
                   double max_width);
/* The size of the box that fl_pen_write() would fill. */
FlVec fl_pen_measure (const FlPen *self, const char *text, double size);
