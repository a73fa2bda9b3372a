/* What the widgets of one window share: the document with its undo history, the selection and the
 * results. Widgets talk to it and never to each other. For the main thread only.
 *
 * Signals, all without arguments:
 *   document-changed   after an edit, an undo or redo, or another document
 *   selection-changed
 *   results-changed    more results, or the old ones no longer match the document */
#pragma once

#include "models/study/fl-results.h"

#include <glib-object.h>

#define FL_TYPE_WORKSPACE (fl_workspace_get_type ())
G_DECLARE_FINAL_TYPE (FlWorkspace, fl_workspace, FL, WORKSPACE, GObject)

/* Both take over @document. Replacing clears the history and the selection. */
FlWorkspace *fl_workspace_new (FlDocument *document);
void fl_workspace_replace_document (FlWorkspace *self, FlDocument *document);

/* Valid until the next document-changed. */
const FlDocument *fl_workspace_get_document (FlWorkspace *self);

/* An edit is a changed copy: take fl_document_copy(), change it and hand it over here. It becomes
 * one step of the history, called @label ("Add Link"), and the study starts again unless only
 * names or positions changed. A copy that equals the document is dropped. */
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
 * still those of the document before it, and fl_workspace_results_are_current() is FALSE. */
const FlResults *fl_workspace_get_results (FlWorkspace *self);
gboolean fl_workspace_results_are_current (FlWorkspace *self);
void fl_workspace_stop (FlWorkspace *self);
void fl_workspace_resume (FlWorkspace *self);
