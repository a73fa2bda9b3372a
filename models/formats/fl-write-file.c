/* g_file_set_contents() would replace a symbolic link and reset the permissions, and
 * g_file_replace() falls back to overwriting in place, which a full disk turns into half a file. */
#include "models/formats/fl-formats.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define MAX_SYMBOLIC_LINKS 40

/* The functions below return 0 or an errno. */

static int
write_and_close (int fd, GBytes *contents, gboolean must_reach_disk)
{
  gsize left;
  const char *next = g_bytes_get_data (contents, &left);
  int failure = 0;

  while (left > 0 && failure == 0)
    {
      gssize written = write (fd, next, left);

      if (written >= 0)
        {
          next += written;
          left -= (gsize) written;
        }
      else if (errno != EINTR)
        failure = errno;
    }
  if (failure == 0 && must_reach_disk && g_fsync (fd) != 0 && errno != EINVAL)
    failure = errno;
  if (close (fd) != 0 && failure == 0)
    failure = errno;
  return failure;
}

/* A pipe or a device has no old contents to keep, and must stay what it is. */
static int
write_in_place (const char *path, GBytes *contents)
{
  int fd = g_open (path, O_WRONLY | O_CLOEXEC, 0);

  return fd < 0 ? errno : write_and_close (fd, contents, FALSE);
}

/* Unlike realpath(), also follows a link to a file that does not exist yet. */
static char *
follow_links (const char *path)
{
  char *current = g_strdup (path);

  for (guint i = 0; i < MAX_SYMBOLIC_LINKS; i++)
    {
      g_autofree char *target = g_file_read_link (current, NULL);
      g_autofree char *folder = g_path_get_dirname (current);

      if (target == NULL)
        break;
      g_free (current);
      current =
          g_path_is_absolute (target) ? g_strdup (target) : g_build_filename (folder, target, NULL);
    }
  return current;
}

/* As far as the user and the file system allow: neither is a reason not to save. */
static void
copy_ownership (int fd, const GStatBuf *old)
{
  gboolean has_group =
      fchown (fd, old->st_uid, old->st_gid) == 0 || fchown (fd, (uid_t) -1, old->st_gid) == 0;

  fchmod (fd, old->st_mode & (has_group ? 0777 : 0707));
}

static int
replace (const char *path, const GStatBuf *old, GBytes *contents)
{
  g_autofree char *target = follow_links (path);
  g_autofree char *folder = g_path_get_dirname (target);
  g_autofree char *draft = g_build_filename (folder, ".flitscope-XXXXXX", NULL);
  int fd = g_mkstemp_full (draft, O_WRONLY | O_CLOEXEC, old != NULL ? 0600 : 0666);
  int failure;

  if (fd < 0)
    return errno;
  if (old != NULL)
    copy_ownership (fd, old);
  failure = write_and_close (fd, contents, TRUE);
  if (failure == 0 && g_rename (draft, target) != 0)
    failure = errno;
  if (failure != 0)
    g_unlink (draft);
  return failure;
}

static const char *
explain (int failure)
{
  switch (failure)
    {
    case ENOSPC:
    case EDQUOT:
      return _ ("The disk is full. Free some space, or choose another disk.");
    case EFBIG:
      return _ ("The file is too large for this disk or for the limit on file sizes.");
    case EACCES:
    case EPERM:
    case EROFS:
      return _ ("There is no permission to write there. Choose another name or folder.");
    case ENOENT:
    case ENOTDIR:
      return _ ("The folder does not exist. Create it, or choose another.");
    case EISDIR:
      return _ ("It is a folder. Name a file.");
    default:
      return g_strerror (failure);
    }
}

gboolean
fl_formats_write_file (const char *path, GBytes *contents, GError **error)
{
  g_autofree char *name = NULL;
  GStatBuf old;
  int failure;

  g_return_val_if_fail (path != NULL && contents != NULL, FALSE);

  if (g_stat (path, &old) != 0)
    failure = errno == ENOENT ? replace (path, NULL, contents) : errno;
  else if (!S_ISREG (old.st_mode))
    failure = write_in_place (path, contents);
  else if (g_access (path, W_OK) != 0)
    failure = errno;
  else
    failure = replace (path, &old, contents);

  if (failure == 0)
    return TRUE;
  name = g_filename_display_name (path);
  g_set_error (error, G_IO_ERROR, (int) g_io_error_from_errno (failure),
               _ ("%s: Cannot be written. %s"), name, explain (failure));
  return FALSE;
}
