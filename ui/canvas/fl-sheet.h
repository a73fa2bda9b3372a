/* A table of texts to edit, of any size: a few entries that show one part of it at a time. */
#pragma once

#include <gtk/gtk.h>

#define FL_TYPE_SHEET (fl_sheet_get_type ())
G_DECLARE_FINAL_TYPE (FlSheet, fl_sheet, FL, SHEET, GtkGrid)

/* As a row or a column, it stands for the heading. */
#define FL_SHEET_HEADING G_MAXUINT

typedef struct
{
  guint n_shown_columns;
  int column_width; /* in characters */
  /* The sheet frees the text. */
  char *(*read) (guint row, guint column, gpointer data);
  /* Returns whether @text was taken. */
  gboolean (*write) (guint row, guint column, const char *text, gpointer data);
  /* A cell was given the keyboard. */
  void (*enter) (guint row, guint column, gpointer data);
} FlSheetSource;

/* @source must be static. The cells are named "cell-ROW-COLUMN". */
FlSheet *fl_sheet_new_for_source (const FlSheetSource *source, gpointer data);

/* Reads all that is on show again. */
void fl_sheet_update (FlSheet *self, guint n_rows, guint n_columns);

/* Scrolls to a cell and gives it the keyboard. */
void fl_sheet_focus (FlSheet *self, guint row, guint column);
