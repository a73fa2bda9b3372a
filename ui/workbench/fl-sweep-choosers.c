#include "ui/workbench/fl-sweep-choosers.h"

#include "ui/plot/fl-view.h"
#include "ui/results/fl-widgets.h"
#include "ui/workbench/fl-sweep-edit.h"

#include <glib/gi18n-lib.h>

#define CHOICE_CHARACTERS 16
#define LIST_WIDTH 340

struct _FlSweepChoosers
{
  GtkBox parent_instance;

  FlWorkspace *workspace;
  const FlPaper *paper; /* whose measures are listed */
  gboolean is_showing;  /* what changes now is not the user's doing */
  GtkLabel *plotted;
  GtkBox *measures;
  /* Each lists no parameter first, and then the model's. */
  GtkDropDown *x, *family;
  GtkToggleButton *log;
};

G_DEFINE_FINAL_TYPE (FlSweepChoosers, fl_sweep_choosers, GTK_TYPE_BOX)

static void
on_measure_toggled (FlSweepChoosers *self, GtkCheckButton *check)
{
  FlDocument *edited;

  if (self->is_showing)
    return;
  edited = fl_document_copy (fl_workspace_get_document (self->workspace));
  fl_sweep_set_plotted (edited, g_object_get_data (G_OBJECT (check), "measure"),
                        gtk_check_button_get_active (check));
  fl_workspace_commit (self->workspace, edited, _ ("Change Plots"));
  fl_sweep_choosers_show (self);
}

static void
on_param_chosen (FlSweepChoosers *self, G_GNUC_UNUSED GParamSpec *property, GtkDropDown *list)
{
  guint chosen = gtk_drop_down_get_selected (list);
  const FlParam *param;
  FlDocument *edited;

  if (self->is_showing || chosen > self->paper->n_params)
    return;
  param = chosen > 0 ? &self->paper->params[chosen - 1] : NULL;
  edited = fl_document_copy (fl_workspace_get_document (self->workspace));
  if (list == self->x)
    fl_sweep_set_x (edited, param);
  else
    fl_sweep_set_family (edited, param);
  fl_workspace_commit (self->workspace, edited, _ ("Change Plots"));
  fl_sweep_choosers_show (self);
}

static void
on_log_clicked (FlSweepChoosers *self)
{
  fl_workspace_set_view (self->workspace, "scale",
                         gtk_toggle_button_get_active (self->log) ? "log" : NULL);
}

/* "Waiting time by queue" is told from "Waiting time" by its index. */
static char *
label_measure (const FlMeasure *measure)
{
  if (measure->index_labels[0] == NULL || measure->is_distribution)
    return g_strdup (_ (measure->label));
  return g_strdup_printf ("%s · %s", _ (measure->label), _ (measure->index_labels[0]));
}

static void
list_measures (FlSweepChoosers *self)
{
  fl_box_clear (self->measures);
  for (gsize m = 0; m < self->paper->n_measures; m++)
    {
      const FlMeasure *measure = &self->paper->measures[m];
      g_autofree char *label = label_measure (measure);
      GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", label, "name", measure->key,
                                       "tooltip-text", measure->key, NULL);

      g_object_set_data (G_OBJECT (check), "measure", (gpointer) measure);
      g_signal_connect_swapped (check, "toggled", G_CALLBACK (on_measure_toggled), self);
      gtk_box_append (self->measures, check);
    }
}

/* Returns what the first plotted measure's last index counts, or NULL. */
static const char *
show_measures (FlSweepChoosers *self, const FlDocument *document)
{
  g_autoptr (GString) summary = g_string_new (NULL);
  const char *index = NULL;

  for (GtkWidget *check = gtk_widget_get_first_child (GTK_WIDGET (self->measures)); check != NULL;
       check = gtk_widget_get_next_sibling (check))
    {
      const FlMeasure *measure = g_object_get_data (G_OBJECT (check), "measure");
      gboolean is_plotted = fl_sweep_is_plotted (document, measure);

      gtk_check_button_set_active (GTK_CHECK_BUTTON (check), is_plotted);
      if (!is_plotted)
        continue;
      g_string_append_printf (summary, "%s%s", summary->len > 0 ? ", " : "", _ (measure->label));
      if (index == NULL && measure->index_labels[0] != NULL)
        index = _ (measure->index_labels[fl_measure_count_indices (measure) - 1]);
    }
  gtk_label_set_text (self->plotted, summary->str);
  return index;
}

static void
show_params (FlSweepChoosers *self, GtkDropDown *list, const char *none, const FlAxis *axis)
{
  g_autofree const char **labels = g_new0 (const char *, self->paper->n_params + 2);
  guint selected = 0;

  labels[0] = none;
  for (guint i = 0; i < self->paper->n_params; i++)
    {
      labels[i + 1] = _ (self->paper->params[i].label);
      if (axis != NULL && g_str_equal (axis->key, self->paper->params[i].key))
        selected = i + 1;
    }
  fl_drop_down_show (list, labels, selected);
}

void
fl_sweep_choosers_show (FlSweepChoosers *self)
{
  const FlDocument *document = fl_workspace_get_document (self->workspace);
  const FlPaper *paper = fl_sweep_get_paper (document);
  const char *index;

  gtk_widget_set_sensitive (GTK_WIDGET (self), paper != NULL);
  if (paper == NULL)
    return;
  self->is_showing = TRUE;
  if (paper != self->paper)
    {
      self->paper = paper;
      list_measures (self);
    }
  index = show_measures (self, document);
  show_params (self, self->x, index != NULL ? index : _ ("Nothing"),
               fl_sweep_get_x_axis (document));
  show_params (self, self->family, _ ("Nothing"), fl_sweep_get_family (document));
  gtk_toggle_button_set_active (self->log, fl_view_is (document->view, "scale", "log"));
  self->is_showing = FALSE;
}

static GtkDropDown *
add_param_list (FlSweepChoosers *self, const char *name, const char *word, const char *tooltip)
{
  GtkDropDown *list = fl_drop_down_new (name, tooltip, CHOICE_CHARACTERS);

  g_signal_connect_swapped (list, "notify::selected", G_CALLBACK (on_param_chosen), self);
  gtk_box_append (GTK_BOX (self), g_object_new (GTK_TYPE_LABEL, "label", word, "css-classes",
                                                (const char *[]){ "dim-label", NULL }, NULL));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (list));
  return list;
}

static void
fl_sweep_choosers_class_init (G_GNUC_UNUSED FlSweepChoosersClass *klass)
{
}

static void
fl_sweep_choosers_init (FlSweepChoosers *self)
{
  self->plotted = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars",
                                CHOICE_CHARACTERS + 6, NULL);
  self->measures = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  gtk_box_append (
      GTK_BOX (self),
      g_object_new (GTK_TYPE_MENU_BUTTON, "child", self->plotted, "always-show-arrow", TRUE, "name",
                    "measures", "tooltip-text", _ ("What Is Plotted"), "popover",
                    fl_scrolling_popover_new (GTK_WIDGET (self->measures), LIST_WIDTH), NULL));
  self->x = add_param_list (self, "x", _ ("against"), _ ("What Runs Along the X Axis"));
  self->family =
      add_param_list (self, "family", _ ("curves by"), _ ("What Differs Between the Curves"));
  self->log = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ ("Log"), "has-frame", FALSE,
                            "tooltip-text", _ ("Logarithmic Scale"), NULL);
  g_signal_connect_swapped (self->log, "clicked", G_CALLBACK (on_log_clicked), self);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->log));
}

FlSweepChoosers *
fl_sweep_choosers_new (FlWorkspace *workspace)
{
  FlSweepChoosers *self =
      g_object_new (FL_TYPE_SWEEP_CHOOSERS, "spacing", 6, "hexpand", TRUE, NULL);

  self->workspace = workspace;
  return self;
}
