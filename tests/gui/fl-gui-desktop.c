/* The private desktop of a test program. */
#define _GNU_SOURCE

#include "tests/gui/fl-gui.h"
#include "ui/fl-style.h"

#include <ftw.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

/* No bindings, so that no click or key has to pass through the window manager. */
static const char openbox_config[] =
    "<openbox_config xmlns='http://openbox.org/3.4/rc'><keyboard/><mouse/>"
    "<applications><application class='*'><decor>no</decor><focus>yes</focus></application>"
    "</applications></openbox_config>";

/* No service folders, so that nothing of the user's desktop is started. */
static const char bus_config[] =
    "<busconfig><type>session</type><listen>unix:dir=%s</listen><policy context='default'>"
    "<allow send_destination='*'/><allow receive_sender='*'/><allow own='*'/>"
    "</policy></busconfig>";

static const char gtk_settings[] =
    "[Settings]\ngtk-enable-animations=false\ngtk-cursor-blink=false\n"
    "gtk-recent-files-enabled=false\n";

static char *home;
static GPid daemons[3];
static guint n_daemons;

static void
require_tools (void)
{
  static const char *const tools[] = { "Xvfb", "openbox", "xdotool", "dbus-daemon", "pdftotext" };

  for (guint i = 0; i < G_N_ELEMENTS (tools); i++)
    {
      g_autofree char *path = g_find_program_in_path (tools[i]);
      gboolean is_required = g_getenv ("FL_GUI_REQUIRED") != NULL;

      if (path != NULL)
        continue;
      g_print ("%s %s is not installed; ./build.sh test installs what the window's tests need\n",
               is_required ? "Bail out!" : "1..0 # SKIP", tools[i]);
      exit (is_required ? EXIT_FAILURE : EXIT_SUCCESS);
    }
}

static void
die_with_parent (gpointer data)
{
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

/* With a @variable, sets it to @prefix and the first line that the daemon prints. */
static void
start_daemon (const char *const *argv, const char *variable, const char *prefix)
{
  GSpawnFlags flags = G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL;
  g_autoptr (GString) value = g_string_new (prefix);
  g_autoptr (GError) error = NULL;
  int output;
  char c = 0;

  g_spawn_async_with_pipes (NULL, (char **) argv, NULL, flags, die_with_parent, NULL,
                            &daemons[n_daemons++], NULL, &output, NULL, &error);
  g_assert_no_error (error);
  if (variable == NULL)
    return;

  while (read (output, &c, 1) == 1 && c != '\n')
    g_string_append_c (value, c);
  if (c != '\n')
    g_error ("%s did not start", argv[0]);
  g_setenv (variable, value->str, TRUE);
}

static void
start_desktop (void)
{
  g_autofree char *bus_text = g_strdup_printf (bus_config, home);
  g_autofree char *bus_path = fl_gui_write_file ("bus.conf", bus_text);
  g_autofree char *openbox_path = fl_gui_write_file ("openbox.xml", openbox_config);

  /* -r: a key that a busy machine holds down for long must not repeat. */
  start_daemon ((const char *[]){ "Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24",
                                  "-nolisten", "tcp", "-noreset", "-r", NULL },
                "DISPLAY", ":");
  start_daemon ((const char *[]){ "dbus-daemon", "--nofork", "--print-address", "--config-file",
                                  bus_path, NULL },
                "DBUS_SESSION_BUS_ADDRESS", "");
  /* Openbox runs the command once it is ready to manage windows. */
  start_daemon ((const char *[]){ "openbox", "--sm-disable", "--config-file", openbox_path,
                                  "--startup", "echo Openbox", NULL },
                "XDG_CURRENT_DESKTOP", "");
}

static void
isolate_environment (void)
{
  static const char *const folders[] = { "HOME",          "XDG_CACHE_HOME", "XDG_CONFIG_HOME",
                                         "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_RUNTIME_DIR" };
  static const char *const settings[][2] = {
    { "GDK_BACKEND", "x11" },      { "GDK_DEBUG", "gl-disable" },
    { "GSK_RENDERER", "cairo" },   { "GTK_A11Y", "test" },
    { "GIO_USE_VFS", "local" },    { "GIO_USE_VOLUME_MONITOR", "unix" },
    { "GTK_IM_MODULE", "simple" }, { "GSETTINGS_BACKEND", "memory" },
    { "ADW_DISABLE_PORTAL", "1" }, { "G_DEBUG", "fatal-warnings" },
  };

  home = g_dir_make_tmp ("flitscope-gui-XXXXXX", NULL);
  g_assert_nonnull (home);
  for (guint i = 0; i < G_N_ELEMENTS (folders); i++)
    g_setenv (folders[i], home, TRUE);
  for (guint i = 0; i < G_N_ELEMENTS (settings); i++)
    g_setenv (settings[i][0], settings[i][1], TRUE);
  g_free (fl_gui_write_file ("gtk-4.0/settings.ini", gtk_settings));
}

void
fl_gui_init (int *argc, char ***argv)
{
  require_tools ();
  isolate_environment ();
  start_desktop ();

  g_test_init (argc, argv, NULL);
  adw_init ();
  fl_style_load ();
}

static int
remove_entry (const char *path, const struct stat *status, int type, struct FTW *walk)
{
  return g_remove (path);
}

int
fl_gui_run (void)
{
  int status = g_test_run ();

  while (n_daemons > 0)
    {
      kill (daemons[--n_daemons], SIGTERM);
      waitpid (daemons[n_daemons], NULL, 0);
    }
  nftw (home, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
  return status;
}

char *
fl_gui_temp_path (const char *name)
{
  return g_build_filename (home, name, NULL);
}

char *
fl_gui_write_file (const char *name, const char *text)
{
  char *path = fl_gui_temp_path (name);
  g_autofree char *folder = g_path_get_dirname (path);

  g_mkdir_with_parents (folder, 0700);
  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  return path;
}

gboolean
fl_gui_file_contains (const char *path, const char *part)
{
  g_autofree char *text = NULL;

  return g_file_get_contents (path, &text, NULL, NULL) && strstr (text, part) != NULL;
}

void
fl_gui_make_german_locale (void)
{
  g_autofree char *folder = fl_gui_temp_path ("");
  g_autofree char *locale = fl_gui_temp_path (FL_GUI_GERMAN);

  if (!g_file_test (locale, G_FILE_TEST_EXISTS))
    g_free (fl_gui_run_tool ("localedef", "-i", "de_DE", "-f", "UTF-8", locale, NULL));
  g_setenv ("LOCPATH", folder, TRUE);
}
