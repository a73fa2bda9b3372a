/* What the widgets of one window share: the document with its undo history, the selection and the
 * results. Widgets talk to it and never to each other. For the main thread only.
 *
 * Signals without arguments:
 *   document-replaced  another document altogether; document-changed follows
 *   document-changed   after an edit, an undo or redo, or another document
 *   selection-changed
 *   results-changed    more results, or the old ones no longer match the document
 *   pointed-changed    another variant or load is pointed at
 *   progress-changed
 *   stop, resume       the user asked for it; for whoever runs a paper model
 * With one:
 *   message (const char *text)   from fl_workspace_tell() */
#pragma once

#include "models/study/fl-results.h"

#include <glib-object.h>

#define FL_TYPE_WORKSPACE (fl_workspace_get_type ())
G_DECLARE_FINAL_TYPE (FlWorkspace, fl_workspace, FL, WORKSPACE, GObject)

typedef enum
{
  FL_WORK_FINISHED,
  FL_WORK_RUNNING,
  FL_WORK_STOPPED,
} FlWorkState;

typedef struct
{
  FlWorkState state;
  guint n_done, n_total; /* n_total is 0 while it is unknown */
} FlWorkProgress;

/* Both take over @document. Replacing clears the history and the selection. */
FlWorkspace *fl_workspace_new (FlDocument *document);
void fl_workspace_replace_document (FlWorkspace *self, FlDocument *document);

/* Valid until the next document-changed. */
const FlDocument *fl_workspace_get_document (FlWorkspace *self);
/* The document's description, translated if it is an example's; NULL without one. */
const char *fl_workspace_get_description (FlWorkspace *self);

/* A copy to be stored: it includes the results of the pinned designs. */
FlDocument *fl_workspace_dup_for_saving (FlWorkspace *self);

/* An edit is a changed copy: take fl_document_copy(), change it and hand it over here. It becomes
 * one step of the history, called @label ("Add Link"), and the study starts again unless only
 * names, positions or the look of the plots changed. A copy that equals the document is dropped. */
void fl_workspace_commit (FlWorkspace *self, FlDocument *edited, const char *label);

/* The label of the step, or NULL if there is none. */
const char *fl_workspace_get_undo_label (FlWorkspace *self);
const char *fl_workspace_get_redo_label (FlWorkspace *self);
void fl_workspace_undo (FlWorkspace *self);
void fl_workspace_redo (FlWorkspace *self);

/* An array of FlId, all of them elements of the design. */
const GArray *fl_workspace_get_selection (FlWorkspace *self);
void fl_workspace_set_selection (FlWorkspace *self, const FlId *ids, gsize n_ids);

/* The latest results, or NULL; valid until the next results-changed. Just after an edit they are
 * still those of the document before it, and fl_workspace_results_are_current() is FALSE. Moving
 * or naming a node leaves them current, so take positions and names from the document. */
const FlResults *fl_workspace_get_results (FlWorkspace *self);
gboolean fl_workspace_results_are_current (FlWorkspace *self);

/* Why the study could not start, or NULL. There are no results then. */
const GError *fl_workspace_get_error (FlWorkspace *self);

/* What the user points at in the plots, for the drawing to show. @variant is an index into the
 * results' variants, always 0 or a valid one; @load is NaN for none. */
void fl_workspace_set_pointed (FlWorkspace *self, guint variant, double load);
guint fl_workspace_get_pointed_variant (FlWorkspace *self);
double fl_workspace_get_pointed_load (FlWorkspace *self);

/* The workspace runs the study of a design itself. Whoever runs a paper model reports here, and
 * listens for stop and resume. */
FlWorkProgress fl_workspace_get_progress (FlWorkspace *self);
void fl_workspace_report_progress (FlWorkspace *self, FlWorkState state, guint n_done,
                                   guint n_total);
void fl_workspace_stop (FlWorkspace *self);
void fl_workspace_resume (FlWorkspace *self);

/* Where the document chooses a cluster, an edit only looks there for the study. This sends it. */
void fl_workspace_send_to_cluster (FlWorkspace *self);

/* Asks the window to show @text, which is plain text, in a toast. */
void fl_workspace_tell (FlWorkspace *self, const char *text);
