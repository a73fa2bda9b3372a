#include "models/formats/fl-recognize.h"

#include "models/formats/application/fl-application-formats.h"
#include "models/formats/booksim/fl-anynet.h"
#include "models/formats/booksim/fl-booksim.h"
#include "models/formats/fl-import-options.h"
#include "models/formats/graph/fl-graph.h"
#include "models/formats/noxim/fl-noxim.h"
#include "models/formats/trace/fl-trace.h"

#include <glib/gi18n-lib.h>

/* Enough to see that a table is longer than any square one that has its width. */
#define MAX_ROWS 4200
#define MAX_NOXIM_COLUMNS 7
#define TRACE_COLUMNS 4

/* In the order in which they are tried. */
static const FlImporter importers[] = {
  { "graphml", FL_HOLDS_DESIGN, fl_graphml_recognize, fl_graphml_read },
  { "dot", FL_HOLDS_DESIGN, fl_dot_recognize, fl_dot_read },
  { "tgff", FL_HOLDS_ADDITION, fl_tgff_recognize, fl_tgff_read },
  { "anynet", FL_HOLDS_DESIGN, fl_anynet_recognize, fl_anynet_read },
  { "booksim", FL_HOLDS_DESIGN, fl_booksim_recognize, fl_booksim_read },
  { "noxim", FL_HOLDS_DESIGN, fl_noxim_recognize, fl_noxim_read },
  { "noxim-routes", FL_HOLDS_ADDITION, fl_noxim_recognize_routes, fl_noxim_read_routes },
  { "noxim-traffic", FL_HOLDS_ADDITION, NULL, fl_noxim_read_traffic },
  { "noxim-trace", FL_HOLDS_TRACE, NULL, fl_trace_import_noxim },
  { "edges", FL_HOLDS_ADDITION, NULL, fl_edges_read },
  { "matrix", FL_HOLDS_ADDITION, NULL, fl_matrix_read },
  { "trace", FL_HOLDS_TRACE, NULL, fl_trace_import },
};

/* What the rows of a table without a header have in common. */
typedef struct
{
  guint n_rows;
  guint n_whole_columns; /* from the left, that hold only whole numbers */
  gboolean has_cycle_ends;
  gboolean has_chances; /* the third column has a number between 0 and 1, and none above */
  gboolean has_zero_diagonal;
} Body;

static Body
survey (const FlSheet *sheet)
{
  Body body = { .n_whole_columns = sheet->width, .has_zero_diagonal = TRUE };
  double largest = 0;

  for (guint row = 0; row < sheet->rows->len; row++)
    {
      guint column = 0;
      guint64 whole;
      double value;

      if (fl_sheet_row (sheet, row)->n_cells == 1)
        body.has_cycle_ends |= g_str_equal (fl_sheet_cell (sheet, row, 0), "-1");
      if (row < sheet->first_body_row || fl_cell_labels_total (fl_sheet_cell (sheet, row, 0)))
        continue;
      while (column < MIN (body.n_whole_columns, fl_sheet_row (sheet, row)->n_cells)
             && fl_cell_parse_whole (fl_sheet_cell (sheet, row, column), sheet->decimal, &whole))
        column++;
      if (column < fl_sheet_row (sheet, row)->n_cells)
        body.n_whole_columns = column;
      if (fl_cell_parse (fl_sheet_cell (sheet, row, 2), sheet->decimal, &value) == FL_CELL_NUMBER)
        largest = MAX (largest, value);
      if (fl_cell_parse (fl_sheet_cell (sheet, row, body.n_rows++), sheet->decimal, &value)
          == FL_CELL_NUMBER)
        body.has_zero_diagonal &= value == 0;
    }
  body.has_chances = largest > 0 && largest < 1;
  return body;
}

/* Noxim's traffic table shows by its comments, or by its chances and the columns after them. */
static gboolean
is_noxim_table (const FlSheet *sheet, const Body *body)
{
  const char *text = sheet->source->text;

  if (sheet->width > MAX_NOXIM_COLUMNS || body->n_whole_columns < 2)
    return FALSE;
  if (text[strspn (text, " \t\n")] == '%' || strstr (text, "\n%") != NULL)
    return body->has_chances || sheet->width == 2 || sheet->width == MAX_NOXIM_COLUMNS;
  return body->has_chances && sheet->width > 3
         && (!body->has_zero_diagonal || body->n_rows != sheet->width);
}

/* A table with as many rows as columns, where these are few, could be a list too. */
static const char *
classify_square (const FlSheet *sheet, const Body *body, GError **error)
{
  const FlSource *source = sheet->source;
  guint line = fl_sheet_row (sheet, sheet->first_body_row)->line;

  if (sheet->width <= 3 && body->n_whole_columns >= 2)
    {
      if (g_str_has_suffix (source->name, ".app"))
        return "edges";
      fl_source_ask (source, line, error, "format=edges", "format=matrix",
                     _ ("These rows could be an edge list or a matrix. A header row "
                        "“source,target,weight” would mark an edge list."));
      return NULL;
    }
  if (sheet->width == TRACE_COLUMNS && body->n_whole_columns == TRACE_COLUMNS
      && !body->has_zero_diagonal)
    {
      fl_source_ask (source, line, error, "format=matrix", "columns=time:source:destination:flits",
                     _ ("These rows could be a matrix or a trace."));
      return NULL;
    }
  return "matrix";
}

static const char *
classify_table (const FlSheet *sheet, GError **error)
{
  Body body = survey (sheet);
  guint width = sheet->width;

  if (body.has_cycle_ends)
    return "noxim-trace";
  if (sheet->has_columns && fl_columns_have (&sheet->columns, FL_ROLE_TIME)
      && !fl_columns_have (&sheet->columns, FL_ROLE_RATE))
    return "trace";
  if (sheet->has_columns)
    return "edges";
  if (width < 2 || body.n_rows == 0
      || (body.n_whole_columns == 0 && 2 * sheet->first_body_row > sheet->rows->len + 6))
    {
      fl_source_fail (sheet->source, 0, error,
                      _ ("Nothing in this file can be used. Flitscope opens its own documents, "
                         "BookSim and Noxim configurations, DOT, GraphML, TGFF, edge lists, "
                         "matrices and traces."));
      return NULL;
    }
  if (fl_matrix_is_labelled (sheet))
    return "matrix";
  if (is_noxim_table (sheet, &body))
    return "noxim-traffic";
  if (body.n_rows == width && fl_sheet_is_number (sheet, sheet->first_body_row, 0))
    return classify_square (sheet, &body, error);
  if (width <= 3)
    return "edges";
  if (ABS ((int) body.n_rows - (int) width) <= 2
      && (width > TRACE_COLUMNS || body.has_zero_diagonal || body.n_whole_columns < width))
    return "matrix";
  if (body.n_whole_columns >= TRACE_COLUMNS && width <= 2 * TRACE_COLUMNS)
    return "trace";
  return fl_sheet_is_number (sheet, sheet->first_body_row, 1) && width > TRACE_COLUMNS ? "matrix"
                                                                                       : "edges";
}

const FlImporter *
fl_recognize (const FlSource *source, GError **error)
{
  const char *name = fl_import_option_get (source->options, "format");

  if (source->text[strspn (source->text, " \t\n")] == '\0')
    {
      fl_source_fail (source, 0, error, _ ("The file is empty."));
      return NULL;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (importers) && name == NULL; i++)
    if (importers[i].recognize != NULL && importers[i].recognize (source))
      name = importers[i].name;
  if (name == NULL)
    {
      g_autoptr (FlSheet) sheet = fl_sheet_new (source, MAX_ROWS, error);

      name = sheet != NULL ? classify_table (sheet, error) : NULL;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (importers) && name != NULL; i++)
    if (g_str_equal (importers[i].name, name))
      return &importers[i];
  return NULL;
}
