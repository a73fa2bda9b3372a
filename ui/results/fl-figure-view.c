#include "ui/results/fl-figure-view.h"

#include "ui/fl-compat.h"
#include "ui/plot/fl-view.h"
#include "ui/results/fl-export-dialog.h"
#include "ui/results/fl-legend-view.h"
#include "ui/results/fl-widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In pixels. */
#define MIN_SIDE_WIDTH 180
#define MAX_SIDE_WIDTH 720
#define MIN_PLOT_WIDTH 150
#define MIN_PLOT_HEIGHT 130
#define MIN_ROW_HEIGHT 200

struct _FlFigureView
{
  GtkBox parent_instance;
  FlWorkspace *workspace;
  FlExportSource source;
  FlFigure *figure;
  GStrv omitted;
  guint chosen; /* the plot that the menu and the keys act on */
  GtkPopover *menu;
  guint n_columns;
  GPtrArray *views; /* FlPlotView, which the grid owns */
  GtkGrid *grid;
  GtkBox *keys, *side;
  GtkWidget *side_scroller;
  FlLegendView *legend;
};

enum
{
  POINTED,
  ACTIVATED,
  CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (FlFigureView, fl_figure_view, GTK_TYPE_BOX)

static void
on_pointed (FlFigureView *self, guint style, double x, FlPlotView *view)
{
  g_signal_emit (self, signals[POINTED], 0, view, style, x);
}

static void
on_activated (FlFigureView *self, guint style, double x, double y, FlPlotView *view)
{
  g_signal_emit (self, signals[ACTIVATED], 0, view, style, x, y);
}

static void
on_zoomed (FlFigureView *self, const double *ends, FlPlotView *view)
{
  FlDocument *edited = fl_document_copy (fl_workspace_get_document (self->workspace));

  fl_view_set_zoom (edited->view, fl_plot_view_get_plot (view)->name, ends);
  fl_workspace_commit (self->workspace, edited, _ ("Zoom Plot"));
}

static void
copy (FlFigureView *self, guint plot)
{
  FlExportItem item = { .kind = FL_EXPORT_PLOTS, .index = plot };
  g_autoptr (FlSettings) view = fl_export_source_dup_view (&self->source, &item);
  g_autoptr (FlPicture) picture = NULL;

  if (!fl_export_source_is_ready (&self->source))
    {
      fl_workspace_tell (self->workspace, _ ("There are no results yet."));
      return;
    }
  picture = fl_export_source_new_picture (&self->source, &item, view);
  fl_export_source_copy (&self->source, picture);
}

static void
on_action (GtkWidget *widget, const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  FlFigureView *self = FL_FIGURE_VIEW (widget);

  if (self->chosen >= self->views->len)
    return;
  if (g_str_equal (action, "figure.copy"))
    copy (self, self->chosen);
  else if (g_str_equal (action, "figure.export"))
    fl_export_dialog_present (&self->source, self->chosen);
  else
    on_zoomed (self, NULL, self->views->pdata[self->chosen]);
}

static void
choose_plot (FlFigureView *self, GtkEventController *controller)
{
  g_ptr_array_find (self->views, gtk_event_controller_get_widget (controller), &self->chosen);
}

/* At a point of the chosen plot. */
static void
show_menu (FlFigureView *self, double x, double y)
{
  const FlPlot *plot = g_ptr_array_index (self->figure->plots, self->chosen);
  graphene_point_t at;

  if (!gtk_widget_compute_point (self->views->pdata[self->chosen], GTK_WIDGET (self),
                                 &GRAPHENE_POINT_INIT ((float) x, (float) y), &at))
    return;
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "figure.unzoom", isfinite (plot->y.max));
  gtk_popover_set_pointing_to (self->menu, &(GdkRectangle){ (int) at.x, (int) at.y, 1, 1 });
  gtk_widget_grab_focus (self->views->pdata[self->chosen]);
  gtk_popover_popup (self->menu);
}

static void
on_menu_closed (FlFigureView *self)
{
  if (self->chosen < self->views->len)
    gtk_widget_grab_focus (self->views->pdata[self->chosen]);
}

static void
on_menu_clicked (FlFigureView *self, G_GNUC_UNUSED int n_presses, double x, double y,
                 GtkEventController *click)
{
  choose_plot (self, click);
  show_menu (self, x, y);
}

static gboolean
on_plot_key (FlFigureView *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state,
             GtkEventController *keys)
{
  GtkWidget *view = gtk_event_controller_get_widget (keys);

  choose_plot (self, keys);
  state &= gtk_accelerator_get_default_mod_mask ();
  if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && state == GDK_SHIFT_MASK))
    show_menu (self, gtk_widget_get_width (view) / 2.0, gtk_widget_get_height (view) / 2.0);
  else if (key == GDK_KEY_c && state == GDK_CONTROL_MASK)
    copy (self, self->chosen);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static GtkWidget *
make_view (FlFigureView *self)
{
  GtkWidget *view = fl_plot_view_new ();
  GtkEventController *click =
      g_object_new (GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL);
  GtkEventController *keys = gtk_event_controller_key_new ();

  g_signal_connect_swapped (view, "pointed", G_CALLBACK (on_pointed), self);
  g_signal_connect_swapped (view, "activated", G_CALLBACK (on_activated), self);
  g_signal_connect_swapped (view, "zoomed", G_CALLBACK (on_zoomed), self);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_menu_clicked), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_plot_key), self);
  gtk_widget_add_controller (view, click);
  gtk_widget_add_controller (view, keys);
  return view;
}

static void
arrange_views (FlFigureView *self, guint count)
{
  guint n_rows = (count + self->n_columns - 1) / self->n_columns;
  guint n_columns = count > 0 ? (count + n_rows - 1) / n_rows : 1;

  for (guint i = 0; i < self->views->len; i++)
    {
      fl_plot_view_set_plot (self->views->pdata[i], NULL);
      gtk_grid_remove (self->grid, self->views->pdata[i]);
    }
  g_ptr_array_set_size (self->views, 0);
  for (guint i = 0; i < count; i++)
    {
      GtkWidget *view = make_view (self);

      gtk_widget_set_size_request (view, MIN_PLOT_WIDTH,
                                   n_rows > 1 ? MIN_ROW_HEIGHT : MIN_PLOT_HEIGHT);
      gtk_grid_attach (self->grid, view, (int) (i % n_columns), (int) (i / n_columns), 1, 1);
      g_ptr_array_add (self->views, view);
    }
}

static gboolean
has_visible_child (GtkWidget *widget)
{
  GtkWidget *child = gtk_widget_get_first_child (widget);

  while (child != NULL && !gtk_widget_get_visible (child))
    child = gtk_widget_get_next_sibling (child);
  return child != NULL;
}

void
fl_figure_view_set_figure (FlFigureView *self, FlFigure *figure)
{
  g_return_if_fail (FL_IS_FIGURE_VIEW (self) && figure != NULL);

  if (self->views->len != figure->plots->len)
    arrange_views (self, figure->plots->len);
  for (guint i = 0; i < figure->plots->len; i++)
    fl_plot_view_set_plot (self->views->pdata[i], figure->plots->pdata[i]);
  fl_legend_view_show (self->legend, figure, (const char *const *) self->omitted);
  fl_legend_show_keys (self->keys, figure);
  gtk_widget_set_visible (self->side_scroller, has_visible_child (GTK_WIDGET (self->side)));
  fl_figure_free (self->figure);
  self->figure = figure;
  g_signal_emit (self, signals[CHANGED], 0);
}

void
fl_figure_view_set_stale (FlFigureView *self, gboolean is_stale)
{
  if (is_stale == fl_figure_view_is_stale (self))
    return;
  (is_stale ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (GTK_WIDGET (self), "stale");
  g_signal_emit (self, signals[CHANGED], 0);
}

gboolean
fl_figure_view_is_stale (FlFigureView *self)
{
  return gtk_widget_has_css_class (GTK_WIDGET (self), "stale");
}

const FlFigure *
fl_figure_view_get_figure (FlFigureView *self)
{
  return self->figure;
}

FlPlotView *
fl_figure_view_get_plot_view (FlFigureView *self, guint index)
{
  return index < self->views->len ? g_ptr_array_index (self->views, index) : NULL;
}

void
fl_figure_view_add_aside (FlFigureView *self, GtkWidget *widget)
{
  gtk_box_prepend (self->side, widget);
}

void
fl_figure_view_omit_entries (FlFigureView *self, const char *const *labels)
{
  g_strfreev (self->omitted);
  self->omitted = g_strdupv ((GStrv) labels);
}

void
fl_figure_view_set_table_func (FlFigureView *self, FlTableFunc new_table, gpointer data)
{
  self->source.new_table = new_table;
  self->source.data = data;
}

void
fl_figure_view_offer_study (FlFigureView *self)
{
  self->source.offers_study = TRUE;
}

void
fl_figure_view_export (FlFigureView *self)
{
  if (self->figure != NULL)
    fl_export_dialog_present (&self->source, FL_ALL_PLOTS);
  else
    fl_workspace_tell (self->workspace, _ ("There are no results yet."));
}

void
fl_figure_view_copy (FlFigureView *self)
{
  copy (self, FL_ALL_PLOTS);
}

static void
fl_figure_view_finalize (GObject *object)
{
  FlFigureView *self = FL_FIGURE_VIEW (object);

  g_ptr_array_unref (self->views);
  g_strfreev (self->omitted);
  fl_figure_free (self->figure);
  G_OBJECT_CLASS (fl_figure_view_parent_class)->finalize (object);
}

static void
fl_figure_view_class_init (FlFigureViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = fl_figure_view_finalize;
  gtk_widget_class_set_css_name (widget_class, "figure");
  gtk_widget_class_install_action (widget_class, "figure.copy", NULL, on_action);
  gtk_widget_class_install_action (widget_class, "figure.export", NULL, on_action);
  gtk_widget_class_install_action (widget_class, "figure.unzoom", NULL, on_action);
  signals[POINTED] =
      g_signal_new ("pointed", FL_TYPE_FIGURE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                    G_TYPE_NONE, 3, FL_TYPE_PLOT_VIEW, G_TYPE_UINT, G_TYPE_DOUBLE);
  signals[ACTIVATED] =
      g_signal_new ("activated", FL_TYPE_FIGURE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                    G_TYPE_NONE, 4, FL_TYPE_PLOT_VIEW, G_TYPE_UINT, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
  signals[CHANGED] = g_signal_new ("changed", FL_TYPE_FIGURE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
}

static GtkPopover *
make_menu (void)
{
  g_autoptr (GMenu) model = g_menu_new ();
  GtkWidget *menu;

  g_menu_append (model, _ ("_Copy Plot"), "figure.copy");
  g_menu_append (model, _ ("_Export Plot…"), "figure.export");
  g_menu_append (model, _ ("Show _All"), "figure.unzoom");
  menu = gtk_popover_menu_new_from_model (G_MENU_MODEL (model));
  g_object_set (menu, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
  return GTK_POPOVER (fl_compat_renew_popovers (menu));
}

static void
fl_figure_view_init (FlFigureView *self)
{
  GtkWidget *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  self->views = g_ptr_array_new ();
  self->grid = g_object_new (GTK_TYPE_GRID, "row-homogeneous", TRUE, "column-homogeneous", TRUE,
                             "row-spacing", 6, "column-spacing", 6, "name", "plots", NULL);
  self->keys =
      g_object_new (GTK_TYPE_BOX, "spacing", 18, "halign", GTK_ALIGN_CENTER, "name", "keys", NULL);
  self->side =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "name", "side", NULL);
  self->side_scroller = g_object_new (
      GTK_TYPE_SCROLLED_WINDOW, "child", self->side, "min-content-width", MIN_SIDE_WIDTH,
      "max-content-width", MAX_SIDE_WIDTH, "propagate-natural-width", TRUE, "hexpand", FALSE, NULL);
  gtk_box_append (GTK_BOX (column),
                  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->grid, "hscrollbar-policy",
                                GTK_POLICY_NEVER, "hexpand", TRUE, "vexpand", TRUE, NULL));
  gtk_box_append (GTK_BOX (column), GTK_WIDGET (self->keys));
  gtk_box_append (GTK_BOX (self), column);
  gtk_box_append (GTK_BOX (self), self->side_scroller);
  /* Where room is short, a table scrolls rather than cut its names. */
  gtk_scrollable_set_hscroll_policy (
      GTK_SCROLLABLE (gtk_widget_get_parent (GTK_WIDGET (self->side))), GTK_SCROLL_NATURAL);
  self->menu = make_menu ();
  g_signal_connect_swapped (self->menu, "closed", G_CALLBACK (on_menu_closed), self);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->menu));
}

GtkWidget *
fl_figure_view_new (FlWorkspace *workspace, guint n_columns)
{
  FlFigureView *self = g_object_new (FL_TYPE_FIGURE_VIEW, NULL);

  self->workspace = workspace;
  self->source = (FlExportSource){ .workspace = workspace, .view = self };
  self->n_columns = MAX (n_columns, 1);
  self->legend = FL_LEGEND_VIEW (fl_legend_view_new (workspace));
  gtk_box_append (self->side, GTK_WIDGET (self->legend));
  return GTK_WIDGET (self);
}
