/* Opening and saving documents. */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/fl-import-options.h"
#include "models/formats/fl-notes.h"

/* What an import leaves in FlDocument.view. */
#define FL_VIEW_MARKED_LOAD "marked_load" /* the file's own rate, as a load */

/* Opens a .flitscope document or imports any other known format, told by its content. @notes and
 * @was_imported may be NULL. An error reads "FILE:LINE: cause. What would work." */
FlDocument *fl_formats_open (const char *path, GPtrArray *notes, gboolean *was_imported,
                             GError **error);

/* The same with import @options, which may be NULL. A file that needs one fails with
 * FL_ERROR_AMBIGUOUS. */
FlDocument *fl_formats_open_with (const char *path, const FlSettings *options, GPtrArray *notes,
                                  gboolean *was_imported, GError **error);

/* Adds an application graph, one of Noxim's tables or a trace to the design being edited, in place
 * of its flows or routes. Pass a copy: after an error the document may be half changed. */
gboolean fl_formats_add (FlDocument *document, const char *path, const FlSettings *options,
                         GPtrArray *notes, GError **error);
/* Whether the first lines of @path show it to be such a file. */
gboolean fl_formats_is_addition (const char *path, const FlSettings *options);

/* Reads a .flitscope document from memory; @name stands for the file in errors. */
FlDocument *fl_formats_read_document (GBytes *bytes, const char *name, GError **error);

/* The contents of the .flitscope file for @document. */
GBytes *fl_formats_write_document (const FlDocument *document);

/* Saves in the format that the extension of @path names: .cfg for BookSim, perhaps with a listing
 * beside it, .dot or .gv, .graphml, and otherwise as a document. @notes, which may be NULL, gets
 * what the format cannot carry. */
gboolean fl_formats_save (const FlDocument *document, const char *path, GPtrArray *notes,
                          GError **error);

/* Replaces @path atomically: on failure the old file is whole. It keeps the file's permissions and
 * writes through symbolic links. All exports write through this. The error is a G_IO_ERROR. */
gboolean fl_formats_write_file (const char *path, GBytes *contents, GError **error);
