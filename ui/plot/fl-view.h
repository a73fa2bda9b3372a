/* The keys of FlDocument.view, which say how results are shown. The window and the command line
 * read the same keys, and so make the same files. A faulty value reads as the default. */
#pragma once

#include "models/design/fl-document.h"
#include "ui/plot/fl-plot.h"

/* The keys, but for zoom.PLOT. */
const FlParam *fl_view_params (gsize *n_params);

/* Checks @value and stores it, normalised. NULL or the default removes the key. */
gboolean fl_view_set (FlSettings *view, const char *key, const char *value, GError **error);

/* Whether the plots and the axes that the view of @document names exist. */
gboolean fl_view_check (const FlDocument *document, GError **error);

/* The value in force, which may be "". */
const char *fl_view_get (const FlSettings *view, const char *key);
gboolean fl_view_is (const FlSettings *view, const char *key, const char *value);
/* NaN unless it is a number. */
double fl_view_get_number (const FlSettings *view, const char *key);

/* For the keys that hold names between commas. */
GStrv fl_view_get_list (const FlSettings *view, const char *key);
gboolean fl_view_lists (const FlSettings *view, const char *key, const char *name);
void fl_view_set_listed (FlSettings *view, const char *key, const char *name, gboolean is_listed);

/* The size of a picture in points. The height is NaN where it is to follow the content. */
void fl_view_get_size (const FlSettings *view, double *width, double *height);

/* @ends are the least and greatest x, then y; NULL shows all of the plot called @name again. */
void fl_view_set_zoom (FlSettings *view, const char *name, const double *ends);
gboolean fl_view_is_zoomed (const FlSettings *view);
void fl_view_clear_zoom (FlSettings *view);

/* Gives @figure its title, scale and zoom, and takes out the series that are switched off. */
void fl_view_apply (const FlSettings *view, FlFigure *figure);
