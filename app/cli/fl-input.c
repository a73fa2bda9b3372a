#include "app/cli/fl-input.h"

#include "models/design/fl-design-settings.h"
#include "models/design/fl-error.h"
#include "models/design/fl-generate.h"
#include "models/formats/fl-formats.h"
#include "models/study/fl-variants.h"
#include "ui/plot/fl-view.h"

#include <glib/gi18n-lib.h>

void
fl_input_print_notes (const GPtrArray *notes)
{
  for (guint i = 0; i < notes->len; i++)
    {
      const FlNote *note = notes->pdata[i];
      g_autofree char *text = fl_note_to_text (note);

      if (note->kind >= FL_NOTE_APPROXIMATED)
        fl_cli_warn ("%s", text);
      else
        fl_cli_note ("%s", text);
    }
}

FlExit
fl_input_require_design (const FlDocument *document)
{
  g_autoptr (GError) error = NULL;

  if (fl_document_get_design (document) != NULL)
    return FL_EXIT_DONE;
  g_set_error (&error, FL_ERROR, FL_ERROR_DESIGN,
               _ ("The file holds the model %s and no network. Use “flitscope-cli run” on it."),
               fl_document_get_subject (document)->model);
  return fl_cli_fail (FL_EXIT_FAULTY, error);
}

static FlDocument *
open_file (const char *path, const FlSettings *imports, GError **error)
{
  g_autoptr (GPtrArray) notes = fl_notes_new ();
  FlDocument *document = fl_formats_open_with (path, imports, notes, NULL, error);

  if (document != NULL)
    fl_input_print_notes (notes);
  return document;
}

/* The first value of `--vary topology=`, or NULL. */
static char *
find_varied_topology (const FlOptions *options)
{
  for (guint i = 0; options->varies[i] != NULL; i++)
    {
      g_auto (GStrv) pair = fl_options_split_pair (options->varies[i], NULL);

      if (pair != NULL && g_str_equal (pair[0], "topology"))
        return g_strndup (pair[1], strcspn (pair[1], ","));
    }
  return NULL;
}

static gboolean
set_topology (FlDocument *document, const char *spec, GError **error)
{
  FlSubject *subject = fl_document_get_subject (document);
  FlDesign *design = fl_generate (spec, subject->design, error);

  if (design == NULL)
    return FALSE;
  fl_design_free (subject->design);
  subject->design = design;
  fl_document_set_axis (document, "topology", NULL);
  return TRUE;
}

/* A generated topology replaces the elements, and what was set on them. */
static gboolean
names_element (const char *path)
{
  return g_regex_match_simple ("^(router|port|link|terminal)\\.", path, 0, 0);
}

static gboolean
apply_set (FlDocument *document, const char *path, const char *typed, gboolean varies_topology,
           GError **error)
{
  FlDesign *design = fl_document_get_design (document);
  g_autofree char *value = fl_options_convert_units (typed, design, error);

  if (value == NULL)
    return FALSE;
  if (varies_topology && names_element (path))
    {
      fl_document_set_axis (document, path, (const char *[]){ value, NULL });
      return TRUE;
    }
  fl_document_set_axis (document, path, NULL);
  return fl_design_set (design, path, value, error);
}

typedef enum
{
  STAGE_TOPOLOGY,
  STAGE_UNITS, /* what values in MB/s or ns, and added files, depend on */
  STAGE_REST,
} Stage;

static Stage
stage_of (const char *path)
{
  if (g_str_equal (path, "topology"))
    return STAGE_TOPOLOGY;
  return g_strv_contains ((const char *[]){ "clock", "flit_width", "packet", NULL }, path)
             ? STAGE_UNITS
             : STAGE_REST;
}

static gboolean
apply_sets (const FlOptions *options, FlDocument *document, Stage stage, GError **error)
{
  g_autofree char *varied = find_varied_topology (options);
  gboolean varies_topology = varied != NULL || fl_document_get_axis (document, "topology") != NULL;

  for (guint i = 0; options->sets[i] != NULL; i++)
    {
      g_auto (GStrv) pair = fl_options_split_pair (options->sets[i], error);

      if (pair == NULL)
        return FALSE;
      if (stage_of (pair[0]) == stage
          && !(stage == STAGE_TOPOLOGY
                   ? set_topology (document, pair[1], error)
                   : apply_set (document, pair[0], pair[1], varies_topology, error)))
        return FALSE;
    }
  return TRUE;
}

/* What must be settled before files are added. */
static gboolean
prepare_design (const FlOptions *options, FlDocument *document, GError **error)
{
  gboolean is_empty = fl_document_get_design (document)->routers->len == 0;
  g_autofree char *varied = is_empty ? find_varied_topology (options) : NULL;
  const char *topology = options->topology != NULL ? options->topology : varied;

  if ((topology != NULL && !set_topology (document, topology, error))
      || !apply_sets (options, document, STAGE_TOPOLOGY, error))
    return FALSE;
  if (options->arguments[0] == NULL && fl_document_get_design (document)->routers->len == 0)
    {
      g_set_error_literal (error, FL_ERROR, FL_ERROR_VALUE,
                           _ ("Name a file, or a network as in --topology mesh:8x8."));
      return FALSE;
    }
  return apply_sets (options, document, STAGE_UNITS, error);
}

static gboolean
add_file (FlDocument *document, const char *path, const FlSettings *imports, GError **error)
{
  g_autoptr (GPtrArray) notes = fl_notes_new ();

  if (!fl_formats_add (document, path, imports, notes, error))
    return FALSE;
  fl_input_print_notes (notes);
  return TRUE;
}

static gboolean
parse_imports (const FlOptions *options, FlSettings *imports, GError **error)
{
  for (guint i = 0; options->imports[i] != NULL; i++)
    {
      g_auto (GStrv) pair = fl_options_split_pair (options->imports[i], error);

      if (pair == NULL || !fl_import_option_set (imports, pair[0], pair[1], error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
pin_file (FlDocument *document, const char *path, GError **error)
{
  g_autoptr (FlDocument) other = open_file (path, NULL, error);
  FlSubject *subject;

  if (other == NULL)
    return FALSE;
  if (fl_document_get_design (other) == NULL)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_DESIGN, _ ("%s holds no network to compare with."),
                   path);
      return FALSE;
    }
  subject = fl_document_add_subject (document);
  subject->design = fl_design_copy (fl_document_get_design (other));
  subject->name = g_filename_display_basename (path);
  return TRUE;
}

/* What other tools have among their settings, and what it is here: an option or a parameter. */
static const struct
{
  const char *key, *ours;
} foreign_keys[] = {
  { "load", "--load" },
  { "seed", "--seed" },
  { "precision", "--precision" },
  { "cycles", "--cycles" },
  { "warmup", "--warmup" },
  { "engine", "--engine" },
  { "injection_rate", "--load" },
  { "sample_period", "--cycles" },
  { "warmup_periods", "--warmup" },
  { "k", "--topology" },
  { "n", "--topology" },
  { "num_vcs", "vcs" },
  { "vc_buf_size", "buffer" },
  { "buf_size", "buffer" },
  { "buffer_policy", "buffer_sharing" },
  { "private_buf_size", "reserved_buffer" },
  { "packet_size", "packet" },
  { "packet_size_rate", "packet_mix" },
  { "routing_function", "routing" },
  { "injection_process", "arrivals" },
  { "st_prepare_delay", "traversal_delay" },
  { "st_final_delay", "traversal_delay" },
  { "alloc_iters", "alloc_iterations" },
  { "use_read_write", "reply_packet" },
};

static gboolean
refuse_foreign_keys (GStrv settings, GError **error)
{
  for (guint i = 0; settings[i] != NULL; i++)
    for (gsize k = 0; k < G_N_ELEMENTS (foreign_keys); k++)
      {
        const char *key = foreign_keys[k].key, *ours = foreign_keys[k].ours;

        if (!g_str_has_prefix (settings[i], key) || settings[i][strlen (key)] != '=')
          continue;
        if (g_str_has_prefix (ours, "--"))
          g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                       _ ("%s is not a parameter of a design. Use the option --%s."), key,
                       ours + strlen ("--"));
        else
          g_set_error (error, FL_ERROR, FL_ERROR_UNKNOWN_KEY,
                       _ ("There is no parameter “%s”. Did you mean %s?"), key, ours);
        return FALSE;
      }
  return TRUE;
}

/* BookSim takes its settings as arguments, so one that is no file is likely meant as a setting. */
static const char *
find_surplus_argument (GStrv arguments)
{
  if (arguments[0] == NULL)
    return NULL;
  if (g_regex_match_simple ("^[-\\w.]+=", arguments[0], G_REGEX_RAW, 0)
      && !g_file_test (arguments[0], G_FILE_TEST_EXISTS))
    return arguments[0];
  return arguments[1];
}

static gboolean
change_study (const FlOptions *options, FlDocument *document, GError **error)
{
  guint n_variants;

  if (fl_document_get_design (document) != NULL)
    return apply_sets (options, document, STAGE_REST, error)
           && fl_options_apply (options, document, error)
           && fl_variants_normalize_axes (document, error)
           && (options->is_search || fl_variants_count (document, &n_variants, error))
           && fl_view_check (document, error);

  if (options->topology == NULL && options->pins[0] == NULL)
    return fl_options_apply (options, document, error);
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
               _ ("The file holds the model %s, which takes neither --topology nor --pin."),
               fl_document_get_subject (document)->model);
  return FALSE;
}

FlExit
fl_input_read (const FlOptions *options, FlDocument **document)
{
  const char *path = options->arguments[0];
  const char *surplus = find_surplus_argument (options->arguments);
  g_autoptr (FlSettings) imports = fl_settings_new ();
  g_autoptr (FlDocument) result = NULL;
  g_autoptr (GError) error = NULL;
  gboolean is_addition;

  if (surplus != NULL)
    {
      g_set_error (&error, FL_ERROR, FL_ERROR_VALUE,
                   _ ("“%s” is one argument too many. Name one file, and put --set before each "
                      "setting."),
                   surplus);
      return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
    }
  if (!parse_imports (options, imports, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);

  /* A file without a network of its own goes onto that of --topology. */
  is_addition = path != NULL && fl_formats_is_addition (path, imports);
  result = path != NULL && !is_addition ? open_file (path, imports, &error)
                                        : fl_document_new (fl_design_new ());
  if (result == NULL)
    return fl_cli_fail (FL_EXIT_FAULTY, error);
  if (fl_document_get_design (result) != NULL
      && !(refuse_foreign_keys (options->sets, &error)
           && refuse_foreign_keys (options->varies, &error)
           && prepare_design (options, result, &error)))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  if (is_addition && !add_file (result, path, imports, &error))
    return fl_cli_fail (FL_EXIT_FAULTY, error);
  for (guint i = 0; options->adds[i] != NULL; i++)
    if (!add_file (result, options->adds[i], imports, &error))
      return fl_cli_fail (FL_EXIT_FAULTY, error);
  for (guint i = 0; options->pins[i] != NULL; i++)
    if (!pin_file (result, options->pins[i], &error))
      return fl_cli_fail (FL_EXIT_FAULTY, error);
  if (!change_study (options, result, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);

  *document = g_steal_pointer (&result);
  return FL_EXIT_DONE;
}
