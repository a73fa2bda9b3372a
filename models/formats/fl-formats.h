/* Opening and saving documents. */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/fl-notes.h"

/* What an import leaves in FlDocument.view. */
#define FL_VIEW_MARKED_LOAD "marked_load" /* the file's own rate, as a load */

/* Opens a .flitscope document or imports any other known format, told by its content. @notes and
 * @was_imported may be NULL. An error reads "FILE:LINE: cause. What would work." */
FlDocument *fl_formats_open (const char *path, GPtrArray *notes, gboolean *was_imported,
                             GError **error);

/* Reads a .flitscope document from memory; @name stands for the file in errors. */
FlDocument *fl_formats_read_document (GBytes *bytes, const char *name, GError **error);

/* The contents of the .flitscope file for @document. */
GBytes *fl_formats_write_document (const FlDocument *document);

/* Saves in the format that the extension of @path names. @notes, which may be NULL, gets what the
 * format cannot carry. */
gboolean fl_formats_save (const FlDocument *document, const char *path, GPtrArray *notes,
                          GError **error);

/* Replaces @path atomically: on failure the old file is whole. It keeps the file's permissions and
 * writes through symbolic links. All exports write through this. The error is a G_IO_ERROR. */
gboolean fl_formats_write_file (const char *path, GBytes *contents, GError **error);
