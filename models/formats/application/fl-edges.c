#include "models/formats/application/fl-application-formats.h"
#include "models/formats/application/fl-application.h"

#include <glib/gi18n-lib.h>

/* Without a name for it, the rate is a size, or the only other column. */
static FlColumns
choose_columns (const FlSheet *sheet)
{
  FlColumns columns = sheet->columns;
  guint *places = columns.places;

  if (!sheet->has_columns)
    fl_columns_parse ("source,destination", &columns);
  if (!fl_columns_have (&columns, FL_ROLE_RATE))
    places[FL_ROLE_RATE] = places[FL_ROLE_SIZE];
  if (!fl_columns_have (&columns, FL_ROLE_RATE) && (sheet->width == 3 || !sheet->has_columns)
      && sheet->width > MAX (2, MAX (places[FL_ROLE_SOURCE], places[FL_ROLE_DESTINATION])))
    places[FL_ROLE_RATE] = 3 - places[FL_ROLE_SOURCE] - places[FL_ROLE_DESTINATION];
  return columns;
}

/* The last row may sum up the others, with a label or with no names at all. */
static gboolean
is_total (const FlSheet *sheet, const FlColumns *columns, guint row)
{
  const char *from = fl_sheet_cell (sheet, row, columns->places[FL_ROLE_SOURCE]);
  const char *to = fl_sheet_cell (sheet, row, columns->places[FL_ROLE_DESTINATION]);

  if (row + 1 < sheet->rows->len)
    return FALSE;
  if (fl_cell_labels_total (fl_sheet_cell (sheet, row, 0)))
    return *from == '\0' || *to == '\0' || fl_sheet_is_number (sheet, row, 1);
  return *from == '\0' && *to == '\0';
}

static gboolean
read_row (const FlSheet *sheet, const FlColumns *columns, guint row, FlApplication *application,
          GError **error)
{
  guint line = fl_sheet_row (sheet, row)->line, ends[2];
  double amount = 1;

  for (guint end = 0; end < 2; end++)
    {
      const char *name = fl_sheet_cell (sheet, row, columns->places[FL_ROLE_SOURCE + end]);

      if (*name == '\0')
        return fl_source_fail (sheet->source, line, error,
                               _ ("This row lacks its source or its destination. Write source, "
                                  "destination and rate, or put # before a remark."));
      if (!fl_application_add_task (application, line, name, &ends[end], error))
        return FALSE;
    }
  if (fl_columns_have (columns, FL_ROLE_RATE)
      && !fl_sheet_get_amount (sheet, row, columns->places[FL_ROLE_RATE], &amount, error))
    return FALSE;
  if (amount == 0)
    fl_source_note (sheet->source, FL_NOTE_IGNORED, line,
                    _ ("A flow with a rate of 0 is ignored."));
  return fl_application_add_flow (application, line, ends[0], ends[1], amount, error);
}

/* In 0,1,2,5 the last two cells could be one number with a decimal comma. */
static gboolean
check_width (const FlSheet *sheet, guint row, guint width, GError **error)
{
  if (sheet->separator != ',' || fl_sheet_row (sheet, row)->n_cells <= width
      || !fl_sheet_is_number (sheet, row, width))
    return TRUE;
  return fl_source_fail (sheet->source, fl_sheet_row (sheet, row)->line, error,
                         _ ("This row has more cells than the table has columns. Put quotes around "
                            "a number or a name with a comma in it."));
}

/* A row above the first number that names a task is no heading, but a flow with a faulty rate. */
static gboolean
check_head (const FlSheet *sheet, const FlColumns *columns, FlApplication *application,
            GError **error)
{
  for (guint row = 0; row < sheet->first_body_row && !sheet->has_columns; row++)
    if (fl_sheet_row (sheet, row)->n_cells > 1 && fl_sheet_row (sheet, row)->n_cells <= sheet->width
        && (fl_application_has_task (application, fl_sheet_cell (sheet, row, 0))
            || fl_application_has_task (application, fl_sheet_cell (sheet, row, 1)))
        && !fl_sheet_is_number (sheet, row, 1))
      return read_row (sheet, columns, row, application, error);
  return TRUE;
}

/* Under a header such as "target,bandwidth", two columns are not a source and a destination. */
static gboolean
check_pairs (const FlSheet *sheet, GError **error)
{
  guint row = sheet->first_body_row - 1;
  FlColumns named;

  if (sheet->has_columns || sheet->width != 2 || sheet->first_body_row == 0
      || fl_sheet_row (sheet, row)->n_cells != 2)
    return TRUE;
  fl_sheet_name_columns (sheet, row, &named);
  if (!fl_columns_have (&named, FL_ROLE_RATE)
      || !(fl_columns_have (&named, FL_ROLE_SOURCE)
           || fl_columns_have (&named, FL_ROLE_DESTINATION)))
    return TRUE;
  return fl_source_fail (
      sheet->source, fl_sheet_row (sheet, row)->line, error,
      _ ("This header lacks a source or a destination. Add the missing column."));
}

static void
note_head (const FlSheet *sheet, const FlApplication *application)
{
  guint64 count;

  for (guint row = 0; row < sheet->first_body_row; row++)
    if (fl_sheet_row (sheet, row)->n_cells == 1
        && fl_cell_parse_whole (fl_sheet_cell (sheet, row, 0), sheet->decimal, &count))
      {
        if (count != fl_application_count_tasks (application))
          fl_source_note (sheet->source, FL_NOTE_IGNORED, fl_sheet_row (sheet, row)->line,
                          _ ("The count of %s tasks is ignored: the flows name %u."),
                          fl_sheet_cell (sheet, row, 0), fl_application_count_tasks (application));
      }
    else
      fl_sheet_note_heading (sheet, row);
}

gboolean
fl_edges_read (const FlSource *source, FlDocument *document, GError **error)
{
  g_autoptr (FlSheet) sheet = fl_sheet_new (source, G_MAXUINT, error);
  g_autoptr (FlApplication) application = fl_application_new (source);
  FlColumns columns;

  if (sheet == NULL || !check_pairs (sheet, error))
    return FALSE;
  columns = choose_columns (sheet);
  for (guint row = sheet->first_body_row; row < sheet->rows->len; row++)
    if (is_total (sheet, &columns, row))
      fl_source_note (source, FL_NOTE_CONVERTED, fl_sheet_row (sheet, row)->line,
                      _ ("Totals are left out."));
    else if (!check_width (sheet, row, sheet->width, error)
             || !read_row (sheet, &columns, row, application, error))
      return FALSE;

  if (!check_head (sheet, &columns, application, error))
    return FALSE;
  note_head (sheet, application);
  if (!fl_columns_have (&columns, FL_ROLE_RATE))
    fl_source_note (source, FL_NOTE_APPROXIMATED, 0,
                    _ ("The file gives no rates, so every flow has the weight 1."));
  else if (!sheet->has_columns && sheet->width > 3)
    fl_source_note (source, FL_NOTE_IGNORED, 0, _ ("The columns after the third are ignored."));
  if (sheet->has_columns && sheet->width > (fl_columns_have (&columns, FL_ROLE_RATE) ? 3 : 2))
    fl_source_note (source, FL_NOTE_IGNORED, 0,
                    _ ("Columns other than source, destination and rate are ignored."));
  return fl_application_place (application, sheet->remarks->str, "mbyte/s", document, error);
}
