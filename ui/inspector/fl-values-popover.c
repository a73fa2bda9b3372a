#include "ui/inspector/fl-values-popover.h"

#include "ui/fl-style.h"
#include "ui/inspector/fl-typed-values.h"

#include <glib/gi18n-lib.h>

struct _FlValuesPopover
{
  GtkPopover parent_instance;

  GtkWidget *chips, *typed, *hint, *stop;
  const FlParam *param;
  GStrv values;
};

static guint picked_signal;

G_DEFINE_FINAL_TYPE (FlValuesPopover, fl_values_popover, GTK_TYPE_POPOVER)

static gboolean
is_numeric (const FlParam *param)
{
  return param->type == FL_PARAM_INTEGER || param->type == FL_PARAM_REAL;
}

static void
show_hint (FlValuesPopover *self, const GError *error)
{
  const char *hint =
      is_numeric (self->param) ? _ (
          "Each value gets its own curve. Type a list such as 2, 4, 8 or a range such as 1..6.")
                               : _ ("Each value gets its own curve.");

  gtk_label_set_text (GTK_LABEL (self->hint), error != NULL ? error->message : hint);
  gtk_widget_set_css_classes (
      self->hint, (const char *[]){ "caption", error != NULL ? "error" : "dim-label", NULL });
}

/* Numbers stay in rising order; anything else is added at the end. */
static void
on_chip_clicked (FlValuesPopover *self, GtkButton *chip)
{
  const char *value = gtk_button_get_label (chip);
  gboolean must_add = !g_strv_contains ((const char *const *) self->values, value);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) picked = NULL;

  for (guint i = 0; self->values[i] != NULL; i++)
    {
      if (must_add && fl_param_to_number (value) < fl_param_to_number (self->values[i]))
        {
          g_strv_builder_add (builder, value);
          must_add = FALSE;
        }
      if (!g_str_equal (self->values[i], value))
        g_strv_builder_add (builder, self->values[i]);
    }
  if (must_add)
    g_strv_builder_add (builder, value);
  picked = g_strv_builder_end (builder);

  /* The chip follows the document, which may not change. */
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (chip),
                                g_strv_contains ((const char *const *) self->values, value));
  g_signal_emit (self, picked_signal, 0, picked);
}

static void
on_typed (FlValuesPopover *self)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) values = fl_typed_values_parse (
      self->param, gtk_editable_get_text (GTK_EDITABLE (self->typed)), &error);

  show_hint (self, error);
  if (values == NULL)
    return;
  gtk_popover_popdown (GTK_POPOVER (self));
  g_signal_emit (self, picked_signal, 0, values);
}

static void
on_stop (FlValuesPopover *self)
{
  gtk_popover_popdown (GTK_POPOVER (self));
  g_signal_emit (self, picked_signal, 0, (const char *[]){ NULL });
}

static void
fl_values_popover_finalize (GObject *object)
{
  g_strfreev (FL_VALUES_POPOVER (object)->values);
  G_OBJECT_CLASS (fl_values_popover_parent_class)->finalize (object);
}

static void
fl_values_popover_class_init (FlValuesPopoverClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = fl_values_popover_finalize;
  picked_signal = g_signal_new ("picked", FL_TYPE_VALUES_POPOVER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_STRV);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               FL_RESOURCE_PATH "/inspector/fl-values-popover.ui");
  gtk_widget_class_bind_template_child (widget_class, FlValuesPopover, chips);
  gtk_widget_class_bind_template_child (widget_class, FlValuesPopover, typed);
  gtk_widget_class_bind_template_child (widget_class, FlValuesPopover, hint);
  gtk_widget_class_bind_template_child (widget_class, FlValuesPopover, stop);
  gtk_widget_class_bind_template_callback (widget_class, on_typed);
  gtk_widget_class_bind_template_callback (widget_class, on_stop);
}

static void
fl_values_popover_init (FlValuesPopover *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->values = g_new0 (char *, 1);
}

GtkWidget *
fl_values_popover_new (const FlParam *param)
{
  FlValuesPopover *self = g_object_new (FL_TYPE_VALUES_POPOVER, NULL);
  g_auto (GStrv) suggestions = fl_typed_values_suggest (param);
  int n_columns = is_numeric (param) ? 5 : 2;

  self->param = param;
  for (int i = 0; suggestions[i] != NULL; i++)
    {
      GtkWidget *chip = gtk_toggle_button_new_with_label (suggestions[i]);

      g_signal_connect_data (chip, "clicked", G_CALLBACK (on_chip_clicked), self, NULL,
                             G_CONNECT_SWAPPED | G_CONNECT_AFTER);
      gtk_grid_attach (GTK_GRID (self->chips), chip, i % n_columns, i / n_columns, 1, 1);
    }
  gtk_widget_set_visible (self->chips, suggestions[0] != NULL);
  gtk_widget_set_visible (self->typed,
                          param->type != FL_PARAM_CHOICE && param->type != FL_PARAM_BOOLEAN);
  return GTK_WIDGET (self);
}

void
fl_values_popover_show (FlValuesPopover *self, const char *const *values, gboolean is_axis)
{
  g_autofree char *text = fl_typed_values_to_text (self->param, values);

  g_strfreev (self->values);
  self->values = g_strdupv ((GStrv) values);
  for (GtkWidget *chip = gtk_widget_get_first_child (self->chips); chip != NULL;
       chip = gtk_widget_get_next_sibling (chip))
    gtk_toggle_button_set_active (
        GTK_TOGGLE_BUTTON (chip),
        g_strv_contains (values, gtk_button_get_label (GTK_BUTTON (chip))));
  gtk_editable_set_text (GTK_EDITABLE (self->typed), text);
  gtk_widget_set_sensitive (self->stop, is_axis);
  show_hint (self, NULL);
}
