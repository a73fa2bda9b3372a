#include "ui/results/fl-legend-view.h"

#include "ui/plot/fl-text.h"
#include "ui/results/fl-widgets.h"

#include <glib/gi18n-lib.h>

/* A longer legend would take long to build, and nobody could match its colours. */
#define MAX_ENTRIES 100

typedef struct
{
  GtkToggleButton *button;
  GtkLabel *detail;
} Row;

struct _FlLegendView
{
  GtkBox parent_instance;
  FlWorkspace *workspace;
  GArray *rows; /* Row, as in the legend */
};

G_DEFINE_FINAL_TYPE (FlLegendView, fl_legend_view, GTK_TYPE_BOX)

static void
on_entry_clicked (FlLegendView *self, GtkToggleButton *button)
{
  g_autofree char *label = g_strdup (g_object_get_data (G_OBJECT (button), "label"));

  fl_workspace_set_view_listed (self->workspace, "hidden", label,
                                !gtk_toggle_button_get_active (button));
}

static GtkWidget *
make_text (const char *text, const char *classes)
{
  GtkWidget *label = fl_paragraph_new (text, classes);

  gtk_label_set_max_width_chars (GTK_LABEL (label), 30);
  return label;
}

static GtkWidget *
make_line (const FlLegendEntry *entry, GtkWidget *text)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);

  gtk_box_append (GTK_BOX (line), fl_swatch_new (entry->look));
  gtk_box_append (GTK_BOX (line), text);
  return line;
}

static void
add_entry (FlLegendView *self, const FlLegendEntry *entry)
{
  GtkWidget *texts = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  g_autofree char *name = fl_text_shorten_label (entry->label);
  GtkWidget *label = make_text (name, NULL);
  Row row = { GTK_TOGGLE_BUTTON (gtk_toggle_button_new ()),
              GTK_LABEL (make_text (NULL, "dim-label caption numeric")) };

  g_object_set (label, "lines", 3, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_box_append (GTK_BOX (texts), label);
  gtk_box_append (GTK_BOX (texts), GTK_WIDGET (row.detail));
  g_object_set (row.button, "child", make_line (entry, texts), "has-frame", FALSE, "tooltip-text",
                _ ("Show or Hide This Series"), NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (row.button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  entry->label, -1);
  gtk_widget_add_css_class (GTK_WIDGET (row.button), "series");
  g_object_set_data_full (G_OBJECT (row.button), "label", g_strdup (entry->label), g_free);
  g_signal_connect_swapped (row.button, "clicked", G_CALLBACK (on_entry_clicked), self);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (row.button));
  g_array_append_val (self->rows, row);
}

static void
rebuild (FlLegendView *self, const GPtrArray *entries)
{
  fl_box_clear (GTK_BOX (self));
  g_array_set_size (self->rows, 0);
  for (guint i = 0; i < MIN (entries->len, MAX_ENTRIES); i++)
    add_entry (self, entries->pdata[i]);
  if (entries->len > MAX_ENTRIES)
    gtk_box_append (GTK_BOX (self), gtk_label_new ("…"));
  gtk_widget_set_visible (GTK_WIDGET (self), entries->len > 0);
}

/* Whether @entries differ from those last shown in @box. */
static gboolean
have_changed (gpointer box, const GPtrArray *entries)
{
  g_autoptr (GString) signature = g_string_new (NULL);

  for (guint i = 0; i < entries->len; i++)
    {
      const FlLegendEntry *entry = g_ptr_array_index (entries, i);

      g_string_append_printf (signature, "%u %u %u %s\n", entry->look.as, entry->look.style,
                              entry->look.overlay, entry->label);
    }
  if (g_strcmp0 (signature->str, g_object_get_data (box, "signature")) == 0)
    return FALSE;
  g_object_set_data_full (box, "signature", g_strdup (signature->str), g_free);
  return TRUE;
}

void
fl_legend_show_keys (GtkBox *box, const FlFigure *figure)
{
  if (!have_changed (box, figure->keys))
    return;
  fl_box_clear (box);
  for (guint i = 0; i < figure->keys->len; i++)
    {
      const FlLegendEntry *key = g_ptr_array_index (figure->keys, i);

      gtk_box_append (box, make_line (key, g_object_new (GTK_TYPE_LABEL, "label", key->label,
                                                         "ellipsize", PANGO_ELLIPSIZE_END, NULL)));
    }
}

/* The rows are updated in place where they can be, so that they keep the focus. */
void
fl_legend_view_show (FlLegendView *self, const FlFigure *figure, const char *const *omitted)
{

  g_autoptr (GPtrArray) entries = g_ptr_array_new ();

  for (guint i = 0; i < figure->legend->len; i++)
    if (omitted == NULL
        || !g_strv_contains (omitted, ((const FlLegendEntry *) figure->legend->pdata[i])->label))
      g_ptr_array_add (entries, figure->legend->pdata[i]);
  if (have_changed (self, entries))
    rebuild (self, entries);
  for (guint i = 0; i < self->rows->len; i++)
    {
      const FlLegendEntry *entry = g_ptr_array_index (entries, i);
      Row row = g_array_index (self->rows, Row, i);

      gtk_toggle_button_set_active (row.button, !entry->is_off);
      gtk_label_set_text (row.detail, entry->detail != NULL ? entry->detail : "");
      gtk_widget_set_visible (GTK_WIDGET (row.detail), entry->detail != NULL);
    }
}

static void
fl_legend_view_finalize (GObject *object)
{
  FlLegendView *self = FL_LEGEND_VIEW (object);

  g_array_unref (self->rows);

  G_OBJECT_CLASS (fl_legend_view_parent_class)->finalize (object);
}

static void
fl_legend_view_class_init (FlLegendViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_legend_view_finalize;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "legend");
}

static void
fl_legend_view_init (FlLegendView *self)
{
  self->rows = g_array_new (FALSE, FALSE, sizeof (Row));
}

GtkWidget *
fl_legend_view_new (FlWorkspace *workspace)
{
  FlLegendView *self =
      g_object_new (FL_TYPE_LEGEND_VIEW, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->workspace = workspace;
  return GTK_WIDGET (self);
}
