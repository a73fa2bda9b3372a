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

/* Sets in @settings all that is set in @from. */
void fl_import_copy_settings (FlSettings *settings, const FlSettings *from);

/* Sets the error for a network that is past the limits. */
void fl_import_set_size_error (GError **error);

/* Notes the size of the network, and fails if a router has more ports than the limit. */
gboolean fl_import_count_network (const FlSource *source, const FlDesign *design, GError **error);

/* Keeps and notes the file's own @load, in flits per cycle and terminal, which @line gives. */
void fl_import_mark_load (const FlSource *source, guint line, FlDocument *document, double load);

/* Makes an empty @design the smallest mesh, as square as can be, with @n_terminals. Fails if any
 * other design has fewer. */
gboolean fl_import_ensure_terminals (const FlSource *source, FlDesign *design, guint n_terminals,
                                     GError **error);

/* Fails unless @design has the terminal @number, which @line names. */
gboolean fl_import_check_terminal (const FlSource *source, guint line, const FlDesign *design,
                                   guint number, GError **error);

/* If the routers form a whole plane mesh, gives them their places in it, so that it gets XY
 * routing. */
void fl_import_find_mesh (const FlSource *source, FlDesign *design);

/* The router that each terminal hangs on, by number; the last if there are several, and
 * G_MAXUINT if none. Free with g_free(). */
guint *fl_import_list_hosts (const FlDesign *design);
