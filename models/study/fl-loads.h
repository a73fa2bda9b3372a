/* Choosing the loads of a curve. Each function returns a new array of double, rising. */
#pragma once

#include <glib.h>

/* The greatest of 1, 2, 2.5 or 5 times a power of ten that is at most @value, which is above 0. */
double fl_loads_round_step (double value);

/* Loads that can be run at once, given a model's @estimate of the saturation load: the whole curve
 * but for the part close to saturation, which the estimate is too rough for. */
GArray *fl_loads_choose_first (double estimate);

/* What @loads lack to show a curve that saturates at @saturation: steps where there is a gap, the
 * knee, and loads past it up to 1. */
GArray *fl_loads_choose_rest (const GArray *loads, double saturation);

/* About @count loads for a smooth line, dense just below @saturation. */
GArray *fl_loads_choose_line (double saturation, guint count);
