#include "models/study/fl-journal.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdatomic.h>
#include <unistd.h>

#define SUFFIX ".journal"
#define MAX_AGE (30 * G_TIME_SPAN_DAY)

struct _FlJournal
{
  char *path;
  int file;
  atomic_uint count;
  gboolean was_replayed;
  guint n_replayed;
};

static void
delete_old_journals (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      GStatBuf status;

      if (g_str_has_suffix (name, SUFFIX) && g_stat (path, &status) == 0
          && g_get_real_time () - status.st_mtime * G_TIME_SPAN_SECOND > MAX_AGE)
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
      int cause = errno;

      g_set_error (error, G_FILE_ERROR, (int) g_file_error_from_errno (cause),
                   _("Cannot keep finished points in %s: %s."), folder, g_strerror (cause));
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
  if (write (self->file, line->str, line->len) == (gssize) line->len)
    self->count++;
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
