#include "ui/inspector/fl-cluster-group.h"

#include "models/study/cluster/fl-cluster-settings.h"
#include "ui/inspector/fl-param-group.h"

#include <glib/gi18n-lib.h>

struct _FlClusterGroup
{
  GtkBox parent_instance;

  FlWorkspace *workspace;
  FlParamGroup *settings;
  GtkWidget *status, *send;
};

G_DEFINE_FINAL_TYPE (FlClusterGroup, fl_cluster_group, GTK_TYPE_BOX)

static void
on_edited (FlClusterGroup *self, const char *const *values, G_GNUC_UNUSED gboolean is_axis,
           FlParamRow *row)
{
  g_autoptr (FlDocument) edited = fl_document_copy (fl_workspace_get_document (self->workspace));
  g_autoptr (GError) error = NULL;

  if (fl_cluster_settings_set (edited->view, fl_param_row_get_param (row)->key,
                               values != NULL ? values[0] : NULL, &error))
    fl_param_group_commit (self->workspace, g_steal_pointer (&edited), row, values, FALSE);
  else
    fl_param_row_show_error (row, error->message);
}

static char *
describe_state (const FlResults *results)
{
  if (results == NULL || (results->cluster_state == FL_CLUSTER_UNUSED && !results->was_stopped))
    return g_strdup ("");
  if (results->was_stopped)
    return g_strdup (_ ("Stopped. What the cluster has finished is kept."));

  switch (results->cluster_state)
    {
    case FL_CLUSTER_NOT_SENT:
      return g_strdup_printf (_ ("Finished simulations: %u of %u. The rest have not been sent."),
                              results->n_done, results->n_total);
    case FL_CLUSTER_BUSY:
      return g_strdup_printf (_ ("%s. You can close the window, and open the saved document later "
                                 "to collect the results."),
                              results->cluster_report);
    case FL_CLUSTER_DONE:
      return g_strdup (_ ("All simulations are finished."));
    case FL_CLUSTER_FAILED:
      return g_strdup (results->cluster_report);
    default:
      return g_strdup (_ ("Asking Slurm…"));
    }
}

static void
show_state (FlClusterGroup *self)
{
  gboolean is_used = fl_cluster_is_chosen (fl_workspace_get_document (self->workspace)->view);
  const FlResults *results = fl_workspace_results_are_current (self->workspace)
                                 ? fl_workspace_get_results (self->workspace)
                                 : NULL;
  g_autofree char *text = describe_state (results);

  gtk_label_set_text (GTK_LABEL (self->status), text);
  gtk_widget_set_css_classes (
      self->status, (const char *[]){ results != NULL && results->cluster_state == FL_CLUSTER_FAILED
                                          ? "error"
                                          : "dim-label",
                                      NULL });
  gtk_widget_set_visible (self->status, is_used && *text != '\0');
  gtk_widget_set_visible (self->send, is_used);
  gtk_widget_set_sensitive (self->send, results != NULL && results->is_finished
                                            && results->cluster_state != FL_CLUSTER_DONE
                                            && (results->document->engines & FL_ENGINE_SIM) != 0);
}

gboolean
fl_cluster_group_show (FlClusterGroup *self, const FlFormFilter *filter)
{
  const FlSettings *view = fl_workspace_get_document (self->workspace)->view;
  GtkListBox *list = fl_param_group_get_list (self->settings);
  gboolean shows_any = FALSE;
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index (list, i)) != NULL; i++)
    {
      const FlParam *param = fl_param_row_get_param (FL_PARAM_ROW (row));
      const char *value = fl_cluster_settings_get (view, param->key);
      gboolean is_set = !g_str_equal (value, param->fallback);
      gboolean is_wanted =
          fl_cluster_is_chosen (view) && (!param->advanced || filter->shows_advanced || is_set);
      gboolean is_shown =
          *filter->search != '\0' ? fl_form_filter_finds (filter, param) : i == 0 || is_wanted;

      fl_param_row_show (FL_PARAM_ROW (row),
                         &(FlParamState){ .value = *value != '\0' ? value : NULL,
                                          .placeholder = _ ("default"),
                                          .is_set = is_set });
      gtk_widget_set_visible (GTK_WIDGET (row), is_shown);
      shows_any |= is_shown;
    }
  show_state (self);
  gtk_widget_set_visible (GTK_WIDGET (self), shows_any);
  return shows_any;
}

static void
fl_cluster_group_finalize (GObject *object)
{
  g_object_unref (FL_CLUSTER_GROUP (object)->workspace);
  G_OBJECT_CLASS (fl_cluster_group_parent_class)->finalize (object);
}

static void
fl_cluster_group_class_init (FlClusterGroupClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_cluster_group_finalize;
}

static void
fl_cluster_group_init (FlClusterGroup *self)
{
  gsize n_params;
  const FlParam *params = fl_cluster_params (&n_params);

  self->settings = fl_param_group_new (_ ("Cluster"));
  for (gsize i = 0; i < n_params; i++)
    fl_param_group_add (self->settings, &params[i], -1, G_CALLBACK (on_edited), self);
  self->status = g_object_new (GTK_TYPE_LABEL, "name", "cluster-status", "wrap", TRUE, "wrap-mode",
                               PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "max-width-chars", 20, NULL);
  self->send = gtk_button_new_with_label (_ ("Send to Cluster"));
  gtk_widget_set_name (self->send, "cluster-send");
  gtk_widget_add_css_class (self->send, "suggested-action");

  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->settings));
  gtk_box_append (GTK_BOX (self), self->status);
  gtk_box_append (GTK_BOX (self), self->send);
}

FlClusterGroup *
fl_cluster_group_new (FlWorkspace *workspace)
{
  FlClusterGroup *self = g_object_new (FL_TYPE_CLUSTER_GROUP, "orientation",
                                       GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);

  self->workspace = g_object_ref (workspace);
  g_signal_connect_object (self->send, "clicked", G_CALLBACK (fl_workspace_send_to_cluster),
                           workspace, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "results-changed", G_CALLBACK (show_state), self,
                           G_CONNECT_SWAPPED);
  return self;
}
