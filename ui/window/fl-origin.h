/* Where a window's document came from, and so where Save puts it. */
#pragma once

#include <glib.h>

#define FL_DOCUMENT_EXTENSION ".flitscope"

typedef struct
{
  char *name;   /* for display */
  char *folder; /* where file choosers start; may be NULL */
  char *path;   /* NULL for what was never saved: a new design, an example, an import */
  char *stamp;  /* of the file at @path when it was last read or written; may be NULL */
} FlOrigin;

/* Each replaces all that @self held. */
void fl_origin_set_name (FlOrigin *self, const char *name);
void fl_origin_set_file (FlOrigin *self, const char *path, const char *stamp);
void fl_origin_copy (FlOrigin *self, const FlOrigin *other);
void fl_origin_clear (FlOrigin *self);

/* The name with @extension in place of its own. */
char *fl_origin_suggest_name (const FlOrigin *self, const char *extension);

/* Whether the file is there, and no longer as it was last read or written. */
gboolean fl_origin_has_changed (const FlOrigin *self);

/* A text that changes whenever the file at @path does; NULL if there is no file. */
char *fl_origin_read_stamp (const char *path);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FlOrigin, fl_origin_clear)
