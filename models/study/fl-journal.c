#include "models/study/fl-journal.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define SUFFIX ".journal"
#define MAX_READ_SIZE ((gsize) 32 << 20) /* bytes of text at a time */
#define MAX_AGE (30 * G_TIME_SPAN_DAY)

struct _FlJournal
{
  char *path;
  int file;
  atomic_uint count;
  atomic_int write_error; /* an errno, or 0 */
  gboolean was_replayed;
  guint n_replayed;
};

gboolean
fl_journal_has_expired (const char *path)
{
  GStatBuf status;

  return g_lstat (path, &status) == 0 && !S_ISLNK (status.st_mode)
         && g_get_real_time () - status.st_mtime * G_TIME_SPAN_SECOND > MAX_AGE;
}

static void
set_write_error (GError **error, const char *path, int cause)
{
  g_set_error (error, G_FILE_ERROR, (int) g_file_error_from_errno (cause),
               _ ("Cannot keep finished points in %s: %s."), path, g_strerror (cause));
}

static void
delete_old_journals (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (g_str_has_suffix (name, SUFFIX) && fl_journal_has_expired (path))
        g_unlink (path);
    }
}

FlJournal *
fl_journal_open (const char *folder, const char *name, GError **error)
{
  g_autofree char *path = g_strconcat (folder, G_DIR_SEPARATOR_S, name, SUFFIX, NULL);
  FlJournal *self;
  int file = -1;

  delete_old_journals (folder);
  if (g_mkdir_with_parents (folder, 0700) == 0)
    file = g_open (path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
  if (file < 0)
    {
      set_write_error (error, folder, errno);
      return NULL;
    }

  self = g_new0 (FlJournal, 1);
  self->path = g_steal_pointer (&path);
  self->file = file;
  return self;
}

void
fl_journal_free (FlJournal *self)
{
  close (self->file);
  g_free (self->path);
  g_free (self);
}

void
fl_journal_replay (FlJournal *self, FlStore *store)
{
  g_autofree char *text = NULL;
  gsize length;

  self->n_replayed = 0;
  if (!self->was_replayed && g_file_get_contents (self->path, &text, &length, NULL))
    self->n_replayed = fl_store_read (store, text, length);
  self->count += self->n_replayed;
  self->was_replayed = TRUE;
}

void
fl_journal_append (FlJournal *self, const char *key, const FlRecord *record)
{
  /* The first line break ends a line that a kill or a full disk has cut short, and the single
   * write keeps those of several threads apart. */
  g_autoptr (GString) line = g_string_new ("\n");

  fl_record_write (record, key, FL_DETAIL_ALL, line);
  errno = ENOSPC; /* for a write that is cut short */
  if (write (self->file, line->str, line->len) == (gssize) line->len)
    self->count++;
  else
    self->write_error = errno;
}

gboolean
fl_journal_check (const FlJournal *self, GError **error)
{
  if (self->write_error != 0)
    set_write_error (error, self->path, self->write_error);
  return self->write_error == 0;
}

guint
fl_journal_count (const FlJournal *self)
{
  return self->count;
}

guint
fl_journal_count_replayed (const FlJournal *self)
{
  return self->n_replayed;
}

void
fl_journal_discard (FlJournal *self)
{
  g_unlink (self->path);
}

struct _FlJournalReader
{
  char *folder;
  GHashTable *offsets; /* by file name, the bytes that have been read */
};

FlJournalReader *
fl_journal_reader_new (const char *folder)
{
  FlJournalReader *self = g_new (FlJournalReader, 1);

  self->folder = g_strdup (folder);
  self->offsets = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  return self;
}

void
fl_journal_reader_free (FlJournalReader *self)
{
  g_hash_table_unref (self->offsets);
  g_free (self->folder);
  g_free (self);
}

/* Adds the bytes that it reads to @size. A line without its end is still being written. */
static guint
read_new_lines (FlJournalReader *self, const char *name, FlStore *store, gsize *size)
{
  g_autofree char *path = g_build_filename (self->folder, name, NULL);
  gsize offset = GPOINTER_TO_SIZE (g_hash_table_lookup (self->offsets, name));
  FILE *file = fopen (path, "re");
  char *line = NULL;
  size_t room = 0;
  ssize_t length;
  guint count = 0;

  if (file == NULL)
    return 0;
  fseeko (file, (off_t) offset, SEEK_SET);
  while (*size < MAX_READ_SIZE && (length = getline (&line, &room, file)) > 0
         && line[length - 1] == '\n')
    {
      count += fl_store_read (store, line, (gsize) length);
      offset += (gsize) length;
      *size += (gsize) length;
    }
  free (line);
  fclose (file);
  g_hash_table_insert (self->offsets, g_strdup (name), GSIZE_TO_POINTER (offset));
  return count;
}

guint
fl_journal_reader_read (FlJournalReader *self, FlStore *store, gboolean *has_more)
{
  g_autoptr (GDir) dir = g_dir_open (self->folder, 0, NULL);
  const char *name;
  gsize size = 0;
  guint count = 0;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    if (g_str_has_suffix (name, SUFFIX))
      count += read_new_lines (self, name, store, &size);
  *has_more = size >= MAX_READ_SIZE;
  return count;
}
