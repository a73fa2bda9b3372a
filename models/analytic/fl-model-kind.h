/* What the registry knows of a kind of model. A new kind fills in an FlModelKind and takes its
 * place in the list in fl-model.c. */
#pragma once

#include "models/analytic/fl-model.h"

/* A kind's opinion of a network. It starts as an approximation that applies. */
typedef struct
{
  char *why_not;
  FlExactness exactness;
  GPtrArray *unmet; /* sentences */
  gboolean is_slow;
  /* An unmet assumption matters so much that the general model is the better one. */
  gboolean is_strained;
} FlVerdict;

/* Gives the reason why a kind does not apply. The first one stands. */
void fl_verdict_refuse (FlVerdict *self, const char *reason);
/* Notes an assumption that is not met; an exact model becomes an approximation. */
void fl_verdict_doubt (FlVerdict *self, const char *assumption);
/* The same for one that matters much. */
void fl_verdict_strain (FlVerdict *self, const char *assumption);

typedef struct
{
  const char *name;
  const char *title; /* marked with N_() */
  /* Takes time about linear in the network, or quadratic in the ports of a lone switch. */
  void (*judge) (const FlNetwork *network, FlVerdict *verdict);
  /* Returns the kind's own state, for a network that it did not refuse. */
  gpointer (*create) (const FlNetwork *network, FlModelSummary *summary, GCancellable *cancellable,
                      GError **error);
  FlOutcome *(*evaluate) (gconstpointer state, double load, FlDetail detail,
                          GCancellable *cancellable, GError **error);
  GDestroyNotify destroy;
} FlModelKind;

extern const FlModelKind fl_network_model;
extern const FlModelKind fl_channel_load_model;
