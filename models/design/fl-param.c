#include "models/design/fl-param.h"

#include "models/design/fl-error.h"
#include "models/design/fl-number.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* A message quotes at most this many characters of what was typed. */
#define QUOTED_LENGTH 40
/* A key that is further than this many edits from every known one gets no suggestion. */
#define MAX_TYPING_ERRORS 3
/* In its place, the known keys are listed if there are at most this many. */
#define MAX_KEYS_LISTED 16

/* @text as it can stand in a message of one line. */
static char *
quote (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  g_strdelimit (valid, "\r\n\t", ' ');
  if (g_utf8_strlen (valid, -1) <= QUOTED_LENGTH)
    return g_steal_pointer (&valid);

  g_autofree char *start = g_utf8_substring (valid, 0, QUOTED_LENGTH);

  return g_strconcat (start, "…", NULL);
}

static gboolean
is_in_range (const FlParam *param, double value)
{
  return value >= param->min && value <= param->max
         && (param->type != FL_PARAM_INTEGER || value == floor (value));
}

/* Single numbers, lists and matrices are all read as rows. */
static char *
normalize_numbers (const FlParam *param, const char *text)
{
  g_autoptr (GPtrArray) rows = fl_number_parse_rows (text);
  g_autoptr (GString) result = g_string_new (NULL);
  gboolean is_single = param->type == FL_PARAM_INTEGER || param->type == FL_PARAM_REAL;

  if (rows == NULL || (rows->len > 1 && param->type != FL_PARAM_MATRIX))
    return NULL;
  for (guint r = 0; r < rows->len; r++)
    {
      const GArray *row = g_ptr_array_index (rows, r);

      if (is_single && row->len > 1)
        return NULL;
      for (guint i = 0; i < row->len; i++)
        {
          double value = g_array_index (row, double, i);
          g_autofree char *number = fl_number_to_text (value);

          if (!is_in_range (param, value))
            return NULL;
          if (result->len > 0)
            g_string_append_c (result, i == 0 ? '/' : ':');
          g_string_append (result, number);
        }
    }
  return g_string_free (g_steal_pointer (&result), FALSE);
}

static char *
normalize_boolean (const char *word)
{
  static const char *const yes[] = { "yes", "true", "on", "1", NULL };
  static const char *const no[] = { "no", "false", "off", "0", NULL };

  if (g_strv_contains (yes, word))
    return g_strdup ("yes");
  return g_strv_contains (no, word) ? g_strdup ("no") : NULL;
}

/* @lower is trimmed and in lower case. Returns NULL for what @param does not take. */
static char *
normalize_builtin (const FlParam *param, const char *lower)
{
  g_autofree char *word = g_strdelimit (g_strdup (lower), "_ ", '-');

  for (guint i = 0; param->words != NULL && param->words[i] != NULL; i++)
    if (g_ascii_strcasecmp (param->words[i], lower) == 0)
      return g_strdup (param->words[i]);
  if (fl_param_word_index (param, word) >= 0)
    return g_steal_pointer (&word);
  if ((g_str_equal (word, "∞") || g_str_equal (word, "infinity"))
      && fl_param_word_index (param, "inf") >= 0)
    return g_strdup ("inf");
  if (param->type == FL_PARAM_BOOLEAN)
    return normalize_boolean (word);
  return param->type == FL_PARAM_CHOICE ? NULL : normalize_numbers (param, lower);
}

char *
fl_param_normalize (const FlParam *param, const char *text, GError **error)
{
  g_return_val_if_fail (param != NULL && text != NULL, NULL);

  g_autofree char *lower = g_strstrip (g_ascii_strdown (text, -1));
  g_autofree char *quoted = quote (text);

  if (param->type == FL_PARAM_TEXT)
    {
      if (param->check == NULL)
        return g_strstrip (g_utf8_make_valid (text, -1));
      if (param->check (lower, error))
        return g_steal_pointer (&lower);
      g_prefix_error (error, "%s=%s: ", param->key, quoted);
      return NULL;
    }

  char *value = normalize_builtin (param, lower);

  if (value == NULL)
    {
      g_autofree char *values = fl_param_describe_values (param);

      g_set_error (error, FL_ERROR, FL_ERROR_VALUE, _ ("“%s” is not a value for %s. It takes %s."),
                   quoted, param->key, values);
    }
  return value;
}

static char *
describe_numbers (const FlParam *param)
{
  g_autofree char *min = fl_number_to_text (param->min);
  g_autofree char *max = fl_number_to_text (param->max);

  switch (param->type)
    {
    case FL_PARAM_INTEGER:
      return g_strdup_printf (_ ("a whole number from %s to %s"), min, max);
    case FL_PARAM_LIST:
      return g_strdup_printf (_ ("numbers from %s to %s with “:” between them"), min, max);
    case FL_PARAM_MATRIX:
      return g_strdup_printf (
          _ ("numbers from %s to %s with “:” between them and “/” between rows"), min, max);
    default:
      return g_strdup_printf (_ ("a number from %s to %s"), min, max);
    }
}

char *
fl_param_describe_values (const FlParam *param)
{
  g_autofree char *words = param->words != NULL ? g_strjoinv (", ", (char **) param->words) : NULL;

  if (param->type == FL_PARAM_BOOLEAN)
    /* Translators: "yes" and "no" are values, and stay as they are. */
    return g_strdup (_ ("yes or no"));
  if (param->type == FL_PARAM_CHOICE)
    return g_strdup_printf (_ ("one of %s"), words);
  if (param->type == FL_PARAM_TEXT)
    return words != NULL ? g_strdup_printf (_ ("a text such as %s"), words)
                         : g_strdup (_ ("a text"));

  g_autofree char *numbers = describe_numbers (param);

  /* Translators: as in "a whole number from 1 to 64, or inf". */
  return words != NULL ? g_strdup_printf (_ ("%s, or %s"), numbers, words)
                       : g_steal_pointer (&numbers);
}

/* Levenshtein's distance, ignoring case. */
static gsize
count_edits (const char *a, const char *b)
{
  gsize length = strlen (b);
  g_autofree gsize *row = g_new (gsize, length + 1);

  for (gsize j = 0; j <= length; j++)
    row[j] = j;
  for (; *a != '\0'; a++)
    {
      gsize diagonal = row[0]++;

      for (gsize j = 1; j <= length; j++)
        {
          gsize replaced = diagonal + (g_ascii_tolower (*a) != g_ascii_tolower (b[j - 1]));

          diagonal = row[j];
          row[j] = MIN (replaced, MIN (row[j], row[j - 1]) + 1);
        }
    }
  return row[length];
}

const FlParam *
fl_param_find (const FlParam *params, gsize n_params, const char *key, GError **error)
{
  for (gsize i = 0; i < n_params; i++)
    if (strcmp (params[i].key, key) == 0)
      return &params[i];
  if (error == NULL)
    return NULL;

  g_autofree char *quoted = quote (key);
  const char *nearest = NULL;
  gsize fewest = MIN (MAX_TYPING_ERRORS, strlen (key) / 2) + 1;

  for (gsize i = 0; i < n_params; i++)
    {
      gsize edits = count_edits (quoted, params[i].key);

      if (edits < fewest)
        {
          fewest = edits;
          nearest = params[i].key;
        }
    }
  if (nearest != NULL)
    g_set_error (error, FL_ERROR, FL_ERROR_UNKNOWN_KEY,
                 _ ("There is no parameter “%s”. Did you mean %s?"), quoted, nearest);
  else if (n_params <= MAX_KEYS_LISTED)
    {
      g_autoptr (GString) keys = g_string_new (NULL);

      for (gsize i = 0; i < n_params; i++)
        g_string_append_printf (keys, "%s%s", i > 0 ? ", " : "", params[i].key);
      g_set_error (error, FL_ERROR, FL_ERROR_UNKNOWN_KEY,
                   _ ("There is no parameter “%s”. Use one of: %s."), quoted, keys->str);
    }
  else
    g_set_error (error, FL_ERROR, FL_ERROR_UNKNOWN_KEY, _ ("There is no parameter “%s”."), quoted);
  return NULL;
}

double
fl_param_to_number (const char *value)
{
  double number;

  if (value == NULL)
    return NAN;
  if (fl_number_parse (value, &number))
    return number;
  if (g_str_equal (value, "inf"))
    return INFINITY;
  if (g_str_equal (value, "yes"))
    return 1;
  return g_str_equal (value, "no") ? 0 : NAN;
}

int
fl_param_word_index (const FlParam *param, const char *value)
{
  for (int i = 0; param->words != NULL && param->words[i] != NULL; i++)
    if (g_strcmp0 (param->words[i], value) == 0)
      return i;
  return -1;
}
