#include "models/formats/fl-foreign-config.h"

#include "models/design/fl-number.h"
#include "models/design/fl-param-table.h"
#include "models/formats/fl-lines.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_KEYS 10000
#define MAX_VALUE_LENGTH (1 << 20)

typedef struct
{
  char *key, *value;
  guint line;
  gboolean is_used;
} Entry;

static void
entry_free (gpointer data)
{
  Entry *entry = data;

  g_free (entry->key);
  g_free (entry->value);
  g_free (entry);
}

FlForeignConfig *
fl_foreign_new (const FlSource *source, const FlForeignKeys *keys)
{
  FlForeignConfig *self = g_new0 (FlForeignConfig, 1);

  self->source = source;
  self->keys = keys;
  self->entries = g_ptr_array_new_with_free_func (entry_free);
  self->by_key = g_hash_table_new (g_str_hash, g_str_equal);
  return self;
}

void
fl_foreign_free (FlForeignConfig *self)
{
  g_clear_error (&self->error);
  g_hash_table_unref (self->by_key);
  g_ptr_array_unref (self->entries);
  g_free (self);
}

gboolean
fl_foreign_check (FlForeignConfig *self, GError **error)
{
  if (self->error == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&self->error));
  return FALSE;
}

static const char *
find_default (const FlForeignKeys *keys, const char *key)
{
  for (gsize i = 0; keys->defaults[i][0] != NULL; i++)
    if (g_ascii_strcasecmp (keys->defaults[i][0], key) == 0)
      return keys->defaults[i][1];
  return NULL;
}

gboolean
fl_foreign_knows (const FlForeignKeys *keys, const char *key)
{
  return find_default (keys, key) != NULL || fl_word_is_among (key, keys->run_keys)
         || fl_word_is_among (key, keys->other_keys);
}

void
fl_foreign_add (FlForeignConfig *self, const char *key, const char *value, guint line)
{
  g_autofree char *lower = g_ascii_strdown (key, -1);
  Entry *entry = g_hash_table_lookup (self->by_key, lower);

  if (self->error != NULL)
    return;
  if (self->entries->len == MAX_KEYS || strlen (value) > MAX_VALUE_LENGTH)
    {
      fl_source_refuse (self->source, line, &self->error,
                        _ ("A configuration can have at most %d keys, with %d bytes in a value."),
                        MAX_KEYS, MAX_VALUE_LENGTH);
      return;
    }

  if (entry == NULL)
    {
      entry = g_new0 (Entry, 1);
      entry->key = g_steal_pointer (&lower);
      g_ptr_array_add (self->entries, entry);
      g_hash_table_insert (self->by_key, entry->key, entry);
    }
  else if (!g_str_equal (entry->value, value))
    fl_source_note (self->source, FL_NOTE_IGNORED, entry->line,
                    _ ("%s = %s is replaced in line %u."), entry->key, entry->value, line);
  g_free (entry->value);
  entry->value = g_strdup (value);
  entry->line = line;
}

guint
fl_foreign_line (const FlForeignConfig *self, const char *key)
{
  const Entry *entry = g_hash_table_lookup (self->by_key, key);

  return entry != NULL ? entry->line : 0;
}

const char *
fl_foreign_peek (const FlForeignConfig *self, const char *key)
{
  const Entry *entry = g_hash_table_lookup (self->by_key, key);

  return entry != NULL ? entry->value : find_default (self->keys, key);
}

const char *
fl_foreign_get (FlForeignConfig *self, const char *key)
{
  Entry *entry = g_hash_table_lookup (self->by_key, key);
  const char *value = fl_foreign_peek (self, key);

  if (entry != NULL)
    entry->is_used = TRUE;
  if (value == NULL)
    fl_foreign_fail (self, key, _ ("The key %s is missing, and has no default. Add it."), key);
  return value != NULL ? value : "";
}

static double
parse (FlForeignConfig *self, const FlParam *param, const char *text)
{
  GError *error = NULL;
  double value;
  gboolean is_number = fl_word_parse_number (text, &value);

  if (is_number && value >= param->min && value <= param->max
      && (param->type == FL_PARAM_REAL || value == floor (value)))
    return value;
  g_free (fl_param_normalize (param, text, &error));
  fl_foreign_take_error (self, param->key, error);
  return param->min;
}

int
fl_foreign_parse_integer (FlForeignConfig *self, const char *key, const char *text, int min,
                          int max)
{
  return (int) parse (self, &(FlParam){ .key = key, FL_PARAM_INTEGER, min, max }, text);
}

double
fl_foreign_parse_real (FlForeignConfig *self, const char *key, const char *text, double min,
                       double max)
{
  return parse (self, &(FlParam){ .key = key, FL_PARAM_REAL, min, max }, text);
}

int
fl_foreign_get_integer (FlForeignConfig *self, const char *key, int min, int max)
{
  return fl_foreign_parse_integer (self, key, fl_foreign_get (self, key), min, max);
}

double
fl_foreign_get_real (FlForeignConfig *self, const char *key, double min, double max)
{
  return fl_foreign_parse_real (self, key, fl_foreign_get (self, key), min, max);
}

void
fl_foreign_take_error (FlForeignConfig *self, const char *key, GError *error)
{
  if (self->error != NULL)
    {
      g_clear_error (&error);
      return;
    }
  self->error = error;
  fl_source_locate (self->source, fl_foreign_line (self, key), &self->error);
}

void
fl_foreign_fail (FlForeignConfig *self, const char *key, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  fl_foreign_take_error (self, key,
                         g_error_new_valist (FL_ERROR, FL_ERROR_FORMAT, format, arguments));
  va_end (arguments);
}

void
fl_foreign_store (FlForeignConfig *self, const char *key, FlSettings *settings, const char *param,
                  const char *value)
{
  const FlParam *found = fl_param_table_find (param, NULL);
  GError *error = NULL;
  g_autofree char *normal = fl_param_normalize (found, value, &error);

  if (normal != NULL && g_strcmp0 (normal, found->fallback) != 0)
    fl_settings_set (settings, param, normal);
  fl_foreign_take_error (self, key, error);
}

void
fl_foreign_store_number (FlForeignConfig *self, const char *key, FlSettings *settings,
                         const char *param, double value)
{
  g_autofree char *text = fl_number_format (value, 12);

  fl_foreign_store (self, key, settings, param, text);
}

int
fl_foreign_copy_integer (FlForeignConfig *self, const char *key, FlDesign *design,
                         const char *param, int min, int max)
{
  int value = fl_foreign_get_integer (self, key, min, max);

  fl_foreign_store_number (self, key, design->settings, param, value);
  return value;
}

FlSource *
fl_foreign_load_file (FlForeignConfig *self, const char *key,
                      FlSource *(*load) (const char *, GPtrArray *, GError **) )
{
  const char *name = fl_foreign_get (self, key);
  g_autofree char *path = NULL;

  if (self->error == NULL)
    path = fl_source_find_named (self->source, fl_foreign_line (self, key), name, &self->error);
  return path != NULL ? load (path, self->source->notes, &self->error) : NULL;
}

void
fl_foreign_note_default (FlForeignConfig *self, const char *key)
{
  if (fl_foreign_line (self, key) == 0)
    fl_source_note (self->source, FL_NOTE_CONVERTED, 0,
                    _ ("%s is not given, so it has the format's default: %s."), key,
                    fl_foreign_peek (self, key));
}

static gboolean
has_default (const FlForeignConfig *self, const Entry *entry)
{
  const char *fallback = find_default (self->keys, entry->key);
  double given, usual;

  if (fallback == NULL)
    return FALSE;
  if (fl_word_parse_number (entry->value, &given) && fl_number_parse (fallback, &usual))
    return given == usual;
  return g_ascii_strcasecmp (entry->value, fallback) == 0;
}

void
fl_foreign_report_rest (FlForeignConfig *self)
{
  for (guint i = 0; i < self->entries->len; i++)
    {
      const Entry *entry = g_ptr_array_index (self->entries, i);

      if (entry->is_used || has_default (self, entry))
        continue;
      if (fl_word_is_among (entry->key, self->keys->run_keys))
        fl_source_note (self->source, FL_NOTE_IGNORED, entry->line,
                        _ ("%s = %s is ignored: Flitscope has its own run control and reports."),
                        entry->key, entry->value);
      else if (fl_foreign_knows (self->keys, entry->key))
        fl_source_note (self->source, FL_NOTE_IGNORED, entry->line,
                        _ ("%s = %s is ignored: it is not modelled, or has no effect here."),
                        entry->key, entry->value);
      else
        fl_source_note (self->source, FL_NOTE_IGNORED, entry->line,
                        _ ("The key %s is unknown, and is ignored."), entry->key);
    }
}
