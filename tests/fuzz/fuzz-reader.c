/* A libFuzzer target for the reader of FL_FUZZ_FORMAT: a value of the import option `format`, or
 * "document". With "auto" the format is told by the content. Whatever is read must also survive
 * being saved and opened. */
#include "models/design/fl-generate.h"
#include "models/formats/document/fl-document-format.h"
#include "models/formats/fl-formats.h"
#include "models/formats/fl-recognize.h"
#include "models/formats/trace/fl-trace.h"

#include <glib/gstdio.h>
#include <unistd.h>

#ifndef FL_FUZZ_FORMAT
#define FL_FUZZ_FORMAT "auto"
#endif

/* Larger designs make a round slow, and reach no further code. */
#define MAX_SAVED_LINKS 2000

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static void
check_order (const FlDocument *document)
{
  g_autoptr (FlTrace) trace = fl_trace_open (document, NULL, NULL);
  g_autoptr (FlTraceReader) reader = fl_trace_reader_new (trace, NULL);
  guint64 n_packets = 0, cycle = 0;

  for (FlTraceRecord record; fl_trace_reader_next (reader, &record, NULL); n_packets++)
    {
      g_assert_cmpuint (record.cycle, >=, cycle);
      cycle = record.cycle;
    }
  g_assert_cmpuint (n_packets, ==, trace->n_packets);
}

/* Only a trace gets a path. Text from memory cannot name other files, so no input makes a reader
 * open one. */
static FlDocument *
import (FlSource *source, GBytes *bytes, GError **error)
{
  const FlImporter *importer = fl_recognize (source, error);
  /* One terminal's number would otherwise ask for a mesh of thousands of routers. */
  gboolean needs_mesh =
      importer != NULL
      && (g_str_has_prefix (importer->name, "noxim-") || importer->holds == FL_HOLDS_TRACE);
  g_autoptr (FlDocument) document =
      fl_document_new (needs_mesh ? fl_generate ("mesh:2x2", NULL, NULL) : fl_design_new ());
  gboolean is_read;

  if (importer != NULL && importer->holds == FL_HOLDS_TRACE)
    {
      close (g_file_open_tmp ("flitscope-fuzz-XXXXXX", &source->path, NULL));
      g_file_set_contents_full (source->path, g_bytes_get_data (bytes, NULL),
                                (gssize) g_bytes_get_size (bytes), G_FILE_SET_CONTENTS_NONE, 0600,
                                NULL);
    }
  is_read = importer != NULL && importer->read (source, document, error);
  if (is_read && document->trace != NULL)
    check_order (document);
  if (source->path != NULL)
    g_unlink (source->path);
  return is_read ? g_steal_pointer (&document) : NULL;
}

static void
check_saving (const FlDocument *document)
{
  g_autoptr (GBytes) saved = fl_formats_write_document (document);
  g_autoptr (GError) error = NULL;
  g_autoptr (FlDocument) opened = fl_formats_read_document (saved, "saved", &error);

  g_assert_no_error (error);
  g_assert_nonnull (opened);
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, size);
  g_autoptr (GPtrArray) notes = fl_notes_new ();
  g_autoptr (FlSettings) options = fl_settings_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (FlSource) source = fl_source_new (bytes, "input", notes, &error);
  g_autoptr (FlDocument) document = NULL;
  const FlDesign *design;

  g_log_set_always_fatal (G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
  if (source == NULL)
    return 0;
  fl_settings_set (options, "format", FL_FUZZ_FORMAT);
  source->options = options;
  document = g_str_equal (FL_FUZZ_FORMAT, "document") ? fl_document_format_read (source, &error)
                                                      : import (source, bytes, &error);
  g_assert_true ((document == NULL) == (error != NULL));
  g_assert_true (error == NULL || g_utf8_validate (error->message, -1, NULL));

  design = document != NULL ? fl_document_get_design (document) : NULL;
  if (design != NULL && design->links->len <= MAX_SAVED_LINKS)
    check_saving (document);
  return 0;
}
