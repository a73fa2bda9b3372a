#include "ui/results/fl-baselines.h"

#include "ui/plot/fl-study-figure.h"
#include "ui/results/fl-widgets.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GtkWidget *box, *name, *shown;
} Row;

struct _FlBaselines
{
  AdwBin parent_instance;
  FlWorkspace *workspace;
  AdwSplitButton *button;
  GtkBox *list;
  GtkWidget *hint;
  GArray *rows; /* Row, for each subject; the first has only a name */
};

G_DEFINE_FINAL_TYPE (FlBaselines, fl_baselines, ADW_TYPE_BIN)

static FlDocument *
begin_edit (FlBaselines *self)
{
  return fl_document_copy (fl_workspace_get_document (self->workspace));
}

static guint
find_subject (GtkWidget *control)
{
  return GPOINTER_TO_UINT (
      g_object_get_data (G_OBJECT (gtk_widget_get_parent (control)), "subject"));
}

/* Everything but the name and whether it is hidden. */
static void
copy_subject (FlSubject *to, const FlSubject *from)
{
  g_clear_pointer (&to->design, fl_design_free);
  g_clear_pointer (&to->settings, fl_settings_free);
  g_free (to->model);
  to->design = from->design != NULL ? fl_design_copy (from->design) : NULL;
  to->settings = fl_settings_copy (from->settings);
  to->model = g_strdup (from->model);
}

static gboolean
has_name (gconstpointer subject, gconstpointer name)
{
  return g_strcmp0 (((const FlSubject *) subject)->name, name) == 0;
}

/* @variant may be NULL. */
static char *
make_name (const FlDocument *document, const FlVariant *variant)
{
  for (guint number = 1;; number++)
    {
      g_autofree char *name = variant != NULL
                                  ? g_strdup_printf (_ ("Baseline %u (%s)"), number, variant->label)
                                  : g_strdup_printf (_ ("Baseline %u"), number);

      if (!g_ptr_array_find_with_equal_func (document->subjects, name, has_name, NULL))
        return g_steal_pointer (&name);
    }
}

/* Of several variants, the one last pointed at; NULL if the subject is to be pinned as it is. */
static const FlVariant *
choose_variant (FlBaselines *self)
{
  const FlResults *results = fl_workspace_get_results (self->workspace);
  const FlVariant *variant;

  if (fl_workspace_get_document (self->workspace)->axes->len == 0 || results == NULL
      || results->variants->len == 0 || !fl_workspace_results_are_current (self->workspace))
    return NULL;
  variant = results->variants->pdata[fl_workspace_get_pointed_variant (self->workspace)];
  if (variant->subject != 0)
    variant = results->variants->pdata[0];
  return variant->subject == 0 && variant->design != NULL ? variant : NULL;
}

void
fl_baselines_pin (FlBaselines *self)
{
  FlDocument *edited = begin_edit (self);
  const FlVariant *variant = choose_variant (self);
  FlSubject source = *fl_document_get_subject (edited);
  char *name =
      source.name != NULL && variant == NULL ? g_strdup (source.name) : make_name (edited, variant);
  g_autofree char *message = g_strdup_printf (_ ("Pinned as “%s”"), name);
  FlSubject *pinned = fl_document_add_subject (edited);

  if (variant != NULL)
    source.design = variant->design;
  copy_subject (pinned, &source);
  pinned->name = name;
  /* Its name goes with what was pinned, so that the two differ in the legend. */
  if (variant == NULL)
    g_clear_pointer (&fl_document_get_subject (edited)->name, g_free);
  fl_workspace_commit (self->workspace, edited, _ ("Pin Baseline"));
  fl_workspace_tell (self->workspace, message);
}

static void
rename_subject (FlBaselines *self, GtkWidget *entry)
{
  g_autofree char *name = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (entry))));
  GPtrArray *subjects = fl_workspace_get_document (self->workspace)->subjects;
  FlDocument *edited;
  FlSubject *subject;

  if (find_subject (entry) >= subjects->len || *name == '\0'
      || has_name (subjects->pdata[find_subject (entry)], name))
    return;
  if (g_ptr_array_find_with_equal_func (subjects, name, has_name, NULL))
    {
      g_autofree char *message = g_strdup_printf (_ ("The name “%s” is taken"), name);

      fl_workspace_tell (self->workspace, message);
      return;
    }
  edited = begin_edit (self);
  subject = g_ptr_array_index (edited->subjects, find_subject (entry));
  g_free (subject->name);
  subject->name = g_steal_pointer (&name);
  fl_workspace_commit (self->workspace, edited, _ ("Rename Baseline"));
}

/* Keeps names that were typed without Enter. */
static void
keep_names (FlBaselines *self)
{
  for (guint i = 0; i < self->rows->len; i++)
    rename_subject (self, g_array_index (self->rows, Row, i).name);
}

static void
on_shown_toggled (FlBaselines *self, GtkWidget *check)
{
  FlDocument *edited = begin_edit (self);
  FlSubject *subject = g_ptr_array_index (edited->subjects, find_subject (check));

  subject->is_hidden = !gtk_check_button_get_active (GTK_CHECK_BUTTON (check));
  fl_workspace_commit (self->workspace, edited,
                       subject->is_hidden ? _ ("Hide Baseline") : _ ("Show Baseline"));
}

static void
on_restore (FlBaselines *self, GtkWidget *button)
{
  guint index = find_subject (button);
  FlDocument *edited;
  FlSubject *first;

  adw_split_button_popdown (self->button);
  edited = begin_edit (self);
  first = fl_document_get_subject (edited);
  /* Axes would override a design's values, and mean nothing to another model. */
  if (first->design != NULL
      || g_strcmp0 (first->model, ((const FlSubject *) edited->subjects->pdata[index])->model) != 0)
    g_ptr_array_set_size (edited->axes, 0);
  copy_subject (first, edited->subjects->pdata[index]);
  fl_workspace_commit (self->workspace, edited, _ ("Restore Baseline"));
}

static void
on_remove (FlBaselines *self, GtkWidget *button)
{
  FlDocument *edited = begin_edit (self);

  g_ptr_array_remove_index (edited->subjects, find_subject (button));
  fl_workspace_commit (self->workspace, edited, _ ("Remove Baseline"));
}

static GtkWidget *
add_control (FlBaselines *self, GtkWidget *row, GtkWidget *control, const char *label,
             const char *signal, GCallback handler)
{
  gtk_widget_set_tooltip_text (control, label);
  gtk_accessible_update_property (GTK_ACCESSIBLE (control), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                  -1);
  g_signal_connect_swapped (control, signal, handler, self);
  gtk_box_append (GTK_BOX (row), control);
  return control;
}

static void
add_own_row (FlBaselines *self)
{
  Row row = { .box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6) };

  gtk_box_append (GTK_BOX (row.box), gtk_label_new (_ ("Being edited")));
  row.name =
      add_control (self, row.box,
                   g_object_new (GTK_TYPE_ENTRY, "hexpand", TRUE, "placeholder-text",
                                 _ ("Name in the legend"), NULL),
                   _ ("Name of What Is Being Edited"), "activate", G_CALLBACK (rename_subject));
  gtk_box_append (self->list, row.box);
  g_array_append_val (self->rows, row);
}

static void
add_row (FlBaselines *self)
{
  Row row = { .box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6) };

  g_object_set_data (G_OBJECT (row.box), "subject", GUINT_TO_POINTER (self->rows->len));
  row.shown = add_control (self, row.box, gtk_check_button_new (), _ ("Show This Baseline"),
                           "toggled", G_CALLBACK (on_shown_toggled));
  row.name = add_control (self, row.box, g_object_new (GTK_TYPE_ENTRY, "hexpand", TRUE, NULL),
                          _ ("Name of the Baseline"), "activate", G_CALLBACK (rename_subject));
  add_control (self, row.box, gtk_button_new_with_label (_ ("Restore")),
               _ ("Edit This Baseline Again"), "clicked", G_CALLBACK (on_restore));
  add_control (self, row.box, gtk_button_new_from_icon_name ("user-trash-symbolic"),
               _ ("Remove This Baseline"), "clicked", G_CALLBACK (on_remove));
  gtk_box_append (self->list, row.box);
  g_array_append_val (self->rows, row);
}

/* An entry is written to only when its subject's name changes, so that typing is not lost. */
static void
show_row (FlBaselines *self, Row row, const FlSubject *subject)
{
  const char *name = subject->name != NULL ? subject->name : "";

  if (g_strcmp0 (g_object_get_data (G_OBJECT (row.name), "shown"), name) != 0
      && !g_str_equal (gtk_editable_get_text (GTK_EDITABLE (row.name)), name))
    gtk_editable_set_text (GTK_EDITABLE (row.name), name);
  g_object_set_data_full (G_OBJECT (row.name), "shown", g_strdup (name), g_free);
  if (row.shown == NULL)
    return;
  g_signal_handlers_block_by_func (row.shown, on_shown_toggled, self);
  gtk_check_button_set_active (GTK_CHECK_BUTTON (row.shown), !subject->is_hidden);
  g_signal_handlers_unblock_by_func (row.shown, on_shown_toggled, self);
}

static void
update (FlBaselines *self)
{
  const GPtrArray *subjects = fl_workspace_get_document (self->workspace)->subjects;

  while (self->rows->len < subjects->len)
    add_row (self);
  while (self->rows->len > subjects->len)
    {
      gtk_box_remove (self->list, g_array_index (self->rows, Row, self->rows->len - 1).box);
      g_array_set_size (self->rows, self->rows->len - 1);
    }
  for (guint i = 0; i < self->rows->len; i++)
    show_row (self, g_array_index (self->rows, Row, i), subjects->pdata[i]);
  gtk_widget_set_visible (self->hint, subjects->len == 1);
  gtk_widget_set_visible (g_array_index (self->rows, Row, 0).box, subjects->len > 1);
}

static void
fl_baselines_dispose (GObject *object)
{
  g_array_set_size (FL_BASELINES (object)->rows, 0);
  G_OBJECT_CLASS (fl_baselines_parent_class)->dispose (object);
}

static void
fl_baselines_finalize (GObject *object)
{
  g_array_unref (FL_BASELINES (object)->rows);
  G_OBJECT_CLASS (fl_baselines_parent_class)->finalize (object);
}

static void
fl_baselines_class_init (FlBaselinesClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fl_baselines_dispose;
  G_OBJECT_CLASS (klass)->finalize = fl_baselines_finalize;
}

static void
fl_baselines_init (FlBaselines *self)
{
  GtkWidget *popover;

  self->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  self->list = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 6));
  self->hint = fl_paragraph_new (_ ("Nothing is pinned. A pinned baseline stays in the plots while "
                                    "you go on editing."),
                                 "dim-label");
  gtk_box_append (self->list, self->hint);
  add_own_row (self);
  popover = fl_scrolling_popover_new (GTK_WIDGET (self->list), 360);
  g_signal_connect_swapped (popover, "closed", G_CALLBACK (keep_names), self);

  self->button = g_object_new (ADW_TYPE_SPLIT_BUTTON, "child",
                               g_object_new (ADW_TYPE_BUTTON_CONTENT, "icon-name",
                                             "view-pin-symbolic", "label", _ ("Pin"), NULL),
                               "popover", popover, "tooltip-text", _ ("Pin as Baseline"),
                               "dropdown-tooltip", _ ("Pinned Baselines"), NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->button), "flat");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Pin as Baseline"), -1);
  g_signal_connect_swapped (self->button, "clicked", G_CALLBACK (fl_baselines_pin), self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->button));
}

GtkWidget *
fl_baselines_new (FlWorkspace *workspace)
{
  FlBaselines *self = g_object_new (FL_TYPE_BASELINES, NULL);

  self->workspace = workspace;
  g_signal_connect_object (workspace, "document-changed", G_CALLBACK (update), self,
                           G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}
