#include "models/study/fl-values.h"

#include "models/design/fl-error.h"
#include "models/design/fl-number.h"

#include <glib/gi18n-lib.h>
#include <math.h>

double
fl_values_round (double value, int digits)
{
  g_autofree char *text = fl_number_format (value, digits);

  return g_ascii_strtod (text, NULL);
}

/* Reads two or three numbers between @separator; the third is left as it is if there are two. */
static guint
parse_bounds (const char *text, const char *separator, double bounds[3])
{
  g_auto (GStrv) parts = g_strsplit (text, separator, 4);
  guint n_parts = g_strv_length (parts);

  if (n_parts < 2 || n_parts > 3)
    return 0;
  for (guint i = 0; i < n_parts; i++)
    if (!fl_number_parse (parts[i], &bounds[i]))
      return 0;
  return n_parts;
}

static gboolean
append_range (GArray *numbers, const char *text, const double bounds[3], guint limit,
              GError **error)
{
  double n_steps;

  if (bounds[2] <= 0 || bounds[1] < bounds[0])
    {
      g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                   _ ("The range “%s” never reaches its end. Give the lower value first, and a "
                      "step above 0."),
                   text);
      return FALSE;
    }
  n_steps = floor ((bounds[1] - bounds[0]) / bounds[2] + 1e-9);
  if (n_steps >= limit)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                   _ ("The range “%s” is past the limit of %u values. Use a larger step."), text,
                   limit);
      return FALSE;
    }
  for (guint i = 0; i <= (guint) n_steps; i++)
    {
      double number = fl_values_round (bounds[0] + i * bounds[2], 12);

      g_array_append_val (numbers, number);
    }
  return TRUE;
}

static gboolean
append_loads (GArray *loads, const char *text, GError **error)
{
  double bounds[3];
  gboolean is_range = parse_bounds (text, ":", bounds) == 3;

  if (!is_range && !fl_number_parse (text, &bounds[0]))
    {
      g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                   _ ("“%s” is not a load. Use numbers as in 0.1,0.2, a range as in 0.1:0.5:0.05, "
                      "or auto."),
                   text);
      return FALSE;
    }
  if (bounds[0] < 0 || bounds[is_range ? 1 : 0] > 1)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                   _ ("The load “%s” is out of range. Use 0 to 1 flits per cycle and terminal."),
                   text);
      return FALSE;
    }
  if (is_range)
    return append_range (loads, text, bounds, FL_MAX_LOADS, error);
  g_array_append_val (loads, bounds[0]);
  return TRUE;
}

GArray *
fl_values_parse_loads (const char *text, GError **error)
{
  g_autoptr (GArray) loads = g_array_new (FALSE, FALSE, sizeof (double));
  g_auto (GStrv) parts = g_strsplit (*text != '\0' ? text : " ", ",", -1);

  if (g_ascii_strcasecmp (text, "auto") == 0)
    return g_steal_pointer (&loads);

  for (guint i = 0; parts[i] != NULL; i++)
    {
      if (!append_loads (loads, g_strstrip (parts[i]), error))
        return NULL;
      if (loads->len > FL_MAX_LOADS)
        {
          g_set_error (error, FL_ERROR, FL_ERROR_LIMIT, _ ("A study takes at most %u loads."),
                       (guint) FL_MAX_LOADS);
          return NULL;
        }
    }

  g_array_sort (loads, fl_number_compare);
  for (guint i = loads->len; i-- > 1;)
    if (g_array_index (loads, double, i) == g_array_index (loads, double, i - 1))
      g_array_remove_index (loads, i);
  return g_steal_pointer (&loads);
}

static gboolean
append_values (GPtrArray *values, const char *text, GError **error)
{
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (double));
  double bounds[3] = { [2] = 1 };

  if (parse_bounds (text, "..", bounds) == 0)
    {
      g_ptr_array_add (values, g_strdup (text));
      return TRUE;
    }
  if (!append_range (numbers, text, bounds, FL_MAX_VARIANTS, error))
    return FALSE;
  for (guint i = 0; i < numbers->len; i++)
    g_ptr_array_add (values, fl_number_to_text (g_array_index (numbers, double, i)));
  return TRUE;
}

GStrv
fl_values_parse_axis (const char *text, GError **error)
{
  g_autoptr (GPtrArray) values = g_ptr_array_new_with_free_func (g_free);
  g_auto (GStrv) parts = g_strsplit (*text != '\0' ? text : " ", ",", -1);

  for (guint i = 0; parts[i] != NULL; i++)
    {
      if (*g_strstrip (parts[i]) == '\0')
        {
          g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                       _ ("The list “%s” lacks a value. Write it as in 2,4,8 or 2..8."), text);
          return NULL;
        }
      if (!append_values (values, parts[i], error))
        return NULL;
      if (values->len > FL_MAX_VARIANTS)
        {
          g_set_error (error, FL_ERROR, FL_ERROR_LIMIT, _ ("A parameter takes at most %u values."),
                       (guint) FL_MAX_VARIANTS);
          return NULL;
        }
    }
  g_ptr_array_add (values, NULL);
  return (GStrv) g_ptr_array_free (g_steal_pointer (&values), FALSE);
}
