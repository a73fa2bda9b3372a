#include "models/study/search/fl-search-settings.h"

#include <glib/gi18n-lib.h>

static const char *const automatic[] = { "auto", NULL };

#define OR_AUTO(kind, low, high)                                                                   \
  .type = (kind), .min = (low), .max = (high), .words = automatic, .fallback = "auto"

/* clang-format off */
static const FlParam params[] = {
  { "max_simulations", OR_AUTO (FL_PARAM_INTEGER, 1, FL_MAX_SEARCH_SIMULATIONS),
    .unit = N_("designs"), .label = N_("Simulate at most"),
    .help = N_("More simulations fill in the front more finely") },
  { "buffer_budget", OR_AUTO (FL_PARAM_INTEGER, 1, 1e7), .unit = N_("flits"), .label = N_("Budget"),
    .help = N_("What all buffers may hold together; auto is as much as now") },
  { "sizing_load", OR_AUTO (FL_PARAM_REAL, 0.0001, 1), .unit = N_("flits per cycle"),
    .label = N_("Load"),
    .help = N_("Where latency is to be least; auto is the flows' own load, or near saturation") },
};
/* clang-format on */

const FlParam *
fl_search_settings_find (const char *key)
{
  return fl_param_find (params, G_N_ELEMENTS (params), key, NULL);
}

gboolean
fl_search_settings_set (FlSettings *view, const char *key, const char *value, GError **error)
{
  g_autofree char *normal =
      fl_param_normalize (fl_search_settings_find (key), value != NULL ? value : "auto", error);

  if (normal != NULL)
    fl_settings_set (view, key, g_str_equal (normal, "auto") ? NULL : normal);
  return normal != NULL;
}

double
fl_search_settings_get (const FlSettings *view, const char *key)
{
  const char *value = fl_settings_get (view, key);
  g_autofree char *normal =
      value != NULL ? fl_param_normalize (fl_search_settings_find (key), value, NULL) : NULL;

  return fl_param_to_number (normal);
}
