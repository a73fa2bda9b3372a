/* A first pass over a DOT file. cgraph has no limits, and keeps no line numbers. */
#pragma once

#include "models/formats/fl-source.h"

/* Refuses a file that is past a limit. Returns the line in which each name first stands, and for
 * the edges that are written out, that of "FROM\nTO". *@length gets that of the first graph: cgraph
 * would carry a further one, or a string that is never closed, over into the next file. */
GHashTable *fl_dot_screen (const FlSource *source, gsize *length, GError **error);

/* The first character from @text on that is no blank or comment. Adds to *@line. */
const char *fl_dot_skip_blanks (const char *text, guint *line);
