/* The named patterns, as their parser sees them. */
#pragma once

#include "models/design/pattern/fl-pattern-private.h"

typedef struct _FlPatternKind FlPatternKind;

/* A pattern as it was written, and what it is being laid over. */
typedef struct
{
  const FlPatternKind *kind;
  GArray *arguments; /* double */
  const char *matrix;
  const FlPatternSpace *space;
  guint n; /* terminals */
  FlPattern *pattern;
  GError **error;
} FlPatternRequest;

struct _FlPatternKind
{
  const char *name;
  /* A letter for each argument: t for a terminal, k for a size, s for a seed, f for a fraction and
   * w for a weight. A last + lets them repeat, and a last ? lets them be left out. */
  const char *arguments;
  const char *example;
  gboolean (*fill) (FlPatternRequest *request);
  guint (*map) (const FlPatternRequest *request,
                guint source); /* for one destination to each source */
};

/* The kind with the longest name that @text begins with. */
const FlPatternKind *fl_pattern_kind_find (const char *text, GError **error);

/* Whether the terminals among its arguments are those that it does not send to. */
gboolean fl_pattern_kind_excludes_terminals (const FlPatternKind *self);

static inline double
fl_pattern_argument (const FlPatternRequest *request, guint index)
{
  return g_array_index (request->arguments, double, index);
}
