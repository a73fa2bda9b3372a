/* A text file that is being read. However it was saved, readers get clean UTF-8 with "\n" for line
 * ends, and report by file and line through it. */
#pragma once

#include "models/design/fl-error.h"
#include "models/design/fl-settings.h"
#include "models/formats/fl-notes.h"

#define FL_MAX_FILE_MEGABYTES 64
#define FL_MAX_FILE_SIZE ((gsize) FL_MAX_FILE_MEGABYTES << 20)
#define FL_MAX_NESTING 32 /* elements, lists or blocks within each other */

typedef struct
{
  char *name; /* for display */
  char *path; /* NULL for text from memory, which then cannot name other files */
  char *text; /* holds no NUL but the last */
  gsize length;
  GPtrArray *notes;          /* borrowed; may be NULL */
  const FlSettings *options; /* the same; see fl-import-options.h */
} FlSource;

FlSource *fl_source_new (GBytes *bytes, const char *name, GPtrArray *notes, GError **error);
FlSource *fl_source_load (const char *path, GPtrArray *notes, GError **error);
/* Only the first lines of a file of any size. */
FlSource *fl_source_load_head (const char *path, GPtrArray *notes, GError **error);
/* The path of the file that @line of @self calls @name: beside @self, or else in the working
 * directory. Free with g_free(). */
char *fl_source_find_named (const FlSource *self, guint line, const char *name, GError **error);
void fl_source_free (FlSource *self);

/* A @line of 0 stands for the whole file. */
void fl_source_note (const FlSource *self, FlNoteKind kind, guint line, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* These return FALSE. The first sets FL_ERROR_FORMAT, the second FL_ERROR_LIMIT, and the third puts
 * the place before an error that is already set. */
gboolean fl_source_fail (const FlSource *self, guint line, GError **error, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
gboolean fl_source_refuse (const FlSource *self, guint line, GError **error, const char *format,
                           ...) G_GNUC_PRINTF (4, 5);
gboolean fl_source_locate (const FlSource *self, guint line, GError **error);

/* Sets FL_ERROR_AMBIGUOUS, and adds that the import option @one or @other would settle it. */
gboolean fl_source_ask (const FlSource *self, guint line, GError **error, const char *one,
                        const char *other, const char *format, ...) G_GNUC_PRINTF (6, 7);

gboolean fl_source_refuse_nesting (const FlSource *self, guint line, GError **error);

/* The line that @position, a pointer into the text, lies on. */
guint fl_source_line_at (const FlSource *self, const char *position);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlSource, fl_source_free)
