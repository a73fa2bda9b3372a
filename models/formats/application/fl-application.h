/* An application graph while it is read: named tasks, and flows between them in the file's unit. */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/fl-source.h"

typedef struct _FlApplication FlApplication;

FlApplication *fl_application_new (const FlSource *source);
void fl_application_free (FlApplication *self);

/* Finds or adds the task @name, whatever its letter case. Each fails past a limit. */
gboolean fl_application_add_task (FlApplication *self, guint line, const char *name, guint *index,
                                  GError **error);
/* Amounts between the same two tasks add up, and 0 adds nothing. */
gboolean fl_application_add_flow (FlApplication *self, guint line, guint from, guint to,
                                  double amount, GError **error);
gboolean fl_application_has_task (const FlApplication *self, const char *name);
guint fl_application_count_tasks (const FlApplication *self);

/* Makes the application the traffic of the document's design, which becomes the smallest mesh that
 * holds it if it is empty. The unit is the import option's, or one that @remarks name, or else
 * flits per cycle for amounts up to 1 and @usual_unit, a value of that option, for larger ones. */
gboolean fl_application_place (const FlApplication *self, const char *remarks,
                               const char *usual_unit, FlDocument *document, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlApplication, fl_application_free)
