/* Showing the notes of an import or an export. */
#pragma once

#include <gtk/gtk.h>

/* How many of @notes, an array of FlNote, are warnings. */
guint fl_notes_view_count_warnings (const GPtrArray *notes);

/* @notes by kind, warnings first, for the extra part of a message. */
GtkWidget *fl_notes_view_new (const GPtrArray *notes);

/* Shows that in a message over the window of @parent. */
void fl_notes_view_present (GtkWidget *parent, const char *heading, const GPtrArray *notes);
