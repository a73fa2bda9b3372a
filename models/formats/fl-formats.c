#include "models/formats/fl-formats.h"

#include "models/formats/document/fl-document-format.h"

FlDocument *
fl_formats_open (const char *path, GPtrArray *notes, gboolean *was_imported, GError **error)
{
  g_autoptr (FlSource) source = fl_source_load (path, notes, error);

  if (was_imported != NULL)
    *was_imported = FALSE;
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
