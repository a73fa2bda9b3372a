/* The report on an import or an export. */
#pragma once

#include <glib.h>

typedef enum
{
  FL_NOTE_READ,
  FL_NOTE_CONVERTED,
  FL_NOTE_APPROXIMATED, /* this and the next are warnings */
  FL_NOTE_IGNORED,
} FlNoteKind;

/* One line of the report. */
typedef struct
{
  FlNoteKind kind;
  char *file; /* for display; may be NULL */
  guint line; /* from 1; 0 for the file as a whole */
  char *text; /* translated, and plain text */
} FlNote;

/* An empty array that owns the FlNote put into it. */
GPtrArray *fl_notes_new (void);

/* Appends a note to @notes, unless that is NULL. Takes over @text. Of very many warnings only the
 * first are kept, and a last one says so. */
void fl_notes_take (GPtrArray *notes, FlNoteKind kind, const char *file, guint line, char *text);

/* "mesh.cfg:12: …" */
char *fl_note_to_text (const FlNote *note);
