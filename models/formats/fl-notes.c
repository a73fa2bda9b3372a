#include "models/formats/fl-notes.h"

#include <glib/gi18n-lib.h>

#define MAX_NOTES 200

static void
note_free (gpointer data)
{
  FlNote *note = data;

  g_free (note->file);
  g_free (note->text);
  g_free (note);
}

GPtrArray *
fl_notes_new (void)
{
  return g_ptr_array_new_with_free_func (note_free);
}

static void
append (GPtrArray *notes, FlNoteKind kind, const char *file, guint line, const char *text)
{
  FlNote *note = g_new (FlNote, 1);

  *note = (FlNote){ kind, g_strdup (file), line, g_utf8_make_valid (text, -1) };
  g_ptr_array_add (notes, note);
}

void
fl_notes_take (GPtrArray *notes, FlNoteKind kind, const char *file, guint line, char *text)
{
  g_autofree char *owned = text;

  if (notes == NULL)
    return;
  if (notes->len == MAX_NOTES)
    append (notes, FL_NOTE_IGNORED, file, line, _ ("Further warnings are left out."));
  if (notes->len < MAX_NOTES || kind == FL_NOTE_READ)
    append (notes, kind, file, line, owned);
}

char *
fl_note_to_text (const FlNote *note)
{
  if (note->file == NULL)
    return g_strdup (note->text);
  if (note->line == 0)
    return g_strdup_printf ("%s: %s", note->file, note->text);
  return g_strdup_printf ("%s:%u: %s", note->file, note->line, note->text);
}
