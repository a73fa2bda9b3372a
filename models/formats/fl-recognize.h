/* Telling a file's format by its content. */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/fl-source.h"

typedef enum
{
  FL_HOLDS_DESIGN,
  FL_HOLDS_ADDITION, /* traffic or routes, which can be added to a design */
  FL_HOLDS_TRACE,    /* the same, and its reader needs only the file's first lines */
} FlHolds;

typedef struct
{
  const char *name; /* a value of the import option `format` */
  FlHolds holds;
  gboolean (*recognize) (const FlSource *source); /* NULL for the kinds of plain table */
  gboolean (*read) (const FlSource *source, FlDocument *document, GError **error);
} FlImporter;

/* The importer for @source, which is not a .flitscope document. */
const FlImporter *fl_recognize (const FlSource *source, GError **error);
