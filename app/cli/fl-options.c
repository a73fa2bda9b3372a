#include "app/cli/fl-options.h"

#include "models/analytic/fl-model.h"
#include "models/design/fl-design-settings.h"
#include "models/design/fl-error.h"
#include "models/design/fl-number.h"
#include "models/study/fl-values.h"
#include "ui/plot/fl-view.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_JOBS 1024
#define MAX_CYCLES 1000000000000
#define MIN_PRECISION 0.0001
#define MAX_PRECISION 0.5

typedef struct
{
  FlOptionGroups group;
  const char *name;
  gsize field; /* in FlOptions */
  gboolean repeats;
  const char *argument, *help;
} Option;

#define ONE(member) G_STRUCT_OFFSET (FlOptions, member), FALSE
#define MANY(member) G_STRUCT_OFFSET (FlOptions, member), TRUE

/* clang-format off */
static const Option options[] = {
  { FL_OPTIONS_DESIGN, "topology", ONE (topology), N_("SPEC"),
    N_("Generate the network: mesh:8x8, torus:8x8, ring:16, switch:8, tree:2x4, fattree:4x3") },
  { FL_OPTIONS_DESIGN, "set", MANY (sets), N_("KEY=VALUE"),
    N_("Set a parameter; the command \"parameters\" lists them") },
  { FL_OPTIONS_DESIGN, "add", MANY (adds), N_("FILE"),
    N_("Add an application graph, a table of Noxim's or a trace to the design") },
  { FL_OPTIONS_DESIGN, "import", MANY (imports), N_("KEY=VALUE"),
    N_("Settle what a file leaves open: format, unit, columns or decimal") },
  { FL_OPTIONS_VARY, "vary", MANY (varies), N_("KEY=V1,V2,..."),
    N_("Compare values of a parameter; several give every combination") },
  { FL_OPTIONS_CURVES, "pin", MANY (pins), N_("FILE"),
    N_("Compare with the design in another file") },
  { FL_OPTIONS_LOADS, "load", MANY (loads), N_("LOADS"),
    N_("L1,L2,... or FROM:TO:STEP or auto, in flits per cycle and terminal") },
  { FL_OPTIONS_ENGINE, "engine", ONE (engine), N_("ENGINE"),
    N_("model, sim or both") },
  { FL_OPTIONS_CURVES, "method", ONE (method), N_("NAME,..."),
    N_("Use these models, or all, in place of the most exact one") },
  { FL_OPTIONS_LENGTH, "precision", ONE (precision), N_("SHARE"),
    /* xgettext:no-c-format */
    N_("Simulate until the 95% interval is within this share of the mean (0.02)") },
  { FL_OPTIONS_LENGTH, "cycles", ONE (cycles), N_("N"),
    N_("Measure exactly N cycles instead") },
  { FL_OPTIONS_LENGTH, "warmup", ONE (warmup), N_("N"),
    N_("Discard the first N cycles instead of detecting the warm-up") },
  { FL_OPTIONS_SEED, "seed", ONE (seed), N_("N"),
    N_("Seed of the random numbers (1)") },
  { FL_OPTIONS_JOBS, "jobs", ONE (jobs), N_("N"),
    N_("Worker threads (one for each processor); results do not depend on it") },
  { FL_OPTIONS_LOADS, "units", ONE (units), N_("UNIT,..."),
    N_("Give results also in ns, MB/s or both; needs --set clock=MHZ") },
  { FL_OPTIONS_VARY, "view", MANY (views), N_("KEY=VALUE"),
    N_("Choose what the plots show; \"parameters --view\" lists the keys") },
  { FL_OPTIONS_TABLE, "format", ONE (format), N_("FORMAT"),
    N_("What to print: table, csv or json (a table on a terminal, CSV into a pipe)") },
  { FL_OPTIONS_TABLE, "columns", ONE (columns), N_("NAME,..."),
    N_("Write only these columns, or all") },
  { FL_OPTIONS_CLUSTER, "on", ONE (on), N_("WHERE"),
    N_("Simulate on this computer (local) or as a job array (slurm)") },
  { FL_OPTIONS_CLUSTER, "partition", ONE (partition), N_("NAME"),
    N_("Slurm's partition") },
  { FL_OPTIONS_CLUSTER, "account", ONE (account), N_("NAME"),
    N_("Slurm's account") },
  { FL_OPTIONS_CLUSTER, "time-limit", ONE (time_limit), N_("TIME"),
    N_("Slurm's limit for each task, in minutes or as in 1:30:00") },
  { FL_OPTIONS_CLUSTER, "task-seconds", ONE (task_seconds), N_("N"),
    N_("Batch points into tasks of about this length (60)") },
  { FL_OPTIONS_CLUSTER, "cluster-folder", ONE (cluster_folder), N_("FOLDER"),
    N_("A folder that the nodes share with this computer (~/.cache/flitscope)") },
  { FL_OPTIONS_FILES, "output", MANY (outputs), N_("OUT"),
    N_("Write this file, in the format that its extension names") },
};
/* clang-format on */

void
fl_options_clear (FlOptions *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (options); i++)
    if (options[i].repeats)
      g_strfreev (G_STRUCT_MEMBER (GStrv, self, options[i].field));
    else
      g_free (G_STRUCT_MEMBER (char *, self, options[i].field));
  g_strfreev (self->arguments);
  g_free (self->load);
  *self = (FlOptions){ 0 };
}

/* Everything is taken as a file name, which GOption passes on as it is, whatever the locale. */
static void
add_options (GOptionContext *context, FlOptions *self, FlOptionGroups groups)
{
  GOptionEntry entries[G_N_ELEMENTS (options) + 3] = {
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->arguments, NULL, NULL },
  };
  gsize n_entries = 1;

  for (const Option *option = options; option < options + G_N_ELEMENTS (options); option++)
    if (groups & option->group)
      entries[n_entries++] = (GOptionEntry){
        .long_name = option->name,
        .short_name = option->group == FL_OPTIONS_FILES ? 'o' : '\0',
        .arg = option->repeats ? G_OPTION_ARG_FILENAME_ARRAY : G_OPTION_ARG_FILENAME,
        .arg_data = G_STRUCT_MEMBER_P (self, option->field),
        .description = option->help,
        .arg_description = option->argument,
      };
  if (groups & FL_OPTIONS_CLUSTER)
    entries[n_entries] = (GOptionEntry){
      .long_name = "detach",
      .arg_data = &self->detaches,
      .description = N_ ("Send the study and leave; the same command without it collects"),
    };
  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
}

/* Takes "200000" and "2e5" alike. */
static gboolean
parse_count (const char *option, const char *text, guint64 min, guint64 max, guint64 *count,
             GError **error)
{
  g_autofree char *min_text = g_strdup_printf ("%" G_GUINT64_FORMAT, min);
  g_autofree char *max_text = g_strdup_printf ("%" G_GUINT64_FORMAT, max);
  double number;

  if (text == NULL || g_ascii_string_to_unsigned (text, 10, min, max, count, NULL))
    return TRUE;
  if (fl_number_parse (text, &number) && number >= (double) min
      && number <= (double) MIN (max, MAX_CYCLES) && number == (double) (guint64) number)
    {
      *count = (guint64) number;
      return TRUE;
    }
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
               _ ("%s takes a whole number from %s to %s, not “%s”."), option, min_text, max_text,
               text);
  return FALSE;
}

gboolean
fl_options_parse (FlOptions *self, const FlUsage *usage, char **argv, GError **error)
{
  g_autoptr (GOptionContext) context = g_option_context_new (_ (usage->arguments));
  g_autofree char *program = g_strconcat ("flitscope-cli ", argv[0], NULL);
  g_auto (GStrv) words = g_strdupv (argv);
  guint64 n_jobs = 0;

  g_set_prgname (program);
  g_option_context_set_summary (context, _ (usage->summary));
  g_option_context_set_description (context, _ (usage->examples));
  if (usage->entries != NULL)
    g_option_context_add_main_entries (context, usage->entries, GETTEXT_PACKAGE);
  add_options (context, self, usage->groups);
  if (!g_option_context_parse_strv (context, &words, error))
    return FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (options); i++)
    if (options[i].repeats && G_STRUCT_MEMBER (GStrv, self, options[i].field) == NULL)
      G_STRUCT_MEMBER (GStrv, self, options[i].field) = g_new0 (char *, 1);
  if (self->arguments == NULL)
    self->arguments = g_new0 (char *, 1);

  if (self->loads[0] != NULL)
    self->load = g_strjoinv (",", self->loads);

  if (!parse_count ("--jobs", self->jobs, 1, MAX_JOBS, &n_jobs, error))
    return FALSE;
  self->n_jobs = (guint) n_jobs;
  return TRUE;
}

GStrv
fl_options_split_pair (const char *text, GError **error)
{
  g_auto (GStrv) pair = g_strsplit (text, "=", 2);

  if (!g_utf8_validate (text, -1, NULL) || g_strv_length (pair) != 2
      || *g_strstrip (pair[0]) == '\0')
    {
      g_autofree char *valid = g_utf8_make_valid (text, -1);

      g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                   _ ("“%s” is not a setting. Write KEY=VALUE, as in buffer=4."), valid);
      return NULL;
    }
  return g_steal_pointer (&pair);
}

int
fl_options_choose (const char *option, const char *value, const char *const *words, GError **error)
{
  g_autofree char *list = g_strjoinv (", ", (GStrv) words);

  for (int i = 0; words[i] != NULL; i++)
    if (g_ascii_strcasecmp (value, words[i]) == 0)
      return i;
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE, _ ("%s does not take “%s”. Choose from %s."),
               option, value, list);
  return -1;
}

static gboolean
append_converted (const GMatchInfo *match, GString *text, gpointer factor)
{
  g_autofree char *number = g_match_info_fetch (match, 1);
  g_autofree char *converted =
      fl_number_format (g_ascii_strtod (number, NULL) * *(double *) factor, 12);

  g_string_append (text, converted);
  return FALSE;
}

char *
fl_options_convert_units (const char *value, const FlDesign *design, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (value, -1);
  gboolean is_rate = g_regex_match_simple ("^[-+.,:e\\d ]+MB/s([-+.,:e\\d ]|MB/s)*$", valid, 0, 0);
  gboolean is_time = g_regex_match_simple ("^[-+.,:e\\d ]+ns([-+.,:e\\d ]|ns)*$", valid, 0, 0);
  g_autoptr (GRegex) number = NULL;
  double factor;

  if (!is_rate && !is_time)
    return g_steal_pointer (&valid);
  if (design == NULL || isnan (fl_design_get_link_bandwidth (design)))
    {
      g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                   _ ("“%s” needs a clock. Give one in MHz, as in --set clock=1000."), valid);
      return NULL;
    }
  factor = is_rate ? 1e6 / fl_design_get_link_bandwidth (design)
                   : fl_param_to_number (fl_design_get (design, "clock")) / 1000;
  number = g_regex_new ("((?:\\d+(?:\\.\\d+)?|(?<![.\\w])\\.\\d+)(?:e[-+]?\\d+)?) *(?:MB/s|ns)?", 0,
                        0, NULL);
  return g_regex_replace_eval (number, valid, -1, 0, 0, append_converted, &factor, error);
}

static gboolean
apply_axes (const FlOptions *self, FlDocument *document, GError **error)
{
  g_autoptr (FlSettings) seen = fl_settings_new ();

  for (guint i = 0; self->varies[i] != NULL; i++)
    {
      g_auto (GStrv) pair = fl_options_split_pair (self->varies[i], error);
      g_autofree char *list =
          pair != NULL
              ? fl_options_convert_units (pair[1], fl_document_get_design (document), error)
              : NULL;
      g_auto (GStrv) values = list != NULL ? fl_values_parse_axis (list, error) : NULL;

      if (values == NULL)
        return FALSE;
      if (fl_settings_get (seen, pair[0]) != NULL)
        {
          g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                       _ ("%s is varied twice. Give all its values to one --vary."), pair[0]);
          return FALSE;
        }
      fl_settings_set (seen, pair[0], pair[1]);
      fl_document_set_axis (document, pair[0], (const char *const *) values);
    }
  return TRUE;
}

static gboolean
apply_precision (const FlOptions *self, FlDocument *document, GError **error)
{
  double precision;

  if (self->precision == NULL)
    return TRUE;
  if (self->cycles != NULL)
    {
      g_set_error_literal (error, FL_ERROR, FL_ERROR_VALUE,
                           _ ("--precision and --cycles both set the length of a run. Give one."));
      return FALSE;
    }
  if (!fl_number_parse (self->precision, &precision) || precision < MIN_PRECISION
      || precision > MAX_PRECISION)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                   _ ("--precision takes a share from %s to %s, such as 0.02, not “%s”."),
                   G_STRINGIFY (MIN_PRECISION), G_STRINGIFY (MAX_PRECISION), self->precision);
      return FALSE;
    }
  document->precision = precision;
  document->cycles = 0;
  return TRUE;
}

static gboolean
apply_run_control (const FlOptions *self, FlDocument *document, GError **error)
{
  static const char *const engine_words[] = { "model", "sim", "both", NULL };
  static const FlEngines engines[] = { FL_ENGINE_MODEL, FL_ENGINE_SIM, FL_ENGINE_BOTH };
  guint64 warmup = 0;

  if (self->engine != NULL)
    {
      int index = fl_options_choose ("--engine", self->engine, engine_words, error);

      if (index < 0)
        return FALSE;
      document->engines = engines[index];
    }
  if (!apply_precision (self, document, error)
      || !parse_count ("--cycles", self->cycles, 1, MAX_CYCLES, &document->cycles, error)
      || !parse_count ("--warmup", self->warmup, 0, MAX_CYCLES, &warmup, error)
      || !parse_count ("--seed", self->seed, 0, G_MAXUINT64, &document->seed, error))
    return FALSE;
  if (self->warmup != NULL)
    document->warmup = (gint64) warmup;
  return TRUE;
}

static gboolean
apply_units (const FlOptions *self, FlDocument *document, GError **error)
{
  static const char *const words[] = { "cycles", "ns", "flits", "MB/s", NULL };
  g_auto (GStrv) units = g_strsplit (self->units != NULL ? self->units : "", ",", -1);

  for (guint i = 0; units[i] != NULL; i++)
    {
      int index = fl_options_choose ("--units", units[i], words, error);

      if (index < 0)
        return FALSE;
      fl_settings_set (document->view, index < 2 ? "time_unit" : "rate_unit",
                       index % 2 == 1 ? words[index] : NULL);
    }
  return TRUE;
}

static gboolean
apply_method (const FlOptions *self, FlDocument *document, GError **error)
{
  g_autofree char *valid = NULL;
  g_autofree char *others = NULL;
  g_auto (GStrv) names = NULL;
  gboolean is_all;

  if (self->method == NULL)
    return TRUE;
  valid = g_utf8_make_valid (self->method, -1);
  names = g_strsplit (*valid != '\0' ? valid : "auto", ",", -1);
  for (guint i = 0; names[i] != NULL; i++)
    if (!g_strv_contains ((const char *[]){ "auto", "all", NULL }, g_strstrip (names[i]))
        && !fl_model_check_name (names[i], error))
      return FALSE;

  is_all = g_str_equal (names[0], "all");
  others = names[1] != NULL ? g_strjoinv (",", names + 1) : NULL;
  fl_settings_set (document->view, "method",
                   is_all || g_str_equal (names[0], "auto") ? NULL : names[0]);
  fl_settings_set (document->view, "models", is_all ? "all" : others);
  return TRUE;
}

static gboolean
apply_view (const FlOptions *self, FlDocument *document, GError **error)
{
  for (guint i = 0; self->views[i] != NULL; i++)
    {
      g_auto (GStrv) pair = fl_options_split_pair (self->views[i], error);
      const char *value = pair != NULL && *pair[1] != '\0' ? pair[1] : NULL;

      if (pair == NULL || !fl_view_set (document->view, pair[0], value, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
fl_options_apply (const FlOptions *self, FlDocument *document, GError **error)
{
  if (self->load != NULL)
    {
      g_autofree char *list =
          fl_options_convert_units (self->load, fl_document_get_design (document), error);
      g_autoptr (GArray) loads = list != NULL ? fl_values_parse_loads (list, error) : NULL;

      if (loads == NULL)
        return FALSE;
      g_array_set_size (document->loads, 0);
      g_array_append_vals (document->loads, loads->data, loads->len);
    }
  return apply_axes (self, document, error) && apply_run_control (self, document, error)
         && apply_units (self, document, error) && apply_method (self, document, error)
         && apply_view (self, document, error);
}
