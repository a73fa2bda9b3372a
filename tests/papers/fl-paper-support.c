#include "tests/papers/fl-paper-support.h"

#include "models/design/fl-number.h"

#include <math.h>

FlSettings *
fl_test_resolve (const char *model, const char *settings, GError **error)
{
  const FlPaper *paper = fl_paper_find (model, NULL);
  g_auto (GStrv) words = g_strsplit (settings, " ", -1);
  g_autoptr (FlSettings) given = fl_settings_new ();

  for (guint i = 0; words[i] != NULL; i++)
    if (!fl_paper_assign (paper, given, words[i], error))
      return NULL;
  return fl_paper_resolve (paper, given, error);
}

FlReadings *
fl_test_evaluate (const char *model, const char *settings)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FlSettings) resolved = fl_test_resolve (model, settings, &error);
  FlReadings *readings =
      resolved != NULL ? fl_paper_evaluate (fl_paper_find (model, NULL), resolved, NULL, &error)
                       : NULL;

  if (error != NULL)
    g_error ("%s %s: %s", model, settings, error->message);
  return readings;
}

const FlReading *
fl_test_find (const FlReadings *readings, const char *name)
{
  for (guint i = 0; i < readings->values->len; i++)
    {
      const FlReading *reading = &g_array_index (readings->values, FlReading, i);
      g_autofree char *own_name = fl_reading_to_name (reading);

      if (g_str_equal (own_name, name))
        return reading;
    }
  g_error ("There is no %s", name);
}

double
fl_test_value (const char *model, const char *measure, const char *format, ...)
{
  g_autoptr (FlReadings) readings = NULL;
  g_autofree char *settings = NULL;
  va_list arguments;

  va_start (arguments, format);
  settings = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  readings = fl_test_evaluate (model, settings);
  return fl_test_find (readings, measure)->value;
}

char *
fl_test_draw_list (GRand *random, guint count, double low, double high, double step)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < count; i++)
    {
      int steps = g_rand_int_range (random, 0, (int) lround ((high - low) / step) + 1);
      g_autofree char *number = fl_number_format (low + step * steps, 9);

      g_string_append_printf (list, "%s%s", i > 0 ? ":" : "", number);
    }
  return g_string_free (list, FALSE);
}
