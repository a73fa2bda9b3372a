/* Text, tables and drawings, set one under the other on A4 pages. Texts are plain, and copied. */
#pragma once

#include "ui/plot/fl-picture.h"

typedef struct _FlPages FlPages;

typedef enum
{
  FL_PAGES_TITLE,
  FL_PAGES_HEADING, /* stays with what follows it */
  FL_PAGES_BODY,
  FL_PAGES_NOTE,
} FlPagesRole;

/* Something that draws itself. */
typedef struct
{
  gpointer data;
  double (*measure_height) (gconstpointer data, cairo_t *cr, const FlTheme *theme, double width);
  gboolean (*draw) (gconstpointer data, cairo_t *cr, const FlTheme *theme, FlRect area);
  GDestroyNotify free;
} FlPagesInset;

#define FL_MAX_PAGES_COLUMNS 8

typedef struct
{
  guint n_columns;
  double shares[FL_MAX_PAGES_COLUMNS]; /* of the width */
  guint first_numeric;                 /* the columns from here on are set flush right */
} FlPagesColumns;

/* @footer stands on every page, beside its number. */
FlPages *fl_pages_new (const char *footer);

/* A NULL or empty @text adds nothing. */
void fl_pages_add_text (FlPages *self, FlPagesRole role, const char *text);
/* Takes over the inset's data. */
void fl_pages_add_inset (FlPages *self, FlPagesInset inset);

/* The head is repeated on each page that the rows run on to. @look, if not NULL, is drawn before
 * a row's first cell. */
void fl_pages_begin_table (FlPages *self, FlPagesColumns columns, const char *const *head);
void fl_pages_add_row (FlPages *self, const char *const *cells, const FlLook *look);

/* Takes over @self. */
FlPicture *fl_pages_finish (FlPages *self, const char *title);
