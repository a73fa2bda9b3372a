#include "ui/window/fl-examples.h"

#include "fl-config.h"
#include "ui/window/fl-origin.h"

/* Programs lie at most this deep in a prefix (bin) or a build tree (tests/gui). */
#define MAX_DEPTH 2

static char *
find_folder (void)
{
  static const char *const places[] = { "share/flitscope/examples", "data/examples" };
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = program != NULL ? g_path_get_dirname (program) : NULL;

  for (guint depth = 0; folder != NULL && depth < MAX_DEPTH; depth++)
    {
      g_autofree char *inner = folder;

      folder = g_path_get_dirname (inner);
      for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
        {
          g_autofree char *first = g_build_filename (folder, places[i], FL_FIRST_EXAMPLE, NULL);

          if (g_file_test (first, G_FILE_TEST_EXISTS))
            return g_path_get_dirname (first);
        }
    }
  return g_strdup (FL_EXAMPLES_DIR);
}

char *
fl_examples_get_path (const char *name)
{
  g_autofree char *folder = find_folder ();

  return g_build_filename (folder, name, NULL);
}

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  const char *first = *(const char *const *) a;
  const char *second = *(const char *const *) b;
  int precedence = g_str_has_suffix (second, G_DIR_SEPARATOR_S FL_FIRST_EXAMPLE)
                   - g_str_has_suffix (first, G_DIR_SEPARATOR_S FL_FIRST_EXAMPLE);

  return precedence != 0 ? precedence : strcmp (first, second);
}

GStrv
fl_examples_list (void)
{
  g_autofree char *folder = find_folder ();
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  GPtrArray *paths = g_ptr_array_new ();
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    if (g_str_has_suffix (name, FL_DOCUMENT_EXTENSION))
      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
  g_ptr_array_sort (paths, compare_paths);
  g_ptr_array_add (paths, NULL);
  return (GStrv) g_ptr_array_free (paths, FALSE);
}

gboolean
fl_examples_contain (const char *path)
{
  g_auto (GStrv) paths = fl_examples_list ();

  return g_strv_contains ((const char *const *) paths, path);
}
