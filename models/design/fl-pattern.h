/* Traffic patterns: where each terminal sends. They stay implicit, so their size is linear in the
 * terminals unless a matrix is given. Immutable, so threads may share one. */
#pragma once

#include "models/design/fl-limits.h"
#include "models/design/fl-random.h"

typedef struct _FlPattern FlPattern;

/* The terminals that a pattern is laid over. */
typedef struct
{
  guint n_terminals;
  const gboolean *receives; /* by terminal; nothing is sent to one that does not */
  /* The terminals as a box, dimension 0 first, for the patterns that work on coordinates. */
  guint n_dimensions;
  guint sizes[FL_MAX_DIMENSIONS];
  const guint *terminal_at; /* by place in the box, in which dimension 0 runs fastest */
} FlPatternSpace;

/* Whether @text is a value of `traffic`, as far as can be told without a network. */
gboolean fl_pattern_check (const char *text, GError **error);

/* Whether @text says that the traffic is that of the design's flows, and so no pattern. */
gboolean fl_pattern_is_flows (const char *text);

/* The pattern @text; @matrix is the value of `destinations`. Fails if it does not fit @space. */
FlPattern *fl_pattern_new (const char *text, const char *matrix, gboolean self_traffic,
                           const FlPatternSpace *space, GError **error);
void fl_pattern_free (FlPattern *self);

/* Whether @source has any destination. */
gboolean fl_pattern_sends (const FlPattern *self, guint source);

/* The destination of a packet from @source, which must be a terminal that sends. */
guint fl_pattern_draw (const FlPattern *self, guint source, FlRandom *random);

/* The chance that a packet from @source goes to @destination; 0 if @source does not send. Takes
 * constant time. */
double fl_pattern_probability (const FlPattern *self, guint source, guint destination);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlPattern, fl_pattern_free)
