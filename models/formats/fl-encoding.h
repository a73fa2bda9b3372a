/* From the bytes of a text file, as editors and spreadsheets save it, to UTF-8. */
#pragma once

#include <glib.h>

/* Reads UTF-8, UTF-16 and UTF-32, with a byte-order mark or without, an encoding that an XML
 * declaration names, and otherwise Windows-1252. Every kind of line end becomes "\n". Outside XML,
 * a no-break space becomes a blank. NULL if the bytes are not text. Free with g_free(). */
char *fl_encoding_decode (GBytes *bytes);

/* The name of the UTF-16 or UTF-32 encoding that a file's first bytes show, or NULL. */
const char *fl_encoding_find_wide (const char *data, gsize size);
