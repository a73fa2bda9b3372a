/* A text file as rows of cells, without its empty rows and comments. */
#pragma once

#include "models/formats/fl-source.h"
#include "models/formats/table/fl-cells.h"
#include "models/formats/table/fl-columns.h"

#define FL_MAX_HEAD_ROWS 30 /* of titles and other remarks above a header */

typedef struct
{
  guint line;
  guint first_cell, n_cells;
} FlRow;

typedef struct
{
  const FlSource *source;
  char separator;
  FlDecimal decimal;
  GArray *rows; /* FlRow */
  guint width;  /* the commonest number of cells in a row */
  /* The first row that is no title, header or row of units; the number of rows if there is none. */
  guint first_body_row;
  gboolean has_columns; /* a header, a comment or the import option names them */
  FlColumns columns;
  GString *remarks; /* the comments and all that stands above the body, where a unit may be named */

  /*< private >*/
  guint header_line;
  char *text;
  GPtrArray *cells;
} FlSheet;

/* Reads up to @max_rows rows. Fails past the limit on cells, or if terminals have no numbers but
 * only coordinates. */
FlSheet *fl_sheet_new (const FlSource *source, guint max_rows, GError **error);
void fl_sheet_free (FlSheet *self);

static inline const FlRow *
fl_sheet_row (const FlSheet *self, guint row)
{
  return &g_array_index (self->rows, FlRow, row);
}

/* "" beyond the end of the row. */
const char *fl_sheet_cell (const FlSheet *self, guint row, guint column);
gboolean fl_sheet_is_number (const FlSheet *self, guint row, guint column);
/* Fails unless the cell holds a number from 0. */
gboolean fl_sheet_get_amount (const FlSheet *self, guint row, guint column, double *value,
                              GError **error);

/* fl_columns_from_names() for the cells of @row. */
gboolean fl_sheet_name_columns (const FlSheet *self, guint row, FlColumns *columns);

/* Reports a @row above the body, unless it is the header. */
void fl_sheet_note_heading (const FlSheet *self, guint row);

/* Whether @cell is a word such as "Total". */
gboolean fl_cell_labels_total (const char *cell);
/* Says why @cell, in @line of @source, is not the number from 0 that it should be. */
gboolean fl_cell_fail (const FlSource *source, guint line, const char *cell, FlDecimal decimal,
                       GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlSheet, fl_sheet_free)
