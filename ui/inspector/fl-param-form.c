#include "ui/inspector/fl-param-form.h"

#include "models/design/fl-param-table.h"
#include "ui/inspector/fl-param-group.h"

#include <glib/gi18n-lib.h>

/* Elements with no more parameters than this show them all, the advanced ones too. */
#define SHORT_FORM 8

typedef struct
{
  const FlParam *param;
  FlParamGroup *group;
  FlParamRow *row; /* made when it is first shown */
} Entry;

struct _FlParamForm
{
  GtkBox parent_instance;

  FlWorkspace *workspace;
  FlTarget *target;
  GtkWidget *header, *title;
  GArray *entries; /* Entry, in the table's order */
};

G_DEFINE_FINAL_TYPE (FlParamForm, fl_param_form, GTK_TYPE_BOX)

static const FlDesign *
get_design (FlParamForm *self)
{
  return fl_document_get_design (fl_workspace_get_document (self->workspace));
}

static void
on_edited (FlParamForm *self, const char *const *values, gboolean is_axis, FlParamRow *row)
{
  const char *key = fl_param_row_get_param (row)->key;
  g_autoptr (FlDocument) edited = fl_document_copy (fl_workspace_get_document (self->workspace));
  g_autofree char *path = fl_target_get_path (self->target, get_design (self), key);
  g_autoptr (GError) error = NULL;

  if (path != NULL)
    fl_document_set_axis (edited, path, is_axis ? values : NULL);
  if (is_axis
      || fl_target_set_value (self->target, fl_document_get_design (edited), key,
                              values != NULL ? values[0] : NULL, &error))
    fl_param_group_commit (self->workspace, g_steal_pointer (&edited), row, values, is_axis);
  else
    fl_param_row_show_error (row, error->message);
}

gboolean
fl_form_filter_finds (const FlFormFilter *filter, const FlParam *param)
{
  g_autofree char *text = NULL;

  if (*filter->search == '\0')
    return TRUE;
  text = g_strjoin (" ", param->key, _ (param->label), _ (param->help), NULL);
  return g_str_match_string (filter->search, text, TRUE);
}

static gboolean
is_key_character (char c)
{
  return g_ascii_isalnum (c) || c == '_' || c == '-';
}

gboolean
fl_param_is_named_in (const FlParam *param, const char *message)
{
  gsize length = strlen (param->key);

  for (const char *at = message; at != NULL && (at = strstr (at, param->key)) != NULL; at++)
    if ((at == message || !is_key_character (at[-1])) && !is_key_character (at[length]))
      return TRUE;
  return FALSE;
}

static gboolean
is_basic (FlParamForm *self, const FlParam *param)
{
  return !param->advanced || self->entries->len <= SHORT_FORM
         || (param->scopes & FL_SCOPE_DESIGN) == 0;
}

static void
ensure_row (FlParamForm *self, Entry *entry)
{
  int position = 0;

  if (entry->row != NULL)
    return;
  for (const Entry *other = (Entry *) self->entries->data; other < entry; other++)
    position += other->group == entry->group && other->row != NULL;
  entry->row =
      fl_param_group_add (entry->group, entry->param, position, G_CALLBACK (on_edited), self);
}

/* A row that has the focus stays, so that a reset does not pull it from under the user. */
static gboolean
show_entry (FlParamForm *self, Entry *entry, const FlFormFilter *filter)
{
  const FlParam *param = entry->param;
  g_autofree char *path = fl_target_get_path (self->target, get_design (self), param->key);
  const FlAxis *axis =
      path != NULL ? fl_document_get_axis (fl_workspace_get_document (self->workspace), path)
                   : NULL;
  FlParamState state = { .placeholder = _ ("mixed"),
                         .can_compare = path != NULL,
                         .axis = axis != NULL ? (const char *const *) axis->values : NULL };
  gboolean is_blamed = fl_param_is_named_in (param, filter->problem);
  gboolean has_focus =
      entry->row != NULL && gtk_widget_get_focus_child (GTK_WIDGET (entry->row)) != NULL;
  gboolean is_shown;

  state.value = fl_target_get_value (self->target, get_design (self), param->key, &state.is_set);
  if (*filter->search != '\0')
    is_shown = fl_form_filter_finds (filter, param);
  else
    is_shown = filter->shows_advanced || is_basic (self, param) || state.is_set || axis != NULL
               || is_blamed || has_focus;

  if (is_shown)
    {
      ensure_row (self, entry);
      fl_param_row_show (entry->row, &state);
      fl_param_row_set_blamed (entry->row, is_blamed);
    }
  if (entry->row != NULL)
    gtk_widget_set_visible (GTK_WIDGET (entry->row), is_shown);
  return is_shown;
}

/* What was typed for some elements must not be stored in others. */
static void
take_target (FlParamForm *self, FlTarget *target)
{
  gboolean is_other = self->target != NULL && !fl_target_equal (self->target, target);

  for (guint i = 0; is_other && i < self->entries->len; i++)
    if (g_array_index (self->entries, Entry, i).row != NULL)
      fl_param_row_drop_typed_text (g_array_index (self->entries, Entry, i).row);
  g_clear_pointer (&self->target, fl_target_free);
  self->target = target;
}

gboolean
fl_param_form_show (FlParamForm *self, FlTarget *target, const char *title,
                    const FlFormFilter *filter)
{
  gboolean shows_any = FALSE;
  gboolean group_shows_any = FALSE;

  take_target (self, target);
  gtk_label_set_text (GTK_LABEL (self->title), title != NULL ? title : "");
  gtk_widget_set_visible (self->header, title != NULL);

  for (guint i = 0; target->elements->len > 0 && i < self->entries->len; i++)
    {
      Entry *entry = &g_array_index (self->entries, Entry, i);

      group_shows_any |= show_entry (self, entry, filter);
      shows_any |= group_shows_any;
      if (i + 1 == self->entries->len || entry[1].group != entry->group)
        {
          gtk_widget_set_visible (GTK_WIDGET (entry->group), group_shows_any);
          group_shows_any = FALSE;
        }
    }
  gtk_widget_set_visible (GTK_WIDGET (self), shows_any);
  return shows_any;
}

void
fl_param_form_add_to_title (FlParamForm *self, GtkWidget *widget)
{
  gtk_box_append (GTK_BOX (self->header), widget);
}

static void
fl_param_form_finalize (GObject *object)
{
  FlParamForm *self = FL_PARAM_FORM (object);

  g_object_unref (self->workspace);
  g_clear_pointer (&self->target, fl_target_free);
  g_array_unref (self->entries);
  G_OBJECT_CLASS (fl_param_form_parent_class)->finalize (object);
}

static void
fl_param_form_class_init (FlParamFormClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_param_form_finalize;
}

static void
fl_param_form_init (FlParamForm *self)
{
  self->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  self->title =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE, "wrap-mode",
                    PANGO_WRAP_WORD_CHAR, "lines", 3, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_widget_add_css_class (self->title, "title-4");
  self->header = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  gtk_box_append (GTK_BOX (self->header), self->title);
  gtk_box_append (GTK_BOX (self), self->header);
}

FlParamForm *
fl_param_form_new (FlWorkspace *workspace, FlScope scope)
{
  FlParamForm *self = g_object_new (FL_TYPE_PARAM_FORM, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 12, "visible", FALSE, NULL);
  /* The rest have too few parameters for headings, or none that a label would leave unclear. */
  gboolean has_headings = (scope & (FL_SCOPE_DESIGN | FL_SCOPE_ROUTER | FL_SCOPE_LINK)) != 0;
  Entry entry = { 0 };
  gsize n_params;
  const FlParam *params = fl_param_table (&n_params);

  self->workspace = g_object_ref (workspace);
  for (gsize i = 0; i < n_params; i++)
    {
      if ((params[i].scopes & scope) == 0)
        continue;
      if (entry.param == NULL
          || (has_headings && !g_str_equal (entry.param->group, params[i].group)))
        {
          entry.group = fl_param_group_new (has_headings ? _ (params[i].group) : NULL);
          gtk_box_append (GTK_BOX (self), GTK_WIDGET (entry.group));
        }
      entry.param = &params[i];
      g_array_append_val (self->entries, entry);
    }
  return self;
}
