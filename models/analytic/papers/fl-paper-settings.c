#include "models/analytic/papers/fl-paper-settings.h"

#include "models/analytic/numeric/fl-dense.h"
#include "models/design/fl-error.h"
#include "models/design/fl-number.h"
#include "models/design/fl-param.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Lets 0.333:0.333:0.333 pass. */
#define ROW_SUM_TOLERANCE 2e-3

double
fl_setting_number (const FlSettings *settings, const char *key)
{
  const char *value = fl_settings_get (settings, key);

  return value != NULL ? fl_param_to_number (value) : NAN;
}

guint
fl_setting_count (const FlSettings *settings, const char *key)
{
  double value = fl_setting_number (settings, key);

  g_return_val_if_fail (isfinite (value), 0);

  return (guint) value;
}

gboolean
fl_setting_is (const FlSettings *settings, const char *key, const char *word)
{
  return g_strcmp0 (fl_settings_get (settings, key), word) == 0;
}

GArray *
fl_setting_list (const FlSettings *settings, const char *key)
{
  return fl_number_parse_list (fl_settings_get (settings, key));
}

GArray *
fl_setting_shares (const FlSettings *settings, const char *key)
{
  GArray *list = fl_setting_list (settings, key);
  double total = fl_dense_sum (fl_doubles (list), list->len);

  for (guint i = 0; i < list->len; i++)
    fl_doubles (list)[i] /= total;
  return list;
}

GArray *
fl_setting_stochastic_matrix (const FlSettings *settings, const char *key, guint *n_columns,
                              GError **error)
{
  g_autoptr (GPtrArray) rows = fl_number_parse_rows (fl_settings_get (settings, key));
  g_autoptr (GArray) matrix = g_array_new (FALSE, FALSE, sizeof (double));

  *n_columns = ((GArray *) g_ptr_array_index (rows, 0))->len;
  for (guint r = 0; r < rows->len; r++)
    {
      GArray *row = g_ptr_array_index (rows, r);
      double sum = fl_dense_sum (fl_doubles (row), row->len);

      if (row->len != *n_columns)
        {
          fl_setting_refuse (error, key,
                             _ ("Rows 1 and %u have lengths %u and %u. Give all rows one length."),
                             r + 1, *n_columns, row->len);
          return NULL;
        }
      if (fabs (sum - 1) > ROW_SUM_TOLERANCE)
        {
          fl_setting_refuse (error, key, _ ("Row %u sums to %g. Each row must sum to 1."), r + 1,
                             sum);
          return NULL;
        }
      fl_dense_scale (fl_doubles (row), 1 / sum, row->len);
      g_array_append_vals (matrix, row->data, row->len);
    }
  return g_steal_pointer (&matrix);
}

gboolean
fl_setting_refuse (GError **error, const char *key, const char *format, ...)
{
  g_autofree char *reason = NULL;
  va_list arguments;

  va_start (arguments, format);
  reason = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE, "%s: %s", key, reason);
  return FALSE;
}
