#include "models/formats/fl-source.h"

#include "models/formats/fl-encoding.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

/* Messages quote the file, which may hold anything. */
#define MAX_WORD_IN_MESSAGE 120
#define HEAD_SIZE (1 << 16)

static gboolean
check_size (const FlSource *self, gsize size, GError **error)
{
  return size <= FL_MAX_FILE_SIZE
         || fl_source_refuse (self, 0, error, _ ("The file is larger than the limit of %d MB."),
                              FL_MAX_FILE_MEGABYTES);
}

FlSource *
fl_source_new (GBytes *bytes, const char *name, GPtrArray *notes, GError **error)
{
  g_autoptr (FlSource) self = g_new0 (FlSource, 1);

  self->name = g_filename_display_name (name);
  self->notes = notes;
  if (!check_size (self, g_bytes_get_size (bytes), error))
    return NULL;

  self->text = fl_encoding_decode (bytes);
  if (self->text == NULL)
    {
      fl_source_fail (self, 0, error,
                      _ ("This is not a text file. Unpack it if it is compressed, or save it as "
                         "CSV if it is a spreadsheet."));
      return NULL;
    }
  self->length = strlen (self->text);
  return g_steal_pointer (&self);
}

static GBytes *
fail_to_read (const FlSource *place, int failure, GError **error)
{
  g_set_error (error, G_IO_ERROR, (int) g_io_error_from_errno (failure),
               _ ("%s: Cannot be read: %s."), place->name, g_strerror (failure));
  return NULL;
}

/* Reading stops just past @enough, since a pipe has no size to check beforehand. */
static GBytes *
read_bytes (const char *path, gsize enough, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  const FlSource place = { .name = name };
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  guint8 block[1 << 14];
  GStatBuf status;
  FILE *file;
  gsize size;
  int failure;

  if (enough == FL_MAX_FILE_SIZE && g_stat (path, &status) == 0
      && !check_size (&place, (gsize) status.st_size, error))
    return NULL;
  file = g_fopen (path, "rbe");
  if (file == NULL)
    return fail_to_read (&place, errno, error);
  while (bytes->len <= enough && (size = fread (block, 1, sizeof block, file)) > 0)
    g_byte_array_append (bytes, block, (guint) size);
  failure = ferror (file) ? errno : 0;
  fclose (file);
  if (failure != 0)
    return fail_to_read (&place, failure, error);
  return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
}

static FlSource *
load (const char *path, gsize enough, GPtrArray *notes, GError **error)
{
  g_autoptr (GBytes) bytes = read_bytes (path, enough, error);
  FlSource *self = bytes != NULL ? fl_source_new (bytes, path, notes, error) : NULL;
  char *last_break;

  if (self == NULL)
    return NULL;
  self->path = g_strdup (path);
  last_break = strrchr (self->text, '\n');
  if (g_bytes_get_size (bytes) > enough && last_break != NULL)
    {
      *last_break = '\0';
      self->length = (gsize) (last_break - self->text);
    }
  return self;
}

FlSource *
fl_source_load (const char *path, GPtrArray *notes, GError **error)
{
  return load (path, FL_MAX_FILE_SIZE, notes, error);
}

FlSource *
fl_source_load_head (const char *path, GPtrArray *notes, GError **error)
{
  return load (path, HEAD_SIZE, notes, error);
}

/* The bare name beside the file comes last: it mends a path from the author's machine. */
char *
fl_source_find_named (const FlSource *self, guint line, const char *name, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (self->path != NULL ? self->path : "");
  g_autofree char *slashed = g_strdelimit (g_strdup (name), "\\", '/');
  g_autofree char *bare = g_path_get_basename (slashed);
  g_autofree char *beside = g_build_filename (folder, slashed, NULL);
  g_autofree char *bare_beside = g_build_filename (folder, bare, NULL);
  const char *places[] = { g_path_is_absolute (slashed) ? slashed : beside, slashed, bare_beside };

  for (gsize i = 0; i < G_N_ELEMENTS (places) && self->path != NULL; i++)
    if (g_file_test (places[i], G_FILE_TEST_IS_REGULAR))
      return g_strdup (places[i]);
  fl_source_fail (self, line, error,
                  _ ("The file “%s” is neither beside this one nor in the working directory. "
                     "Put it there, or correct the name."),
                  name);
  return NULL;
}

void
fl_source_free (FlSource *self)
{
  if (self == NULL)
    return;
  g_free (self->name);
  g_free (self->path);
  g_free (self->text);
  g_free (self);
}

/* Takes over @message, and returns it as one line without control characters or endless words. */
static char *
tidy_message (char *message)
{
  g_autofree char *owned = message;
  g_autofree char *valid = g_utf8_make_valid (owned, MIN ((gssize) strlen (owned), 1 << 20));
  GString *tidy = g_string_new (NULL);
  guint word_length = 0;

  for (const char *next = valid; *next != '\0' && tidy->len < 2000; next = g_utf8_next_char (next))
    {
      gunichar character = g_utf8_get_char (next);

      word_length = character == ' ' ? 0 : word_length + 1;
      if (word_length < MAX_WORD_IN_MESSAGE)
        g_string_append_unichar (tidy, g_unichar_iscntrl (character) ? ' ' : character);
      else if (word_length == MAX_WORD_IN_MESSAGE)
        g_string_append (tidy, "…");
    }
  return g_string_free (tidy, FALSE);
}

void
fl_source_note (const FlSource *self, FlNoteKind kind, guint line, const char *format, ...)
{
  va_list arguments;

  if (self->notes == NULL)
    return;
  va_start (arguments, format);
  fl_notes_take (self->notes, kind, self->name, line,
                 tidy_message (g_strdup_vprintf (format, arguments)));
  va_end (arguments);
}

gboolean
fl_source_locate (const FlSource *self, guint line, GError **error)
{
  if (error != NULL && *error != NULL)
    {
      g_autofree char *cause = tidy_message ((*error)->message);

      (*error)->message = fl_note_to_text (&(FlNote){ .file = self->name, line, cause });
    }
  return FALSE;
}

gboolean
fl_source_fail (const FlSource *self, guint line, GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (FL_ERROR, FL_ERROR_FORMAT, format, arguments));
  va_end (arguments);
  return fl_source_locate (self, line, error);
}

gboolean
fl_source_refuse (const FlSource *self, guint line, GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (FL_ERROR, FL_ERROR_LIMIT, format, arguments));
  va_end (arguments);
  return fl_source_locate (self, line, error);
}

gboolean
fl_source_ask (const FlSource *self, guint line, GError **error, const char *one, const char *other,
               const char *format, ...)
{
  g_autofree char *doubt = NULL;
  va_list arguments;

  va_start (arguments, format);
  doubt = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  /* Translators: the first %s is a sentence, and the others are such as “format=matrix”. */
  g_set_error (error, FL_ERROR, FL_ERROR_AMBIGUOUS,
               _ ("%s Settle it with an import option (--import), such as %s or %s."), doubt, one,
               other);
  return fl_source_locate (self, line, error);
}

gboolean
fl_source_refuse_nesting (const FlSource *self, guint line, GError **error)
{
  return fl_source_refuse (
      self, line, error, _ ("This is nested deeper than the limit of %d levels."), FL_MAX_NESTING);
}

guint
fl_source_line_at (const FlSource *self, const char *position)
{
  guint line = 1;

  for (const char *next = self->text; next < position; next++)
    line += *next == '\n';
  return line;
}
