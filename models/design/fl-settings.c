#include "models/design/fl-settings.h"

#include <string.h>

typedef struct
{
  char *key, *value;
} Entry;

struct _FlSettings
{
  Entry *entries;
  guint count;
};

FlSettings *
fl_settings_new (void)
{
  return g_new0 (FlSettings, 1);
}

FlSettings *
fl_settings_copy (const FlSettings *self)
{
  if (self == NULL)
    return NULL;

  FlSettings *copy = fl_settings_new ();

  copy->count = self->count;
  copy->entries = g_new (Entry, self->count);
  for (guint i = 0; i < self->count; i++)
    copy->entries[i] =
        (Entry){ g_strdup (self->entries[i].key), g_strdup (self->entries[i].value) };
  return copy;
}

void
fl_settings_free (FlSettings *self)
{
  if (self == NULL)
    return;
  for (guint i = 0; i < self->count; i++)
    {
      g_free (self->entries[i].key);
      g_free (self->entries[i].value);
    }
  g_free (self->entries);
  g_free (self);
}

/* Whether @key is there. *@index is its place, or the place that it would take. */
static gboolean
locate (const FlSettings *self, const char *key, guint *index)
{
  guint low = 0, high = fl_settings_count (self);

  while (low < high)
    {
      guint middle = (low + high) / 2;
      int order = strcmp (key, self->entries[middle].key);

      if (order == 0)
        {
          *index = middle;
          return TRUE;
        }
      if (order < 0)
        high = middle;
      else
        low = middle + 1;
    }
  *index = low;
  return FALSE;
}

void
fl_settings_set (FlSettings *self, const char *key, const char *value)
{
  g_return_if_fail (self != NULL && key != NULL);

  guint at;
  gboolean exists = locate (self, key, &at);
  char *copy = g_strdup (value); /* first, as @value may be the one that it replaces */

  if (exists && copy != NULL)
    {
      g_free (self->entries[at].value);
      self->entries[at].value = copy;
    }
  else if (exists)
    {
      g_free (self->entries[at].key);
      g_free (self->entries[at].value);
      self->count--;
      memmove (&self->entries[at], &self->entries[at + 1], (self->count - at) * sizeof (Entry));
    }
  else if (copy != NULL)
    {
      self->entries = g_renew (Entry, self->entries, self->count + 1);
      memmove (&self->entries[at + 1], &self->entries[at], (self->count - at) * sizeof (Entry));
      self->entries[at] = (Entry){ g_strdup (key), copy };
      self->count++;
    }
}

const char *
fl_settings_get (const FlSettings *self, const char *key)
{
  guint at;

  return locate (self, key, &at) ? self->entries[at].value : NULL;
}

guint
fl_settings_count (const FlSettings *self)
{
  return self != NULL ? self->count : 0;
}

const char *
fl_settings_key_at (const FlSettings *self, guint index)
{
  g_return_val_if_fail (index < fl_settings_count (self), NULL);
  return self->entries[index].key;
}

const char *
fl_settings_value_at (const FlSettings *self, guint index)
{
  g_return_val_if_fail (index < fl_settings_count (self), NULL);
  return self->entries[index].value;
}

gboolean
fl_settings_equal (const FlSettings *a, const FlSettings *b)
{
  if (fl_settings_count (a) != fl_settings_count (b))
    return FALSE;
  for (guint i = 0; i < fl_settings_count (a); i++)
    if (strcmp (a->entries[i].key, b->entries[i].key) != 0
        || strcmp (a->entries[i].value, b->entries[i].value) != 0)
      return FALSE;
  return TRUE;
}
