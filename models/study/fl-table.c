#include "models/study/fl-table.h"

#include "models/design/fl-error.h"
#include "models/design/fl-number.h"

#include <glib/gi18n-lib.h>
#include <json-glib/json-glib.h>
#include <math.h>

typedef struct
{
  const char *text; /* NULL if empty */
  gboolean is_number;
} Cell;

typedef struct
{
  const char *name;
  GArray *cells; /* Cell; it ends at the last one that was set */
} Column;

struct _FlTable
{
  GPtrArray *columns;    /* Column, in the order in which they are written */
  GHashTable *by_name;   /* owns the columns */
  GStringChunk *strings; /* owns all text */
  guint n_rows;
  int digits;
};

static void
column_free (gpointer data)
{
  Column *column = data;

  g_array_unref (column->cells);
  g_free (column);
}

FlTable *
fl_table_new (int digits)
{
  FlTable *self = g_new0 (FlTable, 1);

  self->columns = g_ptr_array_new ();
  self->by_name = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, column_free);
  self->strings = g_string_chunk_new (4096);
  self->digits = digits;
  return self;
}

void
fl_table_free (FlTable *self)
{
  g_ptr_array_unref (self->columns);
  g_hash_table_unref (self->by_name);
  g_string_chunk_free (self->strings);
  g_free (self);
}

static Column *
ensure_column (FlTable *self, const char *name)
{
  Column *column = g_hash_table_lookup (self->by_name, name);

  if (column == NULL)
    {
      char *key = g_string_chunk_insert (self->strings, name);

      column = g_new (Column, 1);
      column->name = key;
      column->cells = g_array_new (FALSE, TRUE, sizeof (Cell));
      g_hash_table_insert (self->by_name, key, column);
      g_ptr_array_add (self->columns, column);
    }
  return column;
}

void
fl_table_add_column (FlTable *self, const char *column)
{
  ensure_column (self, column);
}

void
fl_table_add_row (FlTable *self)
{
  self->n_rows++;
}

guint
fl_table_count_rows (const FlTable *self)
{
  return self->n_rows;
}

static void
set_cell (FlTable *self, const char *name, const char *text, gboolean is_number)
{
  Column *column = ensure_column (self, name);

  g_return_if_fail (self->n_rows > 0);

  if (text == NULL || *text == '\0')
    return;
  g_array_set_size (column->cells, self->n_rows);
  g_array_index (column->cells, Cell, self->n_rows - 1) =
      (Cell){ g_string_chunk_insert (self->strings, text), is_number };
}

void
fl_table_set_text (FlTable *self, const char *column, const char *text)
{
  g_autofree char *valid = text != NULL ? g_utf8_make_valid (text, -1) : NULL;

  set_cell (self, column, valid, FALSE);
}

void
fl_table_set_number (FlTable *self, const char *column, double number)
{
  g_autofree char *text = fl_number_format (number, self->digits);

  set_cell (self, column, text, TRUE);
}

void
fl_table_set_count (FlTable *self, const char *column, guint64 count)
{
  g_autofree char *text = g_strdup_printf ("%" G_GUINT64_FORMAT, count);

  set_cell (self, column, text, TRUE);
}

void
fl_table_set_exact (FlTable *self, const char *column, double number)
{
  g_autofree char *text = isnan (number) ? NULL : fl_number_to_text (number);

  set_cell (self, column, text, TRUE);
}

void
fl_table_set_value (FlTable *self, const char *column, const char *value)
{
  double number;

  if (value != NULL && fl_number_parse (value, &number))
    fl_table_set_exact (self, column, number);
  else
    fl_table_set_text (self, column, value);
}

static Column *
column_at (const FlTable *self, guint index)
{
  return g_ptr_array_index (self->columns, index);
}

gboolean
fl_table_select (FlTable *self, const char *const *columns, GError **error)
{
  for (guint i = 0; columns[i] != NULL; i++)
    if (!g_hash_table_contains (self->by_name, columns[i]))
      {
        g_autoptr (GString) known = g_string_new (NULL);

        for (guint c = 0; c < self->columns->len; c++)
          g_string_append_printf (known, "%s%s", c > 0 ? ", " : "", column_at (self, c)->name);
        g_set_error (error, FL_ERROR, FL_ERROR_UNKNOWN_KEY,
                     _ ("The table has no column “%s”. Choose from %s."), columns[i], known->str);
        return FALSE;
      }

  g_ptr_array_set_size (self->columns, 0);
  for (guint i = 0; columns[i] != NULL; i++)
    {
      Column *column = g_hash_table_lookup (self->by_name, columns[i]);

      if (!g_ptr_array_find (self->columns, column, NULL))
        g_ptr_array_add (self->columns, column);
    }
  return TRUE;
}

void
fl_table_drop_column (FlTable *self, const char *column)
{
  g_ptr_array_remove (self->columns, g_hash_table_lookup (self->by_name, column));
}

void
fl_table_drop_empty_columns (FlTable *self)
{
  for (guint c = self->columns->len; c-- > 0;)
    if (column_at (self, c)->cells->len == 0)
      g_ptr_array_remove_index (self->columns, c);
}

/* Line 0 is the heading, and line n the row n - 1. */
static Cell
cell_at (const Column *column, guint line)
{
  if (line == 0)
    return (Cell){ column->name, FALSE };
  return line <= column->cells->len ? g_array_index (column->cells, Cell, line - 1) : (Cell){ 0 };
}

static void
append_csv_text (GString *out, const char *text)
{
  /* Spreadsheets also split at semicolons and tabs, depending on their language. */
  gboolean is_quoted = strpbrk (text, ",;\t\"\r\n") != NULL;
  char first = text[strspn (text, " \t\r\n")];

  if (is_quoted)
    g_string_append_c (out, '"');
  if (first != '\0' && strchr ("=+-@", first) != NULL)
    g_string_append_c (out, '\'');
  for (const char *p = text; *p != '\0'; p++)
    {
      if (*p == '"')
        g_string_append_c (out, '"');
      g_string_append_c (out, *p);
    }
  if (is_quoted)
    g_string_append_c (out, '"');
}

static void
write_csv (const FlTable *self, GString *out)
{
  for (guint line = 0; line <= self->n_rows; line++)
    {
      for (guint c = 0; c < self->columns->len; c++)
        {
          Cell cell = cell_at (column_at (self, c), line);

          if (c > 0)
            g_string_append_c (out, ',');
          if (cell.is_number)
            g_string_append (out, cell.text);
          else if (cell.text != NULL)
            append_csv_text (out, cell.text);
        }
      g_string_append_c (out, '\n');
    }
}

static char *
quote_json (const char *text)
{
  g_autoptr (JsonNode) node = json_node_init_string (json_node_alloc (), text);

  return json_to_string (node, FALSE);
}

/* Numbers keep the digits of the CSV, where JSON-GLib would write 0.1 as 0.10000000000000001. */
static void
write_json (const FlTable *self, GString *out)
{
  g_autoptr (GPtrArray) keys = g_ptr_array_new_with_free_func (g_free);

  for (guint c = 0; c < self->columns->len; c++)
    g_ptr_array_add (keys, quote_json (column_at (self, c)->name));

  g_string_append_c (out, '[');
  for (guint line = 1; line <= self->n_rows; line++)
    {
      g_string_append (out, line > 1 ? ",\n  {" : "\n  {");
      for (guint c = 0; c < self->columns->len; c++)
        {
          Cell cell = cell_at (column_at (self, c), line);
          g_autofree char *quoted = NULL;

          if (cell.text != NULL && (!cell.is_number || g_str_has_suffix (cell.text, "inf")))
            cell.text = quoted = quote_json (cell.text);
          g_string_append_printf (out, "%s%s: %s", c > 0 ? ", " : "", (char *) keys->pdata[c],
                                  cell.text != NULL ? cell.text : "null");
        }
      g_string_append_c (out, '}');
    }
  g_string_append (out, "\n]\n");
}

/* In the cells of a terminal, where a control character is shown as a blank. */
static guint
text_width (const char *text)
{
  guint width = 0;

  for (const char *p = text; p != NULL && *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      width += g_unichar_iszerowidth (c) ? 0 : g_unichar_iswide (c) ? 2 : 1;
    }
  return width;
}

static void
append_aligned (GString *out, const char *text, guint width, gboolean to_right)
{
  int padding = (int) (width - text_width (text));

  g_string_append_printf (out, "%*s", to_right ? padding : 0, "");
  for (const char *p = text; p != NULL && *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      g_string_append_unichar (out, g_unichar_iscntrl (c) ? ' ' : c);
    }
  g_string_append_printf (out, "%*s", to_right ? 2 : padding + 2, "");
}

static void
write_text (const FlTable *self, GString *out)
{
  g_autofree guint *widths = g_new0 (guint, self->columns->len);
  g_autofree gboolean *has_numbers = g_new0 (gboolean, self->columns->len);

  for (guint c = 0; c < self->columns->len; c++)
    for (guint line = 0; line <= self->n_rows; line++)
      {
        Cell cell = cell_at (column_at (self, c), line);
        guint width = text_width (cell.text);

        widths[c] = MAX (widths[c], width);
        has_numbers[c] |= cell.is_number;
      }

  for (guint line = 0; line <= self->n_rows; line++)
    {
      for (guint c = 0; c < self->columns->len; c++)
        append_aligned (out, cell_at (column_at (self, c), line).text, widths[c], has_numbers[c]);
      while (out->len > 0 && out->str[out->len - 1] == ' ')
        g_string_truncate (out, out->len - 1);
      g_string_append_c (out, '\n');
    }
}

GBytes *
fl_table_write (const FlTable *self, FlTableFormat format)
{
  GString *out = g_string_new (NULL);

  if (format == FL_TABLE_CSV)
    write_csv (self, out);
  else if (format == FL_TABLE_JSON)
    write_json (self, out);
  else
    write_text (self, out);
  return g_string_free_to_bytes (out);
}

gboolean
fl_table_format_of_path (const char *path, FlTableFormat *format)
{
  const char *extension = strrchr (path, '.');
  gboolean is_json = extension != NULL && g_ascii_strcasecmp (extension, ".json") == 0;

  if (format != NULL)
    *format = is_json ? FL_TABLE_JSON : FL_TABLE_CSV;
  return is_json || (extension != NULL && g_ascii_strcasecmp (extension, ".csv") == 0);
}
