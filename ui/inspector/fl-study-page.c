#include "ui/inspector/fl-study-page.h"

#include "models/design/fl-design-settings.h"
#include "ui/inspector/fl-cluster-group.h"
#include "ui/inspector/fl-design-page.h"
#include "ui/inspector/fl-param-group.h"
#include "ui/inspector/fl-run-params.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

struct _FlStudyPage
{
  GtkBox parent_instance;

  FlWorkspace *workspace;
  FlParamGroup *axes; /* each row's widget name is the key of its axis */
  FlParamGroup *run, *about;
  FlClusterGroup *cluster;
  GtkWidget *title, *description;
};

G_DEFINE_FINAL_TYPE (FlStudyPage, fl_study_page, GTK_TYPE_BOX)

static FlParamRow *
row_at (FlParamGroup *group, guint index)
{
  return (FlParamRow *) gtk_list_box_get_row_at_index (fl_param_group_get_list (group),
                                                       (int) index);
}

static FlDocument *
copy_document (FlStudyPage *self)
{
  return fl_document_copy (fl_workspace_get_document (self->workspace));
}

/* Even a single value stays an axis here: the row would vanish otherwise. */
static void
on_axis_edited (FlStudyPage *self, const char *const *values, G_GNUC_UNUSED gboolean is_axis,
                FlParamRow *row)
{
  FlDocument *edited = copy_document (self);

  fl_document_set_axis (edited, gtk_widget_get_name (GTK_WIDGET (row)), values);
  fl_param_group_commit (self->workspace, edited, row, values, TRUE);
}

static void
on_run_edited (FlStudyPage *self, const char *const *values, G_GNUC_UNUSED gboolean is_axis,
               FlParamRow *row)
{
  g_autoptr (FlDocument) edited = copy_document (self);
  g_autoptr (GError) error = NULL;

  if (fl_run_params_set (edited, fl_param_row_get_param (row), values, &error))
    fl_param_group_commit (self->workspace, g_steal_pointer (&edited), row, values, FALSE);
  else
    fl_param_row_show_error (row, error->message);
}

static void
on_text_applied (FlStudyPage *self, GtkWidget *row)
{
  FlDocument *edited = copy_document (self);
  char **field = row == self->title ? &edited->title : &edited->description;
  const char *text = gtk_editable_get_text (GTK_EDITABLE (row));

  g_free (*field);
  *field = *text != '\0' ? g_strdup (text) : NULL;
  fl_workspace_commit (self->workspace, edited,
                       row == self->title ? _ ("Change Title") : _ ("Change Description"));
}

/* A file can vary a key that does not exist; its row is there to remove it. */
static const FlParam *
find_axis_param (const char *key)
{
  static const FlParam unknown = { "unknown", FL_PARAM_TEXT, .label = N_ ("Unknown parameter"),
                                   .help = N_ ("There is no such parameter") };
  const FlParam *param = g_str_equal (key, "topology") ? fl_design_page_get_topology_param ()
                                                       : fl_design_param_of_path (key, NULL);

  return param != NULL ? param : &unknown;
}

static FlParamRow *
ensure_axis_row (FlStudyPage *self, guint index, const char *key)
{
  const FlParam *param = find_axis_param (key);
  FlParamRow *row;

  while ((row = row_at (self->axes, index)) != NULL)
    {
      if (g_str_equal (gtk_widget_get_name (GTK_WIDGET (row)), key))
        return row;
      gtk_list_box_remove (fl_param_group_get_list (self->axes), GTK_WIDGET (row));
    }
  row = fl_param_group_add (self->axes, param, -1, G_CALLBACK (on_axis_edited), self);
  gtk_widget_set_name (GTK_WIDGET (row), key);
  if (!g_str_equal (key, param->key))
    fl_param_row_set_title (row, key);
  return row;
}

static void
show_axes (FlStudyPage *self, const FlDocument *document)
{
  FlParamRow *surplus;

  for (guint i = 0; i < document->axes->len; i++)
    {
      const FlAxis *axis = g_ptr_array_index (document->axes, i);

      fl_param_row_show (
          ensure_axis_row (self, i, axis->key),
          &(FlParamState){ .can_compare = TRUE, .axis = (const char *const *) axis->values });
    }
  while ((surplus = row_at (self->axes, document->axes->len)) != NULL)
    gtk_list_box_remove (fl_param_group_get_list (self->axes), GTK_WIDGET (surplus));
}

static gboolean
show_run (FlStudyPage *self, const FlDocument *document, const FlFormFilter *filter)
{
  gboolean shows_any = FALSE;
  FlParamRow *row;

  for (guint i = 0; (row = row_at (self->run, i)) != NULL; i++)
    {
      const FlParam *param = fl_param_row_get_param (row);
      g_auto (GStrv) values = fl_run_params_get (document, param);
      gboolean is_found = fl_form_filter_finds (filter, param);

      fl_param_row_show (
          row, &(FlParamState){ .value = values[0],
                                .is_set = !g_str_equal (values[0], param->fallback),
                                .takes_several = i == 0,
                                .axis = values[1] != NULL ? (const char *const *) values : NULL });
      gtk_widget_set_visible (GTK_WIDGET (row), is_found);
      shows_any |= is_found;
    }
  return shows_any;
}

static void
show_text (GtkWidget *row, const char *text)
{
  if (g_strcmp0 (gtk_editable_get_text (GTK_EDITABLE (row)), text != NULL ? text : "") != 0)
    gtk_editable_set_text (GTK_EDITABLE (row), text != NULL ? text : "");
}

gboolean
fl_study_page_show (FlStudyPage *self, const FlFormFilter *filter)
{
  const FlDocument *document = fl_workspace_get_document (self->workspace);
  gboolean shows_any = show_run (self, document, filter);

  show_axes (self, document);
  show_text (self->title, document->title);
  show_text (self->description, document->description);
  gtk_widget_set_visible (GTK_WIDGET (self->run), shows_any);
  gtk_widget_set_visible (GTK_WIDGET (self->axes), *filter->search == '\0');
  gtk_widget_set_visible (GTK_WIDGET (self->about), *filter->search == '\0');
  return fl_cluster_group_show (self->cluster, filter) || shows_any;
}

static GtkWidget *
add_text_row (FlStudyPage *self, const char *title)
{
  GtkWidget *row =
      g_object_new (ADW_TYPE_ENTRY_ROW, "title", title, "show-apply-button", TRUE, NULL);

  g_signal_connect_swapped (row, "apply", G_CALLBACK (on_text_applied), self);
  gtk_list_box_append (fl_param_group_get_list (self->about), row);
  return row;
}

static FlParamGroup *
add_group (FlStudyPage *self, const char *title)
{
  FlParamGroup *group = fl_param_group_new (title);

  gtk_box_append (GTK_BOX (self), GTK_WIDGET (group));
  return group;
}

static void
fl_study_page_finalize (GObject *object)
{
  g_object_unref (FL_STUDY_PAGE (object)->workspace);
  G_OBJECT_CLASS (fl_study_page_parent_class)->finalize (object);
}

static void
fl_study_page_class_init (FlStudyPageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_study_page_finalize;
}

static void
fl_study_page_init (FlStudyPage *self)
{
  GtkWidget *hint = gtk_label_new (
      _ ("Give any parameter several values, such as 2, 4, 8, to get a curve for each."));
  gsize n_params;
  const FlParam *params = fl_run_params_list (&n_params);

  g_object_set (hint, "wrap", TRUE, "xalign", 0.0, "css-classes",
                (const char *[]){ "dim-label", "list-hint", NULL }, NULL);
  self->axes = add_group (self, _ ("Compared"));
  gtk_list_box_set_placeholder (fl_param_group_get_list (self->axes), hint);

  self->run = add_group (self, _ ("Run"));
  for (gsize i = 0; i < n_params; i++)
    fl_param_group_add (self->run, &params[i], -1, G_CALLBACK (on_run_edited), self);

  self->about = add_group (self, _ ("Document"));
  self->title = add_text_row (self, _ ("Title"));
  self->description = add_text_row (self, _ ("Description"));
}

FlStudyPage *
fl_study_page_new (FlWorkspace *workspace)
{
  FlStudyPage *self = g_object_new (FL_TYPE_STUDY_PAGE, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 12, NULL);

  self->workspace = g_object_ref (workspace);
  self->cluster = fl_cluster_group_new (workspace);
  gtk_box_insert_child_after (GTK_BOX (self), GTK_WIDGET (self->cluster), GTK_WIDGET (self->run));
  return self;
}
