/* The topology of one variant on paper, coloured by how busy it is at one load. */
#pragma once

#include "models/study/fl-results.h"
#include "ui/plot/fl-picture.h"

typedef struct _FlVariantDrawing FlVariantDrawing;

/* Shows the view's `variant` at the load nearest to `at_load`. It keeps nothing of its arguments.
 */
FlVariantDrawing *fl_variant_drawing_new (const FlDocument *document, const FlResults *results);
void fl_variant_drawing_free (FlVariantDrawing *self);

/* The height that suits @width, with the caption. */
double fl_variant_drawing_measure_height (const FlVariantDrawing *self, cairo_t *cr,
                                          const FlTheme *theme, double width);
/* Returns FALSE if @area is too small. */
gboolean fl_variant_drawing_draw (const FlVariantDrawing *self, cairo_t *cr, const FlTheme *theme,
                                  FlRect area);

/* The drawing alone, at the size that the view asks for. */
FlPicture *fl_variant_drawing_new_picture (const FlDocument *document, const FlResults *results);
