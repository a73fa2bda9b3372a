#include "ui/plot/fl-picture.h"

#include "fl-config.h"
#include "models/design/fl-error.h"
#include "models/formats/fl-formats.h"
#include "ui/plot/fl-figure-draw.h"
#include "ui/plot/fl-text.h"
#include "ui/plot/fl-view.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#define MARGIN 3.0 /* points around a figure */
#define MAX_MEGAPIXELS 100

FlPicture *
fl_picture_new (const FlSettings *view)
{
  FlPicture *self = g_new0 (FlPicture, 1);

  fl_view_get_size (view, &self->width, &self->height);
  self->dpi = fl_view_get_number (view, "dpi");
  self->n_pages = 1;
  self->theme = fl_theme_for_print ();
  self->theme.font_size = fl_view_get_number (view, "font_size");
  return self;
}

void
fl_picture_free (FlPicture *self)
{
  if (self == NULL)
    return;
  if (self->free_content != NULL)
    self->free_content (self->content);
  g_free (self->title);
  g_free (self);
}

cairo_t *
fl_picture_new_measuring_context (void)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, 0, 0);
  cairo_t *cr = cairo_create (surface);

  cairo_surface_destroy (surface);
  return cr;
}

FlRect
fl_picture_get_area (const FlPicture *self)
{
  return (FlRect){ MARGIN, MARGIN, self->width - 2 * MARGIN, self->height - 2 * MARGIN };
}

void
fl_picture_offer_height (FlPicture *self, double height)
{
  if (isnan (self->height))
    self->height = ceil (height + 2 * MARGIN);
}

static gboolean
paint_figure (const FlPicture *self, cairo_t *cr, G_GNUC_UNUSED guint page)
{
  return fl_figure_draw (self->content, cr, &self->theme, fl_picture_get_area (self));
}

FlPicture *
fl_picture_new_for_figure (const FlFigure *figure, const FlSettings *view)
{
  FlPicture *self = fl_picture_new (view);
  cairo_t *cr = fl_picture_new_measuring_context ();

  self->title = g_strdup (figure->title);
  self->paint = paint_figure;
  self->content = (gpointer) figure;
  fl_picture_offer_height (
      self, fl_figure_measure_height (figure, cr, &self->theme, fl_picture_get_area (self).width));
  cairo_destroy (cr);
  return self;
}

gboolean
fl_picture_paint (const FlPicture *self, cairo_t *cr, guint page, GError **error)
{
  gboolean fits;

  cairo_save (cr);
  fl_color_apply (self->theme.paper, cr);
  cairo_paint (cr);
  fits = self->paint (self, cr, page);
  cairo_restore (cr);
  if (!fits)
    g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                 _ ("The picture does not fit its size. Make it larger, or the font smaller."));
  return fits;
}

FlPictureFormat
fl_picture_format_of_path (const char *path)
{
  static const char *const extensions[] = { ".pdf", ".svg", ".png" };
  const char *extension = strrchr (path, '.');
  FlPictureFormat format = FL_PICTURE_PDF;

  if (extension == NULL)
    return FL_PICTURE_UNKNOWN;
  while (format < FL_PICTURE_UNKNOWN && g_ascii_strcasecmp (extension, extensions[format]) != 0)
    format++;
  return format;
}

static cairo_status_t
append_bytes (void *closure, const unsigned char *data, unsigned int length)
{
  g_string_append_len (closure, (const char *) data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *
create_surface (const FlPicture *self, FlPictureFormat format, GString *bytes)
{
  cairo_surface_t *surface;

  if (format == FL_PICTURE_PNG)
    return cairo_image_surface_create (CAIRO_FORMAT_RGB24,
                                       (int) round (self->width * self->dpi / 72),
                                       (int) round (self->height * self->dpi / 72));
  if (format == FL_PICTURE_SVG)
    {
      surface =
          cairo_svg_surface_create_for_stream (append_bytes, bytes, self->width, self->height);
      cairo_svg_surface_set_document_unit (surface, CAIRO_SVG_UNIT_PT);
      return surface;
    }

  surface = cairo_pdf_surface_create_for_stream (append_bytes, bytes, self->width, self->height);
  /* The newest version that pdfTeX includes without a warning. */
  cairo_pdf_surface_restrict_to_version (surface, CAIRO_PDF_VERSION_1_5);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Flitscope " FL_VERSION);
  /* Left to itself, Cairo would write the time of day. */
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATE_DATE, "2000-01-01T00:00:00Z");
  if (self->title != NULL && g_utf8_validate (self->title, -1, NULL))
    cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, self->title);
  return surface;
}

/* Adds the searchable text, and drops the id that Cairo takes from a counter. */
static void
finish_svg (GString *svg, const GString *texts)
{
  const char *id = strstr (svg->str, " id=\"surface");
  const char *end = g_strrstr (svg->str, "</svg>");
  gssize id_start = id != NULL ? id - svg->str : 0;
  gssize id_length = id != NULL ? strchr (id + strlen (" id=\""), '"') + 1 - id : 0;

  if (end != NULL)
    g_string_insert (svg, end - svg->str, texts->str);
  g_string_erase (svg, id_start, id_length);
}

static gboolean
can_encode (const FlPicture *self, FlPictureFormat format, GError **error)
{
  if (self->n_pages > 1 && format != FL_PICTURE_PDF)
    g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                 _ ("Only a PDF can hold the pages of a report. Use a name that ends in .pdf."));
  else if (format == FL_PICTURE_PNG
           && self->width * self->height * pow (self->dpi / 72, 2) > MAX_MEGAPIXELS * 1e6)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                 _ ("A PNG can have %d million pixels at most. Lower its size or its resolution."),
                 MAX_MEGAPIXELS);
  else
    return TRUE;
  return FALSE;
}

GBytes *
fl_picture_encode (const FlPicture *self, FlPictureFormat format, GError **error)
{
  g_autoptr (GString) bytes = g_string_new (NULL);
  g_autoptr (GString) texts = g_string_new (NULL);
  gboolean fits = TRUE;
  cairo_surface_t *surface;
  cairo_status_t status;
  cairo_t *cr;

  g_return_val_if_fail (format != FL_PICTURE_UNKNOWN, NULL);

  if (!can_encode (self, format, error))
    return NULL;

  surface = create_surface (self, format, bytes);
  cr = cairo_create (surface);
  if (format == FL_PICTURE_PNG)
    cairo_scale (cr, self->dpi / 72, self->dpi / 72);
  if (format == FL_PICTURE_SVG)
    fl_text_record_svg (cr, texts);
  for (guint page = 0; fits && page < self->n_pages; page++)
    {
      fits = fl_picture_paint (self, cr, page, error);
      cairo_show_page (cr);
    }
  status = cairo_status (cr);
  cairo_destroy (cr);

  if (format == FL_PICTURE_PNG && status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_write_to_png_stream (surface, append_bytes, bytes);
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);

  if (fits && status != CAIRO_STATUS_SUCCESS)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT, _ ("The picture could not be drawn: %s."),
                 cairo_status_to_string (status));
  if (!fits || status != CAIRO_STATUS_SUCCESS)
    return NULL;
  if (format == FL_PICTURE_SVG)
    finish_svg (bytes, texts);
  return g_string_free_to_bytes (g_steal_pointer (&bytes));
}

gboolean
fl_picture_save (const FlPicture *self, const char *path, GError **error)
{
  FlPictureFormat format = fl_picture_format_of_path (path);
  g_autoptr (GBytes) bytes = NULL;

  if (format == FL_PICTURE_UNKNOWN)
    {
      g_autofree char *name = g_filename_display_basename (path);

      g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                   _ ("“%s” is not the name of a picture. End it in .pdf, .svg or .png."), name);
      return FALSE;
    }
  bytes = fl_picture_encode (self, format, error);
  return bytes != NULL && fl_formats_write_file (path, bytes, error);
}
