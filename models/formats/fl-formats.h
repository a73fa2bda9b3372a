/* Opening and saving documents. */
#pragma once

#include "models/design/fl-document.h"

typedef enum
{
  FL_NOTE_READ,
  FL_NOTE_CONVERTED,
  FL_NOTE_APPROXIMATED, /* this and the next are warnings */
  FL_NOTE_IGNORED,
} FlNoteKind;

/* One line of the report on an import or an export. */
typedef struct
{
  FlNoteKind kind;
  char *file; /* for display; may be NULL */
  guint line; /* from 1; 0 for the file as a whole */
  char *text; /* translated, and plain text */
} FlNote;

/* An empty array that owns the FlNote put into it. */
GPtrArray *fl_notes_new (void);
/* "mesh.cfg:12: …" */
char *fl_note_to_text (const FlNote *note);

/* Opens a .flitscope document or imports any other known format, told by its content. @notes and
 * @was_imported may be NULL. An error reads "FILE:LINE: cause. What would work." */
FlDocument *fl_formats_open (const char *path, GPtrArray *notes, gboolean *was_imported,
                             GError **error);

/* Reads a .flitscope document from memory; @name stands for the file in errors. */
FlDocument *fl_formats_read_document (GBytes *bytes, const char *name, GError **error);

/* Saves in the format that the extension of @path names. @notes, which may be NULL, gets what the
 * format cannot carry. */
gboolean fl_formats_save (const FlDocument *document, const char *path, GPtrArray *notes,
                          GError **error);

/* Replaces @path atomically: on failure the old file is whole. All exports write through this. */
gboolean fl_formats_write_file (const char *path, GBytes *contents, GError **error);
