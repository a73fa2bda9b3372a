/* The layers of the picture, from the bottom up. */
#pragma once

#include "ui/plot/topology/fl-stamps.h"
#include "ui/plot/topology/fl-topology.h"

/* Colours of heat come in steps, so that what looks alike can be drawn together. */
#define FL_HEAT_STEPS 32

void fl_topology_draw_routes (const FlScene *scene, const FlTopologyMarks *marks, const FlPen *pen);
void fl_topology_draw_links (const FlScene *scene, const FlTopologyMarks *marks, const FlPen *pen);
void fl_topology_draw_deadlock (const FlScene *scene, const FlTopologyMarks *marks,
                                const FlPen *pen);
void fl_topology_draw_buffers (const FlScene *scene, const FlTrafficFrame *traffic,
                               const FlPen *pen);
void fl_topology_draw_flows (const FlScene *scene, const FlTopologyMarks *marks, const FlPen *pen);
void fl_topology_draw_nodes (const FlScene *scene, const FlTopologyMarks *marks, const FlPen *pen);
void fl_topology_draw_flits (const FlScene *scene, const FlTrafficFrame *traffic, const FlPen *pen);

/* Draws a cross of @size at @at, in canvas units, for what has failed. */
void fl_topology_draw_cross (const FlPen *pen, FlVec at, double size);
