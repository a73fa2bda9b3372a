/* The busiest link of a network, and the traffic that fills it. */
#pragma once

#include "models/design/fl-network.h"

#include <gio/gio.h>

/* The traffic from one terminal to another. */
typedef struct
{
  guint source, destination; /* the latter is FL_NO_INDEX on the way to one of Valiant's detours */
  double share;              /* of the link's flits */
} FlBottleneckCause;

#define FL_MAX_BOTTLENECK_CAUSES 3

typedef struct
{
  guint arc;
  double load_bound;               /* the load that fills it */
  guint n_pairs;                   /* of terminals whose packets cross it */
  guint n_sources, n_destinations; /* among those pairs */
  guint n_causes;
  FlBottleneckCause causes[FL_MAX_BOTTLENECK_CAUSES]; /* the heaviest, the first foremost */
} FlBottleneck;

/* Who uses @arc, which a model's summary names together with @load_bound. Takes time linear in the
 * pairs of terminals. Free it with g_free(); NULL if cancelled. */
FlBottleneck *fl_bottleneck_new (const FlNetwork *network, guint arc, double load_bound,
                                 GCancellable *cancellable);

/* Whether the link is full at some load below 1. */
gboolean fl_bottleneck_fills (const FlBottleneck *self);

/* Translated plain text for the user, with the names of @design, from which @network was compiled:
 * "The link from router 5 to router 6 is full at load 0.33. It carries …" */
char *fl_bottleneck_describe (const FlBottleneck *self, const FlDesign *design,
                              const FlNetwork *network);
