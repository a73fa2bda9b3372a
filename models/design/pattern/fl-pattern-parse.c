/* Reads a pattern as it is written, and checks its arguments. */
#include "models/design/fl-error.h"
#include "models/design/fl-number.h"
#include "models/design/pattern/fl-pattern-kinds.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

static void
request_clear (FlPatternRequest *request)
{
  g_clear_pointer (&request->arguments, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FlPatternRequest, request_clear)

static char
argument_type (const FlPatternKind *kind, guint index)
{
  return kind->arguments[index % strcspn (kind->arguments, "+?")];
}

static gboolean
has_right_count (const FlPatternKind *kind, guint count)
{
  gsize group = strcspn (kind->arguments, "+?");

  if (kind->arguments[group] == '+')
    return count > 0 && count % group == 0;
  return count == group || (count == 0 && kind->arguments[group] == '?');
}

/* What is wrong with an argument, or NULL. @fractions is the sum of those so far. */
static const char *
find_fault (char type, double value, double *fractions)
{
  gboolean is_whole = value == floor (value);

  if (type == 't' && (!is_whole || value < 0 || value >= FL_MAX_TERMINALS))
    return _ ("A terminal is given by its number, from 0.");
  if (type == 'k' && (!is_whole || value < 1 || value > FL_MAX_TERMINALS))
    return _ ("The size must be a whole number from 1 to the number of terminals.");
  if (type == 's' && (!is_whole || value < 0 || value > G_MAXUINT32))
    return _ ("The seed must be a whole number from 0 to 4294967295.");
  if (type == 'w' && (value < 0 || value > 1e15))
    return _ ("A weight or exponent must be a number from 0 to 1e15.");
  if (type == 'f' && (value < 0 || (*fractions += value) > 1 + 1e-9))
    return _ ("Fractions must lie between 0 and 1, and add up to at most 1.");
  return NULL;
}

static gboolean
parse (const char *text, FlPatternRequest *request, GError **error)
{
  const char *rest;
  double fractions = 0;

  request->kind = fl_pattern_kind_find (text, error);
  if (request->kind == NULL)
    return FALSE;

  rest = text + strlen (request->kind->name);
  request->arguments =
      *rest == '\0' ? g_array_new (FALSE, FALSE, sizeof (double)) : fl_number_parse_list (rest + 1);
  if (request->arguments == NULL || !has_right_count (request->kind, request->arguments->len))
    {
      g_set_error (error, FL_ERROR, FL_ERROR_VALUE, _ ("Write this pattern in the form %s."),
                   request->kind->example);
      return FALSE;
    }
  for (guint i = 0; i < request->arguments->len; i++)
    {
      const char *fault = find_fault (argument_type (request->kind, i),
                                      fl_pattern_argument (request, i), &fractions);

      if (fault != NULL)
        {
          g_set_error_literal (error, FL_ERROR, FL_ERROR_VALUE, fault);
          return FALSE;
        }
    }
  return TRUE;
}

static gboolean
check_terminals (const FlPatternRequest *request, const char *text)
{
  for (guint i = 0; i < request->arguments->len; i++)
    {
      guint terminal;

      if (argument_type (request->kind, i) != 't')
        continue;
      terminal = (guint) fl_pattern_argument (request, i);
      if (terminal >= request->n)
        g_set_error (request->error, FL_ERROR, FL_ERROR_DESIGN,
                     _ ("traffic=%s names terminal %u, but the terminals end at %u."), text,
                     terminal, request->n - 1);
      else if (!request->space->receives[terminal]
               && !fl_pattern_kind_excludes_terminals (request->kind))
        g_set_error (request->error, FL_ERROR, FL_ERROR_DESIGN,
                     _ ("traffic=%s sends to terminal %u, but no working link leads to it."), text,
                     terminal);
      else
        continue;
      return FALSE;
    }
  return TRUE;
}

gboolean
fl_pattern_check (const char *text, GError **error)
{
  g_auto (FlPatternRequest) request = { 0 };

  return parse (text, &request, error);
}

gboolean
fl_pattern_is_flows (const char *text)
{
  return g_ascii_strcasecmp (text, "flows") == 0;
}

gboolean
fl_pattern_fill (FlPattern *self, const char *text, const char *matrix, const FlPatternSpace *space,
                 GError **error)
{
  g_auto (FlPatternRequest) request = {
    NULL, NULL, matrix, space, space->n_terminals, self, error
  };

  g_return_val_if_fail (!fl_pattern_is_flows (text), FALSE);

  return parse (text, &request, error) && check_terminals (&request, text)
         && request.kind->fill (&request);
}
