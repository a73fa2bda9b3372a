#include "ui/results/fl-model-button.h"

#include "ui/plot/fl-study-figure.h"
#include "ui/plot/fl-view.h"
#include "ui/results/fl-widgets.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMED_VARIANTS 6

struct _FlModelButton
{
  AdwBin parent_instance;
  FlWorkspace *workspace;
  GtkMenuButton *button;
  GtkLabel *title, *exactness, *unmet;
  GtkBox *content;
};

G_DEFINE_FINAL_TYPE (FlModelButton, fl_model_button, ADW_TYPE_BIN)

static const FlModelFit *
get_chosen_fit (const FlResults *results, guint variant)
{
  const FlCurve *curve = fl_variant_get_curve (results->variants->pdata[variant], FL_ENGINE_MODEL);

  return curve != NULL ? curve->fit : NULL;
}

static gboolean
are_alike (gconstpointer first, gconstpointer second)
{
  const FlModelFit *a = first, *b = second;

  return a != NULL && b != NULL && g_str_equal (a->name, b->name) && a->exactness == b->exactness
         && g_strv_equal ((const char *const *) a->unmet, (const char *const *) b->unmet);
}

/* The different ways in which the variants are modelled, as FlModelFit. */
static GPtrArray *
list_chosen (const FlResults *results)
{
  GPtrArray *fits = g_ptr_array_new ();

  for (guint v = 0; results != NULL && v < results->variants->len; v++)
    {
      const FlModelFit *fit = get_chosen_fit (results, v);

      if (fit != NULL && !g_ptr_array_find_with_equal_func (fits, fit, are_alike, NULL))
        g_ptr_array_add (fits, (gpointer) fit);
    }
  return fits;
}

static void
append_unmet (GString *text, const FlModelFit *fit)
{
  for (guint i = 0; fit->unmet[i] != NULL; i++)
    if (strstr (text->str, fit->unmet[i]) == NULL)
      g_string_append_printf (text, "%s• %s", text->len > 0 ? "\n" : "", fit->unmet[i]);
}

static GtkWidget *
describe_fit (const FlModelFit *fit, const char *title_style)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  g_autofree char *title =
      g_strdup_printf ("%s (%s)", fit->title, fl_exactness_to_text (fit->exactness));
  g_autoptr (GString) unmet = g_string_new (NULL);

  gtk_box_append (GTK_BOX (box), fl_paragraph_new (title, title_style));
  append_unmet (unmet, fit);
  gtk_box_append (GTK_BOX (box),
                  fl_paragraph_new (unmet->len > 0
                                        ? _ ("Where the design is outside its assumptions:")
                                        : _ ("The design meets its assumptions."),
                                    "dim-label caption"));
  if (unmet->len > 0)
    gtk_box_append (GTK_BOX (box), fl_paragraph_new (unmet->str, "caption"));
  return box;
}

static GtkWidget *
name_variants (const FlResults *results, const FlModelFit *fit)
{
  g_autoptr (GString) names = g_string_new (NULL);
  guint count = 0;

  for (guint v = 0; v < results->variants->len && count <= MAX_NAMED_VARIANTS; v++)
    if (are_alike (get_chosen_fit (results, v), fit))
      {
        g_string_append (names, count++ > 0 ? "; " : "");
        g_string_append (names, count > MAX_NAMED_VARIANTS
                                    ? "…"
                                    : fl_variant_get_name (results->variants->pdata[v]));
      }
  return fl_paragraph_new (names->str, "caption-heading");
}

/* How the model @name stands to a variant for which it is not the chosen one, preferring a variant
 * to which it applies. NULL if it is chosen for all. */
static const FlModelFit *
find_other_fit (const FlResults *results, const char *name)
{
  const FlModelFit *found = NULL;

  for (guint v = 0; v < results->variants->len; v++)
    {
      const FlVariant *variant = g_ptr_array_index (results->variants, v);

      for (guint i = 0; i < variant->fits->len; i++)
        {
          const FlModelFit *fit = g_ptr_array_index (variant->fits, i);

          if (g_str_equal (fit->name, name) && fit != get_chosen_fit (results, v)
              && (found == NULL || (found->why_not != NULL && fit->why_not == NULL)))
            found = fit;
        }
    }
  return found;
}

/* The key lists the ticked models by name, even where it said "all". */
static void
on_overlay_toggled (FlModelButton *self)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self->content)); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_CHECK_BUTTON (child) && gtk_check_button_get_active (GTK_CHECK_BUTTON (child)))
      g_string_append_printf (names, "%s%s", names->len > 0 ? "," : "",
                              gtk_widget_get_name (child));
  fl_workspace_set_view (self->workspace, "models", names->str);
}

static void
add_overlay (FlModelButton *self, const FlModelFit *fit)
{
  const FlSettings *view = fl_workspace_get_document (self->workspace)->view;
  gboolean is_laid =
      fl_view_is (view, "models", "all") || fl_view_lists (view, "models", fit->name);
  GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "child", describe_fit (fit, NULL), "name",
                                   fit->name, "active", is_laid, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (check), GTK_ACCESSIBLE_PROPERTY_LABEL, fit->title,
                                  -1);
  g_signal_connect_swapped (check, "toggled", G_CALLBACK (on_overlay_toggled), self);
  gtk_box_append (self->content, check);
}

static void
add_others (FlModelButton *self, const FlResults *results)
{
  const FlVariant *sample = results->variants->pdata[fl_study_pick_variant (NULL, results)];
  gboolean has_overlays = FALSE, has_unfit = FALSE;

  for (guint i = 0; i < sample->fits->len; i++)
    {
      const FlModelFit *fit =
          find_other_fit (results, ((const FlModelFit *) sample->fits->pdata[i])->name);

      if (fit == NULL || fit->why_not != NULL)
        continue;
      if (!has_overlays)
        gtk_box_append (self->content, fl_paragraph_new (_ ("Lay Over It"), "heading section"));
      has_overlays = TRUE;
      add_overlay (self, fit);
    }

  for (guint i = 0; i < sample->fits->len; i++)
    {
      const FlModelFit *fit =
          find_other_fit (results, ((const FlModelFit *) sample->fits->pdata[i])->name);
      GtkWidget *box;

      if (fit == NULL || fit->why_not == NULL)
        continue;
      if (!has_unfit)
        gtk_box_append (self->content,
                        fl_paragraph_new (_ ("Models That Do Not Apply"), "heading section"));
      has_unfit = TRUE;
      box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
      gtk_box_append (GTK_BOX (box), fl_paragraph_new (fit->title, NULL));
      gtk_box_append (GTK_BOX (box), fl_paragraph_new (fit->why_not, "dim-label caption"));
      gtk_box_append (self->content, box);
    }
}

/* Only as the popover opens, so that its rows stay under the pointer while results come in. */
static void
fill_popover (G_GNUC_UNUSED GtkMenuButton *button, gpointer data)
{
  FlModelButton *self = data;
  const FlResults *results = fl_workspace_get_results (self->workspace);
  g_autoptr (GPtrArray) fits = list_chosen (results);

  fl_box_clear (self->content);
  for (guint i = 0; i < fits->len; i++)
    {
      GtkWidget *description = describe_fit (fits->pdata[i], "heading");

      if (fits->len > 1)
        gtk_box_insert_child_after (GTK_BOX (description), name_variants (results, fits->pdata[i]),
                                    gtk_widget_get_first_child (description));
      gtk_box_append (self->content, description);
    }
  if (fits->len > 0)
    add_others (self, results);
}

static void
show_unmet (FlModelButton *self, const GPtrArray *fits)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < fits->len; i++)
    append_unmet (text, fits->pdata[i]);
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->unmet)), text->len > 0);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->unmet), text->str);
  g_string_replace (text, "• ", "", 0);
  g_string_replace (text, "\n", " ", 0);
  gtk_label_set_text (self->unmet, text->str);
}

void
fl_model_button_update (FlModelButton *self)
{
  g_autoptr (GPtrArray) fits = list_chosen (fl_workspace_get_results (self->workspace));
  const FlModelFit *first = fits->len > 0 ? fits->pdata[0] : NULL;
  gboolean is_one_model = TRUE, is_alike = TRUE;

  gtk_widget_set_visible (GTK_WIDGET (self), first != NULL);
  if (first == NULL)
    return;
  for (guint i = 1; i < fits->len; i++)
    {
      const FlModelFit *fit = g_ptr_array_index (fits, i);

      is_one_model &= g_str_equal (fit->name, first->name);
      is_alike &= fit->exactness == first->exactness;
    }
  gtk_label_set_text (self->title, is_one_model ? first->title : _ ("Several models"));
  gtk_label_set_text (self->exactness, fl_exactness_to_text (first->exactness));
  gtk_widget_set_visible (GTK_WIDGET (self->exactness), is_alike);
  show_unmet (self, fits);
  gtk_widget_set_opacity (GTK_WIDGET (self),
                          fl_workspace_results_are_current (self->workspace) ? 1 : 0.4);
}

static void
fl_model_button_class_init (G_GNUC_UNUSED FlModelButtonClass *klass)
{
}

static void
fl_model_button_init (FlModelButton *self)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *all = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *doubt = g_object_new (GTK_TYPE_BOX, "spacing", 6, "name", "unmet", NULL);

  self->title = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  self->exactness =
      g_object_new (GTK_TYPE_LABEL, "name", "exactness", "valign", GTK_ALIGN_CENTER, NULL);
  self->content = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 8));
  gtk_box_append (GTK_BOX (line), GTK_WIDGET (self->title));
  gtk_box_append (GTK_BOX (line), GTK_WIDGET (self->exactness));
  self->button = g_object_new (GTK_TYPE_MENU_BUTTON, "child", line, "always-show-arrow", TRUE,
                               "has-frame", FALSE, "name", "model", "popover",
                               fl_scrolling_popover_new (GTK_WIDGET (self->content), 400), NULL);
  gtk_accessible_update_relation (GTK_ACCESSIBLE (self->button),
                                  GTK_ACCESSIBLE_RELATION_LABELLED_BY, self->title, NULL, -1);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->button),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, _ ("About the Model"), -1);
  gtk_menu_button_set_create_popup_func (self->button, fill_popover, self, NULL);
  self->unmet =
      g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "xalign", 0.0, NULL);
  gtk_box_append (GTK_BOX (doubt), gtk_image_new_from_icon_name ("dialog-warning-symbolic"));
  gtk_box_append (GTK_BOX (doubt), GTK_WIDGET (self->unmet));
  gtk_box_append (GTK_BOX (all), GTK_WIDGET (self->button));
  gtk_box_append (GTK_BOX (all), doubt);
  adw_bin_set_child (ADW_BIN (self), all);
}

GtkWidget *
fl_model_button_new (FlWorkspace *workspace)
{
  FlModelButton *self = g_object_new (FL_TYPE_MODEL_BUTTON, NULL);

  self->workspace = workspace;
  return GTK_WIDGET (self);
}
