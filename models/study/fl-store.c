#include "models/study/fl-store.h"

#include <pthread.h>

typedef struct
{
  char *key;
  FlRecord record;
  gsize size; /* bytes */
  GList use;  /* in FlStore.uses */
} Entry;

struct _FlStore
{
  pthread_mutex_t lock;
  GHashTable *entries;
  GQueue uses; /* the latest first */
  gsize size, budget;
};

static void
entry_free (gpointer data)
{
  Entry *entry = data;

  fl_record_clear (&entry->record);
  g_free (entry->key);
  g_free (entry);
}

FlStore *
fl_store_new (gsize budget)
{
  FlStore *self = g_new0 (FlStore, 1);

  pthread_mutex_init (&self->lock, NULL);
  self->entries = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, entry_free);
  self->budget = budget;
  return self;
}

void
fl_store_free (FlStore *self)
{
  g_hash_table_unref (self->entries);
  pthread_mutex_destroy (&self->lock);
  g_free (self);
}

static gsize
size_of_measures (const FlMeasures *measures, guint count)
{
  gsize size = count * sizeof (FlMeasures);

  for (guint i = 0; i < count; i++)
    if (measures[i].histogram != NULL)
      size += measures[i].histogram->len * sizeof (FlLatencyBin);
  return size;
}

static gsize
size_of_outcome (const FlOutcome *outcome)
{
  if (outcome == NULL)
    return 0;
  return sizeof (FlOutcome) + size_of_measures (&outcome->total, 1)
         + size_of_measures (outcome->sources, outcome->n_sources)
         + size_of_measures (outcome->flows, outcome->n_flows)
         + size_of_measures (outcome->classes, outcome->n_classes)
         + outcome->n_arcs * sizeof (FlArcMeasures);
}

static FlRecord
copy_record (const FlRecord *record)
{
  FlRecord copy = *record;

  if (copy.outcome != NULL)
    fl_outcome_ref (copy.outcome);
  return copy;
}

gboolean
fl_store_lookup (FlStore *self, const char *key, FlRecord *record)
{
  Entry *entry;

  pthread_mutex_lock (&self->lock);
  entry = g_hash_table_lookup (self->entries, key);
  if (entry != NULL)
    {
      *record = copy_record (&entry->record);
      g_queue_unlink (&self->uses, &entry->use);
      g_queue_push_head_link (&self->uses, &entry->use);
    }
  pthread_mutex_unlock (&self->lock);
  return entry != NULL;
}

static void
forget (FlStore *self, Entry *entry)
{
  self->size -= entry->size;
  g_queue_unlink (&self->uses, &entry->use);
  g_hash_table_remove (self->entries, entry->key);
}

static void
remember (FlStore *self, const char *key, const FlRecord *record)
{
  Entry *entry = g_new (Entry, 1);

  *entry = (Entry){
    .key = g_strdup (key),
    .record = copy_record (record),
    .size = sizeof (Entry) + strlen (key) + size_of_outcome (record->outcome),
    .use = { .data = entry },
  };
  g_hash_table_insert (self->entries, entry->key, entry);
  g_queue_push_head_link (&self->uses, &entry->use);
  self->size += entry->size;
}

void
fl_store_insert (FlStore *self, const char *key, const FlRecord *record)
{
  Entry *known;

  pthread_mutex_lock (&self->lock);
  known = g_hash_table_lookup (self->entries, key);
  if (known == NULL || (record->detail & ~known->record.detail) != 0)
    {
      if (known != NULL)
        forget (self, known);
      remember (self, key, record);
      while (self->size > self->budget)
        forget (self, self->uses.tail->data);
    }
  pthread_mutex_unlock (&self->lock);
}

guint
fl_store_read (FlStore *self, const char *text, gsize length)
{
  const char *end = text + length;
  guint count = 0;

  while (text < end)
    {
      const char *line_end = memchr (text, '\n', (gsize) (end - text));
      g_auto (FlRecord) record = { 0 };
      g_autofree char *key = fl_record_read (&record, text, line_end != NULL ? line_end : end);

      if (key != NULL && g_str_has_prefix (key, "sim-" G_STRINGIFY (FL_SIM_VERSION) " "))
        {
          fl_store_insert (self, key, &record);
          count++;
        }
      text = line_end != NULL ? line_end + 1 : end;
    }
  return count;
}
