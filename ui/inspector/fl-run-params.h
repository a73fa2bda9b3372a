/* A document's loads, engines, run length and seed, described as parameters for a form. */
#pragma once

#include "models/design/fl-document.h"

/* The first is the list of loads; each of the others has one value. */
const FlParam *fl_run_params_list (gsize *n_params);

/* The values of @param, which is one of those, in @document. */
GStrv fl_run_params_get (const FlDocument *document, const FlParam *param);

/* @values are normalised; NULL stands for the default. Only loads can fail. */
gboolean fl_run_params_set (FlDocument *document, const FlParam *param, const char *const *values,
                            GError **error);
