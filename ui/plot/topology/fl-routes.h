/* The ways that packets take, as steps on the drawing. */
#pragma once

#include "ui/plot/topology/fl-heat.h"

#include <gio/gio.h>

/* An array of FlStep: all that a packet between two terminals, given by number, may cross. It is
 * empty if there is no way. */
GArray *fl_routes_trace (const FlNetwork *network, guint source, guint destination);

/* What becomes of the traffic when links or routers fail. Where a packet has a choice of ways, it
 * is counted on the first. */
typedef struct
{
  guint64 n_pairs, n_changed; /* of terminals with traffic between them */
  double extra_hops;          /* on average over the changed routes */
  guint source, destination;  /* of the changed route that carries most */
  GArray *gaining, *losing;   /* FlStep: with at least a fifth of the largest gain, or loss */
} FlReroute;

/* The two networks have the same terminals and traffic. NULL if cancelled. Takes time linear in the
 * pairs of terminals. */
FlReroute *fl_reroute_new (const FlNetwork *before, const FlNetwork *after,
                           GCancellable *cancellable);
void fl_reroute_free (FlReroute *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlReroute, fl_reroute_free)
