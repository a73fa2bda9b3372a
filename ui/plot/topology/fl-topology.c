#include "ui/plot/topology/fl-topology-private.h"

#define MOST_FLOWS_SHOWN 48
/* In canvas units: room for the names at the edge. */
#define PAPER_MARGIN 22.0
/* Points to the canvas unit, so that a small network does not fill a page with huge routers. */
#define LARGEST_PAPER_SCALE 0.9

gboolean
fl_topology_has_room_for_flows (const FlScene *scene)
{
  return scene->n_flows <= MOST_FLOWS_SHOWN;
}

void
fl_topology_draw_glow (const FlScene *scene, const FlId *ids, gsize n_ids, const FlPen *pen,
                       guint32 ink, double width)
{
  g_autoptr (FlStamps) stamps = fl_stamps_new (pen);
  g_autoptr (GPtrArray) oblique = g_ptr_array_new ();

  fl_pen_set_ink (pen, ink, 1);
  fl_pen_set_width (pen, 2 + 2 * width / pen->viewport.scale, 1);
  for (gsize i = 0; i < n_ids; i++)
    {
      const FlWire *wire = fl_scene_get_wire (scene, ids[i]);

      if (wire != NULL && fl_pen_sees_wire (pen, wire) && fl_wire_is_square (wire))
        fl_pen_trace_wire (pen, wire, 0);
      else if (wire != NULL && fl_pen_sees_wire (pen, wire))
        g_ptr_array_add (oblique, (gpointer) wire);
    }
  cairo_stroke (pen->cr);
  for (guint i = 0; i < oblique->len; i++)
    fl_pen_trace_wire (pen, oblique->pdata[i], 0);
  cairo_stroke (pen->cr);

  for (gsize i = 0; i < n_ids; i++)
    {
      const FlSceneNode *node = fl_scene_get_node (scene, ids[i]);

      if (node != NULL && fl_pen_sees_node (pen, node))
        fl_stamps_draw (stamps, node, (FlNodeLook){ ink, ink, width + 1 });
    }
}

static void
draw_glows (const FlScene *scene, const GArray *ids, const FlPen *pen, guint32 ink, double width)
{
  if (ids != NULL)
    fl_topology_draw_glow (scene, (const FlId *) ids->data, ids->len, pen, ink, width);
}

/* A sign of constant size, so that the place can be found at any zoom and without its colour. */
static void
draw_alarm (const FlPen *pen, FlVec at)
{
  fl_pen_set_ink (pen, pen->inks->error, 1);
  cairo_arc (pen->cr, at.x, at.y, 7, 0, 2 * G_PI);
  cairo_fill (pen->cr);
  fl_pen_set_ink (pen, pen->inks->paper, 1);
  cairo_rectangle (pen->cr, at.x - 1, at.y - 4, 2, 5);
  cairo_rectangle (pen->cr, at.x - 1, at.y + 2, 2, 2);
  cairo_fill (pen->cr);
}

static void
draw_alarms (const FlScene *scene, const GArray *culprits, const FlPen *pen)
{
  for (guint i = 0; culprits != NULL && i < culprits->len; i++)
    {
      FlId id = g_array_index (culprits, FlId, i);
      const FlSceneNode *node = fl_scene_get_node (scene, id);
      double aside = (node != NULL ? fl_node_radius (node->kind) * pen->viewport.scale : 4) + 3;
      FlVec at;

      if (!fl_scene_locate (scene, id, &at) || !fl_extent_contains (pen->visible, at))
        continue;
      at = fl_viewport_to_surface (pen->viewport, at);
      draw_alarm (pen, fl_vec_snap (fl_vec_add (at, (FlVec){ aside, -aside }), 1));
    }
}

/* As large at any zoom, since the link may be a speck. */
static void
draw_bottleneck (const FlScene *scene, FlId id, const FlPen *pen)
{
  const FlWire *link = fl_scene_get_wire (scene, id);
  FlVec at;

  if (link == NULL)
    return;
  at = fl_viewport_to_surface (pen->viewport, fl_wire_point (link, fl_wire_open_middle (link), 0));
  cairo_arc (pen->cr, at.x, at.y, MAX (22 * pen->viewport.scale, 15), 0, 2 * G_PI);
  fl_pen_set_ink (pen, pen->inks->text, 1);
  cairo_set_line_width (pen->cr, 1.5);
  cairo_stroke (pen->cr);
}

void
fl_topology_draw (const FlScene *scene, const FlTopologyMarks *marks, const FlPen *pen)
{
  static const FlTopologyMarks no_marks = { 0 };
  double glow = CLAMP (4 * pen->viewport.scale, 1, 4);

  if (marks == NULL)
    marks = &no_marks;

  cairo_save (pen->cr);
  cairo_new_path (pen->cr);
  draw_glows (scene, marks->culprits, pen, fl_inks_tint (pen->inks, pen->inks->error, 0.45),
              glow + 3);
  draw_glows (scene, marks->selection, pen, fl_inks_tint (pen->inks, pen->inks->accent, 0.6),
              marks->heat != NULL ? 1.8 * glow : glow);
  if (marks->heat != NULL)
    fl_topology_draw_routes (scene, marks, pen);
  fl_topology_draw_links (scene, marks, pen);
  if (marks->heat == NULL)
    fl_topology_draw_routes (scene, marks, pen);
  fl_topology_draw_deadlock (scene, marks, pen);
  if (marks->traffic != NULL)
    fl_topology_draw_buffers (scene, marks->traffic, pen);
  fl_topology_draw_flows (scene, marks, pen);
  fl_topology_draw_nodes (scene, marks, pen);
  if (marks->traffic != NULL)
    fl_topology_draw_flits (scene, marks->traffic, pen);
  if (marks->heat != NULL)
    draw_bottleneck (scene, marks->bottleneck, pen);
  draw_alarms (scene, marks->culprits, pen);
  cairo_restore (pen->cr);
}

void
fl_topology_draw_fitted (const FlDesign *design, const FlHeat *heat, cairo_t *cr, double width,
                         double height)
{
  g_autoptr (FlScene) scene = fl_scene_new (design);
  FlTopologyMarks marks = { .heat = heat,
                            .shows_flows = heat == NULL && fl_topology_has_room_for_flows (scene) };
  /* The scale is laid out in pixels. From a journal's column on, its text has 7 points. */
  double shrink =
      MIN (0.7, MIN (0.43 * width / FL_HEAT_SCALE_WIDTH, height / FL_HEAT_SCALE_HEIGHT));
  double room = heat != NULL ? width - shrink * FL_HEAT_SCALE_WIDTH : width;
  FlViewport viewport = fl_viewport_fit (fl_extent_grow (scene->extent, PAPER_MARGIN), room, height,
                                         LARGEST_PAPER_SCALE);
  FlPen pen = fl_pen_make (cr, fl_inks_get (FALSE), viewport, room, height, 0);

  fl_topology_draw (scene, &marks, &pen);
  if (heat == NULL)
    return;
  cairo_save (cr);
  cairo_translate (cr, MIN (room, fl_viewport_to_surface (viewport, scene->extent.max).x + 12),
                   height / 2);
  cairo_scale (cr, shrink, shrink);
  fl_heat_draw_scale (heat, &pen, (FlVec){ 0, -FL_HEAT_SCALE_HEIGHT / 2 });
  cairo_restore (cr);
}
