/* The steps of exporting a design to BookSim. */
#pragma once

#include "models/design/fl-network.h"
#include "models/formats/fl-omissions.h"

typedef struct
{
  const FlDesign *design;
  const FlNetwork *network; /* compiled from it */
  const FlOmissions *omissions;
  GString *text;
  FlSettings *carried; /* our parameters that have been asked for, as keys */
} FlBooksimWriter;

/* Appends "key = value;". */
void fl_booksim_put (FlBooksimWriter *self, const char *key, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* The value of @key for the class with @settings, or with NULL for the design. It then counts as
 * carried over. */
const char *fl_booksim_carry (FlBooksimWriter *self, const FlSettings *settings, const char *key);

/* *@listing gets the anynet listing, if one is needed. */
gboolean fl_booksim_write_topology (FlBooksimWriter *self, const char *listing_name,
                                    GBytes **listing, GError **error);
void fl_booksim_write_traffic (FlBooksimWriter *self, double load);
