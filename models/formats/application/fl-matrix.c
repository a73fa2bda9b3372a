/* Traffic matrices: a row for each source, with or without labels and totals around them. */
#include "models/formats/application/fl-application-formats.h"
#include "models/formats/application/fl-application.h"
#include "models/formats/fl-lines.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Where the numbers are in the sheet. */
typedef struct
{
  const FlSheet *sheet;
  guint first_row, n_rows;
  GArray *columns; /* guint: those that hold something, as a blank one may stand before totals */
  guint label_column, label_row; /* FL_NO_COLUMN for none */
} Matrix;

static guint
column_at (const Matrix *self, guint index)
{
  return g_array_index (self->columns, guint, index);
}

static gboolean
means_no_flow (const char *cell)
{
  return *cell == '\0' || fl_word_is_among (cell, "inf infinity ∞ - – —");
}

static gboolean
get_entry (const Matrix *self, guint row, guint column, double *value, GError **error)
{
  *value = 0;
  return means_no_flow (
             fl_sheet_cell (self->sheet, self->first_row + row, column_at (self, column)))
         || fl_sheet_get_amount (self->sheet, self->first_row + row, column_at (self, column),
                                 value, error);
}

static gboolean
has_only_totals_from (const FlSheet *sheet, guint row)
{
  return row == sheet->rows->len
         || (row + 1 == sheet->rows->len && !fl_sheet_is_number (sheet, row, 0));
}

/* Whether the labels in @row begin the rows below it. Between blanks, the corner has no cell. */
static gboolean
heads_rows (const FlSheet *sheet, guint row)
{
  if (row + 2 >= sheet->rows->len
      || g_str_equal (fl_sheet_cell (sheet, row + 1, 0), fl_sheet_cell (sheet, row + 2, 0)))
    return FALSE;
  for (guint skip = 0; skip < 2; skip++)
    {
      guint n_labels = 0;

      while (row + 1 + n_labels < sheet->rows->len
             && g_ascii_strcasecmp (fl_sheet_cell (sheet, row, skip + n_labels),
                                    fl_sheet_cell (sheet, row + 1 + n_labels, 0))
                    == 0
             && *fl_sheet_cell (sheet, row, skip + n_labels) != '\0')
        n_labels++;
      if (n_labels >= 2 && n_labels + 3 >= fl_sheet_row (sheet, row)->n_cells
          && has_only_totals_from (sheet, row + 1 + n_labels)
          && (skip == 0
                  ? fl_sheet_row (sheet, row)->n_cells < fl_sheet_row (sheet, row + 1)->n_cells
                  : !fl_sheet_is_number (sheet, row, 0)))
        return TRUE;
    }
  return FALSE;
}

/* Labels that are numbers count to the sheet's body, and others to its head. */
static guint
find_label_row (const FlSheet *sheet)
{
  for (guint row = 0; row <= MIN (sheet->first_body_row, FL_MAX_HEAD_ROWS); row++)
    if (heads_rows (sheet, row))
      return row;
  return FL_NO_COLUMN;
}

gboolean
fl_matrix_is_labelled (const FlSheet *sheet)
{
  return find_label_row (sheet) != FL_NO_COLUMN;
}

/* Whether the first row, or the first column, counts up from 0 or 1. */
static gboolean
is_numbering (const Matrix *self, gboolean is_row)
{
  double first = 0, value = 0;

  for (guint i = 0; i < (is_row ? self->columns->len : self->n_rows); i++)
    if (!get_entry (self, is_row ? 0 : i, is_row ? i : 0, i == 0 ? &first : &value, NULL)
        || first > 1 || (i > 0 && value != first + i))
      return FALSE;
  return TRUE;
}

/* Whether the last row, or the last column, holds the sums of the others. */
static gboolean
holds_sums (const Matrix *self, gboolean is_row, guint n_summed)
{
  guint last = (is_row ? self->n_rows : self->columns->len) - 1;

  for (guint i = 0; i < n_summed; i++)
    {
      double sum = 0, value = 0;

      for (guint j = 0; j <= last; j++)
        {
          sum += value;
          if (!get_entry (self, is_row ? j : i, is_row ? i : j, &value, NULL))
            return FALSE;
        }
      if (fabs (sum - value) > 1e-6 * sum)
        return FALSE;
    }
  return last > 1;
}

static void
find_columns (Matrix *self)
{
  const FlSheet *sheet = self->sheet;
  guint width = 0, first = self->label_row != FL_NO_COLUMN ? self->label_row : self->first_row;
  g_autofree gboolean *is_filled = NULL;

  for (guint row = first; row < sheet->rows->len; row++)
    width = MAX (width, fl_sheet_row (sheet, row)->n_cells);
  is_filled = g_new0 (gboolean, width);
  for (guint row = first; row < sheet->rows->len; row++)
    for (guint column = 0; column < fl_sheet_row (sheet, row)->n_cells; column++)
      is_filled[column] |= *fl_sheet_cell (sheet, row, column) != '\0';
  for (guint column = 0; column < width; column++)
    if (is_filled[column])
      g_array_append_val (self->columns, column);
}

static void
drop_totals (Matrix *self)
{
  const FlSheet *sheet = self->sheet;
  guint last = self->first_row + self->n_rows - 1, n_columns = self->columns->len;
  guint size = MIN (self->n_rows, n_columns);
  gboolean has_both = self->n_rows == n_columns && holds_sums (self, TRUE, size - 1)
                      && holds_sums (self, FALSE, size - 1);
  gboolean has_row = has_both || fl_cell_labels_total (fl_sheet_cell (sheet, last, 0))
                     || (self->n_rows == size + 1 && holds_sums (self, TRUE, size));
  gboolean has_column;

  self->n_rows -= (guint) has_row;
  has_column = n_columns == self->n_rows + 1 && holds_sums (self, FALSE, self->n_rows);
  g_array_set_size (self->columns, n_columns - (guint) has_column);
  if (has_row || has_column)
    fl_source_note (sheet->source, FL_NOTE_CONVERTED,
                    has_row ? fl_sheet_row (sheet, last)->line : 0, _ ("Totals are left out."));
}

/* If the row above has every row's label, the columns are taken in the order of the rows, and any
 * others are left out. */
static void
order_columns (Matrix *self)
{
  const FlSheet *sheet = self->sheet;
  guint heading = self->first_row - 1, n_rows = self->n_rows;
  g_autoptr (GHashTable) places = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GArray) ordered = g_array_new (FALSE, FALSE, sizeof (guint));
  gboolean lacks_corner =
      *fl_sheet_cell (sheet, heading, 0) != '\0'
      && fl_sheet_row (sheet, heading)->n_cells < fl_sheet_row (sheet, heading + 1)->n_cells;

  for (guint i = 0; i < fl_sheet_row (sheet, heading)->n_cells; i++)
    g_hash_table_insert (places, (char *) fl_sheet_cell (sheet, heading, i),
                         GUINT_TO_POINTER (i + (guint) lacks_corner));
  n_rows -=
      (guint) fl_cell_labels_total (fl_sheet_cell (sheet, heading + n_rows, self->label_column));
  for (guint i = 1; i <= n_rows; i++)
    {
      guint column = GPOINTER_TO_UINT (
          g_hash_table_lookup (places, fl_sheet_cell (sheet, heading + i, self->label_column)));

      if (column <= self->label_column)
        return;
      g_array_append_val (ordered, column);
    }
  if (ordered->len < self->columns->len)
    fl_source_note (sheet->source, FL_NOTE_CONVERTED, fl_sheet_row (sheet, heading)->line,
                    _ ("Columns whose label begins no row are left out."));
  self->label_row = heading;
  g_array_append_vals (g_array_set_size (self->columns, 0), ordered->data, ordered->len);
}

static void
take_label_column (Matrix *self)
{
  self->label_column = column_at (self, 0);
  g_array_remove_index (self->columns, 0);
  if (self->first_row > 0)
    order_columns (self);
}

static gboolean
find_numbers (Matrix *self, GError **error)
{
  const FlSheet *sheet = self->sheet;
  const char *first_cell;

  self->label_row = find_label_row (sheet);
  self->first_row = self->label_row != FL_NO_COLUMN ? self->label_row + 1 : sheet->first_body_row;
  self->n_rows = sheet->rows->len - self->first_row;
  find_columns (self);
  if (self->n_rows < 2 || self->columns->len < 2)
    return fl_source_fail (sheet->source, 0, error,
                           _ ("The file holds no flow with a rate above 0."));

  first_cell = fl_sheet_cell (sheet, self->first_row, column_at (self, 0));
  if (self->label_row != FL_NO_COLUMN
      || (fl_cell_parse (first_cell, sheet->decimal, NULL) == FL_CELL_TEXT
          && !means_no_flow (first_cell)
          && !fl_sheet_is_number (sheet, self->first_row + 1, column_at (self, 0)))
      || (self->columns->len == self->n_rows + 1 && is_numbering (self, FALSE)))
    take_label_column (self);
  else if (self->n_rows == self->columns->len + 1 && is_numbering (self, TRUE))
    {
      self->label_row = self->first_row++;
      self->n_rows--;
    }
  else if (self->first_row > 0
           && fl_sheet_row (sheet, self->first_row - 1)->n_cells == self->columns->len
           && sheet->separator != FL_BLANKS)
    self->label_row = self->first_row - 1;
  drop_totals (self);

  if (self->n_rows != self->columns->len)
    return fl_source_fail (
        sheet->source, fl_sheet_row (sheet, self->first_row)->line, error,
        _ ("The matrix has %u rows and %u columns. Give each task one row and one "
           "column."),
        self->n_rows, self->columns->len);
  return TRUE;
}

static gboolean
add_tasks (const Matrix *self, FlApplication *application, GError **error)
{
  const FlSheet *sheet = self->sheet;

  for (guint i = 0; i < self->n_rows; i++)
    {
      g_autofree char *number = g_strdup_printf ("%u", i);
      guint row = self->first_row + i, line = fl_sheet_row (sheet, row)->line, task;
      const char *name = number;

      if (self->label_column != FL_NO_COLUMN)
        name = fl_sheet_cell (sheet, row, self->label_column);
      else if (self->label_row != FL_NO_COLUMN)
        name = fl_sheet_cell (sheet, self->label_row, column_at (self, i));
      if (!fl_application_add_task (application, line, name, &task, error))
        return FALSE;
      if (task != i || *name == '\0')
        return fl_source_fail (sheet->source, line, error,
                               _ ("The label “%s” is empty or used twice. Give each task its own."),
                               name);
      /* Between blanks, a cell that is left out would shift the others. */
      if (sheet->separator == FL_BLANKS
          && fl_sheet_row (sheet, row)->n_cells <= column_at (self, self->n_rows - 1))
        return fl_cell_fail (sheet->source, line, "", sheet->decimal, error);
    }
  return TRUE;
}

gboolean
fl_matrix_read (const FlSource *source, FlDocument *document, GError **error)
{
  g_autoptr (FlSheet) sheet = fl_sheet_new (source, G_MAXUINT, error);
  g_autoptr (FlApplication) application = fl_application_new (source);
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (guint));
  Matrix self = { sheet, .columns = columns, .label_column = FL_NO_COLUMN };
  gboolean is_symmetric = TRUE;

  if (sheet == NULL || !find_numbers (&self, error) || !add_tasks (&self, application, error))
    return FALSE;
  for (guint from = 0; from < self.n_rows; from++)
    for (guint to = 0; to < self.n_rows; to++)
      {
        double amount, back = 0;

        if (!get_entry (&self, from, to, &amount, error)
            || !fl_application_add_flow (application,
                                         fl_sheet_row (sheet, self.first_row + from)->line, from,
                                         to, amount, error))
          return FALSE;
        is_symmetric = is_symmetric && get_entry (&self, to, from, &back, NULL) && back == amount;
      }
  for (guint row = 0; row < MIN (self.first_row, self.label_row); row++)
    fl_sheet_note_heading (sheet, row);
  if (is_symmetric)
    fl_source_note (source, FL_NOTE_APPROXIMATED, 0,
                    _ ("The matrix is symmetric, so each pair has a flow in both directions."));
  return fl_application_place (application, sheet->remarks->str, "mbyte/s", document, error);
}
