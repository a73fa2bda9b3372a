#include "models/formats/trace/fl-trace-rows.h"

#include "models/formats/fl-encoding.h"

#include <glib/gi18n-lib.h>

#define BLOCK_SIZE (1 << 16)
#define MAX_SIZE 1000000000

struct _FlTraceRows
{
  const FlTrace *trace;
  FlSource place; /* for errors */
  GInputStream *stream;
  char block[BLOCK_SIZE];
  gsize n_held; /* bytes of an unfinished line, at the start of the block */
  char *text, *next;
  GPtrArray *cells;
  guint line, next_line;
  guint64 cycle; /* in Noxim's kind */
};

/* UTF-16 is converted on the way, so that a block can be cut at a line's end. */
static GInputStream *
open_stream (const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GInputStream) stream = G_INPUT_STREAM (g_file_read (file, NULL, error));
  g_autoptr (GCharsetConverter) converter = NULL;
  const char *encoding;
  char start[4];
  gsize size;

  if (stream == NULL || !g_input_stream_read_all (stream, start, sizeof start, &size, NULL, error)
      || !g_seekable_seek (G_SEEKABLE (stream), 0, G_SEEK_SET, NULL, error))
    return NULL;
  encoding = fl_encoding_find_wide (start, size);
  if (encoding == NULL)
    return g_steal_pointer (&stream);
  converter = g_charset_converter_new ("UTF-8", encoding, error);
  return converter != NULL ? g_converter_input_stream_new (stream, G_CONVERTER (converter)) : NULL;
}

FlTraceRows *
fl_trace_rows_new (const FlTrace *trace, GError **error)
{
  g_autoptr (FlTraceRows) self = g_new0 (FlTraceRows, 1);

  self->trace = trace;
  self->place.name = trace->name;
  self->next = self->text = g_strdup ("");
  self->cells = g_ptr_array_new ();
  self->next_line = 1;
  self->stream = open_stream (trace->path, error);
  return self->stream != NULL ? g_steal_pointer (&self) : NULL;
}

void
fl_trace_rows_free (FlTraceRows *self)
{
  g_clear_object (&self->stream);
  g_free (self->text);
  g_ptr_array_unref (self->cells);
  g_free (self);
}

guint
fl_trace_rows_get_line (const FlTraceRows *self)
{
  return self->line;
}

/* The length of the whole lines in a full block. */
static gsize
measure_whole_lines (const char *block)
{
  gsize length = BLOCK_SIZE - 1;

  while (length > 0 && block[length - 1] != '\n'
         && (block[length - 1] != '\r' || block[length] == '\n' || block[length] == '\r'))
    length--;
  return length;
}

static gboolean
read_block (FlTraceRows *self, GError **error)
{
  g_autoptr (GBytes) lines = NULL;
  gsize size, length;

  if (!g_input_stream_read_all (self->stream, self->block + self->n_held, BLOCK_SIZE - self->n_held,
                                &size, NULL, error))
    return fl_source_locate (&self->place, self->next_line, error);
  size += self->n_held;
  if (size == 0)
    return FALSE;
  length = size == BLOCK_SIZE ? measure_whole_lines (self->block) : size;
  if (length == 0)
    return fl_source_refuse (&self->place, self->next_line, error,
                             _ ("This line is longer than the limit of %d bytes."), BLOCK_SIZE);

  lines = g_bytes_new_static (self->block, length);
  g_free (self->text);
  self->next = self->text = fl_encoding_decode (lines);
  if (self->text == NULL)
    return fl_source_fail (&self->place, self->next_line, error,
                           _ ("What follows this line is not text. Cut it off."));
  self->n_held = size - length;
  memmove (self->block, self->block + length, self->n_held);
  return TRUE;
}

static gboolean
read_row (FlTraceRows *self, GError **error)
{
  do
    {
      while (*self->next == '\0')
        if (!read_block (self, error))
          return FALSE;
      self->line = self->next_line;
      g_ptr_array_set_size (self->cells, 0);
      fl_cells_split (&self->next, self->trace->separator, self->cells, &self->next_line);
    }
  while (self->cells->len == 0 || self->line < self->trace->first_line
         || (!g_ascii_isdigit (*(char *) self->cells->pdata[0])
             && fl_cell_labels_total (self->cells->pdata[0])));
  return TRUE;
}

/* Leaves *@value alone if the trace has no such column. */
static gboolean
get_cell (const FlTraceRows *self, FlColumnRole column, guint64 *value, GError **error)
{
  guint place = self->trace->columns.places[column];
  const char *cell = place < self->cells->len ? self->cells->pdata[place] : "";
  double number;

  if (place == FL_NO_COLUMN || fl_cell_parse_whole (cell, self->trace->decimal, value))
    return TRUE;
  if (fl_cell_parse (cell, self->trace->decimal, &number) == FL_CELL_NUMBER)
    return fl_source_fail (&self->place, self->line, error,
                           _ ("“%s” does not fit here. A trace has whole numbers from 0, and its "
                              "times are in cycles."),
                           cell);
  return fl_cell_fail (&self->place, self->line, cell, self->trace->decimal, error);
}

gboolean
fl_trace_rows_next (FlTraceRows *self, FlTraceRecord *record, GError **error)
{
  guint64 source = 0, destination = 0, size = 1;

  for (;; self->cycle++)
    {
      if (!read_row (self, error))
        return FALSE;
      if (!self->trace->is_noxim || !g_str_equal (self->cells->pdata[0], "-1"))
        break;
    }
  record->cycle = self->cycle;
  if (!get_cell (self, FL_ROLE_TIME, &record->cycle, error)
      || !get_cell (self, FL_ROLE_SOURCE, &source, error)
      || !get_cell (self, FL_ROLE_DESTINATION, &destination, error)
      || !get_cell (self, FL_ROLE_SIZE, &size, error))
    return FALSE;
  if (MAX (source, destination) >= FL_MAX_TERMINALS)
    return fl_source_refuse (&self->place, self->line, error,
                             _ ("A design can have at most %u terminals."), FL_MAX_TERMINALS);
  if (size == 0 || size > MAX_SIZE)
    return fl_source_fail (&self->place, self->line, error,
                           _ ("A packet's size must lie between 1 and %d."), MAX_SIZE);
  record->source = (guint) source;
  record->destination = (guint) destination;
  record->size = (guint) size;
  return TRUE;
}
