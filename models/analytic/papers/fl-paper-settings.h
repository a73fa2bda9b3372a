/* Reading the values of a model's parameters from settings that fl_paper_resolve() has passed. */
#pragma once

#include "models/design/fl-settings.h"

/* NaN if it is not set, INFINITY for "inf". */
double fl_setting_number (const FlSettings *settings, const char *key);
guint fl_setting_count (const FlSettings *settings, const char *key);
gboolean fl_setting_is (const FlSettings *settings, const char *key, const char *word);

/* An array of double. */
GArray *fl_setting_list (const FlSettings *settings, const char *key);
/* The same, scaled to sum to 1. */
GArray *fl_setting_shares (const FlSettings *settings, const char *key);

/* A matrix by rows, as an array of double. Fails unless the rows have one length and each sums to
 * 1, give or take the rounding of typed numbers, which is then scaled away. */
GArray *fl_setting_stochastic_matrix (const FlSettings *settings, const char *key, guint *n_columns,
                                      GError **error);

/* Sets an FL_ERROR_VALUE that begins with @key, and returns FALSE. */
gboolean fl_setting_refuse (GError **error, const char *key, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

static inline double *
fl_doubles (const GArray *array)
{
  return (double *) (gpointer) array->data;
}
