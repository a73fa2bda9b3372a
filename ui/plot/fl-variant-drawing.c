#include "ui/plot/fl-variant-drawing.h"

#include "models/design/fl-number.h"
#include "models/study/fl-comparison.h"
#include "ui/plot/fl-study-figure.h"
#include "ui/plot/fl-text.h"
#include "ui/plot/topology/fl-topology.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _FlVariantDrawing
{
  FlDesign *design;
  FlHeat *heat;  /* may be NULL */
  char *caption; /* may be empty */
};

/* Results outlast the moving and naming of nodes, which therefore come from the document. */
static void
copy_looks (GPtrArray *nodes, const FlDesign *drawn)
{
  for (guint i = 0; i < nodes->len; i++)
    {
      FlNode *node = g_ptr_array_index (nodes, i);
      const FlNode *model = fl_design_get_node (drawn, node->id);

      if (model == NULL)
        continue;
      node->x = model->x;
      node->y = model->y;
      g_free (node->name);
      node->name = g_strdup (model->name);
    }
}

static char *
write_caption (const FlResults *results, const FlVariant *variant, const FlOutcome *shown)
{
  GString *caption = g_string_new (NULL);

  if (results->variants->len > 1)
    g_string_append_printf (caption, "%s. ", fl_variant_get_name (variant));
  if (variant->error != NULL)
    g_string_append (caption, variant->error->message);
  if (shown != NULL)
    {
      g_autofree char *load = fl_number_format (shown->load, 3);

      g_string_append_printf (caption,
                              shown->cycles > 0 ? _ ("Simulated at load %s.")
                                                : _ ("From the model, at load %s."),
                              load);
    }
  if (variant->bottleneck != NULL)
    {
      g_autofree char *bottleneck =
          fl_bottleneck_describe (variant->bottleneck, variant->design, variant->network);

      g_string_append_printf (caption, " %s", bottleneck);
    }
  return g_strstrip (g_string_free (caption, FALSE));
}

FlVariantDrawing *
fl_variant_drawing_new (const FlDocument *document, const FlResults *results)
{
  static const FlEngines engines[] = { FL_ENGINE_SIM, FL_ENGINE_MODEL };
  FlVariantDrawing *self = g_new0 (FlVariantDrawing, 1);
  const FlVariant *variant = NULL;
  const FlOutcome *shown = NULL;

  if (results != NULL && results->variants->len > 0)
    variant = results->variants->pdata[fl_study_pick_variant (document->view, results)];
  if (variant == NULL || variant->design == NULL || variant->subject >= document->subjects->len)
    {
      self->design = fl_design_copy (fl_document_get_design (document));
      self->caption = g_strdup ("");
      return self;
    }

  self->design = fl_design_copy (variant->design);
  if (variant->subject == 0 && fl_settings_get (variant->values, "topology") == NULL)
    {
      copy_looks (self->design->routers, fl_document_get_design (document));
      copy_looks (self->design->terminals, fl_document_get_design (document));
    }
  for (guint e = 0; e < G_N_ELEMENTS (engines) && self->heat == NULL; e++)
    {
      shown = fl_curve_find_nearest (fl_variant_get_curve (variant, engines[e]),
                                     fl_comparison_pick_load (document, results));
      self->heat = shown != NULL ? fl_heat_new (variant->network, shown) : NULL;
    }
  self->caption = write_caption (results, variant, self->heat != NULL ? shown : NULL);
  return self;
}

void
fl_variant_drawing_free (FlVariantDrawing *self)
{
  fl_design_free (self->design);
  g_clear_pointer (&self->heat, fl_heat_free);
  g_free (self->caption);
  g_free (self);
}

static FlTextStyle
style_caption (double width)
{
  return (FlTextStyle){ .align_x = 0.5, .align_y = 1, .max_width = width, .max_lines = 8 };
}

double
fl_variant_drawing_measure_height (const FlVariantDrawing *self, cairo_t *cr, const FlTheme *theme,
                                   double width)
{
  g_autoptr (FlScene) scene = fl_scene_new (self->design);
  FlExtent extent = fl_extent_grow (scene->extent, FL_GRID_PITCH / 2);
  double aspect = (extent.max.y - extent.min.y) / (extent.max.x - extent.min.x);

  return width * fmin (fmax (0.75 * aspect, 0.4), 0.7)
         + fl_text_measure (cr, theme, self->caption, style_caption (width)).height;
}

gboolean
fl_variant_drawing_draw (const FlVariantDrawing *self, cairo_t *cr, const FlTheme *theme,
                         FlRect area)
{
  double height;

  fl_color_apply (theme->ink, cr);
  height = area.height
           - fl_text_draw (cr, theme, self->caption, style_caption (area.width),
                           area.x + area.width / 2, area.y + area.height)
                 .height;
  if (height < 4 * theme->font_size)
    return FALSE;
  cairo_save (cr);
  cairo_translate (cr, area.x, area.y);
  fl_topology_draw_fitted (self->design, self->heat, cr, area.width, height);
  cairo_restore (cr);
  return TRUE;
}

static gboolean
paint (const FlPicture *picture, cairo_t *cr, G_GNUC_UNUSED guint page)
{
  return fl_variant_drawing_draw (picture->content, cr, &picture->theme,
                                  fl_picture_get_area (picture));
}

FlPicture *
fl_variant_drawing_new_picture (const FlDocument *document, const FlResults *results)
{
  FlPicture *picture = fl_picture_new (document->view);
  cairo_t *cr = fl_picture_new_measuring_context ();

  picture->title = g_strdup (document->title);
  picture->paint = paint;
  picture->content = fl_variant_drawing_new (document, results);
  picture->free_content = (GDestroyNotify) fl_variant_drawing_free;
  fl_picture_offer_height (picture,
                           fl_variant_drawing_measure_height (picture->content, cr, &picture->theme,
                                                              fl_picture_get_area (picture).width));
  cairo_destroy (cr);
  return picture;
}
