#include "models/formats/fl-import-options.h"

#include "models/design/fl-error.h"
#include "models/formats/table/fl-columns.h"

#include <glib/gi18n-lib.h>

#define WORDS(...)                                                                                 \
  .words = (const char *const[]) { __VA_ARGS__, NULL }
#define OPTION .fallback = "auto", .group = N_ ("Import")

static gboolean
check_columns (const char *text, GError **error)
{
  FlColumns columns;

  if (g_str_equal (text, "auto") || fl_columns_parse (text, &columns))
    return TRUE;
  g_set_error_literal (error, FL_ERROR, FL_ERROR_VALUE,
                       _ ("Name the columns in their order, source and destination among them, as "
                          "in time:source:destination:flits."));
  return FALSE;
}

/* clang-format off */
static const FlParam params[] = {
  { "format", FL_PARAM_CHOICE,
    WORDS ("auto", "booksim", "anynet", "noxim", "noxim-traffic", "noxim-routes", "noxim-trace",
           "edges", "matrix", "tgff", "dot", "graphml", "trace"),
    OPTION, .label = N_("Format"),
    .help = N_("What the file is, where its content does not tell") },
  { "unit", FL_PARAM_CHOICE,
    WORDS ("auto", "flit/cycle", "packet/cycle", "byte/cycle", "bit/cycle", "bit/s", "kbit/s", "mbit/s", "gbit/s", "byte/s", "kbyte/s",
           "mbyte/s", "gbyte/s"),
    OPTION, .label = N_("Unit"),
    .help = N_("Of the rates in an application graph") },
  { "columns", FL_PARAM_TEXT, .check = check_columns,
    WORDS ("auto", "time:source:destination:flits", "time:source:destination:bytes",
           "source:destination:rate"),
    OPTION, .label = N_("Columns"),
    .help = N_("Of a trace or an edge list, in their order") },
  { "decimal", FL_PARAM_CHOICE, WORDS ("auto", "point", "comma"),
    OPTION, .label = N_("Decimal mark"),
    .help = N_("Whether 1,250 is above a thousand, or one and a quarter") },
};
/* clang-format on */

const FlParam *
fl_import_option_table (gsize *n_options)
{
  *n_options = G_N_ELEMENTS (params);
  return params;
}

gboolean
fl_import_option_set (FlSettings *options, const char *key, const char *value, GError **error)
{
  const FlParam *param = fl_param_find (params, G_N_ELEMENTS (params), key, error);
  g_autofree char *normal = param != NULL ? fl_param_normalize (param, value, error) : NULL;

  if (normal != NULL)
    fl_settings_set (options, param->key, normal);
  return normal != NULL;
}

const char *
fl_import_option_get (const FlSettings *options, const char *key)
{
  const char *value = fl_settings_get (options, key);

  return g_strcmp0 (value, "auto") != 0 ? value : NULL;
}
