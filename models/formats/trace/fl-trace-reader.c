/* Sorts as it reads: a packet is given out once the file has come so far that, by the trace's
 * lateness, no earlier one can follow. A sorted trace thus holds one packet at a time. */
#include "models/formats/trace/fl-trace-rows.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  FlTraceRecord record;
  guint64 row;
} Held;

struct _FlTraceReader
{
  const FlTrace *trace;
  FlTraceRows *rows;
  GSequence *held; /* Held, in order */
  guint n_held;
  guint64 n_read, latest_cycle;
  gboolean is_at_end;
};

FlTraceReader *
fl_trace_reader_new (const FlTrace *trace, GError **error)
{
  FlTraceReader self = { trace, .rows = fl_trace_rows_new (trace, error) };

  if (self.rows == NULL)
    return NULL;
  self.held = g_sequence_new (g_free);
  return g_memdup2 (&self, sizeof self);
}

void
fl_trace_reader_free (FlTraceReader *self)
{
  fl_trace_rows_free (self->rows);
  g_sequence_free (self->held);
  g_free (self);
}

static int
compare_held (gconstpointer first, gconstpointer second, gpointer data G_GNUC_UNUSED)
{
  const Held *a = first, *b = second;

  if (a->record.cycle != b->record.cycle)
    return a->record.cycle < b->record.cycle ? -1 : 1;
  return (a->row > b->row) - (a->row < b->row);
}

static gboolean
has_ripe_packet (const FlTraceReader *self)
{
  return self->n_held > 0
         && ((Held *) g_sequence_get (g_sequence_get_begin_iter (self->held)))->record.cycle
                    + self->trace->lateness
                <= self->latest_cycle;
}

gboolean
fl_trace_reader_next (FlTraceReader *self, FlTraceRecord *record, GError **error)
{
  GSequenceIter *first;

  if (self->trace->lateness == 0)
    return fl_trace_rows_next (self->rows, record, error);

  while (!self->is_at_end && !has_ripe_packet (self))
    {
      Held next = { .row = self->n_read++ };
      GError *fault = NULL;

      self->is_at_end = !fl_trace_rows_next (self->rows, &next.record, &fault);
      if (fault != NULL)
        {
          g_propagate_error (error, fault);
          return FALSE;
        }
      if (self->is_at_end)
        break;
      if (++self->n_held > FL_MAX_UNSORTED_PACKETS)
        return fl_source_refuse (
            &(FlSource){ .name = self->trace->name }, fl_trace_rows_get_line (self->rows), error,
            _ ("More than %d packets are out of order. Sort the trace by time."),
            FL_MAX_UNSORTED_PACKETS);
      self->latest_cycle = MAX (self->latest_cycle, next.record.cycle);
      g_sequence_insert_sorted (self->held, g_memdup2 (&next, sizeof next), compare_held, NULL);
    }
  if (self->n_held == 0)
    return FALSE;
  first = g_sequence_get_begin_iter (self->held);
  *record = ((Held *) g_sequence_get (first))->record;
  g_sequence_remove (first);
  self->n_held--;
  return TRUE;
}
