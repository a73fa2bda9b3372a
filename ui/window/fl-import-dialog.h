/* Asking for the import options. */
#pragma once

#include "models/design/fl-settings.h"
#include "ui/fl-compat.h"

/* Shows a form that edits @options in place, below @body, which may be NULL. @answered gets the id
 * "import" or "cancel". @data must keep @options alive. */
void fl_import_dialog_present (GtkWidget *parent, const char *body, FlSettings *options,
                               FlAnsweredFunc answered, gpointer data, GDestroyNotify destroy);
