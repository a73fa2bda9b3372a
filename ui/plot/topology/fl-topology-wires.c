/* The links and flows of the picture. Cairo strokes many lines at once much faster than one by
 * one, so wires that look alike share a path. */
#include "ui/plot/topology/fl-topology-private.h"

/* In canvas units. */
#define LINK_WIDTH 2.0
#define ARROW_SIZE 11.0
#define LANE_GAP 0.6
#define THINNEST_LANE 1.6
#define WIDEST_LANE 5.0

#define N_HEAT_LEVELS (FL_HEAT_STEPS + 1)
/* Arrows smaller than this on the surface would be specks. */
#define SMALLEST_ARROW 4.5

typedef gboolean (*LinkFilter) (const FlWire *link);

static gboolean
is_plain (const FlWire *link)
{
  return !link->is_failed && !link->is_overridden;
}

static gboolean
is_plain_and_square (const FlWire *link)
{
  return is_plain (link) && fl_wire_is_square (link);
}

static gboolean
is_plain_and_oblique (const FlWire *link)
{
  return is_plain (link) && !fl_wire_is_square (link) && link->bend == 0;
}

static gboolean
is_plain_and_bent (const FlWire *link)
{
  return is_plain (link) && link->bend != 0;
}

static gboolean
is_overridden (const FlWire *link)
{
  return link->is_overridden && !link->is_failed;
}

static gboolean
is_failed (const FlWire *link)
{
  return link->is_failed;
}

static void
stroke_links (const FlScene *scene, const FlPen *pen, LinkFilter filter)
{
  for (guint i = 0; i < scene->n_links; i++)
    if (filter (&scene->links[i]) && fl_pen_sees_wire (pen, &scene->links[i]))
      fl_pen_trace_wire (pen, &scene->links[i], 0);
  cairo_stroke (pen->cr);
}

static void
set_dashes (const FlPen *pen, double on, double off)
{
  double width = cairo_get_line_width (pen->cr);

  cairo_set_dash (pen->cr, (double[]){ on * width, off * width }, on > 0 ? 2 : 0, 0);
}

static double
arrow_size (const FlPen *pen)
{
  return MAX (ARROW_SIZE * pen->viewport.scale, SMALLEST_ARROW);
}

void
fl_topology_draw_cross (const FlPen *pen, FlVec at, double size)
{
  FlVec center = fl_viewport_to_surface (pen->viewport, at);
  double arm = MAX (size * pen->viewport.scale / 2, 2.5);

  fl_pen_set_ink (pen, pen->inks->error, 1);
  fl_pen_set_width (pen, 2.2, 1.5);
  cairo_move_to (pen->cr, center.x - arm, center.y - arm);
  cairo_line_to (pen->cr, center.x + arm, center.y + arm);
  cairo_move_to (pen->cr, center.x + arm, center.y - arm);
  cairo_line_to (pen->cr, center.x - arm, center.y + arm);
  cairo_stroke (pen->cr);
}

static void
draw_port (const FlPen *pen, const FlWire *link, guint end)
{
  double inset = fl_wire_covered (link, end) + 3;
  FlVec at = fl_wire_point (link, end == 0 ? inset : link->length - inset, 0);
  FlVec center = fl_viewport_to_surface (pen->viewport, at);

  fl_pen_set_ink (pen, pen->inks->overridden, 1);
  cairo_arc (pen->cr, center.x, center.y, MAX (5 * pen->viewport.scale, 2), 0, 2 * G_PI);
  cairo_fill (pen->cr);
}

static void
draw_link_signs (const FlPen *pen, const FlWire *link, gboolean has_lanes)
{
  for (guint end = 0; end < 2; end++)
    if (link->has_overridden_port[end])
      draw_port (pen, link, end);

  if (link->is_failed)
    fl_topology_draw_cross (pen, fl_wire_point (link, fl_wire_open_middle (link), 0), 11);
  else if (link->is_one_way && !has_lanes)
    {
      fl_pen_set_ink (pen, link->is_overridden ? pen->inks->overridden : pen->inks->dim_text, 1);
      fl_pen_set_width (pen, LINK_WIDTH, 1);
      fl_pen_trace_arrow (pen, link, fl_wire_open_middle (link), 0, FALSE, arrow_size (pen));
      cairo_fill (pen->cr);
    }
}

/* 1 if @step runs from the first end of @link to the second, otherwise -1. */
static double
sense_of (const FlWire *link, FlStep step)
{
  return link->ends[0]->id == step.from ? 1 : -1;
}

typedef struct
{
  const FlWire *link;
  double sense;
  guint next; /* in the same batch, counted from 1; 0 ends it */
} Lane;

/* Each direction keeps to its right, as on a road. */
static void
draw_lanes (const FlPen *pen, const Lane *lanes, guint first, double share)
{
  double width, size = MIN (arrow_size (pen), 16);

  fl_pen_set_ink (pen, fl_inks_heat (pen->inks, share), 1);
  fl_pen_set_width (pen, THINNEST_LANE + share * (WIDEST_LANE - THINNEST_LANE), 1);
  width = cairo_get_line_width (pen->cr) / pen->viewport.scale;
  for (guint i = first; i != 0; i = lanes[i - 1].next)
    fl_pen_trace_wire (pen, lanes[i - 1].link, lanes[i - 1].sense * (width / 2 + LANE_GAP));
  cairo_stroke (pen->cr);

  if (size < 1.5 * SMALLEST_ARROW)
    return;
  for (guint i = first; i != 0; i = lanes[i - 1].next)
    {
      const Lane *lane = &lanes[i - 1];

      if (lane->link->length > 4 * FL_ROUTER_RADIUS)
        fl_pen_trace_arrow (pen, lane->link, fl_wire_open_middle (lane->link) + lane->sense * 9,
                            lane->sense * (width / 2 + LANE_GAP + 1), lane->sense < 0, size * 0.9);
    }
  cairo_fill (pen->cr);
}

static void
draw_heat (const FlScene *scene, const FlHeat *heat, const FlPen *pen)
{
  g_autofree Lane *lanes = g_new (Lane, heat->lanes->len);
  guint batches[N_HEAT_LEVELS][2] = { 0 };

  for (guint i = 0; i < heat->lanes->len; i++)
    {
      const FlHeatLane *lane = &g_array_index (heat->lanes, FlHeatLane, i);
      const FlWire *link = fl_scene_get_wire (scene, lane->step.link);
      guint *batch;

      if (link == NULL || !fl_pen_sees_wire (pen, link))
        continue;
      batch = &batches[lround (lane->utilization * (N_HEAT_LEVELS - 1))][fl_wire_is_square (link)];
      lanes[i] = (Lane){ link, sense_of (link, lane->step), *batch };
      *batch = i + 1;
    }
  for (guint level = 0; level < N_HEAT_LEVELS; level++)
    for (guint shape = 0; shape < 2; shape++)
      if (batches[level][shape] != 0)
        draw_lanes (pen, lanes, batches[level][shape], level / (N_HEAT_LEVELS - 1.0));
}

void
fl_topology_draw_links (const FlScene *scene, const FlTopologyMarks *marks, const FlPen *pen)
{
  if (marks->heat != NULL)
    draw_heat (scene, marks->heat, pen);
  else
    {
      fl_pen_set_ink (pen, pen->inks->link, 1);
      fl_pen_set_width (pen, LINK_WIDTH, 0.5);
      stroke_links (scene, pen, is_plain_and_square);
      stroke_links (scene, pen, is_plain_and_oblique);
      /* Stronger, to be followed through the links that it crosses. */
      fl_pen_set_ink (pen, pen->inks->router_outline, 1);
      stroke_links (scene, pen, is_plain_and_bent);
      fl_pen_set_ink (pen, pen->inks->overridden, 1);
      fl_pen_set_width (pen, 1.7 * LINK_WIDTH, 2);
      stroke_links (scene, pen, is_overridden);
    }

  fl_pen_set_ink (pen, pen->inks->link, 0.6);
  fl_pen_set_width (pen, LINK_WIDTH, 1);
  set_dashes (pen, 2, 2);
  stroke_links (scene, pen, is_failed);
  set_dashes (pen, 0, 0);

  for (guint i = 0; i < scene->n_links; i++)
    if (fl_pen_sees_wire (pen, &scene->links[i]))
      draw_link_signs (pen, &scene->links[i], marks->heat != NULL);
}

/* Strokes @steps in the current colour and width, with an arrow of @size on each unless it is 0. */
static void
draw_steps (const FlScene *scene, const GArray *steps, const FlPen *pen, double size)
{
  for (guint i = 0; i < steps->len; i++)
    {
      const FlWire *link = fl_scene_get_wire (scene, g_array_index (steps, FlStep, i).link);

      if (link != NULL && fl_pen_sees_wire (pen, link))
        fl_pen_trace_wire (pen, link, 0);
    }
  cairo_stroke (pen->cr);

  for (guint i = 0; size > 0 && i < steps->len; i++)
    {
      FlStep step = g_array_index (steps, FlStep, i);
      const FlWire *link = fl_scene_get_wire (scene, step.link);

      if (link != NULL && fl_pen_sees_wire (pen, link))
        /* Ahead of the middle, so that the two directions of a link stay apart. */
        fl_pen_trace_arrow (pen, link,
                            fl_wire_open_middle (link)
                                + sense_of (link, step) * MIN (link->length / 10, 9),
                            0, sense_of (link, step) < 0, size);
    }
  cairo_fill (pen->cr);
}

void
fl_topology_draw_routes (const FlScene *scene, const FlTopologyMarks *marks, const FlPen *pen)
{
  if (marks->old_route != NULL)
    {
      fl_pen_set_ink (pen, pen->inks->warning, 0.8);
      fl_pen_set_width (pen, 5, 2);
      set_dashes (pen, 1, 0.8);
      draw_steps (scene, marks->old_route, pen, 0);
      set_dashes (pen, 0, 0);
    }
  if (marks->route != NULL)
    {
      /* On a heat map the lanes are drawn over it, and it shows as their rim. */
      fl_pen_set_ink (pen, pen->inks->route, marks->heat != NULL ? 0.5 : 1);
      fl_pen_set_width (pen, marks->heat != NULL ? 17 : 5, 2);
      draw_steps (scene, marks->route, pen, marks->heat != NULL ? 0 : 1.35 * arrow_size (pen));
    }
}

void
fl_topology_draw_deadlock (const FlScene *scene, const FlTopologyMarks *marks, const FlPen *pen)
{
  if (marks->deadlock == NULL)
    return;
  fl_pen_set_ink (pen, marks->has_deadlocked ? pen->inks->error : pen->inks->warning, 1);
  fl_pen_set_width (pen, 4.5, 2);
  draw_steps (scene, marks->deadlock, pen, MAX (1.5 * arrow_size (pen), 8));
}

static void
draw_flow (const FlPen *pen, const FlWire *flow, double opacity)
{
  if (flow->length == 0 || !fl_pen_sees_wire (pen, flow))
    return;
  fl_pen_set_ink (pen, pen->inks->flow, opacity);
  fl_pen_set_width (pen, 1.6, 1);
  set_dashes (pen, 4, 2.5);
  fl_pen_trace_wire (pen, flow, 0);
  cairo_stroke (pen->cr);
  set_dashes (pen, 0, 0);
  fl_pen_trace_arrow (pen, flow, flow->length - FL_TERMINAL_RADIUS - ARROW_SIZE / 2, 0, FALSE,
                      arrow_size (pen));
  cairo_fill (pen->cr);
}

static void
draw_flows_at (const FlScene *scene, const FlPen *pen, FlId terminal)
{
  for (guint i = 0; i < scene->n_flows; i++)
    if (scene->flows[i].ends[0]->id == terminal || scene->flows[i].ends[1]->id == terminal)
      draw_flow (pen, &scene->flows[i], 1);
}

void
fl_topology_draw_flows (const FlScene *scene, const FlTopologyMarks *marks, const FlPen *pen)
{
  for (guint i = 0; marks->shows_flows && i < scene->n_flows; i++)
    draw_flow (pen, &scene->flows[i], marks->heat != NULL ? 0.3 : 0.75);

  for (guint i = 0; marks->selection != NULL && i < marks->selection->len; i++)
    {
      const FlWire *wire = fl_scene_get_wire (scene, g_array_index (marks->selection, FlId, i));

      if (wire != NULL && fl_wire_is_flow (wire))
        draw_flow (pen, wire, 1);
      if (marks->selection->len == 1)
        draw_flows_at (scene, pen, g_array_index (marks->selection, FlId, i));
    }
}
