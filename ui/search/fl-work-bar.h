/* Start, Stop and progress for one kind of search, which it runs on a thread of its own. Another
 * document in the workspace ends the work without a result.
 *
 * Signal:
 *   found (gpointer result, const FlDocument *document)
 *     Both are borrowed. The document is the workspace's as it was at the start. */
#pragma once

#include "models/study/search/fl-trial.h"
#include "ui/workspace/fl-workspace.h"

#include <gtk/gtk.h>

#define FL_TYPE_WORK_BAR (fl_work_bar_get_type ())
G_DECLARE_FINAL_TYPE (FlWorkBar, fl_work_bar, FL, WORK_BAR, GtkBox)

typedef struct
{
  const char *label; /* of the button, marked with N_() */
  /* Runs on the thread. An error is shown in the bar. */
  gpointer (*run) (const FlDocument *document, const FlSearchControl *control, GError **error);
  GDestroyNotify free_result;
} FlWorkKind;

/* @kind must outlive it. */
GtkWidget *fl_work_bar_new (FlWorkspace *workspace, const FlWorkKind *kind);

/* For the thread: hands over a result so far. @data is that of its control. */
void fl_work_bar_publish (gpointer data, gpointer result);

/* Puts @design in place of the workspace's as one step of the history. If the workspace no longer
 * has the design of @basis, it says so in the bar instead and returns FALSE. */
gboolean fl_work_bar_apply (FlWorkBar *self, const FlDocument *basis, const FlDesign *design,
                            const char *label);
