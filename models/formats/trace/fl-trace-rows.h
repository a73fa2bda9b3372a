/* The packets of a trace in the order of its file, read a block at a time. */
#pragma once

#include "models/formats/trace/fl-trace.h"

typedef struct _FlTraceRows FlTraceRows;

FlTraceRows *fl_trace_rows_new (const FlTrace *trace, GError **error);
void fl_trace_rows_free (FlTraceRows *self);
/* FALSE at the end, or with @error. */
gboolean fl_trace_rows_next (FlTraceRows *self, FlTraceRecord *record, GError **error);
/* Of the last packet. */
guint fl_trace_rows_get_line (const FlTraceRows *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlTraceRows, fl_trace_rows_free)
