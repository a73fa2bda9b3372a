#include "models/formats/fl-formats.h"

#include "models/formats/booksim/fl-anynet.h"
#include "models/formats/booksim/fl-booksim.h"
#include "models/formats/document/fl-document-format.h"

FlDocument *
fl_formats_open (const char *path, GPtrArray *notes, gboolean *was_imported, GError **error)
{
  g_autoptr (FlSource) source = fl_source_load (path, notes, error);

  gboolean is_booksim = source != NULL && fl_booksim_recognize (source);
  gboolean is_anynet = source != NULL && fl_anynet_recognize (source);

  if (was_imported != NULL)
    *was_imported = is_booksim || is_anynet;
  if (is_booksim)
    return fl_booksim_read (source, error);
  if (is_anynet)
    return fl_anynet_read (source, error);
  return source != NULL ? fl_document_format_read (source, error) : NULL;
}

FlDocument *
fl_formats_read_document (GBytes *bytes, const char *name, GError **error)
{
  g_autoptr (FlSource) source = fl_source_new (bytes, name, NULL, error);

  return source != NULL ? fl_document_format_read (source, error) : NULL;
}

GBytes *
fl_formats_write_document (const FlDocument *document)
{
  return fl_document_format_write (document);
}

gboolean
fl_formats_save (const FlDocument *document, const char *path, GPtrArray *notes G_GNUC_UNUSED,
                 GError **error)
{
  g_autoptr (GBytes) contents = fl_document_format_write (document);

  return fl_formats_write_file (path, contents, error);
}
