#include "app/cli/fl-output.h"

#include "models/design/fl-error.h"
#include "models/formats/fl-formats.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <unistd.h>

/* In the order of FlTableFormat. */
static const char *const format_words[] = { "csv", "json", "table", NULL };

static gboolean
check_extension (const char *path, const char *const *extensions, GError **error)
{
  g_autofree char *lower = g_ascii_strdown (path, -1);
  g_autofree char *list = g_strjoinv (", ", (GStrv) extensions);

  for (guint i = 0; extensions[i] != NULL; i++)
    if (g_str_has_suffix (lower, extensions[i]))
      return TRUE;
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
               _ ("The name “%s” does not say what to write. End it in one of %s."), path, list);
  return FALSE;
}

static gboolean
check_writable (const char *path, GError **error)
{
  g_autofree char *parent = g_path_get_dirname (path);
  g_autofree char *folder = g_strconcat (parent, G_DIR_SEPARATOR_S, NULL);
  int cause = EISDIR;

  if (!g_file_test (path, G_FILE_TEST_IS_DIR))
    {
      if (access (folder, W_OK | X_OK) == 0)
        return TRUE;
      cause = errno;
    }
  g_set_error (error, G_FILE_ERROR, (int) g_file_error_from_errno (cause),
               _ ("Cannot write %s: %s."), path, g_strerror (cause));
  return FALSE;
}

static gboolean
is_among (const GStatBuf *file, GStrv paths)
{
  GStatBuf other;

  for (guint i = 0; paths[i] != NULL; i++)
    if (g_stat (paths[i], &other) == 0 && other.st_dev == file->st_dev
        && other.st_ino == file->st_ino)
      return TRUE;
  return FALSE;
}

gboolean
fl_output_is_document (const char *path)
{
  g_autofree char *lower = g_ascii_strdown (path, -1);

  return g_str_has_suffix (lower, ".flitscope");
}

/* Only a document loses nothing when it is read and written again. */
static gboolean
check_spares_inputs (const FlOptions *options, const char *path, GError **error)
{
  GStatBuf file;

  if (fl_output_is_document (path) || g_stat (path, &file) != 0
      || !(is_among (&file, options->arguments) || is_among (&file, options->adds)
           || is_among (&file, options->pins)))
    return TRUE;
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
               _ ("%s is an input, and would be lost. Give the output another name."), path);
  return FALSE;
}

FlExit
fl_output_check (const FlOptions *options, const char *const *extensions)
{
  g_autoptr (GError) error = NULL;

  if (options->format != NULL
      && fl_options_choose ("--format", options->format, format_words, &error) < 0)
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  for (guint i = 0; options->outputs[i] != NULL; i++)
    {
      if (g_str_equal (options->outputs[i], "-") && g_strv_contains (extensions, ".csv"))
        continue;
      if (!check_extension (options->outputs[i], extensions, &error)
          || !check_spares_inputs (options, options->outputs[i], &error))
        return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
      if (!check_writable (options->outputs[i], &error))
        return fl_cli_fail (FL_EXIT_FAULTY, error);
    }
  return FL_EXIT_DONE;
}

static FlTableFormat
printed_format (const FlOptions *options)
{
  if (options->format != NULL)
    return (FlTableFormat) fl_options_choose ("--format", options->format, format_words, NULL);
  return isatty (STDOUT_FILENO) ? FL_TABLE_TEXT : FL_TABLE_CSV;
}

static gboolean
prints (const FlOptions *options)
{
  return options->outputs[0] == NULL || options->format != NULL
         || g_strv_contains ((const char *const *) options->outputs, "-");
}

gboolean
fl_output_is_aligned (const FlOptions *options)
{
  return prints (options) && printed_format (options) == FL_TABLE_TEXT;
}

gboolean
fl_output_select_columns (const FlOptions *options, FlTable *table, GError **error)
{
  g_auto (GStrv) columns = NULL;

  if (options->columns == NULL || g_str_equal (options->columns, "all"))
    return TRUE;
  columns = g_strsplit (*options->columns != '\0' ? options->columns : " ", ",", -1);
  return fl_table_select (table, (const char *const *) columns, error);
}

FlExit
fl_output_write_tables (const FlOptions *options, FlTable *table, const FlTable *brief)
{
  g_autoptr (GError) error = NULL;
  FlExit status = FL_EXIT_DONE;

  if (!fl_output_select_columns (options, table, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);

  for (guint i = 0; options->outputs[i] != NULL; i++)
    {
      g_autoptr (GBytes) bytes = NULL;
      FlTableFormat format;

      if (!fl_table_format_of_path (options->outputs[i], &format))
        continue;
      bytes = fl_table_write (table, format);
      if (!fl_formats_write_file (options->outputs[i], bytes, &error))
        status = fl_cli_fail (FL_EXIT_FAULTY, error);
      g_clear_error (&error);
    }

  if (prints (options))
    {
      gboolean is_brief =
          brief != NULL && options->columns == NULL && fl_output_is_aligned (options);
      g_autoptr (GBytes) bytes =
          fl_table_write (is_brief ? brief : table, printed_format (options));

      fl_cli_hide_progress ();
      fwrite (g_bytes_get_data (bytes, NULL), 1, g_bytes_get_size (bytes), stdout);
    }
  return status;
}

FlExit
fl_output_write_table (const FlOptions *options, FlTable *table)
{
  return fl_output_write_tables (options, table, NULL);
}
