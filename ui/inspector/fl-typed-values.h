/* Values as people type them into a form. */
#pragma once

#include "models/design/fl-param.h"

/* Reads one or more values of @param and returns them normalised and without repeats; none for a
 * blank @text. Blanks, semicolons or commas stand between them, and "2..8" and "0.1:0.5:0.1" are
 * ranges. Where @param takes fractions, a comma between digits is a decimal comma. What could be
 * read in two ways, such as "1,000", is refused with a way to settle it. */
GStrv fl_typed_values_parse (const FlParam *param, const char *text, GError **error);

/* Text that reads back as @values: "2, 4, 8", or "1..8" and "0.1:0.9:0.1" for many even steps. */
char *fl_typed_values_to_text (const FlParam *param, const char *const *values);

/* Values of @param that are worth offering with a click; may be empty. */
GStrv fl_typed_values_suggest (const FlParam *param);
