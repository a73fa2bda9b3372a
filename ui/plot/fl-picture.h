/* Something ready to be put on paper, and its encoding as PDF, SVG or PNG. */
#pragma once

#include "models/design/fl-settings.h"
#include "ui/plot/fl-theme.h"

typedef enum
{
  FL_PICTURE_PDF,
  FL_PICTURE_SVG,
  FL_PICTURE_PNG,
  FL_PICTURE_UNKNOWN,
} FlPictureFormat;

typedef struct _FlPicture FlPicture;

struct _FlPicture
{
  char *title;          /* for the file's metadata; may be NULL */
  double width, height; /* of a page, in points */
  double dpi;           /* of a PNG */
  guint n_pages;
  FlTheme theme;

  /* Draws one page on blank paper. FALSE if the page is too small for it. */
  gboolean (*paint) (const FlPicture *self, cairo_t *cr, guint page);
  gpointer content;
  GDestroyNotify free_content; /* may be NULL */
};

/* One page without content, with the size, type and resolution that @view asks for. The height may
 * be NaN, for the caller to fill in. */
FlPicture *fl_picture_new (const FlSettings *view);
/* @figure must outlive the picture, unless the caller sets free_content. */
FlPicture *fl_picture_new_for_figure (const FlFigure *figure, const FlSettings *view);
void fl_picture_free (FlPicture *self);

/* The page less its margin. */
FlRect fl_picture_get_area (const FlPicture *self);
/* Makes the area @height high, unless the page has a height already. */
void fl_picture_offer_height (FlPicture *self, double height);

/* A context that draws nowhere, for measuring text. Destroy it with cairo_destroy(). */
cairo_t *fl_picture_new_measuring_context (void);

/* Paints the paper and the page, with one unit of @cr to a point. */
gboolean fl_picture_paint (const FlPicture *self, cairo_t *cr, guint page, GError **error);

/* By the extension, in any letter case. */
FlPictureFormat fl_picture_format_of_path (const char *path);

/* The same picture always gives the same bytes. Only a PDF can hold several pages. */
GBytes *fl_picture_encode (const FlPicture *self, FlPictureFormat format, GError **error);

/* Encodes by the extension of @path, and replaces the file atomically. */
gboolean fl_picture_save (const FlPicture *self, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlPicture, fl_picture_free)
