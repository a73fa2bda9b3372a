/* Short ways to evaluate the papers' models. Settings are KEY=VALUE words between blanks. */
#pragma once

#include "models/analytic/papers/fl-paper.h"

/* The thesis's running example of a non-uniform switch. */
#define EXAMPLE                                                                                    \
  "destinations=0.1:0.3:0.4:0.2/0.2:0.2:0.2:0.4/0.2:0.3:0.4:0.1/0.3:0.3:0.2:0.2 "                  \
  "weights=0.35:0.3:0.2:0.15"

/* A value from outside the code; the tolerance is absolute. */
typedef struct
{
  const char *model, *settings, *measure;
  double value, tolerance;
} FlKnownValue;

FlSettings *fl_test_resolve (const char *model, const char *settings, GError **error);

/* Each aborts on an error, or a missing value. */
FlReadings *fl_test_evaluate (const char *model, const char *settings);
const FlReading *fl_test_find (const FlReadings *readings, const char *name);
double fl_test_value (const char *model, const char *measure, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* @count numbers from @low to @high in steps of @step, between colons. */
char *fl_test_draw_list (GRand *random, guint count, double low, double high, double step);
