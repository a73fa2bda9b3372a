/* What the columns of an edge list or a trace hold, told by their names. */
#pragma once

#include <glib.h>

typedef enum
{
  FL_COLUMN_SOURCE,
  FL_COLUMN_DESTINATION,
  FL_COLUMN_RATE,
  FL_COLUMN_TIME,
  FL_COLUMN_SIZE,
  FL_N_COLUMNS
} FlColumn;

#define FL_NO_COLUMN G_MAXUINT

typedef struct
{
  guint places[FL_N_COLUMNS]; /* from 0, or FL_NO_COLUMN */
  guint size_bits;            /* in one unit of the size; 0 for flits */
  gboolean names_size_unit;
} FlColumns;

/* Each is FALSE unless a source and a destination are among the names. */
gboolean fl_columns_from_names (char *const *names, guint n_names, FlColumns *columns);
/* For "time:source:destination:bytes". */
gboolean fl_columns_parse (const char *text, FlColumns *columns);

static inline gboolean
fl_columns_have (const FlColumns *self, FlColumn column)
{
  return self->places[column] != FL_NO_COLUMN;
}
