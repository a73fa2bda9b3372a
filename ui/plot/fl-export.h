/* Writing a study's results to a file. Needs no display. */
#pragma once

#include "models/study/fl-results.h"
#include "ui/plot/fl-picture.h"

/* Whether @path ends in .pdf, .svg or .png. */
gboolean fl_export_is_picture (const char *path);

/* Whether the picture that @document asks for needs results by source, flow or link. */
gboolean fl_export_needs_detail (const FlDocument *document);

/* Draws what the view of @document asks for, in the format that the extension of @path names, and
 * replaces the file atomically. */
gboolean fl_export_plots (const FlDocument *document, const FlResults *results, const char *path,
                          GError **error);

/* The same for any figure, at the size that @view asks for; @view may be NULL. */
gboolean fl_export_figure (const FlFigure *figure, const FlSettings *view, const char *path,
                           GError **error);

/* What fl_export_plots() would write. It keeps nothing of @document or @results. */
FlPicture *fl_export_new_picture (const FlDocument *document, const FlResults *results);
/* The picture of any figure of @document. It takes over @figure. */
FlPicture *fl_export_new_figure_picture (FlFigure *figure, const FlDocument *document);
