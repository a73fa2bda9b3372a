#include "ui/inspector/fl-design-page.h"

#include "models/design/fl-generate.h"
#include "ui/inspector/fl-classes.h"
#include "ui/inspector/fl-param-group.h"

#include <glib/gi18n-lib.h>

struct _FlDesignPage
{
  GtkBox parent_instance;

  FlWorkspace *workspace;
  FlParamGroup *network;
  FlParamRow *topology;
  FlParamForm *form;
  GtkWidget *add_class;
  FlParamForm *classes[FL_MAX_CLASSES]; /* each made when it is first needed */
};

G_DEFINE_FINAL_TYPE (FlDesignPage, fl_design_page, GTK_TYPE_BOX)

static gboolean
check_topology (const char *text, GError **error)
{
  g_autoptr (FlDesign) design = fl_generate (text, NULL, error);

  return design != NULL;
}

const FlParam *
fl_design_page_get_topology_param (void)
{
  static const char *const examples[] = { "mesh:4x4",    "torus:4x4",   "ring:16",
                                          "tree:2x4",    "fattree:4x2", "switch:16",
                                          "mesh:8x8",    "torus:8x8",   "tree:4x3",
                                          "fattree:4x3", "cmesh:4x4x4", "butterfly:4x3",
                                          NULL };
  static const FlParam param = {
    .key = "topology",
    .type = FL_PARAM_TEXT,
    .words = examples,
    .check = check_topology,
    .label = N_ ("Topology"),
    .help = N_ ("One replaces the drawing; several are compared"),
  };

  return &param;
}

static FlDocument *
copy_document (FlDesignPage *self)
{
  return fl_document_copy (fl_workspace_get_document (self->workspace));
}

static void
on_topology_edited (FlDesignPage *self, const char *const *values, gboolean is_axis)
{
  g_autoptr (FlDocument) edited = copy_document (self);
  FlSubject *subject = fl_document_get_subject (edited);

  fl_document_set_axis (edited, "topology", is_axis ? values : NULL);
  if (!is_axis && values != NULL)
    {
      g_autoptr (GError) error = NULL;
      FlDesign *design = fl_generate (values[0], subject->design, &error);

      if (design == NULL)
        {
          fl_param_row_show_error (self->topology, error->message);
          return;
        }
      fl_design_free (subject->design);
      subject->design = design;
      fl_workspace_set_selection (self->workspace, NULL, 0);
    }
  fl_param_group_commit (self->workspace, g_steal_pointer (&edited), self->topology, values,
                         is_axis);
}

static void
on_add_class (FlDesignPage *self)
{
  FlDocument *edited = copy_document (self);

  fl_classes_add (edited);
  fl_workspace_commit (self->workspace, edited, _ ("Add Traffic Class"));
}

static void
on_remove_class (FlDesignPage *self, GtkWidget *button)
{
  FlDocument *edited = copy_document (self);
  guint number = 0;

  while (!gtk_widget_is_ancestor (button, GTK_WIDGET (self->classes[number])))
    number++;
  fl_classes_remove (edited, number);
  fl_workspace_commit (self->workspace, edited, _ ("Remove Traffic Class"));
}

static void
make_class_form (FlDesignPage *self, guint number)
{
  GtkWidget *remove = g_object_new (GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic",
                                    "has-frame", FALSE, "tooltip-text", _ ("Remove Class"), NULL);
  g_autofree char *name = g_strdup_printf ("class.%u", number);

  self->classes[number] = fl_param_form_new (self->workspace, FL_SCOPE_CLASS);
  gtk_widget_set_name (GTK_WIDGET (self->classes[number]), name);
  g_signal_connect_swapped (remove, "clicked", G_CALLBACK (on_remove_class), self);
  fl_param_form_add_to_title (self->classes[number], remove);
  gtk_widget_insert_before (GTK_WIDGET (self->classes[number]), GTK_WIDGET (self), self->add_class);
}

static gboolean
show_class (FlDesignPage *self, guint number, gboolean exists, const FlFormFilter *filter)
{
  g_autofree char *title = g_strdup_printf (_ ("Traffic Class %u"), number);
  FlTarget *target = fl_target_new (FL_SCOPE_CLASS);

  if (self->classes[number] == NULL)
    make_class_form (self, number);
  if (exists)
    fl_target_add (target, FL_NO_ID, number);
  return fl_param_form_show (self->classes[number], target, title, filter);
}

gboolean
fl_design_page_show (FlDesignPage *self, const FlFormFilter *filter)
{
  const FlDocument *document = fl_workspace_get_document (self->workspace);
  const FlAxis *axis = fl_document_get_axis (document, "topology");
  guint n_classes = fl_document_get_design (document)->classes->len;
  gboolean shows_any = fl_form_filter_finds (filter, fl_param_row_get_param (self->topology));

  gtk_widget_set_visible (GTK_WIDGET (self->network), shows_any);
  fl_param_row_show (
      self->topology,
      &(FlParamState){ .placeholder = _ ("as drawn"),
                       .can_compare = TRUE,
                       .axis = axis != NULL ? (const char *const *) axis->values : NULL });

  shows_any |= fl_param_form_show (self->form, fl_target_new (FL_SCOPE_DESIGN), NULL, filter);
  for (guint i = 0; i < FL_MAX_CLASSES && (i < n_classes || self->classes[i] != NULL); i++)
    shows_any |= show_class (self, i, i < n_classes, filter);
  gtk_widget_set_visible (self->add_class, *filter->search == '\0' && n_classes < FL_MAX_CLASSES);
  return shows_any;
}

static void
fl_design_page_finalize (GObject *object)
{
  g_object_unref (FL_DESIGN_PAGE (object)->workspace);
  G_OBJECT_CLASS (fl_design_page_parent_class)->finalize (object);
}

static void
fl_design_page_class_init (FlDesignPageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_design_page_finalize;
}

static void
fl_design_page_init (FlDesignPage *self)
{
  self->network = fl_param_group_new (NULL);
  self->topology = fl_param_group_add (self->network, fl_design_page_get_topology_param (), -1,
                                       G_CALLBACK (on_topology_edited), self);
  self->add_class = gtk_button_new_with_label (_ ("Add Traffic Class"));
  g_signal_connect_swapped (self->add_class, "clicked", G_CALLBACK (on_add_class), self);
}

FlDesignPage *
fl_design_page_new (FlWorkspace *workspace)
{
  FlDesignPage *self = g_object_new (FL_TYPE_DESIGN_PAGE, "orientation", GTK_ORIENTATION_VERTICAL,
                                     "spacing", 12, NULL);

  self->workspace = g_object_ref (workspace);
  self->form = fl_param_form_new (workspace, FL_SCOPE_DESIGN);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->network));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->form));
  gtk_box_append (GTK_BOX (self), self->add_class);
  return self;
}
