#include "ui/results/fl-widgets.h"

#include "models/design/fl-number.h"
#include "ui/fl-compat.h"
#include "ui/plot/fl-study-figure.h"
#include "ui/plot/fl-text.h"
#include "ui/plot/fl-view.h"

#include <glib/gi18n-lib.h>

/* Of the interface's font. */
#define PLOT_FONT_SCALE 0.84

FlTheme
fl_widget_get_theme (GtkWidget *widget)
{
  const PangoFontDescription *font =
      pango_context_get_font_description (gtk_widget_get_pango_context (widget));
  double size = pango_units_to_double (pango_font_description_get_size (font));
  GdkRGBA paper = fl_compat_get_named_color (widget, "view_bg_color");
  FlTheme theme;

  if (!pango_font_description_get_size_is_absolute (font))
    size *= 96.0 / 72;
  theme = fl_theme_for_screen (paper.red + paper.green + paper.blue < 1.5F,
                               g_intern_string (pango_font_description_get_family (font)),
                               PLOT_FONT_SCALE * size);
  theme.paper = (FlColor){ paper.red, paper.green, paper.blue };
  return theme;
}

GtkWidget *
fl_paragraph_new (const char *text, const char *classes)
{
  g_auto (GStrv) names = g_strsplit (classes != NULL ? classes : "", " ", -1);

  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                       PANGO_WRAP_WORD_CHAR, "max-width-chars", 56, "css-classes", names, NULL);
}

static void
draw_swatch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer look)
{
  FlTheme theme = fl_widget_get_theme (GTK_WIDGET (area));

  fl_theme_draw_swatch (&theme, cr, *(const FlLook *) look, (FlRect){ 0, 0, width, height });
}

GtkWidget *
fl_swatch_new (FlLook look)
{
  GtkWidget *area =
      g_object_new (GTK_TYPE_DRAWING_AREA, "content-height", 16, "valign", GTK_ALIGN_CENTER,
                    "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);

  fl_swatch_set_look (area, look);
  return area;
}

void
fl_swatch_set_look (GtkWidget *swatch, FlLook look)
{
  gboolean is_narrow =
      look.as == FL_DRAW_BARS
      || (look.style == FL_STYLE_NEUTRAL && !(look.as & (FL_DRAW_LINE | FL_DRAW_STEPS)));

  gtk_drawing_area_set_content_width (GTK_DRAWING_AREA (swatch), is_narrow ? 18 : 36);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (swatch), draw_swatch,
                                  g_memdup2 (&look, sizeof look), g_free);
}

GtkWidget *
fl_scrolling_popover_new (GtkWidget *content, int width)
{
  GtkWidget *scroller = g_object_new (
      GTK_TYPE_SCROLLED_WINDOW, "child", content, "hscrollbar-policy", GTK_POLICY_NEVER,
      "propagate-natural-height", TRUE, "max-content-height", 380, "width-request", width, NULL);

  gtk_widget_add_css_class (content, "popover-content");
  return fl_compat_renew_popovers (g_object_new (GTK_TYPE_POPOVER, "child", scroller, NULL));
}

void
fl_box_clear (GtkBox *box)
{
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (box))) != NULL)
    gtk_box_remove (box, child);
}

static gboolean
has_labels (GListModel *model, const char *const *labels)
{
  if (model == NULL || g_list_model_get_n_items (model) != g_strv_length ((GStrv) labels))
    return FALSE;
  for (guint i = 0; labels[i] != NULL; i++)
    if (!g_str_equal (gtk_string_list_get_string (GTK_STRING_LIST (model), i), labels[i]))
      return FALSE;
  return TRUE;
}

void
fl_drop_down_show (GtkDropDown *drop_down, const char *const *labels, guint selected)
{
  if (!has_labels (gtk_drop_down_get_model (drop_down), labels))
    {
      g_autoptr (GtkStringList) list = gtk_string_list_new (labels);

      gtk_drop_down_set_model (drop_down, G_LIST_MODEL (list));
    }
  gtk_drop_down_set_selected (drop_down, selected);
}

static void
set_up_choice (G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item, gpointer characters)
{
  gtk_list_item_set_child (
      item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                          characters != NULL ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_NONE,
                          "max-width-chars", GPOINTER_TO_INT (characters), "single-line-mode", TRUE,
                          NULL));
}

static void
bind_choice (G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item)
{
  g_autofree char *text =
      fl_text_shorten_label (gtk_string_object_get_string (gtk_list_item_get_item (item)));

  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)), text);
}

/* With 0 characters, the labels are never cut. */
static GtkListItemFactory *
make_factory (int characters)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_choice), GINT_TO_POINTER (characters));
  g_signal_connect (factory, "bind", G_CALLBACK (bind_choice), NULL);
  return factory;
}

GtkDropDown *
fl_drop_down_new (const char *name, const char *label, int characters)
{
  g_autoptr (GtkListItemFactory) button = make_factory (characters);
  g_autoptr (GtkListItemFactory) list = make_factory (0);
  GtkDropDown *drop_down = g_object_new (GTK_TYPE_DROP_DOWN, "factory", button, "list-factory",
                                         list, "name", name, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (drop_down), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                  -1);
  fl_compat_renew_popovers (GTK_WIDGET (drop_down));
  return drop_down;
}

FlDocument *
fl_workspace_dup_pointed_document (FlWorkspace *workspace)
{
  FlDocument *document = fl_document_copy (fl_workspace_get_document (workspace));
  const FlResults *results = fl_workspace_get_results (workspace);
  g_autofree char *load = fl_number_format (fl_workspace_get_pointed_load (workspace), 15);

  if (*load != '\0')
    fl_view_set (document->view, "at_load", load, NULL);
  if (results != NULL && results->variants->len > 0)
    fl_view_set (document->view, "variant",
                 fl_variant_get_name (
                     results->variants->pdata[fl_workspace_get_pointed_variant (workspace)]),
                 NULL);
  return document;
}

void
fl_workspace_set_view (FlWorkspace *workspace, const char *key, const char *value)
{
  g_autoptr (FlDocument) edited = fl_document_copy (fl_workspace_get_document (workspace));
  g_autoptr (GError) error = NULL;

  if (!fl_view_set (edited->view, key, value, &error))
    {
      fl_workspace_tell (workspace, error->message);
      return;
    }
  /* A zoom belongs to the axes on which it was made. */
  if ((g_str_equal (key, "scale") || g_str_has_suffix (key, "_unit"))
      && !fl_settings_equal (edited->view, fl_workspace_get_document (workspace)->view))
    fl_view_clear_zoom (edited->view);
  fl_workspace_commit (workspace, g_steal_pointer (&edited), _ ("Change Plots"));
}

void
fl_workspace_set_view_listed (FlWorkspace *workspace, const char *key, const char *name,
                              gboolean is_listed)
{
  FlDocument *edited = fl_document_copy (fl_workspace_get_document (workspace));

  fl_view_set_listed (edited->view, key, name, is_listed);
  fl_workspace_commit (workspace, edited, _ ("Change Plots"));
}
