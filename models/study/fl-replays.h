/* A document's packet trace, replayed on each of its variants. */
#pragma once

#include "models/formats/trace/fl-trace.h"
#include "models/study/fl-results-table.h"

typedef struct
{
  FlTrace *trace;
  /* Each variant has an error, or one curve of the simulator with one point. Its cycles are the
   * finishing time, and its load is what the trace offers. */
  FlResults results;
} FlReplays;

/* Blocks until all are done, on @n_jobs threads; 0 for one on each processor. @document, which has
 * a trace, must outlive the result. Fails for a faulty trace, or when cancelled. */
FlReplays *fl_replays_run (const FlDocument *document, FlDetail detail, guint n_jobs,
                           GCancellable *cancellable, GError **error);
void fl_replays_free (FlReplays *self);

/* NULL if the trace cannot run on @variant. */
const FlOutcome *fl_replays_get_outcome (const FlVariant *variant);

/* As fl_results_table_new(). By network it also has the columns packets and finish_time. */
FlTable *fl_replays_table_new (const FlReplays *self, FlBreakdown by, gboolean is_brief);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlReplays, fl_replays_free)
