/* Numbers as text, with a decimal point in every locale. */
#pragma once

#include <glib.h>

/* Reads all of @text, less surrounding blanks, as a finite number. */
gboolean fl_number_parse (const char *text, double *value);

/* The shortest text that reads back as @value: "0.1", "8", "inf". Free it with g_free(). */
char *fl_number_to_text (double value);

/* @value to @digits significant digits, "inf" if unbounded and "" for NaN. Free with g_free(). */
char *fl_number_format (double value, int digits);

/* Reads "1:2:3" into an array of double; NULL if an entry is not a finite number. */
GArray *fl_number_parse_list (const char *text);

/* Reads "1:2/3:4" into an array of rows, each as from fl_number_parse_list(). Rows may differ in
 * length. NULL if an entry is not a finite number. */
GPtrArray *fl_number_parse_rows (const char *text);

/* Orders two doubles, for sorting and searching. */
int fl_number_compare (gconstpointer a, gconstpointer b);
