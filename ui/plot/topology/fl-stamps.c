#include "ui/plot/topology/fl-stamps.h"

typedef struct
{
  FlNodeKind kind;
  FlNodeLook look;
  double line_width;
  cairo_pattern_t *picture;
  double size;
  FlVec center; /* of the node in the picture */
} Stamp;

struct _FlStamps
{
  const FlPen *pen;
  GArray *stamps;
};

static void
clear_stamp (gpointer stamp)
{
  cairo_pattern_destroy (((Stamp *) stamp)->picture);
}

FlStamps *
fl_stamps_new (const FlPen *pen)
{
  FlStamps *self = g_new (FlStamps, 1);

  *self = (FlStamps){ pen, g_array_new (FALSE, FALSE, sizeof (Stamp)) };
  g_array_set_clear_func (self->stamps, clear_stamp);
  return self;
}

void
fl_stamps_free (FlStamps *self)
{
  g_array_unref (self->stamps);
  g_free (self);
}

static void
draw_shape (const FlPen *pen, const FlSceneNode *node, FlNodeLook look)
{
  fl_pen_trace_node (pen, node, look.growth);
  fl_pen_set_ink (pen, look.fill, 1);
  cairo_fill_preserve (pen->cr);
  fl_pen_set_ink (pen, look.outline, 1);
  if (look.outline != look.fill)
    cairo_stroke (pen->cr);
  cairo_new_path (pen->cr);
}

static void
carve (const FlPen *pen, Stamp *stamp)
{
  double reach = fl_node_radius (stamp->kind) * pen->viewport.scale + stamp->look.growth
                 + stamp->line_width / 2;
  int half = (int) ceil (reach / pen->pixel) + 1;
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 2 * half, 2 * half);
  FlSceneNode node = { .kind = stamp->kind };
  FlPen own = *pen;

  cairo_surface_set_device_scale (surface, 1 / pen->pixel, 1 / pen->pixel);
  own.cr = cairo_create (surface);
  own.viewport.origin = (FlVec){ half * pen->pixel, half * pen->pixel };
  cairo_set_line_width (own.cr, stamp->line_width);
  draw_shape (&own, &node, stamp->look);
  stamp->center = fl_pen_place (&own, node.at);
  stamp->size = 2 * half * pen->pixel;
  stamp->picture = cairo_pattern_create_for_surface (surface);
  cairo_pattern_set_filter (stamp->picture, CAIRO_FILTER_NEAREST);
  cairo_destroy (own.cr);
  cairo_surface_destroy (surface);
}

static const Stamp *
find_stamp (FlStamps *self, FlNodeKind kind, FlNodeLook look)
{
  Stamp wanted = { .kind = kind, .look = look, .line_width = cairo_get_line_width (self->pen->cr) };

  for (guint i = 0; i < self->stamps->len; i++)
    {
      const Stamp *stamp = &g_array_index (self->stamps, Stamp, i);

      if (stamp->look.fill == look.fill && stamp->kind == kind
          && stamp->look.outline == look.outline && stamp->look.growth == look.growth
          && stamp->line_width == wanted.line_width)
        return stamp;
    }
  carve (self->pen, &wanted);
  g_array_append_val (self->stamps, wanted);
  return &g_array_index (self->stamps, Stamp, self->stamps->len - 1);
}

void
fl_stamps_draw (FlStamps *self, const FlSceneNode *node, FlNodeLook look)
{
  const FlPen *pen = self->pen;
  const Stamp *stamp;
  cairo_matrix_t shift;
  FlVec corner;

  if (pen->pixel == 0)
    {
      draw_shape (pen, node, look);
      return;
    }
  stamp = find_stamp (self, node->kind, look);
  corner = fl_vec_sub (fl_pen_place (pen, node->at), stamp->center);
  cairo_matrix_init_translate (&shift, -corner.x, -corner.y);
  cairo_pattern_set_matrix (stamp->picture, &shift);
  cairo_set_source (pen->cr, stamp->picture);
  cairo_rectangle (pen->cr, corner.x, corner.y, stamp->size, stamp->size);
  cairo_fill (pen->cr);
}
