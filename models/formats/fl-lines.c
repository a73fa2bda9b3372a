#include "models/formats/fl-lines.h"

#include "models/design/fl-number.h"
#include "models/formats/table/fl-cells.h"

void
fl_lines_init (FlLines *self, const FlSource *source, const char *comment_marks)
{
  *self = (FlLines){
    .unread = source->text,
    .comment_marks = comment_marks,
    .buffer = g_string_new (NULL),
  };
}

void
fl_lines_clear (FlLines *self)
{
  if (self->buffer != NULL)
    g_string_free (g_steal_pointer (&self->buffer), TRUE);
}

static const char *
cut_comment (char *text, const char *marks)
{
  gboolean is_quoted = FALSE;

  for (char *next = text; *next != '\0'; next++)
    if (*next == '"')
      is_quoted = !is_quoted;
    else if (!is_quoted && !g_ascii_isalnum (*next) && strchr (marks, *next) != NULL
             && (*next != '/' || next[1] == '/'))
      {
        *next = '\0';
        return next + 1;
      }
  return "";
}

static gboolean
read_line (FlLines *self)
{
  gsize length = strcspn (self->unread, "\n");

  if (*self->unread == '\0')
    return FALSE;
  g_string_append_len (g_string_truncate (self->buffer, 0), self->unread, (gssize) length);
  self->unread += length + (self->unread[length] == '\n');
  self->number++;
  self->comment = cut_comment (self->buffer->str, self->comment_marks);
  self->text = self->unread_words =
      g_strchomp (self->buffer->str + strspn (self->buffer->str, " \t"));
  return TRUE;
}

gboolean
fl_lines_next (FlLines *self)
{
  while (read_line (self))
    if (*self->text != '\0')
      return TRUE;
  return FALSE;
}

char *
fl_lines_next_word (FlLines *self, const char *separators)
{
  char *word = self->unread_words + strspn (self->unread_words, separators);
  char *end = word + strcspn (word, separators);

  self->unread_words = *end != '\0' ? end + 1 : end;
  *end = '\0';
  return *word != '\0' ? word : NULL;
}

gboolean
fl_word_parse_index (const char *word, guint *index)
{
  if (word == NULL || *word == '\0' || word[strspn (word, "0123456789")] != '\0')
    return FALSE;
  *index = (guint) MIN (g_ascii_strtoull (word, NULL, 10), G_MAXINT);
  return TRUE;
}

gboolean
fl_word_parse_number (const char *word, double *value)
{
  return fl_number_parse (word, value)
         || fl_cell_parse (word, FL_DECIMAL_UNKNOWN, value) == FL_CELL_NUMBER;
}

gboolean
fl_word_is_among (const char *word, const char *words)
{
  gsize length = strlen (word);

  for (const char *next = words; *next != '\0'; next += strspn (next, " "))
    {
      gsize next_length = strcspn (next, " ");

      if (next_length == length && g_ascii_strncasecmp (next, word, length) == 0)
        return TRUE;
      next += next_length;
    }
  return FALSE;
}
