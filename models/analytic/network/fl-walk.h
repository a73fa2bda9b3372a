/* The routes of a class's packets, one destination at a time. A leg is the acyclic graph of all
 * ways to one destination, so the work and memory for it are linear in the network. */
#pragma once

#include "models/design/fl-network.h"

#include <gio/gio.h>

/* Crossing one arc. The steps that may follow it are consecutive, and come earlier in the leg. */
typedef struct
{
  guint arc, lane;
  guint first_next, n_next;
  double share;   /* of the packets that have this step among their choices */
  double packets; /* per cycle at load 1 */
  /* For the visitor: something summed from here to the destination, and a name for the way. */
  double cost;
  guint label;
} FlWalkStep;

/* Packets that enter the network by an injection step. */
typedef struct
{
  guint step;
  guint terminal;
  guint flow; /* as in FlStream */
} FlStart;

/* Valiant's routing is walked in two parts: first the legs from the detours' ends, which have no
 * starts, then those to the detours. These begin with @n_given steps that were visited before,
 * with their mean cost filled in. */
typedef struct
{
  FlWalkStep *steps;
  FlStart *starts;
  guint n_steps, n_given, n_starts;
} FlLeg;

/* Returns FALSE to end the walk. */
typedef gboolean (*FlLegFunc) (FlLeg *leg, gpointer data);

/* Visits every leg of a class. An adaptive route is taken to spread evenly over its usual hops.
 * Returns FALSE if @visit or @cancellable ended the walk. */
gboolean fl_walk (const FlNetwork *network, guint class_index, FlLegFunc visit, gpointer data,
                  GCancellable *cancellable);
