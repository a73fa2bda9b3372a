/* A copy of one window's unsaved work, kept in the user's state folder in case the program dies.
 * A lock on it, which the system lifts when the process ends, tells a live copy from a lost one. */
#pragma once

#include "models/design/fl-document.h"
#include "ui/window/fl-origin.h"

typedef struct _FlRecovery FlRecovery;

/* Touches the disk only once there is something to keep. */
FlRecovery *fl_recovery_new (void);

/* Waits for what is being written. A copy that is still there counts as lost from then on. */
void fl_recovery_free (FlRecovery *self);

/* Both return at once, and take effect in order on a worker thread. */
void fl_recovery_keep (FlRecovery *self, const FlDocument *document, const FlOrigin *origin);
void fl_recovery_discard (FlRecovery *self);

/* Why the copy could not be written, once; otherwise NULL. */
GError *fl_recovery_take_error (FlRecovery *self);

/* The FlRecovery that no running program holds, now locked by this one. */
GPtrArray *fl_recovery_list_lost (void);

/* Of a lost copy: the file that holds the document, and where that had come from. */
const char *fl_recovery_get_path (const FlRecovery *self);
const FlOrigin *fl_recovery_get_origin (const FlRecovery *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlRecovery, fl_recovery_free)
