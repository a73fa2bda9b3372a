#include "ui/results/fl-plot-menu.h"

#include "ui/fl-compat.h"
#include "ui/plot/fl-quantity.h"
#include "ui/plot/fl-study-figure.h"
#include "ui/plot/fl-view.h"
#include "ui/results/fl-widgets.h"

#include <glib/gi18n-lib.h>

#define GROUP "plots"

struct _FlPlotMenu
{
  AdwBin parent_instance;
  FlWorkspace *workspace;
  GSimpleActionGroup *actions;
};

G_DEFINE_FINAL_TYPE (FlPlotMenu, fl_plot_menu, ADW_TYPE_BIN)

/* View keys that are either at their default or have one other value. */
static const struct
{
  const char *key, *value, *label;
} switches[] = {
  { "scale", "log", N_ ("_Logarithmic Scale") },
  { "time_unit", "ns", N_ ("Times in _Nanoseconds") },
  { "rate_unit", "MB/s", N_ ("Rates in _MB/s") },
  /* xgettext:no-c-format */
  { "near_best", "0.95", N_ ("Mark 95% of the _Best") },
};

/* The names of actions cannot have the underscores that @name may have. */
static char *
name_action (const char *name)
{
  return g_strdelimit (g_strdup (name), "_", '-');
}

static void
on_switch_changed (GSimpleAction *action, GVariant *state, FlPlotMenu *self)
{
  guint index = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (action), "index"));

  fl_workspace_set_view (self->workspace, switches[index].key,
                         g_variant_get_boolean (state) ? switches[index].value : NULL);
}

static void
on_plot_changed (GSimpleAction *action, GVariant *state, FlPlotMenu *self)
{
  gsize n_quantities;
  const FlQuantity *quantity = fl_quantity_list (&n_quantities)
                               + GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (action), "index"));
  FlDocument *edited = fl_document_copy (fl_workspace_get_document (self->workspace));
  g_auto (GStrv) plots = fl_study_list_plots (edited);
  g_autofree char *list = g_strjoinv (",", plots);

  fl_view_set (edited->view, "plots", list, NULL);
  fl_view_set_listed (edited->view, "plots", quantity->name, g_variant_get_boolean (state));
  fl_workspace_commit (self->workspace, edited, _ ("Change Plots"));
}

static void
add_item (FlPlotMenu *self, GMenu *section, const char *label, const char *name, guint index,
          GCallback on_changed)
{
  g_autofree char *action_name = name_action (name);
  g_autofree char *detailed = g_strconcat (GROUP ".", action_name, NULL);
  g_autoptr (GSimpleAction) action =
      g_simple_action_new_stateful (action_name, NULL, g_variant_new_boolean (FALSE));

  g_object_set_data (G_OBJECT (action), "index", GUINT_TO_POINTER (index));
  g_signal_connect_object (action, "change-state", on_changed, self, G_CONNECT_DEFAULT);
  g_action_map_add_action (G_ACTION_MAP (self->actions), G_ACTION (action));
  g_menu_append (section, label, detailed);
}

static void
show_item (FlPlotMenu *self, const char *name, gboolean is_ticked, gboolean is_enabled)
{
  g_autofree char *action_name = name_action (name);
  GSimpleAction *action =
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), action_name));

  g_simple_action_set_state (action, g_variant_new_boolean (is_ticked));
  g_simple_action_set_enabled (action, is_enabled);
}

void
fl_plot_menu_update (FlPlotMenu *self, gboolean has_fixed_plots)
{
  const FlDocument *document = fl_workspace_get_document (self->workspace);
  g_auto (GStrv) plots = fl_study_list_plots (document);
  gboolean runs_along_parameter =
      !has_fixed_plots
      && fl_document_get_axis (document, fl_view_get (document->view, "x")) != NULL;
  gsize n_quantities;
  const FlQuantity *quantities = fl_quantity_list (&n_quantities);

  for (gsize i = 0; i < n_quantities; i++)
    {
      gboolean is_shown = g_strv_contains ((const char *const *) plots, quantities[i].name);

      show_item (self, quantities[i].name, is_shown,
                 !has_fixed_plots && (!is_shown || plots[1] != NULL));
    }
  for (gsize i = 0; i < G_N_ELEMENTS (switches); i++)
    show_item (self, switches[i].key,
               fl_view_is (document->view, switches[i].key, switches[i].value),
               runs_along_parameter || !g_str_equal (switches[i].key, "near_best"));
}

static void
build_menu (FlPlotMenu *self, GMenu *menu)
{
  g_autoptr (GMenu) measures = g_menu_new ();
  g_autoptr (GMenu) summaries = g_menu_new ();
  g_autoptr (GMenu) details = g_menu_new ();
  g_autoptr (GMenu) options = g_menu_new ();
  gsize n_quantities;
  const FlQuantity *quantities = fl_quantity_list (&n_quantities);

  for (guint i = 0; i < n_quantities; i++)
    add_item (self,
              fl_quantity_is_detail (&quantities[i])      ? details
              : quantities[i].kind == FL_QUANTITY_SUMMARY ? summaries
                                                          : measures,
              _ (quantities[i].title), quantities[i].name, i, G_CALLBACK (on_plot_changed));
  for (guint i = 0; i < G_N_ELEMENTS (switches); i++)
    add_item (self, options, _ (switches[i].label), switches[i].key, i,
              G_CALLBACK (on_switch_changed));
  g_menu_append_submenu (menu, _ ("At _Every Load"), G_MENU_MODEL (measures));
  g_menu_append_submenu (menu, _ ("Of Whole _Curves"), G_MENU_MODEL (summaries));
  g_menu_append_submenu (menu, _ ("At _One Load"), G_MENU_MODEL (details));
  g_menu_append_section (menu, NULL, G_MENU_MODEL (options));
}

static void
fl_plot_menu_finalize (GObject *object)
{
  g_object_unref (FL_PLOT_MENU (object)->actions);
  G_OBJECT_CLASS (fl_plot_menu_parent_class)->finalize (object);
}

static void
fl_plot_menu_class_init (FlPlotMenuClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_plot_menu_finalize;
}

static void
fl_plot_menu_init (FlPlotMenu *self)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  self->actions = g_simple_action_group_new ();
  build_menu (self, menu);
  gtk_widget_insert_action_group (GTK_WIDGET (self), GROUP, G_ACTION_GROUP (self->actions));
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_MENU_BUTTON, "label", _ ("Plots"),
                                                   "has-frame", FALSE, "menu-model", menu, NULL));
  fl_compat_renew_popovers (GTK_WIDGET (self));
}

GtkWidget *
fl_plot_menu_new (FlWorkspace *workspace)
{
  FlPlotMenu *self = g_object_new (FL_TYPE_PLOT_MENU, NULL);

  self->workspace = workspace;
  return GTK_WIDGET (self);
}
