#include "ui/inspector/fl-param-row.h"

#include "models/design/fl-number.h"
#include "ui/fl-compat.h"
#include "ui/fl-style.h"
#include "ui/inspector/fl-typed-values.h"
#include "ui/inspector/fl-values-popover.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _FlParamRow
{
  GtkListBoxRow parent_instance;

  GtkWidget *title, *reset, *field, *entry, *choices, *toggle, *compare, *help, *error;
  GtkWidget *choice_label; /* in the menu button of a choice; otherwise NULL */
  GSimpleAction *choose;   /* its state is the value, for the menu's check mark */

  const FlParam *param;
  char *value;
  GStrv axis;
  char *text; /* the value or the axis, as shown */
  gboolean takes_several;
};

static guint edited_signal;

G_DEFINE_FINAL_TYPE (FlParamRow, fl_param_row, GTK_TYPE_LIST_BOX_ROW)

static void
set_css_class (gpointer widget, const char *name, gboolean is_on)
{
  if (is_on)
    gtk_widget_add_css_class (widget, name);
  else
    gtk_widget_remove_css_class (widget, name);
}

void
fl_param_row_show_error (FlParamRow *self, const char *text)
{
  gtk_label_set_text (GTK_LABEL (self->error), text != NULL ? text : "");
  gtk_widget_set_visible (self->error, text != NULL);
  set_css_class (self->entry, "error", text != NULL);
}

void
fl_param_row_drop_typed_text (FlParamRow *self)
{
  gtk_editable_set_text (GTK_EDITABLE (self->entry), self->text);
  if (gtk_widget_get_state_flags (self->entry) & GTK_STATE_FLAG_FOCUS_WITHIN)
    gtk_editable_set_position (GTK_EDITABLE (self->entry), -1);
  fl_param_row_show_error (self, NULL);
}

static void
emit_edit (FlParamRow *self, const char *const *values, gboolean is_axis)
{
  /* The owner may well remove the row, or change the strings, while it handles this. */
  g_autoptr (FlParamRow) held = g_object_ref (self);
  g_auto (GStrv) copy = g_strdupv ((GStrv) values);

  fl_param_row_drop_typed_text (held);
  g_signal_emit (held, edited_signal, 0, copy, is_axis);
}

static void
emit_value (FlParamRow *self, const char *value)
{
  emit_edit (self, (const char *[]){ value, NULL }, FALSE);
}

static void
on_reset (FlParamRow *self)
{
  emit_edit (self, NULL, self->axis != NULL);
}

/* A name or a path may have blanks and commas in it. */
static GStrv
parse_typed (FlParamRow *self, const char *text, GError **error)
{
  const FlParam *param = self->param;
  g_autofree char *value = NULL;

  if (param->type != FL_PARAM_TEXT || *text == '\0'
      || (self->takes_several && param->check != NULL))
    return fl_typed_values_parse (param, text, error);
  value = fl_param_normalize (param, text, error);
  return value != NULL ? g_strdupv ((char *[]){ value, NULL }) : NULL;
}

static void
on_typed (FlParamRow *self)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) values = NULL;
  const char *text;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  text = gtk_editable_get_text (GTK_EDITABLE (self->entry));
  if (g_str_equal (text, self->text))
    {
      fl_param_row_show_error (self, NULL);
      return;
    }

  values = parse_typed (self, text, &error);
  if (values == NULL)
    fl_param_row_show_error (self, error->message);
  else if (values[0] == NULL)
    on_reset (self);
  else if (values[1] != NULL && !self->takes_several)
    fl_param_row_show_error (self, _ ("Only one value can be given here."));
  else
    emit_edit (self, (const char *const *) values, values[1] != NULL);
}

static gboolean
on_key (FlParamRow *self, guint key)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->entry));
  double stepped = fl_param_to_number (text) + (key == GDK_KEY_Up ? 1 : -1);

  if (key == GDK_KEY_Escape && !g_str_equal (text, self->text))
    {
      fl_param_row_drop_typed_text (self);
      return GDK_EVENT_STOP;
    }
  if ((key != GDK_KEY_Up && key != GDK_KEY_Down) || self->param->type != FL_PARAM_INTEGER)
    return GDK_EVENT_PROPAGATE;

  if (stepped >= self->param->min && stepped <= self->param->max && stepped == floor (stepped))
    {
      g_autofree char *value = fl_number_to_text (stepped);

      emit_value (self, value);
    }
  return GDK_EVENT_STOP;
}

static void
on_toggled (FlParamRow *self)
{
  gboolean is_on = gtk_switch_get_active (GTK_SWITCH (self->toggle));

  if (is_on != (g_strcmp0 (self->value, "yes") == 0))
    emit_value (self, is_on ? "yes" : "no");
}

static void
on_chosen (FlParamRow *self, GVariant *value)
{
  emit_value (self, g_variant_get_string (value, NULL));
}

/* The last value that is left of a comparison becomes the parameter's own, if it has one. */
static void
on_values_picked (FlParamRow *self, const char *const *values)
{
  if (values[0] == NULL)
    emit_edit (self, NULL, TRUE);
  else
    emit_edit (self, values, values[1] != NULL || self->value == NULL);
}

/* Popovers are made when they are first opened: a form has many rows. */
static void
prepare_choices (GtkMenuButton *button, gpointer data)
{
  FlParamRow *self = data;
  g_auto (GStrv) values = fl_typed_values_suggest (self->param);
  g_autoptr (GMenu) menu = g_menu_new ();

  if (gtk_menu_button_get_menu_model (button) != NULL)
    return;
  for (guint i = 0; values[i] != NULL; i++)
    {
      g_autoptr (GString) label = g_string_new (values[i]);
      g_autoptr (GMenuItem) item = NULL;

      g_string_replace (label, "_", "__", 0);
      item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "row.choose", "s", values[i]);
      g_menu_append_item (menu, item);
    }
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
  fl_compat_renew_popovers (GTK_WIDGET (button));
}

static void
update_values_popover (FlParamRow *self)
{
  GtkPopover *popover = gtk_menu_button_get_popover (GTK_MENU_BUTTON (self->compare));
  const char *single[] = { self->value, NULL };

  if (popover != NULL)
    fl_values_popover_show (FL_VALUES_POPOVER (popover),
                            self->axis != NULL ? (const char *const *) self->axis : single,
                            self->axis != NULL);
}

static void
prepare_compare (GtkMenuButton *button, gpointer data)
{
  FlParamRow *self = data;

  if (gtk_menu_button_get_popover (button) == NULL)
    {
      GtkWidget *popover = fl_values_popover_new (self->param);

      g_signal_connect_swapped (popover, "picked", G_CALLBACK (on_values_picked), self);
      gtk_menu_button_set_popover (button, popover);
      fl_compat_renew_popovers (popover);
    }
  update_values_popover (self);
}

static void
fl_param_row_dispose (GObject *object)
{
  gtk_widget_insert_action_group (GTK_WIDGET (object), "row", NULL);
  G_OBJECT_CLASS (fl_param_row_parent_class)->dispose (object);
}

static void
fl_param_row_finalize (GObject *object)
{
  FlParamRow *self = FL_PARAM_ROW (object);

  g_object_unref (self->choose);
  g_free (self->value);
  g_strfreev (self->axis);
  g_free (self->text);
  G_OBJECT_CLASS (fl_param_row_parent_class)->finalize (object);
}

static void
fl_param_row_class_init (FlParamRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fl_param_row_dispose;
  G_OBJECT_CLASS (klass)->finalize = fl_param_row_finalize;
  edited_signal = g_signal_new ("edited", FL_TYPE_PARAM_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 2, G_TYPE_STRV, G_TYPE_BOOLEAN);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               FL_RESOURCE_PATH "/inspector/fl-param-row.ui");
  gtk_widget_class_bind_template_child (widget_class, FlParamRow, title);
  gtk_widget_class_bind_template_child (widget_class, FlParamRow, reset);
  gtk_widget_class_bind_template_child (widget_class, FlParamRow, field);
  gtk_widget_class_bind_template_child (widget_class, FlParamRow, entry);
  gtk_widget_class_bind_template_child (widget_class, FlParamRow, choices);
  gtk_widget_class_bind_template_child (widget_class, FlParamRow, toggle);
  gtk_widget_class_bind_template_child (widget_class, FlParamRow, compare);
  gtk_widget_class_bind_template_child (widget_class, FlParamRow, help);
  gtk_widget_class_bind_template_child (widget_class, FlParamRow, error);
  gtk_widget_class_bind_template_callback (widget_class, on_reset);
  gtk_widget_class_bind_template_callback (widget_class, on_typed);
  gtk_widget_class_bind_template_callback (widget_class, on_key);
  gtk_widget_class_bind_template_callback (widget_class, on_toggled);
}

static void
fl_param_row_init (FlParamRow *self)
{
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();

  self->text = g_strdup ("");
  gtk_widget_init_template (GTK_WIDGET (self));

  self->choose =
      g_simple_action_new_stateful ("choose", G_VARIANT_TYPE_STRING, g_variant_new_string (""));
  g_signal_connect_swapped (self->choose, "activate", G_CALLBACK (on_chosen), self);
  g_action_map_add_action (G_ACTION_MAP (actions), G_ACTION (self->choose));
  gtk_widget_insert_action_group (GTK_WIDGET (self), "row", G_ACTION_GROUP (actions));
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (self->choices), prepare_choices, self,
                                         NULL);
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (self->compare), prepare_compare, self,
                                         NULL);
}

/* A choice has no entry: its menu button takes the field and shows the value. */
static void
become_choice (FlParamRow *self)
{
  self->choice_label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                     PANGO_ELLIPSIZE_END, "max-width-chars", 4, NULL);
  g_object_set (self->choices, "child", self->choice_label, "always-show-arrow", TRUE, "hexpand",
                TRUE, NULL);
  gtk_widget_set_halign (gtk_widget_get_parent (self->choice_label), GTK_ALIGN_FILL);
  gtk_widget_set_visible (self->entry, FALSE);
  gtk_widget_remove_css_class (self->field, "linked");
}

GtkWidget *
fl_param_row_new (const FlParam *param)
{
  FlParamRow *self = g_object_new (FL_TYPE_PARAM_ROW, "name", param->key, NULL);
  g_auto (GStrv) suggestions = fl_typed_values_suggest (param);

  self->param = param;
  if (param->type == FL_PARAM_CHOICE || param->type == FL_PARAM_BOOLEAN)
    become_choice (self);
  if (suggestions[0] == NULL)
    {
      gtk_widget_set_visible (self->choices, FALSE);
      gtk_widget_remove_css_class (self->field, "linked");
    }
  gtk_label_set_text (GTK_LABEL (self->help), _ (param->help));
  gtk_widget_set_tooltip_text (self->title, param->key);
  fl_param_row_set_title (self, _ (param->label));
  fl_param_row_show (self, &(FlParamState){ 0 });
  return GTK_WIDGET (self);
}

const FlParam *
fl_param_row_get_param (FlParamRow *self)
{
  return self->param;
}

void
fl_param_row_set_title (FlParamRow *self, const char *title)
{
  GtkWidget *controls[] = { self->entry, self->choices, self->toggle };
  g_autofree char *markup =
      self->param->unit == NULL
          ? g_markup_escape_text (title, -1)
          : g_markup_printf_escaped (
              "%s <span size='small' alpha='55%%' allow_breaks='false'>%s</span>", title,
              _ (self->param->unit));

  gtk_label_set_markup (GTK_LABEL (self->title), markup);
  for (gsize i = 0; i < G_N_ELEMENTS (controls); i++)
    gtk_accessible_update_property (GTK_ACCESSIBLE (controls[i]), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                    title, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                    _ (self->param->help), -1);
}

static void
show_controls (FlParamRow *self, const FlParamState *state)
{
  const char *placeholder = state->placeholder != NULL ? state->placeholder : "";
  gboolean is_single = state->axis == NULL && state->value != NULL;
  gboolean has_switch = self->param->type == FL_PARAM_BOOLEAN && is_single;

  gtk_entry_set_placeholder_text (GTK_ENTRY (self->entry), placeholder);
  if (self->choice_label != NULL)
    gtk_label_set_text (GTK_LABEL (self->choice_label),
                        *self->text != '\0' ? self->text : placeholder);
  gtk_switch_set_active (GTK_SWITCH (self->toggle), g_strcmp0 (state->value, "yes") == 0);
  g_simple_action_set_state (self->choose, g_variant_new_string (is_single ? state->value : ""));

  gtk_widget_set_visible (self->toggle, has_switch);
  gtk_widget_set_visible (self->field, !has_switch);
  gtk_widget_set_visible (self->reset, state->is_set || state->axis != NULL);
  gtk_widget_set_visible (self->compare, state->can_compare);
  set_css_class (self, "varied", state->axis != NULL);
}

void
fl_param_row_show (FlParamRow *self, const FlParamState *state)
{
  g_autofree char *old_text = self->text;

  g_free (self->value);
  g_strfreev (self->axis);
  self->value = g_strdup (state->value);
  self->axis = g_strdupv ((GStrv) state->axis);
  self->takes_several = state->can_compare || state->takes_several;
  self->text = state->axis != NULL ? fl_typed_values_to_text (self->param, state->axis)
                                   : g_strdup (state->value != NULL ? state->value : "");

  if (!g_str_equal (old_text, self->text))
    fl_param_row_drop_typed_text (self);
  show_controls (self, state);
  update_values_popover (self);
}

void
fl_param_row_set_blamed (FlParamRow *self, gboolean is_blamed)
{
  set_css_class (self, "blamed", is_blamed);
}

void
fl_param_row_focus (FlParamRow *self)
{
  if (gtk_widget_get_visible (self->toggle))
    gtk_widget_grab_focus (self->toggle);
  else
    gtk_widget_grab_focus (gtk_widget_get_visible (self->entry) ? self->entry : self->choices);
}
