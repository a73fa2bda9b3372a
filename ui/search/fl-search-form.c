#include "ui/search/fl-search-form.h"

#include "models/design/fl-design-settings.h"
#include "models/study/search/fl-search-setup.h"
#include "ui/inspector/fl-design-page.h"
#include "ui/results/fl-widgets.h"

#include <glib/gi18n-lib.h>

#define AXIS_KEY "axis-key" /* the data of a row that holds its path */

struct _FlSearchForm
{
  GtkBox parent_instance;

  FlWorkspace *workspace;
  FlParamGroup *space, *costs;
  GtkWidget *size;
  GtkDropDown *more;
  GPtrArray *offered; /* FlParam, as in the drop-down after its first item */
  FlParamRow *requirements[FL_MAX_REQUIREMENTS];
  FlParamRow *objective;
};

G_DEFINE_FINAL_TYPE (FlSearchForm, fl_search_form, GTK_TYPE_BOX)

/* clang-format off */
static const FlParam requirement_param = {
  .key = "require", .type = FL_PARAM_TEXT,
  .words = (const char *const[]){ "latency@0.2<=40", "saturation_load>=0.35", "latency_p99@0.2<=100",
                                  "zero_load_latency<=30", "source.0.latency@0.2<=50", "cost<=0.1",
                                  "energy_per_flit<=80", NULL },
  .label = N_("Requirement"),
  .help = N_("Such as latency@0.2<=40 or flow.0-3.latency<=30"),
};

static const FlParam objective_param = {
  .key = "objective", .type = FL_PARAM_TEXT,
  .words = (const char *const[]){ "saturation_load", "latency@0.2", "latency_p99@0.2",
                                  "overload_throughput", "zero_load_latency", "energy_per_flit", NULL },
  .label = N_("Performance"),
  .help = N_("What is plotted against cost"),
};
/* clang-format on */

static FlDocument *
copy_document (FlSearchForm *self)
{
  return fl_document_copy (fl_workspace_get_document (self->workspace));
}

static FlParamRow *
get_row (FlParamGroup *group, int index)
{
  return (FlParamRow *) gtk_list_box_get_row_at_index (fl_param_group_get_list (group), index);
}

static void
on_axis_edited (FlSearchForm *self, const char *const *values, G_GNUC_UNUSED gboolean is_axis,
                FlParamRow *row)
{
  FlDocument *edited = copy_document (self);
  g_autoptr (FlDocument) space = fl_search_get_space (edited);

  fl_document_set_axis (space, g_object_get_data (G_OBJECT (row), AXIS_KEY), values);
  fl_search_set_space (edited, space);
  fl_workspace_commit (self->workspace, edited, _ ("Change the Search"));
}

/* NULL if @key names no parameter. */
static FlParamRow *
ensure_axis_row (FlSearchForm *self, const char *key)
{
  const FlParam *param = g_str_equal (key, "topology") ? fl_design_page_get_topology_param ()
                                                       : fl_design_param_of_path (key, NULL);
  FlParamRow *row;

  for (int i = 0; (row = get_row (self->space, i)) != NULL; i++)
    if (g_str_equal (g_object_get_data (G_OBJECT (row), AXIS_KEY), key))
      return row;
  if (param == NULL)
    return NULL;
  row = fl_param_group_add (self->space, param, -1, G_CALLBACK (on_axis_edited), self);
  g_object_set_data_full (G_OBJECT (row), AXIS_KEY, g_strdup (key), g_free);
  if (!g_str_equal (key, param->key))
    fl_param_row_set_title (row, key);
  return row;
}

static void
on_more_chosen (FlSearchForm *self)
{
  guint chosen = gtk_drop_down_get_selected (self->more);

  if (chosen == 0 || chosen > self->offered->len)
    return;
  gtk_drop_down_set_selected (self->more, 0);
  ensure_axis_row (self, ((const FlParam *) self->offered->pdata[chosen - 1])->key);
  fl_search_form_show (self);
}

static void
show_space (FlSearchForm *self, const FlDocument *document)
{
  g_autoptr (FlDocument) space = fl_search_get_space (document);
  g_autofree char *size = NULL;
  double n_designs = 1;
  FlParamRow *row;

  for (guint i = 0; i < space->axes->len; i++)
    {
      ensure_axis_row (self, ((FlAxis *) space->axes->pdata[i])->key);
      n_designs *= g_strv_length (((FlAxis *) space->axes->pdata[i])->values);
    }
  for (int i = 0; (row = get_row (self->space, i)) != NULL; i++)
    {
      const FlAxis *axis =
          fl_document_get_axis (space, g_object_get_data (G_OBJECT (row), AXIS_KEY));

      fl_param_row_show (
          row, &(FlParamState){ .placeholder = _ ("as it is"),
                                .is_set = axis != NULL,
                                .can_compare = TRUE,
                                .axis = axis != NULL ? (const char *const *) axis->values : NULL });
    }
  size = g_strdup_printf (_ ("Designs: %.0f"), n_designs);
  gtk_label_set_text (GTK_LABEL (self->size), size);
}

/* @typed in its one spelling; NULL, with an error in @row, if it is faulty. */
static char *
read_goal (const FlDocument *document, FlParamRow *row, const char *typed, gboolean has_limit)
{
  g_autoptr (GError) error = NULL;
  FlGoal goal;

  if (fl_goal_parse (&goal, typed, has_limit, fl_document_get_design (document), &error))
    return fl_goal_to_text (&goal, has_limit);
  fl_param_row_show_error (row, error->message);
  return NULL;
}

static void
on_requirement_edited (FlSearchForm *self, const char *const *values,
                       G_GNUC_UNUSED gboolean is_axis, FlParamRow *row)
{
  g_autoptr (FlDocument) edited = copy_document (self);
  g_autofree char *text = values != NULL ? read_goal (edited, row, values[0], TRUE) : NULL;
  g_auto (GStrv) before = fl_search_get_requirements (edited);
  guint index = (guint) gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row));
  guint n_before = g_strv_length (before);
  g_autofree const char **after = g_new0 (const char *, n_before + 2);
  guint n_after = 0;

  if (values != NULL && text == NULL)
    return;
  for (guint i = 0; i <= n_before; i++)
    {
      after[n_after] = i == index ? text : before[i];
      n_after += after[n_after] != NULL;
    }
  fl_search_set_requirements (edited, after);
  fl_workspace_commit (self->workspace, g_steal_pointer (&edited), _ ("Change the Search"));
}

static void
on_objective_edited (FlSearchForm *self, const char *const *values, G_GNUC_UNUSED gboolean is_axis,
                     FlParamRow *row)
{
  g_autoptr (FlDocument) edited = copy_document (self);
  g_autofree char *text = values != NULL ? read_goal (edited, row, values[0], FALSE) : NULL;

  if (values != NULL && text == NULL)
    return;
  fl_settings_set (edited->view, FL_VIEW_SEARCH_OBJECTIVE, text);
  fl_workspace_commit (self->workspace, g_steal_pointer (&edited), _ ("Change the Search"));
}

static void
show_goals (FlSearchForm *self, const FlDocument *document)
{
  g_auto (GStrv) requirements = fl_search_get_requirements (document);
  const char *objective = fl_settings_get (document->view, FL_VIEW_SEARCH_OBJECTIVE);
  guint n = g_strv_length (requirements);

  for (guint i = 0; i < FL_MAX_REQUIREMENTS; i++)
    {
      fl_param_row_show (self->requirements[i],
                         &(FlParamState){ .value = i < n ? requirements[i] : NULL,
                                          .placeholder = _ ("none"),
                                          .is_set = i < n });
      gtk_widget_set_visible (GTK_WIDGET (self->requirements[i]), i <= n);
    }
  fl_param_row_show (self->objective, &(FlParamState){ .value = objective,
                                                       .placeholder = _ ("as first required"),
                                                       .is_set = objective != NULL });
}

static void
on_cost_edited (FlSearchForm *self, const char *const *values, G_GNUC_UNUSED gboolean is_axis,
                FlParamRow *row)
{
  FlDocument *edited = copy_document (self);

  fl_design_set (fl_document_get_design (edited), fl_param_row_get_param (row)->key,
                 values != NULL ? values[0] : NULL, NULL);
  fl_param_group_commit (self->workspace, edited, row, values, FALSE);
}

void
fl_search_form_show (FlSearchForm *self)
{
  const FlDocument *document = fl_workspace_get_document (self->workspace);
  const FlDesign *design = fl_document_get_design (document);
  FlParamRow *row;

  show_space (self, document);
  show_goals (self, document);
  for (int i = 0; (row = get_row (self->costs, i)) != NULL; i++)
    {
      const char *key = fl_param_row_get_param (row)->key;

      fl_param_row_show (
          row, &(FlParamState){ .value = fl_design_get (design, key),
                                .is_set = fl_settings_get (design->settings, key) != NULL });
    }
}

static void
on_setting_edited (FlWorkspace *workspace, const char *const *values,
                   G_GNUC_UNUSED gboolean is_axis, FlParamRow *row)
{
  FlDocument *edited = fl_document_copy (fl_workspace_get_document (workspace));

  fl_search_settings_set (edited->view, fl_param_row_get_param (row)->key,
                          values != NULL ? values[0] : NULL, NULL);
  fl_param_group_commit (workspace, edited, row, values, FALSE);
}

static void
show_setting (FlParamRow *row, FlWorkspace *workspace)
{
  const FlParam *param = fl_param_row_get_param (row);
  const char *value = fl_settings_get (fl_workspace_get_document (workspace)->view, param->key);

  fl_param_row_show (row, &(FlParamState){ .value = value != NULL ? value : param->fallback,
                                           .is_set = value != NULL });
}

void
fl_search_form_add_setting (FlParamGroup *group, FlWorkspace *workspace, const char *key)
{
  FlParamRow *row = fl_param_group_add (group, fl_search_settings_find (key), -1,
                                        G_CALLBACK (on_setting_edited), workspace);

  g_signal_connect_object (workspace, "document-changed", G_CALLBACK (show_setting), row,
                           G_CONNECT_SWAPPED);
  show_setting (row, workspace);
}

static void
fl_search_form_finalize (GObject *object)
{
  g_ptr_array_unref (FL_SEARCH_FORM (object)->offered);
  g_object_unref (FL_SEARCH_FORM (object)->workspace);
  G_OBJECT_CLASS (fl_search_form_parent_class)->finalize (object);
}

static void
fl_search_form_class_init (FlSearchFormClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_search_form_finalize;
}

static void
list_params (FlSearchForm *self)
{
  gsize n_params;
  const FlParam *params = fl_param_table (&n_params);
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated ((guint) n_params, g_free, TRUE);

  g_ptr_array_add (labels, g_strdup (_ ("Vary another parameter…")));
  for (const FlParam *param = params; param < params + n_params; param++)
    {
      gboolean is_cost = g_str_equal (param->group, "Cost");

      if ((param->scopes & FL_SCOPE_DESIGN) == 0)
        continue;
      if (is_cost || g_str_equal (param->key, "flit_width"))
        fl_param_group_add (self->costs, param, -1, G_CALLBACK (on_cost_edited), self);
      if (is_cost)
        continue;
      g_ptr_array_add (self->offered, (gpointer) param);
      g_ptr_array_add (labels, g_strdup_printf ("%s (%s)", _ (param->label), param->key));
    }
  fl_drop_down_show (self->more, (const char *const *) labels->pdata, 0);
}

static void
fl_search_form_init (FlSearchForm *self)
{
  FlParamGroup *required = fl_param_group_new (_ ("What Is Required"));
  GtkWidget *below_space = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);

  self->space = fl_param_group_new (_ ("What May Vary"));
  self->costs = fl_param_group_new (NULL);
  self->offered = g_ptr_array_new ();
  self->more = fl_drop_down_new ("search-more", _ ("Vary another parameter"), 32);
  self->size = g_object_new (GTK_TYPE_LABEL, "hexpand", TRUE, "xalign", 1.0, NULL);
  ensure_axis_row (self, "topology");
  ensure_axis_row (self, "vcs");
  ensure_axis_row (self, "buffer");
  list_params (self);
  g_signal_connect_swapped (self->more, "notify::selected", G_CALLBACK (on_more_chosen), self);
  for (guint i = 0; i < FL_MAX_REQUIREMENTS; i++)
    self->requirements[i] = fl_param_group_add (required, &requirement_param, -1,
                                                G_CALLBACK (on_requirement_edited), self);

  gtk_box_append (GTK_BOX (below_space), GTK_WIDGET (self->more));
  gtk_box_append (GTK_BOX (below_space), self->size);
  gtk_box_append (GTK_BOX (self->space), below_space);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->space));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (required));
}

GtkWidget *
fl_search_form_new (FlWorkspace *workspace)
{
  FlSearchForm *self = g_object_new (FL_TYPE_SEARCH_FORM, "orientation", GTK_ORIENTATION_VERTICAL,
                                     "spacing", 14, NULL);
  FlParamGroup *options = fl_param_group_new (NULL);

  self->workspace = g_object_ref (workspace);
  self->objective =
      fl_param_group_add (options, &objective_param, -1, G_CALLBACK (on_objective_edited), self);
  fl_search_form_add_setting (options, workspace, "max_simulations");
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (options));
  gtk_widget_set_margin_top (GTK_WIDGET (self->costs), 6);
  gtk_box_append (GTK_BOX (self),
                  g_object_new (GTK_TYPE_EXPANDER, "label", _ ("Coefficients of Cost"), "child",
                                self->costs, NULL));
  return GTK_WIDGET (self);
}
