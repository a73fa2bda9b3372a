#include "ui/results/fl-comparison-view.h"

#include "models/design/fl-number.h"
#include "ui/inspector/fl-typed-values.h"
#include "ui/plot/fl-comparison-table.h"
#include "ui/plot/fl-study-figure.h"
#include "ui/plot/fl-text.h"
#include "ui/plot/fl-view.h"
#include "ui/results/fl-widgets.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GtkToggleButton *button;
  GtkWidget *swatch;
  GtkLabel *name, *values[FL_N_COLUMNS], *changes[FL_N_COLUMNS];
} Row;

struct _FlComparisonView
{
  GtkBox parent_instance;
  FlWorkspace *workspace;
  GtkGrid *grid;
  GtkDropDown *baseline;
  GtkWidget *load;
  GtkLabel *headings[FL_N_COLUMNS], *footnote;
  GArray *rows;    /* Row */
  char *load_text; /* as last written into the entry */
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE (FlComparisonView, fl_comparison_view, GTK_TYPE_BOX)

static void
on_name_clicked (FlComparisonView *self, GtkToggleButton *button)
{
  g_autofree char *name = g_strdup (gtk_widget_get_tooltip_text (GTK_WIDGET (button)));

  fl_workspace_set_view_listed (self->workspace, "hidden", name,
                                !gtk_toggle_button_get_active (button));
}

static void
on_baseline_chosen (FlComparisonView *self)
{
  guint index = gtk_drop_down_get_selected (self->baseline);

  if (!self->is_showing && index < self->rows->len)
    fl_workspace_set_view (
        self->workspace, "baseline",
        gtk_widget_get_tooltip_text (GTK_WIDGET (g_array_index (self->rows, Row, index).button)));
}

static void
on_load_entered (FlComparisonView *self)
{
  g_autofree char *typed = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->load)));
  gsize n_params;
  const FlParam *params = fl_view_params (&n_params);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) values = NULL;

  if (self->load_text == NULL || g_str_equal (typed, self->load_text))
    return;
  gtk_editable_set_text (GTK_EDITABLE (self->load), self->load_text);
  values = fl_typed_values_parse (fl_param_find (params, n_params, "at_load", NULL), typed, &error);
  if (values == NULL)
    fl_workspace_tell (self->workspace, error->message);
  else if (values[0] != NULL && values[1] != NULL)
    fl_workspace_tell (self->workspace,
                       _ ("The table compares at one load. Type a single number."));
  else
    fl_workspace_set_view (self->workspace, "at_load", values[0]);
}

static GtkLabel *
attach_label (FlComparisonView *self, const char *class, double xalign, guint column, guint width)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", xalign, NULL);

  gtk_widget_add_css_class (label, class);
  gtk_grid_attach (self->grid, label, (int) column, (int) self->rows->len, (int) width, 1);
  return GTK_LABEL (label);
}

static void
add_row (FlComparisonView *self)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  Row *row;

  g_array_set_size (self->rows, self->rows->len + 1);
  row = &g_array_index (self->rows, Row, self->rows->len - 1);
  row->swatch = fl_swatch_new ((FlLook){ 0 });
  row->name = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                            "max-width-chars", 36, "single-line-mode", TRUE, NULL);
  gtk_box_append (GTK_BOX (line), row->swatch);
  gtk_box_append (GTK_BOX (line), GTK_WIDGET (row->name));
  row->button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", line, "has-frame", FALSE, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (row->button), "series");
  g_signal_connect_swapped (row->button, "clicked", G_CALLBACK (on_name_clicked), self);
  gtk_grid_attach (self->grid, GTK_WIDGET (row->button), 0, (int) self->rows->len, 1, 1);
  for (guint column = 0; column < FL_N_COLUMNS; column++)
    {
      row->values[column] = attach_label (self, "value", 1, 2 * column + 1, 1);
      row->changes[column] = attach_label (self, "change", 0, 2 * column + 2, 1);
    }
}

static void
set_class (gpointer widget, const char *class, gboolean has_it)
{
  (has_it ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, class);
}

/* Setting a tooltip is slow even where nothing changes. */
static void
describe (gpointer widget, const char *text, GtkAccessibleProperty property)
{
  if (g_strcmp0 (gtk_widget_get_tooltip_text (widget), text) == 0)
    return;
  gtk_widget_set_tooltip_text (widget, text);
  gtk_accessible_update_property (widget, property, text, -1);
}

static void
show_row (const Row *row, const FlComparisonLine *line, gboolean is_baseline, gboolean is_legend)
{
  g_autofree char *name = fl_text_shorten_label (line->name);

  fl_swatch_set_look (row->swatch, line->look);
  gtk_widget_set_visible (row->swatch, is_legend);
  gtk_label_set_text (row->name, name);
  set_class (row->name, "baseline", is_baseline);
  describe (row->button, line->name, GTK_ACCESSIBLE_PROPERTY_LABEL);
  gtk_toggle_button_set_active (row->button, !line->is_off || !is_legend);
  gtk_widget_set_can_target (GTK_WIDGET (row->button), is_legend);
  gtk_widget_set_can_focus (GTK_WIDGET (row->button), is_legend);
  for (guint column = 0; column < FL_N_COLUMNS; column++)
    {
      const FlComparisonCell *cell = &line->cells[column];

      gtk_label_set_text (row->values[column], cell->value);
      gtk_label_set_text (row->changes[column], cell->change);
      describe (row->values[column], cell->explanation, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION);
      describe (row->changes[column], cell->explanation, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION);
      set_class (row->values[column], "dim-label", cell->is_stand_in);
      set_class (row->changes[column], "better", cell->verdict > 0);
      set_class (row->changes[column], "worse", cell->verdict < 0);
    }
}

static void
show_head (FlComparisonView *self, const FlComparisonTable *table, const char *const *names)
{
  g_autofree char *load = fl_number_format (table->load, 3);

  for (guint column = 0; column < FL_N_COLUMNS; column++)
    {
      gtk_label_set_text (self->headings[column], column == FL_COLUMN_LATENCY
                                                      ? _ ("Latency at load")
                                                      : table->headings[column]);
      describe (self->headings[column], table->units[column], GTK_ACCESSIBLE_PROPERTY_DESCRIPTION);
    }
  if (g_strcmp0 (load, self->load_text) != 0)
    {
      g_free (self->load_text);
      self->load_text = g_strdup (load);
      gtk_editable_set_text (GTK_EDITABLE (self->load), load);
    }
  self->is_showing = TRUE;
  fl_drop_down_show (self->baseline, names, table->baseline);
  self->is_showing = FALSE;
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->baseline)),
                          table->lines->len > 1);
}

GStrv
fl_comparison_view_show (FlComparisonView *self, const FlDocument *document,
                         const FlResults *results)
{
  g_autoptr (FlComparisonTable) table = fl_comparison_table_new (document, results, FL_MAX_CURVES);
  gboolean is_legend = fl_document_get_axis (document, fl_view_get (document->view, "x")) == NULL;
  g_auto (GStrv) names = g_new0 (char *, table->lines->len + 1);
  g_autofree char *footnote =
      g_strdup_printf (_ ("In %s, %s and %s. %s"), table->units[FL_COLUMN_LATENCY],
                       table->units[FL_COLUMN_SATURATION_LOAD],
                       table->units[FL_COLUMN_BUFFER_SPACE], table->footnote);

  while (self->rows->len < table->lines->len)
    add_row (self);
  for (; self->rows->len > table->lines->len; g_array_set_size (self->rows, self->rows->len - 1))
    gtk_grid_remove_row (self->grid, (int) self->rows->len);
  for (guint i = 0; i < table->lines->len; i++)
    {
      const FlComparisonLine *line = &g_array_index (table->lines, FlComparisonLine, i);

      show_row (&g_array_index (self->rows, Row, i), line,
                i == table->baseline && table->lines->len > 1, is_legend);
      names[i] = g_strdup (line->name);
    }
  show_head (self, table, (const char *const *) names);
  gtk_label_set_text (self->footnote, footnote);
  return is_legend ? g_steal_pointer (&names) : NULL;
}

static GtkLabel *
make_heading (const char *text, double xalign)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", xalign, "valign", GTK_ALIGN_END,
                    "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER, "max-width-chars", 10, NULL);

  gtk_widget_add_css_class (label, "head");
  return GTK_LABEL (label);
}

static void
build_head (FlComparisonView *self)
{
  GtkWidget *corner = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkEventController *focus = gtk_event_controller_focus_new ();
  GtkLabel *compared = make_heading (_ ("Compared with"), 0);

  gtk_label_set_wrap (compared, FALSE);
  self->baseline = fl_drop_down_new ("baseline", _ ("The Baseline of the Table"), 24);
  gtk_widget_set_halign (GTK_WIDGET (self->baseline), GTK_ALIGN_START);
  g_signal_connect_object (self->baseline, "notify::selected", G_CALLBACK (on_baseline_chosen),
                           self, G_CONNECT_SWAPPED);
  gtk_box_append (GTK_BOX (corner), GTK_WIDGET (compared));
  gtk_box_append (GTK_BOX (corner), GTK_WIDGET (self->baseline));
  gtk_grid_attach (self->grid, corner, 0, 0, 1, 1);

  self->load =
      g_object_new (GTK_TYPE_ENTRY, "width-chars", 5, "max-width-chars", 5, "xalign", 0.5, "halign",
                    GTK_ALIGN_CENTER, "input-purpose", GTK_INPUT_PURPOSE_NUMBER, NULL);
  describe (self->load, _ ("The Load to Compare At"), GTK_ACCESSIBLE_PROPERTY_LABEL);
  g_signal_connect_swapped (self->load, "activate", G_CALLBACK (on_load_entered), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_load_entered), self);
  gtk_widget_add_controller (self->load, focus);

  for (guint column = 0; column < FL_N_COLUMNS; column++)
    {
      GtkWidget *cell = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

      self->headings[column] = make_heading (NULL, 0.5);
      gtk_box_append (GTK_BOX (cell), GTK_WIDGET (self->headings[column]));
      if (column == FL_COLUMN_LATENCY)
        {
          gtk_label_set_wrap (self->headings[column], FALSE);
          gtk_box_append (GTK_BOX (cell), self->load);
        }
      gtk_grid_attach (self->grid, cell, 2 * (int) column + 1, 0, 2, 1);
    }
}

static void
fl_comparison_view_dispose (GObject *object)
{
  g_clear_pointer (&FL_COMPARISON_VIEW (object)->load_text, g_free);
  G_OBJECT_CLASS (fl_comparison_view_parent_class)->dispose (object);
}

static void
fl_comparison_view_finalize (GObject *object)
{
  g_array_unref (FL_COMPARISON_VIEW (object)->rows);
  G_OBJECT_CLASS (fl_comparison_view_parent_class)->finalize (object);
}

static void
fl_comparison_view_class_init (FlComparisonViewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fl_comparison_view_dispose;
  G_OBJECT_CLASS (klass)->finalize = fl_comparison_view_finalize;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "comparison");
}

static void
fl_comparison_view_init (FlComparisonView *self)
{
  self->rows = g_array_new (FALSE, TRUE, sizeof (Row));
  self->grid = g_object_new (GTK_TYPE_GRID, "accessible-role", GTK_ACCESSIBLE_ROLE_TABLE, NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->grid), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Comparison"), -1);
  self->footnote = GTK_LABEL (fl_paragraph_new (NULL, NULL));
  build_head (self);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->grid));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->footnote));
}

GtkWidget *
fl_comparison_view_new (FlWorkspace *workspace)
{
  FlComparisonView *self =
      g_object_new (FL_TYPE_COMPARISON_VIEW, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->workspace = workspace;
  return GTK_WIDGET (self);
}
