#include "ui/results/fl-plot-choosers.h"

#include "models/design/fl-number.h"
#include "models/study/fl-comparison.h"
#include "ui/plot/fl-study-figure.h"
#include "ui/plot/fl-view.h"
#include "ui/results/fl-widgets.h"

#include <glib/gi18n-lib.h>

struct _FlPlotChoosers
{
  GtkBox parent_instance;
  FlWorkspace *workspace;
  GtkDropDown *axes, *variant, *load;
  GPtrArray *axis_keys; /* for each choice of the axes, the keys along x and y; "" for none */
  GArray *loads;        /* double, for each choice of the load */
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE (FlPlotChoosers, fl_plot_choosers, GTK_TYPE_BOX)

static GPtrArray *
new_labels (void)
{
  return g_ptr_array_new_null_terminated (1, g_free, TRUE);
}

static void
show_choices (GtkDropDown *drop_down, const GPtrArray *labels, guint selected)
{
  gtk_widget_set_visible (GTK_WIDGET (drop_down), labels->len > 1);
  fl_drop_down_show (drop_down, (const char *const *) labels->pdata, selected);
}

static void
add_axes (FlPlotChoosers *self, const char *x, const char *y)
{
  g_ptr_array_add (self->axis_keys, g_strdup (x));
  g_ptr_array_add (self->axis_keys, g_strdup (y));
}

static void
show_axes (FlPlotChoosers *self, const FlDocument *shown)
{
  FlAxis *const *axes = (FlAxis *const *) shown->axes->pdata;
  const char *x = fl_view_get (shown->view, "x"), *y = fl_view_get (shown->view, "y");
  g_autoptr (GPtrArray) labels = new_labels ();
  guint selected = 0;

  g_ptr_array_set_size (self->axis_keys, 0);
  g_ptr_array_add (labels, g_strdup (_ ("Against load")));
  add_axes (self, "", "");
  for (guint i = 0; i < shown->axes->len; i++)
    {
      selected = g_str_equal (x, axes[i]->key) ? labels->len : selected;
      /* Translators: a parameter's key, which runs along the x axis. */
      g_ptr_array_add (labels, g_strdup_printf (_ ("Against %s"), axes[i]->key));
      add_axes (self, axes[i]->key, "");
    }
  for (guint i = 0; i < shown->axes->len; i++)
    for (guint j = 0; j < shown->axes->len; j++)
      if (i != j)
        {
          selected = g_str_equal (x, axes[i]->key) && g_str_equal (y, axes[j]->key) ? labels->len
                                                                                    : selected;
          g_ptr_array_add (labels,
                           g_strdup_printf (_ ("Heat map: %s × %s"), axes[i]->key, axes[j]->key));
          add_axes (self, axes[i]->key, axes[j]->key);
        }
  show_choices (self->axes, labels, selected);
}

static void
show_details (FlPlotChoosers *self, const FlDocument *shown, const FlResults *results)
{
  guint pointed = fl_workspace_get_pointed_variant (self->workspace);
  const FlVariant *variant = g_ptr_array_index (results->variants, pointed);
  const FlCurve *curve = fl_variant_get_curve (variant, FL_ENGINE_SIM);
  g_autoptr (GPtrArray) names = new_labels ();
  g_autoptr (GPtrArray) labels = new_labels ();
  const FlOutcome *nearest;
  guint selected = 0;

  for (guint v = 0; v < results->variants->len; v++)
    g_ptr_array_add (names, g_strdup (fl_variant_get_name (results->variants->pdata[v])));
  show_choices (self->variant, names, pointed);

  if (curve == NULL || curve->points->len == 0)
    curve = fl_variant_get_curve (variant, FL_ENGINE_MODEL);
  nearest = fl_curve_find_nearest (curve, fl_comparison_pick_load (shown, results));
  g_array_set_size (self->loads, 0);
  for (guint i = 0; curve != NULL && i < curve->points->len; i++)
    {
      const FlOutcome *point = g_ptr_array_index (curve->points, i);
      g_autofree char *load = fl_number_format (point->load, 3);

      selected = point == nearest ? i : selected;
      g_array_append_val (self->loads, point->load);
      g_ptr_array_add (labels, g_strdup_printf (_ ("At load %s"), load));
    }
  show_choices (self->load, labels, selected);
}

void
fl_plot_choosers_show (FlPlotChoosers *self, const FlDocument *shown, gboolean for_details)
{
  const FlResults *results = fl_workspace_get_results (self->workspace);

  self->is_showing = TRUE;
  if (for_details)
    gtk_widget_set_visible (GTK_WIDGET (self->axes), FALSE);
  else
    show_axes (self, shown);
  if (for_details && results != NULL && results->variants->len > 0)
    show_details (self, shown, results);
  else
    {
      gtk_widget_set_visible (GTK_WIDGET (self->variant), FALSE);
      gtk_widget_set_visible (GTK_WIDGET (self->load), FALSE);
    }
  self->is_showing = FALSE;
}

static void
choose_axes (FlPlotChoosers *self, guint choice)
{
  FlDocument *edited = fl_document_copy (fl_workspace_get_document (self->workspace));

  fl_view_set (edited->view, "x", self->axis_keys->pdata[2 * choice], NULL);
  fl_view_set (edited->view, "y", self->axis_keys->pdata[2 * choice + 1], NULL);
  fl_view_clear_zoom (edited->view);
  fl_workspace_commit (self->workspace, edited, _ ("Change Plots"));
}

static void
on_chosen (FlPlotChoosers *self, G_GNUC_UNUSED GParamSpec *property, GtkDropDown *drop_down)
{
  guint choice = gtk_drop_down_get_selected (drop_down);

  if (self->is_showing || choice == GTK_INVALID_LIST_POSITION)
    return;
  if (drop_down == self->axes)
    choose_axes (self, choice);
  else if (drop_down == self->variant)
    fl_workspace_set_pointed (self->workspace, choice,
                              fl_workspace_get_pointed_load (self->workspace));
  else
    fl_workspace_set_pointed (self->workspace, fl_workspace_get_pointed_variant (self->workspace),
                              g_array_index (self->loads, double, choice));
}

static GtkDropDown *
add_chooser (FlPlotChoosers *self, const char *name, const char *label)
{
  GtkDropDown *drop_down = fl_drop_down_new (name, label, 34);

  g_signal_connect_object (drop_down, "notify::selected", G_CALLBACK (on_chosen), self,
                           G_CONNECT_SWAPPED);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (drop_down));
  return drop_down;
}

static void
fl_plot_choosers_finalize (GObject *object)
{
  FlPlotChoosers *self = FL_PLOT_CHOOSERS (object);

  g_ptr_array_unref (self->axis_keys);
  g_array_unref (self->loads);
  G_OBJECT_CLASS (fl_plot_choosers_parent_class)->finalize (object);
}

static void
fl_plot_choosers_class_init (FlPlotChoosersClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_plot_choosers_finalize;
}

static void
fl_plot_choosers_init (FlPlotChoosers *self)
{
  self->axis_keys = g_ptr_array_new_with_free_func (g_free);
  self->loads = g_array_new (FALSE, FALSE, sizeof (double));
  self->axes = add_chooser (self, "axes", _ ("What Runs Along the Axes"));
  self->variant = add_chooser (self, "variant", _ ("The Variant to Show"));
  self->load = add_chooser (self, "load", _ ("The Load to Show"));
}

GtkWidget *
fl_plot_choosers_new (FlWorkspace *workspace)
{
  FlPlotChoosers *self = g_object_new (FL_TYPE_PLOT_CHOOSERS, "spacing", 6, NULL);

  self->workspace = workspace;
  return GTK_WIDGET (self);
}
