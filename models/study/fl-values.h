/* The lists of values that users type: loads, and the values of an axis. */
#pragma once

#include <glib.h>

#define FL_MAX_LOADS 1000
#define FL_MAX_VARIANTS 4096

/* Reads "0.1,0.2", "0.1:0.5:0.1" (from, to, step), a mix of the two, or "auto", which gives an
 * empty array. Returns an array of double, rising and without repeats. */
GArray *fl_values_parse_loads (const char *text, GError **error);

/* Splits "2,4,inf" at its commas, and spells out the ranges "2..8" and "0.1..0.9..0.2" (from, to,
 * step). The values are not checked. */
GStrv fl_values_parse_axis (const char *text, GError **error);

/* The nearest number with @digits significant digits. */
double fl_values_round (double value, int digits);
