#include "ui/window/fl-remembered.h"

#define MAX_RECENT 8
#define MAX_SIZE 16384 /* pixels */

static char *
get_path (void)
{
  return g_build_filename (g_get_user_state_dir (), "flitscope", "window.ini", NULL);
}

/* Read anew each time, as other windows and processes write it too. */
static GKeyFile *
load (void)
{
  g_autofree char *path = get_path ();
  GKeyFile *file = g_key_file_new ();

  g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, NULL);
  return file;
}

/* Without waiting for the disk, as this runs on the main thread. */
static void
store (GKeyFile *file)
{
  g_autofree char *path = get_path ();
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *text = g_key_file_to_data (file, NULL, NULL);

  g_mkdir_with_parents (folder, 0700);
  g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);
}

void
fl_remembered_get_size (FlWindowSize *size)
{
  g_autoptr (GKeyFile) file = load ();
  int width = g_key_file_get_integer (file, "window", "width", NULL);
  int height = g_key_file_get_integer (file, "window", "height", NULL);

  if (MIN (width, height) > 0 && MAX (width, height) <= MAX_SIZE)
    *size =
        (FlWindowSize){ width, height, g_key_file_get_boolean (file, "window", "maximized", NULL) };
}

void
fl_remembered_set_size (const FlWindowSize *size)
{
  g_autoptr (GKeyFile) file = load ();

  g_key_file_set_integer (file, "window", "width", size->width);
  g_key_file_set_integer (file, "window", "height", size->height);
  g_key_file_set_boolean (file, "window", "maximized", size->is_maximized);
  store (file);
}

/* They are stored as URIs, since a key file holds only UTF-8. */
GStrv
fl_remembered_get_recent (void)
{
  g_autoptr (GKeyFile) file = load ();
  g_auto (GStrv) uris = g_key_file_get_string_list (file, "files", "recent", NULL, NULL);
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  for (guint i = 0; uris != NULL && uris[i] != NULL && i < MAX_RECENT; i++)
    {
      g_autofree char *path = g_filename_from_uri (uris[i], NULL, NULL);

      if (path != NULL)
        g_strv_builder_add (paths, path);
    }
  return g_strv_builder_end (paths);
}

void
fl_remembered_add_recent (const char *path)
{
  g_autoptr (GKeyFile) file = load ();
  g_auto (GStrv) old = g_key_file_get_string_list (file, "files", "recent", NULL, NULL);
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  const char *uris[MAX_RECENT] = { uri };
  gsize count = 1;

  if (uri == NULL)
    return;
  for (guint i = 0; old != NULL && old[i] != NULL && count < MAX_RECENT; i++)
    if (!g_str_equal (old[i], uri))
      uris[count++] = old[i];
  g_key_file_set_string_list (file, "files", "recent", uris, count);
  store (file);
}
