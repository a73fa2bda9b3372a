/* The keys and values of another simulator's configuration. It remembers which were asked for, so
 * that the rest can be reported. The first error sticks: getters then return a harmless value, and
 * the caller looks once, at the end. */
#pragma once

#include "models/design/fl-design.h"
#include "models/formats/fl-source.h"

/* What a format knows about its keys. */
typedef struct
{
  const char *const (*defaults)[2]; /* keys and values, up to a NULL key */
  /* Further keys, between blanks: */
  const char *run_keys;   /* about the length of a run, or what it prints */
  const char *other_keys; /* about the network */
} FlForeignKeys;

typedef struct
{
  const FlSource *source;
  GError *error;

  /*< private >*/
  const FlForeignKeys *keys;
  GPtrArray *entries;
  GHashTable *by_key;
} FlForeignConfig;

FlForeignConfig *fl_foreign_new (const FlSource *source, const FlForeignKeys *keys);
void fl_foreign_free (FlForeignConfig *self);
/* FALSE, with the error, if there was one. */
gboolean fl_foreign_check (FlForeignConfig *self, GError **error);

gboolean fl_foreign_knows (const FlForeignKeys *keys, const char *key);

/* A later value replaces an earlier one, with a note. @key may have any case. */
void fl_foreign_add (FlForeignConfig *self, const char *key, const char *value, guint line);

/* The line that gives @key, or 0. */
guint fl_foreign_line (const FlForeignConfig *self, const char *key);
/* The file's value or else the default, without counting as asked for; NULL if there is neither. */
const char *fl_foreign_peek (const FlForeignConfig *self, const char *key);
/* The file's value or else the default. With neither, it fails and gives "". */
const char *fl_foreign_get (FlForeignConfig *self, const char *key);
int fl_foreign_get_integer (FlForeignConfig *self, const char *key, int min, int max);
double fl_foreign_get_real (FlForeignConfig *self, const char *key, double min, double max);
/* For @text, a part of the value of @key. */
int fl_foreign_parse_integer (FlForeignConfig *self, const char *key, const char *text, int min,
                              int max);
double fl_foreign_parse_real (FlForeignConfig *self, const char *key, const char *text, double min,
                              double max);

/* These report on the line of @key. The second takes over @error, which may be NULL. */
void fl_foreign_fail (FlForeignConfig *self, const char *key, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
void fl_foreign_take_error (FlForeignConfig *self, const char *key, GError *error);
#define fl_foreign_note(self, kind, key, ...)                                                      \
  fl_source_note ((self)->source, (kind), fl_foreign_line ((self), (key)), __VA_ARGS__)

/* Sets our parameter @param, which follows from @key, in the settings of a design or a class. */
void fl_foreign_store (FlForeignConfig *self, const char *key, FlSettings *settings,
                       const char *param, const char *value);
void fl_foreign_store_number (FlForeignConfig *self, const char *key, FlSettings *settings,
                              const char *param, double value);
/* Sets the design's @param to the whole number that @key has, and returns that. */
int fl_foreign_copy_integer (FlForeignConfig *self, const char *key, FlDesign *design,
                             const char *param, int min, int max);

/* The file that @key names, read with fl_source_load() or fl_source_load_head(); NULL on failure.
 */
FlSource *fl_foreign_load_file (FlForeignConfig *self, const char *key,
                                FlSource *(*load) (const char *, GPtrArray *, GError **) );

/* Says so if @key is absent and has its default. */
void fl_foreign_note_default (FlForeignConfig *self, const char *key);
/* Warns of each key that was not asked for, unless it is about the network and has its default. */
void fl_foreign_report_rest (FlForeignConfig *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlForeignConfig, fl_foreign_free)
