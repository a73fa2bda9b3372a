/* Tells a queue that grows without bound from one that is merely long.
 *
 * It keeps each feed's backlog at even steps since the start, and looks at the second half of that
 * time. A stable backlog wanders; at the very edge of saturation it wanders as far as the square
 * root of the time; past the edge it grows in proportion to the time. */
#pragma once

#include "models/sim/traffic/fl-traffic.h"

/* Standard errors of growth that settle the question, and that decide it when time has run out. */
#define FL_GROWTH_CERTAIN 5.0
#define FL_GROWTH_LIKELY 2.5

typedef struct _FlGrowth FlGrowth;

/* Borrows @traffic. */
FlGrowth *fl_growth_new (const FlTraffic *traffic);
void fl_growth_free (FlGrowth *self);

/* The cycle at whose start fl_growth_record() must be called next. */
guint64 fl_growth_next_due (const FlGrowth *self);
void fl_growth_record (FlGrowth *self);

/* Whether the run is long enough for the filling of the network not to look like growth. */
gboolean fl_growth_is_ready (const FlGrowth *self);

/* The growth of the backlog that grows most clearly, a feed's or the sum of all, in standard
 * errors; 0 until it is ready. */
double fl_growth_get_score (const FlGrowth *self);

/* Whether a backlog has ranged as widely as one at the very edge of saturation does. */
gboolean fl_growth_wanders (const FlGrowth *self);

/* Whether the backlog of @feed takes part in that growth. */
gboolean fl_growth_feed_grows (const FlGrowth *self, guint feed);
