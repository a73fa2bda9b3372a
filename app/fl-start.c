#include "app/fl-start.h"

#include "fl-config.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#include <signal.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#define LARGE_ARRAY 65536 /* bytes */

/* Relative to the program, so that a build tree and a moved installation work too. */
static char *
find_translations (void)
{
  static const char *const places[] = { "../share/locale", "../po" };
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = program != NULL ? g_path_get_dirname (program) : NULL;

  for (gsize i = 0; folder != NULL && i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *path = g_canonicalize_filename (places[i], folder);

      if (g_file_test (path, G_FILE_TEST_IS_DIR))
        return g_steal_pointer (&path);
    }
  return g_strdup (FL_LOCALE_DIR);
}

void
fl_start (void)
{
  g_autofree char *translations = find_translations ();

#ifdef __GLIBC__
  /* Large arrays then take memory only where they are used, and give it back when freed. */
  mallopt (M_MMAP_THRESHOLD, LARGE_ARRAY);
#endif
  signal (SIGXFSZ, SIG_IGN);
  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, translations);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
