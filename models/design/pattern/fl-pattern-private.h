/* How a pattern is stored, and how the named patterns describe themselves in those terms. */
#pragma once

#include "models/design/fl-pattern.h"

/* Destinations by weight, for drawing in constant time by the alias method (Vose, 1991). */
typedef struct
{
  guint n;
  guint *terminals;
  double *chances;
  double *thresholds; /* a draw that lands on entry i keeps it with this chance, */
  guint *aliases;     /* and otherwise takes this terminal */
  guint *entries;     /* by terminal, n for none; NULL in a short table, which is searched */
} FlWeightTable;

/* A source sends a part of its packets by a table, and the others uniformly. */
typedef struct
{
  const FlWeightTable *table; /* may be NULL */
  double table_share, uniform_share;
  guint refused; /* drawn again if the table gives it; n_terminals for none */
  double scale;  /* from the table's chances to the source's */
} FlPatternSource;

struct _FlPattern
{
  guint n_terminals;
  gboolean self_traffic;
  FlPatternSource *sources;
  GPtrArray *tables;
  guint n_receivers;
  guint *receivers;
  guint *receiver_index; /* by terminal; n_terminals if it does not receive */
};

/* These leave out what the source may not send to, and may leave it with nothing. @weights may be
 * NULL for equal ones. */
void fl_pattern_send_to_list (FlPattern *self, guint source, const guint *terminals,
                              const double *weights, guint n);
/* For every source: @weights is by terminal. With @rest_is_uniform they are shares of the packets,
 * and otherwise in proportion. */
void fl_pattern_send_by_weights (FlPattern *self, const double *weights, gboolean rest_is_uniform);
/* For every source: it sends evenly to the terminals that have the group that it wants. */
void fl_pattern_send_to_groups (FlPattern *self, const guint *group_of, const guint *wanted,
                                guint n_groups);

/* Fills @self, in which no source sends yet, with the pattern @text. */
gboolean fl_pattern_fill (FlPattern *self, const char *text, const char *matrix,
                          const FlPatternSpace *space, GError **error);
