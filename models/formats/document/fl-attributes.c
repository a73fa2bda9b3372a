#include "models/formats/document/fl-attributes.h"

#include "models/design/fl-number.h"
#include "models/design/fl-param.h"

#include <glib/gi18n-lib.h>

#define BLANKS " \t\n"

gboolean
fl_attribute_get_integer (FlXmlElement *element, const char *key, guint64 min, guint64 max,
                          guint64 *value, GError **error)
{
  const char *text = fl_xml_take (element, key);
  g_autofree char *range = NULL;

  if (text == NULL || g_ascii_string_to_unsigned (text, 10, min, max, value, NULL))
    return TRUE;
  range = g_strdup_printf ("%" G_GUINT64_FORMAT "…%" G_GUINT64_FORMAT, min, max);
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
               _ ("%s cannot be “%s”. Use a whole number in the range %s."), key, text, range);
  return FALSE;
}

static gboolean
parse (const FlParam *param, const char *text, double *value, GError **error)
{
  g_autofree char *normal = fl_param_normalize (param, text, error);

  if (normal != NULL)
    *value = fl_param_to_number (normal);
  return normal != NULL;
}

static gboolean
parse_number (const char *key, const char *text, double min, double max, double *value,
              GError **error)
{
  if (fl_number_parse (text, value) && *value >= min && *value <= max)
    return TRUE;
  return parse (&(FlParam){ .key = key, FL_PARAM_REAL, min, max }, text, value, error);
}

gboolean
fl_attribute_get_number (FlXmlElement *element, const char *key, double min, double max,
                         double *value, GError **error)
{
  const char *text = fl_xml_take (element, key);

  return text == NULL || parse_number (key, text, min, max, value, error);
}

gboolean
fl_attribute_get_boolean (FlXmlElement *element, const char *key, gboolean *value, GError **error)
{
  const char *text = fl_xml_take (element, key);
  double number = *value;

  if (text != NULL && !parse (&(FlParam){ .key = key, FL_PARAM_BOOLEAN }, text, &number, error))
    return FALSE;
  *value = number != 0;
  return TRUE;
}

gboolean
fl_attribute_get_numbers (FlXmlElement *element, const char *key, double min, double max,
                          guint max_length, GArray *values, GError **error)
{
  const char *next = fl_xml_take (element, key);

  while (next != NULL && *(next += strspn (next, BLANKS)) != '\0')
    {
      g_autofree char *word = g_strndup (next, strcspn (next, BLANKS));
      double value;

      if (values->len == max_length)
        {
          g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                       _ ("%s has more entries than the limit of %u."), key, max_length);
          return FALSE;
        }
      if (!parse_number (key, word, min, max, &value, error))
        return FALSE;
      g_array_append_val (values, value);
      next += strlen (word);
    }
  return TRUE;
}

gboolean
fl_attribute_check_rest (const FlXmlElement *element, GError **error)
{
  for (guint i = 0; i < element->n_attributes; i++)
    if (!element->attributes[i].is_taken)
      {
        g_set_error (error, FL_ERROR, FL_ERROR_FORMAT,
                     _ ("<%s> has no attribute “%s”. Correct or remove it."), element->name,
                     element->attributes[i].key);
        return FALSE;
      }
  return TRUE;
}
