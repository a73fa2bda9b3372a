/* A copy is three files: ID.lock, ID.flitscope and ID.origin. The last two are replaced whole, so
 * the lock needs a file of its own. */
#include "ui/window/fl-recovery.h"

#include "models/formats/fl-formats.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define LOCK_EXTENSION ".lock"
/* The fields of FlOrigin; paths need not be UTF-8. */
#define ORIGIN_TYPE "(ayayayay)"

struct _FlRecovery
{
  char *lock_path, *document_path, *origin_path;
  FlOrigin origin; /* of a lost copy */
  GThreadPool *writer;
  int lock;      /* -1 until it is held; the writer's */
  GError *error; /* atomic */
};

typedef struct
{
  FlDocument *document; /* NULL to discard */
  FlOrigin origin;
} Request;

static char *
get_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "flitscope", "recovery", NULL);
}

static gboolean
take_lock (FlRecovery *self, int flags)
{
  self->lock = g_open (self->lock_path, O_RDWR | O_CLOEXEC | flags, 0600);
  if (self->lock >= 0 && flock (self->lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    {
      g_close (self->lock, NULL);
      self->lock = -1;
    }
  return self->lock >= 0;
}

static void
remove_files (FlRecovery *self)
{
  if (self->lock < 0)
    return;
  g_unlink (self->document_path);
  g_unlink (self->origin_path);
  g_unlink (self->lock_path);
  g_close (self->lock, NULL);
  self->lock = -1;
}

static const char *
or_empty (const char *text)
{
  return text != NULL ? text : "";
}

static gboolean
write_files (FlRecovery *self, const Request *request, GError **error)
{
  const FlOrigin *origin = &request->origin;
  g_autoptr (GVariant) fields =
      g_variant_ref_sink (g_variant_new ("(^ay^ay^ay^ay)", origin->name, or_empty (origin->folder),
                                         or_empty (origin->path), or_empty (origin->stamp)));
  g_autoptr (GBytes) origin_bytes = g_variant_get_data_as_bytes (fields);
  g_autoptr (GBytes) document_bytes = fl_formats_write_document (request->document);

  /* If either step fails, so does the writing, which says why. */
  if (self->lock < 0)
    {
      g_autofree char *folder = get_folder ();

      g_mkdir_with_parents (folder, 0700);
      take_lock (self, O_CREAT);
    }
  return fl_formats_write_file (self->origin_path, origin_bytes, error)
         && fl_formats_write_file (self->document_path, document_bytes, error);
}

static void
serve_request (gpointer data, gpointer user_data)
{
  FlRecovery *self = user_data;
  Request *request = data;
  GError *error = NULL;

  if (request->document == NULL)
    remove_files (self);
  else if (!write_files (self, request, &error)
           && !g_atomic_pointer_compare_and_exchange (&self->error, NULL, error))
    g_error_free (error);

  fl_document_free (request->document);
  fl_origin_clear (&request->origin);
  g_free (request);
}

static FlRecovery *
new_for_id (const char *id)
{
  FlRecovery *self = g_new0 (FlRecovery, 1);
  g_autofree char *folder = get_folder ();
  g_autofree char *stem = g_build_filename (folder, id, NULL);

  self->lock_path = g_strconcat (stem, LOCK_EXTENSION, NULL);
  self->document_path = g_strconcat (stem, FL_DOCUMENT_EXTENSION, NULL);
  self->origin_path = g_strconcat (stem, ".origin", NULL);
  self->writer = g_thread_pool_new (serve_request, self, 1, FALSE, NULL);
  self->lock = -1;
  return self;
}

FlRecovery *
fl_recovery_new (void)
{
  g_autofree char *id = g_uuid_string_random ();

  return new_for_id (id);
}

void
fl_recovery_free (FlRecovery *self)
{
  if (self == NULL)
    return;
  g_thread_pool_free (self->writer, FALSE, TRUE);
  if (self->lock >= 0)
    g_close (self->lock, NULL);
  g_free (self->lock_path);
  g_free (self->document_path);
  g_free (self->origin_path);
  fl_origin_clear (&self->origin);
  g_clear_error (&self->error);
  g_free (self);
}

void
fl_recovery_keep (FlRecovery *self, const FlDocument *document, const FlOrigin *origin)
{
  Request *request = g_new0 (Request, 1);

  request->document = fl_document_copy (document);
  fl_origin_copy (&request->origin, origin);
  g_thread_pool_push (self->writer, request, NULL);
}

void
fl_recovery_discard (FlRecovery *self)
{
  g_thread_pool_push (self->writer, g_new0 (Request, 1), NULL);
}

GError *
fl_recovery_take_error (FlRecovery *self)
{
  return g_atomic_pointer_exchange (&self->error, NULL);
}

static char *
or_null (const char *text)
{
  return *text != '\0' ? g_strdup (text) : NULL;
}

/* GVariant reads any bytes as some value of the type, so a damaged file only loses the names. */
static void
read_origin (FlRecovery *self)
{
  g_autoptr (GVariant) fields = NULL;
  const char *name, *folder, *path, *stamp;
  char *contents = NULL;
  gsize length = 0;

  g_file_get_contents (self->origin_path, &contents, &length, NULL);
  fields = g_variant_ref_sink (g_variant_new_from_data (G_VARIANT_TYPE (ORIGIN_TYPE), contents,
                                                        length, FALSE, g_free, contents));
  g_variant_get (fields, "(^&ay^&ay^&ay^&ay)", &name, &folder, &path, &stamp);
  self->origin =
      (FlOrigin){ g_utf8_make_valid (name, -1), or_null (folder), or_null (path), or_null (stamp) };
}

GPtrArray *
fl_recovery_list_lost (void)
{
  GPtrArray *lost = g_ptr_array_new_with_free_func ((GDestroyNotify) fl_recovery_free);
  g_autofree char *folder = get_folder ();
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *id = NULL;
      g_autoptr (FlRecovery) copy = NULL;

      if (!g_str_has_suffix (name, LOCK_EXTENSION))
        continue;
      id = g_strndup (name, strlen (name) - strlen (LOCK_EXTENSION));
      copy = new_for_id (id);
      if (!take_lock (copy, 0))
        continue;
      if (!g_file_test (copy->document_path, G_FILE_TEST_IS_REGULAR))
        {
          remove_files (copy);
          continue;
        }
      read_origin (copy);
      g_ptr_array_add (lost, g_steal_pointer (&copy));
    }
  return lost;
}

const char *
fl_recovery_get_path (const FlRecovery *self)
{
  return self->document_path;
}

const FlOrigin *
fl_recovery_get_origin (const FlRecovery *self)
{
  return &self->origin;
}
