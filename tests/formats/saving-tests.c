/* A save that fails, or is killed, leaves the old file whole. */
#include "tests/formats/formats-tests.h"

#include <gio/gio.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define NOBODY 65534

static const char *const names[] = { "a.flitscope", "a.cfg", "a.dot", "a.graphml" };

static FlDocument *
make_document (void)
{
  return fl_document_new (fl_test_design_new ("mesh:4x4", ""));
}

static void
assert_old_file_survives (const char *path, const char *words)
{
  g_autoptr (FlDocument) document = make_document ();
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;

  g_assert_false (fl_formats_save (document, path, NULL, &error));
  assert_contains (error->message, words);
  assert_contains (error->message, path);
  text = read_text (path);
  g_assert_cmpstr (text, ==, "old");
}

static guint
count_files (void)
{
  g_autoptr (GDir) folder = g_dir_open (scratch_path (""), 0, NULL);
  guint count = 0;

  while (g_dir_read_name (folder) != NULL)
    count++;
  return count;
}

/* A limit on file sizes cuts a write short as a full disk does. */
static void
test_disk_fills_up (void)
{
  struct rlimit usual;

  getrlimit (RLIMIT_FSIZE, &usual);
  signal (SIGXFSZ, SIG_IGN);
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      const char *path = write_scratch (names[i], "old");

      setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 100, usual.rlim_max });
      assert_old_file_survives (path, "too large");
      setrlimit (RLIMIT_FSIZE, &usual);
    }
  signal (SIGXFSZ, SIG_DFL);
  g_assert_cmpuint (count_files (), ==, G_N_ELEMENTS (names));
}

static void
test_disk_is_full (void)
{
  g_autoptr (FlDocument) document = make_document ();
  g_autoptr (GError) error = NULL;

  if (g_access ("/dev/full", W_OK) != 0)
    {
      g_test_skip ("There is no /dev/full");
      return;
    }
  g_assert_false (fl_formats_save (document, "/dev/full", NULL, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_NO_SPACE);
  assert_contains (error->message, "The disk is full");
}

static int
wait_for (pid_t child)
{
  int status;

  g_assert_cmpint (waitpid (child, &status, 0), ==, child);
  return status;
}

/* The same limit, with its signal, ends the process in the middle of writing. */
static void
test_killed (void)
{
  g_autoptr (FlDocument) document = make_document ();
  const char *path = write_scratch (names[0], "old");
  g_autofree char *text = NULL;
  pid_t child = fork ();

  if (child == 0)
    {
      setrlimit (RLIMIT_CORE, &(struct rlimit){ 0, 0 });
      setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 100, 100 });
      fl_formats_save (document, path, NULL, NULL);
      _exit (0);
    }
  g_assert_cmpint (WTERMSIG (wait_for (child)), ==, SIGXFSZ);
  text = read_text (path);
  g_assert_cmpstr (text, ==, "old");
}

/* Root may write anywhere, so the attempt is made as a plain user. */
static void
test_unwritable (void)
{
  pid_t child;

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    g_chmod (write_scratch (names[i], "old"), 0666);
  g_chmod (scratch_path (""), 0555);
  child = fork ();
  if (child == 0)
    {
      g_assert_cmpint (g_chdir (scratch_path ("")), ==, 0);
      g_assert_true (geteuid () != 0 || setuid (NOBODY) == 0);
      for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
        assert_old_file_survives (names[i], "no permission");
      _exit (0);
    }
  g_assert_cmpint (wait_for (child), ==, 0);
  g_chmod (scratch_path (""), 0700);
}

static void
test_keeps_link_and_mode (void)
{
  g_autoptr (FlDocument) document = make_document ();
  const char *target = write_scratch ("target", "old");
  g_autofree char *text = NULL;
  GStatBuf status;

  g_chmod (target, 0640);
  g_assert_cmpint (symlink ("target", scratch_path (names[0])), ==, 0);
  g_free (save_scratch (document, names[0]));
  text = read_text (target);
  assert_contains (text, "<flitscope");
  g_assert_cmpint (g_stat (target, &status), ==, 0);
  g_assert_cmpuint (status.st_mode & 0777, ==, 0640);
}

void
add_saving_tests (void)
{
  g_test_add_func ("/saving/disk-fills-up", test_disk_fills_up);
  g_test_add_func ("/saving/disk-is-full", test_disk_is_full);
  g_test_add_func ("/saving/killed", test_killed);
  g_test_add_func ("/saving/unwritable", test_unwritable);
  g_test_add_func ("/saving/keeps-link-and-mode", test_keeps_link_and_mode);
}
