#define _GNU_SOURCE /* for nftw() */
#include "tests/formats/formats-tests.h"

#include <ftw.h>
#include <glib/gstdio.h>

/* GLib's own folders for tests leak. */
static const char *scratch_root;

static const char *
keep (char *text)
{
  g_autofree char *owned = text;

  return g_intern_string (owned);
}

const char *
scratch_path (const char *name)
{
  g_autofree char *folder = g_build_filename (scratch_root, g_test_get_path (), NULL);

  g_mkdir_with_parents (folder, 0700);
  return keep (g_build_filename (folder, name, NULL));
}

const char *
write_scratch (const char *name, const char *text)
{
  g_unlink (scratch_path (name));
  g_assert_true (g_file_set_contents_full (scratch_path (name), text, -1, G_FILE_SET_CONTENTS_NONE,
                                           0644, NULL));
  return scratch_path (name);
}

const char *
input_path (const char *name)
{
  return keep (g_test_build_filename (G_TEST_DIST, "formats", "inputs", name, NULL));
}

char *
read_text (const char *path)
{
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

static char *
join_notes (const GPtrArray *notes)
{
  static const char *const kinds[] = { "read", "converted", "approximated", "ignored" };
  GString *report = g_string_new (NULL);

  for (guint i = 0; i < notes->len; i++)
    {
      const FlNote *note = notes->pdata[i];

      g_string_append_printf (report, "%s:%u: %s\n", kinds[note->kind], note->line, note->text);
    }
  return g_string_free (report, FALSE);
}

Opened *
try_open (const char *path, const char *option)
{
  g_autoptr (GPtrArray) notes = fl_notes_new ();
  g_autoptr (FlSettings) options = fl_settings_new ();
  g_auto (GStrv) pair = g_strsplit (option != NULL ? option : "format=auto", "=", 2);
  Opened *self = g_new0 (Opened, 1);

  g_assert_true (fl_import_option_set (options, pair[0], pair[1], NULL));
  self->document = fl_formats_open_with (path, options, notes, NULL, &self->error);
  self->design = self->document != NULL ? fl_document_get_design (self->document) : NULL;
  self->report = join_notes (notes);
  g_assert_true ((self->document == NULL) == (self->error != NULL));
  return self;
}

Opened *
try_add (const char *spec, const char *settings, const char *path)
{
  g_autoptr (GPtrArray) notes = fl_notes_new ();
  Opened *self = g_new0 (Opened, 1);

  self->design = fl_test_design_new (spec, settings);
  self->document = fl_document_new (self->design);
  fl_formats_add (self->document, path, NULL, notes, &self->error);
  self->report = join_notes (notes);
  return self;
}

Opened *
open_input (const char *name)
{
  Opened *self = try_open (input_path (name), NULL);

  g_assert_no_error (self->error);
  return self;
}

Opened *
open_text (const char *text)
{
  Opened *self = try_open (write_scratch ("input", text), NULL);

  if (self->error != NULL)
    g_error ("%s, for: %.300s", self->error->message, text);
  return self;
}

void
opened_free (Opened *self)
{
  g_clear_pointer (&self->document, fl_document_free);
  g_clear_error (&self->error);
  g_free (self->report);
  g_free (self);
}

char *
save_scratch (const FlDocument *document, const char *name)
{
  g_autoptr (GPtrArray) notes = fl_notes_new ();
  g_autoptr (GError) error = NULL;

  fl_formats_save (document, scratch_path (name), notes, &error);
  g_assert_no_error (error);
  return join_notes (notes);
}

void
assert_refused (const char *text, FlError code, guint line, const char *words)
{
  g_autoptr (Opened) opened = try_open (write_scratch ("input", text), NULL);
  g_autofree char *place = line > 0 ? g_strdup_printf ("input:%u: ", line) : g_strdup ("input:");

  if (opened->error == NULL)
    g_error ("It opens, where “%s” was expected: %.300s", words, text);
  assert_contains (opened->error->message, words);
  assert_contains (opened->error->message, place);
  g_assert_error (opened->error, FL_ERROR, (int) code);
  g_assert_null (strchr (opened->error->message, '\n'));
}

void
assert_settings (const FlDesign *design, const FlSettings *inner, const char *pairs)
{
  g_auto (GStrv) words = g_strsplit_set (pairs, " =", -1);

  for (char **word = words; *word != NULL; word += 2)
    if (!g_str_equal (fl_design_lookup (design, inner, NULL, word[0]), word[1]))
      g_error ("%s is %s, not %s", word[0], fl_design_lookup (design, inner, NULL, word[0]),
               word[1]);
}

void
assert_size (const FlDesign *design, guint n_terminals, guint n_routers, guint n_links)
{
  guint n_between_routers = 0;

  for (guint i = 0; i < design->links->len; i++)
    {
      const FlId *ends = ((FlLink *) design->links->pdata[i])->ends;

      n_between_routers +=
          fl_design_get_node (design, ends[0])->kind == fl_design_get_node (design, ends[1])->kind;
    }
  g_assert_cmpuint (design->terminals->len, ==, n_terminals);
  g_assert_cmpuint (design->routers->len, ==, n_routers);
  g_assert_cmpuint (n_between_routers, ==, n_links);
}

double
get_rate (const FlDesign *design, guint source, guint destination)
{
  for (guint i = 0; i < design->flows->len; i++)
    {
      const FlFlow *flow = design->flows->pdata[i];

      if (flow->source == fl_design_terminal (design, source)->id
          && flow->destination == fl_design_terminal (design, destination)->id)
        return fl_param_to_number (fl_settings_get (flow->settings, "rate"));
    }
  return 0;
}

double
get_load (const FlDocument *document)
{
  return fl_param_to_number (fl_settings_get (document->view, FL_VIEW_MARKED_LOAD));
}

static int
remove_entry (const char *path, const struct stat *status, int kind, struct FTW *place)
{
  return g_remove (path);
}

int
main (int argc, char **argv)
{
  int status;

  g_test_init (&argc, &argv, NULL);
  scratch_root = keep (g_dir_make_tmp ("flitscope-formats-XXXXXX", NULL));
  add_document_tests ();
  add_saving_tests ();
  add_booksim_tests ();
  add_noxim_tests ();
  add_application_tests ();
  add_graph_tests ();
  add_trace_tests ();
  add_limit_tests ();
  status = g_test_run ();
  nftw (scratch_root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
  return status;
}
