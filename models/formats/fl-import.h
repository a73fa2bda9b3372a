/* What the importers share. */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/fl-source.h"

/* Adds a link between two nodes that takes @delay cycles, or the design's delay if that is
 * negative. Fails past a limit. */
FlLink *fl_import_add_link (FlDesign *design, const FlNode *from, const FlNode *to, int delay,
                            GError **error);

/* Stores a whole number that is known to be in range. */
void fl_import_set_integer (FlSettings **settings, const char *key, guint value);

/* Notes the size of the network, and fails if a router has more ports than the limit. */
gboolean fl_import_count_network (const FlSource *source, const FlDesign *design, GError **error);

/* Keeps and notes the file's own @load, in flits per cycle and terminal, which @line gives. */
void fl_import_mark_load (const FlSource *source, guint line, FlDocument *document, double load);
