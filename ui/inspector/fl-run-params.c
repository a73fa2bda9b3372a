#include "ui/inspector/fl-run-params.h"

#include "models/design/fl-number.h"
#include "models/study/fl-values.h"

#include <glib/gi18n-lib.h>

enum
{
  LOADS,
  ENGINE,
  PRECISION,
  CYCLES,
  WARMUP,
  SEED,
  N_PARAMS
};

static const char *const automatic[] = { "auto", NULL };
/* In the order of the values of FlEngines, which start at 1. */
static const char *const engines[] = { "model", "sim", "both", NULL };

/* clang-format off */
static const FlParam params[N_PARAMS] = {
  [LOADS] = { "load", FL_PARAM_REAL, 0, 1, automatic, .fallback = "auto", .label = N_("Loads"),
    .help = N_("Flits per cycle and terminal, as in 0.1, 0.2 or 0.1:0.5:0.05; auto resolves the knee") },
  [ENGINE] = { "engine", FL_PARAM_CHOICE, .words = engines, .fallback = "both",
    .label = N_("Engines"),
    .help = N_("The analytic model's line, the simulator's points, or both") },
  [PRECISION] = { "precision", FL_PARAM_REAL, 0.0001, 0.5, .fallback = "0.02",
    .label = N_("Precision"),
    /* xgettext:no-c-format */
    .help = N_("Simulate until the 95% interval is within this share of the mean") },
  [CYCLES] = { "cycles", FL_PARAM_INTEGER, 1, 1e12, automatic, .fallback = "auto",
    .unit = N_("cycles"), .label = N_("Run length"),
    .help = N_("Measure for exactly this long, whatever the precision") },
  [WARMUP] = { "warmup", FL_PARAM_INTEGER, 0, 1e12, automatic, .fallback = "auto",
    .unit = N_("cycles"), .label = N_("Warm-up"),
    .help = N_("What is left out at the start of a run; auto detects it") },
  [SEED] = { "seed", FL_PARAM_INTEGER, 0, 1e15, .fallback = "1", .label = N_("Seed"),
    .help = N_("The same seed gives the same results") },
};
/* clang-format on */

const FlParam *
fl_run_params_list (gsize *n_params)
{
  *n_params = N_PARAMS;
  return params;
}

static char *
format_count (guint64 count, gboolean is_automatic)
{
  return is_automatic ? g_strdup ("auto") : g_strdup_printf ("%" G_GUINT64_FORMAT, count);
}

static char *
get_single (const FlDocument *document, const FlParam *param)
{
  switch (param - params)
    {
    case LOADS:
      return g_strdup ("auto");
    case ENGINE:
      return g_strdup (engines[document->engines - 1]);
    case PRECISION:
      return fl_number_to_text (document->precision);
    case CYCLES:
      return format_count (document->cycles, document->cycles == 0);
    case WARMUP:
      return format_count ((guint64) document->warmup, document->warmup < 0);
    default:
      return format_count (document->seed, FALSE);
    }
}

GStrv
fl_run_params_get (const FlDocument *document, const FlParam *param)
{
  guint n_loads = param == &params[LOADS] ? document->loads->len : 0;
  GStrv values = g_new0 (char *, MAX (n_loads, 1) + 1);

  if (n_loads == 0)
    values[0] = get_single (document, param);
  for (guint i = 0; i < n_loads; i++)
    values[i] = fl_number_to_text (g_array_index (document->loads, double, i));
  return values;
}

static gboolean
set_loads (FlDocument *document, const char *text, GError **error)
{
  GArray *loads = fl_values_parse_loads (text, error);

  if (loads == NULL)
    return FALSE;
  g_array_unref (document->loads);
  document->loads = loads;
  return TRUE;
}

gboolean
fl_run_params_set (FlDocument *document, const FlParam *param, const char *const *values,
                   GError **error)
{
  g_autofree char *text =
      values != NULL ? g_strjoinv (",", (GStrv) values) : g_strdup (param->fallback);
  gboolean is_automatic = g_str_equal (text, "auto");
  double number = fl_param_to_number (text);

  switch (param - params)
    {
    case LOADS:
      return set_loads (document, text, error);
    case ENGINE:
      document->engines = (FlEngines) (fl_param_word_index (param, text) + 1);
      break;
    case PRECISION:
      document->precision = number;
      break;
    case CYCLES:
      document->cycles = is_automatic ? 0 : (guint64) number;
      break;
    case WARMUP:
      document->warmup = is_automatic ? -1 : (gint64) number;
      break;
    default:
      document->seed = (guint64) number;
    }
  return TRUE;
}
