/* The list of what an export cannot carry over. */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/fl-notes.h"

typedef struct
{
  const char *name; /* of the file, for display */
  GPtrArray *notes; /* may be NULL */
} FlOmissions;

void fl_omissions_note (const FlOmissions *self, FlNoteKind kind, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* Says that @what, a translated noun phrase, is left out, if the design @has_it. */
void fl_omissions_add (const FlOmissions *self, gboolean has_it, const char *what);
/* Reports all of @document that lies outside the design being edited. */
void fl_omissions_add_study (const FlOmissions *self, const FlDocument *document);
