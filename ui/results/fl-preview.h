/* A picture as it will be on paper, page by page, or the beginning of a table. */
#pragma once

#include "models/study/fl-table.h"
#include "ui/plot/fl-picture.h"

#include <gtk/gtk.h>

#define FL_TYPE_PREVIEW (fl_preview_get_type ())
G_DECLARE_FINAL_TYPE (FlPreview, fl_preview, FL, PREVIEW, GtkBox)

/* Takes over @picture. Returns FALSE, and says why, if it does not fit its size. */
gboolean fl_preview_show_picture (FlPreview *self, FlPicture *picture);
void fl_preview_show_table (FlPreview *self, const FlTable *table, FlTableFormat format);
void fl_preview_show_message (FlPreview *self, const char *message);
