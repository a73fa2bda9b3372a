/* Estimates of a design's area and energy, from the parameters of the group Cost. docs/search.md
 * gives the formulas and where the defaults come from. */
#pragma once

#include "models/design/fl-network.h"

/* In mm². An unbounded buffer makes the buffers and the total infinite. */
typedef struct
{
  double buffers, crossbars, links;
  double total;
} FlArea;

/* @network is compiled from @design. */
FlArea fl_cost_estimate_area (const FlDesign *design, const FlNetwork *network);

/* In pJ, for the mean flit from source to destination; NaN without best-effort traffic. */
double fl_cost_estimate_energy (const FlDesign *design, const FlNetwork *network);
