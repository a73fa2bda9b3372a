/* The answers to what a file leaves open. They are kept in an FlSettings, by key. */
#pragma once

#include "models/design/fl-param.h"
#include "models/design/fl-settings.h"

/* Every option defaults to "auto". */
const FlParam *fl_import_option_table (gsize *n_options);

/* Checks @value and stores it in @options. */
gboolean fl_import_option_set (FlSettings *options, const char *key, const char *value,
                               GError **error);

/* NULL for "auto". @options may be NULL. */
const char *fl_import_option_get (const FlSettings *options, const char *key);
