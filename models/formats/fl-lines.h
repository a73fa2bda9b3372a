/* Lines, words and numbers of the plain-text formats. */
#pragma once

#include "models/formats/fl-source.h"

typedef struct
{
  guint number;        /* of the current line, from 1 */
  char *text;          /* that line, without its comment and surrounding blanks */
  const char *comment; /* what followed the comment mark; "" if there was none */
  const char *unread;  /* the lines after it */

  /*< private >*/
  const char *comment_marks;
  char *unread_words;
  GString *buffer;
} FlLines;

/* Each of @comment_marks starts a comment, except within double quotes; "/" stands for "//". */
void fl_lines_init (FlLines *self, const FlSource *source, const char *comment_marks);
void fl_lines_clear (FlLines *self);

/* Moves to the next line that has text; FALSE at the end. */
gboolean fl_lines_next (FlLines *self);

/* Cuts the next word out of the line's text, at any of @separators. NULL at its end. */
char *fl_lines_next_word (FlLines *self, const char *separators);

/* Reads a whole number from 0, in decimal digits. @word may be NULL. */
gboolean fl_word_parse_index (const char *word, guint *index);
/* Reads a finite number, with a decimal comma too where that cannot be a thousands mark. */
gboolean fl_word_parse_number (const char *word, double *value);
/* Whether @word, in any case, is among the @words, which have blanks between them. */
gboolean fl_word_is_among (const char *word, const char *words);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FlLines, fl_lines_clear)
