#include "ui/workbench/fl-model-form.h"

#include "ui/fl-compat.h"
#include "ui/inspector/fl-param-group.h"
#include "ui/inspector/fl-run-params.h"
#include "ui/workbench/fl-sweep-edit.h"

#include <glib/gi18n-lib.h>

#define WIDTH 400

struct _FlModelForm
{
  GtkBox parent_instance;

  FlWorkspace *workspace;
  const FlPaper *paper; /* whose rows there are */
  GtkLabel *title;
  FlParamGroup *params, *run;
};

G_DEFINE_FINAL_TYPE (FlModelForm, fl_model_form, GTK_TYPE_BOX)

static FlDocument *
begin_edit (FlModelForm *self)
{
  return fl_document_copy (fl_workspace_get_document (self->workspace));
}

static FlParamRow *
row_at (FlParamGroup *group, int index)
{
  return (FlParamRow *) gtk_list_box_get_row_at_index (fl_param_group_get_list (group), index);
}

static void
on_model_chosen (GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *name)
{
  FlModelForm *self = FL_MODEL_FORM (widget);
  const FlPaper *paper = fl_paper_find (g_variant_get_string (name, NULL), NULL);
  FlDocument *edited;

  if (paper == self->paper)
    return;
  edited = begin_edit (self);
  fl_sweep_set_paper (edited, paper);
  fl_workspace_commit (self->workspace, edited, _ ("Change Model"));
}

static void
on_param_edited (FlModelForm *self, const char *const *values, gboolean is_axis, FlParamRow *row)
{
  const char *key = fl_param_row_get_param (row)->key;
  FlDocument *edited = begin_edit (self);
  FlSubject *subject = fl_document_get_subject (edited);

  if (subject->settings == NULL)
    subject->settings = fl_settings_new ();
  if (!is_axis)
    fl_settings_set (subject->settings, key, values != NULL ? values[0] : NULL);
  fl_document_set_axis (edited, key, is_axis ? values : NULL);
  if (fl_document_get_axis (edited, key) == NULL
      && g_strcmp0 (fl_settings_get (edited->view, "x"), key) == 0)
    fl_settings_set (edited->view, "x", NULL);
  fl_param_group_commit (self->workspace, edited, row, values, is_axis);
}

static void
on_run_edited (FlModelForm *self, const char *const *values, G_GNUC_UNUSED gboolean is_axis,
               FlParamRow *row)
{
  FlDocument *edited = begin_edit (self);

  fl_run_params_set (edited, fl_param_row_get_param (row), values, NULL);
  fl_param_group_commit (self->workspace, edited, row, values, FALSE);
}

static void
change_paper (FlModelForm *self, const FlPaper *paper)
{
  self->paper = paper;
  gtk_label_set_text (self->title, paper != NULL ? _ (paper->title) : "");
  while (row_at (self->params, 0) != NULL)
    gtk_list_box_remove (fl_param_group_get_list (self->params),
                         GTK_WIDGET (row_at (self->params, 0)));
  for (gsize i = 0; paper != NULL && i < paper->n_params; i++)
    fl_param_group_add (self->params, &paper->params[i], -1, G_CALLBACK (on_param_edited), self);
}

static void
show_param (FlParamRow *row, const FlDocument *document, const char *problem)
{
  const FlParam *param = fl_param_row_get_param (row);
  const char *value = fl_settings_get (fl_document_get_subject (document)->settings, param->key);
  const FlAxis *axis = fl_document_get_axis (document, param->key);
  g_autofree char *prefix = g_strconcat (param->key, ":", NULL);

  fl_param_row_show (row, &(FlParamState){
                              .value = value != NULL ? value : param->fallback,
                              .placeholder = _ ("not set"),
                              .is_set = value != NULL && param->fallback != NULL,
                              .can_compare = TRUE,
                              .axis = axis != NULL ? (const char *const *) axis->values : NULL,
                          });
  fl_param_row_set_blamed (row, problem != NULL && g_str_has_prefix (problem, prefix));
}

void
fl_model_form_show (FlModelForm *self, const char *problem)
{
  const FlDocument *document = fl_workspace_get_document (self->workspace);
  FlParamRow *row;

  if (fl_sweep_get_paper (document) != self->paper)
    change_paper (self, fl_sweep_get_paper (document));
  for (int i = 0; (row = row_at (self->params, i)) != NULL; i++)
    show_param (row, document, problem);
  for (int i = 0; (row = row_at (self->run, i)) != NULL; i++)
    {
      const FlParam *param = fl_param_row_get_param (row);
      g_auto (GStrv) values = fl_run_params_get (document, param);

      fl_param_row_show (row,
                         &(FlParamState){ .value = values[0],
                                          .is_set = !g_str_equal (values[0], param->fallback) });
    }
}

static void
fl_model_form_class_init (FlModelFormClass *klass)
{
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "form.model", "s", on_model_chosen);
}

static GtkWidget *
make_model_menu (GtkLabel *title)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  gsize n_papers;
  const FlPaper *const *papers = fl_paper_list (&n_papers);

  for (gsize i = 0; i < n_papers; i++)
    {
      g_autofree char *action = g_strconcat ("form.model::", papers[i]->name, NULL);

      g_menu_append (menu, _ (papers[i]->title), action);
    }
  return g_object_new (GTK_TYPE_MENU_BUTTON, "child", title, "always-show-arrow", TRUE,
                       "menu-model", menu, "name", "models", NULL);
}

static void
fl_model_form_init (FlModelForm *self)
{
  GtkBox *page = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 12,
                               "css-classes", (const char *[]){ "page", NULL }, NULL);
  gsize n_params;
  const FlParam *params = fl_run_params_list (&n_params);

  self->title = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                              PANGO_ELLIPSIZE_END, NULL);
  self->params = fl_param_group_new (_ ("Parameters"));
  self->run = fl_param_group_new (_ ("Run"));
  /* The first is a design's list of loads. */
  for (gsize i = 1; i < n_params; i++)
    fl_param_group_add (self->run, &params[i], -1, G_CALLBACK (on_run_edited), self);

  gtk_box_append (page, GTK_WIDGET (self->params));
  gtk_box_append (page, GTK_WIDGET (self->run));
  gtk_box_append (GTK_BOX (self), fl_compat_renew_popovers (make_model_menu (self->title)));
  gtk_box_append (GTK_BOX (self),
                  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", page, "hscrollbar-policy",
                                GTK_POLICY_NEVER, "vexpand", TRUE, NULL));
  gtk_widget_add_css_class (GTK_WIDGET (self), "inspector");
}

FlModelForm *
fl_model_form_new (FlWorkspace *workspace)
{
  FlModelForm *self = g_object_new (FL_TYPE_MODEL_FORM, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "width-request", WIDTH, "hexpand", FALSE, NULL);

  self->workspace = workspace;
  return self;
}
