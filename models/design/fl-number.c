#include "models/design/fl-number.h"

#include <math.h>
#include <string.h>

gboolean
fl_number_parse (const char *text, double *value)
{
  char *end;
  double number = g_ascii_strtod (text, &end);

  /* strtod also reads hexadecimal, which nobody means here. */
  if (end == text || !isfinite (number) || strpbrk (text, "xX") != NULL)
    return FALSE;
  while (g_ascii_isspace (*end))
    end++;
  if (*end != '\0')
    return FALSE;
  *value = number + 0.0; /* -0 becomes 0 */
  return TRUE;
}

char *
fl_number_format (double value, int digits)
{
  char format[16];
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (isnan (value))
    return g_strdup ("");
  if (isinf (value))
    return g_strdup (value > 0 ? "inf" : "-inf");
  g_snprintf (format, sizeof format, "%%.%dg", CLAMP (digits, 1, 17));
  return g_strdup (g_ascii_formatd (text, sizeof text, format, value));
}

char *
fl_number_to_text (double value)
{
  for (int digits = 15;; digits++)
    {
      char *text = fl_number_format (value, digits);

      if (digits == 17 || g_ascii_strtod (text, NULL) == value)
        return text;
      g_free (text);
    }
}

GArray *
fl_number_parse_list (const char *text)
{
  g_auto (GStrv) entries = g_strsplit (text, ":", -1);
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (double));

  for (char **entry = entries; *entry != NULL; entry++)
    {
      double value;

      if (!fl_number_parse (*entry, &value))
        return NULL;
      g_array_append_val (list, value);
    }
  return list->len > 0 ? g_steal_pointer (&list) : NULL;
}

GPtrArray *
fl_number_parse_rows (const char *text)
{
  g_auto (GStrv) lines = g_strsplit (text, "/", -1);
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (char **line = lines; *line != NULL; line++)
    {
      GArray *row = fl_number_parse_list (*line);

      if (row == NULL)
        return NULL;
      g_ptr_array_add (rows, row);
    }
  return rows->len > 0 ? g_steal_pointer (&rows) : NULL;
}

int
fl_number_compare (gconstpointer a, gconstpointer b)
{
  double first = *(const double *) a, second = *(const double *) b;

  return (first > second) - (first < second);
}
