#include "models/formats/fl-omissions.h"

#include <glib/gi18n-lib.h>

void
fl_omissions_note (const FlOmissions *self, FlNoteKind kind, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  fl_notes_take (self->notes, kind, self->name, 0, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

void
fl_omissions_add (const FlOmissions *self, gboolean has_it, const char *what)
{
  if (has_it)
    fl_omissions_note (self, FL_NOTE_IGNORED, _ ("Not carried over: %s."), what);
}

void
fl_omissions_add_study (const FlOmissions *self, const FlDocument *document)
{
  fl_omissions_add (self, document->axes->len > 0, _ ("the values that are compared"));
  fl_omissions_add (self, document->subjects->len > 1, _ ("the pinned designs"));
  fl_omissions_add (self, document->trace != NULL, _ ("the trace"));
}
