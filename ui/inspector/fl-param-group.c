#include "ui/inspector/fl-param-group.h"

#include <glib/gi18n-lib.h>

struct _FlParamGroup
{
  GtkBox parent_instance;
  GtkWidget *list;
};

G_DEFINE_FINAL_TYPE (FlParamGroup, fl_param_group, GTK_TYPE_BOX)

static void
fl_param_group_class_init (G_GNUC_UNUSED FlParamGroupClass *klass)
{
}

static void
fl_param_group_init (FlParamGroup *self)
{
  self->list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class (self->list, "boxed-list");
  gtk_box_append (GTK_BOX (self), self->list);
}

FlParamGroup *
fl_param_group_new (const char *title)
{
  FlParamGroup *self = g_object_new (FL_TYPE_PARAM_GROUP, "orientation", GTK_ORIENTATION_VERTICAL,
                                     "spacing", 6, NULL);

  if (title != NULL)
    {
      GtkWidget *heading = g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL);

      gtk_widget_add_css_class (heading, "heading");
      gtk_box_prepend (GTK_BOX (self), heading);
    }
  return self;
}

GtkListBox *
fl_param_group_get_list (FlParamGroup *self)
{
  return GTK_LIST_BOX (self->list);
}

FlParamRow *
fl_param_group_add (FlParamGroup *self, const FlParam *param, int position, GCallback on_edited,
                    gpointer owner)
{
  GtkWidget *row = fl_param_row_new (param);

  g_signal_connect_object (row, "edited", on_edited, owner, G_CONNECT_SWAPPED);
  gtk_list_box_insert (GTK_LIST_BOX (self->list), row, position);
  return FL_PARAM_ROW (row);
}

void
fl_param_group_commit (FlWorkspace *workspace, FlDocument *edited, FlParamRow *row,
                       const char *const *values, gboolean is_axis)
{
  const char *name = _ (fl_param_row_get_param (row)->label);
  g_autofree char *label = NULL;

  if (is_axis)
    label = g_strdup_printf (values != NULL ? _ ("Compare “%s”") : _ ("Stop Comparing “%s”"), name);
  else
    label = g_strdup_printf (values != NULL ? _ ("Set “%s”") : _ ("Reset “%s”"), name);
  fl_workspace_commit (workspace, edited, label);
}
