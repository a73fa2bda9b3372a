#include "models/formats/fl-encoding.h"

#include <stdio.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define NO_BREAK_SPACE "\xc2\xa0"
#define DOS_END_OF_FILE '\x1a'

/* Without a mark, the zero bytes of the first characters tell, as nearly all are ASCII. */
const char *
fl_encoding_find_wide (const char *data, gsize size)
{
  if (size < 4)
    return NULL;
  if (memcmp (data, "\xff\xfe\0\0", 4) == 0)
    return "UTF-32LE";
  if (memcmp (data, "\0\0\xfe\xff", 4) == 0)
    return "UTF-32BE";
  if (memcmp (data, "\xff\xfe", 2) == 0 || (data[0] != 0 && data[1] == 0 && data[3] == 0))
    return "UTF-16LE";
  if (memcmp (data, "\xfe\xff", 2) == 0 || (data[0] == 0 && data[1] != 0 && data[2] == 0))
    return "UTF-16BE";
  return NULL;
}

static char *
convert (const char *data, gsize size, const char *encoding)
{
  gsize length = 0, n_read; /* asking for n_read lets the last character be cut off */
  g_autofree char *text =
      g_convert (data, (gssize) size, "UTF-8", encoding, &n_read, &length, NULL);

  return text != NULL && g_utf8_validate_len (text, length, NULL) ? g_steal_pointer (&text) : NULL;
}

static char *
convert_as_declared (const char *data, gsize size)
{
  g_autofree char *start = g_strndup (data, MIN (size, 100));
  const char *attribute = strstr (start, "encoding=");
  char encoding[32];

  if (!g_str_has_prefix (start, "<?xml") || attribute == NULL
      || sscanf (attribute, "encoding=%*1[\"']%31[A-Za-z0-9_-]", encoding) != 1)
    return NULL;
  return convert (data, size, encoding);
}

static char *
convert_to_utf8 (const char *data, gsize size)
{
  const char *wide = fl_encoding_find_wide (data, size);
  char *text;

  if (wide != NULL)
    return convert (data, size, wide);
  if (g_utf8_validate_len (data, size, NULL))
    return g_strndup (data, size);
  if (memchr (data, 0, size) != NULL)
    return NULL;

  text = convert_as_declared (data, size);
  if (text == NULL)
    text = convert (data, size, "WINDOWS-1252");
  if (text == NULL)
    text = convert (data, size, "ISO-8859-1");
  return text;
}

static void
clean_lines (char *text)
{
  char *to = text;

  for (const char *from = text; *from != '\0'; from++)
    {
      if (to == text && strncmp (from, BYTE_ORDER_MARK, 3) == 0)
        from += 2;
      else if (*from == '\r')
        {
          /* "\r\r\n" is what Windows makes of a CSV writer's "\r\n". */
          if (from[1] != '\n' && strncmp (from + 1, "\r\n", 2) != 0)
            *to++ = '\n';
        }
      else if (*from != DOS_END_OF_FILE)
        *to++ = *from;
    }
  *to = '\0';
}

/* What comes with text that was joined from several files, or copied from a web page or a
 * terminal: byte-order marks, code fences, no-break spaces and colour codes. */
static void
clean_pasted (char *text)
{
  char *to = text;

  for (const char *from = text; *from != '\0'; from++)
    if (*from == BYTE_ORDER_MARK[0] && strncmp (from, BYTE_ORDER_MARK, 3) == 0)
      from += 2;
    else if ((to == text || to[-1] == '\n') && strncmp (from, "```", 3) == 0)
      from += 2 + strspn (from + 3, G_CSET_a_2_z);
    else if (from[0] == NO_BREAK_SPACE[0] && from[1] == NO_BREAK_SPACE[1])
      {
        *to++ = ' ';
        from++;
      }
    else if (from[0] == '\033' && from[1] == '['
             && from[2 + strspn (from + 2, "0123456789;")] == 'm')
      from = strchr (from, 'm');
    else
      *to++ = *from;
  *to = '\0';
}

char *
fl_encoding_decode (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  char *text = size > 0 ? convert_to_utf8 (data, size) : g_strdup ("");

  if (text != NULL)
    clean_lines (text);
  if (text != NULL && text[strspn (text, " \t\n")] != '<')
    clean_pasted (text);
  return text;
}
