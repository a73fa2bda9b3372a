#include "models/formats/fl-formats.h"

#include "models/design/fl-layout.h"
#include "models/formats/booksim/fl-booksim.h"
#include "models/formats/document/fl-document-format.h"
#include "models/formats/fl-lines.h"
#include "models/formats/fl-recognize.h"
#include "models/formats/fl-xml-reader.h"
#include "models/formats/graph/fl-graph.h"

#include <glib/gi18n-lib.h>

/* XML that is nothing else counts as a document, whose reader then says what is wrong. */
static gboolean
is_document (const FlSource *source)
{
  g_autofree char *root = fl_xml_find_root (source);

  return root != NULL && !fl_graphml_recognize (source);
}

/* A pipe cannot be read twice, and is not looked into. */
static FlHolds
peek (const char *path, const FlSettings *options)
{
  g_autoptr (FlSource) head =
      g_file_test (path, G_FILE_TEST_IS_REGULAR) ? fl_source_load_head (path, NULL, NULL) : NULL;
  const FlImporter *importer;

  if (head == NULL || is_document (head))
    return FL_HOLDS_DESIGN;
  head->options = options;
  importer = fl_recognize (head, NULL);
  return importer != NULL ? importer->holds : FL_HOLDS_DESIGN;
}

gboolean
fl_formats_is_addition (const char *path, const FlSettings *options)
{
  return peek (path, options) != FL_HOLDS_DESIGN;
}

/* A trace can be of any size, so only its first lines are loaded. */
static FlSource *
load (const char *path, const FlSettings *options, GPtrArray *notes, GError **error)
{
  FlSource *source = peek (path, options) == FL_HOLDS_TRACE
                         ? fl_source_load_head (path, notes, error)
                         : fl_source_load (path, notes, error);

  if (source != NULL)
    source->options = options;
  return source;
}

static gboolean
lacks_positions (const FlDesign *design)
{
  for (guint i = 0; i < design->terminals->len; i++)
    if (fl_design_terminal (design, i)->x != 0 || fl_design_terminal (design, i)->y != 0)
      return FALSE;
  return TRUE;
}

FlDocument *
fl_formats_open_with (const char *path, const FlSettings *options, GPtrArray *notes,
                      gboolean *was_imported, GError **error)
{
  g_autoptr (FlSource) source = load (path, options, notes, error);
  g_autoptr (FlDocument) document = NULL;
  const FlImporter *importer;

  if (source == NULL)
    return NULL;
  if (was_imported != NULL)
    *was_imported = !is_document (source);
  if (is_document (source))
    return fl_document_format_read (source, error);

  importer = fl_recognize (source, error);
  document = fl_document_new (fl_design_new ());
  if (importer == NULL || !importer->read (source, document, error))
    return NULL;
  if (lacks_positions (fl_document_get_design (document)))
    fl_layout_design (fl_document_get_design (document));
  return g_steal_pointer (&document);
}

FlDocument *
fl_formats_open (const char *path, GPtrArray *notes, gboolean *was_imported, GError **error)
{
  return fl_formats_open_with (path, NULL, notes, was_imported, error);
}

gboolean
fl_formats_add (FlDocument *document, const char *path, const FlSettings *options, GPtrArray *notes,
                GError **error)
{
  g_autoptr (FlSource) source = load (path, options, notes, error);
  const FlImporter *importer = NULL;

  if (source == NULL
      || (!is_document (source) && (importer = fl_recognize (source, error)) == NULL))
    return FALSE;
  if (importer == NULL || importer->holds == FL_HOLDS_DESIGN)
    return fl_source_fail (source, 0, error,
                           _ ("This is a whole design, so open it. What can be added to one is an "
                              "application graph, a table of Noxim's or a trace."));
  if (fl_document_get_design (document) == NULL)
    return fl_source_fail (source, 0, error,
                           _ ("This can be added to a design, but not to a model."));
  return importer->read (source, document, error);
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
  return fl_document_format_write (document, NULL);
}

/* The listing's name has only characters that BookSim takes in a value. */
static GBytes *
export_booksim (const FlDocument *document, const FlOmissions *omissions, const char *path,
                GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path), *base = g_path_get_basename (path);
  g_autofree char *name = g_strdup_printf ("%s%.*s.anynet", g_ascii_isalpha (*base) ? "" : "_",
                                           (int) (strrchr (base, '.') - base), base);
  g_autofree char *listing_path = g_build_filename (
      folder, g_strcanon (name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-.", '_'), NULL);
  g_autoptr (GBytes) listing = NULL;
  g_autoptr (GBytes) contents = fl_booksim_write (document, omissions, name, &listing, error);

  if (listing != NULL && !fl_formats_write_file (listing_path, listing, error))
    return NULL;
  return g_steal_pointer (&contents);
}

static GBytes *
export_design (const FlDocument *document, const char *path, const char *extension,
               GPtrArray *notes, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  const FlOmissions omissions = { name, notes };
  g_autoptr (FlGraph) graph = NULL;

  if (fl_document_get_design (document) == NULL)
    {
      fl_source_fail (&(FlSource){ .name = name }, 0, error,
                      _ ("A model has no network to export. Save it as a .flitscope document."));
      return NULL;
    }
  fl_omissions_add_study (&omissions, document);
  if (fl_word_is_among (extension, ".cfg"))
    return export_booksim (document, &omissions, path, error);
  graph = fl_graph_from_design (fl_document_get_design (document), &omissions);
  return fl_word_is_among (extension, ".graphml") ? fl_graphml_write (graph) : fl_dot_write (graph);
}

gboolean
fl_formats_save (const FlDocument *document, const char *path, GPtrArray *notes, GError **error)
{
  const char *extension = strrchr (path, '.');
  g_autoptr (GBytes) contents =
      extension != NULL && fl_word_is_among (extension, ".cfg .dot .gv .graphml")
          ? export_design (document, path, extension, notes, error)
          : fl_document_format_write (document, path);

  return contents != NULL && fl_formats_write_file (path, contents, error);
}
