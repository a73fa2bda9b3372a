#include "ui/plot/fl-sweep-axis.h"

#include "models/design/fl-number.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Values that span this factor, and crowd at the low end, get a logarithmic axis. */
#define LOG_SPAN 16

/* G_MAXUINT unless the values of @axis are lists of one length, or numbers, that differ in one
 * place at the most. */
static guint
find_varied_entry (const FlAxis *axis)
{
  g_autoptr (GArray) first = axis != NULL ? fl_number_parse_list (axis->values[0]) : NULL;
  guint entry = G_MAXUINT;

  for (guint i = 1; first != NULL && axis->values[i] != NULL; i++)
    {
      g_autoptr (GArray) list = fl_number_parse_list (axis->values[i]);

      if (list == NULL || list->len != first->len)
        return G_MAXUINT;
      for (guint k = 0; k < list->len; k++)
        if (g_array_index (list, double, k) != g_array_index (first, double, k))
          {
            if (entry != G_MAXUINT && entry != k)
              return G_MAXUINT;
            entry = k;
          }
    }
  return entry;
}

FlSweepAxis
fl_sweep_axis_make (const FlAxis *axis)
{
  return (FlSweepAxis){ axis, find_varied_entry (axis) };
}

static double
read_entry (const FlSweepAxis *self, const char *value)
{
  g_autoptr (GArray) list = fl_number_parse_list (value);

  return list != NULL && self->entry < list->len ? g_array_index (list, double, self->entry) : NAN;
}

void
fl_sweep_axis_set_up (const FlSweepAxis *self, const FlParam *param, const char *label,
                      FlPlotAxis *x)
{
  guint count = g_strv_length (self->axis->values);
  g_auto (GStrv) values = g_new0 (char *, count + 1);
  gboolean is_numeric = self->entry != G_MAXUINT;
  double low = INFINITY, high = 0, mean = 0;

  x->is_integer = param->type != FL_PARAM_REAL;
  for (guint i = 0; i < count; i++)
    {
      double number = read_entry (self, self->axis->values[i]);

      values[i] = fl_param_normalize (param, self->axis->values[i], NULL);
      if (values[i] == NULL)
        values[i] = g_strdup (self->axis->values[i]);
      x->is_integer &= number == floor (number) && param->max > 1;
      low = fmin (low, number);
      high = fmax (high, number);
      mean += number / count;
    }
  x->label = is_numeric && strchr (values[0], ':') != NULL
                 ? g_strdup_printf (_ ("%s, entry %u"), label, self->entry + 1)
                 : g_strdup (label);
  x->is_log = is_numeric && low > 0 && high >= LOG_SPAN * low && mean < (low + high) / 3;
  if (!is_numeric)
    x->categories = g_steal_pointer (&values);
}

double
fl_sweep_axis_place (const FlSweepAxis *self, const FlPlotAxis *x, const char *value)
{
  for (guint i = 0; x->categories != NULL && x->categories[i] != NULL; i++)
    if (g_str_equal (x->categories[i], value))
      return i;
  return x->categories != NULL ? NAN : read_entry (self, value);
}
