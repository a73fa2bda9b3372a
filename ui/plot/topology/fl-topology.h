/* The picture of a network: one routine for the screen, PDF, SVG and PNG. */
#pragma once

#include "ui/plot/topology/fl-heat.h"
#include "ui/plot/topology/fl-traffic-frame.h"

/* What is drawn on a scene besides its elements. Any of it may be NULL or zero. */
typedef struct
{
  const FlHeat *heat;
  const FlTrafficFrame *traffic;
  const GArray *selection;         /* FlId */
  const GArray *culprits;          /* FlId: why the design cannot run */
  FlId bottleneck;                 /* a link, circled on a heat map */
  const GArray *deadlock;          /* FlStep */
  gboolean has_deadlocked;         /* a run did; otherwise it only can */
  const GArray *route, *old_route; /* FlStep: where packets go, and where they went before */
  gboolean shows_flows;            /* all of them; those of the selection are drawn anyway */
  gboolean hides_numbers;
} FlTopologyMarks;

/* Draws no background. @marks may be NULL. */
void fl_topology_draw (const FlScene *scene, const FlTopologyMarks *marks, const FlPen *pen);

/* Draws @design for white paper, as large as fits the area from (0, 0) to (@width, @height). With
 * @heat, which may be NULL, it is coloured and has a scale beside it. */
void fl_topology_draw_fitted (const FlDesign *design, const FlHeat *heat, cairo_t *cr, double width,
                              double height);

/* Whether @scene has few enough flows that drawing them all leaves it readable. */
gboolean fl_topology_has_room_for_flows (const FlScene *scene);

/* Draws a glow, @width wide, around elements; it belongs under the picture. */
void fl_topology_draw_glow (const FlScene *scene, const FlId *ids, gsize n_ids, const FlPen *pen,
                            guint32 ink, double width);
