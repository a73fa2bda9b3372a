/* A table of texts to edit, of any size: a few entries that show one part of it at a time. */
#pragma once

#include <gtk/gtk.h>

#define FL_TYPE_CELL_GRID (fl_cell_grid_get_type ())
G_DECLARE_FINAL_TYPE (FlCellGrid, fl_cell_grid, FL, CELL_GRID, GtkGrid)

/* As a row or a column, it stands for the heading. */
#define FL_CELL_GRID_HEADING G_MAXUINT

typedef struct
{
  guint n_shown_columns;
  int column_width; /* in characters */
  /* The grid frees the text. */
  char *(*read) (guint row, guint column, gpointer data);
  /* Returns whether @text was taken. */
  gboolean (*write) (guint row, guint column, const char *text, gpointer data);
  /* A cell was given the keyboard. */
  void (*enter) (guint row, guint column, gpointer data);
} FlCellGridSource;

/* @source must be static. The cells are named "cell-ROW-COLUMN". */
FlCellGrid *fl_cell_grid_new (const FlCellGridSource *source, gpointer data);

/* Reads all that is on show again. */
void fl_cell_grid_update (FlCellGrid *self, guint n_rows, guint n_columns);

/* Scrolls to a cell and gives it the keyboard. */
void fl_cell_grid_focus (FlCellGrid *self, guint row, guint column);
