#include "ui/results/fl-export-dialog.h"

#include "models/design/fl-number.h"
#include "models/formats/fl-formats.h"
#include "ui/fl-compat.h"
#include "ui/fl-style.h"
#include "ui/plot/fl-view.h"
#include "ui/results/fl-preview.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MILLIMETRES_PER_POINT (25.4 / 72)

/* The choices of the size, as in the template. */
enum
{
  SIZE_COLUMN,
  SIZE_PAGE,
  SIZE_CUSTOM
};

struct _FlExportDialog
{
  AdwWindow parent_instance;
  FlExportSource source; /* with references to the workspace and the view */
  GArray *items;         /* FlExportItem */
  gboolean is_showing;   /* the controls are being set by the program */
  gboolean has_chosen_size;

  FlPreview *preview;
  AdwComboRow *content, *format, *size;
  GtkSpinButton *width, *height, *font_size, *dpi;
  GtkWidget *width_row, *height_row, *font_size_row, *dpi_row, *title;
  GtkWidget *export_button, *copy_button;
};

G_DEFINE_FINAL_TYPE (FlExportDialog, fl_export_dialog, ADW_TYPE_WINDOW)

/* In the order of FlPictureFormat and of FlTableFormat. */
static const char *const *const formats[] = {
  [FL_EXPORT_PLOTS] = (const char *const[]){ "PDF", "SVG", "PNG", NULL },
  [FL_EXPORT_DRAWING] = (const char *const[]){ "PDF", "SVG", "PNG", NULL },
  [FL_EXPORT_REPORT] = (const char *const[]){ "PDF", NULL },
  [FL_EXPORT_TABLE] = (const char *const[]){ "CSV", "JSON", NULL },
};

static const FlExportItem *
get_item (FlExportDialog *self)
{
  return &g_array_index (self->items, FlExportItem, adw_combo_row_get_selected (self->content));
}

static void
set_number (FlSettings *view, const char *key, GtkSpinButton *spin)
{
  g_autofree char *text = fl_number_format (gtk_spin_button_get_value (spin), 6);

  fl_view_set (view, key, text, NULL);
}

/* The document's view with the choices of the dialog. */
static FlSettings *
read_view (FlExportDialog *self)
{
  FlSettings *view = fl_settings_copy (fl_workspace_get_document (self->source.workspace)->view);
  g_autofree char *custom =
      g_strdup_printf ("%dx%d", gtk_spin_button_get_value_as_int (self->width),
                       gtk_spin_button_get_value_as_int (self->height));
  const char *const sizes[] = { "column", "page", custom };

  fl_view_set (view, "size", sizes[adw_combo_row_get_selected (self->size)], NULL);
  set_number (view, "font_size", self->font_size);
  set_number (view, "dpi", self->dpi);
  fl_view_set (view, "title", gtk_editable_get_text (GTK_EDITABLE (self->title)), NULL);
  return view;
}

static FlPicture *
make_picture (FlExportDialog *self, const FlExportItem *item)
{
  g_autoptr (FlSettings) view = read_view (self);

  return fl_export_source_new_picture (&self->source, item, view);
}

/* A custom size starts from the one last seen. */
static gboolean
preview_picture (FlExportDialog *self)
{
  FlPicture *picture = make_picture (self, get_item (self));

  if (adw_combo_row_get_selected (self->size) != SIZE_CUSTOM && picture->n_pages == 1)
    {
      gtk_spin_button_set_value (self->width, picture->width * MILLIMETRES_PER_POINT);
      gtk_spin_button_set_value (self->height, picture->height * MILLIMETRES_PER_POINT);
    }
  return fl_preview_show_picture (self->preview, picture);
}

static void
refresh (FlExportDialog *self)
{
  FlExportKind kind = get_item (self)->kind;
  gboolean has_size = kind == FL_EXPORT_PLOTS || kind == FL_EXPORT_DRAWING;
  gboolean is_custom = has_size && adw_combo_row_get_selected (self->size) == SIZE_CUSTOM;
  gboolean is_ready = fl_export_source_is_ready (&self->source);
  guint format = adw_combo_row_get_selected (self->format);
  g_autoptr (FlTable) table = NULL;

  gtk_widget_set_visible (GTK_WIDGET (self->size), has_size);
  gtk_widget_set_visible (self->width_row, is_custom);
  gtk_widget_set_visible (self->height_row, is_custom);
  gtk_widget_set_visible (self->font_size_row, has_size);
  gtk_widget_set_visible (self->dpi_row, has_size && format == FL_PICTURE_PNG);
  gtk_widget_set_visible (self->title, kind == FL_EXPORT_PLOTS || kind == FL_EXPORT_REPORT);

  self->is_showing = TRUE;
  if (is_ready && kind != FL_EXPORT_TABLE)
    is_ready = preview_picture (self);
  else if (is_ready
           && (table = fl_export_source_new_table (&self->source, get_item (self))) != NULL)
    fl_preview_show_table (self->preview, table, format);
  else
    {
      fl_preview_show_message (self->preview, _ ("There are no results yet."));
      is_ready = FALSE;
    }
  self->is_showing = FALSE;
  gtk_widget_set_sensitive (self->export_button, is_ready);
  gtk_widget_set_sensitive (self->copy_button, is_ready && kind != FL_EXPORT_REPORT);
}

static void
on_option_changed (FlExportDialog *self)
{
  if (!self->is_showing)
    refresh (self);
}

static void
on_size_chosen (FlExportDialog *self)
{
  self->has_chosen_size |= !self->is_showing;
  on_option_changed (self);
}

/* Tables and reports take long to make, so they wait for the end of the study. */
static void
on_figure_changed (FlExportDialog *self)
{
  if (get_item (self)->kind == FL_EXPORT_PLOTS || !gtk_widget_get_sensitive (self->export_button)
      || fl_workspace_get_progress (self->source.workspace).state != FL_WORK_RUNNING)
    refresh (self);
}

static void
show_size (FlExportDialog *self)
{
  g_autoptr (FlSettings) view = fl_export_source_dup_view (&self->source, get_item (self));
  double width, height;

  fl_view_get_size (view, &width, &height);
  gtk_spin_button_set_value (self->width, width * MILLIMETRES_PER_POINT);
  gtk_spin_button_set_value (self->height,
                             (isnan (height) ? 0.75 * width : height) * MILLIMETRES_PER_POINT);
  adw_combo_row_set_selected (self->size, fl_view_is (view, "size", "column") ? SIZE_COLUMN
                                          : fl_view_is (view, "size", "page") ? SIZE_PAGE
                                                                              : SIZE_CUSTOM);
}

static void
on_content_chosen (FlExportDialog *self)
{
  const char *const *names;
  g_autoptr (GtkStringList) list = NULL;
  GListModel *old;

  if (self->is_showing)
    return;
  names = formats[get_item (self)->kind];
  old = adw_combo_row_get_model (self->format);
  self->is_showing = TRUE;
  if (old == NULL || g_list_model_get_n_items (old) != g_strv_length ((GStrv) names))
    {
      list = gtk_string_list_new (names);
      adw_combo_row_set_model (self->format, G_LIST_MODEL (list));
    }
  if (!self->has_chosen_size)
    show_size (self);
  self->is_showing = FALSE;
  refresh (self);
}

/* Keeps the choices in the document, for the next export and for the command line. */
static void
finish (FlExportDialog *self)
{
  FlDocument *edited = fl_document_copy (fl_workspace_get_document (self->source.workspace));
  g_autoptr (FlSettings) view = read_view (self);

  for (guint i = 0; fl_export_view_keys[i] != NULL; i++)
    if (self->has_chosen_size || !g_str_equal (fl_export_view_keys[i], "size"))
      fl_settings_set (edited->view, fl_export_view_keys[i],
                       fl_settings_get (view, fl_export_view_keys[i]));
  fl_workspace_commit (self->source.workspace, edited, _ ("Change Export Options"));
  gtk_window_destroy (GTK_WINDOW (self));
}

static GBytes *
write_table (FlExportDialog *self, const FlExportItem *item, FlTableFormat format)
{
  g_autoptr (FlTable) table = fl_export_source_new_table (&self->source, item);

  return table != NULL ? fl_table_write (table, format) : g_bytes_new_static ("", 0);
}

static void
on_copy_clicked (FlExportDialog *self)
{
  if (get_item (self)->kind == FL_EXPORT_TABLE)
    {
      g_autoptr (GBytes) bytes =
          write_table (self, get_item (self), adw_combo_row_get_selected (self->format));
      g_autofree char *text = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));

      gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text);
      fl_workspace_tell (self->source.workspace, _ ("Copied to the clipboard"));
    }
  else
    {
      g_autoptr (FlPicture) picture = make_picture (self, get_item (self));

      fl_export_source_copy (&self->source, picture);
    }
  finish (self);
}

static char *
make_extension (FlExportDialog *self)
{
  g_autofree char *lower = g_ascii_strdown (
      formats[get_item (self)->kind][adw_combo_row_get_selected (self->format)], -1);

  return g_strconcat (".", lower, NULL);
}

/* A name with the extension of a table gets a table, whatever the content, and likewise a picture.
 * NULL if its extension is that of nothing on offer. */
static const FlExportItem *
find_item_for (FlExportDialog *self, const char *path)
{
  gboolean is_table = fl_table_format_of_path (path, NULL);

  if (!is_table && fl_picture_format_of_path (path) == FL_PICTURE_UNKNOWN)
    return NULL;
  if (is_table == (get_item (self)->kind == FL_EXPORT_TABLE))
    return get_item (self);
  for (guint i = 0; i < self->items->len; i++)
    if (is_table == (g_array_index (self->items, FlExportItem, i).kind == FL_EXPORT_TABLE))
      return &g_array_index (self->items, FlExportItem, i);
  return NULL;
}

/* Any other name gets the chosen format's extension. The chooser has not asked about replacing a
 * file of that longer name. */
static char *
complete_path (FlExportDialog *self, const char *path, GError **error)
{
  g_autofree char *extension = make_extension (self);
  g_autofree char *longer = g_strconcat (path, extension, NULL);
  g_autofree char *name = g_filename_display_basename (longer);

  if (find_item_for (self, path) != NULL)
    return g_strdup (path);
  if (!g_file_test (longer, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&longer);
  g_set_error (error, G_IO_ERROR, G_IO_ERROR_EXISTS,
               _ ("“%s” exists already. To replace it, give its whole name."), name);
  return NULL;
}

static gboolean
save (FlExportDialog *self, const char *path, GError **error)
{
  const FlExportItem *item = find_item_for (self, path);
  g_autoptr (FlPicture) picture = NULL;
  g_autoptr (GBytes) bytes = NULL;
  FlTableFormat format;

  if (!fl_table_format_of_path (path, &format))
    {
      picture = make_picture (self, item);
      return fl_picture_save (picture, path, error);
    }
  bytes = write_table (self, item, format);
  return fl_formats_write_file (path, bytes, error);
}

static void
on_file_chosen (GtkWidget *widget, const char *chosen, G_GNUC_UNUSED gpointer data)
{
  FlExportDialog *self = FL_EXPORT_DIALOG (widget);
  g_autoptr (GError) error = NULL;
  g_autofree char *path = NULL;
  g_autofree char *name = NULL;
  g_autofree char *message = NULL;

  if (self->items == NULL || !gtk_widget_get_sensitive (self->export_button))
    return;
  path = complete_path (self, chosen, &error);
  if (path == NULL || !save (self, path, &error))
    {
      fl_compat_ask (widget,
                     &(FlQuestion){ .heading = _ ("Nothing Was Exported"), .body = error->message },
                     NULL, NULL, NULL);
      return;
    }
  name = g_filename_display_basename (path);
  message = g_strdup_printf (_ ("Exported “%s”"), name);
  g_object_set_data_full (G_OBJECT (self->source.workspace), "export-folder",
                          g_path_get_dirname (path), g_free);
  fl_workspace_tell (self->source.workspace, message);
  finish (self);
}

static void
on_export_clicked (FlExportDialog *self)
{
  g_autofree char *extension = make_extension (self);
  g_autofree char *name = g_strconcat (get_item (self)->name, extension, NULL);
  FlFileRequest request = {
    .title = _ ("Export to a File"),
    .saves = TRUE,
    .name = name,
    .folder = g_object_get_data (G_OBJECT (self->source.workspace), "export-folder"),
  };

  fl_compat_choose_file (GTK_WIDGET (self), &request, on_file_chosen, NULL, NULL);
}

static void
fl_export_dialog_dispose (GObject *object)
{
  FlExportDialog *self = FL_EXPORT_DIALOG (object);

  self->is_showing = TRUE;
  if (self->source.view != NULL)
    g_signal_handlers_disconnect_by_data (self->source.view, self);
  g_clear_pointer (&self->items, g_array_unref);
  g_clear_object (&self->source.view);
  g_clear_object (&self->source.workspace);
  G_OBJECT_CLASS (fl_export_dialog_parent_class)->dispose (object);
}

static void
fl_export_dialog_class_init (FlExportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fl_export_dialog_dispose;
  g_type_ensure (FL_TYPE_PREVIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               FL_RESOURCE_PATH "/results/fl-export-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, content);
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, format);
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, size);
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, width);
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, height);
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, font_size);
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, dpi);
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, width_row);
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, height_row);
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, font_size_row);
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, dpi_row);
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, title);
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, export_button);
  gtk_widget_class_bind_template_child (widget_class, FlExportDialog, copy_button);
  gtk_widget_class_bind_template_callback (widget_class, on_content_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_size_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_option_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_copy_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_export_clicked);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
fl_export_dialog_init (FlExportDialog *self)
{
  self->is_showing = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  fl_compat_renew_popovers (GTK_WIDGET (self));
}

void
fl_export_dialog_present (const FlExportSource *source, guint plot)
{
  FlExportDialog *self = g_object_new (FL_TYPE_EXPORT_DIALOG, "transient-for",
                                       gtk_widget_get_root (GTK_WIDGET (source->view)), NULL);
  const FlSettings *view = fl_workspace_get_document (source->workspace)->view;
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);
  guint selected = 0;

  self->source = *source;
  g_object_ref (source->workspace);
  g_object_ref (source->view);
  self->items = fl_export_source_list (source);
  for (guint i = 0; i < self->items->len; i++)
    {
      const FlExportItem *item = &g_array_index (self->items, FlExportItem, i);

      gtk_string_list_append (labels, item->label);
      selected = item->kind == FL_EXPORT_PLOTS && item->index == plot ? i : selected;
    }
  adw_combo_row_set_model (self->content, G_LIST_MODEL (labels));
  adw_combo_row_set_selected (self->content, selected);
  gtk_spin_button_set_value (self->font_size, fl_view_get_number (view, "font_size"));
  gtk_spin_button_set_value (self->dpi, fl_view_get_number (view, "dpi"));
  gtk_editable_set_text (GTK_EDITABLE (self->title), fl_view_get (view, "title"));
  self->is_showing = FALSE;
  on_content_chosen (self);

  g_signal_connect_swapped (source->view, "changed", G_CALLBACK (on_figure_changed), self);
  gtk_window_set_focus (GTK_WINDOW (self), self->export_button);
  gtk_window_present (GTK_WINDOW (self));
}
