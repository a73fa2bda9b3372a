/* Showing the notes of an import or an export. */
#pragma once

#include <gtk/gtk.h>

/* How many of @notes, an array of FlNote, are warnings. */
guint fl_report_count_warnings (const GPtrArray *notes);

/* Shows @notes by kind, warnings first, in a message over the window of @parent. */
void fl_report_present (GtkWidget *parent, const char *heading, const GPtrArray *notes);
