/* A table of results and its three written forms. A column comes into being when it is first
 * named, and a cell that was never set is empty. */
#pragma once

#include <glib.h>

typedef struct _FlTable FlTable;

typedef enum
{
  FL_TABLE_CSV,  /* RFC 4180 with LF; text that a spreadsheet would evaluate gets a leading ' */
  FL_TABLE_JSON, /* an array with an object for each row; an empty cell is null */
  FL_TABLE_TEXT, /* aligned, for a terminal */
} FlTableFormat;

/* Numbers are written to @digits significant digits, with a decimal point in every locale. */
FlTable *fl_table_new (int digits);
void fl_table_free (FlTable *self);

/* Fixes the place of a column, and keeps it even if no row sets it. */
void fl_table_add_column (FlTable *self, const char *column);
void fl_table_add_row (FlTable *self);

/* Each sets a cell of the last row. NULL and NaN leave it empty; an infinite number is "inf". */
void fl_table_set_text (FlTable *self, const char *column, const char *text);
void fl_table_set_number (FlTable *self, const char *column, double number);
void fl_table_set_count (FlTable *self, const char *column, guint64 count);
/* With all its digits. */
void fl_table_set_exact (FlTable *self, const char *column, double number);
/* A parameter's value: a number with all its digits if @value reads as one, otherwise text. */
void fl_table_set_value (FlTable *self, const char *column, const char *value);

guint fl_table_count_rows (const FlTable *self);

/* Keeps only @columns, in that order. The error lists the columns that there are. */
gboolean fl_table_select (FlTable *self, const char *const *columns, GError **error);
void fl_table_drop_column (FlTable *self, const char *column);
void fl_table_drop_empty_columns (FlTable *self);

GBytes *fl_table_write (const FlTable *self, FlTableFormat format);

/* Whether @path ends in .csv or .json. @format may be NULL. */
gboolean fl_table_format_of_path (const char *path, FlTableFormat *format);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlTable, fl_table_free)
