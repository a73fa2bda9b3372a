/* How busy the links and routers of a network are at one load. */
#pragma once

#include "models/design/fl-network.h"
#include "models/design/fl-outcome.h"
#include "ui/plot/topology/fl-pen.h"

/* The room that fl_heat_draw_scale() takes. */
#define FL_HEAT_SCALE_WIDTH 150.0
#define FL_HEAT_SCALE_HEIGHT 150.0

typedef struct
{
  FlStep step;
  double utilization; /* from 0 to 1 */
  double occupancy;   /* mean flits in the input that it feeds; NaN if unknown */
} FlHeatLane;

typedef struct
{
  GArray *lanes;         /* FlHeatLane */
  double full_occupancy; /* flits: the top of the routers' scale; 0 if no occupancy is known */

  /*< private >*/
  GHashTable *routers; /* FlId → a place in occupancies */
  double *occupancies;
} FlHeat;

/* NULL if @outcome, which is one of @network, has no measures by arc. */
FlHeat *fl_heat_new (const FlNetwork *network, const FlOutcome *outcome);
void fl_heat_free (FlHeat *self);

/* The mean flits in all inputs of @router; NaN if unknown. */
double fl_heat_get_occupancy (const FlHeat *self, FlId router);

/* Explains the colours, with the top left corner at @at on the surface. */
void fl_heat_draw_scale (const FlHeat *self, const FlPen *pen, FlVec at);

/* The direction of a link that the arc @arc of @network is. */
FlStep fl_step_of_arc (const FlNetwork *network, guint arc);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlHeat, fl_heat_free)
