#include "ui/results/fl-plot-view.h"

#include "ui/fl-compat.h"
#include "ui/plot/fl-readout.h"
#include "ui/results/fl-widgets.h"

#include <math.h>

/* In pixels. */
#define SNAP_REACH 5
#define CLICK_REACH 10
#define MIN_DRAG 8
#define KEY_STEP 8

#define ZOOM_STEP 0.7

struct _FlPlotView
{
  GtkWidget parent_instance;
  const FlPlot *plot;
  double rule;

  /* The plot as last drawn, so that a moving cursor does not draw it again. */
  GskRenderNode *picture;
  FlTheme theme;
  FlPlotFrame frame;
  gboolean has_frame;

  double cursor_x, cursor_y; /* NaN without a cursor */
  FlRect band;               /* being dragged out; its sides may be negative */
};

enum
{
  POINTED,
  ACTIVATED,
  ZOOMED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (FlPlotView, fl_plot_view, GTK_TYPE_WIDGET)

static FlRect
get_bounds (FlPlotView *self)
{
  return (FlRect){ 0, 0, gtk_widget_get_width (GTK_WIDGET (self)),
                   gtk_widget_get_height (GTK_WIDGET (self)) };
}

static cairo_t *
begin_drawing (FlPlotView *self, GtkSnapshot *snapshot)
{
  FlRect bounds = get_bounds (self);

  return gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (0, 0, (float) bounds.width, (float) bounds.height));
}

static void
forget_picture (FlPlotView *self)
{
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
make_picture (FlPlotView *self)
{
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  cairo_t *cr = begin_drawing (self, snapshot);

  self->theme = fl_widget_get_theme (GTK_WIDGET (self));
  self->has_frame = fl_plot_draw (self->plot, cr, &self->theme, get_bounds (self), &self->frame)
                    && !fl_plot_is_empty (self->plot);
  cairo_destroy (cr);
  self->picture = gtk_snapshot_free_to_node (snapshot);
}

static gboolean
has_data_at (FlPlotView *self, double x, double y)
{
  return self->has_frame && x >= self->frame.x.start && x <= self->frame.x.end
         && y >= self->frame.y.end && y <= self->frame.y.start;
}

static gboolean
is_dragging (FlPlotView *self)
{
  return fabs (self->band.width) >= MIN_DRAG && fabs (self->band.height) >= MIN_DRAG;
}

/* NULL without a cursor. A heat map has its values written on it. */
static FlReadout *
read_cursor (FlPlotView *self)
{
  if (!has_data_at (self, self->cursor_x, self->cursor_y) || self->plot->heat_map != NULL)
    return NULL;
  return fl_readout_new (self->plot, &self->frame, self->cursor_x, self->cursor_y, SNAP_REACH);
}

static void
draw_overlay (FlPlotView *self, cairo_t *cr)
{
  GdkRGBA accent = fl_compat_get_named_color (GTK_WIDGET (self), "accent_color");
  g_autoptr (FlReadout) readout = is_dragging (self) ? NULL : read_cursor (self);

  if (is_dragging (self))
    cairo_rectangle (cr, self->band.x, self->band.y, self->band.width, self->band.height);
  else if (readout == NULL && fl_scale_holds (&self->frame.x, self->rule))
    cairo_rectangle (cr, round (fl_scale_place (&self->frame.x, self->rule)) - 1, self->frame.y.end,
                     3, self->frame.y.start - self->frame.y.end);
  accent.alpha = 0.2F;
  gdk_cairo_set_source_rgba (cr, &accent);
  cairo_fill (cr);
  if (readout != NULL)
    fl_readout_draw (readout, cr, &self->theme, &self->frame, get_bounds (self));
}

static void
fl_plot_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  FlPlotView *self = FL_PLOT_VIEW (widget);

  if (self->plot == NULL)
    return;
  if (self->picture == NULL)
    make_picture (self);
  if (self->picture != NULL)
    gtk_snapshot_append_node (snapshot, self->picture);
  if (self->has_frame && (isfinite (self->cursor_x) || isfinite (self->rule)))
    {
      cairo_t *cr = begin_drawing (self, snapshot);

      draw_overlay (self, cr);
      cairo_destroy (cr);
    }
}

static void
announce_cursor (FlPlotView *self)
{
  g_autoptr (FlReadout) readout = NULL;
  g_autofree char *text = NULL;

  if (is_dragging (self) || (readout = read_cursor (self)) == NULL)
    return;

  text = fl_readout_to_text (readout);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                  -1);
  g_signal_emit (self, signals[POINTED], 0,
                 readout->rows->len > 0
                     ? g_array_index (readout->rows, FlReadoutRow, readout->nearest).look.style
                     : FL_STYLE_NEUTRAL,
                 readout->x);
}

static void
move_cursor (FlPlotView *self, double x, double y)
{
  /* GTK repeats the last motion after each new layout. */
  if (x == self->cursor_x && y == self->cursor_y)
    return;
  self->cursor_x = x;
  self->cursor_y = y;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  announce_cursor (self);
}

static void
remove_cursor (FlPlotView *self)
{
  move_cursor (self, NAN, NAN);
}

/* Asks to show what lies in @area of the widget. */
static void
zoom_to (FlPlotView *self, FlRect area)
{
  const FlScale *x = &self->frame.x, *y = &self->frame.y;
  double ends[] = { fl_scale_value_at (x, fmin (area.x, area.x + area.width)),
                    fl_scale_value_at (x, fmax (area.x, area.x + area.width)),
                    fl_scale_value_at (y, fmax (area.y, area.y + area.height)),
                    fl_scale_value_at (y, fmin (area.y, area.y + area.height)) };

  if (x->min >= 0)
    ends[0] = fmax (ends[0], 0);
  if (y->min >= 0)
    ends[2] = fmax (ends[2], 0);
  g_signal_emit (self, signals[ZOOMED], 0, ends);
}

/* What is under the cursor stays in its place. */
static void
zoom_by (FlPlotView *self, double factor)
{
  FlRect inside = fl_plot_frame_get_rect (&self->frame);
  gboolean has_cursor = has_data_at (self, self->cursor_x, self->cursor_y);
  double x = has_cursor ? self->cursor_x : inside.x + inside.width / 2;
  double y = has_cursor ? self->cursor_y : inside.y + inside.height / 2;

  zoom_to (self, (FlRect){ x + (inside.x - x) * factor, y + (inside.y - y) * factor,
                           inside.width * factor, inside.height * factor });
}

/* Activates the marker nearest to the place, if one is within @reach. */
static void
activate_near (FlPlotView *self, double x, double y, double reach)
{
  const FlSeries *nearest = NULL;
  FlPlotPoint found = { 0 };

  for (guint s = 0; self->has_frame && s < self->plot->series->len; s++)
    {
      const FlSeries *series = g_ptr_array_index (self->plot->series, s);

      for (guint i = 0; (series->look.as & FL_DRAW_POINTS) && i < series->points->len; i++)
        {
          FlPlotPoint point = g_array_index (series->points, FlPlotPoint, i);
          double distance = hypot (fl_scale_place (&self->frame.x, point.x) - x,
                                   fl_scale_place (&self->frame.y, point.y) - y);

          if (distance <= reach)
            {
              reach = distance;
              nearest = series;
              found = point;
            }
        }
    }
  if (nearest != NULL)
    g_signal_emit (self, signals[ACTIVATED], 0, nearest->look.style, found.x, found.y);
}

static void
on_pressed (FlPlotView *self, int n_presses)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  /* The plot may have come up under a resting pointer. */
  announce_cursor (self);
  if (n_presses == 2)
    g_signal_emit (self, signals[ZOOMED], 0, NULL);
}

static void
on_drag_update (FlPlotView *self, double dx, double dy, GtkGestureDrag *drag)
{
  double x, y;

  gtk_gesture_drag_get_start_point (drag, &x, &y);
  if (!has_data_at (self, x, y))
    return;
  self->band = (FlRect){ x, y, CLAMP (x + dx, self->frame.x.start, self->frame.x.end) - x,
                         CLAMP (y + dy, self->frame.y.end, self->frame.y.start) - y };
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_drag_end (FlPlotView *self, double dx, double dy, GtkGestureDrag *drag)
{
  double x, y;
  FlRect band = self->band;
  gboolean zooms = is_dragging (self) && self->has_frame;

  self->band = (FlRect){ 0 };
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (zooms)
    zoom_to (self, band);
  else if (hypot (dx, dy) < MIN_DRAG && gtk_gesture_drag_get_start_point (drag, &x, &y))
    activate_near (self, x, y, CLICK_REACH);
}

/* Without Ctrl, the wheel is left to scroll through many plots. */
static gboolean
on_scroll (FlPlotView *self, G_GNUC_UNUSED double dx, double dy, GtkEventController *controller)
{
  if (!(gtk_event_controller_get_current_event_state (controller) & GDK_CONTROL_MASK)
      || !self->has_frame)
    return GDK_EVENT_PROPAGATE;
  zoom_by (self, pow (ZOOM_STEP, -dy));
  return GDK_EVENT_STOP;
}

static void
step_cursor (FlPlotView *self, double dx, double dy)
{
  FlRect inside = fl_plot_frame_get_rect (&self->frame);
  gboolean has_cursor = has_data_at (self, self->cursor_x, self->cursor_y);
  double x = has_cursor ? self->cursor_x + dx * KEY_STEP : inside.x + inside.width / 2;
  double y = has_cursor ? self->cursor_y + dy * KEY_STEP : inside.y + inside.height / 2;

  move_cursor (self, CLAMP (x, self->frame.x.start, self->frame.x.end),
               CLAMP (y, self->frame.y.end, self->frame.y.start));
}

static gboolean
on_key (FlPlotView *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state)
{
  if (!self->has_frame || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
    return GDK_EVENT_PROPAGATE;

  if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    step_cursor (self, key == GDK_KEY_Left ? -1 : 1, 0);
  else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
    step_cursor (self, 0, key == GDK_KEY_Up ? -1 : 1);
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    zoom_by (self, ZOOM_STEP);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    zoom_by (self, 1 / ZOOM_STEP);
  else if (key == GDK_KEY_0 || key == GDK_KEY_KP_0)
    g_signal_emit (self, signals[ZOOMED], 0, NULL);
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    activate_near (self, self->cursor_x, self->cursor_y, G_MAXDOUBLE);
  else if (key == GDK_KEY_Escape && isfinite (self->cursor_x))
    remove_cursor (self);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
fl_plot_view_size_allocate (GtkWidget *widget, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height,
                            G_GNUC_UNUSED int baseline)
{
  forget_picture (FL_PLOT_VIEW (widget));
}

static void
fl_plot_view_css_changed (GtkWidget *widget, GtkCssStyleChange *change)
{
  GTK_WIDGET_CLASS (fl_plot_view_parent_class)->css_changed (widget, change);
  forget_picture (FL_PLOT_VIEW (widget));
}

static void
fl_plot_view_finalize (GObject *object)
{
  g_clear_pointer (&FL_PLOT_VIEW (object)->picture, gsk_render_node_unref);
  G_OBJECT_CLASS (fl_plot_view_parent_class)->finalize (object);
}

static void
fl_plot_view_class_init (FlPlotViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = fl_plot_view_finalize;
  widget_class->snapshot = fl_plot_view_snapshot;
  widget_class->size_allocate = fl_plot_view_size_allocate;
  widget_class->css_changed = fl_plot_view_css_changed;
  gtk_widget_class_set_css_name (widget_class, "plot");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);

  signals[POINTED] = g_signal_new ("pointed", FL_TYPE_PLOT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_DOUBLE);
  signals[ACTIVATED] =
      g_signal_new ("activated", FL_TYPE_PLOT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                    G_TYPE_NONE, 3, G_TYPE_UINT, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
  signals[ZOOMED] = g_signal_new ("zoomed", FL_TYPE_PLOT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static GtkEventController *
listen (FlPlotView *self, gpointer controller, const char *signal, GCallback handler)
{
  g_signal_connect_swapped (controller, signal, handler, self);
  gtk_widget_add_controller (GTK_WIDGET (self), controller);
  return controller;
}

static void
fl_plot_view_init (FlPlotView *self)
{
  GtkEventControllerScrollFlags steps =
      GTK_EVENT_CONTROLLER_SCROLL_VERTICAL | GTK_EVENT_CONTROLLER_SCROLL_DISCRETE;
  GtkEventController *motion, *drag;

  self->rule = self->cursor_x = self->cursor_y = NAN;
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);

  motion = listen (self, gtk_event_controller_motion_new (), "motion", G_CALLBACK (move_cursor));
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (move_cursor), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (remove_cursor), self);
  drag = listen (self, gtk_gesture_drag_new (), "drag-update", G_CALLBACK (on_drag_update));
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  listen (self, gtk_gesture_click_new (), "pressed", G_CALLBACK (on_pressed));
  listen (self, gtk_event_controller_scroll_new (steps), "scroll", G_CALLBACK (on_scroll));
  listen (self, gtk_event_controller_key_new (), "key-pressed", G_CALLBACK (on_key));
  listen (self, gtk_event_controller_focus_new (), "leave", G_CALLBACK (remove_cursor));
}

GtkWidget *
fl_plot_view_new (void)
{
  return g_object_new (FL_TYPE_PLOT_VIEW, "hexpand", TRUE, "vexpand", TRUE, NULL);
}

void
fl_plot_view_set_plot (FlPlotView *self, const FlPlot *plot)
{
  g_return_if_fail (FL_IS_PLOT_VIEW (self));

  self->plot = plot;
  self->has_frame &= plot != NULL;
  if (plot != NULL)
    {
      gtk_widget_set_name (GTK_WIDGET (self), plot->name);
      gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                      plot->y.label, -1);
    }
  forget_picture (self);
}

const FlPlot *
fl_plot_view_get_plot (FlPlotView *self)
{
  return self->plot;
}

void
fl_plot_view_set_rule (FlPlotView *self, double x)
{
  self->rule = x;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

const FlPlotFrame *
fl_plot_view_get_frame (FlPlotView *self)
{
  return self->has_frame ? &self->frame : NULL;
}

char *
fl_plot_view_dup_readout (FlPlotView *self)
{
  g_autoptr (FlReadout) readout = read_cursor (self);

  return readout != NULL ? fl_readout_to_text (readout) : NULL;
}
