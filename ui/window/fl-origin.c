#include "ui/window/fl-origin.h"

#include <glib/gstdio.h>

static void
replace (FlOrigin *self, FlOrigin other)
{
  g_free (self->name);
  g_free (self->folder);
  g_free (self->path);
  g_free (self->stamp);
  *self = other;
}

void
fl_origin_set_name (FlOrigin *self, const char *name)
{
  replace (self, (FlOrigin){ .name = g_strdup (name) });
}

void
fl_origin_set_file (FlOrigin *self, const char *path, const char *stamp)
{
  replace (self, (FlOrigin){ g_filename_display_basename (path), g_path_get_dirname (path),
                             g_strdup (path), g_strdup (stamp) });
}

void
fl_origin_copy (FlOrigin *self, const FlOrigin *other)
{
  replace (self, (FlOrigin){ g_strdup (other->name), g_strdup (other->folder),
                             g_strdup (other->path), g_strdup (other->stamp) });
}

void
fl_origin_clear (FlOrigin *self)
{
  replace (self, (FlOrigin){ 0 });
}

char *
fl_origin_suggest_name (const FlOrigin *self, const char *extension)
{
  const char *dot = strrchr (self->name, '.');
  gboolean has_extension = dot != NULL && dot != self->name && strchr (dot, ' ') == NULL;
  g_autofree char *stem =
      has_extension ? g_strndup (self->name, (gsize) (dot - self->name)) : g_strdup (self->name);

  return g_strconcat (g_strdelimit (stem, G_DIR_SEPARATOR_S, '-'), extension, NULL);
}

gboolean
fl_origin_has_changed (const FlOrigin *self)
{
  g_autofree char *stamp = self->path != NULL ? fl_origin_read_stamp (self->path) : NULL;

  return stamp != NULL && g_strcmp0 (stamp, self->stamp) != 0;
}

char *
fl_origin_read_stamp (const char *path)
{
  GStatBuf status;

  if (g_stat (path, &status) != 0)
    return NULL;
  return g_strdup_printf ("%" G_GINT64_FORMAT ".%ld %" G_GINT64_FORMAT " %" G_GUINT64_FORMAT,
                          (gint64) status.st_mtim.tv_sec, status.st_mtim.tv_nsec,
                          (gint64) status.st_size, (guint64) status.st_ino);
}
