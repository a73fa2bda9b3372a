/* The routers and terminals of the picture, with their numbers and names. */
#include "ui/plot/topology/fl-topology-private.h"

/* In canvas units. */
#define OUTLINE_WIDTH 1.4
#define ROUTER_TEXT 12.0
#define TERMINAL_TEXT 9.5
#define NAME_TEXT 11.0
#define NAME_WIDTH 76.0

#define SMALLEST_OUTLINED_SCALE 0.25

/* A digit of a sans-serif font is about this wide and high, as shares of the font's size. */
#define DIGIT_WIDTH 0.64
#define DIGIT_HEIGHT 0.73

/* Text smaller than this on the surface cannot be read. */
static double
smallest_text (const FlPen *pen)
{
  return pen->pixel > 0 ? 5.5 + pen->pixel : 2.5;
}

static guint32
fill_of (const FlSceneNode *node, const FlHeat *heat, const FlInks *inks)
{
  double occupancy;

  if (node->kind == FL_NODE_TERMINAL)
    return inks->terminal;
  if (node->is_failed)
    return inks->paper;
  occupancy = heat != NULL ? fl_heat_get_occupancy (heat, node->id) : NAN;
  if (isnan (occupancy))
    return inks->router;
  return fl_inks_heat (inks,
                       round (FL_HEAT_STEPS * occupancy / heat->full_occupancy) / FL_HEAT_STEPS);
}

static guint32
outline_of (const FlSceneNode *node, const FlInks *inks)
{
  if (node->is_overridden)
    return inks->overridden;
  return node->kind == FL_NODE_ROUTER && !node->is_failed ? inks->router_outline
                                                          : inks->terminal_outline;
}

static void
draw_node (const FlPen *pen, FlStamps *stamps, const FlSceneNode *node, guint32 fill)
{
  guint32 outline = outline_of (node, pen->inks);
  gboolean is_colored = fill != pen->inks->router && fill != pen->inks->terminal;

  if (node->is_overridden)
    fl_pen_set_width (pen, 2.2 * OUTLINE_WIDTH, 2);
  else
    fl_pen_set_width (pen, OUTLINE_WIDTH, 0.5);
  /* On a speck, the outline would hide the colour. */
  if (pen->viewport.scale < SMALLEST_OUTLINED_SCALE && pen->pixel > 0 && !node->is_overridden)
    outline = is_colored ? fill : fl_inks_tint (pen->inks, outline, 0.6);
  fl_stamps_draw (stamps, node, (FlNodeLook){ fill, outline, 0 });
}

/* Numbers are many and only digits, so on screen they skip Pango, which would take most of a frame.
 * Few distinct sizes keep the glyph cache warm while zooming. */
static void
show_digits (cairo_t *cr, const char *digits, double size, FlVec at)
{
  cairo_text_extents_t extents;

  size = round (2 * size) / 2;
  cairo_set_font_size (cr, size);
  cairo_text_extents (cr, digits, &extents);
  cairo_move_to (cr, at.x - extents.x_advance / 2, at.y + size * DIGIT_HEIGHT / 2);
  cairo_show_text (cr, digits);
  cairo_new_path (cr);
}

/* One size for all numbers of a @kind, the last of which is @last. */
static double
size_numbers (const FlPen *pen, FlNodeKind kind, guint last)
{
  gboolean is_router = kind == FL_NODE_ROUTER;
  double n_digits = floor (log10 (MAX (last, 1))) + 1;
  double room =
      MIN ((is_router ? 1.75 : 1.65) / (n_digits * DIGIT_WIDTH), 1.4) * fl_node_radius (kind);
  double usual = (is_router ? ROUTER_TEXT : TERMINAL_TEXT) * pen->viewport.scale;

  /* A small node gives its number all the room that it has. */
  return MIN (MAX (usual, 1.25 * smallest_text (pen)), room * pen->viewport.scale);
}

static void
draw_number (const FlPen *pen, const FlSceneNode *node, guint32 fill, double size)
{
  gboolean is_router = node->kind == FL_NODE_ROUTER;
  FlVec at = fl_pen_place (pen, node->at);
  char digits[12];

  if (size < smallest_text (pen))
    return;
  g_snprintf (digits, sizeof digits, "%u", node->number);
  fl_pen_set_ink (pen, is_router ? fl_inks_text_on (fill) : pen->inks->dim_text, 1);
  if (pen->pixel > 0)
    show_digits (pen->cr, digits, size, at);
  else
    fl_pen_write (pen, digits, size, at, (FlVec){ 0.5, 0.5 }, 0);
}

/* Under a terminal, and above a router, where a mesh leaves room. */
static void
draw_name (const FlPen *pen, const FlSceneNode *node)
{
  double scale = pen->viewport.scale;
  double size = MAX (NAME_TEXT * scale, MIN (smallest_text (pen) + 2, 20 * scale));
  double side = node->kind == FL_NODE_ROUTER ? -1 : 1;
  FlVec at = fl_viewport_to_surface (pen->viewport, node->at);
  FlVec box;

  if (size < smallest_text (pen))
    return;
  box = fl_pen_measure (pen, node->name, size);
  box.x = MIN (box.x, NAME_WIDTH * scale);
  at.y += side * ((fl_node_radius (node->kind) + 2) * scale + box.y / 2);
  fl_pen_set_ink (pen, pen->inks->paper, 0.8);
  cairo_rectangle (pen->cr, at.x - box.x / 2, at.y - box.y / 2 + 1, box.x, box.y - 2);
  cairo_fill (pen->cr);
  fl_pen_set_ink (pen, pen->inks->text, 1);
  fl_pen_write (pen, node->name, size, at, (FlVec){ 0.5, 0.5 }, NAME_WIDTH * scale);
}

void
fl_topology_draw_nodes (const FlScene *scene, const FlTopologyMarks *marks, const FlPen *pen)
{
  g_autoptr (FlStamps) stamps = fl_stamps_new (pen);
  guint last[2] = { 0, 0 };
  double sizes[2];

  for (guint i = 0; i < scene->n_nodes; i++)
    last[scene->nodes[i].kind] = scene->nodes[i].number;
  for (FlNodeKind kind = FL_NODE_ROUTER; kind <= FL_NODE_TERMINAL; kind++)
    sizes[kind] = size_numbers (pen, kind, last[kind]);
  cairo_select_font_face (pen->cr, "Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  for (guint i = 0; i < scene->n_nodes; i++)
    {
      const FlSceneNode *node = &scene->nodes[i];
      guint32 fill;

      if (!fl_pen_sees_node (pen, node))
        continue;
      fill = fill_of (node, marks->heat, pen->inks);
      draw_node (pen, stamps, node, fill);
      if (node->is_failed)
        fl_topology_draw_cross (pen, node->at, FL_ROUTER_RADIUS);
      else if (!marks->hides_numbers)
        draw_number (pen, node, fill, sizes[node->kind]);
    }

  for (guint i = 0; i < scene->n_nodes; i++)
    if (scene->nodes[i].name != NULL && fl_pen_sees_node (pen, &scene->nodes[i]))
      draw_name (pen, &scene->nodes[i]);
}
