/* The widget itself: what it shows, and how it follows the workspace. */
#include "ui/canvas/fl-canvas-private.h"
#include "ui/canvas/fl-describe.h"

#include <glib/gi18n-lib.h>

/* From the pointer to its tip, in pixels. */
#define TIP_OFFSET 16

enum
{
  CHANGED,
  MENU_REQUESTED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (FlCanvas, fl_canvas, GTK_TYPE_WIDGET)

const FlDesign *
fl_canvas_get_design (FlCanvas *self)
{
  return fl_insight_get_own_design (self->insight);
}

const GArray *
fl_canvas_get_selection (FlCanvas *self)
{
  return fl_workspace_get_selection (self->workspace);
}

gboolean
fl_canvas_is_selected (FlCanvas *self, FlId id)
{
  const GArray *selection = fl_canvas_get_selection (self);

  for (guint i = 0; i < selection->len; i++)
    if (g_array_index (selection, FlId, i) == id)
      return TRUE;
  return FALSE;
}

void
fl_canvas_take_selection (FlCanvas *self, GArray *ids)
{
  if (ids == NULL)
    return;
  fl_workspace_set_selection (self->workspace, (const FlId *) ids->data, ids->len);
  g_array_unref (ids);
}

const FlScene *
fl_canvas_get_scene (FlCanvas *self)
{
  if (self->scene == NULL)
    self->scene = fl_scene_new (self->drag.draft != NULL ? self->drag.draft
                                                         : fl_insight_get_design (self->insight));
  return self->scene;
}

const GArray *
fl_canvas_get_meshes (FlCanvas *self)
{
  if (self->meshes == NULL)
    self->meshes = fl_edit_list_meshes (fl_canvas_get_design (self));
  return self->meshes;
}

gboolean
fl_canvas_draws_flows (FlCanvas *self)
{
  return (self->shows_flows || self->tool == FL_TOOL_FLOW)
         && fl_topology_has_room_for_flows (fl_canvas_get_scene (self));
}

void
fl_canvas_redraw (FlCanvas *self)
{
  g_clear_pointer (&self->picture, cairo_surface_destroy);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
fl_canvas_drop_scene (FlCanvas *self)
{
  g_clear_pointer (&self->scene, fl_scene_free);
  fl_canvas_redraw (self);
}

void
fl_canvas_emit_changed (FlCanvas *self)
{
  g_signal_emit (self, signals[CHANGED], 0);
}

void
fl_canvas_request_menu (FlCanvas *self, FlVec pixel)
{
  GdkRectangle at = { (int) CLAMP (pixel.x, 0, self->size.x),
                      (int) CLAMP (pixel.y, 0, self->size.y), 1, 1 };

  g_signal_emit (self, signals[MENU_REQUESTED], 0, &at);
}

FlViewport
fl_canvas_get_viewport (FlCanvas *self)
{
  return self->viewport;
}

static void
forget_design (FlCanvas *self)
{
  fl_canvas_cancel (self);
  self->hovered_mesh = NULL;
  g_clear_pointer (&self->meshes, g_array_unref);
  fl_canvas_drop_scene (self);
}

static void
on_design_changed (FlCanvas *self)
{
  fl_canvas_follow_sizes (self, self->size);
  fl_canvas_follow_pointer (self);
}

static void
on_document_replaced (FlCanvas *self)
{
  fl_canvas_set_tool (self, FL_TOOL_SELECT);
  self->cursor = FL_NO_ID;
  fl_canvas_fit (self);
}

/* Another design is fitted unless it lies where the drawing does, which gets its view back. */
static void
on_design_switched (FlCanvas *self)
{
  fl_canvas_cancel (self);
  fl_canvas_drop_scene (self);
  if (self->own_viewport.scale == 0)
    {
      self->own_viewport = self->viewport;
      self->own_extent = self->extent;
    }
  self->extent = fl_canvas_get_scene (self)->extent;
  if (fl_extent_equal (self->extent, self->own_extent))
    self->viewport = self->own_viewport;
  else
    fl_canvas_fit (self);
  if (!fl_insight_shows_other_design (self->insight))
    self->own_viewport.scale = 0;
}

static void
on_marks_changed (FlCanvas *self)
{
  fl_canvas_redraw (self);
  if (self->drag.kind == FL_DRAG_NONE)
    fl_canvas_follow_pointer (self);
}

static void
on_selection_changed (FlCanvas *self)
{
  const GArray *selection = fl_canvas_get_selection (self);
  g_autofree char *text = fl_describe_selection (fl_canvas_get_design (self), selection);

  if (selection->len > 0 && !fl_canvas_is_selected (self, self->cursor))
    self->cursor = g_array_index (selection, FlId, 0);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                  -1);
  fl_canvas_redraw (self);
}

static void
fl_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  FlCanvas *self = FL_CANVAS (widget);
  cairo_t *cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (0, 0, (float) self->size.x, (float) self->size.y));

  if (self->picture == NULL)
    self->picture = fl_canvas_paint (self);
  cairo_set_source_surface (cr, self->picture, 0, 0);
  cairo_paint (cr);
  cairo_destroy (cr);
  gtk_widget_snapshot_child (widget, self->tip, snapshot);
}

/* After the pointer where there is room, else before it. */
static int
place_tip (double pointer, int length, int room)
{
  int after = (int) pointer + TIP_OFFSET;
  int start = after + length <= room ? after : (int) pointer - TIP_OFFSET - length;

  return MAX (MIN (start, room - length), 0);
}

static void
fl_canvas_size_allocate (GtkWidget *widget, int width, int height, G_GNUC_UNUSED int baseline)
{
  FlCanvas *self = FL_CANVAS (widget);
  GtkRequisition tip;

  if (width != self->size.x || height != self->size.y)
    fl_canvas_follow_sizes (self, (FlVec){ width, height });
  if (self->rename_popover != NULL)
    gtk_popover_present (GTK_POPOVER (self->rename_popover));
  if (!gtk_widget_get_visible (self->tip))
    return;
  gtk_widget_get_preferred_size (self->tip, NULL, &tip);
  if (!isnan (fl_insight_get_load (self->insight)))
    width -= FL_CARD_ROOM;
  gtk_widget_size_allocate (self->tip,
                            &(GtkAllocation){ place_tip (self->pointer.x, tip.width, width),
                                              place_tip (self->pointer.y, tip.height, height),
                                              tip.width, tip.height },
                            -1);
}

static void
fl_canvas_css_changed (GtkWidget *widget, GtkCssStyleChange *change)
{
  GTK_WIDGET_CLASS (fl_canvas_parent_class)->css_changed (widget, change);
  fl_canvas_redraw (FL_CANVAS (widget));
}

static void
fl_canvas_dispose (GObject *object)
{
  FlCanvas *self = FL_CANVAS (object);

  if (self->insight != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->workspace, self);
      g_signal_handlers_disconnect_by_data (self->insight, self);
    }
  g_clear_pointer (&self->tip, gtk_widget_unparent);
  g_clear_pointer (&self->rename_popover, gtk_widget_unparent);
  g_clear_pointer (&self->scene, fl_scene_free);
  g_clear_pointer (&self->meshes, g_array_unref);
  g_clear_pointer (&self->picture, cairo_surface_destroy);
  g_clear_pointer (&self->block, fl_design_free);
  g_clear_pointer (&self->ghost, fl_scene_free);
  g_clear_pointer (&self->drag.draft, fl_design_free);
  g_clear_pointer (&self->drag.nodes, g_array_unref);
  g_clear_object (&self->insight);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (fl_canvas_parent_class)->dispose (object);
}

static void
fl_canvas_class_init (FlCanvasClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fl_canvas_dispose;
  widget_class->snapshot = fl_canvas_snapshot;
  widget_class->size_allocate = fl_canvas_size_allocate;
  widget_class->css_changed = fl_canvas_css_changed;
  gtk_widget_class_set_css_name (widget_class, "canvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);

  signals[CHANGED] = g_signal_new ("changed", FL_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
  signals[MENU_REQUESTED] = g_signal_new ("menu-requested", FL_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0,
                                          NULL, NULL, NULL, G_TYPE_NONE, 1, GDK_TYPE_RECTANGLE);
}

static void
fl_canvas_init (FlCanvas *self)
{
  GtkWidget *widget = GTK_WIDGET (self);

  self->viewport.scale = 1;
  self->extent = FL_EXTENT_EMPTY;
  self->menu_place = self->last_motion = (FlVec){ NAN, NAN };
  self->is_fitted = self->snaps = self->shows_flows = TRUE;
  self->tip = g_object_new (GTK_TYPE_LABEL, "visible", FALSE, "can-target", FALSE, "xalign", 0.0,
                            "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 64, NULL);
  gtk_widget_add_css_class (self->tip, "tip");
  gtk_widget_set_parent (self->tip, widget);
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_overflow (widget, GTK_OVERFLOW_HIDDEN);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Drawing of the network"), -1);
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (fl_canvas_redraw), NULL);
  fl_canvas_add_view_controllers (self);
  fl_canvas_add_pointer_controllers (self);
  fl_canvas_add_key_controller (self);
}

FlCanvas *
fl_canvas_new (FlWorkspace *workspace, FlInsight *insight)
{
  FlCanvas *self = g_object_new (FL_TYPE_CANVAS, NULL);

  self->workspace = g_object_ref (workspace);
  self->insight = g_object_ref (insight);
  g_signal_connect_swapped (workspace, "document-replaced", G_CALLBACK (on_document_replaced),
                            self);
  g_signal_connect_swapped (workspace, "document-changed", G_CALLBACK (on_design_changed), self);
  g_signal_connect_swapped (workspace, "selection-changed", G_CALLBACK (on_selection_changed),
                            self);
  g_signal_connect_swapped (insight, "design-outdated", G_CALLBACK (forget_design), self);
  g_signal_connect_swapped (insight, "design-switched", G_CALLBACK (on_design_switched), self);
  g_signal_connect_swapped (insight, "changed", G_CALLBACK (on_marks_changed), self);
  return self;
}
