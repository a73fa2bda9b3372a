/* What the columns of an edge list or a trace hold, told by their names. */
#pragma once

#include <glib.h>

typedef enum
{
  FL_ROLE_SOURCE,
  FL_ROLE_DESTINATION,
  FL_ROLE_RATE,
  FL_ROLE_TIME,
  FL_ROLE_SIZE,
  FL_N_ROLES
} FlColumnRole;

#define FL_NO_COLUMN G_MAXUINT

typedef struct
{
  guint places[FL_N_ROLES]; /* from 0, or FL_NO_COLUMN */
  guint size_bits;          /* in one unit of the size; 0 for flits */
  gboolean names_size_unit;
  gboolean names_seconds;   /* the time is said to be in ns or the like */
  gboolean has_coordinates; /* the source or the destination is given only as in src_x, src_y */
  gboolean has_others;      /* some named column has no role */
} FlColumns;

/* Each is FALSE unless a source and a destination are among the names. */
gboolean fl_columns_from_names (char *const *names, guint n_names, FlColumns *columns);
/* For "time:source:destination:bytes". */
gboolean fl_columns_parse (const char *text, FlColumns *columns);

static inline gboolean
fl_columns_have (const FlColumns *self, FlColumnRole column)
{
  return self->places[column] != FL_NO_COLUMN;
}
