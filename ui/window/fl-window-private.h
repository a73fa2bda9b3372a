/* What the files of the main window share. */
#pragma once

#include "ui/window/fl-progress-view.h"
#include "ui/window/fl-recovery.h"
#include "ui/window/fl-window.h"

typedef struct _FlSaving FlSaving;

struct _FlWindow
{
  AdwApplicationWindow parent_instance;

  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  FlProgressView *progress;
  GtkWidget *undo_button, *redo_button;
  GMenu *recent_menu;
  GtkStack *pages;
  GtkPaned *design_page, *drawing_row;
  GtkWidget *editor, *inspector, *results, *workbench;
  AdwToast *toast; /* the one on show, or NULL */

  FlWorkspace *workspace;
  FlOrigin origin;
  FlDocument *saved; /* as it was opened or last saved; NULL for recovered work */
  gboolean is_modified;
  GPtrArray *import_notes; /* FlNote; NULL unless something was imported */
  guint n_openings;        /* so that only the latest takes effect */
  guint n_documents;       /* shown so far, so that work for an earlier one can tell */
  gboolean is_saving;
  FlSaving *next_saving; /* asked for meanwhile, or NULL */

  FlRecovery *recovery;
  guint recovery_source;
  gboolean has_warned_of_recovery;
};

/* fl-window.c */

/* Takes over @document and shows it, as unmodified, in place of the one that is open. */
void fl_window_show_document (FlWindow *self, FlDocument *document, const FlOrigin *origin);

/* Takes over @saved, which may be NULL, as what the document is compared with. */
void fl_window_set_saved (FlWindow *self, FlDocument *saved);

/* Shows plain @text in a toast, with a button for @action unless that is NULL. */
void fl_window_tell (FlWindow *self, const char *text, const char *button, const char *action);

void fl_window_show_error (FlWindow *self, const char *heading, const GError *error);
void fl_window_add_recent (FlWindow *self, const char *path);

/* fl-window-actions.c */

void fl_window_add_actions (FlWindow *self);
void fl_window_update_actions (FlWindow *self);

/* fl-window-open.c */

void fl_window_choose_and_open (FlWindow *self);
void fl_window_choose_and_add (FlWindow *self);
void fl_window_accept_drops (FlWindow *self);
void fl_window_show_import_report (FlWindow *self);

/* fl-window-save.c */

typedef void (*FlWindowFunc) (FlWindow *self, gpointer data);

void fl_window_save (FlWindow *self, gboolean under_new_name);
void fl_window_export_design (FlWindow *self, const char *extension);

/* Calls @proceed once the document may go: at once if it is unmodified, else when the user has
 * saved or discarded it, and never if they cancel or saving fails. @destroy may be NULL. */
void fl_window_leave_document (FlWindow *self, FlWindowFunc proceed, gpointer data,
                               GDestroyNotify destroy);

/* fl-window-recovery.c */

/* Soon brings the copy for recovery in line with the document. */
void fl_window_schedule_recovery (FlWindow *self);
