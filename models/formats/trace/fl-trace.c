#include "models/design/fl-design-settings.h"
#include "models/design/fl-number.h"
#include "models/formats/fl-demand.h"
#include "models/formats/fl-import-options.h"
#include "models/formats/fl-import.h"
#include "models/formats/trace/fl-trace-rows.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define HEAD_ROWS 200
#define NOXIM_FORMAT "noxim-trace"

/* What an import adds up while the trace is scanned. */
typedef struct
{
  FlTraceScale scale;
  FlDemand *demand;       /* in flits */
  gboolean is_too_spread; /* for flows */
  double flits;
} Sums;

void
fl_trace_free (FlTrace *self)
{
  g_free (self->path);
  g_free (self->name);
  g_free (self);
}

static FlTrace *
read_layout (const FlSource *head, gboolean is_noxim, GError **error)
{
  g_autoptr (FlSheet) sheet = fl_sheet_new (head, HEAD_ROWS, error);
  FlTrace self = { .is_noxim = is_noxim, .separator = FL_BLANKS, .decimal = FL_DECIMAL_POINT };

  if (sheet == NULL)
    return NULL;
  if (head->path == NULL || !g_file_test (head->path, G_FILE_TEST_IS_REGULAR))
    {
      fl_source_fail (head, 0, error, _ ("A trace is read more than once. Save it as a file."));
      return NULL;
    }
  if (is_noxim)
    fl_columns_parse ("source,destination", &self.columns);
  else if (sheet->has_columns && fl_columns_have (&sheet->columns, FL_ROLE_TIME))
    {
      self.separator = sheet->separator;
      self.decimal = sheet->decimal;
      self.columns = sheet->columns;
      self.first_line = sheet->first_body_row < sheet->rows->len
                            ? fl_sheet_row (sheet, sheet->first_body_row)->line
                            : G_MAXUINT;
    }
  else
    {
      fl_source_ask (head, 0, error, "columns=time:source:destination:flits",
                     "columns=time:source:destination:bytes",
                     _ ("This looks like a trace, but no header row tells the order of its columns "
                        "and the unit of size."));
      return NULL;
    }
  self.path = g_canonicalize_filename (head->path, NULL);
  self.name = g_strdup (head->name);
  return g_memdup2 (&self, sizeof self);
}

static void
count_packet (FlTrace *self, const FlTraceRecord *record, guint line)
{
  self->first_cycle =
      self->n_packets++ > 0 ? MIN (self->first_cycle, record->cycle) : record->cycle;
  self->last_cycle = MAX (self->last_cycle, record->cycle);
  self->lateness = MAX (self->lateness, self->last_cycle - record->cycle);
  self->max_size = MAX (self->max_size, record->size);
  if (MAX (record->source, record->destination) >= self->n_terminals)
    {
      self->n_terminals = MAX (record->source, record->destination) + 1;
      self->highest_line = line;
    }
}

static gboolean
scan (FlTrace *self, Sums *sums, GCancellable *cancellable, GError **error)
{
  g_autoptr (FlTraceRows) rows = fl_trace_rows_new (self, error);
  FlTraceRecord record;
  GError *fault = NULL;

  if (rows == NULL)
    return FALSE;
  while (!g_cancellable_set_error_if_cancelled (cancellable, &fault)
         && fl_trace_rows_next (rows, &record, &fault))
    {
      count_packet (self, &record, fl_trace_rows_get_line (rows));
      if (sums != NULL)
        {
          guint flits = fl_trace_count_flits (sums->scale, record.size);

          sums->flits += flits;
          sums->is_too_spread =
              sums->is_too_spread
              || !fl_demand_add (sums->demand, record.source, record.destination, flits, NULL);
        }
    }
  if (fault == NULL)
    return self->n_packets > 0
           || fl_source_fail (&(FlSource){ .name = self->name }, 0, error,
                              _ ("The trace holds no packets."));
  g_propagate_error (error, fault);
  return FALSE;
}

FlTrace *
fl_trace_open (const FlDocument *document, GCancellable *cancellable, GError **error)
{
  g_autoptr (FlSource) head = fl_source_load_head (document->trace, NULL, error);
  g_autoptr (FlTrace) self = NULL;

  if (head == NULL)
    return NULL;
  head->options = document->trace_options;
  self = read_layout (
      head, g_strcmp0 (fl_import_option_get (head->options, "format"), NOXIM_FORMAT) == 0, error);
  return self != NULL && scan (self, NULL, cancellable, error) ? g_steal_pointer (&self) : NULL;
}

FlTraceScale
fl_trace_get_scale (const FlTrace *self, const FlDesign *design)
{
  const FlSettings *first_class = design->classes->len > 0 ? design->classes->pdata[0] : NULL;
  guint packet =
      (guint) fl_param_to_number (fl_design_lookup (design, first_class, NULL, "packet"));

  return (FlTraceScale){
    .size_bits = self->columns.size_bits,
    .flit_bits = (guint) fl_param_to_number (fl_design_get (design, "flit_width")),
    .usual_flits = fl_columns_have (&self->columns, FL_ROLE_SIZE) ? 0 : packet,
  };
}

gboolean
fl_trace_check_fit (const FlTrace *self, const FlDesign *design, GError **error)
{
  const FlSource place = { .name = self->name };
  guint longest = fl_trace_count_flits (fl_trace_get_scale (self, design), self->max_size);

  if (longest > FL_MAX_PACKET)
    return fl_source_refuse (
        &place, 0, error,
        _ ("The longest packet has %u flits, and the limit is %d. Split it, or "
           "use wider flits."),
        longest, FL_MAX_PACKET);
  return fl_import_check_terminal (&place, self->highest_line, design, self->n_terminals - 1,
                                   error);
}

static void
report (const FlTrace *self, const FlSource *head, FlTraceScale scale)
{
  g_autofree char *n_packets = fl_number_to_text ((double) self->n_packets);
  g_autofree char *first = fl_number_to_text ((double) self->first_cycle);
  g_autofree char *last = fl_number_to_text ((double) self->last_cycle);

  fl_source_note (head, FL_NOTE_READ, 0, _ ("Packets: %s, from cycle %s to cycle %s."), n_packets,
                  first, last);
  if (self->lateness > 0)
    fl_source_note (head, FL_NOTE_CONVERTED, 0, _ ("The packets are sorted by time."));
  if (self->columns.names_seconds)
    fl_source_note (head, FL_NOTE_APPROXIMATED, 0,
                    _ ("The times are taken to be in cycles, though their column names another "
                       "unit. Convert them unless a cycle lasts just that long."));
  if (self->columns.has_others || fl_columns_have (&self->columns, FL_ROLE_RATE))
    fl_source_note (head, FL_NOTE_IGNORED, 0,
                    _ ("Columns other than time, source, destination and size are ignored."));
  if (scale.usual_flits > 0)
    fl_source_note (head, FL_NOTE_CONVERTED, 0,
                    _ ("The trace gives no sizes, so each packet has packet = %u flits."),
                    scale.usual_flits);
  else if (scale.size_bits > 0)
    fl_source_note (head, FL_NOTE_CONVERTED, 0,
                    _ ("Sizes become flits of flit_width = %u bits, rounded up."), scale.flit_bits);
  else if (!self->columns.names_size_unit)
    fl_source_note (head, FL_NOTE_APPROXIMATED, 0,
                    _ ("Sizes are taken to be in flits. If they are in bytes, call the column "
                       "“bytes”."));
}

static gboolean
apply_mean_rates (const FlTrace *self, const Sums *sums, const FlSource *head, FlDocument *document,
                  GError **error)
{
  guint mean_flits = (guint) round (sums->flits / (double) self->n_packets);

  if (sums->is_too_spread)
    {
      fl_source_note (head, FL_NOTE_APPROXIMATED, 0,
                      _ ("The trace joins more pairs of terminals than there can be flows, so the "
                         "curves show the design's own traffic."));
      return TRUE;
    }
  fl_source_note (head, FL_NOTE_CONVERTED, 0,
                  _ ("For the curves, the trace's mean rates become flows, with packet = %u."),
                  mean_flits);
  fl_import_set_integer (&fl_document_get_design (document)->settings, "packet", mean_flits);
  return fl_demand_apply (sums->demand, head, NULL,
                          1 / (double) (self->last_cycle - self->first_cycle + 1), document, error);
}

static gboolean
import (const FlSource *head, gboolean is_noxim, FlDocument *document, GError **error)
{
  FlDesign *design = fl_document_get_design (document);
  g_autoptr (FlTrace) self = read_layout (head, is_noxim, error);
  g_autoptr (FlDemand) demand = fl_demand_new ();
  g_autoptr (FlSettings) options = fl_settings_new ();
  Sums sums = { .demand = demand };

  if (self == NULL)
    return FALSE;
  sums.scale = fl_trace_get_scale (self, design);
  if (!scan (self, &sums, NULL, error))
    return FALSE;
  report (self, head, sums.scale);
  if ((design->terminals->len == 0
       && !fl_import_ensure_terminals (head, design, self->n_terminals, error))
      || !fl_trace_check_fit (self, design, error)
      || !apply_mean_rates (self, &sums, head, document, error))
    return FALSE;

  fl_settings_set (options, "format", is_noxim ? NOXIM_FORMAT : NULL);
  fl_settings_set (options, "columns", fl_import_option_get (head->options, "columns"));
  fl_settings_set (options, "decimal", fl_import_option_get (head->options, "decimal"));
  fl_document_set_trace (document, self->path, options);
  return TRUE;
}

gboolean
fl_trace_import (const FlSource *head, FlDocument *document, GError **error)
{
  return import (head, FALSE, document, error);
}

gboolean
fl_trace_import_noxim (const FlSource *head, FlDocument *document, GError **error)
{
  return import (head, TRUE, document, error);
}
