/* Small things that the widgets of results share. All texts are plain. */
#pragma once

#include "ui/plot/fl-theme.h"
#include "ui/workspace/fl-workspace.h"

#include <gtk/gtk.h>

/* The theme that suits the font and the colours of @widget now. */
FlTheme fl_widget_get_theme (GtkWidget *widget);

/* A label at the start of its line that wraps. @classes are style classes between blanks, or
 * NULL. */
GtkWidget *fl_paragraph_new (const char *text, const char *classes);

/* A small picture of @look. */
GtkWidget *fl_swatch_new (FlLook look);
void fl_swatch_set_look (GtkWidget *swatch, FlLook look);

/* A popover around @content, which is @width pixels wide and scrolls if it is tall. */
GtkWidget *fl_scrolling_popover_new (GtkWidget *content, int width);

void fl_box_clear (GtkBox *box);

/* Makes @labels the choices unless they are already, and selects one. Block the handlers of
 * notify::selected around it. */
void fl_drop_down_show (GtkDropDown *drop_down, const char *const *labels, guint selected);
/* An empty one, which long choices do not widen beyond @characters. @label is for screen readers.
 */
GtkDropDown *fl_drop_down_new (const char *name, const char *label, int characters);

/* A copy of the document whose view has the variant and the load that are pointed at. */
FlDocument *fl_workspace_dup_pointed_document (FlWorkspace *workspace);

/* Sets a view key as one step of the history; a value that is refused is told in a toast. */
void fl_workspace_set_view (FlWorkspace *workspace, const char *key, const char *value);
void fl_workspace_set_view_listed (FlWorkspace *workspace, const char *key, const char *name,
                                   gboolean is_listed);
