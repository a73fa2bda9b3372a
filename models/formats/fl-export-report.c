#include "models/formats/fl-export-report.h"

#include <glib/gi18n-lib.h>

void
fl_export_note (const FlExport *self, FlNoteKind kind, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  fl_notes_take (self->notes, kind, self->name, 0, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

void
fl_export_leave_out (const FlExport *self, gboolean has_it, const char *what)
{
  if (has_it)
    fl_export_note (self, FL_NOTE_IGNORED, _("Not carried over: %s."), what);
}

void
fl_export_leave_out_study (const FlExport *self, const FlDocument *document)
{
  fl_export_leave_out (self, document->axes->len > 0, _("the values that are compared"));
  fl_export_leave_out (self, document->subjects->len > 1, _("the pinned designs"));
  fl_export_leave_out (self, document->trace != NULL, _("the trace"));
}
