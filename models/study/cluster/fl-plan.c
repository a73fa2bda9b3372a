/* A plan is a key file:
 *
 *   [plan]    version=1  detail=0
 *   [task 0]  0=search;0.1;0.2;  1=curve;
 *
 * where a task's keys are the numbers of networks. */
#include "models/study/cluster/fl-plan.h"

#include "models/design/fl-error.h"
#include "models/design/fl-number.h"
#include "models/formats/fl-formats.h"
#include "models/study/fl-runner.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

GArray *
fl_plan_batch (const GArray *pieces, double task_seconds, guint max_tasks)
{
  GArray *ends = g_array_new (FALSE, FALSE, sizeof (guint));
  double total = 0, sum = 0;

  for (guint i = 0; i < pieces->len; i++)
    total += g_array_index (pieces, FlPiece, i).seconds;
  task_seconds = MAX (task_seconds, total / max_tasks);

  for (guint end = 1; end <= pieces->len; end++)
    {
      sum += g_array_index (pieces, FlPiece, end - 1).seconds;
      if (end == pieces->len || (sum >= task_seconds && ends->len + 1 < max_tasks))
        {
          g_array_append_val (ends, end);
          sum = 0;
        }
    }
  return ends;
}

static char *
document_path (const char *folder, guint number)
{
  return g_strdup_printf ("%s/network-%u.flitscope", folder, number);
}

static gboolean
write_document (const char *folder, const FlDocument *study, const FlPiece *piece, GError **error)
{
  /* What adds a load to a curve. */
  static const char *const view_keys[] = { "at_load", FL_VIEW_MARKED_LOAD };
  g_autoptr (FlDocument) document = fl_document_new (fl_design_copy (piece->design));
  g_autofree char *path = document_path (folder, piece->number);

  document->engines = FL_ENGINE_SIM;
  document->precision = study->precision;
  document->cycles = study->cycles;
  document->warmup = study->warmup;
  document->seed = study->seed;
  for (gsize i = 0; piece->kind == FL_PIECE_CURVE && i < G_N_ELEMENTS (view_keys); i++)
    fl_settings_set (document->view, view_keys[i], fl_settings_get (study->view, view_keys[i]));
  return fl_formats_save (document, path, NULL, error);
}

static char *
spell_plan (FlDetail detail, const GArray *pieces, const GArray *ends)
{
  GString *text = g_string_new (NULL);
  guint first = 0;

  g_string_printf (text, "[plan]\nversion=%d\ndetail=%u\n", FL_SIM_VERSION, detail);
  for (guint task = 0; task < ends->len; task++)
    {
      g_string_append_printf (text, "\n[task %u]", task);
      for (guint i = first; i < g_array_index (ends, guint, task); i++)
        {
          const FlPiece *piece = &g_array_index (pieces, FlPiece, i);
          g_autofree char *load = fl_number_to_text (piece->load);

          if (i == first || piece->number != piece[-1].number)
            g_string_append_printf (text, "\n%u=", piece->number);
          g_string_append_printf (text, "%s;",
                                  piece->kind == FL_PIECE_POINT    ? load
                                  : piece->kind == FL_PIECE_SEARCH ? "search"
                                                                   : "curve");
        }
      g_string_append_c (text, '\n');
      first = g_array_index (ends, guint, task);
    }
  return g_string_free (text, FALSE);
}

char *
fl_plan_write (const char *folder, const FlDocument *study, FlDetail detail, const GArray *pieces,
               const GArray *ends, GError **error)
{
  g_autofree char *path = g_strdup_printf ("%s/plan-%" G_GINT64_FORMAT, folder, g_get_real_time ());
  g_autofree char *text = spell_plan (detail, pieces, ends);
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));

  for (guint i = 0; i < pieces->len; i++)
    {
      const FlPiece *piece = &g_array_index (pieces, FlPiece, i);

      if ((i == 0 || piece->number != piece[-1].number)
          && !write_document (folder, study, piece, error))
        return NULL;
    }
  return fl_formats_write_file (path, bytes, error) ? g_steal_pointer (&path) : NULL;
}

static gboolean
run_network (FlRunner *runner, const char *path, GStrv words, FlRunOptions options, GError **error)
{
  g_autoptr (FlDocument) document = fl_formats_open (path, NULL, NULL, error);
  g_autoptr (FlResults) results = NULL;
  const FlVariant *variant;
  double load;

  if (document == NULL)
    return FALSE;
  for (guint i = 0; words[i] != NULL; i++)
    if (fl_number_parse (words[i], &load))
      g_array_append_val (document->loads, load);
  options.finds_saturation = g_strv_contains ((const char *const *) words, "search");
  options.skips_points = options.finds_saturation && document->loads->len == 0;
  /* The document of a whole curve names loads that single points have no need of. */
  if (!g_strv_contains ((const char *const *) words, "curve"))
    fl_settings_set (document->view, "at_load", NULL);

  results = fl_runner_finish (runner, document, &options, error);
  if (results == NULL)
    return FALSE;
  variant = results->variants->pdata[0];
  if (variant->error != NULL)
    g_propagate_error (error, g_error_copy (variant->error));
  return variant->error == NULL;
}

gboolean
fl_plan_run_task (const char *path, guint task, guint n_jobs, GError **error)
{
  g_autoptr (GKeyFile) plan = g_key_file_new ();
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *plan_name = g_path_get_basename (path);
  g_autofree char *journal_name = g_strdup_printf ("%s.%u", plan_name, task);
  g_autofree char *group = g_strdup_printf ("task %u", task);
  g_autoptr (FlJournal) journal = NULL;
  g_autoptr (FlRunner) runner = fl_runner_new (n_jobs);
  g_auto (GStrv) numbers = NULL;
  FlRunOptions options = { .skips_lines = TRUE };

  if (!g_key_file_load_from_file (plan, path, G_KEY_FILE_NONE, error))
    {
      g_prefix_error (error, "%s: ", path);
      return FALSE;
    }
  if (g_key_file_get_integer (plan, "plan", "version", NULL) != FL_SIM_VERSION)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_FORMAT,
                   _ ("%s was made by another version of Flitscope. Send the study again."), path);
      return FALSE;
    }
  numbers = g_key_file_get_keys (plan, group, NULL, error);
  options.journal = journal =
      numbers != NULL ? fl_journal_open (folder, journal_name, error) : NULL;
  options.detail = (FlDetail) g_key_file_get_integer (plan, "plan", "detail", NULL) & FL_DETAIL_ALL;

  for (guint i = 0; journal != NULL && numbers[i] != NULL; i++)
    {
      g_autofree char *document =
          document_path (folder, (guint) g_ascii_strtoull (numbers[i], NULL, 10));
      g_auto (GStrv) words = g_key_file_get_string_list (plan, group, numbers[i], NULL, error);

      if (words == NULL || !run_network (runner, document, words, options, error)
          || !fl_journal_check (journal, error))
        return FALSE;
    }
  return journal != NULL;
}

static void
delete_folder (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (g_str_has_prefix (name, "plan-") || g_str_has_prefix (name, "network-"))
        g_unlink (path);
    }
  g_rmdir (folder);
}

gboolean
fl_plan_make_folder (const char *folder, GError **error)
{
  g_autofree char *parent = g_path_get_dirname (folder);
  g_autoptr (GDir) dir = g_dir_open (parent, 0, NULL);
  const char *name;
  int cause;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *path = g_build_filename (parent, name, NULL);

      if (g_regex_match_simple ("^" FL_PLAN_FOLDER_PREFIX
                                "[0-9a-f]{" G_STRINGIFY (FL_PLAN_FOLDER_DIGITS) "}$",
                                name, 0, 0)
          && !g_str_equal (path, folder) && fl_journal_has_expired (path))
        delete_folder (path);
    }

  if (g_mkdir_with_parents (folder, 0700) == 0)
    return TRUE;
  cause = errno;
  g_set_error (error, G_FILE_ERROR, (int) g_file_error_from_errno (cause),
               _ ("Cannot write %s: %s."), folder, g_strerror (cause));
  return FALSE;
}
