/* Writing a study's results to a file. Needs no display. */
#pragma once

#include "models/study/fl-results.h"
#include "ui/plot/fl-picture.h"

/* Whether @path ends in .pdf, .svg or .png. */
gboolean fl_export_is_picture (const char *path);

/* Draws the plots that @document asks for, in the format that the extension of @path names, and
 * replaces the file atomically. */
gboolean fl_export_plots (const FlDocument *document, const FlResults *results, const char *path,
                          GError **error);

/* The same for any figure, at the size that @view asks for; @view may be NULL. */
gboolean fl_export_figure (const FlFigure *figure, const FlSettings *view, const char *path,
                           GError **error);

/* What fl_export_plots() would write. It keeps nothing of @document. */
FlPicture *fl_export_new_picture (const FlDocument *document, const FlResults *results);
