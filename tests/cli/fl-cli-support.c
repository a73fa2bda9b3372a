#include "tests/cli/fl-cli-support.h"

#include <math.h>
#include <stdlib.h>

static char *scratch;

void
fl_cli_test_init (int *argc, char ***argv)
{
  g_autofree char *program = g_canonicalize_filename (g_getenv ("FLITSCOPE_CLI"), NULL);

  g_setenv ("FLITSCOPE_CLI", program, TRUE);
  g_test_init (argc, argv, NULL);
}

static void
remove_scratch (void)
{
  g_spawn_sync (NULL, (char *[]){ "rm", "-rf", scratch, NULL }, NULL, G_SPAWN_SEARCH_PATH, NULL,
                NULL, NULL, NULL, NULL, NULL);
}

char *
fl_test_path (const char *name)
{
  g_autofree char *folder = NULL;

  if (scratch == NULL)
    {
      scratch = g_dir_make_tmp ("flitscope-test-XXXXXX", NULL);
      g_assert_nonnull (scratch);
      atexit (remove_scratch);
    }
  folder = g_build_filename (scratch, g_test_get_path (), NULL);
  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  return g_build_filename (folder, name, NULL);
}

char *
fl_test_read (const char *name)
{
  g_autofree char *path = fl_test_path (name);
  g_autoptr (GError) error = NULL;
  char *text;

  g_file_get_contents (path, &text, NULL, &error);
  g_assert_no_error (error);
  return text;
}

void
fl_test_write (const char *name, const char *text)
{
  g_autofree char *path = fl_test_path (name);

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
}

G_GNUC_PRINTF (2, 0)
static FlCall *
start (const char *variable, const char *format, va_list arguments)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_autofree char *words = g_strdup_vprintf (format, arguments);
  g_autofree char *program = g_shell_quote (g_getenv ("FLITSCOPE_CLI"));
  g_autofree char *line = g_strjoin (" ", program, words, NULL);
  g_autofree char *folder = fl_test_path (".");
  g_auto (GStrv) pair = variable != NULL ? g_strsplit (variable, "=", 2) : NULL;
  g_auto (GStrv) argv = NULL;
  g_autoptr (GError) error = NULL;
  FlCall *self = g_new0 (FlCall, 1);

  g_assert_true (g_shell_parse_argv (line, NULL, &argv, NULL));
  g_subprocess_launcher_set_cwd (launcher, folder);
  g_subprocess_launcher_setenv (launcher, "XDG_CACHE_HOME", folder, TRUE);
  if (pair != NULL)
    g_subprocess_launcher_setenv (launcher, pair[0], pair[1], TRUE);
  self->process = g_subprocess_launcher_spawnv (launcher, (const char *const *) argv, &error);
  g_assert_no_error (error);
  return self;
}

FlCall *
fl_call_start (const char *variable, const char *format, ...)
{
  va_list arguments;
  FlCall *self;

  va_start (arguments, format);
  self = start (variable, format, arguments);
  va_end (arguments);
  return self;
}

FlCall *
fl_call_finish (FlCall *self)
{
  g_autoptr (GError) error = NULL;

  g_subprocess_communicate_utf8 (self->process, NULL, NULL, &self->out, &self->err, &error);
  g_assert_no_error (error);
  self->status = g_subprocess_get_if_exited (self->process)
                     ? g_subprocess_get_exit_status (self->process)
                     : -g_subprocess_get_term_sig (self->process);
  return self;
}

void
fl_call_free (FlCall *self)
{
  g_object_unref (self->process);
  g_free (self->out);
  g_free (self->err);
  g_free (self);
}

char *
fl_call_output (const char *format, ...)
{
  g_autoptr (FlCall) call = NULL;
  va_list arguments;

  va_start (arguments, format);
  call = fl_call_finish (start (NULL, format, arguments));
  va_end (arguments);
  if (call->status != 0)
    g_error ("“%s” ended with status %d: %s", format, call->status, call->err);
  return g_steal_pointer (&call->out);
}

/* Moves *@text past the line. */
static GPtrArray *
parse_line (const char **text)
{
  GPtrArray *cells = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GString) cell = g_string_new (NULL);
  gboolean is_quoted = FALSE;

  for (;;)
    {
      char c = *(*text)++;

      g_assert_cmpint (c, !=, '\0');
      if (c == '"' && is_quoted && **text == '"')
        g_string_append_c (cell, *(*text)++);
      else if (c == '"')
        is_quoted = !is_quoted;
      else if (is_quoted || (c != ',' && c != '\n'))
        g_string_append_c (cell, c);
      else
        {
          g_ptr_array_add (cells, g_strdup (cell->str));
          g_string_truncate (cell, 0);
          if (c == '\n')
            return cells;
        }
    }
}

GPtrArray *
fl_csv_parse (const char *text)
{
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_hash_table_unref);
  g_autoptr (GPtrArray) heading = parse_line (&text);

  while (*text != '\0')
    {
      g_autoptr (GPtrArray) cells = parse_line (&text);
      GHashTable *row = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);

      g_assert_cmpuint (cells->len, ==, heading->len);
      for (guint i = 0; i < cells->len; i++)
        g_assert_true (
            g_hash_table_insert (row, g_strdup (heading->pdata[i]), g_strdup (cells->pdata[i])));
      g_ptr_array_add (rows, row);
    }
  return rows;
}

const char *
fl_csv_text (const GPtrArray *rows, guint row, const char *column)
{
  const char *text;

  g_assert_cmpuint (row, <, rows->len);
  text = g_hash_table_lookup (rows->pdata[row], column);
  if (text == NULL)
    g_error ("There is no column %s", column);
  return text;
}

double
fl_csv_number (const GPtrArray *rows, guint row, const char *column)
{
  const char *text = fl_csv_text (rows, row, column);
  char *end;
  double number = g_ascii_strtod (text, &end);

  g_assert_cmpstr (end, ==, "");
  return *text != '\0' ? number : NAN;
}
