#include "models/formats/table/fl-cells.h"

#include "models/design/fl-number.h"

#include <math.h>
#include <string.h>

#define DIGITS "0123456789"
#define SAMPLE_ROWS 100
#define SAMPLE_BYTES (1 << 18)
#define MAX_NUMBER_LENGTH 80
#define MAX_EXACT_INTEGER 0x1p53

static gboolean
is_blank (char character, char separator)
{
  return character == ' ' || (character == '\t' && separator != '\t');
}

/* A spreadsheet's errors begin like comments, but their rows must not vanish. */
static gboolean
is_error_value (const char *text)
{
  static const char *const errors[] = { "#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!" };

  for (gsize i = 0; i < G_N_ELEMENTS (errors); i++)
    if (strncmp (text, errors[i], strlen (errors[i])) == 0)
      return TRUE;
  return FALSE;
}

static gboolean
starts_comment (const char *text)
{
  return (text[0] == '#' && !is_error_value (text)) || text[0] == '%'
         || (text[0] == '/' && text[1] == '/');
}

/* Between separators, a mark starts a comment only with a blank on each side. */
static gboolean
ends_cell (const char *text, char separator)
{
  if (*text == '\0' || *text == '\n' || *text == separator)
    return TRUE;
  if (separator == FL_BLANKS)
    return *text == '\t' || (*text == '#' && starts_comment (text));
  return *text == ' ' && starts_comment (text + 1) && strchr (" /", text[2]) != NULL;
}

/* Copies what stands between the quotes at *@from to @to, and returns the end of the copy. A quote
 * that is never closed is plain text. */
static char *
unquote (char **from, char *to, guint *line)
{
  char *next = *from + 1;

  if (**from != '"' || strchr (next, '"') == NULL)
    return to;
  for (; *next != '\0' && (*next != '"' || *++next == '"'); next++)
    {
      *line += *next == '\n';
      *to++ = *next;
    }
  *from = next;
  return to;
}

char *
fl_cells_split (char **text, char separator, GPtrArray *cells, guint *line)
{
  const guint first = cells->len;
  char *next = *text, *comment = NULL;
  char last = separator;

  while (last != '\0' && last != '\n' && cells->len <= FL_MAX_CELLS)
    {
      char *cell, *end;

      while (is_blank (*next, separator))
        next++;
      if (last == '#'
          || (starts_comment (next) && (cells->len == first || is_blank (last, separator))))
        {
          comment = next + strspn (next, "#%/");
          next += strcspn (next, "\n");
          last = *next;
          *next++ = '\0';
          break;
        }
      cell = next;
      end = unquote (&next, cell, line);
      while (!ends_cell (next, separator))
        *end++ = *next++;
      last = *next++;
      *end = '\0';
      g_ptr_array_add (cells, g_strstrip (cell));
    }
  while (cells->len > first && cells->len <= FL_MAX_CELLS
         && *(char *) cells->pdata[cells->len - 1] == '\0')
    g_ptr_array_set_size (cells, (int) cells->len - 1);
  *text = next - (last == '\0');
  *line += 1;
  return comment;
}

/* Several numbers with blanks between them: the sign of a wrong separator. */
static gboolean
is_packed (const char *cell)
{
  return cell[strspn (cell, DIGITS ".,eE+- \t")] == '\0' && strpbrk (cell, " \t") != NULL
         && fl_cell_parse (cell, FL_DECIMAL_UNKNOWN, NULL) == FL_CELL_TEXT;
}

/* Whether @separator cuts a third of the first rows into @min_cells or more. Tabs that merely
 * align the columns, and so give rows of different lengths, do not count as separators. */
static gboolean
makes_table (const char *text, char separator, guint min_cells)
{
  g_autofree char *sample = g_strndup (text, strnlen (text, SAMPLE_BYTES));
  g_autoptr (GPtrArray) cells = g_ptr_array_new ();
  guint n_rows = 0, n_fitting = 0, width = 0, line = 0;

  for (char *next = sample; *next != '\0' && n_rows < SAMPLE_ROWS;)
    {
      gboolean has_packed = FALSE, has_gap = FALSE;

      g_ptr_array_set_size (cells, 0);
      fl_cells_split (&next, separator, cells, &line);
      for (guint i = 0; i < cells->len; i++)
        {
          has_packed |= is_packed (cells->pdata[i]);
          has_gap |= i > 0 && *(char *) cells->pdata[i] == '\0';
        }
      if (separator == '\t' && (has_packed || (has_gap && width == 3 && cells->len > 3)))
        return FALSE;
      n_rows += cells->len > 0;
      n_fitting += cells->len >= min_cells && !has_packed;
      width = cells->len >= min_cells ? cells->len : width;
    }
  return n_fitting > 0 && 3 * n_fitting >= n_rows;
}

char
fl_cells_find_separator (const char *text)
{
  static const char separators[] = { ';', '\t', ',', FL_BLANKS };

  for (guint min_cells = 3; min_cells >= 2; min_cells--)
    for (gsize i = 0; i < G_N_ELEMENTS (separators); i++)
      if (makes_table (text, separators[i], min_cells))
        return separators[i];
  return FL_BLANKS;
}

/* Reads @text as a number with @decimal for its mark, and groups of three digits before it. */
static gboolean
parse_with (const char *text, char decimal, double *value)
{
  const char *group_marks = decimal == '.' ? ",' " : ".' ";
  const char *digits = text + (*text == '-' || *text == '+');
  const char *next = digits + strspn (digits, DIGITS);
  char plain[MAX_NUMBER_LENGTH + 1];
  gsize length = (gsize) (next - text);

  memcpy (plain, text, length);
  if (next > digits && next - digits <= 3 && *digits != '0')
    for (; *next != '\0' && strchr (group_marks, *next) != NULL && strspn (next + 1, DIGITS) == 3;
         next += 4, length += 3)
      memcpy (plain + length, next + 1, 3);
  for (; *next != '\0'; next++)
    {
      if (strchr (group_marks, *next) != NULL)
        return FALSE;
      plain[length++] = *next == decimal ? '.' : *next;
    }
  plain[length] = '\0';
  return length > 0 && plain[length - 1] != '.' && fl_number_parse (plain, value);
}

/* Returns the marks under which @cell is a number, with its value under each in @values. */
static FlDecimal
parse_both_ways (const char *cell, double values[2])
{
  g_autofree char *normal = NULL;
  gsize length = strnlen (cell, MAX_NUMBER_LENGTH + 1);

  if (length > MAX_NUMBER_LENGTH || g_ascii_isalpha (*cell))
    return FL_DECIMAL_UNKNOWN;
  if (length > 0 && length < 16 && strspn (cell, DIGITS) == length)
    {
      values[0] = values[1] = (double) g_ascii_strtoull (cell, NULL, 10);
      return FL_DECIMAL_POINT | FL_DECIMAL_COMMA;
    }
  /* Full-width digits become plain ones, and no-break spaces blanks. */
  if (!g_str_is_ascii (cell))
    cell = normal =
        g_utf8_validate (cell, -1, NULL) ? g_utf8_normalize (cell, -1, G_NORMALIZE_NFKC) : NULL;
  if (cell == NULL || strlen (cell) > MAX_NUMBER_LENGTH)
    return FL_DECIMAL_UNKNOWN;
  return (parse_with (cell, '.', &values[0]) ? FL_DECIMAL_POINT : 0)
         | (parse_with (cell, ',', &values[1]) ? FL_DECIMAL_COMMA : 0);
}

FlCellKind
fl_cell_parse (const char *cell, FlDecimal decimal, double *value)
{
  double values[2] = { 0 };
  FlDecimal fitting = parse_both_ways (cell, values);

  if (fitting == FL_DECIMAL_UNKNOWN)
    return FL_CELL_TEXT;
  if (fitting == (FL_DECIMAL_POINT | FL_DECIMAL_COMMA) && values[0] != values[1])
    {
      if (decimal != FL_DECIMAL_POINT && decimal != FL_DECIMAL_COMMA)
        return FL_CELL_AMBIGUOUS;
      fitting = decimal;
    }
  if (value != NULL)
    *value = values[fitting == FL_DECIMAL_COMMA];
  return FL_CELL_NUMBER;
}

FlDecimal
fl_cell_prove_decimal (const char *cell)
{
  double values[2];
  FlDecimal fitting = strpbrk (cell, ".,") != NULL ? parse_both_ways (cell, values) : 0;

  return fitting == (FL_DECIMAL_POINT | FL_DECIMAL_COMMA) ? FL_DECIMAL_UNKNOWN : fitting;
}

gboolean
fl_cell_parse_whole (const char *cell, FlDecimal decimal, guint64 *value)
{
  double number;

  if (fl_cell_parse (cell, decimal, &number) != FL_CELL_NUMBER || number != floor (number)
      || number < 0 || number > MAX_EXACT_INTEGER)
    return FALSE;
  *value = (guint64) number;
  return TRUE;
}
