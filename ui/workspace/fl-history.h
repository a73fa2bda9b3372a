/* A document and the versions of it that undo and redo lead to. */
#pragma once

#include "models/design/fl-document.h"

typedef struct _FlHistory FlHistory;

/* Takes over @document. */
FlHistory *fl_history_new (FlDocument *document);
void fl_history_free (FlHistory *self);

const FlDocument *fl_history_get_document (const FlHistory *self);

/* Takes over @edited as the newest version, and forgets what could be redone. The oldest steps go
 * once all versions together hold some millions of elements. */
void fl_history_push (FlHistory *self, FlDocument *edited, const char *label);

/* NULL if there is no such step. */
const char *fl_history_get_undo_label (const FlHistory *self);
const char *fl_history_get_redo_label (const FlHistory *self);

/* There must be such a step. The version that is left stays valid. */
void fl_history_undo (FlHistory *self);
void fl_history_redo (FlHistory *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlHistory, fl_history_free)
