/* Packet traces of any length. They are read as a stream: once to check and sum them up, and again
 * for each replay. */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/fl-source.h"
#include "models/formats/table/fl-sheet.h"

#include <gio/gio.h>

/* Sorting holds the packets that a later row could still precede. */
#define FL_MAX_UNSORTED_PACKETS 2000000

typedef struct
{
  guint64 cycle;
  guint source, destination; /* terminals */
  guint size;                /* in the trace's unit */
} FlTraceRecord;

/* Immutable, so threads may share one. */
typedef struct
{
  char *path, *name;
  guint64 n_packets;
  guint64 first_cycle, last_cycle;
  guint64 lateness;   /* the most cycles by which a row precedes an earlier one */
  guint n_terminals;  /* one more than the highest that it names */
  guint highest_line; /* where it first names that */
  guint max_size;

  /*< private >*/
  gboolean is_noxim;
  char separator;
  FlDecimal decimal;
  FlColumns columns;
  guint first_line;
} FlTrace;

/* Reads the whole trace of @document, and fails at the first faulty row. */
FlTrace *fl_trace_open (const FlDocument *document, GCancellable *cancellable, GError **error);
void fl_trace_free (FlTrace *self);

/* Fails if the trace names a terminal that @design lacks. */
gboolean fl_trace_check_fit (const FlTrace *self, const FlDesign *design, GError **error);

/* The flits of a packet of @size in @design; its `packet` if the trace has no sizes. */
typedef struct
{
  guint size_bits, flit_bits, usual_flits;
} FlTraceScale;

FlTraceScale fl_trace_get_scale (const FlTrace *self, const FlDesign *design);

static inline guint
fl_trace_count_flits (FlTraceScale scale, guint size)
{
  guint64 bits = (guint64) size * scale.size_bits;

  if (scale.usual_flits > 0)
    return scale.usual_flits;
  return scale.size_bits == 0
             ? size
             : (guint) CLAMP ((bits + scale.flit_bits - 1) / scale.flit_bits, 1, G_MAXINT);
}

/* Gives the packets in the order of time, and those of one cycle in the order of the file. */
typedef struct _FlTraceReader FlTraceReader;

FlTraceReader *fl_trace_reader_new (const FlTrace *trace, GError **error);
void fl_trace_reader_free (FlTraceReader *self);
/* FALSE at the end, or with @error. */
gboolean fl_trace_reader_next (FlTraceReader *self, FlTraceRecord *record, GError **error);

/* Makes the file of @head, which may hold only its first lines, the trace of @document. Its mean
 * rates become the design's flows. Noxim's kind has a row "-1" at the end of each cycle. */
gboolean fl_trace_import (const FlSource *head, FlDocument *document, GError **error);
gboolean fl_trace_import_noxim (const FlSource *head, FlDocument *document, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlTrace, fl_trace_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlTraceReader, fl_trace_reader_free)
