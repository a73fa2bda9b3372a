/* The cells of a row and the numbers in them, as spreadsheets and scripts write them. */
#pragma once

#include <glib.h>

#define FL_MAX_CELLS 5000000

/* The separator that stands for any run of blanks and tabs. */
#define FL_BLANKS ' '

/* The separator that makes a table of the first lines of @text. */
char fl_cells_find_separator (const char *text);

/* Cuts the row at *@text into @cells, in place, without quotes, surrounding blanks and empty cells
 * at its end. Moves *@text to the next row, which is more than a line on if a quoted cell holds a
 * line break, and adds the lines to *@line. Returns the row's comment, or NULL. It stops once
 * @cells is past FL_MAX_CELLS. */
char *fl_cells_split (char **text, char separator, GPtrArray *cells, guint *line);

typedef enum
{
  FL_DECIMAL_UNKNOWN = 0,
  FL_DECIMAL_POINT = 1 << 0,
  FL_DECIMAL_COMMA = 1 << 1,
} FlDecimal;

typedef enum
{
  FL_CELL_TEXT,
  FL_CELL_NUMBER,
  FL_CELL_AMBIGUOUS, /* as 1,250 is without a known decimal mark */
} FlCellKind;

/* Reads a finite number, with marks between thousands too. @decimal settles an ambiguous one if it
 * is exactly one mark. @value may be NULL. */
FlCellKind fl_cell_parse (const char *cell, FlDecimal decimal, double *value);

/* The decimal mark that @cell proves its file to have. */
FlDecimal fl_cell_prove_decimal (const char *cell);

/* Reads a whole number from 0 up to 2^53, also one written as 12.0 or 1e3. */
gboolean fl_cell_parse_whole (const char *cell, FlDecimal decimal, guint64 *value);
