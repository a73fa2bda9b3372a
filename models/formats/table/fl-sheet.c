#include "models/formats/table/fl-sheet.h"

#include "models/formats/fl-import-options.h"
#include "models/formats/fl-lines.h"

#include <glib/gi18n-lib.h>

#define MAX_REMARKS 16384 /* bytes */
#define MAX_NAMED_COLUMNS 64
#define SAMPLE_ROWS 100

const char *
fl_sheet_cell (const FlSheet *self, guint row, guint column)
{
  const FlRow *found = fl_sheet_row (self, row);

  return column < found->n_cells ? self->cells->pdata[found->first_cell + column] : "";
}

gboolean
fl_sheet_is_number (const FlSheet *self, guint row, guint column)
{
  return fl_cell_parse (fl_sheet_cell (self, row, column), self->decimal, NULL) != FL_CELL_TEXT;
}

gboolean
fl_cell_labels_total (const char *cell)
{
  g_autofree char *words = g_strndup (cell, MIN (strcspn (cell, ":"), 20));

  return fl_word_is_among (words + (g_ascii_strncasecmp (words, "grand ", 6) == 0 ? 6 : 0),
                           "total totals sum summe gesamt Σ");
}

gboolean
fl_cell_fail (const FlSource *source, guint line, const char *cell, FlDecimal decimal,
              GError **error)
{
  if (*cell == '\0')
    return fl_source_fail (source, line, error,
                           _ ("A number is missing in this row. Fill it in, or remove the row."));
  if (fl_cell_parse (cell, decimal, NULL) == FL_CELL_AMBIGUOUS)
    return fl_source_ask (source, line, error, "decimal=point", "decimal=comma",
                          _ ("The mark in “%s” could be a decimal mark, or one between thousands."),
                          cell);
  return fl_source_fail (source, line, error,
                         _ ("“%s” does not fit here. Write a plain number from 0."), cell);
}

gboolean
fl_sheet_get_amount (const FlSheet *self, guint row, guint column, double *value, GError **error)
{
  const char *cell = fl_sheet_cell (self, row, column);

  return (fl_cell_parse (cell, self->decimal, value) == FL_CELL_NUMBER && *value >= 0)
         || fl_cell_fail (self->source, fl_sheet_row (self, row)->line, cell, self->decimal, error);
}

gboolean
fl_sheet_name_columns (const FlSheet *self, guint row, FlColumns *columns)
{
  const FlRow *found = fl_sheet_row (self, row);

  return fl_columns_from_names ((char **) self->cells->pdata + found->first_cell, found->n_cells,
                                columns);
}

void
fl_sheet_note_heading (const FlSheet *self, guint row)
{
  guint line = fl_sheet_row (self, row)->line;

  if (line != self->header_line)
    fl_source_note (self->source, FL_NOTE_CONVERTED, line,
                    _ ("This row is taken for a heading, and left out."));
}

static void
add_remark (FlSheet *self, const char *text)
{
  if (self->remarks->len + strlen (text) < MAX_REMARKS)
    g_string_append_c (g_string_append (self->remarks, text), '\n');
}

/* A comment counts as a header only if it is nothing but the columns' names. */
static void
read_comment_header (FlSheet *self, char *comment)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  guint line = 0, n_known = 0;

  fl_cells_split (&comment, strchr (comment, ',') != NULL ? ',' : FL_BLANKS, names, &line);
  if (names->len != self->width || names->len > MAX_NAMED_COLUMNS
      || !fl_columns_from_names ((char **) names->pdata, names->len, &self->columns))
    return;
  for (guint i = 0; i < FL_N_ROLES; i++)
    n_known += (guint) fl_columns_have (&self->columns, i);
  self->has_columns = n_known == names->len;
}

/* Returns the last comment before the first row, or NULL. */
static char *
split_rows (FlSheet *self, guint max_rows)
{
  char *next = self->text, *heading = NULL;
  guint line = 1;

  while (*next != '\0' && self->rows->len < max_rows && self->cells->len <= FL_MAX_CELLS)
    {
      FlRow row = { line, self->cells->len, 0 };
      char *comment = fl_cells_split (&next, self->separator, self->cells, &line);

      row.n_cells = self->cells->len - row.first_cell;
      if (row.n_cells > 0)
        g_array_append_val (self->rows, row);
      if (comment != NULL)
        add_remark (self, comment);
      if (comment != NULL && self->rows->len == 0)
        heading = comment;
    }
  return heading;
}

static guint
find_width (const FlSheet *self)
{
  guint n_rows = MIN (self->rows->len, SAMPLE_ROWS), width = 0, best = 0;

  for (guint i = 0; i < n_rows; i++)
    {
      guint n_cells = fl_sheet_row (self, i)->n_cells, count = 0;

      for (guint j = 0; j < n_rows; j++)
        count += fl_sheet_row (self, j)->n_cells == n_cells;
      if (n_cells > 1 && count >= best)
        {
          best = count;
          width = n_cells;
        }
    }
  return width;
}

/* Where commas separate, or nothing else is known, a point is a decimal point. Semicolons are the
 * sign of a locale where it may not be. */
static FlDecimal
find_decimal (const FlSheet *self)
{
  const char *chosen = fl_import_option_get (self->source->options, "decimal");
  FlDecimal proven = FL_DECIMAL_UNKNOWN;
  gboolean has_comma = FALSE;

  if (chosen != NULL)
    return g_str_equal (chosen, "point") ? FL_DECIMAL_POINT : FL_DECIMAL_COMMA;
  for (guint i = 0; i < self->cells->len; i++)
    {
      const char *cell = self->cells->pdata[i];

      proven |= fl_cell_prove_decimal (cell);
      has_comma |= strchr (cell, ',') != NULL && fl_cell_parse (cell, 0, NULL) != FL_CELL_TEXT;
    }
  return proven != FL_DECIMAL_UNKNOWN || has_comma || self->separator == ';' ? proven
                                                                             : FL_DECIMAL_POINT;
}

static guint
count_numbers (const FlSheet *self, guint row)
{
  guint count = 0;

  for (guint column = 0; column < fl_sheet_row (self, row)->n_cells; column++)
    count += (guint) fl_sheet_is_number (self, row, column);
  return count;
}

static gboolean
read_header (FlSheet *self, guint row)
{
  const FlRow *found = fl_sheet_row (self, row);
  guint next = row + 1;

  /* A title with "from" and "to" in it has more words than there are columns. */
  if (found->n_cells > MAX_NAMED_COLUMNS || count_numbers (self, row) > 0
      || (self->separator == FL_BLANKS && found->n_cells != self->width)
      || !fl_sheet_name_columns (self, row, &self->columns))
    return FALSE;

  /* A row of units names no task. */
  if (next + 1 < self->rows->len && count_numbers (self, next) == 0
      && count_numbers (self, next + 1) > 0
      && !g_ascii_isalnum (*fl_sheet_cell (self, next, self->columns.places[FL_ROLE_SOURCE])))
    next++;
  self->first_body_row = next;
  self->header_line = found->line;
  self->width = found->n_cells;
  self->has_columns = TRUE;
  return TRUE;
}

/* A title holds no number, or is not as wide as the table. A short row that begins with a number
 * is faulty data, not a title. */
static gboolean
is_title (const FlSheet *self, guint row)
{
  guint n_cells = fl_sheet_row (self, row)->n_cells;

  return n_cells == 1 || count_numbers (self, row) == 0
         || (n_cells != self->width && *fl_sheet_cell (self, row, 0) != '\0'
             && !fl_sheet_is_number (self, row, 0));
}

static void
find_body (FlSheet *self, char *heading)
{
  const char *chosen = fl_import_option_get (self->source->options, "columns");
  guint n_head_rows = MIN (self->rows->len, FL_MAX_HEAD_ROWS), row = 0;

  while (row < n_head_rows && !read_header (self, row))
    row++;
  if (row == n_head_rows)
    while (self->first_body_row < self->rows->len && is_title (self, self->first_body_row))
      self->first_body_row++;
  if (!self->has_columns && heading != NULL)
    read_comment_header (self, heading);
  if (chosen != NULL)
    self->has_columns = fl_columns_parse (chosen, &self->columns);

  for (row = 0; row < MIN (self->first_body_row, n_head_rows); row++)
    for (guint column = 0; column < fl_sheet_row (self, row)->n_cells; column++)
      add_remark (self, fl_sheet_cell (self, row, column));
}

FlSheet *
fl_sheet_new (const FlSource *source, guint max_rows, GError **error)
{
  g_autoptr (FlSheet) self = g_new0 (FlSheet, 1);
  char *heading;

  self->source = source;
  self->separator = fl_cells_find_separator (source->text);
  self->text = g_strdup (source->text);
  self->rows = g_array_new (FALSE, FALSE, sizeof (FlRow));
  self->cells = g_ptr_array_new ();
  self->remarks = g_string_new (NULL);

  heading = split_rows (self, max_rows);
  if (self->cells->len > FL_MAX_CELLS)
    {
      fl_source_refuse (source, 0, error, _ ("The table has more cells than the limit of %d."),
                        FL_MAX_CELLS);
      return NULL;
    }
  self->width = find_width (self);
  self->decimal = find_decimal (self);
  find_body (self, heading);
  if (self->has_columns && self->columns.has_coordinates)
    {
      fl_source_fail (source, self->header_line, error,
                      _ ("The terminals are given by coordinates. Add the columns “source” and "
                         "“destination” with their numbers, which on a mesh are y × width + x."));
      return NULL;
    }
  return g_steal_pointer (&self);
}

void
fl_sheet_free (FlSheet *self)
{
  g_free (self->text);
  g_array_unref (self->rows);
  g_ptr_array_unref (self->cells);
  g_string_free (self->remarks, TRUE);
  g_free (self);
}
