/* Traffic patterns: where each terminal sends. They stay implicit, so their size is linear in the
 * terminals unless a matrix is given. Immutable, so threads may share one. */
#pragma once

#include "models/design/fl-random.h"

typedef struct _FlPattern FlPattern;

/* Whether @text is a value of `traffic`, as far as can be told without a network. */
gboolean fl_pattern_check (const char *text, GError **error);

/* The destination of a packet from @source, which must be a terminal that sends. */
guint fl_pattern_draw (const FlPattern *self, guint source, FlRandom *random);

/* The chance that a packet from @source goes to @destination; 0 if @source does not send. Takes
 * constant time. */
double fl_pattern_probability (const FlPattern *self, guint source, guint destination);
