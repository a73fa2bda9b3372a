#include "ui/inspector/fl-typed-values.h"

#include "models/design/fl-error.h"
#include "models/design/fl-number.h"
#include "models/study/fl-values.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* From this many even steps on, values are shown as a range. */
#define SHORTEST_RANGE 6
/* Small numbers are no use to a parameter that goes beyond this, such as a run's length. */
#define LARGEST_COUNT 1e9

static gboolean
matches (const char *pattern, const char *text)
{
  return g_regex_match_simple (pattern, text, 0, 0);
}

static char *
replace (const char *pattern, const char *text, const char *replacement)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);

  return g_regex_replace (regex, text, -1, 0, replacement, 0, NULL);
}

static gboolean
is_single_number (const FlParam *param)
{
  return param->type == FL_PARAM_INTEGER || param->type == FL_PARAM_REAL;
}

/* Whether a comma or point in @word may as well mark thousands, or fractions as well as a list. */
static gboolean
is_ambiguous (const FlParam *param, const char *word)
{
  if (param->type == FL_PARAM_INTEGER)
    return matches ("\\d,0\\d|^[1-9]\\d{0,2}\\.\\d{3}$", word);
  if (param->type != FL_PARAM_REAL)
    return FALSE;
  return (param->max >= 1000 && matches ("^[1-9]\\d{0,2},\\d{3}(\\.\\d+)?$", word))
         || matches ("^0,\\d+,0,\\d|,0\\d+[,.]|^[1-9]\\d{0,2}\\.\\d{3},\\d+$", word);
}

/* Turns @word, which has no blanks, into the spelling of fl_values_parse_axis(). */
static char *
settle_word (const FlParam *param, const char *word)
{
  gboolean is_range = is_single_number (param) && matches ("^[^:]+:[^:]+:[^:]+$", word);
  g_autofree char *dotted = is_range ? replace (":", word, "..") : g_strdup (word);
  gboolean is_list = matches ("\\d,\\d+,\\d|(?<!\\.)\\.\\d+,\\d|\\d,\\d+\\.\\d", dotted);

  if (param->type == FL_PARAM_INTEGER || is_list)
    return g_steal_pointer (&dotted);
  return replace ("(?<=\\d),(?=\\d)", dotted, ".");
}

static char *
settle_text (const FlParam *param, const char *text, GError **error)
{
  g_autofree char *tight = replace ("\\s*(:|/|\\.\\.)\\s*", text, "\\1");
  g_auto (GStrv) words = g_regex_split_simple (",?[\\s;]+,?|,$", tight, 0, 0);
  g_autoptr (GString) list = g_string_new (NULL);

  for (guint i = 0; words[i] != NULL; i++)
    {
      g_autofree char *word = settle_word (param, words[i]);

      if (is_ambiguous (param, words[i]))
        {
          g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                       _ ("“%s” can be read in two ways. Leave out marks between thousands, and "
                          "put a space between values."),
                       words[i]);
          return NULL;
        }
      if (*word != '\0')
        g_string_append_printf (list, "%s%s", list->len > 0 ? "," : "", word);
    }
  return g_string_free (g_steal_pointer (&list), FALSE);
}

GStrv
fl_typed_values_parse (const FlParam *param, const char *text, GError **error)
{
  g_autofree char *list = settle_text (param, text, error);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GStrvBuilder) values = g_strv_builder_new ();
  g_auto (GStrv) typed = NULL;

  /* Free text, such as a name or a path, is one value whatever it holds. */
  if (param->type == FL_PARAM_TEXT && param->check == NULL && list != NULL && *list != '\0')
    {
      g_autofree char *value = fl_param_normalize (param, text, NULL);

      return g_strdupv ((char *[]){ value, NULL });
    }
  if (list == NULL)
    return NULL;
  if (*list == '\0')
    return g_strv_builder_end (values);

  typed = fl_values_parse_axis (list, error);
  if (typed == NULL)
    return NULL;
  for (guint i = 0; typed[i] != NULL; i++)
    {
      char *value = fl_param_normalize (param, typed[i], error);

      if (value == NULL)
        return NULL;
      if (g_hash_table_add (seen, value))
        g_strv_builder_add (values, value);
    }
  return g_strv_builder_end (values);
}

/* The step between @values if they rise evenly, or else NaN. */
static double
find_step (const char *const *values, guint count)
{
  double first = fl_param_to_number (values[0]);
  double step = fl_values_round (fl_param_to_number (values[1]) - first, 12);

  for (guint i = 1; i < count; i++)
    if (fl_param_to_number (values[i]) != fl_values_round (first + i * step, 12))
      return NAN;
  return step > 0 && isfinite (step) ? step : NAN;
}

char *
fl_typed_values_to_text (const FlParam *param, const char *const *values)
{
  guint count = g_strv_length ((GStrv) values);
  double step = count >= SHORTEST_RANGE ? find_step (values, count) : NAN;
  g_autofree char *step_text = NULL;

  if (isnan (step))
    return g_strjoinv (", ", (GStrv) values);
  step_text = step != 1 ? fl_number_to_text (step) : NULL;
  return g_strjoin (step != 1 && is_single_number (param) ? ":" : "..", values[0],
                    values[count - 1], step_text, NULL);
}

static void
add_in_range (GStrvBuilder *values, const FlParam *param, const char *const *numbers)
{
  for (guint i = 0; numbers[i] != NULL; i++)
    if (fl_param_to_number (numbers[i]) >= param->min
        && fl_param_to_number (numbers[i]) <= param->max)
      g_strv_builder_add (values, numbers[i]);
}

GStrv
fl_typed_values_suggest (const FlParam *param)
{
  g_autoptr (GStrvBuilder) values = g_strv_builder_new ();

  if (param->type == FL_PARAM_BOOLEAN)
    g_strv_builder_add_many (values, "no", "yes", NULL);
  else if (param->type == FL_PARAM_INTEGER && param->max <= LARGEST_COUNT)
    add_in_range (values, param,
                  (const char *[]){ "0", "1", "2", "3", "4", "8", "16", "32", "64", NULL });
  else if (param->type == FL_PARAM_REAL && param->max == 1)
    add_in_range (values, param, (const char *[]){ "0.1", "0.25", "0.5", "0.75", "0.9", NULL });
  if (param->words != NULL)
    g_strv_builder_addv (values, (const char **) param->words);
  return g_strv_builder_end (values);
}
