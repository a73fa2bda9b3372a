/* The single numbers that steer a search and the sizing of buffers: max_simulations, buffer_budget
 * and sizing_load. A document keeps them among the keys of its view. Each is "auto" by default. */
#pragma once

#include "models/design/fl-param.h"
#include "models/design/fl-settings.h"

#define FL_MAX_SEARCH_SIMULATIONS 256

const FlParam *fl_search_settings_find (const char *key);

/* Checks @value and stores it, normalised. NULL or "auto" removes the key. */
gboolean fl_search_settings_set (FlSettings *view, const char *key, const char *value,
                                 GError **error);

/* NaN for "auto", as which a faulty value reads too. */
double fl_search_settings_get (const FlSettings *view, const char *key);
