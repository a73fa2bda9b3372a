/* The program as users get it: in a process of its own, and installed. */
#include "fl-config.h"
#include "tests/gui/fl-gui.h"

static const char small_mesh[] = "<flitscope version='1'>"
                                 "<design><generate topology='mesh:2x2'/></design>"
                                 "<run cycles='500' loads='0.1'/></flitscope>";

static char *
in_build (const char *path)
{
  return g_canonicalize_filename (path, g_test_get_filename (G_TEST_BUILT, "..", NULL));
}

/* @path may be NULL. */
static GSubprocess *
launch (const char *program, const char *path, const char *locale)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_NONE);
  GSubprocess *process;

  g_subprocess_launcher_setenv (launcher, "LC_ALL", locale, TRUE);
  g_subprocess_launcher_set_cwd (launcher, g_get_home_dir ());
  process = g_subprocess_launcher_spawn (launcher, NULL, program, path, NULL);
  g_assert_nonnull (process);
  return process;
}

static gboolean
active_title_starts_with (const char *start)
{
  g_autofree char *title = fl_gui_run_tool (
      "sh", "-c", "sleep 0.05; xdotool getactivewindow getwindowname 2>&1 || true", NULL);

  return g_str_has_prefix (title, start);
}

static void
quit (GSubprocess *process)
{
  fl_gui_key ("ctrl+q");
  fl_gui_wait_until (g_subprocess_get_identifier (process) == NULL);
  g_assert_true (g_subprocess_wait_check (process, NULL, NULL));
  g_object_unref (process);
}

static gboolean
has_copy_with (const char *text)
{
  g_autofree char *folder = fl_gui_temp_path ("flitscope/recovery");
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (g_str_has_suffix (name, ".flitscope") && fl_gui_file_contains (path, text))
        return TRUE;
    }
  return FALSE;
}

static void
test_recovery_after_kill (void)
{
  g_autofree char *program = in_build ("app/flitscope");
  g_autofree char *path = fl_gui_write_file ("work.flitscope", small_mesh);
  GSubprocess *process = launch (program, path, "C.UTF-8");

  fl_gui_wait_until (active_title_starts_with ("work.flitscope"));
  fl_gui_key ("ctrl+f");
  fl_gui_type ("buffer");
  fl_gui_key ("Return 1 3 Return");
  fl_gui_wait_until (has_copy_with ("value=\"13\""));
  /* GTK never frees its request for a selection whose owner is killed. */
  fl_gui_expect_leaks ();
  g_subprocess_force_exit (process);
  g_subprocess_wait (process, NULL, NULL);
  g_object_unref (process);

  process = launch (program, NULL, "C.UTF-8");
  fl_gui_wait_until (active_title_starts_with ("Restore Unsaved Work?"));
  fl_gui_key ("Return");
  fl_gui_wait_until (active_title_starts_with ("• work.flitscope"));
  g_assert_false (fl_gui_file_contains (path, "13"));
  fl_gui_key ("ctrl+s");
  fl_gui_wait_until (active_title_starts_with ("work.flitscope"));
  g_assert_true (fl_gui_file_contains (path, "value=\"13\""));
  quit (process);
  g_assert_false (has_copy_with (""));
}

/* Changes the installed example, so that it shows whose examples the programs use. */
static void
check_installation (const char *prefix)
{
  g_autofree char *example =
      g_build_filename (prefix, "share/flitscope/examples/mesh-buffers.flitscope", NULL);
  g_autofree char *icon =
      g_build_filename (prefix, "share/icons/hicolor/scalable/apps/" FL_APP_ID ".svg", NULL);
  g_autofree char *window = g_build_filename (prefix, "bin/flitscope", NULL);
  g_autofree char *cli = g_build_filename (prefix, "bin/flitscope-cli", NULL);
  g_autofree char *pdf = fl_gui_temp_path ("installed.pdf");
  g_autofree char *text = NULL;
  GSubprocess *process;

  g_assert_true (fl_gui_file_contains (icon, "<svg"));
  g_free (fl_gui_run_tool (cli, "run", example, "--load", "0.1", "-o", pdf, NULL));
  text = fl_gui_run_tool ("pdftotext", pdf, "-", NULL);
  g_assert_nonnull (strstr (text, "Latency"));

  g_free (fl_gui_run_tool ("sed", "-i", "s/<title>/<title>Installed /", example, NULL));
  fl_gui_make_german_locale ();
  process = launch (window, NULL, FL_GUI_GERMAN);
  fl_gui_wait_until (active_title_starts_with ("Installed Buffers"));
  fl_gui_key ("ctrl+n");
  fl_gui_wait_until (active_title_starts_with ("Neuer Entwurf"));
  quit (process);
}

static void
check_desktop_files (const char *prefix)
{
  g_autofree char *entry =
      g_build_filename (prefix, "share/applications/" FL_APP_ID ".desktop", NULL);
  g_autofree char *metainfo =
      g_build_filename (prefix, "share/metainfo/" FL_APP_ID ".metainfo.xml", NULL);
  g_autofree char *share = g_build_filename (prefix, "share", NULL);
  g_autofree char *mime = g_build_filename (share, "mime", NULL);
  g_autofree char *data_folders = g_strconcat ("XDG_DATA_DIRS=", share, NULL);
  g_autofree char *unnamed = fl_gui_write_file ("unnamed", small_mesh);
  g_autofree char *complaints = fl_gui_run_tool ("desktop-file-validate", entry, NULL);
  g_autofree char *type = NULL;

  g_assert_cmpstr (complaints, ==, "");
  g_free (fl_gui_run_tool ("appstreamcli", "validate", "--no-net", metainfo, NULL));
  g_free (fl_gui_run_tool ("env", data_folders, "update-mime-database", mime, NULL));
  type = fl_gui_run_tool ("env", data_folders, "gio", "info", "-a", "standard::content-type",
                          unnamed, NULL);
  g_assert_nonnull (strstr (type, "application/x-flitscope+xml"));
}

/* The package holds what `meson install` gives, so this covers both. */
static void
test_package (void)
{
  g_autofree char *build = in_build (".");
  g_autofree char *folder = fl_gui_temp_path ("");
  g_autofree char *root = fl_gui_temp_path ("root");
  g_autofree char *prefix = g_build_filename (root, FL_PREFIX, NULL);
  g_autofree char *package = NULL;
  g_autofree char *depends = NULL;
  g_autofree char *tool = g_find_program_in_path ("dpkg-shlibdeps");

  g_setenv ("DPKG_DEB_COMPRESSOR_TYPE", "none", TRUE);
  if (tool == NULL)
    g_free (
        fl_gui_run_tool ("meson", "install", "-C", build, "--no-rebuild", "--destdir", root, NULL));
  else
    {
      package = g_strchomp (fl_gui_run_tool (
          g_test_get_filename (G_TEST_DIST, "../data/debian/build-package.sh", NULL), build, folder,
          NULL));
      depends = fl_gui_run_tool ("dpkg-deb", "--field", package, "Depends", NULL);
      g_assert_nonnull (strstr (depends, "libadwaita-1-0"));
      g_free (fl_gui_run_tool ("dpkg-deb", "--extract", package, root, NULL));
    }
  check_installation (prefix);
  check_desktop_files (prefix);
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  g_test_add_func ("/program/recovery-after-kill", test_recovery_after_kill);
  g_test_add_func ("/program/package", test_package);
  return fl_gui_run ();
}
